//! Laws that hold for any shape. The shapes live on a small grid, so that cusps and contacts are the rule.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use sectrix::kurbo::{Arc, BezPath, CubicBez, ParamCurve, ParamCurveDeriv, Point, Shape, SvgArc};
use sectrix::{Cap, Curve, Join, Operation, Outline, Pen, Region, Scene, boolean, offset, stroke};

use super::gauge::{FLATNESS, Gauge, middles};

const TOLERANCE: f64 = 2e-3;
const MARGIN: f64 = TOLERANCE + 3.0 * FLATNESS;

fn seeded() -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(16, |cases| cases.parse().unwrap());
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, max_shrink_iters: 60, ..ProptestConfig::default() }
}

fn point() -> impl Strategy<Value = String> {
    (0..=6, 0..=6).prop_map(|(x, y)| format!("{x} {y}"))
}

/// SVG path data.
fn contour() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        3 => point().prop_map(|end| format!("L{end}")),
        1 => vec(point(), 2).prop_map(|points| format!("Q{}", points.join(" "))),
        2 => vec(point(), 3).prop_map(|points| format!("C{}", points.join(" "))),
        2 => (1..5, 0..2, 0..2, point()).prop_map(|(r, large, sweep, end)| format!("A{r} {r} 0 {large} {sweep} {end}")),
        1 => (1..4, 0..2, point()).prop_map(|(r, sweep, end)| format!("A{r} 4 0 0 {sweep} {end}")),
    ];
    (point(), vec(piece, 1..5), select(vec!["", "Z"]))
        .prop_map(|(start, pieces, close)| format!("M{start} {} {close}", pieces.join(" ")))
}

fn region() -> impl Strategy<Value = String> {
    prop_oneof![
        9 => vec(contour(), 1..3).prop_map(|contours| format!("path {} Z", contours.join("Z "))),
        1 => select(vec!["x^4 + y^4 < 16", "(x^2 + y^2)^2 < 9(x^2 - y^2)", "(x^2 + y^2 - 2x)^2 < 4(x^2 + y^2)"])
            .prop_map(String::from),
    ]
}

fn radius() -> impl Strategy<Value = f64> {
    select(vec![0.05, 0.25, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 8.0])
}

fn distance() -> impl Strategy<Value = f64> {
    (radius(), any::<bool>()).prop_map(|(radius, is_inward)| if is_inward { -radius / 2.0 } else { radius })
}

fn parsed(line: &str) -> Region {
    Scene::parse(line).unwrap().region().unwrap()
}

fn grown(region: &Region, distance: f64) -> Outline {
    offset(region, distance, Join::Round, Some(TOLERANCE)).unwrap()
}

fn again(outline: &Outline) -> Region {
    outline.to_region().unwrap()
}

/// As kurbo reads it, but for arcs, which it follows only roughly by itself.
fn read_by_kurbo(data: &str) -> BezPath {
    let mut path = BezPath::new();
    for (command, words) in data.matches(char::is_uppercase).zip(data.split(char::is_uppercase).skip(1)) {
        let numbers: Vec<f64> = words.split_whitespace().map(|word| word.parse().unwrap()).collect();
        match (command, &numbers[..]) {
            ("M", &[x, y]) => path.move_to((x, y)),
            ("L", &[x, y]) => path.line_to((x, y)),
            ("Q", &[a, b, x, y]) => path.quad_to((a, b), (x, y)),
            ("C", &[a, b, c, d, x, y]) => path.curve_to((a, b), (c, d), (x, y)),
            ("A", &[a, b, x_rotation, large, sweep, x, y]) => {
                let (from, to, radii) = (path.current_position().unwrap(), (x, y).into(), (a, b).into());
                let arc = SvgArc { from, to, radii, x_rotation, large_arc: large == 1.0, sweep: sweep == 1.0 };
                path.extend(Arc::from_svg_arc(&arc).iter().flat_map(|arc| arc.append_iter(1e-6)));
            }
            _ => path.close_path(),
        }
    }
    path
}

/// The outline is where a function that changes no faster than the distance is zero, and has it negative inside.
fn assert_level_set(
    outline: &Outline,
    probes: impl Iterator<Item = Point>,
    excess: impl Fn(Point) -> f64,
    margin: f64,
) {
    let result = Gauge::of(outline);
    for point in result.points(60).chain(middles(outline)) {
        assert!(excess(point).abs() <= margin, "the border passes {point}, which is off by {}", excess(point));
    }
    for point in probes.filter(|point| excess(*point).abs() > margin) {
        assert_eq!(result.encloses(point), excess(point) < 0.0, "at {point}");
    }
}

fn assert_within(inner: &Outline, outer: &Outline, margin: f64) {
    let (own, around) = (Gauge::of(inner), Gauge::of(outer));
    for point in own.points(60).chain(own.probes(0.0).filter(|point| own.encloses(*point))) {
        assert!(around.signed_distance(point) <= margin, "{point} is outside by {}", around.distance(point));
    }
}

