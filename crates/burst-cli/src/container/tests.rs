//! Damage at every place of a container, in memory.

use super::layout::Layout;
use super::{Findings, encode, frame, restore};
use crate::files::Input;
use burst_codes::Code;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SPEC: &str = "l1-b2:shape=9x11:model=l1:burst=2";

fn data(length: usize, seed: u64) -> Vec<u8> {
    (0..length as u64)
        .map(|i| ((i * i + seed).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as u8)
        .collect()
}

fn collect<R>(
    work: impl FnOnce(&mut (dyn FnMut(&[u8]) -> anyhow::Result<()> + Send)) -> R,
) -> (R, Vec<u8>) {
    let mut bytes = Vec::new();
    let result = work(&mut |more| Ok(std::io::Write::write_all(&mut bytes, more)?));
    (result, bytes)
}

fn input(bytes: &[u8]) -> Input {
    Input::new("memory", Box::new(std::io::Cursor::new(bytes.to_vec())))
}

fn container(data: &[u8]) -> Vec<u8> {
    collect(|sink| encode(&SPEC.parse().unwrap(), &mut input(data), sink).unwrap()).1
}

fn open(stored: &[u8], salvage: bool) -> (anyhow::Result<Findings>, Vec<u8>) {
    collect(|sink| restore(&mut input(stored), salvage, sink))
}

/// The bytes, if the command would exit 0.
fn accepted(stored: &[u8]) -> Option<Vec<u8>> {
    let (findings, bytes) = open(stored, false);
    findings.is_ok_and(|findings| findings.is_whole()).then_some(bytes)
}

/// The size of the header, and the stored and the data bytes of a stretch.
fn sizes() -> (usize, usize, usize) {
    let layout = Layout::new(&SPEC.parse::<Code>().unwrap());
    (frame::header(SPEC.as_bytes()).len(), layout.stored_bytes, layout.data_bytes)
}

#[test]
fn any_flipped_bit_and_any_damaged_frame_byte_is_repaired() {
    let (data, header) = (data(60, 1), sizes().0);
    let stored = container(&data);
    for at in 0..stored.len() {
        let in_frame = at < header || at >= stored.len() - frame::TRAILER_BYTES;
        for flips in (0..8)
            .map(|bit| 1 << bit)
            .chain([0xff, 0x5a, stored[at]].into_iter().filter(|_| in_frame))
        {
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
    let (stretch, job) = (sizes().2, Layout::new(&SPEC.parse::<Code>().unwrap()).stretches_per_job);
    for length in [stretch, job * stretch]
        .into_iter()
        .flat_map(|edge| (edge - 12..edge + 3).chain([edge + 75, edge + 90]))
    {
        let (data, mut stored) = (data(length, 2), container(&data(length, 2)));
        assert!(accepted(&stored) == Some(data.clone()), "{length}");
        stored.resize(stored.len() + 600_000, 7);
        let (findings, salvaged) = open(&stored, true);
        assert!(
            findings.unwrap().complaint().ends_with("all its data is intact") && salvaged == data,
            "{length}"
        );
    }
}

#[test]
fn zeroed_swapped_repeated_missing_and_foreign_stretches_are_caught() {
    let (header, size, stretch) = sizes();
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
        let (findings, salvaged) = open(&damaged, true);
        assert!(
            findings.unwrap().complaint().contains("lost: bytes")
                && salvaged[..stretch] == original[..stretch]
        );
        assert_eq!(accepted(&damaged), None);
    }
}

#[test]
fn a_truncated_file_is_salvaged_up_to_the_cut() {
    let ((header, size, stretch), original) = (sizes(), data(100_000, 1));
    let (findings, salvaged) = open(&container(&original)[..header + size + size / 2], true);
    assert!(findings.unwrap().complaint().contains("truncated"));
    assert!(salvaged.len() > stretch * 14 / 10 && original.starts_with(&salvaged));
}

#[test]
fn a_lost_trailer_does_not_take_the_last_stretch_with_it() {
    let original = data(40_000, 1);
    let body =
        container(&original).split_last_chunk::<{ frame::TRAILER_BYTES }>().unwrap().0.to_vec();
    for stored in [[&body[..], &[0; frame::TRAILER_BYTES]].concat(), body] {
        let (findings, salvaged) = open(&stored, true);
        assert!(
            findings.unwrap().complaint().contains("from byte 40000 on") && salvaged == original
        );
    }
}

#[test]
fn hostile_headers_are_refused_by_name() {
    let refusal = |stored: &[u8]| format!("{:#}", open(stored, true).0.err().unwrap());
    let mut prefix = frame::header(b"")[..12].to_vec();
    prefix[8] = 2;
    let newer = [&prefix[..], &frame::checksum(&prefix).to_le_bytes()].concat().repeat(3);
    assert!(refusal(&newer).contains("format version 2"));
    assert!(
        refusal(&frame::header(b"linf:shape=99999x99999:model=linf:burst=2"))
            .contains("limit of 2^28")
    );
    assert!(
        refusal(&frame::header(b"linf:shape=9x9:model=linf:burst=99999")).contains("limit of 1024")
    );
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
    let lost = &serde_json::to_value(&findings).unwrap()["lost"];
    assert_eq!((lost.as_array().unwrap().len(), &lost[65_535]["end"]), (65_536, &199_999.into()));
}
