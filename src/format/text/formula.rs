//! The grammar of a formula. Open brackets wait in a list, not on the call stack, which may be small.

use dashu_ratio::RBig;

use super::atom::{Tokens, Variables};
use super::expression::Expression;
use super::token::Token;
use crate::control::checkpoint;
use crate::curve::limits::check_nesting;
use crate::error::Result;
use crate::format::cursor::{Cursor, Mark};

/// Reads a formula, up to the first thing that cannot go on with it.
pub(super) fn read_formula(cursor: &mut Cursor, variables: Variables) -> Result<Expression> {
    let mut parser = Parser { tokens: Tokens::new(cursor, variables), level: Level::default(), outer: Vec::new() };
    let mut count = 0usize;
    loop {
        let atom = parser.descend()?;
        if let Some(formula) = parser.ascend(atom)? {
            return Ok(formula);
        }
        count += 1;
        if count.is_multiple_of(1024) {
            checkpoint();
        }
    }
}

pub(super) fn read_constant(cursor: &mut Cursor) -> Result<RBig> {
    Ok(read_formula(cursor, Variables::None)?.into_constant().expect("constants are worked out at once"))
}

/// What has been read so far inside one pair of brackets.
#[derive(Default)]
struct Level {
    sum: Option<Expression>,
    /// The term that is being read, and whether the next factor divides it.
    product: Option<(Expression, bool)>,
    /// The sign of the factor or the exponent that is being read.
    negative: bool,
    /// The bases that wait for that exponent, each with its own sign.
    tower: Vec<(Expression, bool)>,
}

/// What a bracket holds.
enum Role {
    Group(Mark),
    /// The first argument of `\frac` or `Rational`.
    Dividend,
    Divisor(Expression),
}

struct Parser<'c, 'a> {
    tokens: Tokens<'c, 'a>,
    level: Level,
    /// For each open bracket: the level around it, its role, and the character that ends it.
    outer: Vec<(Level, Role, char)>,
}

impl Parser<'_, '_> {
    /// Reads signs and opening brackets, up to a number or a variable.
    fn descend(&mut self) -> Result<Expression> {
        loop {
            let token = self.tokens.token;
            match token {
                Token::Plus | Token::Minus => self.level.negative ^= self.tokens.eat(token) && token == Token::Minus,
                Token::Open(_) => self.open_bracket(Role::Group(self.tokens.cursor.mark()))?,
                Token::Frac => {
                    self.tokens.eat(token);
                    self.open_bracket(Role::Dividend)?;
                }
                Token::Rational => {
                    self.tokens.eat(token);
                    self.open(Role::Dividend, ',')?;
                    self.tokens.expect('(')?;
                }
                _ => return self.tokens.atom(),
            }
        }
    }

    fn open_bracket(&mut self, role: Role) -> Result<()> {
        let token @ Token::Open(closer) = self.tokens.token else {
            return Err(self.tokens.cursor.expected("a bracket"));
        };
        self.open(role, closer)?;
        self.tokens.eat(token);
        Ok(())
    }

    fn open(&mut self, role: Role, closer: char) -> Result<()> {
        self.outer.push((std::mem::take(&mut self.level), role, closer));
        self.tokens.cursor.source.at(self.tokens.cursor.mark(), check_nesting(self.outer.len(), "brackets"))
    }

    /// Works in a value, and closes what ends after it. `None` if the formula goes on with another operand.
    fn ascend(&mut self, mut value: Expression) -> Result<Option<Expression>> {
        loop {
            let Some(factor) = self.end_factor(value)? else { return Ok(None) };
            let Some(sum) = self.end_sum(factor)? else { return Ok(None) };
            let Some((level, role, closer)) = self.outer.pop() else { return Ok(Some(sum)) };
            self.level = level;
            self.tokens.expect(closer)?;
            value = match role {
                Role::Group(mark) => Expression { mark, ..sum },
                Role::Dividend if closer == ',' => return self.open(Role::Divisor(sum), ')').map(|()| None),
                Role::Dividend => return self.open_bracket(Role::Divisor(sum)).map(|()| None),
                Role::Divisor(dividend) => self.combine(dividend, sum, true)?,
            };
        }
    }

    /// The factor with its powers and its sign; `None` if an exponent follows.
    fn end_factor(&mut self, mut value: Expression) -> Result<Option<Expression>> {
        let mut negative = std::mem::take(&mut self.level.negative);
        if self.tokens.eat(Token::Power) {
            let (source, mark) = (self.tokens.cursor.source, value.mark);
            self.level.tower.push((value, negative));
            return source.at(mark, check_nesting(self.level.tower.len(), "powers")).map(|()| None);
        } else if self.tokens.token == Token::Superscript {
            let exponent = self.tokens.superscript()?;
            value = self.raise(value, exponent)?;
        }
        loop {
            value = if negative { value.negated() } else { value };
            let Some((base, sign)) = self.level.tower.pop() else { return Ok(Some(value)) };
            (value, negative) = (self.raise(base, value)?, sign);
        }
    }

    /// All that this level holds; `None` if another factor or term follows.
    fn end_sum(&mut self, mut value: Expression) -> Result<Option<Expression>> {
        use Token::*;
        if let Some((product, divide)) = self.level.product.take() {
            value = self.combine(product, value, divide)?;
        }
        let divide = self.tokens.eat(Over);
        let implied = matches!(self.tokens.token, Number | Vulgar(..) | Variable(_) | Name | Open(_) | Frac | Rational);
        if divide || implied || self.tokens.eat(Times) {
            self.level.product = Some((value, divide));
            return Ok(None);
        }
        if let Some(sum) = self.level.sum.take() {
            let source = self.tokens.cursor.source;
            value = source.at(value.mark, sum.plus(value, source.budget))?;
        }
        if matches!(self.tokens.token, Plus | Minus) {
            self.level.sum = Some(value);
            return Ok(None);
        }
        Ok(Some(value))
    }

    fn combine(&self, left: Expression, right: Expression, divide: bool) -> Result<Expression> {
        let (source, mark) = (self.tokens.cursor.source, right.mark);
        let right = if divide { right.reciprocal() } else { Ok(right) };
        source.at(mark, right.and_then(|right| left.times(right, self.tokens.degree_limit(), source.budget)))
    }

    fn raise(&self, base: Expression, exponent: Expression) -> Result<Expression> {
        let (source, mark) = (self.tokens.cursor.source, exponent.mark);
        let Some(whole) = exponent.into_constant().filter(RBig::is_int) else {
            return Err(source.error(mark, "an exponent must be a whole number; raise both sides to clear a root"));
        };
        source.at(mark, base.power(whole.into_parts().0, self.tokens.degree_limit(), source.budget))
    }
}
