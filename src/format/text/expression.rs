//! A formula as a tree. Monomials and constants are worked out at once; nothing else is expanded yet.

use dashu_base::EstimatedLog2;
use dashu_int::IBig;
use dashu_ratio::RBig;
use smallvec::{SmallVec, smallvec};

use crate::curve::RationalFunction;
use crate::curve::limits::{BITS, Budget, check_degree, degree_above, too_many_digits};
use crate::error::{Error, Result};
use crate::format::cursor::{Mark, Source};
use crate::math::algebra::Poly2;

/// The exponents of x, y and z, or that of t alone.
pub(super) type Powers = [u16; 3];

pub(super) fn degree(powers: Powers) -> usize {
    powers.into_iter().map(usize::from).sum()
}

pub(super) fn add_powers(a: Powers, b: Powers) -> Powers {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

/// The values of a node's operands, in order, each with its place.
pub(super) type Operands<'a, T> = &'a mut dyn Iterator<Item = (Mark, T)>;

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

    fn operands(&self) -> &[Self] {
        match &self.node {
            Node::Term(..) => &[],
            Node::Sum(parts) | Node::Product(parts) => parts,
            Node::Power(part, _) | Node::Reciprocal(part) => std::slice::from_ref(part),
        }
    }

    /// Evaluates from the leaves up, without recursion. `branch` gets a node that is no term, and its operands' values.
    pub(super) fn evaluate<T>(
        &self,
        term: impl Fn(Powers, &RBig) -> T,
        mut branch: impl FnMut(&Self, Operands<T>) -> Result<T>,
    ) -> Result<T> {
        if let Node::Term(powers, value) = &self.node {
            return Ok(term(*powers, value));
        }
        // Each node with the operands that are yet to be seen, and where its operands' values start.
        let mut pending: SmallVec<[_; 4]> = smallvec![(self, self.operands().iter(), 0)];
        let mut values: SmallVec<[T; 2]> = SmallVec::new();
        while let Some((node, unseen, start)) = pending.last_mut() {
            if let Some(inner) = unseen.find(|operand| !matches!(operand.node, Node::Term(..))) {
                pending.push((inner, inner.operands().iter(), values.len()));
                continue;
            }
            let mut known = values.drain(*start..);
            let mut operands = node.operands().iter().filter_map(|operand| match &operand.node {
                Node::Term(powers, value) => Some((operand.mark, term(*powers, value))),
                _ => Some((operand.mark, known.next()?)),
            });
            let value = branch(node, &mut operands)?;
            drop(known);
            values.push(value);
            pending.pop();
        }
        Ok(values.remove(0))
    }

    /// Whether it divides by something with a variable, and whether it has z.
    pub(super) fn divides_and_has_z(&self) -> Result<[bool; 2]> {
        self.evaluate(
            |powers, _| [false, powers[2] > 0],
            |node, operands| {
                let own = [matches!(node.node, Node::Reciprocal(_)), false];
                Ok(operands.fold(own, |all, (_, next)| [all[0] | next[0], all[1] | next[1]]))
            },
        )
    }

    pub(super) fn from_polynomial(polynomial: &Poly2, mark: Mark) -> Self {
        let term = |([i, j], c): ([usize; 2], &IBig)| Self {
            node: Node::Term([i as u16, j as u16, 0], c.clone().into()),
            mark,
        };
        Self { node: Node::Sum(polynomial.terms().map(term).collect()), mark }
    }

    /// The value of a formula in t, or in x and y.
    pub(super) fn rational_function(&self, degree_limit: usize, source: Source) -> Result<RationalFunction> {
        let budget = source.budget;
        let monomial =
            |[i, j, _]: Powers, value: &RBig| RationalFunction::monomial(value, [i, j].map(usize::from), degree_limit);
        self.evaluate(monomial, |expression, mut operands| {
            let (_, first) = operands.next().expect("a branch has an operand");
            let mut fold = |first, join: fn(&RationalFunction, &RationalFunction, &Budget) -> _| {
                (&mut operands).try_fold(first, |so_far, (mark, next)| source.at(mark, join(&so_far, &next, budget)))
            };
            let value = match expression.node {
                Node::Sum(_) => fold(first, RationalFunction::plus),
                Node::Product(_) => fold(first, RationalFunction::times),
                Node::Power(_, n) => (1..n).try_fold(first.clone(), |power, _| power.times(&first, budget)),
                _ => first.reciprocal(),
            };
            source.at(expression.mark, value)
        })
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
