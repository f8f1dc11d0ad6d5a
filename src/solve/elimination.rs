//! Conics and cubics in general position: Bézout's matrix gives a polynomial for x, and y as a rational function of it.

use std::sync::Arc;

use dashu_int::IBig;

use super::Equation;
use crate::algebra::{Poly, X};
use crate::bernstein::rough_roots;
use crate::control::{Event, count};
use crate::number::{Approx, Dyadic, Enclosure, horner};
use crate::real::{Point, real_roots};

/// At a common zero, the resultant vanishes and so does `slope`·y + `offset`.
struct Elimination {
    /// The polynomials are in x less this integer, which keeps `f64` accurate far from the origin.
    centre: IBig,
    resultant: Poly,
    slope: Poly,
    offset: Poly,
}

/// All the common zeros, if `f64` shows them simple and with different abscissae. They are near x = `centre`.
///
/// The degrees are two or three. The leading coefficients in y are then constants, and unless both are zero, which
/// makes the resultant zero, each simple root of it has one zero above it. An answer shows that the curves share no arc.
pub(super) fn solve(equations: &[Arc<Equation>; 2], centre: IBig) -> Option<Vec<Point>> {
    let [f, g] = equations.each_ref().map(|equation| shifted(equation, &centre));
    let minor = |a: &Poly, b: &Poly, c: &Poly, d: &Poly| &(a * b) - &(c * d);
    let cross = |i: usize, j: usize| minor(&f[i], &g[j], &f[j], &g[i]);
    let (c10, c20, c21) = (cross(1, 0), cross(2, 0), cross(2, 1));
    let (resultant, slope, offset) = if equations.iter().all(|equation| equation.degree() == 2) {
        (minor(&c20, &c20, &c21, &c10), c21, c20)
    } else {
        // The matrix has the null vector (1, y, y²), which is the cross product of its last two rows.
        let (c30, c31, c32) = (cross(3, 0), cross(3, 1), cross(3, 2));
        let middle = &c30 + &c21;
        let (slope, offset) = (minor(&middle, &c32, &c31, &c31), minor(&c20, &c32, &c31, &c30));
        (&minor(&c10, &slope, &c20, &offset) + &(&c30 * &minor(&c20, &c31, &middle, &c30)), slope, offset)
    };
    let near =
        |p: &Poly| -> smallvec::SmallVec<[Approx; 10]> { p.coefficients().iter().map(Approx::from_integer).collect() };
    let (abscissae, slopes, offsets) = (rough_roots(&near(&resultant))?, near(&slope), near(&offset));
    let shift = Approx::from_integer(&centre);
    let elimination = Arc::new(Elimination { centre, resultant, slope, offset });
    let mut points = Vec::new();
    for (k, u) in abscissae.into_iter().map(Approx::from).enumerate() {
        let y = (-horner(&offsets, &u)).over(&horner(&slopes, &u))?;
        let elimination = elimination.clone();
        let exact = move || {
            let Elimination { centre, resultant, slope, offset } = &*elimination;
            let (u, one) = (real_roots(resultant, &[None, None]).swap_remove(k), Poly::constant(IBig::ONE));
            [u.image(&Poly::new(vec![centre.clone(), IBig::ONE]), &one), u.image(&-offset, slope)]
        };
        points.push(Point::rough([(u + shift).bounds(), y.bounds()], exact));
    }
    count(Event::Filtered, 1);
    Some(points)
}

/// The coefficients of the powers of y, as polynomials in x - `centre`.
fn shifted(equation: &Equation, centre: &IBig) -> [Poly; 4] {
    let rows = equation.polynomial().rows();
    std::array::from_fn(|j| rows.get(j).map_or_else(Poly::default, |row| row.shifted(centre)))
}

/// An integer near the middle of the domain's abscissae.
pub(super) fn centre(domain: &super::Domain) -> IBig {
    let [Some(low), Some(high)] = &domain[X] else { return IBig::ZERO };
    let middle = Approx::from_rational(low).value / 2.0 + Approx::from_rational(high).value / 2.0;
    Dyadic::from_f64(middle.round()).unwrap_or_default().floor(0).mantissa
}
