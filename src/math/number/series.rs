//! Values and Taylor coefficients of a polynomial in fixed point, which is several times quicker than on balls.
//!
//! With R a bound for |x|, the sums that belong to xⁱ have a unit of 2ᵘ/Rⁱ. Later steps multiply an error in them by at
//! most Rⁱ, so each cut costs the result at most 2ᵘ.

use dashu_int::IBig;

use super::fixed::{Aligned, Fixed};
use super::majorant::{Majorant, Reach};
use super::{Ball, Dyadic, Enclosure, bit_length};
use crate::control::checkpoint;

/// An integer or a ball.
pub(crate) trait Coefficient {
    /// The mantissa and the exponent of the middle, and the radius in its units.
    fn parts(&self) -> (&IBig, isize, u64);

    fn ball(&self) -> Ball {
        let (mantissa, exponent, radius) = self.parts();
        Ball { middle: Dyadic::new(mantissa.clone(), exponent), radius }
    }
}

impl Coefficient for IBig {
    fn parts(&self) -> (&IBig, isize, u64) {
        (self, 0, 0)
    }
}

impl Coefficient for Ball {
    fn parts(&self) -> (&IBig, isize, u64) {
        (&self.middle.mantissa, self.middle.exponent, self.radius)
    }
}

/// A `k` with `count` ≤ 2ᵏ.
pub(super) fn log_count(count: usize) -> isize {
    count.next_power_of_two().ilog2() as isize
}

/// Σ |cᵢ|·Rⁱ for the middles and for the radii, and Σ i·|cᵢ|·Rⁱ⁻¹. Coefficient i is first multiplied by `factor(i)`.
fn majorants<C: Coefficient>(coefficients: &[C], reach: Reach, factor: impl Fn(usize) -> usize) -> [Majorant; 3] {
    let [mut size, mut error, mut slope] = <[Majorant; 3]>::default();
    for (i, (mantissa, exponent, radius)) in coefficients.iter().map(C::parts).enumerate() {
        let factor = factor(i) as f64;
        error.add(factor * radius as f64, exponent + reach.above(i));
        if !mantissa.is_zero() {
            let magnitude = bit_length(mantissa) + exponent;
            size.add(factor, magnitude + reach.above(i));
            slope.add(factor * i as f64, magnitude + reach.above(i.saturating_sub(1)));
        }
    }
    [size, error, slope]
}

impl Ball {
    /// The values on this ball of a polynomial, given from the constant up, or of its derivative.
    ///
    /// The radii of the coefficients cost their majorant, and that of x costs the slope's. Horner's rule makes two cuts a
    /// step, at a unit that keeps them all well below that.
    pub(crate) fn value_of<C: Coefficient>(&self, coefficients: &[C], is_slope: bool) -> Self {
        let coefficients = coefficients.get(usize::from(is_slope)..).unwrap_or_default();
        let factor = |i: usize| if is_slope { i + 1 } else { 1 };
        let in_fixed_point = |reach: Reach| {
            let [size, mut error, slope] = majorants(coefficients, reach, factor);
            let (weight, power) = slope.bound().unwrap_or_default();
            error.add(weight as f64 * self.radius as f64, power + self.middle.exponent);
            let cuts = error.magnitude()? - 5;
            let (unit, top) = (cuts - log_count(2 * coefficients.len()), size.magnitude()?.max(cuts) + 1);
            let (x, mut sums) = (Aligned::new(&self.middle), <[Fixed; 2]>::default());
            let (x, [mut sum, mut next]) = (x.digits(), sums.each_mut());
            for (i, (mantissa, exponent, _)) in coefficients.iter().map(C::parts).enumerate().rev() {
                next.reset(unit - reach.above(i), top - reach.below(i));
                next.add_multiple(sum, x);
                next.add_scaled(mantissa, exponent, factor(i));
                (sum, next) = (next, sum);
            }
            Some(Self::with_errors(std::mem::take(sum).into_dyadic(), [error.bound()?, (1, cuts)]))
        };
        // Exact operands have an exact value.
        Reach::of(self).filter(|_| coefficients.len() > 1).and_then(in_fixed_point).unwrap_or_else(|| {
            let term = |i: usize| coefficients[i].ball().times(&Self::from_integer(&factor(i).into()));
            let terms = (0..coefficients.len()).rev().map(term);
            terms.reduce(|sum, term| sum.times(self).plus(&term)).unwrap_or_else(Self::zero)
        })
    }
}

/// A polynomial on a range x = start + width·t, as the first terms of one in t.
pub(crate) struct Taylor {
    /// Multiples of one unit, from the constant up. There are at least two, unless the polynomial is a constant.
    pub(crate) terms: Vec<IBig>,
    /// The sizes of their errors, and of the terms that are left out, add up to less than 2 to this power of units.
    pub(crate) noise: isize,
    /// The exponent of the unit.
    #[cfg(test)]
    unit: isize,
}

