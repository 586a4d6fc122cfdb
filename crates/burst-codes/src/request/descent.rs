//! The search for a code with guarantees, or for one that beats the plain request's.
//!
//! A search that fails costs its whole budget. So shallow searches go up from the bound until one finds a
//! code, and longer searches then go down from there, one check bit at a time, until one fails.
//! `cyclic` goes first, since it runs faster on tiles: a table must be shorter to be chosen.

use super::Request;
use crate::construction::cyclic::GuaranteeSearch;
use crate::construction::{check_guarantees, table};
use crate::model::Requirements;
use crate::search::Depth;
use crate::spec::{Parameters, Spec};
use crate::{Bursts, Code, Construction, Error, Minimize, Shape};
use alloc::{format, vec::Vec};

/// A code that is not yet built, and so not yet proved.
pub(super) struct Found {
    pub(super) spec: Spec,
    /// Its rows, without the spare ones.
    pub(super) rows: u32,
}

pub(super) struct Descent<'a> {
    pub(super) request: &'a Request,
    /// The search on the latest shape.
    cyclic: Option<(Shape, GuaranteeSearch)>,
}

impl Request {
    /// An upper bound on the check bits of [`Request::build`], which is mostly exact and far quicker.
    ///
    /// # Errors
    /// As for [`Request::build`].
    #[doc(hidden)]
    pub fn check_bits_at_most(&self) -> Result<u32, Error> {
        if !self.descends() {
            return Ok(self.build()?.check_bits());
        }
        let found = match self.searches_data_first() {
            true => self.fewest_rows_with_data_first(&[Depth::Shallow])?,
            false => self.fewest_rows(&[Depth::Shallow])?,
        };
        Ok(found.rows + self.options.spare_bits)
    }

    pub(super) fn descend(&self) -> Result<Code, Error> {
        if self.searches_data_first() {
            return self.data_first_code();
        }
        let found = self.fewest_rows(Depth::up_to(self.effort))?;
        // The improved columns may happen to leave no syndrome to mark a dead memory.
        if let Some(spec) = self.improved(&found)?
            && let Some(code) = self.finish_unless_full(spec)?
        {
            return Ok(code);
        }
        self.finish(found.spec)
    }

    pub(super) fn report(&self, rows: u32, share: f64) {
        self.progress.report(rows + self.options.spare_bits, share);
    }

    fn allows(&self, construction: Construction) -> bool {
        self.construction.is_none_or(|only| only == construction)
    }

    fn reshapes_columns(&self) -> bool {
        matches!(self.minimize, Some(Minimize::Gates | Minimize::Miscorrection))
    }

    pub(super) fn fewest_rows(&self, depths: &[Depth]) -> Result<Found, Error> {
        let smallest = self.shape_for(0)?;
        self.check(&smallest)?;
        self.spec(&smallest, Construction::Cyclic, Parameters::None).check_length()?;
        if let Some(only) = self.construction {
            check_guarantees(only, &self.guarantees)?;
            if self.reshapes_columns() && only != Construction::Table {
                return Err(only.refuse("only table can lower the gates or the miscorrections"));
            }
        }
        if self.reshapes_columns() || self.construction == Some(Construction::Table) {
            let refuse = |error: Error| Construction::Table.refuse(format!("{error}"));
            table::check_cells(&smallest).map_err(refuse)?;
        }

        let mut descent = Descent::new(self);
        let mut best = if self.guarantees.is_empty() {
            self.plain()?
        } else {
            let first = descent.go_up()?;
            descent.go_down(first, depths, Descent::cyclic)?
        };
        if self.allows(Construction::Table) {
            best = descent.go_down(best, depths, Descent::table)?;
        }
        if !self.allows(best.spec.construction) {
            let columns = Parameters::Table(columns_of(&best.spec)?);
            best.spec = self.spec(&best.spec.shape, Construction::Table, columns);
        }
        Ok(best)
    }

    /// The code of this request without the column search.
    fn plain(&self) -> Result<Found, Error> {
        let construction = self.construction.filter(|&only| only != Construction::Table);
        let code = Self { minimize: None, construction, ..self.clone() }.build()?;
        let spec = Spec { options: self.options, ..code.matrix().spec.clone() };
        Ok(Found { spec, rows: code.check_bits().saturating_sub(self.options.spare_bits) })
    }

    fn improved(&self, Found { spec, rows }: &Found) -> Result<Option<Spec>, Error> {
        let Some(goal) = self.minimize.filter(|_| self.reshapes_columns()) else { return Ok(None) };
        let required = Requirements::new(&spec.shape, &self.model, &self.guarantees)?;
        let report = |share| self.report(*rows, share);
        let better =
            table::improve(&spec.shape, &required, &columns_of(spec)?, goal, self.effort, report);
        Ok(better
            .map(|columns| self.spec(&spec.shape, Construction::Table, Parameters::Table(columns))))
    }

