//! Where the registers of a pipelined module go.

use crate::circuit::{Expr, Module, Width};

/// A place between two steps of the work.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    Input,
    Syndrome,
    /// In the algebraic decoder, once the columns of the two cells are known.
    Columns,
    Flips,
    Output,
}

pub(super) struct Pipeline {
    /// A cut for each stage.
    cuts: Vec<Cut>,
    stages_passed: usize,
    /// Whether a block is at the input, and whether one is behind each stage.
    valid: Vec<Expr>,
}

impl Pipeline {
    pub(super) fn none() -> Self {
        Self { cuts: Vec::new(), stages_passed: 0, valid: vec![Expr::flag(true)] }
    }

    /// Takes the first of the `best` cuts. Any further stages only delay the output.
    /// With any stages, `module` gets its clock, its reset and its valid signals.
    pub(super) fn new(module: &mut Module, stages: u32, best: &[Cut]) -> Self {
        if stages == 0 {
            return Self::none();
        }
        module.clock_and_reset();
        let mut valid = vec![module.input("valid_i", Width::Flag)];
        let output = module.output("valid_o", Width::Flag);
        module.comment("The valid flag passes through the stages with its block.");
        for stage in 1..=stages as usize {
            valid.push(module.delayed(&format!("valid_q{stage}"), valid[stage - 1].clone()));
        }
        module.assign(&output, valid[stages as usize].clone());

        let cuts = best.iter().copied().chain(std::iter::repeat(Cut::Output));
        Self { cuts: cuts.take(stages as usize).collect(), stages_passed: 0, valid }
    }

    /// Whether the values behind the latest cut belong to a block.
    pub(super) fn is_valid(&self) -> &Expr {
        &self.valid[self.stages_passed]
    }

    /// Replaces each of the named `values` by a register, if there is a stage at this place.
    pub(super) fn cut(
        &mut self,
        module: &mut Module,
        place: Cut,
        values: &mut [(&str, &mut Expr)],
    ) {
        for _ in self.cuts.iter().filter(|&&cut| cut == place) {
            self.stages_passed += 1;
            module.comment(format!("Stage {}.", self.stages_passed));
            for (name, value) in values.iter_mut().filter(|(_, value)| value.as_flag().is_none()) {
                **value = module.delayed(&format!("{name}_q{}", self.stages_passed), value.clone());
            }
        }
    }
}

pub(super) fn latency(stages: u32) -> String {
    let cycles = match stages {
        0 => return "Latency: none; it is combinational.".into(),
        1 => "1 cycle".into(),
        _ => format!("{stages} cycles"),
    };
    format!("Latency: {cycles}. It takes a block in every cycle, and valid_o follows valid_i.")
}
