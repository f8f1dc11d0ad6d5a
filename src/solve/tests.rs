//! Systems whose zeros are known: products of lines, and grids of square roots.

use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::blow_up::{BlowUp, Quadrant};
use super::{Crowded, Domain, Equation, Extreme, Polars, SignTest, System, certify, exact};
use crate::curve::{Curve, Kind};
use crate::math::algebra::strategies::{ratio, seeded};
use crate::math::algebra::{Poly2, X, Y};
use crate::math::number::{Approx, Ball};
use crate::math::real::Point;

const PLANE: Domain = [[None, None], [None, None]];

fn polynomial(text: &str) -> Poly2 {
    let Kind::Implicit(polynomial) = text.parse::<Curve>().unwrap().kind else { panic!("{text} is no equation") };
    Poly2::clone(&polynomial)
}

fn system(texts: [&str; 2]) -> std::sync::Arc<System> {
    System::new(texts.map(|text| Equation::new(polynomial(text))))
}

/// a·x + b·y + c, often through the same points as others, or very nearly so.
fn line() -> impl Strategy<Value = [IBig; 3]> {
    let normal = [-3..=3, -3..=3].prop_filter("a direction", |normal| *normal != [0, 0]);
    (normal, -3..=3, select(&[0usize, 0, 0, 0, 20, 45, 100][..])).prop_map(|([a, b], c, shift)| {
        let [a, b, c] = [a, b, c].map(|k: i32| IBig::from(k) << shift);
        [a, b, c + usize::from(shift > 0)]
    })
}

fn product(lines: &[[IBig; 3]]) -> Poly2 {
    let factor = |line: &[IBig; 3]| Poly2::from_terms([[1, 0], [0, 1], [0, 0]].into_iter().zip(line.clone()));
    lines.iter().map(factor).reduce(|a, b| &a * &b).unwrap()
}

/// A few terms of a low degree, of which some may be huge.
fn few_terms() -> impl Strategy<Value = Poly2> {
    let term = ([0..4usize, 0..4usize], select(&[-3, -2, -1, 1, 2, 5][..]), select(&[0usize, 0, 0, 0, 12, 50][..]));
    let polynomial = |terms: Vec<([usize; 2], i32, usize)>| {
        Poly2::from_terms(
            terms
                .into_iter()
                .map(|(powers, c, shift)| (powers, IBig::from(c) << shift))
                .chain([([0, 0], IBig::from(7))]),
        )
    };
    vec(term, 2..5).prop_map(polynomial)
}

/// A change of coordinates that may take the points at infinity off the axes, and the origin off its place.
fn shear() -> impl Strategy<Value = [[IBig; 3]; 3]> {
    let maps = [[[1, 0, 0], [0, 1, 0]], [[1, 2, 0], [0, 1, 0]], [[3, 4, 1], [-4, 3, 0]], [[2, 0, -1], [0, 3, 2]]];
    select(maps.to_vec()).prop_map(|[x, y]| [x, y, [0, 0, 1]].map(|row| row.map(IBig::from)))
}

/// The distinct crossings, sorted; `None` if the two sets share a line.
fn crossings(first: &[[IBig; 3]], second: &[[IBig; 3]]) -> Option<Vec<[RBig; 2]>> {
    let mut points = Vec::new();
    for (p, q) in first.iter().flat_map(|p| second.iter().map(move |q| (p, q))) {
        let [x, y, w] = [[1, 2], [2, 0], [0, 1]].map(|[i, j]| &p[i] * &q[j] - &p[j] * &q[i]);
        if !w.is_zero() {
            points.push([x, y].map(|c| RBig::from_parts_signed(c, w.clone())));
        } else if x.is_zero() && y.is_zero() {
            return None;
        }
    }
    points.sort();
    points.dedup();
    Some(points)
}

fn check_points(mut found: Vec<Point>, expected: &[[RBig; 2]]) {
    found.sort_by(Point::order);
    assert_eq!(found.len(), expected.len());
    assert!(
        found.iter().zip(expected).all(|(point, known)| point.equals(&Point::rational(known.clone()))),
        "{found:?}"
    );
}

