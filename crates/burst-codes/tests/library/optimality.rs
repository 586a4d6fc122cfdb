//! Claims of optimality, against a brute force that tries every linear code.

use crate::naive::{boxed, errors, request, within_box, word};
use burst_codes::bounds::Optimality;
use burst_codes::ndarray::Array2;
use burst_codes::{Code, Doubles, Effort, Minimize, Model, Pattern, Request, Shape, bounds};
use itertools::{Itertools, iproduct};
use std::collections::BTreeSet;

fn thorough(request: Request) -> Request {
    request.minimize(Minimize::Bits).effort(Effort::Thorough)
}

/// What a code must do, on any shape.
#[derive(Clone, Debug)]
struct Promises {
    model: Model,
    doubles: Option<Doubles>,
    window: Option<Shape>,
    patterns: Vec<Pattern>,
}

impl Promises {
    fn all() -> Vec<Self> {
        let drawn = |text| Pattern::parse_all(text).unwrap();
        let sparse = Model::Patterns(drawn("###\n\n#.#"));
        let models = [boxed("1"), Model::Linf(2), Model::Straight(3), boxed("3"), sparse];
        let doubles = [None, Some(Doubles::Detect), Some(Doubles::Correct)];
        let detected = [(None, vec![]), ("3".parse().ok(), vec![]), (None, drawn("###"))];
        let promises =
            |(model, doubles, (window, patterns))| Self { model, doubles, window, patterns };
        iproduct!(models, doubles, detected).map(promises).collect()
    }

    fn request(&self, shape: &str) -> Request {
        let mut request = request(shape, self.model.clone()).detect_patterns(self.patterns.clone());
        if let Some(doubles) = self.doubles {
            request = request.doubles(doubles);
        }
        if let Some(window) = &self.window {
            request = request.detect_box(window.clone());
        }
        request
    }

    /// No codeword may be the sum of an error to correct and another to correct or detect.
    fn has_code(&self, shape: &Shape, data_bits: u64) -> bool {
        let mut corrected = errors(shape, &self.model);
        let mut detected: BTreeSet<_> = errors(shape, &Model::Patterns(self.patterns.clone()));
        detected.extend(self.window.iter().flat_map(|window| within_box(shape, window)));
        let pairs = (0..shape.cells()).combinations(2);
        match self.doubles {
            Some(Doubles::Correct) => corrected.extend(pairs),
            Some(_) => detected.extend(pairs),
            None => {}
        }
        let as_word = |cells: &Vec<u64>| cells.iter().map(|cell| 1 << cell).sum::<usize>();
        let mut is_allowed = vec![true; 1 << shape.cells()];
        for (first, second) in iproduct!(&corrected, corrected.union(&detected)) {
            is_allowed[as_word(first) ^ as_word(second)] = false;
        }
        can_grow(&[0], data_bits, 1, &is_allowed)
    }
}

/// Whether `codewords` can take `more` generators, from `least` upward. It knows no parity-check matrix.
///
/// Every code has a basis whose highest bits ascend, and in which each word is the least of its coset.
fn can_grow(codewords: &[u32], more: u64, least: u32, is_allowed: &[bool]) -> bool {
    more == 0
        || (least..is_allowed.len() as u32 >> (more - 1)).any(|generator| {
            let coset = codewords.iter().map(|word| word ^ generator);
            coset.clone().all(|word| word >= generator && is_allowed[word as usize]) && {
                let larger: Vec<u32> = codewords.iter().copied().chain(coset).collect();
                can_grow(&larger, more - 1, (generator + 1).next_power_of_two(), is_allowed)
            }
        })
}

/// A verdict depends only on the code's check bits, so this stands in for a code that takes a search.
fn repetition_code(check_bits: u64) -> Code {
    let rows = check_bits as usize;
    let entry = |(row, cell)| u8::from(cell == 0 || cell == row + 1);
    let matrix = Array2::from_shape_fn((rows, rows + 1), entry);
    request(&(rows + 1).to_string(), boxed("1")).matrix(&matrix).build().unwrap()
}

