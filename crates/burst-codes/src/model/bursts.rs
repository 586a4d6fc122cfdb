use super::pairs::Pairs;
use crate::{Burst, Error, Model, Shape};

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
    multiple: Pairs,
}

impl Bursts {
    /// The errors of `model` on `shape`.
    ///
    /// # Errors
    /// If the model is malformed, past a [limit](crate::limits), or does not fit the shape.
    pub fn new(shape: &Shape, model: &Model) -> Result<Self, Error> {
        model.validate()?;
        let (metric, burst) = model.metric().expect("every model has a metric");
        Ok(Self { shape: shape.clone(), multiple: Pairs::new(shape, metric, burst) })
    }

    /// How many there are, the empty error included.
    pub fn count(&self) -> u128 {
        1 + u128::from(self.shape.cells()) + self.multiple.count()
    }

    /// The check bits below which no linear code exists: each error needs its own syndrome.
    pub fn counting_bound(&self) -> u32 {
        self.count().next_power_of_two().ilog2()
    }

    /// Error number `index`, if it is below the count.
    pub fn get(&self, index: u128) -> Option<Burst> {
        let mut burst = Burst::default();
        match index.checked_sub(1 + u128::from(self.shape.cells())) {
            Some(_) if index >= self.count() => return None,
            Some(index) => burst = self.multiple.get(&self.shape, index),
            None => burst.0.extend((index as u64).checked_sub(1)),
        }
        Some(burst)
    }

    /// All of them in order.
    pub fn iter(&self) -> impl Iterator<Item = Burst> {
        (0..).map_while(|index| self.get(index))
    }
}