/// Whether a normal of the cubic reaches the point. Where the cubic turns back, all directions are normal.
fn is_swept(cubic: CubicBez, radius: f64, point: Point) -> bool {
    const STEPS: u32 = 3001;
    let samples: Vec<_> = (0..=STEPS)
        .map(|k| (f64::from(k) / f64::from(STEPS)).clamp(1e-7, 1.0 - 1e-7))
        .map(|t| (point - cubic.eval(t), cubic.deriv().eval(t).to_vec2()))
        .map(|(ray, velocity)| (ray.length(), ray.dot(velocity) > 0.0))
        .collect();
    samples.windows(2).any(|pair| pair[0].1 != pair[1].1 && pair[0].0 <= radius)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_round_stroke_is_what_is_near_the_curves(contours in vec(contour(), 1..3), radius in radius()) {
        let data = contours.join(" ");
        let (curve, guide) = (format!("path {data}").parse::<Curve>().unwrap(), Gauge::of_path(&read_by_kurbo(&data)));
        let outline = stroke(&[curve], None, &Pen::new(2.0 * radius), Some(TOLERANCE)).unwrap();
        assert_level_set(&outline, guide.probes(radius + 0.2), |point| guide.distance(point) - radius, MARGIN);
    }

    #[test]
    fn a_butt_stroke_is_what_the_normals_sweep(points in vec((0..=6u8, 0..=6u8), 4), radius in radius()) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|k| Point::new(points[k].0.into(), points[k].1.into()));
        prop_assume!(a != d);
        let (cubic, pen) = (CubicBez::new(a, b, c, d), Pen::new(2.0 * radius).with_cap(Cap::Butt));
        let outline = stroke(&[cubic.try_into().unwrap()], None, &pen, Some(TOLERANCE)).unwrap();
        let result = Gauge::of(&outline);
        for point in Gauge::of_path(&cubic.to_path(0.0)).probes(radius).filter(|point| result.distance(*point) > 2.0 * MARGIN) {
            prop_assert_eq!(result.encloses(point), is_swept(cubic, radius, point), "at {}", point);
        }
    }

    #[test]
    fn an_offset_is_a_level_of_the_signed_distance(line in region(), distance in distance()) {
        let region = parsed(&line);
        let border = Gauge::of(&boolean(Operation::Union, std::slice::from_ref(&region)).unwrap());
        let excess = |point| border.signed_distance(point) - distance;
        assert_level_set(&grown(&region, distance), border.probes(distance.max(0.0) + 0.2), excess, MARGIN);
    }

    #[test]
    fn growing_twice_is_growing_by_the_sum(line in region(), first in radius(), second in radius()) {
        let region = parsed(&line);
        let (in_turn, at_once) = (grown(&again(&grown(&region, first)), second), grown(&region, first + second));
        // A hole that is about to close may be in one and not in the other, so each is held in the other.
        assert_within(&in_turn, &grown(&region, first + second + 3.0 * MARGIN), MARGIN);
        assert_within(&grown(&region, first + second - 3.0 * MARGIN), &in_turn, MARGIN);
        let length = at_once.to_path(1e-6).unwrap().perimeter(1e-6);
        prop_assert!((in_turn.area().unwrap() - at_once.area().unwrap()).abs() <= 3.0 * TOLERANCE * length);
    }

    #[test]
    fn shrinking_and_then_growing_stays_inside(line in region(), radius in radius()) {
        let region = parsed(&line);
        let opened = grown(&again(&grown(&region, -radius / 3.0)), radius / 3.0);
        assert_within(&opened, &grown(&region, 0.0), 2.0 * MARGIN);
    }

    #[test]
    fn a_larger_offset_holds_a_smaller_one(line in region(), smaller in distance(), step in radius()) {
        let region = parsed(&line);
        assert_within(&grown(&region, smaller), &grown(&region, smaller + step), MARGIN);
    }

    #[test]
    fn a_bevel_moves_the_border_less_than_a_round_join(line in region(), distance in distance()) {
        let region = parsed(&line);
        let bevelled = offset(&region, distance, Join::Bevel, Some(TOLERANCE)).unwrap();
        let [inner, outer] = [distance.min(0.0), distance.max(0.0)].map(|distance| grown(&region, distance));
        assert_within(&inner, &bevelled, 2.0 * MARGIN);
        assert_within(&bevelled, &outer, 2.0 * MARGIN);
    }

    #[test]
    fn dashes_and_their_gaps_make_the_whole_stroke(data in contour(), radius in radius(), dash in 1..9u8, gap in 1..9u8) {
        let (curve, guide) = (format!("path {data}").parse::<Curve>().unwrap(), Gauge::of_path(&read_by_kurbo(&data)));
        let [dash, gap] = [dash, gap].map(|length| f64::from(length) / 2.0);
        let pens = [(0.0, [dash, gap]), (gap, [gap, dash])].map(|(offset, lengths)| Pen::new(2.0 * radius).with_dashes(offset, lengths));
        let both = boolean(Operation::Union, &pens.map(|pen| pen.paint(&curve, Some(TOLERANCE)).unwrap())).unwrap();
        assert_level_set(&both, guide.probes(radius + 0.2), |point| guide.distance(point) - radius, MARGIN);
    }
}
