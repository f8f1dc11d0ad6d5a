//! Conic splines in the plane and in space, against curves whose points and topology are known.

use std::f64::consts::{PI, TAU};

use sectrix::{Approximation, Arrangement, BSpline, Conic, Curve, Error, Scene, SpaceCurve, approximate};

const TACNODE: &str = "2x^4 - 3x^2y + y^2 - 2y^3 + y^4";
const RAMPHOID: &str = "x^4 + x^2y^2 - 2x^2y - xy^2 + y^2";
const TRIFOLIUM: &str = "(x^2 + y^2)^2 + 3x^2y - y^3";
const QUADRIFOLIUM: &str = "(x^2 + y^2)^3 - 4x^2y^2";

fn plane(text: &str, tolerance: f64) -> Approximation {
    let scene = Scene::parse(text).unwrap();
    approximate(scene.curves(), scene.window(), tolerance).unwrap()
}

fn space(text: &str) -> Approximation<3> {
    let result = text.parse::<SpaceCurve>().unwrap().approximate(1e-3).unwrap();
    assert_eq!(result.unresolved.len(), 0, "{text}");
    result
}

fn pieces<const N: usize>(result: &Approximation<N>) -> impl Iterator<Item = &Conic<N>> {
    result.splines.iter().flat_map(|spline| &spline.pieces)
}

fn samples<const N: usize>(result: &Approximation<N>) -> impl Iterator<Item = [f64; N]> {
    pieces(result).flat_map(|piece| (0..=20).map(|k| piece.eval(f64::from(k) / 20.0)))
}

fn distance<const N: usize>(a: [f64; N], b: [f64; N]) -> f64 {
    (0..N).map(|k| (a[k] - b[k]).powi(2)).sum::<f64>().sqrt()
}

/// The distance from a point to a curve over 0 to 1: from each local minimum on a grid, by ternary search.
fn distance_to<const N: usize>(point: [f64; N], curve: impl Fn(f64) -> [f64; N], steps: u32) -> f64 {
    let (gap, step) = (|t: f64| distance(curve(t.clamp(0.0, 1.0)), point), 1.0 / f64::from(steps));
    let minima = (0..=steps).map(|k| f64::from(k) * step).filter(|t| gap(*t) <= gap(t - step).min(gap(t + step)));
    let narrowed = |[a, b]: [f64; 2], _| {
        let third = (b - a) / 3.0;
        if gap(a + third) < gap(b - third) { [a, b - third] } else { [a + third, b] }
    };
    let range = |t: f64| [(t - step).max(0.0), (t + step).min(1.0)];
    minima.map(|t| gap((0..70).fold(range(t), narrowed)[0])).fold(f64::INFINITY, f64::min)
}

fn assert_within<const N: usize>(result: &Approximation<N>, curve: impl Fn(f64) -> [f64; N], tolerance: f64) {
    assert!(samples(result).all(|point| distance_to(point, &curve, 200) <= tolerance));
    for point in (0..200).map(|k| curve(f64::from(k) / 200.0)) {
        assert!(pieces(result).any(|piece| distance_to(point, |t| piece.eval(t), 8) <= tolerance));
    }
}

/// The number of faces, and the degrees of the vertices that do more than join two edges.
fn topology(curves: impl IntoIterator<Item = Curve>) -> (usize, Vec<usize>) {
    let mut map = Arrangement::new();
    map.insert_all(curves).unwrap();
    let mut degrees: Vec<usize> =
        map.vertices().map(|vertex| vertex.half_edges().count()).filter(|n| *n != 2).collect();
    degrees.sort_unstable();
    (map.faces().count(), degrees)
}

fn assert_same_topology(text: &str, tolerance: f64) {
    let result = plane(text, tolerance);
    let curve = |piece: &Conic| Curve::rational_bezier(piece.points.map(|[x, y]| (x, y)), &[1.0, piece.weight, 1.0]);
    let points = result.points.iter().map(|[x, y]| Curve::point((*x, *y)));
    let made = topology(pieces(&result).map(curve).chain(points).map(Result::unwrap));
    assert_eq!(made, topology(Scene::parse(text).unwrap().into_curves()), "{text}");
    assert_eq!(result.unresolved.len(), 0, "{text}");
}

#[test]
fn gao_and_lis_curves_take_no_more_pieces_than_theirs() {
    for (text, tolerance, most) in
        [(TACNODE, 0.003, 8), (RAMPHOID, 0.005, 5), (TRIFOLIUM, 0.005, 9), (QUADRIFOLIUM, 0.003, 12)]
    {
        let result = plane(text, tolerance);
        assert!(matches!(&result.splines[..], [spline] if spline.closed && spline.pieces.len() <= most), "{text}");
    }
}

