//! The smallest parts of a formula: numbers, variables and superscripts.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::expression::{Expression, Node};
use super::token::{Token, peek_token, superscript_digit};
use crate::curve::limits::{IMPLICIT_DEGREE, PARAMETRIC_DEGREE, ROOT_DEGREE};
use crate::error::{Error, Result};
use crate::format::cursor::{Cursor, Mark, quoted};

/// What a formula may depend on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variables {
    None,
    Parameter,
    /// The t of the polynomial of an algebraic number.
    Root,
    Coordinates,
}

/// The tokens of a formula, with one of look-ahead.
pub(super) struct Tokens<'c, 'a> {
    /// Stands at the start of `token`.
    pub(super) cursor: &'c mut Cursor<'a>,
    pub(super) token: Token,
    length: usize,
    variables: Variables,
}

impl<'c, 'a> Tokens<'c, 'a> {
    pub(super) fn new(cursor: &'c mut Cursor<'a>, variables: Variables) -> Self {
        let (token, length) = peek_token(cursor);
        Self { cursor, token, length, variables }
    }

    fn skip(&mut self, bytes: usize) {
        self.cursor.advance(bytes);
        (self.token, self.length) = peek_token(self.cursor);
    }

    pub(super) fn eat(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.skip(self.length);
        }
        found
    }

    pub(super) fn expect(&mut self, wanted: char) -> Result<()> {
        self.cursor.expect(wanted).map(|()| self.skip(0))
    }

    fn error(&self, cause: impl Into<String>) -> Error {
        self.cursor.source.error(self.cursor.mark(), cause)
    }

    pub(super) fn degree_limit(&self) -> usize {
        match self.variables {
            Variables::Parameter => PARAMETRIC_DEGREE,
            Variables::Root => ROOT_DEGREE,
            Variables::None | Variables::Coordinates => IMPLICIT_DEGREE,
        }
    }

    pub(super) fn superscript(&mut self) -> Result<Expression> {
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

    pub(super) fn atom(&mut self) -> Result<Expression> {
        let mark = self.cursor.mark();
        let node = match self.token {
            Token::Number => return self.number(mark),
            Token::Vulgar(above, below) => Node::Term([0; 3], RBig::from_parts(above.into(), below.into())),
            Token::Variable(name) => self.variable(name)?,
            Token::Name => return Err(self.unknown_name()),
            _ if self.cursor.rest.starts_with('|') => {
                return Err(
                    self.error("bars are not a polynomial; give each sign a line of its own, or square both sides")
                );
            }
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
            (Variables::Parameter | Variables::Root, 't') | (Variables::Coordinates, 'x') => [1, 0, 0],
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

    fn unknown_name(&self) -> Error {
        let name = &self.cursor.rest[..self.length];
        let shown = quoted(name);
        self.error(match (name.trim_start_matches('\\').to_lowercase().as_str(), self.variables) {
            ("nan" | "inf" | "infinity" | "infty" | "oo", _) => format!("{shown} is not a finite number"),
            ("pi" | "π" | "e", _) => format!("{shown} is not rational; write as many of its digits as matter"),
            ("sqrt" | "√", Variables::None) => {
                format!("{shown} gives no rational number; write its digits or an equation; an edge may end at `root(t^2 - 2, 1, 2)`")
            }
            ("sqrt" | "√", _) => format!(
                "{shown} is not a polynomial; square both sides, as `y^2 = x` for `y = sqrt(x)`, and take the half that \
                 you mean with `edge`"
            ),
            ("abs", _) => format!(
                "{shown} is not a polynomial; give each sign a line or an inequality of its own, or square both sides. \
                 A part of `y = abs(x)` is `polyline (-1, 1) (0, 0) (1, 1)`"
            ),
            ("sin" | "cos", Variables::Parameter) => {
                format!("{shown} is not a polynomial; write a `circle`, an `arc` or an `ellipse`, or use `bezier` pieces")
            }
            ("sin" | "cos" | "tan" | "exp" | "log" | "ln", _) => format!(
                "{shown} is not a polynomial, and its curve is not algebraic; approximate it by a polynomial or by \
                 `bezier` pieces"
            ),
            (_, Variables::None) => format!("expected a number, but found {shown}"),
            (_, Variables::Parameter) => format!("unknown name {shown}; the variable of a parametric curve is t"),
            (_, Variables::Root) => format!("unknown name {shown}; the variable of a root's polynomial is t"),
            (_, Variables::Coordinates) => format!(
                "unknown name {shown}; a line is an equation in x and y, or starts with point, segment, polyline, \
                 polygon, bezier, parametric, circle, arc, ellipse, path, edge, bernstein or box"
            ),
        })
    }
}
