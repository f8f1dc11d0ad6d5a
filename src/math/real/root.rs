//! A root of a polynomial in an isolating bracket, and its refinement.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashu_base::BitTest;
use dashu_ratio::RBig;

use super::{Algebraic, Real, cached};
use crate::control::checkpoint;
use crate::math::algebra::Poly;
use crate::math::number::{
    Approx, Ball, Dyadic, Enclosure, Interval, bit_length, horner, narrow, refine_until, sign_change,
};

/// The coefficients as exact balls.
pub(crate) fn balls(polynomial: &Poly) -> Vec<Ball> {
    polynomial.coefficients().iter().map(Ball::from_integer).collect()
}

/// The simplest rational in the ball, if it is much simpler than chance would make it. It is only a guess.
pub(crate) fn guess_rational(ball: &Ball) -> Option<RBig> {
    if ball.sign().is_none() {
        return Some(RBig::ZERO);
    }
    let guess = RBig::simplest_in(ball.low().to_rational(), ball.high().to_rational());
    (2 * guess.denominator().bit_len() as isize + 12 < ball.precision()).then_some(guess)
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
    pub(crate) fn root(polynomial: &Arc<Poly>, [low, high]: [&RBig; 2], left: Ordering) -> Self {
        if let [constant, slope] = polynomial.coefficients() {
            return RBig::from_parts_signed(-constant, slope.clone()).into();
        }
        let bracket = narrowed(polynomial, [low, high], left).unwrap_or_else(|| {
            refine_until(4 - Dyadic::below(&(high - low), 0).0.magnitude().max(0), |bits| {
                let (inner, outer) = (Dyadic::below(low, bits).0, Dyadic::below(&-high, bits).0);
                let ends = [&inner + &Dyadic::new(1, -bits), -&(&outer + &Dyadic::new(1, -bits))];
                let signs = ends.each_ref().map(|end| polynomial.sign_at(&end.to_rational()));
                (ends[0] < ends[1] && signs == [left, left.reverse()]).then_some(ends)
            })
        });
        let [low, high] = bracket;
        let bounds = Ball::from_dyadic(&low).bounds().hull(Ball::from_dyadic(&high).bounds());
        let bracket = Mutex::new(Bracket { low, high, gain: 24, loss: 32 });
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

impl Root {
    /// Moves an end to `x`, which is inside the bracket; both, if it is the root.
    fn cut(&self, coefficients: &[Ball], bracket: &mut Bracket, x: Dyadic) {
        let sign = (0..4).find_map(|_| {
            let sign = horner(coefficients, &Ball::around(&x, bracket.loss - x.exponent)).sign();
            bracket.loss *= if sign.is_none() { 2 } else { 1 };
            sign
        });
        match sign.unwrap_or_else(|| self.polynomial.sign_at(&x.to_rational())) {
            Ordering::Equal => (bracket.low, bracket.high) = (x.clone(), x),
            sign if sign == self.left => bracket.low = x,
            _ => bracket.high = x,
        }
    }

    /// Tries to gain bits by Newton's method, checks the result by signs, and bisects if that fails.
    fn step(&self, [value, slope]: &[Vec<Ball>; 2], bracket: &mut Bracket, wanted: isize) {
        let known = -(&bracket.high - &bracket.low).magnitude();
        let bits = (known + bracket.gain).min(wanted + 2);
        let middle = Ball::around(&(&bracket.low + &bracket.high).scaled(-1), bits + bracket.loss);
        if let Some(step) = horner(value, &middle).over(&horner(slope, &middle)) {
            let guess = middle.minus(&step).middle().floor(bits + 3);
            for offset in [-3, 3] {
                let x = &guess + &Dyadic::new(offset, -bits - 3);
                if bracket.low < x && x < bracket.high {
                    self.cut(value, bracket, x);
                }
            }
        }
        if -(&bracket.high - &bracket.low).magnitude() >= bits {
            bracket.gain = (bracket.gain + (bits - known)).max(4);
        } else {
            bracket.gain = (bracket.gain / 2).max(4);
            self.cut(value, bracket, Dyadic::between(&bracket.low, &bracket.high));
        }
    }
}

impl Algebraic for Root {
    fn enclose(&self, bits: isize) -> Ball {
        let lock = || self.bracket.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bracket = lock().clone();
        let is_wide = |bracket: &Bracket| (&bracket.high - &bracket.low).magnitude() > -bits - 1;
        if is_wide(&bracket) {
            let polynomials = [balls(&self.polynomial), balls(&self.polynomial.derivative())];
            while is_wide(&bracket) {
                checkpoint();
                self.step(&polynomials, &mut bracket, bits);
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
