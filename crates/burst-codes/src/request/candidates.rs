//! The code of each construction on one shape, and the smallest shape that holds the data.

use super::{Growth, Request};
use crate::construction::{check_guarantees, cyclic, lattice, smallest_packing, table};
use crate::spec::Parameters;
use crate::{Bursts, Code, Construction, Effort, Error, Plan, Shape, limits};
use alloc::{format, vec::Vec};
use ndarray::{Array2, ArrayView1};

impl Request {
    pub(super) fn plan_for(&self, shape: &Shape) -> Result<Plan, Error> {
        self.check(shape)?;
        self.candidates(shape, None).or_refusal()
    }

    /// `code` beside what the other constructions give on its shape, with no long search.
    pub(super) fn plan_around(&self, code: Code) -> Plan {
        let quick = Self { growth: None, minimize: None, effort: Effort::Quick, ..self.clone() };
        // With guarantees the search is slow, and a second run would find nothing better than `code`.
        let known = Some(code.construction()).filter(|_| !self.guarantees.is_empty());
        quick.candidates(code.shape(), known).including(code)
    }

    fn candidates(&self, shape: &Shape, except: Option<Construction>) -> Plan {
        let is_wanted = |&construction: &Construction| match self.construction {
            _ if except == Some(construction) => false,
            Some(only) => construction == only,
            // Choosing either of these unasked would change the specs of released requests.
            None => !matches!(construction, Construction::StraightPacking | Construction::Table),
        };
        let wanted = Construction::ALL.iter().copied().filter(is_wanted);
        Plan::new(wanted.map(|construction| (construction, self.code(shape, construction))))
    }

    fn code(&self, shape: &Shape, construction: Construction) -> Result<Code, Error> {
        check_guarantees(construction, &self.guarantees)?;
        self.check_data_first(construction)?;
        let mut spec = self.spec(shape, construction, Parameters::None);
        // A long list of patterns is refused before its search, not after.
        spec.check_length()?;
        spec.parameters = match (construction, &self.packing, &self.matrix) {
            (Construction::StraightPacking, Some(packing), _) => {
                Parameters::Packing(packing.clone())
            }
            (Construction::StraightPacking, None, _) => {
                Parameters::Packing(smallest_packing(shape, &self.model)?)
            }
            (Construction::Table, _, Some(matrix)) => Parameters::Table(columns(shape, matrix)?),
            (Construction::Table, _, None) => {
                return Err(construction.refuse("it was not searched"));
            }
            (Construction::Cyclic, ..) if !self.guarantees.is_empty() => {
                let alone = Self { shape: shape.clone(), ..self.clone() };
                return alone.construction(construction).descend();
            }
            (Construction::Cyclic, ..) => {
                Parameters::Cyclic(cyclic::search(shape, &self.model, self.effort, &self.progress)?)
            }
            (Construction::Lattice, ..) => {
                Parameters::Lattice(lattice::search(shape, &self.model, self.effort)?)
            }
            _ => Parameters::None,
        };
        if construction == Construction::Table && spec.check_length().is_err() {
            return Err(construction
                .refuse("its columns do not fit in a spec; 4096 of them may have 52 rows"));
        }
        let code = self.finish(spec)?;
        if self.data_first && !code.has_data_first() {
            let reason = format!(
                "its data is not first, since its check cells are {:?}",
                code.check_cells()
            );
            return Err(Error::invalid("matrix", reason));
        }
        Ok(code)
    }

    /// Data bits can fall as an array grows, so every length is tried in turn.
    pub(super) fn smallest(&self, growth: Growth) -> Result<Plan, Error> {
        if self.matrix.is_some() {
            return Err(Error::invalid("matrix", "its size is fixed, so no axis can grow"));
        }
        limits::check_spare_bits(self.options.spare_bits)?;
        let mut lengths = self.shape.lengths();
        let shortest = self.shortest_length(growth)?;
        lengths[growth.axis] = shortest;
        loop {
            let shape = Shape::new(&lengths)?;
            let checks =
                Bursts::new(&shape, &self.model)?.counting_bound() + self.options.spare_bits;
            if shape.cells() >= growth.data_bits + u64::from(checks) {
                match self.plan_for(&shape) {
                    Ok(plan) if plan.best().data_bits() >= growth.data_bits => return Ok(plan),
                    Ok(_) | Err(Error::NoDataBits { .. }) => {}
                    // If only the inversion failed, a longer word will need another check bit, and
                    // that frees half of the syndromes.
                    Err(Error::NotApplicable { construction, .. })
                        if self.inverts()
                            && self.clone().invert(false).code(&shape, construction).is_ok() => {}
                    Err(error) => return Err(error),
                }
            }
            lengths[growth.axis] += 1;
        }
    }
}

fn columns(shape: &Shape, matrix: &Array2<u8>) -> Result<Vec<u64>, Error> {
    table::check_cells(shape)?;
    let what = "the number of rows of a table of columns";
    Error::check_limit(what, matrix.nrows(), limits::TABLE_ROWS)?;
    let packed = |column: ArrayView1<'_, u8>| {
        column.iter().rfold(0, |bits, &entry| bits << 1 | u64::from(entry != 0))
    };
    Ok(matrix.columns().into_iter().map(packed).collect())
}
