//! Two polynomials on one triangle, and Sederberg's clipping of it (Computer-Aided Design 21, 1989).

use super::kernel::{self, position};
use super::{Scaled, after_roundings, approx_binomials, normalised};
use crate::math::number::{Dyadic, TINY, UNIT};

/// The coefficients of the two forms, then their magnitudes: one 256-bit vector.
type Lanes = [f64; 4];

/// Two Bernstein forms of one degree on a triangle with the corners 0, 1 and 2.
#[derive(Clone)]
pub(crate) struct Triangle {
    degree: usize,
    coefficients: Vec<Lanes>,
    error: f64,
}

/// Where the common zeros of the two forms can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Clip {
    /// One of the curves misses the closed triangle.
    Missed,
    /// Both may pass, but they do not meet.
    Apart,
    /// Only where each barycentric coordinate is at least the given number.
    Within([f64; 3]),
}

/// Bernstein coefficients of degree `to`, with magnitudes, for the form of degree `from` with the given terms.
fn bernstein(from: usize, to: usize, term: impl Fn(usize, usize) -> Dyadic) -> Vec<[f64; 2]> {
    let outer = approx_binomials(from);
    let rows =
        (0..=from).flat_map(|k| approx_binomials(from - k).into_iter().enumerate().map(move |(j, c)| (j, k, c.value)));
    let terms = rows.map(|(j, k, binomial)| {
        Scaled::new(&term(j, k)).over(Scaled::from(binomial)).over(Scaled::from(outer[k].value))
    });
    let mut form: Vec<[f64; 2]> = normalised(terms.collect()).collect();
    for n in from + 1..=to {
        let raised = |j: usize, k: usize| {
            let powers = [n - j - k, j, k];
            (0..3).filter(|corner| powers[*corner] > 0).fold([0.0; 2], |sum, corner| {
                let mut lower = powers;
                lower[corner] -= 1;
                let (c, weight) = (form[position(n - 1, lower)], powers[corner] as f64 / n as f64);
                [sum[0] + weight * c[0], sum[1] + weight * c[1]]
            })
        };
        form = (0..=n).flat_map(|k| (0..=n - k).map(move |j| (j, k))).map(|(j, k)| raised(j, k)).collect();
    }
    form
}

impl Triangle {
    /// From homogeneous forms in the barycentric coordinates: `term(form, j, k)` is the coefficient of the monomial
    /// with the power `j` of corner 1 and `k` of corner 2.
    pub(crate) fn new(degrees: [usize; 2], term: impl Fn(usize, usize, usize) -> Dyadic) -> Self {
        let degree = degrees[0].max(degrees[1]);
        let [f, g] = [0, 1].map(|form| bernstein(degrees[form], degree, |j, k| term(form, j, k)));
        let coefficients = f.iter().zip(&g).map(|(f, g)| [f[0], g[0], f[1], g[1]]).collect();
        // A term has two roundings, each of its two binomials at most 2·degree, and the two quotients one each. Raising
        // the degree by one adds a weight, a product and two sums.
        Self { degree, coefficients, error: after_roundings(0.0, 4 + 4 * degree + 4 * degrees[0].abs_diff(degrees[1])) }
    }

    /// Cuts a side at the point with the given weights, each rounded at most once. The new point takes the place of
    /// the first end here, and that of the second in `other`, which starts as a copy.
    pub(crate) fn cut(&mut self, side: [usize; 2], weights: [f64; 2], mut other: Option<&mut Self>) {
        let n = self.degree;
        let second = other.as_mut().map_or(&mut [][..], |other| &mut other.coefficients);
        kernel::TriangleCut { degree: n, side, weights, coefficients: &mut self.coefficients, other: second }.run();
        self.error = after_roundings(self.error, kernel::ROUNDINGS_PER_LEVEL * n);
        if let Some(other) = other {
            other.error = self.error;
        }
    }

    /// Shrinks to the part where the barycentric coordinates are at least `margins`, which are multiples of 2⁻⁵².
    pub(crate) fn shrink(&mut self, margins: [f64; 3]) {
        let mut size = 1.0;
        for corner in (0..3).filter(|corner| margins[*corner] > 0.0) {
            let weights = [(size - margins[corner]) / size, margins[corner] / size];
            self.cut([(corner + 1) % 3, corner], weights, None);
            self.cut([(corner + 2) % 3, corner], weights, None);
            size -= margins[corner];
        }
    }

    /// The corner opposite the side along which one of the forms changes most.
    pub(crate) fn steepest_side(&self, form: usize) -> usize {
        let (mut changes, mut rest) = ([0.0; 3], &self.coefficients[..]);
        for length in (2..=self.degree + 1).rev() {
            let (row, above) = rest.split_at(length);
            for (pair, c) in row.windows(2).zip(above) {
                let [a, b, c] = [pair[0][form], pair[1][form], c[form]];
                changes = [changes[0] + (b - c).abs(), changes[1] + (a - c).abs(), changes[2] + (a - b).abs()];
            }
            rest = above;
        }
        (0..3).max_by(|a, b| changes[*a].total_cmp(&changes[*b])).unwrap_or(0)
    }

