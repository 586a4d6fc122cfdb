//! SEC-DED words, interleaved so that no error of a model hits one of them twice.
//!
//! The cell in row r and column c belongs to the word `(shift * r + c) mod words`.

use crate::Error;
use crate::fate::{Fate, fate};
use crate::plane::rows_and_columns;
use burst_codes::{Baseline, Code, Model, Pattern, Shape};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The most words that are tried to match a fitted code.
const MOST_MATCHED_WORDS: u64 = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interleaved {
    rows: u64,
    columns: u64,
    pub(crate) words: u64,
    shift: u64,
}

impl Interleaved {
    pub(crate) const NAME: &'static str = "interleaved SEC-DED";

    /// The fewest words, and at least two, for the model of a code of one or two axes.
    pub(crate) fn like(code: &Code) -> Self {
        let [rows, columns] = rows_and_columns(code.shape());
        let boxed =
            |[height, width]: [u64; 2]| Self { rows, columns, words: height * width, shift: width };
        let patterns = match (code.model().patterns(code.shape()), code.model()) {
            (Ok(patterns), _) => patterns,
            // The patterns are too many to list, so take their bounding box.
            (_, &(Model::Linf(burst) | Model::L1(burst) | Model::Straight(burst))) => {
                return boxed([rows, columns].map(|side| side.min(burst.into())));
            }
            _ => return boxed([rows, columns]),
        };

        let steps: BTreeSet<[i64; 2]> = patterns.iter().flat_map(steps_within).collect();
        let mut all = (2..rows * columns).flat_map(|words| Self::all(code.shape(), words));
        all.find(|one| one.separates_all(&steps)).unwrap_or_else(|| boxed([rows, columns]))
    }

    /// The fewest words that correct `wanted` of the blocks that these shapes hit.
    pub(crate) fn correcting<'a>(
        code: &Code,
        shapes: impl Iterator<Item = (&'a Pattern, u64)>,
        wanted: u64,
    ) -> Self {
        let all = (2..=MOST_MATCHED_WORDS).flat_map(|words| Self::all(code.shape(), words));
        let mut corrected: Vec<(Self, u64)> = all.map(|one| (one, 0)).collect();
        for (pattern, blocks) in shapes {
            let steps = steps_within(pattern);
            let separating = corrected.iter_mut().filter(|(one, _)| one.separates_all(&steps));
            separating.for_each(|(_, count)| *count += blocks);
        }
        let enough = corrected.into_iter().filter(|&(_, count)| count >= wanted);
        let best = enough.min_by_key(|&(one, count)| (one.words, Reverse(count)));
        best.map_or_else(|| Self::like(code), |(one, _)| one)
    }

    fn all(shape: &Shape, words: u64) -> impl Iterator<Item = Self> + use<> {
        let [rows, columns] = rows_and_columns(shape);
        let shifts = 0..if rows > 1 { words } else { 1 };
        shifts.map(move |shift| Self { rows, columns, words, shift })
    }

    /// Whether each of these steps leads to another word.
    fn separates_all<'a>(&self, steps: impl IntoIterator<Item = &'a [i64; 2]>) -> bool {
        let (shift, words) = (self.shift as i64, self.words as i64);
        steps.into_iter().all(|[down, across]| (shift * down + across) % words != 0)
    }

    pub(crate) fn check_bits(&self) -> u32 {
        (0..self.words).filter_map(|word| self.sec_ded(word)).map(|code| code.check_bits()).sum()
    }

    /// `None` for a word that has no cell.
    fn sec_ded(&self, word: u64) -> Option<Baseline> {
        Some(Baseline::sec_ded(&Shape::new(&[self.cells_above(word, self.rows)]).ok()?))
    }

    /// A block is corrected if all its words are, and detected if any is.
    pub(crate) fn fate(&self, error: &[u64], is_detect_only: bool) -> Result<Fate, Error> {
        let mut cells = error.to_vec();
        cells.sort_by_key(|&cell| self.word(cell));
        let mut worst = Fate::Clean;
        for hit in cells.chunk_by(|&one, &other| self.word(one) == self.word(other)) {
            match self.fate_of_word(hit, is_detect_only)? {
                Fate::Detected => return Ok(Fate::Detected),
                fate if worst != Fate::Miscorrected => worst = fate,
                _ => {}
            }
        }
        Ok(worst)
    }

    fn fate_of_word(&self, cells: &[u64], is_detect_only: bool) -> Result<Fate, Error> {
        Ok(match cells.len() {
            1 if !is_detect_only => Fate::Corrected,
            1 | 2 => Fate::Detected,
            flips if is_detect_only && flips % 2 == 1 => Fate::Detected,
            _ => {
                let word = self.word(cells[0]);
                let place = |&cell: &u64| {
                    self.cells_above(word, cell / self.columns) + cell % self.columns / self.words
                };
                let error: Vec<u64> = cells.iter().map(place).collect();
                fate(&error, &self.sec_ded(word).expect("it was hit").outcome(&error)?)
            }
        })
    }

    fn word(&self, cell: u64) -> u64 {
        (self.shift * (cell / self.columns) + cell % self.columns) % self.words
    }

    /// The cells of `word` in the rows before `row`.
    fn cells_above(&self, word: u64, row: u64) -> u64 {
        let in_row = |row: u64| {
            let first = (word + self.words - self.shift * row % self.words) % self.words;
            self.columns.saturating_sub(first).div_ceil(self.words)
        };
        // The rows repeat after as many as there are words.
        let like = |first: u64| (row - first).div_ceil(self.words) * in_row(first);
        (0..row.min(self.words)).map(like).sum()
    }
}

