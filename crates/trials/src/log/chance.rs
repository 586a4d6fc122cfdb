//! Tells a count that stands out from one that chance could give.

/// The chance of a false find in a whole search.
const FALSE_FINDS: f64 = 0.001;

/// Whether none of `tried` Poisson counts with this mean should reach `count`.
pub(super) fn is_beyond_chance(count: u64, mean: f64, tried: f64) -> bool {
    let count = count as f64;
    // Chernoff's bound on the tail.
    let log_chance = count - mean - count * (count / mean).ln();
    count > mean && log_chance < (FALSE_FINDS / tried).ln()
}
