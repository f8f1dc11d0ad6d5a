//! Every enclosure holds the exact result. Operations are monotone in each operand, so the ends of the operands are
//! the members to try.

use std::fmt::Debug;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::prelude::*;
use proptest::sample::select;

use super::interval::portable::Backend;
use super::{Approx, Ball, Direction, Disc, Dyadic, Enclosure, Interval, integrate, narrow, sign_change};
use crate::math::algebra::strategies::seeded;

fn exact(value: f64) -> RBig {
    value.try_into().unwrap()
}

fn power_of_two(exponent: isize) -> RBig {
    let size = RBig::from(IBig::ONE << exponent.unsigned_abs());
    if exponent < 0 { RBig::ONE / size } else { size }
}

/// Exponents near 0, and near where products and the numbers themselves overflow and underflow.
fn any_exponent() -> impl Strategy<Value = isize> {
    (select(&[0, 0, 0, -53, 512, -512, -963, 1023, -1022, -1074][..]), -3..=3isize).prop_map(|(base, step)| base + step)
}

fn any_float() -> impl Strategy<Value = f64> {
    let mantissa = prop_oneof![1 => select(vec![0.0, 1.0, 1f64.next_up(), 2f64.next_down()]), 2 => 1.0..2.0];
    (mantissa, any_exponent(), select(&[1.0, -1.0][..]))
        .prop_map(|(mantissa, exponent, sign)| sign * super::scale_f64(mantissa, exponent).min(f64::MAX))
}

fn any_approx() -> impl Strategy<Value = Approx> {
    let relative = (any_float(), select(vec![0.0, 0.0, 1e-16, 1e-9, 0.5, 1f64.next_down(), 1.0]));
    prop_oneof![
        3 => relative.prop_map(|(value, share)| Approx { value, error: value.abs() * share }),
        1 => (any_float(), any_float()).prop_map(|(value, error)| Approx { value, error: error.abs() }),
    ]
}

fn any_dyadic() -> impl Strategy<Value = Dyadic> {
    let run_of_ones = (select(&[1usize, 52, 53, 54, 63, 64, 65, 128, 200][..]), -1..=1);
    let mantissa = prop_oneof![
        (0..4).prop_map(IBig::from),
        run_of_ones.prop_map(|(length, offset)| (IBig::ONE << length) + offset),
        (any::<u128>(), 0..128usize).prop_map(|(bits, shift)| IBig::from(bits >> shift)),
    ];
    (mantissa, any_exponent(), select(&[1, -1][..])).prop_map(|(mantissa, exponent, sign)| {
        let length = super::bit_length(&mantissa);
        Dyadic::new(mantissa * sign, exponent - length)
    })
}

fn any_ball() -> impl Strategy<Value = Ball> {
    prop_oneof![
        any_dyadic().prop_map(|value| Ball::from_dyadic(&value)),
        (any_dyadic(), -4..200isize)
            .prop_map(|(value, bits)| Ball::around(&value, bits - value.magnitude().max(-1200))),
        (any_dyadic(), any_dyadic()).prop_map(|(a, b)| Ball::spanning((&a).min(&b), (&a).max(&b))),
    ]
}

fn any_rational() -> impl Strategy<Value = RBig> {
    let small = (any::<i64>(), 0..64u32, 1..1000u32)
        .prop_map(|(top, shift, bottom)| RBig::from(top >> shift) / RBig::from(bottom));
    let wide = (any_dyadic(), select(&[1, 3, 10][..])).prop_map(|(top, bottom)| top.to_rational() / RBig::from(bottom));
    prop_oneof![small, wide]
}

fn any_interval() -> impl Strategy<Value = Interval> {
    let end = || prop_oneof![8 => any_float(), 1 => select(&[f64::INFINITY, f64::NEG_INFINITY][..])];
    (end(), end()).prop_map(|(a, b)| Interval::new(a.min(b), a.max(b)))
}

trait Set: Debug {
    /// The least and the greatest member, or members far out where there is none.
    fn ends(&self) -> [RBig; 2];
    fn holds(&self, number: &RBig) -> bool {
        let [low, high] = self.ends();
        low <= *number && *number <= high
    }
}

impl Set for Approx {
    fn ends(&self) -> [RBig; 2] {
        [-self.error, self.error].map(|error| exact(self.value) + exact(error))
    }

    fn holds(&self, number: &RBig) -> bool {
        if self.error.is_finite() {
            (exact(self.value) - number).abs() <= exact(self.error)
        } else {
            self.sign().is_none() && self.lower_magnitude().is_none() && self.bounds() == Interval::entire()
        }
    }
}

impl Set for Ball {
    fn ends(&self) -> [RBig; 2] {
        [self.low(), self.high()].map(|end| end.to_rational())
    }
}

impl Set for Interval {
    fn ends(&self) -> [RBig; 2] {
        [self.low(), self.high()]
            .map(|end| if end.is_finite() { exact(end) } else { exact(end.signum()) * power_of_two(3000) })
    }

