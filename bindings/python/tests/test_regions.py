import io
import json
import math
import pickle
from pathlib import Path

import ezdxf
import pytest
import shapely
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.recordingPen import RecordingPen

import sectrix
from sectrix import Curve, DrawingWarning, InputError, Region
from sectrix.pens import RegionPen

SQUARE = Region("polygon (-2, -2) (2, -2) (2, 2) (-2, 2)")
DISC = Region("x^2 + y^2 < 1")
PAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="50mm" viewBox="0 0 {} {}">{}</svg>'


def test_chains_are_exact() -> None:
    blob = Region("(x - 2)^4 + y^4 < 2")
    rest = SQUARE - blob
    assert (rest & blob).is_empty and (rest & blob).boundary is None
    assert ((rest | (SQUARE & blob)) ^ SQUARE).is_empty
    for same in [pickle.loads(pickle.dumps(rest)), Region(rest.to_text()), Region(rest.boundary)]:
        assert (same ^ rest).is_empty
    assert (0, 0) in rest and (1.5, 0) not in rest
    assert sectrix.union([]).area == Region().area == pickle.loads(pickle.dumps(rest & blob)).area == 0


def test_what_is_not_bounded_is_still_an_operand() -> None:
    quadrant = pickle.loads(pickle.dumps(Region("x > 0"))) & "y > 0"
    assert (quadrant & DISC).area == pytest.approx(math.pi / 4)
    with pytest.raises(InputError, match="not bounded"):
        _ = quadrant.area
    assert quadrant._repr_svg_() is None


def test_rounding() -> None:
    part = SQUARE - Curve.circle((0.3, 0), 1)
    (shape,) = part.shapes()
    assert [shape.outer, *shape.holes] == part.contours() and shape.area == pytest.approx(16 - math.pi)
    assert {piece.source and piece.source.operand for piece in shape.holes[0]} == {1}
    pieces = [piece for contour in part.contours(grid=0.125, pieces="quadratics") for piece in contour]
    assert all((8 * c).is_integer() for piece in pieces for point in piece.points for c in point)
    assert json.loads(part.to_json())["area"] == part.area and part.bounds == (-2, -2, 2, 2)
    assert Region("path " + part.to_path_data()).area == pytest.approx(part.area)
    with pytest.raises(TypeError, match="gird"):
        part.contours(gird=1)  # type: ignore[call-arg]


def test_offsets_strokes_and_clipping() -> None:
    assert SQUARE.offset(1).area == pytest.approx(32 + math.pi)
    assert [SQUARE.offset(1, join="miter", miter_limit=limit).area for limit in (2, 1.1)] == pytest.approx([36, 34])
    assert sectrix.stroke("segment (0, 0) (10, 0)", 1, cap="butt", dashes=[3, 2]).area == pytest.approx(6)
    assert [piece.points for (piece,) in SQUARE.clip("segment (0, 0) (5, 0)")] == [[(0, 0), (2, 0)]]
    assert DISC.transformed((2, 0, 0, 3, 1, 1)).area == pytest.approx(6 * math.pi)


def test_shapely() -> None:
    frame = shapely.Polygon([(0, 0, 1), (4, 0, 1), (4, 4, 1), (0, 4, 1)], [[(1, 1, 1), (2, 1, 1), (2, 2, 1)]])
    assert Region(frame).to_shapely().equals(frame)
    bitten = shapely.geometry.shape(Region(frame) - DISC)
    assert bitten.is_valid and bitten.area == pytest.approx(15.5 - math.pi / 4, abs=1e-4)
    assert (SQUARE & shapely.GeometryCollection([frame, shapely.Polygon()])).area == 3.5
    assert Region().to_shapely().is_empty
    plan = sectrix.Arrangement([frame, shapely.LineString([(3, -1), (3, 5)])])
    assert len(plan.faces) == 4 and isinstance(plan.locate(shapely.Point(3, 0)), sectrix.Vertex)
    with pytest.raises(InputError, match="no inside"):
        Region(shapely.LineString([(0, 0), (1, 1)]))


def test_pens() -> None:
    glyph = RecordingPen()
    glyph.qCurveTo((0, 0), (100, 0), (100, 100), (0, 100), None)
    glyph.closePath()
    glyph.addComponent("bar", (1, 0, 0, 1, 50, 0))
    bar = Region("polygon (0, 0) (100, 0) (100, 100) (0, 100)")
    pen, area = RegionPen({"bar": bar}), AreaPen()
    glyph.replay(pen)
    pen.region().draw(area, clockwise=True)
    assert -area.value == pytest.approx(10000 + 25000 / 6)
    assert RegionPen().region().is_empty


def test_drawings_meet_on_the_first_page(tmp_path: Path) -> None:
    plate = Region(PAGE.format(100, 50, '<rect x="10" y="10" width="80" height="30"/>'))
    notch = sectrix.Scene(
        PAGE.format(10, 5, '<g id="cut"><rect x="8" width="2" height="2"/></g><circle r="9"/>'), layers=["cut"]
    )
    part = pickle.loads(pickle.dumps(plate - notch))
    assert part.area == 2300 and 'width="100mm"' in part._repr_svg_()
    assert notch.layers == ["cut"] and notch.box is None and pickle.loads(pickle.dumps(notch.page)).is_y_down
    assert len(sectrix.Arrangement([sectrix.Scene(plate.to_svg()), notch]).faces) == 4
    assert 'width="100mm"' in DISC.on_page(plate.page).to_svg()
    for extension in ["svg", "dxf", "json", "curves"]:
        part.write(tmp_path / f"part.{extension}")
        assert Region.read(tmp_path / f"part.{extension}").area == pytest.approx(2300)


def test_repair() -> None:
    drawing, text = ezdxf.new(), io.StringIO()  # type: ignore[attr-defined]
    drawing.modelspace().add_lwpolyline([(0, 0), (10, 0), (10, 10), (0, 10), (0, 0.005)])
    drawing.write(text)
    with pytest.warns(DrawingWarning, match="snap"):
        scene = sectrix.Scene.read(io.StringIO(text.getvalue()))
    assert scene.repairs == []
    with pytest.warns(DrawingWarning, match="repaired 1 gap"):
        closed = Region.read(io.StringIO(text.getvalue()), snap=0.01)
    assert closed.area == pytest.approx(100, abs=0.05) and len(closed.repairs) == 1
    assert Region.enclosed(sectrix.repair(scene.curves, 0.01).curves).area == closed.area


def test_a_long_answer_reads_as_its_list_does() -> None:
    corners = [(k, k * k) for k in range(300)]
    (contour,) = Region(sectrix.Curve.polygon(corners)).contours()
    pieces = list(contour)
    assert [piece.points[0] for piece in pieces] == corners
    for part in (slice(None), slice(290, 999), slice(5, 2), slice(None, None, -7), slice(-3, None)):
        assert contour[part] == pieces[part]
    assert (len(contour), contour[-1], contour.index(pieces[200])) == (300, pieces[-1], 200)
    assert contour == pieces == pickle.loads(pickle.dumps(contour)) and contour != pieces[1:]
    with pytest.raises(IndexError):
        contour[300]