/// A certificate must mean one zero in the region, and enclose it.
fn check_certificate<T: super::Rung>(system: &System, zeros: &[[RBig; 2]], region: &[Ball; 2]) {
    let holds = |bounds: &[Ball; 2], point: &[RBig; 2]| {
        [X, Y].iter().all(|k| (bounds[*k].low().to_rational()..=bounds[*k].high().to_rational()).contains(&point[*k]))
    };
    let rounded = region.each_ref().map(T::from_ball);
    if let Some(found) = certify(&|at: &[T; 2]| system.jets(at), &rounded, 200) {
        let found = found.map(|c| c.to_ball().unwrap());
        assert!(holds(&rounded.map(|c| c.to_ball().unwrap()), &found.each_ref().map(|c| c.middle().to_rational())));
        assert!(zeros.iter().any(|zero| holds(&found, zero)), "no zero is enclosed");
        assert_eq!(zeros.iter().filter(|zero| holds(region, zero) || holds(&found, zero)).count(), 1);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_zeros_of_products_of_lines_are_their_crossings(
        lines in [vec(line(), 1..4), vec(line(), 1..4)],
        limits in proptest::option::of([-3..=0i64, 1..=3i64]),
    ) {
        let mut expected = crossings(&lines[0], &lines[1]).ok_or(TestCaseError::reject("a shared line"))?;
        let system = System::new(lines.each_ref().map(|lines| Equation::new(product(lines))));
        check_points(exact::solve(&system, &[PLANE]), &expected);
        let range = limits.map(|ends| ends.map(|end| ratio(end, 3)));
        expected.retain(|point| range.as_ref().is_none_or(|[low, high]| point.iter().all(|c| low <= c && c <= high)));
        let range = range.map_or([None, None], |ends| ends.map(Some));
        check_points(system.solve(&[range.clone(), range]), &expected);
    }

    /// The second common zero is anywhere from far away to very near the first, at the origin.
    #[test]
    fn a_blow_up_clears_no_quadrant_with_a_zero(
        pair in [few_terms(), few_terms()],
        signs in [-1..=1i64, -1..=1i64],
        depths in [1..40isize, 1..40isize],
        margins in [1..4isize, 1..4isize],
    ) {
        prop_assume!(signs != [0, 0]);
        let zero = [X, Y].map(|axis| ratio(signs[axis], 1 << depths[axis]));
        let axis = usize::from(signs[X] == 0);
        let through = |polynomial: &Poly2| {
            let rest = polynomial.terms().filter(|(powers, _)| *powers != [0, 0]);
            let value = rest.clone().fold(RBig::ZERO, |sum, ([i, j], c)| sum + zero[X].pow(i as isize) * zero[Y].pow(j as isize) * c);
            let (top, bottom) = (value / zero[axis].pow(3)).into_parts();
            Poly2::from_terms(rest.map(|(powers, c)| (powers, c * &bottom)).chain([([3 - 3 * axis, 3 * axis], -top)]))
        };
        let [f, g] = pair.each_ref().map(through);
        let log_sizes = [X, Y].map(|axis| (margins[axis] - depths[axis]).min(0));
        let quadrant = Quadrant { is_negative: signs.map(|sign| sign < 0), log_sizes };
        prop_assert!(BlowUp::new(&[f, g, Poly2::default()]).is_none_or(|blow_up| !blow_up.clears(quadrant)));
    }

    #[test]
    fn a_certificate_means_exactly_one_zero(
        lines in [vec(line(), 1..4), vec(line(), 1..4)],
        pick in any::<proptest::sample::Index>(),
        offsets in [-7..=7i64, -7..=7i64],
    ) {
        let zeros = crossings(&lines[0], &lines[1]).filter(|zeros| !zeros.is_empty());
        let Some(zeros) = zeros else { return Err(TestCaseError::reject("no isolated zero")) };
        let system = System::new(lines.each_ref().map(|lines| Equation::new(product(lines))));
        for bits in [0, 2, 5, 19, 30, 44, 60] {
            let centre = [X, Y].map(|k| &pick.get(&zeros)[k] + ratio(offsets[k], 5 << bits));
            let region = centre.map(|c| Ball::around(Ball::from_rational(&c, 100).middle(), bits));
            check_certificate::<Approx>(&system, &zeros, &region);
            check_certificate::<Ball>(&system, &zeros, &region);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: ProptestConfig::default().cases / 6, ..seeded() })]

    /// Such curves meet at infinity in many ways, and the large coefficients put zeros very near there.
    #[test]
    fn clipping_finds_what_resultants_do(pair in [few_terms(), few_terms()], shear in shear()) {
        let system = System::new(pair.map(|polynomial| Equation::new(polynomial.substitute(&shear))));
        let [f, g] = system.equations.each_ref().map(|equation| equation.polynomial());
        prop_assume!(f.degree() > 0 && g.degree() > 0 && f.gcd(g).degree() == 0);
        let (found, expected) = (system.solve(&PLANE), exact::solve(&system, &[PLANE]));
        prop_assert_eq!(found.len(), expected.len());
        prop_assert!(expected.iter().all(|point| found.iter().any(|other| other.equals(point))));
    }

    #[test]
    fn the_extremes_of_a_smooth_curve_are_those_of_its_discriminants(curve in few_terms(), shear in shear()) {
        let curve = curve.substitute(&shear).square_free();
        prop_assume!(curve.degree() > 1 && [X, Y].iter().all(|axis| curve.content(*axis).degree() == 0));
        let (polars, plane) = (Polars::new(Equation::new(curve)), Crowded::whole(&PLANE));
        let (found, expected) = (polars.extremes_in(&plane), polars.exact_extremes_in(&plane));
        let is_same = |a: &Extreme, b: &Extreme| (a.order, a.is_singular) == (b.order, b.is_singular) && a.point.equals(&b.point);
        prop_assert_eq!(found.len(), expected.len());
        prop_assert!(expected.iter().all(|extreme| found.iter().any(|other| is_same(extreme, other))));
    }
}

