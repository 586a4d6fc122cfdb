"""A wrong shape, type or value raises an exception that names it."""

import inspect
import io
from pathlib import Path

import burst_codes
import numpy as np
import pytest
from burst_codes import BinaryField, Code, Error, LogOptions, bounds

CODE = Code((4, 8), burst=2)
HUGE = Code((2**20, 2**20))
BLOCK = np.zeros((4, 8), int)
BUFFER = bytearray(4)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: CODE.encode([0, 1]), Error, r"data has the shape \(2,\).*\(\.\.\., 24\)"),
        (lambda: CODE.encode(1), Error, r"data has the shape \(\)"),
        (lambda: CODE.decode(BLOCK.T), Error, r"shape \(8, 4\).*\(\.\.\., 4, 8\)"),
        (lambda: CODE.decode(BLOCK * 1.0), TypeError, "blocks must hold.*not float64"),
        (lambda: CODE.decode(np.eye(4, 8, 3, int) * 256), Error, r"blocks\[0, 3\] is 256"),
        (lambda: CODE.syndrome(np.eye(4, 8, 1, np.int8) * -1), Error, r"blocks\[0, 1\] is -1"),
        (lambda: CODE.repair([[0], [0, 1]]), Error, "blocks is no array"),
        (lambda: CODE.decode(np.ma.masked_equal(BLOCK, 0)), Error, "masked"),
        (lambda: CODE.encode(b"abc"), TypeError, "encode_bytes"),
        (lambda: CODE.encode_bytes("abc"), TypeError, "data must be bytes.*not str"),
        (lambda: CODE.encode_bytes(BLOCK), TypeError, "data must hold bytes"),
        (lambda: CODE.encode_bytes(memoryview(b"abcd")[::2]), Error, "contiguous"),
        (lambda: CODE.encode_into(b"abc", b"abcd"), TypeError, "blocks must be writable"),
        (lambda: CODE.encode_into(b"abc", bytearray(5)), Error, "5 bytes.*take 4"),
        (lambda: CODE.decode_into(BUFFER, memoryview(BUFFER)[:3]), Error, "overlaps"),
        (lambda: CODE.decode_bytes(b"abcde"), Error, "no multiple of 4"),
        (lambda: CODE.decode_bytes(b"abcd", 2**62), Error, "blocks has 4 bytes"),
        (lambda: HUGE.encode_bytes(b"a"), Error, "limit"),
        (lambda: HUGE.parity_check_matrix(), Error, "limit"),
        (lambda: Code((0, 4)), Error, "a length in shape must be at least 1, not 0"),
        (lambda: Code((4.0, 4)), TypeError, "a length in shape must be an integer, not float"),
        (lambda: Code((4, None)), Error, "needs data_bits"),
        (lambda: Code((4, 4), data_bits=9), Error, "exactly one axis"),
        (lambda: Code(model="l2"), Error, "l2"),
        (lambda: Code(burst=True), TypeError, "burst"),
        (lambda: Code(burst=2, box=3), Error, "box cannot be used with burst"),
        (lambda: Code(invert="no"), TypeError, "invert must be True or False"),
        (lambda: Code(matrix=[[1, 0, 1], [0, 1, 1]]), Error, "fails its proof.*box=1"),
        (lambda: Code(patterns="none.txt"), FileNotFoundError, "none.txt"),
        (lambda: Code(patterns=np.eye(2, dtype=int)), TypeError, "put the array in a list"),
        (lambda: Code(patterns=[[(0, 0), (1, 1)]]), TypeError, r"patterns\[0\] must be a drawing"),
        (lambda: Code(patterns=list(np.ones((2, 2), int))), Error, "a block has 2 axes"),
        (lambda: Code(patterns=["#.", ".#"]), Error, "one string with all its rows"),
        (lambda: Code(patterns=[]), Error, "none of several cells"),
        (lambda: Code(data_bits=3, burst=2).decode_bytes(bytes(4)), Error, "as 4 blocks"),
        (lambda: Code(data_bits=1).encoded_size(2**62), Error, "would not fit"),
        (lambda: burst_codes.verify(Code(40, detect_only=True)), Error, "without detect_only"),
        (lambda: burst_codes.plan(40, detect_only=True), Error, "without detect_only"),
        (lambda: burst_codes.simulate(CODE, "triple"), Error, "triple"),
        (lambda: burst_codes.replay(CODE, io.StringIO("1,2,3")), TypeError, "a log must be a path"),
        (
            lambda: burst_codes.replay(CODE, **{**LOG, "scrub_interval": np.timedelta64(5, "ns")}),
            TypeError,
            "scrub_interval must be a number, not timedelta64",
        ),
        (lambda: BinaryField(64).multiply([1, 2**64], 1), Error, r"a\[1\] is 18446744073709551616"),
        (lambda: Code.from_spec("cyclic:shape=8"), Error, "spec"),
        (lambda: burst_codes.verify(HUGE), Error, "pass sample"),
        (lambda: burst_codes.verify(CODE.spec), TypeError, "code must be"),
        (lambda: burst_codes.simulate(CODE, "double", rate=0.1), Error, "random channel"),
        (lambda: burst_codes.simulate(CODE, rate=2), Error, "rate 2"),
        (lambda: burst_codes.generate(CODE, "cobol"), Error, "cobol"),
        (lambda: burst_codes.replay(CODE, "none.csv"), FileNotFoundError, "none.csv"),
        (lambda: burst_codes.replay(CODE, "a.csv", rowbits=8), TypeError, "rowbits"),
        (lambda: burst_codes.fit("a.csv", (4, 8), event_rate="2/day"), Error, "memory_bits"),
        (lambda: BinaryField(4).multiply(16, 1), Error, "a is 16"),
        (lambda: BinaryField(4).divide(1, [1, 0]), ZeroDivisionError, "b holds a zero"),
    ],
)
def test_the_fault_is_named(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


ODD_VALUES = [
    *[None, True, -1, 0, 1, 2, 2**32, 2**64, 1.5, float("nan"), object(), {1: 2}],
    *["", "x", "\0", "\ud800", b"", b"4", (), [[]], [None], [[1, 2], 3], (2**62, 2**62), [1] * 40],
    *[np.zeros((0, 0), int), np.zeros((2, 3), int), np.array(3), np.ones((1, 1, 1), bool)],
]
LOG = dict(logs="run.csv", row_bits=64, event_rate="1/day", memory_bits=10**6, scrub_interval=1)
CALLS = [
    (Code, dict(shape=(4, 8))),
    (Code.from_spec, dict(spec=CODE.spec)),
    *[(call, dict(blocks=BLOCK)) for call in [CODE.decode, CODE.corrected_cells, CODE.syndrome]],
    (CODE.encode, dict(data=[0] * 24)),
    (CODE.encode_into, dict(data=b"a", blocks=BUFFER)),
    (CODE.decode_bytes, dict(blocks=BUFFER)),
    (CODE.check_bytes, dict(blocks=BUFFER)),
    (burst_codes.verify, dict(code=CODE, sample=5)),
    (burst_codes.simulate, dict(code=CODE, blocks=5)),
    (burst_codes.generate, dict(code=CODE, lang="verilog")),
    (burst_codes.protect, dict(source="run.csv", target="out", code=CODE, force=True)),
    (burst_codes.replay, dict(code=CODE, **LOG)),
    (burst_codes.fit, dict(shape=(2, 8), **LOG)),
    *[(call, dict(shape=(9, 9))) for call in [bounds.lower, bounds.counting]],
    (bounds.l1_estimate, dict(dimensions=2, burst=3)),
    (BinaryField, dict(degree=1)),
    (BinaryField(8).power, dict(a=[1, 2], exponent=1)),
]
# These would be obeyed, and take minutes.
SLOW = [("sample", 2**32), ("blocks", 2**32), ("thorough", True)]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("call", "sound"), CALLS, ids=[call.__name__ for call, _ in CALLS])
def test_no_odd_argument_panics(call, sound, capfd):
    Path("run.csv").write_text("addr,mask\n" + "".join(f"{7 * n},0x3\n" for n in range(99)))
    call(**sound)
    names = list(inspect.signature(call).parameters)
    if names[-1] == "options":
        names[-1:] = LogOptions.__annotations__
    refusals = 0
    for name in names:
        for value in ODD_VALUES:
            if isinstance(value, int) and (name, value) in SLOW:
                continue
            try:
                call(**{**sound, name: value})
            except (TypeError, ValueError, OSError):
                refusals += 1
    assert refusals > len(names) and "panicked" not in capfd.readouterr().err
