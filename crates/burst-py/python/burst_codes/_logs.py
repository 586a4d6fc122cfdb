"""Beam-test logs: replaying them through a code, and fitting codes to them."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from typing import TYPE_CHECKING, Any, TypedDict

from . import _arguments as arguments
from . import _native, _request
from ._arguments import U32, Path, Shape
from ._code import Code, asked_data_bits_of, native_of
from ._multiplexing import MOST_COLUMN_MUX, MuxComparison, comparison_in, factors
from ._native import Error
from ._reports import load, pick
from ._trials import Counts

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

LARGEST_WORD = 2 ** (2**16) - 1


class LogOptions(TypedDict, total=False):
    """The keywords that `replay` and `fit` share. The last three ask for failure rates.

    Attributes:
        word_bits: The bits of a logged word; 32 by default, or the data bits of a word code.
        columns: The role of each column, like "addr,_,read:hex,written:hex,cycle".
        match: A regular expression whose named groups are roles, or several of them, for a log
            in any other form. A match with a bit, mask, cell or read is a row, and any other sets
            its roles for the rows that follow. A group named event starts a new event.
        written: The value that every word held, for a log that gives only the value read.
        radix: The base of numbers that show none: "bin", "dec" or "hex".
        once: Count a cell only in the first event that has it, as for stuck bits.
        row_bits: The cells in one row of the memory.
        column_mux: Each so many words in turn are interleaved bit by bit.
        address_bits: The logged bits that make each physical address bit, like "1,0,2-4,5^2".
        byte_addresses: The addresses count bytes, not words.
        event_rate: How often the memory is hit, like "2/day", "1e-7/bit/day" or "500FIT/Mbit".
        memory_bits: The cells of the memory, check cells included.
        scrub_interval: The time in which all of it is scrubbed once; a number is in seconds.
    """

    word_bits: int | None
    columns: str | None
    match: str | Sequence[str] | None
    written: int | str | None
    radix: str | None
    once: bool
    row_bits: int | None
    column_mux: int
    address_bits: str | None
    byte_addresses: bool
    event_rate: str | None
    memory_bits: int | None
    scrub_interval: timedelta | float | None


@dataclass(frozen=True)
class Rate:
    """How often one kind of failure happens in the whole memory, in FIT.

    Attributes:
        fit: The sum of the next two.
        single_events: From one event that the code does not correct.
        meeting_events: From events that meet in a block between two scrubs.
        at_most: With each share at the high end of its 95% interval.
    """

    fit: float
    single_events: float
    meeting_events: float
    at_most: float


@dataclass(frozen=True)
class CodeRates:
    """How often one code reports an `uncorrectable` block, and how often it fails in silence."""

    name: str
    check_bits: int
    uncorrectable: Rate
    silent: Rate


@dataclass(frozen=True)
class LogReport:
    baselines: list[Counts]
    shapes: dict[str, int] = field(repr=False)
    failure_rates: list[CodeRates] | None
    readings: list[str] = field(repr=False)
    cautions: list[str]
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text.rstrip()


@dataclass(frozen=True)
class Replay(LogReport):
    """What `replay` found. It prints as a report.

    Attributes:
        flips: The flips of the logs.
        ours: What the code made of the blocks that were hit.
        baselines: The same for SEC-DED, double-error BCH and interleaved SEC-DED.
        shapes: The blocks hit by each shape of error, by its drawing; the commonest first.
        failure_rates: Of the code and then the baselines, if they were asked for.
        readings: What was understood of each log.
        cautions: What speaks against that, or against the layout. Each is also a warning.
    """

    flips: int
    ours: Counts


@dataclass(frozen=True)
class FittedCode:
    """A code fitted to all logs, and how such codes did on blocks that were `held_out` from them."""

    code: Code
    held_out: Counts


@dataclass(frozen=True)
class Fit(LogReport):
    """What `fit` found. It prints as a report, and has the other attributes of a `Replay`.

    Attributes:
        code: The smallest of `codes` that does about as well as the best.
        codes: One for each number of check bits, rising.
        row_bits: The cells in a row of the memory, as stated or inferred.
        svg: A picture of the trade-off and of the best shapes, or else of `multiplexing`.
        multiplexing: The comparison that `compare_mux` asks for.
    """

    code: Code
    codes: list[FittedCode]
    row_bits: int | None
    svg: str = field(repr=False)
    multiplexing: MuxComparison | None = field(default=None, repr=False)


def replay(
    code: Code,
    logs: Path | Iterable[Path],
    *,
    data_words: bool | None = None,
    **options: Unpack[LogOptions],
) -> Replay:
    """Run the flips of beam-test logs through the decoder.

    Args:
        code: The code to try. The memory is cut into tiles of its shape.
        logs: One file or several, each a run of its own.
        data_words: In place of tiles, each logged word is the data of one codeword. That is the
            default for a line made with `data_bits`, unless `word_bits` is given as its `cells`.
            A spec does not say how its code was made, so a code from a spec is tiled, with a warning.
        **options: See `LogOptions`.
    """
    native, keywords = native_of(code), log_keywords(logs, options)
    stated = None if data_words is None else arguments.flag("data_words", data_words)
    # Released programs rely on tiles for a code of several axes, also on logs that give rows.
    is_tiled = stated is None and len(code.shape) > 1
    data_bits = None if is_tiled else asked_data_bits_of(code)
    report = load(_native.replay(native, keywords, stated, data_bits))
    return pick(Replay, report, ours=pick(Counts, report), **shared_fields(report))


def fit(
    logs: Path | Iterable[Path],
    shape: Shape | None = None,
    *,
    data_bits: int | None = None,
    check_bits: int | None = None,
    doubles: str | None = None,
    detect_box: Shape | None = None,
    detect_patterns: _request.Patterns | None = None,
    spare_bits: int = 0,
    invert: bool = False,
    invert_mask: int | None = None,
    erased: bool = False,
    data_first: bool = False,
    bit_order: str = "lsb",
    thorough: bool = False,
    compare_mux: Sequence[int] | None = None,
    **options: Unpack[LogOptions],
) -> Fit:
    """Find the codes that correct most of the errors in beam-test logs.

    Args:
        logs: One file or several, each a run of its own.
        shape: The rows and columns of a tile, or the cells of a line.
        data_bits: In place of tiles, each logged word of so many bits is the data of one codeword.
            With `shape` and `compare_mux`, it is the bits of the words to compare.
        check_bits: Fit only the best code of at most so many.
        compare_mux: Compare with SEC-DED and the other classes, on words that are multiplexed by
            each of these factors, like [1, 2, 4, 8].
        **options: See `LogOptions`. The other keywords are those of `Code`.
    """
    if compare_mux is None:
        arguments.at_most_one(shape=shape, data_bits=data_bits)
    lengths = arguments.shape_or_none("shape", shape)
    to_detect = []
    if detect_patterns is not None:
        axes = 1 if lengths is None else _native.count_axes(lengths, None, None)
        to_detect = _request.pattern_list("detect_patterns", detect_patterns, axes)
    data_bits = arguments.whole_or_none("data_bits", data_bits, 1)
    goal = {
        "shape": lengths,
        "data_bits": data_bits,
        "check_bits": arguments.whole_or_none("check_bits", check_bits, 0, U32),
        "doubles": arguments.text_or_none("doubles", doubles),
        "detect_box": arguments.shape_or_none("detect_box", detect_box),
        "detect_patterns": to_detect,
        "spare_bits": arguments.whole("spare_bits", spare_bits, 0, U32),
        "invert": arguments.flag("invert", invert),
        "invert_mask": arguments.whole_or_none("invert_mask", invert_mask),
        "erased": arguments.flag("erased", erased),
        "data_first": arguments.flag("data_first", data_first),
        "bit_order": arguments.text("bit_order", bit_order),
        "thorough": arguments.flag("thorough", thorough),
        "compare_mux": None if compare_mux is None else factors(compare_mux),
    }
    text, natives = _native.fit(log_keywords(logs, options), goal)
    report = load(text)
    pairs = zip(natives, report["codes"], strict=True)
    word_bits = data_bits if shape is None else None
    codes = [
        FittedCode(Code._of(native, data_bits=word_bits), pick(Counts, row))
        for native, row in pairs
    ]
    recommended = next(one.code for one in codes if one.code.spec == report["spec"])
    further = shared_fields(report) | {"multiplexing": comparison_in(report)}
    return pick(Fit, report, code=recommended, codes=codes, **further)


def log_keywords(logs: Path | Iterable[Path], options: LogOptions) -> dict[str, object]:
    for name in options:
        if name not in LogOptions.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
    is_several = isinstance(logs, Iterable) and not isinstance(logs, str | bytes | io.IOBase)
    several: Any = logs if is_several else [logs]
    paths = [arguments.path("a log", log) for log in several]
    if not paths:
        raise Error("logs names no file")
    get = options.get
    return {
        "paths": paths,
        "word_bits": arguments.whole_or_none("word_bits", get("word_bits"), 1, U32),
        "columns": arguments.text_or_none("columns", get("columns")),
        "rules": rules(get("match")),
        "written": value_written(get("written")),
        "radix": arguments.text_or_none("radix", get("radix")),
        "once": arguments.flag("once", get("once", False)),
        "row_bits": arguments.whole_or_none("row_bits", get("row_bits"), 1),
        "column_mux": arguments.whole("column_mux", get("column_mux", 1), 1, MOST_COLUMN_MUX),
        "address_bits": arguments.text_or_none("address_bits", get("address_bits")),
        "byte_addresses": arguments.flag("byte_addresses", get("byte_addresses", False)),
        "mission": mission(get("event_rate"), get("memory_bits"), get("scrub_interval")),
    }


def rules(match: object) -> list[str]:
    if match is None:
        return []
    several = match if isinstance(match, Sequence) and not isinstance(match, str) else [match]
    if not several:
        raise Error("match names no rule")
    return [arguments.text("match", rule) for rule in several]


def value_written(value: object) -> str | None:
    if value is None or isinstance(value, str):
        return value
    return hex(arguments.whole("written", value, 0, LARGEST_WORD))


def mission(rate: object, bits: object, interval: object) -> tuple[str, int, float] | None:
    missing = [value is None for value in (rate, bits, interval)]
    if all(missing):
        return None
    if any(missing):
        raise Error("failure rates need all of event_rate, memory_bits and scrub_interval")
    seconds = interval.total_seconds() if isinstance(interval, timedelta) else interval
    return (
        arguments.text("event_rate", rate),
        arguments.whole("memory_bits", bits),
        arguments.real("scrub_interval", seconds),
    )


def shared_fields(report: dict[str, Any]) -> dict[str, object]:
    """The fields of `LogReport` that the library's report has in another form."""

    def rates_of(row: dict[str, Any]) -> CodeRates:
        uncorrectable, silent = pick(Rate, row["uncorrectable"]), pick(Rate, row["silent"])
        return pick(CodeRates, row, uncorrectable=uncorrectable, silent=silent)

    rates = report.get("failure_rates")
    return {
        "baselines": [pick(Counts, row) for row in report["baselines"]],
        "shapes": {shape["drawing"]: shape["blocks"] for shape in report["shapes"]},
        "failure_rates": None if rates is None else [rates_of(row) for row in rates["codes"]],
    }
