"""Builds and times Sectrix and its peers."""
import os
import re
import subprocess
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from polynomial import Polynomial

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target" / "performance"


@dataclass
class Run:
    seconds: float
    faces: int | None = None
    vertices: int = 0
    edges: int = 0
    peak_bytes: int = 0
    stats: str = ""
    # Why there is no answer, if there is none. After "stopped", the seconds are a lower bound.
    failure: str = ""


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments], cwd=ROOT, stdout=subprocess.PIPE, text=True, check=True).stdout.strip()


def scratch(name: str, text: str) -> Path:
    WORK.mkdir(parents=True, exist_ok=True)
    (WORK / name).write_text(text)
    return WORK / name


def once(scene: Path, threads: int) -> Run:
    """The whole process."""
    command = [ROOT / "target/release/sectrix", "arrange", scene, "--threads", str(threads), "--stats"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        _, status, usage = os.wait4(process.pid, 0)
        seconds, (summary, stats) = time.perf_counter() - start, process.communicate()
    if status:
        return Run(seconds, failure="failed")
    vertices, edges, faces = map(int, re.findall(r"\d+", summary))
    return Run(seconds, faces, vertices, edges, usage.ru_maxrss * 1024, stats)


def sectrix(scene: Path) -> Run:
    """On one thread, the best of five runs or of as many as start within three seconds."""
    runs: list[Run] = []
    while len(runs) < 5 and sum(run.seconds for run in runs) < 3:
        runs.append(once(scene, 1))
    return min(runs, key=lambda run: run.seconds)


def driver(name: str) -> Path | None:
    """None where CGAL is not installed."""
    binary, source = WORK / name, ROOT / "benches/peers" / f"{name}.cpp"
    WORK.mkdir(parents=True, exist_ok=True)
    flags = ["-std=c++17", "-O2", "-DNDEBUG", "-DCGAL_USE_MPFI", "-w", "-lmpfi", "-lmpfr", "-lgmp"]
    if not binary.exists() and Path("/usr/include/CGAL").exists():
        subprocess.run(["g++", source, "-o", binary, *flags], check=True)
    return binary if binary.exists() else None


def cgal(scene: Path, cap: float) -> Run:
    """Only the time in which CGAL builds the arrangement. The scene has expanded equations, or only Béziers."""
    lines = [line for line in (line.split("#")[0].strip() for line in scene.read_text().splitlines()) if line]
    if lines[0].startswith(("segment", "bezier")):
        binary, rows = driver("cgal_paths"), [map(Fraction, re.findall(r"-?[\d.]+", line)) for line in lines]
    else:
        terms = [Polynomial.parse(line).terms.items() for line in lines]
        binary, rows = driver("cgal_implicit"), [[n for powers, c in row for n in (*powers, c)] for row in terms]
    if binary is None:
        return Run(0, failure="not installed")
    text = "\n".join(" ".join(map(str, row)) for row in rows)
    try:
        seconds, faces = subprocess.run([binary], input=text, capture_output=True, text=True, timeout=cap, check=True).stdout.split()
        return Run(float(seconds), int(faces))
    except subprocess.TimeoutExpired:
        return Run(cap, failure="stopped")
    except subprocess.CalledProcessError:
        return Run(0, failure="crashed")
