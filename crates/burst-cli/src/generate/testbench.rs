//! The self-checking SystemVerilog testbench.

use super::verilog::{Kinds, literal};
use super::{banner, fill};
use crate::damage;
use anyhow::Result;
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Outcome};
use rand::RngExt;

const CODEWORDS: usize = 6;

fn call(task: &str, arguments: &[&BitSlice]) -> String {
    let arguments: Vec<String> =
        arguments.iter().map(|bits| literal(bits).replace('\n', "\n  ")).collect();
    let is_short = arguments.iter().map(String::len).sum::<usize>() < 76;
    format!("    {task}({});\n", arguments.join(if is_short { ", " } else { ",\n      " }))
}

fn decode_call(code: &Code, received: &BitSlice) -> Result<String> {
    let mut data = bitvec![0; code.data_bits() as usize];
    let (outcome, syndrome) =
        (code.decode_bits(received, &mut data)?, code.syndrome_bits(received)?);
    let syndrome: BitVec = (0..code.check_bits()).map(|row| syndrome.bit(row)).collect();
    let flags: BitVec =
        [matches!(outcome, Outcome::Corrected(_)), outcome == Outcome::Uncorrectable]
            .into_iter()
            .collect();
    Ok(call("decode", &[received, &data, &syndrome, &flags]))
}

pub(super) fn testbench(code: &Code, name: &str, kinds: &Kinds) -> Result<String> {
    let (cells, mut rng) = (code.cells() as usize, damage::generator(0, 0));
    let mut random =
        |length: usize| -> BitVec { (0..length).map(|_| rng.random::<bool>()).collect() };
    let mut calls = String::from("\n    // A dead memory.\n");
    calls += &(decode_call(code, &bitvec![0; cells])? + &decode_call(code, &bitvec![1; cells])?);
    calls += "\n    // Codewords, and words of noise.\n";
    for _ in 0..CODEWORDS {
        let (data, mut codeword) = (random(code.data_bits() as usize), bitvec![0; cells]);
        code.encode_bits(&data, &mut codeword)?;
        calls += &call("encode", &[&data, &codeword]);
        calls += &(decode_call(code, &codeword)? + &decode_call(code, &random(cells))?);
    }
    calls += "\n    // Every pattern at every place.\n";
    for (steps, places) in kinds {
        let mut pattern = bitvec![0; cells];
        steps.iter().for_each(|&step| pattern.set(step as usize, true));
        calls += &call("sweep", &[&pattern, places]);
    }
    Ok(fill(
        include_str!("testbench.sv.in"),
        &[
            ("BANNER", &banner(code)),
            ("NAME", &name),
            ("CELLS", &cells),
            ("DATA_BITS", &code.data_bits()),
            ("CHECK_BITS", &code.check_bits()),
            ("PATTERNS", &code.bursts().count()),
            ("CALLS", &calls),
        ],
    ))
}
