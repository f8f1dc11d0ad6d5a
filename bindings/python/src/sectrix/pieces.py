"""Results in floats."""

from __future__ import annotations

from typing import Literal, NamedTuple, TypedDict

from ._host import answer
from ._native import call
from ._types import Point
from .items import Items


@answer
class Source(NamedTuple):
    """The operand that a piece comes from, and the curve of that operand."""

    operand: int
    curve: int


@answer
class Piece(NamedTuple):
    """A rational Bézier curve, with one positive weight a point. Only a piece of a region has a source."""

    points: list[tuple[float, ...]]
    weights: list[float]
    source: Source | None

    def at(self, t: float) -> Point:
        """The point of a plane piece at a parameter from 0 to 1."""
        return call("Piece.at", self.points, self.weights, t)


@answer
class Shape(NamedTuple):
    """A connected part of a region: a closed contour, and those of its holes."""

    outer: Items[Piece]
    holes: list[Items[Piece]]
    area: float


class Rounding(TypedDict, total=False):
    """The keywords that say how a region is rounded. Whatever they are, no contour crosses itself or another."""

    tolerance: float | None
    """How far a piece may stray where it cannot hold the true curve. The default is 1e-6 of the region's size."""
    grid: float | None
    """Puts every point, control points too, on a multiple of this."""
    clockwise: bool
    """Gives outer contours the other direction."""
    pieces: Literal["any", "arcs-and-cubics", "cubics", "quadratics", "lines"]
    """The most general kind of piece that may come out."""
