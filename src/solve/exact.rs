//! The exact fallback: project the zeros on both axes by resultants, and test the pairs of projections.
//!
//! The test is the one of Berberich, Emeliyanenko and Sagraloff's Bisolve. It needs no generic position.

use super::eliminant::{Projection, log_majorant, log_radius};
use super::{Domain, System};
use crate::control::{Event, count, join, par_map};
use crate::math::algebra::{Poly, X, Y};
use crate::math::number::{Approx, Ball, Enclosure, horner};
use crate::math::real::{Point, Range, Real};

/// The union of the ranges, as disjoint ones.
pub(super) fn merged(mut ranges: Vec<Range>) -> Vec<Range> {
    ranges.sort_by(|a, b| a[0].cmp(&b[0]));
    let mut union: Vec<Range> = Vec::new();
    for [low, high] in ranges {
        match union.last_mut() {
            Some([_, None]) => {}
            Some([_, end]) if low <= *end => *end = high.and_then(|high| Some(high).max(end.take())),
            _ => union.push([low, high]),
        }
    }
    union
}

/// Every zero in the boxes, and perhaps some others, once each.
pub(super) fn solve(system: &System, boxes: &[Domain]) -> Vec<Point> {
    if boxes.is_empty() {
        return Vec::new();
    }
    let ranges = [X, Y].map(|axis| merged(boxes.iter().map(|domain| domain[axis].clone()).collect()));
    let project = |axis: usize| system.eliminant(axis).roots_in(&ranges[axis]);
    let is_heavy = system.degrees()[0] * system.degrees()[1] > 30;
    let (xs, ys) = if is_heavy {
        join(true, || project(X), || project(Y))
    } else {
        let xs = project(X);
        let ys = if xs.is_empty() { Vec::new() } else { project(Y) };
        (xs, ys)
    };
    let leading = system.equations.each_ref().map(|equation| equation.polynomial().rows().last());
    let sees_all =
        ranges[Y] == [[None, None]] && leading[0].zip(leading[1]).is_some_and(|(f, g)| f.gcd(g).degree() == 0);
    let column = |x: &Projection| {
        let candidates = system.candidates(&x.value, &ys);
        // Zeros that are not real come in pairs, so an odd multiplicity means a real one.
        let is_forced = sees_all && candidates.len() == 1 && system.eliminant(X).factors[x.factor].1 % 2 == 1;
        let zeros = candidates.into_iter().filter(|y| is_forced || system.vanishes([x, y]));
        zeros.map(|y| Point::new([x.value.clone(), y.value.clone()])).collect::<Vec<_>>()
    };
    par_map(&xs, if is_heavy { 1 } else { usize::MAX }, column).into_iter().flatten().collect()
}

impl System {
    /// The other coordinate of each common zero at which the coordinate `axis` is `root`, among these projections.
    pub(super) fn zeros_among(&self, axis: usize, root: &Projection, others: &[Projection]) -> Vec<Real> {
        let is_zero = |other: &&Projection| {
            let point = if axis == X { [root, *other] } else { [*other, root] };
            !self.candidates(&point[X].value, std::slice::from_ref(point[Y])).is_empty() && self.vanishes(point)
        };
        others.iter().filter(is_zero).map(|other| other.value.clone()).collect()
    }

    /// The heights that some precision cannot exclude above `x`.
    fn candidates<'a>(&self, x: &Real, ys: &'a [Projection]) -> Vec<&'a Projection> {
        fn keep<T: super::Rung>(system: &System, ys: &mut Vec<&Projection>, x: &Real, enclose: impl Fn(&Real) -> T) {
            for equation in &system.equations {
                if !ys.is_empty() {
                    let fibre = equation.fibre(&enclose(x));
                    ys.retain(|y| horner(&fibre, &enclose(&y.value)).sign().is_none());
                }
            }
        }
        let mut ys = ys.iter().collect();
        keep(self, &mut ys, x, |number| Approx::from(number.bounds()));
        keep(self, &mut ys, x, |number| number.enclose(number.first_precision()));
        ys
    }

    /// Whether the point is a common zero. The polynomials must have no common factor.
    pub(super) fn vanishes_at(&self, point: &[Real; 2]) -> bool {
        self.vanishes_on_rational_line(point.each_ref()).unwrap_or_else(|| {
            let project = |axis: usize| self.eliminant(axis).project(&point[axis]);
            project(X).is_some_and(|x| project(Y).is_some_and(|y| self.vanishes([&x, &y])))
        })
    }

    fn vanishes_on_rational_line(&self, point: [&Real; 2]) -> Option<bool> {
        let (axis, value) = [X, Y].into_iter().find_map(|axis| Some((axis, point[axis].rational()?)))?;
        let on_line: [Poly; 2] = self.equations.each_ref().map(|equation| equation.polynomial().restrict(axis, &value));
        Some(point[1 - axis].sign_of(&on_line[0].gcd(&on_line[1])).is_eq())
    }

    /// Whether the pair of projections is a common zero.
    ///
    /// Each resultant is u·f + v·g. If f and g are so small at the pair that u·f + v·g stays below the resultants'
    /// floors on circles around it, then a zero of (f - s·f₀, g - s·g₀) starts at the pair for s = 1, and cannot leave
    /// the circles as s goes to 0. The pair is the only place inside them where a zero of (f, g) can be.
    fn vanishes(&self, point: [&Projection; 2]) -> bool {
        count(Event::Exact, 1);
        if let Some(answer) = self.vanishes_on_rational_line(point.map(|root| &root.value)) {
            return answer;
        }
        let radii = point.map(|root| log_radius(&root.value));
        let allowed = |axis: usize| {
            let [f, g] = self.equations.each_ref().map(|equation| equation.polynomial());
            let row = |p: &crate::math::algebra::Poly2| {
                log_majorant(p.terms().map(|(powers, c)| (powers[axis], c)), radii[axis])
            };
            let (m, n) = (f.degree_in(1 - axis) as f64, g.degree_in(1 - axis) as f64);
            // Hadamard's bound for the minors of the Sylvester matrix, times the powers in its last column.
            let cofactors =
                n * row(f) + m * row(g) - row(f).min(row(g)) + m.max(n) * radii[1 - axis] + (m + n + 1.0).log2();
            self.eliminant(axis).circle(point[axis]).log_floor - cofactors
        };
        let threshold = allowed(X).min(allowed(Y)).floor() as isize - 2;
        let mut bits = 192;
        loop {
            let here = point.map(|root| root.value.enclose(bits));
            let values: [Ball; 2] = self.equations.each_ref().map(|equation| equation.value(&here));
            if values.iter().any(|value| value.sign().is_some()) {
                return false;
            }
            match values[0].upper_magnitude().max(values[1].upper_magnitude()) - threshold {
                ..=0 => return true,
                excess => bits += excess + 16,
            }
        }
    }
}
