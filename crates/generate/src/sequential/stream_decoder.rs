//! The stream decoder of a `cyclic` code. Blocks wait in a ring buffer, and are repaired there.

use super::crc::Crc;
use super::fold::Sums;
use super::repair::{self, Repair};
use super::stream::{Channel, Role, Stream, Timing};
use super::tail::Tail;
use crate::circuit::{Expr, Memory, Module, Width};
use crate::{Error, Options};
use burst_codes::Code;

/// What the ring buffer holds beside one block: the words that come in between a block's last word
/// and the freeing of its first, and one that tells a full ring from an empty one.
pub(super) const SLACK_WORDS: u64 = 4;

pub(super) fn module(code: &Code, crc: &Crc, options: &Options) -> Result<Module, Error> {
    let block_tail = Tail::new(code, options.word_width());
    let read_words = block_tail.words_with_data();
    let latency = format!(
        "a clean block starts {} cycles after its last word came. A damaged one stalls the input\n\
         for its search, as in the scrubber. It takes {}.",
        if block_tail.first_word == 0 { 2 + read_words.count } else { 3 },
        block_tail.throughput(),
    );
    let timing = Timing { latency: &latency, has_ready_path: false };
    let mut stream = Stream::new(code, options, Role::Decoder, &timing);
    let words = stream.input_words;
    let (accepts_last, arrival) = (stream.accepts_last(), stream.arrival());
    let Stream { module, input, output, accepts, .. } = &mut stream;

    module
        .comment("The ring is filled at head and emptied at tail. Words before checked may leave.");
    let pointer = Width::below(words.count + SLACK_WORDS + block_tail.pause);
    let [head, checked, tail] =
        ["head", "checked", "tail"].map(|name| module.register(name, pointer.clone()));
    let [checking, is_queued, valid, last] = ["checking", "is_queued", "is_valid", "is_last"]
        .map(|name| module.register(name, Width::Flag));
    let index = module.register("output_word", read_words.index());
    let word = module.register("word", words.bits);
    let sums = Sums::new(module, code, crc, words, &arrival)?;
    let is_not_zero = sums.are_not_zero(module)?;

    module.comment(
        "A damaged block waits until those before it have left, and then has the RAM alone.",
    );
    let is_damaged = module.wire("is_damaged", &checking & is_not_zero);
    let start = module.wire("starts_repair", &is_queued & tail.equals(&checked) & !&valid);
    module.follow(&checking, accepts_last);
    module.follow(&is_queued, &is_damaged | (&is_queued & !&start));
    let grant = &Expr::flag(true);
    let inputs = repair::Inputs { start: &start, pause: None, grant, read_data: &word };
    let repair = Repair::new(module, &sums, &inputs)?;

    module.comment("The pointers. The output skips the words that hold only check bits.");
    let ready = !&is_damaged & !&is_queued & !&repair.is_busy & !head.plus(1).equals(&tail);
    module.update(&head, [accepts.then(head.plus(1))]);
    module
        .update(&checked, [((checking & !is_damaged) | repair.ends(), checked.plus(words.count))]);
    let is_wanted = module.net("is_word_wanted", Width::Flag);
    let reads = module.wire("reads", !tail.equals(&checked) & (!&valid | &is_wanted));
    let reads_last = module.wire("reads_last", &reads & read_words.is_last(&index));
    let ends_block = module.wire("ends_block", &valid & &is_wanted & &last);
    let next_block = tail.plus(words.count - read_words.count + 1);
    module.update(&tail, [reads_last.then(next_block), reads.then(tail.plus(1))]);
    module.count(&index, [], &reads, &read_words.is_last(&index));
    module.follow(&valid, &reads | (&valid & !&is_wanted));
    module.update(&last, [reads.then(read_words.is_last(&index))]);
    let word_number = match block_tail.moved.is_empty() {
        true => index.zero(),
        false => module.sampled("word_number", &reads, &index),
    };
    let results =
        [("was_corrected", repair.corrected), ("was_uncorrectable", repair.uncorrectable)];
    let flags = results.map(|(name, pulse)| {
        let flag = module.register(name, Width::Flag);
        module.update(&flag, [pulse.then(Expr::flag(true)), ends_block.then(Expr::flag(false))]);
        flag
    });

    module.comment("The RAM.");
    let (address, repaired) = match repair.write_back {
        Some(write_back) => {
            let address = checked.sum(&write_back.word.widened(checked.bits()));
            (module.wire("repair_address", address), write_back.buffer)
        }
        None => (checked.zero(), word.zero()),
    };
    let memory = Memory {
        name: "ring",
        write_address: module.choice("write_address", [repair.writes.then(&address)], head),
        write_data: module.choice("write_data", [repair.writes.then(repaired)], input.data.clone()),
        write_enable: &*accepts | repair.writes,
        read_address: module.choice("read_address", [repair.reads.then(address)], tail),
        read_enable: reads | repair.reads,
        output: word.clone(),
    };
    module.memory(memory);
    let cells = Channel { data: word, valid, ready: is_wanted, last };
    let data = block_tail.gather(module, cells, &word_number, &output.ready);
    Ok(stream.finish(code, Channel { ready, ..data }, flags))
}
