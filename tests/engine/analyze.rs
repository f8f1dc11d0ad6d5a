//! Special points of curves, and edges of implicit curves.

use sectrix::kurbo::{Point, Rect};
use sectrix::{
    Arrangement, Curve, CurvePoint, Error, ExactPoint, PreparedCurve, Scene, SingularKind, encloses, intersect,
};

fn curve(text: &str) -> Curve {
    text.parse().unwrap()
}

fn prepare(text: &str) -> PreparedCurve {
    PreparedCurve::new(&curve(text), None).unwrap()
}

fn digits(points: &[CurvePoint]) -> Vec<String> {
    points.iter().map(|point| point.digits(6).unwrap().join(" ")).collect()
}

#[test]
fn singular_points_are_named() {
    use SingularKind::*;
    for (text, count, expected) in [
        ("x^3 + y^3 = 3xy", 1, (Node, 2, 2)),
        ("(x^2 - 2)^3 = (y^2 - 3)^2", 4, (Cusp, 2, 1)),
        ("(x^2 - 2)^4 = (y^2 - 3)^2", 4, (Tacnode, 2, 2)),
        ("(x^2 - 2)(x^2 - 2 - (y^2 - 3)^2)", 4, (Tacnode, 2, 2)),
        ("(x^2 - 2)^2 + (y - x)^4", 2, (Isolated, 2, 0)),
        ("(x^2 + y^2)^2 + 3x^2y = y^3", 1, (Ordinary, 3, 3)),
        ("x^3 + y^3 + x^4", 1, (Ordinary, 3, 1)),
        ("y^4 = x^7", 1, (Cusp, 4, 1)),
        ("y^5 = x^7", 1, (Other, 5, 1)),
        ("(x^2 + y^2)^3 = 4x^2y^2", 1, (Other, 4, 4)),
        ("bezier (0, 0) (3, 2) (-2, 2) (1, 0)", 1, (Node, 2, 2)),
        ("bezier (0, 0) (1, 1) (0, 1) (1, 0)", 1, (Cusp, 2, 1)),
        ("polyline (0, 0) (2, 0) (1, 0) (1, 1)", 1, (Other, 2, 2)),
        ("path M 0 0 C 3 2 -2 2 1 0 C -2 2 3 2 0 0", 1, (Node, 2, 2)),
        ("(x^2 + y^2 - 1)^2", 0, (Other, 0, 0)),
    ] {
        for singular in [prepare(text).analyze().unwrap().singular, curve(text).singular_points(None).unwrap()] {
            let found: Vec<_> =
                singular.iter().map(|point| (point.kind, point.multiplicity, point.branches.len())).collect();
            assert_eq!(found, vec![expected; count], "{text}");
        }
    }
}

#[test]
fn a_tangent_of_high_multiplicity_is_accurate() {
    let singular = curve("(y - 0.1234567890123456789012345678901234567891x)^9 = x^11").singular_points(None).unwrap();
    let tangent = singular[0].branches[0].tangent;
    assert!((tangent.y / tangent.x - 0.123_456_789_012_345_68).abs() < 1e-15, "{tangent:?}");
}

#[test]
fn a_hessian_keeps_to_the_limit_on_degrees() {
    assert!(curve("x^102 + y^102 = 1").hessian().is_ok());
    assert!(matches!(curve("x^103 + y^103 = 1").hessian(), Err(Error::Limit { .. })));
}

#[test]
fn a_flex_crosses_its_tangent() {
    let flexes = |text: &str| digits(&prepare(text).analyze().unwrap().flexes);
    assert_eq!(flexes("y = (x^2 - 2)^3"), ["-1.41421 0", "-0.632456 -4.096", "0.632456 -4.096", "1.41421 0"]);
    assert_eq!(flexes("(y - x^5)(y - x - 9)"), ["0 0"]);
    assert_eq!(flexes("bezier (0, 0) (1, 1) (2, -1) (3, 0)"), ["1.5 0"]);
    assert!(flexes("y = x^4 + x").is_empty() && flexes("x y (x + y - 1)").is_empty());
}

