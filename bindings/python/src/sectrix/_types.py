"""What the calls take and give, for type checkers."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import IO, TYPE_CHECKING, Any, Literal, Protocol, SupportsFloat, TypeAlias

if TYPE_CHECKING:
    from .curve import Curve
    from .parts import Vertex
    from .region import Region
    from .scene import Scene
    from .transform import Transform


class Expression(Protocol):
    """A SymPy expression, equation or inequality in x and y."""

    @property
    def free_symbols(self) -> Any: ...


class Geometry(Protocol):
    """A Shapely geometry, or anything else that describes itself in GeoJSON."""

    @property
    def __geo_interface__(self) -> Any: ...


Point: TypeAlias = tuple[float, float]
Bounds: TypeAlias = tuple[float, float, float, float]

Number: TypeAlias = SupportsFloat | str
PointLike: TypeAlias = "Iterable[Number] | complex | Vertex | Geometry"
Points: TypeAlias = "Iterable[PointLike]"
Box: TypeAlias = "Iterable[Number] | Points"
Matrix: TypeAlias = "Transform | Iterable[Number]"
CurveLike: TypeAlias = "Curve | str | Expression | Geometry"
Curves: TypeAlias = "CurveLike | Scene | Iterable[CurveLike | Scene]"
RegionLike: TypeAlias = "Region | Scene | CurveLike | dict[str, Any]"
File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

FillRule: TypeAlias = Literal["nonzero", "evenodd"]
Join: TypeAlias = Literal["round", "miter", "bevel"]
Cap: TypeAlias = Literal["round", "butt", "square"]
