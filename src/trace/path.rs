//! Cuts the pieces of a path where a coordinate turns, and where they cross the frame.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::bezier::evaluate;
use super::{Bezier, BezierArc, Controls, Frame, Shape, Slope, Traced};
use crate::curve::{Joint, Piece};
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Segment;
use crate::math::number::{Approx, Dyadic, Enclosure, Interval, narrow};
use crate::math::real::{Construction, Point, Real, real_roots};

/// A control point, shared with the curve rather than copied.
struct ControlPoint {
    pieces: Arc<[Piece]>,
    piece: u32,
    index: u32,
}

impl ControlPoint {
    fn get(&self) -> &[RBig; 2] {
        &self.pieces[self.piece as usize].points[self.index as usize]
    }
}

impl Construction for ControlPoint {
    fn coordinates(&self) -> [Real; 2] {
        self.get().coordinates()
    }

    fn given(&self) -> Option<&[RBig; 2]> {
        Some(self.get())
    }
}

/// A parameter strictly between 0 and 1, and whether the curve stands still there.
type Breakpoint = (Real, bool);

pub(super) fn trace(traced: &mut Traced, pieces: &Arc<[Piece]>, frame: &Frame) {
    let control = |piece: usize, index: usize| {
        let [x, y] = pieces[piece].points.approx(index);
        let construction = ControlPoint { pieces: pieces.clone(), piece: piece as u32, index: index as u32 };
        Point::deferred([x.neighbours(), y.neighbours()], construction)
    };
    let mut here = 0;
    for (k, piece) in pieces.iter().enumerate() {
        if k % 256 == 255 {
            crate::control::checkpoint();
        }
        if piece.joint == Joint::Start {
            here = traced.add_point(control(k, 0));
        }
        if piece.is_point() {
            if frame.locate(&traced.points[here]).is_lt() {
                traced.add_arc([here; 2], [true; 2], Slope::Flat, Shape::Dot(None));
            }
            continue;
        }
        let end = traced.add_point(control(k, piece.points.len() - 1));
        let corners =
            [Some(piece), pieces.get(k + 1)].map(|piece| piece.is_none_or(|piece| piece.joint != Joint::Seam));
        add_piece(traced, &Arc::new(Bezier::new(pieces, k)), [here, end], corners, frame);
        here = end;
    }
}

fn add_piece(traced: &mut Traced, bezier: &Arc<Bezier>, ends: [usize; 2], corners: [bool; 2], frame: &Frame) {
    let points = &bezier.piece().points;
    let is_inside =
        !frame.is_bounded() || (0..points.len()).all(|k| frame.surrounds(points.approx(k).map(Approx::bounds)));
    if !is_inside && is_outside(bezier.piece(), frame) {
        return;
    }
    let (mut is_flat, mut cuts) = ([false; 2], SmallVec::new());
    if !is_inside || bezier.degree() > 1 {
        let velocity = bezier.velocity();
        is_flat = [X, Y].map(|axis| velocity.iter().all(|v| v[axis].is_zero()));
        let rough = if is_inside { rough_cuts(bezier, &velocity) } else { None };
        cuts = rough.unwrap_or_else(|| exact_cuts(bezier, frame));
    }
    let mut from = End { cut: None, point: ends[0], is_corner: corners[0] };
    for (t, rests) in cuts {
        let cut = Arc::new(t);
        let to = End { point: traced.add_point(bezier.point_at(&cut)), cut: Some(cut), is_corner: rests };
        add_part(
            traced,
            bezier,
            [std::mem::replace(&mut from, to.clone()), to],
            is_flat,
            (!is_inside).then_some(frame),
        );
    }
    let to = End { cut: None, point: ends[1], is_corner: corners[1] };
    add_part(traced, bezier, [from, to], is_flat, (!is_inside).then_some(frame));
}

/// An end of a monotone part of a piece.
#[derive(Clone)]
struct End {
    cut: Option<Arc<Real>>,
    point: usize,
    is_corner: bool,
}

/// Adds a monotone part, unless it is outside the frame or along it. A coordinate that `is_flat` is constant.
fn add_part(
    traced: &mut Traced,
    bezier: &Arc<Bezier>,
    [from, to]: [End; 2],
    is_flat: [bool; 2],
    frame: Option<&Frame>,
) {
    let (a, b) = (&traced.points[from.point], &traced.points[to.point]);
    let is_dropped = |frame: &Frame| {
        [a, b].iter().any(|end| frame.locate(end).is_gt())
            || [X, Y].into_iter().any(|axis| is_flat[axis] && frame.side_at(a, axis).is_some())
    };
    if frame.is_some_and(is_dropped) {
        return;
    }
    let rise = |axis: usize| if is_flat[axis] { Ordering::Equal } else { b.compare(a, axis) };
    let (dx, dy) = (rise(X), rise(Y));
    let slope = match (dx, dy) {
        (Ordering::Equal, _) => Slope::Vertical,
        (_, Ordering::Equal) => Slope::Flat,
        _ if dx == dy => Slope::Rising,
        _ => Slope::Falling,
    };
    let is_reversed = dx.then(dy).is_lt();
    let (first, last) = if is_reversed { (&to, &from) } else { (&from, &to) };
    let (ends, corners) = ([first.point, last.point], [first.is_corner, last.is_corner]);
    let shape = Shape::Bezier(BezierArc { bezier: bezier.clone(), cuts: [from.cut, to.cut], is_reversed });
    traced.add_arc(ends, corners, slope, shape);
}