#[test]
fn tangents_are_found_on_every_kind_of_curve() {
    for text in ["y = x^2", "bezier (-3, 9) (0, -9) (3, 9)", "edge y = x^2 from (-3, 9) toward (1, 0) to (3, 9)"] {
        assert_eq!(digits(&curve(text).silhouette((0.0, -2.0), None).unwrap()), ["-1.41421 2", "1.41421 2"]);
        assert_eq!(digits(&curve(text).points_with_tangent((1.0, 1.0), None).unwrap()), ["0.5 0.25"]);
        assert_eq!(curve(text).points_with_tangent((1.0, 8.0), None).unwrap().len(), usize::from(text == "y = x^2"));
    }
    // Neither the node nor the line is a point of tangency.
    assert_eq!(digits(&curve("(y^2 - x^2(x + 1))(x - 5)").points_with_tangent((0.0, 1.0), None).unwrap()), ["-1 0"]);
    // Nor is a corner, or a point where a path crosses itself.
    let upright = |text: &str| digits(&curve(text).points_with_tangent((0.0, 1.0), None).unwrap());
    assert_eq!(upright("path M 0 0 Q 1 0 1 1 Q 2 1 2 0"), ["2 0"]);
    assert!(upright("path M 0 -1 Q 2 0 0 1 M 0 0 L 3 0").is_empty());
}

#[test]
fn a_direction_is_exact() {
    let found = curve("y = x^2").points_with_tangent("1, 1/3".parse::<ExactPoint>().unwrap(), None).unwrap();
    assert_eq!(found[0].digits(24).unwrap()[0], "0.166666666666666666666667");
}

const ARCH: &str = "edge x^2 + y^2 = 25 from (5, 0) toward (0, 1) to (-3, 4)";

#[test]
fn edges_go_into_arrangements() {
    for (text, expected) in [
        (format!("{ARCH}\nx^2 + y^2 = 25"), [2, 2, 2]),
        (format!("{ARCH}\nedge x^2 + y^2 = 25 from (3, 4) toward (-1, 0) to (4, -3)\ny = x"), [6, 8, 3]),
        (format!("{ARCH}\nbox (-1, 1) (9, 9)"), [0, 1, 2]),
        ("edge y = x^2 from (-1, 1) toward (1, 0) to (1/2, 1/4)\nbezier (0, 0) (1, 0) (2, 4)".into(), [4, 3, 1]),
        ("edge y^2 = x^2(x + 1) from (3, 6) toward (-1, -1) to (3, -6)".into(), [3, 3, 2]),
        ("edge x^2 + y^2 = 1 from (0.707, 0.707) toward (0, 1) to (0.707, 0.707)".into(), [1, 1, 2]),
    ] {
        let scene = Scene::parse(&text).unwrap();
        let mut map = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
        let ids: Vec<_> = scene.curves().iter().map(|curve| map.insert(curve.clone()).unwrap()).collect();
        map.validate().unwrap();
        assert_eq!([map.vertices().count(), map.edges().count(), map.faces().count()], expected, "{text}");
        for id in ids {
            map.remove(id).unwrap();
            map.validate().unwrap();
        }
        assert_eq!((map.vertices().count(), map.faces().count()), (0, 1));
    }
}

#[test]
fn an_edge_is_only_its_part_of_the_curve() {
    let arch = prepare(ARCH);
    let on = [(3.0, 4.0), (5.0, 0.0), (-4.0, 3.0), (3.0, 4.000000001)].map(|point| arch.contains(point).unwrap());
    assert_eq!(on, [true, true, false, false]);
    assert_eq!(arch.bounding_box(), Some(Rect::new(-3.0, 0.0, 5.0, 5.0)));
    let found = intersect(&[curve(ARCH), curve("edge y = 3 from (-9, 3) toward (1, 0) to (9, 3)")], None).unwrap();
    assert_eq!(found.points.iter().map(|point| point.position).collect::<Vec<_>>(), [Point::new(4.0, 3.0)]);
    // Both halves of the cusp leave along `toward`, and the one that comes to the end is meant.
    assert!(prepare("edge y^2 = x^3 from (0, 0) toward (1, 0) to (4, -8)").contains((1.0, -1.0)).unwrap());
    for text in
        ["edge x y = 1 from (1, 1) toward (1, 0) to (-1, -1)", "edge x y = 1 from (1, 2) toward (1, 0) to (2, 0.5)"]
    {
        assert!(PreparedCurve::new(&curve(text), None).is_err());
    }
}

#[test]
fn parity_tells_inside_from_outside() {
    let limacon = prepare("(x^2 + y^2 - 6x)^2 = 9(x^2 + y^2)");
    let inside = [-1.0, 0.0, 1.0, 3.0, 5.0, 9.5].map(|x| encloses([&limacon], (x, 0.0)).unwrap());
    assert_eq!(inside, [Some(false), None, Some(false), None, Some(true), Some(false)]);
    assert_eq!([1.0, -9.0].map(|y| encloses([&limacon], (0.0, y)).unwrap()), [Some(true), Some(false)]);
    assert!(encloses([&prepare(ARCH)], (0.0, 0.0)).is_err());
}
