//! The kernels against plain loops, and the forms against zeros that are planted in them.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use pulp::WithSimd;

use super::{
    Clip, Found, Net, Scaled, Segment, Triangle, after_roundings, approx_binomials, binomials, kernel, normalised,
};
use crate::math::algebra::strategies::{any_poly2, any_ratio, ratio, seeded};
use crate::math::algebra::{Poly, Poly2};
use crate::math::number::{Approx, Dyadic, TINY, UNIT, scale_f64};

fn exact(value: f64) -> RBig {
    value.try_into().unwrap()
}

/// Coefficients of at most 1 in size, down to the subnormal ones.
fn any_row() -> impl Strategy<Value = Vec<f64>> {
    vec((-1.0..1.0, select(&[0, 0, 0, -30, -1060][..])).prop_map(|(value, power)| scale_f64(value, power)), 1..24)
}

/// De Casteljau's algorithm, a level at a time.
fn plain_split<T: Clone>(mut row: Vec<T>, mix: impl Fn(&T, &T) -> T) -> [Vec<T>; 2] {
    let mut first = vec![row[0].clone()];
    for live in (1..row.len()).rev() {
        (0..live).for_each(|i| row[i] = mix(&row[i], &row[i + 1]));
        first.push(row[0].clone());
    }
    [first, row]
}

fn kernel_split<const LANES: usize>(mut row: Vec<[f64; LANES]>, weights: [f64; 2]) -> [Vec<[f64; LANES]>; 2] {
    let mut first = row.clone();
    kernel::split(&mut row, &mut first, weights);
    [first, row]
}

/// Roots in the unit interval, in clusters that `f64` can hardly part, or cannot.
fn clustered_roots() -> impl Strategy<Value = Vec<RBig>> {
    let root = (1..12i64, select(&[0, 8, 20, 35, 50][..]), -2..=2i64);
    vec(root.prop_map(|(twelfths, shift, step)| ratio((twelfths << 58) + (step << shift), 3 << 60)), 1..10)
}

/// The coefficients of tⁱ·(1 - t)ⁿ⁻ⁱ in the product of the t - root.
fn homogeneous(roots: &[RBig]) -> Vec<IBig> {
    let factor = |root: &RBig| Poly::new(vec![-root.numerator(), root.denominator().as_ibig() - root.numerator()]);
    roots.iter().fold(Poly::constant(IBig::ONE), |product, root| &product * &factor(root)).coefficients().to_vec()
}

