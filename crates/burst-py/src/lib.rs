//! `burst_codes._native`. The Python beside it checks the types, and holds the names and the docs.
#![cfg(feature = "python")]
#![forbid(unsafe_code)]

mod blocks;
mod bounds;
mod code;
mod error;
mod field;
mod files;
mod generate;
mod job;
mod logs;
mod patterns;
mod report;
mod request;
mod stream;
mod trials;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;
    use std::ffi::OsString;

    #[pymodule_export]
    use crate::{
        blocks::{decode_rows, encode_rows, repair_rows, syndrome_rows},
        bounds::{
            counting_bound, detection_bound, is_optimal, l1_estimate, lower_bounds, reiger_bound,
            summary, upper_bound,
        },
        code::Code,
        error::{Clash, Error},
        field::Field,
        files::{protect, restore, write_texts},
        generate::generate,
        logs::{fit, replay},
        patterns::read_patterns,
        request::{build, count_axes, read_matrix},
        stream::{check_stream, decode_stream, decoded_bytes, encode_stream, encoded_bytes},
        trials::{plan, simulate, verify, verify_matrix},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `burst` command, and gives its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| burst_cli::run(arguments))
    }
}
