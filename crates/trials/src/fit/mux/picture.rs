//! Draws a comparison with multiplexing: for each factor, a bar of failures at each code's overhead.

use super::table::{MuxComparison, MuxRow};
use crate::Error;
use crate::svg::{self, Area, COLOURS, DrawingError, FONT};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// In pixels, as are the sizes below.
const WIDTH: u32 = 860;
const HEADING_HEIGHT: u32 = 76;
const PANEL_HEIGHT: u32 = 150;
const NAMES_HEIGHT: u32 = 150;
const MARGIN: i32 = 20;
const AXIS_LABELS: u32 = 56;
const TEXT_LINE: i32 = 18;
/// From one bar to the next, at least. It leaves room for a count of three digits.
const BAR_PITCH: i32 = 26;
const BAR_HALF_WIDTH: i32 = 10;
const SMALL_FONT: (&str, u32) = (FONT.0, 13);
/// The axes reach these factors beyond the largest values, for the last bar and for the counts.
const OVERHEAD_MARGIN: f64 = 1.15;
const FAILURES_MARGIN: f64 = 1.4;
const FAILED: RGBColor = COLOURS[0];
const SILENT: RGBColor = COLOURS[1];

impl MuxComparison {
    /// The failures against the overhead, in a panel for each factor. All panels have the same scale.
    ///
    /// # Errors
    /// If the drawing fails.
    pub fn to_svg(&self) -> Result<String, Error> {
        let panels_height = PANEL_HEIGHT * self.by_factor().count() as u32;
        svg::render((WIDTH, HEADING_HEIGHT + panels_height + NAMES_HEIGHT), |area| {
            self.draw_heading(area)?;
            let mut rest = area.split_vertically(HEADING_HEIGHT).1;
            let mut names = Vec::new();
            for (factor, rows) in self.by_factor() {
                let (panel, below) = rest.split_vertically(PANEL_HEIGHT);
                names = self.draw_panel(area, &panel, factor, rows)?;
                rest = below;
            }
            draw_names(&rest, &names)
        })
    }

    fn draw_heading(&self, area: &Area<'_>) -> Result<(), DrawingError> {
        let title = format!(
            "Failed blocks against overhead: multiplexed words of {} data bits, and the fitted code",
            self.data_bits
        );
        area.draw_text(&title, &FONT.into(), (MARGIN, MARGIN / 2))?;
        let keys = [(FAILED, "all failures"), (SILENT, "the silent ones among them")];
        for (line, (colour, meaning)) in (1..).zip(keys) {
            let top = MARGIN / 2 + line * (TEXT_LINE + 2);
            let corners = [(MARGIN, top), (MARGIN + BAR_HALF_WIDTH, top + BAR_HALF_WIDTH)];
            area.draw(&Rectangle::new(corners, colour.filled()))?;
            area.draw_text(meaning, &SMALL_FONT.into(), (2 * MARGIN, top))?;
        }
        let note =
            "The fitted code is held out and not multiplexed, so it is the same in each panel.";
        let style = TextStyle::from(SMALL_FONT).pos(Pos::new(HPos::Right, VPos::Top));
        area.draw_text(note, &style, (WIDTH as i32 - MARGIN, MARGIN / 2 + TEXT_LINE + 2))
    }

    /// Gives the name of each code, with the horizontal place of its bar in the `whole` picture.
    fn draw_panel(
        &self,
        whole: &Area<'_>,
        panel: &Area<'_>,
        factor: u16,
        classes: &[MuxRow],
    ) -> Result<Vec<(i32, String)>, DrawingError> {
        let all = || self.classes.iter().chain([&self.fitted]);
        let widest = all().map(|row| 100.0 * row.overhead).fold(0.0, f64::max);
        let highest = all().map(|row| row.failed).fold(1, u64::max) as f64;
        let mut chart = ChartBuilder::on(panel)
            .margin_left(MARGIN)
            .margin_right(MARGIN)
            .margin_top(MARGIN / 2)
            .x_label_area_size(MARGIN + MARGIN / 2)
            .y_label_area_size(AXIS_LABELS)
            .build_cartesian_2d(
                0.0..widest * OVERHEAD_MARGIN,
                0..(highest * FAILURES_MARGIN).ceil() as u64,
            )?;
        chart
            .configure_mesh()
            .disable_mesh()
            .label_style(SMALL_FONT)
            .axis_desc_style(FONT)
            .x_label_formatter(&|percent| format!("{}%", (percent * 10.0).round() / 10.0))
            .y_labels(4)
            .y_desc(format!("failed at {factor}:1"))
            .draw()?;

        let named = classes.iter().map(|row| (row.counts.name.to_owned(), row));
        let mut bars: Vec<_> = named.chain([(self.fitted_name(), &self.fitted)]).collect();
        bars.sort_by(|(_, one), (_, other)| one.overhead.total_cmp(&other.overhead));
        let mut names: Vec<(i32, String)> = Vec::new();
        for (name, row) in bars {
            let place = |count| chart.backend_coord(&(100.0 * row.overhead, count));
            let (exact, base) = place(0);
            // Codes of about the same overhead stand side by side, and their names give the exact one.
            let x = names.last().map_or(exact, |(last, _)| exact.max(last + BAR_PITCH));
            let counts = [(row.failed, FAILED), (row.counts.miscorrected, SILENT)];
            for (line, (count, colour)) in (0..).zip(counts) {
                let corners = [(x - BAR_HALF_WIDTH, place(count).1), (x + BAR_HALF_WIDTH, base)];
                whole.draw(&Rectangle::new(corners, colour.filled()))?;
                let style = TextStyle::from(SMALL_FONT).pos(Pos::new(HPos::Center, VPos::Bottom));
                let bottom = place(row.failed).1 - 2 - (1 - line) * SMALL_FONT.1 as i32;
                whole.draw_text(&count.to_string(), &style.color(&colour), (x, bottom))?;
            }
            names.push((x, format!("{name}, {:.1}%", 100.0 * row.overhead)));
        }
        Ok(names)
    }
}

fn draw_names(area: &Area<'_>, names: &[(i32, String)]) -> Result<(), DrawingError> {
    let upright = TextStyle::from(SMALL_FONT)
        .transform(FontTransform::Rotate270)
        .pos(Pos::new(HPos::Right, VPos::Center));
    names.iter().try_for_each(|(x, name)| area.draw_text(name, &upright, (*x, 0)))?;
    let style = TextStyle::from(FONT).pos(Pos::new(HPos::Center, VPos::Bottom));
    let place = (WIDTH as i32 / 2, NAMES_HEIGHT as i32 - MARGIN / 4);
    area.draw_text("overhead: check bits as a share of the data bits", &style, place)
}
