//! Our speed beside the peers'. Each benchmark checks its answer.
//!
//! A group is one piece of work, done by us and by a peer. `cargo xtask bench` forms the ratios.

mod arrays;
mod bch;
#[cfg(feature = "bchlib")]
mod bchlib;
mod blocks;
mod designs;
mod fields;
mod recommended;
mod scaling;
mod secded;
mod setup;
mod words;

use criterion::Criterion;
use std::time::Duration;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(30))
        .measurement_time(Duration::from_millis(150))
        .sample_size(30)
        .nresamples(2000)
        .configure_from_args();
    for benchmarks in [
        arrays::run,
        blocks::run,
        words::run,
        recommended::run,
        bch::run,
        designs::run,
        fields::run,
        scaling::run,
    ] {
        benchmarks(&mut criterion);
    }
}
