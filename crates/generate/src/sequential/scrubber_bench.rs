//! The scrubber's testbench: a damaged memory with random stalls, and a host that interrupts.

use super::damage::{self, CLEAN_BLOCKS, Damage};
use super::samples::Samples;
use super::words::Words;
use crate::circuit::{Expr, Module, RESET, Width};
use crate::stimulus::{self, Noise, Random};
use crate::{Error, Options};
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, limits};

/// The most interruptions between two reports. With no limit, a long search might never end.
const INTERRUPTIONS: u64 = 2;
const RESETS: u64 = 2;
/// Far longer than writing the heaviest pattern takes.
const CYCLES_TO_IDLE: u64 = 1000;

/// Enough for a write to each cell of the heaviest pattern.
const WRITES_BITS: u64 = limits::PATTERN_CELLS.ilog2() as u64 + 1;
/// The random bits that the host's choices take, beside those of its delay.
const CHOICE_BITS: u64 = 11;

/// The scrubber's outputs.
struct Outputs {
    idle: Expr,
    request: Expr,
    write: Expr,
    address: Expr,
    write_data: Expr,
    corrected: Expr,
    uncorrectable: Expr,
    block: Expr,
}

struct Host {
    enable: Expr,
    grant: Expr,
    resetting: Expr,
    /// Which of two codewords every block holds.
    key: Expr,
    is_undisturbed: Expr,
    /// The writes of the repair under way.
    writes: Expr,
    resets: Expr,
}

pub(super) fn module(code: &Code, options: &Options, scrubber: &Module) -> Result<Module, Error> {
    let words = Words::new(code.cells(), options.word_width());
    let blocks = damage::blocks(code, words)?;
    let count = blocks.len() as u64;
    let about = "Runs the scrubber over a damaged memory, with random stalls and resets, and a host that pauses\n\
                 it and rewrites the memory. It prints PASS, or stops with FAIL.";
    let mut module = Module::testbench(format!("{}_scrub_tb", options.name), about);
    module.comment("The scrubber's outputs.");
    let seen = Outputs {
        idle: module.net("idle", Width::Flag),
        request: module.net("request", Width::Flag),
        write: module.net("is_write", Width::Flag),
        corrected: module.net("corrected", Width::Flag),
        uncorrectable: module.net("uncorrectable", Width::Flag),
        address: module.net("address", Width::below(count * words.count)),
        write_data: module.net("write_data", words.bits),
        block: module.net("reported_block", Width::below(count)),
    };
    let host = Host::new(&mut module, code, words, &seen);
    let reported = module.register("reported", 1 << seen.block.bits());
    let with_block = &reported | reported.like(1).shifted_up_by(&seen.block);
    module.update(&reported, [(&seen.corrected | &seen.uncorrectable).then(with_block)]);
    let read_data = memory(&mut module, code, words, &blocks, &seen, &host, &reported)?;

    module.comment("The scrubber.");
    let reset = module.wire("scrubber_reset_n", Module::reset() & !&host.resetting);
    let signals = [
        (RESET, &reset),
        ("enable_i", &host.enable),
        ("idle_o", &seen.idle),
        ("req_o", &seen.request),
        ("gnt_i", &host.grant),
        ("we_o", &seen.write),
        ("addr_o", &seen.address),
        ("wdata_o", &seen.write_data),
        ("rdata_i", &read_data),
        ("corrected_o", &seen.corrected),
        ("uncorrectable_o", &seen.uncorrectable),
        ("block_o", &seen.block),
    ];
    module.instance(scrubber, "u_scrub", Some(count), &signals);
    check_reports(&mut module, words, &blocks, &seen, &host, &reported);
    stimulus::watchdog(&mut module, damage::timeout_cycles(code, words, &blocks));
    Ok(module)
}

