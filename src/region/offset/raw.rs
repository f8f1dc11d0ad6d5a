//! The pieces of a raw offset: a closed curve that winds around just what is painted, and may cross itself.

use kurbo::{Affine, CubicBez, ParamCurve, Point, Vec2};

use super::precision::Precision;
use crate::curve::Curve;
use crate::region::controls::{InlineBezier, least};

/// The sine of half of a turn that no arc makes, unless it is so small that rounding has moved its ends apart.
const WIDEST_SINE: f64 = 0.95;

/// It need not start where the one before it ends: a gap stands for a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct RawPiece {
    pub(super) ends: [Point; 2],
    pub(super) shape: RawShape,
    /// The number of the curve that it runs beside.
    pub(super) curve: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum RawShape {
    Line,
    /// The shorter arc of this radius, which is positive for a turn to the left. It stays circular if an end is moved.
    Arc(f64),
    /// The two inner control points.
    Cubic([Point; 2]),
    /// A point to pass through, which no join may move.
    Stop,
}

impl RawPiece {
    pub(super) fn line(ends: [Point; 2], curve: usize) -> Self {
        Self { ends, shape: RawShape::Line, curve }
    }

    pub(super) fn stop(point: Point, curve: usize) -> Self {
        Self { ends: [point; 2], shape: RawShape::Stop, curve }
    }

    pub(super) fn cubic(CubicBez { p0, p1, p2, p3 }: CubicBez, curve: usize) -> Self {
        Self { ends: [p0, p3], shape: RawShape::Cubic([p1, p2]), curve }
    }

    pub(super) fn reversed(self) -> Self {
        let shape = match self.shape {
            RawShape::Arc(radius) => RawShape::Arc(-radius),
            RawShape::Cubic([first, second]) => RawShape::Cubic([second, first]),
            shape => shape,
        };
        Self { ends: [self.ends[1], self.ends[0]], shape, ..self }
    }

    /// The cosine and the sine of half of the turn of an arc.
    pub(super) fn half_turn(&self, radius: f64) -> Vec2 {
        let sine = (self.ends[0].distance(self.ends[1]) / (2.0 * radius)).clamp(-WIDEST_SINE, WIDEST_SINE);
        Vec2::new((1.0 - sine * sine).sqrt(), sine)
    }

    #[inline(always)]
    pub(super) fn to_bezier(self, precision: &Precision) -> InlineBezier {
        let ([start, end], chord) = (self.ends, self.ends[1] - self.ends[0]);
        let line = InlineBezier::line(self.ends);
        match self.shape {
            RawShape::Cubic([first, second]) => InlineBezier { points: [start, first, second, end], degree: 3, ..line },
            RawShape::Arc(radius) if !precision.is_flat(chord, radius) => {
                let span = least(chord.hypot2(), (2.0 * WIDEST_SINE * radius).powi(2));
                let tangent = (span / (4.0 * radius * radius - span)).sqrt().copysign(radius);
                let control = precision.tidy(start.midpoint(end) - chord.turn_90() * (tangent / 2.0));
                let weight = 2.0 * (control.distance_squared(start) + control.distance_squared(end)) / chord.hypot2();
                InlineBezier { points: [start, control, end, end], weights: [1.0, 1.0, weight, weight], degree: 2 }
            }
            _ => line,
        }
    }

    /// Moves the start (`end` 0) or the stop (1) a little, with its arm.
    pub(super) fn move_end(&mut self, end: usize, point: Point) {
        if let RawShape::Cubic(controls) = &mut self.shape {
            controls[end] += point - self.ends[end];
        }
        self.ends[end] = point;
    }

    /// Makes the piece start (`end` 0) or stop (1) at a parameter, where it passes `point` but for rounding.
    pub(super) fn cut(&mut self, end: usize, t: f64, point: Point) {
        if let RawShape::Cubic([first, second]) = self.shape {
            let cubic = CubicBez::new(self.ends[0], first, second, self.ends[1]);
            let part = cubic.subsegment(if end == 0 { t..1.0 } else { 0.0..t });
            self.shape = RawShape::Cubic([part.p1, part.p2]);
        }
        self.ends[end] = point;
    }
}

/// Makes each piece of a loop start exactly where the one before it ends, and drops those that have no length.
pub(super) fn close_gaps(pieces: &[RawPiece], precision: &Precision) -> Vec<RawPiece> {
    let Some(first) = pieces.first() else { return Vec::new() };
    let home = precision.tidy(first.ends[0]);
    let (mut closed, mut here) = (Vec::<RawPiece>::with_capacity(pieces.len() + pieces.len() / 4), home);
    let mut draw = |piece: RawPiece| {
        if !precision.coincide(here, piece.ends[1]) {
            let end = precision.tidy(piece.ends[1]);
            closed.push(RawPiece { ends: [std::mem::replace(&mut here, end), end], ..piece });
        }
    };
    for piece in pieces {
        draw(RawPiece::line([piece.ends[0]; 2], piece.curve));
        draw(*piece);
    }
    draw(RawPiece::line([home; 2], first.curve));
    if let Some(last) = closed.last_mut() {
        last.ends[1] = home;
    }
    closed
}

/// The path of some loops without gaps, after a map that is applied in `f64`.
pub(super) fn to_curve(loops: &[Vec<RawPiece>], map: Affine, precision: &Precision) -> Curve {
    let mapped = |piece: &RawPiece| {
        let bezier = piece.to_bezier(precision);
        InlineBezier { points: bezier.points.map(|point| map * point), ..bezier }
    };
    Curve::from_contours(loops.iter().map(|pieces| pieces.iter().map(mapped)))
}
