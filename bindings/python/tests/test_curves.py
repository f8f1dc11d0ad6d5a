import io
import json
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

import sectrix
from sectrix import Curve, ExactPoint, InputError, PreparedCurve, Term, Transform

x, y = sympy.symbols("x y")
THIRD = Fraction(1, 3)


@pytest.mark.parametrize(
    ("number", "exact"),
    [
        (0.1, Fraction(0.1)),
        (THIRD, THIRD),
        (2**53 + 1, Fraction(2**53 + 1)),
        pytest.param(Fraction(1, 7**6000), Fraction(1, 7**6000), id="5000 digits"),
        (Decimal("1E-30"), Fraction(1, 10**30)),
        ("-0.1", Fraction(-1, 10)),
        (np.int64(2**62 + 1), Fraction(2**62 + 1)),
        (np.float32(0.1), Fraction(float(np.float32(0.1)))),
        (np.longdouble(1) / 3, Fraction(*(np.longdouble(1) / 3).as_integer_ratio())),
        (sympy.Rational(2, 3), 2 * THIRD),
        (sympy.Float(0.1), Fraction(0.1)),
    ],
)
def test_numbers_are_taken_exactly(number: float, exact: Fraction) -> None:
    assert ExactPoint(number, 1).to_fractions() == (exact, Fraction(1))
    assert Curve.polyline(np.array([[number, 0], [5, 5]], dtype=object)).control_points()[0].points[0] == ExactPoint(
        exact, 0
    )


def test_arrays() -> None:
    square = [(0, 0), (2, 0), (2, 2), (0, 2)]
    for array in [np.array(square), np.array(square, ">f4"), np.asfortranarray(square, float), iter(square)]:
        assert Curve.polygon(array) == Curve.polygon(square)
    assert Curve.polyline(np.array([[0, 2**60 + 1], [1, 1]])) == Curve(f"segment (0, {2**60 + 1}) (1, 1)")
    assert Curve.polyline(np.array([0, 1 + 2j])) == Curve.segment((0, 0), (1, 2))
    assert Curve.implicit(np.array([[0, -1], [0, 0], [3, 0]])).terms() == Curve("3x^2 - y").terms()


def test_sympy() -> None:
    for expression in [sympy.Eq(x**2 / 3, y), x**2 - 3 * y, sympy.Poly(x**2 - 3 * y)]:
        assert sorted(Curve(expression).terms() or []) == [Term(0, 1, Fraction(-3)), Term(2, 0, Fraction(1))]
    assert (1, 0.1) in PreparedCurve(y - 0.1 * x)
    assert sectrix.Region((x**2 + y**2 < 1) & ((x > 0) | (y >= 0))).area == pytest.approx(0.75 * np.pi)
    with pytest.raises(InputError, match="sin"):
        Curve(y - sympy.sin(x))


def test_every_kind_reads_back() -> None:
    patch = Curve.bernstein_box([(0, 0), (2, 1)], np.array([[1, -2, 1], [-1, 3, -0.5]]))
    conic = Curve.bezier([(1, 0), (1, 1), (0, 1)], [1, THIRD, 2])
    curves = [
        patch,
        conic.named("arch"),
        Curve.point((THIRD, 0)),
        Curve.bernstein_triangle([(0, 0), (1, 0), (0, 1)], [[1, -1, 2], [-3, 0.5], [1]]),
        Curve.nurbs(2, [0, 0, 0, THIRD, 1, 1, 1], [(0, 0), (1, 2), (2, 0), (3, 2)]),
        Curve.path("MLQZ", [(0, 0), (1, 0), (1, 1), (0, 1)]),
        Curve.circle((0, 0), THIRD),
        Curve.arc((1, 0), (0, 1), (-1, 0)),
        Curve("x^2 + y^2 = 25").edge((5, 0), (0, 1), (-3, 4)),
    ]
    assert pickle.loads(pickle.dumps(curves)) == curves and len(set(curves)) == len(curves)
    assert (patch.kind, curves[-1].kind, curves[1].name, conic.degree) == ("patch", "trimmed", "arch", 2)
    assert patch.bernstein_coefficients() == [[1, -2, 1], [-1, 3, -0.5]] and len(patch.patch_corners() or []) == 4
    assert conic.control_points()[0].weights == [1, THIRD, 2]
    assert conic.pieces()[0].at(1) == (0, 1)


