//! Algebraic numbers, and points that have them as coordinates.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::atom::Variables;
use super::expand::{integer_terms, lcm};
use super::expression::{Expression, Node};
use super::formula::{read_constant, read_formula};
use crate::curve::limits::{Budget, words};
use crate::error::{Error, Result};
use crate::format::cursor::Cursor;
use crate::math::algebra::Poly;
use crate::math::number::bit_length;
use crate::math::real::{Point, Real, real_roots};

/// Reads a constant formula, or `root(POLYNOMIAL, LOW, HIGH)`.
pub(super) fn read_real(cursor: &mut Cursor) -> Result<Real> {
    cursor.peek();
    let (source, mark) = (cursor.source, cursor.mark());
    if !cursor.eat_word("root") {
        return read_constant(cursor).map(Real::from);
    }
    cursor.expect('(')?;
    let formula = read_formula(cursor, Variables::Root)?;
    let mut end = || cursor.expect(',').and_then(|()| read_constant(cursor));
    let range = [end()?, end()?];
    cursor.expect(')')?;
    source.at(mark, only_root(&formula, range, source.budget))
}

pub(super) fn read_exact_point(cursor: &mut Cursor) -> Result<Point> {
    if !cursor.eat('(') {
        return Err(cursor.expected("a point such as `(1, 2)`"));
    }
    let point = read_coordinates(cursor)?;
    cursor.expect(')').map(|()| point)
}

/// Reads two numbers with a comma between them.
pub(super) fn read_coordinates(cursor: &mut Cursor) -> Result<Point> {
    let x = read_real(cursor)?;
    cursor.expect(',')?;
    let y = read_real(cursor)?;
    Ok(x.rational().zip(y.rational()).map_or_else(|| Point::new([x, y]), |(x, y)| Point::rational([x, y])))
}

fn only_root(formula: &Expression, range: [RBig; 2], budget: &Budget) -> Result<Real> {
    let polynomial = expanded(formula, budget)?;
    // Moving the polynomial to the range takes about degree² products of this length.
    let degree = polynomial.degree();
    let ends: isize =
        range.iter().map(|end| bit_length(end.numerator()) + bit_length(end.denominator().as_ibig())).sum();
    let longest = polynomial.coefficients().iter().map(bit_length).max().unwrap_or(0) as usize;
    budget.spend((degree * degree) as f64 * words(longest + degree * ends as usize) / 8.0)?;
    let roots = if range[0] <= range[1] { real_roots(&polynomial, &range.map(Some)) } else { Vec::new() };
    <[Real; 1]>::try_from(roots).map(|[root]| root).map_err(|roots| {
        Error::input(format!("the polynomial has {} roots in this range; give a range around exactly one", roots.len()))
    })
}

/// Its degree may be far above that of a curve, so it must come multiplied out.
fn expanded(formula: &Expression, budget: &Budget) -> Result<Poly> {
    let terms = if let Node::Sum(terms) = &formula.node { &terms[..] } else { std::slice::from_ref(formula) };
    let mut denominator = UBig::ONE;
    for term in terms {
        let Node::Term(_, value) = &term.node else {
            return Err(Error::input("write the polynomial of a root as a sum of terms, such as `t^2 - 2`"));
        };
        denominator = lcm(&denominator, value.denominator());
        budget.admit(&denominator.clone().into())?;
    }
    let mut coefficients = Vec::new();
    for ([power, ..], coefficient) in integer_terms(formula)? {
        coefficients.resize(power, IBig::ZERO);
        coefficients.push(coefficient);
    }
    Ok(Poly::new(coefficients))
}
