//! The Bézier pieces of a pair of rational functions of t.

use dashu_base::{BitTest, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::limits::{BITS, Budget, PARAMETRIC_DEGREE, check_degree, too_many_digits, words};
use super::quotient::{self, RationalFunction, cofactors, pay};
use super::{Curve, Joint, Kind, Piece, rounded};
use crate::error::{Error, Result};
use crate::math::algebra::{Poly, Poly2, X};

fn bits(numbers: &[IBig]) -> usize {
    numbers.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

fn product(a: &Poly, b: &Poly, budget: &Budget) -> Result<Poly> {
    quotient::product(&Poly2::univariate(a, X), &Poly2::univariate(b, X), budget).map(in_t)
}

fn in_t(polynomial: Poly2) -> Poly {
    polynomial.rows().first().cloned().unwrap_or_default()
}

impl Curve {
    /// The points (x(t), y(t)) for t in a closed range, in which neither may have a pole.
    pub(crate) fn parametric([x, y]: &[RationalFunction; 2], range: &[RBig; 2], budget: &Budget) -> Result<Self> {
        if range[0] >= range[1] {
            return Err(Error::input("the range of t is empty; the number after `from` must be the smaller one"));
        }
        let [for_y, for_x] = cofactors([&x.below, &y.below], budget)?;
        let w = quotient::product(&x.below, &for_x, budget)?;
        pay(&w, &w, 8.0, budget)?;
        let homogeneous =
            [quotient::product(&x.above, &for_x, budget)?, quotient::product(&y.above, &for_y, budget)?, w].map(in_t);
        check_degree(homogeneous.iter().map(Poly::degree).max().unwrap_or(0), PARAMETRIC_DEGREE)?;

        // The weights never change sign at a double root, but those of the square-free part do.
        Span::new(&[homogeneous[2].square_free()], range, budget)?.cut_until_one_sign(budget)?;

        let mut pieces = Vec::new();
        for Span { rows, range, .. } in Span::new(&homogeneous, range, budget)?.cut_until_one_sign(budget)? {
            let size = words(bits(&rows[2]));
            budget.spend(10.0 * size * size * rows[2].len() as f64)?;
            let points = (0..rows[2].len()).map(|i| [0, 1, 2].map(|row| RBig::from(rows[row][i].clone())));
            let joint = if pieces.is_empty() { Joint::Start } else { Joint::Seam };
            pieces.push(Piece { range: range.each_ref().map(rounded), joint, ..Piece::from_homogeneous(points) });
        }
        Ok(Self::new(Kind::Path(pieces.into())))
    }
}

/// The Bernstein coefficients of some polynomials on a range, up to a common factor. The last is the denominator.
struct Span {
    rows: Vec<Vec<IBig>>,
    range: [RBig; 2],
    depth: usize,
}

impl Span {
    fn new(polynomials: &[Poly], range: &[RBig; 2], budget: &Budget) -> Result<Self> {
        // With t = (a·u + b·v)/(d·u + d·v), the coefficient of uⁿ⁻ⁱvⁱ is the Bernstein coefficient times n over i.
        let [low, high] = range;
        let ends = Poly::new(vec![low.numerator() * high.denominator(), high.numerator() * low.denominator()]);
        let scale = Poly::new(vec![(low.denominator() * high.denominator()).into(); 2]);
        let degree = polynomials.iter().map(Poly::degree).max().unwrap_or(0);
        let factorial = |n: usize| (1..=n).map(UBig::from).product::<UBig>();
        let mut rows = Vec::new();
        for polynomial in polynomials {
            let (mut form, mut power) = (Poly::default(), Poly::constant(IBig::ONE));
            for k in (0..=degree).rev() {
                let term = polynomial.coefficients().get(k).map_or_else(Poly::default, |c| power.scaled(c));
                form = &product(&form, &ends, budget)? + &term;
                if k > 0 {
                    power = product(&power, &scale, budget)?;
                }
            }
            let coefficient = |i: usize| form.coefficients().get(i).unwrap_or(&IBig::ZERO).clone();
            rows.push((0..=degree).map(|i| coefficient(i) * factorial(i) * factorial(degree - i)).collect());
        }
        Ok(Self { rows, range: range.clone(), depth: 0 })
    }

    /// Halves until the denominator's coefficients have one strict sign on each part, or it is seen to vanish.
    /// This ends if the denominator is square-free or has no root in the range.
    fn cut_until_one_sign(self, budget: &Budget) -> Result<Vec<Self>> {
        /// Halvings that place a pole well enough for a message.
        const POLE_DEPTH: usize = 48;
        let (mut done, mut pending) = (Vec::new(), vec![self]);
        while let Some(span) = pending.pop() {
            let signs: Vec<Option<Sign>> =
                span.rows[span.rows.len() - 1].iter().map(|c| (!c.is_zero()).then(|| c.sign())).collect();
            let (first, last) = (signs[0], signs[signs.len() - 1]);
            if first.is_none() || last.is_none() || (first != last && span.depth >= POLE_DEPTH) {
                let t = rounded(&span.range[usize::from(last.is_none())]) as f32;
                return Err(Error::input(format!("the curve has a pole at t = {t}; end the range before it")));
            } else if signs.iter().all(|sign| *sign == first) {
                done.push(span);
            } else {
                pending.extend(span.halves(budget)?.into_iter().rev());
            }
        }
        Ok(done)
    }

    fn halves(self, budget: &Budget) -> Result<[Self; 2]> {
        let degree = self.rows[0].len() - 1;
        let longest = self.rows.iter().map(|row| bits(row)).max().unwrap_or(0);
        if longest > BITS {
            return Err(too_many_digits());
        }
        budget.spend(3.0 * (degree * degree) as f64 * (10.0 + words(longest)))?;
        let (mut lefts, mut rights) = (Vec::new(), Vec::new());
        for mut row in self.rows {
            // De Casteljau's scheme with sums for means; the shifts bring all levels to one scale.
            let mut left = Vec::new();
            for level in 0..=degree {
                left.push(&row[0] << (degree - level));
                for i in 0..degree - level {
                    row[i] = &row[i] + &row[i + 1];
                }
            }
            lefts.push(left);
            rights.push(row.into_iter().enumerate().map(|(i, c)| c << i).collect());
        }
        let [low, high] = self.range;
        let (middle, depth) = ((&low + &high) / RBig::from(2u8), self.depth + 1);
        budget.admit(&middle)?;
        Ok([
            Self { rows: lefts, range: [low, middle.clone()], depth },
            Self { rows: rights, range: [middle, high], depth },
        ])
    }
}
