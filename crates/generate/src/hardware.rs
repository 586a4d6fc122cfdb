//! The files of a circuit: one for each module, and what goes round them.

use crate::circuit::{Design, Module};
use crate::hdl::Hdl;
use crate::{Architecture, Error, Options, SourceFile, banner, combinational, sequential};
use burst_codes::Code;
use std::io::Write;
use std::sync::Arc;

pub(crate) fn files(code: &Code, options: &Options, hdl: Hdl) -> Result<Vec<SourceFile>, Error> {
    let Design { modules, testbench } = match options.architecture {
        Architecture::Combinational => combinational::design(code, options)?,
        Architecture::Stream => sequential::streams(code, options)?,
        Architecture::Scrubber => sequential::scrubber(code, options)?,
    };
    let name = &options.name;
    let proof = options
        .has_proof
        .then(|| combinational::proof(code, options, &modules, hdl))
        .transpose()?;
    let core = options.has_core_file.then(|| core_file(options, &modules, &testbench, hdl));

    let notes: Vec<String> = options.notes(code).iter().map(|note| banner::note(note)).collect();
    let origin = banner::origin(code, &options.as_flags());
    let source = |module: Module| {
        let mut module = module.checked();
        module.header.extend(notes.iter().chain(&origin).cloned());
        let file = format!("{}.{}", module.name, hdl.extension());
        SourceFile::new(file, &Arc::new((module, hdl)), |out, (module, hdl)| {
            Ok(hdl.print(out, module)?)
        })
    };
    let text = |file: String, text: String| {
        SourceFile::new(file, &Arc::new(text), |out, text| Ok(out.write_all(text.as_bytes())?))
    };
    let mut files: Vec<SourceFile> = modules.into_iter().chain([testbench]).map(source).collect();
    if let Some((module, script)) = proof {
        files.extend([source(module), text(format!("{name}_proof.ys"), script)]);
    }
    files.extend(core.map(|core| text(format!("{name}.core"), core)));
    Ok(files)
}

/// In FuseSoC's CAPI2. Names are quoted, since YAML would read one like `no` as a boolean.
fn core_file(options: &Options, modules: &[Module], testbench: &Module, hdl: Hdl) -> String {
    let listed = |module: &Module| format!("      - \"{}.{}\"\n", module.name, hdl.extension());
    let (file_type, tool, tool_options) = match hdl {
        Hdl::SystemVerilog => ("systemVerilogSource", "icarus", "iverilog_options: [-g2012]"),
        Hdl::Verilog => ("verilogSource-2005", "icarus", "iverilog_options: [-g2005]"),
        Hdl::Vhdl => ("vhdlSource-2008", "ghdl", "sim_options: [--ieee-asserts=disable-at-0]"),
    };
    let values: &[(&str, &dyn std::fmt::Display)] = &[
        ("NAME", &options.name),
        ("ARCHITECTURE", &options.architecture),
        ("MODULES", &modules.iter().map(listed).collect::<String>()),
        ("TESTBENCH_FILE", &listed(testbench)),
        ("TESTBENCH", &testbench.name),
        ("FILE_TYPE", &file_type),
        ("TOOL", &tool),
        ("TOOL_OPTIONS", &tool_options),
    ];
    crate::text::fill(include_str!("core.in"), values).to_string()
}
