//! The streams' testbench: the encoder, damage, and the decoder in a row, with stalls on all three links.

use super::damage::{self, CLEAN_BLOCKS, Damage};
use super::lanes;
use super::samples::Samples;
use super::stream::Channel;
use super::stream_decoder::SLACK_WORDS;
use super::tail::Tail;
use super::words::Words;
use crate::circuit::{Expr, Module, RESET, Width};
use crate::stimulus::{self, Random};
use crate::{Error, Options, banner, layout};
use burst_codes::Code;
use burst_codes::bitvec::prelude::*;

/// There are this many bits of a block's number in the choice of its data.
const SAMPLE_BITS: u64 = 3;

/// A link, and how far it has got.
struct Link {
    channel: Channel,
    words: Words,
    /// The words so far, and those in this block.
    position: Expr,
    word: Expr,
    block: Expr,
}

impl Link {
    fn new(module: &mut Module, name: &str, words: Words, blocks: u64, restart: &Expr) -> Self {
        module.comment(format!("The {name} link."));
        let data = module.net(&format!("{name}_data"), words.bits);
        let [valid, ready, last] = ["valid", "ready", "last"]
            .map(|signal| module.net(&format!("{name}_{signal}"), Width::Flag));
        let mut counter = |what: &str, count: u64| {
            module.register(&format!("{name}_{what}"), Width::below(count))
        };
        let (position, word, block) = (
            counter("position", blocks * words.count + 1),
            counter("word", words.count),
            counter("block", blocks + 1),
        );
        let moves = &valid & &ready;
        module.update(
            &position,
            [(restart.clone(), position.zero()), (moves.clone(), position.plus(1))],
        );
        module.count(&word, [(restart.clone(), word.zero())], &moves, &words.is_last(&word));
        module.update(
            &block,
            [(restart.clone(), block.zero()), (moves & words.is_last(&word), block.plus(1))],
        );
        Self { channel: Channel { data, valid, ready, last }, words, position, word, block }
    }

    /// The word that it is at, if the blocks take the `contents` in turn.
    fn sample(&self, module: &mut Module, name: &str, contents: &[BitVec], filling: bool) -> Expr {
        let blocks = contents.iter().map(|content| (content.as_bitslice(), filling)).collect();
        let samples = Samples { words: self.words, blocks };
        samples.read(module, name, self.block.slice(0, SAMPLE_BITS), &self.word)
    }

    fn is_last(&self) -> Expr {
        self.words.is_last(&self.word)
    }

    /// Whether it offers at all. Once it offers a word, it must go on until that is taken.
    fn gate(&self, module: &mut Module, name: &str, opens: Expr) -> Expr {
        let gate = module.register(name, Width::Flag);
        module.update(&gate, [(!(&self.channel.valid & !&self.channel.ready), opens)]);
        gate
    }
}

