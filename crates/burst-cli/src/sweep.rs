//! Failures against the flip rate, as CSV and as SVG.

use crate::trial::Comparison;
use anyhow::{Context, Result, ensure};
use plotters::prelude::*;
use std::str::FromStr;

/// Rates evenly spaced in their logarithm.
#[derive(Clone)]
pub(crate) struct Rates(pub(crate) Vec<f64>);

impl FromStr for Rates {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let parts: Vec<&str> = text.split(':').map(str::trim).collect();
        ensure!((2..=3).contains(&parts.len()), "write it like 1e-5:1e-3:9");
        let (from, to): (f64, f64) = (parts[0].parse()?, parts[1].parse()?);
        let points: u32 = parts.get(2).map_or(Ok(9), |points| points.parse())?;
        ensure!(
            1e-30 <= from && from < to && to <= 1.0,
            "the rates must rise, from at least 1e-30 to at most 1"
        );
        ensure!(
            (2..=1000).contains(&points),
            "the number of points must be from 2 to the limit of 1000"
        );
        // Rounded, so that the CSV says 0.001 and not 0.0010000000000000002.
        let rate = |point| {
            format!("{:.5e}", from * (to / from).powf(f64::from(point) / f64::from(points - 1)))
                .parse()
        };
        Ok(Self((0..points).map(rate).collect::<Result<_, _>>()?))
    }
}

#[derive(serde::Serialize)]
pub(crate) struct Point {
    pub(crate) rate: f64,
    #[serde(flatten)]
    pub(crate) comparison: Comparison,
}

pub(crate) fn csv(points: &[Point]) -> Result<Vec<u8>> {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record(
        "rate code check_bits blocks clean corrected detected miscorrected failed_low failed_high"
            .split(' '),
    )?;
    for Point { rate, comparison } in points {
        for row in comparison.rows() {
            let counts = [row.blocks, row.clean, row.corrected, row.detected, row.miscorrected];
            table.serialize((rate, row.name, row.check_bits, counts, row.intervals.failed))?;
        }
    }
    Ok(table.into_inner()?)
}

/// Rates at which no block failed have no place on a logarithmic axis, and are left out.
pub(crate) fn svg(title: &str, points: &[Point]) -> Result<String> {
    let (first, last) = points.first().zip(points.last()).context("the sweep is empty")?;
    let floor = 0.1 / first.comparison.ours.blocks as f64;
    let (mut svg, font) = (String::new(), ("sans-serif", 15));
    let area = SVGBackend::with_string(&mut svg, (760, 480)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(title, font)
        .margin(24)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(
            (first.rate..last.rate.max(1.01 * first.rate)).log_scale(),
            (floor..1.0).log_scale(),
        )?;
    let label = |value: &f64| format!("{value:.0e}");
    let mut mesh = chart.configure_mesh();
    mesh.light_line_style(TRANSPARENT)
        .label_style(font)
        .x_label_formatter(&label)
        .y_label_formatter(&label);
    mesh.x_desc("chance that a cell flips")
        .y_desc("share of blocks not restored (95% interval)")
        .draw()?;
    let colours = [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115)];
    for (index, (code, colour)) in first.comparison.rows().zip(colours).enumerate() {
        let rows = points
            .iter()
            .filter_map(|point| Some((point.rate, point.comparison.rows().nth(index)?)));
        let shares = rows.map(|(rate, row)| {
            (
                rate,
                (row.detected + row.miscorrected) as f64 / row.blocks as f64,
                row.intervals.failed,
            )
        });
        let shares: Vec<_> = shares.filter(|point| point.1 > 0.0).collect();
        chart.draw_series(shares.iter().map(|&(rate, share, [low, high])| {
            ErrorBar::new_vertical(rate, low, share, high, colour, 6)
        }))?;
        chart
            .draw_series(LineSeries::new(
                shares.iter().map(|point| (point.0, point.1)),
                colour.stroke_width(2),
            ))?
            .label(format!("{}, {} check bits", code.name, code.check_bits))
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2)));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .label_font(font)
        .background_style(WHITE)
        .draw()?;
    area.present()?;
    drop((chart, area));
    Ok(svg)
}
