use super::pairs::Pairs;
use crate::{Burst, Doubles, Error, Model, Pattern, Shape};
use alloc::vec::Vec;

/// Every error of a model at every place of an array, numbered without being listed.
///
/// Number 0 is the empty error, and the single flips follow.
///
/// ```
/// use burst_codes::{Bursts, Model};
///
/// let bursts = Bursts::new(&"64x64".parse()?, &Model::Linf(3))?;
/// assert_eq!((bursts.count(), bursts.counting_bound()), (51_347, 16));
/// assert_eq!(bursts.get(4097).unwrap().cells(), [0, 1]);
/// # Ok::<(), burst_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bursts {
    shape: Shape,
    count: u128,
    multiple: Multiple,
}

/// The errors of more than one cell.
#[derive(Clone, Debug)]
enum Multiple {
    Pairs(Pairs),
    /// The first `all_pairs` are every pair of cells, and the patterns follow.
    Listed {
        all_pairs: u128,
        patterns: Vec<NumberedPattern>,
    },
}

#[derive(Clone, Debug)]
struct NumberedPattern {
    first_index: u128,
    steps: Vec<u64>,
    places: Vec<u64>,
}

impl Bursts {
    /// The errors of `model` on `shape`.
    ///
    /// # Errors
    /// If the model is malformed, past a [limit](crate::limits), or does not fit the shape.
    pub fn new(shape: &Shape, model: &Model) -> Result<Self, Error> {
        model.validate()?;
        let Some((metric, burst)) = model.metric() else {
            return Ok(Self::of_patterns(shape, &model.patterns(shape)?));
        };
        let pairs = Pairs::new(shape, metric, burst);
        Ok(Self::with_singles(shape, pairs.count(), Multiple::Pairs(pairs)))
    }

    /// The errors of one or two cells, however far apart.
    pub fn any_two(shape: &Shape) -> Self {
        Self::with_all_pairs(shape, &[])
    }

    /// All that a code of this model and guarantee corrects.
    pub(crate) fn corrected(
        shape: &Shape,
        model: &Model,
        doubles: Option<Doubles>,
    ) -> Result<Self, Error> {
        let of_model = Self::new(shape, model)?;
        Ok(match (doubles, model.metric()) {
            (Some(Doubles::Correct), Some(_)) => Self::any_two(shape),
            (Some(Doubles::Correct), None) => Self::with_all_pairs(shape, &model.patterns(shape)?),
            _ => of_model,
        })
    }

    /// The patterns must be distinct, and fit the shape.
    pub(crate) fn of_patterns(shape: &Shape, patterns: &[Pattern]) -> Self {
        Self::listed(shape, 0, patterns.iter().filter(|pattern| pattern.cells().len() > 1))
    }

    fn with_all_pairs(shape: &Shape, patterns: &[Pattern]) -> Self {
        let heavier = patterns.iter().filter(|pattern| pattern.cells().len() > 2);
        Self::listed(shape, pairs_among(shape.cells()), heavier)
    }

    fn listed<'a>(
        shape: &Shape,
        all_pairs: u128,
        patterns: impl Iterator<Item = &'a Pattern>,
    ) -> Self {
        let mut count = all_pairs;
        let place = |pattern: &Pattern| {
            let places = pattern.places(shape);
            let first_index = count;
            count += u128::from(places.iter().product::<u64>());
            NumberedPattern { first_index, steps: pattern.steps(&shape.strides()), places }
        };
        let patterns = patterns.map(place).collect();
        Self::with_singles(shape, count, Multiple::Listed { all_pairs, patterns })
    }

    fn with_singles(shape: &Shape, others: u128, multiple: Multiple) -> Self {
        Self { shape: shape.clone(), count: 1 + u128::from(shape.cells()) + others, multiple }
    }

    /// The bytes of its lists.
    pub(crate) fn memory_usage(&self) -> usize {
        let of_pattern = |placed: &NumberedPattern| {
            size_of::<NumberedPattern>()
                + size_of_val(&placed.steps[..])
                + size_of_val(&placed.places[..])
        };
        match &self.multiple {
            Multiple::Pairs(pairs) => pairs.memory_usage(),
            Multiple::Listed { patterns, .. } => patterns.iter().map(of_pattern).sum(),
        }
    }

    /// How many there are, the empty error included.
    pub fn count(&self) -> u128 {
        self.count
    }

    /// The check bits below which no linear code exists: each error needs its own syndrome.
    pub fn counting_bound(&self) -> u32 {
        self.count.next_power_of_two().ilog2()
    }

    /// Error number `index`, if it is below the count.
    pub fn get(&self, index: u128) -> Option<Burst> {
        let mut burst = Burst::default();
        match (index.checked_sub(1 + u128::from(self.shape.cells())), &self.multiple) {
            _ if index >= self.count => return None,
            (None, _) => burst.0.extend((index as u64).checked_sub(1)),
            (Some(index), Multiple::Pairs(pairs)) => burst = pairs.get(&self.shape, index),
            (Some(index), Multiple::Listed { all_pairs, .. }) if index < *all_pairs => {
                // The pairs are in the order of their second cell.
                let second = (8 * index + 1).isqrt().div_ceil(2) as u64;
                burst.set_pair((index - pairs_among(second)) as u64, second);
            }
            (Some(index), Multiple::Listed { patterns, .. }) => {
                let placed =
                    &patterns[patterns.partition_point(|placed| placed.first_index <= index) - 1];
                let corner = placed.corner(&self.shape, (index - placed.first_index) as u64);
                burst.0.extend(placed.steps.iter().map(|step| corner + step));
            }
        }
        Some(burst)
    }

    /// All of them in order.
    pub fn iter(&self) -> impl Iterator<Item = Burst> {
        (0..).map_while(|index| self.get(index))
    }
}

fn pairs_among(cells: u64) -> u128 {
    u128::from(cells) * u128::from(cells - 1) / 2
}

impl NumberedPattern {
    /// The cell of the corner at place number `place`.
    fn corner(&self, shape: &Shape, mut place: u64) -> u64 {
        let mut corner = 0;
        let mut stride = 1;
        for (&places, &side) in self.places.iter().zip(shape.sides()) {
            corner += place % places * stride;
            place /= places;
            stride *= side;
        }
        corner
    }
}
