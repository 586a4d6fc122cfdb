//! Matrices that are too large to become codes, and the classes of a matrix, against naive twins.

use burst_trials::burst_codes::ndarray::{Array2, s};
use burst_trials::burst_codes::{
    self, Class, Construction, Doubles, Model, Pattern, Request, Shape, limits,
};
use burst_trials::verify::{self, Options, Report};
use burst_trials::{Error, Subject};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::{BTreeSet, HashMap};

type Errors = BTreeSet<Vec<u64>>;

fn syndrome(matrix: &Array2<u8>, cells: &[u64]) -> Vec<u8> {
    let parity = |row: usize| cells.iter().fold(0, |sum, &cell| sum ^ matrix[[row, cell as usize]]);
    (0..matrix.nrows()).map(parity).collect()
}

/// The errors of up to three cells that `is_wanted` accepts, the empty one included.
fn errors(cells: u64, is_wanted: impl Fn(&[u64]) -> bool) -> Errors {
    let mut all = vec![vec![]];
    for a in 0..cells {
        all.push(vec![a]);
        for b in a + 1..cells {
            all.push(vec![a, b]);
            all.extend((b + 1..cells).map(|c| vec![a, b, c]));
        }
    }
    all.into_iter().filter(|error| error.len() < 2 || is_wanted(error)).collect()
}

fn naive_holds(matrix: &Array2<u8>, corrected: &Errors, detected: &Errors) -> bool {
    let owners: HashMap<_, _> =
        corrected.iter().map(|error| (syndrome(matrix, error), error)).collect();
    let is_safe = |error| owners.get(&syndrome(matrix, error)).is_none_or(|&owner| owner == error);
    owners.len() == corrected.len() && detected.iter().all(|error: &Vec<u64>| is_safe(error))
}

fn random_matrix(rng: &mut impl RngExt, rows: usize, cells: usize) -> Array2<u8> {
    Array2::from_shape_simple_fn((rows, cells), || rng.random_range(0..2))
}

/// The same checks, spread over all 256 rows among rows of zeros.
fn spread(matrix: &Array2<u8>) -> Array2<u8> {
    let mut tall = Array2::zeros((limits::ROWS as usize, matrix.ncols()));
    for (index, row) in matrix.rows().into_iter().enumerate() {
        tall.row_mut(255 - 15 * index).assign(&row);
    }
    tall
}

fn verified(request: &Request) -> Result<Report, Error> {
    verify::run(Subject::Request(request), &Options::default(), |_| {})
}

#[test]
fn a_proof_agrees_with_listing_the_errors_and_with_building_the_code() {
    const WIDTH: u64 = 5;
    let shape: Shape = "4x5".parse().unwrap();
    let is_close =
        |a: u64, b: u64| (a / WIDTH).abs_diff(b / WIDTH) < 2 && (a % WIDTH).abs_diff(b % WIDTH) < 2;
    let is_burst = |error: &[u64]| error.iter().all(|&a| error.iter().all(|&b| is_close(a, b)));
    let is_run =
        |error: &[u64]| error.len() == 3 && error[2] == error[0] + 2 && error[0] % WIDTH < 3;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut outcomes = BTreeSet::new();
    for case in 0..360 {
        let (weight, detects_runs) = (2 + case % 2, case / 2 % 2 == 1);
        let doubles = [None, Some(Doubles::Detect), Some(Doubles::Correct)][case / 4 % 3];
        let pairs_are = |what, error: &[u64]| doubles == Some(what) && error.len() == 2;
        let corrected = errors(20, |error| {
            error.len() <= weight && is_burst(error) || pairs_are(Doubles::Correct, error)
        });
        let detected =
            errors(20, |error| pairs_are(Doubles::Detect, error) || detects_runs && is_run(error));

        let mut request =
            Request::new(shape.clone(), Model::Linf(2).with_weight(weight as u32).unwrap());
        if let Some(doubles) = doubles {
            request = request.doubles(doubles);
        }
        if detects_runs {
            request = request.detect_patterns(Pattern::parse_all("###").unwrap());
        }
        let matrix = random_matrix(&mut rng, 9 + case / 12 % 8, 20);
        let holds = naive_holds(&matrix, &corrected, &detected);
        outcomes.insert((case % 12, holds));

        let small = verified(&request.clone().matrix(&matrix)).unwrap();
        let tall = verified(&request.matrix(&spread(&matrix))).unwrap();
        assert_eq!((small.holds, tall.holds, &tall.clash), (holds, holds, &small.clash));
        if let Some([first, second]) = &tall.clash {
            assert!(first != second && corrected.contains(first));
            assert_eq!(syndrome(&matrix, first), syndrome(&matrix, second));
            continue;
        }
        let proof = tall.bare_matrix.unwrap();
        assert_eq!(proof.corrected, corrected.len() as u64);
        assert_eq!(proof.check_bits, small.code.unwrap().check_bits());
        assert_eq!(proof.detected_patterns, small.verification.box_errors);
        assert_eq!(proof.other_doubles, doubles.and(small.verification.other_doubles));
    }
    assert_eq!(outcomes.len(), 24, "each kind of request must both pass and fail");
}

