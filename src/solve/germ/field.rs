//! Exact arithmetic in a tower of real algebraic extensions of the rationals.
//!
//! Nothing is factored. A generator's modulus is only square-free, and it is replaced by a factor whenever a zero test
//! or an inversion finds one (Della Dora, Dicrescenzo and Duval's dynamic evaluation).

use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use dashu_ratio::RBig;

use crate::control::checkpoint;
use crate::math::number::{Ball, Enclosure, horner, precisions, refine_until};
use crate::math::real::Real;

/// A real algebraic number. The generators of numbers that are combined must form one tower.
#[derive(Clone)]
pub(super) enum Number {
    Rational(RBig),
    /// A polynomial in the generator, whose coefficients are from lower in the tower.
    Over(Rc<Generator>, Vec<Number>),
}

pub(super) struct Generator {
    depth: usize,
    /// Monic and square-free, with the generator as a root.
    modulus: RefCell<Vec<Number>>,
    enclose: Box<dyn Fn(isize) -> Ball>,
}

impl Number {
    pub(super) const ZERO: Self = Self::Rational(RBig::ZERO);
    pub(super) const ONE: Self = Self::Rational(RBig::ONE);

    /// The root of a square-free polynomial that `enclose` closes in on, as storey `depth` of the tower.
    pub(super) fn root(polynomial: &[Self], depth: usize, enclose: impl Fn(isize) -> Ball + 'static) -> Self {
        let modulus = RefCell::new(monic(polynomial.to_vec()));
        Self::reduced(&Rc::new(Generator { depth, modulus, enclose: Box::new(enclose) }), vec![Self::ZERO, Self::ONE])
    }

    /// The number as the first storey of a tower.
    pub(super) fn from_real(number: &Real) -> Self {
        number.rational().map(Self::Rational).unwrap_or_else(|| {
            let modulus: Vec<Self> = number.polynomial().coefficients().iter().cloned().map(Self::from).collect();
            let number = number.clone();
            Self::root(&modulus, 1, move |bits| number.enclose(bits))
        })
    }

    fn depth(&self) -> usize {
        if let Self::Over(generator, _) = self { generator.depth } else { 0 }
    }

    fn reduced(generator: &Rc<Generator>, coefficients: Vec<Self>) -> Self {
        let (_, mut rest) = divide(coefficients, &generator.modulus.borrow());
        while rest.last().is_some_and(Self::is_plainly_zero) {
            rest.pop();
        }
        if rest.len() > 1 { Self::Over(generator.clone(), rest) } else { rest.pop().unwrap_or(Self::ZERO) }
    }

    /// `false` proves nothing.
    pub(super) fn is_plainly_zero(&self) -> bool {
        matches!(self, Self::Rational(number) if number.is_zero())
    }

    /// A ball that holds the number, and shrinks to it as `bits` grows.
    pub(super) fn enclose(&self, bits: isize) -> Ball {
        match self {
            Self::Rational(number) => Ball::from_rational(number, bits),
            Self::Over(generator, coefficients) => generator.value(coefficients, bits),
        }
    }

    /// The exact sign.
    pub(super) fn sign(&self) -> Ordering {
        match self {
            Self::Rational(number) => number.cmp(&RBig::ZERO),
            Self::Over(generator, coefficients) => {
                let sign = |bits| self.enclose(bits).sign();
                precisions(64).take(2).find_map(sign).unwrap_or_else(|| match generator.is_root_of(coefficients) {
                    true => Ordering::Equal,
                    false => refine_until(256, sign),
                })
            }
        }
    }

    /// The number must not be zero.
    pub(super) fn inverse(&self) -> Self {
        let (generator, coefficients) = match self {
            Self::Rational(number) => return Self::Rational(RBig::ONE / number),
            Self::Over(generator, coefficients) => (generator, coefficients),
        };
        // Each remainder is its cofactor times this number, modulo the modulus.
        let mut older = (generator.modulus.borrow().clone(), Vec::new());
        let mut newer = (coefficients.clone(), vec![Self::ONE]);
        while let Some(top) = newer.0.iter().rposition(|c| c.sign().is_ne()) {
            let scale = [newer.0[top].inverse()];
            let mut divisor = product(&newer.0[..top], &scale);
            divisor.push(Self::ONE);
            let cofactor = product(&newer.1, &scale);
            let (quotient, rest) = divide(older.0, &divisor);
            newer = (rest, sum(&older.1, &product(&product(&quotient, &cofactor), &[-&Self::ONE])));
            older = (divisor, cofactor);
        }
        // The common factor does not vanish at the generator, so it leaves the modulus, and can be divided by.
        if older.0.len() > 1 {
            let (rest, _) = divide(generator.modulus.borrow().clone(), &older.0);
            generator.modulus.replace(rest);
            return Self::reduced(generator, coefficients.clone()).inverse();
        }
        Self::reduced(generator, older.1)
    }

