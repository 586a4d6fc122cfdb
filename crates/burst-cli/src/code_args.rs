//! The options that name a code.

use crate::{cautions, files, report};
use anyhow::{Context, Result};
use burst_codes::{
    BitOrder, Class, Code, Doubles, Effort, Minimize, Model, OpenShape, Pattern, Request, limits,
};
use burst_readers::MatrixFile;
use burst_trials::{Caution, Subject};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

/// A kibibyte for each pattern that a code can have.
const PATTERN_FILE_MIB: u64 = 4;
/// The largest matrix as an npy file of bytes, which is 256 MiB and a header.
const MATRIX_FILE_MIB: u64 = 257;
/// The steps of a search's progress bar.
const PROGRESS_STEPS: u64 = 1000;

/// The headings in `--help` of the options that fewer people need.
const ERRORS: &str = "Code, other errors to correct or detect";
const MATRIX: &str = "Code, how it is built and stored";

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Code")]
pub(crate) struct CodeArgs {
    #[command(flatten)]
    choice: Choice,
    /// The spec of a code, in place of the other options
    #[arg(long, value_name = "SPEC", conflicts_with = "Choice")]
    code: Option<String>,
}

#[derive(clap::Args, Default, PartialEq)]
struct Choice {
    /// Axis lengths of a block, like 16x32 or 14^3, the last axis fastest [default: 64x64]
    #[arg(long)]
    shape: Option<String>,
    /// Take the smallest array that holds K bits: a line, or along the axis written _ in --shape
    #[arg(long, value_name = "K")]
    data_bits: Option<u64>,
    /// A word code with its data first: sec, sec-ded, sec-daec, sec-ded-daec, sec-ded-taec or dec
    #[arg(long, value_name = "NAME", conflicts_with_all = ["model", "burst", "weight", "window", "patterns", "doubles", "packing"])]
    class: Option<Class>,
    /// Correct one flip, or two that are less than B cells apart [default: 3]
    #[arg(long, value_name = "B")]
    burst: Option<u32>,
    /// Correct any flips within a box of this shape, like 2x3
    #[arg(long = "box", value_name = "SHAPE", conflicts_with_all = ["model", "burst", "patterns"])]
    window: Option<String>,
    /// Guarantee that any other two flips are detected, or corrected: detect or correct
    #[arg(long, value_name = "WHAT")]
    doubles: Option<Doubles>,
    /// How --burst measures distance: linf, l1 or straight [default: linf]
    #[arg(long, help_heading = ERRORS)]
    model: Option<String>,
    /// With --burst, correct up to W flips that are all close to one another [default: 2]
    #[arg(long, value_name = "W", conflicts_with_all = ["window", "patterns"], help_heading = ERRORS)]
    weight: Option<u32>,
    /// Correct the patterns drawn in FILE as grids of # and . with blank lines between them
    #[arg(long, value_name = "FILE", conflicts_with_all = ["model", "burst"], help_heading = ERRORS)]
    patterns: Option<PathBuf>,
    /// Guarantee that any other flips within a box of this shape are detected
    #[arg(long, value_name = "SHAPE", help_heading = ERRORS)]
    detect_box: Option<String>,
    /// Guarantee that the patterns drawn in FILE are detected, unless they are corrected
    #[arg(long, value_name = "FILE", help_heading = ERRORS)]
    detect_patterns: Option<PathBuf>,
    /// Spend E more check bits on detecting errors outside the model [default: 0]
    #[arg(long, value_name = "E", help_heading = ERRORS)]
    spare_bits: Option<u32>,
    /// Invert some check bits, so that all zeros and all ones read as uncorrectable
    #[arg(long, help_heading = ERRORS)]
    invert: bool,
    /// Search column by column too, for the fewest: bits, gates or miscorrection
    #[arg(long, value_name = "WHAT", help_heading = MATRIX)]
    minimize: Option<Minimize>,
    /// Search for up to a minute, which sometimes saves a check bit
    #[arg(long, help_heading = MATRIX)]
    thorough: bool,
    /// How to build the code: a name that `burst plan` lists, table, or straight-packing, which takes the smallest packing [default: auto]
    #[arg(long, value_name = "NAME", help_heading = MATRIX)]
    construction: Option<String>,
    /// Construction 4 over your own blocks, one for each axis, like 0.1.2,2.3.4; implies straight
    #[arg(long, value_name = "BLOCKS", conflicts_with = "construction", help_heading = MATRIX)]
    packing: Option<String>,
    /// Use your own parity-check matrix (text, JSON, alist, mtx, npy, or masks with --data-bits); the shape defaults to a line
    #[arg(long, value_name = "FILE", conflicts_with_all = ["construction", "packing", "minimize"], help_heading = MATRIX)]
    matrix: Option<PathBuf>,
    /// Put the check bits in the last cells, after all of the data, as --class does
    #[arg(long, help_heading = MATRIX)]
    data_first: bool,
    /// Invert exactly these check bits; bit 0 of the hexadecimal mask is the first check cell
    #[arg(long, value_name = "HEX", value_parser = hexadecimal, conflicts_with = "invert", help_heading = MATRIX)]
    invert_mask: Option<u64>,
    /// Make the block of all ones a codeword, so that erased flash memory reads as clean
    #[arg(long, conflicts_with_all = ["invert", "invert_mask"], help_heading = MATRIX)]
    erased: bool,
    /// Which bit of a byte is its first cell: lsb or msb [default: lsb]
    #[arg(long, value_name = "ORDER", help_heading = MATRIX)]
    bit_order: Option<BitOrder>,
}

