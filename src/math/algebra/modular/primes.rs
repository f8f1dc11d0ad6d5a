//! The primes below 2⁶⁰ in falling order, found when first needed.

use std::cell::RefCell;

use super::Field;
use crate::math::algebra::integer::pace;

const LARGEST: u64 = (1 << Field::BITS) - 93;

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

fn prime_below(odd: u64) -> u64 {
    let mut candidate = odd - 2;
    while !is_prime(candidate) {
        candidate -= 2;
    }
    candidate
}

/// Proves primality: no composite below 3·10²³ is a strong probable prime to the first twelve prime bases.
fn is_prime(candidate: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if BASES.iter().any(|&base| candidate.is_multiple_of(base)) {
        return false;
    }
    let ring = Field::new(candidate);
    let twos = (candidate - 1).trailing_zeros();
    BASES.iter().all(|&base| {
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
        assert_eq!(gaps, [93, 107, 173, 179, 257, 279, 369, 395, 399, 453]);
    }
}
