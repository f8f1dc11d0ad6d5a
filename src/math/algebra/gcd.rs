//! Greatest common divisors in one variable, by Brown's modular algorithm.

use std::sync::LazyLock;

use dashu_base::Gcd;
use dashu_int::IBig;

use super::Poly;
use super::modular::{Arithmetic, Candidate, Field, Spread, lift};

impl Poly {
    /// The primitive gcd, with a positive leading coefficient; zero only if both are zero.
    ///
    /// Modulo a prime that spares a leading coefficient, the gcd can only gain degree. So a common divisor with the
    /// degree of such an image is proven greatest.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() || self == other {
            return if self.is_zero() { other } else { self }.primitive();
        }
        if self.degree() == 0 || other.degree() == 0 {
            return Self::constant(IBig::ONE);
        }
        // A multiple of the gcd's leading coefficient, to scale the images alike. Coprime inputs never need it.
        let leading = LazyLock::new(|| Spread::new([&IBig::from(self.leading().gcd(other.leading()))]));
        let pair = [self, other].map(|poly| Spread::new(poly.coefficients()));
        let image = |field: &Field| {
            let [a, b] = pair.each_ref().map(|poly| poly.modulo(field));
            if a.last() == Some(&0) && b.last() == Some(&0) {
                return None;
            }
            let mut residues = field.gcd(a, b);
            if residues.len() == 1 {
                residues[0] = field.one();
            } else {
                field.set_leading(&mut residues, leading.modulo(field)[0]);
            }
            Some(Candidate { shape: residues.len(), residues })
        };
        lift(self.degree() * other.degree() / 2, image, |_, integers| {
            let divisor = Self::new(integers).primitive();
            let divides = |poly: &Self| poly.without_powers(&[(&divisor, 1)]).is_some();
            (divisor.degree() == 0 || divides(self) && divides(other)).then_some(divisor)
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::strategies::{any_poly, first_primes, poly, seeded};
    use super::*;

    /// Euclid's algorithm on primitive pseudo-remainders.
    fn naive_gcd(a: &Poly, b: &Poly) -> Poly {
        if b.is_zero() {
            a.primitive()
        } else if a.is_zero() || a.degree() < b.degree() {
            naive_gcd(b, a)
        } else {
            let aligned = b * &poly(&[0, 1]).pow(a.degree() - b.degree());
            naive_gcd(&(&a.scaled(b.leading()) - &aligned.scaled(a.leading())).primitive(), b)
        }
    }

    #[test]
    fn unlucky_primes_are_survived() {
        let common = Poly::new(vec![IBig::from(3).pow(200), IBig::ONE]);
        let near_x = Poly::new(vec![first_primes(), IBig::ONE]);
        assert_eq!((&common * &near_x).gcd(&(&common * &poly(&[0, 1]))), common);
        let near_one = Poly::new(vec![IBig::ONE, first_primes()]);
        assert_eq!((&near_one * &poly(&[1, 1])).gcd(&(&near_one * &poly(&[2, 1]))), near_one);
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn matches_euclid(a in any_poly(4), b in any_poly(4), common in any_poly(3)) {
            let (a, b) = (&a * &common, &b * &common);
            prop_assert_eq!(a.gcd(&b), naive_gcd(&a, &b));
        }
    }
}
