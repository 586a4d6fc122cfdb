"""A code beside the other constructions, the bound and the usual alternatives."""

from dataclasses import dataclass
from typing import Any

from . import _arguments, _native
from ._arguments import Shape
from ._code import Code, asked_data_bits_of, repairing_native_of
from ._reports import load, pick


@dataclass(frozen=True)
class Alternative:
    """A conventional code for the same block.

    Attributes:
        words: The codewords that the block is split into.
        serves_model: Whether it corrects all that our code does.
        also_corrects: What it corrects beyond that, in words.
    """

    name: str
    words: int
    check_bits: int
    serves_model: bool
    also_corrects: str


@dataclass(frozen=True)
class Plan:
    """What `plan` found. It prints as a table.

    Attributes:
        code: The code that was given or asked for.
        codes: The code of each construction that applies, by its name.
        rejected: Why each of the others does not.
        alternatives: BCH and interleaving.
        patterns: How many errors are corrected, the empty one included.
        bound: The fewest check bits that so many allow.
        doubles_miscorrected: The share of the other double errors that `code` gets wrong.
        doubles_are_exact: If false, that share is an estimate.
        decoder_gates: An estimate for its combinational decoder, if there can be one.
        optimal: Whether it is proved that no linear code with this model and these guarantees has
            fewer check bits, on this shape or for the `data_bits` that were asked for.
    """

    code: Code
    codes: dict[str, Code]
    rejected: dict[str, str]
    alternatives: list[Alternative]
    patterns: int
    bound: int
    doubles_miscorrected: float
    doubles_are_exact: bool
    decoder_gates: int | None
    optimal: bool = False

    def __str__(self) -> str:
        rows = [
            ("counting bound", self.bound),
            *((name, code.check_bits) for name, code in self.codes.items()),
            *((other.name, other.check_bits) for other in self.alternatives),
        ]
        lines = [f"{bits:>10}  {name}" for name, bits in rows]
        verdict = "optimal" if self.optimal else "not proved optimal"
        return "\n".join(["check bits", *lines, f"chosen: {self.code.spec}", verdict])


def plan(code: Code | Shape | None = None, **options: Any) -> Plan:
    """Compare the codes for one shape and model. Give a `Code`, or the arguments of one.

    With the arguments `minimize="bits", thorough=True`, it also tries to prove a small code optimal
    by an exhaustive search.
    """
    shape = options.get("shape") if code is None or isinstance(code, Code) else code
    if not isinstance(code, Code):
        code = Code(**options) if code is None else Code(code, **options)
    elif options:
        raise TypeError("plan takes a code or the arguments of one, not both")
    text, natives = _native.plan(repairing_native_of(code))
    report = load(text)
    optimal = _native.is_optimal(
        repairing_native_of(code),
        None if shape is None else _arguments.shape("shape", shape, may_grow=True),
        asked_data_bits_of(code),
        options.get("minimize"),
        bool(options.get("thorough")),
    )
    return pick(
        Plan,
        report,
        code=code,
        optimal=optimal,
        codes={one.construction: one for one in map(Code._of, natives)},
        alternatives=[pick(Alternative, other) for other in report["alternatives"]],
        doubles_miscorrected=report["other_doubles"]["share"],
        doubles_are_exact=report["other_doubles"]["exact"],
    )