impl Host {
    fn new(module: &mut Module, code: &Code, words: Words, seen: &Outputs) -> Self {
        let mut noise = Noise::new(module, CHOICE_BITS + Width::bits_below(code.cells()));
        module
            .comment("At first nothing disturbs the scrubber, and it must read one word a cycle.");
        let first_reads = module.register("first_reads", seen.address.bits());
        let is_undisturbed =
            module.wire("is_undisturbed", !first_reads.is(CLEAN_BLOCKS * words.count));
        module.update(&first_reads, [(&is_undisturbed & &seen.request, first_reads.plus(1))]);
        let has_begun = &is_undisturbed & first_reads.any();
        let reads_next = &seen.request & seen.address.equals(&first_reads);
        module.check(&has_begun, reads_next, "it does not read one word a cycle", &[&first_reads]);

        module.comment("Then the host interrupts: at random times, while it reads or searches, and at its writes.");
        let [is_paused, resetting, key] =
            ["is_paused", "resetting", "key"].map(|name| module.register(name, Width::Flag));
        let [interruptions, resets] = [("interruptions", INTERRUPTIONS), ("resets", RESETS)]
            .map(|(name, most)| module.register(name, Width::below(most + 1)));
        let writes = module.register("writes", WRITES_BITS);
        let [waited, timer] = [("waited", CYCLES_TO_IDLE + 1), ("timer", code.cells())]
            .map(|(name, count)| module.register(name, Width::below(count)));
        let enable = module.wire("enable", !&is_paused);
        let grant = module.wire("grant", &is_undisturbed | noise.take(2).any());
        let reports = module.wire("reports", &seen.corrected | &seen.uncorrectable);
        let is_due = !timer.any() | (&seen.request & &seen.write & noise.coin());
        let interrupts = module.wire(
            "interrupts",
            !&is_undisturbed & &enable & !interruptions.is(INTERRUPTIONS) & is_due,
        );
        // A reset in the middle of a repair would leave half of it.
        let is_harmless = !writes.any() & !&seen.write & !&reports;
        let starts_reset = module
            .wire("starts_reset", &interrupts & is_harmless & !resets.is(RESETS) & noise.coin());
        let resumes_when_idle = &seen.idle & noise.coin();
        // Some pauses may end before it is idle, and then do so in one cycle of eight.
        let may_resume_early = module.register("may_resume_early", Width::Flag);
        module.update(&may_resume_early, [(enable.clone(), noise.coin())]);
        let resumes = resumes_when_idle | (may_resume_early & !noise.take(3).any());
        // Between two writes a pause undoes nothing, so those need no limit.
        let pauses = (&interrupts & !&starts_reset) | (writes.any() & &enable & noise.coin());

        let (interrupts_soon, long_delay) = (noise.coin(), noise.take(timer.bits()));
        let short_bits = timer.bits().min(Width::bits_below(2 * words.count));
        let short_delay = long_delay.slice(0, short_bits).widened(timer.bits());
        let delay = module.choice("delay", [interrupts_soon.then(short_delay)], long_delay);
        let counts_down = timer.any().then(timer.difference(&timer.like(1)));
        module.update(&timer, [(&interrupts | &reports).then(delay), counts_down]);
        let arms = [reports.then(interruptions.zero()), interrupts.then(interruptions.plus(1))];
        module.update(&interruptions, arms);
        module.update(&is_paused, [(pauses, Expr::flag(true)), (resumes, Expr::flag(false))]);
        module.follow(&resetting, starts_reset.clone());
        module.update(&resets, [(starts_reset, resets.plus(1))]);
        module.update(&key, [(&seen.idle & &is_paused, !&key)]);
        let is_written = &seen.request & &grant & &seen.write;
        module.update(&writes, [reports.then(writes.zero()), is_written.then(writes.plus(1))]);
        let is_not_waiting = (&enable | &seen.idle).then(waited.zero());
        module.update(&waited, [is_not_waiting, Expr::flag(true).then(waited.plus(1))]);

        let at = [&seen.address];
        module.check(
            &seen.idle,
            !&seen.request & !writes.any(),
            "it is idle with work under way",
            &at,
        );
        let message = "it makes a request that it should have dropped";
        module.check(&(&seen.request & &is_paused), writes.any(), message, &at);
        module.check(&resetting, !&seen.request & !reports, "it is active in a reset", &[]);
        module.check(&is_paused, !waited.is(CYCLES_TO_IDLE), "it does not become idle", &[]);
        Self { enable, grant, resetting, key, is_undisturbed, writes, resets }
    }
}

