//! Circuits as data. Nothing here knows a language or a code.
//!
//! A malformed circuit is a bug in the generator, so it causes a panic, in every build. Widths and
//! open ports are checked at once, and the rest by [`Module::checked`].

mod check;
mod expr;
mod fsm;
mod module;
mod one_hot;
mod operators;
mod statement;
mod sums;
#[cfg(test)]
mod tests;

pub(crate) use expr::{Arm, Count, Expr, Gate, Node, Width};
pub(crate) use fsm::Fsm;
pub(crate) use module::{CLOCK, Design, Module, Parameter, RESET};
pub(crate) use one_hot::OneHot;
pub(crate) use statement::{Direction, Instance, Memory, Port, Statement, Storage, TableEntries};
pub(crate) use sums::{linear, sums};
