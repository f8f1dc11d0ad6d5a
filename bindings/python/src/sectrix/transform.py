"""Exact affine maps."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from ._host import Native, answer
from ._native import call
from ._types import Matrix, Number, PointLike
from .point import ExactPoint, fraction


@answer
class Transform(Native):
    """The invertible map (x, y) → (ax + cy + e, bx + dy + f), from `(a, b, c, d, e, f)` as in SVG and fontTools.

    >>> Transform.rotation(3, 4).apply((5, 0)).position
    (3.0, 4.0)
    """

    __slots__ = ()

    def __init__(self, matrix: Matrix = (1, 0, 0, 1, 0, 0)) -> None:
        self._handle = call("Transform.new", matrix)._handle

    @staticmethod
    def translation(x: Number, y: Number) -> Transform:
        """Moves by a vector."""
        return call("Transform.translation", x, y)

    @staticmethod
    def scale(x: Number, y: Number | None = None) -> Transform:
        """Stretches the axes about the origin. A negative factor mirrors."""
        return call("Transform.scale", x, x if y is None else y)

    @staticmethod
    def rotation(x: Number, y: Number) -> Transform:
        """Turns the x axis to the direction (x, y). Lengths are kept exactly, and the angle as well as a float can."""
        return call("Transform.rotation", x, y)

    @property
    def coefficients(self) -> tuple[Fraction, ...]:
        """The six numbers."""
        return tuple(map(fraction, call("Transform.coefficients", self)))

    def then(self, following: Matrix) -> Transform:
        """The map that applies this one, and then the other."""
        return call("Transform.then", self, following)

    def inverse(self) -> Transform:
        """The map that undoes this one."""
        return call("Transform.inverse", self)

    def apply(self, point: PointLike) -> ExactPoint:
        """The image of a point."""
        return call("Transform.apply", self, point)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Transform) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __repr__(self) -> str:
        return f"Transform({call('Transform.coefficients', self)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Transform, (call("Transform.coefficients", self),)