/// Checks the writes, and gives the data that is read.
fn memory(
    module: &mut Module,
    code: &Code,
    words: Words,
    blocks: &[Damage],
    seen: &Outputs,
    host: &Host,
    reported: &Expr,
) -> Result<Expr, Error> {
    module.comment(
        "The memory: one of two codewords in every block, and its damage until that is reported.",
    );
    let [quotient, remainder] = seen.address.divided_by(words.count);
    let (block, word) =
        (module.wire("block_number", quotient), module.wire("word_number", remainder));
    let block = module.wire("block_here", block.slice(0, seen.block.bits()));
    let mut codewords = [(); 2].map(|()| bitvec![0; code.cells() as usize]);
    for (data, codeword) in Random::new().data::<2>(code).iter().zip(&mut codewords) {
        code.encode_bits(data, codeword)?;
    }
    let samples = Samples { words, blocks: vec![(&codewords[0], false), (&codewords[1], true)] };
    let word = word.slice(0, Width::bits_below(words.count));
    let clean = samples.read(module, "clean", host.key.clone(), &word);
    let damaged = blocks.iter().map(|block| block.cells.clone());
    let flips = damage::flips(module, "flips", words, damaged, &seen.address);
    let is_correctable = damage::expected_flags(module, "expected_here", blocks, &block).bit(0);
    let is_repaired = module.wire("is_repaired", &is_correctable & reported.pick(&block));
    let stored = module.choice("stored", [(is_repaired.clone(), clean.clone())], &clean ^ &flips);

    let is_taken = module.wire("is_taken", &seen.request & &host.grant);
    let read_data = module.register("read_data", words.bits);
    // In any cycle that does not follow a read, the data is wrong on purpose.
    module
        .update(&read_data, [(&is_taken & !&seen.write, stored), (Expr::flag(true), !&read_data)]);
    let is_written = is_taken & &seen.write;
    let last_written = module.sampled("last_written", &is_written, &seen.address);

    let at = [&seen.address];
    let is_in_range = seen.address.is_below(blocks.len() as u64 * words.count);
    module.check(&seen.request, is_in_range, "it goes past the end", &at);
    let needs_repair = is_correctable & !is_repaired & flips.any();
    module.check(&is_written, needs_repair, "it writes a word that needs no repair", &at);
    module.check(&is_written, seen.write_data.equals(&clean), "it writes wrong data", &at);
    let is_later_word = last_written.is_less_than(&seen.address);
    module.check(&(is_written & host.writes.any()), is_later_word, "it writes a word again", &at);
    Ok(read_data)
}

fn check_reports(
    module: &mut Module,
    words: Words,
    blocks: &[Damage],
    seen: &Outputs,
    host: &Host,
    reported: &Expr,
) {
    module.comment("Each report must be the library's, and come after all of its writes.");
    let expected = damage::expected_flags(module, "expected", blocks, &seen.block);
    let corrected = (0..).zip(blocks).filter(|(_, block)| block.is_corrected);
    let words_hit = corrected
        .map(|(number, block)| (number, host.writes.like(words.masks(&block.cells).len() as u64)));
    let words_hit = module.table("words_hit", host.writes.bits(), &seen.block, words_hit);
    let flags = Expr::concat([seen.corrected.clone(), seen.uncorrectable.clone()]);
    let at = [&seen.block];
    module.check(&flags.any(), flags.equals(&expected), "a wrong report", &at);
    module.check(&flags.any(), host.writes.equals(&words_hit), "a wrong number of writes", &at);

    let damaged =
        (0..).zip(blocks).filter(|(_, block)| !block.cells.is_empty()).map(|(number, _)| number);
    let has_wrapped = reported.bit(blocks.len() as u64 - 1)
        & &seen.request
        & seen.address.is(0)
        & !&host.is_undisturbed;
    let is_done = module.wire("is_done", has_wrapped);
    let has_reported_all = reported.equals(&Expr::with_ones(reported.bits(), damaged));
    module.check(&is_done, has_reported_all, "it missed a damaged block", &[]);
    module.check(&is_done, host.resets.any(), "no reset was tried", &[]);
    module.finish(is_done, format!("{} blocks", blocks.len()));
}
