//! Which files a code and the options give.

use crate::circuit::{Design, Module};
use crate::hdl::Hdl;
use crate::text::{Values, fill};
use crate::{
    Architecture, Error, Language, Options, SourceFile, banner, c, combinational, sequential,
    widths,
};
use burst_codes::Code;

impl Options {
    /// The files for `code`, ready to be written. They belong in one folder.
    ///
    /// # Errors
    /// If the options do not go together or with the code, if the code is past the
    /// [`limits`](crate::limits), or is not [writable](Code::check_writable).
    pub fn files(&self, code: &Code) -> Result<Vec<SourceFile>, Error> {
        self.check()?;
        code.check_writable()?;
        let hdl = match self.language {
            Language::SystemVerilog => Hdl::SystemVerilog,
            Language::Verilog => Hdl::Verilog,
            Language::Vhdl => Hdl::Vhdl,
            Language::C => return c::files(code, self),
        };
        circuit_files(code, self, hdl)
    }
}

/// A file for each module, the proof's script and the core file if they are wanted, and the widths.
fn circuit_files(code: &Code, options: &Options, hdl: Hdl) -> Result<Vec<SourceFile>, Error> {
    let Design { modules, testbench } = match options.architecture {
        Architecture::Combinational => combinational::design(code, options)?,
        Architecture::Stream => sequential::streams(code, options)?,
        Architecture::Scrubber => sequential::scrubber(code, options)?,
    };
    let name = &options.name;
    let proof = options.has_proof.then(|| combinational::proof(code, options, &modules, hdl));
    let widths = widths::file(code, options, hdl);
    let core =
        options.has_core_file.then(|| core_file(options, &modules, &testbench, &widths, hdl));

    let source = |module: Module| {
        let header = banner::text(code, options, Some(&module.about));
        let file = format!("{}.{}", module.name, hdl.extension());
        let module = module.checked();
        SourceFile::new(file, move |out| hdl.print(out, &header, &module))
    };
    let mut files: Vec<SourceFile> = modules.into_iter().chain([testbench]).map(source).collect();
    if let Some((module, script)) = proof.transpose()? {
        files.extend([source(module), SourceFile::with_text(format!("{name}_proof.ys"), script)]);
    }
    files.extend(core.map(|core| SourceFile::with_text(format!("{name}.core"), core)));
    files.push(widths);
    Ok(files)
}

/// The core file, in FuseSoC's CAPI2. Names are quoted, since YAML would read one like `no` as a boolean.
fn core_file(
    options: &Options,
    modules: &[Module],
    testbench: &Module,
    widths: &SourceFile,
    hdl: Hdl,
) -> String {
    let attributes = if hdl == Hdl::Verilog { ": {is_include_file: true}" } else { "" };
    let listed = |module: &Module| format!("      - \"{}.{}\"\n", module.name, hdl.extension());
    let (file_type, tool, tool_options) = match hdl {
        Hdl::SystemVerilog => ("systemVerilogSource", "icarus", "iverilog_options: [-g2012]"),
        Hdl::Verilog => ("verilogSource-2005", "icarus", "iverilog_options: [-g2005]"),
        Hdl::Vhdl => ("vhdlSource-2008", "ghdl", "sim_options: [--ieee-asserts=disable-at-0]"),
    };
    let values: &Values<'_> = &[
        ("NAME", &options.name),
        ("ARCHITECTURE", &options.architecture),
        ("WIDTHS", &format!("      - \"{}\"{attributes}\n", widths.name())),
        ("MODULES", &modules.iter().map(listed).collect::<String>()),
        ("TESTBENCH_FILE", &listed(testbench)),
        ("TESTBENCH", &testbench.name),
        ("FILE_TYPE", &file_type),
        ("TOOL", &tool),
        ("TOOL_OPTIONS", &tool_options),
    ];
    fill(include_str!("core.in"), values)
}
