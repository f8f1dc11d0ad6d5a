//! What comes out of the library goes back in, exactly.

use proptest::prelude::*;
use sectrix::{
    Arrangement, Curve, CurveKind, ExactPoint, Location, PreparedCurve, Rational, Result, Transform, Vertex, Walk,
    Window, intersect,
};

use crate::edges::counts;
use crate::scene::watched;
use crate::strategies::{plane_sketch, seeded, sketch};
use crate::topology::Topology;

fn curve(text: &str) -> Curve {
    text.parse().unwrap()
}

fn lines(curves: &[Curve]) -> Vec<String> {
    curves.iter().map(Curve::to_string).collect()
}

#[test]
fn an_irrational_node_starts_a_walk_and_an_edge() -> Result<()> {
    let pretzel = curve("(x^2 - 2)^2 = y^2 (y + 1)");
    let prepared = PreparedCurve::new(&pretzel, None)?;
    let [left, right] = &prepared.analyze()?.singular[..] else { panic!("there are two nodes") };
    assert!(prepared.contains(left)? && !prepared.contains(left.point.position())?);

    let nodes = [left, right].map(ExactPoint::from);
    let walked = prepared.sort_along(&Walk::new(nodes[0].clone(), (1.0, 3.0)).to(nodes[1].clone()), &nodes, None)?;
    assert_eq!((walked.order, walked.arrived), (vec![0, 1], true));

    let arch = pretzel.edge(left, (1.0, 3.0), right)?;
    assert_eq!(curve(&arch.to_string()), arch);
    assert_eq!(counts(&format!("{arch} \n y = 0")), Ok([2, 4, 3]));
    Ok(())
}

#[test]
fn only_a_rational_point_is_a_control_point() -> Result<()> {
    let found = intersect(&[curve("(x^2 - 2)(3x - 1 - 1e-70)"), curve("y = x^2")], None)?.points;
    let side = Curve::polyline([ExactPoint::new(0, 0)?, (&found[1]).into()])?;
    assert_eq!(side, curve("segment (0, 0) ((1 + 1e-70)/3, (1 + 1e-70)^2/9)"));
    assert!(Curve::point(&found[0]).unwrap_err().to_string().contains("irrational"));
    assert_eq!(ExactPoint::from(&found[0]).to_point(), (-std::f64::consts::SQRT_2, 2.0).into());
    Ok(())
}

#[test]
fn curves_are_split_each_time_they_pass_a_point() -> Result<()> {
    let split =
        |text: &str, points: &[(f64, f64)]| curve(text).split(points.iter().copied()).map(|parts| lines(&parts));
    assert_eq!(
        split("bezier (0, 0) (2, 4) (4, 0)", &[(2.0, 2.0), (0.0, 0.0)])?,
        ["bezier (0, 0) (1, 2) (2, 2)", "bezier (2, 2) (3, 2) (4, 0)"]
    );
    assert_eq!(
        split("a: polygon (0, 0) (2, 0) (0, 2)", &[(1.0, 0.0), (1.0, 1.0)])?,
        ["a: polyline (1, 0) (2, 0) (1, 1)", "a: polyline (1, 1) (0, 2) (0, 0) (1, 0)"]
    );
    assert_eq!(split("parametric (t^2 - 1, t^3 - t) from -2 to 2", &[(0.0, 0.0)])?.len(), 3);
    assert_eq!(split("x^2 + y^2 = 25", &[(3.0, 4.0), (0.0, -5.0)])?.len(), 2);
    assert!(split("segment (0, 0) (1, 3)", &[(1.0 / 3.0, 1.0)]).unwrap_err().to_string().contains("not exactly on"));
    assert!(split("y = x^2", &[(0.0, 0.0)]).unwrap_err().to_string().contains("infinity"));
    Ok(())
}

#[test]
fn coefficients_and_control_points_rebuild_their_curve() -> Result<()> {
    let folium = Curve::implicit([([3, 0], Rational::new(1, 3)?), ([0, 3], "1/3".parse()?), ([1, 1], (-1).into())])?;
    assert_eq!((folium.kind(), &folium), (CurveKind::Implicit, &curve("x^3 + y^3 = 3xy")));
    assert_eq!(Curve::implicit(folium.coefficients().unwrap())?, folium);
    for terms in [[([1, 0], f64::NAN)], [([0, 0], 1.0)], [([201, 0], 1.0)], [([usize::MAX, 9], 1.0)]] {
        assert!(Curve::implicit(terms).is_err());
    }

    let arch = curve("bezier (0, 0.1) (1/3, 2) (2, 0)");
    assert_eq!((arch.kind(), arch.coefficients()), (CurveKind::Path, None));
    assert_eq!(Curve::bezier(&arch.control_points()[0].points)?, arch);

    let conic = curve("bezier (0, 0, 1) (1, 0, 1/3) (1, 1, 1)");
    let piece = conic.control_points().remove(0);
    assert_eq!(Curve::rational_bezier(&piece.points, &piece.weights)?, conic);
    assert_eq!(Curve::nurbs(2, &[0, 0, 0, 1, 1, 1].map(Rational::from), &piece.points, Some(&piece.weights))?, conic);

    let patch = curve("bernstein triangle (0, 0) (1/3, 0) (0, 1) [1, -1/7; 2]");
    let corners: [ExactPoint; 3] = patch.patch_corners().unwrap().try_into().unwrap();
    assert_eq!(Curve::bernstein_triangle(corners, patch.bernstein_coefficients().unwrap())?, patch);
    assert_eq!(
        Window::from_corners((1.0, 1.0), ExactPoint::new(Rational::new(1, 3)?, 0)?)?.to_string(),
        "box (1/3, 0) (1, 1)"
    );
    Ok(())
}

