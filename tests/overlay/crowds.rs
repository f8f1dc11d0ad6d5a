//! Large and crowded scenes: their answers, and that the work grows no faster than those.

use std::f64::consts::{PI, TAU};

use sectrix::FillRule::{EvenOdd, NonZero};
use sectrix::Operation::{Difference, Intersection, Union, Xor};
use sectrix::kurbo::{Affine, BezPath, Circle, PathEl, Point, Rect, Shape, Vec2};
use sectrix::{Control, Curve, FillRule, Operation, Region, boolean, boolean_paths};

use crate::agreement::{arranged, assert_same_region, assert_valid};
use crate::choices;

fn polygon(points: impl IntoIterator<Item = impl Into<Point>>) -> BezPath {
    let element = |(k, point)| if k == 0 { PathEl::MoveTo(point) } else { PathEl::LineTo(point) };
    points.into_iter().map(Into::into).enumerate().map(element).chain([PathEl::ClosePath]).collect()
}

fn filled(shape: impl TryInto<Curve, Error = sectrix::Error>, rule: FillRule) -> Region {
    Region::filled(shape.try_into().unwrap(), rule).unwrap()
}

fn assert_agrees(operation: Operation, paths: &[BezPath], rule: FillRule) {
    let regions: Vec<Region> = paths.iter().map(|path| filled(path, rule)).collect();
    assert_same_region(&boolean_paths(operation, paths, rule).unwrap(), &arranged(operation, &regions).unwrap(), 1e-9);
}

/// The result, and the pairs that were tried for it.
fn counted<T>(work: impl FnOnce() -> sectrix::Result<T>) -> (T, u64) {
    let control = Control::new();
    (control.run(work).unwrap(), control.stats().filtered)
}

/// Triangles and squares of side 20 with whole corners, that start in a square of the given side.
fn pile(count: usize, side: usize, seed: u32) -> Vec<BezPath> {
    let mut below = choices(seed);
    let shape = |k: usize| {
        let [x, y] = [side; 2].map(|side| below(side) as f64);
        let corners = [(x, y), (x + 20.0, y), (x + 20.0, y + 20.0), (x, y + 20.0)];
        polygon(corners[..3 + k % 2].iter().copied())
    };
    (0..count).map(shape).collect()
}

#[test]
fn only_what_is_buried_is_dropped() {
    let (shapes, frame) = (pile(120, 30, 1), Rect::new(10.0, -5.0, 33.0, 41.0).to_path(0.0));
    let heap: BezPath = shapes.iter().flatten().collect();
    assert_agrees(Union, &shapes, EvenOdd);
    assert_agrees(Difference, &[std::slice::from_ref(&frame), &shapes[..]].concat(), NonZero);
    assert_agrees(Difference, &shapes, NonZero);
    for operation in [Intersection, Xor] {
        assert_agrees(operation, &[heap.clone(), frame.clone()], NonZero);
    }
    // Neither of these is the union of its contours.
    assert_agrees(Union, std::slice::from_ref(&heap), EvenOdd);
    let mixed = shapes
        .iter()
        .enumerate()
        .flat_map(|(k, shape)| if k % 3 == 0 { shape.reverse_subpaths() } else { shape.clone() });
    assert_agrees(Union, &[mixed.collect()], NonZero);
}

#[test]
fn buried_discs_are_not_crossed() {
    let disc = |centre: Point, radius| filled(Circle::new(centre, radius), NonZero);
    let mut below = choices(2);
    let ring = (0..12).map(|k| disc((Vec2::from_angle(TAU * f64::from(k) / 12.0) * 1500.0).to_point(), 1000.0));
    let inner = (0..500).map(|_| disc(Point::new(below(1001) as f64 - 500.0, below(1001) as f64 - 500.0), 1000.0));
    let (outline, pairs) = counted(|| boolean(Union, &[ring.chain(inner).collect()]));
    let (half_side, apothem) = (1500.0 * (PI / 12.0).sin(), 1500.0 * (PI / 12.0).cos());
    let scallop = half_side * (1e6 - half_side * half_side).sqrt() + 1e6 * (half_side / 1000.0).asin();
    assert!((outline.area().unwrap() / (12.0 * (half_side * apothem + scallop) + PI * 1e6) - 1.0).abs() < 1e-12);
    // Every two of the inner ones cross.
    assert!(pairs < 20_000, "{pairs}");
}

/// Triangles with a common corner, each as wide as so many of their sectors.
fn fan(count: u32, width: f64) -> BezPath {
    let corner = |k: u32, shift: f64| {
        (Vec2::from_angle(TAU * (f64::from(k) + shift) / f64::from(count)) * f64::from(1000 + k * k % 97)).to_point()
    };
    (0..count).flat_map(|k| polygon([Point::ZERO, corner(k, 0.0), corner(k, width)])).collect()
}

/// Long diagonal stripes, which start at different heights.
fn hatching(count: u32) -> BezPath {
    let stripe = |k: u32| {
        let (x, low, high) = (f64::from(10 * k), f64::from(k * k % 101), f64::from(20 * count + k % 7));
        polygon([(x + low, low), (x + low + 4.0, low), (x + high + 4.0, high), (x + high, high)])
    };
    (0..count).flat_map(stripe).collect()
}

#[test]
fn fans_and_hatchings_cost_no_more_pairs_than_edges() {
    for path in [fan(1500, 0.5), hatching(1500)] {
        let (result, pairs) = counted(|| boolean_paths(Union, [&path], NonZero));
        assert!((result.area() / path.area() - 1.0).abs() < 1e-9);
        assert_eq!(result.elements().len(), path.elements().len());
        assert!(pairs < 200 * path.elements().len() as u64, "{pairs}");
    }
}

