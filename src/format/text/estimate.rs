//! Bounds on a polynomial before it is expanded, so that one that is too large costs nothing.

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::expand::lcm;
use super::expression::{Expression, Node, Operands, Powers, add_powers, degree};
use crate::curve::limits::{BITS, IMPLICIT_DEGREE, check_degree, too_many_digits, words};
use crate::error::{Error, Result};
use crate::format::cursor::Source;

/// What expanding takes.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// Of roughly a nanosecond each.
    steps: f64,
    bytes: f64,
}

impl Cost {
    /// Adds the cost of one more line of a text of this length.
    pub(super) fn add(&mut self, line: Self, length: usize) -> Result<()> {
        self.steps += line.steps;
        self.bytes += line.bytes;
        if self.steps <= 2e10 + 1000.0 * length as f64 && self.bytes <= 256e6 + 64.0 * length as f64 {
            return Ok(());
        }
        Err(Error::limit("the expansion would be too large; give factors as separate curves, or use shorter numbers"))
    }

    /// Checks a polynomial against the limits, adds its cost, and says whether it is written with z.
    pub(super) fn include(&mut self, polynomial: &Expression, source: Source) -> Result<bool> {
        let size = polynomial.evaluate(Size::of_term, |node, operands| self.measure(node, operands, source))?;
        // The result is stored in dense rows.
        let [x, y, _] = size.powers.map(|power| f64::from(power) + 1.0);
        self.bytes += size.bytes() + 24.0 * (y + x * y.min(size.terms));
        Ok(size.powers[2] > 0)
    }

    fn measure(&mut self, expression: &Expression, mut operands: Operands<Size>, source: Source) -> Result<Size> {
        let size = match expression.node {
            Node::Sum(_) => self.measure_sum(operands, source),
            Node::Product(_) => (&mut operands).try_fold(Size::of_term([0; 3], &RBig::ONE), |size, (mark, factor)| {
                source.at(mark, self.multiply(&size, &factor, f64::INFINITY, source))
            }),
            Node::Power(_, exponent) => {
                let (_, base) = operands.next().expect("a power has a base");
                (2..=exponent).try_fold(base.clone(), |size, n| {
                    // There are no more terms than multisets of n terms of the base.
                    let multisets = size.terms * (n as f64 + base.terms - 1.0) / n as f64;
                    self.multiply(&size, &base, multisets, source)
                })
            }
            _ => Err(Error::input("a space curve cannot divide by a variable; multiply both sides by the divisor")),
        };
        source.at(expression.mark, size.and_then(Size::checked))
    }

    fn measure_sum(&mut self, terms: Operands<Size>, source: Source) -> Result<Size> {
        let mut sum = Size { terms: 0.0, magnitude: f64::MIN, ..Size::of_term([0; 3], &RBig::ONE) };
        let mut longest_denominator = 0;
        for (mark, size) in terms {
            sum.powers = [0, 1, 2].map(|axis| sum.powers[axis].max(size.powers[axis]));
            sum.degree = sum.degree.max(size.degree);
            sum.terms += size.terms;
            sum.magnitude = sum.magnitude.max(size.magnitude);
            if !size.denominator.is_one() {
                longest_denominator = longest_denominator.max(size.denominator.bit_len());
                sum.denominator = source.at(mark, admitted(lcm(&sum.denominator, &size.denominator), source))?;
            }
        }
        sum.magnitude += f64::from((sum.terms as u64).max(1).ilog2() + 1);
        self.steps += sum.terms * (100.0 + sum.words() * words(longest_denominator));
        self.bytes += sum.bytes();
        Ok(sum)
    }

    fn multiply(&mut self, a: &Size, b: &Size, most_terms: f64, source: Source) -> Result<Size> {
        let (long, short) = (a.words().max(b.words()), a.words().min(b.words()));
        self.steps += a.terms * b.terms * (100.0 + long * short.min(6.0 * short.sqrt()));
        let product = Size {
            powers: add_powers(a.powers, b.powers),
            degree: a.degree + b.degree,
            terms: most_terms.min(a.terms * b.terms),
            magnitude: a.magnitude + b.magnitude,
            denominator: admitted(&a.denominator * &b.denominator, source)?,
        };
        product.checked()
    }
}

fn admitted(denominator: UBig, source: Source) -> Result<UBig> {
    let number = RBig::from(denominator);
    source.budget.admit(&number)?;
    Ok(number.into_parts().0.into_parts().1)
}

/// Upper bounds that hold if nothing cancels.
#[derive(Clone)]
struct Size {
    powers: Powers,
    degree: usize,
    terms: f64,
    /// The binary logarithm of the sum of the coefficients' sizes.
    magnitude: f64,
    /// A common denominator of the coefficients.
    denominator: UBig,
}

impl Size {
    /// How far `magnitude` can overshoot. The digits are checked exactly after expanding.
    const SLACK_BITS: usize = 4096;

    fn of_term(powers: Powers, value: &RBig) -> Self {
        let magnitude = value.numerator().bit_len() as f64 - value.denominator().bit_len() as f64 + 1.0;
        Self { powers, degree: degree(powers), terms: 1.0, magnitude, denominator: value.denominator().clone() }
    }

    fn bits(&self) -> usize {
        (self.magnitude + self.denominator.bit_len() as f64) as usize
    }

    fn words(&self) -> f64 {
        words(self.bits())
    }

    fn bytes(&self) -> f64 {
        self.terms * (48.0 + 8.0 * self.words())
    }

    /// Checks the limits, and caps the terms at the number of monomials that there are.
    fn checked(mut self) -> Result<Self> {
        check_degree(self.degree, IMPLICIT_DEGREE)?;
        if self.bits() > BITS + Self::SLACK_BITS {
            return Err(too_many_digits());
        } else if self.terms > 1.0 {
            let variables = self.powers.iter().filter(|&&power| power > 0).count();
            let simplex: f64 = (1..=variables).map(|k| (self.degree + k) as f64 / k as f64).product();
            let block: f64 = self.powers.iter().map(|&power| f64::from(power) + 1.0).product();
            self.terms = self.terms.min(simplex).min(block);
        }
        Ok(self)
    }
}
