//! A polynomial on the unit interval, and the isolation of its roots by Descartes's rule.

use std::cmp::Ordering;

use dashu_int::IBig;
use smallvec::SmallVec;

use super::{Scaled, after_roundings, binomials, kernel, normalised};
use crate::control::checkpoint;
use crate::math::number::{Approx, Dyadic, Interval, TINY, UNIT};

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
    /// From Bernstein coefficients; `None` if the sign at an end is not known.
    pub(crate) fn from_approx(coefficients: impl Iterator<Item = Approx>) -> Option<Self> {
        const ERROR: f64 = 64.0 * UNIT;
        let coefficients = coefficients.map(|c| [c.value, c.value.abs().max(c.error / ERROR) + 0.0 * c.error]);
        let mut form =
            Self { coefficients: coefficients.collect(), error: ERROR, range: [0.0, 1.0], signs: [Ordering::Equal; 2] };
        form.signs = [form.sign(*form.coefficients.first()?)?, form.sign(*form.coefficients.last()?)?];
        form.coefficients.iter().all(|c| c[1] < 1e200).then_some(form)
    }

    /// The polynomial Σ cᵢ·tⁱ·(1 - t)ⁿ⁻ⁱ, whose first and last coefficients are not zero.
    pub(crate) fn from_homogeneous(coefficients: Vec<IBig>) -> Self {
        let n = coefficients.len() - 1;
        let signs = [0, n].map(|end| coefficients[end].cmp(&IBig::ZERO));
        let quotient = |(c, binomial)| Scaled::new(&Dyadic::new(c, 0)).over(Scaled::new(&Dyadic::new(binomial, 0)));
        let coefficients = normalised(coefficients.into_iter().zip(binomials(n)).map(quotient).collect()).collect();
        Self { coefficients, error: after_roundings(0.0, 5), range: [0.0, 1.0], signs }
    }

    fn sign(&self, [value, magnitude]: [f64; 2]) -> Option<Ordering> {
        (value.abs() > magnitude * self.error + TINY).then(|| value.total_cmp(&0.0))
    }

    /// The most sign changes that the true coefficients can have.
    fn most_variations(&self) -> usize {
        let inner = self.coefficients.iter().skip(1).take(self.coefficients.len().saturating_sub(2));
        let (mut last, mut count) = (self.signs[0], 0);
        for sign in inner.map(|c| self.sign(*c)).chain([Some(self.signs[1])]) {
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
            let sign = second.sign(second.coefficients[0])?;
            (first.range[1], second.range[0], first.signs[1], second.signs[0]) = (middle, middle, sign, sign);
            Some([first, second])
        })
    }

    /// Reports, from left to right, disjoint parts that hold all the roots.
    pub(crate) fn isolate(&self, report: &mut impl FnMut(Found)) {
        let range = Interval::new(self.range[0], self.range[1]);
        if self.coefficients.len() > 64 {
            checkpoint();
        }
        match self.most_variations() {
            0 => {}
            1 => report(Found::Root(range, self.signs[0])),
            _ => match self.halves() {
                Some(halves) => halves.iter().for_each(|half| half.isolate(report)),
                None => report(Found::Unsure(range)),
            },
        }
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
