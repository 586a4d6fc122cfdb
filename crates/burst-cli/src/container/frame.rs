//! The header and the trailer. Each is made of records that are stored three times.

use crate::files::{self, Input};
use anyhow::{Context, Result};
use burst_codes::Code;
use crc_fast::{CrcAlgorithm, Digest};

const MAGIC: [u8; 8] = *b"\x89BURST\r\n";
const END_MAGIC: [u8; 8] = *b"BURSTEND";
const VERSION: u16 = 1;
pub(super) const CHECKSUM_BYTES: usize = 8;
const PREFIX_RECORD: usize = MAGIC.len() + 4 + CHECKSUM_BYTES;
const TRAILER_RECORD: usize = END_MAGIC.len() + 16 + CHECKSUM_BYTES;
pub(super) const TRAILER_BYTES: usize = 3 * TRAILER_RECORD;

#[derive(Debug, thiserror::Error)]
pub(crate) enum HeaderError {
    #[error("it is empty, so it is no burst container")]
    Empty,
    #[error("it is not a burst container: the magic number is missing (bare codewords need --raw)")]
    Foreign,
    #[error("the container is truncated within its header")]
    Truncated,
    #[error("the container's header is damaged beyond repair")]
    Damaged,
    #[error(
        "the container has format version {0}, and this burst reads only version {VERSION}: upgrade burst"
    )]
    Version(u16),
}

pub(super) fn digest() -> Digest {
    Digest::new(CrcAlgorithm::Crc64Xz)
}

pub(super) fn checksum(bytes: &[u8]) -> u64 {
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

pub(super) fn header(spec: &[u8]) -> Vec<u8> {
    let length = u16::try_from(spec.len()).expect("specs are limited in length");
    let prefix = [&MAGIC[..], &VERSION.to_le_bytes(), &length.to_le_bytes()].concat();
    [three_records(&prefix), three_records(spec)].concat()
}

pub(super) struct Header {
    pub(super) code: Code,
    pub(super) stored: Vec<u8>,
    pub(super) repaired: bool,
}

impl Header {
    pub(super) fn read(input: &mut Input) -> Result<Self> {
        Self::parse(input).with_context(|| format!("cannot read {}", input.name()))
    }

    fn parse(input: &mut Input) -> Result<Self> {
        let mut stored = input.take(3 * PREFIX_RECORD)?;
        let has_magic = stored.chunks(PREFIX_RECORD).any(|copy| copy.starts_with(&MAGIC));
        if stored.len() < 3 * PREFIX_RECORD {
            return Err(match stored.len() {
                0 => HeaderError::Empty,
                _ if has_magic || MAGIC.starts_with(&stored) => HeaderError::Truncated,
                _ => HeaderError::Foreign,
            }
            .into());
        }
        let prefix = recover(&stored).filter(|prefix| prefix.starts_with(&MAGIC));
        let prefix =
            prefix.ok_or(if has_magic { HeaderError::Damaged } else { HeaderError::Foreign })?;
        let [version, length] = [8, 10].map(|at| u16::from_le_bytes([prefix[at], prefix[at + 1]]));
        if version != VERSION {
            return Err(HeaderError::Version(version).into());
        }
        let size = 3 * (usize::from(length) + CHECKSUM_BYTES);
        let copies = Some(input.take(size)?)
            .filter(|copies| copies.len() == size)
            .ok_or(HeaderError::Truncated)?;
        let spec = recover(&copies).ok_or(HeaderError::Damaged)?;
        let code: Code = String::from_utf8_lossy(&spec)
            .parse()
            .context("its header names a code that is refused")?;
        files::check_block_size(code.shape())?;
        stored.extend(copies);
        Ok(Self { code, repaired: stored != header(&spec), stored })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Trailer {
    /// Of the original file.
    pub(super) length: u64,
    /// The checksum of the stretches' checksums, which ties them to one file.
    pub(super) digest: u64,
}

impl Trailer {
    pub(super) fn bytes(self) -> Vec<u8> {
        three_records(&[END_MAGIC, self.length.to_le_bytes(), self.digest.to_le_bytes()].concat())
    }

    fn from_content(content: &[u8]) -> Option<Self> {
        let &[END_MAGIC, length, digest] = content.as_chunks().0 else { return None };
        Some(Self { length: u64::from_le_bytes(length), digest: u64::from_le_bytes(digest) })
    }

    pub(super) fn at_end_of(bytes: &[u8]) -> Option<Self> {
        Self::from_content(&recover(bytes.last_chunk::<TRAILER_BYTES>()?)?)
    }

    /// Every sound record in `bytes`, with each place where its trailer could start.
    pub(super) fn search(bytes: &[u8]) -> impl Iterator<Item = (usize, Self)> {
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