impl Taylor {
    /// The noise is about 2^-`bits` of the polynomial's majorant, or what the radii of the coefficients make it. `None`
    /// if the middles are all zero. The width is not zero.
    ///
    /// A cut δ in entry i of pass k changes the polynomial by δ·(x - start)ᵏ·xⁱ⁻ᵏ, whose terms in t add up to at most
    /// δ·Rⁱ, for R ≥ |start| + |width|. Term k is at most the majorant times C(n, k)·qᵏ, for q ≥ |width|/R. That bound
    /// halves with each step once k ≥ 2·n·q, so twice the first one that is left out covers them all.
    pub(crate) fn new<C: Coefficient>(coefficients: &[C], start: &Dyadic, width: &Dyadic, bits: isize) -> Option<Self> {
        let end = if start.sign() == width.sign() { start + width } else { start - width };
        let (reach, n) = (Reach::of(&Ball::from_dyadic(&end))?, coefficients.len().checked_sub(1)?);
        let [size, error, _] = majorants(coefficients, reach, |_| 1);
        let size = size.magnitude()?;
        let noise = error.magnitude().map_or(size - bits, |error| error.max(size - bits));
        let log_step = (n as f64).log2() + (width.magnitude() - reach.below(1)) as f64;
        let matters = (1..=n).scan((size + 2 - noise) as f64, |bound, k| {
            *bound += log_step - (k as f64).log2();
            Some(k == 1 || *bound > 0.0 || (k as f64).log2() < log_step + 1.0)
        });
        let kept = 1 + matters.take_while(|matters| *matters).count();
        let unit = noise - log_count((kept + 2) * (n + 1));
        // An entry is a sum of terms of the majorant, each with a binomial factor.
        let top = size.max(noise) + 1 + (n as isize).min(kept as isize * log_count(n + 1));
        let entry = |(i, (mantissa, exponent, _))| {
            let mut sum = Fixed::zero(unit - reach.above(i), top - reach.below(i));
            sum.add_scaled(mantissa, exponent, 1);
            sum
        };
        let mut sums: Vec<Fixed> = coefficients.iter().map(C::parts).enumerate().map(entry).collect();
        let start = Aligned::new(start);
        let start = start.digits();
        for k in 0..kept {
            if n > 32 {
                checkpoint();
            }
            for i in (k..n).rev() {
                let (lower, upper) = sums.split_at_mut(i + 1);
                lower[i].add_multiple(&upper[0], start);
            }
        }
        let zeros = width.mantissa.trailing_zeros().unwrap_or(0) as isize;
        let width = width.floor(-width.exponent - zeros);
        let powers = std::iter::successors(Some(Dyadic::new(1, 0)), |power| Some(power * &width));
        let term = |(sum, power): (Fixed, Dyadic)| (&sum.into_dyadic() * &power).into_floor(-unit).mantissa;
        // The radii, the cuts and the terms that are left out each cost less than 2^`noise`.
        Some(Self {
            terms: sums.into_iter().take(kept).zip(powers).map(term).collect(),
            noise: noise + 2 - unit,
            #[cfg(test)]
            unit,
        })
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::Abs;
    use dashu_ratio::RBig;
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::strategies::{any_poly, any_ratio, seeded};
    use crate::math::algebra::{LineMap, Poly};

    /// Balls that have the coefficients at their ends.
    fn blurred(f: &Poly, bits: isize) -> Vec<Ball> {
        let beside = |c: &IBig| Ball::around(&(&Dyadic::new(c.clone(), 0) + &Dyadic::new(1, -bits)), bits);
        f.coefficients().iter().map(beside).collect()
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_ball_holds_the_values_at_both_ends(
            f in any_poly(12),
            at in any_ratio(),
            bits in [-4..200isize, -4..300isize],
            scale in -90..90isize,
        ) {
            let (x, balls) = (Ball::from_rational(&at, bits[0]).scaled(scale), blurred(&f, bits[1]));
            for (is_slope, exact) in [(false, &f), (true, &f.derivative())] {
                for x in [&x, &Ball::from_dyadic(x.middle())] {
                    for found in [x.value_of(f.coefficients(), is_slope), x.value_of(&balls, is_slope)] {
                        let range = found.low().to_rational()..=found.high().to_rational();
                        let holds = |end: Dyadic| range.contains(&exact.value_at(&end.to_rational()));
                        prop_assert!(holds(x.low()) && holds(x.high()));
                    }
                }
            }
        }

        #[test]
        fn taylor_terms_are_off_by_less_than_their_noise(
            f in any_poly(14),
            start in (-9999..9999i32, -30..10isize),
            width in (prop_oneof![-99..0i32, 1..99i32], -120..10isize),
            bits in [0..300isize, 0..300isize],
        ) {
            let [start, width] = [start, width].map(|(mantissa, exponent)| Dyadic::new(mantissa, exponent));
            let map = LineMap::new(&start.to_rational(), &width.to_rational());
            let exact = map.pull_back(std::slice::from_ref(&f), f.degree()).remove(0);
            let found = [Taylor::new(f.coefficients(), &start, &width, bits[0]), Taylor::new(&blurred(&f, bits[1]), &start, &width, bits[0])];
            for Taylor { terms, noise, unit } in found.into_iter().flatten() {
                let unit = Dyadic::new(map.scale.pow(f.degree()), unit).to_rational();
                let term = |terms: &[IBig], k: usize| RBig::from(terms.get(k).cloned().unwrap_or_default());
                let errors = (0..=f.degree()).map(|k| (term(exact.coefficients(), k) / &unit - term(&terms, k)).abs());
                prop_assert!(errors.fold(RBig::ZERO, |sum, error| sum + error) < Dyadic::new(1, noise).to_rational());
            }
        }
    }

    #[test]
    fn the_constant_term_shows_at_zero() {
        let f = [1, 1000, 1].map(IBig::from);
        assert!(Ball::around(&Dyadic::default(), 60).value_of(&f, false).sign().is_some());
    }
}
