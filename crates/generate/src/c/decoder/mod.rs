//! Writes `NAME_check` and `NAME_repair`, which locate an error in one walk over the block.

mod patterns;
mod trapping;

use super::matrix::low_bits;
use super::source::Source;
use super::syndrome::SyndromeMethod;
use super::tables::HashTable;
use crate::patterns::PatternAtOrigin;
use crate::text::Values;
use burst_codes::{BitOrder, Doubles};

pub(super) fn write(
    source: &mut Source,
    method: &SyndromeMethod<'_>,
    patterns: &[PatternAtOrigin],
) {
    let code = method.matrix.code;
    if code.is_detect_only() {
        return source.add(include_str!("detect.c.in"), &[]);
    }
    let corrects_pairs = code.doubles() == Some(Doubles::Correct);
    let first_bit = if code.bit_order() == BitOrder::Lsb { "0x01U" } else { "0x80U" };
    source.add(include_str!("mask.c.in"), &[("FIRST_BIT", &first_bit)]);
    let starts = patterns::write(source, code.shape(), patterns);

    if let Some(powers) = &method.matrix.powers {
        write_confirmation(source, method);
        trapping::write(source, method, powers, patterns, &starts);
        if corrects_pairs {
            trapping::write_for_pairs(source, method, powers);
        }
    } else {
        source.add(include_str!("slide.c.in"), &[]);
        if corrects_pairs {
            write_listed_pairs(source, method);
        }
    }

    let try_pairs = "    if (weight == 0) weight = locate_pair(syndrome, cells);\n";
    let heaviest = patterns.iter().map(|pattern| pattern.cells.len()).fold(2, usize::max);
    let values: &Values<'_> =
        &[("HEAVIEST", &heaviest), ("OTHERWISE", &if corrects_pairs { try_pairs } else { "" })];
    source.add(include_str!("repair.c.in"), values);
}

/// Writes `confirms`, which compares the rows that the search did not use.
fn write_confirmation(source: &mut Source, method: &SyndromeMethod<'_>) {
    let (listed_rows, spare_rows) = (method.listed_rows(), method.spare_rows());
    let mut conditions = Vec::new();
    if !listed_rows.is_empty() {
        let mask = format!("{:#x}U", low_bits(listed_rows.end));
        source.add(include_str!("listed_rows_agree.c.in"), &[("MASK", &mask)]);
        conditions.push("listed_rows_agree(syndrome, cells, weight)");
    }
    // These come last: they take longer, and only one error can get as far.
    if !spare_rows.is_empty() {
        source.add(include_str!("spare_rows_agree.c.in"), &[("FIRST_ROW", &spare_rows.start)]);
        conditions.push("spare_rows_agree(syndrome, cells, weight)");
    }
    if conditions.is_empty() {
        source.add(include_str!("nothing_to_confirm.c.in"), &[]);
    } else {
        let conditions = conditions.join(" &&\n        ");
        source.add(include_str!("confirm.c.in"), &[("CONDITIONS", &conditions)]);
    }
}

fn write_listed_pairs(source: &mut Source, method: &SyndromeMethod<'_>) {
    let code = method.matrix.code;
    let table = HashTable {
        name: "column",
        about_keys: "The column of each cell.",
        about_values: "Those cells.",
        entries: (0..code.cells()).map(|cell| (method.column(cell), cell)).collect(),
    };
    let buckets = table.write(source, method.size);
    source.add(include_str!("listed_pairs.c.in"), &[("BUCKETS", &buckets)]);
}
