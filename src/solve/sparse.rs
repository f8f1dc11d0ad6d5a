//! The sign of a polynomial on a box, term by term. It is for high powers in few terms, where a tensor would be large.

use dashu_int::IBig;
use smallvec::SmallVec;

use crate::math::number::{Approx, TINY, after_roundings, bit_length};

/// A positive multiple of a polynomial in two variables.
pub(super) struct Sparse {
    /// Each coefficient is at most 1, and has two roundings or has underflowed.
    terms: Vec<([usize; 2], f64)>,
    degrees: [usize; 2],
}

impl Sparse {
    pub(super) fn new<'a>(terms: impl Iterator<Item = ([usize; 2], &'a IBig)> + Clone) -> Self {
        let largest = terms.clone().map(|(_, c)| bit_length(c)).max().unwrap_or(0);
        let degrees = [0, 1].map(|axis| terms.clone().map(|(powers, _)| powers[axis]).max().unwrap_or(0));
        Self { terms: terms.map(|(powers, c)| (powers, Approx::from_scaled(c, -largest).value)).collect(), degrees }
    }

    /// The size of the value in the middle of a box over a bound for its change there, so that more than 1 proves one
    /// sign; and the axis to which most of that bound is due. The box is given by the signs of the coordinates and the
    /// ranges of their sizes, which are within 0 to 1 and have exact middles.
    ///
    /// Beyond its linear part, the polynomial changes by no more than the one with the sizes of its coefficients does on
    /// the way to the far corner. That takes five sums, and in none does a term exceed its size at that corner. A term
    /// has the roundings of its powers, fewer than 16 of its coefficient and its factors, and one for each that is added.
    pub(super) fn margin_on(&self, sizes: [[f64; 2]; 2], is_negative: [bool; 2]) -> (f64, usize) {
        let spreads = sizes.map(|[low, high]| (high - low) / (high + low));
        let [across, up] = [0, 1].map(|axis| {
            let [low, high] = sizes[axis];
            let middle = (low + high) / if is_negative[axis] { -2.0 } else { 2.0 };
            let powers = std::iter::successors(Some([1.0; 2]), |[a, b]| Some([a * middle, b * high]));
            powers.take(self.degrees[axis] + 1).collect::<SmallVec<[[f64; 2]; 32]>>()
        });
        let (mut value, mut slopes, mut bends, mut linear, mut farthest) = (0.0, [0.0; 2], [0.0; 2], 0.0, 0.0);
        for &(powers @ [i, j], c) in &self.terms {
            let (here, far) = (c * across[i][0] * up[j][0], c.abs() * across[i][1] * up[j][1]);
            let steps = [0, 1].map(|axis| powers[axis] as f64 * spreads[axis]);
            value += here;
            linear += here.abs() * (1.0 + steps[0] + steps[1]);
            farthest += far;
            for axis in 0..2 {
                slopes[axis] += here * steps[axis];
                bends[axis] += far * (steps[axis] * steps[axis]).min(1.0);
            }
        }
        let noise = 5.0 * after_roundings(0.0, across.len() + up.len() + self.terms.len() + 16) * farthest + TINY;
        let change = slopes[0].abs() + slopes[1].abs() + (farthest - linear) + noise;
        let losses = [0, 1].map(|axis| slopes[axis].abs() + bends[axis] / 2.0);
        (value.abs() / change, usize::from(losses[1] > losses[0]))
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::Poly2;
    use crate::math::algebra::strategies::{ratio, seeded};

    proptest! {
        #![proptest_config(seeded())]

        /// Each polynomial is made to vanish at a point of the box, most often on its border.
        #[test]
        fn no_sign_is_proven_where_there_is_a_zero(
            terms in vec(([0..40usize, 0..6usize], -99..=99i32), 1..8),
            places in [0..=4i64, 0..=4i64],
            starts in [0..16i64, 0..16i64],
            depth in 0..10u32,
            is_negative in any::<[bool; 2]>(),
        ) {
            let unit = 16u64 << depth;
            let sizes = starts.map(|start| [0, 1].map(|end| ((start << depth) + end) as f64 / unit as f64));
            let [x, y] = [0, 1].map(|k| ratio(((starts[k] << (depth + 2)) + places[k]) * if is_negative[k] { -1 } else { 1 }, 4 * unit));
            let rough = Poly2::from_terms(terms.into_iter().map(|(powers, c)| (powers, IBig::from(c))));
            let value: dashu_ratio::RBig = rough.terms().map(|([i, j], c)| x.pow(i as isize) * y.pow(j as isize) * c).fold(Default::default(), |sum, term| sum + term);
            let constant = Poly2::from_terms([([0, 0], value.numerator().clone())]);
            let polynomial = &rough.scaled(value.denominator().as_ibig()) - &constant;
            prop_assert!(Sparse::new(polynomial.terms()).margin_on(sizes, is_negative).0 <= 1.0);
        }
    }

    #[test]
    fn a_sign_is_proven_although_the_terms_cancel() {
        // (2s - 1)² + 1/100, for which the ranges of the single terms would need a far smaller box.
        let polynomial =
            Poly2::from_terms([([2, 0], 400), ([1, 0], -400), ([0, 0], 101)].map(|(at, c)| (at, IBig::from(c))));
        assert!(Sparse::new(polynomial.terms()).margin_on([[0.5, 0.53125], [0.0, 1.0]], [false; 2]).0 > 1.0);
    }
}
