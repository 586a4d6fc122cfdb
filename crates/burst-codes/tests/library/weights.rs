//! Bursts of more than two flips that are all close to one another.

use crate::naive::{self, boxed, keeps_its_promises, request};
use crate::proofs::prove;
use burst_codes::{Bursts, Code, Doubles, Error, Model, Pattern};
use itertools::iproduct;
use std::collections::BTreeSet;

fn weighted(pairs: Model, weight: u32) -> Model {
    pairs.with_weight(weight).unwrap()
}

#[test]
fn the_bursts_are_the_sets_whose_pairs_are_all_close() {
    let models = (2..=4).flat_map(|b| [Model::Linf(b), Model::L1(b), Model::Straight(b)]);
    for (shape, pairs, weight) in iproduct!(["13", "5x6", "2x9", "7x1", "3x2x3"], models, [1, 3, 4])
    {
        let (shape, model) = (shape.parse().unwrap(), weighted(pairs, weight));
        let bursts = Bursts::new(&shape, &model).unwrap();
        let listed: BTreeSet<_> = bursts.iter().map(|burst| burst.cells().to_vec()).collect();
        assert_eq!(listed.len() as u128, bursts.count());
        assert_eq!(listed, naive::errors(&shape, &model), "{shape} {model:?}");
    }
}

#[test]
fn three_flips_on_64x64_take_the_check_bits_of_the_drawn_patterns() {
    for (burst, check_bits) in [(3, 20), (4, 24), (5, 27), (6, 30)] {
        let code = Code::new("64x64".parse().unwrap(), weighted(Model::Linf(burst), 3)).unwrap();
        assert_eq!(code.check_bits(), check_bits, "{code}");
        assert!(code.spec().len() < 100, "{code}");

        // Every set of up to three cells lies in a square of this side, with its first cell on top.
        let columns: Vec<u64> =
            (0..4096).map(|cell| code.column(cell).unwrap().to_u64().unwrap()).collect();
        let close = |a: usize, b: usize| {
            (a / 64).abs_diff(b / 64).max((a % 64).abs_diff(b % 64)) < burst as usize
        };
        let mut syndromes = vec![0];
        for a in 0..4096 {
            let later: Vec<usize> =
                (a + 1..4096.min(a + 64 * burst as usize)).filter(|&b| close(a, b)).collect();
            syndromes.push(columns[a]);
            for (index, &b) in later.iter().enumerate() {
                syndromes.push(columns[a] ^ columns[b]);
                let thirds = later[index + 1..].iter().filter(|&&c| close(b, c));
                syndromes.extend(thirds.map(|&c| columns[a] ^ columns[b] ^ columns[c]));
            }
        }
        syndromes.sort_unstable();
        syndromes.dedup();
        assert_eq!(syndromes.len() as u128, code.bursts().count(), "{code}");
    }
}

#[test]
fn a_weight_goes_with_the_other_options() {
    let far = Pattern::parse_all("#.#.#").unwrap();
    for request in [
        request("7x9", weighted(Model::L1(3), 3)).invert(true).spare_bits(2),
        request("4x4x5", weighted(Model::Straight(3), 32)).erased(),
        request("4x1", weighted(Model::Linf(2), 3)).grow_to_hold(30, 1).doubles(Doubles::Correct),
        request("40", weighted(Model::Linf(4), 3)).doubles(Doubles::Detect).detect_patterns(far),
    ] {
        let code = request.build().unwrap();
        assert!(keeps_its_promises(&code), "{code}");
        assert_eq!(code.spec().parse(), Ok(code.clone()));
        prove(&code);
    }
}

#[test]
fn low_weights_are_the_known_models_and_bad_ones_are_refused() {
    assert_eq!(weighted(weighted(Model::L1(3), 5), 2), Model::L1(3));
    assert_eq!(weighted(Model::L1(3), 1), boxed("1"));
    for (model, weight) in
        [(Model::Linf(3), 0), (Model::Linf(3), 33), (Model::Linf(1), 3), (boxed("2x2"), 3)]
    {
        assert!(model.with_weight(weight).is_err());
    }
    for model in [weighted(Model::Linf(6), 4), weighted(Model::Linf(1024), 32)] {
        let refused = request("2000x2000", model).doubles(Doubles::Detect).build();
        assert!(matches!(refused, Err(Error::Limit { what: "the number of patterns", .. })));
    }
    // The paper's constructions, and a modulus for pairs, do not correct three flips.
    for spec in [
        "linf:shape=9x9:model=linf:burst=2:weight=3",
        "cyclic:shape=64x64:model=linf:burst=3:weight=3:poly=0x2c395",
    ] {
        assert!(
            spec.replace(":weight=3", "").parse::<Code>().is_ok() && spec.parse::<Code>().is_err()
        );
    }
}
