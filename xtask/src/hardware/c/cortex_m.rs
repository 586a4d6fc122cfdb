//! A C codec on a Cortex-M, under qemu.

use super::cases::Cases;
use super::{FIRMWARE_FLAGS, TIME_LIMIT, WARNINGS, sections};
use crate::hardware::Generated;
use anyhow::{Context, Result, ensure};
use std::fs;

pub(super) struct Board {
    cpu: &'static str,
    machine: &'static str,
}

/// It has no division, and faults on a word that is not aligned.
pub(super) const M0: Board = Board { cpu: "cortex-m0", machine: "microbit" };
pub(super) const M4: Board = Board { cpu: "cortex-m4", machine: "mps2-an386" };

/// Instructions for one block.
pub(super) struct Counts {
    pub(super) crc: u32,
    pub(super) check: u32,
    pub(super) slowest_repair: u32,
}

impl Board {
    /// Runs the codec, and gives the bytes of its code.
    pub(super) fn prove(&self, codec: &Generated, cases: &Cases) -> Result<u64> {
        codec.run(&format!("{} -c ecc.c", self.compiler()))?;
        let bytes_of = |prefixes: &[&str]| sections::bytes(codec, "arm-none-eabi-size", prefixes);
        let in_ram = bytes_of(&[".data", ".bss"])?;
        ensure!(in_ram == 0, "the codec takes {in_ram} bytes of RAM");
        cases.compare(&self.run(codec, "answer.c ecc.o")?)?;
        bytes_of(&[".text"])
    }

    fn compiler(&self) -> String {
        let target = format!("-mcpu={} -mthumb -ffreestanding", self.cpu);
        format!("arm-none-eabi-gcc {target} {FIRMWARE_FLAGS} {WARNINGS}")
    }

    /// Links these with no C library, runs them, and gives what they wrote.
    fn run(&self, codec: &Generated, inputs: &str) -> Result<Vec<u8>> {
        let link = "-nostdlib -T cortex_m.ld -o firmware.elf cortex_m.c";
        codec.run(&format!("{} {link} {inputs} -lgcc", self.compiler()))?;
        codec.run(&format!(
            "{TIME_LIMIT} qemu-system-arm -machine {} -display none -icount shift=0 \
             -chardev file,id=output,path=output -semihosting-config enable=on,chardev=output \
             -kernel firmware.elf",
            self.machine
        ))?;
        Ok(fs::read(codec.path("output"))?)
    }
}

/// Counts on the [`M4`], whose clock `count.c` knows.
pub(super) fn count_instructions(codec: &Generated) -> Result<Counts> {
    let output = M4.run(codec, "count.c crc.c ecc.c")?;
    let words: Vec<u32> = output.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect();
    let [crc, check, slowest_repair] = words.try_into().ok().context("nothing was counted")?;
    Ok(Counts { crc, check, slowest_repair })
}
