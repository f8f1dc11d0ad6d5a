"""Measures Sectrix beside its peers, and writes the tables of docs/performance.md.

    python3 tools/performance [SECTION]...
"""
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import geometric_mean

import crowds
import scenes
from plot import time_against_degree
from runners import ROOT, WORK, Run, cargo, cgal, once, scratch, sectrix

PAGE = ROOT / "docs/performance.md"
FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf")
GENERIC = ["degree-10", "degree-15", "degree-20", "degree-12-wide-coefficients", "2-of-degree-12", "6-of-degree-6",
           "15-of-degree-3", "30-of-degree-2", "120-ellipses"]


def table(header: str, rows: Iterable[Sequence[object]]) -> str:
    lines = [header.split(", "), ["---", *["--:"] * header.count(", ")], *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def duration(run: Run) -> str:
    if run.failure:
        return f"> {run.seconds:g} s" if run.failure == "stopped" else run.failure
    return f"{run.seconds * 1e3:.1f} ms" if run.seconds < 1 else f"{run.seconds:.2f} s"


def beside_cgal(files: Iterable[Path], cap: float, shown: int | None = None) -> str:
    """With `shown`, only that many of the rows: those where the lead is least."""
    runs = [(file.stem, sectrix(file), cgal(file, cap)) for file in files]
    assert all(theirs.faces in (None, ours.faces) for _, ours, theirs in runs), "the numbers of faces differ"
    ratios = {name: theirs.seconds / ours.seconds for name, ours, theirs in runs}
    listed = sorted(runs, key=lambda run: ratios[run[0]])[:shown] if shown else runs
    rows = [[name, duration(ours), duration(theirs), "> " * bool(theirs.failure) + f"{ratios[name]:,.1f}x"] for name, ours, theirs in listed]
    if all(ratios.values()):
        rows.append([f"**geometric mean of all {len(runs)}**", "", "", f"**{geometric_mean(ratios.values()):,.0f}x**"])
    return table("scene, Sectrix, CGAL, ratio", rows)


def degree() -> str:
    rows, series = [], {"Sectrix": [], "CGAL": []}
    for n in (10, 15, 20, 30, 40, 60, 100, 150, 200):
        file = scratch(f"degree-{n}.curves", scenes.dense(n))
        ours, theirs = sectrix(file), cgal(file, 20) if n <= 15 else None
        rows.append([n, ours.faces, duration(ours), re.findall(r"resultants: (\d+)", ours.stats)[0], duration(theirs) if theirs else ""])
        series["Sectrix"].append((n, ours.seconds))
        series["CGAL"] += [(n, theirs.seconds)] if theirs and not theirs.failure else []
    (ROOT / "docs/images/time-by-degree.svg").write_text(time_against_degree(series))
    return table("degree, faces, Sectrix, resultants, CGAL", rows)


def in_turns(rounds: int, jobs: Sequence[tuple[Path, int]]) -> list[Run]:
    """The median run of each scene with its threads. Taking turns gives all the same share of the machine's slow spells."""
    runs = zip(*([once(file, threads) for file, threads in jobs] for _ in range(rounds)))
    return [sorted(own, key=lambda run: run.seconds)[rounds // 2] for own in runs]


def size() -> str:
    rows = []
    for kind, degree, count in (("segments", 1, 100_000), ("segments", 1, 1_000_000), ("cubics", 3, 100_000), ("cubics", 3, 1_000_000)):
        with ProcessPoolExecutor(1) as other:
            # A child's peak memory starts at that of this script, so the text is made elsewhere.
            run = sectrix(other.submit(scratch_scattered, count, degree).result())
        rows.append([f"{count:,} {kind}", f"{run.edges:,}", duration(run), f"{run.seconds / run.vertices * 1e6:.2f} µs", f"{run.peak_bytes // run.edges} B"])
    return table("scene, edges, time, time a vertex, peak memory an edge", rows)


def scratch_scattered(count: int, degree: int) -> Path:
    return scratch("scattered.curves", scenes.scattered(count, degree))


def growth() -> str:
    rows = []
    for name, (family, count) in crowds.FAMILIES.items():
        small, large = (sectrix(scratch("crowd.curves", "\n".join(family(n)))) for n in (count, 10 * count))
        rows.append([name, f"{count:,}", duration(small), duration(large), f"{large.seconds / small.seconds:.1f}x"])
    return table("scene, n, time for n, time for 10n, growth", rows)


def threads() -> str:
    rows = []
    for name, text in (("100,000 cubics", scenes.scattered(100_000, 3)), ("20,000 ellipses", scenes.ellipses(20_000)),
                       ("one curve of degree 100", scenes.dense(100))):
        file = scratch("threads.curves", text)
        one, two = in_turns(3, [(file, 1), (file, 2)])
        rows.append([name, duration(one), duration(two), f"{one.seconds / two.seconds:.2f}x"])
    return table("scene, one thread, two threads, ratio", rows)


def robustness() -> str:
    rows = []
    for name, curve, faces in scenes.hard_families():
        file = scratch("hard.curves", str(curve))
        verdict = lambda run: duration(run) if run.failure else f"{'right' if run.faces == faces else 'WRONG'}, {duration(run)}"
        rows.append([name, faces, verdict(sectrix(file)), verdict(cgal(file, 5))])
    return table("curve, faces, Sectrix, CGAL", rows)


def beside_crate(crate: str, example: str, pages: int = 0) -> str:
    """The table that an example in `benches/peers` prints, given so many pages of glyphs."""
    if pages and not FONT.exists():
        return f"Not measured: {FONT.name} is not installed."
    files = [str(scratch(f"page-{k}.svg", page)) for k, page in enumerate(scenes.glyph_pages(FONT)[:pages] if pages else [])]
    manifest = f"benches/peers/{crate}/Cargo.toml"
    return cargo("run", "--quiet", "--release", "--example", example, "--manifest-path", manifest, "--target-dir", str(WORK.parent), "--", *files)


def hardware() -> str:
    model = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    header = Path("/usr/include/CGAL/version.h")
    version = re.findall(r"define CGAL_VERSION (\S+)", header.read_text())[0] if header.exists() else "not installed"
    return f"{len(model)} cores of {model[0]}, Linux; {cargo('--version').split(' (')[0]}; CGAL {version}."


SECTIONS: dict[str, Callable[[], str]] = {
    "hardware": hardware,
    "generic": lambda: beside_cgal((ROOT / f"data/generic/{name}.curves" for name in GENERIC), 10),
    "degenerate": lambda: beside_cgal((file for suite in ("singular", "contact") for file in sorted((ROOT / "data" / suite).glob("*.curves"))), 10, 8),
    "many": lambda: beside_cgal(sorted((ROOT / "data/scale").glob("*.curves")), 60),
    "size": size,
    "growth": growth,
    "polygons": lambda: beside_crate("i_overlay", "polygons"),
    "glyphs": lambda: beside_crate("linesweeper", "union", 2),
    "offsets": lambda: beside_crate("offsets", "offsets", 1),
    "degree": degree,
    "threads": threads,
    "live": lambda: cargo("bench", "--quiet", "--bench", "live"),
    "kernels": lambda: cargo("bench", "--quiet", "--bench", "kernels"),
    "robustness": robustness,
}

if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    if not set(sys.argv[1:]) <= set(SECTIONS):
        sys.exit(f"{__doc__}\nThe sections are: {', '.join(SECTIONS)}")
    cargo("build", "--release")
    for section in sys.argv[1:] or SECTIONS:
        block = f"<!-- {section} -->\n{SECTIONS[section]()}\n<!-- end -->"
        print(block, flush=True)
        PAGE.write_text(re.sub(rf"<!-- {section} -->.*?<!-- end -->", lambda _: block, PAGE.read_text(), count=1, flags=re.S))
