//! Where lines and circles meet, exactly: numbers with one square root.

use std::sync::Arc;

use dashu_base::{Abs, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign};
use dashu_ratio::RBig;

use crate::math::algebra::{Poly, X, Y};
use crate::math::number::{Ball, Dyadic, bit_length};
use crate::math::real::{Algebraic, Real};

/// (whole + factor·√radicand) / divisor. The radicand is positive and no square unless the factor is zero.
#[derive(Clone)]
pub(super) struct Surd {
    whole: IBig,
    factor: IBig,
    radicand: IBig,
    divisor: IBig,
}

impl Surd {
    /// The distinct real roots in increasing order, if the degree is at most two. The polynomial is not zero.
    pub(super) fn roots(polynomial: &Poly) -> Option<Vec<Self>> {
        let rational = |whole, divisor| Self { whole, factor: IBig::ZERO, radicand: IBig::ZERO, divisor };
        let polynomial = (polynomial.degree() <= 2).then(|| polynomial.primitive())?;
        let (c, b, a) = match polynomial.coefficients() {
            [c, b, a] => (c, b, a),
            [c, b] => return Some(vec![rational(-c, b.clone())]),
            _ => return Some(Vec::new()),
        };
        let radicand = b * b - ((a * c) << 2);
        if radicand <= IBig::ZERO {
            return Some(radicand.is_zero().then(|| rational(-b, a << 1)).into_iter().collect());
        }
        let root = IBig::from((&radicand).unsigned_abs().sqrt());
        let surd = |sign: Sign| match &root * &root == radicand {
            true => rational(sign * root.clone() - b, a << 1),
            false => Self { whole: -b, factor: sign * IBig::ONE, radicand: radicand.clone(), divisor: a << 1 },
        };
        Some(vec![surd(Sign::Negative), surd(Sign::Positive)])
    }

    /// The point of a rational curve at this parameter, where its denominator is not zero.
    pub(super) fn point_of(&self, path: &[Poly; 3]) -> [Real; 2] {
        let degree = path.iter().map(Poly::degree).max().unwrap_or(0);
        let [x, y, w] = path.each_ref().map(|p| self.cleared_value(p, degree));
        let (tops, norm) = ([x, y], &w[0] * &w[0] - &w[1] * &w[1] * &self.radicand);
        [X, Y].map(|axis| {
            let [whole, factor] = self.times(&tops[axis], [&w[0], &-&w[1]]).map(|part| norm.sign() * part);
            Self { whole, factor, radicand: self.radicand.clone(), divisor: (&norm).abs() }.into()
        })
    }

    /// The polynomial's value times the divisor to the `degree`, as a whole part and a factor.
    fn cleared_value(&self, polynomial: &Poly, degree: usize) -> [IBig; 2] {
        let (mut sum, mut power) = ([IBig::ZERO; 2], IBig::ONE);
        for k in (0..=degree).rev() {
            sum = self.times(&sum, [&self.whole, &self.factor]);
            sum[0] += polynomial.coefficients().get(k).unwrap_or(&IBig::ZERO) * &power;
            power *= &self.divisor;
        }
        sum
    }

    fn times(&self, [a, b]: &[IBig; 2], [c, d]: [&IBig; 2]) -> [IBig; 2] {
        [a * c + b * d * &self.radicand, a * d + b * c]
    }
}

impl From<Surd> for Real {
    fn from(number: Surd) -> Self {
        if number.factor.is_zero() {
            return RBig::from_parts_signed(number.whole, number.divisor).into();
        }
        // The numerator's product with its conjugate is an integer other than zero, which bounds what can cancel.
        let conjugate = bit_length(&number.whole).max(bit_length(&number.factor) + bit_length(&number.radicand) / 2);
        Self::algebraic(number.enclose(66 + conjugate + bit_length(&number.divisor)).bounds(), number)
    }
}

impl Algebraic for Surd {
    /// The root and the quotient are each cut off by less than one unit, as the divisor is at least one.
    fn enclose(&self, bits: isize) -> Ball {
        let places = bits.max(0) as usize + 3;
        let root = ((&self.factor * &self.factor * &self.radicand).unsigned_abs() << (2 * places)).sqrt();
        let middle = ((&self.whole << places) + self.factor.sign() * IBig::from(root)) / &self.divisor;
        Ball::around(&Dyadic::new(middle, -(places as isize)), places as isize - 1)
    }

    fn polynomial(&self) -> Arc<Poly> {
        let Self { whole, factor, radicand, divisor } = self;
        let coefficients = vec![whole * whole - factor * factor * radicand, -(whole * divisor) << 1, divisor * divisor];
        Arc::new(Poly::new(coefficients).primitive())
    }

    fn rational(&self) -> Option<RBig> {
        None
    }

    fn equals(&self, _: &RBig) -> bool {
        false
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn surds_are_the_roots_and_their_images(numbers in proptest::array::uniform9(-9..=9i32)) {
        let [f, x, y] = [0, 3, 6].map(|k| Poly::new(numbers[k..k + 3].iter().map(|c| IBig::from(*c)).collect()));
        proptest::prop_assume!(!f.is_zero());
        let path = [x, y, Poly::new(vec![2.into(), 1.into(), 3.into()])];
        let (surds, roots) = (Surd::roots(&f).unwrap(), crate::math::real::real_roots(&f, &[None, None]));
        proptest::prop_assert_eq!(surds.len(), roots.len());
        for (surd, root) in surds.into_iter().zip(roots) {
            for (axis, coordinate) in surd.point_of(&path).iter().enumerate() {
                proptest::prop_assert!(coordinate.compare(&root.image(&path[axis], &path[2])).is_eq());
            }
            proptest::prop_assert!(Real::from(surd).compare(&root).is_eq());
        }
    }
}
