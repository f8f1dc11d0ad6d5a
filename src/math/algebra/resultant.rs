//! Resultants by Collins's method: at many points modulo many primes, as many as proven bounds ask for.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::integer::pace;
use super::low_degree::direct_resultant;
use super::modular::{
    self, Arithmetic, Field, Image2, Interpolator, LANES, Remainders, Spread2, fields_for, grain, vectorised,
};
use super::{Poly, Poly2, X, Y};
use crate::control::{Event, checkpoint, count, par_map};

impl Poly2 {
    /// Eliminates the variable `axis`: up to sign, the Sylvester determinant for the actual degrees in it.
    ///
    /// That is fⁿ if f has degree 0 and the other degree n, and so 1 if both have degree 0.
    pub(crate) fn resultant(&self, other: &Self, axis: usize) -> Poly {
        if axis == X {
            return self.transposed().resultant(&other.transposed(), Y);
        }
        count(Event::Resultant, 1);
        let (f, g) = if self.rows().len() >= other.rows().len() { (self, other) } else { (other, self) };
        direct_resultant(f.rows(), g.rows()).unwrap_or_else(|| deflated_resultant(f, g))
    }

    /// The highest multiplicity that a finite common zero seems to have, the complex ones too; at least 1. It proves
    /// nothing, and only chooses a method.
    ///
    /// It looks for repeated roots in what one prime shows of the resultant, which would take tens or hundreds of them.
    /// A shear first gives each zero an abscissa of its own.
    pub(crate) fn likely_multiplicity(&self, other: &Self) -> usize {
        if self.is_zero() || other.is_zero() {
            return usize::MAX;
        }
        let shear = [[1, 1009, 0], [0, 1, 0], [0, 0, 1]].map(|row| row.map(IBig::from));
        let mut pair = [self, other].map(|poly| poly.substitute(&shear));
        pair.sort_by_key(|poly| std::cmp::Reverse(poly.rows().len()));
        let ([f, g], field) = (&pair, modular::nth_field(0));
        let (spread, width) = ([f, g].map(Spread2::new), f.degree_in(X).max(g.degree_in(X)) + 1);
        let images = spread.each_ref().map(|poly| poly.modulo(&field));
        let mut image = resultant_image(&field, &images, width, degree_bound(f, g) + 1);
        let Some(last) = image.iter().rposition(|c| *c != 0) else { return usize::MAX };
        image.truncate(last + 1);
        field.repeated_factors(image).last().map_or(1, |(_, multiplicity)| *multiplicity)
    }
}

/// Symmetric curves are often polynomials in some xᵏ. Then so is the resultant, and it needs k times fewer points.
fn deflated_resultant(f: &Poly2, g: &Poly2) -> Poly {
    let exponents = f.terms().chain(g.terms()).map(|([i, _], _)| i).filter(|&i| i > 0);
    let stride = exponents.reduce(Gcd::gcd).unwrap_or(1);
    if stride == 1 {
        return modular_resultant(f, g);
    }
    let deflate = |row: &Poly| Poly::new(row.coefficients().iter().step_by(stride).cloned().collect());
    let deflated = modular_resultant(&f.map_rows(deflate), &g.map_rows(deflate));
    let mut coefficients = vec![IBig::ZERO; deflated.degree() * stride + 1];
    coefficients.iter_mut().step_by(stride).zip(deflated.into_coefficients()).for_each(|(entry, c)| *entry = c);
    Poly::new(coefficients)
}

/// Eliminates y. Assumes that `f` has no lower degree in it than `g`, and that `g` is not zero.
fn modular_resultant(f: &Poly2, g: &Poly2) -> Poly {
    let points = degree_bound(f, g) + 1;
    // Two more bits leave the room that remaindering asks for.
    let fields = fields_for(bit_bound(f, g) + 2);
    let cost = points * (points + 4 * f.rows().len() * g.rows().len()) / 4;
    let (pair, width) = ([f, g].map(Spread2::new), f.degree_in(X).max(g.degree_in(X)) + 1);
    let image = |field: &Field| resultant_image(field, &pair.each_ref().map(|poly| poly.modulo(field)), width, points);
    let images = par_map(&fields, grain(cost), image);
    let mut remainders = Remainders::default();
    for (field, image) in fields.iter().zip(images) {
        checkpoint();
        remainders.push(field, &image);
    }
    Poly::new(remainders.integers())
}

/// Room for the resultant of two polynomials on a vertical line, or on one for each lane.
struct Fibres<A: Arithmetic> {
    field: A,
    powers: Vec<A::Value>,
    pair: [Vec<A::Value>; 2],
}

