//! What the plots have in common.

use crate::Error;
use plotters::coord::Shift;
use plotters::prelude::*;

pub(crate) const FONT: (&str, u32) = ("sans-serif", 15);
/// Told apart by people with the common kinds of colour blindness.
pub(crate) const COLOURS: [RGBColor; 3] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115)];
/// In pixels, as are the two below.
pub(crate) const LINE_WIDTH: u32 = 2;
pub(crate) const BAR_WIDTH: u32 = 6;
pub(crate) const LEGEND_LINE: i32 = 18;

pub(crate) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(crate) type DrawingError = DrawingAreaErrorKind<std::io::Error>;

/// A white picture of `size` pixels, with what `draw` puts on it.
pub(crate) fn render(
    size: (u32, u32),
    draw: impl FnOnce(&Area<'_>) -> Result<(), DrawingError>,
) -> Result<String, Error> {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    let drawn = area.fill(&WHITE).and_then(|()| draw(&area)).and_then(|()| area.present());
    drop(area);
    drawn.map(|()| svg).map_err(|error| Error::Presentation(error.to_string()))
}

/// The sample of a line in a legend, from its left end.
pub(crate) fn legend_line(colour: RGBColor) -> impl Fn((i32, i32)) -> PathElement<(i32, i32)> {
    move |(x, y)| PathElement::new([(x, y), (x + LEGEND_LINE, y)], colour.stroke_width(LINE_WIDTH))
}
