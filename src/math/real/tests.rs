//! Numbers of the form a + b·√2, whose order and digits are known without the code under test.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{Real, real_roots, root_magnitude};
use crate::math::algebra::Poly;
use crate::math::algebra::strategies::{any_poly, any_ratio, poly, ratio, seeded};
use crate::math::number::Dyadic;

/// a + b·√2.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Surd(RBig, RBig);

impl Surd {
    fn sign(&self) -> Ordering {
        let Self(a, b) = self;
        if a * a > b * b * RBig::from(2) { a } else { b }.cmp(&RBig::ZERO)
    }

    fn minus(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0, &self.1 - &other.1)
    }

    fn against(&self, number: RBig) -> Ordering {
        self.minus(&Self(number, RBig::ZERO)).sign()
    }

    fn conjugate(&self) -> Self {
        Self(self.0.clone(), -&self.1)
    }

    fn value_of(&self, polynomial: &Poly) -> Self {
        polynomial.coefficients().iter().rev().fold(Self(RBig::ZERO, RBig::ZERO), |Self(a, b), c| {
            Self(&a * &self.0 + &b * &self.1 * RBig::from(2) + c, a * &self.1 + b * &self.0)
        })
    }

    /// Its roots are the number and its conjugate.
    fn polynomial(&self) -> Poly {
        let Self(a, b) = self;
        Poly::from_rationals(&[a * a - b * b * RBig::from(2), a * RBig::from(-2), RBig::ONE])
    }

    fn as_root(&self) -> Real {
        real_roots(&self.polynomial(), &[None, None]).swap_remove(usize::from(self.1 > RBig::ZERO))
    }

    fn as_image(&self) -> Real {
        let line = Poly::from_rationals(&[self.0.clone(), self.1.clone(), RBig::ONE]);
        let root_of_two = real_roots(&poly(&[-2, 0, 1]), &[Some(RBig::ZERO), None]).remove(0);
        root_of_two.affine_image(&Poly::new(line.coefficients()[..2].to_vec()), &Poly::constant(line.leading().clone()))
    }

    fn check(&self, real: &Real, bits: isize) {
        let ball = real.enclose(bits);
        assert!(ball.precision() >= bits - 1, "{} of {bits} bits", ball.precision());
        let bounds = [real.bounds().low(), real.bounds().high()].map(Dyadic::from_f64);
        for [low, high] in [[Some(ball.low()), Some(ball.high())], bounds] {
            assert!(low.is_none_or(|low| self.against(low.to_rational()).is_ge()), "{self:?} is below {real:?}");
            assert!(high.is_none_or(|high| self.against(high.to_rational()).is_le()), "{self:?} is above {real:?}");
        }
    }
}

/// Often equal, or nearer than `f64` can tell, and at scales that it cannot hold.
fn surds(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Surd>> {
    let part = || {
        (-2..=2i64, select(&[0, 0, 0, 1, -1][..]), select(&[-20, -53, -150, -700][..]))
            .prop_map(|(thirds, step, power)| ratio(thirds, 3) + Dyadic::new(step, power).to_rational())
    };
    (vec([part(), part()], count), select(&[0, 0, 0, 300, -300, 1100, -1100][..])).prop_map(|(parts, power)| {
        let scale = Dyadic::new(1, power).to_rational();
        parts.into_iter().map(|[a, b]| Surd(a * &scale, b * &scale)).collect()
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_root_in_the_range_is_found_once_and_in_order(
        numbers in surds(1..4),
        range in [proptest::option::of(-2..=0i64), proptest::option::of(0..=2i64)],
    ) {
        let product = numbers.iter().fold(poly(&[1, 0, 1]), |product, number| &product * &number.polynomial());
        let mut expected: Vec<Surd> = numbers.iter().flat_map(|number| [number.clone(), number.conjugate()]).collect();
        expected.sort_by(|a, b| a.minus(b).sign());
        expected.dedup();
        let reach = Dyadic::new(1, root_magnitude(&product)).to_rational();
        prop_assert!(expected.iter().all(|root| root.against(reach.clone()).is_lt() && root.against(-&reach).is_gt()));
        let range = range.map(|end| end.map(|thirds| ratio(thirds, 3)));
        let is_beyond = |root: &Surd, end: usize, side| range[end].clone().is_some_and(|end| root.against(end) == side);
        expected.retain(|root| !is_beyond(root, 0, Ordering::Less) && !is_beyond(root, 1, Ordering::Greater));
        let found = real_roots(&product, &range);
        prop_assert_eq!(found.len(), expected.len());
        expected.iter().zip(&found).for_each(|(root, real)| root.check(real, 2000));
    }

    #[test]
    fn comparisons_are_exact_however_the_numbers_were_made(numbers in surds(2..3)) {
        let [a, b] = [&numbers[0], &numbers[1]];
        for left in [a.as_root(), a.as_image()] {
            for right in [b.as_root(), b.as_image()] {
                prop_assert_eq!(left.compare(&right), a.minus(b).sign());
            }
            prop_assert_eq!(left.compare(&a.as_image()), Ordering::Equal);
            prop_assert!(left.rational().is_none_or(|value| a.against(value).is_eq()));
        }
        if a.minus(b).sign().is_lt() {
            let between = Real::between(&[&a.as_root()], &[&b.as_image()]).to_rational();
            prop_assert!(a.against(between.clone()).is_lt() && b.against(between).is_gt());
        }
    }

    #[test]
    fn enclosures_hold_the_number_at_every_precision(numbers in surds(1..2), precisions in vec(-1200..1500isize, 3)) {
        for real in [numbers[0].as_root(), numbers[0].as_image()] {
            precisions.iter().for_each(|bits| numbers[0].check(&real, *bits));
        }
    }

    #[test]
    fn signs_and_images_of_polynomials_are_exact(numbers in surds(2..3), factor in any_poly(2)) {
        let polynomial = &numbers[1].polynomial() * &factor;
        let (real, value) = (numbers[0].as_root(), numbers[0].value_of(&polynomial));
        prop_assert_eq!(real.sign_of(&polynomial), value.sign());
        value.check(&real.image(&polynomial, &poly(&[1])), 100);
    }

    #[test]
    fn decimals_are_correctly_rounded(a in any_ratio(), b in any_ratio(), power in -40..40isize, digits in 1..40usize) {
        let whole = |k: isize| IBig::from(10).pow(k.max(0) as usize);
        let ten_to = |k: isize| RBig::from(whole(k)) / whole(-k);
        let number = Surd(a * ten_to(power), b * ten_to(power));
        let text = number.as_root().decimal(digits);
        let printed = format!("{text} 0").parse::<crate::ExactPoint>().unwrap().near_rational()[0].clone();
        let size = dashu_base::Abs::abs(printed.clone());
        let exponent = (-60..60).rfind(|k| ten_to(*k) <= size).unwrap_or(-1000);
        let unit = ten_to(exponent + 1 - digits as isize);
        prop_assert!((&printed / &unit).is_int(), "{text}");
        let half = unit / RBig::from(2);
        prop_assert!(number.against(&printed - &half).is_ge() && number.against(printed + half).is_le(), "{text}");
    }
}

#[test]
fn infinities_are_beyond_numbers_that_overflow() {
    let huge = Real::from(&Dyadic::new(1, 5000));
    assert_eq!(huge.compare(&Real::infinite(Ordering::Greater)), Ordering::Less);
    assert_eq!(huge.compare(&Real::float(f64::MAX)), Ordering::Greater);
    assert_eq!(huge.to_f64(), f64::INFINITY);
}
