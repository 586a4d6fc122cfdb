//! The options that say how logs are read, where their bits lie, and what memory they stand for.

use crate::files::Input;
use crate::{cautions, report};
use burst_trials::Progress;
use burst_trials::log::{AddressBits, Columns, Log, Radix, Reading, Rule, Settings};
use burst_trials::reliability::{EventRate, Mission};
use std::io;
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
#[command(next_help_heading = "Log")]
pub(crate) struct LogArgs {
    /// Beam-test logs, each a run of its own, or - for standard input
    #[arg(value_name = "LOG", required = true, help_heading = None)]
    logs: Vec<PathBuf>,
    /// The bits of a word; bit k of word w is cell w * BITS + k, counting k from the top with --bit-order msb [default: 32, or --data-bits]
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u32).range(1..=i64::from(Log::WORD_BITS)))]
    word_bits: Option<u32>,
    /// The role of each column, like addr,_,read:hex,written:hex,cycle; also mask, bit, row, col, frame, word, cell, count, time and run [default: told from the log]
    #[arg(long, value_name = "LIST")]
    columns: Option<Columns>,
    /// Read the log by this rule, whose named groups are roles, like 'WD (?<word>\w+) BT (?<bit>\w+)'; repeat it for a record of several lines
    #[arg(
        long = "match",
        value_name = "REGEX",
        conflicts_with = "columns",
        allow_hyphen_values = true
    )]
    rules: Vec<Rule>,
    /// The value that every word held, like 0xaa, for a log that gives only the value read
    #[arg(long, value_name = "VALUE")]
    written: Option<String>,
    /// The base of numbers that show none: bin, dec or hex [default: told from the log]
    #[arg(long)]
    radix: Option<Radix>,
    /// Count a cell only in the first event that has it: for stuck bits, and upsets that stay
    #[arg(long)]
    once: bool,
    /// The cells in one row of the memory
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u64).range(1..))]
    row_bits: Option<u64>,
    /// Each M words in turn are interleaved bit by bit
    #[arg(long, value_name = "M", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    column_mux: u16,
    /// The logged bits that make each physical address bit, lowest first, like 1,0,2-4,5^2
    #[arg(long, value_name = "LIST")]
    address_bits: Option<AddressBits>,
    /// The addresses count bytes, not words
    #[arg(long)]
    byte_addresses: bool,
}

impl LogArgs {
    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.word_bits = self.word_bits;
        settings.radix = self.radix;
        settings.columns.clone_from(&self.columns);
        settings.rules.clone_from(&self.rules);
        settings.written.clone_from(&self.written);
        settings.once = self.once;
        settings.layout.byte_addresses = self.byte_addresses;
        settings.layout.address_bits.clone_from(&self.address_bits);
        settings.layout.column_mux = self.column_mux;
        settings.layout.row_bits = self.row_bits;
        settings
    }

    /// Opens each log when its turn comes, since there may be more than can be open at once.
    pub(crate) fn sources(&self) -> impl Iterator<Item = io::Result<(String, Input)>> {
        self.logs.iter().map(|path| {
            let input = Input::open(path).map_err(io::Error::other)?.with_progress("reading");
            Ok((input.name().to_owned(), input))
        })
    }

    /// Says on standard error what was understood of each log, draws a bar, and shows the cautions.
    pub(crate) fn progress(&self, label: &'static str) -> impl Fn(Progress<'_>) {
        let update_bar = report::job_progress(label);
        move |event| match event {
            Progress::Read { name, reading, .. } => self.show(name, reading),
            Progress::Caution(caution) => {
                update_bar(event);
                cautions::show(caution);
            }
            Progress::DataWords(bits) => {
                report::message(format_args!(
                    "each {bits} logged bits are the data of one codeword"
                ));
            }
            other => update_bar(other),
        }
    }

    fn show(&self, name: &str, reading: &Reading) {
        report::message(format_args!("{name}: {reading}"));
        if reading.cautions().iter().any(is_about_a_column) {
            report::message("  --columns or --match states what each column means");
        }
        if self.once {
            let flips = reading.recurring_flips;
            report::message(format_args!("  left out {flips} flips that an earlier event had"));
        }
    }
}

fn is_about_a_column(caution: &burst_readers::Caution) -> bool {
    use burst_readers::Caution::{
        DoubtfulName, PossibleHeader, PossibleMemory, PossibleWord, SecondAddress,
    };
    matches!(
        caution,
        DoubtfulName(..)
            | PossibleHeader(_)
            | PossibleMemory(_)
            | PossibleWord(_)
            | SecondAddress(..)
    )
}

#[derive(clap::Args)]
#[command(next_help_heading = "Failure rates")]
pub(crate) struct MissionArgs {
    /// How often a block of the memory is hit, like 2/day, 1e-7/bit/day or 500FIT/Mbit
    #[arg(long, value_name = "RATE", requires_all = ["memory_bits", "scrub_interval"])]
    event_rate: Option<EventRate>,
    /// The cells of the memory, check cells included, like 1000000 or 64Mi
    #[arg(long, value_name = "BITS", requires = "event_rate", value_parser = bits)]
    memory_bits: Option<u64>,
    /// The time in which the whole memory is scrubbed once, like 10s or 2h
    #[arg(long, value_name = "TIME", requires = "event_rate", value_parser = humantime::parse_duration)]
    scrub_interval: Option<Duration>,
}

impl MissionArgs {
    pub(crate) fn mission(&self) -> Option<Mission> {
        Some(Mission {
            event_rate: self.event_rate?,
            memory_bits: self.memory_bits?,
            scrub_interval: self.scrub_interval?,
        })
    }
}

/// A size in bytes is refused, and not taken for one in bits.
fn bits(text: &str) -> Result<u64, &'static str> {
    let number = text.strip_suffix("bit").unwrap_or(text);
    let config = parse_size::Config::new().with_byte_suffix(parse_size::ByteSuffix::Deny);
    config.parse_size(number).map_err(|_| "give a number of bits, like 1000000, 64M or 64Mi")
}
