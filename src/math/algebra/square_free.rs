//! Square-free factors in one variable. Yun's algorithm runs modulo primes, and only its results are lifted.

use dashu_int::IBig;

use super::Poly;
use super::modular::{Candidate, Field, Spread, lift};

impl Poly {
    /// The primitive polynomial with the same roots, each once; zero stays zero.
    pub(crate) fn square_free(&self) -> Self {
        let factors = self.square_free_factors().into_iter().map(|(factor, _)| factor);
        factors.reduce(|product, factor| &product * &factor).unwrap_or_else(|| self.primitive())
    }

    /// Primitive, square-free, pairwise coprime factors with their rising multiplicities; none for a constant.
    ///
    /// Exact division proves the product. The factors keep their degrees modulo a prime and are square-free and
    /// coprime there, which proves that they are over the integers.
    pub(crate) fn square_free_factors(&self) -> Vec<(Self, usize)> {
        let whole = self.primitive();
        match whole.degree() {
            0 => return Vec::new(),
            1 => return vec![(whole, 1)],
            _ => {}
        }
        let spread = Spread::new(whole.coefficients());
        let image = |field: &Field| {
            let poly = spread.modulo(field);
            let leading = poly.last().copied().filter(|&leading| leading != 0)?;
            let factors = field.repeated_factors(poly);
            let pattern: Vec<_> = factors.iter().map(|(factor, times)| (factor.len() - 1, *times)).collect();
            // An unlucky prime merges roots, and so finds more repetitions.
            let repetitions: usize = pattern.iter().map(|(degree, times)| degree * (times - 1)).sum();
            let mut residues: Vec<u64> = factors.into_iter().flat_map(|(factor, _)| factor).collect();
            field.scale(&mut residues, leading);
            Some(Candidate { shape: (repetitions, pattern), residues })
        };
        lift(whole.degree().pow(2), image, |(_, pattern), integers| with_simple_factor(&whole, pattern, integers))
    }
}

/// All factors of `whole`, if the repeated ones divide it. Their coefficients are given end to end, and their degrees
/// and multiplicities in `pattern`.
fn with_simple_factor(whole: &Poly, pattern: &[(usize, usize)], integers: Vec<IBig>) -> Option<Vec<(Poly, usize)>> {
    let mut integers = integers.into_iter();
    let mut factors = Vec::with_capacity(pattern.len() + 1);
    for &(degree, times) in pattern {
        factors.push((Poly::new(integers.by_ref().take(degree + 1).collect()).primitive(), times));
    }
    let simple = whole.without_powers(&factors.iter().map(|(factor, times)| (factor, *times)).collect::<Vec<_>>())?;
    if simple.degree() > 0 {
        factors.insert(0, (simple, 1));
    }
    Some(factors)
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::super::strategies::{any_poly, first_primes, poly, seeded};
    use super::*;

    #[test]
    fn roots_that_meet_modulo_primes_stay_apart() {
        let (x, near_x) = (poly(&[0, 1]), Poly::new(vec![first_primes(), IBig::ONE]));
        assert_eq!((&x * &near_x).square_free_factors(), [(&x * &near_x, 1)]);
        assert_eq!((&x.pow(40) * &near_x.pow(2)).square_free_factors(), [(near_x, 2), (x, 40)]);
    }

    #[test]
    fn constants_have_no_factors() {
        assert_eq!(poly(&[-4]).square_free(), poly(&[1]));
        assert_eq!(poly(&[]).square_free(), poly(&[]));
        assert_eq!(poly(&[]).square_free_factors(), []);
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn factors_are_square_free_coprime_and_complete(parts in vec((any_poly(3), 1..4usize), 1..4)) {
            let product = |parts: &[(Poly, usize)]| parts.iter().fold(poly(&[1]), |all, (f, k)| &all * &f.pow(*k));
            let whole = product(&parts);
            prop_assume!(!whole.is_zero());
            let factors = whole.square_free_factors();
            prop_assert_eq!(product(&factors), whole.primitive());
            prop_assert!(factors.iter().all(|(factor, _)| factor.degree() > 0 && *factor == factor.primitive()));
            let radical = whole.square_free();
            prop_assert_eq!(radical.gcd(&radical.derivative()), poly(&[1]));
            prop_assert_eq!(&radical * &whole.gcd(&whole.derivative()), whole.primitive());
        }
    }
}