    /// Combines two numbers as polynomials in the higher of their generators.
    fn combine(&self, other: &Self, operation: fn(&[Self], &[Self]) -> Vec<Self>) -> Self {
        let (high, low) = if self.depth() >= other.depth() { (self, other) } else { (other, self) };
        let Self::Over(generator, own) = high else { unreachable!("rationals are combined directly") };
        let theirs = match low {
            Self::Over(_, theirs) if low.depth() == high.depth() => theirs,
            _ => std::slice::from_ref(low),
        };
        Self::reduced(generator, operation(own, theirs))
    }
}

impl Generator {
    fn value(&self, polynomial: &[Number], bits: isize) -> Ball {
        horner(&polynomial.iter().map(|c| c.enclose(bits)).collect::<Vec<_>>(), &(self.enclose)(bits))
    }

    /// The generator is a simple root of its modulus, so it is a root of exactly one of two complementary factors.
    fn is_root_of(&self, polynomial: &[Number]) -> bool {
        let modulus = self.modulus.borrow().clone();
        let common = gcd(modulus.clone(), polynomial.to_vec());
        let factors = [divide(modulus, &common).0, common];
        let clear = refine_until(64, |bits| factors.iter().position(|p| self.value(p, bits).sign().is_some()));
        self.modulus.replace(factors[1 - clear].clone());
        clear == 0
    }
}

impl<T: Into<RBig>> From<T> for Number {
    fn from(number: T) -> Self {
        Self::Rational(number.into())
    }
}

impl Add for &Number {
    type Output = Number;
    fn add(self, other: Self) -> Number {
        match (self, other) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(a + b),
            _ => self.combine(other, sum),
        }
    }
}

impl Mul for &Number {
    type Output = Number;
    fn mul(self, other: Self) -> Number {
        match (self, other) {
            (Number::Rational(a), Number::Rational(b)) => Number::Rational(a * b),
            _ => self.combine(other, product),
        }
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        match self {
            Number::Rational(number) => Number::Rational(-number),
            Number::Over(generator, own) => Number::Over(generator.clone(), own.iter().map(Neg::neg).collect()),
        }
    }
}

impl Sub for &Number {
    type Output = Number;
    fn sub(self, other: Self) -> Number {
        self + &-other
    }
}

// A number is a polynomial over the storey below, so numbers and these polynomials are defined by each other.

pub(super) fn sum(a: &[Number], b: &[Number]) -> Vec<Number> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    long.iter().enumerate().map(|(k, c)| short.get(k).map_or_else(|| c.clone(), |other| c + other)).collect()
}

pub(super) fn product(a: &[Number], b: &[Number]) -> Vec<Number> {
    let mut terms = vec![Number::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (i, c) in a.iter().enumerate().filter(|(_, c)| !c.is_plainly_zero()) {
        checkpoint();
        for (term, other) in terms[i..].iter_mut().zip(b) {
            *term = &*term + &(c * other);
        }
    }
    terms
}

/// The quotient and the remainder. The divisor is monic.
pub(super) fn divide(mut dividend: Vec<Number>, divisor: &[Number]) -> (Vec<Number>, Vec<Number>) {
    let degree = divisor.len() - 1;
    for top in (degree..dividend.len()).rev() {
        let (lower, factor) = dividend.split_at_mut(top);
        if !factor[0].is_plainly_zero() {
            checkpoint();
            for (term, c) in lower[top - degree..].iter_mut().zip(divisor) {
                *term = &*term - &(c * &factor[0]);
            }
        }
    }
    (dividend.split_off(degree.min(dividend.len())), dividend)
}

/// Without the leading coefficients that are zero.
pub(super) fn trimmed(mut polynomial: Vec<Number>) -> Vec<Number> {
    checkpoint();
    polynomial.truncate(polynomial.iter().rposition(|c| c.sign().is_ne()).map_or(0, |top| top + 1));
    polynomial
}

/// The multiple that leads with one; empty for zero.
pub(super) fn monic(polynomial: Vec<Number>) -> Vec<Number> {
    let mut polynomial = trimmed(polynomial);
    let Some(leading) = polynomial.pop() else { return polynomial };
    let scale = if polynomial.is_empty() { Number::ONE } else { leading.inverse() };
    polynomial.iter().map(|c| c * &scale).chain([Number::ONE]).collect()
}

/// The monic gcd.
pub(super) fn gcd(mut a: Vec<Number>, b: Vec<Number>) -> Vec<Number> {
    let mut b = monic(b);
    while !b.is_empty() {
        let (_, rest) = divide(a, &b);
        (a, b) = (b, monic(rest));
    }
    monic(a)
}
