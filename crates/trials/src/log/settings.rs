//! Reads the logs of a job.

use super::layout::Layout;
use crate::{Caution, Error, Progress};
use burst_readers::{Columns, Log, LogOptions, Radix, Reading, Rule};
use std::io::{self, Read};

/// What the user states about the logs of a job. The rest is told from each log itself.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The bits of a word. The default is 32, or the data bits if each word is a codeword's data.
    pub word_bits: Option<u32>,
    /// As for [`LogOptions::radix`].
    pub radix: Option<Radix>,
    /// As for [`LogOptions::columns`].
    pub columns: Option<Columns>,
    /// As for [`LogOptions::rules`].
    pub rules: Vec<Rule>,
    /// As for [`LogOptions::written`].
    pub written: Option<String>,
    /// Count a cell only in the first event that has it: for stuck bits, and upsets that stay.
    pub once: bool,
    /// Where the logged bits lie.
    pub layout: Layout,
}

#[derive(Default)]
pub(crate) struct Logs {
    pub(crate) logs: Vec<Log>,
    pub(crate) readings: Vec<(String, Reading)>,
    pub(crate) cautions: Vec<Caution>,
}

impl Logs {
    /// Tells `progress` of each caution, and keeps it for the report.
    pub(crate) fn warn(
        &mut self,
        cautions: impl IntoIterator<Item = Caution>,
        progress: impl Fn(Progress<'_>),
    ) {
        for caution in cautions {
            progress(Progress::Caution(&caution));
            self.cautions.push(caution);
        }
    }
}

impl Settings {
    /// Reads one log after the other. With `data_bits`, the logged words are the data of codewords.
    pub(crate) fn read(
        &self,
        sources: impl IntoIterator<Item = io::Result<(String, impl Read)>>,
        data_bits: Option<u64>,
        progress: impl Fn(Progress<'_>),
    ) -> Result<Logs, Error> {
        let mut options = LogOptions::default();
        let data_word_bits = data_bits.map(|bits| u32::try_from(bits).unwrap_or(u32::MAX));
        options.word_bits = self.word_bits.or(data_word_bits).unwrap_or(options.word_bits);
        options.radix = self.radix;
        options.columns.clone_from(&self.columns);
        options.rules.clone_from(&self.rules);
        options.written.clone_from(&self.written);

        let mut all = Logs::default();
        for source in sources {
            let (name, source) = source.map_err(Error::Open)?;
            let log = Log::read_or_suggest(source, &options)
                .map_err(|refusal| Error::Log(name.clone(), Box::new(refusal)))?;
            let reading = log.reading().clone();
            progress(Progress::Read { name: &name, reading: &reading });
            let named = |caution| Caution::Reading(name.clone(), caution);
            all.warn(reading.cautions().into_iter().map(named), &progress);
            if !self.once && reading.has_many_recurring_flips() {
                all.warn(
                    [Caution::RecurringFlips(name.clone(), reading.recurring_flips)],
                    &progress,
                );
            }
            all.logs.push(if self.once { log.first_flips() } else { log });
            all.readings.push((name, reading));
        }
        if let Some(bits) = data_bits {
            progress(Progress::DataWords(bits));
        }
        Ok(all)
    }
}
