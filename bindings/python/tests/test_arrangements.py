import copy
import json
import math
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import sectrix
from sectrix import Arrangement, Curve, Edge, Face, InputError, Vertex

CIRCLE = "x^2 + y^2 = 1"


def counts(plan: Arrangement) -> tuple[int, int, int]:
    return len(plan.vertices), len(plan.edges), len(plan.faces)


def test_insertion_and_removal() -> None:
    plan = Arrangement()
    circle = plan.insert(CIRCLE)
    (cubic,) = plan.insert_all(["y = x^3"])
    assert counts(plan) == (2, 5, 4)
    assert [len(change.made) for change in plan.changes] == [1, 1]
    assert plan.curves == {circle: Curve(CIRCLE), cubic: cubic.curve}
    vertex, edge = plan.vertices[0], next(edge for edge in plan.edges if edge.curves[0].curve == circle)
    assert plan.remove(circle) == Curve(CIRCLE)
    plan.validate()
    assert counts(plan) == (0, 1, 2)
    assert (circle.exists, vertex.exists, edge.exists, plan.faces[0].exists) == (False, False, False, True)
    with pytest.raises(InputError, match="gone"):
        _ = vertex.position
    with pytest.raises(InputError, match="no such curve"):
        plan.remove(circle)
    with pytest.raises(InputError, match="another arrangement"):
        plan.copy().remove(cubic)


def test_walking_a_ring() -> None:
    plan = Arrangement("x^2 + y^2 = 4 \n polygon (-1, -1) (1, -1) (1, 1) (-1, 1) \n point (1.5, 0.25)")
    ring = plan.locate((1.5, 0))
    assert isinstance(ring, Face) and ring.is_bounded
    assert ring.area == pytest.approx(4 * math.pi - 4) == ring.to_region().area
    assert ring.bounds == pytest.approx((-2, -2, 2, 2))
    assert [(vertex.x, vertex.y) for vertex in ring.isolated_vertices] == [(1.5, 0.25)]
    assert len(ring.neighbours) == 2 and len(ring.outer) == 1
    (hole,) = ring.holes
    assert [half.next for half in hole] == hole[1:] + hole[:1]
    assert {half.face for half in hole} == {ring} != {half.twin.face for half in hole}
    corner = hole[0].origin
    assert corner is not None and hole[0] in corner.half_edges and len(corner.curves) == 1
    side = hole[0].edge
    assert side.pieces()[0].points == [end.position for end in side.ends if end] == side.to_curve().pieces()[0].points
    assert side.to_path_data().startswith("M") and ring.to_path_data().count("M") == 2
    assert max(map(abs, side.bounds)) == 1
    assert sorted(region.area for region in plan.face_regions()) == pytest.approx([4, ring.area])


def test_queries_are_exact() -> None:
    plan = Arrangement([CIRCLE, "y = x"], box=(-2, -2, 2, 2))
    on, off, outside = plan.locate_all([(Fraction(3, 5), "0.8"), (0.6, 0.8), (2, 0)])
    assert isinstance(on, Edge) and isinstance(off, Face) and outside is None
    assert all(
        plan.locate(vertex) == vertex and not isinstance(plan.locate(vertex.position), Vertex)
        for vertex in plan.vertices
    )
    assert str(max(plan.vertices, key=lambda vertex: vertex.x).point.digits(21)[0]) == "0.707106781186547524401"
    nearest = plan.nearest((-1.5, 0))
    assert nearest is not None and (nearest.x, nearest.y, nearest.distance) == pytest.approx((-1, 0, 0.5))
    vertices, edges, faces = plan.contents([(0.5, 0.5), (1, 1)])
    assert (len(vertices), len(edges), len(faces)) == (1, 4, 4)
    assert plan.box == plan.view == (-2, -2, 2, 2)


def test_pickles_and_copies_stand_alone() -> None:
    plan = Arrangement(box=(0, -2, Fraction(7, 3), 2))
    ids = [plan.insert(line) for line in ["x = 1/7", CIRCLE, "y = x^3"]]
    plan.remove(ids[0])
    for other, circle in [pickle.loads(pickle.dumps((plan, ids[1]))), copy.deepcopy((plan, ids[1]))]:
        assert counts(other) == counts(plan) and other.box == plan.box
        assert other.remove(circle) == Curve(CIRCLE)
    assert counts(plan) == counts(copy.copy(plan)) == (1, 4, 4)


def test_files(tmp_path: Path) -> None:
    plan = Arrangement(sectrix.Scene('<svg><circle r="2"/><path d="M-3 0H3"/></svg>'))
    assert plan.page.is_y_down and plan.repairs == []
    for extension in ["svg", "dxf", "html", "json"]:
        plan.write(tmp_path / f"plan.{extension}")
    assert len(json.loads((tmp_path / "plan.json").read_text())["faces"]) == 3
    assert len(Arrangement(sectrix.Scene.read(tmp_path / "plan.dxf")).faces) == 3
    assert (tmp_path / "plan.svg").read_text() == plan._repr_svg_()
    with pytest.raises(InputError, match=r"\.svg"):
        plan.write(tmp_path / "plan.png")
