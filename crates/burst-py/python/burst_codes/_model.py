"""The errors that a code corrects, as data."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Model:
    """The bursts that a code corrects, besides single flips. A field that does not apply is `None`.

    Attributes:
        name: "linf", "l1", "straight", "box" or "patterns".
        burst: Close cells are less than this far apart.
        weight: The most cells of a burst, which are all close to one another.
        box: The shape within which any flips are corrected.
        patterns: The coordinates of the cells of each pattern, along the block's last axes.
    """

    name: str
    burst: int | None = None
    weight: int | None = None
    box: tuple[int, ...] | None = None
    patterns: tuple[tuple[tuple[int, ...], ...], ...] | None = None


def model_of(facts: dict[str, Any]) -> Model:
    def frozen(value: Any) -> Any:
        return tuple(map(frozen, value)) if isinstance(value, list) else value

    return Model(**{name: frozen(value) for name, value in facts.items()})
