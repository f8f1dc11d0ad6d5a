//! A fixed-point sum of products, for the inner loops on long numbers. Unlike an `IBig`, it allocates nothing as it goes.

use dashu_base::Sign;
use dashu_int::{DoubleWord, IBig, UBig, Word};
use smallvec::SmallVec;

use super::Dyadic;

const BITS: isize = Word::BITS as isize;
/// Beyond so many words in both factors, a whole product by Karatsuba's method beats half of a schoolbook one.
const LONG: usize = 96;
/// A product is added in at most `LONG` + 1 rows, which is less than 2 to this power.
const LOG_ROWS: isize = 7;

/// A factor: ±`words`·Wᵖ, where W is the radix of a word and p the place.
#[derive(Clone, Copy)]
pub(crate) struct Digits<'a> {
    pub(super) words: &'a [Word],
    pub(super) place: isize,
    pub(super) is_negative: bool,
}

impl<'a> Digits<'a> {
    pub(super) const ONE: Digits<'static> = Digits { words: &[1], place: 0, is_negative: false };

    pub(crate) fn of(integer: &'a IBig) -> Self {
        let (sign, words) = integer.as_sign_words();
        Self { words, place: 0, is_negative: sign == Sign::Negative }
    }
}

/// A number whose exponent is a whole number of words.
pub(super) struct Aligned(Dyadic);

impl Aligned {
    pub(super) fn new(number: &Dyadic) -> Self {
        Self(number.floor(-number.exponent.div_euclid(BITS) * BITS))
    }

    pub(super) fn digits(&self) -> Digits<'_> {
        let Digits { words, is_negative, .. } = Digits::of(&self.0.mantissa);
        let zeros = words.iter().take_while(|word| **word == 0).count();
        Digits { words: &words[zeros..], place: self.0.exponent / BITS + zeros as isize, is_negative }
    }
}

/// `words`·Wᵖ in two's complement. A sum on the way may wrap, but one that is read must be below the size it was made for.
#[derive(Default)]
pub(crate) struct Fixed {
    words: SmallVec<[Word; 12]>,
    place: isize,
}

impl Fixed {
    /// Zero, with room for sizes below 2^`top`. Each call that adds to it errs by less than 2^`unit`.
    ///
    /// A row of a product leaves out the words of one factor that fall below the place. Those are less than Wᵖ, and the
    /// word that multiplies them is less than W.
    pub(super) fn zero(unit: isize, top: isize) -> Self {
        let mut sum = Self::default();
        sum.reset(unit, top);
        sum
    }

    /// [`zero`](Self::zero) in the same memory.
    #[inline]
    pub(super) fn reset(&mut self, unit: isize, top: isize) {
        self.place = (unit - LOG_ROWS).div_euclid(BITS) - 1;
        let length = ((top + 1).div_euclid(BITS) + 1 - self.place).max(1) as usize;
        if length <= 12 {
            self.words = SmallVec::from_buf_and_len([0; 12], length);
        } else {
            self.words.clear();
            self.words.resize(length, 0);
        }
    }

    /// An integer with room for so many bits. Integers are added to it exactly.
    pub(crate) fn integer(value: &IBig, bits: isize) -> Self {
        let mut sum = Self { words: smallvec::smallvec![0; (bits / BITS + 1) as usize], place: 0 };
        sum.add_product(Digits::ONE, Digits::of(value));
        sum
    }

    #[inline]
    pub(super) fn add_product(&mut self, a: Digits, b: Digits) {
        let (short, long) = if a.words.len() <= b.words.len() { (a.words, b.words) } else { (b.words, a.words) };
        let (sum, offset) = (&mut self.words[..], a.place + b.place - self.place);
        match a.is_negative == b.is_negative {
            true => add_rows::<false>(sum, short, long, offset),
            false => add_rows::<true>(sum, short, long, offset),
        }
    }

    /// Adds `factor`·`mantissa`·2^`exponent`.
    #[inline]
    pub(super) fn add_scaled(&mut self, mantissa: &IBig, exponent: isize, factor: usize) {
        let scale = (factor as DoubleWord) << exponent.rem_euclid(BITS);
        let words = [scale as Word, (scale >> BITS) as Word];
        let words = &words[..1 + usize::from(words[1] != 0)];
        self.add_product(Digits { words, place: exponent.div_euclid(BITS), is_negative: false }, Digits::of(mantissa));
    }