#[test]
fn the_classes_of_a_matrix_are_those_of_their_definitions() {
    const CELLS: u64 = 12;
    let within = |span| errors(CELLS, |error| error[error.len() - 1] - error[0] < span);
    let (pairs, nothing) = (errors(CELLS, |error| error.len() == 2), Errors::new());
    let definitions = [
        (Class::Sec, within(1), &nothing),
        (Class::SecDed, within(1), &pairs),
        (Class::SecDaec, within(2), &nothing),
        (Class::SecDedDaec, within(2), &pairs),
        (Class::SecDedTaec, within(3), &pairs),
        (Class::Dec, pairs.clone(), &nothing),
    ];
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut lists = BTreeSet::new();
    for case in 0..600 {
        let matrix = random_matrix(&mut rng, 5 + case % 7, CELLS as usize);
        let met = definitions.iter().filter(|(_, fixed, seen)| naive_holds(&matrix, fixed, seen));
        let expected: Vec<Class> = met.map(|&(class, ..)| class).collect();
        let request = Request::new("3x4".parse().unwrap(), Model::Linf(3)).matrix(&matrix);
        let found = request.matrix_classes(|_| {}).unwrap();
        assert_eq!((&found.proved, &found.undecided[..]), (&expected, &[][..]));
        lists.insert(format!("{expected:?}"));
    }
    assert!(lists.len() >= 8, "{lists:?}");
}

#[test]
fn the_papers_matrix_passes_and_a_planted_clash_is_found() {
    let request = Request::new("100x100".parse().unwrap(), Model::Linf(3));
    let code = request.clone().construction(Construction::Linf).build().unwrap();
    let mut matrix = code.parity_check_matrix().unwrap();
    let report = verified(&request.clone().matrix(&matrix)).unwrap();
    assert!(report.holds && report.code.is_none());
    assert_eq!(u128::from(report.verification.patterns), code.bursts().count());

    let planted = syndrome(&matrix, &[5000, 5202]);
    matrix.column_mut(9999).iter_mut().zip(planted).for_each(|(entry, bit)| *entry = bit);
    let report = verified(&request.matrix(&matrix)).unwrap();
    assert!(!report.holds && report.matrix_fails_model());
    let [first, second] = report.clash.unwrap();
    assert_eq!(syndrome(&matrix, &first), syndrome(&matrix, &second));
    assert!(first != second && [first, second].concat().contains(&9999));
}

#[test]
fn a_matrix_whose_spec_would_be_too_long_is_proved_too() {
    let matrix = random_matrix(&mut Xoshiro256PlusPlus::seed_from_u64(3), 64, 4096);
    let request = Request::new("4096".parse().unwrap(), Model::Linf(2)).matrix(&matrix);
    assert!(request.build().is_err());
    assert_eq!(verified(&request).unwrap().bare_matrix.unwrap().corrected, 2 * 4096);
}

#[test]
fn what_is_past_a_limit_is_refused_with_that_limit() {
    let cells = limits::PROVED_CELLS as usize;
    // Each column is its cell's number and a one, as in the extended Hamming code.
    let hamming =
        Array2::from_shape_fn((21, cells), |(row, cell)| ((2 * cell + 1) >> row & 1) as u8);
    let on = |shape: &str, model| Request::new(shape.parse().unwrap(), model).matrix(&hamming);
    let singles = on("1024x1024", Class::Sec.model());
    assert_eq!(singles.prove_matrix(|_| {}).unwrap().check_bits, 21);
    let classes = singles.matrix_classes(|_| {}).unwrap();
    assert_eq!((classes.proved, classes.undecided), (vec![Class::Sec], vec![Class::SecDed]));

    let line = |cells: usize| Request::new(Shape::new(&[cells as u64]).unwrap(), Model::Linf(2));
    for (request, cause) in [
        (on("1024x1024", Model::Linf(8)), "limit of 100000000; prove"),
        (singles.clone().doubles(Doubles::Detect), "limit of 65536"),
        (singles.clone().detect_box("4x4".parse().unwrap()), "limit of 2147483648"),
        (singles.clone().invert(true), "leave that option out"),
        (singles.clone().spare_bits(1), "leave that option out"),
        (singles.clone().data_first(true), "leave that option out"),
        (on("1000x1000", Model::Linf(2)), "1048576 columns"),
        (line(cells + 1).matrix(&Array2::ones((1, cells + 1))), "limit of 1048576"),
        (line(300).matrix(&Array2::ones((257, 300))), "limit of 256"),
        (line(70).matrix(&Array2::eye(70)), "no data bits"),
    ] {
        let message = verified(&request).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(matches!(line(7).prove_matrix(|_| {}), Err(burst_codes::Error::Invalid { .. })));
    let no_rows = line(7).matrix(&hamming.slice(s![..0, ..7])).prove_matrix(|_| {});
    assert_eq!(no_rows, Err(burst_codes::Error::Clash { first: vec![], second: vec![0] }));
}
