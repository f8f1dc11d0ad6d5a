//! A polynomial on the unit interval, and the isolation of its roots by Descartes's rule.

use std::cmp::Ordering;

use dashu_int::IBig;
use smallvec::SmallVec;

use super::{Scaled, after_roundings, binomials, kernel, normalised, proven_sign};
use crate::control::checkpoint;
use crate::math::algebra::homogenise;
use crate::math::number::{Approx, Dyadic, Interval, Taylor, UNIT, bit_length};

/// A Bernstein form on a part of the unit interval, at whose ends it is not zero.
pub(crate) struct Segment {
    /// Each coefficient with its magnitude.
    coefficients: SmallVec<[[f64; 2]; 10]>,
    error: f64,
    range: [f64; 2],
    signs: [Ordering; 2],
}

/// What a part of the unit interval holds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Found {
    /// Exactly one root, a simple one, with the given sign before it.
    Root(Interval, Ordering),
    /// Perhaps roots, which `f64` cannot tell apart. The ends are not roots.
    Unsure(Interval),
}

impl Segment {
    /// From Bernstein coefficients with their magnitudes; `None` if the sign at an end is not known.
    pub(super) fn new(coefficients: SmallVec<[[f64; 2]; 10]>, error: f64) -> Option<Self> {
        let signs = [proven_sign(*coefficients.first()?, error)?, proven_sign(*coefficients.last()?, error)?];
        coefficients.iter().all(|c| c[1] < 1e200).then_some(Self { coefficients, error, range: [0.0, 1.0], signs })
    }

    /// As [`new`](Self::new). A magnitude is chosen so large that the one relative error covers the given one.
    pub(crate) fn from_approx(coefficients: impl Iterator<Item = Approx>) -> Option<Self> {
        const ERROR: f64 = 64.0 * UNIT;
        // The product carries a NaN along, which `max` would drop.
        Self::new(coefficients.map(|c| [c.value, c.value.abs().max(c.error / ERROR) + 0.0 * c.error]).collect(), ERROR)
    }

    /// The polynomial Σ cᵢ·tⁱ·(1 - t)ⁿ⁻ⁱ, whose first and last coefficients are not zero.
    pub(crate) fn from_homogeneous(coefficients: Vec<IBig>) -> Self {
        Self::from_noisy(coefficients, None)
    }

    /// As [`from_homogeneous`](Self::from_homogeneous). If there is a `noise`, each Bernstein coefficient may be off by
    /// 2 to that power. The first and the last are farther from zero.
    fn from_noisy(coefficients: Vec<IBig>, noise: Option<isize>) -> Self {
        let n = coefficients.len() - 1;
        let signs = [0, n].map(|end| coefficients[end].cmp(&IBig::ZERO));
        let quotient = |(c, binomial)| Scaled::new(&Dyadic::new(c, 0)).over(Scaled::new(&Dyadic::new(binomial, 0)));
        let mut quotients: Vec<Scaled> = coefficients.into_iter().zip(binomials(n)).map(quotient).collect();
        // The error is more than 2⁻⁵¹ of the magnitude, so this much more magnitude covers the noise.
        quotients.push(noise.map_or(Scaled::new(&Dyadic::default()), |noise| Scaled(1.0, noise + 52)));
        let mut coefficients: SmallVec<[[f64; 2]; 10]> = normalised(quotients).collect();
        let [_, floor] = coefficients.pop().unwrap_or_default();
        coefficients.iter_mut().for_each(|c| c[1] += floor);
        // Two integers with two roundings each, and their quotient.
        Self { coefficients, error: after_roundings(0.0, 5), range: [0.0, 1.0], signs }
    }

    /// The polynomial Σ cₖ·tᵏ as a form of this degree, each of whose coefficients may be off by `noise` more.
    fn from_terms(terms: impl Iterator<Item = Approx>, degree: usize, noise: f64) -> Option<Self> {
        let terms: SmallVec<[Approx; 32]> = terms.collect();
        // Coefficient i is Σ cₖ·C(i, k)/C(n, k), here by Horner's rule.
        let coefficient = |i: usize| {
            let step = |sum: Approx, (k, c): (usize, &Approx)| match k < i {
                true => *c + sum * Approx::rounded((i - k) as f64 / (degree - k) as f64),
                false => *c,
            };
            terms.iter().enumerate().take(i + 1).rev().fold(Approx::ZERO, step) + Approx { value: 0.0, error: noise }
        };
        Self::from_approx((0..=degree).map(coefficient))
    }

