//! A C codec on an ATmega328P, whose `int` has 16 bits and whose flash is apart from its RAM.

use super::cases::Cases;
use super::{FIRMWARE_FLAGS, TIME_LIMIT, WARNINGS, sections};
use crate::hardware::Generated;
use anyhow::{Context, Result, ensure};

const CHIP: &str = "atmega328p";
/// Even constants are copied to RAM, unless they are in `.progmem`.
const IN_RAM: [&str; 3] = [".data", ".rodata", ".bss"];

fn compiler() -> String {
    format!("avr-gcc -mmcu={CHIP} {FIRMWARE_FLAGS} {WARNINGS}")
}

/// The codec must compile, unless its own guard says why it cannot.
pub(super) fn compile_unless_guarded(codec: &Generated) -> Result<()> {
    let (succeeded, errors) = codec.attempt(&format!("{} -fsyntax-only ecc.c", compiler()))?;
    ensure!(succeeded || errors.contains("does not fit an AVR"), "{errors}");
    Ok(())
}

/// Shows that all `table_bytes` stay in flash, and runs the codec. Gives the bytes of its code.
pub(super) fn prove(codec: &Generated, cases: &Cases, table_bytes: u64) -> Result<u64> {
    let compiler = compiler();
    codec.run(&format!("{compiler} -c ecc.c"))?;
    let bytes_of = |prefixes: &[&str]| sections::bytes(codec, "avr-size", prefixes);
    let (in_ram, in_flash) = (bytes_of(&IN_RAM)?, bytes_of(&[".progmem"])?);
    ensure!(in_ram == 0, "the codec takes {in_ram} bytes of RAM");
    ensure!(in_flash == table_bytes, "{in_flash} bytes of tables are in flash, of {table_bytes}");

    codec.run(&format!("{compiler} -o answer.elf avr.c answer.c ecc.o"))?;
    let (succeeded, log) = codec.attempt(&format!("{TIME_LIMIT} simavr -m {CHIP} answer.elf"))?;
    ensure!(succeeded, "simavr failed or timed out: {log}");
    cases.compare(&bytes_in(&log).context("simavr printed no hex")?)?;
    bytes_of(&[".text"])
}

/// What `avr.c` wrote: hex between `<` and `>`.
fn bytes_in(log: &str) -> Option<Vec<u8>> {
    let lines = log.split('<').skip(1).map(|line| Some(line.split_once('>')?.0));
    let hex: String = lines.collect::<Option<_>>()?;
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(hex.get(at..at + 2)?, 16).ok()).collect()
}
