"""The points and the stretches that curves have in common."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from ._host import answer
from ._native import call
from ._types import Box, CurveLike, Curves
from .items import Items

if TYPE_CHECKING:
    from .point import ExactPoint


@answer
class Intersection(NamedTuple):
    """A common point of two curves, which are named by their places in the input.

    `multiplicity` is `None` at a corner, and where two parts of one supporting curve meet. `parameters` has those of
    each curve at the point; an implicit curve has none.
    """

    x: float
    y: float
    point: ExactPoint
    curves: tuple[int, int]
    multiplicity: int | None
    crosses: bool
    parameters: tuple[list[float], list[float]]


@answer
class Overlap(NamedTuple):
    """Two curves that run together, and the shared ranges of each one's parameter."""

    curves: tuple[int, int]
    ranges: tuple[list[tuple[float, float]], list[tuple[float, float]]]


@answer
class Intersections(NamedTuple):
    """Each point once for each pair of curves through it, but for those in an overlap of that pair."""

    points: Items[Intersection]
    overlaps: list[Overlap]


def intersect(*curves: Curves, box: Box | None = None) -> Intersections:
    """Intersects every pair of the curves, in the whole plane or inside a box.

    >>> intersect("y = x^2", "y = 0").points[0].multiplicity
    2
    """
    return call("intersect", curves, box)


def self_intersections(curve: CurveLike, box: Box | None = None) -> Intersections:
    """Where a curve meets itself. The joints of a path do not count."""
    return call("self_intersections", curve, box)


def intersects(first: CurveLike, second: CurveLike) -> bool:
    """Whether two curves have a point in common. It stops at the first one."""
    return call("intersects", first, second)
