//! The grammar of a formula.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::expression::{Expression, Node};
use super::token::{Token, peek_token, superscript_digit};
use crate::control::checkpoint;
use crate::curve::limits::{IMPLICIT_DEGREE, PARAMETRIC_DEGREE, check_nesting};
use crate::error::{Error, Result};
use crate::io::read::cursor::{Cursor, Mark, quoted};

/// What a formula may depend on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variables {
    None,
    Parameter,
    Coordinates,
}

/// Reads a formula, up to the first thing that cannot go on with it.
pub(super) fn read_formula(cursor: &mut Cursor, variables: Variables) -> Result<Expression> {
    let (token, length) = peek_token(cursor);
    Parser { cursor, variables, token, length, depth: 0 }.sum()
}

pub(super) fn read_constant(cursor: &mut Cursor) -> Result<RBig> {
    Ok(read_formula(cursor, Variables::None)?.into_constant().expect("constants are worked out at once"))
}

/// A recursive descent, whose depth the limit on nesting bounds.
struct Parser<'c, 'a> {
    /// Stands at the start of `token`.
    cursor: &'c mut Cursor<'a>,
    variables: Variables,
    token: Token,
    length: usize,
    depth: usize,
}

impl Parser<'_, '_> {
    fn skip(&mut self, bytes: usize) {
        self.cursor.advance(bytes);
        (self.token, self.length) = peek_token(self.cursor);
    }

