use super::*;

fn of(lines: [&str; 2]) -> Intersections {
    intersect(&lines.map(|line| line.parse().unwrap()), None).unwrap()
}

/// The multiplicity of each point, and whether the curves cross there.
fn contacts(lines: [&str; 2]) -> Vec<(Option<usize>, bool)> {
    of(lines).points.iter().map(|point| (point.multiplicity, point.crosses)).collect()
}

#[test]
fn implicit_contacts_have_their_order() {
    assert_eq!(contacts(["y = x^2", "y = x^2 + x^7"]), [(Some(7), true)]);
    assert_eq!(contacts(["y^2 = x^3", "x = 0"]), [(Some(2), false)]);
    assert_eq!(contacts(["x^2 + y^2 = 0", "y = x"]), [(Some(2), false)]);
    // Four irrational points, two on each vertical and each horizontal line.
    assert_eq!(contacts(["y^2 - 3 = (x^2 - 2)^3", "y^2 = 3"]), [(Some(3), true); 4]);
    assert_eq!(contacts(["x y = 0", "x + y = x^2"])[0], (Some(2), true));
}

#[test]
fn repeated_and_shared_factors_do_not_count() {
    assert_eq!(contacts(["(y - x)^3 = 0", "y^2 = 0"]), [(Some(1), true)]);
    let found = of(["(y - x^2)(x^2 + y^2 - 100) = 0", "y (x^2 + y^2 - 100) = 0"]);
    assert_eq!((found.points.len(), found.points[0].multiplicity, found.overlaps.len()), (1, Some(2), 1));
}

#[test]
fn a_branch_counts_once_however_it_is_parametrised() {
    assert_eq!(contacts(["parametric (t^3, t^6) from -1 to 1", "y = 0"]), [(Some(2), false)]);
    assert_eq!(contacts(["parametric (t^2, t^4) from -1 to 1", "x = 1/4"]), [(Some(1), true)]);
    assert_eq!(contacts(["bezier (0, 0) (0, 0) (1, 1)", "segment (-1, 0) (1, 0)"]), [(Some(1), false)]);
    assert_eq!(contacts(["parametric (t^2, t^3) from -1 to 1", "segment (-1, 0) (2, 0)"]), [(Some(3), true)]);
}

#[test]
fn only_the_branches_that_are_drawn_count() {
    // The supporting cubic has a node at the origin, but the piece passes it once.
    assert_eq!(
        contacts(["parametric (t^2 - 1, t^3 - t) from 1/2 to 2", "segment (-1, -1) (1, 1)"]),
        [(Some(2), false)]
    );
    let found = of(["parametric (t^2 - 1, t^3 - t) from -2 to 2", "x = 0"]);
    assert_eq!((found.points[0].multiplicity, &found.points[0].parameters), (Some(2), &[vec![-1.0, 1.0], vec![]]));
}

#[test]
fn corners_and_parts_of_one_curve_have_no_multiplicity() {
    assert_eq!(contacts(["polygon (0, 0) (1, 1) (-1, 1)", "y = 0"]), [(None, false)]);
    assert_eq!(contacts(["polyline (-1, -1) (0, 0) (1, 1)", "y = 0"]), [(Some(1), true)]);
    assert_eq!(contacts(["segment (0, 0) (1, 1)", "segment (1, 1) (2, 2)"]), [(None, false)]);
    assert_eq!(contacts(["point (3/5, 4/5)", "x^2 + y^2 = 1"]), [(None, false)]);
    let halves = ["parametric (t^2 - 1, t^3 - t) from -2 to -1/2", "parametric (t^2 - 1, t^3 - t) from 1/2 to 2"];
    assert_eq!(contacts(halves), [(None, true)]);
}

#[test]
fn an_overlap_is_a_range_and_hides_its_points() {
    let found = of(["polyline (0, 0) (4, 0) (4, 4)", "segment (6, 0) (2, 0)"]);
    assert!(found.points.is_empty());
    assert_eq!(found.overlaps, [Overlap { curves: [0, 1], ranges: [vec![[0.5, 1.0]], vec![[0.5, 1.0]]] }]);
}

#[test]
fn a_curve_meets_itself_only_where_it_passes_twice() {
    let count = |line: &str| self_intersections(&line.parse().unwrap(), None).unwrap().points.len();
    assert_eq!(count("polygon (0, 0) (1, 0) (1, 1) (0, 1)"), 0);
    assert_eq!(count("polygon (0, 0) (1, 1) (1, 0) (0, 1)"), 1);
    assert_eq!(count("bezier (0, 0) (150, 100) (-50, 100) (100, 0)"), 1);
    assert_eq!(count("bezier (0, 0) (1, 1) (0, 1) (1, 0)"), 0);
    assert_eq!(count("path M 0 0 C 2 2 -2 2 0 0"), 0);
}

#[test]
fn the_quick_test_sees_every_kind_of_meeting() {
    let meet = |a: &str, b: &str| intersects(&a.parse().unwrap(), &b.parse().unwrap()).unwrap();
    assert!(meet("y = x", "2y = 2x") && meet("segment (0, 0) (1, 1)", "y = x") && meet("x^2 + y^2 = 0", "y = x"));
    assert!(meet("edge x^2 + y^2 = 25 from (3, 4) toward (1, 0) to (3, 4)", "x^2 + y^2 = 25"));
    assert!(!meet("x y = 1", "x y = 2") && !meet("y (x^2 + 1) = 0", "(y - 1)(x^2 + 1) = 0"));
}