    fn holds(&self, number: &RBig) -> bool {
        (self.low() == f64::NEG_INFINITY || exact(self.low()) <= *number)
            && (self.high() == f64::INFINITY || *number <= exact(self.high()))
    }
}

fn pairs(a: &impl Set, b: &impl Set) -> impl Iterator<Item = (RBig, RBig)> {
    let ends = b.ends();
    a.ends().into_iter().flat_map(move |x| ends.clone().map(|y| (x.clone(), y)))
}

fn check_enclosure<T: Enclosure + Set>(a: &T, b: &T) {
    let quotient = a.over(b);
    assert!(quotient.is_none() || !b.holds(&RBig::ZERO));
    for (x, y) in pairs(a, b) {
        assert!(a.plus(b).holds(&(&x + &y)), "sum");
        assert!(a.minus(b).holds(&(&x - &y)), "difference");
        assert!(a.times(b).holds(&(&x * &y)), "product");
        assert!(quotient.as_ref().is_none_or(|quotient| quotient.holds(&(&x / &y))), "quotient");
    }
    let ([low, high], [inner_low, inner_high]) = (a.ends(), b.ends());
    assert!(!a.surrounds(b) || low < inner_low && inner_high < high);
    assert!(a.lower_magnitude().is_none() || !a.holds(&RBig::ZERO));
    for x in [low, high] {
        assert!(a.sign().is_none_or(|sign| sign == x.cmp(&RBig::ZERO)));
        assert!(a.to_ball().is_none_or(|ball| ball.holds(&x)));
        assert!(x.clone().abs() < power_of_two(a.upper_magnitude().clamp(-5000, 5000)));
        assert!(a.lower_magnitude().is_none_or(|least| x.abs() >= power_of_two(least)));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, ..seeded() })]

    #[test]
    fn approx_arithmetic_holds_the_exact_result(a in any_approx(), b in any_approx()) {
        check_enclosure(&a, &b);
        prop_assert!(a.ends().iter().all(|x| a.bounds().holds(x)));
    }

    #[test]
    fn an_overflow_proves_nothing_later(a in any_approx()) {
        let lost = Approx::exact(f64::MAX) * Approx::exact(2.0);
        let mixed = [a.lerp(lost, a), a.lerp(a, lost)];
        for result in [lost + a, a - lost, lost * a, lost / a, a / lost, lost - lost].into_iter().chain(mixed) {
            prop_assert!(result.sign().is_none() && result.bounds() == Interval::entire(), "{result:?}");
        }
    }

    #[test]
    fn interpolation_holds_the_exact_result(
        a in any_approx(),
        b in any_approx(),
        t in prop_oneof![any_approx(), (0.0..1.0).prop_map(Approx::exact)],
    ) {
        for (x, y) in pairs(&a, &b) {
            prop_assert!(t.ends().iter().all(|s| a.lerp(b, t).holds(&(&x + (&y - &x) * s))));
        }
    }

    #[test]
    fn ball_arithmetic_holds_the_exact_result(a in any_ball(), b in any_ball()) {
        check_enclosure(&a, &b);
        let [low, high] = a.ends();
        prop_assert!(&high - &low <= power_of_two(1 - a.precision().min(5000)));
        for x in [low, high] {
            prop_assert!(a.approx().holds(&x) && a.bounds().holds(&x) && a.hull(&b).holds(&x) && b.hull(&a).holds(&x));
        }
    }

    #[test]
    fn dyadic_arithmetic_is_exact(a in any_dyadic(), b in any_dyadic(), bits in -1100..1100isize) {
        let [x, y] = [&a, &b].map(|value| RBig::from(value.mantissa.clone()) * power_of_two(value.exponent));
        prop_assert_eq!([&a + &b, &a - &b, &a * &b].map(|c| c.to_rational()), [&x + &y, &x - &y, &x * &y]);
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        let units = &x * power_of_two(bits);
        prop_assert_eq!([a.floor(bits).mantissa, a.ceil(bits).mantissa], [units.floor(), units.ceil()]);
        prop_assert!(a.approx().holds(&x));
        prop_assert!(a >= b || (a < Dyadic::between(&a, &b) && Dyadic::between(&a, &b) < b));
    }

    /// The numerator is cut down to all lengths, and its last bits make ties.
    #[test]
    fn a_fraction_of_two_words_rounds_to_nearest(top in any::<u64>(), bottom in any::<u64>(), shifts in [0..14u32, 0..64, 0..13], is_dyadic in any::<bool>()) {
        let bottom = if is_dyadic { 1 << shifts[1] } else { (bottom >> shifts[1]).max(1) };
        let number = -RBig::from(top >> shifts[0] >> shifts[2] << shifts[2]) / RBig::from(bottom);
        let found = Approx::from_rational(&number);
        prop_assert_eq!((found.value, found.error == 0.0), (number.to_f64().value(), exact(found.value) == number));
    }

    #[test]
    fn conversions_hold_the_number(number in any_rational(), value in any_float(), bits in -100..1200isize) {
        prop_assert!(Approx::from_rational(&number).holds(&number));
        let ball = Ball::from_rational(&number, bits);
        prop_assert!(ball.holds(&number) && ball.precision() >= bits);
        prop_assert_eq!(Dyadic::from_f64(value).unwrap().to_rational(), exact(value));
    }

    /// [`Interval`] is inari's in a build where that compiles, so such a build tries both back ends.
    #[test]
    fn interval_arithmetic_holds_the_exact_result(a in any_interval(), b in any_interval()) {
        let [p, q] = [a, b].map(|x| Backend::try_from((x.low(), x.high())).unwrap());
        let portable = [p + q, p - q, p * q, p / q].map(|x| Interval::new(x.inf(), x.sup()));
        for (x, y) in pairs(&a, &b) {
            let results = [Some(&x + &y), Some(&x - &y), Some(&x * &y), (!y.is_zero()).then(|| &x / &y)];
            for (k, result) in results.iter().enumerate().filter_map(|(k, result)| Some((k, result.as_ref()?))) {
                prop_assert!([a + b, a - b, a * b, a / b][k].holds(result) && portable[k].holds(result), "{k}");
            }
            prop_assert!(a.compare(b).is_none_or(|order| order == x.cmp(&y)));
            prop_assert!(Approx::from(a).holds(&x));
        }
    }

    #[test]
    fn a_sign_change_holds_the_root(root in -64..64i32, other in 65..1000i32, noise in select(&[0.0, 1e-12, 1e-3][..])) {
        let (root, other) = (f64::from(root) / 64.0, f64::from(other));
        let coefficients = [root * other, -root - other, 1.0].map(|c| Approx { value: c + 0.9 * noise, error: noise });
        let found = sign_change(&coefficients, Interval::new(-2.0, 2.0), std::cmp::Ordering::Greater);
        prop_assert!(found.is_some_and(|found| found.holds(&exact(root)) && found.width() < 1e-14 + noise), "{found:?}");
    }

    #[test]
    fn narrowing_keeps_the_root(root in 0.01..0.99f64, noise in select(&[0.0, 1e-30, 1e-9, 0.5][..])) {
        let cubed = |x: f64| {
            let offset = Approx::exact(x) - Approx::exact(root);
            offset * offset * offset + Approx { value: 0.9 * noise, error: noise }
        };
        let bracket = narrow(Interval::new(0.0, 1.0), std::cmp::Ordering::Less, cubed);
        prop_assert!(bracket.holds(&exact(root)) && (noise > 1e-9 || bracket.width() < 0.1), "{bracket:?}");
    }
}

