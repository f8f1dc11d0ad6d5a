//! A formula as a tree. Monomials and constants are worked out at once; nothing else is expanded yet.

use dashu_base::EstimatedLog2;
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::curve::RationalFunction;
use crate::curve::limits::{BITS, Budget, check_degree, degree_above, too_many_digits};
use crate::error::{Error, Result};
use crate::io::read::cursor::{Mark, Source};

/// The exponents of x, y and z, or that of t alone.
pub(super) type Powers = [u16; 3];

pub(super) fn degree(powers: Powers) -> usize {
    powers.into_iter().map(usize::from).sum()
}

pub(super) fn add_powers(a: Powers, b: Powers) -> Powers {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

#[derive(Clone)]
pub(super) struct Expression {
    pub(super) node: Node,
    pub(super) mark: Mark,
}

#[derive(Clone)]
pub(super) enum Node {
    Term(Powers, RBig),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    /// The exponent is at least two.
    Power(Box<Expression>, usize),
    /// Of something with a variable.
    Reciprocal(Box<Expression>),
}

impl Expression {
    pub(super) fn constant(value: RBig, mark: Mark) -> Self {
        Self { node: Node::Term([0; 3], value), mark }
    }

    pub(super) fn into_constant(self) -> Option<RBig> {
        if let Node::Term([0, 0, 0], value) = self.node { Some(value) } else { None }
    }

    pub(super) fn negated(self) -> Self {
        let mark = self.mark;
        let node = match self.node {
            Node::Term(powers, value) => Node::Term(powers, -value),
            // Not a long sum, which nested signs would make us go through again and again.
            Node::Sum(terms) if terms.len() <= 8 => Node::Sum(terms.into_iter().map(Self::negated).collect()),
            _ => Node::Product(vec![Self::constant(RBig::NEG_ONE, mark), self]),
        };
        Self { node, mark }
    }

    pub(super) fn plus(mut self, other: Self, budget: &Budget) -> Result<Self> {
        match (&mut self.node, &other.node) {
            (Node::Term([0, 0, 0], sum), Node::Term([0, 0, 0], value)) => {
                *sum += value;
                budget.admit(sum)?;
            }
            (Node::Sum(terms), _) => terms.push(other),
            _ => {
                let (mark, mut terms) = (self.mark, Vec::with_capacity(8));
                terms.extend([self, other]);
                return Ok(Self { node: Node::Sum(terms), mark });
            }
        }
        Ok(self)
    }

    pub(super) fn times(mut self, other: Self, degree_limit: usize, budget: &Budget) -> Result<Self> {
        match (&mut self.node, &other.node) {
            (Node::Term(powers, product), Node::Term(more, value)) => {
                *powers = add_powers(*powers, *more);
                check_degree(degree(*powers), degree_limit)?;
                if !value.is_one() {
                    *product *= value;
                    budget.admit(product)?;
                }
            }
            (Node::Product(factors), _) => {
                factors.push(other);
                // An endless product is refused before all of it is read.
                if factors.len().is_power_of_two() {
                    let varying = factors.iter().filter(|factor| !matches!(factor.node, Node::Term([0, 0, 0], _)));
                    check_degree(varying.count(), degree_limit)?;
                }
            }
            _ => return Ok(Self { mark: self.mark, node: Node::Product(vec![self, other]) }),
        }
        Ok(self)
    }

    pub(super) fn reciprocal(self) -> Result<Self> {
        let mark = self.mark;
        match &self.node {
            Node::Term(_, value) if value.is_zero() => Err(Error::input("division by zero")),
            Node::Term([0, 0, 0], value) => Ok(Self::constant(RBig::ONE / value, mark)),
            _ => Ok(Self { node: Node::Reciprocal(Box::new(self)), mark }),
        }
    }

    pub(super) fn power(self, exponent: IBig, degree_limit: usize, budget: &Budget) -> Result<Self> {
        if exponent < IBig::ZERO {
            return self.power(-exponent, degree_limit, budget)?.reciprocal();
        }
        let mark = self.mark;
        let node = match (usize::try_from(&exponent).unwrap_or(usize::MAX), &self.node) {
            (0, _) => Node::Term([0; 3], RBig::ONE),
            (1, _) => return Ok(self),
            (_, Node::Term([0, 0, 0], value)) => Node::Term([0; 3], constant_power(value, &exponent, budget)?),
            (n, _) if n > degree_limit => return Err(degree_above(degree_limit)),
            (n, Node::Term(powers, value)) => {
                check_degree(degree(*powers) * n, degree_limit)?;
                Node::Term(powers.map(|power| power * n as u16), constant_power(value, &exponent, budget)?)
            }
            (n, _) => Node::Power(Box::new(self), n),
        };
        Ok(Self { node, mark })
    }

    /// The value of a formula in t.
    pub(super) fn rational_function(&self, source: Source) -> Result<RationalFunction> {
        let fold = |parts: &[Self], join: fn(&RationalFunction, &RationalFunction, &Budget) -> _| {
            parts[1..].iter().try_fold(parts[0].rational_function(source)?, |so_far, part| {
                source.at(part.mark, join(&so_far, &part.rational_function(source)?, source.budget))
            })
        };
        let value = match &self.node {
            Node::Term(powers, value) => Ok(RationalFunction::monomial(value, degree(*powers))),
            Node::Sum(terms) => fold(terms, RationalFunction::plus),
            Node::Product(factors) => fold(factors, RationalFunction::times),
            Node::Power(base, exponent) => {
                let base = base.rational_function(source)?;
                (1..*exponent).try_fold(base.clone(), |power, _| power.times(&base, source.budget))
            }
            Node::Reciprocal(divisor) => divisor.rational_function(source)?.reciprocal(),
        };
        source.at(self.mark, value)
    }
}

/// Refuses a power that is too long before computing it. The exponent is positive.
fn constant_power(base: &RBig, exponent: &IBig, budget: &Budget) -> Result<RBig> {
    if base.is_zero() || base.is_one() {
        return Ok(base.clone());
    } else if *base == RBig::NEG_ONE {
        return Ok(if (exponent & IBig::ONE).is_zero() { RBig::ONE } else { RBig::NEG_ONE });
    }
    let bits = base.numerator().log2_bounds().0.max(base.denominator().log2_bounds().0);
    let exponent = isize::try_from(exponent).ok().filter(|&n| n as f64 * f64::from(bits) <= BITS as f64);
    let power = base.pow(exponent.ok_or_else(too_many_digits)?);
    budget.admit(&power).map(|()| power)
}
