//! Random scenes that aim at degeneracy. Everything lives on one small grid, so that coincidences are the rule.

use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use sectrix::kurbo::Rect;
use sectrix::{Curve, Error};

use crate::kinds::other_line;
use crate::scene::{Affine, Net, Pair, Probes, Shape, Sketch, ratio};

pub fn seeded() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { rng_seed, failure_persistence: None, max_shrink_iters: 400, ..ProptestConfig::default() }
}

/// Nodes, cusps, tacnodes and isolated points, some at irrational places, and curves with asymptotes.
const SINGULAR: &[&str] = &[
    "y^2 - x^3",
    "y^2 - x^2*(x + 1)",
    "y^2 - x^2*(x - 1)",
    "x^3 + y^3 - 3*x*y",
    "y^3 - x^4",
    "y^2 - x^4 + x^5",
    "(y - x^2)^2 - x^5",
    "(x^2 + y^2)^2 - x^2 + y^2",
    "(x^2 + y^2)^2 + 3*x^2*y - y^3",
    "(x^2 + y^2 - x)^2 - x^2 - y^2",
    "2*x^4 - 3*x^2*y + y^2 - 2*y^3 + y^4",
    "(x^2 - 2)^2 + y^3",
    "(x^2 - 2)^2 + (y^2 - x)^2",
    "(x^2 - 2)*y^2 - x*y + 1",
    "(x*y - 1)^2 + x^2",
    "x*y^2 - 1",
];

const CONICS: &[&str] = &[
    "x^2 + y^2",
    "x^2 + y^2 - 1",
    "x^2 + y^2 - 2",
    "x^2 + y^2 - 4",
    "y - x^2",
    "x - y^2",
    "x*y - 1",
    "x^2 - 2",
    "x^2 - 2*y^2",
];

/// Invertible maps with small whole entries; half of them only shift.
pub fn grid_map() -> impl Strategy<Value = Affine> {
    let linear = [-2..=2, -2..=2, -2..=2, -2..=2].prop_filter("invertible", |[a, b, c, d]| a * d != b * c);
    (prop_oneof![Just([1, 0, 0, 1]), linear], -1..=1, -1..=1)
        .prop_map(|([a, b, c, d], e, f): ([i32; 4], i32, i32)| Affine([a, b, c, d, e, f].map(RBig::from)))
}

/// Maps that also leave the grid: to fractions, to scales from 1e-100 to 1e100, and far from the origin.
pub fn any_map() -> impl Strategy<Value = Affine> {
    let power = |exponent: i32| match RBig::from(10).pow(exponent.unsigned_abs() as _) {
        size if exponent < 0 => RBig::ONE / size,
        size => size,
    };
    let exponent = || prop_oneof![3 => Just(0), 1 => -100..=100];
    (grid_map(), select(&[1, 3, 7][..]), [exponent(), exponent()], select(&[0, 0, 0, 8, 20][..])).prop_map(
        move |(Affine([a, b, c, d, e, f]), divisor, exponents, distance)| {
            let [s, t] = [exponents[0], exponents[0] + exponents[1] / 4].map(|k| power(k) / RBig::from(divisor));
            Affine([a * &s, b * &s, c * &t, d * &t, e * s * power(distance), f * t])
        },
    )
}

fn placed(catalogue: &'static [&'static str]) -> impl Strategy<Value = String> {
    (select(catalogue), grid_map()).prop_map(|(text, map)| format!("({:?})", Shape::Equation(text.into()).mapped(&map)))
}

pub fn line() -> impl Strategy<Value = String> {
    placed(&["x", "y"])
}

/// Each is square-free, and holds no line with rational coefficients.
pub fn curved() -> impl Strategy<Value = String> {
    prop_oneof![placed(CONICS), placed(SINGULAR)]
}

fn factor() -> impl Strategy<Value = String> {
    prop_oneof![1 => line(), 2 => placed(CONICS)]
}

/// Most often nothing; otherwise just enough to undo a coincidence.
fn perturbation() -> impl Strategy<Value = &'static str> {
    prop_oneof![6 => Just(""), 1 => select(&[" + 1e-9", " - 1/2^52", " + 1e-20", " - 1e-40"][..])]
}

