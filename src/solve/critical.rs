//! The test for a double point.
//!
//! The polars of the points at infinity on the axes are ∂f/∂y and ∂f/∂x. Where those meet, every other polar is a
//! multiple of f, so three polars meet exactly where f is zero at a zero of its gradient (Sederberg).

use std::sync::Arc;

use super::eliminant::log_derivative_bound;
use super::newton::determinant;
use super::{Polars, SimpleZero};
use crate::control::{Event, count};
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, bit_length, precisions, refine_until};
use crate::math::real::Point;

/// A simple zero of the gradient at which ∂²f/∂x² and ∂²f/∂y² are not zero.
pub(crate) struct Critical {
    polars: Arc<Polars>,
    zero: Arc<SimpleZero>,
    /// A `k` such that no derivative of order 2 or 3 exceeds 2ᵏ at a complex point within 1 of it in each coordinate.
    bound: isize,
}

/// The value of f at a critical point.
pub(crate) enum Value {
    /// It is a double point.
    Zero,
    /// Known to 40 bits.
    Other(Ball),
}

impl Critical {
    /// The one that Newton's method finds from `start`. The caller must know the second derivatives not to be zero.
    pub(crate) fn near(polars: &Arc<Polars>, start: [f64; 2]) -> Option<Self> {
        let zero = Arc::new(SimpleZero::from_estimate(polars.gradient(), start)?);
        let bound = log_derivative_bound(polars.curve.polynomial(), zero.coordinates().each_ref());
        Some(Self { polars: polars.clone(), zero, bound })
    }

    pub(crate) fn point(&self) -> Point {
        Point::new(self.zero.coordinates())
    }

    /// The value to about `bits` bits after the point. The gradient is zero, so half of them are enough for the point:
    /// a step of δ in each coordinate changes f by at most 2·δ² times the bound.
    fn enclose_value(&self, bits: isize) -> Ball {
        let half = ((bits + self.bound) / 2 + 1).max(1);
        let centre = self.zero.enclose(half).map(|c| Ball::around(c.middle(), 2 * half));
        self.polars.curve.value(&centre).plus(&Ball::around(&Dyadic::default(), 2 * half - self.bound - 1))
    }

    /// The value, if these bits show that it is not zero.
    fn other_value(&self, bits: isize) -> Option<Value> {
        let magnitude = self.enclose_value(bits).lower_magnitude()?;
        let is_accurate = |value: &Ball| value.precision() > 40 - magnitude;
        Some(Value::Other(refine_until(48 - magnitude, |bits| Some(self.enclose_value(bits)).filter(is_accurate))))
    }

    /// The value, if a rational guess or some precision settles it. The precision grows with the coefficients, so that
    /// a double point that was lost by rounding them needs no algebra. It is not tried if algebra is due anyway.
    pub(crate) fn cheap_value(&self, is_algebra_due: bool) -> Option<Value> {
        count(Event::Refined, 1);
        let curve = self.polars.curve.polynomial();
        if self.zero.rational().as_ref().is_some_and(|point| curve.sign_at(point).is_eq()) {
            return Some(Value::Zero);
        }
        let length = curve.terms().map(|(_, c)| bit_length(c)).max().unwrap_or(0);
        let is_affordable = |bits: &isize| !is_algebra_due && *bits <= 3 * length + 4 * curve.degree() as isize + 192;
        precisions(176).take_while(is_affordable).find_map(|bits| self.other_value(bits - self.bound))
    }

    /// The value, by way of the discriminant of the curve.
    ///
    /// Scale f so that the bound is 1, and let λ ≤ 1 be below |f_yy| and the Hessian determinant D here. For complex
    /// |dx| ≤ ρ ≤ λ⁴/64, Rouché's theorem gives f_y one root with |dy| ≤ 2·|dx|/λ, and Taylor's gives f the value
    /// ε + (1 + θ)·dx²·D/(2·f_yy) there, with |θ| < 1/4. If |ε| < λ·ρ²/16, that has two roots within ρ/2, and they are
    /// distinct unless ε is zero. Both are roots of the discriminant. So where that has only one within ρ, ε is zero.
    pub(crate) fn value(&self) -> Value {
        count(Event::Exact, 1);
        let lonely = self.polars.extremes[X].eliminant(X).log_inverse_lonely_radius(&self.zero.coordinates()[X]);
        let log_lambda = refine_until(96, |bits| {
            let hessian = self.polars.gradient().jets(&self.zero.enclose_within(bits));
            let least = [hessian[Y].gradient[Y].lower_magnitude()?, determinant(&hessian).lower_magnitude()?];
            Some((least[0] - self.bound).min(least[1] - 2 * self.bound).min(0))
        });
        let log_rho = (4 * log_lambda - 6).min(-lonely);
        let threshold = self.bound + log_lambda + 2 * log_rho - 4;
        refine_until(16 - threshold, |bits| {
            let value = self.enclose_value(bits);
            if value.sign().is_some() {
                self.other_value(bits)
            } else {
                (value.upper_magnitude() <= threshold).then_some(Value::Zero)
            }
        })
    }

    /// The point, which must be on the curve. Its coordinates are then roots of the discriminants, which are shorter
    /// than the resultants of the gradient, and perhaps at hand.
    pub(crate) fn double_point(&self) -> Point {
        match self.zero.rational() {
            Some(point) => Point::rational(point.clone()),
            None => Point::new(self.zero.coordinates_among(self.polars.extremes.each_ref())),
        }
    }

    /// Two points of the curve beside this one at which a coordinate is extreme, one with a lower and one with a higher
    /// value of it. Newton's method starts from those of the conic that f nearly is, and may fail.
    pub(crate) fn extremes_beside(&self, value: &Ball, axis: usize) -> Option<[Point; 2]> {
        let (distance, slope) = refine_until(96, |bits| {
            let hessian = self.polars.gradient().jets(&self.zero.enclose_within(bits));
            let [mixed, second] = [axis, 1 - axis].map(|k| &hessian[1 - axis].gradient[k]);
            let square = value.times(second).over(&determinant(&hessian))?.scaled(1);
            let half = square.lower_magnitude().filter(|least| square.precision() > 30 - least)?.div_euclid(2);
            let root = Approx::exact(square.scaled(-2 * half).approx().value.abs().sqrt());
            Some((root.to_ball()?.scaled(half), mixed.over(second)?))
        });
        let bits = 64 - distance.upper_magnitude().min(0);
        let centre = self.zero.enclose_within(bits);
        let extreme = |step: Ball| {
            let start =
                [X, Y].map(|k| if k == axis { centre[k].plus(&step) } else { centre[k].minus(&step.times(&slope)) });
            let zero = Arc::new(SimpleZero::near(&self.polars.extremes[axis], &start, bits)?);
            let is_on_its_side = zero.enclose(bits)[axis].minus(&centre[axis]).sign() == step.sign();
            is_on_its_side.then(|| Point::new(zero.coordinates()))
        };
        Some([extreme(Ball::zero().minus(&distance))?, extreme(distance)?])
    }
}
