//! The testbench: some words with the library's answers, and then every pattern at every place.

use super::kinds;
use crate::circuit::{Expr, Module, Width};
use crate::stimulus::{Noise, Random};
use crate::{Error, Options, inversion};
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Outcome};

/// A faulty XOR tree errs on half of all words, so this many catch it 63 times in 64.
const CODEWORDS: usize = 6;
/// The errors to try for each guarantee. All pairs of a 90-cell word are within it.
const GUARANTEED_ERRORS: u64 = 8192;

/// What goes in, and what must come out.
struct TestCase {
    data: Expr,
    codeword: Expr,
    received: Expr,
    repaired: Expr,
    decoded: Expr,
    syndrome: Expr,
    /// Uncorrectable in bit 1, and corrected in bit 0.
    flags: Expr,
}

/// Where the testbench is.
struct Progress {
    /// Whether it takes the next case in this cycle.
    steps: Expr,
    sample: Expr,
    is_sweeping: Expr,
    kind: Expr,
    start: Expr,
    is_done: Expr,
}

pub(super) fn module(code: &Code, options: &Options, modules: &[Module]) -> Result<Module, Error> {
    let about = "Compares the encoder and the decoder with answers from the library, and tries every\n\
                 pattern at every place. It prints PASS, or stops with FAIL.";
    let mut module = Module::testbench(format!("{}_tb", options.name), about);
    let samples = samples(code)?;
    let mut kinds = kinds::of(code);
    let model_kinds = kinds.len() as u64;
    let patterns = 1 + kinds.iter().map(|kind| kind.places.count_ones() as u64).sum::<u64>();
    kinds.extend(kinds::to_detect(code, GUARANTEED_ERRORS.div_ceil(code.cells())));

    let progress =
        Progress::new(&mut module, code, options, samples.len() as u64, kinds.len() as u64);
    let sample = sample_tables(&mut module, &samples, &progress.sample);
    module.comment("The sweep adds errors to the last of those codewords.");
    let [burst, fits] = kinds::placed(&mut module, "", &kinds, &progress.kind, &progress.start);
    let is_of_model = module.wire("is_of_model", progress.kind.is_below(model_kinds));
    let sweeping = &progress.is_sweeping;
    let is_corrected = &is_of_model & Expr::flag(!code.is_detect_only());
    let damaged = sweeping.then(&sample.codeword ^ &burst);
    let received = module.choice("received", [damaged], sample.received.clone());
    let arms = [(!sweeping).then(&sample.flags), is_corrected.then(sample.flags.like(1))];
    let flags = module.choice("flags", arms, sample.flags.like(2));
    let arms = [(!sweeping).then(&sample.repaired), is_corrected.then(&sample.codeword)];
    let repaired = module.choice("repaired", arms, received.clone());
    let decoded = Expr::concat(crate::cells::data_cells(code).map(|cell| repaired.bit(cell)));
    let decoded = module.choice("decoded", [(sweeping.clone(), decoded)], sample.decoded.clone());
    let case = TestCase { received, flags, repaired, decoded, ..sample };

    let is_tried = module.wire("is_tried", &progress.steps & (!sweeping | &fits));
    compare(&mut module, options, modules, &case, &progress, &is_tried, &burst);

    module.comment("The empty pattern is among the samples.");
    let tried = module.register("patterns_tried", Width::below(patterns + 1));
    module.update(&tried, [(is_tried & sweeping & is_of_model, tried.plus(1))]);
    let is_done = delayed(&mut module, options, "is_done", &progress.is_done);
    module.check(&is_done, tried.is(patterns - 1), "it did not try every pattern", &[&tried]);
    module.finish(is_done, format!("{patterns} patterns"));
    Ok(module)
}

impl Progress {
    fn new(module: &mut Module, code: &Code, options: &Options, samples: u64, kinds: u64) -> Self {
        // A pipeline gets gaps, one cycle in four.
        let has_no_gap =
            if options.stages > 0 { Noise::new(module, 2).take(2).any() } else { Expr::flag(true) };
        module.comment("First each sample, and then each kind of error from each cell.");
        let sample = module.register("sample", Width::below(samples));
        let is_sweeping = module.register("is_sweeping", Width::Flag);
        let kind = module.register("kind", Width::below(kinds + 1));
        let start = module.register("start", Width::below(code.cells()));
        let is_done = module.wire("is_done", kind.is(kinds));
        let steps = module.wire("steps", has_no_gap & !&is_done);

        let is_last_sample = sample.is(samples - 1);
        let is_last_cell = start.is(code.cells() - 1);
        module.update(&sample, [(&steps & !&is_last_sample, sample.plus(1))]);
        module.update(&is_sweeping, [(&steps & is_last_sample, Expr::flag(true))]);
        module.count(&start, [], &(&steps & &is_sweeping), &is_last_cell);
        module.update(&kind, [(&steps & &is_sweeping & is_last_cell, kind.plus(1))]);
        Self { steps, sample, is_sweeping, kind, start, is_done }
    }
}

/// `value`, delayed by the latency of the modules under test.
fn delayed(module: &mut Module, options: &Options, name: &str, value: &Expr) -> Expr {
    (1..=options.stages)
        .fold(value.clone(), |value, stage| module.delayed(&format!("{name}_q{stage}"), value))
}

