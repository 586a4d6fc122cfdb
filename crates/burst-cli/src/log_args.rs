//! The options that say how logs are read, where their bits lie, and what memory they stand for.

use crate::files::Input;
use crate::report;
use anyhow::{Context, Result};
use burst_readers::{Caution, Columns, Log, LogOptions, Radix, Rule};
use burst_trials::{AddressBits, Doubt, EventRate, Layout, Mission};
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
#[command(next_help_heading = "Log")]
pub(crate) struct LogArgs {
    /// Beam-test logs, each a run of its own, or - for standard input
    #[arg(value_name = "LOG", required = true, help_heading = None)]
    pub(crate) logs: Vec<PathBuf>,
    /// The bits of a word; bit k of word w is cell w * BITS + k, counting k from the top with --bit-order msb [default: 32, or --data-bits]
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u32).range(1..=i64::from(Log::WORD_BITS)))]
    pub(crate) word_bits: Option<u32>,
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
    /// Says on standard error what was understood. A word has `data_bits` unless it is stated.
    pub(crate) fn read(&self, data_bits: Option<u64>) -> Result<Vec<Log>> {
        let mut options = LogOptions::default();
        let data_bits = data_bits.map(|bits| u32::try_from(bits).unwrap_or(u32::MAX));
        options.word_bits = self.word_bits.or(data_bits).unwrap_or(options.word_bits);
        options.radix = self.radix;
        options.columns.clone_from(&self.columns);
        options.rules.clone_from(&self.rules);
        options.written.clone_from(&self.written);

        let read = |path: &PathBuf| {
            let input = Input::open(path)?.with_progress("reading");
            let name = input.name().to_owned();
            let log = Log::read_or_suggest(input, &options).with_context(|| name.clone())?;
            report::message(format_args!("{name}: {}", log.reading()));
            if log.reading().cautions().iter().any(is_about_a_column) {
                report::message("  --columns or --match states what each column means");
            }
            let recurring = log.reading().recurring_flips;
            if self.once {
                report::message(format_args!(
                    "  left out {recurring} flips that an earlier event had"
                ));
                return Ok(log.first_flips());
            }
            if log.reading().has_many_recurring_flips() {
                report::message(format_args!(
                    "  caution: an earlier event had {recurring} of the flips too; for stuck bits or upsets that stay, pass --once"
                ));
            }
            Ok(log)
        };
        let logs = self.logs.iter().map(read).collect::<Result<_>>()?;
        if let Some(bits) = data_bits {
            report::message(format_args!("each {bits} logged bits are the data of one codeword"));
        }
        Ok(logs)
    }

    pub(crate) fn layout(&self) -> Layout {
        let mut layout = Layout::default();
        layout.byte_addresses = self.byte_addresses;
        layout.address_bits.clone_from(&self.address_bits);
        layout.column_mux = self.column_mux;
        layout.row_bits = self.row_bits;
        layout
    }
}

fn is_about_a_column(caution: &Caution) -> bool {
    use Caution::{DoubtfulName, PossibleHeader, PossibleMemory, PossibleWord, SecondAddress};
    matches!(
        caution,
        DoubtfulName(..)
            | PossibleHeader(_)
            | PossibleMemory(_)
            | PossibleWord(_)
            | SecondAddress(..)
    )
}

pub(crate) fn warn_of(doubts: &[Doubt]) {
    for doubt in doubts {
        let advice = match doubt {
            Doubt::RowBits(_) => "check --row-bits",
            Doubt::ByteAddresses => "if so, pass --byte-addresses",
            _ => "shapes across words mean little until --address-bits or --column-mux is stated",
        };
        report::message(format_args!("warning: {doubt}; {advice}"));
    }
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
