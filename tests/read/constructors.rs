//! Curves from control points and from kurbo's shapes.

use sectrix::kurbo::{BezPath, Circle, CubicBez, Ellipse, ParamCurve, PathSeg, Rect};
use sectrix::{Curve, Error, FillRule, Region, Result, Window};

fn written(curve: Result<Curve>) -> String {
    curve.unwrap().to_string()
}

#[test]
fn an_f64_is_the_number_that_it_holds() {
    assert_eq!(written(Curve::point((0.1, -0.0))), "point (3602879701896397/36028797018963968, 0)");
    let extreme = Curve::point((f64::MAX, 5e-324)).unwrap();
    assert_eq!(extreme, "point (2^1024 - 2^971, 2^-1074)".parse().unwrap());
    assert_eq!(extreme, extreme.to_string().parse().unwrap());
}

#[test]
fn kurbo_paths_keep_their_pieces() {
    let data = "M0 0L1 0Q2 0 2 1C2 2 1 3 0 3ZL-1 -1M7 7";
    let parsed: Curve = format!("path {data}").parse().unwrap();
    assert_eq!(Curve::try_from(BezPath::from_svg(data).unwrap()).unwrap(), parsed);
    let cubic = CubicBez::new((0.0, 0.0), (1.0, 2.0), (2.0, -1.0), (3.0, 0.0));
    assert_eq!(Curve::try_from(PathSeg::Cubic(cubic)), Curve::try_from(cubic));
    assert_eq!(written(Rect::new(0.0, 0.0, 2.0, 1.0).try_into()), "polyline (0, 0) (2, 0) (2, 1) (0, 1) (0, 0)");
}

#[test]
fn circles_and_upright_ellipses_are_exact() {
    assert_eq!(
        written(Circle::new((1.0, 0.0), 2.0).try_into()),
        "bezier (3, 0, 1) (3, 2, 1) (1, 2, 2) onward bezier (1, 2, 1) (-1, 2, 1) (-1, 0, 2) \
         onward bezier (-1, 0, 1) (-1, -2, 1) (1, -2, 2) onward bezier (1, -2, 1) (3, -2, 1) (3, 0, 2)"
    );
    for (a, b) in [(0.1, 0.7), (1e3 / 7.0, 0.3), (0.3, 0.3)] {
        let quarter = written(Curve::rational_bezier([(a, 0.0), (a, b), (0.0, b)], &[1.0, 1.0, 2.0]));
        assert!(written(Ellipse::new((0.0, 0.0), (a, b), 0.0).try_into()).starts_with(&quarter));
    }
}

#[test]
fn knots_are_inserted_exactly() {
    let points = [(0.0, 0.0), (0.0, 6.0), (6.0, 6.0), (6.0, 0.0), (12.0, 0.0)];
    assert_eq!(
        written(Curve::nurbs(3, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0], points, None)),
        "bezier (1, 5) (2, 6) (4, 6) (5, 5) over 3 to 4 then bezier (5, 5) (6, 4) (6, 2) (7, 1) over 4 to 5"
    );
    let square = [(1.0, 0.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, 0.0)];
    assert_eq!(
        written(Curve::nurbs(2, &[0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0], square, Some(&[2.0, 1.0, 1.0, 2.0]))),
        "bezier (1, 0, 1) (1, 1, 0.5) (0, 1, 0.5) then bezier (0, 1, 1) (-1, 1, 1) (-1, 0, 2)"
    );
    assert_eq!(
        written(Curve::nurbs(1, &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0], square, None)),
        "segment (1, 0) (1, 1) and segment (-1, 1) (-1, 0)"
    );
}

#[test]
fn a_knot_inside_a_cubic_splits_it() {
    let cubic = CubicBez::new((0.0, 0.0), (64.0, 128.0), (128.0, -64.0), (256.0, 0.0));
    let CubicBez { p0, p1, p2, p3 } = cubic;
    let points = [p0, p0.lerp(p1, 0.25), p1.lerp(p2, 0.25), p2.lerp(p3, 0.25), p3];
    let spline = Curve::nurbs(3, &[0.0, 0.0, 0.0, 0.0, 0.25, 1.0, 1.0, 1.0, 1.0], points, None);
    let [first, second] = [0.0..0.25, 0.25..1.0].map(|range| written(cubic.subsegment(range).try_into()));
    assert_eq!(written(spline), format!("{first} over 0 to 0.25 then {second} over 0.25 to 1"));
}

#[test]
fn meaningless_arguments_are_refused() {
    let line = [(0.0, 0.0), (1.0, 1.0)];
    let circle: Curve = "x^2 + y^2 = 1".parse().unwrap();
    for result in [
        Curve::point((f64::NAN, 0.0)),
        Curve::polyline(line[..0].iter().copied()),
        Curve::rational_bezier(line, &[1.0]),
        Curve::rational_bezier(line, &[1.0, 0.0]),
        Curve::nurbs(1, &[0.0, 0.0, 1.0], line, None),
        Curve::nurbs(1, &[0.0, 1.0, 0.5, 2.0], line, None),
        Curve::nurbs(1, &[0.0; 4], line, None),
        Curve::nurbs(2, &[0.0; 5], line, None),
        Curve::try_from(Circle::new((0.0, 0.0), f64::INFINITY)),
        Curve::polyline(line).unwrap().edge(line[0], (1.0, 0.0), line[1]),
        circle.edge((1.0, 0.0), (0.0, 0.0), (0.0, 1.0)),
    ] {
        assert!(matches!(result, Err(Error::Input { .. })), "{result:?}");
    }
    assert!(matches!(Curve::bezier([(0.0, 0.0); 66]), Err(Error::Limit { .. })));
    assert!(Region::filled(circle, FillRule::NonZero).is_err());
    assert!(Window::new(Rect::new(0.0, 0.0, 0.0, 1.0)).is_err());
}
