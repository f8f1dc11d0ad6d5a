//! The primes below 2³⁰ in falling order, found when first needed.

use std::cell::RefCell;

use super::{Arithmetic, Field};
use crate::math::algebra::integer::pace;

const LARGEST: u64 = (1 << Field::BITS) - 35;

thread_local! {
    // A prime takes microseconds to find, which is less than its first use, so threads do not share them.
    static FIELDS: RefCell<Vec<Field>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn nth_field(index: usize) -> Field {
    FIELDS.with_borrow_mut(|fields| {
        while fields.len() <= index {
            pace(fields.len());
            fields.push(Field::new(fields.last().map_or(LARGEST, |last| prime_below(last.prime()))));
        }
        fields[index]
    })
}

/// The first fields, as many as make the product of their primes exceed 2^`bits`.
pub(crate) fn fields_for(bits: usize) -> Vec<Field> {
    let mut covered = 0.0;
    let is_needed = |field: &Field| {
        let before = covered;
        // What is taken off covers the roundings.
        covered += (field.prime() as f64).log2() - 1e-6;
        before <= bits as f64
    };
    (0..).map(nth_field).take_while(is_needed).collect()
}

fn prime_below(odd: u64) -> u64 {
    let mut candidate = odd - 2;
    while !is_prime(candidate) {
        candidate -= 2;
    }
    candidate
}

/// Proves primality of a number above 61: no composite below 4·10⁹ is a strong probable prime to the bases 2, 7 and 61.
fn is_prime(candidate: u64) -> bool {
    if [3, 5, 7, 11, 13].iter().any(|&factor| candidate.is_multiple_of(factor)) {
        return false;
    }
    let ring = Field::new(candidate);
    let twos = (candidate - 1).trailing_zeros();
    [2, 7, 61].into_iter().all(|base| {
        let start = ring.pow(ring.small_residue(base), (candidate - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&power| Some(ring.mul(power, power)));
        start == ring.one() || squares.take(twos as usize).any(|power| power == ring.neg(ring.one()))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_primes_are_the_known_ones() {
        assert_eq!(prime_below((1 << Field::BITS) - 1), LARGEST);
        let gaps: Vec<u64> = (0..10).map(|index| (1 << Field::BITS) - nth_field(index).prime()).collect();
        assert_eq!(gaps, [35, 41, 83, 101, 105, 107, 135, 153, 161, 173]);
    }
}
