//! A range of the line as the image of the unit interval.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Range;
use crate::math::algebra::Poly;
use crate::math::number::{Dyadic, bit_length};

/// The map x = (start + step·z)/scale, where z is t on a bounded part and t/(1 - t) on a ray.
pub(super) struct UnitMap {
    start: IBig,
    step: IBig,
    scale: IBig,
    is_ray: bool,
}

impl UnitMap {
    pub(super) fn new(polynomial: &Poly, part: &Range) -> Self {
        let (start, step) = match part {
            [Some(low), Some(high)] => (low, high - low),
            [Some(end), None] | [None, Some(end)] => {
                let c = polynomial.coefficients();
                let typical = (bit_length(&c[0]) - bit_length(polynomial.leading())) / polynomial.degree() as isize;
                let size = bit_length(end.numerator()) - bit_length(end.denominator().as_ibig());
                let direction = if part[0].is_some() { 1 } else { -1 };
                (end, Dyadic::new(direction, if end.is_zero() { typical } else { size }).to_rational())
            }
            [None, None] => unreachable!("the whole line is cut at zero"),
        };
        let scale: UBig = start.denominator() / start.denominator().gcd(step.denominator()) * step.denominator();
        let over_scale = |x: &RBig| x.numerator() * (&scale / x.denominator());
        Self { start: over_scale(start), step: over_scale(&step), is_ray: part.contains(&None), scale: scale.into() }
    }

    /// The coefficients of tⁱ·(1 - t)ⁿ⁻ⁱ in a positive multiple of the polynomial.
    pub(super) fn pull_back(&self, polynomial: &Poly) -> Vec<IBig> {
        fn scale_by_powers<'a>(coefficients: impl Iterator<Item = &'a mut IBig>, base: &IBig) {
            let mut power = IBig::ONE;
            for c in coefficients.skip(1).take_while(|_| !base.is_one()) {
                power *= base;
                *c *= &power;
            }
        }
        let (mut c, n) = (polynomial.coefficients().to_vec(), polynomial.degree());
        scale_by_powers(c.iter_mut().rev(), &self.scale);
        let mut c = Poly::new(c).shifted(&self.start).coefficients().to_vec();
        scale_by_powers(c.iter_mut(), &self.step);
        for top in (1..=n).rev().take_while(|_| !self.is_ray) {
            for i in 0..top {
                let (lower, upper) = c.split_at_mut(i + 1);
                upper[0] += &lower[i];
            }
        }
        c
    }

    /// `None` at the far end of a ray.
    pub(super) fn at(&self, t: f64) -> Option<RBig> {
        let t = Dyadic::from_f64(t)?;
        let bits = (-t.exponent).max(0);
        let (top, one) = (t.floor(bits).mantissa, IBig::ONE << bits as usize);
        let bottom = if self.is_ray { one - &top } else { one };
        (!bottom.is_zero())
            .then(|| RBig::from_parts_signed(&self.start * &bottom + &self.step * top, &self.scale * bottom))
    }
}
