//! Streams for any other code: the combinational logic between two shift registers.

use super::stream::{Channel, Role, Stream, Timing};
use crate::circuit::{Expr, Module, Width};
use crate::combinational::{Decoded, decode, encode};
use crate::{Error, Options};
use burst_codes::Code;

const TIMING: Timing<'_> = Timing {
    latency: "a block starts 2 cycles after its last word came. It keeps up one word a cycle.",
    has_ready_path: true,
};

pub(super) fn modules(code: &Code, options: &Options) -> Result<Vec<Module>, Error> {
    let encoder = wrap(code, options, Role::Encoder, |module, data| {
        Ok((encode(module, code, &data)?, Vec::new()))
    })?;
    let decoder = wrap(code, options, Role::Decoder, |module, block| {
        let Decoded { data, is_corrected, is_uncorrectable, .. } = decode(module, code, block)?;
        Ok((data, vec![is_corrected, is_uncorrectable]))
    })?;
    Ok(vec![encoder, decoder])
}

/// `logic` gives the block to send for one that came in, and its flags.
fn wrap(
    code: &Code,
    options: &Options,
    role: Role,
    logic: impl FnOnce(&mut Module, Expr) -> Result<(Expr, Vec<Expr>), Error>,
) -> Result<Module, Error> {
    let mut stream = Stream::new(code, options, role, &TIMING);
    let accepts_last = stream.accepts_last();
    let Stream { module, input, output, input_words, output_words, accepts, .. } = &mut stream;
    let bits = input_words.bits;
    let shifted = |register: &Expr, word: Expr| {
        Expr::concat([register.slice(bits, register.bits() - bits), word])
    };

    module.comment("One block is gathered while the one before it leaves.");
    let gathered = module.register("gathered", input_words.count * bits);
    let leaving = module.register("leaving", output_words.count * bits);
    let [is_full, valid] = ["is_full", "is_valid"].map(|name| module.register(name, Width::Flag));
    let index = module.register("output_word", output_words.index());
    let last = module.wire("is_last", output_words.is_last(&index));
    let sends = module.wire("sends", &valid & &output.ready);
    let hands_over = module.wire("hands_over", &is_full & (!&valid | (&sends & &last)));
    module.update_data(&gathered, [accepts.then(shifted(&gathered, input.data.clone()))]);
    let [low, high] = [false, true].map(Expr::flag);
    module.update(&is_full, [accepts_last.then(&high), hands_over.then(&low)]);
    module.update(&valid, [hands_over.then(high), (&sends & &last).then(low)]);
    module.count(&index, [], &sends, &last);

    let (block, flags) = logic(module, gathered.slice(0, input_words.length))?;
    module.comment("The result moves to the output register.");
    let loads = hands_over.then(block.widened(leaving.bits()));
    module.update_data(&leaving, [loads, sends.then(shifted(&leaving, input.data.zero()))]);
    let flags = ["was_corrected", "was_uncorrectable"].into_iter().zip(flags);
    let flags: Vec<Expr> =
        flags.map(|(name, flag)| module.sampled(name, &hands_over, &flag)).collect();
    let outputs =
        Channel { data: leaving.slice(0, bits), valid, ready: !is_full | hands_over, last };
    Ok(stream.finish(code, outputs, flags))
}
