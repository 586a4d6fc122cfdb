//! Small codes, proved on every pattern and every syndrome.

use crate::naive::{self, build, flip, random_bytes};
use burst_codes::{Bursts, Code, Construction, Error, Model, Outcome};

const SHAPES: [&str; 14] = [
    "31", "64", "72", "9x9", "7x12", "1x40", "40x1", "2x33", "33x2", "5x5x5", "3x1x17", "2x9x4",
    "3x3x3x4", "2x5x1x7",
];

fn models() -> impl Iterator<Item = Model> {
    (2..=5).flat_map(|b| [Model::Linf(b), Model::L1(b), Model::Straight(b)])
}

#[test]
fn bursts_are_numbered_one_to_one() {
    for (shape, model) in
        SHAPES.iter().flat_map(|shape| models().map(|model| (shape.parse().unwrap(), model)))
    {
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
        assert_eq!(
            (code.repair(&mut block), &block),
            (Ok(Outcome::Corrected(burst)), &sent),
            "{code}"
        );
    }
    if code.check_bits() <= 16 {
        let decoded = (0..1 << code.check_bits())
            .filter(|&s| code.locate(s.into()) != Outcome::Uncorrectable);
        assert_eq!(decoded.count() as u128, code.bursts().count(), "{code}");
    }
    assert_eq!(code.spec().parse::<Code>().unwrap().check_cells(), code.check_cells());
}

#[test]
fn every_construction_corrects_its_model_and_nothing_else() {
    for construction in [Construction::Linf] {
        let mut proved = 0;
        for (shape, model) in
            SHAPES.iter().flat_map(|shape| models().map(move |model| (shape, model)))
        {
            match build(shape, model, construction) {
                Ok(code) => prove(&code),
                Err(Error::NotApplicable { .. } | Error::NoDataBits { .. }) => continue,
                Err(error) => panic!("{construction} on {shape}: {error}"),
            }
            proved += 1;
        }
        assert!(proved >= 2 * SHAPES.len(), "{construction} served only {proved} requests");
    }
}
