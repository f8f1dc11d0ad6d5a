//! A cell that may still be split.

use dashu_ratio::RBig;
use kurbo::Rect;

use super::forms::Form;
use super::pieces::Pieces;
use super::sides::{Sides, sides_of, within};
use super::{Cell, CellKind};
use crate::arrangement::Mesh;
use crate::curve::{Curve, Kind, Window};
use crate::error::Result;
use crate::math::algebra::{X, Y};
use crate::math::number::Approx;
use crate::trace::{Frame, Traced};

/// Curves love simple numbers, so the first split of each axis is off the middle.
const FIRST_SHARE: [f64; 2] = [61.0 / 128.0, 67.0 / 128.0];
/// How far a split may move when it hits something.
const NUDGE: f64 = 1.0 / 16.0;

pub(super) struct Node {
    sides: Sides,
    /// For each axis, whether it was split.
    is_split: [bool; 2],
    forms: Vec<Form>,
    pieces: Pieces,
    /// `None` if the pieces are those of an arrangement.
    epsilon: Option<f64>,
}

impl Node {
    pub(super) fn of_mesh(mesh: &Mesh, window: &Window) -> Self {
        let sides = sides_of(window);
        Self {
            pieces: Pieces::of_mesh(mesh).inside(&sides),
            sides,
            is_split: [false; 2],
            forms: Vec::new(),
            epsilon: None,
        }
    }

    pub(super) fn of_curves(curves: &[Curve], window: &Window, epsilon: f64) -> Result<Self> {
        let (sides, frame) = (sides_of(window), Frame::new(Some(window)));
        let (mut forms, mut traced) = (Vec::new(), Traced::default());
        for (k, curve) in curves.iter().enumerate() {
            match &curve.kind {
                kind if curves[..k].iter().any(|earlier| earlier.kind == *kind) => {}
                Kind::Implicit(polynomial) => forms.extend(Form::new(polynomial, Vec::new(), &sides)),
                Kind::Patch(patch) if !patch.is_outline => {
                    forms.extend(Form::new(patch.polynomial(), patch.corners(), &sides))
                }
                _ => traced.add_curve(curve, &frame)?,
            }
        }
        Ok(Self {
            sides,
            is_split: [false; 2],
            forms,
            pieces: Pieces::of_traced(traced, &frame),
            epsilon: Some(epsilon),
        })
    }

    fn lengths(&self) -> [f64; 2] {
        self.sides.each_ref().map(|[low, high]| Approx::from_rational(&(high - low)).value)
    }

    pub(super) fn leaf(&self) -> Option<Cell> {
        let [[x0, x1], [y0, y1]] =
            self.sides.each_ref().map(|ends| ends.each_ref().map(|end| Approx::from_rational(end).value));
        let mut cell =
            Cell { bounds: Rect::new(x0, y0, x1, y1), kind: CellKind::Empty, points: Vec::new(), links: Vec::new() };
        let proven = match &self.forms[..] {
            [] if self.epsilon.is_none() || self.pieces.is_one_way() => self.pieces.describe(&mut cell),
            [form] if self.pieces.is_empty() => form.describe(&self.sides, &mut cell),
            _ => None,
        };
        let is_small = |epsilon: f64| self.lengths().iter().all(|length| *length <= epsilon);
        match proven {
            Some(()) => Some(cell),
            None => self.epsilon.is_some_and(is_small).then_some(Cell {
                kind: CellKind::Open,
                points: Vec::new(),
                links: Vec::new(),
                ..cell
            }),
        }
    }

    /// Splits the longer side near its middle, where no arc ends and, if it can, where no curve is tangent.
    pub(super) fn halves(&self) -> [Self; 2] {
        let lengths = self.lengths();
        let axis = if lengths[X] >= lengths[Y] { X } else { Y };
        let size = self.sides.iter().flatten().map(|end| Approx::from_rational(end).value.abs()).fold(0.0, f64::max);
        // Halving would take a level for every bit of a gap that no `f64` shows.
        let is_tiny = self.epsilon.is_none() && lengths[axis] <= (1e-15 * size).max(1e-200);
        if let Some((axis, place)) = is_tiny.then(|| self.pieces.gap()).flatten() {
            return self.split(axis, &place, [Vec::new(), Vec::new()]);
        }
        let first = if self.is_split[axis] { 0.5 } else { FIRST_SHARE[axis] };
        let mut attempt = 0u32;
        loop {
            // The bits of the count, reversed, give places that are all different and all near the first.
            let share = first + NUDGE * f64::from(attempt.reverse_bits()) / 2f64.powi(32);
            let place = within(&self.sides[axis], share);
            attempt += 1;
            if !self.pieces.end_at(axis, &place) {
                let parts: Vec<_> = self.forms.iter().map(|form| form.split(axis, share)).collect();
                if attempt > 3 || parts.iter().all(|[before, _]| before.is_clean(axis)) {
                    return self.split(
                        axis,
                        &place,
                        <(Vec<_>, Vec<_>)>::from_iter(parts.into_iter().map(<(_, _)>::from)).into(),
                    );
                }
            }
        }
    }

    fn split(&self, axis: usize, place: &RBig, forms: [Vec<Form>; 2]) -> [Self; 2] {
        let mut parts = forms.into_iter().zip(self.pieces.split(axis, place));
        [1, 0].map(|moved| {
            let ((forms, pieces), mut sides, mut is_split) =
                (parts.next().unwrap_or_default(), self.sides.clone(), self.is_split);
            (sides[axis][moved], is_split[axis]) = (place.clone(), true);
            let forms = forms.into_iter().filter_map(|form| form.tested(&sides)).collect();
            Self { sides, is_split, forms, pieces, epsilon: self.epsilon }
        })
    }
}
