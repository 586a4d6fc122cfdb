//! Repairs a container, and vouches only for stretches whose checksum holds.

use super::Sink;
use super::frame::{self, CHECKSUM_BYTES, Header};
use super::layout::{Layout, short_stretch, stretch_checksum};
use super::read::{self, End, Window};
use crate::files::Input;
use crate::pipeline::{self, Next};
use crate::report;
use anyhow::Result;
use burst_codes::Tally;
use serde::Serialize;
use std::fmt;
use std::ops::Range;

/// Keeps memory bounded on a large file of noise.
const LOST_RANGES: usize = 1 << 16;

/// What decoding found.
#[derive(Default, Serialize)]
pub(crate) struct Findings {
    pub(crate) spec: String,
    pub(crate) bytes: u64,
    blocks: u64,
    corrected: u64,
    uncorrectable: u64,
    frame_repaired: bool,
    /// Byte ranges of the original that cannot be vouched for.
    lost: Vec<Range<u64>>,
    fault: Option<&'static str>,
    /// Whether data may be missing after the last byte.
    end_unknown: bool,
}

impl Findings {
    pub(crate) fn count(&mut self, tally: Tally) {
        self.blocks += tally.blocks;
        self.corrected += tally.corrected;
        self.uncorrectable += tally.uncorrectable;
    }

    /// Ranges come in ascending order. Once the list is full, its last range grows to cover the rest.
    pub(crate) fn lose(&mut self, range: Range<u64>) {
        let is_full = self.lost.len() == LOST_RANGES;
        match self.lost.last_mut() {
            _ if range.is_empty() => {}
            Some(last) if is_full || last.end >= range.start => last.end = last.end.max(range.end),
            _ => self.lost.push(range),
        }
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.lost.is_empty() && self.fault.is_none()
    }

    /// What is wrong, in words.
    pub(crate) fn complaint(&self) -> String {
        const SHOWN: usize = 20;
        let lost = self
            .lost
            .iter()
            .take(SHOWN)
            .map(|range| format!("lost: bytes {} to {}", range.start, range.end - 1));
        let more = self.lost.get(SHOWN..).filter(|rest| !rest.is_empty());
        let more = more.map(|rest| format!("lost: {} more ranges, which --json lists", rest.len()));
        let unknown =
            self.end_unknown.then(|| format!("lost: whatever came from byte {} on", self.bytes));
        let hint = (2 * self.uncorrectable > self.blocks).then(|| {
            "most blocks are uncorrectable: bare codewords may need other code options".into()
        });
        let verdict = if self.lost.is_empty() && !self.end_unknown {
            "error: the container is faulty, but all its data is intact"
        } else {
            "error: the file is beyond repair"
        };
        let lines = self
            .fault
            .map(String::from)
            .into_iter()
            .chain(lost)
            .chain(more)
            .chain(unknown)
            .chain(hint);
        lines.chain([verdict.into()]).collect::<Vec<_>>().join("\n")
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { blocks, corrected, uncorrectable, .. } = self;
        write!(
            f,
            "{}: {corrected} corrected, {uncorrectable} uncorrectable",
            report::count(*blocks, "block")
        )?;
        if self.frame_repaired {
            f.write_str("; header or trailer repaired")?;
        }
        Ok(())
    }
}

#[derive(Default)]
struct Job {
    window: Window,
    end: Option<End>,
    data: Vec<u8>,
    /// The size of each stretch, and whether its checksum holds.
    stretches: Vec<(usize, bool)>,
    checksums: Vec<u8>,
    tally: Tally,
}

impl Job {
    fn decode(&mut self, layout: &Layout) -> Result<()> {
        let sizes = self.window.stretches(layout, self.end);
        let length = sizes.iter().sum::<usize>();
        self.data.resize(length + CHECKSUM_BYTES, 0);
        (self.stretches, self.checksums, self.tally) = Default::default();
        for (at, size) in sizes.into_iter().enumerate() {
            let stored = &self.window.bytes[at * layout.stored_bytes..][..layout.stored(size)];
            // The checksum lands where the next stretch is about to go.
            let payload = &mut self.data[at * layout.data_bytes..][..size + CHECKSUM_BYTES];
            self.tally += layout.code.decode_packed(stored, payload)?;
            let (data, checksum) = payload.split_at(size);
            let index = self.window.first + at as u64;
            let is_sound = checksum == stretch_checksum(data, index);
            self.checksums.extend(checksum);
            if !is_sound
                && self.end == Some(End::Missing)
                && let Some(size) = short_stretch(payload, index)
            {
                self.stretches.push((size, true));
                break;
            }
            self.stretches.push((size, is_sound));
        }
        Ok(())
    }
}

/// Gives `sink` the file up to its first lost byte, or with `salvage` the best guess at all of it.
pub(crate) fn restore(input: &mut Input, salvage: bool, mut sink: impl Sink) -> Result<Findings> {
    let header = Header::read(input)?;
    let layout = Layout::new(&header.code);
    let mut findings = Findings {
        spec: header.code.spec(),
        frame_repaired: header.repaired,
        ..Findings::default()
    };
    let (mut fill, mut digest) = (read::windows(&layout, input), frame::digest());
    pipeline::run(
        read::job_bytes(&layout),
        |job: &mut Job| fill(&mut job.window),
        |job, _| {
            job.end = if job.window.is_last { job.window.end(&layout) } else { None };
            job.decode(&layout)?;
            // A stretch also fails when it is really the short last one, with bytes appended.
            if job.end.is_none() && job.stretches.iter().any(|&(_, sound)| !sound) {
                job.end = job.window.end(&layout);
                if job.end.is_some() {
                    job.decode(&layout)?;
                }
            }
            Ok(())
        },
        |job| {
            let mut passed = 0;
            for &(size, sound) in &job.stretches {
                if !sound {
                    findings.lose(findings.bytes..findings.bytes + size as u64);
                }
                findings.bytes += size as u64;
                passed += if salvage || findings.is_whole() { size } else { 0 };
            }
            sink(&job.data[..passed])?;
            findings.count(job.tally);
            digest.update(&job.checksums);
            if let Some(end) = job.end {
                conclude(&mut findings, end, digest.finalize(), &job.window);
            }
            Ok(Next::more_if(job.end.is_none()))
        },
    )?;
    Ok(findings)
}

fn conclude(findings: &mut Findings, end: End, digest: u64, window: &Window) {
    findings.fault = end.fault();
    findings.end_unknown = end == End::Missing;
    let Some(trailer) = end.trailer() else { return };
    findings.lose(findings.bytes..trailer.length);
    findings.frame_repaired |=
        findings.fault.is_none() && !window.bytes.ends_with(&trailer.bytes());
    if findings.lost.is_empty() && (digest, findings.bytes) != (trailer.digest, trailer.length) {
        findings.fault =
            Some("the stretches do not all belong to the file that the trailer describes");
        findings.lose(0..findings.bytes);
    }
}
