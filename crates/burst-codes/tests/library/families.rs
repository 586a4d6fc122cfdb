//! `cyclic` and `lattice`, boxes, pattern lists and spare bits.

use crate::naive::{Enumeration, boxed, request, sum_of_columns};
use crate::proofs::prove;
use burst_codes::{Bursts, Code, Construction, Effort, Error, Model, Outcome, Pattern, Shape};
use itertools::{Itertools, iproduct};
use std::collections::HashSet;

fn auto(shape: &str, model: Model) -> Code {
    Code::new(shape.parse().unwrap(), model).unwrap()
}

#[test]
fn check_bits_reach_their_marks() {
    for (shape, model, most) in [
        ("72", Model::Linf(3), 8),
        ("64x64", Model::Linf(3), 17),
        ("101x32", Model::Linf(3), 16),
        ("64x64", Model::Straight(4), 15),
        ("256x256", Model::Linf(8), 25),
        ("1024x1024", Model::Linf(3), 24),
        ("16x16x16", Model::Linf(3), 20),
        ("72", boxed("3"), 9),
        ("16x32", boxed("2x2"), 13),
        ("16x32", boxed("2x3"), 17),
    ] {
        let code = auto(shape, model);
        assert!(code.check_bits() <= most, "{code} has {}", code.check_bits());
    }
}

#[test]
fn boxes_and_lists_are_corrected() {
    for (shape, window) in [
        ("72", "3"),
        ("9x11", "2x2"),
        ("16x32", "2x3"),
        ("1x50", "2x3"),
        ("40x2", "3x3"),
        ("4x5x6", "2x2"),
        ("5x4x4", "2x1x2"),
    ] {
        prove(&auto(shape, boxed(window)));
    }
    let drawn = Pattern::parse_all("#.\n.#\n\n.#.\n###\n.#.\n\n#.......#").unwrap();
    for shape in ["9x9", "3x40", "3x4x10"] {
        prove(&auto(shape, Model::Patterns(drawn.clone())));
    }
    prove(&auto("31", Model::Patterns(vec![])));
}

#[test]
fn a_box_holds_exactly_the_sets_that_fit_in_it() {
    let shape: Shape = "3x5".parse().unwrap();
    let are_close =
        |(a, b): (&u64, &u64)| (a / 5).abs_diff(b / 5) < 2 && (a % 5).abs_diff(b % 5) < 3;
    let fits = |cells: &Vec<u64>| iproduct!(cells, cells).all(are_close);
    let expected: HashSet<_> = (0..15).powerset().filter(fits).collect();
    let bursts = Bursts::new(&shape, &boxed("2x3")).unwrap();
    assert_eq!(bursts.count(), expected.len() as u128);
    assert_eq!(bursts.iter().map(|burst| burst.cells().to_vec()).collect::<HashSet<_>>(), expected);
    assert_eq!(Bursts::new(&"64x64".parse().unwrap(), &boxed("2x3")).unwrap().count(), 172_872);
}

/// Whether the columns `x^cell` modulo `modulus` give each error of `model` its own syndrome.
fn is_valid_by_brute_force(shape: &Shape, model: &Model, modulus: u64) -> bool {
    let times_x = |&a: &u64| Some((a << 1).min(a << 1 ^ modulus));
    let columns = std::iter::successors(Some(1), times_x).take(shape.cells() as usize);
    Enumeration::new(shape, model, columns.collect()).holds(shape, None, None)
}

#[test]
fn the_cyclic_proof_agrees_with_brute_force() {
    let shape = "29".parse().unwrap();
    let mut verdicts = [0; 2];
    for (main, cofactor) in iproduct!((33..512_u64).step_by(2), (1..16_u64).step_by(2)) {
        let product =
            (0..4).fold(0, |product, bit| product ^ ((cofactor >> bit & 1) * (main << bit)));
        let spec = format!("cyclic:shape=29:model=linf:burst=3:poly={main}:cofactor={cofactor}");
        let is_valid = match spec.parse::<Code>() {
            Ok(code) => {
                assert!(code.bursts().iter().all(|burst| code.corrects(&burst)), "{spec}");
                true
            }
            Err(Error::Unproved(_)) => false,
            Err(_) => continue,
        };
        assert_eq!(is_valid, is_valid_by_brute_force(&shape, &Model::Linf(3), product), "{spec}");
        verdicts[usize::from(is_valid)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn every_lattice_spec_that_passes_its_proof_is_valid() {
    let mut verdicts = [0; 2];
    for (colours, degree, stride) in iproduct!(8..=16, 1..=5, 7..16) {
        let code = format!("lattice:shape=6x7:model=linf:burst=2:colours={colours}:degree={degree}:strides={stride},1").parse::<Code>();
        assert!(matches!(code, Ok(_) | Err(Error::Unproved(_))), "{code:?}");
        code.iter().for_each(prove);
        verdicts[usize::from(code.is_ok())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn each_spare_bit_about_halves_the_miscorrections() {
    for construction in [Construction::Cyclic, Construction::LinfLong] {
        let counts = [0, 1, 2, 3, 4].map(|spare| {
            let request = request("20x20", Model::Linf(2)).construction(construction);
            let code = request.spare_bits(spare).build().unwrap();
            prove(&code);
            let pairs = (0..400).flat_map(|a| (0..a).map(move |b| [b, a]));
            let wrong = pairs.filter(|pair| match code.locate(sum_of_columns(&code, *pair)) {
                Outcome::Corrected(burst) => burst.cells() != pair,
                outcome => outcome == Outcome::Clean,
            });
            (code.check_bits(), wrong.count() as f64)
        });
        let halves = |pair: &[(u32, f64)]| {
            pair[1].0 == pair[0].0 + 1 && (0.42..0.58).contains(&(pair[1].1 / pair[0].1))
        };
        assert!(counts.windows(2).all(halves), "{construction}: {counts:?}");
    }
}

#[test]
fn a_thorough_search_saves_a_bit_and_reports_progress() {
    let (sender, receiver) = std::sync::mpsc::channel();
    let report = move |bits, share| sender.send((bits, share)).unwrap();
    let request = request("64x64x64", Model::L1(4)).effort(Effort::Thorough);
    let code = request.on_progress(report).build().unwrap();
    assert_eq!([code.check_bits(), auto("64x64x64", Model::L1(4)).check_bits()], [24, 25]);
    let reports: Vec<_> = receiver.try_iter().collect();
    assert!(!reports.is_empty() && reports.iter().all(|&(bits, share)| bits <= 24 && share <= 1.0));
}
