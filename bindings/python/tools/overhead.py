"""Times calls on 10,000 pieces in the installed package and in Rust, by turns, and prints the least of each."""

import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import sectrix
from sectrix import Curve, Region

RUNS = 9

angles = np.linspace(0, 2 * np.pi, 5000, endpoint=False)
radii = 1000 + np.random.default_rng(1).uniform(-3, 3, (2, 5000))
rings = [np.column_stack([r * np.cos(angles) + 2 * k, r * np.sin(angles)]) for k, r in enumerate(radii)]
points = np.concatenate(rings)
beside = points + np.array([0.25, 0])
segments = [Curve.polyline(pair) for pair in zip(points, np.roll(points, -3, axis=0), strict=True)]
first, second = (Region(Curve.polygon(ring)) for ring in rings)
plan, circle = sectrix.Arrangement(segments), sectrix.PreparedCurve("x^2 + y^2 = 1000000")

CALLS: dict[str, Callable[[], object]] = {
    "arrange": lambda: sectrix.Arrangement(segments),
    "locate": lambda: plan.locate_all(beside),
    "intersect": lambda: sectrix.intersect(segments),
    "sort": lambda: circle.sort(points),
    "union": lambda: first | second,
    "union from arrays": lambda: sectrix.union(map(Curve.polygon, rings)),
    "union and contours": lambda: (first | second).contours(),
    "union, and every piece read": lambda: sum(len(p.points) for ring in (first | second).contours() for p in ring),
    "offset": lambda: first.offset(0.5),
}


def seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    _answer = call()
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as folder:
    np.savetxt(file := Path(folder, "points.txt"), points)
    command = ["cargo", "run", "--quiet", "--release", "--example", "overhead", "--", str(file)]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, cwd=Path(__file__).parent, stdin=pipe, stdout=pipe, text=True) as rust:
        assert rust.stdin and rust.stdout
        print("| call | Rust, ms | Python, ms | ratio |\n|---|--:|--:|--:|")
        for name, call in CALLS.items():
            runs = []
            for _ in range(RUNS):
                print(name, file=rust.stdin, flush=True)
                runs.append((float(rust.stdout.readline()), seconds(call)))
            native, own = (1000 * min(times) for times in zip(*runs, strict=True))
            print(f"| {name} | {native:.1f} | {own:.1f} | {own / native:.2f} |", flush=True)