/// The rows down and the columns across from each cell of a pattern to each later one.
fn steps_within(pattern: &Pattern) -> Vec<[i64; 2]> {
    let width = rows_and_columns(pattern.extent())[1] as i64;
    let cells: Vec<i64> = pattern.cells().iter().map(|&cell| cell as i64).collect();
    let later = |(index, &from): (usize, &i64)| {
        cells[index + 1..]
            .iter()
            .map(move |to| [to / width - from / width, to % width - from % width])
    };
    cells.iter().enumerate().flat_map(later).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use burst_codes::Outcome;

    fn code(shape: &str, model: Model) -> Code {
        Code::new(shape.parse().unwrap(), model).unwrap()
    }

    #[test]
    fn it_has_the_textbook_words_and_corrects_the_model() {
        let apart = Model::Patterns(Pattern::parse_all("#.......#").unwrap());
        for (code, words, check_bits) in [
            (code("16x32", Model::Box("2x3".parse().unwrap())), 6, 48),
            (code("64x64", Model::Linf(3)), 9, 90),
            (code("16x16", Model::L1(3)), 5, 35),
            (code("72", Model::Linf(2)), 2, 14),
            (code("96", apart), 3, 18),
        ] {
            let interleaved = Interleaved::like(&code);
            assert_eq!((interleaved.words, interleaved.check_bits()), (words, check_bits));
            for burst in code.model_bursts().iter().skip(1) {
                assert_eq!(interleaved.fate(burst.cells(), false).unwrap(), Fate::Corrected);
            }
        }
    }

    #[test]
    fn its_fates_are_those_of_the_words_listed_cell_by_cell() {
        let interleaved = Interleaved::like(&code("7x9", Model::L1(2)));
        let of_word = |word, error: &[u64]| {
            let cells: Vec<u64> = (0..63).filter(|&cell| interleaved.word(cell) == word).collect();
            let hit = (0..).zip(&cells).filter(|(_, cell)| error.contains(cell));
            let hit: Vec<u64> = hit.map(|(place, _)| place).collect();
            let sec_ded = Baseline::sec_ded(&Shape::new(&[cells.len() as u64]).unwrap());
            let outcome = sec_ded.outcome(&hit).unwrap();
            (fate(&hit, &outcome), outcome != Outcome::Clean)
        };
        for seed in 1..20_000_u64 {
            let mask =
                [3, 5, 7].map(|power| seed.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(power));
            let error: Vec<u64> =
                (0..63).filter(|cell| (mask[0] & mask[1] & mask[2]) >> cell & 1 == 1).collect();
            let words = [0, 1].map(|word| of_word(word, &error));
            let ranked = [Fate::Detected, Fate::Miscorrected, Fate::Corrected, Fate::Clean];
            let worst = ranked.into_iter().find(|&fate| words.iter().any(|word| word.0 == fate));
            assert_eq!(interleaved.fate(&error, false).ok(), worst);
            let is_seen = words.iter().any(|word| word.1);
            assert_eq!(interleaved.fate(&error, true).unwrap() == Fate::Detected, is_seen);
        }
    }
}