    /// Whether the forms are proportional as far as rounding can tell, so that only fresh coefficients can help.
    pub(crate) fn is_swamped<'a>(&'a self) -> bool {
        // The coefficient that is known best gives the ratio.
        let sharpest =
            |a: &'a Lanes, b: &'a Lanes| if a[0].abs() * b[2] >= b[0].abs() * a[2] && a[2] > 0.0 { a } else { b };
        let Some(&[f, g, ..]) = self.coefficients.iter().reduce(sharpest) else { return false };
        let size = f.abs().max(g.abs()).max(TINY);
        let is_noise = |[p, q]: [f64; 2]| {
            let noise = |c: &Lanes| 256.0 * ((p.abs() * c[2] + q.abs() * c[3]) * self.error + TINY);
            self.coefficients.iter().all(|c| (p * c[0] + q * c[1]).abs() <= noise(c))
        };
        [[1.0, 0.0], [0.0, 1.0], [g / size, -f / size]].into_iter().any(is_noise)
    }

    /// A lower bound for a coefficient of the combination with the given factors, which are at most 1 in size.
    ///
    /// Each term meets a product, a sum and the last difference: 3 units of the magnitude. The bound's own four
    /// roundings cost a share of the bound that is far below one more.
    #[inline(always)]
    fn least(&self, c: &Lanes, factors: [f64; 2]) -> f64 {
        let magnitude = factors[0].abs() * c[2] + factors[1].abs() * c[3];
        factors[0] * c[0] + factors[1] * c[1] - (magnitude * (self.error + 8.0 * UNIT) + 2.0 * TINY)
    }

    /// Bounds the common zeros. Sound for the exact forms: every step allows for the coefficients' errors.
    pub(crate) fn clip(&self) -> Clip {
        let first = self.coefficients[0];
        let alone = [[first[0].signum(), 0.0], [0.0, first[1].signum()]];
        if alone.iter().any(|factors| self.coefficients.iter().all(|c| self.least(c, *factors) > 0.0)) {
            return Clip::Missed;
        }
        let mut margins = [0.0; 3];
        for corner in 0..3 {
            margins[corner] = self.margin(corner);
            // The sum has two roundings.
            if margins.iter().sum::<f64>() > 1.0 + 8.0 * UNIT {
                return Clip::Apart;
            }
        }
        Clip::Within(margins)
    }

    /// How far the side opposite `corner` can move toward it.
    ///
    /// Every curve of the pencil of the two forms passes through their common zeros. The one taken has equal
    /// positive values at the ends of the side, and the hull of its coefficients shows how far it stays positive.
    fn margin(&self, corner: usize) -> f64 {
        let n = self.degree;
        // Selecting by masks keeps the indices in registers.
        let masks = |power: usize| [0, 1, 2].map(|step| if (corner + step) % 3 == power { usize::MAX } else { 0 });
        let ([a1, b1, c1], [a2, b2, c2]) = (masks(1), masks(2));
        let at = |level: usize, along: usize| {
            let rest = n - level - along;
            &self.coefficients
                [position(n, [0, level & a1 | rest & b1 | along & c1, level & a2 | rest & b2 | along & c2])]
        };
        let (start, end) = (at(0, 0), at(0, n));
        let factors = [end[1] - start[1], start[0] - end[0]];
        let size = factors[0].abs().max(factors[1].abs());
        if size < TINY {
            return 0.0;
        }
        let factors = factors.map(|factor| factor / size);
        let sign = (factors[0] * start[0] + factors[1] * start[1]).signum();
        let factors = factors.map(|factor| factor * sign);
        let lowest = |level: usize| {
            let values = (0..n - level + 1).map(|along| self.least(at(level, along), factors));
            values.fold(f64::INFINITY, |least, value| if value < least { value } else { least })
        };
        let base = lowest(0);
        if base <= 0.0 {
            return 0.0;
        }
        // The steepest line down from the base passes below every coefficient, and so below the form.
        let (mut margin, mut is_positive) = (f64::INFINITY, true);
        for level in 1..=n {
            let low = lowest(level);
            if low < base {
                margin = margin.min(level as f64 / n as f64 * base / (base - low));
            }
            is_positive &= low > 0.0;
            if !is_positive && margin < 0.02 {
                return 0.0;
            }
        }
        // The quotient has four roundings, and this product a fifth.
        if is_positive { f64::INFINITY } else { margin * (1.0 - 8.0 * UNIT) }
    }
}
