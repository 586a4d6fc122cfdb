//! Claims of optimality, against a brute force that tries every linear code.

use crate::naive::{boxed, errors, request, within_box, word};
use burst_codes::bounds::Optimality;
use burst_codes::{
    Class, Code, Construction, Doubles, Effort, Minimize, Model, Pattern, Request, Shape, bounds,
};
use itertools::{Itertools, iproduct};
use std::collections::{BTreeMap, BTreeSet};

fn thorough(request: Request) -> Request {
    request.minimize(Minimize::Bits).effort(Effort::Thorough)
}

/// The words that must not be codewords: the sums of an error to correct and one to correct or detect.
fn forbidden_words(shape: &Shape, like: &Code) -> BTreeSet<u32> {
    let mut corrected = errors(shape, like.model());
    let mut detected = errors(shape, &Model::Patterns(like.detect_patterns().to_vec()));
    detected.extend(like.detect_box().into_iter().flat_map(|window| within_box(shape, window)));
    let pairs = (0..shape.cells()).combinations(2);
    match like.doubles() {
        Some(Doubles::Correct) => corrected.extend(pairs),
        Some(_) => detected.extend(pairs),
        None => {}
    }
    let as_word = |cells: &Vec<u64>| cells.iter().map(|cell| 1 << cell).sum::<u32>();
    let sums = iproduct!(&corrected, corrected.union(&detected));
    sums.map(|(first, second)| as_word(first) ^ as_word(second)).filter(|&sum| sum != 0).collect()
}

/// Whether `codewords` can take `more` generators, from `least` upward. It knows no parity-check matrix.
fn can_grow(codewords: &[u32], more: u64, least: u32, is_allowed: &[bool]) -> bool {
    more == 0
        || (least..is_allowed.len() as u32).any(|generator| {
            let coset = codewords.iter().map(|word| word ^ generator);
            coset.clone().all(|word| word >= generator && is_allowed[word as usize]) && {
                let larger: Vec<u32> = codewords.iter().copied().chain(coset).collect();
                can_grow(&larger, more - 1, generator + 1, is_allowed)
            }
        })
}

fn has_code(shape: &Shape, data_bits: u64, like: &Code) -> bool {
    let forbidden = forbidden_words(shape, like);
    let is_allowed: Vec<bool> =
        (0..1 << shape.cells()).map(|word| !forbidden.contains(&word)).collect();
    can_grow(&[0], data_bits, 1, &is_allowed)
}

/// `base` with each kind of guarantee, and with options that can cost a check bit.
fn variants(base: &Request) -> Vec<Request> {
    let sparse = Pattern::parse_all("#.##").unwrap();
    let base = || base.clone();
    vec![
        base(),
        base().doubles(Doubles::Detect),
        base().doubles(Doubles::Correct),
        base().detect_box("3".parse().unwrap()),
        base().detect_patterns(sparse),
        base().invert(true),
        base().spare_bits(1),
        base().construction(Construction::Cyclic).doubles(Doubles::Detect),
    ]
}

fn models() -> [Model; 5] {
    let drawn = Model::Patterns(Pattern::parse_all("###\n\n#.#").unwrap());
    [boxed("1"), Model::Linf(2), Model::Straight(3), boxed("3"), drawn]
}

/// Holds the verdicts with and without the search against the truth, and gives the one with it.
fn confirmed_verdict(request: &Request, code: &Code, has_shorter: bool) -> Optimality {
    let verdict = thorough(request.clone()).optimality(code);
    assert_eq!(verdict == Optimality::ShorterCodeExists, has_shorter, "{code}");
    assert_eq!(verdict.is_optimal(), !has_shorter, "{code}");
    let quick = if verdict == Optimality::MeetsBound { verdict } else { Optimality::Unknown };
    assert_eq!(request.optimality(code), quick, "{code}");
    verdict
}

fn assert_each_verdict_occurs(verdicts: Vec<Optimality>) {
    let counts: BTreeMap<_, _> =
        verdicts.iter().map(|verdict| format!("{verdict:?}")).counts().into_iter().collect();
    assert!(counts.len() == 3 && counts.values().all(|&count| count >= 3), "{counts:?}");
}

#[test]
fn verdicts_on_a_shape_agree_with_brute_force() {
    let mut verdicts = Vec::new();
    for (shape, model) in iproduct!(["6", "7", "8", "9", "2x4", "3x3"], models()) {
        for request in variants(&request(shape, model)) {
            let Ok(code) = request.build() else { continue };
            let has_shorter = has_code(code.shape(), code.data_bits() + 1, &code);
            verdicts.push(confirmed_verdict(&request, &code, has_shorter));
        }
    }
    assert_each_verdict_occurs(verdicts);
}

#[test]
fn verdicts_on_a_word_agree_with_brute_force_on_every_shorter_word() {
    // The widest drawn pattern has four cells, and a request grows at least so long.
    const SHORTEST: u64 = 4;
    let mut verdicts = Vec::new();
    for (data_bits, model) in iproduct!(2..=4, models()) {
        for request in variants(&word(data_bits, model)) {
            let Some(code) = request.build().ok().filter(|code| code.cells() <= 11) else {
                continue;
            };
            let has_shorter = (SHORTEST..data_bits + u64::from(code.check_bits()))
                .any(|cells| has_code(&Shape::new(&[cells]).unwrap(), data_bits, &code));
            verdicts.push(confirmed_verdict(&request, &code, has_shorter));
        }
    }
    assert_each_verdict_occurs(verdicts);
}

#[test]
fn a_code_that_is_optimal_on_its_cells_need_not_be_so_for_its_data() {
    let code = request("8", boxed("1")).build().unwrap();
    assert_eq!((code.data_bits(), code.request().optimality(&code)), (4, Optimality::MeetsBound));
    assert_eq!(thorough(word(4, boxed("1"))).optimality(&code), Optimality::ShorterCodeExists);
}

#[test]
fn a_higher_weight_is_judged_as_the_box_that_it_equals() {
    for shape in ["8", "9", "10"] {
        let [weighted, in_box] =
            [Model::Linf(3).with_weight(3).unwrap(), boxed("3")].map(|model| {
                let request = request(shape, model).spare_bits(1);
                thorough(request.clone()).optimality(&request.build().unwrap())
            });
        assert_eq!([weighted, in_box], [Optimality::ShorterCodeExists; 2]);
    }
    let weighted = thorough(request("9", Model::Linf(3).with_weight(3).unwrap()));
    assert!(weighted.optimality(&request("9", boxed("3")).build().unwrap()).is_optimal());
}

#[test]
fn hamming_and_extended_hamming_codes_meet_their_bounds() {
    for (data_bits, class) in iproduct!([1, 4, 5, 11, 12, 26, 27, 32], [Class::Sec, Class::SecDed])
    {
        let request = Request::word(data_bits, class);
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
