//! The roots of a polynomial on a vertical line whose abscissa is known only to any precision.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashu_ratio::RBig;

use super::{Equation, System};
use crate::math::algebra::{Poly, Y};
use crate::math::bernstein::Segment;
use crate::math::number::{Ball, Dyadic, Enclosure, Taylor, bit_length, horner, refine_until};
use crate::math::real::{Algebraic, Real, cached, guess_rational};

/// A range that holds one root, a simple one, with the sign before it. The ends are not roots.
#[derive(Clone)]
pub(super) struct Bracket {
    pub(super) ends: [Dyadic; 2],
    left: Ordering,
    /// The bits that the next Newton step is trusted to gain.
    gain: isize,
}

/// The Bernstein form of a polynomial on a range, if the balls are narrow enough to fill an `f64`.
pub(super) fn form_on(coefficients: &[Ball], [low, high]: &[Dyadic; 2]) -> Option<Segment> {
    // The radii set the precision, if there are any.
    let is_exact = coefficients.iter().all(Ball::is_exact);
    let taylor = Taylor::new(coefficients, low, &(high - low), if is_exact { 8192 } else { 1 << 28 })?;
    let is_full = taylor.terms.iter().any(|term| bit_length(term) > taylor.noise + 44);
    is_full.then(|| Segment::from_taylor(taylor, coefficients.len() - 1, 2))?
}

impl Bracket {
    pub(super) fn new(ends: [Dyadic; 2], left: Ordering) -> Self {
        Self { ends, left, gain: 4 }
    }

    /// Cuts at both ends of a guessed range, which makes Newton's method quick from its first step if the guess is right.
    pub(super) fn try_within(&mut self, coefficients: &[Ball], guess: [Dyadic; 2]) {
        let known = self.known_bits();
        let _ = guess.map(|end| self.cut(coefficients, end));
        self.gain = self.gain.max(self.known_bits() - known - 6);
    }

    pub(super) fn ball(&self) -> Ball {
        Ball::spanning(&self.ends[0], &self.ends[1])
    }

    fn known_bits(&self) -> isize {
        -(&self.ends[1] - &self.ends[0]).magnitude()
    }

    /// Moves an end to `at`, if that is inside and the sign there is known.
    fn cut(&mut self, coefficients: &[Ball], at: Dyadic) -> Option<()> {
        if self.ends[0] < at && at < self.ends[1] {
            let end = usize::from(horner(coefficients, &Ball::from_dyadic(&at)).sign()? != self.left);
            self.ends[end] = at;
        }
        Some(())
    }

    /// Narrows to less than 2^-`bits` by Newton's method, checked by signs. `None` if the balls are too wide for that.
    pub(super) fn narrow(&mut self, coefficients: &[Ball], bits: isize) -> Option<()> {
        while self.known_bits() < bits {
            let (known, middle) = (self.known_bits(), Dyadic::between(&self.ends[0], &self.ends[1]));
            let wanted = (known + self.gain).min(bits);
            let here = Ball::from_dyadic(&(&self.ends[0] + &self.ends[1]).scaled(-1));
            if let Some(step) = horner(coefficients, &here).over(&here.value_of(coefficients, true)) {
                let guess = here.minus(&step).middle().floor(wanted + 3);
                // The root itself may be one of these places, so a sign that is unknown is passed over.
                let _ = [-3, 3].map(|offset| self.cut(coefficients, &guess + &Dyadic::new(offset, -wanted - 3)));
            }
            if self.known_bits() >= wanted {
                self.gain += (wanted - known).min(self.gain);
            } else {
                self.gain = ((wanted - known) / 2).max(4);
                let beside = &middle + &Dyadic::new(1, -known - 4);
                self.cut(coefficients, middle).or_else(|| self.cut(coefficients, beside))?;
            }
        }
        Some(())
    }
}

/// The root of `polynomial` in a bracket on the vertical line at `x`.
pub(super) struct Height {
    polynomial: Arc<Equation>,
    x: Real,
    bracket: Mutex<Bracket>,
    /// The bits that evaluation has been seen to lose.
    loss: Mutex<isize>,
    rational: OnceLock<Option<RBig>>,
}

impl Height {
    pub(super) fn new(polynomial: &Arc<Equation>, x: &Real, bracket: Bracket) -> Self {
        let (polynomial, x) = (polynomial.clone(), x.clone());
        Self { polynomial, x, bracket: Mutex::new(bracket), loss: Mutex::new(32), rational: OnceLock::new() }
    }

    pub(super) fn bracket(&self) -> Bracket {
        self.bracket.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// A ball of radius at most 2^-`bits`.
    pub(super) fn enclose(&self, bits: isize) -> Ball {
        let mut bracket = self.bracket();
        if bracket.known_bits() <= bits {
            let first = *self.loss.lock().unwrap_or_else(PoisonError::into_inner);
            let mut attempt =
                |loss: isize| bracket.narrow(&self.polynomial.fibre(&self.x.enclose(bits.max(0) + loss)), bits + 1);
            let loss = refine_until(first, |loss| attempt(loss).map(|()| loss));
            *self.loss.lock().unwrap_or_else(PoisonError::into_inner) = loss;
            *self.bracket.lock().unwrap_or_else(PoisonError::into_inner) = bracket.clone();
        }
        Ball::around(&(&bracket.ends[0] + &bracket.ends[1]).scaled(-1), bits + 1)
    }

    /// The number, which must be the coordinate `axis` of an isolated zero of the system.
    pub(super) fn into_real(self, system: &Arc<System>, axis: usize) -> Real {
        Real::algebraic(self.bracket().ball().bounds(), Coordinate { height: self, system: system.clone(), axis })
    }
}

struct Coordinate {
    height: Height,
    system: Arc<System>,
    axis: usize,
}

impl Algebraic for Coordinate {
    fn enclose(&self, bits: isize) -> Ball {
        self.height.enclose(bits)
    }

    fn polynomial(&self) -> Arc<Poly> {
        self.system.eliminant(self.axis).factor_of(|bits| self.enclose(bits))
    }

    fn rational(&self) -> Option<RBig> {
        cached(&self.height.rational, || guess_rational(&self.enclose(96)).filter(|guess| self.equals(guess))).clone()
    }

    fn equals(&self, number: &RBig) -> bool {
        let (Height { polynomial, x, .. }, [low, high]) = (&self.height, self.height.bracket().ends);
        (low.to_rational()..high.to_rational()).contains(number)
            && x.sign_of(&polynomial.polynomial().restrict(Y, number)).is_eq()
    }
}
