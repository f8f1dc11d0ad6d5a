//! Closes in on a cluster of roots by Newton's method.
//!
//! Subdivision in `f64` gains a few dozen bits at a time. This doubles them, which matters for gaps of many digits.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::unit_map::UnitMap;
use crate::control::checkpoint;
use crate::math::algebra::Poly;
use crate::math::number::{Dyadic, bit_length};

/// The first jump gains about as many bits as subdivision would.
const FIRST_JUMP: isize = 16;

/// The sign changes in the coefficients; `None` if an end of the range is a root.
fn variations(form: &[IBig]) -> Option<usize> {
    let signs: Vec<_> = form.iter().filter(|c| !c.is_zero()).map(IBig::sign).collect();
    let is_clear = !form.first()?.is_zero() && !form.last()?.is_zero();
    is_clear.then(|| signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
}

/// A part of a bounded range that holds all its roots, and has none at an end. The range has none at an end.
///
/// The sign changes of disjoint parts add up to at most those of the whole. So a part that has them all leaves no root
/// outside it.
pub(super) fn tightened(polynomial: &Poly, mut range: [RBig; 2]) -> [RBig; 2] {
    let form_on = |range: &[RBig; 2]| UnitMap::new(polynomial, &range.clone().map(Some)).pull_back(polynomial);
    let (mut form, mut bits) = (form_on(&range), FIRST_JUMP);
    let Some(count) = variations(&form).filter(|count| *count > 1) else { return range };
    while bits >= FIRST_JUMP {
        checkpoint();
        // The step for a root of multiplicity `count`, from the low end.
        let slope = &form[0] * polynomial.degree() - &form[1];
        if slope.is_zero() {
            break;
        }
        let width = &range[1] - &range[0];
        let grid = bits + bit_length(width.denominator().as_ibig()) - bit_length(width.numerator());
        let share = Dyadic::new(((&form[0] * count) << (bits + 4) as usize) / slope, -bits - 4).to_rational();
        let centre = Dyadic::below(&(&range[0] + share * width), grid).0;
        let part = [-2, 3].map(|steps| (&centre + &Dyadic::new(steps, -grid)).to_rational());
        let is_inside = range[0] < part[0] && part[1] < range[1];
        match is_inside.then(|| form_on(&part)).filter(|form| variations(form) == Some(count)) {
            Some(inner) => (range, form, bits) = (part, inner, 2 * bits),
            None => bits /= 2,
        }
    }
    range
}
