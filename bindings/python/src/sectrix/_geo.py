"""Geometries that describe themselves in GeoJSON, as Shapely's do."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ._native import call
from .errors import InputError


def _simple(geometry: Any) -> Iterator[tuple[str, Any]]:
    """The type and the coordinates of each point, line and polygon."""
    geometry = getattr(geometry, "__geo_interface__", geometry) or {"geometries": []}
    if members := {"geometry", "geometries", "features"} & geometry.keys():
        inner = geometry[members.pop()]
        for member in inner if isinstance(inner, list | tuple) else [inner]:
            yield from _simple(member)
    elif "coordinates" not in geometry or "type" not in geometry:
        raise InputError("expected a GeoJSON geometry, with a type and coordinates")
    else:
        kind, coordinates = geometry["type"], geometry["coordinates"]
        for part in coordinates if kind.startswith("Multi") else [coordinates]:
            if len(part) > 0:
                yield kind.removeprefix("Multi"), part


def _level(line: Any) -> Any:
    """Without the third coordinate."""
    return [point[:2] for point in line] if len(line) > 0 and len(line[0]) > 2 else line


def polygons_of(geometry: Any) -> list[Any]:
    polygons = []
    for kind, rings in _simple(geometry):
        if kind != "Polygon":
            raise InputError(f"a {kind} has no inside; give a polygon, or stroke it")
        polygons.append([_level(ring) for ring in rings])
    return polygons


def lines_of(geometry: Any) -> object:
    """A curve for each line and ring; a single point as its coordinates."""
    parts = list(_simple(geometry))
    if [kind for kind, _ in parts] == ["Point"]:
        return parts[0][1][:2]
    curves = []
    for kind, part in parts:
        if kind == "Point":
            curves.append(call("Curve.point", part[:2]))
        else:
            curves += [call("Curve.polyline", _level(line)) for line in (part if kind == "Polygon" else [part])]
    return curves[0] if len(curves) == 1 else curves
