//! The stream encoder of a `cyclic` code. The data passes through, and the check bits follow it.

use super::crc::Crc;
use super::fold::Sums;
use super::stream::{Channel, Role, Stream, Timing};
use super::tail::Tail;
use crate::circuit::{Expr, Module, Width, linear};
use crate::{Error, Options};
use burst_codes::{Code, Syndrome};
use std::collections::BTreeMap;

pub(super) fn module(code: &Code, crc: &Crc, options: &Options) -> Result<Module, Error> {
    let tail = Tail::new(code, options.word_width());
    let latency = format!("1 cycle. It gives {}.", tail.throughput());
    let timing = Timing { latency: &latency, has_ready_path: true };
    let mut stream = Stream::new(code, options, Role::Encoder, &timing);
    let (data_words, words) = (stream.input_words, stream.output_words);
    let arrival = stream.arrival();
    let module = &mut stream.module;
    let sums = Sums::new(module, code, crc, data_words, &arrival)?;
    sums.drive_unaltered(module);
    let moved_bits: Vec<u64> = (tail.first_check..code.data_bits()).collect();
    let moved = tail.kept(module, &moved_bits, [&arrival.word, &arrival.index, &stream.accepts]);
    let checks = check_bits(module, &sums, &tail, &moved)?;

    module.comment("The output register. No word is taken in for a word that has only check bits.");
    let word = module.register("word", words.bits);
    let valid = module.register("is_valid", Width::Flag);
    let index = module.register("output_word", words.index());
    let sends = module.wire("sends", &valid & &stream.output.ready);
    let last_loaded = tail.first_word.min(data_words.count - 1);
    let has_checks_next = !index.is_below(last_loaded) & !words.is_last(&index);
    let has_checks_next = module.wire("has_checks_next", &valid & has_checks_next);
    let ready = (!&valid | &stream.output.ready) & !&has_checks_next;

    let in_place = match tail.first_check % words.bits {
        _ if tail.first_word == data_words.count => arrival.word.clone(),
        0 => word.zero(),
        bits => arrival.word.slice(0, bits).widened(words.bits),
    };
    let data =
        module.choice("data", [(arrival.index.is(last_loaded), in_place)], arrival.word.clone());
    // A word with check cells waits for the rest of the data.
    let (loads, completes) = match tail.pause {
        0 => (stream.accepts.clone(), Expr::flag(true)),
        _ => (
            &stream.accepts & arrival.index.is_below(last_loaded + 1),
            arrival.index.is_below(last_loaded) | data_words.is_last(&arrival.index),
        ),
    };
    module.update_data(&word, [(loads, data), (sends.clone(), word.zero())]);
    module.update(&valid, [(stream.accepts.clone(), completes), (sends.clone(), has_checks_next)]);
    module.count(&index, [], &sends, &words.is_last(&index));

    let mut at_cell: BTreeMap<u64, Expr> = tail.moved.iter().copied().zip(moved).collect();
    at_cell.extend(code.check_cells().iter().copied().zip(checks.flags()));
    let with_checks = (tail.first_word..words.count).map(|number| {
        let cells = number * words.bits..(number + 1) * words.bits;
        let bit = |cell| at_cell.get(&cell).cloned().unwrap_or(Expr::flag(false));
        (index.is(number), Expr::concat(cells.map(bit)))
    });
    let added = module.choice("checks_in_word", with_checks, word.zero());
    let outputs = Channel { data: word | added, valid, ready, last: words.is_last(&index) };
    Ok(stream.finish(code, outputs, []))
}

fn check_bits(
    module: &mut Module,
    sums: &Sums<'_>,
    tail: &Tail,
    moved: &[Expr],
) -> Result<Expr, Error> {
    let (code, crc) = (sums.code, &sums.own.crc);
    let mut inputs = sums.own.register.flags();
    let unscaled = crc.images(crc.inverse(sums.own.scale));
    let mut syndromes: Vec<Syndrome> = unscaled.map(Syndrome::from).collect();
    let mut offset = Syndrome::default();
    if let Some(spare) = &sums.spare {
        let images;
        (images, offset) = sums.spare_images(spare.scale)?;
        inputs.extend(spare.register.flags());
        syndromes.extend(images);
    }
    // The sum took data bit x for cell x, which is wrong for the bits that are moved.
    inputs.extend_from_slice(moved);
    for (bit, &cell) in (tail.first_check..).zip(&tail.moved) {
        syndromes.push(code.column(bit)? ^ code.column(cell)?);
    }
    module.comment("The check bits that cancel the sum of the data.");
    let images: Vec<Syndrome> =
        syndromes.into_iter().map(|syndrome| code.check_bits_for(syndrome)).collect();
    let constant = code.check_bits_for(offset);
    Ok(linear(module, "checks", &inputs, &images, 0..code.check_bits(), constant))
}
