"""Times `galois` for ../benches/speed/fields/galois.rs.

Each line of input is `operation order size calls`, and the answer is the nanoseconds of those calls.
"""

import functools
import sys
import timeit
from collections.abc import Callable
from typing import Any

import galois
import numpy as np

NANOSECONDS = 10**9


@functools.cache
def prepared(operation: str, order: int, size: int) -> Callable[[], Any]:
    """Return the call to time. It has run once, which compiles it, and its answer is checked."""
    field = galois.GF(order)
    a, b = (field.Random(size, low=1, seed=seed) for seed in (1, 2))
    if operation == "multiply":
        assert np.array_equal(a * b / b, a)
        return lambda: a * b
    if operation == "invert":
        assert np.all(np.reciprocal(a) * a == 1)
        return lambda: np.reciprocal(a)
    square = field.Random((size, size), seed=3)
    system: Any = np.column_stack([square, square @ a])
    assert np.array_equal(system.row_reduce()[:, -1], a)
    return lambda: system.row_reduce()


def main() -> None:
    for line in sys.stdin:
        operation, order, size, calls = line.split()
        seconds = timeit.timeit(prepared(operation, int(order), int(size)), number=int(calls))
        print(round(seconds * NANOSECONDS), flush=True)


if __name__ == "__main__":
    main()
