"""The vertices, edges and faces into which curves cut the plane."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from ._files import write
from ._host import Native, answer, restore
from ._native import call
from ._types import Bounds, Box, CurveLike, Curves, PointLike, Points
from .items import Items
from .parts import CurveId, Edge, Face, Vertex

if TYPE_CHECKING:
    from .curve import Curve
    from .region import Region
    from .scene import Page, Repair


@answer
class FaceChange(NamedTuple):
    """A face was cut, and its other parts were `made`; or it took in the `destroyed` ones."""

    face: Face
    made: list[Face]
    destroyed: list[Face]


@answer
class Nearest(NamedTuple):
    """The nearest point on any curve. `location` is `None` where an edge leaves the box."""

    x: float
    y: float
    distance: float
    curve: CurveId
    location: Vertex | Edge | None


@answer
class Contents(NamedTuple):
    """What meets an open box."""

    vertices: list[Vertex]
    edges: list[Edge]
    faces: list[Face]


@answer
class Arrangement(Native):
    """The exact arrangement of some curves, in the whole plane or in the open box `(x0, y0, x1, y1)`.

    A call that fails or is interrupted leaves it as it was.

    >>> plan = Arrangement(["x^2 + y^2 = 1", "y = x^3"])
    >>> len(plan.faces), plan.locate((0, 0.5)).is_bounded
    (4, True)
    """

    __slots__ = ()

    def __init__(self, curves: Curves = (), box: Box | None = None) -> None:
        self._handle = call("Arrangement.new", curves, box)._handle

    def insert(self, curve: CurveLike) -> CurveId:
        """Adds a curve. The work depends on what it meets, not on the size of the arrangement."""
        return call("Arrangement.insert", self, curve)

    def insert_all(self, curves: Curves) -> list[CurveId]:
        """Adds many curves in parallel, which is much faster than one by one."""
        return call("Arrangement.insert_all", self, curves)

    def remove(self, curve: CurveId) -> Curve:
        """Takes a curve out, with the vertices that only it caused, and returns it."""
        return call("Arrangement.remove", self, CurveId._key_in(self, curve))

    @property
    def changes(self) -> list[FaceChange]:
        """What the last insertion or removal did to the faces, for a caller that keeps data on them."""
        return call("Arrangement.changes", self)

    @property
    def curves(self) -> dict[CurveId, Curve]:
        """Every curve, by its identifier."""
        return dict(call("Arrangement.curves", self))

    @property
    def vertices(self) -> list[Vertex]:
        """A new list of the vertices, in the order of `to_json`."""
        return call("Arrangement.vertices", self)

    @property
    def edges(self) -> list[Edge]:
        """A new list of the edges, in the order of `to_json`."""
        return call("Arrangement.edges", self)

    @property
    def faces(self) -> list[Face]:
        """A new list of the faces, in the order of `to_json`."""
        return call("Arrangement.faces", self)

    @property
    def box(self) -> Bounds | None:
        """The box in floats, if there is one."""
        return call("Arrangement.box", self)

    @property
    def view(self) -> Bounds:
        """The box if there is one, and otherwise one that shows all the topology."""
        return call("Arrangement.view", self)

    @property
    def page(self) -> Page:
        """The frame of the drawing that it was made from."""
        return call("Arrangement.page", self)

    @property
    def repairs(self) -> list[Repair]:
        """What repair changed in the drawing that it was made from."""
        return call("Arrangement.repairs", self)

    def locate(self, point: PointLike) -> Vertex | Edge | Face | None:
        """What is exactly at a point; `None` outside the box."""
        return call("Arrangement.locate", self, point)

    def locate_all(self, points: Points) -> Items[Vertex | Edge | Face | None]:
        """Locates many points in one call."""
        return call("Arrangement.locate_all", self, points)

    def nearest(self, point: PointLike) -> Nearest | None:
        """The nearest point on any curve, if there is a curve."""
        return call("Arrangement.nearest", self, point)

    def contents(self, box: Box) -> Contents:
        """The vertices, edges and faces that meet an open box, exactly."""
        return call("Arrangement.contents", self, box)

    def region(self, faces: Iterable[Face]) -> Region:
        """Some faces together, without the edges between them. None may reach infinity."""
        return call("Arrangement.region", self, [Face._key_in(self, face) for face in faces])

    def face_regions(self) -> list[Region]:
        """Each bounded face as a region of its own."""
        return call("Arrangement.face_regions", self)

    def validate(self) -> None:
        """Checks every invariant. That takes about as long as building the arrangement."""
        call("Arrangement.validate", self)

    def copy(self) -> Arrangement:
        """An arrangement that changes by itself, and has parts of its own."""
        return call("Arrangement.copy", self)

    def to_svg(self) -> str:
        """A picture of the faces, edges and vertices."""
        return call("Arrangement.to_svg", self)

    def to_dxf(self, *, tolerance: float | None = None) -> str:
        """A drawing of the edges. The tolerance is for implicit curves."""
        return call("Arrangement.to_dxf", self, tolerance)

    def to_html(self, *, title: str = "scene") -> str:
        """A page to explore it in, which needs no network."""
        return call("Arrangement.to_html", self, title)

    def to_json(self, *, digits: int | None = None) -> str:
        """What `sectrix arrange --json` prints."""
        return call("Arrangement.to_json", self, digits)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes an `.svg`, `.dxf`, `.html` or `.json` file."""
        write(path, {".svg": self.to_svg, ".dxf": self.to_dxf, ".html": self.to_html, ".json": self.to_json})

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __repr__(self) -> str:
        return f"<Arrangement: {len(self.vertices)} vertices, {len(self.edges)} edges, {len(self.faces)} faces>"

    __copy__ = copy

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, ("Arrangement.restore", call("Arrangement.save", self))
