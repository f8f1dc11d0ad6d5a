//! A curve with its polars, which meet it where it is singular or where a coordinate is extreme.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::cell::natural_scale;
use super::{Domain, Equation, SignTest, SimpleZero, System};
use crate::control::join;
use crate::math::algebra::{Poly2, X, Y};
use crate::math::number::{Approx, Enclosure};
use crate::math::real::{Point, cached};

/// A square-free curve that has no factor in one variable alone.
pub(crate) struct Polars {
    pub(crate) curve: Arc<Equation>,
    /// For each axis, the system for the points where that coordinate is extreme, and for the singular ones.
    pub(super) extremes: [Arc<System>; 2],
    gradient: OnceLock<Arc<System>>,
    pub(super) forecast: OnceLock<super::Forecast>,
    /// The derivatives in y from the second on, as far as they were needed.
    deeper: Mutex<Vec<Arc<SignTest>>>,
}

/// A point of the curve at which a derivative is zero.
pub(crate) struct Extreme {
    pub(crate) point: Point,
    /// Its multiplicity as a root on its vertical line.
    pub(crate) order: usize,
    pub(crate) is_singular: bool,
}

impl Extreme {
    /// A smooth point at which the coordinate `axis` has a simple minimum or maximum.
    pub(crate) fn simple(point: Point, axis: usize) -> Self {
        Self { point, order: if axis == X { 2 } else { 1 }, is_singular: false }
    }
}

impl Polars {
    pub(crate) fn new(curve: Arc<Equation>) -> Arc<Self> {
        // A repeated factor would make every zero on it a multiple one.
        let polar = |p: Poly2| Equation::new(if p.degree() > 1 { p.square_free() } else { p });
        let extremes = [Y, X].map(|axis| System::new([curve.clone(), polar(curve.polynomial().derivative(axis))]));
        Arc::new(Self {
            curve,
            extremes,
            gradient: OnceLock::new(),
            forecast: OnceLock::new(),
            deeper: Mutex::default(),
        })
    }

    pub(super) fn gradient(&self) -> &Arc<System> {
        cached(&self.gradient, || System::new([X, Y].map(|axis| self.curve.derivative(axis))))
    }

    /// The powers of two that are about the size of the curve's features along each axis.
    pub(crate) fn natural_scale(&self) -> [isize; 2] {
        let [x, y] = natural_scale(&self.extremes[X]);
        // The estimate is rough, so only a large difference counts.
        if x.abs_diff(y) > 2 { [x, y] } else { [(x + y) / 2; 2] }
    }

    /// A bound for the size of each coordinate of every extreme, if clipping finds one.
    pub(crate) fn reach(&self) -> Option<[f64; 2]> {
        let (a, b) = (self.extremes[X].reach()?, self.extremes[Y].reach()?);
        Some([X, Y].map(|axis| a[axis].max(b[axis])))
    }

    /// Computes the discriminant whose roots are values of this coordinate.
    pub(crate) fn prepare(&self, axis: usize) {
        self.extremes[axis].eliminant(axis);
    }

    /// The simple zero of the system for this axis that Newton's method finds from `start`.
    pub(crate) fn extreme_near(&self, axis: usize, start: [f64; 2]) -> Option<Point> {
        SimpleZero::from_estimate(&self.extremes[axis], start).map(SimpleZero::into_point)
    }

    /// Every extreme in the domain once, for the curves that a quadtree does not suit.
    ///
    /// Conics, and cubics in general position, have formulas. And beside a repeated factor of a derivative no cell is
    /// regular, while the polar without the repetition may well cross the curve cleanly.
    pub(crate) fn extremes_directly(self: &Arc<Self>, domain: &Domain) -> Option<Vec<Extreme>> {
        let is_flat = !self.is_plain(X) || !self.is_plain(Y);
        let solve = |system: &Arc<System>| match system.degrees() {
            [_, 0 | 1] => Some(system.solve_surely(domain)),
            _ => system.solve_quickly(domain).or_else(|| is_flat.then(|| system.solve_by_clipping(domain))?),
        };
        let points = (is_flat || self.curve.degree() <= 3)
            .then(|| Some([solve(&self.extremes[X])?, solve(&self.extremes[Y])?]))?;
        let described =
            |(points, axis): (Vec<Point>, usize)| points.into_iter().filter_map(move |p| self.describe(axis, p));
        match points {
            Some(points) => Some(points.into_iter().zip([X, Y]).flat_map(described).collect()),
            None if is_flat => {
                let mut extremes = self.extremes_in(&super::Crowded::whole(domain));
                extremes.retain(|extreme| super::holds(domain, &extreme.point));
                Some(extremes)
            }
            None => None,
        }
    }

    /// Whether the polar in the system for this axis is the whole derivative.
    pub(super) fn is_plain(&self, axis: usize) -> bool {
        let terms = self.curve.polynomial().terms().filter(|(powers, _)| powers[1 - axis] > 0);
        terms.map(|([i, j], _)| i + j - 1).max() == Some(self.extremes[axis].degrees()[1])
    }

    /// Describes a zero of the system for `axis`. A singular one counts only for x, so that it counts once.
    pub(super) fn describe(&self, axis: usize, point: Point) -> Option<Extreme> {
        let other = &self.extremes[1 - axis];
        let is_off = other.equations[1].value(&point.bounds().map(Approx::from)).sign().is_some()
            || other.equations[1].value(&point.enclose(128)).sign().is_some();
        let is_singular = !is_off && other.vanishes_at(point.exact());
        if axis == Y {
            return (!is_singular).then_some(Extreme { point, order: 1, is_singular });
        }
        let order = (2..).find(|order| self.derivative_test(*order).sign(&point).is_ne())?;
        Some(Extreme { point, order, is_singular })
    }

    fn derivative_test(&self, order: usize) -> Arc<SignTest> {
        let mut tests = self.deeper.lock().unwrap_or_else(PoisonError::into_inner);
        for next in tests.len() + 2..=order {
            let derivative = (0..next).fold(self.curve.polynomial().clone(), |p, _| p.derivative(Y));
            tests.push(Arc::new(SignTest::new(Equation::new(derivative), self.curve.clone())));
        }
        tests[order - 2].clone()
    }

    /// Every extreme in the crowded region once, and perhaps some near it.
    pub(crate) fn extremes_in(self: &Arc<Self>, crowded: &super::Crowded) -> Vec<Extreme> {
        self.smooth_extremes_in(crowded).unwrap_or_else(|| self.exact_extremes_in(crowded))
    }

    /// From one discriminant for each axis.
    pub(super) fn exact_extremes_in(self: &Arc<Self>, crowded: &super::Crowded) -> Vec<Extreme> {
        let [across, up] = [X, Y].map(|axis| super::fibre::MultipleRoots::new(self, axis));
        let (xs, ys) = join(self.curve.degree() > 5, || across.roots(crowded), || up.roots(crowded));
        let mut vertical = across.extremes(&xs, crowded, &[]);
        let singular: Vec<&Point> =
            vertical.iter().filter(|extreme| extreme.is_singular).map(|extreme| &extreme.point).collect();
        let horizontal = up.extremes(&ys, crowded, &singular);
        vertical.extend(horizontal);
        vertical
    }
}
