//! Euclid's algorithm modulo a prime. An inversion costs fifty products, so remainders are scaled instead.

use std::mem::swap;

use super::arithmetic::PRODUCTS;
use super::{Arithmetic, Field, vectorised};
use crate::math::algebra::integer::pace;

fn trim(poly: &mut Vec<u64>) {
    while poly.last() == Some(&0) {
        poly.pop();
    }
}

/// Replaces `a` by s·a mod `b`, one entry shorter than `b`, and returns s = lc(b)^(len a − len b + 1).
///
/// Assumes that `b` has two entries or more, and that `a` has no fewer.
#[inline(always)]
fn pseudo_remainder<A: Arithmetic>(field: A, a: &mut Vec<A::Value>, b: &[A::Value]) -> A::Value {
    let n = b.len() - 1;
    let leading = b[n];
    let mut scale = leading;
    if a.len() == n + 2 {
        // The usual step: both terms of the quotient at once, with one reduction an entry.
        scale = field.mul(leading, leading);
        let linear = field.mul(leading, field.neg(a[n + 1]));
        let constant = field.reduce(field.two_products([a[n + 1], b[n - 1]], [leading, field.neg(a[n])]));
        a[0] = field.reduce(field.two_products([a[0], scale], [b[0], constant]));
        for ((entry, &here), &below) in a[1..n].iter_mut().zip(&b[1..]).zip(b) {
            let multiple = field.two_products([here, constant], [below, linear]);
            *entry = field.reduce(field.plus(field.wide(*entry, scale), multiple));
        }
    } else {
        for i in (0..a.len() - n).rev() {
            pace(i);
            let digit = field.neg(a[i + n]);
            for (entry, &here) in a[i..i + n].iter_mut().zip(b) {
                *entry = field.reduce(field.two_products([*entry, leading], [here, digit]));
            }
            // An entry catches up on the scaling only when the divisor reaches it.
            if i > 0 {
                a[i - 1] = field.mul(a[i - 1], scale);
                scale = field.mul(scale, leading);
            }
        }
    }
    a.truncate(n);
    scale
}

/// The Sylvester determinant as a numerator and a denominator. Uses up both lists.
///
/// Their lengths give the degrees, even where leading entries vanish, so no prime and no point is unlucky. The
/// denominator is zero only in a lane whose remainders lose their degree when those of another do not.
/// Assumes that `a` is no shorter than `b`, and `b` not empty.
#[inline(always)]
pub(crate) fn resultant<A: Arithmetic>(field: A, [a, b]: &mut [Vec<A::Value>; 2]) -> [A::Value; 2] {
    let (mut a, mut b) = (a, b);
    let [mut numerator, mut denominator] = [field.one(); 2];
    // The scale of each remainder divides the result once for every degree that is still to be lost.
    let mut scales = field.one();
    while b.len() > 1 {
        let (m, n) = (a.len() - 1, b.len() - 1);
        denominator = field.mul(denominator, scales);
        if b[n] == field.splat(0) {
            numerator = field.mul(numerator, a[m]);
            b.pop();
        } else {
            scales = field.mul(scales, pseudo_remainder(field, a, b));
            if m & n & 1 == 1 {
                numerator = field.neg(numerator);
            }
            swap(&mut a, &mut b);
        }
    }
    [field.mul(numerator, field.pow(b[0], a.len() as u64 - 1)), denominator]
}

impl Field {
    /// A gcd with no leading zeros, not made monic.
    pub(crate) fn gcd(self, mut a: Vec<u64>, mut b: Vec<u64>) -> Vec<u64> {
        trim(&mut a);
        trim(&mut b);
        if a.len() < b.len() {
            swap(&mut a, &mut b);
        }
        vectorised!(self, |_| while b.len() > 1 {
            pace(b.len());
            pseudo_remainder(self, &mut a, &b);
            trim(&mut a);
            swap(&mut a, &mut b);
        });
        if b.is_empty() { a } else { b }
    }

    /// Scales a polynomial with no leading zeros so that it leads with `leading`.
    pub(crate) fn set_leading(&self, poly: &mut [u64], leading: u64) {
        if let Some(&last) = poly.last() {
            self.scale(poly, self.mul(leading, self.inverse(last)));
        }
    }

    /// The quotient by a monic `divisor`, if it leaves no remainder.
    pub(crate) fn quotient(self, mut work: Vec<u64>, divisor: &[u64]) -> Option<Vec<u64>> {
        let n = divisor.len() - 1;
        // The quotient takes the place of the entries that it clears. The others are plain sums of products until then.
        work.iter_mut().for_each(|c| *c <<= 32);
        vectorised!(self, |_| for i in (0..work.len().saturating_sub(n)).rev() {
            pace(i);
            work[i + n] = self.reduce(self.fold(work[i + n]));
            let (digit, sums) = (self.prime() - work[i + n], &mut work[i..i + n]);
            for (sum, c) in sums.iter_mut().zip(divisor) {
                *sum += self.wide(*c, digit);
            }
            if i % PRODUCTS == 0 {
                for sum in sums {
                    *sum = self.fold(*sum);
                }
            }
        });
        let quotient = work.split_off(n.min(work.len()));
        work.into_iter().all(|sum| self.reduce(sum) == 0).then_some(quotient)
    }

    pub(crate) fn derivative(&self, poly: &[u64]) -> Vec<u64> {
        let mut exponent = 0;
        let term = |&c: &u64| {
            exponent = self.add(exponent, self.one());
            self.mul(c, exponent)
        };
        poly.iter().skip(1).map(term).collect()
    }

    /// The monic square-free factors that occur more than once, with rising multiplicities. They are those of
    /// gcd(f, f′), which is shorter, and Yun's algorithm parts them.
    ///
    /// Assumes that the last entry of `poly` is not zero.
    pub(crate) fn repeated_factors(&self, poly: Vec<u64>) -> Vec<(Vec<u64>, usize)> {
        let (mut factors, mut rest) = (Vec::new(), self.gcd(self.derivative(&poly), poly));
        let mut slope = self.derivative(&rest);
        // The first round divides out what is repeated in that gcd; round k then the factor of multiplicity k in f.
        for multiplicity in 1.. {
            if rest.len() == 1 {
                break;
            }
            pace(multiplicity);
            let mut factor = self.gcd(rest.clone(), slope.clone());
            if factor.len() > 1 {
                self.set_leading(&mut factor, self.one());
                [rest, slope] = [rest, slope].map(|poly| self.quotient(poly, &factor).expect("a gcd divides"));
                if multiplicity > 1 {
                    factors.push((factor, multiplicity));
                }
            }
            slope.iter_mut().zip(self.derivative(&rest)).for_each(|(entry, term)| *entry = self.sub(*entry, term));
        }
        factors
    }
}
