//! Polynomials in three variables, as polynomials in the last over those in the first two.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::control::checkpoint;
use crate::math::algebra::{Poly, Poly2, X};
use crate::math::number::{Ball, Enclosure};
use crate::solve::Equation;

/// The coefficient of each power of z; the last is not zero.
#[derive(Clone, Default)]
pub(super) struct Surface(Vec<Poly2>);

fn constant(value: impl Into<IBig>) -> Poly2 {
    Poly2::from_terms([([0, 0], value.into())])
}

fn power(base: &Poly2, exponent: usize) -> Poly2 {
    (0..exponent).fold(constant(1), |product, _| &product * base)
}

impl Surface {
    fn new(mut layers: Vec<Poly2>) -> Self {
        while layers.last().is_some_and(Poly2::is_zero) {
            layers.pop();
        }
        Self(layers)
    }

    /// a·x + b·y + c·z + d.
    pub(super) fn plane([a, b, c, d]: [IBig; 4]) -> Self {
        Self::new(vec![Poly2::from_terms([([1, 0], a), ([0, 1], b), ([0, 0], d)]), constant(c)])
    }

    /// The sum of the terms with each variable replaced by a form over `scale`, made integer. The terms are sorted.
    pub(super) fn substituted(terms: &[([usize; 3], IBig)], forms: &[Self; 3], scale: &IBig) -> Self {
        let degree = total_degree(terms);
        let coefficient = |(powers, c): &([usize; 3], IBig)| c * scale.pow(degree - powers.iter().sum::<usize>());
        Self::horner(terms, forms, 0, &coefficient)
    }

    fn horner<T: Fn(&([usize; 3], IBig)) -> IBig>(
        terms: &[([usize; 3], IBig)],
        forms: &[Self; 3],
        axis: usize,
        c: &T,
    ) -> Self {
        if axis == 3 {
            return Self::new(vec![constant(terms.iter().map(c).sum::<IBig>())]);
        }
        (0..=terms.last().map_or(0, |term| term.0[axis])).rev().fold(Self::default(), |sum, exponent| {
            let [from, to] = [exponent, exponent + 1].map(|least| terms.partition_point(|term| term.0[axis] < least));
            sum.times_plus(&forms[axis], Self::horner(&terms[from..to], forms, axis + 1, c))
        })
    }

    fn times_plus(&self, factor: &Self, Self(mut sum): Self) -> Self {
        sum.resize(sum.len().max(self.0.len() + factor.0.len()), Poly2::default());
        for (i, a) in self.0.iter().enumerate() {
            factor.0.iter().zip(&mut sum[i..]).for_each(|(b, entry)| *entry = &*entry + &(a * b));
        }
        Self::new(sum)
    }

    pub(super) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The coefficient of the highest power of z.
    pub(super) fn leading(&self) -> Poly2 {
        self.0.last().cloned().unwrap_or_default()
    }

    /// `self`·`factor`/`divisor`, which must have integer coefficients.
    fn rescaled(&self, factor: &Poly2, divisor: &Poly2) -> Self {
        let layer = |layer: &Poly2| (layer * factor).divide_exact(divisor).expect("subresultants divide exactly");
        Self::new(self.0.iter().map(layer).collect())
    }

    fn pseudo_remainder(&self, divisor: &Self) -> Self {
        let (mut rest, leading) = (self.0.clone(), divisor.leading());
        while rest.len() > divisor.degree()
            && let Some(top) = rest.pop()
        {
            checkpoint();
            rest.iter_mut().for_each(|layer| *layer = &*layer * &leading);
            let shift = rest.len() - divisor.degree();
            rest[shift..].iter_mut().zip(&divisor.0).for_each(|(layer, other)| *layer = &*layer - &(other * &top));
        }
        Self::new(rest)
    }

    /// Up to sign, the subresultants in z whose leading coefficients are not zero, by rising degree, and then the
    /// polynomial of the lower degree. The first has degree 0 unless the two have a common factor. Both depend on z.
    pub(super) fn subresultants(&self, other: &Self) -> Vec<Self> {
        let (high, low) = if self.degree() >= other.degree() { (self, other) } else { (other, self) };
        let mut scale = power(&low.leading(), high.degree() - low.degree());
        let (mut chain, mut next) = (vec![low.clone()], high.pseudo_remainder(low));
        while !next.0.is_empty() {
            let last = &chain[chain.len() - 1];
            let drop = last.degree() - next.degree();
            let regular = next.rescaled(&power(&next.leading(), drop - 1), &power(&scale, drop - 1));
            next = match next.degree() {
                0 => Self::default(),
                _ => last.pseudo_remainder(&next).rescaled(&constant(1), &(&power(&scale, drop) * &last.leading())),
            };
            scale = regular.leading();
            chain.push(regular);
        }
        chain.reverse();
        chain
    }

    /// Polynomials that all vanish just where this one has a single root, if its leading coefficient does not.
    pub(super) fn single_root_conditions(&self) -> impl Iterator<Item = Poly2> {
        let (k, s) = (self.degree(), &self.0);
        (1..k).map(move |j| {
            &(&s[k] * &s[j - 1]).scaled(&(k * (k + 1 - j)).into()) - &(&s[k - 1] * &s[j]).scaled(&j.into())
        })
    }

    /// A positive multiple of the polynomial in y and z at one x.
    pub(super) fn slice(&self, x: &RBig) -> Poly2 {
        let degree = self.0.iter().map(|layer| layer.degree_in(X)).max().unwrap_or(0);
        let row = |layer: &Poly2| -> Poly {
            layer.restrict(X, x).scaled(&x.denominator().as_ibig().pow(degree - layer.degree_in(X)))
        };
        Poly2::new(self.0.iter().map(row).collect())
    }

    pub(super) fn evaluator(&self) -> Evaluator {
        Evaluator(self.0.iter().cloned().map(Equation::new).collect())
    }
}

pub(super) fn total_degree(terms: &[([usize; 3], IBig)]) -> usize {
    terms.iter().map(|term| term.0.iter().sum()).max().unwrap_or(0)
}

/// A surface that is ready to be evaluated on balls.
pub(super) struct Evaluator(Vec<Arc<Equation>>);

impl Evaluator {
    /// The value and the gradient.
    pub(super) fn jet(&self, [x, y, z]: &[Ball; 3]) -> (Ball, [Ball; 3]) {
        let start = (Ball::zero(), [Ball::zero(), Ball::zero(), Ball::zero()]);
        self.0.iter().rev().fold(start, |(value, [dx, dy, dz]), layer| {
            let jet = layer.jet(&[x.clone(), y.clone()]);
            let gradient =
                [dx.times(z).plus(&jet.gradient[0]), dy.times(z).plus(&jet.gradient[1]), dz.times(z).plus(&value)];
            (value.times(z).plus(&jet.value), gradient)
        })
    }
}
