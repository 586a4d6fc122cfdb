//! What a column can mean, and which columns together place a flip.

use super::Radix;
use std::fmt;

/// What a column of a log means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// The number of a word in the memory.
    Address,
    /// The value that was read.
    Read,
    /// The value that was written.
    Written,
    /// The XOR of those two.
    Mask,
    /// The number of the flipped bit in its word, or in its frame if no word is given.
    Bit,
    /// A row of the memory.
    Row,
    /// A cell of that row, or a word of it if bits are given too.
    Column,
    /// A frame of an FPGA, which counts as a row.
    Frame,
    /// A word of that frame.
    Word,
    /// The number of a cell in the whole memory.
    Cell,
    /// The flips of the row, or their running total. It is only checked.
    Count,
    /// The number of the read cycle, which separates events.
    Cycle,
    /// A time, which separates events.
    Time,
    /// A run, a device or a bank, which separates events.
    Run,
    /// Anything else.
    Ignored,
}

/// Each role's name in a list of columns, and in messages.
pub(super) const NAMES: [(Role, &str, &str); 15] = [
    (Role::Address, "addr", "address"),
    (Role::Read, "read", "value read"),
    (Role::Written, "written", "value written"),
    (Role::Mask, "mask", "mask"),
    (Role::Bit, "bit", "bit number"),
    (Role::Row, "row", "row"),
    (Role::Column, "col", "column"),
    (Role::Frame, "frame", "frame"),
    (Role::Word, "word", "word number"),
    (Role::Cell, "cell", "cell number"),
    (Role::Count, "count", "count of flips"),
    (Role::Cycle, "cycle", "cycle"),
    (Role::Time, "time", "time"),
    (Role::Run, "run", "run"),
    (Role::Ignored, "_", "ignored"),
];

impl Role {
    pub(super) fn names(self) -> (Self, &'static str, &'static str) {
        NAMES.into_iter().find(|entry| entry.0 == self).expect("every role is listed")
    }

    pub(super) fn separates_events(self) -> bool {
        matches!(self, Self::Cycle | Self::Time | Self::Run)
    }

    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Read | Self::Written | Self::Mask)
    }

    /// Whether it helps to say which cells flipped.
    pub(super) fn places_flips(self) -> bool {
        !self.separates_events() && !matches!(self, Self::Count | Self::Ignored)
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names().2)
    }
}

/// One column of a log.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Column {
    /// Its name in the header, its label or the name of its group, if it has one.
    pub name: String,
    /// What it means.
    pub role: Role,
    /// The base of its numbers, if they are read as numbers.
    pub radix: Option<Radix>,
    /// Whether it is a [`Role::Run`] that names a memory, as a bank or a device does.
    pub is_memory: bool,
    /// Whether `'d10` is Verilog. Otherwise the apostrophe is a spreadsheet's mark for text.
    pub is_verilog: bool,
    /// The base of its numbers that show none. `radix` differs if all the first ones showed theirs.
    #[serde(skip)]
    pub(super) bare: Radix,
}

impl Column {
    pub(super) fn unnamed(role: Role) -> Self {
        let (name, bare) = (String::new(), Radix::Decimal);
        Self { name, role, radix: None, is_memory: false, is_verilog: false, bare }
    }
}

pub(super) fn position(columns: &[Column], role: Role) -> Option<usize> {
    columns.iter().position(|column| column.role == role)
}

/// Checks that the columns place a flip, and in one way only. The user may have stated the value written.
pub(super) fn check_complete(columns: &[Column], is_written_stated: bool) -> Result<(), String> {
    let count = |role| columns.iter().filter(|column| column.role == role).count();
    if let Some(column) = columns.iter().find(|one| one.role.places_flips() && count(one.role) > 1)
    {
        return Err(format!("two columns could be the {}", column.role));
    }
    match (count(Role::Read) > 0, count(Role::Written) > 0 || is_written_stated) {
        (true, false) => return Err("no column is the value written, and none is stated".into()),
        (false, true) => return Err("no column is the value read".into()),
        _ => {}
    }

    let rows = count(Role::Row) + count(Role::Frame);
    let across = count(Role::Column) + count(Role::Word);
    let has_values = count(Role::Read) + count(Role::Mask) > 0;
    let has_bits = has_values || count(Role::Bit) > 0;
    let is_complete = match (count(Role::Address), count(Role::Cell), rows, across) {
        (1, 0, 0, 0) => has_bits,
        (0, 1, 0, 0) => !has_bits,
        (0, 0, 1, 1) => has_bits || count(Role::Column) == 1,
        (0, 0, 1, 0) => has_bits && !has_values,
        _ => false,
    };
    is_complete.then_some(()).ok_or_else(|| {
        "the columns must give an address with two values, a mask or a bit; a row and a column; or \
         a frame, a word and a bit"
            .into()
    })
}
