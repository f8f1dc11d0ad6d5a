#!/usr/bin/env python3
"""Draws the pictures of docs/offsets.md from the files in data/offsets/.

Usage: tools/offset_pictures.py SECTRIX
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import TypedDict

ROOT = Path(__file__).resolve().parent.parent
GREY, RED = "#c9ced6", "#d1342f"


class Piece(TypedDict):
    points: list[list[float]]
    weights: list[float]


def contours(command: str) -> list[list[Piece]]:
    answer = subprocess.check_output(
        [Path(sys.argv[1]).resolve(), *command.split(), "--json"], cwd=ROOT / "data/offsets"
    )
    found: list[list[Piece]] = json.loads(answer)["contours"]
    return found


def pair(point: list[float]) -> str:
    return f"{round(point[0], 2):g} {round(point[1], 2):g}"


def step(piece: Piece) -> str:
    """The path data of a piece. The only rational ones here are circular arcs."""
    points = piece["points"]
    if len(set(piece["weights"])) == 1:
        return "LQC"[len(points) - 2] + " ".join(map(pair, points[1:]))
    start, control, end = (complex(*point) for point in points)
    turn = (end - start) / (control - start)
    radius = abs(end - start) / 2 * abs(turn) / turn.imag
    return f"A{pair([abs(radius)] * 2)} 0 0 {int(radius > 0)} {pair(points[2])}"


def path(region: list[list[Piece]], style: str) -> str:
    data = "".join(f"M{pair(pieces[0]['points'][0])}{''.join(map(step, pieces))}Z" for pieces in region)
    return f'<path d="{data}" {style}/>'


def outline(region: list[list[Piece]], width: float) -> str:
    """The border, with a dot at each end of a piece."""
    dots = "".join(f"M{pair(piece['points'][0])}h0" for pieces in region for piece in pieces)
    border = path(region, f'fill="none" stroke="{RED}" stroke-width="{width}"')
    return f'{border}\n<path d="{dots}" stroke="{RED}" stroke-width="{3.5 * width:g}" stroke-linecap="round"/>'


def write(name: str, box: str, body: str) -> None:
    root = f'<svg xmlns="http://www.w3.org/2000/svg" width="520" viewBox="{box}" style="background:white">'
    (ROOT / "docs/images" / name).write_text(f"{root}\n{body}\n</svg>\n")


def main() -> None:
    part, cut = contours("offset bracket.dxf --by 0"), contours("offset bracket.dxf --by 1")
    filled = path(part, f'fill="{GREY}"')
    write("offset-kerf.svg", "-4 -44 68 48", f'<g transform="scale(1 -1)">\n{filled}\n{outline(cut, 0.2)}\n</g>')
    icon = "\n".join((ROOT / "data/offsets/cup.svg").read_text().splitlines()[1:-1])
    traced = contours("boolean union cup.svg --strokes --tolerance 0.01")
    filled = path(traced, f'fill="{GREY}"')
    write(
        "offset-icon.svg", "0 0 48 24", f'{icon}\n<g transform="translate(24)">\n{filled}\n{outline(traced, 0.1)}\n</g>'
    )


if __name__ == "__main__":
    main()
