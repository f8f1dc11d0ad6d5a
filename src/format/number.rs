//! Decimal numbers, read exactly.

use dashu_base::Sign;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::cursor::Cursor;
use crate::curve::Decimal;
use crate::curve::limits::{Budget, DIGITS, too_many_digits};
use crate::error::{Error, Result};

/// Any so many digits fit a `u64`.
const MACHINE_DIGITS: usize = 19;

/// Also the dashes that word processors and web pages put for it.
pub(super) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '\u{2010}'..='\u{2014}' | '－')
}

impl<'a> Cursor<'a> {
    /// Whether a number without a sign starts here.
    pub(super) fn at_digits(&self) -> bool {
        matches!(self.rest.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
    }

    /// Reads a number with an optional sign, if one is next.
    // Inlining this and its callers saves copying the number through each `Result`, which costs as much as reading it.
    #[inline(always)]
    pub(super) fn try_number(&mut self) -> Result<Option<RBig>> {
        self.peek();
        let mark = self.mark();
        let Some(written) = self.written_number() else { return Ok(None) };
        self.source.at(mark, written.exact(self.source.budget)).map(Some)
    }

    /// Reads a number if one is next and is short; otherwise the cursor is of no further use.
    #[inline(always)]
    pub(super) fn try_decimal(&mut self) -> Option<Decimal> {
        self.peek();
        self.written_number()?.short()
    }

    #[inline(always)]
    fn written_number(&mut self) -> Option<Written<'a>> {
        let mut ahead = *self;
        let sign = ahead.sign();
        if !ahead.at_digits() {
            return None;
        }
        let mut mantissa = 0;
        let whole = ahead.digit_run(&mut mantissa);
        let mut fraction = "";
        if let Some(rest) = ahead.rest.strip_prefix('.') {
            ahead.rest = rest;
            fraction = ahead.digit_run(&mut mantissa);
        }
        let exponent = ahead.exponent() - fraction.len() as isize;
        self.rest = ahead.rest;
        self.source.budget.earn(whole.len() + fraction.len() + 4);
        Some(Written { sign, digits: [whole, fraction], mantissa, exponent })
    }

    #[inline(always)]
    pub(super) fn number(&mut self) -> Result<RBig> {
        self.try_number()?.ok_or_else(|| self.expected("a number"))
    }

    /// Reads a number of a list in which commas are optional.
    #[inline(always)]
    pub(super) fn listed_number(&mut self) -> Result<RBig> {
        let number = self.number()?;
        self.eat(',');
        Ok(number)
    }

    pub(super) fn quotient(&self, above: RBig, below: &RBig) -> Result<RBig> {
        if below.is_zero() {
            return Err(Error::input("division by zero"));
        }
        let quotient = above / below;
        self.source.budget.admit(&quotient).map(|()| quotient)
    }

    #[inline]
    fn sign(&mut self) -> Sign {
        let Some(sign) = self.rest.chars().next().filter(|&c| c == '+' || is_minus(c)) else { return Sign::Positive };
        self.advance(sign.len_utf8());
        Sign::from(sign != '+')
    }

    /// Reads digits, and appends them to a value that is right only while they are few.
    #[inline]
    fn digit_run(&mut self, value: &mut u64) -> &'a str {
        let mut length = 0;
        for digit in self.rest.bytes().take_while(u8::is_ascii_digit) {
            *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            length += 1;
        }
        let (run, rest) = self.rest.split_at(length);
        self.rest = rest;
        run
    }

    /// Reads `e-3` or Mathematica's `*^-3`. The `e` of a unit such as `em` is left alone.
    #[inline]
    fn exponent(&mut self) -> isize {
        let mut ahead = *self;
        match self.rest.as_bytes() {
            [b'e' | b'E', ..] => ahead.advance(1),
            [b'*', b'^', ..] => ahead.advance(2),
            _ => return 0,
        }
        let sign = ahead.sign();
        let digits = ahead.digit_run(&mut 0);
        if digits.is_empty() {
            return 0;
        }
        *self = ahead;
        let size = digits.parse().unwrap_or(isize::MAX).min(isize::MAX / 2);
        if sign == Sign::Negative { -size } else { size }
    }
}

/// The digits, joined, times a power of ten.
struct Written<'a> {
    sign: Sign,
    digits: [&'a str; 2],
    /// The value of the digits, if they are few.
    mantissa: u64,
    exponent: isize,
}

impl Written<'_> {
    fn length(&self) -> usize {
        self.digits[0].len() + self.digits[1].len()
    }

    #[inline]
    fn short(&self) -> Option<Decimal> {
        let places = usize::try_from(-self.exponent).ok().filter(|_| self.length() <= MACHINE_DIGITS)?;
        Decimal::new(self.sign, self.mantissa, places)
    }

    #[inline]
    fn exact(&self, budget: &Budget) -> Result<RBig> {
        let size = self.exponent.unsigned_abs();
        if self.length() <= MACHINE_DIGITS && self.exponent <= 0 && size <= MACHINE_DIGITS {
            return Ok(RBig::from_parts_const(self.sign, self.mantissa.into(), 10u64.pow(size as u32).into()));
        } else if self.length() > DIGITS {
            return Err(too_many_digits());
        }
        let mantissa = IBig::from_parts(self.sign, self.digits.concat().parse().expect("these are digits"));
        if mantissa.is_zero() {
            return Ok(RBig::ZERO);
        } else if size > DIGITS + self.length() {
            return Err(too_many_digits());
        }
        let power = UBig::from(10u8).pow(size);
        let number = if self.exponent < 0 { RBig::from_parts(mantissa, power) } else { RBig::from(mantissa * power) };
        budget.admit(&number).map(|()| number)
    }
}
