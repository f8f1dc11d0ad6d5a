//! What the signs of a form's derivatives prove about the curve in a closed cell (Wintz and Mourrain).

use std::cmp::Ordering;

use crate::math::algebra::{X, Y};
use crate::math::bernstein::Tensor;
use crate::math::number::Interval;

/// With more sign changes than these around its border, a cell is split without a test.
const MOST_CHANGES: usize = 6;

/// For each axis, the one sign that the derivative along it has on the curve in a cell, if that is known.
pub(crate) type Slopes = [Option<Ordering>; 2];

/// The proven shape of the curve in a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Regularity {
    Empty,
    /// Both derivatives keep their signs on the curve, so it is at most one arc, monotone in x and y.
    Monotone,
    /// There is no singular point, and at most one point where a coordinate is extreme, which is `axis`. That point
    /// is a minimum or a maximum as the flag says.
    ///
    /// The derivative along that axis has one sign on the curve, and the second derivative across it has one sign where
    /// the first is zero. So the form turns at most once on each line across the axis, and the set there where it has
    /// one sign is an interval. That interval only grows along the axis, so it is born only once.
    Fold {
        axis: usize,
        is_minimum: bool,
    },
    /// The gradient has at most one zero, and each coordinate is extreme at no more than two points.
    ///
    /// No matrix with entries in the ranges of the Hessian's is singular. The extreme value of the form on each line
    /// along one axis is then a strictly convex or concave function, whose zeros are those points.
    Quadratic {
        second: [Ordering; 2],
        is_saddle: bool,
    },
    Unknown,
    /// Nothing is known, and the rounding errors are the reason.
    Blurred,
}

/// Tests a cell. `slopes` holds what is known from the cells around it, and gains what is found.
pub(crate) fn regularity(form: &Tensor, slopes: &mut Slopes) -> Regularity {
    if form.sign().is_some() {
        return Regularity::Empty;
    }
    match by_derivatives(form, slopes) {
        Ok(proven) => proven,
        Err(Regularity::Unknown) if form.is_blurred(14) => Regularity::Blurred,
        Err(unproven) => unproven,
    }
}

/// Why a second derivative has no sign. Differences lose digits, so it is blurred long before the form is.
fn unproven(second: &Tensor) -> Regularity {
    if second.is_blurred(2) { Regularity::Blurred } else { Regularity::Unknown }
}

/// The one sign of a second derivative.
fn bend(second: &Tensor) -> Result<Ordering, Regularity> {
    second.sign().ok_or_else(|| unproven(second))
}

fn by_derivatives(form: &Tensor, slopes: &mut Slopes) -> Result<Regularity, Regularity> {
    if form.sign_changes() > MOST_CHANGES {
        return Err(Regularity::Unknown);
    }
    // Most cells fail, and a few of their coefficients show that.
    let samples = [X, Y].map(|axis| {
        let sample = slopes[axis].is_none().then(|| form.sample_along(axis))??;
        Some((sample.derivative(axis), sample))
    });
    let mut gradient = [None, None];
    for axis in [X, Y] {
        if slopes[axis].is_none() && samples[axis].as_ref().is_none_or(|(slope, lines)| slope.may_have_sign_on(lines)) {
            slopes[axis] = gradient[axis].insert(form.derivative(axis)).sign_on(form);
        }
    }
    let sampled = |axis: usize| samples[axis].as_ref().map(|(slope, _)| slope);
    let mut derivative = |axis: usize| gradient[axis].take().unwrap_or_else(|| form.derivative(axis));
    let (axis, slope) = match *slopes {
        [Some(_), Some(_)] => return Ok(Regularity::Monotone),
        [Some(slope), None] => (X, slope),
        [None, Some(slope)] => (Y, slope),
        [None, None] => {
            [X, Y]
                .into_iter()
                .try_for_each(|axis| sampled(axis).map_or(Ok(()), |f| bend(&f.derivative(axis)).map(drop)))?;
            return quadratic([X, Y].map(derivative));
        }
    };
    // Like the slope, the bend needs its sign only at certain zeros. So cells stay wide where the form grows quickly.
    let along = 1 - axis;
    if let Some((first, second)) = sampled(along).map(|first| (first, first.derivative(along)))
        && !second.may_have_sign_on(first)
    {
        return Err(unproven(&second));
    }
    let first = derivative(along);
    let second = first.derivative(along);
    let bend = second.sign_on(&first).ok_or_else(|| unproven(&second))?;
    Ok(Regularity::Fold { axis, is_minimum: slope != bend })
}

