//! Random combinations of options, in every language. They find faults that the fixed designs miss.

use super::{Check, Generated, c, rtl};
use anyhow::{Context, Result, bail};
use burst_codes::{Code, Construction};
use burst_generate::{Architecture, Language, limits};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::path::Path;
use std::process::Command;

/// Many requests name no code, such as a construction with a model that it does not serve.
const DRAWS_FOR_A_CODE: usize = 100;
/// The exit status of the command when it refuses a request.
const REFUSED: i32 = 2;

/// These keep a request to a few seconds. Simulating and proving a combinational circuit is slowest.
const COMBINATIONAL_CELLS: u64 = 80;
const SEQUENTIAL_CELLS: u64 = 300;
const C_CELLS: u64 = 1500;
/// Some requests stay below this, where a code has about one data bit and a check about one cell.
const TINY_CELLS: u64 = 12;
/// The search for a `table` code is slow on more.
const TABLE_CELLS: u64 = 48;

/// Faults gather at 1, at powers of two and beside them.
const LENGTHS: [u64; 17] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 16, 17, 31, 32, 33, 64];
const WORD_BITS: [u64; 16] = [1, 2, 3, 5, 7, 8, 8, 12, 16, 16, 24, 32, 33, 64, 128, 1032];

#[derive(clap::Args)]
pub(super) struct Sweep {
    /// The seed of the sweep's first request; each further request takes the next number
    #[arg(long, value_name = "N", default_value_t = 0)]
    sweep_seed: u64,
    /// The number of random requests
    #[arg(long, value_name = "N", default_value_t = 80)]
    sweep_count: u64,
}

impl Sweep {
    pub(super) fn checks<'a>(&self, burst: &'a Path, languages: &[Language]) -> Vec<Check<'a>> {
        let seeds = (0..self.sweep_count).map(|number| self.sweep_seed.wrapping_add(number));
        let check = |seed: u64| -> Option<Check<'a>> {
            let language = Language::ALL[(seed % Language::ALL.len() as u64) as usize];
            let title = format!("sweep, seed {seed}, {}", language.name());
            let check = move || try_request(burst, language, seed);
            languages.contains(&language).then(|| (title, Box::new(check) as _))
        };
        seeds.filter_map(check).collect()
    }
}

/// Once there is a code, `generate` has no reason to refuse.
fn try_request(burst: &Path, language: Language, seed: u64) -> Result<String> {
    let mut random = Random(Xoshiro256PlusPlus::seed_from_u64(seed));
    let architecture = (language != Language::C).then(|| random.pick(Architecture::ALL));
    for _ in 0..DRAWS_FOR_A_CODE {
        let code_flags = random.code_flags(architecture);
        let Some(code) = code_for(burst, &code_flags)? else { continue };
        if language == Language::C && code.check_bits() > limits::C_CHECK_BITS {
            continue;
        }
        let flags = random.generator_flags(language, architecture);
        // The spec saves a second search.
        let options = format!("--code {}{flags}", code.spec());
        let found = match language {
            Language::C => c::host::prove(burst, &options),
            _ => Generated::new(burst, language, &options).and_then(|design| rtl::check(&design)),
        };
        let request = format!("{}{flags}", code_flags.trim_start());
        return found.map(|found| format!("{request}: {found}")).context(request);
    }
    bail!("none of {DRAWS_FOR_A_CODE} requests gives a code")
}

/// `None` if the command refuses the request.
fn code_for(burst: &Path, flags: &str) -> Result<Option<Code>> {
    let output =
        Command::new(burst).args(["plan", "--json"]).args(flags.split_whitespace()).output()?;
    match output.status.code() {
        Some(0) => {
            let report: serde_json::Value = serde_json::from_slice(&output.stdout)?;
            Ok(Some(report["spec"].as_str().context("no spec")?.parse()?))
        }
        Some(REFUSED) => Ok(None),
        _ => bail!("plan{flags} failed: {}", String::from_utf8_lossy(&output.stderr)),
    }
}

