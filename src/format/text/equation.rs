//! Equations and inequalities.

use std::sync::Arc;

use dashu_int::IBig;

use super::atom::Variables;
use super::estimate::Cost;
use super::expand::integer_terms;
use super::expression::{Expression, Node};
use super::formula::read_formula;
use super::token::{Token, peek_token};
use crate::curve::limits::{IMPLICIT_DEGREE, check_degree};
use crate::curve::{Curve, Kind};
use crate::error::Result;
use crate::format::cursor::{Cursor, Source};
use crate::math::algebra::Poly2;

/// An equation, or inequalities that must all hold, checked against the limits but not yet expanded.
pub(super) struct Equation {
    /// Its zeros are the curve: the difference of the sides, or the product of such differences.
    polynomial: Expression,
    /// The differences that must be positive; none for an equation.
    positive: Vec<Expression>,
    pub(super) has_z: bool,
    pub(super) cost: Cost,
}

impl Equation {
    pub(super) fn read(cursor: &mut Cursor) -> Result<Self> {
        let (source, mark) = (cursor.source, cursor.mark());
        let mut positive = Vec::new();
        let difference = read_relations(cursor, &mut positive)?;
        let positive: Vec<_> =
            positive.into_iter().map(|side| without_division(side, true, source)).collect::<Result<_>>()?;
        let polynomial = match difference {
            Some(difference) => without_division(difference, false, source)?,
            None => Expression { node: Node::Product(positive.clone()), mark },
        };
        let mut cost = Cost::default();
        let has_z = cost.include(&polynomial, source)?;
        if has_z && !positive.is_empty() {
            return Err(source.error(mark, "an inequality cannot have z; a space curve is two equations"));
        }
        Ok(Self { polynomial, positive, has_z, cost })
    }

    pub(super) fn is_inequality(&self) -> bool {
        !self.positive.is_empty()
    }

    pub(super) fn surface(&self) -> Result<Vec<([usize; 3], IBig)>> {
        integer_terms(&self.polynomial)
    }

    /// The curve, and the polynomials that are positive in the region.
    pub(super) fn expand(&self) -> Result<(Curve, Vec<Arc<Poly2>>)> {
        let plane = |polynomial: &Expression| -> Result<_> {
            let terms = integer_terms(polynomial)?.into_iter().rev().map(|([i, j, _], c)| ([i, j], c));
            Ok(Arc::new(Poly2::from_terms(terms)))
        };
        let polynomial = plane(&self.polynomial)?;
        let positive = match &self.positive[..] {
            [_] => vec![polynomial.clone()],
            all => all.iter().map(plane).collect::<Result<_>>()?,
        };
        Ok((Curve::new(Kind::Implicit(polynomial)), positive))
    }
}

/// A polynomial in place of a quotient: the numerator in lowest terms, times the denominator if the sign matters.
fn without_division(formula: Expression, keeps_sign: bool, source: Source) -> Result<Expression> {
    if formula.divides_and_has_z()? != [true, false] {
        return Ok(formula);
    }
    let quotient = formula.rational_function(IMPLICIT_DEGREE, source)?;
    let polynomial = if keeps_sign { quotient.sign(source.budget)? } else { quotient.above };
    Ok(Expression::from_polynomial(&polynomial, formula.mark))
}

/// Returns the difference of an equation's sides, or lists the differences that inequalities make positive.
fn read_relations(cursor: &mut Cursor, positive: &mut Vec<Expression>) -> Result<Option<Expression>> {
    let source = cursor.source;
    let side = |cursor: &mut Cursor| read_formula(cursor, Variables::Coordinates);
    let minus = |a: Expression, b: Expression| source.at(b.mark, a.plus(b.negated(), source.budget));
    if cursor.eat_word("Eq") {
        cursor.expect('(')?;
        let (left, (), right, ()) = (side(cursor)?, cursor.expect(',')?, side(cursor)?, cursor.expect(')')?);
        return minus(left, right).map(Some);
    }
    loop {
        let mut left = side(cursor)?;
        let before = positive.len();
        while let (relation @ (Token::Less | Token::Greater), length) = peek_token(cursor) {
            source.at(cursor.mark(), check_degree(positive.len() + 1, IMPLICIT_DEGREE))?;
            cursor.advance(length);
            let right = side(cursor)?;
            let left = std::mem::replace(&mut left, right.clone());
            positive.push(if relation == Token::Less { minus(right, left)? } else { minus(left, right)? });
        }
        if positive.is_empty() {
            let (Token::Equal, length) = peek_token(cursor) else { return Ok(Some(left)) };
            cursor.advance(length);
            return minus(left, side(cursor)?).map(Some);
        } else if positive.len() == before {
            return Err(cursor.expected("`<` or `>`, since only inequalities can be joined"));
        } else if !(cursor.eat_word("and") || cursor.eat('∧') || (cursor.eat('&') | cursor.eat('&'))) {
            return Ok(None);
        }
    }
}
