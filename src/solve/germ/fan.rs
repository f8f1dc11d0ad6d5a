//! Rational rays that lie between the tangents at a singular point.

use dashu_ratio::RBig;

use super::field::{Number, product, sum, trimmed};
use super::puiseux::{Rows, centred};
use super::univariate::isolate;
use crate::math::algebra::Poly2;
use crate::math::number::{Dyadic, Enclosure, refine_until};
use crate::math::real::Point;

/// A curve around one of its singular points.
pub(crate) struct Fan {
    rows: Rows,
    degree: usize,
    multiplicity: usize,
}

impl Fan {
    /// The curve is square-free.
    pub(crate) fn new(curve: &Poly2, point: &Point) -> Self {
        let mut fan = Self { rows: centred(curve, point), degree: curve.degree(), multiplicity: 2 };
        while fan.terms(fan.multiplicity).all(|term| term.sign().is_eq()) {
            fan.multiplicity += 1;
        }
        fan
    }

    /// The coefficients of xⁿ, xⁿ⁻¹·y and so on.
    fn terms(&self, order: usize) -> impl Iterator<Item = Number> {
        (0..=order).map(move |j| self.rows.get(j).and_then(|row| row.get(order - j)).cloned().unwrap_or(Number::ZERO))
    }

    /// The terms of one order, with two polynomials put for x and y.
    fn substituted(&self, order: usize, [x, y]: &[Vec<Number>; 2]) -> Vec<Number> {
        let (mut value, mut power) = (Vec::new(), vec![Number::ONE]);
        for term in self.terms(order) {
            value = sum(&product(&value, x), &product(&power, &[term]));
            power = product(&power, y);
        }
        value
    }

    /// Positive slopes against `axis`, increasing. Neither they nor their negatives are those of a tangent.
    ///
    /// Two tangents whose slopes differ in size have one of these between the sizes. That includes zero and infinity.
    pub(crate) fn separating_slopes(&self, [x, y]: &[RBig; 2]) -> Vec<RBig> {
        let cone = |side: i8| {
            let ray = [[x.clone(), -y * RBig::from(side)], [y.clone(), x * RBig::from(side)]];
            self.substituted(self.multiplicity, &ray.map(|line| line.map(Number::from).into()))
        };
        let mut both = trimmed(product(&cone(1), &cone(-1)));
        both.drain(..both.iter().position(|c| c.sign().is_ne()).expect("the cone is not zero"));
        let above_roots = isolate(&both).into_iter().map(|[_, high]| high).filter(|high| high.sign().is_gt());
        [below_roots(&both)].into_iter().chain(above_roots).map(|slope| slope.to_rational()).collect()
    }

    /// A positive t up to which the point plus t times `ray` is not on the curve. The ray is along no tangent.
    pub(crate) fn clear_length(&self, ray: &[RBig; 2]) -> RBig {
        let ray = ray.clone().map(|c| vec![Number::from(c)]);
        let term = |order: usize| self.substituted(order, &ray).pop().unwrap_or(Number::ZERO);
        below_roots(&(self.multiplicity..=self.degree).map(term).collect::<Vec<_>>()).to_rational()
    }
}

/// A positive number below the size of every root. The constant term c₀ is not zero.
///
/// If M bounds every coefficient and |t| ≤ |c₀|/4M, the other terms add up to at most M·|t|/(1 − |t|) ≤ |c₀|/3.
fn below_roots(polynomial: &[Number]) -> Dyadic {
    let (bits, least) = refine_until(64, |bits| Some((bits, polynomial[0].enclose(bits).lower_magnitude()?)));
    let most = polynomial.iter().map(|c| c.enclose(bits).upper_magnitude()).fold(least, isize::max);
    Dyadic::new(1, least - most - 2)
}
