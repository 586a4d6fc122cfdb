//! What the plots have in common.

use plotters::prelude::*;

pub(crate) const FONT: (&str, u32) = ("sans-serif", 15);
/// Told apart by people with the common kinds of colour blindness.
pub(crate) const COLOURS: [RGBColor; 3] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115)];
/// In pixels, as are the two below.
pub(crate) const LINE_WIDTH: u32 = 2;
pub(crate) const BAR_WIDTH: u32 = 6;
pub(crate) const LEGEND_LINE: i32 = 18;

pub(crate) type DrawingError = DrawingAreaErrorKind<std::io::Error>;
