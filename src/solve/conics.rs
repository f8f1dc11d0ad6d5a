//! Two conics in general position: one quartic gives x, and y is a rational function of it.

use std::sync::Arc;

use dashu_int::IBig;

use super::Equation;
use crate::algebra::{Poly, X};
use crate::bernstein::rough_roots;
use crate::control::{Event, count};
use crate::number::{Approx, Dyadic, Enclosure, horner};
use crate::real::{Point, real_roots};

/// With f = a·y² + b·y + c and g likewise, a·g - a'·f is `slope`·y + `offset`, and it vanishes at the zeros.
struct Elimination {
    /// The polynomials are in x less this integer, which keeps `f64` accurate far from the origin.
    centre: IBig,
    quartic: Poly,
    slope: Poly,
    offset: Poly,
}

/// All the common zeros, if `f64` shows them simple and with different abscissae. They are near x = `centre`.
pub(super) fn solve(equations: &[Arc<Equation>; 2], centre: IBig) -> Option<Vec<Point>> {
    let [f, g] = equations.each_ref().map(|equation| shifted(equation, &centre));
    let cross = |i: usize, j: usize| &(&f[i] * &g[j]) - &(&f[j] * &g[i]);
    let (slope, offset) = (cross(2, 1), cross(2, 0));
    let quartic = &(&offset * &offset) - &(&slope * &cross(1, 0));
    let near =
        |p: &Poly| -> smallvec::SmallVec<[Approx; 5]> { p.coefficients().iter().map(Approx::from_integer).collect() };
    let (abscissae, slopes, offsets) = (rough_roots(&near(&quartic))?, near(&slope), near(&offset));
    let shift = Approx::from_integer(&centre);
    let elimination = Arc::new(Elimination { centre, quartic, slope, offset });
    let mut points = Vec::new();
    for (k, u) in abscissae.into_iter().map(Approx::from).enumerate() {
        let y = (-horner(&offsets, &u)).over(&horner(&slopes, &u))?;
        let elimination = elimination.clone();
        let exact = move || {
            let Elimination { centre, quartic, slope, offset } = &*elimination;
            let (u, one) = (real_roots(quartic, &[None, None]).swap_remove(k), Poly::constant(IBig::ONE));
            [u.image(&Poly::new(vec![centre.clone(), IBig::ONE]), &one), u.image(&-offset, slope)]
        };
        points.push(Point::rough([(u + shift).bounds(), y.bounds()], exact));
    }
    count(Event::Filtered, 1);
    Some(points)
}

/// The coefficients of 1, y and y², as polynomials in x - `centre`.
fn shifted(equation: &Equation, centre: &IBig) -> [Poly; 3] {
    let rows = equation.polynomial().rows();
    std::array::from_fn(|j| rows.get(j).map_or_else(Poly::default, |row| row.shifted(centre)))
}

/// An integer near the middle of the domain's abscissae.
pub(super) fn centre(domain: &super::Domain) -> IBig {
    let [Some(low), Some(high)] = &domain[X] else { return IBig::ZERO };
    let middle = Approx::from_rational(low).value / 2.0 + Approx::from_rational(high).value / 2.0;
    Dyadic::from_f64(middle.round()).unwrap_or_default().floor(0).mantissa
}
