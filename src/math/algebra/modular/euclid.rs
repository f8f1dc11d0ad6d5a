//! Euclid's algorithm modulo a prime. An inversion costs a hundred products, so remainders are scaled instead.

use std::mem::swap;

use super::Field;
use super::field::wide;
use crate::math::algebra::integer::pace;

fn trim(poly: &mut Vec<u64>) {
    while poly.last() == Some(&0) {
        poly.pop();
    }
}

impl Field {
    /// Replaces `a` by s·a mod `b`, one entry shorter than `b`, and returns s = lc(b)^(len a − len b + 1).
    ///
    /// Assumes that `b` has two entries or more, of which the last is not zero, and that `a` has no fewer.
    #[inline]
    fn pseudo_remainder(&self, a: &mut Vec<u64>, b: &[u64]) -> u64 {
        let n = b.len() - 1;
        let leading = b[n];
        let mut scale = leading;
        if a.len() == n + 2 {
            // The usual step: both terms of the quotient at once, with one reduction an entry.
            scale = self.mul(leading, leading);
            let linear = self.mul(leading, self.prime() - a[n + 1]);
            let constant = self.reduce(wide(a[n + 1], b[n - 1]) + wide(leading, self.prime() - a[n]));
            let mut previous = 0;
            for (entry, &current) in a[..n].iter_mut().zip(b) {
                *entry = self.reduce(wide(*entry, scale) + wide(current, constant) + wide(previous, linear));
                previous = current;
            }
        } else {
            for i in (0..a.len() - n).rev() {
                pace(i);
                let digit = self.prime() - a[i + n];
                for (entry, &current) in a[i..i + n].iter_mut().zip(b) {
                    *entry = self.reduce(wide(*entry, leading) + wide(current, digit));
                }
                // An entry catches up on the scaling only when the divisor reaches it.
                if i > 0 {
                    a[i - 1] = self.mul(a[i - 1], scale);
                    scale = self.mul(scale, leading);
                }
            }
        }
        a.truncate(n);
        scale
    }

    /// A gcd with no leading zeros, not made monic.
    pub(crate) fn gcd(&self, mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
        trim(&mut a);
        trim(&mut b);
        if a.len() < b.len() {
            swap(&mut a, &mut b);
        }
        while b.len() > 1 {
            pace(b.len());
            self.pseudo_remainder(&mut a, &b);
            trim(&mut a);
            swap(&mut a, &mut b);
        }
        if b.is_empty() { a } else { b }
    }

    /// The Sylvester determinant as a numerator and a denominator that is not zero. Uses up both lists.
    ///
    /// Their lengths give the degrees, even where leading entries vanish, so no prime and no point is unlucky.
    /// Assumes that `a` is no shorter than `b`, and `b` not empty.
    pub(crate) fn resultant<'a>(&self, mut a: &'a mut Vec<u64>, mut b: &'a mut Vec<u64>) -> (u64, u64) {
        let (mut numerator, mut denominator) = (self.one(), self.one());
        // The scale of each remainder divides the result once for every degree that is still to be lost.
        let mut scales = self.one();
        while b.len() > 1 {
            pace(b.len());
            let (m, n) = (a.len() - 1, b.len() - 1);
            denominator = self.mul(denominator, scales);
            if b[n] == 0 {
                numerator = self.mul(numerator, a[m]);
                b.pop();
            } else {
                scales = self.mul(scales, self.pseudo_remainder(a, b));
                if m & n & 1 == 1 {
                    numerator = self.neg(numerator);
                }
                swap(&mut a, &mut b);
            }
        }
        (self.mul(numerator, self.pow(b[0], a.len() as u64 - 1)), denominator)
    }

    /// Scales a polynomial with no leading zeros so that it leads with `leading`.
    pub(crate) fn set_leading(&self, poly: &mut [u64], leading: u64) {
        if let Some(&last) = poly.last() {
            self.scale(poly, self.mul(leading, self.inverse(last)));
        }
    }

    /// Assumes that `divisor` is monic and divides `dividend`.
    fn quotient(&self, dividend: &[u64], divisor: &[u64]) -> Vec<u64> {
        let n = divisor.len() - 1;
        let reversed: Vec<u64> = divisor[..n].iter().rev().copied().collect();
        let mut quotient = dividend.get(n..).unwrap_or_default().to_vec();
        for i in (0..quotient.len()).rev() {
            pace(i);
            quotient[i] = self.sub(quotient[i], self.dot(&reversed, &quotient[i + 1..]));
        }
        quotient
    }

    pub(crate) fn derivative(&self, poly: &[u64]) -> Vec<u64> {
        let mut exponent = 0;
        let term = |&c: &u64| {
            exponent = self.add(exponent, self.one());
            self.mul(c, exponent)
        };
        poly.iter().skip(1).map(term).collect()
    }

    /// Yun's algorithm: the monic square-free factors that occur more than once, with rising multiplicities.
    ///
    /// Assumes that the last entry of `poly` is not zero.
    pub(crate) fn repeated_factors(&self, poly: Vec<u64>) -> Vec<(Vec<u64>, usize)> {
        let mut factors = Vec::new();
        let (mut slope, mut rest) = (self.derivative(&poly), poly);
        // The first round divides out gcd(f, f′); round k then divides out the factor of multiplicity k.
        for multiplicity in 0.. {
            pace(multiplicity);
            let mut factor = self.gcd(rest.clone(), slope.clone());
            if factor.len() > 1 {
                self.set_leading(&mut factor, self.one());
                (rest, slope) = (self.quotient(&rest, &factor), self.quotient(&slope, &factor));
                if multiplicity > 1 {
                    factors.push((factor, multiplicity));
                }
            } else if multiplicity == 0 {
                break;
            }
            if rest.len() == 1 {
                break;
            }
            slope.iter_mut().zip(self.derivative(&rest)).for_each(|(entry, term)| *entry = self.sub(*entry, term));
        }
        factors
    }
}
