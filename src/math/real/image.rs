//! The value of a rational function at a real number.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use dashu_ratio::RBig;

use super::{Algebraic, Real, cached};
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::{Approx, Ball, Enclosure, horner, refine_until};

struct Image {
    numerator: Poly,
    denominator: Poly,
    argument: Real,
    polynomial: OnceLock<Arc<Poly>>,
}

impl Real {
    /// `numerator`/`denominator` at this number, where the denominator is not zero.
    pub(crate) fn image(&self, numerator: &Poly, denominator: &Poly) -> Self {
        if numerator.is_zero() {
            return Self::float(0.0);
        }
        if numerator.scaled(denominator.leading()) == denominator.scaled(numerator.leading()) {
            return RBig::from_parts_signed(numerator.leading().clone(), denominator.leading().clone()).into();
        }
        if let Some(t) = self.rational() {
            return (numerator.value_at(&t) / denominator.value_at(&t)).into();
        }
        let (numerator, denominator) = (numerator.clone(), denominator.clone());
        let image = Image { numerator, denominator, argument: self.clone(), polynomial: OnceLock::new() };
        Self::algebraic(image.enclose(64).bounds(), image)
    }

    /// [`image`](Self::image) for an affine function, built only if `f64` bounds turn out not to be enough.
    pub(crate) fn affine_image(&self, numerator: &Poly, denominator: &Poly) -> Self {
        let near = |p: &Poly| p.coefficients().iter().map(Approx::from_integer).collect::<Vec<_>>();
        let t = self.bounds().into();
        let bounds = (horner(&near(numerator), &t) / horner(&near(denominator), &t)).bounds();
        if numerator.degree() == 0 || self.given().is_some() || !bounds.width().is_finite() {
            return self.image(numerator, denominator);
        }
        let (t, numerator, denominator) = (self.clone(), numerator.clone(), denominator.clone());
        Self::deferred(bounds, move || t.image(&numerator, &denominator))
    }
}

impl Algebraic for Image {
    fn enclose(&self, bits: isize) -> Ball {
        refine_until(bits + 24, |working| {
            let t = self.argument.enclose(working);
            self.numerator.enclose(&t).over(&self.denominator.enclose(&t)).filter(|value| value.precision() >= bits)
        })
    }

    /// Eliminates t from the argument's polynomial and numerator(t) = x·denominator(t), which an affine function is
    /// simply solved for.
    fn polynomial(&self) -> Arc<Poly> {
        let make = || {
            let mut own = Poly::clone(&self.argument.polynomial());
            if self.denominator.degree() == 0
                && let [offset, slope] = self.numerator.coefficients()
            {
                let t = Poly::new(vec![-offset, self.denominator.leading().clone()]);
                let back = [t, Poly::default(), Poly::constant(slope.clone())];
                return Arc::new(Poly2::univariate(&own, X).compose(&back).primitive());
            }
            // A root shared with the denominator is not the argument, and could make the resultant vanish.
            while let common = own.gcd(&self.denominator)
                && common.degree() > 0
            {
                own = own.divide_exact(&common).expect("a gcd divides");
            }
            let graph = Poly2::new(vec![self.numerator.clone(), -&self.denominator]);
            Arc::new(Poly2::univariate(&own, Y).resultant(&graph.transposed(), Y).square_free())
        };
        cached(&self.polynomial, make).clone()
    }

    fn rational(&self) -> Option<RBig> {
        None
    }

    fn equals(&self, number: &RBig) -> bool {
        let level = self.denominator.scaled(number.numerator());
        self.argument.sign_of(&(&self.numerator.scaled(number.denominator().as_ibig()) - &level)).is_eq()
    }

    /// The two halves of a symmetric drawing have one function for a coordinate, but perhaps for t running backward.
    fn is_twin_of(&self, other: &dyn Algebraic) -> bool {
        let Some(other) = (other as &dyn Any).downcast_ref::<Self>() else { return false };
        let is_other = |[top, bottom]: [&Poly; 2]| top * &other.denominator == bottom * &other.numerator;
        let is_twin_backward = || {
            let path = [Poly::new(vec![1.into(), (-1).into()]), Poly::default(), Poly::constant(1.into())];
            is_other([&self.numerator, &self.denominator].map(|p| Poly2::univariate(p, X).compose(&path)).each_ref())
                && self.argument.image(&path[0], &path[2]).compare(&other.argument).is_eq()
        };
        is_other([&self.numerator, &self.denominator]) && self.argument.compare(&other.argument).is_eq()
            || is_twin_backward()
    }
}
