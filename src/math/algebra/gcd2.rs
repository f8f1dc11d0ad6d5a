//! Common and repeated factors in two variables. There are seldom any, and one prime proves that.

use dashu_base::Gcd;
use dashu_int::IBig;

use super::integer::signed_content;
use super::modular::{Candidate, Field, Interpolator, Spread2, lift, nth_field};
use super::{Poly, Poly2, X, Y};
use crate::control::checkpoint;

impl Poly2 {
    /// The largest primitive factor that is a polynomial in the variable `axis` alone; zero for zero.
    pub(crate) fn content(&self, axis: usize) -> Poly {
        if axis == Y {
            return self.transposed().content(X);
        }
        let mut rows: Vec<&Poly> = self.rows().iter().filter(|row| !row.is_zero()).collect();
        rows.sort_by_key(|row| row.degree());
        rows.into_iter().fold(Poly::default(), |content, row| content.gcd(row))
    }

    /// The gcd, in the form that [`primitive`](Self::primitive) gives; zero only if both are zero.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() || self == other {
            return if self.is_zero() { other } else { self }.primitive();
        }
        let field = nth_field(0);
        let [ours, theirs] = [self, other].map(|poly| Spread2::new(poly).modulo(&field).sample_fibres());
        if ours.into_iter().zip(theirs).all(|(a, b)| proves_coprime(&field, a, b)) {
            return Self::univariate(&Poly::constant(IBig::ONE), X);
        }
        let [(our_content, ours), (their_content, theirs)] = [self, other].map(Self::split_content);
        let content = our_content.gcd(&their_content);
        gcd_without_content(&ours, &theirs).map_rows(|row| row * &content)
    }

    /// The primitive polynomial with the same factors, each once; zero stays zero.
    pub(crate) fn square_free(&self) -> Self {
        let field = nth_field(0);
        let is_simple = |fibre: Vec<u64>| proves_coprime(&field, field.derivative(&fibre), fibre);
        if self.is_zero() || Spread2::new(self).modulo(&field).sample_fibres().into_iter().all(is_simple) {
            return self.primitive();
        }
        let (content, rest) = self.split_content();
        let content = content.square_free();
        rest.without(&rest.gcd(&rest.derivative(Y))).map_rows(|row| row * &content)
    }

    /// The product of the factors of odd multiplicity, which has the sign of this polynomial wherever that is not zero.
    pub(crate) fn odd_part(&self) -> Self {
        let mut layers = Vec::new();
        let mut rest = self.clone();
        while rest.degree() > 0 {
            layers.push(rest.square_free());
            rest = rest.divide_exact(&layers[layers.len() - 1]).expect("the square-free part divides");
        }
        let divide = |inner: Self, layer: &Self| layer.divide_exact(&inner).expect("each layer divides the one before");
        layers.iter().rev().fold(Self::from_terms([([0, 0], IBig::ONE)]), divide).signed_as(self)
    }

    /// The content in x, and the primitive part of what it leaves. Assumes that this is not zero.
    fn split_content(&self) -> (Poly, Self) {
        let content = self.content(X);
        let rest = self.without(&Self::univariate(&content, X)).primitive();
        (content, rest)
    }

    fn without(&self, factor: &Self) -> Self {
        self.divide_exact(factor).expect("a primitive factor divides over the integers")
    }
}

/// Proves that two polynomials share no factor that holds the variable of their fibres `a` and `b`.
///
/// Where either keeps its leading coefficient, such a factor keeps its own, and so shows in the gcd of the fibres.
fn proves_coprime(field: &Field, a: Vec<u64>, b: Vec<u64>) -> bool {
    let keeps_degree = |fibre: &[u64]| fibre.last().is_some_and(|&leading| leading != 0);
    (keeps_degree(&a) || keeps_degree(&b)) && field.gcd(a, b).len() == 1
}

/// Brown's algorithm, for primitive polynomials with no factor in x alone.
///
/// No fibre that is used has a gcd of lower degree than the true one. So a common divisor with that degree in y is
/// proven greatest.
fn gcd_without_content(f: &Poly2, g: &Poly2) -> Poly2 {
    // A multiple of the gcd's leading row, to scale the fibres alike. It divides the leading rows of both, so the
    // scaled gcd has no greater degree in x than either.
    let [a, b] = [f, g].map(|poly| &poly.rows()[poly.degree_in(Y)]);
    let [a_content, b_content] = [a, b].map(|row| signed_content(row.coefficients().iter().rev()));
    let leading = a.gcd(b).scaled(&a_content.gcd(b_content).into());
    let width = f.degree_in(X).min(g.degree_in(X)) + 1;

    let cost = 4 * width * f.degree() * g.degree();
    let leading = Poly2::univariate(&leading, X);
    let spreads = [f, g, &leading].map(Spread2::new);
    lift(
        cost,
        |field| scaled_gcd_image(field, &spreads, width),
        |_, integers| {
            let scaled = Poly2::new(integers.chunks(width).map(|row| Poly::new(row.to_vec())).collect());
            let (_, divisor) = scaled.split_content();
            (f.divide_exact(&divisor).is_some() && g.divide_exact(&divisor).is_some()).then_some(divisor)
        },
    )
}

