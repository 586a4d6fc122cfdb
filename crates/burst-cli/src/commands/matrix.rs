use crate::code_args::CodeArgs;
use crate::files::Output;
use crate::matrix::{Format, Matrix};
use crate::report::{self, Verdict};
use anyhow::{Context, Result};
use std::io::{BufWriter, Write};
use std::path::PathBuf;

/// Write the parity-check or generator matrix, with a column for each cell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst matrix --shape 72 --burst 2 --format npy -o h.npy")]
pub(crate) struct Args {
    /// The file format
    #[arg(long, value_enum, ignore_case = true, default_value = "txt")]
    format: Format,
    /// Write the generator matrix, a row for each data bit
    #[arg(long)]
    generator: bool,
    /// Where to write, or - for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// Replace OUT if it exists
    #[arg(short, long)]
    force: bool,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let code = self.code.build_for_blocks()?;
        let matrix = Matrix::new(&code, self.generator)?;
        let mut output = Output::create(&self.output, self.force, None)?;
        let mut buffered =
            BufWriter::new(report::progress("writing bytes", None).wrap_write(&mut output));
        matrix
            .write(self.format, &mut buffered)
            .and_then(|()| buffered.flush())
            .context("cannot write the matrix")?;
        drop(buffered);
        output.finish()?;
        Ok(Verdict::Good)
    }
}
