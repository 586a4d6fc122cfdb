use crate::choice::choices;

/// What kind of circuit to generate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Architecture {
    /// `NAME_enc` and `NAME_dec`, which take a whole block at once. They may be pipelined.
    #[default]
    Combinational,
    /// `NAME_stream_enc` and `NAME_stream_dec`, which take a word at a time over AXI4-Stream.
    Stream,
    /// `NAME_scrub`, which walks through a memory and repairs it in place.
    Scrubber,
}

choices! {
    Architecture, "architecture",
    Combinational: "combinational", [], "An encoder and a decoder for a whole block at once";
    Stream: "stream", [], "An encoder and a decoder for a word at a time, over AXI4-Stream";
    Scrubber: "scrubber", [], "A controller that repairs a memory in place";
}