/// The `fewest` check bits must be proved optimal, and one more must not. It gives the proof.
fn confirmed_proof(request: &Request, fewest: u64) -> Optimality {
    let [best, longer] = [fewest, fewest + 1].map(repetition_code);
    let searching = thorough(request.clone());
    assert_eq!(searching.optimality(&longer), Optimality::ShorterCodeExists, "{request:?}");
    assert_eq!(request.optimality(&longer), Optimality::Unknown, "{request:?}");
    let proof = searching.optimality(&best);
    assert!(proof.is_optimal(), "{request:?}");
    assert_eq!(request.optimality(&best).is_optimal(), proof == Optimality::MeetsBound);
    proof
}

fn assert_both_proofs_are_common(proofs: Vec<Optimality>) {
    let counts = proofs.into_iter().counts();
    assert!(counts.len() == 2 && counts.values().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn verdicts_on_a_shape_agree_with_brute_force() {
    let mut proofs = Vec::new();
    for (text, promises) in iproduct!(["5", "6", "7", "8", "2x4", "3x3"], Promises::all()) {
        let shape: Shape = text.parse().unwrap();
        let most_data = (1..).take_while(|&bits| promises.has_code(&shape, bits)).last();
        if let Some(data_bits) = most_data {
            proofs.push(confirmed_proof(&promises.request(text), shape.cells() - data_bits));
        }
    }
    assert_both_proofs_are_common(proofs);
}

#[test]
fn verdicts_on_a_word_agree_with_brute_force_on_every_shorter_word() {
    let mut proofs = Vec::new();
    for (data_bits, promises) in iproduct!(1..=4, Promises::all()) {
        let has_code = |&cells: &u64| promises.has_code(&Shape::new(&[cells]).unwrap(), data_bits);
        if let Some(cells) = (3..=9).find(has_code) {
            // Options that can only cost check bits must not change the verdict.
            let request = promises.request("1").invert(true).data_first(true).spare_bits(2);
            proofs.push(confirmed_proof(&request.grow_to_hold(data_bits, 0), cells - data_bits));
        }
    }
    assert_both_proofs_are_common(proofs);
}

#[test]
fn a_code_that_is_optimal_on_its_cells_need_not_be_so_for_its_data() {
    let code = request("8", boxed("1")).build().unwrap();
    assert_eq!((code.data_bits(), code.request().optimality(&code)), (4, Optimality::MeetsBound));
    assert_eq!(thorough(word(4, boxed("1"))).optimality(&code), Optimality::ShorterCodeExists);
}

#[test]
fn a_higher_weight_is_judged_as_the_box_that_it_equals() {
    let weighted = request("9", Model::Linf(3).with_weight(3).unwrap());
    let in_box = request("9", boxed("3"));
    let code = in_box.build().unwrap();
    assert!(thorough(weighted.clone()).optimality(&code).is_optimal());
    let longer = in_box.spare_bits(1).build().unwrap();
    assert_eq!(thorough(weighted).optimality(&longer), Optimality::ShorterCodeExists);
}

#[test]
fn hamming_and_extended_hamming_codes_meet_their_bounds() {
    let hamming = [1, 4, 5, 11, 12, 26].map(|data_bits| word(data_bits, boxed("1")));
    let extended = hamming.clone().map(|request| request.doubles(Doubles::Detect));
    for request in hamming.into_iter().chain(extended) {
        let code = request.build().unwrap();
        assert_eq!(request.optimality(&code), Optimality::MeetsBound, "{code}");
        assert!(bounds::detection(&code).is_none_or(|bound| bound == code.check_bits()), "{code}");
    }
}

#[test]
fn a_problem_too_large_for_the_search_stays_open() {
    let request = request("64x64", Model::Linf(3));
    let code = request.build().unwrap();
    assert_eq!(thorough(request).optimality(&code), Optimality::Unknown);
}
