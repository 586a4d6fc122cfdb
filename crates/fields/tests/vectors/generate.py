"""Writes the vectors that tests/galois.rs checks: `pip install galois`, then run this.

A line of galois.txt is `p s modulus generator a b a+b a*b 1/a e generator^e`, where a polynomial is an
integer in base p. A line of algebra.txt is `p s operation`, then the operands and the results, each
after a `|`. There a polynomial is its coefficients from the constant term up, and `;` ends a row.
"""

import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import galois
import numpy as np

FIELDS: list[tuple[int, int]] = [(2, m) for m in range(1, 65)] + [
    (3, 1), (3, 2), (3, 5), (3, 39), (5, 3), (7, 1), (7, 2), (7, 22), (11, 2), (13, 4),
    (251, 3), (65537, 1), (1009, 2), (2**31 - 1, 1), (2**61 - 1, 1),
]
ALGEBRA_FIELDS: list[tuple[int, int]] = [(2, 1), (2, 8), (2, 16), (3, 5), (7, 1), (65537, 1)]


def field_of(p: int, s: int) -> Any:
    if s == 1:
        return galois.GF(p) if p == 2 else galois.GF(p, compile="python-calculate")
    modulus = galois.primitive_poly(p, s, method="min")
    return galois.GF(
        p, s, irreducible_poly=modulus, primitive_element=p, verify=False,
        compile="python-calculate",
    )


def vectors(p: int, s: int, rng: random.Random) -> list[str]:
    field = field_of(p, s)
    generator = field.primitive_element
    lines: list[str] = []
    for _ in range(3):
        a, b = field(rng.randrange(1, p**s)), field(rng.randrange(p**s))
        e = rng.randrange(p**s - 1)
        row = (p, s, field.irreducible_poly, generator, a, b, a + b, a * b, a**-1, e, generator**e)
        lines.append(" ".join(str(int(value)) for value in row) + "\n")
    return lines


def polynomial_cases(field: Any, rng: random.Random) -> Iterator[tuple[Any, ...]]:
    def elements(count: int) -> list[int]:
        return [rng.randrange(field.order) for _ in range(count)]

    def of_degree(degree: int) -> Any:
        return galois.Poly([rng.randrange(1, field.order), *elements(degree)], field=field)

    common = of_degree(2)
    a, b = of_degree(5) * common, of_degree(2) * common
    yield "arithmetic", a, b, a + b, a - b, a * b, a // b, a % b, galois.gcd(a, b), a.derivative()
    x = field(elements(1))
    yield "evaluate", a, x, a(x)
    with_roots = b * galois.Poly.Roots(field(elements(2))) ** 2 * of_degree(1)
    roots, multiplicities = with_roots.roots(multiplicity=True)
    yield "roots", with_roots, sorted(np.repeat(np.asarray(roots), multiplicities))
    xs = field(rng.sample(range(field.order), min(5, field.order)))
    ys = field(elements(len(xs)))
    yield "interpolate", xs, ys, galois.lagrange_poly(xs, ys)
    yield "minimal", x, x[0].minimal_poly()


def matrix_cases(field: Any, rng: random.Random) -> Iterator[tuple[Any, ...]]:
    def of_shape(rows: int, columns: int) -> Any:
        return field([[rng.randrange(field.order) for _ in range(columns)] for _ in range(rows)])

    left, right = of_shape(4, 3), of_shape(3, 6)
    wide = left @ right
    yield "product", left, right, wide
    yield "reduce", wide, wide.row_reduce(), [np.linalg.matrix_rank(wide)], wide.null_space()
    square, right_side = of_shape(4, 4), of_shape(1, 4)[0]
    while np.linalg.matrix_rank(square) < len(square):
        square = of_shape(4, 4)
    yield "solve", square, right_side, np.linalg.solve(square, right_side), np.linalg.inv(square)


def text(value: Any) -> str:
    if isinstance(value, galois.Poly):
        value = value.coeffs[::-1]
    rows = np.atleast_2d(np.asarray(value))
    return " ; ".join(" ".join(str(int(entry)) for entry in row) for row in rows)


def algebra(p: int, s: int, rng: random.Random) -> Iterator[str]:
    field = field_of(p, s)
    for cases in [polynomial_cases, matrix_cases] * 2:
        for operation, *values in cases(field, rng):
            yield " | ".join([f"{p} {s} {operation}", *map(text, values)]) + "\n"


def main() -> None:
    rng = random.Random(1)
    lines = [line for p, s in FIELDS for line in vectors(p, s, rng)]
    Path(__file__).with_name("galois.txt").write_text("".join(lines))
    lines = [line for p, s in ALGEBRA_FIELDS for line in algebra(p, s, rng)]
    Path(__file__).with_name("algebra.txt").write_text("".join(lines))


if __name__ == "__main__":
    main()