    /// The given shape, or the shortest that holds the data beside this many rows.
    pub(super) fn shape_for(&self, rows: u32) -> Result<Shape, Error> {
        let Some(growth) = self.growth else { return Ok(self.shape.clone()) };
        let shortest = self.shortest_length(growth)?;
        let mut lengths = self.shape.lengths();
        let slab = self.shape.cells() / lengths[growth.axis];
        let cells = growth.data_bits + u64::from(rows) + u64::from(self.options.spare_bits);
        lengths[growth.axis] = shortest.max(cells.div_ceil(slab));
        Shape::new(&lengths)
    }
}

/// The columns of the spec's code, without the spare rows.
pub(super) fn columns_of(spec: &Spec) -> Result<Vec<u64>, Error> {
    table::check_cells(&spec.shape)?;
    let code = Code::build(Spec { options: Default::default(), ..spec.clone() })?;
    let too_wide = || Construction::Table.refuse("it has room for only 64 check bits");
    (0..code.cells()).map(|cell| code.column(cell)?.to_u64().ok_or_else(too_wide)).collect()
}

type Method<'a> = fn(&mut Descent<'a>, &Shape, u32, Depth) -> Result<Option<Spec>, Error>;

impl<'a> Descent<'a> {
    pub(super) fn new(request: &'a Request) -> Self {
        Self { request, cyclic: None }
    }

    /// The first code that a shallow search finds.
    fn go_up(&mut self) -> Result<Found, Error> {
        let request = self.request;
        for rows in 2..=GuaranteeSearch::MAX_ROWS {
            let cells = request.shape_for(rows)?.cells();
            if cells <= u64::from(rows + request.options.spare_bits) {
                // On so few cells, free columns may do what no modulus does.
                let last = match request.allows(Construction::Table) {
                    true => self.attempt(rows - 1, Depth::Quick, Self::table)?,
                    false => None,
                };
                return last.ok_or(Error::NoDataBits { cells });
            }
            if let Some(found) = self.attempt(rows, Depth::Shallow, Self::cyclic)? {
                return Ok(found);
            }
        }
        Err(Construction::Cyclic.refuse(format!(
            "the search found no code with these guarantees within {} check bits: ask for a smaller \
             shape, model or box",
            GuaranteeSearch::MAX_ROWS
        )))
    }

    pub(super) fn go_down(
        &mut self,
        mut best: Found,
        depths: &[Depth],
        search: Method<'a>,
    ) -> Result<Found, Error> {
        for &depth in depths {
            while let Some(better) = self.attempt(best.rows.saturating_sub(1), depth, search)? {
                best = better;
            }
        }
        Ok(best)
    }

    pub(super) fn attempt(
        &mut self,
        rows: u32,
        depth: Depth,
        search: Method<'a>,
    ) -> Result<Option<Found>, Error> {
        let request = self.request;
        let shape = request.shape_for(rows)?;
        let corrected = Bursts::corrected(&shape, &request.model, request.guarantees.doubles)?;
        if rows < corrected.counting_bound()
            || shape.cells() <= u64::from(rows + request.options.spare_bits)
            || (matches!(depth, Depth::Thorough) && request.is_ruled_out(&shape, rows))
        {
            return Ok(None);
        }
        let Some(spec) = search(self, &shape, rows, depth)? else { return Ok(None) };
        let is_too_full = || matches!(request.finish_unless_full(spec.clone()), Ok(None));
        let is_usable = spec.check_length().is_ok() && !(request.inverts() && is_too_full());
        Ok(is_usable.then_some(Found { spec, rows }))
    }

    fn cyclic(&mut self, shape: &Shape, rows: u32, depth: Depth) -> Result<Option<Spec>, Error> {
        let request = self.request;
        let (_, search) = match self.cyclic.take().filter(|(known, _)| known == shape) {
            Some(known) => self.cyclic.insert(known),
            None => {
                let required = Requirements::new(shape, &request.model, &request.guarantees)?;
                self.cyclic.insert((shape.clone(), GuaranteeSearch::new(shape, &required)?))
            }
        };
        let found = search.search(rows, depth, |share| request.report(rows, share));
        Ok(found
            .map(|cyclic| request.spec(shape, Construction::Cyclic, Parameters::Cyclic(cyclic))))
    }

    fn table(&mut self, shape: &Shape, rows: u32, depth: Depth) -> Result<Option<Spec>, Error> {
        let request = self.request;
        // Past a limit on cells or patterns, the other constructions' code stands.
        let required = table::check_cells(shape)
            .and_then(|()| Requirements::new(shape, &request.model, &request.guarantees));
        let Ok(required) = required else { return Ok(None) };
        let found =
            table::search(shape, &required, rows, depth, |share| request.report(rows, share));
        Ok(found
            .map(|columns| request.spec(shape, Construction::Table, Parameters::Table(columns))))
    }
}
