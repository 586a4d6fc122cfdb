//! The stream decoder of a `cyclic` code. Blocks wait in a ring of RAM, and are repaired there.

use super::control::Control;
use super::crc::Crc;
use super::fold::Sums;
use super::repair::{Repair, Surroundings};
use super::stream::{Channel, Role, Stream, Timing};
use super::tail::Tail;
use super::words::Arrival;
use crate::circuit::{Expr, Memory, Module, Width};
use crate::{Error, Options};
use burst_codes::Code;

/// The words that come in between a block's last and the freeing of its first, and one that tells a
/// full ring from an empty one.
pub(super) const SLACK_WORDS: u64 = 4;

pub(super) fn module(code: &Code, crc: &Crc, options: &Options) -> Result<Module, Error> {
    let block_tail = Tail::new(code, options.word_width());
    let read_words = block_tail.words_with_data();
    let latency = format!(
        "a clean block starts {} cycles after its last word came. A damaged one stalls the input\n\
         for its search, as in the scrubber. It takes {}.",
        if block_tail.first_word == 0 { 2 + read_words.count } else { 3 },
        block_tail.pace(),
    );
    let timing = Timing { latency: &latency, passes_ready_on: false };
    let mut stream = Stream::new(code, options, Role::Decoder, &timing);
    let words = stream.input_words;
    let accepts_last = stream.accepts_last();
    let Stream { module, input, output, accepts, input_index, .. } = &mut stream;

    module.comment(
        "The ring is filled at head and emptied at tail. The words before vouched may leave.",
    );
    let [head, vouched, tail] = ["head", "vouched", "tail"].map(|name| {
        module.register(name, Width::below(words.count + SLACK_WORDS + block_tail.pause))
    });
    let [judging, is_queued, valid, last, was_corrected, was_uncorrectable] =
        ["judging", "is_queued", "is_valid", "is_last", "was_corrected", "was_uncorrectable"]
            .map(|name| module.register(name, Width::Flag));
    let index = module.register("output_word", read_words.index());
    let word = module.register("word", words.bits);
    let repair = Repair::declare(module, code, words);

    let arrival = Arrival {
        word: input.data.clone(),
        index: input_index.clone(),
        is_taken: accepts.clone(),
        restart: Expr::flag(false),
    };
    let sums = Sums::new(module, code, crc, words, &arrival)?;
    let is_not_zero = sums.are_not_zero(module, code)?;

    module.comment(
        "A damaged block waits until those before it have left, and then has the RAM to itself.",
    );
    let is_damaged = module.wire("is_damaged", &judging & is_not_zero);
    let starts_repair = module.wire("starts_repair", &is_queued & tail.equals(&vouched) & !&valid);
    let ready = !&is_damaged & !&is_queued & !&repair.is_busy & !head.plus(1).equals(&tail);
    module.follow(&judging, accepts_last);
    module.follow(&is_queued, &is_damaged | (&is_queued & !&starts_repair));
    module.update(&head, [(accepts.clone(), head.plus(1))]);
    module.update(&vouched, [((judging & !is_damaged) | repair.ends(), vouched.plus(words.count))]);

    module.comment("The way out skips the words of check bits alone.");
    let is_wanted = module.net("is_word_wanted", Width::Flag);
    let reads = module.wire("reads", !tail.equals(&vouched) & (!&valid | &is_wanted));
    let reads_last = module.wire("reads_last", &reads & read_words.is_last(&index));
    let ends_block = module.wire("ends_block", &valid & &is_wanted & &last);
    module.update(
        &tail,
        [
            (reads_last, tail.plus(words.count - read_words.count + 1)),
            (reads.clone(), tail.plus(1)),
        ],
    );
    module.count(&index, [], &reads, &read_words.is_last(&index));
    module.follow(&valid, &reads | (&valid & !&is_wanted));
    module.update(&last, [(reads.clone(), read_words.is_last(&index))]);
    let word_number = if block_tail.moved.is_empty() {
        index.zero()
    } else {
        let number = module.register("word_number", index.width().clone());
        module.update(&number, [(reads.clone(), index.clone())]);
        number
    };
    for (flag, pulse) in
        [(&was_corrected, &repair.corrected), (&was_uncorrectable, &repair.uncorrectable)]
    {
        module.update(
            flag,
            [(pulse.clone(), Expr::flag(true)), (ends_block.clone(), Expr::flag(false))],
        );
    }

    let control = Control { start: &starts_repair, abort: &Expr::flag(false) };
    let around = Surroundings {
        code,
        crc,
        words,
        sums: &sums,
        folds: accepts,
        control,
        grant: &Expr::flag(true),
        read_data: &word,
    };
    repair.drive(module, &around)?;

    module.comment("The RAM.");
    let (reading, writing) =
        (repair.flag(|mender| &mender.reading), repair.flag(|mender| &mender.writing));
    let (mended, held) = match &repair.mender {
        Some(mender) => (
            module.wire("mended_address", vouched.sum(&mender.word.widened(vouched.bits()))),
            mender.held.clone(),
        ),
        None => (vouched.zero(), word.zero()),
    };
    let memory = Memory {
        name: "ring",
        write_address: module.choice("write_address", [(writing.clone(), mended.clone())], head),
        write_data: module.choice("write_data", [(writing.clone(), held)], input.data.clone()),
        write_enable: &*accepts | writing,
        read_address: module.choice("read_address", [(reading.clone(), mended)], tail),
        read_enable: reads | reading,
        output: word.clone(),
    };
    module.memory(memory);
    let cells = Channel { data: word, valid, ready: is_wanted, last };
    let data = block_tail.gather(module, cells, &word_number, &output.ready);
    Ok(stream.finish(code, Channel { ready, ..data }, [was_corrected, was_uncorrectable]))
}
