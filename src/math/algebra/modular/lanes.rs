//! Several residues side by side. Compilers do not find the vector instructions for these by themselves.

use super::Field;
use super::arithmetic::{Arithmetic, Modulus};

pub(crate) const LANES: usize = 8;

pub(crate) type Lanes = [u64; LANES];

/// Runs `$work` compiled for the widest vectors that this processor has, as far as it is inlined. `$lanes` is the
/// arithmetic of `$field` on [`Lanes`].
#[cfg(target_arch = "x86_64")]
macro_rules! vectorised {
    ($field:expr, |$lanes:pat_param| $work:expr) => {
        if let Some(vectors) = $crate::math::algebra::modular::Avx2::new($field) {
            vectors.run(
                #[inline(always)]
                || {
                    let $lanes = vectors;
                    $work
                },
            )
        } else {
            let $lanes = $crate::math::algebra::modular::Portable($field);
            $work
        }
    };
}
#[cfg(not(target_arch = "x86_64"))]
macro_rules! vectorised {
    ($field:expr, |$lanes:pat_param| $work:expr) => {{
        let $lanes = $crate::math::algebra::modular::Portable($field);
        $work
    }};
}
pub(crate) use vectorised;

#[derive(Clone, Copy)]
pub(crate) struct Portable(pub(crate) Field);

#[inline(always)]
fn each(mut a: Lanes, b: Lanes, combine: impl Fn(u64, u64) -> u64) -> Lanes {
    for lane in 0..LANES {
        a[lane] = combine(a[lane], b[lane]);
    }
    a
}

impl Arithmetic for Portable {
    type Value = Lanes;

    #[inline(always)]
    fn modulus(self) -> Modulus {
        self.0.modulus()
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Lanes {
        [word; LANES]
    }

    #[inline(always)]
    fn wide(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, |a, b| self.0.wide(a, b))
    }

    #[inline(always)]
    fn plus(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, |a, b| a + b)
    }

    #[inline(always)]
    fn high(self, value: Lanes) -> Lanes {
        each(value, value, |a, _| a >> 32)
    }

    #[inline(always)]
    fn sub(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, b, |a, b| self.0.sub(a, b))
    }
}

#[cfg(target_arch = "x86_64")]
pub(crate) use avx2::Avx2;

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::__m256i;

    use pulp::cast;
    use pulp::x86::V3;

    use super::{Arithmetic, Field, Lanes, Modulus};

    #[derive(Clone, Copy)]
    pub(crate) struct Avx2(Modulus, V3);

    impl Avx2 {
        pub(crate) fn new(field: Field) -> Option<Self> {
            Some(Self(field.modulus(), V3::try_new()?))
        }

        #[inline(always)]
        pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> T {
            self.1.vectorize(work)
        }
    }

    /// Applies an instruction to both halves of the lanes.
    macro_rules! both {
        ($self:ident.$instruction:ident($a:expr, $b:expr)) => {{
            let [a, b]: [[__m256i; 2]; 2] = cast([$a, $b]);
            let halves = [$self.1.avx2.$instruction(a[0], b[0]), $self.1.avx2.$instruction(a[1], b[1])];
            cast::<_, Lanes>(halves)
        }};
    }

    impl Arithmetic for Avx2 {
        type Value = Lanes;

        #[inline(always)]
        fn modulus(self) -> Modulus {
            self.0
        }

        #[inline(always)]
        fn splat(self, word: u64) -> Lanes {
            cast([self.1.avx._mm256_set1_epi64x(word as i64); 2])
        }

        #[inline(always)]
        fn wide(self, a: Lanes, b: Lanes) -> Lanes {
            both!(self._mm256_mul_epu32(a, b))
        }

        #[inline(always)]
        fn plus(self, a: Lanes, b: Lanes) -> Lanes {
            both!(self._mm256_add_epi64(a, b))
        }

        #[inline(always)]
        fn high(self, value: Lanes) -> Lanes {
            both!(self._mm256_srlv_epi64(value, self.splat(32)))
        }

        /// In 32 bits, a negative difference is greater than that plus p.
        #[inline(always)]
        fn sub(self, a: Lanes, b: Lanes) -> Lanes {
            let difference = both!(self._mm256_sub_epi32(a, b));
            let raised = both!(self._mm256_add_epi32(difference, self.splat(self.0.prime)));
            both!(self._mm256_min_epu32(difference, raised))
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::nth_field;
    use super::*;
    use crate::math::algebra::strategies::seeded;

    fn mixed<A: Arithmetic>(field: A, a: A::Value, b: A::Value) -> A::Value {
        let (a, b) = (field.reduce(field.fold(a)), field.reduce(field.fold(b)));
        field.sub(field.combine(&[a, field.neg(b)], &[5, 1 << 29]), field.pow(a, 11))
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn every_lane_is_computed_as_a_single_residue_is(a: Lanes, b: Lanes) {
            let field = nth_field(2);
            let expected = each(a, b, |a, b| mixed(field, a, b));
            prop_assert_eq!(mixed(Portable(field), a, b), expected);
            prop_assert_eq!(vectorised!(field, |lanes| mixed(lanes, a, b)), expected);
        }
    }
}
