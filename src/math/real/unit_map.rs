//! A range of the line as the image of the unit interval.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::math::algebra::{LineMap, Poly, homogenise};
use crate::math::number::{Dyadic, bit_length};

/// The map x = (start + step·z)/scale, where z is t on a bounded part and t/(1 - t) on a ray.
pub(super) struct UnitMap {
    line: LineMap,
    is_ray: bool,
}

impl UnitMap {
    pub(super) fn new(polynomial: &Poly, part: &[Option<RBig>; 2]) -> Self {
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
        Self { line: LineMap::new(start, &step), is_ray: part.contains(&None) }
    }

    /// The coefficients of tⁱ·(1 - t)ⁿ⁻ⁱ in a positive multiple of the polynomial.
    pub(super) fn pull_back(&self, polynomial: &Poly) -> Vec<IBig> {
        let local = self.line.pull_back(std::slice::from_ref(polynomial), polynomial.degree());
        let mut c = local[0].coefficients().to_vec();
        if !self.is_ray {
            homogenise(&mut c, |sum, term| *sum += term);
        }
        c
    }

    /// `None` at the far end of a ray.
    pub(super) fn at(&self, t: f64) -> Option<RBig> {
        let t = Dyadic::from_f64(t)?;
        let bits = (-t.exponent).max(0);
        let (top, one) = (t.floor(bits).mantissa, IBig::ONE << bits as usize);
        let bottom = if self.is_ray { one - &top } else { one };
        let LineMap { start, step, scale } = &self.line;
        (!bottom.is_zero()).then(|| RBig::from_parts_signed(start * &bottom + step * top, scale * bottom))
    }
}
