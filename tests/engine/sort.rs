//! Sorting points along curves.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sectrix::kurbo::Point;
use sectrix::{Error, ExactPoint, PreparedCurve, Scene, Walk};

fn prepare(text: &str) -> PreparedCurve {
    let scene = Scene::parse(text).unwrap();
    PreparedCurve::new(&scene.curves()[0], scene.window()).unwrap()
}

/// The order on each component that has points, in the direction that starts with the lower index.
fn orders<P: sectrix::QueryPoint>(text: &str, points: &[P]) -> Vec<Vec<usize>> {
    let mut orders = prepare(text).sort(points, None).unwrap().components;
    orders.retain(|order| !order.is_empty());
    orders.iter_mut().filter(|order| order.first() > order.last()).for_each(|order| order.reverse());
    orders.sort();
    orders
}

fn value(polynomial: &[i64], t: f64) -> f64 {
    polynomial.iter().rev().fold(0.0, |sum, c| sum * t + *c as f64)
}

/// The implicit equation of (x, y)/w, as the determinant of Bézout's matrix of x(t) - x·w(t) and y(t) - y·w(t).
fn implicitize([x, y, w]: &[Vec<i64>; 3]) -> String {
    let n = x.len() - 1;
    let minor = |a: &[i64], b: &[i64], i: usize, j: usize| -> i64 {
        (0..=i.min(n - 1 - j)).map(|k| a[j + k + 1] * b[i - k] - a[i - k] * b[j + k + 1]).sum()
    };
    let entry = |i, j| format!("({} - ({})x - ({})y)", minor(x, y, i, j), minor(w, y, i, j), minor(x, w, i, j));
    fn determinant(entry: &dyn Fn(usize, usize) -> String, columns: &[usize]) -> String {
        let term = |(k, column): (usize, &usize)| {
            let rest = determinant(entry, &[&columns[..k], &columns[k + 1..]].concat());
            format!("{} {} * ({rest})", ["+", "-"][k % 2], entry(columns.len() - 1, *column))
        };
        if columns.is_empty() { "1".into() } else { columns.iter().enumerate().map(term).collect() }
    }
    determinant(&entry, &(0..n).collect::<Vec<_>>())
}

