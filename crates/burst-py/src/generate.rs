//! Circuits and C, as text.

use crate::code::Code;
use crate::job::{self, Interrupt};
use anyhow::Result;
use burst_generate::{Options, SourceFile};
use pyo3::prelude::*;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Keywords {
    lang: String,
    name: String,
    arch: String,
    word_bits: Option<u32>,
    stages: u32,
    corrected_codeword: bool,
    inject: bool,
    proof: bool,
    fusesoc: bool,
    small_tables: bool,
}

impl Keywords {
    fn options(&self) -> Result<Options> {
        let options = Options::new(self.lang.parse()?)
            .name(self.name.parse()?)
            .architecture(self.arch.parse()?)
            .stages(self.stages)
            .corrected_codeword(self.corrected_codeword)
            .injection(self.inject)
            .proof(self.proof)
            .core_file(self.fusesoc)
            .small_tables(self.small_tables);
        Ok(match self.word_bits {
            Some(bits) => options.word_bits(bits),
            None => options,
        })
    }
}

fn name_and_text(file: &SourceFile, interrupt: &Interrupt) -> Result<(String, String)> {
    interrupt.obey();
    let mut text = Vec::new();
    file.write(&mut text)?;
    Ok((file.name().into(), String::from_utf8(text)?))
}

#[pyfunction]
pub(crate) fn generate(
    py: Python<'_>,
    code: &Code,
    keywords: Keywords,
) -> PyResult<Vec<(String, String)>> {
    code.check_streamed()?;
    let code = code.0.clone();
    job::run(py, move |interrupt| {
        let files = keywords.options()?.files(&code)?;
        files.iter().map(|file| name_and_text(file, interrupt)).collect()
    })
}
