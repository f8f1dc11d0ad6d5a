//! Tensors from exact polynomials. They take `f64` alone, so terms may cancel.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::super::{Scaled, after_roundings, approx_binomials, passes};
use super::{FLOOR, Tensor};
use crate::math::algebra::{LineMap, Poly2, X, Y, homogenise};
use crate::math::number::{Approx, bit_length, scale_f64};

/// Values with their magnitudes, in lines of one length.
type Lines = Vec<[f64; 2]>;

impl Tensor {
    /// A positive multiple of the polynomial, which is not zero.
    pub(crate) fn new(polynomial: &Poly2, bounds: &[[RBig; 2]; 2]) -> Self {
        let maps = bounds.each_ref().map(|[low, high]| LineMap::new(low, &(high - low)));
        Self::from_origin(&polynomial.mapped(&maps), [1.0; 2])
    }

    /// As [`new`](Self::new), on the box from the origin to `corner`.
    pub(crate) fn from_origin(polynomial: &Poly2, corner: [f64; 2]) -> Self {
        let degrees @ [m, n] = [X, Y].map(|axis| polynomial.degree_in(axis));
        let columns = transposed(&terms_at(polynomial, corner), m + 1);
        // The roundings are those of the terms and of the change of basis.
        Self::from_powers(columns, degrees, corner, [0.0, after_roundings(0.0, 6 + 5 * (m + n))])
    }

    /// As [`from_origin`](Self::from_origin), on a box within one quadrant whose sides have exact lengths. Powers that
    /// matter less than the roundings are left out, so a small box gets low degrees.
    ///
    /// In units of the far corner a coordinate is a + b·t, and its powers have positive terms in t. The magnitudes of
    /// those that are left out bound the rest on the box, and with two factors of the degree its derivatives too.
    pub(crate) fn beside_origin(polynomial: &Poly2, bounds: &[[f64; 2]; 2]) -> Self {
        let far = bounds.map(|[low, high]| if low < 0.0 { low } else { high });
        let (mut rows, [m, n]) = (terms_at(polynomial, far), [X, Y].map(|axis| polynomial.degree_in(axis)));
        let [across, up] = [(X, m), (Y, n)].map(|(axis, degree)| Powers::new(bounds[axis], far[axis], degree));
        let (mut sizes, mut least) = ([vec![0.0; m + 1], vec![0.0; n + 1]], 0.0);
        for (j, row) in rows.chunks(m + 1).enumerate() {
            sizes[X].iter_mut().zip(row).for_each(|(size, c)| *size += c[1]);
            sizes[Y][j] = row.iter().map(|c| c[1]).sum();
            least +=
                up.weights[j][0] * row.iter().zip(&across.weights).map(|(c, weights)| c[1] * weights[0]).sum::<f64>();
        }
        // For each axis of degree d, a weight adds 3·d roundings, and its product and the sums d + 2.
        let error = after_roundings(0.0, 10 + 9 * (m + n));
        // The 2 covers the roundings of the bound. With this much more magnitude, the error covers what is left out.
        let factor = 2.0 * (m.max(n).pow(2) as f64) / error;
        let allowed = least / factor / 4.0;
        let [(width, beyond), (height, above)] =
            [(&across, X), (&up, Y)].map(|(powers, axis)| powers.needed(&sizes[axis], allowed));
        // At any one place most terms of a high degree do not matter either.
        let small = allowed / rows.len() as f64;
        rows.iter_mut().for_each(|c| *c = if c[1] < small { [0.0; 2] } else { *c });
        let columns = across.expand(&transposed(&up.expand(&rows, height), m + 1), width);
        Self::from_powers(columns, [width - 1, height - 1], far, [(beyond + above + allowed) * factor, error])
    }

    /// From terms in columns of one power of x, where 0 is the origin's side and 1 that of `far`.
    ///
    /// For each axis of degree d, the binomial and its quotient add 2·d + 1 roundings, and a term meets at most 2·d sums:
    /// one a pass, and one for each place that it moves. `error` counts them.
    fn from_powers(mut columns: Lines, degrees @ [m, n]: [usize; 2], far: [f64; 2], [floor, error]: [f64; 2]) -> Self {
        columns[0][1] += floor + FLOOR;
        // Whole lines are added, along each axis in turn, since a sum within a line would wait for the one before.
        let rows = transposed(&in_bernstein_basis(columns, m, far[X] < 0.0), n + 1);
        Self { degrees, coefficients: in_bernstein_basis(rows, n, far[Y] < 0.0), error }
    }

    /// About the degree that [`beside_origin`](Self::beside_origin) would give a form from the origin. The terms of an
    /// exponential that grows as much across the box are a guide.
    pub(crate) fn likely_degree(&self) -> usize {
        let (width, count) = (self.degrees[X] + 1, self.coefficients.len());
        let corners = [0, width - 1, count - width, count - 1].map(|k| self.coefficients[k][1]);
        let [least, most] = [f64::min, f64::max].map(|pick| corners.into_iter().fold(corners[0], pick));
        if least < 1e12 * FLOOR { usize::MAX } else { 22 + (1.7 * (most / least).ln()) as usize }
    }
}

