//! A user's design that sizes its ports by the exported widths. The tools refuse it if one is wrong.

use super::{Check, Generated};
use anyhow::Result;
use burst_generate::Language;
use std::{fs, path::Path};

const VERILOG: &str = "@OPENING@
module user (
  input  wire [@ECC_CELLS-1:0] code,
  output wire [@ECC_DATA_BITS-1:0] data,
  output wire [@ECC_CHECK_BITS-1:0] syndrome,
  output wire corrected, uncorrectable
);
  ecc_dec u_dec (.code_i(code), .data_o(data), .syndrome_o(syndrome), .corrected_o(corrected),
    .uncorrectable_o(uncorrectable));
endmodule
";

const VHDL: &str = "library ieee;
use ieee.std_logic_1164.all;
use work.ecc_widths.all;

entity user is
end entity;

architecture rtl of user is
  signal code : std_logic_vector(ECC_CELLS - 1 downto 0) := (others => '0');
  signal data : std_logic_vector(ECC_DATA_BITS - 1 downto 0);
  signal syndrome : std_logic_vector(ECC_CHECK_BITS - 1 downto 0);
begin
  u_dec : entity work.ecc_dec port map (code_i => code, data_o => data, syndrome_o => syndrome);
end architecture;
";

pub(super) fn checks(burst: &Path) -> impl Iterator<Item = Check<'_>> {
    [Language::SystemVerilog, Language::Verilog, Language::Vhdl].into_iter().map(move |language| {
        (format!("widths, {language}"), Box::new(move || check(burst, language)) as _)
    })
}

fn check(burst: &Path, language: Language) -> Result<String> {
    let design = Generated::new(burst, language, "--data-bits 8 --class sec-ded")?;
    let verilog = |opening, scope| VERILOG.replace("@OPENING@", opening).replace('@', scope);
    let (file, text, commands) = match language {
        Language::Vhdl => (
            "user.vhd",
            VHDL.into(),
            [
                "ghdl -a --std=93 -Werror ecc_widths.vhd ecc_dec.vhd user.vhd",
                "ghdl --elab-run --std=93 user --ieee-asserts=disable-at-0",
            ],
        ),
        Language::Verilog => (
            "user.v",
            verilog("`include \"ecc_widths.vh\"", "`"),
            [
                "verilator --lint-only -Wall --default-language 1364-2005 user.v ecc_dec.v",
                "iverilog -g2005 -Wall -o user user.v ecc_dec.v",
            ],
        ),
        _ => (
            "user.sv",
            verilog("", "ecc_widths::"),
            [
                "verilator --lint-only -Wall ecc_widths.sv user.sv ecc_dec.sv",
                "iverilog -g2012 -Wall -o user ecc_widths.sv user.sv ecc_dec.sv",
            ],
        ),
    };
    fs::write(design.path(file), text)?;
    commands.iter().try_for_each(|command| design.run(command).map(drop))?;
    Ok("they size the decoder's ports".into())
}
