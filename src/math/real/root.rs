//! A root of a polynomial in an isolating bracket, and its refinement.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashu_base::DivRemEuclid;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Algebraic, Real, cached};
use crate::control::checkpoint;
use crate::math::algebra::Poly;
use crate::math::number::{
    Approx, Ball, Dyadic, Enclosure, Interval, bit_length, horner, narrow, refine_until, sign_change,
};

/// The first convergent of the middle that is about in the ball, if it is much simpler than chance would make it. It is only
/// a guess.
pub(crate) fn guess_rational(ball: &Ball) -> Option<RBig> {
    if ball.sign().is_none() {
        return Some(RBig::ZERO);
    }
    let bits = ball.precision().min(ball.middle().exponent.abs() + 64).max(0);
    let (mut top, mut bottom) = (ball.middle().floor(bits).mantissa, IBig::ONE << bits as usize);
    let [mut last, mut next] = [[0, 1], [1, 0]].map(|fraction| fraction.map(IBig::from));
    while 2 * bit_length(&next[1]) + 12 < bits {
        // The remainder over the denominator is the distance from the middle, in units of its last place.
        if bottom <= &next[1] << 1 {
            let [numerator, denominator] = next;
            return Some(RBig::from_parts_signed(numerator, denominator));
        }
        let (digit, rest) = top.div_rem_euclid(&bottom);
        (top, bottom) = (bottom, rest.into());
        last.iter_mut().zip(&next).for_each(|(last, next)| *last += &digit * next);
        std::mem::swap(&mut last, &mut next);
    }
    None
}

struct Root {
    polynomial: Arc<Poly>,
    /// The sign between the low end of the bracket and the root.
    left: Ordering,
    bracket: Mutex<Bracket>,
    rational: OnceLock<Option<RBig>>,
}

#[derive(Clone)]
struct Bracket {
    low: Dyadic,
    high: Dyadic,
    /// The bits that the next Newton step is trusted to gain.
    gain: isize,
    /// The bits that evaluation has been seen to lose.
    loss: isize,
}

impl Real {
    /// The only root strictly between `low` and `high`. It is simple, and the sign before it is `left`.
    pub(crate) fn root(polynomial: &Arc<Poly>, ends: [&RBig; 2], left: Ordering) -> Self {
        Self::root_near(polynomial, ends, left, || None)
    }

    /// As [`root`](Self::root), with a guess at a tight bracket for the case that `f64` cannot evaluate the polynomial.
    pub(super) fn root_near(
        polynomial: &Arc<Poly>,
        [low, high]: [&RBig; 2],
        left: Ordering,
        guess: impl FnOnce() -> Option<[RBig; 2]>,
    ) -> Self {
        if let [constant, slope] = polynomial.coefficients() {
            return RBig::from_parts_signed(-constant, slope.clone()).into();
        }
        let bracket =
            narrowed(polynomial, [low, high], left).or_else(|| around(polynomial, guess()?, [low, high], left));
        let bracket = bracket.unwrap_or_else(|| {
            refine_until(4 - Dyadic::below(&(high - low), 0).0.magnitude().max(0), |bits| {
                let (inner, outer) = (Dyadic::below(low, bits).0, Dyadic::below(&-high, bits).0);
                let ends = [&inner + &Dyadic::new(1, -bits), -&(&outer + &Dyadic::new(1, -bits))];
                let signs = ends.each_ref().map(|end| polynomial.sign_at(&end.to_rational()));
                (ends[0] < ends[1] && signs == [left, left.reverse()]).then_some(ends)
            })
        });
        let [low, high] = bracket;
        let bounds = Ball::from_dyadic(&low).bounds().hull(Ball::from_dyadic(&high).bounds());
        let bracket = Mutex::new(Bracket { low, high, gain: 24, loss: first_loss(polynomial) });
        Self::algebraic(bounds, Root { polynomial: polynomial.clone(), left, bracket, rational: OnceLock::new() })
    }
}

/// The bracket as `f64` can narrow it, if it can prove the signs near its ends.
fn narrowed(polynomial: &Poly, ends: [&RBig; 2], left: Ordering) -> Option<[Dyadic; 2]> {
    let largest = polynomial.coefficients().iter().map(bit_length).max()?;
    let coefficients: Vec<Approx> =
        polynomial.coefficients().iter().map(|c| Approx::from_scaled(c, -largest)).collect();
    let value = |x: f64| horner(&coefficients, &Approx::exact(x));
    let (low, high) = (Approx::from_rational(ends[0]).high(), Approx::from_rational(ends[1]).low());
    let bracket = (low < high).then(|| Interval::new(low, high))?;
    let holds = || value(low).sign() == Some(left) && value(high).sign() == Some(left.reverse());
    let bracket =
        sign_change(&coefficients, bracket, left).or_else(|| holds().then(|| narrow(bracket, left, value)))?;
    Some([Dyadic::from_f64(bracket.low())?, Dyadic::from_f64(bracket.high())?])
}