/// The terms at a point, in rows of one power of y. The integer has 2 roundings, and for each axis of degree d the power
/// and its product have d + 1.
fn terms_at(polynomial: &Poly2, point: [f64; 2]) -> Lines {
    let [across, up] = [X, Y].map(|axis| {
        let step = Scaled::from(point[axis]);
        let powers = std::iter::successors(Some(Scaled::from(1.0)), |power| Some(power.times(step)));
        powers.take(polynomial.degree_in(axis) + 1).collect::<Vec<_>>()
    });
    let term = |([i, j], c): ([usize; 2], &IBig)| {
        let length = bit_length(c);
        let value = Approx::from_scaled(c, -length).value * across[i].0 * up[j].0;
        (j * across.len() + i, value, length + across[i].1 + up[j].1)
    };
    let (mut terms, mut rows) = (Vec::new(), vec![[0.0; 2]; across.len() * up.len()]);
    polynomial.terms().for_each(|entry| terms.push(term(entry)));
    let largest = terms.iter().map(|term| term.2).max().unwrap_or(0);
    // What is left out is less than an underflow may cost.
    for (place, value, power) in terms.into_iter().filter(|term| term.2 > largest - 1075) {
        let value = scale_f64(value, power - largest);
        rows[place] = [value, value.abs()];
    }
    rows
}

fn transposed(lines: &[[f64; 2]], length: usize) -> Lines {
    let mut all = Vec::with_capacity(lines.len());
    (0..length).for_each(|k| all.extend(lines[k..].iter().step_by(length)));
    all
}

/// Takes one line for each power up to the degree from the power basis to Bernstein's.
fn in_bernstein_basis(mut all: Lines, degree: usize, is_backward: bool) -> Lines {
    let length = 2 * all.len() / (degree + 1);
    let mut lines: Vec<&mut [f64]> = all.as_flattened_mut().chunks_mut(length).collect();
    homogenise(&mut lines, |sums, terms| sums.iter_mut().zip(&**terms).for_each(|(sum, term)| *sum += term));
    for (line, binomial) in lines.iter_mut().zip(approx_binomials(degree)) {
        line.iter_mut().for_each(|part| *part /= binomial.value);
    }
    if is_backward {
        let (lower, upper) = lines.split_at_mut(degree.div_ceil(2));
        lower.iter_mut().zip(upper.iter_mut().rev()).for_each(|(a, b)| a.swap_with_slice(b));
    }
    all
}

/// The powers of a coordinate that runs from a range's near end to its far end as t runs from 0 to 1.
struct Powers {
    /// Entry `[i][k]` is the term tᵏ of power i, in units of the far end. Those of one power add up to 1.
    weights: Vec<Vec<f64>>,
}

impl Powers {
    fn new([low, high]: [f64; 2], far: f64, degree: usize) -> Self {
        let [a, b] = [low.abs().min(high.abs()), high - low].map(|part| part / far.abs());
        let next = |last: &Vec<f64>| {
            let mut next = Vec::with_capacity(last.len() + 1);
            next.push(a * last[0]);
            next.extend(last.iter().zip(&last[1..]).map(|(lower, same)| b * lower + a * same));
            next.push(b * last[last.len() - 1]);
            Some(next)
        };
        Self { weights: std::iter::successors(Some(vec![1.0]), next).take(degree + 1).collect() }
    }

    /// How many terms in t to keep of a polynomial with these positive coefficients, so that the others add up to at
    /// most `allowed`, and what they add up to. A second derivative stays.
    fn needed(&self, sizes: &[f64], allowed: f64) -> (usize, f64) {
        let (mut terms, mut rest) = (vec![0.0; sizes.len()], 0.0);
        for (size, weights) in sizes.iter().zip(&self.weights) {
            terms.iter_mut().zip(weights).for_each(|(term, weight)| *term += size * weight);
        }
        while let [_, _, _, .., last] = terms[..]
            && rest + last <= allowed
        {
            terms.pop();
            rest += last;
        }
        (terms.len(), rest)
    }

    /// From one line for each power of the coordinate, those of the first `count` powers of t.
    fn expand(&self, all: &[[f64; 2]], count: usize) -> Lines {
        let length = all.len() / self.weights.len();
        let mut sums = vec![[0.0; 2]; count * length];
        for (line, weights) in all.chunks(length).zip(&self.weights) {
            let is_used = |c: &[f64; 2]| c[1] != 0.0;
            if let Some((first, last)) = line.iter().position(is_used).zip(line.iter().rposition(is_used)) {
                passes::add_multiples(&mut sums[first..], length, weights, &line[first..=last]);
            }
        }
        sums
    }
}
