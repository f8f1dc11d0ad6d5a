//! A monotone part of a Bézier.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::bezier::{Turn, form_roots};
use super::{Bezier, Graph};
use crate::math::algebra::{Poly, X, Y};
use crate::math::number::{Approx, Dyadic, Enclosure, Interval, narrow, refine_until};
use crate::math::real::{Point, Real, plain_value, real_roots};
use crate::solve::Equation;

#[derive(Clone)]
pub(crate) struct BezierArc {
    pub(crate) bezier: Arc<Bezier>,
    /// The parameters of the ends, in increasing order. One that is `None` is a turn, or else an end of the piece.
    pub(super) cuts: Option<Arc<[Option<Real>; 2]>>,
    pub(super) turns: [Option<Turn>; 2],
    /// Whether the parameter runs from the arc's second end to its first.
    pub(crate) is_reversed: bool,
}

impl BezierArc {
    /// The lower or the higher parameter of its ends.
    #[inline]
    pub(crate) fn cut(&self, which: usize) -> &Real {
        static WHOLE: [Real; 2] = [Real::float(0.0), Real::float(1.0)];
        let turn = || self.turns[which].map(|turn| self.bezier.turn(turn));
        self.own_cut(which).or_else(turn).unwrap_or(&WHOLE[which])
    }

    #[inline]
    fn own_cut(&self, which: usize) -> Option<&Real> {
        self.cuts.as_ref()?[which].as_ref()
    }

    pub(super) fn set_cut(&mut self, which: usize, cut: Real) {
        Arc::make_mut(self.cuts.get_or_insert_default())[which] = Some(cut);
    }

    /// The bounds of a [`cut`](Self::cut), which are quicker to get.
    #[inline]
    pub(crate) fn cut_bounds(&self, which: usize) -> Interval {
        match (self.own_cut(which), self.turns[which]) {
            (Some(cut), _) => cut.bounds(),
            (None, Some(turn)) => self.bezier.turn_bounds(turn),
            (None, None) => Interval::point(which as f64),
        }
    }

    /// A [`cut`](Self::cut), rounded.
    pub(crate) fn rounded_cut(&self, which: usize) -> f64 {
        let bounds = self.cut_bounds(which);
        if bounds.width() <= 1e-14 * bounds.size() { plain_value(bounds) } else { self.cut(which).to_f64() }
    }

    /// Parameters that are surely within the arc; `None` if it is too short for `f64`.
    pub(crate) fn inner_range(&self) -> Option<Interval> {
        let (low, high) = (self.cut_bounds(0).high(), self.cut_bounds(1).low());
        (low < high).then(|| Interval::new(low, high))
    }

    pub(crate) fn outer_range(&self) -> Interval {
        let hull = self.cut_bounds(0).hull(self.cut_bounds(1));
        Interval::new(hull.low().max(0.0), hull.high().min(1.0))
    }

    /// The roots in the closed range of the arc, each with the index of the cut that it is, if it is one.
    pub(crate) fn roots(&self, polynomial: &Poly) -> Vec<(Real, Option<usize>)> {
        let range = self.outer_range();
        let range = [range.low(), range.high()].map(|end| Dyadic::from_f64(end).map(|end| end.to_rational()));
        real_roots(polynomial, &range).into_iter().filter_map(|t| self.place(&t).map(|cut| (t, cut))).collect()
    }

    /// `None` if the parameter is outside the closed range of the arc, and otherwise the cut that it is, if it is one.
    pub(super) fn place(&self, t: &Real) -> Option<Option<usize>> {
        let order = |which| t.bounds().compare(self.cut_bounds(which)).unwrap_or_else(|| t.compare(self.cut(which)));
        match [0, 1].map(order) {
            [Ordering::Less, _] | [_, Ordering::Greater] => None,
            orders => Some(orders.iter().position(|order| order.is_eq())),
        }
    }

    /// Bounds for the parameter at which a coordinate is in `value`.
    fn rough_parameter(&self, axis: usize, value: Interval) -> Option<Interval> {
        let (range, value) = (self.inner_range()?, Approx::from(value));
        if let Some(roots) = self.bezier.quadratic_level(axis, value).and_then(|form| form_roots(&form))
            && let Some(t) = roots.into_iter().find(|t| range.surrounds(*t))
        {
            return Some(t);
        }
        let excess = |t: f64| self.bezier.coordinate(axis, Approx::exact(t)) - value;
        let (first, last) = (excess(range.low()), excess(range.high()));
        let left = first.sign().filter(|left| last.sign() == Some(left.reverse()))?;
        if self.bezier.segment().is_some() {
            return Some(Approx::exact(range.low()).lerp(Approx::exact(range.high()), first / (first - last)).bounds());
        }
        Some(narrow(range, left, excess))
    }