def test_transforms() -> None:
    move = Transform.scale(2).then(Transform.translation(THIRD, 0))
    assert pickle.loads(pickle.dumps(move)).then(move.inverse()) == Transform()
    assert Curve.segment((0, 0), (1, 1)).transformed(move) == Curve("segment (1/3, 0) (7/3, 2)")


def test_intersections_go_back_in() -> None:
    arch = Curve.bezier([(-2, 0), (0, 2), (2, 0)])
    found = sectrix.intersect(arch, "y = 1/2")
    assert [(point.multiplicity, point.crosses, point.curves) for point in found.points] == [(1, True, (0, 1))] * 2
    points = pickle.loads(pickle.dumps([point.point for point in found.points]))
    assert points[0].to_fractions() is None and all(point in PreparedCurve(arch) for point in points)
    assert len(arch.split(points)) == 3
    assert len(sectrix.intersect([arch, "y = 1/2"], box=(0, 0, 2, 2)).points) == 1
    assert sectrix.intersect("segment (0, 0) (2, 0)", "segment (1, 0) (3, 0)").overlaps[0].ranges[0] == [(0.5, 1)]
    assert len(sectrix.self_intersections("y^2 = x^2 (x + 1)").points) == 1
    assert sectrix.intersects(arch, "y = 1") and not sectrix.intersects(arch, "y = 1 + 1e-40")


def test_special_points() -> None:
    cubic, circle = Curve("y = x^3 - 3x"), Curve("x^2 + y^2 = 25")
    found = sectrix.analyze(cubic)
    assert found.flexes == [ExactPoint(0, 0)]
    assert [extreme.point for extreme in found.extremes] == cubic.points_with_tangent((1, 0))
    (node,) = Curve("y^2 = x^2 (x + 1)").singular_points()
    assert (node.kind, node.multiplicity, len(node.branches)) == ("node", 2, 2)
    assert [tuple(point) for point in circle.silhouette((Fraction(25, 3), 0))] == [(3, -4), (3, 4)]
    assert circle.hessian() is None
    assert [polar and polar.degree for polar in (circle.polar((1, 2)), cubic.polar_toward((1, 0)))] == [1, 2]


def test_sorting() -> None:
    circle = PreparedCurve("x^2 + y^2 = 1")
    angles = np.random.default_rng(1).uniform(0.1, 6.2, 500)
    points = np.column_stack([np.cos(angles), np.sin(angles)])
    for start in [(1, 0), (1 + THIRD / 100, 0)]:
        assert circle.sort_along(points, start=start, toward=(0, 1)).order == list(np.argsort(angles))
    assert circle.sort(sectrix.read_points(io.StringIO("x,y\n1,0\n9,9\n")), reach=0.1)[:2] == ([[0]], [1])
    assert circle.components[0].is_closed and circle.bounds == (-1, -1, 1, 1)
    assert not PreparedCurve("x y = 1").connects((1, 1), (-1, -1))
    assert [sectrix.encloses([circle], (k, 0)) for k in range(3)] == [True, None, False]


def test_splines_and_cells() -> None:
    fitted = sectrix.approximate(["x^4 + y^4 = 1", "(x - 3)^2 + y^2 = 0"], 1e-4)
    (spline,) = fitted.splines
    assert all(abs(sum(c**4 for c in piece.at(0.3)) - 1) < 1e-3 for piece in spline.pieces)
    assert (fitted.points, fitted.unresolved, spline.closed) == ([(3, 0)], [], True)
    assert len(spline.bspline.knots) == len(spline.bspline.points) + 3
    assert (
        "SPLINE" in fitted.to_dxf() and "<svg" in fitted.to_svg() and json.loads(fitted.to_json())["points"] == [[3, 0]]
    )
    assert len(sectrix.approximate("x^2 + y^2 = 1 \n z = x", 1e-2).box[0]) == 3

    cells = sectrix.cells("y^2 = x^3", (-1, -1, 2, 2))
    assert sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in (cell.bounds for cell in cells)) == pytest.approx(9)
    assert "open" in {cell.kind for cell in sectrix.cells("y^2 = x^3", (-1, -1, 2, 2), epsilon=0.1)}
