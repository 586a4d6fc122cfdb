//! Compiles a C codec for this machine, and compares it with the library.

use super::cases::{Amount, Cases};
use super::{TABLE_SIZES, WARNINGS, avr, with_each_table_size};
use anyhow::{Context, Result, ensure};
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

/// Every error is tried while the blocks take no more than this, as at 64x64.
const MOST_BYTES: u128 = 26 << 20;
const SAMPLED_ERRORS: usize = 100;
const NOISE_BLOCKS: usize = 300;

/// Compilers warn of different things, and at each level.
const COMPILERS: [&str; 3] =
    ["cc -std=c99 -O3 -c", "clang -std=c99 -fsyntax-only", "c++ -x c++ -fsyntax-only"];
const SANITIZED: &str = "cc -std=c99 -O1 -fsanitize=address,undefined -fno-sanitize-recover=all";

pub(in crate::hardware) fn prove(burst: &Path, options: &str) -> Result<String> {
    let codecs = with_each_table_size(burst, options)?;
    let code = &codecs[0].code;
    let is_exhaustive = code.bursts().count() * code.block_bytes() as u128 <= MOST_BYTES;
    let most_errors = if is_exhaustive { usize::MAX } else { SAMPLED_ERRORS };
    let cases = Cases::new(code, Amount { noise: NOISE_BLOCKS, most_errors })?;

    for (codec, size) in codecs.iter().zip(TABLE_SIZES) {
        for compiler in COMPILERS {
            codec.run(&format!("{compiler} {WARNINGS} ecc.c"))?;
        }
        avr::compile_unless_guarded(codec)?;
        codec.run(&format!("{SANITIZED} {WARNINGS} -o answer host.c answer.c ecc.c"))?;
        fs::write(codec.path("blocks"), &cases.blocks)?;
        let mut answer = Command::new(codec.path("answer"));
        let output = answer.stdin(File::open(codec.path("blocks"))?).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        cases.compare(&output.stdout).with_context(|| format!("with {size} tables"))?;
    }
    Ok(format!("{} blocks agree with the library, with both sizes of tables", cases.count()))
}
