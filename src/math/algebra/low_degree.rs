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
        ([_, _, _], _) => Some(Bezout::of_quadratics(f, g).resultant),
        // Beyond degree 8, the swell of the remainder costs more than the modular set-up.
        (_, [c, b, a]) if f.len() <= 9 => against_quadratic(f, [a, b, c]),
        ([_, _, _, _], _) => Some(Bezout::of_cubics(f, g).resultant),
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

/// What Bézout's symmetric matrix says of two polynomials in y, given by their coefficients from the constant up.
pub(crate) struct Bezout {
    /// The determinant, which is the resultant up to sign.
    pub(crate) resultant: Poly,
    /// Two minors p and q, such that q·y = p at every common zero.
    pub(crate) root: [Poly; 2],
}

impl Bezout {
    /// Reads three coefficients of each. The matrix has rows (a, b) and (b, c), and the null vector (1, y).
    pub(crate) fn of_quadratics(f: &[Poly], g: &[Poly]) -> Self {
        let [a, b, c] = [(1, 0), (2, 0), (2, 1)].map(|powers| bracket(f, g, powers));
        Self { resultant: cross([&a, &b], [&b, &c]), root: [-&b, c] }
    }

    /// Reads four coefficients of each. The matrix has rows (a, b, c), (b, d, e) and (c, e, h), and the null vector
    /// (1, y, y²), which is parallel to the cross product of the last two.
    pub(crate) fn of_cubics(f: &[Poly], g: &[Poly]) -> Self {
        let [a, b, c, e, h] = [(1, 0), (2, 0), (3, 0), (3, 1), (3, 2)].map(|powers| bracket(f, g, powers));
        let d = &c + &bracket(f, g, (2, 1));
        let [one, y, square] = [cross([&d, &e], [&e, &h]), cross([&e, &b], [&h, &c]), cross([&b, &d], [&c, &e])];
        Self { resultant: sum_of_products([(&a, &one), (&b, &y), (&c, &square)]), root: [y, one] }
    }
}

fn bracket(f: &[Poly], g: &[Poly], (i, j): (usize, usize)) -> Poly {
    cross([&f[i], &f[j]], [&g[i], &g[j]])
}

/// The determinant with these two rows.
fn cross([a, b]: [&Poly; 2], [c, d]: [&Poly; 2]) -> Poly {
    in_machine_words([(a, d), (b, c)], [1, -1]).unwrap_or_else(|| sum_of_products([(a, d), (&-b, c)]))
}

fn sum_of_products<const N: usize>(pairs: [(&Poly, &Poly); N]) -> Poly {
    in_machine_words(pairs, [1; N]).unwrap_or_else(|| {
        let mut sum = Vec::new();
        pairs.into_iter().for_each(|(a, b)| accumulate(&mut sum, a, b));
        Poly::new(sum)
    })
}

/// The signed sum of the products, if it is short and nothing overflows. Conics and cubics seldom need more.
fn in_machine_words<const N: usize>(pairs: [(&Poly, &Poly); N], signs: [i128; N]) -> Option<Poly> {
    const LONGEST: usize = 10;
    let words = |p: &Poly| {
        let mut words = [0; LONGEST];
        for (k, c) in p.coefficients().iter().enumerate() {
            *words.get_mut(k)? = i64::try_from(c).ok()?;
        }
        Some(words)
    };
    let (mut sum, mut length) = ([0i128; 2 * LONGEST], 0);
    for ((a, b), sign) in pairs.into_iter().zip(signs) {
        let (own, theirs) = (words(a)?, words(b)?);
        length = length.max(a.degree() + b.degree() + 1);
        for (i, a) in own[..=a.degree()].iter().enumerate() {
            for (entry, b) in sum[i..].iter_mut().zip(&theirs[..=b.degree()]) {
                *entry = entry.checked_add(sign * (i128::from(*a) * i128::from(*b)))?;
            }
        }
    }
    Some(Poly::new(sum[..length].iter().copied().map(IBig::from).collect()))
}
