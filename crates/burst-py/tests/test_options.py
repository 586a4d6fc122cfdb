"""The keywords name the same codes as the command's options, and codes are values."""

import copy
import inspect
import multiprocessing
import pickle
import re
from pathlib import Path

import burst_codes
import numpy as np
import pytest
from burst_codes import Code, LogOptions

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
DRAWN = "--shape 8x8 --patterns drawn.txt"
SAME = [
    ("", {}),
    ("--shape 12x20 --model l1 --burst 3", dict(shape=(12, 20), model="l1", burst=3)),
    ("--shape 12x20 --burst 2", dict(shape=np.array([12, 20]), burst=np.int8(2))),
    ("--data-bits 64 --burst 2 --doubles detect", dict(data_bits=64, burst=2, doubles="detect")),
    ("--shape 4x_ --data-bits 100 --box 2x2", dict(shape=(4, None), data_bits=100, box=(2, 2))),
    ("--shape _x4 --data-bits 100", dict(shape="_x4", data_bits=100, construction="auto")),
    ("--shape 30 --burst 2 --detect-box 4", dict(shape=30, burst=2, detect_box=4)),
    ("--shape 20 --burst 2 --minimize gates", dict(shape=20, burst=2, minimize="gates")),
    ("--shape 72 --burst 2 --thorough", dict(shape=72, burst=2, thorough=True)),
    ("--spare-bits 3 --invert --bit-order msb", dict(spare_bits=3, invert=True, bit_order="msb")),
    ("--model l1 --construction lee", dict(model="l1", construction="lee")),
    ("--packing 0.1.2,2.3.4", dict(packing=[[0, 1, 2], [2, 3, 4]])),
    (
        "--model straight --construction straight-packing",
        dict(model="straight", construction="straight-packing"),
    ),
    ("--data-bits 8 --class SEC-DED --erased", dict(data_bits=8, class_="sec-ded", erased=True)),
    ("--shape 9x9 --burst 2 --weight 3", dict(shape=(9, 9), burst=2, weight=3)),
    ("--shape 20 --box 2 --data-first", dict(shape=20, box=2, data_first=True)),
    ("--shape 72 --burst 2 --invert-mask 19", dict(shape=72, burst=2, invert_mask=0x19)),
    (
        "--shape 8x8 --box 1 --detect-patterns drawn.txt",
        dict(shape=(8, 8), box=1, detect_patterns=["#.\n.#", "###"]),
    ),
    (DRAWN, dict(shape=(8, 8), patterns="drawn.txt")),
    (DRAWN, dict(shape=(8, 8), patterns=["#.\n.#", "###"])),
    (DRAWN, dict(shape=(8, 8), patterns=[np.eye(2, dtype=int), np.ones((1, 3), bool)])),
    ("--matrix masks.txt --data-bits 4 --box 1", dict(matrix="masks.txt", data_bits=4, box=1)),
    ("--matrix h.txt --box 1", dict(matrix=Path("h.txt"), box=1)),
    ("--matrix h.txt --box 1", dict(matrix=np.asfortranarray(HAMMING), box=1)),
]


@pytest.mark.parametrize(("options", "keywords"), SAME)
def test_keywords_give_the_commands_code(options, keywords, burst):
    Path("drawn.txt").write_text("#.\n.#\n\n###\n")
    np.savetxt("h.txt", HAMMING)
    Path("masks.txt").write_text("0xB\n0xD\n0xE\n")
    code, report = Code(**keywords), burst(f"plan --json {options}")
    for name in ["spec", "cells", "data_bits", "check_bits", "construction", "excess_redundancy"]:
        assert getattr(code, name) == report[name]
    assert (code.corrects, list(code.guarantees)) == (report["corrects"], report["guarantees"])
    assert "x".join(map(str, code.shape)) == report["shape"]


@pytest.mark.parametrize(
    ("command", "only_in_command"),
    [
        ("plan", ""),
        ("verify", ""),
        ("generate", ""),
        ("simulate", "sweep csv svg force"),
        ("replay", "top"),
        ("fit", "output svg force"),
    ],
)
def test_every_option_is_a_keyword(command, only_in_command, burst):
    options = re.findall(r"^ +(?:-\w, )?--([a-z-]+)", burst(f"{command} --help"), re.MULTILINE)
    keywords = {
        *inspect.signature(Code).parameters,
        *inspect.signature(getattr(burst_codes, command)).parameters,
        *LogOptions.__annotations__,
    }
    missing = {option.replace("-", "_") for option in options} - keywords
    assert missing - {"code", "class"} == {"help", "json", *only_in_command.split()}


def test_a_tall_matrix_file_is_read_with_a_warning():
    np.savetxt("tall.txt", np.transpose(HAMMING))
    with pytest.warns(UserWarning, match="a row for each cell"):
        assert Code(matrix="tall.txt", box=1).parity_check_matrix().tolist() == HAMMING


@pytest.mark.parametrize("detect_only", [False, True])
def test_codes_are_values(detect_only):
    code = Code((12, 20), detect_only=detect_only)
    same = [pickle.loads(pickle.dumps(code)), copy.deepcopy(code), eval(repr(code))]
    assert {code, *same, Code.from_spec(code.spec, detect_only)} == {code}
    assert code != Code((12, 20), detect_only=not detect_only)
    assert code not in [Code((20, 12)), code.spec, None]
    with pytest.raises(AttributeError):
        code.shape = (20, 12)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_can_use_all_cores_after_its_parent_did():
    code = Code((16, 16))
    expected = burst_codes.verify(code)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(burst_codes.verify, [code]).get(timeout=60) == expected
