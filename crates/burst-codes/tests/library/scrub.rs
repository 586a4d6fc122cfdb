//! The scrubbers, against the plain calls and against every flip in a check word.

use crate::naive::{build, codes, encoded, in_msb_order, random_bytes, some_burst};
use burst_codes::{Code, Construction, DetachedScrubber, Doubles, Error, Model, Outcome, Scrubber};
use itertools::Itertools;

const DEFAULT: &str = "cyclic:shape=64x64:model=linf:burst=3:poly=0x2c395";
const TILE: &str = "cyclic:shape=16x32:box=2x3:poly=0x20d75";
const WORD: &str = "cyclic:shape=72:model=linf:burst=2:poly=0x1e7:invert=0x19";
const SAFE_WORD: &str = "cyclic:shape=75:model=linf:burst=2:doubles=detect:poly=0x9ef";
const AMPLE: usize = 16 << 20;

type Build<T> = fn(&str, usize) -> Result<T, Error>;

/// With the least budget that will do, and with an ample one.
fn with_both_budgets<T>(build: Build<T>, spec: &str) -> [T; 2] {
    let Err(Error::Budget { needed, budget: 0 }) = build(spec, 0) else { panic!("{spec} is free") };
    assert!(matches!(build(spec, needed - 1), Err(Error::Budget { .. })), "{spec}");
    [needed, AMPLE].map(|budget| build(spec, budget).unwrap())
}

fn in_both_orders(spec: &str) -> [String; 2] {
    [spec.into(), in_msb_order(&spec.parse().unwrap()).spec()]
}

fn every_detached() -> impl Iterator<Item = DetachedScrubber> {
    let kinds: [(Build<DetachedScrubber>, _); 6] = [
        (DetachedScrubber::for_words, WORD),
        (DetachedScrubber::for_words, SAFE_WORD),
        (DetachedScrubber::for_words, "cyclic:shape=72:model=linf:burst=2:poly=0x1e7:mask=0xf1"),
        (DetachedScrubber::for_tiles, "cyclic:shape=16x32:box=2x3:poly=0x20d75:mask=0x5cc9"),
        (DetachedScrubber::for_tiles, TILE),
        (DetachedScrubber::for_tiles, "linf:shape=9x11:model=linf:burst=2:spare=60"),
    ];
    kinds
        .into_iter()
        .flat_map(|(build, spec)| in_both_orders(spec).map(|spec| with_both_budgets(build, &spec)))
        .flatten()
}

/// The data of `blocks` blocks, and its check words.
fn protected(scrubber: &mut DetachedScrubber, blocks: usize) -> (Vec<u8>, Vec<u8>) {
    let data = random_bytes(blocks * scrubber.data_bytes(), 1);
    let mut checks = vec![0xaa; blocks * scrubber.check_bytes()];
    scrubber.protect(&data, &mut checks).unwrap();
    (data, checks)
}

/// Flips cells of one block, which count on from its data into its check word.
fn strike(
    scrubber: &DetachedScrubber,
    (data, checks): &mut (Vec<u8>, Vec<u8>),
    block: usize,
    cells: &[u64],
) {
    let order = scrubber.code().bit_order();
    for &cell in cells {
        match cell.checked_sub(8 * scrubber.data_bytes() as u64) {
            None => order.flip(&mut data[block * scrubber.data_bytes()..], cell),
            Some(cell) => order.flip(&mut checks[block * scrubber.check_bytes()..], cell),
        }
    }
}

/// What a scrub makes of one block with these flips, and whether all is as it was.
fn scrubbed(scrubber: &mut DetachedScrubber, cells: &[u64]) -> (Outcome, bool) {
    let sound = protected(scrubber, 1);
    let mut memory = sound.clone();
    strike(scrubber, &mut memory, 0, cells);
    let (struck, mut found) = (memory.clone(), Outcome::Clean);
    let _ = scrubber.scrub(&mut memory.0, &mut memory.1, |_, outcome| found = outcome).unwrap();
    assert!(matches!(found, Outcome::Corrected(_)) || memory == struck);
    (found, memory == sound)
}

