use dashu_base::Abs;
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;

use super::super::binomials;
use super::*;
use crate::math::algebra::Poly2;
use crate::math::algebra::strategies::{any_poly2, ratio, seeded, value2};
use crate::math::number::{Dyadic, bit_length};

/// Whether each coefficient is within its bound of the exact one, of `polynomial` over 2^`power` on the box.
fn holds(form: &Tensor, polynomial: &Poly2, power: isize, sides: &[[RBig; 2]; 2]) -> bool {
    // The blossom of xᵏ at i copies of the high end and n - i of the low one.
    let blossom = |axis: usize, i: usize, k: usize| {
        let (n, [low, high]) = (form.degrees[axis], &sides[axis]);
        let choose = |n: usize, k: usize| RBig::from(binomials(n).get(k).cloned().unwrap_or_default());
        let term = |h: usize| choose(i, h) * choose(n - i, k - h) * high.pow(h as _) * low.pow((k - h) as _);
        (0..=k).map(term).fold(RBig::ZERO, |sum, term| sum + term) / choose(n, k)
    };
    let [across, up] = [X, Y].map(|axis| {
        let range = || 0..=form.degrees[axis];
        range().map(|i| range().map(|k| blossom(axis, i, k)).collect::<Vec<_>>()).collect::<Vec<_>>()
    });
    let exact = |value: f64| RBig::try_from(value).unwrap() * Dyadic::new(1, power).to_rational();
    form.rows().zip(&up).all(|(row, up)| {
        row.iter().zip(&across).all(|(c, across)| {
            let truth = polynomial.terms().fold(RBig::ZERO, |sum, ([i, j], c)| sum + &across[i] * &up[j] * c);
            (truth - exact(c[0])).abs() <= exact(c[1] * form.error + TINY)
        })
    })
}

proptest! {
    #![proptest_config(seeded())]

    /// On a small box the degrees drop, and the form then has to bound the values of two derivatives.
    #[test]
    fn a_form_beside_the_origin_holds_the_values(
        f in any_poly2(5),
        steep in [0..24usize, 0..24usize],
        lows in [-9..8i64, -9..8i64],
        size in [0..4u32, 0..24u32],
        is_at_origin in any::<bool>(),
        at in [0..5i64, 0..5i64],
    ) {
        prop_assume!(!f.is_zero());
        let f = &f * &Poly2::from_terms([([0, 0], 1.into()), (steep, 1000.into())]);
        let shrink = 1i64 << (size[0] + size[1]);
        let lows = lows.map(|low| if is_at_origin { low.signum().min(0) } else { low * shrink });
        let bounds = lows.map(|low| [low, low + 1].map(|end| end as f64 / (8 * shrink) as f64));
        let form = Tensor::beside_origin(&f, &bounds);
        prop_assert!(size[1] < 20 || is_at_origin || form.degrees[X].max(form.degrees[Y]) < 6);
        let point = [X, Y].map(|axis| ratio(4 * lows[axis] + at[axis], 32 * shrink as u64));
        let pairs = [&[][..], &[X], &[Y], &[X, X], &[X, Y], &[Y, Y]].map(|axes| {
            let (form, f) = axes.iter().fold((form.clone(), f.clone()), |(form, f), &axis| (form.derivative(axis), f.derivative(axis)));
            (form.value(at.map(|quarters| quarters as f64 / 4.0)), value2(&f, &point) * ratio(1, 8 * shrink as u64).pow(axes.len() as _))
        });
        // The unit of the form is a power of two near the largest term.
        let far = bounds.map(|[low, high]| low.abs().max(high.abs()).log2());
        let sizes = f.terms().map(|([i, j], c)| bit_length(c) + (i as f64 * far[X] + j as f64 * far[Y]) as isize);
        let largest = sizes.max().unwrap();
        let holds = |power: isize| pairs.iter().all(|(found, truth)| {
            let exact = |value: f64| RBig::try_from(value).unwrap() * Dyadic::new(1, power).to_rational();
            (truth - exact(found.value)).abs() <= exact(found.error)
        });
        prop_assert!((largest - 3..largest + 4).any(holds));
    }

    #[test]
    fn a_slope_on_the_curve_is_that_at_a_planted_point(f in any_poly2(4), at in [0..5i64, 0..5i64], size in 0..9u32, axis in 0..2usize) {
        let point = at.map(|quarters| ratio(quarters, 4 << size));
        let (top, bottom) = value2(&f, &point).into_parts();
        let f = &f.scaled(&bottom.into()) - &Poly2::from_terms([([0, 0], top)]);
        prop_assume!(!f.is_zero());
        let form = Tensor::from_origin(&f, [1.0 / f64::from(1 << size); 2]);
        if let Some(sign) = form.derivative(axis).sign_on(&form) {
            prop_assert_eq!(sign, f.derivative(axis).sign_at(&point));
        }
    }

    #[test]
    fn coefficients_stay_within_their_bounds(
        f in any_poly2(5),
        signs in [any::<bool>(), any::<bool>()],
        cuts in vec((0..2usize, 1..8i64, 0..2usize), 0..10),
    ) {
        prop_assume!(!f.is_zero());
        let power = f.terms().map(|(_, c)| bit_length(c)).max().unwrap();
        let mut form = Tensor::from_origin(&f, signs.map(|is_negative| if is_negative { -1.0 } else { 1.0 }));
        let mut sides = signs.map(|is_negative| [0, 1].map(|end| ratio(end - i64::from(is_negative), 1)));
        // The unit of the form is a power of two near the largest coefficient.
        let power = (power..power + 4).find(|power| holds(&form, &f, *power, &sides));
        prop_assert!(power.is_some());
        for (axis, eighths, kept) in cuts {
            form = form.split(axis, eighths as f64 / 8.0)[kept].clone();
            sides[axis][1 - kept] = &sides[axis][0] + (&sides[axis][1] - &sides[axis][0]) * ratio(eighths, 8);
        }
        prop_assert!(holds(&form, &f, power.unwrap(), &sides));
        for axis in [X, Y] {
            // The width is a whole number over a power of two.
            let (top, bottom) = (&sides[axis][1] - &sides[axis][0]).into_parts();
            let power = power.unwrap() + bit_length(bottom.as_ibig()) - 1;
            prop_assert!(holds(&form.derivative(axis), &f.derivative(axis).scaled(&top), power, &sides));
            let pencil = form.derivative(axis).less(3.0, &form);
            let truth = &f.derivative(axis).scaled(&top) - &f.scaled(&(bottom * 3u8).into());
            prop_assert!(holds(&pencil, &truth, power, &sides));
        }
    }
}
