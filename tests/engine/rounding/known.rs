//! Small cases with known answers.

use sectrix::Operation::{Difference, Intersection, Union, Xor};
use sectrix::kurbo::Point;
use sectrix::{Error, Operation, Outline, Region, Rounded, Rounding, Scene, boolean};

use super::valid;

fn outline(operation: Operation, operands: &[&str]) -> Outline {
    boolean(operation, &operands.iter().map(|text| text.parse().unwrap()).collect::<Vec<Region>>()).unwrap()
}

fn rounded(operation: Operation, operands: &[&str], grid: Option<f64>) -> Rounded {
    let rounded = outline(operation, operands).round(&Rounding::new().with_grid(grid)).unwrap();
    valid::check(&rounded).unwrap();
    rounded
}

#[test]
fn corners_on_a_cut_side_do_not_cross_it() {
    let triangles = ["polygon (0, 0) (9, 0) (9, 3)", "polygon (3, 1) (3, 3) (2, 3)", "polygon (6, 1) (7, 4) (5, 4)"];
    assert_eq!(rounded(Union, &triangles, None).shapes.len(), 2);
}

#[test]
fn a_gap_closes_only_if_it_is_thinner_than_r() {
    let shapes = |gap: &str| {
        let right = format!("polygon (1 + {gap}, 0) (2, 0) (2, 1) (1 + {gap}, 1)");
        rounded(Union, &["polygon (0, 0) (1, 0) (1, 1) (0, 1)", &right], None).shapes.len()
    };
    assert_eq!(["1/10^30", "1/10^14", "1/10^12"].map(shapes), [1, 1, 2]);
}

#[test]
fn contours_that_touch_exactly_stay_as_they_are() {
    let disc = "bezier (1, 0, 1) (2, 0, 1) (2, 1, 2) then bezier (2, 1, 1) (2, 2, 1) (1, 2, 2) then \
        bezier (1, 2, 1) (0, 2, 1) (0, 1, 2) then bezier (0, 1, 1) (0, 0, 1) (1, 0, 2)";
    let part = rounded(Difference, &["polygon (-1, 0) (3, 0) (3, 3) (-1, 3)", disc], None);
    assert_eq!(part.contours.iter().map(Vec::len).collect::<Vec<_>>(), [4, 4]);
    assert_eq!(part.shapes[0].holes, [1]);
}

#[test]
fn a_hole_belongs_to_the_smallest_contour_around_it() {
    let discs = ["x^2 + y^2 < 25", "x^2 + y^2 < 16", "x^2 + y^2 < 9", "x^2 + y^2 < 4", "x^2 + y^2 < 1"];
    let shapes = rounded(Xor, &discs, None).shapes;
    let mut found: Vec<_> =
        shapes.iter().map(|s| ((s.area / std::f64::consts::PI).round() as i32, s.holes.len())).collect();
    found.sort();
    assert_eq!(found, [(1, 0), (5, 1), (9, 1)]);
}

#[test]
fn a_minute_result_is_rounded_as_a_large_one() {
    let [large, minute] = ["1", "10^200"].map(|unit| {
        let plate = format!("polygon (0, 0) (9/{unit}, 1/{unit}) (4/{unit}, 7/{unit})");
        let hole =
            format!("bezier (3/{unit}, 1/{unit}) (8/{unit}, 2/{unit}) (4/{unit}, 6/{unit}) (3/{unit}, 1/{unit})");
        rounded(Difference, &[&plate, &hole], None)
    });
    let census =
        |part: &Rounded| (valid::pieces(part).map(|piece| piece.points.len()).sum::<usize>(), part.shapes.len());
    assert_eq!([census(&large), census(&minute)], [(10, 1); 2]);
}

#[test]
fn a_grid_keeps_degrees_and_writes_short_decimals() {
    let lens = rounded(Intersection, &["path M0 0 Q2 4 4 0 Z", "path M0 2 Q2 -1.3 4 2 Z"], Some(0.1));
    assert_eq!(valid::pieces(&lens).map(|piece| piece.points.len()).collect::<Vec<_>>(), [3, 3]);
    assert!(valid::pieces(&lens).flat_map(|piece| &piece.points).all(|point| point.to_string().len() <= 11));
}

#[test]
fn clockwise_reverses_pieces_and_their_sources() {
    let part = outline(Difference, &["polygon (0, 0) (4, 0) (0, 4)", "polygon (3, -1) (9, 0) (3, 9)"]);
    let part = part.round(&Rounding::new().with_clockwise(true)).unwrap();
    let cut = part.sources[0].iter().position(|source| source.operand == 1).unwrap();
    assert_eq!(part.contours[0][cut].points, [Point::new(3.0, 1.0), Point::new(3.0, 0.0)]);
    assert_eq!(part.shapes[0].area, 7.5);
}

#[test]
fn a_grid_that_cannot_be_used_is_refused() {
    let triangle = outline(Union, &["polygon (0, 0) (4, 0) (0, 4)"]);
    let on = |step: f64| triangle.round(&Rounding::new().with_grid(Some(step)));
    assert!([0.0, -1.0, f64::NAN, f64::INFINITY].into_iter().all(|step| matches!(on(step), Err(Error::Input { .. }))));
    assert!(matches!(on(1e-20), Err(Error::Limit { .. })));
    assert!(on(100.0).unwrap().contours.is_empty());
}

#[test]
fn bad_json_is_refused_with_its_cause_and_place() {
    for (text, cause) in [
        (r#"{"format": 1, "vertices": []}"#, "no `contours`"),
        (r#"{"contours": [[{"points": [[0, 0], [1, 0]]}]]}"#, "gap at (1, 0)"),
        (r#"{"contours": [[{"points": [[0, 0], [0, 0]], "weights": [1, 0]}]]}"#, "positive weight"),
        (r#"{"contours": [[{"points": [[0, 0]]}]]}"#, "two points"),
        (r#"{"contours": [[{"points": [[0, 1e999]"#, "out of range"),
        (r#"{"format": 2, "contours": []}"#, "format 2"),
    ] {
        let error = Scene::read(text.as_bytes()).unwrap_err();
        assert!(error.to_string().contains(cause) && error.place().is_some(), "{error}");
    }
}

#[test]
fn a_region_holds_its_border_and_no_isolated_point() {
    let region = "x^2 * (x - 1) > y^2".parse::<Region>().unwrap().intersection("x < 2".parse().unwrap());
    let holds = |point: (f64, f64)| region.contains(point).unwrap();
    assert_eq!(
        [(1.5, 0.0), (1.0, 0.0), (2.0, 2.0), (0.0, 0.0), (3.0, 0.0)].map(holds),
        [true, true, true, false, false]
    );
}
