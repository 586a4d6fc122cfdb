//! Compiles C codecs whose names could clash with the system's, the language's or their own.

use super::WARNINGS;
use crate::hardware::Generated;
use anyhow::{Context, Result};
use burst_generate::Language;
use std::{fs, path::Path};

const NAMES: [&str; 9] = [
    // As guards these are the system's.
    "_stdint",
    "_stdio",
    "_gcc_wrap_stdint",
    "__clang_stdint",
    // As files these hide headers that the codec needs.
    "stdint",
    "features",
    // A keyword, and what the source's own tables and macros are called.
    "int",
    "check",
    "PATTERNS",
];

const COMPILERS: [&str; 3] = ["cc -std=c99", "clang -std=c99", "c++ -x c++"];

pub(super) fn prove(burst: &Path) -> Result<String> {
    for name in NAMES {
        let codec = Generated::named(burst, Language::C, name, "--shape 72 --burst 2")?;
        compile(&codec, name).with_context(|| format!("--name {name}"))?;
    }
    Ok(format!("{} awkward names compile", NAMES.len()))
}

/// With the header before and after the system's, and its folder on and off the include path.
fn compile(codec: &Generated, name: &str) -> Result<()> {
    let own = format!("#include \"{name}.h\"\n");
    let system = "#include <stdint.h>\n#include <stdio.h>\n";
    let program = format!(
        "int main(void) {{ uint8_t block[{}_BLOCK_BYTES] = {{0}}; return putchar({name}_check(block)); }}\n",
        name.to_uppercase()
    );
    fs::write(codec.path("before.c"), format!("{own}{system}{program}"))?;
    fs::write(codec.path("after.c"), format!("{system}{own}{program}"))?;

    for compiler in COMPILERS {
        let line = format!("{compiler} {WARNINGS} -fsyntax-only {name}.c before.c after.c");
        codec.run(&line)?;
        codec.run(&format!("{line} -I."))?;
    }
    Ok(())
}
