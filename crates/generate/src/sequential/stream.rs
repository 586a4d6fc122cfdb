//! The AXI4-Stream ports that every stream encoder and decoder has.

use super::words::Words;
use crate::circuit::{Expr, Module, Width};
use crate::{Options, banner};
use burst_codes::Code;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Encoder,
    Decoder,
}

pub(super) struct Channel {
    pub(super) data: Expr,
    pub(super) valid: Expr,
    pub(super) ready: Expr,
    pub(super) last: Expr,
}

pub(super) struct Stream {
    pub(super) module: Module,
    pub(super) input: Channel,
    pub(super) output: Channel,
    pub(super) input_words: Words,
    pub(super) output_words: Words,
    /// Whether a word comes in, and its number in the block.
    pub(super) accepts: Expr,
    pub(super) input_index: Expr,
    /// What drives `s_axis_tready`, and the register that holds it low in a reset.
    is_ready: Expr,
    is_out_of_reset: Expr,
    /// The decoder's flags.
    status: Option<Expr>,
    injected: Option<Expr>,
}

impl Stream {
    pub(super) fn new(code: &Code, options: &Options, role: Role, latency: &str) -> Self {
        let [data, block] =
            [code.data_bits(), code.cells()].map(|length| Words::new(length, options.word_width()));
        let (suffix, input_words, output_words) = match role {
            Role::Encoder => ("enc", data, block),
            Role::Decoder => ("dec", block, data),
        };
        let has_injection = options.has_injection && role == Role::Encoder;
        let mut about = vec![
            format!(
                "Over AXI4-Stream, a block is {} words in and {} words out, the lowest bits first.",
                input_words.count, output_words.count
            ),
            "Bits past its end are ignored on the way in, and are zero on the way out.".into(),
            "Words are counted. If s_axis_tlast disagrees, framing_error_o is high until a reset."
                .into(),
        ];
        about.extend((role == Role::Decoder).then(|| {
            "With each word, m_axis_tuser has corrected in bit 0 and uncorrectable in bit 1.".into()
        }));
        about.extend(
            has_injection.then(|| {
                "Each set bit of inject_i flips that bit of m_axis_tdata, at once.".into()
            }),
        );
        about.push(format!("Latency: {latency}"));

        let mut module =
            Module::new(format!("{}_stream_{suffix}", options.name), banner::lines(code, &about));
        module.clock_and_reset();
        let input = Channel {
            data: module.input("s_axis_tdata", data.bits),
            valid: module.input("s_axis_tvalid", Width::Flag),
            ready: module.output("s_axis_tready", Width::Flag),
            last: module.input("s_axis_tlast", Width::Flag),
        };
        let output = Channel {
            data: module.output("m_axis_tdata", data.bits),
            valid: module.output("m_axis_tvalid", Width::Flag),
            ready: module.input("m_axis_tready", Width::Flag),
            last: module.output("m_axis_tlast", Width::Flag),
        };
        let status = (role == Role::Decoder).then(|| module.output("m_axis_tuser", 2));
        let injected = has_injection.then(|| module.input("inject_i", data.bits));
        let framing_error = module.output("framing_error_o", Width::Flag);

        module.comment("The words that come in. None is taken in a reset, where it would be lost.");
        let is_out_of_reset = module.delayed("is_out_of_reset", Expr::flag(true));
        let is_ready = module.net("is_ready", Width::Flag);
        let accepts = module.wire("accepts", &input.valid & &is_ready);
        let input_index = module.register("input_word", input_words.index());
        let is_misframed = module.register("is_misframed", Width::Flag);
        let is_last = input_words.is_last(&input_index);
        module.count(&input_index, [], &accepts, &is_last);
        module.update(&is_misframed, [(&accepts & (is_last ^ &input.last), Expr::flag(true))]);
        module.assign(&framing_error, is_misframed);
        Self {
            module,
            input,
            output,
            input_words,
            output_words,
            accepts,
            input_index,
            is_ready,
            is_out_of_reset,
            status,
            injected,
        }
    }

    pub(super) fn accepts_last(&self) -> Expr {
        &self.accepts & self.input_words.is_last(&self.input_index)
    }

    /// Drives the outputs. `flags` are the decoder's: corrected, and then uncorrectable.
    pub(super) fn finish(
        mut self,
        outputs: Channel,
        flags: impl IntoIterator<Item = Expr>,
    ) -> Module {
        let module = &mut self.module;
        module.comment("The outputs.");
        module.assign(&self.is_ready, outputs.ready & self.is_out_of_reset);
        module.assign(&self.input.ready, self.is_ready);
        module.assign(
            &self.output.data,
            self.injected.iter().fold(outputs.data, |data, injected| data ^ injected),
        );
        module.assign(&self.output.valid, outputs.valid);
        module.assign(&self.output.last, outputs.last);
        if let Some(status) = &self.status {
            module.assign(status, Expr::concat(flags));
        }
        self.module.with_unread_bits_named()
    }
}
