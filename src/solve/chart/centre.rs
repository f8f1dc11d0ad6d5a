//! The place that a far curve was moved to. Any estimate is valid; a good one gives short coefficients that do not cancel.

use std::cmp::Reverse;

use dashu_base::{ExtendedGcd, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::reach;
use crate::math::algebra::{LineMap, Poly2, X, Y};
use crate::math::number::{Dyadic, bit_length, scale_f64};

/// A curve whose [`reach`] is below this has all its features near the origin.
const NEAR: f64 = 4.5;
/// The steps of a search. Each is a shift of the whole polynomial.
const MOST_STEPS: usize = 32;

/// A curve about a point.
#[derive(Clone)]
struct View {
    centre: [RBig; 2],
    curve: Poly2,
}

/// A far point about which the curve is much smaller or shorter, with the curve about it.
pub(super) fn best_centre(curve: &Poly2) -> Option<([RBig; 2], Poly2)> {
    let given = View { centre: Default::default(), curve: curve.clone() };
    let is_far = |centre: &[RBig; 2]| {
        let distance = centre.iter().map(|c| bit_length(&c.round())).max().unwrap_or(0);
        distance >= 4 && distance * curve.degree() as isize >= 24
    };
    let middle = middle(curve).filter(is_far)?;
    let mut best = given.moved(middle.each_ref().map(|c| c.round().into()));
    if reach(&best.curve) > NEAR {
        best = [best, given].map(View::descended).into_iter().min_by_key(View::height)?;
    }
    if !is_far(&best.centre) {
        return None;
    }
    let View { centre, curve: best } = best.with_decimals_of(&middle).shortened();
    let is_nearer = reach(&best) + 2.0 < reach(curve) || median_radius(&best).max(0) + 8 < median_radius(curve);
    (is_nearer || 4 * size(&best) < 3 * size(curve)).then_some((centre, best))
}

impl View {
    fn moved(&self, step: [RBig; 2]) -> Self {
        let curve = self.curve.mapped(&step.each_ref().map(|c| LineMap::new(c, &RBig::ONE)));
        let curve = if step.iter().all(RBig::is_int) { curve } else { curve.without_content() };
        Self { centre: [X, Y].map(|axis| &self.centre[axis] + &step[axis]), curve }
    }

    fn height(&self) -> isize {
        self.curve.terms().map(|(_, c)| bit_length(c)).max().unwrap_or(0)
    }

    /// Goes from [`vertex`] to vertex while the coefficients shrink. That needs no trust in the highest terms.
    fn descended(mut self) -> Self {
        for _ in 0..MOST_STEPS {
            let (radii, height) = (radii(&self.curve), self.height());
            let scales = [radii.len() / 2, radii.len() / 4, radii.len() - 1].map(|k| radii[k].max(0));
            let steps = scales.into_iter().filter_map(|scale| vertex(&self.curve, scale));
            let Some(next) = steps.map(|step| self.moved(step)).find(|next| next.height() < height) else { break };
            self = next;
        }
        self
    }

    /// Goes along the axes while the polynomial gets shorter, in strides that double as long as they gain. A sparse
    /// polynomial is far shorter where it came from.
    fn shortened(mut self) -> Self {
        let mut stride = 1i64;
        for _ in 0..MOST_STEPS {
            let (steps, length) = ([[stride, 0], [-stride, 0], [0, stride], [0, -stride]], size(&self.curve));
            match steps.into_iter().map(|step| self.moved(step.map(RBig::from))).find(|next| size(&next.curve) < length)
            {
                Some(next) => (self, stride) = (next, 2 * stride),
                None if stride > 1 => stride /= 2,
                None => break,
            }
        }
        self
    }

    /// A move by a decimal puts powers of ten into every coefficient, and leaves its digits in the [`middle`].
    fn with_decimals_of(self, middle: &[RBig; 2]) -> Self {
        let step = middle.each_ref().map(decimal_part);
        let content = content(&self.curve, self.curve.degree()).unwrap_or(UBig::ONE);
        let is_likely = |c: &RBig| !c.is_int() && (&content % c.denominator().sqr()).is_zero();
        let step = step.map(|c| if is_likely(&c) { c } else { RBig::ZERO });
        let moved = (step != [RBig::ZERO; 2]).then(|| self.moved(step));
        moved.filter(|moved| size(&moved.curve) < size(&self.curve)).unwrap_or(self)
    }
}

/// The decimal of least size that leaves no 2 and no 5 in the denominator when it is taken from the number.
fn decimal_part(number: &RBig) -> RBig {
    let mut rest = number.denominator().clone();
    for prime in [2u8, 5] {
        rest.remove(&prime.into());
    }
    let tens = number.denominator() / &rest;
    let (_, inverse, _) = rest.gcd_ext(&tens);
    let part = RBig::from_parts(number.numerator() * inverse, tens);
    &part - part.round()
}

/// The bits of all coefficients.
pub(super) fn size(curve: &Poly2) -> isize {
    curve.terms().map(|(_, c)| bit_length(c)).sum()
}

/// The coefficients of the terms of one degree.
fn form(curve: &Poly2, degree: usize) -> Vec<IBig> {
    (0..=degree).map(|j| curve.coefficient([degree - j, j])).collect()
}

/// The gcd of the terms of one degree; `None` if there are none.
pub(super) fn content(curve: &Poly2, degree: usize) -> Option<UBig> {
    let terms = form(curve, degree).into_iter().filter(|c| !c.is_zero());
    terms.map(UnsignedAbs::unsigned_abs).reduce(|a, b| a.gcd(b))
}

fn dot(a: &[IBig], b: &[IBig]) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The origin that makes the terms of the second highest degree least. It moves exactly with the curve, but it may be
/// far from the curve's features if the highest terms are small, or nearly a power.
fn middle(curve: &Poly2) -> Option<[RBig; 2]> {
    let n = curve.degree();
    let (top, next) = (form(curve, n), form(curve, n - 1));
    let p: Vec<IBig> = (0..n).map(|j| &top[j] * (n - j)).collect();
    let q: Vec<IBig> = (1..=n).map(|j| &top[j] * j).collect();
    let [pp, pq, qq, pn, qn] = [(&p, &p), (&p, &q), (&q, &q), (&p, &next), (&q, &next)].map(|(a, b)| dot(a, b));
    let quotient = |top: IBig, bottom: &IBig| RBig::from_parts_signed(top, bottom.clone());
    let determinant = &pp * &qq - &pq * &pq;
    if !determinant.is_zero() {
        return Some([&qn * &pq - &pn * &qq, &pn * &pq - &qn * &pp].map(|top| quotient(top, &determinant)));
    }
    // The highest terms are a power of one linear form. They fix a line, and the next that vary along it a point.
    let (start, along) = match pp >= qq {
        true => ([quotient(-pn, &pp), RBig::ZERO], [-pq, pp]),
        false => ([RBig::ZERO, quotient(-qn, &qq)], [qq, -pq]),
    };
    let curve = curve.mapped(&start.each_ref().map(|c| LineMap::new(c, &RBig::ONE)));
    let slope = &curve.derivative(X).scaled(&along[X]) + &curve.derivative(Y).scaled(&along[Y]);
    let change = Some(form(&slope, slope.degree())).filter(|_| !slope.is_zero())?;
    let (top, bottom) = (-dot(&change, &form(&curve, slope.degree())), dot(&change, &change));
    Some([X, Y].map(|axis| &start[axis] + quotient(&top * &along[axis], &bottom)))
}

/// About log₂ of the distances at which a line through the origin meets the curve, from the Newton polygon of the sizes
/// of its degrees. There is one for each degree, from the least up.
fn radii(curve: &Poly2) -> Vec<isize> {
    let mut sizes = vec![0; curve.degree() + 1];
    curve.terms().for_each(|([i, j], c)| sizes[i + j] = bit_length(c).max(sizes[i + j]));
    let mut radii = Vec::with_capacity(sizes.len());
    while let low = radii.len()
        && let slopes = (low + 1..sizes.len()).map(|high| ((sizes[low] - sizes[high]) / (high - low) as isize, high))
        && let Some((radius, high)) = slopes.min_by_key(|&(radius, high)| (radius, Reverse(high)))
    {
        radii.resize(high, radius);
    }
    radii
}

/// Unlike the [`reach`], this is not led astray by small highest terms.
pub(super) fn median_radius(curve: &Poly2) -> isize {
    radii(curve)[curve.degree() / 2]
}

/// The whole point from which the curve looks most like a cone of lines, within 2^`scale` of the origin. From afar, the
/// features of a curve shrink to such a point. `None` for the origin.
///
/// A cone of degree ν about c has (x - c)·∇f = ν·f, by Euler's theorem. That is solved for c and ν by least squares.
fn vertex(curve: &Poly2, scale: isize) -> Option<[RBig; 2]> {
    let (n, weight) = (curve.degree(), |[i, j]: [usize; 2]| scale * (i + j) as isize);
    let largest = curve.terms().map(|(powers, c)| bit_length(c) + weight(powers)).max()?;
    let mut f = vec![vec![0.0; n + 2]; n + 2];
    for ([i, j], c) in curve.terms() {
        f[i][j] = Dyadic::new(c.clone(), weight([i, j])).approx_over(largest).value;
    }
    let mut gram = [[0.0; 4]; 4];
    for (i, j) in (0..=n).flat_map(|i| (0..=n - i).map(move |j| (i, j))) {
        let row = [(i + 1) as f64 * f[i + 1][j], (j + 1) as f64 * f[i][j + 1], (i + j) as f64 * f[i][j], f[i][j]];
        (0..16).for_each(|k| gram[k / 4][k % 4] += row[k / 4] * row[k % 4]);
    }
    let without_degree = |(a, b): (usize, usize)| gram[a][b] - gram[a][3] * gram[3][b] / gram[3][3];
    let [pp, pq, qq, pn, qn] = [(X, X), (X, Y), (Y, Y), (X, 2), (Y, 2)].map(without_degree);
    // The damping stops a step along parallel lines, where every point is as good.
    let [pp, qq] = [pp, qq].map(|square| square + scale_f64(pp + qq, -40));
    let [x, y] = [pn * qq - qn * pq, qn * pp - pn * pq].map(|top| Dyadic::from_f64(top / (pp * qq - pq * pq)));
    Some([x?, y?].map(|c| RBig::from(c.scaled(scale).to_rational().round()))).filter(|step| *step != [RBig::ZERO; 2])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::algebra::strategies::ratio;

    fn curve(terms: &[([usize; 2], i64)]) -> Poly2 {
        Poly2::from_terms(terms.iter().map(|&(powers, c)| (powers, c.into())))
    }

    #[test]
    fn a_moved_curve_is_found_again() {
        let big = 1 << 50;
        let curves = [
            curve(&[([6, 0], 1), ([0, 6], -1), ([3, 1], -2), ([0, 2], 1)]),
            // The highest terms are a power.
            curve(&[([9, 0], 1), ([0, 2], -1)]),
            // The highest terms are noise, and put the middle 10¹⁵ away.
            curve(&[([5, 0], 1), ([1, 4], 3), ([0, 5], 1), ([4, 0], big), ([0, 4], 2 * big), ([1, 1], -big)]),
        ];
        for (index, curve) in curves.into_iter().enumerate() {
            let places = [[10_000_000; 2], [9_876_540, -12_345_770], [12_345_673, -10_000_005]];
            for place in places.into_iter().take(if index == 2 { 2 } else { 3 }) {
                let place = place.map(|tenths| ratio(tenths, 10));
                let far = View { centre: Default::default(), curve: curve.clone() }.moved(place.clone().map(|c| -c));
                assert_eq!(best_centre(&far.curve), Some((place, curve.clone())), "curve {index}");
            }
        }
    }
}
