#!/usr/bin/env python3
"""Writes docs/gallery.md and its pictures from the scenes in data/.

Usage: tools/gallery.py [SECTRIX]. Without a program, it builds one with cargo.
"""

import itertools
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PICTURES = ROOT / "docs" / "gallery"
SECTIONS = {"gallery": "Patterns", "papers": "Curves from the papers"}
COLUMNS = 3
INTRODUCTION = """\
# Gallery

Each picture is `sectrix arrange SCENE -o picture.svg`, with its coordinates rounded to a tenth of a pixel.
`sectrix view SCENE` opens the scene to explore. `tools/gallery.py` writes this page.
"""


def caption(scene: Path) -> str:
    """The comment that a scene starts with."""
    comments = itertools.takewhile(lambda line: line.startswith("#"), scene.read_text("utf-8").splitlines())
    return re.sub(r"[|*_<\\]", r"\\\g<0>", " ".join(line.lstrip("# ") for line in comments))


def shrink(svg: str) -> str:
    """Rounds path data and writes it as steps, which are much shorter than positions."""

    def path(match: re.Match[str]) -> str:
        data, here, start = "", [0, 0], [0, 0]
        for letter, numbers in re.findall(r"([MLQCZ])([^MLQCZ]*)", match[1]):
            tenths = [round(float(number) * 10) for number in numbers.split()]
            steps = [value - here[k % 2] for k, value in enumerate(tenths)]
            if letter in "MZ" or any(steps):
                data += letter.lower() + " ".join(f"{step / 10:g}" for step in steps)
            here = tenths[-2:] or start
            start = here if letter == "M" else start
        return f' d="{data.replace(" -", "-")}"'

    return re.sub(r' d="([^"]*)"', path, svg)


def cell(program: list[str], scene: Path) -> str:
    """Draws a scene, and returns its cell of the table."""
    picture = PICTURES / f"{scene.parent.name}-{scene.stem}.svg"
    command = [*program, "arrange", str(scene), "-o", str(picture)]
    counts = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()
    picture.write_text(shrink(picture.read_text("utf-8")), "utf-8")
    link = f"[{scene.stem}](../{scene.relative_to(ROOT).as_posix()})"
    return f'<img src="gallery/{picture.name}" width="260" alt="{scene.stem}"><br>{link}: {counts}. {caption(scene)}'


def main() -> None:
    program = sys.argv[1:] or ["cargo", "run", "--quiet", "--release", "--manifest-path", str(ROOT / "Cargo.toml"), "--"]
    shutil.rmtree(PICTURES, ignore_errors=True)
    PICTURES.mkdir()
    lines = [INTRODUCTION]
    for folder, title in SECTIONS.items():
        cells = [cell(program, scene).strip() for scene in sorted((ROOT / "data" / folder).glob("*.curves"))]
        rows = [f"| {' | '.join(cells[k : k + COLUMNS])} |" for k in range(0, len(cells), COLUMNS)]
        lines += [f"## {title}\n", "| " * COLUMNS + "|", "|---" * COLUMNS + "|", *rows, ""]
    (ROOT / "docs" / "gallery.md").write_text("\n".join(lines), "utf-8")


if __name__ == "__main__":
    main()
