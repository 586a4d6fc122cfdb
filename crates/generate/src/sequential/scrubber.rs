//! The scrubber: it reads a memory round and round, and rewrites the words that a burst has hit.

use super::control::Control;
use super::crc::Crc;
use super::fold::Sums;
use super::outline::search_cycles;
use super::repair::{Repair, Surroundings};
use super::words::{Arrival, Words};
use crate::circuit::{Count, Expr, Module, Parameter, Width};
use crate::{Error, Options, banner};
use burst_codes::Code;

/// Enough to show every counter at work. A design sets its own.
const DEFAULT_BLOCKS: u64 = 16;

fn about(code: &Code, words: Words) -> Vec<String> {
    let search = search_cycles(code);
    let Words { bits, count, .. } = words;
    [
        format!("A scrubber for BLOCKS codewords. Block n starts at word {count} n, and bit j of its word k is"),
        format!("cell {bits} k + j. Bits past the last cell are ignored and kept."),
        String::new(),
        "enable_i, idle_o  With enable_i low it finishes a repair that it has begun to write, drops a".into(),
        "                  block that it has only read, and raises idle_o. A host may write then.".into(),
        "req_o, gnt_i      A request is taken in a cycle with both high.".into(),
        "                  enable_i has combinational paths to req_o and idle_o, and gnt_i has none.".into(),
        "rdata_i           Valid in the cycle after a read was taken.".into(),
        "block_o           The block of a pulse on corrected_o or uncorrectable_o.".into(),
        String::new(),
        format!("Latency: one word a cycle on clean memory. A damaged block takes up to {search} cycles more to"),
        "search, and a few for each cell that is flipped. A pause drops the search, so a host that".into(),
        "never leaves enable_i high for that long and a block's reads keeps it at that block for good.".into(),
    ]
    .into()
}

pub(super) fn module(code: &Code, crc: &Crc, options: &Options) -> Result<Module, Error> {
    let words = Words::new(code.cells(), options.word_width());
    let mut module =
        Module::new(format!("{}_scrub", options.name), banner::lines(code, &about(code, words)));
    let addresses =
        Count { bits_name: "AddressBits", last_name: "LastAddress", factor: words.count };
    let blocks = Count { bits_name: "BlockBits", last_name: "LastBlock", factor: 1 };
    module.parameter = Some(Parameter {
        name: "BLOCKS",
        default: DEFAULT_BLOCKS,
        counts: vec![addresses.clone(), blocks.clone()],
    });
    let block_words = module.integer("BlockWords", words.count, &addresses);

    module.clock_and_reset();
    let enable = module.input("enable_i", Width::Flag);
    let idle = module.output("idle_o", Width::Flag);
    let request = module.output("req_o", Width::Flag);
    let grant = module.input("gnt_i", Width::Flag);
    let write = module.output("we_o", Width::Flag);
    let address_port = module.output("addr_o", Width::Index(addresses.clone()));
    let write_data = module.output("wdata_o", words.bits);
    let read_data = module.input("rdata_i", words.bits);
    let [corrected, uncorrectable] =
        ["corrected_o", "uncorrectable_o"].map(|name| module.output(name, Width::Flag));
    let block_port = module.output("block_o", Width::Index(blocks.clone()));

    module.comment("Reads run ahead of the block that is being judged. That block starts at base.");
    let [running, arriving, judging] =
        ["running", "arriving", "judging"].map(|name| module.register(name, Width::Flag));
    let [address, base] =
        ["address", "base"].map(|name| module.register(name, address_port.width().clone()));
    let block = module.register("block_number", block_port.width().clone());
    let index = module.register("arriving_word", words.index());
    let folds = module.net("folds", Width::Flag);
    let repair = Repair::declare(&mut module, code, words);

    let arrival = Arrival {
        word: read_data.clone(),
        index: index.clone(),
        is_taken: folds.clone(),
        restart: !&running,
    };
    let sums = Sums::new(&mut module, code, crc, words, &arrival)?;
    let is_not_zero = sums.are_not_zero(&mut module, code)?;

    module.comment("The scan. After a repair or a pause it starts again from base.");
    let is_damaged = module.wire("is_damaged", &judging & is_not_zero);
    let abort = module.wire("stops", !&enable & !repair.flag(|mender| &mender.is_committed));
    let scans = module.wire("scans", &running & !&repair.is_busy & &enable);
    let reads_next = module.wire("reads_next", &scans & &grant);
    let leaves_block = module.wire("leaves_block", (&judging & !&is_damaged) | repair.ends());
    let is_last_block = module.wire("is_last_block", block.equals(&Expr::last_of(&blocks)));
    module.assign(&folds, &arriving & !&is_damaged);
    module.follow(&running, !&abort & !repair.ends());
    module.follow(&arriving, &reads_next & !&is_damaged);
    module.follow(&judging, &folds & words.is_last(&index) & !&abort);
    module.count(&index, [(!&running, index.zero())], &folds, &words.is_last(&index));
    module.count(&block, [], &leaves_block, &is_last_block);
    module.update(
        &base,
        [(&leaves_block & is_last_block, base.zero()), (leaves_block, base.sum(&block_words))],
    );
    let fetch = repair
        .mender
        .as_ref()
        .map(|mender| (mender.fetches.clone(), base.sum(&mender.target.word.as_index(&addresses))));
    let jumps = [(!&running, base.clone())].into_iter().chain(fetch);
    module.count(&address, jumps, &reads_next, &address.equals(&Expr::last_of(&addresses)));

    let control = Control { start: &is_damaged, abort: &abort };
    let around = Surroundings {
        code,
        crc,
        words,
        sums: &sums,
        folds: &folds,
        control,
        grant: &grant,
        read_data: &read_data,
    };
    repair.drive(&mut module, &around)?;

    module.comment("The outputs.");
    let writing = repair.flag(|mender| &mender.writing);
    module.assign(&idle, !running & !enable);
    module.assign(&request, scans | ((repair.flag(|mender| &mender.reading) | &writing) & !abort));
    module.assign(&write, writing);
    module.assign(&address_port, address);
    module.assign(
        &write_data,
        repair.mender.as_ref().map_or(write_data.zero(), |mender| mender.held.clone()),
    );
    module.assign(&corrected, repair.corrected);
    module.assign(&uncorrectable, repair.uncorrectable);
    module.assign(&block_port, block);
    Ok(module.with_unread_bits_named())
}
