//! Results that are known in closed form, and refusals.

use std::f64::consts::PI;

use sectrix::kurbo::{Affine, Rect};
use sectrix::{Cap, Error, Join, Operation, Outline, Pen, Region, Result, Rounding, Scene, boolean, offset, stroke};

fn grown(text: &str, distance: f64, join: Join) -> Outline {
    offset(&text.parse().unwrap(), distance, join, None).unwrap()
}

fn try_stroke(text: &str, pen: &Pen, tolerance: Option<f64>) -> Result<Outline> {
    let scene = Scene::parse(text)?;
    stroke(scene.curves(), scene.window(), pen, tolerance)
}

fn stroked(text: &str, pen: &Pen) -> Outline {
    try_stroke(text, pen, None).unwrap()
}

/// The number of pieces in each contour, in ascending order.
fn counts(outline: &Outline) -> Vec<usize> {
    let mut counts: Vec<usize> = outline.contours(1e-9).unwrap().iter().map(Vec::len).collect();
    counts.sort_unstable();
    counts
}

#[track_caller]
fn assert_area(outline: &Outline, expected: f64) {
    approx::assert_relative_eq!(outline.area().unwrap(), expected, max_relative = 1e-11);
}

const SQUARE: &str = "polygon (0, 0) (4, 0) (4, 4) (0, 4)";
const DISC: &str = "path M 5 0 A 5 5 0 0 1 -5 0 A 5 5 0 0 1 5 0";

#[test]
fn each_join_adds_its_own_corners() {
    for (join, corners, pieces) in
        [(Join::Round, PI, 8), (Join::Miter(4.0), 4.0, 4), (Join::Miter(1.4), 2.0, 8), (Join::Bevel, 2.0, 8)]
    {
        let outline = grown(SQUARE, 1.0, join);
        assert_area(&outline, 32.0 + corners);
        assert_eq!(counts(&outline), [pieces]);
    }
}

#[test]
fn a_disc_stays_a_disc_until_it_is_gone() {
    for disc in [DISC, "x^2 + y^2 < 25"] {
        for distance in [30.0, 0.1, 0.0, -4.999] {
            let outline = grown(disc, distance, Join::Miter(4.0));
            approx::assert_relative_eq!(outline.area().unwrap(), PI * (5.0 + distance).powi(2), max_relative = 1e-9);
            assert!(matches!(counts(&outline)[..], [3..=5]), "{disc} by {distance}");
        }
        for distance in [-5.0, -5.1, -9.0, -1e300] {
            assert_eq!(counts(&grown(disc, distance, Join::Round)).len(), 0, "{disc} by {distance}");
        }
    }
}

#[test]
fn a_slot_twice_as_wide_as_the_offset_closes_with_no_whisker() {
    let upright = [(0.0, 0.0), (3.0, 0.0), (3.0, 3.0), (1.7, 3.0), (1.7, 1.0), (1.1, 1.0), (1.1, 3.0), (0.0, 3.0)];
    for (cos, sin) in [(1.0, 0.0), (0.6, 0.8), (-0.28, 0.96)] {
        let corner = |(x, y): (f64, f64)| format!(" ({:.4}, {:.4})", cos * x - sin * y + 7.3, sin * x + cos * y);
        let slotted = format!("polygon{}", upright.map(corner).concat());
        let mitred = grown(&slotted, 0.3, Join::Miter(4.0));
        assert_area(&mitred, 3.6 * 3.6);
        assert!(matches!(counts(&mitred)[..], [4..=6]), "{slotted}: {:?}", counts(&mitred));
        assert!(matches!(counts(&grown(&slotted, 0.3, Join::Round))[..], [11..=13]), "{slotted}");
    }
}

#[test]
fn a_wall_twice_as_thick_as_the_offset_is_gone() {
    let ring =
        "path M 5 0 A 5 5 0 0 1 -5 0 A 5 5 0 0 1 5 0 M 2.64 3.52 A 4.4 4.4 0 0 0 -2.64 -3.52 A 4.4 4.4 0 0 0 2.64 3.52";
    for wall in [ring, "polygon (0.1, 0) (4.1, 3) (3.74, 3.48) (-0.26, 0.48)"] {
        assert_eq!(counts(&grown(wall, -0.3, Join::Round)).len(), 0, "{wall}");
    }
}

#[test]
fn a_dense_polygon_that_is_tighter_than_the_pen_is_filled() {
    let corner = |k: u32| (f64::from(k) * PI / 500.0).sin_cos();
    let outline =
        stroke(&[sectrix::Curve::polygon((0..1000).map(corner)).unwrap()], None, &Pen::new(3.0), None).unwrap();
    assert_eq!(counts(&outline).len(), 1);
    approx::assert_relative_eq!(outline.area().unwrap(), PI * 2.5 * 2.5, max_relative = 1e-5);
}

#[test]
fn a_point_is_painted_by_its_caps() {
    for dot in ["point (1, 2)", "segment (1, 2) (1, 2)", "(x - 1)^2 + y^2 = 0"] {
        for (cap, area) in [(Cap::Round, PI), (Cap::Square, 4.0), (Cap::Butt, 0.0)] {
            assert_area(&stroked(dot, &Pen::new(2.0).with_cap(cap)), area);
        }
    }
}

#[test]
fn a_smooth_curve_gives_few_pieces_with_no_corner() {
    let outline = try_stroke("bezier (0, 0) (30, 40) (60, -40) (90, 0)", &Pen::new(6.0), Some(1e-3)).unwrap();
    let [pieces] = &outline.contours(1e-3).unwrap()[..] else { panic!("one contour") };
    assert!(pieces.len() <= 20, "{} pieces", pieces.len());
    for (before, after) in pieces.iter().zip(pieces.iter().cycle().skip(1)) {
        let arriving = after.points[0] - before.points[before.points.len() - 2];
        assert!((arriving.normalize() - (after.points[1] - after.points[0]).normalize()).length() < 1e-9);
    }
}

