//! numpy's `.npy` format, versions 1 to 3.
//!
//! The crates for it allocate whatever length a header claims, and bring a parser for all of
//! Python's literals. A plain matrix needs neither.

use super::error::quote;
use super::size;
use burst_codes::ndarray::Array2;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
/// 1.0 in IEEE 754 half precision, for which Rust has no stable type.
const HALF_PRECISION_ONE: u64 = 0x3c00;

pub(super) fn read(after_magic: &[u8]) -> Result<Array2<u8>, String> {
    let (header, data) = split_header(after_magic)?;
    let header = Header::parse(header).ok_or("the npy header is not that of a plain array")?;
    let &[rows, columns] = header.shape.as_slice() else {
        let found = header.shape.len();
        return Err(format!("a matrix has 2 dimensions, and this array has {found}"));
    };
    let element = Element::of(&header.dtype).ok_or_else(|| {
        format!("dtype {} is no bool, integer or float of up to 64 bits", quote(&header.dtype))
    })?;
    let mut matrix = size::zeros(rows, columns)?;

    let expected = matrix.len() * element.bytes;
    if data.len() != expected {
        return Err(format!("the array needs {expected} bytes, and the file has {}", data.len()));
    }
    for (index, bytes) in data.chunks(element.bytes).enumerate() {
        let place = if header.is_fortran_order {
            [index % rows, index / rows]
        } else {
            [index / columns, index % columns]
        };
        matrix[place] =
            element.value(bytes).ok_or_else(|| format!("the entry at {place:?} is not 0 or 1"))?;
    }
    Ok(matrix)
}

/// The header and the data.
fn split_header(after_magic: &[u8]) -> Result<(&[u8], &[u8]), String> {
    let parts = match after_magic {
        [1, 0, rest @ ..] => rest
            .split_first_chunk()
            .and_then(|(&length, rest)| rest.split_at_checked(u16::from_le_bytes(length).into())),
        [2 | 3, 0, rest @ ..] => rest
            .split_first_chunk()
            .and_then(|(&length, rest)| rest.split_at_checked(u32::from_le_bytes(length) as usize)),
        [major, minor, ..] => return Err(format!("npy version {major}.{minor} is not known")),
        _ => None,
    };
    parts.ok_or_else(|| "the file ends within its npy header".into())
}

struct Header {
    dtype: String,
    is_fortran_order: bool,
    shape: Vec<usize>,
}

impl Header {
    /// Reads `{'descr': '<i8', 'fortran_order': False, 'shape': (3, 7), }`, in any order.
    fn parse(bytes: &[u8]) -> Option<Self> {
        let compact: String = str::from_utf8(bytes).ok()?.split_whitespace().collect();
        let compact = compact.replace('"', "'");
        let mut rest = compact.strip_prefix('{')?.strip_suffix('}')?;

        let mut dtype = None;
        let mut is_fortran_order = None;
        let mut shape = None;
        while !rest.is_empty() {
            let (key, from_value) = rest.split_once(':')?;
            let end_mark = if from_value.starts_with('(') { ')' } else { ',' };
            let (value, after) = from_value.split_once(end_mark).unwrap_or((from_value, ""));
            match (key, value) {
                ("'descr'", _) if dtype.is_none() => dtype = Some(value.trim_matches('\'').into()),
                ("'fortran_order'", "True" | "False") if is_fortran_order.is_none() => {
                    is_fortran_order = Some(value == "True");
                }
                ("'shape'", _) if shape.is_none() => shape = Some(parse_shape(value)?),
                _ => return None,
            }
            rest = after.strip_prefix(',').unwrap_or(after);
        }
        Some(Self { dtype: dtype?, is_fortran_order: is_fortran_order?, shape: shape? })
    }
}

fn parse_shape(value: &str) -> Option<Vec<usize>> {
    let lengths = value.strip_prefix('(')?.split_terminator(',');
    // Python 2 wrote `7L`.
    lengths.map(|length| length.trim_end_matches('L').parse().ok()).collect()
}

/// The type of the entries, with the bit patterns that mean 0 and 1 in it.
struct Element {
    bytes: usize,
    is_little_endian: bool,
    one: u64,
    /// For an integer this is the plain zero.
    negative_zero: u64,
}

impl Element {
    fn of(dtype: &str) -> Option<Self> {
        let (byte_order, kind) = dtype.split_at_checked(1)?;
        let (bytes, one, negative_zero) = match kind {
            "b1" | "i1" | "u1" => (1, 1, 0),
            "i2" | "u2" => (2, 1, 0),
            "i4" | "u4" => (4, 1, 0),
            "i8" | "u8" => (8, 1, 0),
            "f2" => (2, HALF_PRECISION_ONE, 1 << 15),
            "f4" => (4, 1_f32.to_bits().into(), 1 << 31),
            "f8" => (8, 1_f64.to_bits(), 1 << 63),
            _ => return None,
        };
        let has_order = matches!((byte_order, bytes), ("<" | ">", _) | ("|" | "=", 1));
        has_order.then_some(Self { bytes, is_little_endian: byte_order == "<", one, negative_zero })
    }

    fn value(&self, bytes: &[u8]) -> Option<u8> {
        let append = |bits: u64, &byte: &u8| bits << u8::BITS | u64::from(byte);
        let bits = match self.is_little_endian {
            true => bytes.iter().rfold(0, append),
            false => bytes.iter().fold(0, append),
        };
        [0, self.negative_zero, self.one].contains(&bits).then_some(u8::from(bits == self.one))
    }
}
