//! The streams' testbench: the encoder, damage, and the decoder in a row, with stalls on all three links.

use super::damage::{self, CLEAN_BLOCKS, Damage};
use super::lanes;
use super::samples::Samples;
use super::stream::Channel;
use super::stream_decoder::SLACK_WORDS;
use super::tail::Tail;
use super::words::Words;
use crate::circuit::{Expr, Module, RESET, Width};
use crate::stimulus::{self, Noise, Random};
use crate::{Error, Options, cells};
use burst_codes::Code;
use burst_codes::bitvec::prelude::*;

/// This many low bits of a block's number choose its data.
const SAMPLE_BITS: u64 = 3;

/// A link, and how far it has got.
struct Link {
    channel: Channel,
    words: Words,
    /// The number of words that have passed in all, and within this block.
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
        let position = counter("position", blocks * words.count + 1);
        let (word, block) = (counter("word", words.count), counter("block", blocks + 1));
        let moves = &valid & &ready;
        let ends_block = &moves & words.is_last(&word);
        module.update(&position, [restart.then(position.zero()), moves.then(position.plus(1))]);
        module.count(&word, [restart.then(word.zero())], &moves, &words.is_last(&word));
        module.update(&block, [restart.then(block.zero()), ends_block.then(block.plus(1))]);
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

    /// Whether the link may offer a word. Once it does, it must go on until that word is taken.
    fn gate(&self, module: &mut Module, name: &str, opens: Expr) -> Expr {
        module.sampled(name, &!(&self.channel.valid & !&self.channel.ready), &opens)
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
    let about = "Sends blocks through the encoder, damages them, and sends them through the decoder, with random\n\
                 stalls and a reset. It prints PASS, or stops with FAIL.";
    let mut module = Module::testbench(format!("{}_stream_tb", options.name), about);
    // Two bits stall the source, two the middle link, and one the sink.
    let mut noise = Noise::new(&mut module, 5);
    let [resetting, was_reset] =
        ["resetting", "was_reset"].map(|name| module.register(name, Width::Flag));
    let source = Link::new(&mut module, "source", data_words, count, &resetting);
    let middle = Link::new(&mut module, "middle", words, count, &resetting);
    let sink = Link::new(&mut module, "sink", data_words, count, &resetting);

    module.comment("At first nothing stalls, and the middle link must take one word a cycle. A reset comes in a later block.");
    let is_undisturbed = module.wire("is_undisturbed", middle.block.is_below(CLEAN_BLOCKS));
    let starts_reset =
        module.wire("starts_reset", !&was_reset & middle.block.is(CLEAN_BLOCKS + filling + 2));
    module.follow(&resetting, starts_reset.clone());
    module.update(&was_reset, [(starts_reset, Expr::flag(true))]);
    let is_running = module.wire("is_running", !&resetting);
    let moves = &middle.channel.valid & &middle.channel.ready;
    let may_pause =
        if tail.pause > 0 { middle.word.is(tail.first_word) } else { Expr::flag(false) };
    let has_begun = &is_running & &is_undisturbed & middle.position.any();
    let message = "it does not keep up one word a cycle";
    module.check(&has_begun, moves | may_pause, message, &[&middle.position]);
    let source_is_open =
        source.gate(&mut module, "source_is_open", &is_undisturbed | noise.take(2).any());
    let middle_is_open =
        middle.gate(&mut module, "middle_is_open", &is_undisturbed | noise.take(2).any());
    module.assign(&source.channel.valid, source_is_open & !source.block.is(count));
    module.comment("Then the sink takes nothing, until clean blocks have filled the decoder.");
    let was_full = module.register("was_full", Width::Flag);
    let is_full = &middle.channel.valid & !&middle.channel.ready & &sink.channel.valid;
    module.update(&was_full, [(is_full, Expr::flag(true))]);
    let takes = (was_full | !middle.block.is_below(CLEAN_BLOCKS + filling)) & noise.coin();
    module.assign(&sink.channel.ready, is_undisturbed | takes);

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
    // An encoder that can inject errors does the damage itself.
    let (sent, received) = match options.has_injection {
        true => (&expected.codeword ^ &expected.flips, encoded.clone()),
        false => (expected.codeword, &encoded ^ &expected.flips),
    };
    module.assign(&middle.channel.data, received);

    let encoder_output =
        Channel { data: encoded, valid: encoded_valid, ready: encoded_ready, last: encoded_last };
    let others =
        [(RESET, &reset), ("inject_i", &expected.flips), ("framing_error_o", &encoder_error)];
    let signals = [&ports(&source.channel, &encoder_output)[..], &others].concat();
    module.instance(&modules[0], "u_enc", None, &signals);
    let others = [(RESET, &reset), ("m_axis_tuser", &status), ("framing_error_o", &decoder_error)];
    let signals = [&ports(&middle.channel, &sink.channel)[..], &others].concat();
    module.instance(&modules[1], "u_dec", None, &signals);

    module.comment("The checks of their outputs.");
    let flags = damage::expected_flags(&mut module, "expected_flags", &blocks, &sink.block);
    let message = "the decoder gives wrong flags";
    module.check(&sink.channel.valid, status.equals(&flags), message, &[&sink.block]);
    for (name, from, to, output, word, framing_error) in [
        ("encoder", &source, &middle, &encoder_output, sent, encoder_error),
        ("decoder", &middle, &sink, &sink.channel, expected.data, decoder_error),
    ] {
        let Channel { data, valid, ready, last } = output;
        let was_stalled = module.delayed(&format!("{name}_was_stalled"), valid & !ready);
        let mut check = |when: &Expr, holds: Expr, fault: &str, shown: &[&Expr]| {
            module.check(when, holds, &format!("the {name} {fault}"), shown)
        };
        let at = [&to.block, &to.word];
        check(valid, data.equals(&word), "gives a wrong word", &at);
        check(valid, last.equals(&to.is_last()), "gives a wrong tlast", &at);
        check(&(was_stalled & &is_running), valid.clone(), "takes a word back", &at);
        check(&resetting, !&from.channel.ready & !valid, "is ready or valid in a reset", &[]);
        let is_right = framing_error.equals(&from.block.is(count));
        check(&is_running, is_right, "is wrong about the framing", &[&from.block]);
    }
    stimulus::watchdog(&mut module, damage::timeout_cycles(code, words, &blocks));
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

/// Gives the expected words, and drives the source's data.
fn contents(
    module: &mut Module,
    code: &Code,
    blocks: &[Damage],
    [source, middle, sink]: [&Link; 3],
) -> Result<Expected, Error> {
    module
        .comment("A few blocks of data in turn, their codewords from the library, and the damage.");
    let data: [_; 1 << SAMPLE_BITS] = Random::new().data(code);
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

    let contents = cells::contents(code);
    let left_in_data = |block: &Damage| -> Vec<u64> {
        let left = block.cells.iter().filter(|_| !block.is_corrected);
        let mut bits: Vec<u64> =
            left.filter_map(|&cell| contents[cell as usize].data_bit()).collect();
        bits.sort_unstable();
        bits
    };
    let left = blocks.iter().map(left_in_data);
    let left = damage::flips(module, "flips_left", sink.words, left, &sink.position);
    let codeword = middle.sample(module, "codeword", &codewords, false);
    let data = sink.sample(module, "sent_data", &data, false) ^ left;
    let [codeword, flips, data] = [("codeword", codeword), ("flips", flips), ("decoded", data)]
        .map(|(name, word)| lanes::reordered(module, name, code, word));
    Ok(Expected { codeword, flips, data })
}