/// For every λ the determinant is f_yy·(f_xx - 2·λ·f_xy + λ²·f_yy) - (f_xy - λ·f_yy)². With a λ near f_xy/f_yy, the
/// ranges of those forms are narrow even where two branches cross at a small angle. Each form is linear in the
/// Hessian, so the ranges hold for its means along segments too, and the gradient is one-to-one.
fn quadratic([fx, fy]: [Tensor; 2]) -> Result<Regularity, Regularity> {
    let yy = fy.derivative(Y);
    let up = bend(&yy)?;
    let xx = fx.derivative(X);
    let across = bend(&xx)?;
    let (xy, range) = (fx.derivative(Y), yy.range());
    let shear =
        Some(xy.range().middle() / range.middle()).filter(|shear| shear.abs() < 1e30).ok_or(Regularity::Unknown)?;
    let mixed = xy.less(shear, &yy);
    // Dividing first keeps the products in range.
    let over_second = |form: &Tensor| form.range() / range;
    let (rest, mixed) = (over_second(&xx.less(shear, &xy).less(shear, &mixed)), over_second(&mixed));
    let square = Interval::new(0.0, mixed.size()) * Interval::new(0.0, mixed.size());
    let is_saddle = rest.high() < 0.0;
    match is_saddle || (rest - square).low() > 0.0 {
        true => Ok(Regularity::Quadratic { second: [across, up], is_saddle }),
        false => Err(Regularity::Unknown),
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::Poly2;
    use crate::math::algebra::strategies::seeded;

    /// It has its tip at (1/2, 1/2), and opens to the right.
    fn parabola() -> Poly2 {
        let terms = [([0, 2], 16), ([0, 1], -16), ([1, 0], -2), ([0, 0], 5)];
        Poly2::from_terms(terms.map(|(powers, c)| (powers, IBig::from(c))))
    }

    /// The curve on the unit square, times a factor that grows there and has no zero.
    fn weighted(curve: Poly2, axis: usize, power: usize) -> Tensor {
        let factor = Poly2::from_terms([([0, 0], IBig::from(8)), ([1 - axis, axis], IBig::ONE)]);
        Tensor::from_origin(&(0..power).fold(curve, |curve, _| &curve * &factor), [1.0; 2])
    }

    #[test]
    fn a_fold_shows_where_the_form_is_neither_monotone_nor_convex() {
        for (axis, power) in [(X, 30), (Y, 16)] {
            let form = weighted(parabola(), axis, power);
            assert!(form.derivative(X).sign().is_none() || form.derivative(Y).derivative(Y).sign().is_none());
            assert_eq!(regularity(&form, &mut [None; 2]), Regularity::Fold { axis: X, is_minimum: true });
        }
    }

    proptest! {
        #![proptest_config(seeded())]

        /// Here the slope along x keeps its sign, so only the bend can tell that there are several extremes.
        #[test]
        fn a_wave_is_no_fold(turns in [1..4i64, 5..8i64], height in 1..64i64, power in 0..30usize, axis in 0..2usize) {
            let [a, b] = turns.map(|turn| Poly2::from_terms([([0, 1], IBig::from(8)), ([0, 0], IBig::from(-turn))]));
            let line = Poly2::from_terms([([1, 0], IBig::from(128 * height)), ([0, 0], IBig::from(-64 * height))]);
            let form = weighted(&(&(&a * &a) * &(&b * &b)) - &line, axis, power);
            prop_assert_eq!(regularity(&form, &mut [None; 2]), Regularity::Unknown);
        }
    }
}
