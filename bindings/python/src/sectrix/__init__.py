"""Exact arrangements, Booleans and offsets of implicit, rational and Bézier plane curves.

- Put curves in an `Arrangement`, to walk their vertices, edges and faces and to locate points.
- Combine, offset, read and write a `Region`; `stroke` curves to make one.
- Find common points with `intersect`, and singular points and flexes with `analyze`.
- Sort points along a `PreparedCurve`, fit conic splines with `approximate`, and get the quadtree from `cells`.

Wherever a curve or a region is taken, so is its text, such as `"x^2 + y^2 < 1"`. Bad input raises `InputError`.
"""

from ._native import VERSION
from .arrangement import Arrangement, Contents, FaceChange, Nearest
from .control import Control, Phase, Stats
from .curve import ControlPolygon, Curve, Term
from .errors import CancelledError, DrawingWarning, Error, InputError, InternalError, LimitError, TimedOutError
from .intersection import Intersection, Intersections, Overlap, intersect, intersects, self_intersections
from .items import Items
from .parts import CurveId, Edge, EdgeCurve, Face, HalfEdge, Vertex
from .pieces import Piece, Rounding, Shape, Source
from .point import ExactPoint, read_points
from .prepared import (
    Analysis,
    Branch,
    Component,
    Extreme,
    PreparedCurve,
    SingularPoint,
    Sorted,
    Walked,
    analyze,
    encloses,
)
from .quadtree import Cell, cells
from .region import Region, stroke, union
from .scene import Page, Reading, Repair, Repaired, Scene, repair
from .spline import Approximation, BSpline, Spline, approximate
from .transform import Transform

__version__ = VERSION

__all__ = [
    "Analysis",
    "Approximation",
    "Arrangement",
    "BSpline",
    "Branch",
    "CancelledError",
    "Cell",
    "Component",
    "Contents",
    "Control",
    "ControlPolygon",
    "Curve",
    "CurveId",
    "DrawingWarning",
    "Edge",
    "EdgeCurve",
    "Error",
    "ExactPoint",
    "Extreme",
    "Face",
    "FaceChange",
    "HalfEdge",
    "InputError",
    "InternalError",
    "Intersection",
    "Intersections",
    "Items",
    "LimitError",
    "Nearest",
    "Overlap",
    "Page",
    "Phase",
    "Piece",
    "PreparedCurve",
    "Reading",
    "Region",
    "Repair",
    "Repaired",
    "Rounding",
    "Scene",
    "Shape",
    "SingularPoint",
    "Sorted",
    "Source",
    "Spline",
    "Stats",
    "Term",
    "TimedOutError",
    "Transform",
    "Vertex",
    "Walked",
    "analyze",
    "approximate",
    "cells",
    "encloses",
    "intersect",
    "intersects",
    "read_points",
    "repair",
    "self_intersections",
    "stroke",
    "union",
]
