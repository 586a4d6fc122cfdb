"""A code, and coding with it."""

from __future__ import annotations

import enum
import json
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as arguments
from . import _arrays, _native, _request
from ._arguments import U32, Path, Shape
from ._arrays import Bits, Buffer
from ._model import Model, model_of
from ._native import Error


class Status(enum.IntEnum):
    """What the decoder made of a block. Arrays of statuses hold these values as uint8."""

    CLEAN = 0
    CORRECTED = 1
    UNCORRECTABLE = 2


class Tally(NamedTuple):
    """How many blocks were decoded, and how many of them were damaged."""

    blocks: int
    corrected: int
    uncorrectable: int


class Code:
    """A code that corrects one burst in each block. It is immutable, and pickles and compares.

    The keywords are the options of the `burst` command, and give the same code. One that the others
    leave without effect gives a warning.

    Args:
        shape: The lengths of a block's axes; (64, 64) by default. With `data_bits`, the axis that
            is to grow is `None`.
        data_bits: Take the smallest block that holds so many; a line, unless `shape` is given.
        class_: The command's `--class`: a word code with its data first, in place of a model. It is
            "sec", "sec-ded", "sec-daec", "sec-ded-daec", "sec-ded-taec" or "dec".
        model: Which two cells count as close: "linf" (the default), "l1" or "straight".
        burst: Close cells are less than this far apart; 3 by default.
        weight: Correct up to so many flips that are all close to one another; 2 by default.
        box: In place of those three, correct any flips within a box of this shape. It lies along
            the last axes, so on a tile 3 means (1, 3).
        patterns: Or correct these: a file of drawings, or a list with a drawing or a numpy array
            of bits for each, like `[numpy.eye(2, dtype=bool), "###"]`.
        doubles: Guarantee to "detect" or to "correct" any other two flips.
        detect_box: Guarantee to detect any other flips within a box of this shape.
        detect_patterns: Guarantee to detect these, which are given as `patterns` are.
        minimize: Search column by column too, for the fewest "bits", "gates" or "miscorrection".
        thorough: Search for up to a minute, which sometimes saves a check bit.
        spare_bits: Spend so many more check bits on detecting errors outside the model.
        invert: Invert some check bits, so that all zeros and all ones are uncorrectable.
        invert_mask: Or invert exactly these check bits; bit j belongs to `check_cells[j]`.
        erased: Or make the block of all ones a codeword, as erased flash memory reads.
        data_first: Put the check bits in the last cells, as `class_` does.
        bit_order: Which bit of a byte is its first cell: "lsb" or "msb".
        construction: Insist on this one: a name that `plan` lists, "table", or
            "straight-packing", which takes the smallest packing.
        packing: The paper's Construction 4 over these blocks of points, one for each axis.
        matrix: Your own parity-check matrix, as an array or a file. It is proved against the model.
            A file of one hexadecimal mask for each check bit needs `data_bits`.
        detect_only: Never repair: every block that is no codeword is uncorrectable.

    Raises:
        Error: If no such code can be built. The message says why.
        Clash: The kind of `Error` for a matrix that does not tell two errors apart.
    """

    __slots__ = ("_asked_data_bits", "_facts", "_inner", "_input_files")
    _asked_data_bits: int | None
    _inner: _native.Code
    _facts: dict[str, Any]
    _input_files: tuple[str, ...]

    def __init__(
        self,
        shape: Shape | Sequence[int | None] | None = None,
        *,
        data_bits: int | None = None,
        class_: str | None = None,
        model: str | None = None,
        burst: int | None = None,
        weight: int | None = None,
        box: Shape | None = None,
        patterns: _request.Patterns | None = None,
        doubles: str | None = None,
        detect_box: Shape | None = None,
        detect_patterns: _request.Patterns | None = None,
        minimize: str | None = None,
        thorough: bool = False,
        spare_bits: int = 0,
        invert: bool = False,
        invert_mask: int | None = None,
        erased: bool = False,
        data_first: bool = False,
        bit_order: str = "lsb",
        construction: str | None = None,
        packing: _request.Packing | None = None,
        matrix: Path | ArrayLike | None = None,
        detect_only: bool = False,
    ) -> None:
        if arguments.text_or_none("construction", construction) == "auto":
            construction = None
        invert, erased = arguments.flag("invert", invert), arguments.flag("erased", erased)
        arguments.at_most_one(class_=class_, packing=packing)
        arguments.at_most_one(invert=invert or None, invert_mask=invert_mask, erased=erased or None)
        arguments.at_most_one(matrix=matrix, packing=packing, construction=construction)
        arguments.at_most_one(matrix=matrix, minimize=minimize)

        data_bits = arguments.whole_or_none("data_bits", data_bits, 1)
        entries = None if matrix is None else _request.matrix(matrix, data_bits)
        lengths = None if shape is None else arguments.shape("shape", shape, may_grow=True)
        bits_to_hold, columns = (data_bits, None) if entries is None else (None, entries.shape[1])
        axes = _native.count_axes(lengths, bits_to_hold, columns)
        errors = _request.errors_to_handle(
            axes,
            "linf" if packing is None else "straight",
            class_=class_,
            model=model,
            burst=burst,
            weight=weight,
            box=box,
            patterns=patterns,
            doubles=doubles,
            detect_box=detect_box,
            detect_patterns=detect_patterns,
        )
        keywords = errors | {
            "shape": lengths,
            "data_bits": bits_to_hold,
            "minimize": arguments.text_or_none("minimize", minimize),
            "thorough": arguments.flag("thorough", thorough),
            "spare_bits": arguments.whole("spare_bits", spare_bits, 0, U32),
            "invert": invert,
            "invert_mask": arguments.whole_or_none("invert_mask", invert_mask),
            "erased": erased,
            "data_first": arguments.flag("data_first", data_first),
            "bit_order": arguments.text("bit_order", bit_order),
            "construction": construction,
            "packing": None if packing is None else _request.packing(packing),
        }
        native, cautions = _native.build(keywords, entries)
        self._hold(native, detect_only)
        self._input_files = _request.files_among(patterns, detect_patterns, matrix)
        self._asked_data_bits = data_bits
        warn_of(cautions)

    def _hold(self, native: _native.Code, detect_only: bool) -> None:
        only_detects = arguments.flag("detect_only", detect_only)
        self._inner = native.detect_only() if only_detects else native
        self._facts = json.loads(self._inner.facts())

    @classmethod
    def _of(
        cls, native: _native.Code, detect_only: bool = False, data_bits: int | None = None
    ) -> Code:
        code = cls.__new__(cls)
        code._hold(native, detect_only)
        code._input_files = ()
        code._asked_data_bits = data_bits
        return code

    @classmethod
    def from_spec(cls, spec: str, detect_only: bool = False) -> Code:
        """The code with this `spec`, proved anew and with no search."""
        return cls._of(_native.Code.from_spec(arguments.text("spec", spec)), detect_only)

    def __eq__(self, other: object) -> bool:
        return self._inner == other._inner if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.spec)

    def __reduce__(self) -> tuple[Callable[..., Code], tuple[str, bool], object]:
        slots = {"_asked_data_bits": self._asked_data_bits}
        return type(self).from_spec, (self.spec, self.detect_only), (None, slots)

    def __repr__(self) -> str:
        return f"Code.from_spec({self.spec!r}{', detect_only=True' if self.detect_only else ''})"

    @property
    def spec(self) -> str:
        """The text that names this code in every release, for `from_spec` and `burst --code`."""
        return str(self._facts["spec"])

    @property
    def shape(self) -> tuple[int, ...]:
        """The lengths of a block's axes. Cells are numbered in C order."""
        return tuple(self._facts["shape"])

    @property
    def cells(self) -> int:
        """The bits of a block."""
        return int(self._facts["cells"])

    @property
    def data_bits(self) -> int:
        """The bits that a block holds. `generator_matrix` shows the cell of each."""
        return int(self._facts["data_bits"])

    @property
    def check_bits(self) -> int:
        """The rank of the parity-check matrix."""
        return int(self._facts["check_bits"])

    @property
    def check_cells(self) -> tuple[int, ...]:
        """The numbers of the cells that hold the check bits."""
        return tuple(self._facts["check_cells"])

    @property
    def excess_redundancy(self) -> int:
        """The paper's measure: the check bits beyond ceil(log2(cells))."""
        return int(self._facts["excess_redundancy"])

    @property
    def block_bytes(self) -> int:
        """The bytes of a packed block."""
        return (self.cells + 7) // 8

    @property
    def construction(self) -> str:
        """How it is built, like "cyclic"."""
        return str(self._facts["construction"])

    @property
    def model(self) -> Model:
        """The bursts that it corrects."""
        return model_of(self._facts["model"])

    @property
    def corrects(self) -> str:
        """Its model, in words."""
        return str(self._facts["corrects"])

    @property
    def guarantees(self) -> tuple[str, ...]:
        """What it promises of errors outside its model, in sentences."""
        return tuple(self._facts["guarantees"])

    @property
    def bit_order(self) -> str:
        """Which bit of a packed byte is its first cell: "lsb" or "msb"."""
        return str(self._facts["bit_order"])

    @property
    def detect_only(self) -> bool:
        """Whether its decoder never repairs."""
        return bool(self._facts["detect_only"])

    def parity_check_matrix(self) -> Bits:
        """H, as uint8 of the shape (check_bits, cells)."""
        return self._inner.parity_check_matrix()

    def column(self, cell: int) -> Bits:
        """The column of H at the cell of this number, for a code of any size."""
        packed = np.frombuffer(self._inner.column(arguments.whole("cell", cell)), np.uint8)
        return np.unpackbits(packed, count=self.check_bits, bitorder="little")

    def locate(self, syndrome: ArrayLike) -> tuple[tuple[int, ...], Status]:
        """Return the numbers of the cells that the decoder flips for one syndrome, and its `Status`.

        The syndrome has `check_bits` bits, as `syndrome` and `column` give it.
        """
        rows, leading = _arrays.pack("syndrome", syndrome, (self.check_bits,), "little")
        if leading:
            raise Error(f"locate takes one syndrome, not an array of {leading} of them")
        cells = self._inner.locate(rows.tobytes())
        if cells is None:
            return (), Status.UNCORRECTABLE
        return tuple(cells), Status.CORRECTED if cells else Status.CLEAN

    def generator_matrix(self) -> Bits:
        """G, as uint8 of the shape (data_bits, cells).

        A codeword is `data @ G % 2`. With inverted check bits, add the codeword of all-zero data.
        """
        return self._inner.generator_matrix()

    def encode(self, data: ArrayLike) -> Bits:
        """Encode bits of the shape (..., data_bits) as uint8 blocks of the shape (..., *shape)."""
        rows, leading = self._pack("data", data, (self.data_bits,))
        blocks = np.empty((len(rows), self.block_bytes), np.uint8)
        _native.encode_rows(self._inner, rows, blocks)
        return _arrays.unpack(blocks, leading, self.shape, self._order)

    def decode(self, blocks: ArrayLike) -> tuple[Bits, Bits]:
        """Return the repaired data, (..., data_bits), and the `Status` of each block, (...).

        An uncorrectable block gives its data as it is. Damage outside the model and the
        guarantees may be miscorrected.
        """
        rows, leading = self._pack("blocks", blocks, self.shape)
        data = np.empty((len(rows), (self.data_bits + 7) // 8), np.uint8)
        status = np.empty(len(rows), np.uint8)
        _native.decode_rows(self._inner, rows, data, status)
        bits = _arrays.unpack(data, leading, (self.data_bits,), self._order)
        return bits, _arrays.by_block(status, leading)

    def repair(self, blocks: ArrayLike) -> tuple[Bits, Bits]:
        """Return a repaired copy of the blocks, and the `Status` of each."""
        rows, leading = self._pack("blocks", blocks, self.shape)
        repaired, status = np.empty_like(rows), np.empty(len(rows), np.uint8)
        _native.repair_rows(self._inner, rows, repaired, status)
        bits = _arrays.unpack(repaired, leading, self.shape, self._order)
        return bits, _arrays.by_block(status, leading)

    def corrected_cells(self, blocks: ArrayLike) -> tuple[NDArray[np.bool_], Bits]:
        """Return a mask of the cells that `repair` flips, and the `Status` of each block.

        `numpy.argwhere` turns the mask into coordinates.
        """
        repaired, status = self.repair(blocks)
        return repaired != np.asarray(blocks), status

    def syndrome(self, blocks: ArrayLike) -> Bits:
        """Return H times the error of each block, (..., check_bits): all zero for a codeword."""
        rows, leading = self._pack("blocks", blocks, self.shape)
        syndromes = np.empty((len(rows), self.check_bits), np.uint8)
        _native.syndrome_rows(self._inner, rows, syndromes)
        return syndromes.reshape((*leading, self.check_bits))

    def encoded_size(self, size: int) -> int:
        """The bytes that `encode_bytes` makes of `size` bytes."""
        encoded = self._inner.encoded_size(arguments.whole("size", size, 0, sys.maxsize))
        if encoded > sys.maxsize:
            raise Error(f"the blocks for a size of {size} would not fit in memory")
        return encoded

    def encode_bytes(self, data: Buffer) -> bytes:
        """Encode packed bytes as `burst encode --raw` does. Zeros fill up the last block."""
        self._inner.check_streamed()
        return _native.encoded_bytes(self._inner, _arrays.view("data", data))

    def encode_into(self, data: Buffer, blocks: Buffer) -> None:
        """`encode_bytes` into a buffer of your own, which has `encoded_size` bytes."""
        source = _arrays.view("data", data)
        target = _arrays.writable("blocks", blocks, source)
        self._check_sizes(len(target), len(source))
        _native.encode_stream(self._inner, source, target)

    def decode_bytes(self, blocks: Buffer, size: int | None = None) -> tuple[bytes, Tally]:
        """Undo `encode_bytes`. The data is damaged if the tally has uncorrectable blocks.

        `size` is the length of the original. Without it, the zeros that filled up the last block
        are returned too. There is a warning if no block is clean, or a damaged one is all zeros or
        all ones, since misread and erased blocks can pass as corrected.
        """
        source = _arrays.view("blocks", blocks)
        if size is None:
            count = self._count_blocks(source)
            size = count * self.data_bits // 8
            if self.encoded_size(size) != len(source):
                raise Error(f"no whole number of bytes is encoded as {count} blocks")
        else:
            self._check_sizes(len(source), size)
        data, (counts, cautions) = _native.decoded_bytes(self._inner, source, size)
        warn_of(cautions)
        return data, Tally(*counts)

    def decode_into(self, blocks: Buffer, data: Buffer) -> Tally:
        """`decode_bytes` into a buffer of your own, which has the length of the original."""
        source = _arrays.view("blocks", blocks)
        target = _arrays.writable("data", data, source)
        self._check_sizes(len(source), len(target))
        counts, cautions = _native.decode_stream(self._inner, source, target)
        warn_of(cautions)
        return Tally(*counts)

    def check_bytes(self, blocks: Buffer) -> Bits:
        """Return the `Status` that `decode_bytes` would give each block, with the same warnings."""
        source = _arrays.view("blocks", blocks)
        status = np.zeros(self._count_blocks(source), np.uint8)
        warn_of(_native.check_stream(self._inner, source, status))
        return status

    @property
    def _order(self) -> _arrays.Order:
        return "big" if self.bit_order == "msb" else "little"

    def _pack(
        self, name: str, value: ArrayLike, last_axes: tuple[int, ...]
    ) -> tuple[Bits, tuple[int, ...]]:
        self._inner.check_streamed()
        return _arrays.pack(name, value, last_axes, self._order)

    def _count_blocks(self, blocks: Bits) -> int:
        self._inner.check_streamed()
        count, rest = divmod(len(blocks), self.block_bytes)
        if rest:
            raise Error(
                f"blocks has {len(blocks)} bytes, which is no multiple of {self.block_bytes}"
            )
        return count

    def _check_sizes(self, block_bytes: int, size: int) -> None:
        self._inner.check_streamed()
        needed = self.encoded_size(size)
        if block_bytes != needed:
            raise Error(f"blocks has {block_bytes} bytes, but {size} bytes of data take {needed}")


def warn_of(cautions: list[str]) -> None:
    """Each warning points at the caller of the method that calls this."""
    for caution in cautions:
        warnings.warn(caution, stacklevel=3)


def asked_data_bits_of(code: Code) -> int | None:
    """The `data_bits` that `code` was made with, which `replay` takes for those of a logged word."""
    return code._asked_data_bits


def input_files_of(code: Code) -> tuple[str, ...]:
    """The matrix and pattern files that `code` was read from, which no output may replace."""
    return code._input_files


def native_of(code: object) -> _native.Code:
    if not isinstance(code, Code):
        raise arguments.wrong_type("code", "a burst_codes.Code", code)
    return code._inner


def repairing_native_of(code: Code) -> _native.Code:
    native = native_of(code)
    if code.detect_only:
        raise Error("this call is about repairs, so it needs a code without detect_only")
    return native
