//! Plots for the docs.

use anyhow::Result;
use plotters::prelude::*;

/// Told apart by people with the common kinds of colour blindness.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 0, 0),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
];

const FONT: (&str, u32) = ("sans-serif", 15);

/// The SVG of a chart. `label_width` is the space for the labels of its y axis.
fn render(
    title: &str,
    label_width: u32,
    draw: impl FnOnce(&mut ChartBuilder<'_, '_, SVGBackend<'_>>) -> Result<()>,
) -> Result<String> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (760, 420)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut frame = ChartBuilder::on(&area);
    frame.caption(title, ("sans-serif", 20)).margin(16);
    draw(frame.x_label_area_size(42).y_label_area_size(label_width))?;
    area.present()?;
    drop(frame);
    drop(area);
    Ok(svg)
}

/// A name for the legend, and the points.
type Line = (String, Vec<(i32, f64)>);

pub(crate) fn lines(title: &str, x_label: &str, y_label: &str, lines: &[Line]) -> Result<String> {
    let points = lines.iter().flat_map(|(_, points)| points);
    let (xs, ys) = (points.clone().map(|point| point.0), points.map(|point| point.1));
    let x_range = xs.clone().min().unwrap_or(0)..xs.max().unwrap_or(1);
    let y_range = ys.clone().fold(0.0, f64::min)..1.1 * ys.fold(0.0, f64::max);
    render(title, 52, |frame| {
        let mut chart = frame.build_cartesian_2d(x_range, y_range)?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .label_style(FONT)
            .x_desc(x_label)
            .y_desc(y_label)
            .draw()?;
        for ((name, points), colour) in lines.iter().zip(COLOURS.into_iter().cycle()) {
            let line = LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2));
            let key = move |(x, y)| PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2));
            chart.draw_series(line.point_size(3))?.label(name).legend(key);
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .label_font(FONT)
            .background_style(WHITE.mix(0.85))
            .draw()?;
        Ok(())
    })
}

/// Horizontal bars from the top down, the first in a colour of its own.
pub(crate) fn bars(title: &str, unit: &str, bars: &[(String, f64)]) -> Result<String> {
    render(title, 140, |frame| {
        let longest = bars.iter().map(|bar| bar.1).fold(0.0, f64::max);
        let last = bars.len() - 1;
        let mut chart =
            frame.build_cartesian_2d(0.0..1.05 * longest, (0..last).into_segmented())?;
        let name = |place: &SegmentValue<usize>| match place {
            SegmentValue::CenterOf(row) if *row <= last => bars[last - row].0.clone(),
            _ => String::new(),
        };
        let mut mesh = chart.configure_mesh();
        mesh.disable_y_mesh()
            .light_line_style(TRANSPARENT)
            .label_style(FONT)
            .x_desc(unit)
            .y_labels(bars.len())
            .y_label_formatter(&name)
            .draw()?;
        for (row, (_, length)) in bars.iter().rev().enumerate() {
            let series = Histogram::horizontal(&chart)
                .style(COLOURS[if row == last { 1 } else { 2 }].filled());
            chart.draw_series(series.margin(4).data([(row, *length)]))?;
        }
        Ok(())
    })
}
