//! The scrubber: it reads a memory round and round, and rewrites the words that a burst has hit.

use super::crc::Crc;
use super::fold::Sums;
use super::repair::{self, Repair};
use super::words::{Arrival, Words};
use crate::circuit::{Count, Expr, Module, Parameter, Width};
use crate::{Error, Options};
use burst_codes::Code;

/// The default of the parameter `BLOCKS`: enough to show every counter at work.
const DEFAULT_BLOCKS: u64 = 16;

fn about(code: &Code, Words { bits, count, .. }: Words) -> String {
    let search = repair::search_cycles(code);
    format!(
        "\
A scrubber for BLOCKS codewords. Block n starts at word {count} n, and bit j of its word k is
cell {bits} k + j. Bits past the last cell are ignored and kept.

enable_i, idle_o  With enable_i low it finishes a repair that it has begun to write, abandons a
                  block that it has only read, and raises idle_o. A host may write then.
req_o, gnt_i      A request is taken in a cycle with both high.
                  enable_i has combinational paths to req_o and idle_o, and gnt_i has none.
rdata_i           Valid in the cycle after a read was taken.
block_o           The block of a pulse on corrected_o or uncorrectable_o.

Latency: one word a cycle on clean memory. A damaged block takes up to {search} cycles more to
search, and a few for each cell that is flipped. Lowering enable_i abandons the error search,
which restarts from the beginning of the block. So leave enable_i high for a block's reads and
a whole search now and then, or the scrubber stays at a damaged block for good."
    )
}

pub(super) fn module(code: &Code, crc: &Crc, options: &Options) -> Result<Module, Error> {
    let words = Words::new(code.cells(), options.word_width());
    let mut module = Module::new(format!("{}_scrub", options.name), &about(code, words));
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

    module
        .comment("Reads run ahead of the block that is being checked. That block starts at base.");
    let [running, arriving, checking] =
        ["running", "arriving", "checking"].map(|name| module.register(name, Width::Flag));
    let [address, base] =
        ["address", "base"].map(|name| module.register(name, address_port.width().clone()));
    let block = module.register("block_number", block_port.width().clone());
    let index = module.register("arriving_word", words.index());
    let sums_word = module.net("sums_word", Width::Flag);

    let arrival = Arrival {
        word: read_data.clone(),
        index: index.clone(),
        is_taken: sums_word.clone(),
        restart: !&running,
    };
    let sums = Sums::new(&mut module, code, crc, words, &arrival)?;
    let is_not_zero = sums.are_not_zero(&mut module)?;
    let is_damaged = module.wire("is_damaged", &checking & is_not_zero);
    let pause = Some(!&enable);
    let inputs = repair::Inputs { start: &is_damaged, pause, grant: &grant, read_data: &read_data };
    let repair = Repair::new(&mut module, &sums, &inputs)?;

    module.comment("The scan. After a repair or a pause it starts again from base.");
    let scans = module.wire("scans", &running & !&repair.is_busy & &enable);
    let reads_next = module.wire("reads_next", &scans & &grant);
    let leaves_block = module.wire("leaves_block", (&checking & !&is_damaged) | repair.ends());
    let is_last_block = module.wire("is_last_block", block.equals(&Expr::last_of(&blocks)));
    module.assign(&sums_word, &arriving & !&is_damaged);
    module.follow(&running, !&repair.stops & !repair.ends());
    module.follow(&arriving, &reads_next & !&is_damaged);
    module.follow(&checking, &sums_word & words.is_last(&index) & !&repair.stops);
    module.count(&index, [(!&running, index.zero())], &sums_word, &words.is_last(&index));
    module.count(&block, [], &leaves_block, &is_last_block);
    let wraps = (&leaves_block & is_last_block).then(base.zero());
    module.update(&base, [wraps, leaves_block.then(base.sum(&block_words))]);
    let mut jumps = vec![(!&running).then(&base)];
    let mut repaired_word = write_data.zero();
    if let Some(write_back) = repair.write_back {
        let target = base.sum(&write_back.next_word.as_index(&addresses));
        jumps.push(write_back.sets_address.then(target));
        repaired_word = write_back.buffer;
    }
    module.count(&address, jumps, &reads_next, &address.equals(&Expr::last_of(&addresses)));

    module.comment("The outputs.");
    module.assign(&idle, !running & !enable);
    module.assign(&request, scans | ((repair.reads | &repair.writes) & !repair.stops));
    module.assign(&write, repair.writes);
    module.assign(&address_port, address);
    module.assign(&write_data, repaired_word);
    module.assign(&corrected, repair.corrected);
    module.assign(&uncorrectable, repair.uncorrectable);
    module.assign(&block_port, block);
    Ok(module)
}
