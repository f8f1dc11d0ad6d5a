//! The quadtree against algebra alone, and the work that it saves.

use std::sync::Arc;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::curve::{Curve, Kind};
use crate::math::algebra::strategies::{ratio, seeded};
use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::solve::{Domain, Equation, Polars, System};
use crate::trace::Frame;
use crate::trace::quadtree::Quadtree;
use crate::{Control, Scene};

fn equation(text: &str) -> Arc<Equation> {
    let Kind::Implicit(polynomial) = text.parse::<Curve>().unwrap().kind else { panic!("{text} is no equation") };
    Equation::new(polynomial.square_free())
}

/// The faces, the vertices, and the resultants that they took.
fn arranged(text: &str) -> [usize; 3] {
    let control = Control::new();
    let map = control.run(|| Scene::parse(text)?.arrange()).unwrap();
    map.validate().unwrap();
    [map.faces().count(), map.vertices().count(), control.stats().resultants as usize]
}

const ELLIPSES: &str = "(x^2 + 4y^2 + x y - 4)(4x^2 + y^2 - x - 5)";

#[test]
fn a_node_that_is_missed_takes_no_resultant() {
    let [faces, _, resultants] = arranged(&format!("{ELLIPSES} + 1e-30"));
    assert_eq!([faces, resultants], [5, 0]);
    let [faces, _, resultants] = arranged(&format!("{ELLIPSES} - 1e-30"));
    assert_eq!([faces, resultants], [3, 0]);
}

#[test]
fn scenes_with_no_singular_point_and_no_tangency_take_no_resultant() {
    let turned = |text: &str| text.replace('x', "#").replace('y', "(3y - 4x)").replace('#', "(3x + 4y)");
    for (text, faces) in [
        // Singular at infinity.
        ("y (x^2 - 2) = x^3 + 1".to_owned(), 4),
        ("x^2 + (x y - 1)^2 = 1/100".to_owned(), 3),
        (turned("y = x^7 - 5x^3 + x"), 2),
        (turned("x^2 + y^6 = 1"), 2),
        // Nearly singular, there and here.
        (turned("y = x^3 - x + 1e-20 y^3"), 2),
        (turned("y^2 = x^4 - x^6 + 1e-30"), 2),
        (turned("y^2 = x^4 - x^6 - 1e-30"), 3),
        ("x^3 + y^3 - 3x y = 1e-30".to_owned(), 2),
        // A flat extreme, and extremes at one height.
        ("y + y^3 + x y^2 = (x - 1/3)^4".to_owned(), 2),
        ("(x^2 + y^2)^2 + 50y^2 - 50x^2 = 671".to_owned(), 2),
        ("bezier (0, 0) (1/4, 2) (1/2, -2) (3/4, 2) (1, 0)\nsegment (0, 0) (1, 0)".to_owned(), 2),
        // Curves that meet at infinity.
        ("x^4 - 3x y^3 + y^4 = 1\nx^4 - 3x y^3 + y^4 = 2".to_owned(), 5),
        ("y = x^5 - x\ny = 2x^4 + x^2 - 3".to_owned(), 6),
    ] {
        let [found, _, resultants] = arranged(&text);
        assert_eq!([found, resultants], [faces, 0], "{text}");
    }
}

#[test]
fn rational_nodes_take_no_resultant_and_others_one() {
    assert_eq!(arranged("(3x + y - 1)(x - 2y + 1)(x + y - 2)(2x - y - 3)"), [11, 6, 0]);
    assert_eq!(arranged(ELLIPSES), [6, 4, 1]);
}

#[test]
fn a_curve_that_is_moved_or_scaled_takes_no_more_algebra() {
    for [x, y] in [["(x - 1000000)", "(y + 1000000)"], ["(1000000x)", "(1000000y)"], ["(x/1000000)", "(y/1000000)"]] {
        let text = ELLIPSES.replace('x', "#").replace('y', y).replace('#', x);
        assert_eq!(arranged(&text), [6, 4, 1], "{text}");
    }
}

#[test]
fn irrational_cusps_are_told_from_what_is_nearly_one() {
    let cusps = "(x + 3y)^2 - ((2x - y)^2 - 2)^3";
    assert_eq!(arranged(cusps)[..2], [3, 2]);
    assert_eq!(arranged(&format!("{cusps} - 1e-40"))[..2], [3, 0]);
}

/// A line or a conic with short coefficients, so that they meet on the frame, touch it, and touch each other.
fn factor() -> impl Strategy<Value = String> {
    (0..3, select(&[-2, -1, 1, 3][..]), select(&[-1, 1, 2][..]), -2..=2).prop_map(|(kind, a, b, c)| match kind {
        0 => format!("(({a})x + ({b})y + ({c}))"),
        1 => format!("((x - ({c})/2)^2 + ({b})y^2 + ({a})/4)"),
        _ => format!("((x + ({b})y)^2 + ({a})y + ({c}))"),
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_quadtree_finds_what_the_solver_does(
        factors in vec(factor(), 2..4),
        nudge in select(&["0", "0", "1e-3", "-1e-9", "1e-25"][..]),
        half in select(&[None, Some(1), Some(2), Some(5)][..]),
    ) {
        let curve = equation(&format!("{} + ({nudge})", factors.concat()));
        prop_assume!([X, Y].iter().all(|axis| curve.polynomial().content(*axis).degree() == 0));
        let domain: Domain = [X, Y].map(|_| [-1, 1].map(|side| half.map(|half| ratio(side * half, 2))));
        let (_, extremes) = Quadtree::trace(&Polars::new(curve.clone()), &Frame::of(domain.clone()));
        let [vertical, horizontal] = [Y, X].map(|axis| System::new([curve.clone(), curve.derivative(axis)]).solve(&domain));
        let is_among = |point: &Point, points: &[Point]| points.iter().any(|other| other.equals(point));
        for extreme in &extremes {
            let [is_vertical, is_horizontal] = [&vertical, &horizontal].map(|points| is_among(&extreme.point, points));
            prop_assert!(is_vertical || is_horizontal);
            prop_assert_eq!((extreme.is_singular, extreme.order > 1), (is_vertical && is_horizontal, is_vertical));
        }
        let singular = extremes.iter().filter(|extreme| extreme.is_singular).count();
        prop_assert_eq!(extremes.len() + singular, vertical.len() + horizontal.len());
    }
}