fn polynomial() -> impl Strategy<Value = String> {
    let power = (factor(), select(&["", "", "^2"][..])).prop_map(|(base, power)| base + power);
    let term =
        (select(&[-2, -1, 1, 2][..]), 0..=4, 0..=4).prop_map(|(c, i, j)| format!("({c})*x^{i}*y^{}", j % (5 - i)));
    let shapes = prop_oneof![
        3 => factor(),
        2 => vec(power, 2..=3).prop_map(|factors| factors.join("*")),
        2 => placed(SINGULAR),
        1 => vec(term, 2..=4).prop_map(|terms| terms.join(" + ")),
    ];
    (shapes, perturbation()).prop_map(|(text, nudge)| text + nudge)
}

fn is_curve(text: &str) -> bool {
    !matches!(text.parse::<Curve>(), Err(Error::Input { .. }))
}

pub fn equation() -> impl Strategy<Value = Shape> {
    polynomial().prop_filter("not constant", |text| is_curve(text)).prop_map(Shape::Equation)
}

/// Curves f + k·gⁿ, which all have a contact of order n where f meets g.
fn pencil() -> impl Strategy<Value = Vec<Shape>> {
    let base = prop_oneof![factor(), curved()];
    let contact = prop_oneof![(line(), 1..=6), (placed(CONICS), 1..=2)];
    (base, contact, vec((-2..=2, perturbation()), 2..=3)).prop_map(|(f, (g, order), members)| {
        let texts = members.into_iter().map(|(k, nudge)| format!("{f} + ({k})*{g}^{order}{nudge}"));
        texts.filter(|text| is_curve(text)).map(Shape::Equation).collect()
    })
}

/// A grid point, now and then moved by an ulp.
fn point() -> impl Strategy<Value = Pair> {
    let coordinate = || {
        (-2..=2, prop_oneof![30 => Just(0), 1 => -1..=1])
            .prop_map(|(whole, ulps): (i32, i32)| RBig::from(whole) + RBig::from(ulps) / RBig::from(1u64 << 52))
    };
    [coordinate(), coordinate()]
}

/// Weights for the inner control points; mostly all 1.
fn inner_points() -> impl Strategy<Value = Vec<(Pair, i32)>> {
    let plain = |count| vec((point(), Just(1)), count);
    prop_oneof![4 => plain(0..=0), 5 => plain(1..=2), 1 => plain(3..=4), 2 => vec((point(), 1..=3), 1..=2)]
}

fn pieces(count: std::ops::RangeInclusive<usize>, is_closed: bool) -> impl Strategy<Value = Vec<Net>> {
    (point(), vec((inner_points(), point()), count)).prop_map(move |(start, steps)| {
        let (mut here, last) = (start.clone(), steps.len() - 1);
        let piece = |(k, (inner, end)): (usize, (Vec<(Pair, i32)>, Pair))| {
            let end = if is_closed && k == last { start.clone() } else { end };
            let points = [(std::mem::replace(&mut here, end.clone()), 1)].into_iter().chain(inner).chain([(end, 1)]);
            Net(points.map(|([x, y], w)| [x, y, RBig::ONE].map(|c| c * RBig::from(w))).collect())
        };
        steps.into_iter().enumerate().map(piece).collect()
    })
}

pub fn open_path() -> impl Strategy<Value = Shape> {
    prop_oneof![3 => pieces(1..=1, false), 1 => pieces(2..=3, false)].prop_map(Shape::Path)
}

pub fn closed_path() -> impl Strategy<Value = Shape> {
    pieces(1..=5, true).prop_map(Shape::Path)
}

/// A piece and a part of it, which may have a higher degree and run the other way.
fn overlap() -> impl Strategy<Value = Vec<Shape>> {
    (pieces(1..=1, false), 1..=6, 0..6, any::<[bool; 2]>()).prop_map(|(whole, end, start, [raise, reverse])| {
        let [head, _] = whole[0].split(&ratio(end, 6));
        let [_, part] = head.split(&ratio(start, 6));
        let mut part = if raise { part.raised() } else { part };
        if reverse {
            part.0.reverse();
        }
        vec![Shape::Path(whole), Shape::Path(vec![part])]
    })
}

