//! The values that pass between the steps of a decoder.

use super::pipeline::{Cut, Pipeline};
use crate::circuit::{Expr, Module};

/// What every stage hands on to the next.
pub(super) struct StageValues {
    pub(super) received: Expr,
    pub(super) syndrome: Expr,
}

impl StageValues {
    /// Registers these values and the `others`, if the pipeline has stages at `place`.
    pub(super) fn cut(
        &mut self,
        module: &mut Module,
        pipeline: &mut Pipeline,
        place: Cut,
        others: Vec<(&str, &mut Expr)>,
    ) {
        let mut values = vec![("code", &mut self.received), ("syndrome", &mut self.syndrome)];
        values.extend(others);
        pipeline.cut(module, place, &mut values);
    }
}

/// What a decoder finds from a syndrome.
pub(super) struct Correction {
    /// The cells to flip. None is set unless the error is corrected.
    pub(super) flips: Expr,
    pub(super) is_corrected: Expr,
}
