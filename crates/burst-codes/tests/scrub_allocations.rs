//! The scrubbers against an allocator that counts. It needs a process of its own.

use allocation_counter::{AllocationInfo, measure};
use burst_codes::{Construction, DetachedScrubber, Doubles, Error, Model, Request, Scrubber};
use std::collections::HashSet;

const DEFAULT: &str = "cyclic:shape=64x64:model=linf:burst=3:poly=0x2c395";
const BLOCKS: usize = 80;

fn measured<T>(work: impl FnOnce() -> T) -> (T, AllocationInfo) {
    let mut result = None;
    let counts = measure(|| result = Some(work()));
    (result.unwrap(), counts)
}

/// Every construction, and each option that brings tables of its own.
fn specs() -> Vec<String> {
    let request = |shape: &str, model| Request::new(shape.parse().unwrap(), model);
    let tile = || request("16x32", Model::Box("2x3".parse().unwrap()));
    let requests = [
        tile(),
        tile().doubles(Doubles::Correct),
        tile().spare_bits(9).invert(true),
        request("16x32", Model::Box("3x3".parse().unwrap())),
        request("72", Model::Linf(2)).construction(Construction::Table),
        request("64x64", Model::Linf(9)).construction(Construction::Lattice),
        request("200x150", Model::Straight(70)).construction(Construction::StraightTrivial),
        request("400x300", Model::Linf(2)).spare_bits(2),
    ];
    let plans = [("72", 2), ("37x67", 3), ("9x8x7", 2)]
        .map(|(shape, b)| request(shape, Model::Straight(b)).plan().unwrap());
    let planned = plans.iter().flat_map(|plan| plan.codes().to_vec());
    let all = requests.iter().map(|request| request.build().unwrap()).chain(planned);
    all.flat_map(|code| [code.spec(), format!("{code}:order=msb")]).collect()
}

/// Builds with the least budget, and with two larger ones.
fn within_budgets<T>(
    spec: &str,
    build: fn(&str, usize) -> Result<T, Error>,
    memory_usage: fn(&T) -> usize,
) -> [T; 3] {
    let Err(Error::Budget { needed, .. }) = build(spec, 0) else { panic!("{spec} is free") };
    [needed, needed + (24 << 10), 8 << 20].map(|budget| {
        let (built, counts) = measured(|| build(spec, budget).unwrap());
        let (held, told) = (counts.bytes_current as usize, memory_usage(&built));
        assert!(held <= told && told <= budget, "{spec}: holds {held}, tells {told} of {budget}");
        built
    })
}

/// Flips in most blocks, and in some too many.
fn strike(memory: &mut [u8], block_bytes: usize) {
    for (index, block) in memory.chunks_mut(block_bytes).enumerate() {
        (0..index % 4)
            .for_each(|flip| block[(index * 37 + flip * flip / 2) % block_bytes] ^= 1 << flip);
    }
}

#[test]
fn the_default_code_fits_64_kibibytes_even_while_it_is_built() {
    for spec in [DEFAULT.into(), format!("{DEFAULT}:order=msb")] {
        let budget = 64 << 10;
        assert!(measured(|| Scrubber::new(&spec, budget).unwrap()).1.bytes_max <= budget as u64);
        assert!(
            measured(|| DetachedScrubber::for_tiles(&spec, budget).unwrap()).1.bytes_max
                <= budget as u64
        );
    }
}

/// Short rows with their own strides have many tiles, and three axes many patterns.
#[test]
fn many_small_lists_are_counted() {
    let shapes = ["6x4x6", "4x5x7", "30x41", "3x4x5x6", "51x13", "900", "3x2x3x2x3x2x3"];
    let models = [Model::Linf(3), Model::Linf(4), Model::L1(3), Model::Straight(2)];
    let small = shapes.into_iter().flat_map(|shape| models.clone().map(|model| (shape, model)));
    let long = [("300x310", Model::Straight(200)), ("30x40x50", Model::Straight(29))];
    let mut counted = HashSet::new();
    for (shape, model) in small.chain(long) {
        for &construction in Construction::ALL.iter().filter(|&&one| one != Construction::Table) {
            let request = Request::new(shape.parse().unwrap(), model.clone());
            // Most constructions serve one model.
            let Ok(code) = request.construction(construction).build() else { continue };
            // The decoder of a large `lee` allocates, so it has no scrubber.
            let is_refused =
                || matches!(Scrubber::new(&code.spec(), 0), Err(Error::NotApplicable { .. }));
            if construction != Construction::Lee || !is_refused() {
                within_budgets(&code.spec(), Scrubber::new, Scrubber::memory_usage);
                counted.insert(construction);
            }
        }
    }
    // All but `table`.
    assert_eq!(counted.len(), Construction::ALL.len() - 1, "{counted:?}");
}

#[test]
fn a_scrubber_keeps_its_budget_and_then_never_allocates() {
    for spec in specs() {
        for mut scrubber in within_budgets(&spec, Scrubber::new, Scrubber::memory_usage) {
            let size = scrubber.code().block_bytes();
            let mut data = vec![0x5a; BLOCKS * scrubber.code().data_bits() as usize / 8];
            let mut memory = vec![0; BLOCKS * size];
            let (corrected, counts) = measured(|| {
                scrubber.encode(&data, &mut memory).unwrap();
                strike(&mut memory, size);
                let _ = scrubber.check(&memory, |_, _| {}).unwrap();
                let _ = scrubber.decode(&memory, &mut data).unwrap();
                let _ = scrubber.scrub_slice(&mut memory, &mut 0, 5, |_, _| {}).unwrap();
                scrubber.scrub(&mut memory, |_, _| {}).unwrap().corrected
            });
            assert!(corrected > 0 && counts.count_total == 0, "{spec}: {counts:?}");
        }
    }
}

#[test]
fn a_detached_scrubber_keeps_its_budget_and_then_never_allocates() {
    let usage = DetachedScrubber::memory_usage;
    let word = "cyclic:shape=75:model=linf:burst=2:doubles=detect:poly=0x9ef";
    let tiles = specs()
        .into_iter()
        .flat_map(|spec| within_budgets(&spec, DetachedScrubber::for_tiles, usage));
    for mut scrubber in tiles.chain(within_budgets(word, DetachedScrubber::for_words, usage)) {
        let size = scrubber.data_bytes();
        let (mut data, mut checks) =
            (vec![0x5a; BLOCKS * size], vec![0; BLOCKS * scrubber.check_bytes()]);
        let (corrected, counts) = measured(|| {
            scrubber.protect(&data, &mut checks).unwrap();
            scrubber.update(&mut checks, 0, &data[..1], &[1]).unwrap();
            data[0] = 1;
            strike(&mut data, size);
            checks[0] ^= 1;
            let _ = scrubber.check(&data, &checks, |_, _| {}).unwrap();
            let _ = scrubber.write(&mut data, &mut checks, size - 2, b"across", |_, _| {}).unwrap();
            let _ = scrubber.scrub_slice(&mut data, &mut checks, &mut 0, 5, |_, _| {}).unwrap();
            scrubber.scrub(&mut data, &mut checks, |_, _| {}).unwrap().corrected
        });
        assert!(corrected > 0 && counts.count_total == 0, "{scrubber:?}: {counts:?}");
    }
}