/// Rational curves with no real pole. Some have a cusp at t = 0, and some a node at t = ±1.
fn rational_curve() -> impl Strategy<Value = [Vec<i64>; 3]> {
    let row = |degree: usize| prop::collection::vec(prop_oneof![-9..0i64, 1..10i64], degree + 1);
    (3..=4usize).prop_flat_map(move |n| (row(n), row(n), 0..3i64, 0..3usize)).prop_map(|(mut x, mut y, bulge, kind)| {
        let mut w = vec![0; x.len()];
        (w[0], w[2]) = (1, bulge);
        for row in [&mut x, &mut y] {
            row[1] = [row[1], 0, -row[3]][kind];
        }
        [x, y, w]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(1988),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_order_is_that_of_the_parameter(path in rational_curve(), ts in prop::collection::vec(-2.0..2.0f64, 40)) {
        let at = |t: f64| Point::new(value(&path[0], t) / value(&path[2], t), value(&path[1], t) / value(&path[2], t));
        // A parametrization that folds back on itself has no order to compare with, and implicitizes to a power.
        let equation = implicitize(&path).parse::<sectrix::Curve>();
        prop_assume!(equation.as_ref().is_ok_and(|curve| curve.hessian().unwrap().is_some()));
        let curve = PreparedCurve::new(&equation.unwrap(), None).unwrap();
        let walk = Walk::new(at(-2.01), at(-2.009) - at(-2.01)).to(at(2.01));
        let walked = curve.sort_along(&walk, &ts.iter().copied().map(at).collect::<Vec<_>>(), None).unwrap();
        let mut expected: Vec<usize> = (0..ts.len()).collect();
        expected.sort_by(|a, b| ts[*a].total_cmp(&ts[*b]));
        prop_assert!(walked.arrived);
        prop_assert_eq!(walked.order, expected);
    }

    #[test]
    fn points_off_the_curve_go_to_their_feet(offsets in prop::collection::vec(-0.2..0.2f64, 50)) {
        // The ellipse's least radius of curvature is one half, so each point's foot is the one that it was made from.
        let off = |(k, offset): (usize, &f64)| {
            let (sin, cos) = (0.1 + k as f64 * 0.12).sin_cos();
            Point::new(2.0 * cos, sin) + *offset * sectrix::kurbo::Vec2::new(cos, 2.0 * sin).normalize()
        };
        let points: Vec<Point> = offsets.iter().enumerate().map(off).collect();
        let walked = prepare("x^2 + 4y^2 = 4").sort_along(&Walk::new(Point::new(2.0, 0.0), (0.0, 1.0)), &points, Some(1.0));
        prop_assert_eq!(walked.unwrap().order, (0..50).collect::<Vec<_>>());
    }
}

#[test]
fn branches_keep_apart_through_irrational_contacts() {
    for [a, b] in [[2, 3], [3, 3], [2, 2]] {
        let graphs = [(1.0, a), (-2.0, b)].map(|(c, k)| move |x: f64| (x + c * (x * x - 2.0).powi(k), x));
        let points: Vec<_> = graphs.iter().flat_map(|graph| [-2.0, -1.0, 0.5, 2.0].map(graph)).collect();
        let curve = format!("(x - y - (y^2 - 2)^{a})(x - y + 2(y^2 - 2)^{b})");
        assert_eq!(orders(&curve, &points), [[0, 1, 2, 3], [4, 5, 6, 7]], "{curve}");
    }
}

#[test]
fn branches_with_irrational_coefficients_keep_apart() {
    // The branches are y = ±√2·x² ± x³: the expansion has to adjoin a double root.
    let graph = |[a, b]: [f64; 2]| [-0.5, -0.2, 0.3, 0.6].map(|x: f64| (x, a * 2f64.sqrt() * x * x + b * x * x * x));
    let points = [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].map(graph).concat();
    let expected: Vec<Vec<usize>> = (0..4).map(|k| (4 * k..4 * k + 4).collect()).collect();
    assert_eq!(orders("((y - x^3)^2 - 2x^4)((y + x^3)^2 - 2x^4)", &points), expected);
}

#[test]
fn a_walk_turns_back_at_a_cusp() {
    let points = [(0.0, 0.0), (1.0, -1.0), (1.0, 1.0), (1e-20, -1e-30), (1e-20, 1e-30), (-0.01, 0.0)];
    let walked = prepare("y^2 = x^3").sort_along(&Walk::new((4.0, 8.0), (-1.0, 0.0)), &points, None).unwrap();
    assert_eq!(walked.order, [2, 4, 0, 5, 3, 1]);
    let below = prepare("y^2 = x^3").sort_along(&Walk::new((0.0, 0.0), (1.0, -0.1)), &points, None).unwrap();
    assert_eq!(below.order, [0, 5, 3, 1]);
}

#[test]
fn a_rounded_node_is_beside_the_node() {
    let curve = prepare("(x^2 - 2)^2 = y^2 (y + 1)");
    let node = curve.analyze().unwrap().singular[0].point.clone();
    assert_eq!(curve.sort(&[node.position()], None).unwrap().components.concat(), [0]);
    assert_eq!(curve.sort(&[node], None).unwrap().components.concat(), [0, 0]);
}

#[test]
fn what_f64_cannot_tell_apart_is_placed_exactly() {
    let exact = |texts: &[&str]| texts.iter().map(|text| text.parse().unwrap()).collect::<Vec<ExactPoint>>();
    let points = exact(&["3/5, 4/5", "3/5, 0.8000000000000000000000000000000000000001"]);
    assert_eq!(orders("(x^2 + y^2 - 1)(x^2 + y^2 - 1 - 1e-40)", &points), [[0], [1]]);
    let points = exact(&["0, 0", "1.00000000000000000002, 1", "1, 1", "1.00000000000000000001, 1"]);
    assert_eq!(orders("y = x^2", &points), [[0, 2, 3, 1]]);
}

#[test]
fn the_nearer_of_two_feet_beside_a_sharp_bend_is_taken() {
    // The conic turns by only six degrees, nearly all of it at (1, 0.5). The second point has feet on both sides.
    let points = [(0.0, 0.0), (0.772, 0.869), (0.783, 0.849), (1.0, 0.5), (2.0, 1.25)];
    let sorted = prepare("bezier (0, 0, 1) (1, 0.5, 300) (2, 1.25, 1)").sort(&points, Some(1.0)).unwrap();
    assert_eq!(sorted.components, [[0, 2, 3, 1, 4]]);
}

#[test]
fn a_far_point_finds_its_place_among_many_near_ones() {
    // Its foot is at x = 0.0055, but its coordinates in f64 are off by far more than the gaps between the others.
    let near = (0..10).map(|k| format!("0.00{k}, 0.00{k}"));
    let texts = near.chain(["1000000000000000.011, -1000000000000000".into()]);
    let points: Vec<ExactPoint> = texts.map(|text| text.parse().unwrap()).collect();
    let sorted = prepare("segment (-1e4, -1e4) (1e4, 1e4)").sort(&points, Some(1e16)).unwrap();
    assert_eq!(sorted.components, [[0, 1, 2, 3, 4, 5, 10, 6, 7, 8, 9]]);
}

#[test]
fn the_scale_does_not_matter() {
    assert_eq!(orders("y = x", &[1.0e308, 1.5e308, 1.2e308, 1.1e308].map(|c| (c, c))), [[0, 3, 2, 1]]);
    assert_eq!(orders("x y = 1", &[(1e30, 1e-30), (1e-30, 1e30), (1.0, 1.0)]), [[0, 2, 1]]);
    let afar = [(1e200, 1.01e200), (1.1e200, 1e200), (1e308, 1.05e308), (1.01e308, 1e308)];
    assert_eq!(prepare("x^2 + y^2 = 1").sort(&afar, Some(f64::MAX)).unwrap().components, [[1, 3, 0, 2]]);
    for scale in [1e-200, 1e200] {
        let points = [(0.0, 0.0), (1.5 * scale, 0.75 * scale), (scale, scale)];
        let arch = format!("bezier (0, 0) ({scale:e}, {:e}) ({:e}, 0)", 2.0 * scale, 2.0 * scale);
        assert_eq!(orders(&arch, &points), [[0, 2, 1]]);
    }
    let centre = prepare("(x^2 + y^2 - 1)(x^2 + y^2 - 1 - 1e-40)").sort(&[(0.0, 0.0)], Some(2.0)).unwrap();
    assert_eq!(centre.components.concat(), [0]);
}

#[test]
fn paths_are_sorted_in_their_own_direction() {
    let points = [(0.5, 0.5), (1.1, 1.1), (1.0, 0.3), (0.2, 0.8), (0.0, 0.0)];
    let sorted = prepare("polygon (0, 0) (1, 1) (1, 0) (0, 1)").sort(&points, Some(0.5)).unwrap();
    assert_eq!(sorted.components, [[4, 0, 1, 2, 0, 3]]);
}

#[test]
fn a_walk_stops_at_its_goal_its_start_or_the_box() {
    let points = [(1.0, 0.0), (0.0, 1.0), (0.6, 0.8), (-1.0, 0.0), (0.0, -1.0), (9.0, 9.0)];
    let (circle, walk) = (prepare("x^2 + y^2 = 1"), Walk::new((0.0, 1.0), (1.0, 0.0)));
    let walked = circle.sort_along(&walk, &points, None).unwrap();
    assert_eq!((walked.order, walked.far), (vec![1, 2, 0, 4, 3], vec![5]));
    assert_eq!(circle.sort_along(&walk.clone().to((1.0, 0.0)), &points, None).unwrap().order, [1, 2, 0]);
    let walked =
        prepare("x^2 + y^2 = 1\nbox (-2, -0.5) (2, 2)").sort_along(&walk.to((-1.0, 0.0)), &points, None).unwrap();
    assert_eq!((walked.order, walked.arrived), (vec![1, 2, 0], false));
}

#[test]
fn a_walk_that_means_nothing_is_refused() {
    let circle = prepare("x^2 + y^2 = 1");
    for (from, toward) in [((5.0, 0.0), (0.0, 1.0)), ((1.0, 0.0), (1.0, 0.0)), ((1.0, 0.0), (0.0, 0.0))] {
        assert!(matches!(circle.sort_along(&Walk::new(from, toward), &[], None), Err(Error::Input { .. })));
    }
    assert!(matches!(circle.sort(&[(f64::NAN, 0.0)], None), Err(Error::Input { .. })));
}

/// Seen from its normal, all that is near a cusp is equally far away, and too crowded to be flat.
#[test]
fn points_on_the_normal_of_a_cusp_are_placed() {
    let points = [(0.0, -1.0), (4.0, 8.0), (0.0, 0.0), (0.0, 1.0), (0.25, 0.125)];
    let walk = Walk::new((9.0, 27.0), (-1.0, -1.0));
    assert_eq!(prepare("y^2 = x^3").sort_along(&walk, &points, Some(9.0)).unwrap().order, [1, 3, 4, 2, 0]);

    let points = [(0.25, 0.03125), (0.0, -1.0), (1.0, 2.0)];
    let walk = Walk::new((4.0, 48.0), (-1.0, -1.0));
    assert_eq!(prepare("(y - x^2)^2 = x^5").sort_along(&walk, &points, Some(9.0)).unwrap().order, [2, 1, 0]);
}
