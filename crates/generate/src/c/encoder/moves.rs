//! Statements that move bits from one buffer to another, a byte at a time.

use std::cmp::Ordering;
use std::ops::Range;

/// Fewer bytes that are made alike take less code as single statements.
const SHORTEST_LOOP: usize = 4;

/// The bits of a byte that come from one other byte, by one shift.
#[derive(Clone, Copy, PartialEq)]
struct BitGroup {
    /// The distance from the byte that is written to the one that is read.
    distance: i64,
    left_shift: i64,
    /// Selects the bits after the shift.
    mask: u8,
}

const UNMOVED_BYTE: BitGroup = BitGroup { distance: 0, left_shift: 0, mask: u8::MAX };

/// Neighbouring bytes that are made alike. Bits that are in no group become zero.
struct ByteRun {
    bytes: Range<usize>,
    groups: Vec<BitGroup>,
}

pub(super) struct Moves(Vec<ByteRun>);

impl Moves {
    /// Fills `bytes` bytes from pairs of a bit to read and the bit to write.
    pub(super) fn new(bytes: usize, pairs: impl Iterator<Item = (u64, u64)>) -> Self {
        let mut groups_by_byte: Vec<Vec<BitGroup>> = vec![Vec::new(); bytes];
        for (from, to) in pairs.map(|(from, to)| (from as i64, to as i64)) {
            let new =
                BitGroup { distance: from / 8 - to / 8, left_shift: to % 8 - from % 8, mask: 0 };
            let groups = &mut groups_by_byte[to as usize / 8];
            let mask = 1 << (to % 8);
            match groups.iter_mut().find(|group| BitGroup { mask: 0, ..**group } == new) {
                Some(group) => group.mask |= mask,
                None => groups.push(BitGroup { mask, ..new }),
            }
        }

        let mut runs = Vec::new();
        let mut start = 0;
        for alike in groups_by_byte.chunk_by(PartialEq::eq) {
            let length = if alike.len() < SHORTEST_LOOP { 1 } else { alike.len() };
            for _ in 0..alike.len() / length {
                runs.push(ByteRun { bytes: start..start + length, groups: alike[0].clone() });
                start += length;
            }
        }
        Self(runs)
    }

    /// Whether its statements call `copy`.
    pub(super) fn has_long_copy(&self) -> bool {
        self.0.iter().any(ByteRun::is_long_copy)
    }

    /// The statements, from the first byte to the last.
    pub(super) fn upwards(&self, from: &str, to: &str) -> String {
        let head = |Range { start, end }| format!("for (cell_t i = {start}; i < {end}; i++)");
        self.0.iter().map(|run| run.statement(from, to, head)).collect()
    }

    /// The statements, from the last byte to the first.
    pub(super) fn downwards(&self, from: &str, to: &str) -> String {
        let head = |Range { start, end }| format!("for (cell_t i = {end}; i-- > {start};)");
        self.0.iter().rev().map(|run| run.statement(from, to, head)).collect()
    }
}

impl ByteRun {
    fn is_long_copy(&self) -> bool {
        self.bytes.len() > 1 && self.groups == [UNMOVED_BYTE]
    }

    fn statement(&self, from: &str, to: &str, loop_head: fn(Range<usize>) -> String) -> String {
        let (start, length) = (self.bytes.start, self.bytes.len());
        if self.is_long_copy() {
            format!("    copy({from} + {start}, {to} + {start}, {length});\n")
        } else if length == 1 {
            let value = self.value(|distance| format!("{from}[{}]", start as i64 + distance));
            format!("    {to}[{start}] = {value};\n")
        } else {
            let value = self.value(|distance| match distance.cmp(&0) {
                Ordering::Less => format!("{from}[i - {}]", -distance),
                Ordering::Equal => format!("{from}[i]"),
                Ordering::Greater => format!("{from}[i + {distance}]"),
            });
            format!("    {} {to}[i] = {value};\n", loop_head(self.bytes.clone()))
        }
    }

    fn value(&self, byte_at: impl Fn(i64) -> String) -> String {
        let term = |&BitGroup { distance, left_shift, mask }: &BitGroup| {
            let byte = byte_at(distance);
            match left_shift.cmp(&0) {
                Ordering::Less => format!("({byte} >> {} & {mask:#04x})", -left_shift),
                Ordering::Equal => format!("({byte} & {mask:#04x})"),
                Ordering::Greater => format!("({byte} << {left_shift} & {mask:#04x})"),
            }
        };
        match self.groups[..] {
            [] => "0".into(),
            [UNMOVED_BYTE] => byte_at(0),
            _ => {
                let terms: Vec<String> = self.groups.iter().map(term).collect();
                format!("(uint8_t)({})", terms.join(" | "))
            }
        }
    }
}
