use crate::{Architecture, Error, Language, Name, limits};

const DEFAULT_WORD_BITS: u32 = 64;

/// Which encoder and decoder to generate.
///
/// ```
/// use burst_generate::Options;
///
/// let code = "cyclic:shape=72:model=linf:burst=2:poly=0x1e7".parse()?;
/// let files = Options::new("sv".parse()?).name("ecc".parse()?).files(&code)?;
/// let names: Vec<&str> = files.iter().map(|file| file.name()).collect();
/// assert_eq!(names, ["ecc_enc.sv", "ecc_dec.sv", "ecc_tb.sv", "ecc_widths.sv"]);
/// # Ok::<(), burst_generate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) language: Language,
    pub(crate) name: Name,
    pub(crate) architecture: Architecture,
    word_bits: Option<u32>,
    pub(crate) stages: u32,
    pub(crate) has_corrected_codeword: bool,
    pub(crate) has_injection: bool,
    pub(crate) has_proof: bool,
    pub(crate) has_core_file: bool,
    pub(crate) has_small_tables: bool,
}

impl Options {
    /// The defaults for a language.
    pub fn new(language: Language) -> Self {
        Self {
            language,
            name: Name::default(),
            architecture: Architecture::default(),
            word_bits: None,
            stages: 0,
            has_corrected_codeword: false,
            has_injection: false,
            has_proof: false,
            has_core_file: false,
            has_small_tables: false,
        }
    }

    /// Sets what the modules, functions and files are named after.
    pub fn name(self, name: Name) -> Self {
        Self { name, ..self }
    }

    /// Sets the kind of circuit.
    pub fn architecture(self, architecture: Architecture) -> Self {
        Self { architecture, ..self }
    }

    /// Sets the width of a stream or of a scrubber's memory. The default is 64.
    pub fn word_bits(self, word_bits: u32) -> Self {
        Self { word_bits: Some(word_bits), ..self }
    }

    /// Pipelines the combinational encoder and decoder, so that each takes this many cycles.
    pub fn stages(self, stages: u32) -> Self {
        Self { stages, ..self }
    }

    /// Gives the combinational decoder `code_o`, the whole corrected codeword.
    pub fn corrected_codeword(self, has_corrected_codeword: bool) -> Self {
        Self { has_corrected_codeword, ..self }
    }

    /// Gives the encoder `inject_i`, whose set bits flip those of its output.
    pub fn injection(self, has_injection: bool) -> Self {
        Self { has_injection, ..self }
    }

    /// Adds a formal proof of the combinational modules, which Yosys runs from `NAME_proof.ys`.
    pub fn proof(self, has_proof: bool) -> Self {
        Self { has_proof, ..self }
    }

    /// Adds `NAME.core`, for FuseSoC.
    pub fn core_file(self, has_core_file: bool) -> Self {
        Self { has_core_file, ..self }
    }

    /// Makes the C codec take less ROM and more time. Its results stay the same.
    pub fn small_tables(self, has_small_tables: bool) -> Self {
        Self { has_small_tables, ..self }
    }

    /// The options as flags of the command, for a file's header.
    pub(crate) fn as_flags(&self) -> Vec<String> {
        let is_sequential = self.architecture != Architecture::Combinational;
        let word_bits = self.word_width();
        let flags = [
            (true, format!("--lang {} --name {}", self.language.name(), self.name)),
            (is_sequential, format!("--arch {} --word-bits {word_bits}", self.architecture)),
            (self.stages > 0, format!("--stages {}", self.stages)),
            (self.has_corrected_codeword, "--corrected-codeword".into()),
            (self.has_injection, "--inject".into()),
            (self.has_proof, "--proof".into()),
            (self.has_small_tables, "--small-tables".into()),
        ];
        flags.into_iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).collect()
    }

    pub(crate) fn word_width(&self) -> u64 {
        self.word_bits.unwrap_or(DEFAULT_WORD_BITS).into()
    }

    /// Whether the options go together, which is known before any search for a code.
    ///
    /// # Errors
    /// [`Error::Unsuitable`] for the first that does not.
    pub fn check(&self) -> Result<(), Error> {
        let is_combinational = self.architecture == Architecture::Combinational;
        let is_vhdl = self.language == Language::Vhdl;
        let name = self.name.as_str();
        let is_c = self.language == Language::C;
        let as_c =
            Self::new(Language::C).name(self.name.clone()).small_tables(self.has_small_tables);
        let faults = [
            (is_c && *self != as_c, "C takes none of the options for circuits".into()),
            (!is_c && self.has_small_tables, "only C has tables to make small".into()),
            (is_combinational && self.word_bits.is_some(), "only a stream or a scrubber has a word width".into()),
            (
                !(1..=limits::WORD_BITS).contains(&self.word_width()),
                format!("a word must have 1 to {} bits", limits::WORD_BITS),
            ),
            (!is_combinational && self.stages > 0, "only combinational modules take pipeline stages".into()),
            (self.stages > limits::STAGES, format!("the limit is {} pipeline stages", limits::STAGES)),
            (
                !is_combinational && self.has_corrected_codeword,
                "only the combinational decoder has an output for the corrected codeword".into(),
            ),
            (
                self.architecture == Architecture::Scrubber && self.has_injection,
                "a scrubber has no encoder to inject errors into".into(),
            ),
            (
                self.has_proof && (!is_combinational || self.stages > 0),
                "the proof is for combinational modules without stages; the testbench tries the others".into(),
            ),
            (
                self.has_proof && is_vhdl,
                "Yosys reads no VHDL: prove the same circuit in Verilog".into(),
            ),
            (
                is_vhdl && (name.starts_with('_') || name.ends_with('_') || name.contains("__")),
                format!("the name {name:?} will not do in VHDL, which takes _ only between letters and digits"),
            ),
        ];
        faults
            .into_iter()
            .find(|(is_fault, _)| *is_fault)
            .map_or(Ok(()), |(_, reason)| Err(Error::Unsuitable(reason)))
    }
}
