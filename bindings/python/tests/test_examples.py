"""The examples, those in the docstrings and the manual, and what the package offers."""

import doctest
import importlib
import math
import pkgutil
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import ezdxf
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

import sectrix
from sectrix import _native

FOLDER = Path(__file__).parents[1]


def run(example: str, *arguments: object) -> str:
    return subprocess.check_output([sys.executable, FOLDER / "examples" / example, *map(str, arguments)], text=True)


def test_remove_overlaps(tmp_path: Path) -> None:
    pen = TTGlyphPen(None)
    for shape in ["polygon (0, 200) (500, 200) (500, 300) (0, 300)", "path M 200 0 H 300 Q 400 250 300 500 H 200 Z"]:
        sectrix.Region(shape).draw(pen, clockwise=True)
    font = FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "plus"])
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "plus": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (500, 0), "plus": (500, 0)})
    font.setupHorizontalHeader()
    font.setupPost()
    font.save(tmp_path / "in.ttf")
    run("remove_overlaps.py", tmp_path / "in.ttf", tmp_path / "out.ttf")
    fonts = [TTFont(tmp_path / name) for name in ("in.ttf", "out.ttf")]
    assert [font["glyf"]["plus"].numberOfContours for font in fonts] == [2, 1]
    before, after = (sectrix.Region.from_glyph(font.getGlyphSet()["plus"]) for font in fonts)
    assert (before ^ after).area < 400


def test_kerf(tmp_path: Path) -> None:
    drawing = ezdxf.new()  # type: ignore[attr-defined]
    drawing.modelspace().add_lwpolyline([(0, 0), (40, 0), (40, 20), (0, 20)], close=True)
    drawing.modelspace().add_circle((10, 10), 3)
    drawing.saveas(tmp_path / "part.dxf")
    assert run("kerf.py", tmp_path / "part.dxf", 0.2, tmp_path / "cut.dxf").startswith("2 contours")
    (hole,) = ezdxf.readfile(tmp_path / "cut.dxf").modelspace().query("CIRCLE")  # type: ignore[attr-defined]
    assert hole.dxf.radius == pytest.approx(2.9)
    assert sectrix.Region.read(tmp_path / "cut.dxf").area == pytest.approx(812 + math.pi * (0.1**2 - 2.9**2))


def test_special_points(tmp_path: Path) -> None:
    assert run("special_points.py", "y^2 = x^3 - x^4", tmp_path / "plot.png") == "singular: ['cusp'], flexes: 2\n"
    assert (tmp_path / "plot.png").stat().st_size > 1000


@pytest.mark.parametrize("name", [module.name for module in pkgutil.iter_modules(sectrix.__path__, "sectrix.")])
def test_docstrings(name: str) -> None:
    names = {**vars(sectrix), "Fraction": Fraction}
    assert doctest.testmod(importlib.import_module(name), globs=names).failed == 0


def test_manual(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (FOLDER / "../../docs/python.md").read_text(), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})


def test_every_call_of_the_bridge_is_offered() -> None:
    source = "".join(file.read_text() for file in Path(sectrix.__path__[0]).glob("*.py"))
    assert [name for name in _native.names() if f'"{name}"' not in source] == []


def test_no_other_package_is_imported() -> None:
    script = "import sys, sectrix; sectrix.Region('x^2 + y^2 < 1').to_svg(); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "sympy", "shapely", "fontTools", "typing_extensions"} & set(modules)
