//! Draws a fit: failures against check bits, and under that the best shapes.

use super::found::{Fit, RankedShape};
use crate::Error;
use crate::counts::Row;
use crate::plane::rows_and_columns;
use crate::plot_style::{BAR_WIDTH, COLOURS, DrawingError, FONT, LEGEND_LINE, LINE_WIDTH};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::collections::BTreeSet;

/// In pixels, as are the sizes below.
const WIDTH: u32 = 760;
const CHART_HEIGHT: u32 = 440;
const SHAPES_HEIGHT: u32 = 170;
const MARGIN: u32 = 20;
const MARK: i32 = 4;
/// The side of the box for one shape, and of its cells if they fit.
const SHAPE_BOX: u64 = 60;
const CELL: u64 = 12;
const TEXT_LINE: i32 = 18;
const DRAWN_SHAPES: usize = 10;
/// The axis of check bits reaches this factor beyond the codes, for their names.
const AXIS_MARGIN: f64 = 1.2;
/// The legend stands above the highest mark and its name.
const HEADROOM: f64 = 1.7;
const GRID: RGBColor = RGBColor(225, 225, 225);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

impl Fit {
    /// The trade-off between check bits and failures, and the best shapes.
    ///
    /// # Errors
    /// If the drawing fails.
    pub fn to_svg(&self) -> Result<String, Error> {
        draw(self).map_err(|error| Error::Presentation(error.to_string()))
    }
}

fn draw(fit: &Fit) -> Result<String, DrawingError> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (WIDTH, CHART_HEIGHT + SHAPES_HEIGHT))
        .into_drawing_area();
    area.fill(&WHITE)?;
    let (upper, lower) = area.split_vertically(CHART_HEIGHT);
    draw_trade_off(&upper, fit)?;
    draw_shapes(&lower.margin(0, 0, MARGIN, MARGIN), fit)?;
    area.present()?;
    drop((upper, lower, area));
    Ok(svg)
}

fn draw_trade_off(area: &Area<'_>, fit: &Fit) -> Result<(), DrawingError> {
    let fitted = || fit.codes.iter().map(|one| &one.held_out);
    let rows = || fitted().chain(&fit.baselines);
    let bits = |row: &Row| f64::from(row.check_bits);
    let percent = |row: &Row, count: u64| (bits(row), 100.0 * count as f64 / row.blocks as f64);
    let sizes: BTreeSet<u32> = rows().map(|row| row.check_bits).collect();
    let sizes: Vec<f64> = sizes.into_iter().map(f64::from).collect();
    let (smallest, largest) = (sizes[0], sizes[sizes.len() - 1]);
    let highest = rows().map(|row| 100.0 * row.intervals.failed[1]).fold(0.0, f64::max);

    let title = format!("Held-out failures in {} blocks hit", fit.codes[0].held_out.blocks);
    let mut chart = ChartBuilder::on(area)
        .caption(title, FONT)
        .margin(MARGIN)
        .x_label_area_size(44)
        .y_label_area_size(56)
        .build_cartesian_2d(
            (smallest / AXIS_MARGIN.sqrt()..largest * AXIS_MARGIN)
                .log_scale()
                .with_key_points(sizes),
            0.0..highest * HEADROOM,
        )?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(GRID)
        .label_style(FONT)
        .x_label_formatter(&|bits| format!("{bits:.0}"))
        .y_labels(6)
        .x_desc("check bits, on a logarithmic scale")
        .y_desc("percent of the blocks")
        .draw()?;

    let [blue, orange, green] = COLOURS;
    let bar = |row: &Row, colour: RGBColor| {
        let [low, high] = row.intervals.failed.map(|share| 100.0 * share);
        ErrorBar::new_vertical(
            bits(row),
            low,
            percent(row, row.failed()).1,
            high,
            colour.filled(),
            BAR_WIDTH,
        )
    };
    let line = |colour: RGBColor| {
        move |(x, y)| {
            PathElement::new([(x, y), (x + LEGEND_LINE, y)], colour.stroke_width(LINE_WIDTH))
        }
    };
    chart.draw_series(fitted().map(|row| bar(row, blue)))?;
    chart
        .draw_series(LineSeries::new(
            fitted().map(|row| percent(row, row.failed())),
            blue.stroke_width(LINE_WIDTH),
        ))?
        .label("fitted: not corrected, with 95% intervals")
        .legend(line(blue));
    let best = &fit.recommended().held_out;
    chart
        .draw_series([Circle::new(percent(best, best.failed()), 2 * MARK, BLACK)])?
        .label("recommended")
        .legend(|(x, y)| Circle::new((x + LEGEND_LINE / 2, y), 2 * MARK, BLACK));
    let silent = fitted().map(|row| percent(row, row.miscorrected));
    chart
        .draw_series(
            LineSeries::new(silent, orange.filled().stroke_width(LINE_WIDTH))
                .point_size(MARK as u32 / 2),
        )?
        .label("fitted: miscorrected")
        .legend(line(orange));

    chart
        .draw_series(fit.baselines.iter().map(|row| bar(row, green)))?
        .label("others: not corrected")
        .legend(move |(x, y)| Circle::new((x + LEGEND_LINE / 2, y), MARK, green.filled()));
    chart
        .draw_series(
            fit.baselines.iter().map(|row| Cross::new(percent(row, row.miscorrected), MARK, green)),
        )?
        .label("others: miscorrected")
        .legend(move |(x, y)| Cross::new((x + LEGEND_LINE / 2, y), MARK, green));
    // Each name stands one line higher than the last, so that those of close codes stay apart.
    chart.draw_series((0..).zip(&fit.baselines).map(|(index, row): (i32, &Row)| {
        let side = if bits(row) == largest { HPos::Right } else { HPos::Left };
        let style = TextStyle::from(FONT).color(&COLOURS[2]).pos(Pos::new(side, VPos::Bottom));
        let top = (bits(row), 100.0 * row.intervals.failed[1]);
        EmptyElement::at(top) + Text::new(row.name, (0, -MARK - index / 2 * TEXT_LINE), style)
    }))?;

    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperRight).label_font(FONT).background_style(WHITE).draw()
}

