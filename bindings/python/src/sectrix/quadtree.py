"""The quadtree that proves the topology of curves."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ._host import answer
from ._native import call
from ._types import Bounds, Box, Curves, Point


@answer
class Cell(NamedTuple):
    """A leaf of the quadtree. Curves cross its border at `points`, and `links` pairs those that an arc joins.

    An `empty` cell has no curve, and a `regular` one only those arcs. In a `star`, each point that is in no link is
    joined to the one vertex, at `centre`. Of an `open` cell nothing is proven.
    """

    bounds: Bounds
    kind: Literal["empty", "regular", "star", "open"]
    points: list[Point]
    links: list[tuple[int, int]]
    centre: Point | None


def cells(curves: Curves, box: Box | None = None, *, epsilon: float | None = None) -> list[Cell]:
    """Cells that tile the box, or else one around the features of the curves.

    With `epsilon` this is subdivision alone, which leaves cells of that size open.

    >>> [cell.centre for cell in cells("x y = 0") if cell.kind == "star"]
    [(0.0, 0.0)]
    """
    return call("cells", curves, box, epsilon)