/// For the commands that run a decoder or write one.
#[derive(clap::Args)]
pub(crate) struct DecoderArgs {
    /// Never repair: report every block that is no codeword
    #[arg(long)]
    pub(crate) detect_only: bool,
}

impl DecoderArgs {
    pub(crate) fn apply(&self, code: Code) -> Code {
        if self.detect_only { code.detect_only() } else { code }
    }
}

impl CodeArgs {
    pub(crate) fn is_given(&self) -> bool {
        *self != Self::default()
    }

    pub(crate) fn build(&self) -> Result<Code> {
        if let Some(spec) = &self.code {
            return Ok(spec.parse()?);
        }
        let request = self.choice.request()?;
        let code = with_progress(request.clone()).build()?;
        Caution::of_request(&request, &code).iter().for_each(cautions::show);
        self.describe_matrix(&code);
        Ok(code)
    }

    /// Runs a job that builds the code itself.
    pub(crate) fn run_job<T>(
        &self,
        job: impl FnOnce(Subject<'_>) -> Result<T, burst_trials::Error>,
    ) -> Result<T> {
        Ok(match &self.code {
            Some(spec) => job(Subject::Code(&spec.parse()?))?,
            None => job(Subject::Request(&with_progress(self.choice.request()?)))?,
        })
    }

    /// For a command that holds blocks in memory. A shape that is too large is refused before any search.
    pub(crate) fn build_for_blocks(&self) -> Result<Code> {
        if let Some(Ok(shape)) = self.choice.shape.as_ref().map(|shape| shape.parse()) {
            limits::check_streamed(&shape)?;
        }
        let code = self.build()?;
        limits::check_streamed(code.shape())?;
        Ok(code)
    }

    pub(crate) fn data_bits(&self) -> Option<u64> {
        self.choice.data_bits
    }

    pub(crate) fn has_matrix(&self) -> bool {
        self.choice.matrix.is_some()
    }

    /// Whether an option says which errors to correct, so that the default model does not apply.
    pub(crate) fn has_model(&self) -> bool {
        let Choice { class, model, burst, weight, window, patterns, .. } = &self.choice;
        let is_named = class.is_some() || model.is_some() || burst.is_some() || weight.is_some();
        is_named || window.is_some() || patterns.is_some()
    }

    /// With `--matrix`, says how the `code` was made of it.
    pub(crate) fn describe_matrix(&self, code: &Code) {
        if !self.has_matrix() {
            return;
        }
        report::message(format_args!("note: the check cells are {:?}", code.check_cells()));
        let is_unit = |&cell: &u64| {
            let column = code.column(cell).ok().and_then(|column| column.to_u64());
            column.is_some_and(u64::is_power_of_two)
        };
        if code.spare_bits() == 0 && !code.check_cells().iter().any(is_unit) {
            report::message(
                "note: no column is a unit vector; are the check bits' columns missing?",
            );
        }
        if code.matrix_rows() > code.check_bits() {
            report::message("note: syndromes leave out the rows that are sums of those above");
        }
    }
}

/// The bar appears with the first report, and goes when the request does.
fn with_progress(request: Request) -> Request {
    let bar = OnceLock::new();
    request.on_progress(move |check_bits, share| {
        let bar = bar.get_or_init(|| report::progress("searching", Some(PROGRESS_STEPS)));
        bar.set_prefix(format!("searching with {check_bits} check bits"));
        bar.set_position((PROGRESS_STEPS as f64 * share) as u64);
    })
}

pub(crate) fn hexadecimal(text: &str) -> Result<u64, &'static str> {
    let digits = text.trim().to_ascii_lowercase().replace('_', "");
    u64::from_str_radix(digits.strip_prefix("0x").unwrap_or(&digits), 16)
        .map_err(|_| "it must be a hexadecimal number of up to 64 bits, like 0x49")
}

