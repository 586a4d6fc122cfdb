//! Line plots for the docs.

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

pub(crate) struct Plot<'a> {
    pub(crate) title: &'a str,
    pub(crate) x_label: &'a str,
    pub(crate) y_label: &'a str,
    pub(crate) lines: Vec<(String, Vec<(i32, f64)>)>,
}

impl Plot<'_> {
    pub(crate) fn svg(&self) -> Result<String> {
        let points = || self.lines.iter().flat_map(|(_, points)| points);
        let x_range =
            points().map(|p| p.0).min().unwrap_or(0)..points().map(|p| p.0).max().unwrap_or(1);
        let y_range = points().map(|p| p.1).fold(0.0, f64::min)
            ..1.1 * points().map(|p| p.1).fold(0.0, f64::max);
        let mut svg = String::new();
        {
            let area = SVGBackend::with_string(&mut svg, (760, 420)).into_drawing_area();
            area.fill(&WHITE)?;
            let mut chart = ChartBuilder::on(&area)
                .caption(self.title, ("sans-serif", 20))
                .margin(16)
                .x_label_area_size(42)
                .y_label_area_size(52)
                .build_cartesian_2d(x_range, y_range)?;
            let font = ("sans-serif", 15);
            chart
                .configure_mesh()
                .light_line_style(TRANSPARENT)
                .label_style(font)
                .x_desc(self.x_label)
                .y_desc(self.y_label)
                .draw()?;
            for ((name, points), colour) in self.lines.iter().zip(COLOURS.into_iter().cycle()) {
                chart
                    .draw_series(
                        LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2))
                            .point_size(3),
                    )?
                    .label(name)
                    .legend(move |(x, y)| {
                        PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2))
                    });
            }
            let mut legend = chart.configure_series_labels();
            legend
                .position(SeriesLabelPosition::UpperLeft)
                .label_font(font)
                .background_style(WHITE.mix(0.85))
                .draw()?;
            area.present()?;
        }
        Ok(svg)
    }
}
