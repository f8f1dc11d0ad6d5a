//! Polynomials in the Bernstein basis, in plain `f64`. They place cuts and samples, and certify nothing.

use std::ops::{Mul, Sub};

use kurbo::common::solve_itp;
use smallvec::{SmallVec, smallvec};

/// A polynomial over the parameters 0 to 1. It has at least one coefficient.
#[derive(Clone, Debug)]
pub(super) struct Form(pub(super) SmallVec<[f64; 4]>);

fn binomials(degree: usize) -> impl Iterator<Item = f64> {
    (0..=degree).scan(1.0, move |next, k| Some(std::mem::replace(next, *next * (degree - k) as f64 / (k + 1) as f64)))
}

/// A parameter between two others at which a function is zero, given its values of opposite signs there.
pub(super) fn root_between(function: impl Fn(f64) -> f64, [from, to]: [f64; 2], [first, last]: [f64; 2]) -> f64 {
    let sign = last.signum();
    solve_itp(|t| sign * function(t), from, to, f64::EPSILON, 1, 0.2 / (to - from), sign * first, sign * last)
}

impl Form {
    pub(super) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    #[inline]
    pub(super) fn eval(&self, t: f64) -> f64 {
        let s = 1.0 - t;
        match self.0[..] {
            [a] => a,
            [a, b] => s * a + t * b,
            [a, b, c] => s * (s * a + 2.0 * t * b) + t * t * c,
            [a, b, c, d] => s * s * (s * a + 3.0 * t * b) + t * t * (3.0 * s * c + t * d),
            _ => {
                let terms = self.0.iter().zip(binomials(self.degree()));
                terms.fold((0.0, 1.0), |(sum, power), (c, binomial)| (sum * s + c * binomial * power, power * t)).0
            }
        }
    }

    pub(super) fn derivative(&self) -> Self {
        match self.degree() {
            0 => Self(smallvec![0.0]),
            degree => Self(self.0.windows(2).map(|pair| (pair[1] - pair[0]) * degree as f64).collect()),
        }
    }

    pub(super) fn scaled(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|c| c * factor).collect())
    }

    pub(super) fn reversed(&self) -> Self {
        Self(self.0.iter().rev().copied().collect())
    }

    fn split(&self, t: f64) -> [Self; 2] {
        let (mut before, mut after) = (self.clone(), self.clone());
        for level in 1..=self.degree() {
            for k in 0..=self.degree() - level {
                after.0[k] = (1.0 - t) * after.0[k] + t * after.0[k + 1];
            }
            before.0[level] = after.0[0];
        }
        [before, after]
    }

    /// The polynomial from one parameter to a later one.
    pub(super) fn part(&self, [from, to]: [f64; 2]) -> Self {
        let [before, _] = self.split(to);
        let [_, part] = before.split(if to > 0.0 { from / to } else { 0.0 });
        part
    }

    /// The same polynomial with at least this degree.
    fn raised(&self, degree: usize) -> Self {
        self * &Self(smallvec![1.0; degree.saturating_sub(self.degree()) + 1])
    }

    /// The parameters at which the sign changes, in order.
    pub(super) fn sign_changes(&self) -> Vec<f64> {
        let mut found = Vec::new();
        self.isolate([0.0, 1.0], &mut found);
        found
    }

    fn isolate(&self, [from, to]: [f64; 2], found: &mut Vec<f64>) {
        let signs = || self.0.iter().filter(|c| **c != 0.0).map(|c| *c > 0.0);
        let variations = signs().zip(signs().skip(1)).filter(|(a, b)| a != b).count();
        let (ends, middle) = ([self.0[0], self.0[self.degree()]], from.midpoint(to));
        if variations == 1 && !ends.contains(&0.0) {
            found.push(from + (to - from) * root_between(|t| self.eval(t), [0.0, 1.0], ends));
        } else if variations > 0 && to - from <= f64::EPSILON {
            found.push(middle);
        } else if variations > 0 {
            let [before, after] = self.split(0.5);
            before.isolate([from, middle], found);
            found.extend((after.0[0] == 0.0).then_some(middle));
            after.isolate([middle, to], found);
        }
    }
}

impl Mul for &Form {
    type Output = Form;

    fn mul(self, other: &Form) -> Form {
        let terms = |form: &Form| -> SmallVec<[f64; 16]> {
            form.0.iter().zip(binomials(form.degree())).map(|(c, binomial)| c * binomial).collect()
        };
        let (own, theirs, degree) = (terms(self), terms(other), self.degree() + other.degree());
        let mut product = Form(smallvec![0.0; degree + 1]);
        for (i, a) in own.iter().enumerate() {
            product.0[i..].iter_mut().zip(&theirs).for_each(|(sum, b)| *sum += a * b);
        }
        product.0.iter_mut().zip(binomials(degree)).for_each(|(sum, binomial)| *sum /= binomial);
        product
    }
}

impl Sub for Form {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        if self.degree() != other.degree() {
            return self.raised(other.degree()) - other.raised(self.degree());
        }
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a - b).collect())
    }
}
