//! The AXI4-Stream ports that every stream encoder and decoder has.

use super::lanes;
use super::words::{Arrival, Words};
use crate::Options;
use crate::circuit::{Expr, Gate, Module, Width};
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

/// What a module's header says of its timing.
pub(super) struct Timing<'a> {
    pub(super) latency: &'a str,
    /// Whether `s_axis_tready` follows `m_axis_tready` within a cycle.
    pub(super) has_ready_path: bool,
}

pub(super) struct Stream {
    pub(super) module: Module,
    /// Its data has the first bit lowest, whatever the bit order.
    pub(super) input: Channel,
    pub(super) output: Channel,
    pub(super) input_words: Words,
    pub(super) output_words: Words,
    /// Whether a word comes in, and its number in the block.
    pub(super) accepts: Expr,
    input_index: Expr,
    /// What drives `s_axis_tready`.
    is_ready: Expr,
    /// The register that holds `s_axis_tready` low in a reset.
    is_out_of_reset: Expr,
    /// The decoder's flags.
    status: Option<Expr>,
    injected: Option<Expr>,
}

impl Stream {
    pub(super) fn new(code: &Code, options: &Options, role: Role, timing: &Timing<'_>) -> Self {
        let [data, block] =
            [code.data_bits(), code.cells()].map(|length| Words::new(length, options.word_width()));
        let (suffix, input_words, output_words) = match role {
            Role::Encoder => ("enc", data, block),
            Role::Decoder => ("dec", block, data),
        };
        let has_injection = options.has_injection && role == Role::Encoder;
        let about = format!(
            "Over AXI4-Stream, a block is {} words in and {} words out.\n{}\nLatency: {}",
            input_words.count,
            output_words.count,
            port_rules(code, options, role, timing),
            timing.latency
        );

        let mut module = Module::new(format!("{}_stream_{suffix}", options.name), &about);
        module.clock_and_reset();
        let mut input = Channel {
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
        input.data = lanes::reordered(&mut module, "input", code, input.data);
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

    pub(super) fn arrival(&self) -> Arrival {
        Arrival {
            word: self.input.data.clone(),
            index: self.input_index.clone(),
            is_taken: self.accepts.clone(),
            restart: Expr::flag(false),
        }
    }

    pub(super) fn accepts_last(&self) -> Expr {
        &self.accepts & self.input_words.is_last(&self.input_index)
    }

    /// Drives the outputs. `flags` are the decoder's: corrected, and then uncorrectable.
    pub(super) fn finish(
        mut self,
        code: &Code,
        outputs: Channel,
        flags: impl IntoIterator<Item = Expr>,
    ) -> Module {
        let module = &mut self.module;
        module.comment("The outputs.");
        module.assign(&self.is_ready, outputs.ready & self.is_out_of_reset);
        module.assign(&self.input.ready, self.is_ready);
        let data = lanes::reordered(module, "output", code, outputs.data);
        let data = Expr::gate(Gate::Xor, [data].into_iter().chain(self.injected));
        module.assign(&self.output.data, data);
        module.assign(&self.output.valid, outputs.valid);
        module.assign(&self.output.last, outputs.last);
        if let Some(status) = &self.status {
            module.assign(status, Expr::concat(flags));
        }
        self.module
    }
}

/// The lines of a header on how to use the ports.
fn port_rules(code: &Code, options: &Options, role: Role, timing: &Timing<'_>) -> String {
    let mut lines = vec![
        match lanes::are_mirrored(code, options.word_width()) {
            true => "The lowest byte of a word comes first, and the highest bit of each byte.",
            false => "The lowest bit of a word comes first.",
        },
        "Bits past a block's end are ignored on the way in, and are zero on the way out.",
        "Words are counted. If s_axis_tlast disagrees, framing_error_o is high until a reset.",
        "s_axis_tready and m_axis_tvalid are low in a reset, and until the first clock edge after it.",
        match timing.has_ready_path {
            true => {
                "There is a combinational path from m_axis_tready to s_axis_tready, and to no other output."
            }
            false => "There is no combinational path from m_axis_tready to any output.",
        },
    ];
    match role {
        Role::Decoder => lines.push(
            "With each word, m_axis_tuser has corrected in bit 0 and uncorrectable in bit 1.",
        ),
        Role::Encoder if options.has_injection => lines.extend([
            "Each set bit of inject_i flips that bit of m_axis_tdata, through a combinational path.",
            "Hold inject_i while m_axis_tvalid is high and m_axis_tready low: a waiting word must not change.",
        ]),
        Role::Encoder => {}
    }
    lines.join("\n")
}