impl<A: Arithmetic> Fibres<A> {
    fn new(field: A, width: usize) -> Self {
        Self { field, powers: vec![field.one(); width], pair: Default::default() }
    }

    #[inline(always)]
    fn resultant(&mut self, [f, g]: &[Image2; 2], x: A::Value) -> [A::Value; 2] {
        self.field.fill_powers(x, &mut self.powers);
        f.restrict_x(self.field, &self.powers, &mut self.pair[0]);
        g.restrict_x(self.field, &self.powers, &mut self.pair[1]);
        modular::resultant(self.field, &mut self.pair)
    }
}

/// `width` is the length of the longest row, and `count` that of the resultant.
fn resultant_image(field: &Field, pair: &[Image2; 2], width: usize, count: usize) -> Vec<u64> {
    // Degrees often drop at small points, and such a point has to be taken again by itself.
    let interpolator = Interpolator::new(field, 0x1234_5678, count);
    let mut points = interpolator.points().to_vec();
    points.resize(count.next_multiple_of(LANES), points[0]);
    let alone = |x: u64| Fibres::new(*field, width).resultant(pair, x);
    let (mut values, mut denominators) = (Vec::new(), Vec::new());
    vectorised!(*field, |lanes| {
        let mut fibres = Fibres::new(lanes, width);
        for (step, &points) in points.as_chunks().0.iter().enumerate() {
            pace(step);
            let [mut numerator, mut denominator] = fibres.resultant(pair, points);
            while let Some(lane) = denominator.iter().position(|value| *value == 0) {
                [numerator[lane], denominator[lane]] = alone(points[lane]);
            }
            values.push(numerator);
            denominators.push(denominator);
        }
        lanes.divide_all(&mut values, &denominators);
    });
    let mut values = values.into_flattened();
    values.truncate(count);
    interpolator.interpolate(&mut values);
    values
}

/// Proves a bound on the degree of the resultant, from the inputs' degrees when y weighs w times as much as x.
///
/// Weight 0 counts the rows of Sylvester's matrix, and weight 1 is at least as good as Bézout's bound.
fn degree_bound(f: &Poly2, g: &Poly2) -> usize {
    let (m, n) = (f.degree_in(Y), g.degree_in(Y));
    let degree = |poly: &Poly2, weight: usize| {
        poly.rows().iter().enumerate().map(|(j, row)| row.degree() + weight * j).max().unwrap_or(0)
    };
    (0..=4).map(|weight| n * degree(f, weight) + m * degree(g, weight) - weight * m * n).min().unwrap_or(0)
}

