"""Bounds on the check bits of codes that correct bursts.

`summary`, `lower`, `upper` and `l1_estimate` are from Berend, Elishco and Schwartz, *On
Multidimensional 2-Weight-Limited Burst-Correcting Codes*. They bound the *excess*, the check bits
beyond ceil(log2(cells)). `lower` and `upper` give a bound only where the paper's conditions hold,
which is always on cubes.
"""

import json
from typing import NamedTuple

from . import _arguments, _native
from ._arguments import Shape
from ._code import Code, native_of

__all__ = [
    "Bound",
    "SummaryRow",
    "counting",
    "detection",
    "l1_estimate",
    "lower",
    "reiger",
    "summary",
    "upper",
]


class Bound(NamedTuple):
    """A `formula` in the paper's letters, and its value: the `excess` in bits."""

    formula: str
    excess: float


class SummaryRow(NamedTuple):
    """One row of the paper's summary table.

    Attributes:
        model: "linf", "l1" or "straight".
        source: The paper's construction or theorem, or the earlier work that it quotes.
        relation: ">=" for a lower bound on every code, and "<=" or "=" for a construction.
        formula: In the paper's letters.
        excess: Its value in bits, or None if the row is only for another D or b.
        conditions: What it requires of D, of b and of the side of the cube.
    """

    model: str
    source: str
    relation: str
    formula: str
    excess: float | None
    conditions: str


def summary(dimensions: int, burst: int = 3) -> list[SummaryRow]:
    """The rows of the paper's summary table. It needs no array, so `dimensions` may be large."""
    text = _native.summary(
        _arguments.whole("dimensions", dimensions, 1, _arguments.U32),
        _arguments.whole("burst", burst, 2, _arguments.U32),
    )
    return [SummaryRow(excess=row.pop("excess_redundancy"), **row) for row in json.loads(text)]


def _request(shape: Shape, model: str, burst: int) -> tuple[str, str, int]:
    return (
        _arguments.shape("shape", shape),
        _arguments.text("model", model),
        _arguments.whole("burst", burst, 1, _arguments.U32),
    )


def lower(shape: Shape, model: str = "linf", burst: int = 3) -> list[Bound]:
    """The paper's lower bounds for every code of this shape and model: its theorem, then its remark.

    The list is empty unless the shape is a large enough cube. `counting` holds on any shape.
    """
    return [Bound(*bound) for bound in _native.lower_bounds(*_request(shape, model, burst))]


def upper(code: Code) -> Bound | None:
    """The paper's upper bound for the construction of `code`, if its shape is one of the paper's."""
    bound = _native.upper_bound(native_of(code))
    return None if bound is None else Bound(*bound)


def counting(shape: Shape, model: str = "linf", burst: int = 3) -> int:
    """The fewest check bits that give each correctable error its own syndrome, on any shape."""
    return _native.counting_bound(*_request(shape, model, burst))


def reiger(code: Code) -> int | None:
    """Reiger's bound on the check bits of any code that does what `code` does, if it says more."""
    return _native.reiger_bound(native_of(code))


def detection(code: Code) -> int | None:
    """A bound on the check bits that also counts the double errors to detect, if it says more."""
    return _native.detection_bound(native_of(code))


def l1_estimate(dimensions: int, burst: int) -> float:
    """What the paper's lower bound for "l1" nears as either grows. It is no bound itself."""
    estimate = _native.l1_estimate(
        _arguments.whole("dimensions", dimensions, 1, _arguments.U32),
        _arguments.whole("burst", burst, 2, _arguments.U32),
    )
    assert estimate is not None, "it exists within these ranges"
    return estimate
