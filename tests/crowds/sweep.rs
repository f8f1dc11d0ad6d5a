//! Curves whose boxes all overlap, or that all pass through one point.

use sectrix::kurbo::{Circle, Rect};
use sectrix::{Arrangement, Curve, Window, intersects};

use crate::scenes::{build, counted, listed, parse, seeds};
use crate::topology::Topology;

/// Parallel diagonals in a small square, enough to make an insertion sweep for meetings and for holes.
fn crowd() -> Vec<Curve> {
    (0..250).map(|k| parse(&format!("segment (0.2{k:04}, 0.1) (0.3{k:04}, 0.2)"))).collect()
}

#[test]
fn a_sweep_finds_what_the_pairs_do() {
    let (crowd, mut swept) = (crowd(), Vec::new());
    for mut random in seeds(60) {
        let curves: Vec<Curve> = (0..2 + random.below(8)).map(|_| random.grid_curve()).collect();
        let empty = match random.below(3) {
            0 => Arrangement::within(Window::new(Rect::new(0.0, 0.0, 4.0, 3.0)).unwrap()),
            _ => Arrangement::new(),
        };
        // Some curves may be there before the crowd comes.
        let (old, new) = curves.split_at(random.below(2) as usize * curves.len() / 2);
        let (mut map, mut ids) = build(empty.clone(), old);
        let (added, stats) = counted(&curves, || map.insert_all([new, &crowd].concat()));
        swept.push(stats.filtered < 15_000);
        ids.extend(&added[..new.len()]);
        counted(&curves, || added[new.len()..].iter().try_for_each(|id| map.remove(*id).map(drop)));
        counted(&curves, || map.validate());
        assert_eq!(Topology::of(&(map, ids)), Topology::of(&build(empty, &curves)), "{}", listed(&curves));
    }
    // A curve that crosses all of the crowd can make its 31,000 pairs the better choice.
    assert!(4 * swept.iter().filter(|is_swept| **is_swept).count() > 3 * swept.len(), "{swept:?}");
}

/// Checks the numbers of vertices, edges and faces, and that the decisions are few for each curve.
fn check(curves: impl Iterator<Item = Curve>, expected: [usize; 3]) {
    let (curves, mut map) = (curves.collect::<Vec<_>>(), Arrangement::new());
    let (_, stats) = counted(&curves, || map.insert_all(curves.clone()));
    assert_eq!([map.vertices().count(), map.edges().count(), map.faces().count()], expected);
    let decisions = stats.filtered + stats.refined + stats.exact;
    assert!(decisions < 50 * curves.len() as u64, "{decisions} decisions");
}

#[test]
fn segments_through_one_point() {
    check((0..500).map(|k| parse(&format!("segment (-1, {}) (2, {}/3)", -k, 6 * k + 1))), [1001, 1000, 1]);
}

#[test]
fn parabolas_through_one_point() {
    check((0..200).map(|k| parse(&format!("bezier (0, {}) (1, -1) (2, {})", 1 - k, 1 + k))), [401, 400, 1]);
}

#[test]
fn nested_circles() {
    let circle = |k: i32| Circle::new((f64::from(k % 3), f64::from(k % 5)), f64::from(1000 + 10 * k));
    check((0..300).map(|k| circle(k).try_into().unwrap()), [300, 300, 301]);
}

#[test]
fn parallel_lines() {
    check((0..300).map(|k| parse(&format!("x + 2y = {k}"))), [0, 300, 301]);
}

#[test]
fn nested_curves_of_high_degree() {
    let curves: Vec<Curve> = (1..=80).map(|k| parse(&format!("(x + y)^6 + y^2 = {}", 1000 + k))).collect();
    let mut map = Arrangement::new();
    counted(&curves, || map.insert_all(curves.clone()));
    assert_eq!(map.faces().filter(|face| face.holes().count() == 1).count(), 80);
}

#[test]
fn arches_between_two_points() {
    // Every other one is there again with a higher degree, so that it is no copy.
    let arches = (1..=200).map(|k| format!("bezier (0, 0) (3, {}) (6, 300000)", 150_000 + 3 * k));
    let again =
        (1..=100).map(|k| format!("bezier (0, 0) (2, {}) (4, {}) (6, 300000)", 100_000 + 4 * k, 200_000 + 4 * k));
    check(arches.chain(again).map(|line| parse(&line)), [2, 200, 200]);
}

#[test]
fn copies_of_one_curve() {
    check((0..400).map(|_| parse("polygon (0, 0) (2, 1) (1, 3)")), [3, 3, 2]);
}

#[test]
fn two_zigzags_meet_only_if_one_reaches_the_other() {
    let zigzag = |rise: i32, last: &str| {
        let corners: String =
            (0..300).map(|k| format!(" ({}, {})", k % 2 * 9000, 10 * k + k % 2 * 9000 + rise)).collect();
        parse(&format!("polyline{corners}{last}"))
    };
    let curves = [zigzag(0, ""), zigzag(3000, ""), zigzag(3000, " (9000, 11990)")];
    let (found, stats) = counted(&curves, || intersects(&curves[0], &curves[1]));
    assert!(!found && stats.filtered < 10_000, "{stats:?}");
    assert!(counted(&curves, || intersects(&curves[0], &curves[2])).0);
}