fn compare(
    module: &mut Module,
    options: &Options,
    modules: &[Module],
    case: &TestCase,
    progress: &Progress,
    is_tried: &Expr,
    burst: &Expr,
) {
    module.comment("The modules under test.");
    let mut output =
        |name: &str, like: &Expr| module.net(&format!("found_{name}"), like.width().clone());
    let [codeword, decoded, syndrome] =
        [("codeword", &case.codeword), ("data", &case.decoded), ("syndrome", &case.syndrome)]
            .map(|(name, like)| output(name, like));
    let [corrected, uncorrectable] =
        ["corrected", "uncorrectable"].map(|name| output(name, is_tried));
    let repaired = options.has_corrected_codeword.then(|| output("repaired", &case.codeword));
    let valid = (options.stages > 0)
        .then(|| ["encoder_valid", "decoder_valid"].map(|name| output(name, is_tried)));

    let mut encoder = vec![
        ("valid_i", &progress.steps),
        ("data_i", &case.data),
        ("inject_i", burst),
        ("code_o", &codeword),
    ];
    let mut decoder = vec![
        ("valid_i", &progress.steps),
        ("code_i", &case.received),
        ("data_o", &decoded),
        ("syndrome_o", &syndrome),
        ("corrected_o", &corrected),
        ("uncorrectable_o", &uncorrectable),
    ];
    decoder.extend(repaired.iter().map(|repaired| ("code_o", repaired)));
    encoder.extend(valid.iter().map(|[valid, _]| ("valid_o", valid)));
    decoder.extend(valid.iter().map(|[_, valid]| ("valid_o", valid)));
    module.instance(&modules[0], "u_enc", None, &encoder);
    module.instance(&modules[1], "u_dec", None, &decoder);

    module.comment("The checks of their outputs.");
    let is_due = delayed(module, options, "is_tried", is_tried);
    let is_sample = &is_due & !delayed(module, options, "is_sweeping", &progress.is_sweeping);
    let place = [("kind", &progress.kind), ("start", &progress.start)]
        .map(|(name, value)| delayed(module, options, name, value));
    let sent = if options.has_injection { &case.codeword ^ burst } else { case.codeword.clone() };
    let always = Expr::flag(true);
    let flags = Expr::concat([corrected, uncorrectable]);
    if let Some([_, decoder_valid]) = &valid {
        module.check(&!decoder_valid, !flags.any(), "a flag is not low while valid_o is", &[]);
    }
    let mut answers = vec![
        ("codeword", &is_due, codeword, &sent),
        ("data", &is_due, decoded, &case.decoded),
        ("flags", &is_due, flags, &case.flags),
        ("syndrome", &is_sample, syndrome, &case.syndrome),
    ];
    answers.extend(repaired.map(|repaired| ("repair", &is_due, repaired, &case.repaired)));
    for (name, valid) in
        ["encoder_valid", "decoder_valid"].into_iter().zip(valid.into_iter().flatten())
    {
        answers.push((name, &always, valid, &progress.steps));
    }
    for (name, when, found, expected) in answers {
        let expected = delayed(module, options, &format!("expected_{name}"), expected);
        module.check(when, found.equals(&expected), &format!("wrong {name}"), &place.each_ref());
    }
}

/// A dead memory, and then words of noise and codewords in turn. The sweep damages the last, which is
/// the erased block if the code is for erased memory.
fn samples(code: &Code) -> Result<Vec<TestCase>, Error> {
    let cells = code.cells() as usize;
    let mut random = Random::new();
    let mut received: Vec<Option<BitVec>> = vec![Some(bitvec![0; cells]), Some(bitvec![1; cells])];
    for _ in 0..CODEWORDS {
        received.extend([Some(random.bits(code.cells())), None]);
    }
    let erased = inversion::suits_erased_memory(code)
        .then(|| TestCase::new(code, &bitvec![1; code.data_bits() as usize], None));
    received
        .into_iter()
        .map(|received| TestCase::new(code, &random.bits(code.data_bits()), received))
        .chain(erased)
        .collect()
}

impl TestCase {
    /// With nothing `received`, the decoder gets the codeword.
    fn new(code: &Code, data: &BitSlice, received: Option<BitVec>) -> Result<Self, Error> {
        let mut codeword = bitvec![0; code.cells() as usize];
        code.encode_bits(data, &mut codeword)?;
        let received = received.unwrap_or_else(|| codeword.clone());
        let mut decoded = bitvec![0; data.len()];
        let outcome = code.decode_bits(&received, &mut decoded)?;
        let mut repaired = received.clone();
        let _ = code.repair_bits(&mut repaired)?;
        let syndrome = code.syndrome_bits(&received)?;
        let syndrome: BitVec = (0..code.check_bits()).map(|row| syndrome.bit(row)).collect();
        let is_corrected = matches!(outcome, Outcome::Corrected(_));
        let flags = BitVec::from_iter([is_corrected, outcome == Outcome::Uncorrectable]);
        Ok(Self {
            data: Expr::literal(data),
            codeword: Expr::literal(&codeword),
            received: Expr::literal(&received),
            repaired: Expr::literal(&repaired),
            decoded: Expr::literal(&decoded),
            syndrome: Expr::literal(&syndrome),
            flags: Expr::literal(&flags),
        })
    }
}

fn sample_tables(module: &mut Module, samples: &[TestCase], index: &Expr) -> TestCase {
    module.comment("The samples: a dead memory, and then words of noise and codewords in turn.");
    let mut table = |name: &str, field: fn(&TestCase) -> &Expr| {
        let entries = (0..).zip(samples.iter().map(|sample| field(sample).clone()));
        module.table(&format!("sample_{name}"), field(&samples[0]).bits(), index, entries)
    };
    TestCase {
        data: table("data", |case| &case.data),
        codeword: table("codeword", |case| &case.codeword),
        received: table("received", |case| &case.received),
        repaired: table("repaired", |case| &case.repaired),
        decoded: table("decoded", |case| &case.decoded),
        syndrome: table("syndrome", |case| &case.syndrome),
        flags: table("flags", |case| &case.flags),
    }
}
