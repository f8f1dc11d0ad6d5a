"""Exact points."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._files import contents
from ._host import Native, answer
from ._native import call
from ._types import File, Number, Point, PointLike


class Positioned(ABC):
    """What has a position, and so its two coordinates."""

    __slots__ = ()

    @property
    @abstractmethod
    def position(self) -> Point:
        """Where it is, in floats."""

    @property
    def x(self) -> float:
        """The first coordinate of `position`."""
        return self.position[0]

    @property
    def y(self) -> float:
        """The second coordinate of `position`."""
        return self.position[1]


@answer
class ExactPoint(Native, Positioned):
    """A point with rational or algebraic coordinates. It goes back into any call exactly, and unpacks as two floats.

    >>> ExactPoint("1/3", 0.5).to_fractions()
    (Fraction(1, 3), Fraction(1, 2))
    """

    __slots__ = ()

    def __init__(self, x: Number | PointLike, y: Number | None = None) -> None:
        self._handle = call("ExactPoint.new", x if y is None else (x, y))._handle

    @property
    def position(self) -> Point:
        """The point in floats, to within 1e-13 of its larger coordinate."""
        return call("ExactPoint.position", self)

    def digits(self, count: int) -> tuple[Decimal, Decimal]:
        """The coordinates, each correctly rounded to so many significant digits."""
        x, y = call("ExactPoint.digits", self, count)
        return Decimal(x), Decimal(y)

    def to_fractions(self) -> tuple[Fraction, Fraction] | None:
        """The coordinates, if both are rational."""
        pair = call("ExactPoint.to_rationals", self)
        return pair and (fraction(pair[0]), fraction(pair[1]))

    def __iter__(self) -> Iterator[float]:
        return iter(self.position)

    def __len__(self) -> int:
        return 2

    def __getitem__(self, axis: int) -> float:
        return self.position[axis]

    def __eq__(self, other: object) -> bool:
        return call("ExactPoint.equals", self, other) if isinstance(other, ExactPoint) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.digits(15))

    def __str__(self) -> str:
        return call("ExactPoint.text", self)

    def __repr__(self) -> str:
        return f"<ExactPoint {self.position}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return ExactPoint, (str(self),)


def fraction(text: str) -> Fraction:
    """The number that the library wrote. `Fraction` itself refuses many digits."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


def read_points(file: File) -> list[ExactPoint]:
    """Reads a file with one point a line, or a CSV file with or without a header."""
    with contents(file) as data:
        return call("read_points", data)
