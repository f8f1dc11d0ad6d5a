//! Inputs that the properties, the fuzzers or a reading of the code found to go wrong.

use sectrix::kurbo::{Point, Shape};
use sectrix::{Operation, boolean};

use crate::known::arrange;

/// The numbers of vertices, edges and faces.
fn counts(lines: &[&str]) -> [usize; 3] {
    let map = arrange(lines.join("\n").as_bytes());
    [map.vertices().count(), map.edges().len(), map.faces().len()]
}

#[test]
fn a_level_bezier_that_turns_back_under_another_curve_has_a_vertex_there() {
    assert_eq!(counts(&["bezier (0, 0) (4, 0) (0, 0)", "segment (-1, 0) (5, 0)"]), [4, 3, 1]);
}

#[test]
fn an_overlap_may_pass_a_node_of_the_supporting_curve() {
    let part = "bezier (-2, 2) (-5/3, 3/2) (-25/18, 41/36) (-251/216, 191/216)";
    assert_eq!(counts(&["bezier (-2, 2) (0, -1) (0, 1) (-1, 1)", part]), [3, 2, 1]);
}

#[test]
fn the_nearest_point_is_found_beyond_the_range_of_the_index() {
    let map = arrange(b"point (1e200, 0)\npoint (1.1e200, 0)");
    for x in [1e200, 1.1e200] {
        assert_eq!(map.nearest((x, 1.0)).unwrap().map(|found| found.point), Some(Point::new(x, 0.0)));
    }
}

/// As its middle weight grows, a conic closes in on the triangle of its control points.
#[test]
fn very_uneven_weights_keep_their_area_and_their_shape() {
    for weights in [["1", "1e12", "1"], ["1", "1e200", "1"], ["1e-40", "1", "1"], ["1", "1", "1e-40"]] {
        let [a, b, c] = weights;
        let region = format!("bezier (0, 0, {a}) (1, 1, {b}) (2, 0, {c}) then segment (2, 0) (0, 0)").parse().unwrap();
        let outline = boolean(Operation::Union, &[region]).unwrap();
        assert!((outline.area().unwrap() - 1.0).abs() < 1e-10, "{weights:?}: {}", outline.area().unwrap());
        assert!((outline.to_path(1e-6).unwrap().area() - 1.0).abs() < 1e-5, "{weights:?}");
    }
}

#[test]
fn a_result_beyond_f64_is_refused() {
    for text in
        ["x^2 + y^2 < 1e800", "polygon (0, 0) (1e400, 0) (0, 1e400)", "bezier (0, 0) (1, 1, 1e400) (2, 0) (0, 0)"]
    {
        let outcome = sectrix::boolean(sectrix::Operation::Union, &[text.parse().unwrap()]);
        assert!(matches!(outcome, Err(sectrix::Error::Limit { .. })), "{text}");
    }
}

#[test]
fn sparse_curves_of_extreme_degree_or_scale_meet() {
    for (lines, faces) in [(["y = x^200", "y = x^199"], 5), (["y = x^2", "y = x^2 + 1e-5000 x^3"], 4)] {
        let mut map = sectrix::Arrangement::new();
        map.insert_all(lines.map(|line| line.parse().unwrap())).unwrap();
        assert_eq!(map.faces().count(), faces, "{lines:?}");
    }
}

#[test]
fn a_hole_that_touches_the_border_is_a_contour_of_its_own() -> sectrix::Result<()> {
    let regions =
        ["polygon (0, 0) (8, 0) (8, 8) (0, 8)", "polygon (3, 3) (4, 0) (5, 3)", "polygon (5, 3) (7, 3) (7, 5)"];
    let regions = regions.into_iter().map(str::parse).collect::<sectrix::Result<Vec<_>>>()?;
    let contours = sectrix::boolean(sectrix::Operation::Difference, &regions)?.contours(0.0)?;
    let starts: Vec<_> = contours.iter().map(|pieces| (pieces.len(), pieces[0].points[0].into())).collect();
    assert_eq!(starts, [(4, (0.0, 0.0)), (3, (3.0, 3.0)), (3, (5.0, 3.0))]);
    Ok(())
}

#[test]
fn the_joints_of_a_path_are_no_self_intersections() -> sectrix::Result<()> {
    let count = |data: &str| Ok(sectrix::self_intersections(&format!("path {data}").parse()?, None)?.points.len());
    let paths = ["M0 0 L0 0 L2 0 L2 0 L1 1 L0 0 L0 0 M5 5 L6 5 L6 6 Z", "M0 0 L2 0 M2 0 L3 1"];
    assert_eq!(paths.map(count), [Ok::<_, sectrix::Error>(0), Ok(1)]);
    Ok(())
}

