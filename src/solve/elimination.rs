//! Conics and cubics in general position: Bézout's matrix gives a polynomial for x, and y as a rational function of it.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Equation;
use crate::control::{Event, count};
use crate::math::algebra::{Bezout, Poly, X};
use crate::math::bernstein::rough_roots;
use crate::math::number::{Approx, Dyadic, Enclosure, horner};
use crate::math::real::{Point, real_roots};

struct Elimination {
    /// The polynomials are in x less this integer, which keeps `f64` accurate far from the origin.
    centre: IBig,
    bezout: Bezout,
}

/// All the common zeros, if `f64` shows them simple and with different abscissae. They are near x = `centre`.
///
/// The degrees are two or three. The leading coefficients in y are then constants, and unless both are zero, which
/// makes the resultant zero, each simple root of it has one zero above it. An answer shows that the curves share no arc.
pub(super) fn solve(equations: &[Arc<Equation>; 2], centre: IBig) -> Option<Vec<Point>> {
    let [f, g] = equations.each_ref().map(|equation| shifted(equation, &centre));
    let are_conics = equations.iter().all(|equation| equation.degree() == 2);
    let bezout = if are_conics { Bezout::of_quadratics(&f, &g) } else { Bezout::of_cubics(&f, &g) };
    let abscissae = rough_roots(&near(&bezout.resultant))?;
    let [numerator, denominator] = bezout.root.each_ref().map(near);
    let shift = Approx::from_integer(&centre);
    let elimination = Arc::new(Elimination { centre, bezout });
    let mut points = Vec::new();
    for (k, u) in abscissae.into_iter().map(Approx::from).enumerate() {
        let y = horner(&numerator, &u).over(&horner(&denominator, &u))?;
        let elimination = elimination.clone();
        let exact = move || {
            let Elimination { centre, bezout: Bezout { resultant, root: [numerator, denominator] } } = &*elimination;
            let (u, one) = (real_roots(resultant, &[None, None]).swap_remove(k), Poly::constant(IBig::ONE));
            [u.image(&Poly::new(vec![centre.clone(), IBig::ONE]), &one), u.image(numerator, denominator)]
        };
        points.push(Point::rough([(u + shift).bounds(), y.bounds()], exact));
    }
    count(Event::Filtered, 1);
    Some(points)
}

pub(super) fn near(polynomial: &Poly) -> smallvec::SmallVec<[Approx; 10]> {
    polynomial.coefficients().iter().map(Approx::from_integer).collect()
}

/// The coefficients of the powers of y, as polynomials in x - `centre`.
fn shifted(equation: &Equation, centre: &IBig) -> [Poly; 4] {
    let rows = equation.polynomial().rows();
    std::array::from_fn(|j| rows.get(j).map_or_else(Poly::default, |row| row.shifted(centre)))
}

/// An integer near the middle of the domain's abscissae, or of a curve that is far from the origin.
pub(super) fn centre(equations: &[Arc<Equation>; 2], domain: &super::Domain) -> IBig {
    let [Some(low), Some(high)] = &domain[X] else {
        let chart = equations.iter().find_map(|equation| equation.charted());
        return chart.map_or(IBig::ZERO, |(chart, _)| chart.global(&RBig::ZERO, X).round());
    };
    let middle = Approx::from_rational(low).value / 2.0 + Approx::from_rational(high).value / 2.0;
    Dyadic::from_f64(middle.round()).unwrap_or_default().floor(0).mantissa
}
