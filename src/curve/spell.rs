//! Exact numbers, points and polynomials as a scene writes them.

use std::cmp::Reverse;

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::math::algebra::{Poly, Poly2, X};
use crate::math::number::{Ball, Enclosure, refine_until};
use crate::math::real::{Point, Real};

/// A decimal if a short one is exact, and otherwise a fraction.
pub(super) fn rational(number: &RBig) -> String {
    const PLACES: usize = 18;
    let scaled = number * UBig::from(10u64.pow(PLACES as u32));
    if number.is_int() || !scaled.is_int() {
        return number.to_string();
    }
    let digits = format!("{:0>1$}", scaled.numerator().unsigned_abs().to_string(), PLACES + 1);
    let (whole, fraction) = digits.split_at(digits.len() - PLACES);
    format!("{}{whole}.{}", if *number < RBig::ZERO { "-" } else { "" }, fraction.trim_end_matches('0'))
}

/// A rational, or `root(POLYNOMIAL, LOW, HIGH)`. The number is finite.
pub(super) fn real(number: &Real) -> String {
    if let Some(value) = number.exact_rational() {
        return rational(&value);
    }
    let own = number.polynomial().primitive();
    let [low, high] = isolating_range(number, &own).each_ref().map(rational);
    format!("root({}, {low}, {high})", polynomial(&Poly2::univariate(&own, X), ["t", ""]))
}

/// Two neighbouring decimals around a simple root, between which the polynomial is proven to be monotone.
fn isolating_range(root: &Real, polynomial: &Poly) -> [RBig; 2] {
    refine_until(6, |places| {
        let (unit, bits) = (RBig::from_parts(IBig::ONE, UBig::from(10u8).pow(places as usize)), 4 * places + 16);
        // An exact comparison keeps the text from depending on how far the number was refined.
        let mark = RBig::from((root.enclose(bits).high().to_rational() / &unit).floor()) * &unit;
        let low = if root.compare(&mark.clone().into()).is_lt() { mark - &unit } else { mark };
        let range = [low.clone(), low + unit];
        let [low, high] = range.each_ref().map(|end| Ball::from_rational(end, bits));
        polynomial.enclose_slope(&low.hull(&high)).sign().map(|_| range)
    })
}

/// The two coordinates with a comma between them.
pub(crate) fn coordinates(point: &Point) -> String {
    point.given().map_or_else(|| point.exact().each_ref().map(real), |given| given.each_ref().map(rational)).join(", ")
}

/// The terms from the highest degree down.
pub(super) fn polynomial(polynomial: &Poly2, variables: [&str; 2]) -> String {
    let mut terms: Vec<_> = polynomial.terms().collect();
    terms.sort_unstable_by_key(|&([i, j], _)| Reverse((i + j, i)));
    let mut text = String::new();
    for (powers, coefficient) in terms {
        let signs = if text.is_empty() { ["", "-"] } else { [" + ", " - "] };
        text += signs[usize::from(*coefficient < IBig::ZERO)];
        let size = coefficient.unsigned_abs();
        let number = (!size.is_one() || powers == [0, 0]).then(|| size.to_string());
        let factors = variables.into_iter().zip(powers).filter(|&(_, power)| power > 0);
        let factors = factors.map(|(name, power)| if power == 1 { name.into() } else { format!("{name}^{power}") });
        text += &number.into_iter().chain(factors).collect::<Vec<_>>().join("*");
    }
    text
}