/// Draws flags, each with a space before it. An architecture of `None` stands for C.
struct Random(Xoshiro256PlusPlus);

impl Random {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *choices.choose(&mut self.0).expect("there are choices")
    }

    fn one_in(&mut self, times: u32) -> bool {
        self.0.random_ratio(1, times)
    }

    /// One of `flags` once in so many `times`, and otherwise nothing.
    fn sometimes(&mut self, times: u32, flags: &[&str]) -> String {
        if self.one_in(times) { format!(" {}", self.pick(flags)) } else { String::new() }
    }

    fn lengths(&mut self, most_cells: u64) -> Vec<u64> {
        loop {
            let axes = self.pick(&[1, 1, 2, 2, 2, 3]);
            let lengths: Vec<u64> = match axes {
                1 if self.one_in(2) => vec![self.0.random_range(1..=most_cells)],
                _ => (0..axes).map(|_| self.pick(&LENGTHS)).collect(),
            };
            if lengths.iter().product::<u64>() <= most_cells {
                return lengths;
            }
        }
    }

    fn code_flags(&mut self, architecture: Option<Architecture>) -> String {
        let is_tiny = self.one_in(3);
        let lengths = self.lengths(match architecture {
            _ if is_tiny => TINY_CELLS,
            None => C_CELLS,
            Some(Architecture::Combinational) => COMBINATIONAL_CELLS,
            Some(_) => SEQUENTIAL_CELLS,
        });
        let shape: Vec<String> = lengths.iter().map(u64::to_string).collect();
        let mut flags = format!(" --shape {}", shape.join("x"));
        flags += &if self.one_in(3) {
            format!(" --box {}", self.pick(&["1", "2", "3", "4", "2x1", "2x2", "2x3"]))
        } else {
            let model = self.pick(&["linf", "l1", "straight"]);
            format!(" --model {model} --burst {}", self.pick(&[1, 2, 2, 3, 3, 4]))
        };

        let is_small = lengths.iter().product::<u64>() <= TABLE_CELLS;
        let construction = match architecture {
            Some(Architecture::Scrubber) => Construction::Cyclic,
            _ if self.one_in(4) => Construction::Cyclic,
            _ if is_small && self.one_in(4) => Construction::Table,
            _ => self.pick(Construction::ALL),
        };
        if construction != Construction::Table || is_small {
            flags += &format!(" --construction {construction}");
        }
        if construction == Construction::Table && is_small {
            flags += &self.sometimes(2, &["--minimize gates", "--minimize miscorrection"]);
        }
        if matches!(construction, Construction::Cyclic | Construction::Table) {
            flags += &self.sometimes(3, &["--doubles detect", "--doubles correct"]);
            flags += &self.sometimes(6, &["--detect-box 4", "--detect-box 5", "--detect-box 2x3"]);
        }
        flags += &self.sometimes(4, &["--spare-bits 1", "--spare-bits 3", "--spare-bits 17"]);
        flags += &self.sometimes(3, &["--invert"]);
        flags + &self.sometimes(3, &["--bit-order msb"])
    }

    fn generator_flags(
        &mut self,
        language: Language,
        architecture: Option<Architecture>,
    ) -> String {
        let mut flags = self.sometimes(5, &["--detect-only"]);
        let Some(architecture) = architecture else { return flags };
        flags += &format!(" --arch {architecture}");
        if architecture == Architecture::Combinational {
            flags += &self.sometimes(2, &["--corrected-codeword"]);
            if self.one_in(2) {
                flags += &format!(" --stages {}", self.0.random_range(1..=limits::STAGES));
            } else if language != Language::Vhdl {
                flags += " --proof";
            }
        } else {
            flags += &format!(" --word-bits {}", self.pick(&WORD_BITS));
        }
        if architecture != Architecture::Scrubber {
            flags += &self.sometimes(3, &["--inject"]);
        }
        flags + &self.sometimes(8, &["--fusesoc"])
    }
}
