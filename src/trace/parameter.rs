//! The exact parameter of a point on a Bézier.

use dashu_ratio::RBig;

use super::{Bezier, BezierArc};
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::{Dyadic, Enclosure, refine_until};
use crate::math::real::{Point, Real, real_roots};

impl BezierArc {
    /// The parameter of a point in the arc's interior. It costs algebra only when `f64` bounds for it are not enough.
    pub(crate) fn parameter_of(&self, point: &Point) -> Real {
        let (bezier, point) = (self.bezier.clone(), point.clone());
        // Wide bounds would only make every later filter fail.
        let Some(bounds) = self.parameter_bounds(&point).filter(|t| t.width() < 1e-9) else {
            let candidates = self.roots(&bezier.through(&point)).into_iter().map(|(t, _)| t).collect();
            return bezier.only_one_at(&point, candidates);
        };
        Real::deferred(bounds, move || {
            let range: [Option<RBig>; 2] =
                [bounds.low(), bounds.high()].map(|end| Dyadic::from_f64(end).map(|end| end.to_rational()));
            bezier.only_one_at(&point, real_roots(&bezier.through(&point), &range))
        })
    }
}

impl Bezier {
    /// A polynomial that is not zero, and whose roots include the parameters of a point of the curve.
    fn through(&self, point: &Point) -> Poly {
        let [x, y] = [X, Y].map(|axis| Poly2::univariate(&point.exact()[axis].polynomial(), axis).compose(self.path()));
        x.gcd(&y)
    }

    /// Of parameters of which exactly one gives the point, that one.
    fn only_one_at(&self, point: &Point, mut candidates: Vec<Real>) -> Real {
        refine_until(point.coordinate(X).first_precision(), |bits| {
            if candidates.len() > 1 {
                let here = point.enclose(bits);
                let is_near = |(c, here): (&Real, _)| c.enclose(bits).minus(here).sign().is_none();
                candidates.retain(|t| self.exact_point(t).iter().zip(&here).all(is_near));
            }
            (candidates.len() <= 1).then(|| candidates.pop().expect("the point is on the arc"))
        })
    }
}