#[test]
fn the_splines_of_the_papers_curves_have_their_faces() {
    let limacon = "(x^2 + y^2 - 2x)^2 = x^2 + y^2";
    let together = [TACNODE, RAMPHOID, TRIFOLIUM].join("\n");
    for text in [TACNODE, RAMPHOID, TRIFOLIUM, QUADRIFOLIUM, limacon, &together] {
        [0.05, 1e-4].into_iter().for_each(|tolerance| assert_same_topology(text, tolerance));
    }
}

#[test]
fn branches_closer_than_the_tolerance_stay_apart() {
    assert_same_topology("x^4 + y^4 = 1 \n x^4 + y^4 + x/10^7 = 1.000001", 0.01);
    assert_same_topology("x^4 + y^4 = 1 \n point (0.84089, 0.84089) \n point (0.8409, 0.8409)", 0.1);
    assert_same_topology("x^2 + y^2 = 25 \n (x - 6)^2 + (y - 8)^2 = 25 \n (x - 0.6)^2 + (y - 0.8)^2 = 16", 0.01);
    assert_same_topology("bezier (0, 0) (3, 2) (-1, 2) (2, 0) \n polygon (0, 0) (2, 1) (1, 3)", 0.01);
}

#[test]
fn the_distance_holds_both_ways() {
    let rose = |t: f64| [(TAU * t).cos(), (TAU * t).sin()].map(|c| c * (2.0 * TAU * t).sin());
    for tolerance in [1e-2, 1e-5, 1e-9] {
        assert_within(&plane(QUADRIFOLIUM, tolerance), rose, tolerance);
    }
    assert_within(&plane("y^2 = x^3 \n box (-1, -2) (1, 2)", 1e-5), |t| [2, 3].map(|n| (2.0 * t - 1.0).powi(n)), 1e-5);
}

#[test]
fn a_conic_comes_out_as_itself() {
    let result = plane("x^2 + xy + 2y^2 = 1", 0.1);
    assert_eq!(pieces(&result).count(), 3);
    assert!(samples(&result).all(|[x, y]| (x * x + x * y + 2.0 * y * y - 1.0).abs() < 1e-13));
}

#[test]
fn isolated_points_are_kept() {
    let result = plane("y^2 = x^3 - x^2", 1e-3);
    assert_eq!((result.splines.len(), result.points), (1, vec![[0.0, 0.0]]));
}

#[test]
fn what_f64_cannot_hold_is_reported() {
    let circle: Curve = "x^2 + y^2 = 1".parse().unwrap();
    assert!(matches!(approximate(std::slice::from_ref(&circle), None, 1e-15), Err(Error::Limit { .. })));
    let vast = Scene::parse("x^2 + y^2 = 1 \n box (-1e400, -2) (2, 2)").unwrap();
    assert!(matches!(approximate(vast.curves(), vast.window(), 1e-3), Err(Error::Limit { .. })));
    assert!(matches!(approximate(&[circle], None, f64::NAN), Err(Error::Input { .. })));
    assert!(!plane("x^2 + y^2 = 1 \n x^2 + y^2 = 1 + 1e-40", 1e-3).unresolved.is_empty());
}

#[test]
fn the_b_spline_has_the_same_points_and_a_continuous_derivative() {
    let spline = plane(TRIFOLIUM, 1e-3).splines.remove(0);
    let BSpline { knots, points, weights, .. } = spline.to_bspline();
    for (k, piece) in spline.pieces.iter().enumerate() {
        let ([a, b, c], span) = ([0, 1, 2].map(|i| weights[2 * k + i]), knots[2 * k + 3] - knots[2 * k + 2]);
        assert_eq!(points[2 * k..2 * k + 3], piece.points);
        assert!((b / (a * c).sqrt() - piece.weight).abs() < 1e-12);
        let speeds =
            [(a, 0), (c, 2)].map(|(own, end)| 2.0 * b / own * distance(piece.points[end], piece.points[1]) / span);
        assert!(speeds.iter().all(|speed| (speed - 1.0).abs() < 1e-12));
    }
}

#[test]
fn lopsided_pieces_do_not_overflow_the_weights() {
    let mut spline = plane("y = x^2", 1e-3).splines.remove(0);
    spline.pieces = vec![Conic::new([[0.0, 0.0], [1.0, 0.0], [1.0, 100.0]], 1.0); 200];
    assert!(spline.to_bspline().weights.iter().all(|weight| weight.is_normal()));
}

#[test]
fn edges_are_drawn_as_conics_even_across_tiny_gaps_and_to_infinity() {
    let mut map = Arrangement::new();
    map.insert("(x^2 - y^2 - 1e-40)(x^2 - y^2 - 2e-40)(x^2 + y^2 - 1)".parse().unwrap()).unwrap();
    for piece in map.edges().flat_map(|edge| edge.pieces(1e-4).unwrap()) {
        let point = piece.eval(0.3);
        assert!((point.x.abs() - point.y.abs()).abs().min((point.to_vec2().hypot() - 1.0).abs()) < 2e-4);
    }
    let disc = sectrix::boolean(sectrix::Operation::Union, &["x^2 + y^2 < 1".parse().unwrap()]).unwrap();
    assert!(disc.contours(1e-9).unwrap()[0].len() <= 4 && (disc.area().unwrap() - PI).abs() < 1e-9);
}

