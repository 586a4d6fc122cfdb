"""Circuits and C."""

import os

from . import _arguments as arguments
from . import _native
from ._arguments import U32, Path
from ._code import Code, input_files_of, native_of
from ._output import Target


def generate(
    code: Code,
    lang: str,
    *,
    name: str = "burst",
    output: Path | None = None,
    force: bool = False,
    arch: str = "combinational",
    word_bits: int | None = None,
    stages: int = 0,
    corrected_codeword: bool = False,
    inject: bool = False,
    proof: bool = False,
    fusesoc: bool = False,
    small_tables: bool = False,
) -> dict[str, str]:
    """Return the files of `burst generate`: the text of each, by its name.

    Args:
        code: The code to build.
        lang: "systemverilog", "verilog", "vhdl" or "c".
        name: What the modules, functions and files are named after.
        output: Also write them into this folder, which is made if it is missing.
        force: Replace files that exist there, but never one that the code was read from.
        arch: The kind of circuit: "combinational", "scrubber" or "stream".
        word_bits: The bits of a word of a stream, or of a scrubber's memory; 64 by default.
        stages: Pipeline the combinational modules, so that each takes so many cycles.
        corrected_codeword: Give the decoder `code_o`, the whole corrected codeword.
        inject: Give the encoder `inject_i`, which flips bits of its output.
        proof: Add a formal proof that Yosys runs.
        fusesoc: Add a core file for FuseSoC.
        small_tables: For C, make the tables smaller and the codec slower.
    """
    keywords = {
        "lang": arguments.text("lang", lang),
        "name": arguments.text("name", name),
        "arch": arguments.text("arch", arch),
        "word_bits": arguments.whole_or_none("word_bits", word_bits, 1, U32),
        "stages": arguments.whole("stages", stages, 0, U32),
        "corrected_codeword": arguments.flag("corrected_codeword", corrected_codeword),
        "inject": arguments.flag("inject", inject),
        "proof": arguments.flag("proof", proof),
        "fusesoc": arguments.flag("fusesoc", fusesoc),
        "small_tables": arguments.flag("small_tables", small_tables),
    }
    files = dict(_native.generate(native_of(code), keywords))
    if output is not None:
        folder = arguments.path("output", output)
        inputs = input_files_of(code)
        targets = [Target(os.path.join(folder, name), force, inputs) for name in files]
        os.makedirs(folder, exist_ok=True)
        _native.write_texts(list(zip(targets, files.values(), strict=True)))
    return files