#[test]
fn holes_that_end_on_one_vertical_find_their_faces() -> sectrix::Result<()> {
    let column = |k: usize| match k % 3 {
        0 => format!("segment (0, {k}) (1.1, {k}.5)"),
        1 => format!("segment (1.1, {k}) (1.1, {k}.5)"),
        _ => format!("point (1.1, {k})"),
    };
    let walls =
        ["polygon (-1, 2.7) (3, 2.7) (3, 6.7) (-1, 6.7)", "polygon (1.1, 8.6) (2, 8.6) (2, 8.9)"].map(String::from);
    let mut map = sectrix::Arrangement::new();
    map.insert_all(
        sectrix::Scene::parse(&(0..12).map(column).chain(walls).collect::<Vec<_>>().join("\n"))?.into_curves(),
    )?;
    let mut inside: Vec<_> = map.faces().map(|face| (face.holes().count(), face.isolated_vertices().count())).collect();
    inside.sort_unstable();
    assert_eq!(inside, [(0, 0), (3, 1), (7, 3)]);
    map.validate()
}

#[test]
fn a_vertex_that_is_gone_does_not_name_its_successor() -> sectrix::Result<()> {
    let mut map = sectrix::Arrangement::new();
    let dot = map.insert("point (1, 2)".parse()?)?;
    let old = map.vertices().next().unwrap().id();
    map.remove(dot)?;
    map.insert("point (3, 4)".parse()?)?;
    let new = map.vertices().next().unwrap().id();
    assert_eq!([old, new, Default::default()].map(|id| map.vertex(id).is_some()), [false, true, false]);
    Ok(())
}

#[test]
fn a_smooth_curve_of_two_degrees_needs_no_resultant() -> sectrix::Result<()> {
    let term = |k: i64| format!("({})*x^{}*y^{}", (k * k * k * 7919 + k * 104_729) % 1999 - 999, k % 9, k / 9);
    let curve: sectrix::Curve = (0..81).map(term).collect::<Vec<_>>().join(" + ").parse()?;
    let (control, mut map) = (sectrix::Control::new(), sectrix::Arrangement::new());
    control.run(|| map.insert(curve))?;
    assert_eq!(control.stats().resultants, 0);
    map.validate()
}

#[test]
fn a_contour_does_not_start_where_a_hidden_curve_does() -> sectrix::Result<()> {
    let shape = "path M0 0 Q4 8 8 0 Z";
    for hidden in ["path M-1 -1 L-1 -1 M2 3 Q4 5 6 3 Z", "path M-1 -1 L-1 -1 M6 3 Q4 5 2 3 Z"] {
        let union = sectrix::boolean(sectrix::Operation::Union, &[shape.parse()?, hidden.parse()?])?;
        assert_eq!(union.contours(0.0)?.iter().map(Vec::len).collect::<Vec<_>>(), [2], "{hidden}");
    }
    Ok(())
}

#[test]
fn crossing_a_shared_border_needs_no_resultant() -> sectrix::Result<()> {
    let border = ["bezier (0, 0) (1, 3) (2, -2) (3, 1)", "bezier (3, 1) (2, -2) (1, 3) (0, 0)"];
    let across = "bezier (1, -2) (2, 0) (1, 1) (1.7, 3)".parse()?;
    let (control, mut map) = (sectrix::Control::new(), sectrix::Arrangement::new());
    let ids = control.run(|| map.insert_all([border[0].parse()?, border[1].parse()?, across]))?;
    assert_eq!(control.stats().resultants, 0);
    assert_eq!(map.edges().filter(|edge| edge.curves().len() == 2).count(), 2);
    map.remove(ids[0])?;
    assert_eq!([map.vertices().count(), map.edges().len()], [5, 4]);
    map.validate()
}

#[test]
fn a_thousand_crossings_of_one_segment_come_in_order() {
    let rungs: Vec<_> = (0..1000).map(|k| format!("segment (0, {k}) (1, {k}.3)", k = k * 7 % 1000)).collect();
    for rail in ["segment (0.5, 1001) (0.7, -1)", "segment (0.5, 1001) (0.5, -1)"] {
        let lines: Vec<_> = rungs.iter().map(String::as_str).chain([rail]).collect();
        assert_eq!(counts(&lines), [3002, 3001, 1]);
    }
}
