//! The points of a sweep, and their plot.

use crate::counts::Comparison;
use crate::svg::{Area, BAR_WIDTH, COLOURS, DrawingError, FONT, LINE_WIDTH, legend_line};
use plotters::prelude::*;

pub(super) const SIZE: (u32, u32) = (760, 480);

/// The counts at one rate.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Point {
    /// The chance that a cell flips.
    pub rate: f64,
    /// The counts.
    #[serde(flatten)]
    pub comparison: Comparison,
}

/// One code at one rate.
struct Mark {
    rate: f64,
    share: f64,
    interval: [f64; 2],
}

/// The share of failed blocks against the rate, for two or more `points`.
pub(super) fn draw(area: &Area<'_>, title: &str, points: &[Point]) -> Result<(), DrawingError> {
    let (first, last) = (&points[0], &points[points.len() - 1]);
    // Rounding may have made the ends equal, and an axis needs some length.
    let rates = first.rate..last.rate.max(1.01 * first.rate);
    // One decade below a single failure.
    let shares = 0.1 / first.comparison.ours.blocks.max(1) as f64..1.0;

    let mut chart = ChartBuilder::on(area)
        .caption(title, FONT)
        .margin(24)
        .x_label_area_size(44)
        .y_label_area_size(64)
        .build_cartesian_2d(rates.log_scale(), shares.log_scale())?;
    let label = |value: &f64| format!("{value:.0e}");
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(FONT)
        .x_label_formatter(&label)
        .y_label_formatter(&label)
        .x_desc("chance that a cell flips")
        .y_desc("share of blocks not restored (95% interval)")
        .draw()?;

    for (index, (code, colour)) in first.comparison.rows().zip(COLOURS).enumerate() {
        let marks = marks(points, index);
        chart.draw_series(marks.iter().map(|&Mark { rate, share, interval: [low, high] }| {
            ErrorBar::new_vertical(rate, low, share, high, colour, BAR_WIDTH)
        }))?;
        let style = colour.stroke_width(LINE_WIDTH);
        chart
            .draw_series(LineSeries::new(marks.iter().map(|mark| (mark.rate, mark.share)), style))?
            .label(format!("{}, {} check bits", code.name, code.check_bits))
            .legend(legend_line(colour));
    }

    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::LowerRight).label_font(FONT).background_style(WHITE).draw()
}

/// Rates at which no block failed have no place on a logarithmic axis, and are left out.
fn marks(points: &[Point], code_index: usize) -> Vec<Mark> {
    let mark = |point: &Point| {
        let row = point.comparison.rows().nth(code_index).filter(|row| row.failed() > 0)?;
        let share = row.failed() as f64 / row.blocks as f64;
        Some(Mark { rate: point.rate, share, interval: row.intervals.failed })
    };
    points.iter().filter_map(mark).collect()
}
