//! Multiplying out a polynomial whose size has been checked.

use std::collections::HashMap;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use smallvec::{SmallVec, smallvec};

use super::expression::{Expression, Node, Operands, Powers, add_powers};
use crate::control::checkpoint;
use crate::curve::limits::check_digits;
use crate::error::{Error, Result};

/// The non-zero terms of a positive multiple of a polynomial, in ascending order. Refuses a constant.
pub(super) fn integer_terms(polynomial: &Expression) -> Result<Vec<([usize; 3], IBig)>> {
    let terms = polynomial.evaluate(Expanded::term, Expanded::branch)?.terms;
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
    terms: SmallVec<[(Powers, IBig); 1]>,
    denominator: UBig,
}

impl Expanded {
    fn term(powers: Powers, value: &RBig) -> Self {
        let terms = if value.is_zero() { SmallVec::new() } else { smallvec![(powers, value.numerator().clone())] };
        Self { terms, denominator: value.denominator().clone() }
    }

    fn branch(expression: &Expression, operands: Operands<Self>) -> Result<Self> {
        let mut operands = operands.map(|(_, operand)| operand);
        let value = match expression.node {
            Node::Sum(ref terms) => {
                let mut parts = Vec::with_capacity(terms.len());
                parts.extend(operands);
                Some(Self::sum(parts))
            }
            Node::Product(_) => operands.reduce(|a, b| a.times(&b)),
            // For a base with few terms this is far cheaper than squaring.
            Node::Power(_, n) => operands.next().map(|base| (1..n).fold(base.clone(), |power, _| power.times(&base))),
            _ => None,
        };
        Ok(value.expect("the estimate refuses a division by a variable"))
    }

    fn sum(parts: Vec<Self>) -> Self {
        let denominators = parts.iter().map(|part| &part.denominator).filter(|own| !own.is_one());
        let denominator = denominators.fold(UBig::ONE, |common, own| lcm(&common, own));
        let mut terms = Vec::with_capacity(parts.len());
        for part in parts {
            if part.denominator == denominator {
                terms.extend(part.terms);
            } else {
                checkpoint();
                let factor = &denominator / part.denominator;
                terms.extend(part.terms.into_iter().map(|(powers, c)| (powers, c * &factor)));
            }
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
        Self { terms: terms.into(), denominator }
    }
}
