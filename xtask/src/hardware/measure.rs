//! Gates and depth from Yosys, and LUTs and the clock from nextpnr for an iCE40.

use super::designs::{MEASURED, Measured};
use super::{Check, Generated};
use anyhow::{Context, Result, ensure};
use burst_generate::{DecoderSize, Language};
use rayon::prelude::*;
use std::fmt::Write;
use std::{fs, path::Path, str::FromStr, time::Instant};

/// The most pins to use for data. The FPGA's package has 206.
const PINS: u32 = 200;
/// The median of these placements counts.
pub(super) const SEEDS: [u32; 3] = [1, 2, 3];
/// A design with more LUTs is placed once, and spread out. Packed tight it takes minutes to route.
const CROWDED_LUTS: u32 = 1000;
const SPREAD_OUT: &str = " --placer-heap-beta 0.4";

/// With no `seeds`, nothing is placed.
pub(super) fn table(burst: &Path, seeds: &[u32]) -> Result<String> {
    let timed = |measured: &Measured| {
        let start = Instant::now();
        let row = row(burst, measured, seeds).context(measured.options)?;
        println!("measured {} ({} s)", measured.options, start.elapsed().as_secs());
        Ok(row)
    };
    let rows = MEASURED.par_iter().with_max_len(1).map(timed);
    Ok(format!(
        "| Design | Options | Data + check bits | Encoder gates | Decoder gates | Depth | LUTs | MHz |\n|---|---|--:|--:|--:|--:|--:|--:|\n{}",
        rows.collect::<Result<String>>()?
    ))
}

/// A check for each row of the table.
pub(super) fn checks<'a>(burst: &'a Path, seeds: &'a [u32]) -> impl Iterator<Item = Check<'a>> {
    MEASURED.iter().map(move |measured| -> Check<'a> {
        (format!("measured {}", measured.options), Box::new(move || row(burst, measured, seeds)))
    })
}

fn row(burst: &Path, measured: &Measured, seeds: &[u32]) -> Result<String> {
    let Measured { title, options, copies, .. } = *measured;
    let design = Generated::new(burst, Language::SystemVerilog, options)?;
    let modules: Vec<&str> =
        design.modules().iter().filter_map(|file| file.strip_suffix(".sv")).collect();
    let (encoder, decoder) = match modules[..] {
        [encoder, decoder] => (Some(gates(&design, encoder)?.0), decoder),
        _ => (None, modules[0]),
    };
    let (gates, depth) = gates(&design, decoder)?;
    let holds = encoder.unwrap_or(0) <= measured.most_encoder_gates
        && gates <= measured.most_gates
        && depth <= measured.most_depth;
    ensure!(holds, "it is above its target, with {encoder:?} and {gates} gates and depth {depth}");
    if !options.contains("--arch") && !options.contains("--stages") {
        let estimate = DecoderSize::of(&design.code).context("no estimate")?.gates;
        ensure!(
            estimate.abs_diff(gates.into()) <= u64::from(gates) / 3,
            "{estimate} is a poor estimate of {gates} gates"
        );
    }

    let Placed { luts, rams, clock } = place(&design, decoder, copies, seeds)?;
    ensure!((rams > 0) == options.contains("stream"), "it has {rams} RAMs");
    let rams = if rams > 0 { format!(" + {rams} RAMs") } else { String::new() };
    let clock = match (clock, measured.target_clock) {
        (None, _) => String::new(),
        (Some(clock), target) if clock < target => format!("{clock:.0}, **misses {target}**"),
        (Some(clock), _) => format!("{clock:.0}"),
    };
    let [data, checks] = [design.code.data_bits(), design.code.check_bits().into()]
        .map(|bits| bits * u64::from(copies));
    let encoder = encoder.map(|gates| (gates * copies).to_string()).unwrap_or_default();
    let gates = gates * copies;
    Ok(format!(
        "| {title} | `{options}` | {data} + {checks} | {encoder} | {gates} | {depth} | {luts}{rams} | {clock} |\n"
    ))
}

/// The first number on the last of the `lines` that has `label`.
fn last_number<'a, T: FromStr>(
    mut lines: impl DoubleEndedIterator<Item = &'a str>,
    label: &str,
) -> Option<T> {
    lines.rfind(|line| line.contains(label))?.split_whitespace().find_map(|word| word.parse().ok())
}

