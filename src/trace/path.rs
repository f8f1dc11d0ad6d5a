//! Cuts the pieces of a path where a coordinate turns, and where they cross the frame.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;
use smallvec::SmallVec;

use super::bezier::Turn;
use super::{Bezier, BezierArc, Frame, Shape, Slope, Traced};
use crate::curve::{Joint, Piece};
use crate::math::algebra::{X, Y};
use crate::math::number::Approx;
use crate::math::real::{Construction, Point, Real, real_roots};

/// A control point, shared with the curve rather than copied.
struct ControlPoint {
    bezier: Arc<Bezier>,
    index: usize,
}

impl ControlPoint {
    #[inline]
    fn point(bezier: &Arc<Bezier>, index: usize) -> Point {
        let [x, y] = bezier.control(index);
        Point::deferred([x.neighbours(), y.neighbours()], Self { bezier: bezier.clone(), index })
    }

    fn get(&self) -> &[RBig; 2] {
        &self.bezier.piece().points[self.index]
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

/// What decides how a piece is cut.
struct Outlook {
    /// Whether `f64` shows all of it to be inside the frame.
    is_inside: bool,
    /// Whether each coordinate is known to be constant.
    is_flat: [bool; 2],
    /// How many turns the piece keeps, if it has no other cuts.
    turns: Option<Turn>,
}

impl Outlook {
    /// `None` if the piece is a point, or outside the frame.
    #[inline]
    fn of(bezier: &mut Bezier, frame: &Frame) -> Option<Self> {
        let is_inside = !frame.is_bounded()
            || (0..=bezier.degree()).all(|k| frame.surrounds(bezier.control(k).map(Approx::bounds)));
        if bezier.is_point() || !is_inside && is_outside(bezier.piece(), frame) {
            return None;
        }
        if is_inside && bezier.degree() == 1 {
            return Some(Self { is_inside, is_flat: [false; 2], turns: Some(0) });
        }
        let velocity = bezier.velocity();
        let is_flat = [X, Y].map(|axis| velocity.iter().all(|v| v[axis].is_zero()));
        Some(Self { is_inside, is_flat, turns: is_inside.then(|| bezier.find_turns(&velocity)).flatten() })
    }
}

pub(super) fn trace(traced: &mut Traced, pieces: &Arc<[Piece]>, frame: &Frame) {
    let mut here = 0;
    for (k, piece) in pieces.iter().enumerate() {
        if k % 256 == 255 {
            crate::control::checkpoint();
        }
        let mut bezier = Bezier::new(pieces, k);
        let outlook = Outlook::of(&mut bezier, frame);
        let bezier = Arc::new(bezier);
        if piece.joint == Joint::Start {
            here = traced.add_point(ControlPoint::point(&bezier, 0));
        }
        if outlook.is_none() && bezier.is_point() {
            if frame.locate(&traced.points[here]).is_lt() {
                traced.add_arc([here; 2], [true; 2], Slope::Flat, Shape::Dot(None));
            }
            continue;
        }
        let end = traced.add_point(ControlPoint::point(&bezier, bezier.degree()));
        let corners =
            [Some(piece), pieces.get(k + 1)].map(|piece| piece.is_none_or(|piece| piece.joint != Joint::Seam));
        if let Some(outlook) = outlook {
            add_piece(traced, bezier, [here, end], corners, &outlook, frame);
        }
        here = end;
    }
}

fn add_piece(
    traced: &mut Traced,
    bezier: Arc<Bezier>,
    ends: [usize; 2],
    corners: [bool; 2],
    outlook: &Outlook,
    frame: &Frame,
) {
    let (is_flat, border) = (outlook.is_flat, (!outlook.is_inside).then_some(frame));
    let mut from = End { cut: None, turn: None, point: ends[0], is_corner: corners[0] };
    let mut go_on = |traced: &mut Traced, to: End| {
        add_part(traced, bezier.clone(), [std::mem::replace(&mut from, to.clone()), to], is_flat, border);
    };
    match outlook.turns {
        Some(turns) => {
            for turn in 0..turns {
                // Where one coordinate is constant, the curve stands still as the other turns.
                let (point, is_corner) = (traced.add_point(bezier.turning_point(turn)), is_flat.contains(&true));
                go_on(traced, End { cut: None, turn: Some(turn), point, is_corner });
            }
        }
        None => {
            for (cut, is_corner) in exact_cuts(&bezier, frame) {
                let point = traced.add_point(bezier.point_at(&cut));
                go_on(traced, End { cut: Some(cut), turn: None, point, is_corner });
            }
        }
    }
    let to = End { cut: None, turn: None, point: ends[1], is_corner: corners[1] };
    add_part(traced, bezier, [from, to], is_flat, border);
}

/// An end of a monotone part of a piece.
#[derive(Clone)]
struct End {
    cut: Option<Real>,
    turn: Option<Turn>,
    point: usize,
    is_corner: bool,
}

/// Adds a monotone part, unless it is outside the frame or along it. A coordinate that `is_flat` is constant.
fn add_part(traced: &mut Traced, bezier: Arc<Bezier>, [from, to]: [End; 2], is_flat: [bool; 2], frame: Option<&Frame>) {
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
    let cuts = (from.cut.is_some() || to.cut.is_some()).then(|| Arc::new([from.cut, to.cut]));
    let shape = Shape::Bezier(BezierArc { bezier, cuts, turns: [from.turn, to.turn], is_reversed });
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