    /// A positive multiple of the polynomial as a form of this degree, if its ends are more than `clear` bits above the
    /// noise. No term weighs more than 1 in a Bernstein coefficient, so the noise bounds the error of each.
    pub(crate) fn from_taylor(Taylor { mut terms, noise, .. }: Taylor, degree: usize, clear: isize) -> Option<Self> {
        let least = bit_length(&terms[0]).min(bit_length(&terms.iter().sum()));
        let largest = terms.iter().map(bit_length).max().filter(|_| least > noise + clear)?;
        if 3 * terms.len() < degree && least > largest - 30 {
            let rough = terms.iter().map(|term| Approx::from_scaled(term, -largest));
            return Self::from_terms(rough, degree, Approx::from_scaled(&IBig::ONE, noise - largest).high());
        }
        terms.resize(degree + 1, IBig::ZERO);
        homogenise(&mut terms, |sum, term| *sum += term);
        Some(Self::from_noisy(terms, Some(noise)))
    }

    /// The most sign changes that the true coefficients can have.
    fn most_variations(&self) -> usize {
        let inner = self.coefficients.iter().skip(1).take(self.coefficients.len().saturating_sub(2));
        let (mut last, mut count) = (self.signs[0], 0);
        for sign in inner.map(|c| proven_sign(*c, self.error)).chain([Some(self.signs[1])]) {
            // Changing at every unknown sign is never worse than waiting.
            if sign != Some(last) {
                (last, count) = (last.reverse(), count + 1);
            }
        }
        count
    }

    /// Splits near the middle, at a point that is proven not to be a root and that is exact in `f64`.
    fn halves(&self) -> Option<[Self; 2]> {
        let [low, high] = self.range;
        let eighth = (high - low) * (1u64 << 49) as f64;
        if eighth as u64 as f64 != eighth {
            return None;
        }
        [0.5, 0.375, 0.625].into_iter().find_map(|t| {
            let middle = low + (high - low) * t;
            let copy = || Self { coefficients: SmallVec::from_slice(&self.coefficients), ..*self };
            let (mut first, mut second) = (copy(), copy());
            kernel::split(&mut second.coefficients, &mut first.coefficients, [1.0 - t, t]);
            let error = after_roundings(self.error, kernel::ROUNDINGS_PER_LEVEL * self.coefficients.len());
            (first.error, second.error) = (error, error);
            let sign = proven_sign(second.coefficients[0], error)?;
            (first.range[1], second.range[0], first.signs[1], second.signs[0]) = (middle, middle, sign, sign);
            Some([first, second])
        })
    }

    /// Reports, from left to right, disjoint parts that hold all the roots.
    pub(crate) fn isolate(&self, report: &mut impl FnMut(Found)) {
        self.isolate_with_forms(&mut |found, _| report(found));
    }

    /// As [`isolate`](Self::isolate), with the form on each part.
    pub(crate) fn isolate_with_forms(&self, report: &mut impl FnMut(Found, &Self)) {
        let range = Interval::new(self.range[0], self.range[1]);
        if self.coefficients.len() > 64 {
            checkpoint();
        }
        match self.most_variations() {
            0 => {}
            1 => report(Found::Root(range, self.signs[0]), self),
            _ => match self.halves() {
                Some(halves) => halves.iter().for_each(|half| half.isolate_with_forms(report)),
                None => report(Found::Unsure(range), self),
            },
        }
    }

    /// Near which place of the unit interval the form changes its sign, by bisection. Proves nothing.
    pub(crate) fn guess_root(&self) -> f64 {
        let n = self.coefficients.len() - 1;
        // A running mean stays in range, where the weights themselves would not.
        let value = |t: f64| {
            let step = |(mean, inverse_share): (f64, f64), (i, c): (usize, &[f64; 2])| {
                let inverse_share = 1.0 + inverse_share * (i as f64 * (1.0 - t) / ((n + 1 - i) as f64 * t));
                (mean * (1.0 - 1.0 / inverse_share) + c[0] / inverse_share, inverse_share)
            };
            self.coefficients.iter().enumerate().fold((0.0, 0.0), step).0
        };
        let is_before = |t: f64| (value(t) < 0.0) == self.signs[0].is_lt();
        let t = (2..32).fold(0.5, |t, level| t + 0.5f64.powi(level) * if is_before(t) { 1.0 } else { -1.0 });
        self.range[0] + t * (self.range[1] - self.range[0])
    }

    /// A bracket for each root with the sign before it, if `f64` finds them all simple.
    pub(crate) fn simple_roots(&self) -> Option<SmallVec<[(Interval, Ordering); 4]>> {
        let (mut roots, mut is_sure) = (SmallVec::new(), true);
        self.isolate(&mut |found| match found {
            Found::Root(bracket, sign) => roots.push((bracket, sign)),
            Found::Unsure(_) => is_sure = false,
        });
        is_sure.then_some(roots)
    }
}
