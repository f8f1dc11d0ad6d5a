"""Scenes of any size in which the boxes of the curves overlap, or the curves pass through one point."""

import math
from collections.abc import Callable, Iterable, Iterator

Family = Callable[[int], Iterable[str]]


def line(kind: str, *points: tuple[int, int]) -> str:
    return kind + "".join(f" ({x}, {y})" for x, y in points)


def polar(radius: float, turns: float) -> tuple[int, int]:
    return round(radius * math.cos(math.tau * turns)), round(radius * math.sin(math.tau * turns))


def diagonals(count: int) -> Iterator[str]:
    return (line("segment", (k, 0), (k + 2 * count, 2 * count)) for k in range(count))


def star(count: int) -> Iterator[str]:
    ends = (polar(1e7, k / (2 * count)) for k in range(count))
    return (line("segment", (x, y), (1 - x, 1 - y)) for x, y in ends)


def squares(count: int) -> Iterator[str]:
    return (line("polygon", (-k, -k), (k, -k), (k, k), (-k, k)) for k in range(1, count + 1))


def circles(count: int) -> Iterator[str]:
    return (f"(x - {k % 3})^2 + (y - {k % 5})^2 = {10 * k}^2" for k in range(1, count + 1))


def spiral(count: int) -> Iterator[str]:
    yield line("polyline", *(polar(10_000 + 10 * k, k / 24) for k in range(count + 1)))


def arches(count: int) -> Iterator[str]:
    return (line("bezier", (0, 0), (3 * count, 4 * count + k), (6 * count, 7 * count)) for k in range(count))


# Each family with the smaller of its two sizes.
FAMILIES: dict[str, tuple[Family, int]] = {
    "parallel diagonals": (diagonals, 10_000),
    "segments through one point": (star, 10_000),
    "nested squares": (squares, 10_000),
    "nested circles, as equations": (circles, 2_000),
    "pieces of a spiral": (spiral, 10_000),
    "parabolas between two points": (arches, 10_000),
}
