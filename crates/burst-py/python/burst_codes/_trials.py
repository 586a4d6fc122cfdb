"""Proofs and simulations."""

from dataclasses import dataclass, field

from . import _arguments as arguments
from . import _arrays, _native
from ._code import Code, native_of, repairing_native_of
from ._reports import load, pick

# As in the command. More would take days.
MOST_SAMPLES = 2**36
MOST_BLOCKS = 2**40


@dataclass(frozen=True)
class Counts:
    """What one code made of some blocks.

    Attributes:
        blocks: The sum of the next four.
        clean: Those with no error.
        corrected: Those that came back as they were sent.
        detected: Those that were reported as uncorrectable.
        miscorrected: Wrong blocks that passed as good.
        intervals: The low and high ends of the 95% intervals of the shares "corrected",
            "detected", "miscorrected" and "failed".
    """

    name: str
    check_bits: int
    blocks: int
    clean: int
    corrected: int
    detected: int
    miscorrected: int
    intervals: dict[str, list[float]] = field(repr=False)


@dataclass(frozen=True)
class Verification:
    """What `verify` found. It is true if it `holds`.

    Attributes:
        holds: Whether the code kept its model and its guarantees.
        patterns: The correctable errors that were decoded.
        failures: Those that were not located as themselves.
        exhaustive: Whether they were all that there are, which is a proof.
        first_failure: The cells of the first that failed.
        other_doubles: The double errors outside the model that were tried; `None` if too many.
        doubles_miscorrected: Those that passed as good.
        box_errors: The errors within `detect_box` or of `detect_patterns` that were decoded.
        box_miscorrected: Those that passed as good.
    """

    holds: bool
    patterns: int
    failures: int
    exhaustive: bool
    first_failure: list[int] | None
    other_doubles: int | None
    doubles_miscorrected: int | None
    box_errors: int | None
    box_miscorrected: int | None

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class Simulation:
    """What `simulate` found. It prints as a table, and is true if it `holds`.

    Attributes:
        ours: The counts of the code.
        baselines: Those of SEC-DED and of double-error BCH, on the same errors.
        holds: False if the code failed on an error that it promises to handle.
    """

    ours: Counts
    baselines: list[Counts]
    holds: bool
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self.text.rstrip()


def verify(code: Code, *, sample: int | None = None, seed: int = 0) -> Verification:
    """Prove a code by decoding every pattern at every place, or only a random `sample` of them."""
    count = arguments.whole_or_none("sample", sample, 1, MOST_SAMPLES)
    report = _native.verify(repairing_native_of(code), count, arguments.whole("seed", seed))
    return pick(Verification, load(report))


def simulate(
    code: Code,
    channel: str | None = None,
    *,
    rate: float | None = None,
    cluster_size: int | None = None,
    blocks: int | None = None,
    data: _arrays.Buffer | None = None,
    seed: int = 0,
) -> Simulation:
    """Encode, damage, repair and compare, on all cores.

    Args:
        code: The code to try.
        channel: What hits each block: one pattern of the "model" (the default), any "double"
            error, "random" flips, or a "cluster" of cells that touch.
        rate: The chance that a cell flips. It selects the random channel.
        cluster_size: The cells of a cluster; 3 by default. It selects the cluster channel.
        blocks: How many blocks of random data; 100,000 by default, or fewer if they are slow.
        data: Bytes to encode in their place.
        seed: The same seed gives the same result.
    """
    arguments.at_most_one(blocks=blocks, data=data)
    arguments.at_most_one(rate=rate, cluster_size=cluster_size)
    damage = (
        arguments.text_or_none("channel", channel),
        None if rate is None else arguments.real("rate", rate),
        arguments.whole_or_none("cluster_size", cluster_size, 1),
    )
    text = _native.simulate(
        native_of(code),
        damage,
        arguments.whole_or_none("blocks", blocks, 1, MOST_BLOCKS),
        None if data is None else _arrays.view("data", data).tobytes(),
        arguments.whole("seed", seed),
    )
    report = load(text)
    baselines = [pick(Counts, row) for row in report["baselines"]]
    return pick(Simulation, report, ours=pick(Counts, report), baselines=baselines)