    /// The parameter at which a coordinate that is not constant has the value, if there is one.
    fn exact_parameter(&self, axis: usize, value: &RBig) -> Option<Real> {
        self.roots(&self.bezier.level(axis, value)).pop().map(|(t, _)| t)
    }

    /// Bounds for the parameter of a point in the arc's interior, if `f64` can prove some.
    pub(crate) fn parameter_bounds(&self, point: &Point) -> Option<Interval> {
        let [a, b] = [X, Y].map(|axis| self.rough_parameter(axis, point.bounds()[axis]));
        a.zip(b).and_then(|(a, b)| a.common(b)).or(a).or(b)
    }

    /// Whether `next`, of the same path, starts where this arc ends.
    pub(crate) fn leads_to(&self, next: &Self) -> bool {
        let [end, start] = [self.cut_bounds(1), next.cut_bounds(0)];
        Arc::ptr_eq(&self.bezier, &next.bezier) && end == start
            || (end.low(), start.high()) == (1.0, 0.0) && self.bezier.leads_to(&next.bezier)
    }

    /// The parameter of a point in the arc's interior, rounded. `axis` is a coordinate that is not constant.
    pub(crate) fn parameter(&self, point: &Point, axis: usize) -> f64 {
        let rough = self.parameter_bounds(point).filter(|t| t.width() < 1e-11);
        let exact = || {
            let coordinate = &point.exact()[axis];
            let t = refine_until(coordinate.first_precision() + 64, |bits| {
                let value = coordinate.rational().unwrap_or_else(|| coordinate.enclose(bits).middle().to_rational());
                self.exact_parameter(axis, &value)
            });
            t.to_f64()
        };
        rough.map_or_else(exact, plain_value)
    }

    /// Whether the two are the same part of pieces with the same control points, in either direction.
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        if !self.bezier.may_be_copy_of(&other.bezier, self.is_reversed != other.is_reversed) {
            return false;
        }
        let (a, b) = (self.bezier.piece(), other.bezier.piece());
        let Some((own, theirs)) = self.inner_range().zip(other.inner_range()) else { return false };
        let weights = [a, b].map(|piece| piece.weights.as_deref().unwrap_or_default());
        if self.is_reversed == other.is_reversed {
            theirs.surrounds(Interval::point(own.middle())) && a.points == b.points && weights[0] == weights[1]
        } else {
            theirs.surrounds((Approx::ONE - Approx::exact(own.middle())).bounds())
                && own.surrounds(Interval::point(own.middle()))
                && a.points.iter().eq(b.points.iter().rev())
                && weights[0].iter().eq(weights[1].iter().rev())
        }
    }

    /// The parameters in the arc at which `support`, which vanishes on it, is singular.
    pub(crate) fn singular_points_of(&self, support: &Equation) -> Vec<Point> {
        let [fx, fy] = [X, Y].map(|axis| support.polynomial().derivative(axis).compose(self.bezier.path()));
        let inner = self.roots(&fx.gcd(&fy)).into_iter().filter(|(_, cut)| cut.is_none());
        inner.map(|(t, _)| self.bezier.point_at(&t)).collect()
    }
}

impl Graph for BezierArc {
    fn rough_height(&self, x: Interval) -> Option<Interval> {
        let height = match self.bezier.segment() {
            Some([start, end]) => start[Y].lerp(end[Y], (Approx::from(x) - start[X]) / (end[X] - start[X])),
            None => self.bezier.coordinate(Y, self.rough_parameter(X, x)?.into()),
        };
        Some(height.bounds())
    }

    fn rough_tangent(&self, _: &Point) -> Option<[Approx; 2]> {
        self.bezier.segment().map(|[start, end]| [end[X] - start[X], end[Y] - start[Y]])
    }

    fn height(&self, x: &RBig) -> Real {
        if self.bezier.degree() == 1 {
            let [start, end] = [self.bezier.piece().start(), self.bezier.piece().end()];
            return (&start[Y] + (&end[Y] - &start[Y]) * (x - &start[X]) / (&end[X] - &start[X])).into();
        }
        let path = self.bezier.path();
        self.exact_parameter(X, x).expect("x is in the arc's range").image(&path[Y], &path[2])
    }

    fn support(&self) -> &Arc<Equation> {
        self.bezier.support()
    }

    fn singular_points(&self) -> Vec<Point> {
        self.singular_points_of(self.support())
    }

    fn is_alone_at(&self, _: &Point) -> bool {
        self.bezier.degree() == 1
    }
}
