//! The list of patterns, and the C that puts one at a place.

use crate::c::array::Array;
use crate::c::source::Source;
use crate::patterns::PatternAtOrigin;
use burst_codes::Shape;

/// Writes the list `patterns`, and `place_pattern`. Gives the start of each pattern in the list.
pub(super) fn write(source: &mut Source, shape: &Shape, patterns: &[PatternAtOrigin]) -> Vec<u64> {
    let (mut list, mut starts) = (Vec::new(), Vec::new());
    for PatternAtOrigin { cells, extent } in patterns {
        starts.push(list.len() as u64);
        list.extend(extent);
        list.push(cells.len() as u64);
        list.extend(cells);
    }
    let about = "Each pattern: its extent along each axis, its number of cells, and their \
                 distances from its corner.";
    let list = Array::of_numbers("patterns", about, list);
    let entry_type = list.entry_type();
    let about = "The length of each axis, the fastest first.";
    source.add_array(Array::of_numbers(
        "sides",
        about,
        shape.lengths().into_iter().rev().collect(),
    ));
    source.add_array(list);
    let template = include_str!("place.c.in");
    source.add(template, &[("AXES", &shape.dimensions()), ("ENTRY_TYPE", &entry_type)]);
    starts
}
