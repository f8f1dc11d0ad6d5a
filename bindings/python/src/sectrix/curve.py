"""Curves of every kind."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ._host import Native, answer
from ._native import call
from ._types import Box, CurveLike, Matrix, Number, PointLike, Points
from .point import ExactPoint, fraction

if TYPE_CHECKING:
    from .pieces import Piece
    from .prepared import SingularPoint


@answer
class Term(NamedTuple):
    """The term of a polynomial with xⁱyʲ."""

    i: int
    j: int
    coefficient: Fraction


@answer
class ControlPolygon(NamedTuple):
    """The exact data of one piece of a path."""

    points: list[ExactPoint]
    weights: list[Fraction]
    starts_contour: bool


@answer
class Curve(Native):
    """A set of points in the plane, from a line of a scene, a SymPy equation, a Shapely line or a static method.

    A float is the exact number that it holds: `0.1` is not one tenth, but `Fraction(1, 10)` and `"0.1"` are.
    `str` gives a line that reads back equal.

    >>> print(Curve.bezier([(0, 0), (1, 2), (Fraction(7, 3), 0)]))
    bezier (0, 0) (1, 2) (7/3, 0)
    """

    __slots__ = ()

    def __init__(self, source: CurveLike) -> None:
        self._handle = call("Curve.new", source)._handle

    @staticmethod
    def point(point: PointLike) -> Curve:
        """A single point."""
        return call("Curve.point", point)

    @staticmethod
    def segment(start: PointLike, end: PointLike) -> Curve:
        """The straight piece between two points."""
        return call("Curve.polyline", (start, end))

    @staticmethod
    def polyline(points: Points) -> Curve:
        """The segments from each point to the next."""
        return call("Curve.polyline", points)

    @staticmethod
    def polygon(points: Points) -> Curve:
        """The segments from each point to the next, and back to the first."""
        return call("Curve.polygon", points)

    @staticmethod
    def bezier(points: Points, weights: Iterable[Number] | None = None) -> Curve:
        """A Bézier curve of degree at most 64, which is rational if it has one positive weight a point."""
        return call("Curve.bezier", points, weights)

    @staticmethod
    def nurbs(degree: int, knots: Iterable[Number], points: Points, weights: Iterable[Number] | None = None) -> Curve:
        """A B-spline, with `degree + 1` more knots than points. They need not be clamped."""
        return call("Curve.nurbs", degree, knots, points, weights)

    @staticmethod
    def path(verbs: str, points: Points) -> Curve:
        """A path from SVG's letters `M`, `L`, `Q`, `C` and `Z`, and all their points in a row, as floats."""
        return call("Curve.path", verbs, points)

    @staticmethod
    def circle(centre: PointLike, radius: Number) -> Curve:
        """Exactly a circle, as a closed path."""
        return call("Curve.circle", centre, radius)

    @staticmethod
    def arc(start: PointLike, through: PointLike, end: PointLike) -> Curve:
        """The arc of a circle through three points."""
        return call("Curve.arc", start, through, end)

    @staticmethod
    def implicit(coefficients: Iterable[Iterable[Number]]) -> Curve:
        """The zeros of the sum of `coefficients[i][j] * x**i * y**j`, as in NumPy's `polyval2d`."""
        return call("Curve.implicit", coefficients)

    @staticmethod
    def bernstein_box(corners: Points, rows: Iterable[Iterable[Number]]) -> Curve:
        """The zeros of a Bernstein form in a closed box. Entry i of row j is the coefficient of Bᵢ(x)·Bⱼ(y)."""
        return call("Curve.bernstein_box", corners, rows)

    @staticmethod
    def bernstein_triangle(corners: Points, rows: Iterable[Iterable[Number]]) -> Curve:
        """The zeros of a Bernstein form in a closed triangle. Entry j of row k is that of uⁱvʲwᵏ, for i = n − j − k."""
        return call("Curve.bernstein_triangle", corners, rows)

    @property
    def name(self) -> str | None:
        """The name that it was given."""
        return call("Curve.name", self)

    @property
    def kind(self) -> Literal["implicit", "path", "trimmed", "patch"]:
        """How it is given."""
        return call("Curve.kind", self)

    @property
    def degree(self) -> int:
        """That of its equation, or the highest among its pieces."""
        return call("Curve.degree", self)

    def terms(self) -> list[Term] | None:
        """The polynomial of an equation, an edge or a patch, scaled to whole coefficients."""
        terms = call("Curve.terms", self)
        return terms and [Term(i, j, fraction(text)) for i, j, text in terms]

    def bernstein_coefficients(self) -> list[list[Fraction]] | None:
        """The rows of a patch."""
        rows = call("Curve.bernstein_coefficients", self)
        return rows and [list(map(fraction, row)) for row in rows]

    def patch_corners(self) -> list[ExactPoint] | None:
        """The corners of a patch, in their order around it."""
        return call("Curve.patch_corners", self)

    def control_points(self) -> list[ControlPolygon]:
        """The exact pieces of a path; for a trimmed curve, those that it is cut from."""
        return [it._replace(weights=list(map(fraction, it.weights))) for it in call("Curve.control_points", self)]

    def pieces(self) -> list[Piece]:
        """The pieces of a path in floats; none for other kinds."""
        return call("Curve.pieces", self)

    def named(self, name: str) -> Curve:
        """The same curve under a name."""
        return call("Curve.named", self, name)

    def transformed(self, matrix: Matrix) -> Curve:
        """Exactly its image under a `Transform`, or the six numbers of one."""
        return call("Curve.transformed", self, matrix)

    def edge(self, start: PointLike, toward: PointLike, end: PointLike) -> Curve:
        """The part of an implicit curve that leaves `start` in the sense closest to `toward`, and stops at `end`."""
        return call("Curve.edge", self, start, toward, end)

    def split(self, points: Points) -> list[Curve]:
        """Its exact parts between some points of it."""
        return call("Curve.split", self, points)

    def singular_points(self, box: Box | None = None) -> list[SingularPoint]:
        """Those of `analyze`, without the cost of the flexes."""
        return call("Curve.singular_points", self, box)

    def silhouette(self, eye: PointLike, box: Box | None = None) -> list[ExactPoint]:
        """The smooth points whose tangents pass through the eye."""
        return call("Curve.silhouette", self, eye, box)

    def points_with_tangent(self, direction: PointLike, box: Box | None = None) -> list[ExactPoint]:
        """The smooth points whose tangents have this direction."""
        return call("Curve.points_with_tangent", self, direction, box)

    def polar(self, pole: PointLike) -> Curve | None:
        """The first polar of an equation; `None` if that is a constant."""
        return call("Curve.polar", self, pole)

    def polar_toward(self, direction: PointLike) -> Curve | None:
        """The polar with respect to a point at infinity."""
        return call("Curve.polar_toward", self, direction)

    def hessian(self) -> Curve | None:
        """The Hessian of an equation, which passes through its singular points and flexes; `None` if a constant."""
        return call("Curve.hessian", self)

    def __eq__(self, other: object) -> bool:
        return call("Curve.equals", self, other) if isinstance(other, Curve) else NotImplemented

    def __hash__(self) -> int:
        return hash(str(self))

    def __str__(self) -> str:
        return call("Curve.text", self)

    def __repr__(self) -> str:
        return f"Curve({str(self)!r})"

    def _repr_svg_(self) -> str:
        return call("Arrangement.new", self).to_svg()

    def __reduce__(self) -> tuple[Any, ...]:
        return Curve, (str(self),)
