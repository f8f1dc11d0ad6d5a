//! Exact affine maps.

use dashu_base::{Abs, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::point::{dot, plus, times, turned};
use super::{Coordinates, exact, homogeneous, rounded};
use crate::error::Result;
use crate::math::algebra::{Poly2, X, Y};
use crate::math::real::Point;

/// The images of the two unit vectors and of the origin.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Affine(pub(crate) [Coordinates; 3]);

const ORIGIN: Coordinates = [RBig::ZERO, RBig::ZERO];

impl Affine {
    pub(crate) const IDENTITY: Self = Self([[RBig::ONE, RBig::ZERO], [RBig::ZERO, RBig::ONE], ORIGIN]);

    pub(crate) fn translation(by: Coordinates) -> Self {
        let Self([x, y, _]) = Self::IDENTITY;
        Self([x, y, by])
    }

    pub(crate) fn scale([x, y]: Coordinates) -> Self {
        Self([[x, RBig::ZERO], [RBig::ZERO, y], ORIGIN])
    }

    /// The turn and stretch about the origin that takes (1, 0) to `axis`.
    pub(crate) fn rotation(axis: Coordinates) -> Self {
        let across = turned(&axis);
        Self([axis, across, ORIGIN])
    }

    /// The map that applies `inner` first.
    pub(crate) fn after(&self, Self([x, y, origin]): &Self) -> Self {
        Self([self.apply_to_vector(x), self.apply_to_vector(y), self.apply(origin)])
    }

    pub(crate) fn apply(&self, point: &Coordinates) -> Coordinates {
        plus(&self.apply_to_vector(point), &self.0[2])
    }

    pub(crate) fn apply_to_vector(&self, [x, y]: &Coordinates) -> Coordinates {
        plus(&times(&self.0[0], x), &times(&self.0[1], y))
    }

    /// Whether the plane is flattened to a line or a point.
    pub(crate) fn is_singular(&self) -> bool {
        dot(&turned(&self.0[0]), &self.0[1]).is_zero()
    }

    pub(crate) fn numbers(&self) -> &[RBig] {
        self.0.as_flattened()
    }

    /// Whether it keeps the size of every angle.
    pub(crate) fn is_similarity(&self) -> bool {
        let [x, y, _] = &self.0;
        dot(x, y).is_zero() && dot(x, x) == dot(y, y)
    }

    /// The map must not be singular.
    pub(crate) fn inverse(&self) -> Self {
        let [[a, b], [c, d], origin] = &self.0;
        let factor = RBig::ONE / (a * d - b * c);
        let linear = Self([times(&[d.clone(), -b], &factor), times(&[-c, a.clone()], &factor), ORIGIN]);
        linear.after(&Self::translation(origin.each_ref().map(|c| -c)))
    }

    /// The polynomial that has at the image of each point the sign that this one has at the point, in lowest terms.
    /// The map must not be singular.
    pub(crate) fn image_of_polynomial(&self, polynomial: &Poly2) -> Poly2 {
        let back = homogeneous(self.inverse().numbers());
        let row = |axis: usize| [0, 2, 4].map(|k| back[k + axis].clone());
        polynomial.substitute(&[row(X), row(Y), [IBig::ZERO, IBig::ZERO, back[6].clone()]]).without_content()
    }

    /// The image of a finite point.
    pub(crate) fn image_of_point(&self, point: &Point) -> Point {
        if let Some(given) = point.to_rational() {
            return Point::rational(self.apply(&given));
        }
        let ([x, y], [along, across, origin]) = (point.exact(), &self.0);
        Point::new([X, Y].map(|k| x.times_plus(&along[k], &origin[k]).plus(&y.times_plus(&across[k], &RBig::ZERO))))
    }
}

/// A vector of length exactly one along a vector that is not zero. If no rational one is, its angle is rounded.
pub(crate) fn unit_vector(vector: &Coordinates) -> Coordinates {
    let square = dot(vector, vector);
    let length =
        RBig::from_parts(square.numerator().unsigned_abs().nth_root(2).into(), square.denominator().nth_root(2));
    if length.sqr() == square {
        return times(vector, &(RBig::ONE / length));
    }
    // The tangent of half the angle to the nearer axis is rounded, so that the symmetries of the circle hold exactly.
    let sizes = vector.clone().map(Abs::abs);
    let near = usize::from(sizes[Y] > sizes[X]);
    let slope = rounded(&(&sizes[1 - near] / &sizes[near]));
    let half = exact(slope / (1.0 + (1.0 + slope * slope).sqrt())).unwrap_or_default();
    let unit = times(&[RBig::ONE - half.sqr(), &half + &half], &(RBig::ONE / (RBig::ONE + half.sqr())));
    [X, Y].map(|axis| unit[axis ^ near].clone() * vector[axis].sign())
}

/// The cosine and sine of an angle: exact where they are rational, and otherwise rounded to `f64`.
///
/// The angle is first folded exactly into 0° to 45°, so that the symmetries of the circle hold exactly.
pub(crate) fn cos_sin(degrees: &RBig) -> Result<Coordinates> {
    let right = RBig::from(90u8);
    let quarters = (degrees / &right).floor();
    let within = degrees - &right * &quarters;
    let complement = &right - &within;
    let folded = rounded((&within).min(&complement));
    let (sin, cos) = match folded {
        30.0 => (0.5, 0.75f64.sqrt()),
        45.0 => (0.5f64.sqrt(), 0.5f64.sqrt()),
        _ => folded.to_radians().sin_cos(),
    };
    let mut direction = if within <= complement { [exact(cos)?, exact(sin)?] } else { [exact(sin)?, exact(cos)?] };
    let mut turns = quarters & IBig::from(3u8);
    while !turns.is_zero() {
        direction = turned(&direction);
        turns -= IBig::ONE;
    }
    Ok(direction)
}
