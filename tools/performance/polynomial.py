"""Just enough arithmetic on integer polynomials in x and y to write scenes and to hand them to CGAL."""
from __future__ import annotations

import re
from collections import defaultdict


class Polynomial:
    def __init__(self, terms: dict[tuple[int, int], int]) -> None:
        self.terms = {powers: c for powers, c in terms.items() if c}

    @staticmethod
    def of(value: Polynomial | int) -> Polynomial:
        return value if isinstance(value, Polynomial) else Polynomial({(0, 0): value})

    @staticmethod
    def parse(text: str) -> Polynomial:
        """Reads an expanded sum of terms such as `- 3*x^2*y`."""
        terms: dict[tuple[int, int], int] = defaultdict(int)
        for sign, term in re.findall(r"([+-]?)([^+-]+)", text.replace(" ", "")):
            powers, c = {"x": 0, "y": 0}, -1 if sign == "-" else 1
            for base, _, power in (factor.partition("^") for factor in term.split("*")):
                if base in powers:
                    powers[base] += int(power or 1)
                else:
                    c *= int(base) ** int(power or 1)
            terms[powers["x"], powers["y"]] += c
        return Polynomial(terms)

    def __add__(self, other: Polynomial | int) -> Polynomial:
        theirs = Polynomial.of(other).terms
        return Polynomial({powers: self.terms.get(powers, 0) + theirs.get(powers, 0) for powers in {*self.terms, *theirs}})

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + Polynomial.of(other) * -1

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        terms: dict[tuple[int, int], int] = defaultdict(int)
        for (i, j), a in self.terms.items():
            for (k, l), b in Polynomial.of(other).terms.items():
                terms[i + k, j + l] += a * b
        return Polynomial(terms)

    def __pow__(self, power: int) -> Polynomial:
        return self ** (power - 1) * self if power else Polynomial.of(1)

    def __str__(self) -> str:
        return " ".join(f"{c:+d}*x^{i}*y^{j}" for (i, j), c in sorted(self.terms.items()))


X, Y = Polynomial({(1, 0): 1}), Polynomial({(0, 1): 1})
