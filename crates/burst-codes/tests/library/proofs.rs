//! Small codes, proved on every pattern and every syndrome.

use crate::naive::{self, build, flip, random_bytes, refusal, request};
use burst_codes::{Bursts, Code, Construction, Error, Model, Outcome, Packing};
use itertools::iproduct;

const SHAPES: [&str; 14] = [
    "31", "64", "72", "9x9", "7x12", "1x40", "40x1", "2x33", "33x2", "5x5x5", "3x1x17", "2x9x4",
    "3x3x3x4", "2x5x1x7",
];

fn models() -> impl Iterator<Item = Model> + Clone {
    (2..=5).flat_map(|b| [Model::Linf(b), Model::L1(b), Model::Straight(b)])
}

#[test]
fn bursts_are_numbered_one_to_one() {
    for (shape, model) in iproduct!(SHAPES, models()) {
        let shape = shape.parse().unwrap();
        let bursts = Bursts::new(&shape, &model).unwrap();
        let mut listed: Vec<_> = bursts.iter().map(|burst| burst.cells().to_vec()).collect();
        listed.sort();
        assert_eq!(listed.len() as u128, bursts.count());
        assert_eq!(listed, naive::patterns(&shape, &model), "{shape} {model:?}");
    }
}

pub(crate) fn prove(code: &Code) {
    let mut sent = vec![0; code.block_bytes()];
    code.encode(&random_bytes(code.data_bits() as usize / 8, 1), &mut sent).unwrap();
    assert_eq!(code.check(&sent), Ok(Outcome::Clean), "{code}");
    for burst in code.bursts().iter().skip(1) {
        assert!(code.corrects(&burst), "{code} {burst:?}");
        let mut block = sent.clone();
        flip(&mut block, burst.cells());
        assert_eq!(code.repair(&mut block), Ok(Outcome::Corrected(burst)), "{code}");
        assert_eq!(block, sent, "{code}");
    }
    if code.check_bits() <= 16 {
        let decoded = (0..1 << code.check_bits())
            .filter(|&s| code.locate(s.into()) != Outcome::Uncorrectable);
        assert_eq!(decoded.count() as u128, code.bursts().count(), "{code}");
    }
    assert_eq!(code.spec().parse::<Code>().unwrap().check_cells(), code.check_cells());
}

/// The matrix of a `lattice` code, which needs no long search.
fn as_table(shape: &str, model: Model) -> Result<Code, Error> {
    let code = build(shape, model, Construction::Lattice)?;
    code.request().matrix(&code.parity_check_matrix()?).build()
}

#[test]
fn every_construction_corrects_its_model_and_nothing_else() {
    for &construction in Construction::ALL {
        let mut proved = 0;
        for (shape, model) in iproduct!(SHAPES, models()) {
            let built = match construction {
                Construction::Table => as_table(shape, model),
                _ => build(shape, model, construction),
            };
            match built {
                Ok(code) => prove(&code),
                Err(Error::NotApplicable { .. } | Error::NoDataBits { .. }) => continue,
                Err(error) => panic!("{construction} on {shape}: {error}"),
            }
            proved += 1;
        }
        assert!(proved >= 2 * SHAPES.len(), "{construction} served only {proved} requests");
    }
}

#[test]
fn construction_4_takes_a_callers_packing() {
    let fano = Packing::new(7, vec![vec![3, 1, 0], vec![1, 2, 4], vec![2, 3, 5]]).unwrap();
    let on_fano = |shape| request(shape, Model::Straight(3)).packing(fano.clone());
    prove(&on_fano("5x2x9").build().unwrap());
    assert!(refusal(on_fano("9x9")).contains("2 blocks"));
}

#[test]
fn the_smallest_packing_saves_two_bits_but_is_never_chosen_unasked() {
    for (axes, points, check_bits) in [(7, 7, 31), (12, 9, 49)] {
        let shape = vec!["9"; axes].join("x");
        let [smallest, steiner] = [Construction::StraightPacking, Construction::StraightSteiner]
            .map(|construction| build(&shape, Model::Straight(3), construction).unwrap());
        assert_eq!([smallest.check_bits(), steiner.check_bits()], [check_bits, check_bits + 2]);

        let blocks = Packing::smallest(axes, 3).unwrap();
        assert!(smallest.spec().ends_with(&format!(":points={points}:blocks={blocks}")));
        let bursts = smallest.bursts();
        for index in (0..2000).map(|step| bursts.count() / 2000 * step) {
            assert!(smallest.corrects(&bursts.get(index).unwrap()), "{smallest} {index}");
        }
    }

    let plan = request("9x9x9", Model::Straight(3)).plan().unwrap();
    let built = plan.codes().iter().map(Code::construction);
    let tried = Vec::from_iter(built.chain(plan.refusals().iter().map(|refusal| refusal.0)));
    assert!(tried.contains(&Construction::StraightSteiner));
    assert!(!tried.contains(&Construction::StraightPacking));
}

#[test]
fn codes_too_large_for_memory_locate_errors() {
    let wide = ["6"; 16].join("x");
    let mut widest = 0;
    for (shape, model, construction) in [
        (&wide[..], Model::Linf(3), Construction::Linf),
        (&wide, Model::Linf(2), Construction::LinfLongPow2),
        (&wide, Model::L1(4), Construction::Lee),
        (&wide, Model::L1(3), Construction::L1B3),
        (&wide, Model::Straight(4), Construction::StraightSteiner),
        ("1048576x1048576", Model::L1(9), Construction::Lee),
        ("32768x32768", Model::Linf(3), Construction::Linf),
        ("2147483648x2147483648", Model::Linf(1024), Construction::LinfLong),
    ] {
        let code = build(shape, model, construction).unwrap();
        let count = code.bursts().count();
        let indices = (0..40)
            .flat_map(|step| [count / 40 * step, u128::from(code.cells() / 40) * step])
            .chain([count - 1]);
        indices.for_each(|index| {
            assert!(code.corrects(&code.bursts().get(index).unwrap()), "{code} {index}")
        });
        widest = widest.max(code.check_bits());
    }
    assert!(widest > 128);
    let past = build(&wide, Model::L1(9), Construction::Lee).unwrap_err();
    assert_eq!(past.to_string(), "the degree of the γ layer's field is above the limit of 64");
}