#[test]
fn scrubbing_in_place_is_repairing_each_block() {
    let others = [DEFAULT, TILE, WORD, "linf:shape=400x300:model=linf:burst=2:spare=2"];
    let table = build("5x7", Model::Linf(2), Construction::Table).unwrap();
    let all = codes("9x14").into_iter().chain([table]).map(|code| code.spec());
    for spec in all.chain(others.map(String::from)).flat_map(|spec| in_both_orders(&spec)) {
        let code: Code = spec.parse().unwrap();
        let data = random_bytes((code.data_bits() as usize * 12).min(50_000), 2);
        let sound = encoded(&code, &data);

        let mut struck = sound.clone();
        for (index, block) in struck.chunks_mut(code.block_bytes()).enumerate() {
            for seed in index..index + index % 3 {
                some_burst(&code, seed).iter().for_each(|&cell| code.bit_order().flip(block, cell));
            }
        }
        let mut repaired = struck.clone();
        let outcomes =
            repaired.chunks_mut(code.block_bytes()).map(|block| code.repair(block).unwrap());
        let damage: Vec<_> =
            outcomes.enumerate().filter(|(_, outcome)| *outcome != Outcome::Clean).collect();

        for mut scrubber in with_both_budgets(Scrubber::new, &spec) {
            let mut memory = vec![0xff; sound.len()];
            scrubber.encode(&data, &mut memory).unwrap();
            assert!(memory == sound, "{spec}");
            let mut decoded = [data.clone(), data.clone()];
            let tally = code.decode_blocks(&struck, &mut decoded[0]);
            assert_eq!(scrubber.decode(&struck, &mut decoded[1]), tally);
            assert!(decoded[0] == decoded[1], "{spec}");

            let (mut memory, mut told) = (struck.clone(), [vec![], vec![], vec![]]);
            assert_eq!(scrubber.check(&memory, |at, outcome| told[0].push((at, outcome))), tally);
            let scrubbed = scrubber.scrub(&mut memory, |at, outcome| told[1].push((at, outcome)));
            assert_eq!(scrubbed, tally);
            let (mut sliced, mut next) = (struck.clone(), 0);
            for start in (0..code.block_count(data.len())).step_by(7) {
                assert_eq!(next, start);
                let slice = scrubber.scrub_slice(&mut sliced, &mut next, 7, |at, outcome| {
                    told[2].push((at, outcome))
                });
                assert!((1..=7).contains(&slice.unwrap().blocks));
            }
            assert_eq!(next, 0);
            assert!(memory == repaired && sliced == repaired, "{spec}");
            assert!(told.iter().all(|told| *told == damage), "{spec}");
        }
    }
}

#[test]
fn every_burst_is_repaired_with_the_check_word_apart() {
    for mut scrubber in every_detached() {
        for burst in scrubber.code().clone().bursts().iter().skip(1) {
            let found = scrubbed(&mut scrubber, burst.cells());
            assert_eq!(found, (Outcome::Corrected(burst), true), "{scrubber:?}");
        }
    }
}

#[test]
fn a_word_and_its_check_word_are_a_codeword() {
    for spec in [WORD, SAFE_WORD].into_iter().flat_map(in_both_orders) {
        let mut scrubber = DetachedScrubber::for_words(&spec, AMPLE).unwrap();
        let (data, checks) = protected(&mut scrubber, 1);
        let mut codeword = vec![0; scrubber.code().block_bytes()];
        scrubber.code().encode(&data, &mut codeword).unwrap();
        assert_eq!([data, checks].concat(), codeword);
        if scrubber.code().doubles() == Some(Doubles::Detect) {
            for pair in (0..75).combinations(2) {
                let (outcome, is_whole) = scrubbed(&mut scrubber, &pair);
                assert!(is_whole || outcome == Outcome::Uncorrectable);
            }
        }
    }
}

#[test]
fn flips_in_a_tiles_check_word_never_change_its_data() {
    for spec in in_both_orders(TILE) {
        let mut scrubber = DetachedScrubber::for_tiles(&spec, AMPLE).unwrap();
        let check_word = 512..512 + 8 * scrubber.check_bytes() as u64;
        let sets = |count| check_word.clone().combinations(count);
        for cells in (1..=3).flat_map(sets) {
            let (outcome, is_whole) = scrubbed(&mut scrubber, &cells);
            assert!(
                is_whole && matches!(outcome, Outcome::Corrected(burst) if burst.cells() == cells)
            );
        }
        for cells in sets(4) {
            assert_eq!(scrubbed(&mut scrubber, &cells).0, Outcome::Uncorrectable);
        }
        for (seed, cells) in (1..=2).flat_map(sets).enumerate() {
            let both = [some_burst(scrubber.code(), seed), cells].concat();
            assert_eq!(scrubbed(&mut scrubber, &both).0, Outcome::Uncorrectable);
        }
        for dead in [0, 0xff] {
            let (mut data, checks) = protected(&mut scrubber, 2000);
            let sound = data.clone();
            let _ = scrubber.scrub(&mut data, &mut vec![dead; checks.len()], |_, _| {}).unwrap();
            assert!(data == sound);
        }
    }
}

/// The seals were worked out by long division, apart from the library.
#[test]
fn stored_check_words_are_pinned() {
    let mut scrubber = DetachedScrubber::for_tiles(DEFAULT, AMPLE).unwrap();
    let (mut tile, mut check_word) = ([0; 512], [0; 5]);
    for (cell, expected) in [(0, [0x01, 0, 0, 0x9a, 0xc2]), (16, [0, 0, 0x01, 0x55, 0x1a])] {
        tile.fill(0);
        tile[cell / 8] = 1;
        scrubber.protect(&tile, &mut check_word).unwrap();
        assert_eq!(check_word, expected);
    }
}

