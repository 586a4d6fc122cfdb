"""Writes galois.txt, the vectors that tests/galois.rs checks: `pip install galois`, then run this.

A line is `p s modulus generator a b a+b a*b 1/a e generator^e`. Polynomials are integers in base p.
"""

import random
from pathlib import Path

import galois

FIELDS: list[tuple[int, int]] = [(2, m) for m in range(1, 65)] + [
    (3, 1), (3, 2), (3, 5), (3, 39), (5, 3), (7, 1), (7, 2), (7, 22), (11, 2), (13, 4),
    (251, 3), (65537, 1), (1009, 2), (2**31 - 1, 1), (2**61 - 1, 1),
]


def vectors(p: int, s: int, rng: random.Random) -> list[str]:
    if s == 1:
        field = galois.GF(p) if p == 2 else galois.GF(p, compile="python-calculate")
    else:
        modulus = galois.primitive_poly(p, s, method="min")
        field = galois.GF(
            p, s, irreducible_poly=modulus, primitive_element=p, verify=False,
            compile="python-calculate",
        )
    generator = field.primitive_element
    lines: list[str] = []
    for _ in range(3):
        a, b = field(rng.randrange(1, p**s)), field(rng.randrange(p**s))
        e = rng.randrange(p**s - 1)
        row = (p, s, field.irreducible_poly, generator, a, b, a + b, a * b, a**-1, e, generator**e)
        lines.append(" ".join(str(int(value)) for value in row) + "\n")
    return lines


def main() -> None:
    rng = random.Random(1)
    lines = [line for p, s in FIELDS for line in vectors(p, s, rng)]
    Path(__file__).with_name("galois.txt").write_text("".join(lines))


if __name__ == "__main__":
    main()