/// The bits that evaluation is at first expected to lose.
fn first_loss(polynomial: &Poly) -> isize {
    32 + polynomial.degree() as isize
}

/// The sign at `x`. `loss` is the bits that evaluation is expected to lose, and grows if that is too few.
fn sign_at(polynomial: &Poly, x: &Dyadic, loss: &mut isize) -> Ordering {
    let sign = (0..4).find_map(|_| {
        let sign = polynomial.enclose(&Ball::around(x, *loss - x.exponent)).sign();
        *loss *= if sign.is_none() { 2 } else { 1 };
        sign
    });
    sign.unwrap_or_else(|| polynomial.sign_at(&x.to_rational()))
}

/// A short bracket around the guessed one, if it is inside `ends` and the signs confirm it.
fn around(polynomial: &Poly, [a, b]: [RBig; 2], ends: [&RBig; 2], left: Ordering) -> Option<[Dyadic; 2]> {
    let width = Some(&b - &a).filter(|width| *width > RBig::ZERO)?;
    let bits = 3 + bit_length(width.denominator().as_ibig()) - bit_length(width.numerator());
    let bracket = [Dyadic::below(&a, bits).0, -&Dyadic::below(&-b, bits).0];
    let (is_inside, mut loss) =
        (*ends[0] < bracket[0].to_rational() && bracket[1].to_rational() < *ends[1], first_loss(polynomial));
    let mut holds = |end: &Dyadic, sign: Ordering| sign_at(polynomial, end, &mut loss) == sign;
    (is_inside && holds(&bracket[0], left) && holds(&bracket[1], left.reverse())).then_some(bracket)
}

impl Root {
    /// Moves an end to `x`, which is inside the bracket; both, if it is the root.
    fn cut(&self, bracket: &mut Bracket, x: Dyadic) {
        match sign_at(&self.polynomial, &x, &mut bracket.loss) {
            Ordering::Equal => (bracket.low, bracket.high) = (x.clone(), x),
            sign if sign == self.left => bracket.low = x,
            _ => bracket.high = x,
        }
    }

    /// Newton's method from the middle, each step trusted with twice the gain of the last, until `bits` are reached.
    fn guess(&self, bracket: &Bracket, known: isize, bits: isize) -> Option<Dyadic> {
        let (mut guess, mut reached, mut gain) = ((&bracket.low + &bracket.high).scaled(-1), known, bracket.gain);
        while reached < bits {
            let (wanted, loss) = ((reached + gain).min(bits), bracket.loss);
            let value = self.polynomial.enclose(&Ball::around(&guess, wanted + loss));
            let slope =
                self.polynomial.enclose_slope(&Ball::around(&guess.floor(reached + 8), gain + loss + known.max(0)));
            let step = value.over(&slope)?;
            guess = (&guess - step.middle()).floor(wanted + 3);
            if step.middle().magnitude() > 2 - reached || guess <= bracket.low || guess >= bracket.high {
                return Some(guess);
            }
            (reached, gain) = (wanted, 2 * gain);
        }
        Some(guess)
    }

    /// Tries to gain bits by Newton's method, checks the result by signs, and bisects if that fails.
    fn step(&self, bracket: &mut Bracket, wanted: isize) {
        let known = -(&bracket.high - &bracket.low).magnitude();
        let bits = if bracket.gain < 24 { known + bracket.gain } else { known + 63 * bracket.gain }.min(wanted + 2);
        if let Some(guess) = self.guess(bracket, known, bits) {
            for offset in [-3, 3] {
                let x = &guess + &Dyadic::new(offset, -bits - 3);
                if bracket.low < x && x < bracket.high {
                    self.cut(bracket, x);
                }
            }
        }
        if -(&bracket.high - &bracket.low).magnitude() >= bits {
            bracket.gain = (bracket.gain + (bits - known)).max(4);
        } else {
            bracket.gain = (bracket.gain / 2).max(4);
            self.cut(bracket, Dyadic::between(&bracket.low, &bracket.high));
        }
    }
}

impl Algebraic for Root {
    fn enclose(&self, bits: isize) -> Ball {
        let lock = || self.bracket.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bracket = lock().clone();
        let is_wide = |bracket: &Bracket| (&bracket.high - &bracket.low).magnitude() > -bits - 1;
        if is_wide(&bracket) {
            while is_wide(&bracket) {
                checkpoint();
                self.step(&mut bracket, bits);
            }
            *lock() = bracket.clone();
        }
        Ball::around(&(&bracket.low + &bracket.high).scaled(-1), bits + 1)
    }

    fn polynomial(&self) -> Arc<Poly> {
        self.polynomial.clone()
    }

    fn rational(&self) -> Option<RBig> {
        cached(&self.rational, || guess_rational(&self.enclose(96)).filter(|guess| self.equals(guess))).clone()
    }

    fn equals(&self, number: &RBig) -> bool {
        let bracket = self.bracket.lock().unwrap_or_else(PoisonError::into_inner).clone();
        (bracket.low.to_rational()..=bracket.high.to_rational()).contains(number)
            && self.polynomial.sign_at(number).is_eq()
    }
}
