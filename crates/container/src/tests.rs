//! Damage at every place of a container, in memory.

use crate::partition::Partition;
use crate::{Error, Fault, Findings, OnLoss, encode, frame, inject, raw, restore};
use burst_codes::{Burst, Code};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SPEC: &str = "l1-b2:shape=9x11:model=l1:burst=2";

pub(crate) fn data(length: usize, seed: u64) -> Vec<u8> {
    (0..length as u64)
        .map(|i| ((i * i + seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as u8)
        .collect()
}

fn container_of(spec: &str, data: &[u8]) -> Vec<u8> {
    let mut stored = Vec::new();
    let written = encode(&spec.parse().unwrap(), data, &mut stored).unwrap();
    assert_eq!([written.bytes, written.stored_bytes], [data.len() as u64, stored.len() as u64]);
    stored
}

fn container(data: &[u8]) -> Vec<u8> {
    container_of(SPEC, data)
}

fn salvage(stored: &[u8]) -> (Findings, Vec<u8>) {
    let mut bytes = Vec::new();
    (restore(stored, &mut bytes, OnLoss::Salvage).unwrap(), bytes)
}

/// The bytes, if the command would exit 0.
fn accepted(stored: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let findings = restore(stored, &mut bytes, OnLoss::Stop);
    findings.is_ok_and(|findings| findings.is_whole()).then_some(bytes)
}

fn partition(spec: &str) -> Partition {
    Partition::new(&spec.parse().unwrap())
}

fn header_bytes(spec: &str) -> usize {
    frame::header(spec.as_bytes()).len()
}

#[test]
fn any_flipped_bit_and_any_damaged_frame_byte_is_repaired() {
    let (data, header) = (data(60, 1), header_bytes(SPEC));
    let stored = container(&data);
    for at in 0..stored.len() {
        let in_frame = at < header || at >= stored.len() - frame::TRAILER_BYTES;
        let byte_flips = if in_frame { vec![0xff, 0x5a, stored[at]] } else { vec![] };
        for flips in (0..8).map(|bit| 1 << bit).chain(byte_flips) {
            let mut damaged = stored.clone();
            damaged[at] ^= flips;
            assert_eq!(accepted(&damaged).as_ref(), Some(&data), "byte {at} ^ {flips:#x}");
        }
    }
}

#[test]
fn three_damaged_copies_still_have_a_majority() {
    let mut stored = container(b"abc");
    [1, 22, 43].into_iter().for_each(|at| stored[at] ^= 0xff);
    assert_eq!(accepted(&stored).unwrap(), b"abc");
}

#[test]
fn no_truncation_and_no_appendix_is_accepted() {
    let stored = container(&data(60, 1));
    (0..stored.len()).for_each(|length| assert_eq!(accepted(&stored[..length]), None, "{length}"));
    (1..300).for_each(|extra| {
        assert_eq!(accepted(&[&stored[..], &vec![0; extra]].concat()), None, "{extra}")
    });
    assert_eq!(accepted(&stored.repeat(2)), None);
}

#[test]
fn every_length_near_the_edge_of_a_stretch_or_a_job_comes_back() {
    let Partition { data_bytes: stretch, stretches_per_job, .. } = partition(SPEC);
    let lengths_near = |edge: usize| (edge - 12..edge + 3).chain([edge + 75, edge + 90]);
    for length in lengths_near(stretch).chain(lengths_near(stretches_per_job * stretch)) {
        let (data, mut stored) = (data(length, 2), container(&data(length, 2)));
        assert!(accepted(&stored) == Some(data.clone()), "{length}");
        stored.resize(stored.len() + 600_000, 7);
        let (findings, salvaged) = salvage(&stored);
        assert_eq!((findings.fault, findings.lost), (Some(Fault::Appended), vec![]));
        assert!(salvaged == data, "{length}");
    }
}

#[test]
fn zeroed_swapped_repeated_missing_and_foreign_stretches_are_caught() {
    let Partition { stored_bytes: size, data_bytes: stretch, .. } = partition(SPEC);
    let header = header_bytes(SPEC);
    let (original, other) = (data(3 * stretch + 9, 1), container(&data(3 * stretch + 9, 2)));
    let stored = container(&original);
    let part = |of: &[u8], index: usize| of[header + index * size..][..size].to_vec();
    let [first, second, third] = [0, 1, 2].map(|index| part(&stored, index));
    for stretches in [
        vec![&first, &vec![0; size], &third],
        vec![&first, &third, &second],
        vec![&first, &first, &third],
        vec![&first, &second, &second, &third],
        vec![&first, &third],
        vec![&first, &part(&other, 1), &third],
    ] {
        let body: Vec<u8> = stretches.into_iter().flatten().copied().collect();
        let damaged = [&stored[..header], &body, &stored[header + 3 * size..]].concat();
        let (findings, salvaged) = salvage(&damaged);
        assert!(!findings.lost.is_empty() && salvaged[..stretch] == original[..stretch]);
        assert_eq!(accepted(&damaged), None);
    }
}

#[test]
fn a_truncated_file_is_salvaged_up_to_the_cut() {
    let Partition { stored_bytes: size, data_bytes: stretch, .. } = partition(SPEC);
    let original = data(100_000, 1);
    let (findings, salvaged) =
        salvage(&container(&original)[..header_bytes(SPEC) + size + size / 2]);
    assert_eq!(findings.fault, Some(Fault::NoTrailer));
    assert!(salvaged.len() > stretch * 14 / 10 && original.starts_with(&salvaged));
}

const WORD: &str = "cyclic:shape=72:model=linf:burst=2:poly=0x1e7";
const DEFAULT: &str = "cyclic:shape=64x64:model=linf:burst=3:poly=0x2c395";

/// Each is followed by its own checksum early on.
fn awkward_contents(length: usize) -> [Vec<u8>; 3] {
    let after = |start: &[u8]| [start, &data(length, 4)].concat()[..length].to_vec();
    let checksummed = [&b"firmware"[..], &frame::checksum(b"firmware").to_le_bytes()].concat();
    [vec![0xff; length], after(&[0xff; 16]), after(&checksummed)]
}

#[test]
fn a_lost_trailer_does_not_take_the_last_stretch_with_it() {
    let stretch = partition(WORD).data_bytes;
    let tile = Code::new("24x24".parse().unwrap(), burst_codes::Model::Linf(2)).unwrap().spec();
    for (spec, length) in [SPEC, WORD, DEFAULT, &tile]
        .into_iter()
        .flat_map(|spec| [8, 16, 17, 5000, stretch - 3, 40_000].map(|length| (spec, length)))
    {
        let ordinary = [data(length, 1), vec![0; length]];
        for original in awkward_contents(length).into_iter().chain(ordinary) {
            let whole = container_of(spec, &original);
            let (body, trailer) = whole.split_last_chunk::<{ frame::TRAILER_BYTES }>().unwrap();
            let mut all_remains = Vec::from([0, 5, 31].map(|kept| trailer[..kept].to_vec()));
            // Its checksum is no evidence, so there only a cut trailer shows the end.
            if original != [0xff; 8] {
                all_remains.extend([96, 97, 4096].map(|count| vec![0; count]));
                all_remains.extend((0..5).map(|seed| data(96 << seed, seed)));
            }
            for remains in all_remains {
                let (findings, salvaged) = salvage(&[body, &remains].concat());
                assert!(salvaged == original, "{spec}, {length} bytes, then {}", remains.len());
                assert!(findings.end_unknown && findings.lost.is_empty());
            }
        }
    }
}

#[test]
fn erased_bytes_before_zeros_are_not_taken_for_the_end() {
    let original = [vec![0xff; 16], vec![0; 2000]].concat();
    let (stored, body) = (container_of(DEFAULT, &original), header_bytes(DEFAULT));
    for (cut, salvaged) in [(513, 501), (608, 501), (1024, 1011), (1600, 1521)] {
        assert_eq!(salvage(&stored[..body + cut]).1, original[..salvaged]);
    }
}

#[test]
fn what_a_cut_leaves_does_not_depend_on_the_content() {
    for (spec, length) in [(SPEC, 300), (WORD, 300), (DEFAULT, 1200)] {
        let ordinary = container_of(spec, &data(length, 1));
        for original in awkward_contents(length) {
            let stored = container_of(spec, &original);
            for cut in header_bytes(spec)..stored.len() {
                let (salvaged, usual) = (salvage(&stored[..cut]).1, salvage(&ordinary[..cut]).1);
                assert_eq!(salvaged.len(), usual.len(), "{spec} cut at {cut}");
                assert!(salvaged.iter().zip(&original).all(|(a, b)| a == b));
            }
        }
    }
}

#[test]
fn a_trailer_within_the_data_does_not_end_the_salvage() {
    let partition = partition(DEFAULT);
    let inner = frame::Trailer { length: 10, digest: 0 }.bytes();
    // The data of a stretch's first block lies in the container as it is.
    let original = [&data(partition.data_bytes, 1)[..], &inner, &data(1000, 2)].concat();
    let cut = header_bytes(DEFAULT) + partition.stored_bytes + inner.len();
    let stored = &container_of(DEFAULT, &original)[..cut];
    assert!(stored.ends_with(&inner));
    let (findings, salvaged) = salvage(stored);
    assert!(findings.end_unknown && salvaged == original[..partition.data_bytes]);
}

#[test]
fn a_callers_bursts_are_injected_and_must_lie_within_a_block() {
    let (code, original) = (SPEC.parse::<Code>().unwrap(), data(500, 1));
    let always = |cell: u64| move |_: &Code, _| std::iter::repeat(Burst::new([cell]).unwrap());
    let (mut damaged, mut bare, mut bare_damaged) = (Vec::new(), Vec::new(), Vec::new());
    let blocks = inject(&container(&original)[..], &mut damaged, always(98)).unwrap();
    let (findings, restored) = salvage(&damaged);
    assert_eq!((findings.corrected, findings.blocks, restored), (blocks, blocks, original.clone()));

    let written = raw::encode(&code, &original[..], &mut bare).unwrap();
    assert_eq!(
        raw::inject(&code, &bare[..], &mut bare_damaged, always(0)).unwrap(),
        written.blocks
    );
    let findings = raw::restore(&code, &bare_damaged[..], std::io::sink(), OnLoss::Stop).unwrap();
    assert_eq!(findings.corrected, written.blocks);
    assert!(matches!(raw::inject(&code, &bare[..], Vec::new(), always(99)), Err(Error::Code(_))));
}

#[test]
fn a_failing_output_is_reported_even_behind_a_buffer() {
    let mut room = [0; 10];
    let output = std::io::BufWriter::new(&mut room[..]);
    assert!(matches!(encode(&SPEC.parse().unwrap(), &b"abc"[..], output), Err(Error::Write(_))));
}

#[test]
fn hostile_headers_are_refused_by_name() {
    let refusal = |stored: &[u8]| match restore(stored, Vec::new(), OnLoss::Salvage).unwrap_err() {
        Error::Spec(cause) => cause.to_string(),
        other => other.to_string(),
    };
    let mut prefix = frame::header(b"")[..12].to_vec();
    prefix[8] = 2;
    let newer = [&prefix[..], &frame::checksum(&prefix).to_le_bytes()].concat().repeat(3);
    assert!(refusal(&newer).contains("format version 2"));
    let many_axes = format!("lee:shape={}:model=l1:burst=2:invert=1", ["2"; 22].join("x"));
    for (spec, cause) in [
        ("linf:shape=99999x99999:model=linf:burst=2", "limit of 2^28"),
        ("linf:shape=9x9:model=linf:burst=99999", "limit of 1024"),
        (&many_axes, "dead memory"),
    ] {
        assert!(refusal(&frame::header(spec.as_bytes())).contains(cause), "{spec}");
    }
    let endless = frame::Trailer { length: u64::MAX, digest: 0 }.bytes();
    assert_eq!(accepted(&[frame::header(SPEC.as_bytes()), endless].concat()), None);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn spliced_containers_never_give_wrong_bytes(at: prop::sample::Index, removed in 0..40_usize, inserted: Vec<u8>) {
        let original = data(350, 3);
        let mut stored = container(&original);
        let at = at.index(stored.len());
        stored.splice(at..stored.len().min(at + removed), inserted);
        prop_assert!(accepted(&stored).is_none_or(|bytes| bytes == original));
    }
}

#[test]
fn the_list_of_losses_is_bounded_and_covers_them_all() {
    let mut findings = Findings::default();
    (0..100_000).for_each(|index| findings.lose(2 * index..2 * index + 1));
    assert_eq!((findings.lost.len(), findings.lost[65_535].end), (65_536, 199_999));
}