#[test]
fn a_subnormal_that_rounds_up_to_a_normal_is_not_exact() {
    let number = Dyadic::new((1u64 << 53) - 1, -1075);
    assert!(number.approx().holds(&number.to_rational()));
}

#[test]
fn integration_copes_with_infinite_slopes_at_the_ends() {
    approx::assert_relative_eq!(integrate(|t| (t - 0.3).abs()), 0.29, epsilon = 1e-11);
    approx::assert_relative_eq!(integrate(|t| (t * (1.0 - t)).sqrt()), std::f64::consts::FRAC_PI_8, epsilon = 1e-14);
}

/// A rational unit vector, from the tangent of its half angle.
fn any_unit() -> impl Strategy<Value = [RBig; 2]> {
    (any::<i32>(), 1..i32::MAX).prop_map(|(p, q)| {
        let [p, q] = [p, q].map(RBig::from);
        [&q * &q - &p * &p, RBig::from(2) * &p * &q].map(|c| c / (&p * &p + &q * &q))
    })
}

proptest! {
    #![proptest_config(seeded())]

    /// The second point is at a known distance from the first in a known direction, so every answer is rational.
    #[test]
    fn discs_and_directions_hold_the_truth(
        start in [any_rational(), any_rational()],
        length in any_rational(),
        [way, other] in [any_unit(), any_unit()],
    ) {
        let length = length.abs();
        let end = [0, 1].map(|k| &start[k] + &length * &way[k]);
        let [a, b] = [&start, &end].map(|point| Disc::from(point.each_ref().map(Approx::from_rational)));
        let direction = Direction::from(other.each_ref().map(Approx::from_rational));
        let (cosine, sine) = (&way[0] * &other[0] + &way[1] * &other[1], &way[0] * &other[1] - &way[1] * &other[0]);
        prop_assert!(a.distance(b).holds(&length));
        prop_assert!(b.along(a, direction).holds(&(&length * &cosine)));
        prop_assert!(a.toward(b).cosine(direction).holds(&cosine));
        prop_assert!(a.toward(b).sine(direction).holds(&sine));
    }
}
