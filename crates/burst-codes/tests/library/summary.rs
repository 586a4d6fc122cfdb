//! The paper's summary table, and shapes that are written as its powers.

use burst_codes::bounds::{self, SummaryRow};
use burst_codes::{Error, Model, OpenShape, Shape};

fn excess(dimensions: u32, burst: u32, model: &str, source: &str) -> f64 {
    let is_wanted = |row: &SummaryRow| (row.model, row.source) == (model, source);
    bounds::summary(dimensions, burst).unwrap().into_iter().find(is_wanted).unwrap().excess.unwrap()
}

#[test]
fn construction_3_falls_below_the_lower_bound_for_linf_from_37_dimensions_on() {
    for d in (1..=1000).chain([u32::MAX]) {
        let is_below = excess(d, 3, "l1", "Construction 3") < excess(d, 3, "linf", "lower bound");
        assert_eq!(is_below, d >= 37, "D = {d}");
    }
}

#[test]
fn each_row_has_the_value_of_the_papers_formula() {
    let values = |dimensions, burst| {
        let show = |row: SummaryRow| row.excess.map_or("-".into(), |excess| format!("{excess:.2}"));
        bounds::summary(dimensions, burst)
            .unwrap()
            .into_iter()
            .map(show)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(values(1, 2), "2.00 - 6.00 5.00 -0.42 1.00 19.00 - -2.00 1.00 7.00 9.00 -2.00");
    assert_eq!(values(2, 3), "- 15.00 11.00 8.17 2.64 - 33.85 9.00 -1.00 - 10.17 14.00 0.00");
    assert_eq!(values(64, 4), "- - 323.00 195.00 177.67 - 136.13 - 15.35 - 21.00 21.34 5.58");
}

#[test]
fn the_lower_bound_for_l1_is_its_binomial_coefficient_at_any_size() {
    for (d, b) in [(3, 9), (100, 65), (100, 66), (65, 500), (3000, 1001)] {
        let (small, large) = (u32::min(d, b - 1), u32::max(d, b - 1));
        let factor = |k: u32| (f64::from(large - k) / f64::from(k + 1)).log2();
        let expected = f64::from(small) + (0..small).map(factor).sum::<f64>() - 3.0;
        assert!((excess(d, b, "l1", "lower bound") - expected).abs() < 1e-6, "D = {d}, b = {b}");
    }
    let largest = bounds::summary(u32::MAX, u32::MAX).unwrap();
    assert_eq!(largest.iter().filter(|row| row.excess.is_some_and(f64::is_finite)).count(), 8);
    for (d, b) in [(0, 3), (2, 1), (2, 0)] {
        assert!(matches!(bounds::summary(d, b), Err(Error::Invalid { .. })));
    }
}

#[test]
fn a_power_repeats_an_axis() {
    let read = |text: &str| text.parse::<Shape>().map(|shape| shape.lengths());
    assert_eq!(read("14^16"), Ok(vec![14; 16]));
    assert_eq!(read("4x3 ^ 2,5^1"), Ok(vec![4, 3, 3, 5]));
    assert_eq!(read("1^32"), Ok(vec![1; 32]));
    for text in ["14^17", "1^33", "1^32x1", "1^33x1^33", "2^99999999999999999999999"] {
        assert!(matches!(read(text), Err(Error::Limit { .. })), "{text}");
    }
    for text in ["4^0", "4x4^0", "4^", "^2", "4^2^2", "4^-1", "0^2"] {
        assert!(matches!(read(text), Err(Error::Invalid { .. })), "{text}");
    }
}

#[test]
fn an_open_axis_may_follow_a_power_but_not_be_in_one() {
    let open = |text| OpenShape::read(Some(text), Some(100), None);
    let code = open("3^2x_").unwrap().request(Model::Linf(2)).build().unwrap();
    assert_eq!(code, open("3x3x_").unwrap().request(Model::Linf(2)).build().unwrap());
    for text in ["_^2", "4^_", "_x4^_"] {
        assert!(open(text).is_err(), "{text}");
        assert!(OpenShape::read(Some(text), None, None).is_err(), "{text}");
    }
}
