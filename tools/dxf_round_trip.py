#!/usr/bin/env python3
"""Checks Sectrix's DXF against the Python package ezdxf, in both directions.

    pip install ezdxf
    tools/dxf_round_trip.py target/release/sectrix
"""
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import ezdxf
from ezdxf.math import Vec3

TOLERANCE = 1e-5
# A bound for the distance from a point to a curve, to first order.
Gap = Callable[[Vec3], float]


def folium(p: Vec3) -> float:
    slope = math.hypot(3 * p.x**2 - 3 * p.y, 3 * p.y**2 - 3 * p.x)
    return min(abs(p.x**3 + p.y**3 - 3 * p.x * p.y) / max(slope, 1e-300), p.magnitude)


def viviani(p: Vec3) -> float:
    return max(abs(p.magnitude - 2), abs(math.hypot(p.x - 1, p.y) - 1))


def circle_or_axis(p: Vec3) -> float:
    return min(abs(p.magnitude - 1), abs(p.y))


CASES: list[tuple[list[str], list[str], Gap]] = [
    (["approximate"], ["x^3 + y^3 = 3xy"], folium),
    (["approximate"], ["x^2 + y^2 + z^2 = 4", "(x - 1)^2 + y^2 = 1"], viviani),
    (["arrange"], ["x^3 + y^3 = 3xy"], folium),
    (["boolean", "intersection"], ["x^2 + y^2 < 1", "y > 0"], circle_or_axis),
]


def run(binary: str, *arguments: str) -> str:
    return subprocess.run([binary, *arguments], check=True, stdout=subprocess.PIPE, text=True).stdout


def expect(holds: bool, message: str) -> None:
    if not holds:
        sys.exit(f"FAIL: {message}")


def check_export(binary: str, path: Path, command: list[str], lines: list[str], gap: Gap) -> None:
    equations = [word for line in lines for word in ("-e", line)]
    run(binary, *command, *equations, "--tolerance", str(TOLERANCE), "-o", str(path))
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    expect(not audit.errors and not audit.fixes, f"the audit says {[e.message for e in audit.errors + audit.fixes]}")
    splines = [entity.construction_tool() for entity in drawing.modelspace().query("SPLINE")]
    expect(all(s.is_rational and s.degree == 2 for s in splines), "a spline is no rational quadratic")
    points = [point for spline in splines for point in spline.approximate(2000)]
    parts = [part for polyline in drawing.modelspace().query("LWPOLYLINE") for part in polyline.virtual_entities()]
    for part in parts:
        is_line = part.dxftype() == "LINE"
        points += [part.dxf.start, part.dxf.start.lerp(part.dxf.end)] if is_line else part.flattening(TOLERANCE)
    expect(bool(points), "nothing is drawn")
    worst = max(map(gap, points))
    expect(worst <= 1.01 * TOLERANCE, f"{command[0]} {lines}: a point is {worst} from the curve")
    print(f"ok   {command[0]} {lines}: clean audit, {len(splines) + len(parts)} pieces, at most {worst:.2g} from the curve")


def check_import(binary: str, path: Path) -> None:
    """A plate with a hole, which a line and a spline cut in three."""
    drawing = ezdxf.new()
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0, 0), (10, 0, 1), (10, 4, 0), (0, 4, 0)], format="xyb", close=True)
    space.add_circle((2, 2), 1)
    space.add_line((5, -1), (5, 5))
    space.add_open_spline([(7, -1), (9, 1), (6, 3), (8, 5)])
    drawing.saveas(path)
    faces = len(json.loads(run(binary, "arrange", str(path), "--json"))["faces"])
    expect(faces == 5, f"the sketch has {faces} faces, not 5")
    print("ok   a sketch from ezdxf has its 5 faces")


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "drawing.dxf"
        for command, lines, gap in CASES:
            check_export(sys.argv[1], path, command, lines, gap)
        check_import(sys.argv[1], path)


if __name__ == "__main__":
    main()
