//! Closes in on a cluster of roots by Newton's method.
//!
//! Subdivision in `f64` gains a few dozen bits at a time. This doubles them, which matters for gaps of many digits.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::control::checkpoint;
use crate::math::algebra::Poly;
use crate::math::number::{Dyadic, Taylor, bit_length};

/// A shorter jump gains less than subdivision would.
const LEAST_JUMP: isize = 12;

/// A disc of the complex plane with no root on its circle.
struct Disc {
    centre: Dyadic,
    log_radius: isize,
    /// The polynomial in the disc's own coordinate.
    terms: Vec<IBig>,
    roots: usize,
    /// The precision that the terms took.
    bits: isize,
}

impl Disc {
    /// The disc, if one term outweighs all others on its circle. By Rouché's theorem its power then counts the roots.
    /// That term is known to `clarity` bits, and `bits` is the precision to try first.
    fn new(polynomial: &Poly, centre: Dyadic, log_radius: isize, clarity: isize, mut bits: isize) -> Option<Self> {
        loop {
            checkpoint();
            let Taylor { terms, noise, .. } =
                Taylor::new(polynomial.coefficients(), &centre, &Dyadic::new(1, log_radius), bits)?;
            let sizes: Vec<IBig> = terms.iter().map(Abs::abs).collect();
            let (roots, largest) = sizes.iter().enumerate().max_by_key(|(_, size)| *size)?;
            match bit_length(largest) - noise {
                ..=0 => bits *= 2,
                known if known < clarity => bits += clarity - known + 8,
                _ => {
                    let others = sizes.iter().sum::<IBig>() - largest + (IBig::ONE << noise as usize);
                    return (others < *largest).then_some(Self { centre, log_radius, terms, roots, bits });
                }
            }
        }
    }

    /// A disc with the same roots, of which there are several, that is smaller by so many bits.
    ///
    /// Its centre is where the two leading terms put the mean of the roots. That is less than half the radius away, so it
    /// lies within this disc.
    fn shrunk(&self, polynomial: &Poly, jump: isize) -> Option<Self> {
        let step = (&self.terms[self.roots - 1] << (jump + 4) as usize) / (&self.terms[self.roots] * self.roots);
        let centre = &self.centre - &Dyadic::new(step, self.log_radius - jump - 4);
        let bits = self.bits + (self.roots as isize + 1) * jump;
        Self::new(polynomial, centre, self.log_radius - jump, 2 * jump + 16, bits)
            .filter(|disc| disc.roots == self.roots)
    }
}

/// A part of a bounded range that holds all its roots, and has none at an end; `None` if it is seen to hold no root. The
/// range has none at an end.
pub(super) fn tightened(polynomial: &Poly, [low, high]: [RBig; 2], bits: isize) -> Option<[RBig; 2]> {
    let width = &high - &low;
    // The width is below this radius, and the centre is less than a quarter of it from the middle.
    let log_radius = bit_length(width.numerator()) - bit_length(width.denominator().as_ibig()) + 1;
    let centre = Dyadic::below(&((&low + &high) / RBig::from(2)), 2 - log_radius).0;
    let (mut jump, mut has_overshot) = (2 * LEAST_JUMP, false);
    let Some(mut disc) = Disc::new(polynomial, centre, log_radius, jump + 16, bits) else { return Some([low, high]) };
    while disc.roots > 1 && jump >= LEAST_JUMP {
        match disc.shrunk(polynomial, jump) {
            Some(inner) => disc = inner,
            None => has_overshot = true,
        }
        jump = if has_overshot { jump / 2 } else { 2 * jump };
    }
    let [left, right] = [-1, 1].map(|side| (&disc.centre + &Dyadic::new(side, disc.log_radius)).to_rational());
    Some([low.max(left), high.min(right)]).filter(|[low, high]| disc.roots > 0 && low < high)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::strategies::{any_ratio, ratio, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_part_keeps_every_root_and_is_about_their_size(
            centre in any_ratio(),
            offsets in vec(-50..50i64, 2..5),
            depth in 100..900isize,
        ) {
            let beside = |offset: i64, bits: isize| &centre + ratio(offset, 3) * Dyadic::new(1, -bits).to_rational();
            let mut roots: Vec<RBig> = offsets.iter().chain(&[60]).map(|offset| beside(*offset, depth)).collect();
            roots.sort();
            let far = [beside(5, 1), beside(-7, 4)];
            let product = roots.iter().chain(&far).fold(Poly::constant(IBig::ONE), |all, root| &all * &Poly::vanishing_at(root));
            let [low, high] = tightened(&product, [beside(-2, 60), beside(5, 60)], 64).unwrap();
            prop_assert!(low < roots[0] && roots[roots.len() - 1] < high);
            prop_assert!(beside(-1, depth - 45) < low && high < beside(1, depth - 45));
        }
    }
}
