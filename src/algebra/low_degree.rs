//! Resultants of low degree by direct formulas, which beat the set-up of modular arithmetic.

use dashu_int::IBig;

use super::Poly;
use super::ring::accumulate;
use crate::control::checkpoint;

/// The resultant up to sign, if the degrees are low enough. Assumes that `f` is no shorter than `g`.
///
/// Both list the coefficients of the variable to eliminate, and have no leading zeros.
pub(super) fn direct_resultant(f: &[Poly], g: &[Poly]) -> Option<Poly> {
    match (f, g) {
        (_, []) => Some(Poly::default().pow(f.len().saturating_sub(1))),
        (_, [constant]) => Some(constant.pow(f.len() - 1)),
        (_, [constant, slope]) => Some(at_root(f, &-constant, slope)),
        ([_, _, _], _) => {
            let [a, b, c] = [(1, 0), (2, 0), (2, 1)].map(|(i, j)| cross([&f[i], &f[j]], [&g[i], &g[j]]));
            Some(cross([&a, &b], [&b, &c]))
        }
        // Beyond degree 8, the swell of the remainder costs more than the modular set-up.
        (_, [c, b, a]) if f.len() <= 9 => against_quadratic(f, [a, b, c]),
        ([_, _, _, _], _) => Some(of_cubics(f, g)),
        _ => None,
    }
}

/// qᵐ·f(p/q), where m is the degree.
fn at_root(f: &[Poly], p: &Poly, q: &Poly) -> Poly {
    let (mut total, mut power) = (f[f.len() - 1].clone(), Poly::constant(IBig::ONE));
    for c in f.iter().rev().skip(1) {
        checkpoint();
        power = &power * q;
        total = sum_of_products([(&total, p), (&power, c)]);
    }
    total
}

/// Reduces aᵐ⁻¹·f to u·y + v modulo a·y² + b·y + c, and takes the product of that over the two roots.
fn against_quadratic(f: &[Poly], [a, b, c]: [&Poly; 3]) -> Option<Poly> {
    let [lower @ .., v, u] = f else { return None };
    let (mut u, mut v, mut scale) = (u.clone(), v.clone(), Poly::constant(IBig::ONE));
    for next in lower.iter().rev() {
        checkpoint();
        scale = &scale * a;
        (u, v) = (cross([a, b], [&u, &v]), cross([&scale, c], [&u, next]));
    }
    sum_of_products([(&cross([a, b], [&u, &v]), &v), (&(c * &u), &u)]).divide_exact(&scale)
}

/// The determinant of Bézout's symmetric matrix, which has rows (a, b, c), (b, d, e) and (c, e, h).
fn of_cubics(f: &[Poly], g: &[Poly]) -> Poly {
    let bracket = |(i, j): (usize, usize)| cross([&f[i], &f[j]], [&g[i], &g[j]]);
    let [a, b, c, e, h] = [(1, 0), (2, 0), (3, 0), (3, 1), (3, 2)].map(bracket);
    let d = &c + &bracket((2, 1));
    let cofactors = [cross([&d, &e], [&e, &h]), cross([&e, &b], [&h, &c]), cross([&b, &d], [&c, &e])];
    sum_of_products([(&a, &cofactors[0]), (&b, &cofactors[1]), (&c, &cofactors[2])])
}

/// The determinant with these two rows.
fn cross([a, b]: [&Poly; 2], [c, d]: [&Poly; 2]) -> Poly {
    sum_of_products([(a, d), (&-b, c)])
}

fn sum_of_products<const N: usize>(pairs: [(&Poly, &Poly); N]) -> Poly {
    let mut sum = Vec::new();
    pairs.into_iter().for_each(|(a, b)| accumulate(&mut sum, a, b));
    Poly::new(sum)
}