    fn eat(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.skip(self.length);
        }
        found
    }

    fn error(&self, cause: impl Into<String>) -> Error {
        self.cursor.source.error(self.cursor.mark(), cause)
    }

    fn degree_limit(&self) -> usize {
        if self.variables == Variables::Parameter { PARAMETRIC_DEGREE } else { IMPLICIT_DEGREE }
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        self.cursor.source.at(self.cursor.mark(), check_nesting(self.depth, "brackets or powers"))?;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    fn sum(&mut self) -> Result<Expression> {
        let source = self.cursor.source;
        let mut sum = self.product()?;
        for count in 1usize.. {
            if !matches!(self.token, Token::Plus | Token::Minus) {
                break;
            } else if count % 1024 == 0 {
                checkpoint();
            }
            let term = self.product()?;
            sum = source.at(term.mark, sum.plus(term, source.budget))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Expression> {
        let mut product = self.factor()?;
        loop {
            let divide = self.eat(Token::Over);
            if !divide && !self.eat(Token::Times) && !self.starts_factor() {
                return Ok(product);
            }
            let factor = self.factor()?;
            product = self.combine(product, factor, divide)?;
        }
    }

    fn starts_factor(&self) -> bool {
        use Token::*;
        matches!(self.token, Number | Vulgar(..) | Variable(_) | Name | Open(_) | Frac | Rational)
    }

    fn combine(&self, left: Expression, right: Expression, divide: bool) -> Result<Expression> {
        let (source, mark) = (self.cursor.source, right.mark);
        let right = if divide { right.reciprocal() } else { Ok(right) };
        source.at(mark, right.and_then(|right| left.times(right, self.degree_limit(), source.budget)))
    }

    /// A power with any signs before it.
    fn factor(&mut self) -> Result<Expression> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.token == Token::Minus;
            self.skip(self.length);
        }
        let mut factor = self.primary()?;
        if matches!(self.token, Token::Power | Token::Superscript) {
            factor = self.raise(factor)?;
        }
        Ok(if negative { factor.negated() } else { factor })
    }

    fn raise(&mut self, base: Expression) -> Result<Expression> {
        let source = self.cursor.source;
        let written = self.eat(Token::Power);
        let mark = self.cursor.mark();
        let exponent = if written { self.exponent()? } else { self.superscript()? };
        let Some(whole) = exponent.into_constant().filter(RBig::is_int) else {
            return Err(source.error(mark, "an exponent must be a whole number; raise both sides to clear a root"));
        };
        source.at(mark, base.power(whole.into_parts().0, self.degree_limit(), source.budget))
    }

    fn exponent(&mut self) -> Result<Expression> {
        // Only a tower of powers nests; a plain exponent is allowed at the deepest bracket.
        if self.token == Token::Number {
            let number = self.primary()?;
            return if self.token == Token::Power { self.nested(|parser| parser.raise(number)) } else { Ok(number) };
        }
        self.nested(Self::factor)
    }

    fn superscript(&mut self) -> Result<Expression> {
        let mark = self.cursor.mark();
        let negative = self.cursor.eat('⁻');
        let digits = self.cursor.rest.chars().map_while(|c| superscript_digit(c).map(|digit| (digit, c.len_utf8())));
        let (value, bytes) = digits.fold((0usize, 0), |(value, bytes), (digit, length)| {
            (value.saturating_mul(10).saturating_add(digit), bytes + length)
        });
        if bytes == 0 {
            return Err(self.cursor.expected("an exponent"));
        }
        self.skip(bytes);
        Ok(Expression::constant(if negative { -IBig::from(value) } else { value.into() }.into(), mark))
    }

    fn primary(&mut self) -> Result<Expression> {
        let mark = self.cursor.mark();
        let node = match self.token {
            Token::Open(_) => return self.bracketed(),
            Token::Frac | Token::Rational => return self.fraction(),
            Token::Number => return self.number(mark),
            Token::Vulgar(above, below) => Node::Term([0; 3], RBig::from_parts(above.into(), below.into())),
            Token::Variable(name) => self.variable(name)?,
            Token::Name => return Err(self.unknown_name()),
            _ => return Err(self.cursor.expected("a number, a variable or `(`")),
        };
        self.skip(self.length);
        Ok(Expression { node, mark })
    }

    fn number(&mut self, mark: Mark) -> Result<Expression> {
        let number = self.cursor.number()?;
        self.skip(0);
        if matches!(self.token, Token::Number | Token::Vulgar(..)) {
            return Err(self.error("two numbers follow each other; put an operator between them, or join them"));
        }
        Ok(Expression::constant(number, mark))
    }

    fn variable(&self, name: char) -> Result<Node> {
        let powers = match (self.variables, name) {
            (Variables::Parameter, 't') | (Variables::Coordinates, 'x') => [1, 0, 0],
            (Variables::Coordinates, 'y') => [0, 1, 0],
            (Variables::Coordinates, 'z') => [0, 0, 1],
            _ => return Err(self.unknown_name()),
        };
        if self.cursor.rest[self.length..].starts_with(|c: char| c.is_ascii_digit()) {
            return Err(
                self.error(format!("a digit follows `{name}`; write `{name}^2` for a power, `2*{name}` for a product"))
            );
        }
        Ok(Node::Term(powers, RBig::ONE))
    }

    fn bracketed(&mut self) -> Result<Expression> {
        let Token::Open(closer) = self.token else { return Err(self.cursor.expected("a bracket")) };
        let mark = self.cursor.mark();
        let inner = self.nested(|parser| {
            parser.skip(parser.length);
            parser.sum()
        })?;
        self.close(closer)?;
        Ok(Expression { mark, ..inner })
    }

    fn close(&mut self, closer: char) -> Result<()> {
        self.cursor.expect(closer).map(|()| self.skip(0))
    }

    /// `\frac{a}{b}` or `Rational(a, b)`.
    fn fraction(&mut self) -> Result<Expression> {
        if self.eat(Token::Frac) {
            let (above, below) = (self.bracketed()?, self.bracketed()?);
            return self.combine(above, below, true);
        }
        self.skip(self.length);
        self.close('(')?;
        let above = self.nested(Self::sum)?;
        self.close(',')?;
        let below = self.nested(Self::sum)?;
        self.close(')')?;
        self.combine(above, below, true)
    }

    fn unknown_name(&self) -> Error {
        let name = &self.cursor.rest[..self.length];
        let shown = quoted(name);
        self.error(match (name.trim_start_matches('\\').to_lowercase().as_str(), self.variables) {
            ("nan" | "inf" | "infinity" | "infty" | "oo", _) => format!("{shown} is not a finite number"),
            ("pi" | "π" | "e", _) => format!("{shown} is not rational; write as many of its digits as matter"),
            ("sqrt" | "abs", _) => format!("{shown} is not a polynomial; square both sides, or write a decimal"),
            ("sin" | "cos" | "tan" | "exp" | "log" | "ln", _) => {
                format!("{shown} is not a polynomial; use only + - * / and whole powers")
            }
            (_, Variables::None) => format!("expected a number, but found {shown}"),
            (_, Variables::Parameter) => format!("unknown name {shown}; the variable of a parametric curve is t"),
            (_, Variables::Coordinates) => format!(
                "unknown name {shown}; a line is an equation in x and y, or starts with point, segment, polyline, \
                 polygon, bezier, parametric, path, edge or box"
            ),
        })
    }
}
