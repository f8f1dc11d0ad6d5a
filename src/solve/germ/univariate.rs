//! Polynomials over a tower, from the constant up, and their real roots.

use std::cell::RefCell;
use std::cmp::Ordering;

use super::field::{Number, divide, gcd, monic, trimmed};
use crate::control::checkpoint;
use crate::math::number::{Ball, Dyadic, Enclosure};

fn derivative(polynomial: &[Number]) -> Vec<Number> {
    polynomial.iter().enumerate().skip(1).map(|(k, c)| c * &Number::from(k)).collect()
}

/// The monic polynomial with the repeated roots, each once.
pub(super) fn repeated_part(polynomial: &[Number]) -> Vec<Number> {
    let common = gcd(polynomial.to_vec(), derivative(polynomial));
    divide(common.clone(), &gcd(common.clone(), derivative(&common))).0
}

/// Puts `by` + x for x.
pub(super) fn shift(polynomial: &mut [Number], by: &Number) {
    let Some(top) = polynomial.iter().rposition(|c| !c.is_plainly_zero()) else { return };
    for done in 0..if by.is_plainly_zero() { 0 } else { top } {
        checkpoint();
        for k in (done..top).rev() {
            polynomial[k] = &polynomial[k] + &(&polynomial[k + 1] * by);
        }
    }
}

pub(super) fn sign_at(polynomial: &[Number], x: &Dyadic) -> Ordering {
    let x = Number::from(x.to_rational());
    polynomial.iter().rev().fold(Number::ZERO, |value, c| &(&value * &x) + c).sign()
}

/// A range around each real root in increasing order, by Sturm's theorem. No end is a root, and no range has zero
/// inside. The polynomial is trimmed, and zero is not a root.
pub(super) fn isolate(polynomial: &[Number]) -> Vec<[Dyadic; 2]> {
    let mut chain = vec![polynomial.to_vec()];
    let mut next = derivative(polynomial);
    while !next.is_empty() {
        let (_, rest) = divide(chain[chain.len() - 1].clone(), &monic(next.clone()));
        chain.push(std::mem::replace(&mut next, trimmed(rest.iter().map(|c| -c).collect())));
    }
    let changes = |x: &Dyadic| {
        let signs: Vec<_> = chain.iter().map(|p| sign_at(p, x)).filter(|sign| sign.is_ne()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    let largest = monic(polynomial.to_vec()).iter().map(|c| c.enclose(64).upper_magnitude()).fold(0, isize::max);
    let marks = [-1, 0, 1].map(|side| Dyadic::new(side, largest + 1)).map(|x| (changes(&x), x));
    let mut pending = vec![[marks[1].clone(), marks[2].clone()], [marks[0].clone(), marks[1].clone()]];
    let mut ranges = Vec::new();
    while let Some([low, high]) = pending.pop() {
        checkpoint();
        match low.0 - high.0 {
            0 => {}
            1 => ranges.push([low.1, high.1]),
            _ => {
                let mut middle = (&low.1 + &high.1).scaled(-1);
                while sign_at(polynomial, &middle).is_eq() {
                    middle = (&low.1 + &middle).scaled(-1);
                }
                let middle = (changes(&middle), middle);
                pending.extend([[middle.clone(), high], [low, middle]]);
            }
        }
    }
    ranges
}

/// Enclosures, by bisection, of the one root in the range. The polynomial changes its sign there.
pub(super) fn bisector(polynomial: Vec<Number>, range: [Dyadic; 2]) -> impl Fn(isize) -> Ball {
    let (left, range) = (sign_at(&polynomial, &range[0]), RefCell::new(range));
    move |bits| {
        let [low, high] = &mut *range.borrow_mut();
        while low < high && (&*high - low).magnitude() > -bits - 1 {
            checkpoint();
            let middle = (&*low + high).scaled(-1);
            match sign_at(&polynomial, &middle) {
                Ordering::Equal => (*low, *high) = (middle.clone(), middle),
                sign if sign == left => *low = middle,
                _ => *high = middle,
            }
        }
        Ball::around(&(&*low + high).scaled(-1), bits + 1)
    }
}