#[test]
fn slices_find_the_damage_in_many_blocks() {
    for mut scrubber in every_detached() {
        let sound = protected(&mut scrubber, 1500);
        let mut memory = sound.clone();
        let hit: Vec<usize> = (0..1500).step_by(41).chain([1499]).collect();
        hit.iter().for_each(|&block| {
            strike(&scrubber, &mut memory, block, &some_burst(scrubber.code(), block))
        });
        let (mut data, mut checks) = memory;
        assert_eq!(scrubber.check(&data, &checks, |_, _| {}).unwrap().corrected, hit.len() as u64);
        let (mut told, mut next) = (Vec::new(), 0);
        for blocks in [700, 700, 100] {
            let tell = |block, _| told.push(block);
            let tally = scrubber.scrub_slice(&mut data, &mut checks, &mut next, 700, tell);
            assert_eq!(tally.unwrap().blocks, blocks);
        }
        assert!(next == 0 && told == hit && (data, checks) == sound, "{scrubber:?}");
    }
}

#[test]
fn writing_and_updating_give_the_check_words_of_the_new_data() {
    for mut scrubber in every_detached() {
        let size = scrubber.data_bytes();
        for (offset, count) in
            [(0, 0), (3, 1), (size - 1, 2), (size, size), (5, 2 * size), (4 * size - 3, 3)]
        {
            let (old, mut updated) = protected(&mut scrubber, 4);
            let mut written = (old.clone(), updated.clone());
            let bytes = random_bytes(count, 7);
            let mut new = (old.clone(), updated.clone());
            new.0[offset..][..count].copy_from_slice(&bytes);
            scrubber.protect(&new.0, &mut new.1).unwrap();

            scrubber.update(&mut updated, offset, &old[offset..][..count], &bytes).unwrap();
            assert_eq!(updated, new.1, "{scrubber:?}");

            // A flip under the new bytes must not come back.
            let flipped = if count > 0 { vec![8 * (offset % size) as u64] } else { vec![] };
            strike(&scrubber, &mut written, offset / size, &flipped);
            let tally =
                scrubber.write(&mut written.0, &mut written.1, offset, &bytes, |_, _| {}).unwrap();
            assert_eq!((tally.corrected as usize, written), (flipped.len(), new), "{scrubber:?}");
        }
    }
}

#[test]
fn a_lost_block_stays_lost_until_all_of_it_is_written() {
    let mut scrubber = DetachedScrubber::for_words(SAFE_WORD, AMPLE).unwrap();
    let (mut data, mut checks) = protected(&mut scrubber, 1);
    data[7] ^= 0b1001;
    for (count, lost) in [(7, 1), (8, 0)] {
        let _ = scrubber.write(&mut data, &mut checks, 0, &vec![1; count], |_, _| {}).unwrap();
        assert_eq!(scrubber.check(&data, &checks, |_, _| {}).unwrap().uncorrectable, lost);
    }
}

#[test]
fn what_cannot_be_scrubbed_is_named() {
    let refusal = |result: Result<DetachedScrubber, Error>| result.unwrap_err().to_string();
    assert!(refusal(DetachedScrubber::for_words(TILE, AMPLE)).contains("495 data bits"));
    let hamming = "table:shape=12:patterns=1/0:columns=1,2,3,4,5,6,7,8,9,a,b,c";
    assert!(refusal(DetachedScrubber::for_words(hamming, 0)).contains("cell 0 is a check cell"));
    let large_lee = "lee:shape=6x6x6x6:model=l1:burst=5";
    assert!(refusal(DetachedScrubber::for_tiles(large_lee, AMPLE)).contains("allocates"));

    let mut scrubber = DetachedScrubber::for_words(WORD, AMPLE).unwrap();
    let (mut data, mut checks) = protected(&mut scrubber, 2);
    let before = (data.clone(), checks.clone());
    let short_data = scrubber.protect(&data[1..], &mut checks);
    assert!(matches!(short_data, Err(Error::Length { found: 15, .. })));
    let short_checks = scrubber.check(&data, &checks[1..], |_, _| {});
    assert!(matches!(short_checks, Err(Error::Length { found: 1, .. })));
    assert!(matches!(scrubber.update(&mut checks, 0, &[0], &[]), Err(Error::Length { .. })));
    for offset in [15, usize::MAX] {
        let error = Error::OutOfRange { offset, count: 2, length: 16 };
        assert_eq!(scrubber.update(&mut checks, offset, &[0, 0], &[1, 1]), Err(error.clone()));
        assert_eq!(scrubber.write(&mut data, &mut checks, offset, &[1, 1], |_, _| {}), Err(error));
    }
    assert_eq!((data, checks), before);
    let mut in_place = Scrubber::new(WORD, AMPLE).unwrap();
    let broken_block = in_place.scrub_slice(&mut [0; 10], &mut 0, 1, |_, _| {});
    assert!(matches!(broken_block, Err(Error::Length { .. })));
}
