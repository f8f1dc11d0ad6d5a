"""Scene files, SVG pictures and DXF drawings, and their repair."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

from ._files import contents, warn
from ._host import Native, answer, in_order, restore
from ._native import call
from ._types import Bounds, Curves, File

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .curve import Curve


@answer
class Repair(NamedTuple):
    """A place where a curve was moved, and how far."""

    x: float
    y: float
    gap: float


@answer
class Repaired(NamedTuple):
    """Some curves after repair, what it changed, and the widest small gap that a loose end still has."""

    curves: list[Curve]
    repairs: list[Repair]
    widest_gap: Repair | None


@answer
class Page(Native):
    """The page, the units and the direction of y of a drawing. A result is written on the page of its source."""

    __slots__ = ()

    def __init__(self, *, is_y_down: bool = False) -> None:
        self._handle = call("Page.new", is_y_down)._handle

    @property
    def is_y_down(self) -> bool:
        """Whether the y axis points down, as it does in SVG."""
        return call("Page.is_y_down", self)

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, ("Page.restore", call("Page.save", self))


class Reading(TypedDict, total=False):
    """The keywords that say how a file is read."""

    snap: float | None
    """Joins each loose end to an end or a curve within this. The default is 0, or for DXF 1e-6 of the diagonal."""
    layers: Sequence[str]
    """The only ones to read; `"*"` stands for all, hidden ones too."""
    strokes: bool
    """Whether the strokes of an SVG picture count as paint."""
    page: Page | None
    """The frame to bring a drawing to, in place of its own."""


@answer
class Scene(Native):
    """The curves of a scene text, an SVG picture or a DXF drawing. It takes the keywords of `Reading`.

    >>> Scene('<svg><circle id="dot" r="2"/></svg>').curves[0].name
    'dot'
    """

    __slots__ = ()

    def __init__(self, text: str | bytes, **reading: Unpack[Reading]) -> None:
        self._handle = call("Scene.new", text, *in_order(Reading, reading))._handle

    @staticmethod
    def read(file: File, **reading: Unpack[Reading]) -> Scene:
        """Reads a file by its path, or an open one. Its warnings are issued as `DrawingWarning`."""
        with contents(file) as data:
            scene = Scene(data, **reading)
        warn(scene.warnings)
        return scene

    @property
    def curves(self) -> list[Curve]:
        """The plane curves, in the order of the file."""
        return call("Scene.curves", self)

    @property
    def box(self) -> Bounds | None:
        """Its `box` line, in floats."""
        return call("Scene.box", self)

    @property
    def page(self) -> Page:
        """The frame that the coordinates are in."""
        return call("Scene.page", self)

    @property
    def layers(self) -> list[str]:
        """The names of the drawing's layers, be they read or not."""
        return call("Scene.layers", self)

    @property
    def warnings(self) -> list[str]:
        """What was skipped or assumed."""
        return call("Scene.warnings", self)

    @property
    def repairs(self) -> list[Repair]:
        """What repair has changed."""
        return call("Scene.repairs", self)


def repair(curves: Curves, snap: float) -> Repaired:
    """Joins each loose end to an end or a curve within `snap`. Nothing moves further, and arcs stay arcs."""
    return call("repair", curves, snap)