fn draw_shapes(area: &Area<'_>, fit: &Fit) -> Result<(), DrawingError> {
    let title = match fit.shapes.len() {
        0 => "No shape of several flips is worth listing",
        _ => {
            "The best shapes: the blocks that each hit, and the check bits from which it is corrected"
        }
    };
    let area = area.titled(title, FONT)?;
    for (rank, (shape, place)) in
        fit.shapes.iter().zip(area.split_evenly((1, DRAWN_SHAPES))).enumerate()
    {
        let first = fit.codes.iter().find(|one| one.shapes > rank);
        draw_shape(
            &place.margin(MARGIN / 2, 0, 0, 0),
            shape,
            first.map_or(0, |one| one.code.check_bits()),
        )?;
    }
    Ok(())
}

fn draw_shape(area: &Area<'_>, shape: &RankedShape, check_bits: u32) -> Result<(), DrawingError> {
    let style = TextStyle::from(FONT);
    area.draw_text(&shape.blocks.to_string(), &style, (0, 0))?;
    area.draw_text(&format!("{check_bits} bits"), &style, (0, TEXT_LINE))?;

    let [height, width] = rows_and_columns(shape.pattern.extent());
    // A long shape is squeezed along its length only.
    let edge = |cells: u64, side: u64| (cells * (CELL * side).min(SHAPE_BOX) / side) as i32;
    let corner =
        |row: u64, column: u64| (edge(column, width), 2 * TEXT_LINE + MARK + edge(row, height));
    area.draw(&Rectangle::new([corner(0, 0), corner(height, width)], GRID.filled()))?;
    for cell in shape.pattern.cells() {
        let (left, top) = corner(cell / width, cell % width);
        // A line of the background separates the cells, and the smallest is still a dot.
        let [across, down] = [width, height].map(|side| (edge(1, side) - 1).max(1));
        area.draw(&Rectangle::new(
            [(left, top), (left + across, top + down)],
            COLOURS[0].filled(),
        ))?;
    }
    Ok(())
}