fn path() -> impl Strategy<Value = Shape> {
    let dot = point().prop_map(|point| Shape::Path(vec![Net::through(&[point])]));
    prop_oneof![8 => open_path(), 1 => closed_path(), 1 => dot]
}

/// A path, and another that repeats some of its pieces, perhaps backward, and then goes its own way.
fn shared_border() -> impl Strategy<Value = Vec<Shape>> {
    (pieces(1..=3, false), 0..3usize, any::<bool>(), vec(point(), 0..=1)).prop_map(
        |(whole, skipped, reverse, onward)| {
            let mut part = whole[skipped % whole.len()..].to_vec();
            if reverse {
                part.reverse();
                part.iter_mut().for_each(|piece| piece.0.reverse());
            }
            let end = part.last().unwrap().0.last().unwrap().clone();
            part.extend(onward.into_iter().map(|[x, y]| Net(vec![end.clone(), [x, y, RBig::ONE]])));
            vec![Shape::Path(whole), Shape::Path(part)]
        },
    )
}

pub fn shape() -> impl Strategy<Value = Shape> {
    prop_oneof![1 => equation(), 2 => path(), 1 => other_line()]
}

/// Béziers that end outside every window, each with its implicit form.
pub fn implicitised() -> impl Strategy<Value = [Shape; 2]> {
    let forms = |thirds: &[[i32; 2]], text: &str| {
        let points: Vec<_> = thirds.iter().map(|point| point.map(|c| ratio(c, 3))).collect();
        [Shape::Path(vec![Net::through(&points)]), Shape::Equation(text.into())]
    };
    select(vec![
        forms(&[[-6, 12], [0, -12], [6, 12]], "y - x^2"),
        forms(&[[-6, -24], [-2, 24], [2, -24], [6, 24]], "y - x^3"),
        forms(&[[12, -24], [-4, 24], [-4, -24], [12, 24]], "y^2 - x^3"),
        forms(&[[9, -18], [-7, 26], [-7, -26], [9, 18]], "y^2 - x^2*(x + 1)"),
    ])
}

pub fn window() -> impl Strategy<Value = Rect> {
    (select(&[-2.0, -1.0, 0.0, -0.3][..]), -2..=0, 1..=3, 1..=3)
        .prop_map(|(x, y, w, h): (f64, i32, i32, i32)| Rect::new(x, y.into(), x + f64::from(w), (y + h).into()))
}

pub fn plane_sketch() -> impl Strategy<Value = Sketch> {
    let with_more = |core: BoxedStrategy<Vec<Shape>>| (core, vec(shape(), 0..=1)).prop_map(|(a, b)| [a, b].concat());
    let shapes = prop_oneof![
        2 => vec(equation(), 1..=2),
        3 => vec(path(), 1..=5),
        3 => vec(shape(), 2..=4),
        2 => vec(other_line(), 1..=3),
        2 => with_more(pencil().boxed()),
        1 => with_more(overlap().boxed()),
        1 => with_more(shared_border().boxed()),
    ];
    shapes.prop_map(|shapes| Sketch { shapes, window: None })
}

pub fn sketch() -> impl Strategy<Value = Sketch> {
    (plane_sketch(), proptest::option::weighted(0.3, window())).prop_map(|(plane, window)| Sketch { window, ..plane })
}

/// Points of which half are on the grid, and so often on a curve.
pub fn probes() -> impl Strategy<Value = Probes> {
    let anywhere = [-2999..3000, -2999..3000].prop_map(|[x, y]| [ratio(x, 1009), ratio(y, 1013)]);
    let on_grid = [-4..=4, -4..=4].prop_map(|halves| halves.map(|k| ratio(k, 2)));
    vec(prop_oneof![2 => anywhere, 1 => on_grid, 1 => point()], 16).prop_map(Probes)
}
