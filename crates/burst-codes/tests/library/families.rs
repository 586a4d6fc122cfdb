//! `cyclic` and `lattice`, boxes, pattern lists and spare bits.

use crate::naive::sum_of_columns;
use crate::proofs::prove;
use burst_codes::{
    Bursts, Code, Construction, Effort, Error, Model, Outcome, Pattern, Request, Shape,
};
use std::collections::HashSet;

fn auto(shape: &str, model: Model) -> Code {
    Code::new(shape.parse().unwrap(), model).unwrap()
}

fn boxed(window: &str) -> Model {
    Model::Box(window.parse().unwrap())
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
    ["9x9", "3x40", "3x4x10"]
        .iter()
        .for_each(|shape| prove(&auto(shape, Model::Patterns(drawn.clone()))));
    prove(&auto("31", Model::Patterns(vec![])));
}

#[test]
fn a_box_holds_exactly_the_sets_that_fit_in_it() {
    let shape: Shape = "3x5".parse().unwrap();
    let cells_of = |set: u32| (0..15).filter(|cell| set >> cell & 1 == 1).collect::<Vec<u64>>();
    let fits = |cells: &Vec<u64>| {
        cells.iter().all(|a| {
            cells.iter().all(|b| (a / 5).abs_diff(b / 5) < 2 && (a % 5).abs_diff(b % 5) < 3)
        })
    };
    let expected: HashSet<_> = (0..1 << 15).map(cells_of).filter(fits).collect();
    let bursts = Bursts::new(&shape, &boxed("2x3")).unwrap();
    assert_eq!(bursts.count(), expected.len() as u128);
    assert_eq!(bursts.iter().map(|burst| burst.cells().to_vec()).collect::<HashSet<_>>(), expected);
    assert_eq!(Bursts::new(&"64x64".parse().unwrap(), &boxed("2x3")).unwrap().count(), 172_872);
}

/// Whether the columns `x^cell` modulo `modulus` give each error of `bursts` its own syndrome.
fn is_valid_by_brute_force(bursts: &Bursts, cells: usize, modulus: u64) -> bool {
    let next = |&a: &u64| {
        Some(if (a << 1).checked_ilog2() == Some(modulus.ilog2()) {
            a << 1 ^ modulus
        } else {
            a << 1
        })
    };
    let columns: Vec<u64> = std::iter::successors(Some(1), next).take(cells).collect();
    let mut seen = HashSet::new();
    bursts.iter().all(|burst| {
        seen.insert(burst.cells().iter().fold(0, |sum, &cell| sum ^ columns[cell as usize]))
    })
}

#[test]
fn the_cyclic_proof_agrees_with_brute_force() {
    let bursts = Bursts::new(&"29".parse().unwrap(), &Model::Linf(3)).unwrap();
    let mut verdicts = [0; 2];
    for (main, cofactor) in
        (33..512_u64).step_by(2).flat_map(|main| (1..16_u64).step_by(2).map(move |h| (main, h)))
    {
        let product =
            (0..4).fold(0, |product, bit| product ^ ((cofactor >> bit & 1) * (main << bit)));
        let is_valid =
            match format!("cyclic:shape=29:model=linf:burst=3:poly={main}:cofactor={cofactor}")
                .parse::<Code>()
            {
                Ok(code) => {
                    code.bursts().iter().all(|burst| code.corrects(&burst))
                        || panic!("{code} passed its proof")
                }
                Err(Error::Unproved(_)) => false,
                Err(_) => continue,
            };
        assert_eq!(
            is_valid,
            is_valid_by_brute_force(&bursts, 29, product),
            "{main:#x} times {cofactor:#x}"
        );
        verdicts[usize::from(is_valid)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}

#[test]
fn every_lattice_spec_that_passes_its_proof_is_valid() {
    let mut verdicts = [0; 2];
    for (colours, degree, stride) in
        (8..=16).flat_map(|m| (1..=5).flat_map(move |d| (7..16).map(move |w| (m, d, w))))
    {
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
            let request =
                Request::new("20x20".parse().unwrap(), Model::Linf(2)).construction(construction);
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
    let request = Request::new("64x64x64".parse().unwrap(), Model::L1(4)).effort(Effort::Thorough);
    let code = request
        .on_progress(move |bits, share| sender.send((bits, share)).unwrap())
        .build()
        .unwrap();
    assert_eq!([code.check_bits(), auto("64x64x64", Model::L1(4)).check_bits()], [24, 25]);
    let reports: Vec<_> = receiver.try_iter().collect();
    assert!(!reports.is_empty() && reports.iter().all(|&(bits, share)| bits <= 24 && share <= 1.0));
}

#[test]
fn wrong_drawings_are_refused_with_their_line() {
    let line = |text| match Pattern::parse_all(text) {
        Err(Error::PatternLine { line, .. }) => line,
        other => panic!("{other:?}"),
    };
    assert_eq!(["##\n\n#x", "#.\r\n#\r\n", "#\n\n\n..\n..", "# #"].map(line), [3, 2, 4, 1]);
    assert!(Pattern::parse_all("\n// nothing\n").is_err());
    let too_wide =
        Code::new("4x4".parse().unwrap(), Model::Patterns(Pattern::parse_all("#...#").unwrap()));
    assert!(too_wide.unwrap_err().to_string().contains("does not fit"));
}
