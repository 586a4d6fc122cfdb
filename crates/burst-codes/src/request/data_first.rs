//! Codes whose check cells follow all of the data, and the classes of word codes, which are such.
//!
//! The best `cyclic` code is the start, since its last columns are independent. The column search
//! then goes down from there with the check cells fixed, and last it lowers the gates.

use super::Request;
use super::descent::{Descent, Found, columns_of};
use crate::construction::table::{self, data_first};
use crate::model::Requirements;
use crate::search::Depth;
use crate::spec::{Options, Parameters, Spec};
use crate::{Class, Code, Construction, Error, Model, Shape};
use alloc::{format, vec::Vec};

/// If the `cyclic` code does not have its data first, the column search may take so many more rows.
const MOST_FURTHER_ROWS: u32 = 3;

impl Request {
    /// Asks for a code of this class on a word of `data_bits`.
    ///
    /// The data is in the cells from 0, and the check bits follow it. The code has the fewest check
    /// bits that the search finds, and then few gates.
    ///
    /// ```
    /// use burst_codes::{Class, Request};
    ///
    /// let code = Request::word(32, Class::SecDed).build()?;
    /// assert_eq!(code.check_cells(), [32, 33, 34, 35, 36, 37, 38]);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    #[expect(clippy::missing_panics_doc, reason = "one cell is a shape")]
    pub fn word(data_bits: u64, class: Class) -> Self {
        let line = Shape::new(&[1]).expect("one cell is a shape");
        Self::new(line, Model::Patterns(Vec::new())).grow_to_hold(data_bits, 0).class(class)
    }

    /// Replaces the model and [`Request::doubles`] by those of `class`. The shape must be a line.
    ///
    /// With a [matrix](Request::matrix), the class is only what is asked of it. Otherwise the code is
    /// chosen as for [`Request::word`].
    pub fn class(mut self, class: Class) -> Self {
        self.guarantees.doubles = class.doubles();
        Self { model: class.model(), class: Some(class), ..self }
    }

    /// Puts the check bits in the last cells, so that data bit `i` is cell `i`, and lowers the gates.
    ///
    /// The code is then a [`Construction::Table`], with any [spare bits](Request::spare_bits) among its
    /// rows. A [matrix](Request::matrix) is refused unless it has that layout.
    pub fn data_first(self, data_first: bool) -> Self {
        Self { data_first, ..self }
    }

    pub(super) fn searches_data_first(&self) -> bool {
        (self.data_first || self.class.is_some()) && !self.uses_matrix()
    }

    pub(super) fn check_class(&self, shape: &Shape) -> Result<(), Error> {
        let Some(class) = self.class.filter(|_| shape.dimensions() > 1) else { return Ok(()) };
        let reason = format!(
            "{class} is for words, so it needs a number of data bits or a shape of one axis"
        );
        Err(Error::invalid("class", reason))
    }

    pub(super) fn check_data_first(&self, construction: Construction) -> Result<(), Error> {
        if self.searches_data_first() && construction != Construction::Table {
            return Err(construction
                .refuse("a class, or any code with its data first, is only built as a table"));
        }
        Ok(())
    }

    pub(super) fn data_first_code(&self) -> Result<Code, Error> {
        let Found { spec, rows } = self.fewest_rows_with_data_first(Depth::up_to(self.effort))?;
        self.check_width(&spec.shape, rows)?;
        let columns = columns_of(&spec)?;
        let required = Requirements::new(&spec.shape, &spec.model, &spec.guarantees)?;
        let report = |share| self.report(rows, share);
        let better = data_first::improve(
            &spec.shape,
            &required,
            &columns,
            self.minimize,
            self.effort,
            report,
        );
        let with_spare_rows = |columns: &[u64]| -> Result<Spec, Error> {
            let columns = data_first::with_spare_rows(columns, self.options.spare_bits)?;
            let options = Options { spare_bits: 0, ..self.options };
            Ok(Spec { parameters: Parameters::Table(columns), options, ..spec.clone() })
        };
        // The improved columns may happen to leave no syndrome to mark a dead memory.
        match self.finish_unless_full(with_spare_rows(&better)?)? {
            Some(code) => Ok(code),
            None => self.finish(with_spare_rows(&columns)?),
        }
    }

    /// A word must have just the data bits that were asked for, or its check bits would not follow them.
    fn check_width(&self, shape: &Shape, rows: u32) -> Result<(), Error> {
        let Some(growth) = self.growth.filter(|_| shape.dimensions() == 1) else { return Ok(()) };
        let cells = growth.data_bits + u64::from(rows + self.options.spare_bits);
        if shape.cells() == cells {
            return Ok(());
        }
        let reason =
            format!("one of extent {shape} is longer than the word, which has {cells} cells");
        Err(Error::invalid("pattern", reason))
    }

    /// A table whose last columns are the identity.
    pub(super) fn fewest_rows_with_data_first(&self, depths: &[Depth]) -> Result<Found, Error> {
        self.construction.map_or(Ok(()), |only| self.check_data_first(only))?;
        let smallest = self.shape_for(0)?;
        self.check(&smallest)?;
        table::check_cells(&smallest)?;

        let mut request = Self { class: None, data_first: false, minimize: None, ..self.clone() };
        let boxes =
            [self.class.and_then(Class::box_also_detected), self.guarantees.detect_box.clone()];
        request.guarantees.detect_box = boxes.into_iter().flatten().max_by_key(Shape::cells);
        let cyclic = request.clone().construction(Construction::Cyclic).fewest_rows(depths)?;

        let mut descent = Descent::new(&request);
        let mut start = request.as_table_with_data_first(&cyclic.spec)?;
        for rows in cyclic.rows..=cyclic.rows + MOST_FURTHER_ROWS {
            if start.is_none() {
                start = descent.attempt(rows, Depth::Quick, search)?;
            }
        }
        let reason = "the search found no code that has its data first";
        descent.go_down(start.ok_or_else(|| Construction::Table.refuse(reason))?, depths, search)
    }

    fn as_table_with_data_first(&self, spec: &Spec) -> Result<Option<Found>, Error> {
        let Some((mut columns, rows)) = data_first::systematic(&columns_of(spec)?) else {
            return Ok(None);
        };
        let mut shape = spec.shape.clone();
        // A line with dependent rows holds more data than was asked for, so it is shortened.
        if shape.dimensions() == 1 {
            shape = self.shape_for(rows)?;
            columns.drain(..columns.len() - shape.cells() as usize);
        }
        Ok(Some(Found {
            spec: self.spec(&shape, Construction::Table, Parameters::Table(columns)),
            rows,
        }))
    }
}

fn search(
    descent: &mut Descent<'_>,
    shape: &Shape,
    rows: u32,
    depth: Depth,
) -> Result<Option<Spec>, Error> {
    let request = descent.request;
    let required = Requirements::new(shape, &request.model, &request.guarantees)?;
    let found =
        data_first::search(shape, &required, rows, depth, |share| request.report(rows, share));
    Ok(found.map(|columns| request.spec(shape, Construction::Table, Parameters::Table(columns))))
}