pub(super) fn module(code: &Code, options: &Options, modules: &[Module]) -> Result<Module, Error> {
    let [data_words, words] =
        [code.data_bits(), code.cells()].map(|length| Words::new(length, options.word_width()));
    let tail = Tail::new(code, words.bits);
    // More than any ring holds, which has up to twice the words that it needs.
    let filling = (2 * (words.count + SLACK_WORDS + tail.pause)).div_ceil(words.count) + 2;
    let mut blocks: Vec<Damage> = (0..filling).map(|_| Damage::default()).collect();
    blocks.extend(damage::blocks(code, words)?);
    let count = blocks.len() as u64;
    let about = [
        "Sends blocks through the encoder, damages them, and sends them through the decoder, with random".into(),
        "stalls and a reset. It prints PASS, or stops with FAIL.".into(),
    ];
    let mut module =
        Module::testbench(format!("{}_stream_tb", options.name), banner::lines(code, &about));
    // Two bits stall the source, two the middle link, and one the sink.
    let noise = stimulus::noise(&mut module, 5);
    let [resetting, was_reset] =
        ["resetting", "was_reset"].map(|name| module.register(name, Width::Flag));
    let source = Link::new(&mut module, "source", data_words, count, &resetting);
    let middle = Link::new(&mut module, "middle", words, count, &resetting);
    let sink = Link::new(&mut module, "sink", data_words, count, &resetting);

    module.comment("At first nothing stalls, and the middle link must take one word a cycle. A reset comes in a later block.");
    let is_calm = module.wire("is_calm", middle.block.is_below(CLEAN_BLOCKS));
    let starts_reset =
        module.wire("starts_reset", !&was_reset & middle.block.is(CLEAN_BLOCKS + filling + 2));
    module.follow(&resetting, starts_reset.clone());
    module.update(&was_reset, [(starts_reset, Expr::flag(true))]);
    let is_running = module.wire("is_running", !&resetting);
    let moves = &middle.channel.valid & &middle.channel.ready;
    let may_pause =
        if tail.pause > 0 { middle.word.is(tail.first_word) } else { Expr::flag(false) };
    module.check(
        &(&is_running & &is_calm & middle.position.any()),
        moves | may_pause,
        "it does not keep up one word a cycle",
        &[&middle.position],
    );
    let source_is_open =
        source.gate(&mut module, "source_is_open", &is_calm | noise.slice(0, 2).any());
    let middle_is_open =
        middle.gate(&mut module, "middle_is_open", &is_calm | noise.slice(2, 2).any());
    module.assign(&source.channel.valid, source_is_open & !source.block.is(count));
    module.comment("Then the sink takes nothing, until clean blocks have filled the decoder.");
    let was_full = module.register("was_full", Width::Flag);
    let is_full = &middle.channel.valid & !&middle.channel.ready & &sink.channel.valid;
    module.update(&was_full, [(is_full, Expr::flag(true))]);
    let takes = (was_full | !middle.block.is_below(CLEAN_BLOCKS + filling)) & noise.bit(4);
    module.assign(&sink.channel.ready, is_calm | takes);

    let expected = contents(&mut module, code, &blocks, [&source, &middle, &sink])?;
    module.comment("The modules under test. The last block comes with a wrong tlast.");
    let [encoded_valid, encoded_last, encoder_error, decoder_error] =
        ["encoded_valid", "encoded_last", "encoder_framing_error", "decoder_framing_error"]
            .map(|name| module.net(name, Width::Flag));
    let encoded = module.net("encoded", words.bits);
    let status = module.net("status", 2);
    let reset = module.wire("modules_reset_n", Module::reset() & &is_running);
    let encoded_ready = module.wire("encoded_ready", &middle.channel.ready & &middle_is_open);
    module.assign(&source.channel.last, source.is_last() & !source.block.is(count - 1));
    module.assign(&middle.channel.last, &encoded_last & !middle.block.is(count - 1));
    module.assign(&middle.channel.valid, &encoded_valid & middle_is_open);
    let (sent, added) = if options.has_injection {
        (&expected.codeword ^ &expected.flips, None)
    } else {
        (expected.codeword, Some(&expected.flips))
    };
    module.assign(
        &middle.channel.data,
        added.into_iter().fold(encoded.clone(), |data, flips| data ^ flips),
    );

    let encoder_output =
        Channel { data: encoded, valid: encoded_valid, ready: encoded_ready, last: encoded_last };
    let others =
        [(RESET, &reset), ("inject_i", &expected.flips), ("framing_error_o", &encoder_error)];
    module.instance(
        &modules[0],
        "u_enc",
        None,
        &[&ports(&source.channel, &encoder_output)[..], &others].concat(),
    );
    let others = [(RESET, &reset), ("m_axis_tuser", &status), ("framing_error_o", &decoder_error)];
    module.instance(
        &modules[1],
        "u_dec",
        None,
        &[&ports(&middle.channel, &sink.channel)[..], &others].concat(),
    );

    module.comment("What they must answer.");
    let verdict = damage::verdicts(&mut module, "verdict", &blocks, &sink.block);
    module.check(
        &sink.channel.valid,
        status.equals(&verdict),
        "the decoder gives wrong flags",
        &[&sink.block],
    );
    for (name, link, output, word) in [
        ("encoder", &middle, &encoder_output, sent),
        ("decoder", &sink, &sink.channel, expected.data),
    ] {
        let at = [&link.block, &link.word];
        module.check(
            &output.valid,
            output.data.equals(&word),
            &format!("the {name} gives a wrong word"),
            &at,
        );
        module.check(
            &output.valid,
            output.last.equals(&link.is_last()),
            &format!("the {name} gives a wrong tlast"),
            &at,
        );
        let was_stalled =
            module.delayed(&format!("{name}_was_stalled"), &output.valid & !&output.ready);
        module.check(
            &(was_stalled & &is_running),
            output.valid.clone(),
            &format!("the {name} takes a word back"),
            &at,
        );
    }
    for (name, input, output) in
        [("encoder", &source.channel, &encoder_output), ("decoder", &middle.channel, &sink.channel)]
    {
        let message = format!("the {name} is ready or valid in a reset");
        module.check(&resetting, !&input.ready & !&output.valid, &message, &[]);
    }
    for (name, link, error) in
        [("encoder", &source, encoder_error), ("decoder", &middle, decoder_error)]
    {
        module.check(
            &is_running,
            error.equals(&link.block.is(count)),
            &format!("the {name} is wrong about the framing"),
            &[&link.block],
        );
    }
    stimulus::watchdog(&mut module, damage::patience(code, words, &blocks));
    module.finish(sink.block.is(count), format!("{count} blocks"));
    Ok(module)
}

