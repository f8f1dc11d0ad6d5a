"""Questions about one curve: its special points, and the order of points along it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple

from ._host import Native, answer
from ._native import call
from ._types import Bounds, Box, CurveLike, Point, PointLike, Points

if TYPE_CHECKING:
    from .point import ExactPoint


@answer
class Branch(NamedTuple):
    """A real branch through a singular point: the unit tangent of one half, and whether the other leaves that way."""

    tangent: Point
    is_cusp: bool


@answer
class SingularPoint(NamedTuple):
    """A point where a curve is not one smooth branch. `multiplicity` is the lowest order of a non-zero derivative."""

    x: float
    y: float
    point: ExactPoint
    kind: Literal["node", "cusp", "tacnode", "isolated", "ordinary", "other"]
    multiplicity: int
    branches: list[Branch]


@answer
class Extreme(NamedTuple):
    """A smooth point where x or y turns back. `outward` is (0, 1) at a highest point."""

    x: float
    y: float
    point: ExactPoint
    outward: Point


@answer
class Analysis(NamedTuple):
    """The special points of a curve, each list sorted by x and then y. At a flex the curve crosses its tangent."""

    singular: list[SingularPoint]
    flexes: list[ExactPoint]
    extremes: list[Extreme]


@answer
class Component(NamedTuple):
    """A cycle or a chain of convex segments along one branch, with their ends; or an isolated point."""

    is_closed: bool
    joints: list[Point]
    bounds: Bounds


@answer
class Sorted(NamedTuple):
    """The indices of the points on each component in order, and of those that are beyond the reach."""

    components: list[list[int]]
    far: list[int]
    reach: float


@answer
class Walked(NamedTuple):
    """The indices of the points that a walk passed, and whether it came to its stop."""

    order: list[int]
    arrived: bool
    far: list[int]
    reach: float


@answer
class PreparedCurve(Native):
    """A curve, or its part in a box, cut into convex segments once for many questions.

    A point that is given to it need only be near the curve: within `reach`, which by default is a twentieth of the
    size of the curve and the points.

    >>> curve = PreparedCurve("y^2 = x^2 (x + 1)")
    >>> curve.sort_along([(-1, 0), (3, -6), (0, 0)], start=(3, 6), toward=(-1, -1)).order
    [2, 0, 2, 1]
    """

    __slots__ = ()

    def __init__(self, curve: CurveLike, box: Box | None = None) -> None:
        self._handle = call("PreparedCurve.new", curve, box)._handle

    @property
    def components(self) -> list[Component]:
        """The cycles and chains, and then the isolated points. Each keeps to its branch through singular points."""
        return call("PreparedCurve.components", self)

    @property
    def bounds(self) -> Bounds | None:
        """The tight box `(x0, y0, x1, y1)`, which may reach to infinity; `None` if the curve has no point."""
        return call("PreparedCurve.bounds", self)

    def analyze(self) -> Analysis:
        """The singular points, the flexes and the extreme points."""
        return call("PreparedCurve.analyze", self)

    def sort(self, points: Points, *, reach: float | None = None) -> Sorted:
        """Puts each point on the nearest point of the curve, and sorts those of each component."""
        return call("PreparedCurve.sort", self, points, reach)

    def sort_along(
        self,
        points: Points,
        *,
        start: PointLike,
        toward: PointLike,
        stop: PointLike | None = None,
        reach: float | None = None,
    ) -> Walked:
        """Sorts the points that a walk passes. It stays on its branch through nodes, cusps and tacnodes."""
        return call("PreparedCurve.sort_along", self, points, start, toward, stop, reach)

    def connects(self, first: PointLike, second: PointLike, *, reach: float | None = None) -> bool:
        """Whether one component is nearest to both points."""
        return call("PreparedCurve.connects", self, first, second, reach)

    def contains(self, point: PointLike) -> bool:
        """Whether the point is exactly on the curve."""
        return call("PreparedCurve.contains", self, point)

    __contains__ = contains


def analyze(curve: CurveLike, box: Box | None = None) -> Analysis:
    """The singular points, the flexes and the extreme points of a curve.

    >>> analyze("y^2 = x^3").singular[0].kind
    'cusp'
    """
    return PreparedCurve(curve, box).analyze()


def encloses(outline: Iterable[PreparedCurve | CurveLike], point: PointLike) -> bool | None:
    """Whether a point is inside some curves that close up exactly, by parity; `None` if it is on them."""
    return call("encloses", [it if isinstance(it, PreparedCurve) else PreparedCurve(it) for it in outline], point)
