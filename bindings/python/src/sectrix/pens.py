"""A fontTools pen that draws into Sectrix. This module needs fontTools."""

from __future__ import annotations

from typing import Any

from fontTools.pens.basePen import BasePen

from ._types import FillRule, Point
from .curve import Curve
from .region import Region


class RegionPen(BasePen):  # type: ignore[misc]
    """Records what is drawn. Components are looked up in `glyph_set`."""

    def __init__(self, glyph_set: Any = None) -> None:
        super().__init__(glyph_set)
        self._verbs: list[str] = []
        self._points: list[Point] = []

    def curve(self) -> Curve:
        """All that was drawn, as one path."""
        return Curve.path("".join(self._verbs), self._points)

    def region(self, rule: FillRule = "nonzero") -> Region:
        """What the contours fill."""
        return Region(self.curve(), rule=rule) if set(self._verbs) - {"M", "Z"} else Region()

    def _record(self, verb: str, *points: Point) -> None:
        self._verbs.append(verb)
        self._points += points

    def _moveTo(self, point: Point) -> None:
        self._record("M", point)

    def _lineTo(self, point: Point) -> None:
        self._record("L", point)

    def _qCurveToOne(self, control: Point, end: Point) -> None:
        self._record("Q", control, end)

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        self._record("C", first, second, end)

    def _closePath(self) -> None:
        self._record("Z")