fn ports<'a>(input: &'a Channel, output: &'a Channel) -> [(&'static str, &'a Expr); 8] {
    [
        ("s_axis_tdata", &input.data),
        ("s_axis_tvalid", &input.valid),
        ("s_axis_tready", &input.ready),
        ("s_axis_tlast", &input.last),
        ("m_axis_tdata", &output.data),
        ("m_axis_tvalid", &output.valid),
        ("m_axis_tready", &output.ready),
        ("m_axis_tlast", &output.last),
    ]
}

/// The words that the middle link and the sink are at.
struct Expected {
    codeword: Expr,
    flips: Expr,
    data: Expr,
}

/// It also drives the source's data.
fn contents(
    module: &mut Module,
    code: &Code,
    blocks: &[Damage],
    [source, middle, sink]: [&Link; 3],
) -> Result<Expected, Error> {
    module
        .comment("A few blocks of data in turn, their codewords from the library, and the damage.");
    let mut random = Random::new();
    let data = [(); 1 << SAMPLE_BITS].map(|()| random.bits(code.data_bits()));
    let mut codewords = [(); 1 << SAMPLE_BITS].map(|()| bitvec![0; code.cells() as usize]);
    data.iter()
        .zip(&mut codewords)
        .try_for_each(|(data, codeword)| code.encode_bits(data, codeword))?;

    let offered = source.sample(module, "offered", &data, true);
    let offered = lanes::reordered(module, "offered", code, offered);
    module.assign(&source.channel.data, offered);
    // The first bit past the end of a block must not count.
    let past_end = (middle.words.length % middle.words.bits > 0).then_some(code.cells());
    let damaged = blocks.iter().map(|block| block.cells.iter().copied().chain(past_end).collect());
    let flips = damage::flips(module, "flips", middle.words, damaged, &middle.position);

    let contents = layout::contents(code);
    let left_in_data = |block: &Damage| -> Vec<u64> {
        let left = block.cells.iter().filter(|_| !block.is_corrected);
        let mut bits: Vec<u64> =
            left.filter_map(|&cell| contents[cell as usize].data_bit()).collect();
        bits.sort_unstable();
        bits
    };
    let left = damage::flips(
        module,
        "flips_left",
        sink.words,
        blocks.iter().map(left_in_data),
        &sink.position,
    );
    let codeword = middle.sample(module, "codeword", &codewords, false);
    let data = sink.sample(module, "sent_data", &data, false) ^ left;
    let [codeword, flips, data] = [("codeword", codeword), ("flips", flips), ("decoded", data)]
        .map(|(name, word)| lanes::reordered(module, name, code, word));
    Ok(Expected { codeword, flips, data })
}