/// Proves that no coefficient of the resultant exceeds 2 to this power.
///
/// None exceeds the resultant's maximum on |x| = 1, where Hadamard's inequality bounds the determinant (Goldstein and
/// Graham). Scaling y by 2ˢ multiplies the resultant by 2ˢᵐⁿ, so every s gives a bound, and a descent picks one.
fn bit_bound(f: &Poly2, g: &Poly2) -> usize {
    let (m, n) = (f.degree_in(Y), g.degree_in(Y));
    let squared_norm = |row: &Poly| row.coefficients().iter().map(UnsignedAbs::unsigned_abs).sum::<UBig>().sqr();
    let mut norms = [f, g].map(|poly| poly.rows().iter().map(squared_norm).collect::<Vec<_>>());
    let bound = |norms: &[Vec<UBig>; 2], s: usize| {
        let bits = |rows: &[UBig]| rows.iter().rev().fold(UBig::ZERO, |sum, row| (sum << (2 * s)) + row).bit_len();
        (n * bits(&norms[0]) + m * bits(&norms[1])).div_ceil(2).saturating_sub(s * m * n)
    };
    let mut best = bound(&norms, 0);
    for _direction in 0..2 {
        for s in 1.. {
            pace(s);
            let next = bound(&norms, s);
            if next >= best {
                break;
            }
            best = next;
        }
        // Reversing both in y keeps the resultant, and turns shrinking y into stretching it.
        norms.iter_mut().for_each(|rows| rows.reverse());
    }
    best
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::strategies::{any_poly2, first_primes, poly, seeded};
    use super::*;

    /// Sylvester's determinant up to sign, by Bareiss's elimination.
    fn sylvester(f: &Poly2, g: &Poly2) -> Poly {
        let (m, n) = (f.degree_in(Y), g.degree_in(Y));
        let shifted = |poly: &Poly2, shift: usize| -> Vec<Poly> {
            let entry = |k: usize| poly.rows().get(k.checked_sub(shift)?).cloned();
            (0..m + n).map(|k| entry(k).unwrap_or_default()).collect()
        };
        let mut rows: Vec<_> = (0..n).map(|k| shifted(f, k)).chain((0..m).map(|k| shifted(g, k))).collect();
        let mut previous = poly(&[1]);
        for k in 0..m + n {
            let Some(found) = rows.iter().position(|row| !row[k].is_zero()) else { return Poly::default() };
            let pivot = rows.swap_remove(found);
            for row in &mut rows {
                for i in k + 1..m + n {
                    row[i] = (&(&row[i] * &pivot[k]) - &(&row[k] * &pivot[i])).divide_exact(&previous).unwrap();
                }
            }
            previous = pivot[k].clone();
        }
        previous
    }

    fn assert_is_sylvester(f: &Poly2, g: &Poly2) {
        let expected = sylvester(f, g);
        for found in [f.resultant(g, Y), g.transposed().resultant(&f.transposed(), X)] {
            assert!(found == expected || -&found == expected, "{found:?} is not ±{expected:?}");
        }
    }

    fn curve(terms: &[([usize; 2], i64)]) -> Poly2 {
        Poly2::from_terms(terms.iter().map(|&(exponents, c)| (exponents, c.into())))
    }

    #[test]
    fn a_sparse_curve_against_a_circle() {
        let fermat = curve(&[([40, 0], 1), ([0, 40], 1), ([0, 0], -1)]);
        let circle = curve(&[([2, 0], 1), ([0, 2], 1), ([0, 0], -1)]);
        let on_circle = &(&poly(&[0, 1]).pow(40) + &poly(&[1, 0, -1]).pow(20)) - &poly(&[1]);
        assert_eq!(fermat.resultant(&circle, Y), on_circle.pow(2));
    }

    #[test]
    fn long_remainder_sequences_match_the_determinant() {
        let dense = |n: usize, seed: usize| {
            let exponents = (0..=n).flat_map(|j| (0..=(n - j).min(1)).map(move |i| [i, j]));
            Poly2::from_terms(exponents.map(|[i, j]| ([i, j], IBig::from((seed + 5 * i + j).pow(3) % 19) - 9)))
        };
        assert_is_sylvester(&dense(20, 1), &dense(18, 4));
        assert_is_sylvester(&dense(24, 2), &dense(3, 7));
    }

    #[test]
    fn leading_rows_may_vanish_at_points_and_modulo_primes() {
        let lower = [poly(&[1, 2]), poly(&[0, 3]), poly(&[-5]), poly(&[7, 0, 1])];
        let leading = [poly(&[0, 2, -3, 1]), Poly::constant(first_primes()), Poly::constant(IBig::ONE)];
        for a in &leading {
            for b in &leading {
                let f = Poly2::new(lower.iter().chain([a]).cloned().collect());
                assert_is_sylvester(&f, &Poly2::new(lower.iter().rev().chain([b]).cloned().collect()));
                assert_is_sylvester(&f, &Poly2::new(lower[1..].iter().chain([b]).cloned().collect()));
            }
        }
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn matches_the_determinant(f in any_poly2(5), g in any_poly2(4)) {
            assert_is_sylvester(&f, &g);
        }

        #[test]
        fn so_it_does_for_symmetric_curves(f in any_poly2(4), g in any_poly2(3), k in 2..4usize) {
            let inflate = |f: &Poly2| Poly2::from_terms(f.terms().map(|([i, j], c)| ([k * i, j], c.clone())));
            assert_is_sylvester(&inflate(&f), &inflate(&g));
        }

        #[test]
        fn the_bounds_hold_for_stretched_curves(f in any_poly2(3), g in any_poly2(3), s in 0..40usize, t in 0..40usize) {
            let shift = |j: usize| s * j + t * (3 - j);
            let stretch = |f: &Poly2| Poly2::from_terms(f.terms().map(|([i, j], c)| ([i, j], c << shift(j))));
            let (f, g) = (stretch(&f), stretch(&g));
            let resultant = sylvester(&f, &g);
            prop_assert!(resultant.degree() <= degree_bound(&f, &g));
            prop_assert!(resultant.coefficients().iter().all(|c| c.unsigned_abs() <= UBig::ONE << bit_bound(&f, &g)));
        }

        #[test]
        fn a_common_factor_gives_zero(f in any_poly2(3), g in any_poly2(3), common in any_poly2(2)) {
            prop_assume!(common.degree_in(Y) > 0 && !f.is_zero());
            prop_assert!((&f * &common).resultant(&(&g * &common), Y).is_zero());
        }
    }
}
