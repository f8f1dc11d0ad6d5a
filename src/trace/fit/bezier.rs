//! A monotone part of a Bézier, as something to follow.

use std::array::from_fn;
use std::sync::Arc;

use kurbo::Vec2;

use super::compose::{add_product, common_sign, product};
use super::vector::length;
use super::{Barrier, Monotone, Station, Track, tight_place};
use crate::math::bernstein::approx_binomials;
use crate::math::number::Approx;
use crate::math::real::Point;
use crate::trace::Bezier;

impl Track<2> {
    /// Appends the part of a Bézier between two points with the given parameters. It moves as `heading` says.
    pub(crate) fn push_bezier(&mut self, bezier: &Arc<Bezier>, ends: [(&Point, f64); 2], heading: Vec2) {
        let ends = [0, 1].map(|k| {
            let ((point, t), toward) = (ends[k], ends[1 - k].1);
            let mut station = station_at(bezier, t, toward);
            // The parameter is rounded, so the box grows to hold both points.
            let (rounded, exact) = (station.place, tight_place(point, self.care.accuracy));
            station.place = from_fn(|k| Approx { error: (rounded[k] - exact[k]).bounds().size(), ..exact[k] });
            station
        });
        self.push(bezier.clone(), ends, [heading.x, heading.y]);
    }
}

/// Where the curve stands still, its direction is taken a little way toward the other parameter.
fn station_at(bezier: &Bezier, t: f64, toward: f64) -> Station<2> {
    let jet = |share: f64| bezier.jet(Approx::exact(t + (toward - t) * share));
    let here = jet(0.0);
    let is_moving =
        |velocity: &[Approx; 2]| length(velocity.map(|v| v.value)) > 1e5 * length(velocity.map(|v| v.error));
    let jets = [here].into_iter().chain([1e-9, 1e-7, 1e-5, 1e-3, 1e-1].into_iter().map(jet));
    let velocity = jets.map(|jet| jet.map(|axis| axis[1])).find(is_moving);
    Station {
        parameter: t,
        ..Station::new(here.map(|axis| axis[0]), velocity.map_or([1.0; 2], |v| v.map(|c| c.value)))
    }
}

impl Monotone<2> for Bezier {
    fn between(&self, [from, to]: [&Station<2>; 2], share: f64) -> Option<Station<2>> {
        Some(station_at(self, from.parameter + (to.parameter - from.parameter) * share, to.parameter))
    }

    /// With barycentric coordinates a, b and c in its control triangle, the barrier has b² = 4ac and no two of
    /// opposite signs. Along the Bézier these are polynomials, whose coefficients bound them.
    fn avoids(&self, ends: [&Station<2>; 2], barrier: &Barrier<2>) -> bool {
        let part = controls_between(self, ends.map(|end| end.parameter), ends[0].point());
        let (net, binomials) = (barrier.net(ends[0].point(), Approx::exact), approx_binomials(self.degree()));
        let [a, b, c] = [0, 1, 2].map(|corner| {
            let (p, q) = (net[(corner + 1) % 3], net[(corner + 2) % 3]);
            let line: [Approx; 3] = from_fn(|k| p[(k + 1) % 3] * q[(k + 2) % 3] - p[(k + 2) % 3] * q[(k + 1) % 3]);
            let value = |[x, y, w]: &[Approx; 3]| line[0] * *x + line[1] * *y + line[2] * *w;
            part.iter().zip(&binomials).map(|(point, binomial)| value(point) * *binomial).collect::<Vec<_>>()
        });
        let signs = [&a, &b, &c].map(|form| common_sign(form));
        let mut equation = product(&b, &b);
        add_product(&mut equation, &product(&a, &[Approx::exact(-4.0)]), &c);
        signs.contains(&Some(true)) && signs.contains(&Some(false)) || common_sign(&equation).is_some()
    }
}

/// The homogeneous control points of the part between two parameters, about an origin: the blossom at each mixture of
/// the two.
pub(crate) fn controls_between(bezier: &Bezier, range: [f64; 2], origin: [f64; 2]) -> Vec<[Approx; 3]> {
    let (piece, [from, to], origin) = (bezier.piece(), range.map(Approx::exact), origin.map(Approx::exact));
    let control = |k: usize| {
        let w = piece.weights.as_ref().map_or(Approx::ONE, |weights| Approx::from_rational(&weights[k]));
        let [x, y] = [0, 1].map(|axis| (Approx::from_rational(&piece.points[k][axis]) - origin[axis]) * w);
        [x, y, w]
    };
    let mut row: Vec<[Approx; 3]> = (0..=bezier.degree()).map(control).collect();
    let reduced = |row: &[[Approx; 3]], t: Approx| -> Vec<[Approx; 3]> {
        row.windows(2).map(|pair| from_fn(|k| pair[0][k].lerp(pair[1][k], t))).collect()
    };
    let mut part = Vec::with_capacity(row.len());
    while !row.is_empty() {
        part.push((1..row.len()).fold(row.clone(), |rest, _| reduced(&rest, from))[0]);
        row = reduced(&row, to);
    }
    part
}