#[test]
fn dashes_go_round_corners_and_through_the_start() {
    let pen = Pen::new(1.0).with_cap(Cap::Butt).with_join(Join::Miter(4.0));
    let corners = stroked(SQUARE, &pen.clone().with_dashes(1.0, [2.0]));
    assert_area(&corners, 8.0);
    assert_eq!(counts(&corners), [6; 4]);
    assert_area(&stroked(DISC, &pen.clone().with_dashes(0.0, [PI, 1.5 * PI])), 4.0 * PI);
    assert_area(&stroked(SQUARE, &pen.with_dashes(0.0, [0.0, 0.0])), 16.0);
    assert_area(&stroked("segment (0, 0) (5, 0)", &Pen::new(1.0).with_dashes(0.0, [0.0, 2.0])), 0.75 * PI);
}

#[test]
fn a_loop_may_have_caps() {
    let pen = Pen::new(2.0).with_cap(Cap::Butt).with_join(Join::Miter(4.0));
    assert_area(&stroked(SQUARE, &pen), 32.0);
    assert_area(&stroked(SQUARE, &pen.with_joined_loops(false)), 31.0);
}

#[test]
fn a_transform_shapes_the_pen_and_leaves_the_curve() {
    let pen = Pen::new(2.0).with_transform(Affine::new([3.0, 0.0, 0.0, -0.5, 7.0, 7.0]));
    let outline = stroked("segment (0, 0) (6, 0)", &pen);
    assert_area(&outline, 6.0 + 1.5 * PI);
    assert_eq!(outline.bounding_box(), Some(Rect::new(-3.0, -0.5, 9.0, 0.5)));
    assert_eq!(counts(&stroked(SQUARE, &pen.with_transform(Affine::scale(0.0)))).len(), 0);
}

#[test]
fn a_box_cuts_the_curves_and_not_the_paint() {
    for line in ["y = 0", "segment (-9, 0) (9, 0)"] {
        assert_area(&stroked(&format!("{line}\nbox (-2, -1) (2, 1)"), &Pen::new(4.0)), 16.0 + 4.0 * PI);
    }
    let pen = Pen::new(1.0).with_cap(Cap::Butt).with_join(Join::Miter(4.0));
    assert_area(&stroked(&format!("{SQUARE}\nbox (-2, -2) (2, 2)"), &pen), 4.0);
}

#[test]
fn a_piece_names_the_curve_that_it_runs_beside() {
    let text = format!("{SQUARE}\npolygon (3, 1) (9, 1) (9, 3) (3, 3)");
    for outline in [grown(&text, 0.5, Join::Round), grown(&text, -0.5, Join::Round), stroked(&text, &Pen::new(0.2))] {
        let rounded = outline.round(&Rounding::new()).unwrap();
        for (piece, source) in rounded.contours.iter().flatten().zip(rounded.sources.iter().flatten()) {
            let x = piece.eval(0.5).x;
            assert!(source.operand == 0 && ((2.5..5.0).contains(&x) || source.curve == usize::from(x > 4.0)), "{x}");
        }
    }
}

#[test]
fn paint_is_an_operand() {
    let groove = Pen::new(1.0).paint(&"segment (-1, 2) (5, 2)".parse().unwrap(), None).unwrap();
    assert_area(&boolean(Operation::Difference, &[SQUARE.parse().unwrap(), groove]).unwrap(), 12.0);
}

#[test]
fn bad_numbers_are_refused_by_name() {
    let square: Region = SQUARE.parse().unwrap();
    let inputs = [
        ("distance", offset(&square, f64::NAN, Join::Round, None)),
        ("distance", offset(&square, f64::NEG_INFINITY, Join::Round, None)),
        ("miter limit", offset(&square, 1.0, Join::Miter(0.5), None)),
        ("tolerance", offset(&square, 1.0, Join::Round, Some(0.0))),
        ("not bounded", offset(&"y > x^2".parse().unwrap(), 1.0, Join::Round, None)),
        ("width", try_stroke(SQUARE, &Pen::new(0.0), None)),
        ("width", try_stroke(SQUARE, &Pen::new(f64::NAN), None)),
        ("dash", try_stroke(SQUARE, &Pen::new(1.0).with_dashes(0.0, [1.0, -1.0]), None)),
        ("transform", try_stroke(SQUARE, &Pen::new(1.0).with_transform(Affine::scale(f64::NAN)), None)),
        ("not bounded", try_stroke("x*y = 1", &Pen::new(1.0), None)),
    ];
    for (word, outcome) in inputs {
        assert!(matches!(&outcome, Err(error @ Error::Input { .. }) if error.to_string().contains(word)), "{word}");
    }
    let limits = [
        ("tolerance", offset(&square, 1.0, Join::Round, Some(1e-15))),
        ("1e100", offset(&square, 1e200, Join::Round, None)),
        ("tolerance", try_stroke(SQUARE, &Pen::new(1.0), Some(1e-15))),
        ("thinner", try_stroke(SQUARE, &Pen::new(1e-15), None)),
        ("dashes", try_stroke(SQUARE, &Pen::new(1.0).with_dashes(0.0, [1e-9]), None)),
    ];
    for (word, outcome) in limits {
        assert!(matches!(&outcome, Err(error @ Error::Limit { .. }) if error.to_string().contains(word)), "{word}");
    }
}
