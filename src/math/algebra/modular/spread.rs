//! Integers laid out for taking their residues modulo many primes.

use dashu_base::Sign;
use dashu_int::{IBig, Word};

use super::{Arithmetic, Field, LANES, Lanes, vectorised};
use crate::math::algebra::integer::pace;
use crate::math::number::bit_length;

/// A list of integers in blocks, each with one integer a lane.
pub(crate) struct Spread {
    /// The digits of the sizes to the base 2³⁰, from the lowest up, block after block.
    digits: Vec<Lanes>,
    /// Where the digits of each block end, and a bit for each of its integers that is negative.
    blocks: Vec<(usize, u64)>,
    count: usize,
    most_digits: usize,
}

impl Spread {
    pub(crate) fn new<'a>(values: impl IntoIterator<Item = &'a IBig>) -> Self {
        let mut spread = Self { digits: Vec::new(), blocks: Vec::new(), count: 0, most_digits: 0 };
        let (mut start, mut signs) = (0, 0);
        for value in values {
            let (lane, (sign, words)) = (spread.count % LANES, value.as_sign_words());
            if lane == 0 {
                pace(spread.blocks.len());
                (start, signs) = (spread.digits.len(), 0);
                spread.blocks.push((0, 0));
            }
            let length = (bit_length(value) as usize).div_ceil(Field::BITS);
            spread.digits.resize(spread.digits.len().max(start + length), [0; LANES]);
            for (k, digits) in spread.digits[start..start + length].iter_mut().enumerate() {
                let (index, shift) = (k * Field::BITS / Word::BITS as usize, k * Field::BITS % Word::BITS as usize);
                let pair =
                    u128::from(words.get(index + 1).copied().unwrap_or(0)) << Word::BITS | u128::from(words[index]);
                digits[lane] = (pair >> shift) as u64 % (1 << Field::BITS);
            }
            signs |= u64::from(sign == Sign::Negative) << lane;
            spread.blocks[spread.count / LANES] = (spread.digits.len(), signs);
            (spread.count, spread.most_digits) = (spread.count + 1, spread.most_digits.max(length));
        }
        spread
    }

    pub(crate) fn modulo(&self, field: &Field) -> Vec<u64> {
        let mut weights = vec![0; self.most_digits];
        field.fill_powers(field.small_residue(1 << Field::BITS), &mut weights);
        // Digits are plain integers, so their weights carry them into the field's form.
        weights.iter_mut().for_each(|weight| *weight = field.small_residue(*weight));
        let (mut residues, mut start) = (Vec::with_capacity(LANES * self.blocks.len()), 0);
        vectorised!(*field, |lanes| for (step, &(end, signs)) in self.blocks.iter().enumerate() {
            pace(step);
            let sizes = lanes.combine(&self.digits[start..end], &weights);
            let signed = [sizes, lanes.neg(sizes)];
            residues.extend((0..LANES).map(|lane| signed[(signs >> lane & 1) as usize][lane]));
            start = end;
        });
        residues.truncate(self.count);
        residues
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::RemEuclid;

    use super::super::nth_field;
    use super::*;

    #[test]
    fn residues_match_big_division() {
        let field = nth_field(3);
        let all_ones = (0..40).map(|k| (IBig::ONE << (62 * k)) - IBig::ONE);
        let values: Vec<IBig> = all_ones.chain((0..43).map(|k| IBig::from(-7).pow(23 * k))).collect();
        let found: Vec<_> = Spread::new(&values).modulo(&field).into_iter().map(|r| field.reduce(r).into()).collect();
        assert_eq!(values.iter().map(|value| value.rem_euclid(IBig::from(field.prime()))).collect::<Vec<_>>(), found);
    }
}
