#!/usr/bin/env python3
"""Times the repair of large DXF drawings beside their arrangement, on one thread.

    tools/repair_speed.py target/release/sectrix [ENTITIES]...
"""
import math
import random
import re
import subprocess
import sys
from collections.abc import Callable, Iterator

RUNS = 3
Drawing = Callable[[int], Iterator[str]]


def line(a: complex, b: complex, digits: int = 9) -> str:
    return f"0 LINE 10 {a.real:.{digits}f} 20 {a.imag:.{digits}f} 11 {b.real:.{digits}f} 21 {b.imag:.{digits}f}"


def jitter(point: complex) -> complex:
    return point + complex(random.uniform(-1e-6, 1e-6), random.uniform(-1e-6, 1e-6))


def cells(count: int) -> Iterator[complex]:
    side = math.isqrt(count - 1) + 1
    return (complex(10 * (k % side), 10 * (k // side)) for k in range(count))


def slots(count: int) -> Iterator[str]:
    """Turned slots of two lines and two arcs, as CAD programs save them."""
    for centre in cells(count // 4):
        degrees = round(random.uniform(0, 180), 3)
        way = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
        for sign, start in ((1, degrees - 90), (-1, degrees + 90)):
            end = centre + 2 * sign * way
            yield f"0 ARC 10 {end.real:.9f} 20 {end.imag:.9f} 40 1.5 50 {start:.3f} 51 {start + 180:.3f}"
            yield line(centre + (1.5j * sign - 2) * way, centre + (1.5j * sign + 2) * way)


def grid(count: int) -> Iterator[str]:
    """Every end misses its three neighbours."""
    return (line(jitter(corner), jitter(corner + step)) for corner in cells(count // 2) for step in (10, 10j))


def ladder(count: int) -> Iterator[str]:
    """Long slanted rungs, whose boxes all overlap, and which stop short of two rails."""
    yield from (line(complex(0, y), complex(2 * count, y)) for y in (0, count))
    yield from (line(jitter(k), jitter(complex(k + count, count))) for k in range(1, count - 1))


def milliseconds(binary: str, text: str) -> tuple[float, float]:
    """Of the repair, and of all the phases of the arrangement."""
    command = [binary, "arrange", "-", "--threads", "1", "--stats"]
    report = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stderr
    times = {name: float(time) for name, time in re.findall(r"(\w+) ([\d.]+)", report.split("milliseconds:")[1])}
    return times["repair"], sum(times.values()) - times["repair"] - times["total"]


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print("| drawing | entities | repair, ms | arrangement, ms | ratio |\n|---|--:|--:|--:|--:|")
    drawings: list[Drawing] = [slots, grid, ladder]
    for drawing in drawings:
        for count in map(int, sys.argv[2:] or ["10000", "100000"]):
            random.seed(1)
            text = "\n".join(f"0 SECTION 2 ENTITIES {' '.join(drawing(count))} 0 ENDSEC 0 EOF".split())
            repair, arrangement = map(min, zip(*(milliseconds(sys.argv[1], text) for _ in range(RUNS))))
            print(f"| {drawing.__name__} | {count:,} | {repair:.0f} | {arrangement:.0f} | {repair / arrangement:.2f} |")


if __name__ == "__main__":
    main()
