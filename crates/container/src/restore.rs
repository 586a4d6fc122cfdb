//! Repairs a container, and vouches only for stretches whose checksum holds.

use crate::frame::{self, Header};
use crate::partition::Partition;
use crate::pipeline::{self, Next};
use crate::stretches::{Stretch, Stretches};
use crate::window::{End, Window, Windows};
use crate::{Error, Fault, Findings, OnLoss, Policy, stream};
use std::io::{Read, Write};

#[derive(Default)]
struct Job {
    window: Window,
    stretches: Stretches,
    end: Option<End>,
}

/// Repairs a container and writes its data. With [`std::io::sink`] it only checks.
///
/// Each stretch is written once its own checksum holds. That all of them belong to one file is
/// known only at the end, so keep the output only if the findings are [whole](Findings::is_whole).
///
/// # Errors
/// If reading or writing fails, or the input has no usable header.
pub fn restore(
    mut input: impl Read + Send,
    mut output: impl Write + Send,
    policy: impl Into<Policy>,
) -> Result<Findings, Error> {
    let policy = policy.into();
    let header = Header::read(&mut input)?;
    let code = if policy.is_detect_only { header.code.detect_only() } else { header.code };
    let partition = Partition::new(&code);
    let mut windows = Windows::new(&partition, input);
    let mut findings = Findings { frame_repaired: header.repaired, ..Findings::new(&code) };
    let mut digest = frame::digest();
    pipeline::run(
        partition.stored_bytes_per_job(),
        |job: &mut Job| windows.fill(&mut job.window),
        |job, _| {
            job.end = job.stretches.decode(&partition, &job.window)?;
            Ok(())
        },
        |Job { window, stretches, end }| {
            let wanted = record(&mut findings, stretches, policy);
            stream::put(&mut output, &stretches.data[..wanted])?;
            digest.update(&stretches.checksums);
            if let Some(end) = *end {
                conclude(&mut findings, end, digest.finalize(), window);
            }
            Ok(Next::more_if(end.is_none()))
        },
    )?;
    stream::finish(output)?;
    Ok(findings)
}

/// Adds the stretches to the findings, and gives how many of their bytes to write.
fn record(findings: &mut Findings, stretches: &Stretches, policy: Policy) -> usize {
    let mut wanted = 0;
    for &Stretch { size, is_sound, uncorrectable } in &stretches.list {
        let end = findings.bytes + size as u64;
        // A flip in a check bit leaves the checksum sound, and must still be reported.
        if !is_sound || (policy.is_detect_only && uncorrectable > 0) {
            findings.lose(findings.bytes..end);
        }
        findings.bytes = end;
        if policy.on_loss == OnLoss::Salvage || findings.is_whole() {
            wanted += size;
        }
    }
    findings.count(stretches.tally);
    wanted
}

fn conclude(findings: &mut Findings, end: End, digest: u64, window: &Window) {
    findings.fault = end.fault();
    findings.end_unknown = end == End::NoTrailer;
    let Some(trailer) = end.trailer() else { return };
    findings.lose(findings.bytes..trailer.length);
    findings.frame_repaired |=
        findings.fault.is_none() && !window.bytes.ends_with(&trailer.bytes());
    if findings.lost.is_empty() && (digest, findings.bytes) != (trailer.digest, trailer.length) {
        findings.fault = Some(Fault::Mixed);
        findings.lose(0..findings.bytes);
    }
}