#[test]
fn vivianis_curve_is_followed_through_its_node() {
    let result = space("x^2 + y^2 + z^2 = 4 \n (x - 1)^2 + y^2 = 1");
    assert!(matches!(&result.splines[..], [spline] if spline.closed));
    assert_within(&result, |t| [1.0 + (2.0 * TAU * t).cos(), (2.0 * TAU * t).sin(), 2.0 * (TAU * t).sin()], 1e-3);
}

#[test]
fn space_curves_have_their_branches_and_points() {
    let cases = [
        // Two ellipses that cross, and two circles with one shadow.
        ("x^2 + y^2 = 1 \n x^2 + z^2 = 1", [2, 0, 0]),
        ("x^2 + y^2 + z^2 = 4 \n x^2 + y^2 = 1", [2, 0, 0]),
        // Surfaces that touch along a circle, and at a point.
        ("x^2 + y^2 + z^2 = 1 \n x^2 + y^2 = 1", [1, 0, 0]),
        ("x^2 + y^2 + z^2 = 1 \n z = 1", [0, 0, 1]),
        // Four vertical lines, a cusp, a circle in a face of the box, and nothing.
        ("x^2 + y^2 + 0z = 2 \n x^2 = y^2 + 0z \n box (-2, -2, -2) (2, 2, 2)", [0, 4, 0]),
        ("y^2 = x^3 \n z = x^2", [0, 1, 0]),
        ("x^2 + y^2 = 1 \n z^2 = z \n box (-2, -2, -1) (2, 2, 1)", [1, 0, 0]),
        ("x^2 + y^2 + z^2 = 1 \n z = 2", [0, 0, 0]),
    ];
    for (text, expected) in cases {
        let result = space(text);
        let count = |closed: bool| result.splines.iter().filter(|spline| spline.closed == closed).count();
        assert_eq!([count(true), count(false), result.points.len()], expected, "{text}");
    }
}

#[test]
fn surfaces_with_a_common_factor_are_refused() {
    let curve: SpaceCurve = "(x + y + z)(x - 1) \n (x + y + z)(y - z^2)".parse().unwrap();
    assert!(curve.approximate(1e-3).unwrap_err().to_string().contains("common factor"));
}

#[test]
fn an_edge_through_a_node_is_one_spline() {
    let result = plane("edge y^2 = x^2(x + 1) from (3, 6) toward (-1, -1) to (3, -6)", 1e-3);
    assert_eq!((result.splines.len(), result.points.len(), result.unresolved.len()), (1, 0, 0));
}

#[cfg(feature = "cli")]
#[test]
fn the_dxf_of_each_command_is_read_back_with_the_same_faces() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("splines.dxf");
    let cases = [
        (&["approximate"][..], "x^4 + y^4 = 1"),
        (&["arrange"], "x^4 + y^4 = 1"),
        (&["boolean", "union"], "x^4 + y^4 < 1"),
    ];
    for (command, line) in cases {
        let mut run = std::process::Command::new(env!("CARGO_BIN_EXE_sectrix"));
        assert!(
            run.args(command)
                .args(["-e", line, "--tolerance", "1e-4", "-o"])
                .arg(&path)
                .output()
                .unwrap()
                .status
                .success()
        );
        let scene = Scene::from_dxf(&std::fs::read(&path).unwrap()).unwrap();
        assert_eq!(topology(scene.into_curves()), (2, Vec::new()), "{command:?}");
    }
}

#[test]
fn a_bend_far_tighter_than_the_tolerance_is_followed() {
    for (text, tolerance) in [
        ("(x + y/3 - 1/7)(y - x/2)(x/2 + 4y/3 - 8/7) + 1e-8", 1e-6),
        ("(xy - 1)(x - 2y)(xy - 1 - x + 2y) + (xy - 1)^4 + 1e-20", 0.003),
    ] {
        let result = plane(&format!("{text} \n box (-3, -3) (3, 3)"), tolerance);
        let scene = Scene::parse(&format!("{text} \n box (-3, -3) (3, 3)")).unwrap();
        let mut map = Arrangement::within(scene.window().unwrap().clone());
        map.insert_all(scene.into_curves()).unwrap();
        assert_eq!((result.splines.len(), result.unresolved.len()), (map.edges().len(), 0), "{text}");
        for [x, y] in pieces(&result).step_by(8).map(|piece| piece.eval(0.4)) {
            assert!(map.nearest((x, y)).unwrap().unwrap().distance <= tolerance, "{text}");
        }
    }
}
