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
    /// The form is strictly monotone along that axis and strictly convex or concave along the other. So on the lines
    /// across the axis, the set where it has one sign is an interval that only grows, and it is born only once.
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

/// The one sign of a second derivative. Differences lose digits, so it is blurred long before the form is.
fn bend(second: &Tensor) -> Result<Ordering, Regularity> {
    second.sign().ok_or_else(|| if second.is_blurred(2) { Regularity::Blurred } else { Regularity::Unknown })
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
    for axis in [X, Y] {
        if let (None, Some((slope, _))) = (slopes[axis], &samples[axis]) {
            bend(&slope.derivative(axis))?;
        }
    }
    let mut derivative = |axis: usize| gradient[axis].take().unwrap_or_else(|| form.derivative(axis));
    let mut fold = |axis: usize| {
        let bend = bend(&derivative(1 - axis).derivative(1 - axis))?;
        let slope = derivative(axis).sign().ok_or(Regularity::Unknown)?;
        Ok(Regularity::Fold { axis, is_minimum: slope != bend })
    };
    match *slopes {
        [Some(_), Some(_)] => Ok(Regularity::Monotone),
        [Some(_), None] => fold(X),
        [None, Some(_)] => fold(Y),
        [None, None] => quadratic([X, Y].map(&mut derivative)),
    }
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