/// Whether all the control points are beyond one side of the frame.
fn is_outside(piece: &Piece, frame: &Frame) -> bool {
    [X, Y].into_iter().any(|axis| {
        let [low, high] = &frame.domain[axis];
        let mut values = piece.points.iter().map(|point| &point[axis]);
        low.as_ref().is_some_and(|low| values.clone().all(|c| c <= low))
            || high.as_ref().is_some_and(|high| values.all(|c| c >= high))
    })
}

/// Divides a Bernstein form by t and by 1 - t for as long as its end coefficients are exactly zero.
pub(crate) fn without_end_zeros<const N: usize>(mut form: Controls<N>) -> Controls<N> {
    let is_zero = |c: &&[Approx; N]| c.iter().all(|c| c.is_zero());
    for _ in 0..2 {
        while form.first().as_ref().is_some_and(is_zero) {
            form.remove(0);
            for (k, c) in form.iter_mut().enumerate().skip(1) {
                *c = c.map(|c| if c.is_zero() { c } else { c / Approx::exact((k + 1) as f64) });
            }
        }
        form.reverse();
    }
    form
}

/// The turning points, if `f64` finds them all simple and apart.
fn rough_cuts(bezier: &Arc<Bezier>, velocity: &Controls<2>) -> Option<SmallVec<[Breakpoint; 4]>> {
    let mut cuts: SmallVec<[Breakpoint; 4]> = SmallVec::new();
    for axis in [X, Y] {
        let mut signs = velocity.iter().filter(|v| !v[axis].is_zero()).map(|v| v[axis].sign());
        if signs.next().is_none_or(|first| first.is_some() && signs.all(|sign| sign == first)) {
            continue;
        }
        let form = without_end_zeros(velocity.iter().map(|v| [v[axis]]).collect::<Controls<1>>());
        let coefficients = || form.iter().map(|c| c[0]);
        for (bracket, left) in Segment::from_approx(coefficients())?.simple_roots()? {
            let bounds = narrow(bracket, left, |t| evaluate(coefficients(), Approx::exact(t)));
            let bezier = bezier.clone();
            let exact = move || {
                let ends = [bounds.low(), bounds.high()].map(|t| Dyadic::from_f64(t).unwrap_or_default().to_rational());
                Real::root(&Arc::new(bezier.exact_velocity(axis)), ends.each_ref(), left)
            };
            let is_clear =
                Interval::new(0.0, 1.0).surrounds(bounds) && cuts.iter().all(|cut| !cut.0.bounds().meets(bounds));
            let rests = velocity.iter().all(|v| v[1 - axis].is_zero());
            cuts.push((is_clear.then(|| Real::deferred(bounds, exact))?, rests));
        }
    }
    cuts.sort_by(|a, b| a.0.bounds().low().total_cmp(&b.0.bounds().low()));
    Some(cuts)
}

fn exact_cuts(bezier: &Bezier, frame: &Frame) -> SmallVec<[Breakpoint; 4]> {
    let velocity = [X, Y].map(|axis| bezier.exact_velocity(axis));
    let rests = velocity[X].gcd(&velocity[Y]);
    let crossings = [X, Y]
        .into_iter()
        .flat_map(|axis| frame.domain[axis].iter().flatten().map(move |limit| bezier.level(axis, limit)));
    let mut cuts: SmallVec<[Breakpoint; 4]> = SmallVec::new();
    for (k, polynomial) in [rests].into_iter().chain(velocity).chain(crossings).enumerate() {
        let roots = real_roots(&polynomial, &[Some(RBig::ZERO), Some(RBig::ONE)]);
        let inner = roots.into_iter().filter(|t| [0.0, 1.0].iter().all(|end| t.compare(&Real::float(*end)).is_ne()));
        cuts.extend(inner.map(|t| (t, k == 0)));
    }
    // The sort is stable, so of equal cuts the one that knows of a cusp is kept.
    cuts.sort_by(|a, b| a.0.compare(&b.0));
    cuts.dedup_by(|a, b| a.0.compare(&b.0).is_eq());
    cuts
}
