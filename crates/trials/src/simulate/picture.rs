//! A small drawing of the damage in one block.

use burst_codes::Shape;

const ROWS: u64 = 7;
const COLUMNS: u64 = 32;

/// The cells around the first of `flipped`, in the plane of the last two axes.
pub(super) fn draw(shape: &Shape, flipped: &[u64]) -> String {
    let Some(&first) = flipped.first() else { return String::new() };
    let mut lengths = shape.lengths().into_iter().rev();
    let (width, height) = (lengths.next().unwrap_or(1), lengths.next().unwrap_or(1));
    let plane = first - first % (width * height);
    let around = |at: u64, size: u64, side: u64| {
        let start = at.saturating_sub(size / 2).min(side.saturating_sub(size));
        start..side.min(start + size)
    };
    let columns = around(first % width, COLUMNS, width);
    let mut text = format!("{:>10} columns {} to {}\n", "", columns.start, columns.end - 1);
    for row in around(first / width % height, ROWS, height) {
        let mark =
            |column| if flipped.contains(&(plane + row * width + column)) { " #" } else { " ." };
        let marks: String = columns.clone().map(mark).collect();
        text += &format!("{:>10}{marks}\n", format!("row {row}"));
    }
    text
}