/// Two forms that vanish, to the given order, at the point with the barycentric coordinates `point`.
fn planted(point: [i64; 3], order: usize, factors: &[Poly2; 4]) -> Triangle {
    let total: i64 = point.iter().sum();
    let [u, v] = [0, 1]
        .map(|axis| Poly2::univariate(&Poly::vanishing_at(&ratio(point[axis + 1], total as u64)).pow(order), axis));
    let pair = [0, 2].map(|k| &(&u * &factors[k]) + &(&v * &factors[k + 1]));
    let forms =
        pair.each_ref().map(|f| f.substitute(&[[1, 0, 0], [0, 1, 0], [1, 1, 1]].map(|row| row.map(IBig::from))));
    Triangle::new(pair.each_ref().map(Poly2::degree), |form, j, k| {
        Dyadic::new(forms[form].terms().find(|term| term.0 == [j, k]).map_or(IBig::ZERO, |term| term.1.clone()), 0)
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_kernel_gives_the_bits_of_a_plain_loop(row in any_row(), t in 0.0..1.0) {
        let lanes: Vec<[f64; 4]> = row.iter().map(|c| [*c, -c / 3.0, c.abs(), c * c]).collect();
        let plain = plain_split(lanes.clone(), |a, b| std::array::from_fn(|k| a[k] * (1.0 - t) + b[k] * t));
        prop_assert_eq!(kernel_split(lanes, [1.0 - t, t]), plain);
    }

    #[test]
    fn scalar_and_simd_kernels_give_the_same_bits(
        row in any_row(),
        side in select(&[[0, 1], [1, 0], [0, 2], [2, 0], [1, 2], [2, 1]][..]),
        t in prop_oneof![Just(0.5), 0.0..1.0],
    ) {
        let (degree, weights) = (row.len() - 1, [1.0 - t, t]);
        let lanes = |k: usize| std::array::from_fn(|lane| row[(k * k + lane) % row.len()]);
        let form: Vec<[f64; 4]> = (0..(degree + 1) * (degree + 2) / 2).map(lanes).collect();
        let [scalar, simd] = [false, true].map(|is_simd| {
            let (mut kept, mut other) = (form.clone(), form.clone());
            let cut = kernel::TriangleCut { degree, side, weights, coefficients: &mut kept, other: &mut other };
            if is_simd { cut.run() } else { cut.with_simd(pulp::Scalar::new()) }
            [kept, other]
        });
        prop_assert_eq!(scalar, simd);
    }

    #[test]
    fn a_split_stays_within_its_error_bound(row in any_row(), sixths in 1..6i64) {
        let (t, rest) = (ratio(sixths, 6), ratio(6 - sixths, 6));
        let truth = plain_split(row.iter().copied().map(exact).collect(), |a, b| a * &rest + b * &t);
        let found = kernel_split(row.iter().map(|c| [*c, c.abs()]).collect(), [&rest, &t].map(|w| w.to_f64().value()));
        let error = after_roundings(0.0, kernel::ROUNDINGS_PER_LEVEL * (row.len() - 1));
        for (truth, [value, magnitude]) in truth.concat().into_iter().zip(found.concat()) {
            prop_assert!((truth - exact(value)).abs() <= exact(magnitude * error + TINY));
        }
    }

    #[test]
    fn the_controls_of_a_net_hold_the_exact_ones(
        points in vec((any_ratio(), any_ratio(), 1..1000i64), 2..7),
        is_weighted in any::<bool>(),
        power in select(&[0, 0, 1000, -1000, -1070][..]),
        cuts in vec((1..6i64, any::<bool>()), 0..12),
    ) {
        let scale = Dyadic::new(1, power).to_rational();
        let homogeneous = |(x, y, w): (RBig, RBig, i64)| {
            [x * &scale, y * &scale, RBig::ONE].map(|c| if is_weighted { c * ratio(w, 7) } else { c })
        };
        let mut truth: Vec<[RBig; 3]> = points.into_iter().map(homogeneous).collect();
        let near = truth.iter().map(|point| point.each_ref().map(Approx::from_rational));
        let (near, weights): (Vec<_>, Vec<_>) = near.map(|[x, y, w]| ([x, y], w)).unzip();
        let mut net = Net::new(&near, is_weighted.then_some(&weights));
        for (sixths, keeps_first) in cuts {
            let (t, rest) = (ratio(sixths, 6), ratio(6 - sixths, 6));
            let [first, second] = plain_split(truth, |a, b| std::array::from_fn(|k| &a[k] * &rest + &b[k] * &t));
            let before = net.split_off([&rest, &t].map(|weight| weight.to_f64().value()));
            (net, truth) = if keeps_first { (before, first) } else { (net, second) };
        }
        for ((found, error), point) in net.controls().zip(truth).filter(|((_, error), _)| *error != f64::INFINITY) {
            prop_assert!((0..2).all(|k| (&point[k] / &point[2] - exact(found[k])).abs() <= exact(error)));
        }
    }

    #[test]
    fn quotients_have_four_roundings(fractions in vec((any::<i128>(), 0..1500isize, 1..u128::MAX), 1..6)) {
        let parts: Vec<_> = fractions.iter().map(|(p, k, q)| [Dyadic::new(*p, *k), Dyadic::new(*q, 0)]).collect();
        let quotients: Vec<_> = parts.iter().map(|[top, bottom]| Scaled::new(top).over(Scaled::new(bottom))).collect();
        let largest = quotients.iter().map(|quotient| quotient.1).max().unwrap();
        for ([top, bottom], [value, _]) in parts.into_iter().zip(normalised(quotients)) {
            let truth = top.scaled(-largest).to_rational() / bottom.to_rational();
            prop_assert!((truth - exact(value)).abs() <= exact(4.0 * UNIT * value.abs() + TINY));
        }
    }

    #[test]
    fn isolation_loses_no_root_and_invents_none(roots in clustered_roots()) {
        let coefficients = homogeneous(&roots);
        let rounded = coefficients.iter().zip(binomials(roots.len()));
        let rounded = rounded.map(|(c, binomial)| Approx::from_rational(&(RBig::from(c.clone()) / binomial)));
        for form in Segment::from_approx(rounded).into_iter().chain([Segment::from_homogeneous(coefficients.clone())]) {
            let mut accounted = 0;
            form.isolate(&mut |found| {
                let (Found::Root(range, _) | Found::Unsure(range)) = found;
                let [low, high] = [range.low(), range.high()].map(exact);
                let inside = roots.iter().filter(|root| low < **root && **root < high).count();
                if let Found::Root(_, before) = found {
                    assert_eq!((inside, before.is_gt()), (1, (roots.len() - accounted) % 2 == 0));
                }
                accounted += inside;
            });
            prop_assert_eq!(accounted, roots.len());
        }
    }

    /// Follows a common zero down into cells where the coefficients are nothing but rounding noise.
    #[test]
    fn clipping_never_cuts_off_a_common_zero(
        point in [0..20i64, 0..20i64, 1..20i64],
        order in 1..=3usize,
        factors in [any_poly2(2), any_poly2(2), any_poly2(2), any_poly2(2)],
    ) {
        let mut forms = planted(point, order, &factors);
        let mut zero = point.map(|weight| ratio(weight, point.iter().sum::<i64>() as u64));
        for step in 0..150 {
            let Clip::Within(margins) = forms.clip() else { panic!("lost at step {step}") };
            prop_assert!(margins.iter().zip(&zero).all(|(margin, weight)| exact(*margin) <= *weight), "step {step}");
            if step % 5 == 4 {
                let margins = margins.map(|margin| (margin * 15.0).floor() / 16.0);
                forms.shrink(margins);
                zero = [0, 1, 2].map(|k| (&zero[k] - exact(margins[k])) / exact(1.0 - margins.iter().sum::<f64>()));
            }
            // The half that keeps the heavier of two corners holds the zero.
            let mut side = [step % 3, (step + 1) % 3];
            side.sort_by_key(|corner| zero[*corner].clone());
            forms.cut(side, [0.5, 0.5], None);
            (zero[side[0]], zero[side[1]]) = (&zero[side[0]] * RBig::from(2), &zero[side[1]] - &zero[side[0]]);
        }
    }
}

#[test]
fn clipping_discards_what_holds_no_zero() {
    let linear =
        |forms: [[i32; 3]; 2]| Triangle::new([1, 1], |form, j, k| Dyadic::new(forms[form][j + 2 * k], 0)).clip();
    assert_eq!(linear([[1, 2, 3], [1, -1, 0]]), Clip::Missed);
    assert_eq!(linear([[-1, 3, 3], [-3, 1, 1]]), Clip::Apart);
    let Clip::Within(margins) = linear([[1, -1, 0], [1, 0, -1]]) else { panic!("the lines cross at the centre") };
    assert!(margins.iter().all(|margin| (margin - 1.0 / 3.0).abs() < 1e-12), "{margins:?}");
}

#[test]
fn rounded_binomials_hold_the_exact_ones() {
    for (near, whole) in (0..=200).flat_map(|n| approx_binomials(n).into_iter().zip(binomials(n))) {
        assert!((exact(near.value) - &whole).abs() <= exact(near.error), "{whole}");
    }
}
