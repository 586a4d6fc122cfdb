//! Gives circuits what `burst encode --raw` writes, in both bit orders.
//!
//! A generated testbench shares the generator's idea of the layout. The benches here do not.

use super::{Check, Generated};
use crate::workspace;
use anyhow::{Result, ensure};
use burst_codes::BitOrder;
use burst_codes::bitvec::prelude::*;
use burst_generate::Language;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::process::Command;
use std::{fs, path::Path};

const BLOCKS: usize = 100;
const DATA_BYTES: usize = 11;

#[derive(Clone, Copy)]
enum Circuit {
    Combinational,
    /// These have the bits of a word.
    Scrubber(u64),
    Stream(u64),
}

const DESIGNS: [(Circuit, &str); 6] = [
    (Circuit::Combinational, "cyclic"),
    (Circuit::Scrubber(16), "cyclic"),
    (Circuit::Stream(8), "cyclic"),
    (Circuit::Stream(32), "cyclic"),
    (Circuit::Stream(16), "linf"),
    (Circuit::Stream(12), "cyclic"),
];

pub(super) fn checks(burst: &Path) -> Vec<Check<'_>> {
    let mut checks: Vec<Check<'_>> = Vec::new();
    for (circuit, construction) in DESIGNS {
        for order in ["lsb", "msb"] {
            let options = format!(
                "{} --data-bits {} --burst 2 --construction {construction} --bit-order {order}",
                circuit.options(),
                8 * DATA_BYTES
            );
            let title = format!("raw blocks, {options}");
            checks.push((title, Box::new(move || replay(burst, circuit, &options))));
        }
    }
    checks
}

impl Circuit {
    fn options(self) -> String {
        match self {
            Self::Combinational => "--arch combinational".into(),
            Self::Scrubber(bits) => format!("--arch scrubber --word-bits {bits}"),
            Self::Stream(bits) => format!("--arch stream --word-bits {bits}"),
        }
    }
}

fn replay(burst: &Path, circuit: Circuit, options: &str) -> Result<String> {
    let design = Generated::new(burst, Language::SystemVerilog, options)?;
    let code = &design.code;
    let (bench, word_bits) = match circuit {
        Circuit::Combinational => (include_str!("combinational.sv"), code.cells()),
        Circuit::Scrubber(bits) => (include_str!("scrubber.sv"), bits),
        Circuit::Stream(bits) => (include_str!("stream.sv"), bits),
    };
    let mut data = vec![0; BLOCKS * DATA_BYTES];
    Xoshiro256PlusPlus::seed_from_u64(1).fill_bytes(&mut data);
    fs::write(design.path("data"), &data)?;

    // A stream of whole bytes takes the raw bytes, and every other circuit a memory image.
    let takes_bytes = matches!(circuit, Circuit::Stream(bits) if bits.is_multiple_of(8));
    let mut encode = Command::new(burst);
    encode.args(["encode", "data", "-o", "encoded", "--raw", "--code", &code.spec()]);
    if !takes_bytes {
        encode.args(["--word-bits", &word_bits.to_string()]);
    }
    workspace::output(encode.current_dir(&design.folder))?;
    let stored = match takes_bytes {
        true => in_words(&fs::read(design.path("encoded"))?, code.block_bytes(), word_bits),
        false => design.text("encoded")?,
    };
    fs::write(design.path("stored.hex"), &stored)?;

    fs::write(design.path("bench.sv"), bench)?;
    fs::write(design.path("clocked.svh"), include_str!("clocked.svh"))?;
    let block_words = code.cells().div_ceil(word_bits);
    let modules = design.modules().join(" ");
    design.run(&format!(
        "iverilog -g2012 -DWORD_BITS={word_bits} -DBLOCK_WORDS={block_words} -DWORDS={} -DDATA_BITS={} \
         -o bench bench.sv {modules}",
        block_words * BLOCKS as u64,
        code.data_bits()
    ))?;
    let printed = design.run("vvp -N bench")?;
    let labelled = |label: &str| -> String {
        printed.split_inclusive('\n').filter_map(|line| line.strip_prefix(label)).collect()
    };
    ensure!(labelled("word ") == stored, "the codewords are not those of the command");
    if let Circuit::Stream(_) = circuit {
        // Other words than those of whole bytes have their first bit lowest, in either bit order.
        if !takes_bytes && code.bit_order() == BitOrder::Msb {
            data.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        let expected = in_words(&data, DATA_BYTES, word_bits);
        ensure!(labelled("data ") == expected, "the data is changed, or in another order");
    }
    Ok(format!("{BLOCKS} blocks agree with the command"))
}

/// A line of hex for each word, whose lowest bit comes first. Each block starts a new word.
fn in_words(bytes: &[u8], block_bytes: usize, word_bits: u64) -> String {
    let blocks = bytes.chunks(block_bytes).map(|block| block.view_bits::<Lsb0>());
    let words = blocks.flat_map(|block| block.chunks(word_bits as usize));
    let digits = word_bits.div_ceil(4) as usize;
    words.map(|word| format!("{:0digits$x}\n", word.load_le::<u64>())).collect()
}