/// The gcd of the first two, scaled to lead with the third, in rows of `width` residues. Declines at an unlucky point.
fn scaled_gcd_image(field: &Field, spreads: &[Spread2; 3], width: usize) -> Option<Candidate<usize>> {
    // Each prime has points of its own, so that an unlucky one does not come back.
    let first_point = field.prime().wrapping_mul(0x9e37_79b9_7f4a_7c15) % field.prime();
    let interpolator = Interpolator::new(field, first_point, width);
    let images = spreads.each_ref().map(|poly| poly.modulo(field));
    let mut fibres: Vec<Vec<u64>> = Vec::with_capacity(width);
    for &point in interpolator.points() {
        checkpoint();
        let [a, b, leading] = images.each_ref().map(|image| image.fibre(point));
        let (mut fibre, scale) = (field.gcd(a, b), leading[0]);
        if scale == 0 || fibre.is_empty() || fibres.first().is_some_and(|first| first.len() != fibre.len()) {
            return None;
        }
        field.set_leading(&mut fibre, scale);
        fibres.push(fibre);
    }
    let height = fibres[0].len();
    let mut residues: Vec<u64> = (0..height).flat_map(|j| fibres.iter().map(move |fibre| fibre[j])).collect();
    residues.chunks_mut(width).for_each(|row| interpolator.interpolate(row));
    Some(Candidate { shape: height, residues })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::strategies::{any_poly, any_poly2, first_primes, seeded};
    use super::*;

    fn coprime(f: &Poly2, g: &Poly2) -> bool {
        [X, Y].into_iter().all(|axis| !f.resultant(g, axis).is_zero())
    }

    #[test]
    fn unlucky_primes_are_survived() {
        let line = |a: IBig, b: IBig, c: IBig| Poly2::from_terms([([1, 0], a), ([0, 1], b), ([0, 0], c)]);
        let near_one = line(first_primes(), first_primes(), IBig::ONE);
        let [f, g] = [IBig::ZERO, first_primes()].map(|c| line(IBig::ONE, IBig::ONE, c));
        assert_eq!(f.gcd(&g).degree(), 0);
        assert_eq!((&f * &g).square_free(), &f * &g);
        assert_eq!((&f * &near_one).gcd(&(&g * &near_one)), near_one);
        assert_eq!((&near_one * &near_one).square_free(), near_one);
    }

    #[test]
    fn zero_is_divisible_by_everything() {
        let (zero, f) = (Poly2::default(), Poly2::from_terms([([1, 1], IBig::from(-2))]));
        assert_eq!(zero.gcd(&f), f.primitive());
        assert!(zero.gcd(&zero).is_zero() && zero.square_free().is_zero() && zero.content(Y).is_zero());
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn the_gcd_leaves_coprime_cofactors(f in any_poly2(2), g in any_poly2(2), common in any_poly2(2)) {
            let (f, g) = (&f * &common, &g * &common);
            prop_assume!(!f.is_zero() && !g.is_zero());
            let gcd = f.gcd(&g);
            prop_assert_eq!(&gcd, &gcd.primitive());
            prop_assert!(coprime(&f.without(&gcd), &g.without(&gcd)));
        }

        #[test]
        fn factors_in_one_variable_are_found(f in any_poly2(2), factor in any_poly(2), axis in 0..2usize) {
            let whole = &f * &Poly2::univariate(&factor, axis);
            prop_assert_eq!(whole.content(axis), &f.content(axis) * &factor.primitive());
        }

        #[test]
        fn square_free_parts_drop_only_repetitions(f in any_poly2(2), g in any_poly2(2)) {
            let whole = &(&f * &g) * &g;
            prop_assume!(!whole.is_zero());
            let repeated = whole.gcd(&whole.derivative(X)).gcd(&whole.derivative(Y));
            prop_assert_eq!(&whole.square_free() * &repeated, whole.primitive());
        }
    }
}
