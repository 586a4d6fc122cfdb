//! Chooses the columns that separate the events.

use super::order::counts_up;
use super::survey::SampleRow;
use crate::log::names::{Name, meaning};
use crate::log::number::is_fraction;
use crate::log::read::is_absent;
use crate::log::{Dialect, Role};
use std::collections::HashSet;

/// Keeps the best of the cycles and times that the names suggest.
///
/// A cycle comes first, since each row may have the time of its printing. A time comes before a
/// name that only may be a cycle.
pub(super) fn choose(dialect: &mut Dialect, sample: &[SampleRow]) {
    let is_vague =
        |&index: &usize| meaning(&dialect.columns[index].name).is_some_and(|one| one.is_vague);
    let (maybe_cycles, cycles): (Vec<_>, Vec<_>) =
        dialect.indices(|role| role == Role::Cycle).into_iter().partition(is_vague);
    let times = dialect.indices(|role| role == Role::Time);

    let groups = |indices: &[usize]| {
        let keys = sample.iter().map(|row| indices.iter().map(|&index| row.field(index)).collect());
        keys.collect::<HashSet<Vec<_>>>().len()
    };
    let are_printing_times =
        groups(&times) == sample.len() && (2..sample.len()).contains(&groups(&maybe_cycles));
    let mut ignored = if !cycles.is_empty() {
        [maybe_cycles, times].concat()
    } else if times.is_empty() || are_printing_times {
        times
    } else {
        maybe_cycles
    };
    // An export may have an empty column for a slot, and a "channel" may hold what one measured.
    let is_no_run = |&index: &usize| {
        let fields = || sample.iter().map(|row| row.field(index));
        fields().all(is_absent) || dialect.columns[index].is_memory && fields().any(is_fraction)
    };
    ignored.extend(dialect.indices(|role| role == Role::Run).into_iter().filter(is_no_run));
    ignored.into_iter().for_each(|index| dialect.columns[index].role = Role::Ignored);

    // In the usual order the fourth column is the cycle, whatever it is called.
    if let [address, read, written, last] = &mut dialect.columns[..]
        && (address.role, last.role) == (Role::Address, Role::Ignored)
        && read.role.is_value()
        && written.role.is_value()
        && !Name::new(&last.name).is_about_other_things()
        && counts_up(sample, 3)
    {
        last.role = Role::Cycle;
    }
}