    /// Adds `other`·`factor`.
    #[inline]
    pub(crate) fn add_multiple(&mut self, other: &Self, factor: Digits) {
        let (low, is_negative) = other.without_sign();
        self.add_product(low, factor);
        if is_negative {
            self.add_product(Digits { words: &[1], place: low.place + low.words.len() as isize, is_negative }, factor);
        }
    }

    /// The words below those that only repeat the sign. A negative number is they, less one unit of the next word.
    #[inline]
    pub(super) fn without_sign(&self) -> (Digits<'_>, bool) {
        let words = &self.words[..];
        let is_negative = words.last().is_some_and(|top| top >> (BITS - 1) == 1);
        let filler = if is_negative { Word::MAX } else { 0 };
        let length = words.iter().rposition(|word| *word != filler).map_or(0, |last| last + 1);
        (Digits { words: &words[..length], place: self.place, is_negative: false }, is_negative)
    }

    pub(crate) fn into_dyadic(mut self) -> Dyadic {
        let is_negative = self.without_sign().1;
        if is_negative {
            let mut carry = true;
            self.words.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
        }
        let length = self.words.iter().rposition(|word| *word != 0).map_or(0, |last| last + 1);
        let sign = if is_negative { Sign::Negative } else { Sign::Positive };
        Dyadic::new(IBig::from_parts(sign, UBig::from_words(&self.words[..length])), self.place * BITS)
    }
}

/// Adds `short`·`long`·W^`offset` or subtracts it, without the products of words that fall below the sum.
fn add_rows<const SUBTRACTS: bool>(sum: &mut [Word], short: &[Word], long: &[Word], offset: isize) {
    if short.len() > LONG {
        let product = UBig::from_words(short) * UBig::from_words(long);
        return add_rows::<SUBTRACTS>(sum, &[1], product.as_words(), offset);
    }
    let combine = |a: Word, b: Word| if SUBTRACTS { a.overflowing_sub(b) } else { a.overflowing_add(b) };
    for (&digit, start) in short.iter().zip(offset..) {
        let (Some(row), Some(target)) = (long.get((-start).max(0) as usize..), sum.get_mut(start.max(0) as usize..))
        else {
            continue;
        };
        let (under, above) = target.split_at_mut(row.len().min(target.len()));
        let mut carry = 0;
        for (word, &factor) in under.iter_mut().zip(row) {
            let product = DoubleWord::from(digit) * DoubleWord::from(factor);
            // The carry comes last, which keeps the chain from word to word short.
            let (partial, first) = combine(*word, product as Word);
            let high = (product >> BITS) as Word + Word::from(first);
            let (whole, second) = combine(partial, carry);
            (*word, carry) = (whole, high + Word::from(second));
        }
        for word in above {
            let (whole, overflows) = combine(*word, carry);
            (*word, carry) = (whole, 1);
            if !overflows {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::strategies::seeded;

    /// Runs of ones make the longest carries, and the largest parts to leave out.
    fn any_number() -> impl Strategy<Value = Dyadic> {
        let length = prop_oneof![4 => 0..400usize, 1 => 6000..7000usize];
        (length, any::<u64>(), any::<bool>(), -300..300isize).prop_map(|(bits, less, is_negative, exponent)| {
            let size = (IBig::ONE << bits) - IBig::from(less >> (less % 64));
            Dyadic::new(if is_negative { -size } else { size }, exponent)
        })
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn each_sum_errs_by_less_than_its_unit(a in any_number(), b in any_number(), unit in -500..900isize) {
            let mut first = Fixed::zero(a.exponent, a.magnitude().max(a.exponent) + 2);
            first.add_scaled(&a.mantissa, a.exponent, 3);
            let exact = &(&a * &b) * &Dyadic::new(3, 0);
            let mut product = Fixed::zero(unit, exact.magnitude().max(unit) + 1);
            product.add_multiple(&first, Aligned::new(&b).digits());
            prop_assert_eq!(first.into_dyadic(), &a * &Dyadic::new(3, 0));
            prop_assert!((&product.into_dyadic() - &exact).magnitude() <= unit);
        }
    }
}