#[test]
fn transforms_are_exact() -> Result<()> {
    let shear = Transform::new([1, 0, 2, 1, 0, 3])?;
    assert_eq!(curve("x = 1").transformed(&shear)?, curve("x - 2y + 5"));
    let patch = curve("bernstein box (0, 0) (1, 1) [1, -1; 0, 2]").transformed(&shear)?;
    assert_eq!(patch.to_string(), "bernstein box (0, 3) (1, 3) (2, 4) [1, -1; 0, 2]");
    assert!(Transform::scale(1, 0).is_err() && Transform::translation(f64::INFINITY, 0).is_err());

    // No rational rotation has this angle, and the one that is taken still keeps a circle.
    let turn = Transform::rotation(1, 1)?;
    assert_eq!(curve("x^2 + y^2 - 2").transformed(&turn)?, curve("x^2 + y^2 - 2"));
    assert!(turn.apply((2.0, 0.0))?.to_point().distance((2f64.sqrt(), 2f64.sqrt()).into()) < 1e-15);

    let curves = [curve("x^2 + y^2 = 3"), curve("y = x^2")];
    let images = [curves[0].transformed(&shear)?, curves[1].transformed(&shear)?];
    let [before, after] = [curves, images].map(|curves| intersect(&curves, None).unwrap().points);
    assert_eq!(shear.apply(&before[0])?, (&after[0]).into());
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: seeded().cases / 4, ..seeded() })]

    #[test]
    fn a_vertex_is_located_at_itself(sketch in sketch()) {
        let ((map, _), (again, _)) = (sketch.build(), sketch.build());
        for (vertex, twin) in map.vertices().zip(again.vertices()).take(8) {
            prop_assert_eq!(watched(|| again.locate(vertex)), Location::Vertex(twin.id()));
            let text = ExactPoint::from(vertex).to_string();
            prop_assert_eq!(watched(|| map.locate(text.parse::<ExactPoint>()?)), Location::Vertex(vertex.id()));
        }
    }

    #[test]
    fn curves_that_are_split_at_their_vertices_draw_the_same(sketch in plane_sketch()) {
        let (map, ids) = sketch.build();
        let mut parts = Vec::new();
        for (id, curve) in ids.iter().zip(sketch.shapes.iter().map(|shape| shape.curve())) {
            let on_curve: Vec<Vertex> = map.vertices().filter(|vertex| vertex.curves().contains(id)).collect();
            // Isolated zeros and branches without end cannot be split.
            let split = watched(|| Ok(curve.split(on_curve)));
            prop_assert!(split.is_ok() || matches!(curve.kind(), CurveKind::Implicit | CurveKind::Patch), "{split:?}");
            parts.extend(split.unwrap_or(vec![curve]));
        }
        let mut again = Arrangement::new();
        let new_ids = watched(|| again.insert_all(lines(&parts).iter().map(|line| curve(line))));
        watched(|| again.validate());
        let [before, after] = [(map, ids), (again, new_ids)].map(|built| Topology::of(&built).without_joints());
        prop_assert_eq!(after, before, "{:#?}", lines(&parts));
    }

    #[test]
    fn the_edges_of_a_scene_are_curves_that_draw_it(sketch in plane_sketch()) {
        let (map, ids) = sketch.build();
        prop_assume!(map.edges().all(|edge| edge.ends().iter().all(Option::is_some)));
        let mut again = Arrangement::new();
        let edges: Vec<Curve> = map.edges().map(|edge| watched(|| edge.to_curve())).collect();
        let new_ids = watched(|| again.insert_all(edges));
        let degrees = |built| Topology::of(&built).without_joints().0.into_iter().filter(|degree| *degree > 0).collect::<Vec<_>>();
        prop_assert_eq!(again.faces().len(), map.faces().len());
        prop_assert_eq!(degrees((again, new_ids)), degrees((map, ids)));
    }
}
