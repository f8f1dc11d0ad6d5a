//! What two polynomials leave when their gcd is taken out, in one variable or two.

use super::{Poly, Poly2};

/// The operations that [`without_common_factor`] needs.
pub(crate) trait Divisible: Clone {
    fn gcd(&self, other: &Self) -> Self;
    fn divide_exact(&self, divisor: &Self) -> Option<Self>;
    fn degree(&self) -> usize;
}

macro_rules! divisible {
    ($type:ty) => {
        impl Divisible for $type {
            fn gcd(&self, other: &Self) -> Self {
                self.gcd(other)
            }
            fn divide_exact(&self, divisor: &Self) -> Option<Self> {
                self.divide_exact(divisor)
            }
            fn degree(&self) -> usize {
                self.degree()
            }
        }
    };
}

divisible!(Poly);
divisible!(Poly2);

/// The primitive gcd, and what it leaves of each. Two zeros stay as they are.
pub(crate) fn without_common_factor<P: Divisible>([f, g]: [&P; 2]) -> (P, [P; 2]) {
    let common = f.gcd(g);
    let rest = |p: &P| if common.degree() == 0 { p.clone() } else { p.divide_exact(&common).expect("a gcd divides") };
    let rests = [rest(f), rest(g)];
    (common, rests)
}
