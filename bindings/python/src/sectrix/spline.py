"""Conic splines that follow curves in the plane or in space."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, NamedTuple

from ._files import write
from ._host import Native, answer
from ._native import call
from ._types import Box, Curves

if TYPE_CHECKING:
    from .pieces import Piece


@answer
class BSpline(NamedTuple):
    """A clamped rational B-spline of degree 2."""

    knots: list[float]
    points: list[tuple[float, ...]]
    weights: list[float]


@answer
class Spline(NamedTuple):
    """Conics in a row along one branch of the curve at this place in the input; and the same as one B-spline."""

    curve: int
    closed: bool
    pieces: list[Piece]
    bspline: BSpline


@answer
class Approximation(Native):
    """Splines that are proven to be within a tolerance of some curves, and to have their topology."""

    __slots__ = ()

    @property
    def splines(self) -> list[Spline]:
        """The splines, curve by curve."""
        return call("Approximation.splines", self)

    @property
    def points(self) -> list[tuple[float, ...]]:
        """The isolated points."""
        return call("Approximation.points", self)

    @property
    def box(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The lowest and the highest corner of the box: the given one, or one that holds all the topology."""
        return call("Approximation.box", self)

    @property
    def unresolved(self) -> list[tuple[float, ...]]:
        """Where branches are too close for floats to be proven apart. It is empty for all but extreme input."""
        return call("Approximation.unresolved", self)

    def to_svg(self) -> str:
        """A picture of the pieces."""
        return call("Approximation.to_svg", self)

    def to_dxf(self) -> str:
        """A drawing with a SPLINE for each spline."""
        return call("Approximation.to_dxf", self)

    def to_json(self) -> str:
        """What `sectrix approximate --json` prints."""
        return call("Approximation.to_json", self)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes an `.svg`, `.dxf` or `.json` file."""
        write(path, {".svg": self.to_svg, ".dxf": self.to_dxf, ".json": self.to_json})

    _repr_svg_ = to_svg


def approximate(curves: Curves, tolerance: float, box: Box | None = None) -> Approximation:
    """Fits conic splines to some curves. Two equations in x, y and z are a space curve, whose box is in its text.

    >>> len(approximate("x^4 + y^4 = 1", 1e-3).splines)
    1
    """
    return call("approximate", curves, tolerance, box)
