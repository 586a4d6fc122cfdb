//! Lower bounds on the check bits of any linear code for a shape, a model and guarantees.

use crate::model::Guarantees;
use crate::{Bursts, Code, Doubles, Model, Pattern, Shape};
use alloc::{collections::BTreeSet, vec::Vec};

/// What a code must do. Each bound is `None` if it does not apply, or the patterns cannot be listed.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) shape: &'a Shape,
    pub(crate) model: &'a Model,
    pub(crate) guarantees: &'a Guarantees,
}

impl<'a> Problem<'a> {
    pub(super) fn of(code: &'a Code) -> Self {
        let guarantees = &code.matrix().spec.guarantees;
        Self { shape: code.shape(), model: code.model(), guarantees }
    }

    /// Whether a bound shows that so many check bits are too few.
    pub(crate) fn needs_more_than(self, check_bits: u32) -> bool {
        let bounds = [Self::counting_bound, Self::detection_bound, Self::reiger_bound];
        bounds.iter().any(|bound| bound(self).is_some_and(|least| least > check_bits))
    }

    pub(super) fn corrected(self) -> Option<Bursts> {
        Bursts::corrected(self.shape, self.model, self.guarantees.doubles).ok()
    }

    fn counting_bound(self) -> Option<u32> {
        Some(self.corrected()?.counting_bound())
    }

    /// [`detection`](super::detection) has the argument.
    pub(super) fn detection_bound(self) -> Option<u32> {
        if self.guarantees.doubles != Some(Doubles::Detect) {
            return None;
        }
        // A pair can hold the array's first cell only if it holds the corner of its own bounding box.
        let holds_first_cell = |pattern: &&Pattern| pattern.is_pair() && pattern.cells()[0] == 0;
        let partners =
            self.model.patterns(self.shape).ok()?.iter().filter(holds_first_cell).count();
        let detected = u128::from(self.shape.cells() - 1) - partners as u128;
        Some((self.corrected()?.count() + detected).next_power_of_two().ilog2())
    }

    /// [`reiger`](super::reiger) has the argument.
    pub(super) fn reiger_bound(self) -> Option<u32> {
        let shape = self.shape;
        let corrected = solid_patterns(self.model.patterns(shape).ok()?).pop()?;
        let in_box = self.guarantees.box_patterns(shape).ok()?;
        let detected = in_box.into_iter().max_by_key(|pattern| pattern.cells().len());

        // One set goes in the first corner of the array, and the other in the last.
        let first = corrected.steps(&shape.strides());
        let cells_with = |other: &Pattern| {
            let last_place: Vec<u64> =
                other.places(shape).iter().map(|places| places - 1).collect();
            let corner = shape.cell_at(&last_place);
            let last = other.steps(&shape.strides()).into_iter().map(|step| corner + step);
            first.len() + last.filter(|cell| !first.contains(cell)).count()
        };
        Some([&corrected].into_iter().chain(&detected).map(cells_with).max()? as u32)
    }
}

/// The patterns whose every part is one of `patterns` too, the heaviest last.
fn solid_patterns(mut patterns: Vec<Pattern>) -> Vec<Pattern> {
    patterns.sort_by_key(|pattern| pattern.cells().len());
    let mut solid = BTreeSet::new();
    patterns.retain(|pattern| {
        let without = |&left_out: &u64| {
            let others = pattern.cells().iter().filter(|&&cell| cell != left_out);
            Pattern::new(others.filter_map(|&cell| pattern.extent().coordinates(cell))).ok()
        };
        let is_solid = pattern.cells().iter().filter_map(without).all(|part| solid.contains(&part));
        is_solid && solid.insert(pattern.clone())
    });
    patterns
}
