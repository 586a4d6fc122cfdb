//! Compares what a header says of combinational paths with the netlist.

use super::Generated;
use anyhow::{Result, ensure};

/// A sentence of a header, an input, and all outputs that the input then reaches within a cycle.
const CLAIMS: [(&str, &str, &[&str]); 5] = [
    (
        "a combinational path from m_axis_tready to s_axis_tready",
        "m_axis_tready",
        &["s_axis_tready"],
    ),
    ("no combinational path from m_axis_tready", "m_axis_tready", &[]),
    ("m_axis_tdata, through a combinational path", "inject_i", &["m_axis_tdata"]),
    ("enable_i has combinational paths to req_o and idle_o", "enable_i", &["idle_o", "req_o"]),
    ("gnt_i has none", "gnt_i", &[]),
];

/// Checks a module in Verilog or SystemVerilog.
pub(super) fn check(design: &Generated, file: &str) -> Result<()> {
    let text = design.text(file)?;
    let claims: Vec<_> = CLAIMS.iter().filter(|(sentence, ..)| text.contains(sentence)).collect();
    if !text.contains("m_axis_tready") && !text.contains("gnt_i") {
        return Ok(());
    }
    ensure!(!claims.is_empty(), "{file} has a handshake, and does not state its paths");

    let mut script = format!("read_verilog -sv {file}; proc; opt_clean");
    for (_, input, _) in &claims {
        script += &format!("; select -write {input}.reached i:{input} %coe* o:* %i");
    }
    design.yosys(script)?;
    for (_, input, stated) in claims {
        let list = design.text(&format!("{input}.reached"))?;
        let mut reached: Vec<&str> =
            list.lines().filter_map(|line| line.rsplit('/').next()).collect();
        reached.sort_unstable();
        ensure!(reached == *stated, "in {file}, {input} reaches {reached:?}");
    }
    Ok(())
}
