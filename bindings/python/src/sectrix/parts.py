"""The parts of an arrangement. Each is a light handle, which can be a key of a dictionary."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from ._host import answer
from ._native import call
from ._types import Bounds, Point
from .errors import InputError
from .point import ExactPoint, Positioned

if TYPE_CHECKING:
    from .arrangement import Arrangement
    from .curve import Curve
    from .pieces import Piece
    from .region import Region


class _Part:
    __slots__ = ("_key", "arrangement")

    def __init__(self, arrangement: Arrangement, key: int) -> None:
        self.arrangement = arrangement
        self._key = key

    def _call(self, name: str, *arguments: object) -> Any:
        return call(name, self.arrangement, self._key, *arguments)

    @classmethod
    def _key_in(cls, arrangement: Arrangement, part: object) -> int:
        if not isinstance(part, cls):
            raise TypeError(f"expected a {cls.__name__} of this arrangement, but found a {type(part).__name__}")
        if part.arrangement is not arrangement:
            raise InputError(f"this {cls.__name__} belongs to another arrangement")
        return part._key

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._key == self._key and other.arrangement is self.arrangement

    def __hash__(self) -> int:
        return self._key

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._key & 0xFFFFFFFF}v{self._key >> 32}>"

    def __copy__(self) -> _Part:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(f"cannot pickle a {type(self).__name__}; keep a point of it, and locate that")


@answer
class CurveId(_Part):
    """Names a curve while it is in its arrangement."""

    __slots__ = ()

    @property
    def exists(self) -> bool:
        """Whether it has not been removed."""
        return self._call("CurveId.exists")

    @property
    def curve(self) -> Curve:
        """The curve itself."""
        return self._call("CurveId.curve")

    def __reduce__(self) -> tuple[Any, ...]:
        return _nth_curve, (self.arrangement, list(self.arrangement.curves).index(self))


def _nth_curve(arrangement: Arrangement, index: int) -> CurveId:
    return list(arrangement.curves)[index]


@answer
class Vertex(_Part, Positioned):
    """A crossing, a contact, a singular or isolated point, an end or a corner, or the one anchor of a plain loop."""

    __slots__ = ()

    @property
    def exists(self) -> bool:
        """Whether it has outlasted the changes to its arrangement."""
        return self._call("Vertex.exists")

    @property
    def position(self) -> Point:
        """Where it is, to within 1e-13 of its larger coordinate."""
        return self._call("Vertex.position")

    @property
    def point(self) -> ExactPoint:
        """Exactly where it is."""
        return self._call("Vertex.point")

    @property
    def curves(self) -> list[CurveId]:
        """The curves through it."""
        return self._call("Vertex.curves")

    @property
    def half_edges(self) -> list[HalfEdge]:
        """The half-edges that leave it, counter-clockwise."""
        return self._call("Vertex.half_edges")

    def _plain(self) -> ExactPoint:
        return self.point


@answer
class EdgeCurve(NamedTuple):
    """A curve along an edge, and its parameters at the start and the end. An implicit curve has none."""

    curve: CurveId
    range: tuple[float, float] | None


@answer
class Edge(_Part):
    """A stretch of one or more curves with no vertex inside. It runs the way its first curve does."""

    __slots__ = ()

    @property
    def exists(self) -> bool:
        """Whether it has outlasted the changes to its arrangement. An edge that is cut or joined is a new one."""
        return self._call("Edge.exists")

    @property
    def ends(self) -> tuple[Vertex | None, Vertex | None]:
        """Where it starts and ends; `None` where it leaves the domain."""
        return self._call("Edge.ends")

    @property
    def faces(self) -> tuple[Face, Face]:
        """The faces on its left and on its right, which may be the same."""
        return self._call("Edge.faces")

    @property
    def curves(self) -> list[EdgeCurve]:
        """Every curve that runs along it."""
        return self._call("Edge.curves")

    @property
    def forward(self) -> HalfEdge:
        """The edge in its own direction."""
        return HalfEdge(self, False)

    @property
    def bounds(self) -> Bounds:
        """Its tight box `(x0, y0, x1, y1)`, which is infinite where the edge is."""
        return self._call("Edge.bounds")

    def pieces(self, tolerance: float | None = None) -> list[Piece]:
        """Its shape; an implicit curve within the tolerance. What goes to infinity is cut off at the `view`."""
        return self._call("Edge.pieces", tolerance)

    def to_path_data(self, tolerance: float | None = None) -> str:
        """Its pieces as the `d` of an SVG path."""
        return self._call("Edge.to_path_data", tolerance)

    def to_curve(self) -> Curve:
        """Exactly this edge as a curve of its own. It must not go to infinity."""
        return self._call("Edge.to_curve")


class HalfEdge(NamedTuple):
    """An edge with a direction. Its face is on its left, taking the y axis to point up."""

    edge: Edge
    is_reversed: bool

    @property
    def twin(self) -> HalfEdge:
        """The same edge the other way."""
        return HalfEdge(self.edge, not self.is_reversed)

    @property
    def origin(self) -> Vertex | None:
        """Where it starts; `None` if it comes from outside the domain."""
        return self.edge.ends[self.is_reversed]

    @property
    def face(self) -> Face:
        """The face on its left."""
        return self.edge.faces[self.is_reversed]

    @property
    def next(self) -> HalfEdge:
        """The one that follows on the boundary of its face."""
        return self.edge._call("Edge.next", self.is_reversed)


@answer
def _forward(arrangement: Arrangement, key: int) -> HalfEdge:
    return HalfEdge(Edge(arrangement, key), False)


@answer
def _backward(arrangement: Arrangement, key: int) -> HalfEdge:
    return HalfEdge(Edge(arrangement, key), True)


@answer
class Face(_Part):
    """A connected part of what the curves leave of the domain."""

    __slots__ = ()

    @property
    def exists(self) -> bool:
        """Whether it has outlasted the changes to its arrangement. A face that is cut lives on as one of its parts."""
        return self._call("Face.exists")

    @property
    def is_bounded(self) -> bool:
        """Whether it stays clear of infinity, or of the border of the box."""
        return self._call("Face.is_bounded")

    @property
    def outer(self) -> list[HalfEdge]:
        """Its outer boundary, counter-clockwise. That of a face that is not bounded has gaps."""
        return self._call("Face.outer")

    @property
    def holes(self) -> list[list[HalfEdge]]:
        """The boundaries of its holes, each clockwise."""
        return self._call("Face.holes")

    @property
    def isolated_vertices(self) -> list[Vertex]:
        """The vertices inside it that are on no edge."""
        return self._call("Face.isolated_vertices")

    @property
    def neighbours(self) -> list[Face]:
        """The other faces with which it shares an edge."""
        return self._call("Face.neighbours")

    @property
    def area(self) -> float:
        """Its area; infinite if it reaches infinity."""
        return self._call("Face.area")

    @property
    def bounds(self) -> Bounds:
        """Its tight box `(x0, y0, x1, y1)`, which is infinite where the face is."""
        return self._call("Face.bounds")

    def to_path_data(self, tolerance: float | None = None) -> str:
        """The `d` of an SVG path that fills it. What goes to infinity is cut off at the `view`."""
        return self._call("Face.to_path_data", tolerance)

    def to_region(self) -> Region:
        """Exactly this face as a region. It must not reach infinity."""
        return self.arrangement.region([self])
