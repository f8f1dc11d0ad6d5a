//! Multiplying out a polynomial whose size has been checked.

use std::collections::HashMap;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};

use super::expression::{Expression, Node, Powers, add_powers};
use crate::control::checkpoint;
use crate::curve::limits::check_digits;
use crate::error::{Error, Result};

/// The non-zero terms of a positive multiple of a polynomial, in ascending order. Refuses a constant.
pub(super) fn integer_terms(polynomial: &Expression) -> Result<Vec<([usize; 3], IBig)>> {
    let terms = Expanded::of(polynomial).terms;
    terms.iter().try_for_each(|(_, coefficient)| check_digits(coefficient))?;
    if terms.last().is_none_or(|(powers, _)| *powers == [0; 3]) {
        let cause = "no variable is left, so this holds everywhere or nowhere and is not a curve; check both sides";
        return Err(Error::input(cause));
    }
    Ok(terms.into_iter().map(|(powers, coefficient)| (powers.map(usize::from), coefficient)).collect())
}

pub(super) fn lcm(a: &UBig, b: &UBig) -> UBig {
    a * (b / a.gcd(b))
}

/// Integer terms over one denominator.
#[derive(Clone)]
struct Expanded {
    terms: Vec<(Powers, IBig)>,
    denominator: UBig,
}

impl Expanded {
    fn of(expression: &Expression) -> Self {
        match &expression.node {
            Node::Term(..) => Self::sum(std::slice::from_ref(expression)),
            Node::Sum(terms) => Self::sum(terms),
            Node::Product(factors) => factors.iter().map(Self::of).reduce(|a, b| a.times(&b)).expect("it has factors"),
            Node::Power(base, exponent) => {
                // For a base with few terms this is far cheaper than squaring.
                let base = Self::of(base);
                (1..*exponent).fold(base.clone(), |power, _| power.times(&base))
            }
            Node::Reciprocal(_) => unreachable!("the estimate refuses a division by a variable"),
        }
    }

    fn sum(parts: &[Expression]) -> Self {
        let monomials = parts.iter().filter_map(|part| match &part.node {
            Node::Term(powers, value) => Some((*powers, value)),
            _ => None,
        });
        let others: Vec<_> = parts.iter().filter(|part| !matches!(part.node, Node::Term(..))).map(Self::of).collect();
        let denominators = monomials.clone().map(|(_, value)| value.denominator());
        let denominators = denominators.chain(others.iter().map(|other| &other.denominator));
        let denominator = denominators.filter(|own| !own.is_one()).fold(UBig::ONE, |common, own| lcm(&common, own));

        let scaled = |c: &IBig, own: &UBig| if *own == denominator { c.clone() } else { c * (&denominator / own) };
        let mut terms = Vec::with_capacity(parts.len());
        terms.extend(monomials.map(|(powers, value)| (powers, scaled(value.numerator(), value.denominator()))));
        for other in others {
            checkpoint();
            terms.extend(other.terms.iter().map(|(powers, c)| (*powers, scaled(c, &other.denominator))));
        }
        Self::collected(terms, denominator)
    }

    fn times(&self, other: &Self) -> Self {
        let (few, many) = if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        let mut sums: HashMap<Powers, IBig> = HashMap::with_capacity(many.terms.len());
        for (powers, a) in &few.terms {
            checkpoint();
            for (more, b) in &many.terms {
                *sums.entry(add_powers(*powers, *more)).or_default() += a * b;
            }
        }
        Self::collected(sums.into_iter().collect(), &self.denominator * &other.denominator)
    }

    fn collected(mut terms: Vec<(Powers, IBig)>, denominator: UBig) -> Self {
        terms.sort_unstable_by_key(|(powers, _)| *powers);
        terms.dedup_by(|(powers, coefficient), (kept, sum)| {
            let alike = powers == kept;
            if alike {
                *sum += &*coefficient;
            }
            alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self { terms, denominator }
    }
}