pub(crate) fn read_patterns(path: &Path) -> Result<Vec<Pattern>> {
    let patterns = Pattern::parse_all(&files::read_text(path, PATTERN_FILE_MIB)?);
    patterns.with_context(|| path.display().to_string())
}

fn read_matrix(path: &Path, data_bits: Option<u64>) -> Result<MatrixFile> {
    let bytes = files::read_bytes(path, MATRIX_FILE_MIB)?;
    let matrix = match data_bits {
        Some(data_bits) => MatrixFile::read_with_data_bits(&bytes, data_bits),
        None => MatrixFile::read(&bytes),
    };
    let matrix = matrix.with_context(|| path.display().to_string())?;
    report::message(format_args!("note: {} has {matrix}", path.display()));
    let (checks, cells) = matrix.entries().dim();
    if 2 * checks > cells && data_bits.is_none() {
        report::message("note: that is more checks than data bits; is it a generator matrix?");
    }
    Ok(matrix)
}

impl Choice {
    fn construction(&self) -> Option<&str> {
        self.construction.as_deref().filter(|name| !name.trim().eq_ignore_ascii_case("auto"))
    }

    fn model(&self) -> Result<Model> {
        if let Some(window) = &self.window {
            return Ok(Model::Box(window.parse().context("invalid --box")?));
        }
        if let Some(path) = &self.patterns {
            return Ok(Model::Patterns(read_patterns(path)?));
        }
        let default = if self.packing.is_some() { "straight" } else { "linf" };
        let pairs =
            Model::named(self.model.as_deref().unwrap_or(default), self.burst.unwrap_or(3))?;
        Ok(match self.weight {
            Some(weight) => pairs.with_weight(weight)?,
            None => pairs,
        })
    }

    fn request(&self) -> Result<Request> {
        let matrix =
            self.matrix.as_deref().map(|path| read_matrix(path, self.data_bits)).transpose()?;
        let columns = matrix.as_ref().map(|matrix| matrix.entries().ncols());
        let bits_to_hold = self.data_bits.filter(|_| matrix.is_none());
        let mut request = OpenShape::read(self.shape.as_deref(), bits_to_hold, columns)?
            .request(self.model()?)
            .spare_bits(self.spare_bits.unwrap_or(0))
            .invert(self.invert)
            .data_first(self.data_first)
            .bit_order(self.bit_order.unwrap_or_default());
        if let Some(class) = self.class {
            request = request.class(class);
        }
        if let Some(mask) = self.invert_mask {
            request = request.invert_mask(mask);
        }
        if self.erased {
            request = request.erased();
        }
        if let Some(path) = &self.detect_patterns {
            request = request.detect_patterns(read_patterns(path)?);
        }
        if let Some(doubles) = self.doubles {
            request = request.doubles(doubles);
        }
        if let Some(window) = &self.detect_box {
            request = request.detect_box(window.parse().context("invalid --detect-box")?);
        }
        if let Some(goal) = self.minimize {
            request = request.minimize(goal);
        }
        if let Some(matrix) = &matrix {
            request = request.matrix(&matrix.entries());
        }
        if self.thorough {
            request = request.effort(Effort::Thorough);
        }
        if let Some(name) = self.construction() {
            request = request.construction(name.parse()?);
        }
        if let Some(blocks) = &self.packing {
            request = request.packing(blocks.parse().context("invalid --packing")?);
        }
        Ok(request)
    }
}
