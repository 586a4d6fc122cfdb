use crate::code_args::{CodeArgs, DecoderArgs};
use crate::files::Output;
use crate::report::{self, Format, Verdict};
use anyhow::{Context, Result};
use burst_generate::{Architecture, Error, Language, Name, Options};
use burst_trials::Decoder;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::{fmt, fs, path::PathBuf};

/// Write an encoder and a decoder, or a scrubber, in SystemVerilog, Verilog, VHDL or C
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  burst generate --lang systemverilog --name ecc -o rtl --data-bits 64 --burst 2\n  \
    burst generate --lang vhdl --arch scrubber --word-bits 32 -o rtl"
)]
pub(crate) struct Args {
    /// The language
    #[arg(long, value_parser = languages(), ignore_case = true)]
    lang: Language,
    /// What the modules, functions and files are named after
    #[arg(long, value_name = "N", default_value = "burst")]
    name: Name,
    /// The folder for the files, made if it is missing
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Replace files that exist
    #[arg(short, long)]
    force: bool,
    /// For C: make the tables smaller and the codec slower
    #[arg(long)]
    small_tables: bool,
    #[command(flatten)]
    decoder: DecoderArgs,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    circuit: CircuitArgs,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Circuit")]
struct CircuitArgs {
    /// The kind of circuit
    #[arg(long, value_parser = architectures(), ignore_case = true, default_value = "combinational")]
    arch: Architecture,
    /// The bits of a word of a stream, or of a scrubber's memory [default: 64]
    #[arg(long, value_name = "W")]
    word_bits: Option<u32>,
    /// Pipeline the combinational modules, so that each takes N cycles
    #[arg(long, value_name = "N", default_value_t = 0)]
    stages: u32,
    /// Give the decoder code_o, the whole corrected codeword
    #[arg(long)]
    corrected_codeword: bool,
    /// Give the encoder inject_i, which flips bits of its output
    #[arg(long)]
    inject: bool,
    /// Add a formal proof that Yosys runs
    #[arg(long)]
    proof: bool,
    /// Add a core file for FuseSoC
    #[arg(long)]
    fusesoc: bool,
}

impl CircuitArgs {
    fn apply(&self, options: Options) -> Options {
        let options = options
            .architecture(self.arch)
            .stages(self.stages)
            .corrected_codeword(self.corrected_codeword)
            .injection(self.inject)
            .proof(self.proof)
            .core_file(self.fusesoc);
        match self.word_bits {
            Some(bits) => options.word_bits(bits),
            None => options,
        }
    }
}

fn architectures() -> impl TypedValueParser<Value = Architecture> {
    let value = |kind: &Architecture| PossibleValue::new(kind.name()).help(kind.summary());
    PossibleValuesParser::new(Architecture::ALL.iter().map(value)).try_map(|name| name.parse())
}

fn languages() -> impl TypedValueParser<Value = Language> {
    let value = |language: &Language| {
        PossibleValue::new(language.name()).aliases(language.aliases()).help(language.summary())
    };
    PossibleValuesParser::new(Language::ALL.iter().map(value)).try_map(|name| name.parse())
}

#[derive(serde::Serialize)]
struct Report {
    #[serde(flatten)]
    decoder: Decoder,
    files: Vec<String>,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let options = Options::new(self.lang).name(self.name).small_tables(self.small_tables);
        let options = self.circuit.apply(options);
        options.check()?;
        let code = self.decoder.apply(self.code.build_for_blocks()?);
        let sources = options.files(&code)?;
        for note in options.notes(&code) {
            report::message(format_args!("note: {note}"));
        }
        fs::create_dir_all(&self.output)
            .with_context(|| format!("cannot make the folder {}", self.output.display()))?;

        // A file that is in the way is reported before the work of writing the others.
        let paths: Vec<PathBuf> =
            sources.iter().map(|source| self.output.join(source.name())).collect();
        let create = |path: &PathBuf| Output::create(path, self.force, None);
        let mut outputs = paths.iter().map(create).collect::<Result<Vec<_>>>()?;

        let files: Vec<String> = paths.iter().map(|path| path.display().to_string()).collect();
        for ((source, output), file) in sources.iter().zip(&mut outputs).zip(&files) {
            let progress = report::progress("writing bytes", None);
            source.write(progress.wrap_write(output)).map_err(|error| cannot_write(file, error))?;
        }

        let data_on_stdout = outputs.iter().any(Output::is_stdout);
        // No file appears until all are written, so an old encoder never meets a new decoder.
        outputs.into_iter().try_for_each(Output::finish)?;
        self.format
            .print_beside(&Report { decoder: Decoder::from(&code), files }, data_on_stdout)?;
        Ok(Verdict::Good)
    }
}

/// Says what was being written, which the library cannot know.
pub(super) fn cannot_write(what: &str, error: Error) -> anyhow::Error {
    let cause: anyhow::Error = match error {
        Error::Io(cause) => cause.into(),
        other => other.into(),
    };
    cause.context(format!("cannot write {what}"))
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.decoder)?;
        self.files.iter().try_for_each(|file| writeln!(f, "wrote {file}"))
    }
}
