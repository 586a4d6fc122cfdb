//! The header and the trailer. Each is made of records that are stored three times.

use crate::{Error, VERSION, stream};
use burst_codes::{Code, limits};
use crc_fast::{CrcAlgorithm, Digest};
use std::io::Read;

const MAGIC: [u8; 8] = *b"\x89BURST\r\n";
const END_MAGIC: [u8; 8] = *b"BURSTEND";
pub(crate) const CHECKSUM_BYTES: usize = 8;
/// The magic number, the version and the length of the spec.
const PREFIX_RECORD: usize = MAGIC.len() + 2 * size_of::<u16>() + CHECKSUM_BYTES;
/// The magic number, the length of the file and the digest.
const TRAILER_RECORD: usize = END_MAGIC.len() + 2 * size_of::<u64>() + CHECKSUM_BYTES;
pub(crate) const TRAILER_BYTES: usize = 3 * TRAILER_RECORD;

pub(crate) fn digest() -> Digest {
    Digest::new(CrcAlgorithm::Crc64Xz)
}

pub(crate) fn checksum(bytes: &[u8]) -> u64 {
    crc_fast::checksum(CrcAlgorithm::Crc64Xz, bytes)
}

fn three_records(content: &[u8]) -> Vec<u8> {
    [content, &checksum(content).to_le_bytes()].concat().repeat(3)
}

fn content_of(record: &[u8]) -> Option<&[u8]> {
    let (content, sum) = record.split_last_chunk()?;
    (checksum(content) == u64::from_le_bytes(*sum)).then_some(content)
}

/// The content of any sound copy, or else of their bitwise majority.
fn recover(copies: &[u8]) -> Option<Vec<u8>> {
    let size = copies.len() / 3;
    let (a, b, c) = (&copies[..size], &copies[size..2 * size], &copies[2 * size..]);
    let majority: Vec<u8> = (0..size).map(|i| a[i] & b[i] | b[i] & c[i] | a[i] & c[i]).collect();
    [a, b, c, &majority].into_iter().find_map(content_of).map(<[u8]>::to_vec)
}

pub(crate) fn header(spec: &[u8]) -> Vec<u8> {
    let length = u16::try_from(spec.len()).expect("specs are limited in length");
    let prefix = [&MAGIC[..], &VERSION.to_le_bytes(), &length.to_le_bytes()].concat();
    [three_records(&prefix), three_records(spec)].concat()
}

pub(crate) struct Header {
    pub(crate) code: Code,
    pub(crate) stored: Vec<u8>,
    pub(crate) repaired: bool,
}

impl Header {
    pub(crate) fn read(input: &mut impl Read) -> Result<Self, Error> {
        let mut stored = stream::take(input, 3 * PREFIX_RECORD)?;
        let size = 3 * (spec_length(&stored)? + CHECKSUM_BYTES);
        let copies = stream::take(input, size)?;
        if copies.len() < size {
            return Err(Error::TruncatedHeader);
        }

        let spec = recover(&copies).ok_or(Error::DamagedHeader)?;
        let code: Code = String::from_utf8_lossy(&spec).parse().map_err(Error::Spec)?;
        limits::check_streamed(code.shape()).map_err(Error::Spec)?;
        stored.extend(copies);
        Ok(Self { code, repaired: stored != header(&spec), stored })
    }
}

/// Reads the first three records, or as much of them as there is.
fn spec_length(copies: &[u8]) -> Result<usize, Error> {
    let has_magic = copies.chunks(PREFIX_RECORD).any(|copy| copy.starts_with(&MAGIC));
    if copies.len() < 3 * PREFIX_RECORD {
        return Err(match copies {
            [] => Error::Empty,
            _ if has_magic || MAGIC.starts_with(copies) => Error::TruncatedHeader,
            _ => Error::Foreign,
        });
    }
    match recover(copies).as_deref().and_then(|prefix| prefix.strip_prefix(&MAGIC)) {
        Some(&[a, b, c, d]) => match u16::from_le_bytes([a, b]) {
            VERSION => Ok(u16::from_le_bytes([c, d]).into()),
            other => Err(Error::Version(other)),
        },
        _ if has_magic => Err(Error::DamagedHeader),
        _ => Err(Error::Foreign),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Trailer {
    /// The bytes of the original file.
    pub(crate) length: u64,
    /// The checksum of the stretches' checksums, which ties them to one file.
    pub(crate) digest: u64,
}

impl Trailer {
    pub(crate) fn bytes(self) -> Vec<u8> {
        three_records(&[END_MAGIC, self.length.to_le_bytes(), self.digest.to_le_bytes()].concat())
    }

    fn from_content(content: &[u8]) -> Option<Self> {
        let &[END_MAGIC, length, digest] = content.as_chunks().0 else { return None };
        Some(Self { length: u64::from_le_bytes(length), digest: u64::from_le_bytes(digest) })
    }

    /// Whether `bytes` begin as a trailer does, as far as they go.
    pub(crate) fn could_start_with(bytes: &[u8]) -> bool {
        bytes.iter().zip(END_MAGIC).all(|(&found, expected)| found == expected)
    }

    pub(crate) fn at_end_of(bytes: &[u8]) -> Option<Self> {
        Self::from_content(&recover(bytes.last_chunk::<TRAILER_BYTES>()?)?)
    }

    /// Every sound record in `bytes`, with each place where its trailer could start.
    pub(crate) fn search(bytes: &[u8]) -> impl Iterator<Item = (usize, Self)> {
        let marked = bytes
            .windows(TRAILER_RECORD)
            .enumerate()
            .filter(|(_, record)| record.starts_with(&END_MAGIC));
        let sound =
            marked.filter_map(|(at, record)| Some((at, Self::from_content(content_of(record)?)?)));
        sound.flat_map(|(at, trailer)| {
            (0..3).filter_map(move |copy| Some((at.checked_sub(copy * TRAILER_RECORD)?, trailer)))
        })
    }
}
