//! The coordinates of a quadtree, in which the sides of every cell are `f64`s.

use dashu_ratio::RBig;

use crate::math::algebra::{LineMap, Poly2, X, Y};
use crate::math::bernstein::Tensor;
use crate::math::number::{Approx, Dyadic, Interval, bit_length, scale_f64};
use crate::math::real::{Point, Real};
use crate::solve::Domain;

/// The least and the greatest value of each grid coordinate in a cell.
pub(crate) type Bounds = [[f64; 2]; 2];

/// The map from grid coordinates t to `origin` + `unit`·t, for each axis.
///
/// Curves love simple numbers, so the origin is an odd place, and few of their special points are on a cell's side.
pub(crate) struct Grid {
    origin: [RBig; 2],
    unit: [RBig; 2],
    rough_origin: [Approx; 2],
    rough_unit: [Approx; 2],
    /// The whole box. The origin is strictly inside.
    pub(crate) root: Bounds,
}

/// Where a point is with respect to a cell.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// In it, and counted in no other cell.
    Own,
    /// On its top or right side, where it counts in a neighbour.
    Shared,
    Outside,
}

fn exact(t: f64) -> RBig {
    Dyadic::from_f64(t).unwrap_or_default().to_rational()
}

impl Grid {
    fn new(origin: [RBig; 2], unit: [RBig; 2], root: Bounds) -> Self {
        let [rough_origin, rough_unit] = [&origin, &unit].map(|pair| pair.each_ref().map(Approx::from_rational));
        Self { origin, unit, rough_origin, rough_unit, root }
    }

    /// The grid of a box. Its origin is near that of the plane, about which a curve most often has its features.
    pub(crate) fn of_box(sides: [[&RBig; 2]; 2]) -> Self {
        let unit = sides.map(|[low, high]| high - low);
        let before = [X, Y].map(|axis| {
            let share = Approx::from_rational(&(-sides[axis][0] / &unit[axis])).value;
            let share = if (0.0..=1.0).contains(&share) { share.clamp(0.07, 0.93) } else { 0.5 };
            // Two neighbouring odd numbers keep the corners off the diagonal.
            ((share * 64.0).floor() * 2.0 + [1.0, 3.0][axis]) / 128.0
        });
        let origin = [X, Y].map(|axis| sides[axis][0] + &unit[axis] * exact(before[axis]));
        Self::new(origin, unit, before.map(|share| [-share, 1.0 - share]))
    }

    /// A grid whose box surrounds the points with coordinates up to `reach` in size. Its units are powers of two.
    ///
    /// Terms cancel by a factor that grows with the shift of the origin times the degree, so the shift shrinks with that.
    pub(super) fn around(reach: [f64; 2], exponents: [isize; 2], degree: usize) -> Option<Self> {
        let unit = exponents.map(|exponent| Dyadic::new(1, exponent).to_rational());
        let origin = [X, Y].map(|axis| &unit[axis] / RBig::from([13, 17][axis] * (degree / 16).next_power_of_two()));
        let size = [X, Y].map(|axis| scale_f64(reach[axis], -exponents[axis]).max(1.0) + 0.125);
        let half = size.map(|size| scale_f64(1.0, size.log2().ceil().min(2000.0) as isize + isize::from(size > 1e6)));
        (half[X] < 1e100 && half[Y] < 1e100).then(|| Self::new(origin, unit, half.map(|half| [-half, half])))
    }

    /// A positive multiple of the polynomial in grid coordinates.
    pub(crate) fn pull_back(&self, polynomial: &Poly2) -> Poly2 {
        polynomial.mapped(&[X, Y].map(|axis| LineMap::new(&self.origin[axis], &self.unit[axis])))
    }

    pub(crate) fn rough_unit(&self, axis: usize) -> f64 {
        self.rough_unit[axis].value
    }

    pub(crate) fn global(&self, t: f64, axis: usize) -> RBig {
        &self.origin[axis] + &self.unit[axis] * exact(t)
    }

    pub(crate) fn rough_global(&self, t: Approx, axis: usize) -> Approx {
        self.rough_origin[axis] + self.rough_unit[axis] * t
    }

    pub(super) fn rough_local(&self, value: Interval, axis: usize) -> Interval {
        ((Approx::from(value) - self.rough_origin[axis]) / self.rough_unit[axis]).bounds()
    }

    /// A box of the plane around the cell.
    pub(super) fn outer(&self, bounds: &Bounds) -> [Interval; 2] {
        [X, Y].map(|axis| {
            let [low, high] = bounds[axis].map(|end| self.rough_global(Approx::exact(end), axis).bounds());
            low.hull(high)
        })
    }

    pub(super) fn domain(&self, bounds: &Bounds) -> Domain {
        [X, Y].map(|axis| bounds[axis].map(|end| Some(self.global(end, axis))))
    }

    /// Exact. A cell owns its left and bottom sides, and those that are on the border of the whole box.
    pub(super) fn place(&self, point: &Point, bounds: &Bounds) -> Place {
        let compare = |axis: usize, end: usize| {
            let (t, own) = (bounds[axis][end], point.bounds()[axis]);
            let rough = own.compare(self.rough_global(Approx::exact(t), axis).bounds());
            rough.unwrap_or_else(|| point.compare_to(&Real::from(self.global(t, axis)), axis))
        };
        let mut place = Place::Own;
        for axis in [X, Y] {
            match compare(axis, 1) {
                high if high.is_gt() || compare(axis, 0).is_lt() => return Place::Outside,
                high if high.is_eq() && bounds[axis][1] != self.root[axis][1] => place = Place::Shared,
                _ => {}
            }
        }
        place
    }
}

/// The four parts of a cell about a point, with fresh forms from the exact polynomial in grid coordinates.
pub(super) fn quadrants(polynomial: &Poly2, bounds: &Bounds, centre: [f64; 2]) -> [(Bounds, Tensor); 4] {
    let maps = centre.map(|t| {
        let start = exact(t);
        LineMap::new(&start, &RBig::from_parts(1.into(), start.denominator().clone()))
    });
    let moved = if centre == [0.0; 2] { polynomial } else { &polynomial.mapped(&maps) };
    [[0, 0], [1, 0], [0, 1], [1, 1]].map(|ends| {
        let far = [X, Y].map(|axis| bounds[axis][ends[axis]]);
        let corner = [X, Y].map(|axis| scale_f64(far[axis] - centre[axis], bit_length(&maps[axis].scale) - 1));
        (
            [X, Y].map(|axis| [far[axis].min(centre[axis]), far[axis].max(centre[axis])]),
            Tensor::beside_origin(moved, &corner.map(|end| [end.min(0.0), end.max(0.0)])),
        )
    })
}

/// The two parts of a cell, if `f64` holds the place between them and both their widths exactly.
pub(crate) fn parts(bounds: &Bounds, axis: usize, share: f64) -> Option<[Bounds; 2]> {
    let [low, high] = bounds[axis];
    let step = (high - low) * share;
    // The ends of a cell are short, so the product is exact if it is as short as this.
    let is_short = |value: f64| value.to_bits().trailing_zeros() >= 8;
    let middle = low + step;
    let is_exact = is_short(step) && is_short(middle) && middle - low == step && step > 1e-100;
    is_exact.then(|| {
        let [mut first, mut second] = [*bounds; 2];
        (first[axis][1], second[axis][0]) = (middle, middle);
        [first, second]
    })
}