#[test]
fn a_clean_crossing_is_certified() {
    let system = system(["x^2 + y^2 - 1", "x - y"]);
    let zero = certify(&|at: &[Approx; 2]| system.jets(at), &[Approx { value: 0.7, error: 0.05 }; 2], 53).unwrap();
    assert!(zero.iter().all(|c| (c.value - 0.5f64.sqrt()).abs() < 1e-15 && c.error < 1e-14));
}

/// Past a Bézout number of 200 the cells are shared out, and only the hard ones go to algebra.
#[test]
fn a_large_system_with_simple_and_multiple_zeros() {
    let lines = |normal: [i32; 2]| {
        (-7..=7).map(move |c: i32| [normal[0], normal[1], c.min(6)].map(IBig::from)).collect::<Vec<_>>()
    };
    let (first, second) = (lines([3, 1]), lines([-1, 5]));
    let system = System::new([&first, &second].map(|lines| Equation::new(product(lines))));
    check_points(system.solve(&PLANE), &crossings(&first, &second).unwrap());
}

/// Both coordinates of a pair of projections can be right while the pair is not, by as little as one likes.
#[test]
fn irrational_projections_are_paired_exactly() {
    for gap in ["1", "1e-30", "1e-100", "1e-300"] {
        let twins = format!("(x^2 - 2)*(x^2 - 2 - {gap})");
        let zeros = system([&format!("({twins})^2"), "(y - x)^2"]).solve(&PLANE);
        assert_eq!(zeros.len(), 4, "{gap}");
        assert!(zeros.iter().all(|zero| zero.exact()[X].compare(&zero.exact()[Y]).is_eq()), "{gap}");
    }
}

#[test]
fn signs_at_irrational_points_are_exact() {
    let circle = "x^2 + y^2 - 5";
    let zeros = system([circle, "x^2 - 2 + (x^2 + y^2 - 5)*y"]).solve(&PLANE);
    assert_eq!(zeros.len(), 4);
    for (text, sign) in
        [("y^2 - 3", 0), ("x^2*y^2 - 6 + 1e-200", 1), ("x^2*y^2 - 6 - 1e-200", -1), ("x*(x^2 + y^2 - 5)", 0)]
    {
        let test = SignTest::new(Equation::new(polynomial(text)), Equation::new(polynomial(circle)));
        assert!(zeros.iter().all(|zero| test.sign(zero) as i8 == sign), "{text}");
    }
}

/// Both curves pass through both poles, and two of their zeros are as near to those as one likes.
#[test]
fn zeros_near_a_pole_are_kept() {
    for far in [3i64, 1 << 10, 1 << 20, 1 << 40, 1 << 62] {
        let zeros =
            system(["(x*y - 1)*(x^2*y^2 + 1)", &format!("(x - {far})*(y - {far})*(x^2*y^2 + 2)")]).solve(&PLANE);
        check_points(zeros, &[[ratio(1, far as u64), ratio(far, 1)], [ratio(far, 1), ratio(1, far as u64)]]);
    }
}

/// The curves touch along y = x² + x³ to the seventh order, and meet again only at x = 1/1000.
#[test]
fn a_blow_up_follows_a_rational_branch() {
    let pair = ["y - x^2 - x^3", "y - x^2 - x^3 + x^7*(1000x - 1)"].map(polynomial);
    let blow_up = BlowUp::new(&[pair[0].clone(), pair[1].clone(), Poly2::default()]).unwrap();
    let clears = |is_negative, size| blow_up.clears(Quadrant { is_negative, log_sizes: [size; 2] });
    assert!(!blow_up.is_shallow());
    assert!(clears([false, false], -24) && clears([true, false], -24) && !clears([false, false], -9));
}

/// Mirror images have one coordinate in common. Zeros that only nearly are such have not.
#[test]
fn a_symmetry_shows_equal_coordinates() {
    for (nudge, is_equal) in [("0", true), ("1e-150", false)] {
        let pair = ["(x - 1/3)^4 + y^4 + y - 5", &format!("(x - 1/3)^2*y + y^3 - 2 + {nudge}*x")];
        let control = crate::Control::new();
        let ties = control.run(|| {
            let zeros = system(pair).solve(&PLANE);
            let is_tied = |a: &&Point| zeros.iter().filter(|b| a.compare(b, Y).is_eq()).count() > 1;
            [zeros.iter().filter(is_tied).count(), zeros.len()]
        });
        assert_eq!(ties, [if is_equal { 2 } else { 0 }, 2]);
        assert!(!is_equal || control.stats().resultants == 0);
    }
}

/// These lines run along the directions that a forecast takes for general ones.
#[test]
fn parallel_lines_have_no_extremes() {
    for slope in [1009, 1013] {
        let polars = Polars::new(Equation::new(polynomial(&format!("(x - {slope}y)^4 - 7(x - {slope}y) + 1"))));
        assert!(polars.extremes_in(&Crowded::whole(&PLANE)).is_empty());
    }
}
