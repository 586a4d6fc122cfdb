//! Draws the flags of a request.

use burst_codes::{Class, Construction};
use burst_generate::{Architecture, Language, limits};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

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

/// The data bits of a code with its data first, few enough for a quick search.
const WORD_DATA_BITS: [u64; 7] = [1, 2, 4, 7, 8, 11, 16];

/// The files that `--detect-patterns` may name. `##` is corrected by most models.
pub(super) const PATTERN_FILES: [(&str, &str); 3] = [
    ("runs", "##\n\n###\n\n####\n"),
    ("gaps", "#.##\n\n#...#\n"),
    ("corners", "##\n#.\n\n#.#\n.#.\n"),
];

/// Draws flags, each with a space before it. An architecture of `None` stands for C.
pub(super) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(super) fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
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

    /// All flags of a code but `--invert-mask`.
    pub(super) fn code_flags(&mut self, architecture: Option<Architecture>) -> String {
        // A word is a `table` code, which a scrubber does not take. Its search takes a second, and so
        // it is drawn rarely.
        let mut flags = if architecture != Some(Architecture::Scrubber) && self.one_in(24) {
            self.word_flags()
        } else {
            self.array_flags(architecture)
        };
        flags += &self.sometimes(
            4,
            &["--spare-bits 1", "--spare-bits 3", "--spare-bits 17", "--spare-bits 40"],
        );
        flags += &self.sometimes(2, &["--invert", "--erased"]);
        flags + &self.sometimes(3, &["--bit-order msb"])
    }

    /// Sometimes a mask for `--invert-mask`, with its highest possible bit set.
    pub(super) fn mask(&mut self, check_bits: u32) -> Option<u64> {
        let unused_bits = u64::BITS.saturating_sub(check_bits);
        self.one_in(3).then(|| (self.0.random::<u64>() | 1 << (u64::BITS - 1)) >> unused_bits)
    }

    fn patterns_to_detect(&mut self) -> String {
        let (file, _) = self.pick(&PATTERN_FILES);
        self.sometimes(3, &[&format!("--detect-patterns {file}")])
    }

    /// A code with its data first.
    fn word_flags(&mut self) -> String {
        let errors = if self.0.random_ratio(3, 4) {
            format!("--class {}", self.pick(Class::ALL))
        } else {
            format!("--data-first {}", self.pick(&["--box 2", "--burst 3", "--burst 3 --weight 3"]))
        };
        format!(" {errors} --data-bits {}", self.pick(&WORD_DATA_BITS)) + &self.patterns_to_detect()
    }

    fn array_flags(&mut self, architecture: Option<Architecture>) -> String {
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
                + &self.sometimes(3, &["--weight 3", "--weight 3", "--weight 4"])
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
            flags += &self.sometimes(2, &["--data-first"]);
        }
        if matches!(construction, Construction::Cyclic | Construction::Table) {
            flags += &self.sometimes(3, &["--doubles detect", "--doubles correct"]);
            flags += &self.sometimes(6, &["--detect-box 4", "--detect-box 5", "--detect-box 2x3"]);
            flags += &self.patterns_to_detect();
        }
        flags
    }

    pub(super) fn generator_flags(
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
