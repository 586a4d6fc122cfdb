//! State machines, written as states and transitions.

use super::expr::{Arm, Expr, Width};
use super::module::{Module, reachable_arms};
use super::statement::{Statement, Storage};
use std::fmt::Debug;

/// A machine whose states are variants of the enum `S`.
///
/// Its state is one binary number in one ordinary register. A number that belongs to no state, as
/// after an upset, leads to the reset state in the next cycle.
pub(crate) struct Fsm<S> {
    register: Expr,
    /// Each state with its named constant. The first is the reset state.
    states: Vec<(S, Expr)>,
    /// From a state, on a condition, to a state.
    transitions: Vec<(S, Expr, S)>,
}

impl<S: Copy + PartialEq + Debug> Fsm<S> {
    /// Declares the machine, with a line about each of its `states`. The first is the reset state.
    /// With the `name` "Repair", the register is `repair_state`, and `S::Idle` is `RepairIdle`.
    pub(crate) fn new(module: &mut Module, name: &str, states: &[(S, &str)]) -> Self {
        let register = format!("{}_state", name.to_ascii_lowercase());
        let names: Vec<_> = states.iter().map(|(state, _)| format!("{name}{state:?}")).collect();
        let longest = names.iter().map(String::len).max().expect("a machine has a state");
        let mut legend = format!("The values of {register}:");
        for (name, (_, about)) in names.iter().zip(states) {
            legend += &format!("\n  {name:longest$}  {about}");
        }
        module.comment(legend);

        let width = Width::below(states.len() as u64);
        let constant = |(code, &(state, _)): (usize, &(S, &str))| {
            (state, module.constant(&names[code], Expr::number(width.clone(), code as u64)))
        };
        let states = states.iter().enumerate().map(constant).collect();
        let register = module.declare(&register, width, Storage::State);
        Self { register, states, transitions: Vec::new() }
    }

    /// Whether the machine was declared with `state`.
    pub(crate) fn has(&self, state: S) -> bool {
        self.code(state).is_some()
    }

    /// Whether the machine is in `state`. That is constantly false if it was declared without it.
    pub(crate) fn is(&self, state: S) -> Expr {
        self.code(state).map_or(Expr::flag(false), |code| self.register.equals(code))
    }

    /// Of the transitions from one state, the first that holds is taken. If none does, the state stays.
    pub(crate) fn transition(&mut self, from: S, when: &Expr, to: S) {
        for state in [from, to] {
            assert!(self.has(state), "the state {state:?} is not declared");
        }
        self.transitions.push((from, when.clone(), to));
    }

    /// The transition that is taken if no earlier one from this state holds.
    pub(crate) fn otherwise(&mut self, from: S, to: S) {
        self.transition(from, &Expr::flag(true), to);
    }

    /// Drives the register. `restart` leads from any state to the reset state, before any transition.
    pub(crate) fn finish(self, module: &mut Module, restart: &Expr) {
        for (state, _) in &self.states[1..] {
            let is_entered = self.transitions.iter().any(|(from, _, to)| to == state && from != to);
            assert!(is_entered, "no transition leads to the state {state:?}");
        }
        let (name, reset) = (self.register.name(), &self.states[0].1);
        module.comment(format!(
            "The transitions of {name}. An illegal value leads to the first state."
        ));
        let next = Expr::signal(&format!("{name}_next"), reset.width().clone());
        let branches = self.states.iter().map(|(state, code)| (code.clone(), self.arms(*state)));
        module.statements.push(Statement::Case {
            signal: next.clone(),
            selector: self.register.clone(),
            branches: branches.collect(),
            otherwise: reset.clone(),
        });
        let arms = [restart.then(reset), Expr::flag(true).then(next)];
        module.clocked(&self.register, Some(reset.clone()), arms);
    }

    fn code(&self, state: S) -> Option<&Expr> {
        self.states.iter().find(|(known, _)| *known == state).map(|(_, code)| code)
    }

    /// The choice of the state that follows `state`.
    fn arms(&self, state: S) -> Vec<Arm> {
        let stay = (state, Expr::flag(true), state);
        let exits = self.transitions.iter().filter(|(from, ..)| *from == state).chain([&stay]);
        let arms = exits.filter_map(|(_, when, to)| Some(when.then(self.code(*to)?)));
        reachable_arms(&self.register, arms)
    }
}
