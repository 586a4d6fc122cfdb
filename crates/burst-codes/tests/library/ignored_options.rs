//! An option is reported as ignored where it cannot act, and only there.

use burst_codes::IgnoredOption::{self, *};
use burst_codes::ndarray::array;
use burst_codes::{Construction, Doubles, Effort, Minimize, Model, Request};

fn request(shape: &str) -> Request {
    Request::new(shape.parse().unwrap(), Model::Linf(2))
}

fn ignored(request: &Request) -> Vec<IgnoredOption> {
    request.ignored_options(&request.build().unwrap())
}

/// Adding the option gives the `expected` report, and the same code as before.
#[track_caller]
fn assert_ignored(plain: &Request, add: impl Fn(Request) -> Request, expected: IgnoredOption) {
    let extended = add(plain.clone());
    assert_eq!((ignored(plain), ignored(&extended)), (vec![], vec![expected]));
    assert_eq!(plain.build(), extended.build());
}

fn fewest_bits(request: Request) -> Request {
    request.minimize(Minimize::Bits)
}

fn thorough(request: Request) -> Request {
    request.effort(Effort::Thorough)
}

#[test]
fn a_fixed_construction_ignores_the_searches_that_it_does_not_run() {
    for &only in Construction::ALL.iter().filter(|&&only| only != Construction::Table) {
        let plain = match only {
            Construction::StraightPacking => request("72").packing("0.1".parse().unwrap()),
            Construction::L1B3 => Request::new("72".parse().unwrap(), Model::L1(3)),
            _ => request("72"),
        };
        let plain = plain.construction(only);
        assert_ignored(&plain, fewest_bits, MinimizeWithConstruction(only));
        if matches!(only, Construction::Cyclic | Construction::Lattice) {
            assert_eq!(ignored(&thorough(plain)), []);
        } else {
            assert_ignored(&plain, thorough, EffortWithConstruction(only));
        }
    }
}

#[test]
fn a_given_matrix_ignores_every_search() {
    let hamming = array![[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
    let plain = Request::new("7".parse().unwrap(), Model::Patterns(vec![])).matrix(&hamming);
    assert_ignored(&plain, thorough, EffortWithMatrix);
    for goal in [Minimize::Bits, Minimize::Gates, Minimize::Miscorrection] {
        assert_ignored(&plain, |request| request.minimize(goal), MinimizeWithMatrix);
    }
}

#[test]
fn a_later_construction_overrides_a_matrix_or_a_packing() {
    let linf = |request: Request| request.construction(Construction::Linf);
    let plain = linf(request("72"));
    assert_ignored(&plain, |request| linf(request.matrix(&array![[1, 1]])), Matrix);
    assert_ignored(&plain, |request| linf(request.packing("0.1".parse().unwrap())), Packing);
}

#[test]
fn the_column_search_is_ignored_past_its_limits() {
    assert_ignored(&request("4097"), fewest_bits, MinimizePastLimits);
    let many_errors = Request::new("64x64".parse().unwrap(), Model::Linf(16));
    assert_ignored(&many_errors, fewest_bits, MinimizePastLimits);
}

#[test]
fn a_guarantee_for_doubles_leaves_no_miscorrection_to_lower() {
    let plain = fewest_bits(request("16").doubles(Doubles::Detect));
    let add = |request: Request| request.minimize(Minimize::Miscorrection);
    assert_ignored(&plain, add, MiscorrectionWithDoubles);
}

#[test]
fn a_search_that_runs_is_not_ignored() {
    for goal in [Minimize::Bits, Minimize::Gates, Minimize::Miscorrection] {
        assert_eq!(ignored(&request("12").minimize(goal)), []);
    }
    assert_eq!(ignored(&fewest_bits(request("1").grow_to_hold(64, 0))), []);
    assert_eq!(ignored(&thorough(request("72"))), []);
}