/// The count of `label` in the last statistics. Later versions of Yosys put the number first.
fn count(log: &str, label: &str) -> Option<u32> {
    last_number(log.lines().filter(|line| line.starts_with(' ')), label)
}

/// The generic cells, registers included, and the longest path. A RAM stays one cell.
fn gates(design: &Generated, module: &str) -> Result<(u32, u32)> {
    let synthesis = match module.contains("stream_dec") {
        true => format!(
            "synth -flatten -top {module} -run :fine; opt -full; techmap; opt -fast; abc -fast; opt -fast; stat"
        ),
        false => format!("synth -flatten -top {module}"),
    };
    let read = format!(
        "read_verilog -sv {module}.sv; hierarchy -top {module}; delete -port {module}/syndrome_o"
    );
    let log =
        design.yosys(format!("{read}; {synthesis}; check -assert; ltp -noff t:$mem_v2 %n"))?;
    let cells = count(&log, " cells").context("Yosys gave no cell count")?;
    let depth =
        log.rsplit_once("(length=").and_then(|(_, rest)| rest.split(')').next()?.parse().ok());
    Ok((cells, depth.context("Yosys gave no depth")?))
}

struct Placed {
    luts: u32,
    rams: u32,
    clock: Option<f64>,
}

fn place(design: &Generated, module: &str, copies: u32, seeds: &[u32]) -> Result<Placed> {
    design.yosys(format!("read_verilog -sv {module}.sv; proc; write_json ports.json"))?;
    let netlist: serde_json::Value = serde_json::from_str(&design.text("ports.json")?)?;
    let top = registered(module, &netlist["modules"][module]["ports"], copies)?;
    fs::write(design.path("top.sv"), top)?;
    let script =
        format!("read_verilog -sv {module}.sv top.sv; synth_ice40 -top top -json top.json");
    let log = design.yosys(script)?;

    let luts = count(&log, "SB_LUT4").context("Yosys gave no LUTs")?;
    let (seeds, spread) =
        if luts > CROWDED_LUTS { (&seeds[..seeds.len().min(1)], SPREAD_OUT) } else { (seeds, "") };
    let clock = |seed: &u32| -> Result<f64> {
        let placer =
            format!("nextpnr-ice40 --hx8k --package ct256 --json top.json --seed {seed}{spread}");
        let (succeeded, log) = design.attempt(&placer)?;
        ensure!(succeeded, "nextpnr failed:\n{log}");
        last_number(log.lines(), "Max frequency").context("nextpnr gave no frequency")
    };
    let mut clocks = seeds.iter().map(clock).collect::<Result<Vec<_>>>()?;
    clocks.sort_by(f64::total_cmp);
    let rams = count(&log, "SB_RAM40_4K").unwrap_or(0);
    Ok(Placed { luts, rams, clock: clocks.get(seeds.len() / 2).copied() })
}

/// A top module with a register on every port. If they are too many for the pins, the inputs are
/// shifted in and the outputs only kept.
fn registered(module: &str, ports: &serde_json::Value, copies: u32) -> Result<String> {
    let mut instances = String::new();
    let (mut inputs, mut outputs) = (0, 0);
    for copy in 0..copies {
        let mut connections = Vec::new();
        for (name, port) in ports.as_object().context("no ports")? {
            let bits = port["bits"].as_array().context("no bits")?.len() as u32;
            let (vector, used) = if port["direction"] == "input" {
                ("held", &mut inputs)
            } else {
                ("result", &mut outputs)
            };
            match name.as_str() {
                "syndrome_o" => {}
                "clk_i" | "rst_ni" => connections.push(format!(".{name}({name})")),
                _ => {
                    connections.push(format!(".{name}({vector}[{} +: {bits}])", *used));
                    *used += bits;
                }
            }
        }
        writeln!(instances, "  {module} u{copy} ({});", connections.join(", "))?;
    }
    let (pins, source, declared) = match inputs + outputs <= PINS {
        true => (
            format!("input [{inputs}-1:0] pins, output reg [{outputs}-1:0] kept"),
            "pins",
            String::new(),
        ),
        false => {
            ("input pin".into(), "{held, pin}", format!("(* keep *) reg [{outputs}-1:0] kept;"))
        }
    };
    Ok(format!(
        "module top (input clk_i, input rst_ni, {pins});\n  reg [{inputs}-1:0] held;\n  wire [{outputs}-1:0] result;\n  {declared}\n  \
         always @(posedge clk_i) begin held <= {source}; kept <= result; end\n{instances}endmodule\n"
    ))
}
