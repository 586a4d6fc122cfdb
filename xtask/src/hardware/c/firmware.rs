//! Runs C codecs on microcontrollers, and makes the table of their sizes.

use super::cases::{Amount, Cases};
use super::cortex_m::{self, Counts, M0, M4};
use super::designs::{ANY_SPEED, ON_MICROCONTROLLERS};
use super::{TABLE_SIZES, avr, with_each_table_size};
use crate::hardware::Generated;
use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use std::{fs, path::Path};

/// At 64x64 these fit the flash of an ATmega328P beside the codec.
const AMOUNT: Amount = Amount { noise: 5, most_errors: 8 };

const HEADING: &str = "\
| Options | Tables | Their bytes | M0 code | M4 code | AVR code | Check | Over the CRC | Slowest repair |
|---|---|--:|--:|--:|--:|--:|--:|--:|
";

/// Fails if a codec disagrees with the library, takes RAM, or checks too slowly.
pub(in crate::hardware) fn table(burst: &Path) -> Result<String> {
    let rows_of =
        |&(options, speed): &(&'static str, f64)| rows(burst, options, speed).context(options);
    let rows: Vec<String> = ON_MICROCONTROLLERS.par_iter().map(rows_of).collect::<Result<_>>()?;
    Ok(HEADING.to_string() + &rows.concat())
}

fn rows(burst: &Path, options: &str, least_speed: f64) -> Result<String> {
    let codecs = with_each_table_size(burst, options)?;
    let cases = Cases::new(&codecs[0].code, AMOUNT)?;
    let titles = [format!("`{options}`"), String::new()];
    let least_speeds = [least_speed, ANY_SPEED];

    let mut rows = String::new();
    for (index, codec) in codecs.iter().enumerate() {
        let (title, size) = (&titles[index], TABLE_SIZES[index]);
        let figures = figures(codec, &cases, least_speeds[index]);
        let figures = figures.with_context(|| format!("with {size} tables"))?;
        rows += &format!("| {title} | {size} | {figures} |\n");
    }
    Ok(rows)
}

fn figures(codec: &Generated, cases: &Cases, least_speed: f64) -> Result<String> {
    fs::write(codec.path("blocks.inc"), cases.as_c())?;
    let table_bytes = stated_table_bytes(codec)?;
    let m0 = M0.prove(codec, cases).context("on a Cortex-M0")?;
    let m4 = M4.prove(codec, cases).context("on a Cortex-M4")?;
    let avr = avr::prove(codec, cases, table_bytes).context("on an AVR")?;

    let Counts { crc, check, slowest_repair } = cortex_m::count_instructions(codec)?;
    let speed = f64::from(crc) / f64::from(check);
    ensure!(speed >= least_speed, "checking takes {check} instructions, and a CRC {crc}");
    Ok(format!("{table_bytes} | {m0} | {m4} | {avr} | {check} | {speed:.2} | {slowest_repair}"))
}

fn stated_table_bytes(codec: &Generated) -> Result<u64> {
    let header = codec.text("ecc.h")?;
    let (_, rest) = header.split_once("tables take ").context("the header states no size")?;
    Ok(rest.split(' ').next().unwrap_or_default().parse()?)
}
