use crate::code_args::CodeArgs;
use crate::files::Output;
use crate::generate::{self, Identifier, Language};
use crate::report::{Format, Verdict};
use anyhow::{Context, Result};
use std::{fmt, fs, path::PathBuf};

/// Write an encoder and a decoder in SystemVerilog or C
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  burst generate --lang systemverilog --name ecc -o rtl --data-bits 64 --burst 2"
)]
pub(crate) struct Args {
    /// The language
    #[arg(long, value_enum, ignore_case = true)]
    lang: Language,
    /// What the modules, functions and files are named after
    #[arg(long, value_name = "N", default_value = "burst")]
    name: Identifier,
    /// The folder for the files, made if it is missing
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Replace files that exist
    #[arg(short, long)]
    force: bool,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(serde::Serialize)]
struct Report {
    spec: String,
    files: Vec<String>,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let code = self.code.build_for_blocks()?;
        let texts = generate::files(self.lang, &code, &self.name)?;
        fs::create_dir_all(&self.output)
            .with_context(|| format!("cannot make the folder {}", self.output.display()))?;
        let (mut outputs, mut files) = (Vec::new(), Vec::new());
        for (name, text) in texts {
            let path = self.output.join(name);
            let mut output = Output::create(&path, self.force, None)?;
            output.put(text.as_bytes())?;
            outputs.push(output);
            files.push(path.display().to_string());
        }
        // No file appears until all are written, so an old encoder never meets a new decoder.
        outputs.into_iter().try_for_each(Output::finish)?;
        self.format.print(&Report { spec: code.spec(), files })?;
        Ok(Verdict::Good)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "code: {}", self.spec)?;
        self.files.iter().try_for_each(|file| writeln!(f, "wrote {file}"))
    }
}