#[test]
fn crowds_agree_with_the_arrangement() {
    let islands: BezPath = (0..40)
        .flat_map(|k| Circle::new((f64::from(37 * k), f64::from(k * k % 50 * 9)), 1.5).path_elements(0.1))
        .collect();
    assert_agrees(Xor, &[fan(150, 1.0), islands.clone()], NonZero);
    assert_agrees(Union, &[fan(150, 2.5)], EvenOdd);
    assert_agrees(Difference, &[hatching(400), islands], NonZero);
}

#[test]
fn nested_circles_are_told_apart_by_their_radii() {
    let circle = |k: u32| filled(Circle::new((f64::from(k % 3), f64::from(k % 2)), f64::from(1000 + 4 * k)), NonZero);
    let rings = boolean(Xor, &(0..60).map(circle).collect::<Vec<_>>()).unwrap();
    let area: f64 =
        (0..30).map(|k| PI * f64::from((1004 + 8 * k) * (1004 + 8 * k) - (1000 + 8 * k) * (1000 + 8 * k))).sum();
    assert!((rings.area().unwrap() / area - 1.0).abs() < 1e-10);
}

#[test]
fn ten_times_the_rings_take_about_ten_times_the_pairs() {
    let [few, many] = [100, 1000].map(|count| {
        let ring =
            |k: u32| format!("M{} 0 a{1} {1} 0 0 1 -{2} 0 a{1} {1} 0 0 1 {2} 0 Z", 10 * k + k % 4, 10 * k, 20 * k);
        let rings: Curve = format!("path {}", (1..=count).map(ring).collect::<String>()).parse().unwrap();
        let (outline, pairs) = counted(|| boolean(Union, &[Region::filled(rings, EvenOdd)?]));
        assert!((outline.area().unwrap() / (50.0 * PI * f64::from(count * (count + 1))) - 1.0).abs() < 1e-10);
        pairs
    });
    assert!(many < 20 * few, "{few} and {many}");
}

#[test]
fn a_contour_that_meets_nothing_is_its_own_border() {
    let shapes = ["M0 0 H4 V3 H0", "M0 0 L-3 1 L-3 -1", "M0 0 Q2 0 2 2 C1 3 0 1 -1 2 A3 3 0 0 1 0 0", "M0 0 Q4 1 0 3"];
    for (shape, turns) in shapes.into_iter().flat_map(|shape| (0..8).map(move |turns| (shape, turns))) {
        let turned = (0..turns % 4).fold(Affine::IDENTITY, |map, _| Affine::new([0.0, 1.0, -1.0, 0.0, 0.0, 0.0]) * map);
        let path = if turns < 4 { turned } else { turned * Affine::FLIP_X } * BezPath::from_svg(shape).unwrap();
        let regions = [filled(&path, NonZero), Region::default()];
        for operation in [Union, Intersection, Difference] {
            let found = boolean(operation, &regions).unwrap().to_path(0.0).unwrap();
            assert_eq!(found, arranged(operation, &regions).unwrap(), "{shape} {turns}");
        }
    }
}

/// The two outlines all but touch in one place, and are far apart or cross clearly elsewhere.
#[test]
fn a_near_miss_in_a_long_contour_is_closed_where_it_is() {
    let zigzag = |k: u32| (f64::from(k), f64::from(k % 2));
    let plate = polygon((0..=200).map(zigzag).chain([(200.0, -9.0), (0.0, -9.0)]));
    let lid = polygon([(91.0, 5.0), (101.0, 1.0 + 1e-15), (111.0, 5.0), (150.2, 5.0), (151.1, -1.0), (153.0, 9.0)]);
    let united = boolean_paths(Union, [&plate, &lid], NonZero).unwrap();
    assert_eq!(united.elements().iter().filter(|element| **element == PathEl::ClosePath).count(), 2);
    assert_valid(&united).unwrap();
    assert_agrees(Union, &[plate, lid], NonZero);
}

#[test]
fn curves_cross_overlapping_sides_without_algebra() {
    let bar = |x: f64, y: f64| Rect::new(x, y, x + 9.0, 0.0).to_path(0.0);
    let bars = [bar(0.0, 3.0), bar(1.0, -2.0), bar(-1.5, 4.0).reverse_subpaths()];
    let disc = Circle::new((4.1, 0.3), 1.5).to_path(0.1);
    for disc in [disc.reverse_subpaths(), disc] {
        let paths = [&bars[..], &[disc]].concat();
        [Union, Difference, Xor].into_iter().for_each(|operation| assert_agrees(operation, &paths, NonZero));
        let control = Control::new();
        control.run(|| boolean_paths(Xor, &paths, NonZero)).unwrap();
        assert_eq!(control.stats().exact, 0);
    }
}

#[test]
fn the_threads_leave_no_trace() {
    let piles = [pile(1500, 700, 3), pile(1500, 700, 4)].map(|shapes| shapes.iter().flatten().collect::<BezPath>());
    // Here all threads walk along one contour.
    let waves = [300.0, 370.0].map(|count: f64| {
        let angles = (0..8000).map(|k| TAU * f64::from(k) / 8000.0);
        polygon(angles.map(|angle| (Vec2::from_angle(angle) * (100.0 + (count * angle).sin())).to_point()))
    });
    for (operation, paths) in [(Xor, &piles), (Union, &piles), (Union, &waves), (Xor, &waves)] {
        let regions = paths.each_ref().map(|path| filled(path, NonZero));
        let [alone, shared] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                (boolean_paths(operation, paths, NonZero), boolean(operation, &regions).unwrap().contours(0.0))
            })
        });
        assert!(alone == shared && alone.0.is_ok() && alone.1.is_ok());
    }
}
