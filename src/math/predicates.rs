//! Exact predicates on points whose coordinates are finite `f64`s.

use std::cmp::Ordering;

use super::number::{Dyadic, TINY, UNIT};

/// The sign of the cross product of the vectors from `a` to `b` and from `c` to `d`: `Greater` if the second points to
/// the left of the first. With `c` equal to `a`, this is the side of the line through `a` and `b` that `d` is on.
#[inline]
pub(crate) fn turn([a, b]: [[f64; 2]; 2], [c, d]: [[f64; 2]; 2]) -> Ordering {
    let (left, right) = ((b[0] - a[0]) * (d[1] - c[1]), (b[1] - a[1]) * (d[0] - c[0]));
    // Each product has three roundings. The fourth unit covers the difference, and the rounding of the bound.
    let error = 4.0 * UNIT * (left.abs() + right.abs()) + TINY;
    if (left - right).abs() > error { left.total_cmp(&right) } else { exact_turn([a, b], [c, d]) }
}

fn exact_turn([a, b]: [[f64; 2]; 2], [c, d]: [[f64; 2]; 2]) -> Ordering {
    let factors = [[(b[0], a[0]), (d[1], c[1])], [(b[1], a[1]), (d[0], c[0])]];
    if let [Some(left), Some(right)] = factors.map(short_product) {
        // Rounding is monotone, so the errors matter only where the rounded products are equal.
        return left.partial_cmp(&right).expect("short products are finite");
    }
    let exact = |value: f64| Dyadic::from_f64(value).expect("the coordinates are finite");
    let [left, right] = factors.map(|pair| {
        let [first, second] = pair.map(|(to, from)| &exact(to) - &exact(from));
        &first * &second
    });
    (&left - &right).sign()
}

/// The product of two differences as its nearest `f64` and the error of that, if those are all that it takes.
fn short_product(differences: [(f64, f64); 2]) -> Option<(f64, f64)> {
    if differences.iter().any(|(to, from)| to == from) {
        return Some((0.0, 0.0));
    }
    // Of the two ways back, the one from the operand of the larger size is exact (Dekker), so it shows any error.
    let exact = |(to, from): (f64, f64)| Some(to - from).filter(|gap| to - gap == from && gap + from == to);
    let (first, second) = (exact(differences[0])?, exact(differences[1])?);
    let product = first * second;
    (TINY..f64::MAX).contains(&product.abs()).then(|| (product, first.mul_add(second, -product)))
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn nearly_parallel_vectors_turn_as_rationals_say(
        start in [-4..=4i32, -4..=4],
        step in [-1e3..1e3f64, -1e3..1e3f64],
        grain in proptest::sample::select(&[1.0, 1e9, 1e15][..]),
        nudges in [-1..=1i64, -1..=1],
        exponent in proptest::sample::select(&[0, -530, -1000, 520][..]),
    ) {
        let at = |k: f64| [0, 1].map(|axis| f64::from(start[axis]) + k * (step[axis] * grain).round() / grain);
        let mut points = [at(0.0), at(1.0), at(2.0), at(5.0)].map(|point| point.map(|c| c * 2f64.powi(exponent)));
        points[3] = [0, 1].map(|axis| match nudges[axis] {
            0 => points[3][axis],
            1 => points[3][axis].next_up(),
            _ => points[3][axis].next_down(),
        });
        let [a, b, c, d] = points.map(|point| point.map(|c| dashu_ratio::RBig::try_from(c).unwrap()));
        let expected = ((&b[0] - &a[0]) * (&d[1] - &c[1])).cmp(&((&b[1] - &a[1]) * (&d[0] - &c[0])));
        proptest::prop_assert_eq!(turn([points[0], points[1]], [points[2], points[3]]), expected);
    }
}
