"""Areas of the plane: Booleans, offsets and strokes."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from ._files import contents, warn, write
from ._geo import polygons_of
from ._host import Native, answer, in_order, restore
from ._native import call
from ._types import Bounds, Box, Cap, CurveLike, Curves, File, FillRule, Join, Matrix, PointLike, RegionLike
from .errors import InputError
from .items import Items
from .pieces import Piece, Rounding, Shape
from .scene import Page, Reading, Repair, Scene

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .curve import Curve


@answer
class Region(Native):
    """An exact area of the plane, which never changes. `|`, `&`, `-` and `^` combine regions.

    It is made from the text of a scene, an SVG picture or a DXF drawing, from a `Scene`, from a SymPy inequality, from
    Shapely's or GeoJSON's polygons, or from a path that is filled by `rule`. With no source it is empty. Nothing is
    rounded until contours or a file are asked for; those calls take the keywords of `Rounding`.

    >>> part = Region("polygon (-2, -2) (2, -2) (2, 2) (-2, 2)") - Region("x^2 + y^2 < 1")
    >>> round(part.area, 6), len(part.contours())
    (12.858407, 2)
    """

    __slots__ = ()

    def __init__(self, source: RegionLike | None = None, *, rule: FillRule | None = None) -> None:
        self._handle = call("Region.new", _operand(source), rule)._handle

    @staticmethod
    def read(file: File, *, tolerance: float | None = None, **reading: Unpack[Reading]) -> Region:
        """What a file fills or encloses. The tolerance is for strokes; the other keywords are those of `Reading`."""
        with contents(file) as data:
            region: Region = call("Region.new", Scene(data, **reading), None, tolerance)
        warn(region.warnings)
        return region

    @staticmethod
    def enclosed(curves: Curves) -> Region:
        """What some line work encloses, as the lines of a DXF file do."""
        return call("Region.enclosed", curves)

    @staticmethod
    def from_glyph(glyph: Any, glyph_set: Any = None) -> Region:
        """What a fontTools glyph fills, or anything else with `draw(pen)`. Components are looked up in the set."""
        from .pens import RegionPen

        pen = RegionPen(getattr(glyph, "glyphSet", None) if glyph_set is None else glyph_set)
        glyph.draw(pen)
        return pen.region()

    def union(self, *others: RegionLike) -> Region:
        """What is in any of them. To unite many, one call is much faster than many."""
        return _boolean("union", self, *others)

    def intersection(self, *others: RegionLike) -> Region:
        """What is in all of them."""
        return _boolean("intersection", self, *others)

    def difference(self, *others: RegionLike) -> Region:
        """What is in this one and in no other."""
        return _boolean("difference", self, *others)

    def xor(self, *others: RegionLike) -> Region:
        """What is in an odd number of them."""
        return _boolean("xor", self, *others)

    __or__, __and__, __sub__, __xor__ = union, intersection, difference, xor

    def offset(
        self, distance: float, *, join: Join = "round", miter_limit: float | None = None, tolerance: float | None = None
    ) -> Region:
        """The region grown by a distance, or shrunk if that is negative. Lines and circular arcs stay such."""
        return call("Region.offset", self, distance, join, miter_limit, tolerance)

    def transformed(self, matrix: Matrix) -> Region:
        """Exactly its image under a `Transform`, or the six numbers of one."""
        return call("Region.transformed", self, matrix)

    def on_page(self, page: Page) -> Region:
        """The same coordinates, to be written on another page."""
        return call("Region.on_page", self, page)

    def clip(self, path: CurveLike) -> list[list[Piece]]:
        """The stretches of a path that are in the region or on its border, in the order of the path."""
        return call("Region.clip", self, path)

    def contains(self, point: PointLike) -> bool:
        """Whether a point is inside, exactly."""
        return call("Region.contains", self, point)

    __contains__ = contains

    @property
    def area(self) -> float:
        """The area, in which an overlap counts once."""
        return call("Region.area", self)

    @property
    def bounds(self) -> Bounds | None:
        """The tight box `(x0, y0, x1, y1)`; `None` if the region is empty."""
        return call("Region.bounds", self)

    @property
    def is_empty(self) -> bool:
        """Whether it has no area at all, exactly."""
        return self.bounds is None

    @property
    def boundary(self) -> Curve | None:
        """Exactly its border, with the region on the left; `None` if it is empty."""
        return call("Region.boundary", self)

    @property
    def page(self) -> Page:
        """The frame of the first drawing that it was made from."""
        return call("Region.page", self)

    @property
    def repairs(self) -> list[Repair]:
        """What repair changed in the drawings that it was made from."""
        return call("Region.repairs", self)

    @property
    def warnings(self) -> list[str]:
        """What was skipped or assumed in the drawings that it was made from."""
        return call("Region.warnings", self)

    def contours(self, **rounding: Unpack[Rounding]) -> Items[Items[Piece]]:
        """The closed contours, with the region on their left, taking the y axis to point up."""
        return call("Region.contours", self, in_order(Rounding, rounding))

    def shapes(self, **rounding: Unpack[Rounding]) -> Items[Shape]:
        """The contours, as parts with their holes."""
        return call("Region.shapes", self, in_order(Rounding, rounding))

    def draw(self, pen: Any, **rounding: Unpack[Rounding]) -> None:
        """Draws into a fontTools pen. For TrueType, give `pieces="quadratics", clockwise=True, grid=1`."""
        if rounding.setdefault("pieces", "cubics") not in ("cubics", "quadratics", "lines"):
            raise InputError("a pen takes only cubics, quadratics or lines")
        for contour in map(list, self.contours(**rounding)):
            pen.moveTo(contour[0].points[0])
            # Closing draws the last line.
            for piece in contour[:-1] if len(contour[-1].points) == 2 else contour:
                getattr(pen, ("lineTo", "qCurveTo", "curveTo")[len(piece.points) - 2])(*piece.points[1:])
            pen.closePath()

    def to_geojson(self, **rounding: Unpack[Rounding]) -> dict[str, Any]:
        """A `MultiPolygon` within the tolerance."""
        return {"type": "MultiPolygon", "coordinates": call("Region.to_polygons", self, in_order(Rounding, rounding))}

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self.to_geojson()

    def to_shapely(self, **rounding: Unpack[Rounding]) -> Any:
        """A valid `shapely.MultiPolygon` within the tolerance."""
        from shapely.geometry import shape

        return shape(self.to_geojson(**rounding))

    def to_path_data(self, **rounding: Unpack[Rounding]) -> str:
        """The `d` of an SVG path, which fills the same by either rule."""
        return call("Region.to_path_data", self, in_order(Rounding, rounding))

    def to_svg(self, **rounding: Unpack[Rounding]) -> str:
        """An SVG file, at the size and the place of its source."""
        return call("Region.to_svg", self, in_order(Rounding, rounding))

    def to_dxf(self, **rounding: Unpack[Rounding]) -> str:
        """A DXF file, in which circles and arcs stay circles and arcs."""
        return call("Region.to_dxf", self, in_order(Rounding, rounding))

    def to_json(self, **rounding: Unpack[Rounding]) -> str:
        """What `sectrix boolean --json` prints."""
        return call("Region.to_json", self, in_order(Rounding, rounding))

    def to_text(self) -> str:
        """A scene that reads back as exactly this region."""
        return call("Region.to_text", self)

    def write(self, path: str | os.PathLike[str], **rounding: Unpack[Rounding]) -> None:
        """Writes an `.svg`, `.dxf` or `.json` file, or the exact region as `.curves`."""
        rounded = {".svg": self.to_svg, ".dxf": self.to_dxf, ".json": self.to_json}
        write(path, {**{name: partial(make, **rounding) for name, make in rounded.items()}, ".curves": self.to_text})

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_svg()
        except InputError:
            return None

    def __copy__(self) -> Region:
        return self

    def __deepcopy__(self, _: object) -> Region:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, ("Region.restore", call("Region.save", self))


def _operand(source: RegionLike | None) -> object:
    is_geometry = isinstance(source, dict) or (not isinstance(source, Native) and hasattr(source, "__geo_interface__"))
    return call("Region.polygons", polygons_of(source)) if is_geometry else source


def _boolean(operation: str, *regions: RegionLike) -> Region:
    return call("boolean", operation, [it if type(it) is Region else _operand(it) for it in regions])


def union(regions: Iterable[RegionLike]) -> Region:
    """What is in any of the regions, in one computation."""
    if isinstance(regions, str):
        raise TypeError("expected a list of regions; `Region(text)` unites the shapes of one text")
    return _boolean("union", *regions)


def stroke(
    curves: Curves,
    width: float,
    *,
    cap: Cap = "round",
    join: Join = "round",
    miter_limit: float | None = None,
    dashes: Iterable[float] = (),
    dash_offset: float = 0,
    pen_transform: Iterable[float] | None = None,
    box: Box | None = None,
    tolerance: float | None = None,
) -> Region:
    """What a pen paints along some curves. Caps, joins and dashes are SVG's; `pen_transform` stretches the pen alone.

    >>> round(stroke("segment (0, 0) (10, 0)", 2, cap="butt").area, 9)
    20.0
    """
    return call("stroke", curves, width, cap, join, miter_limit, dashes, dash_offset, pen_transform, box, tolerance)
