//! Draws a fit: failures against check bits, and under that the best shapes.

use super::found::{Fit, RankedShape};
use crate::Error;
use crate::counts::Row;
use crate::plane::rows_and_columns;
use crate::svg::{self, Area, BAR_WIDTH, COLOURS, DrawingError, FONT, LEGEND_LINE, LINE_WIDTH};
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

impl Fit {
    /// The trade-off between check bits and failures, and the best shapes.
    ///
    /// # Errors
    /// If the drawing fails.
    pub fn to_svg(&self) -> Result<String, Error> {
        svg::render((WIDTH, CHART_HEIGHT + SHAPES_HEIGHT), |area| {
            let (upper, lower) = area.split_vertically(CHART_HEIGHT);
            draw_trade_off(&upper, self)?;
            draw_shapes(&lower.margin(0, 0, MARGIN, MARGIN), self)
        })
    }
}

fn draw_trade_off(area: &Area<'_>, fit: &Fit) -> Result<(), DrawingError> {
    let fitted = || fit.codes.iter().map(|one| &one.held_out);
    let rows = || fitted().chain(&fit.baselines);
    let bits = |row: &Row| f64::from(row.check_bits);
    let percent = |row: &Row, count: u64| (bits(row), 100.0 * count as f64 / row.blocks as f64);
    let failed = |row: &Row| percent(row, row.failed());
    let miscorrected = |row: &Row| percent(row, row.miscorrected);
    let sizes: BTreeSet<u32> = rows().map(|row| row.check_bits).collect();
    let sizes: Vec<f64> = sizes.into_iter().map(f64::from).collect();
    let (smallest, largest) = (sizes[0], sizes[sizes.len() - 1]);
    let highest = rows().map(|row| 100.0 * row.intervals.failed[1]).fold(0.0, f64::max);

    let title = format!("Held-out failures in {} blocks hit", fit.codes[0].held_out.blocks);
    let bits_axis = (smallest / AXIS_MARGIN.sqrt()..largest * AXIS_MARGIN).log_scale();
    let mut chart = ChartBuilder::on(area)
        .caption(title, FONT)
        .margin(MARGIN)
        .x_label_area_size(44)
        .y_label_area_size(56)
        .build_cartesian_2d(bits_axis.with_key_points(sizes), 0.0..highest * HEADROOM)?;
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
        ErrorBar::new_vertical(bits(row), low, failed(row).1, high, colour.filled(), BAR_WIDTH)
    };
    chart.draw_series(fitted().map(|row| bar(row, blue)))?;
    chart
        .draw_series(LineSeries::new(fitted().map(failed), blue.stroke_width(LINE_WIDTH)))?
        .label("fitted: not corrected, with 95% intervals")
        .legend(svg::legend_line(blue));
    chart
        .draw_series([Circle::new(failed(&fit.recommended().held_out), 2 * MARK, BLACK)])?
        .label("recommended")
        .legend(|(x, y)| Circle::new((x + LEGEND_LINE / 2, y), 2 * MARK, BLACK));
    let style = orange.filled().stroke_width(LINE_WIDTH);
    chart
        .draw_series(
            LineSeries::new(fitted().map(miscorrected), style).point_size(MARK as u32 / 2),
        )?
        .label("fitted: miscorrected")
        .legend(svg::legend_line(orange));

    chart
        .draw_series(fit.baselines.iter().map(|row| bar(row, green)))?
        .label("others: not corrected")
        .legend(move |(x, y)| Circle::new((x + LEGEND_LINE / 2, y), MARK, green.filled()));
    chart
        .draw_series(fit.baselines.iter().map(|row| Cross::new(miscorrected(row), MARK, green)))?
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
    let places = area.split_evenly((1, DRAWN_SHAPES));
    for (rank, (shape, place)) in fit.shapes.iter().zip(places).enumerate() {
        let first = fit.codes.iter().find(|one| one.shapes > rank);
        let check_bits = first.map_or(0, |one| one.code.check_bits());
        draw_shape(&place.margin(MARGIN / 2, 0, 0, 0), shape, check_bits)?;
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
        let corners = [(left, top), (left + across, top + down)];
        area.draw(&Rectangle::new(corners, COLOURS[0].filled()))?;
    }
    Ok(())
}
