//! A part of an edge by its control points, in `f64` and relative to a point near it.
//!
//! A cut moves a control point by less than 80 units of the largest coordinate, weights included (see
//! [`Span::noise`]). After [`DEPTH`] cuts that is less than a tenth of the reach, which every test leaves as a margin.

use kurbo::{Point, Rect, Vec2};

use super::figure::{Figure, NONE};
use super::points::{least, length, most, size};
use crate::math::number::UNIT;

/// Off the middle, because drawings have crossings at round parameters.
const SPLIT: f64 = 0.4871;
/// How often an edge may be cut in two.
pub(super) const DEPTH: u8 = 18;

/// It has 128 bytes, the most that is copied without a call.
#[derive(Clone, Copy)]
pub(super) struct Span {
    /// The last point fills the places after it.
    pub(super) points: [Vec2; 4],
    pub(super) weights: [f64; 4],
    degree: u8,
    is_rational: bool,
    /// The parameters of its ends on the edge.
    pub(super) range: [f64; 2],
    /// The vertices at its ends, or `NONE` where it was cut.
    pub(super) ends: [u32; 2],
    /// How many control points are exactly equal to each end, beside itself.
    repeats: [u8; 2],
    pub(super) depth: u8,
}

#[inline(always)]
fn range([a, b, c, d]: [f64; 4]) -> [f64; 2] {
    [least(least(a, b), least(c, d)), most(most(a, b), most(c, d))]
}

impl Span {
    #[inline]
    pub(super) fn origin(figure: &Figure, edge: u32) -> Point {
        let [from, to] = figure.edge(edge).ends;
        figure.points[from].midpoint(figure.points[to])
    }

    #[inline]
    pub(super) fn new(figure: &Figure, edge: u32, origin: Point) -> Self {
        let (ends, at) = (figure.edge(edge).ends, |point: Point| point - origin);
        let Some(bow) = figure.bow(edge) else {
            return Self {
                ends,
                ..Self::segment(at(figure.points[ends[0]]).to_point(), at(figure.points[ends[1]]).to_point())
            };
        };
        let [a, b, c, d] = figure.points.of(bow.controls);
        Self {
            points: [at(a), at(b), at(c), at(d)],
            weights: bow.weights.nearest,
            degree: bow.degree as u8,
            is_rational: bow.weights.are_uneven,
            range: [0.0, 1.0],
            ends,
            repeats: [bow.repeats[0] as u8, bow.repeats[1] as u8],
            depth: 0,
        }
    }

    /// A segment that is no edge.
    #[inline]
    pub(super) fn segment(from: Point, to: Point) -> Self {
        let (points, weights) = ([from.to_vec2(), to.to_vec2(), to.to_vec2(), to.to_vec2()], [1.0; 4]);
        Self {
            points,
            weights,
            degree: 1,
            is_rational: false,
            range: [0.0, 1.0],
            ends: [NONE; 2],
            repeats: [0; 2],
            depth: 0,
        }
    }

    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.degree.into()
    }

    #[inline]
    pub(super) fn is_conic(&self) -> bool {
        self.is_rational && self.degree == 2
    }

    #[inline]
    fn repeats(&self, end: usize) -> usize {
        self.repeats[end].into()
    }

    #[inline]
    pub(super) fn end(&self, end: usize) -> Vec2 {
        self.points[3 * end]
    }

    #[inline]
    pub(super) fn chord(&self) -> Vec2 {
        self.points[3] - self.points[0]
    }

    /// The control points that are not repeats of an end.
    #[inline]
    pub(super) fn beyond(&self, end: usize) -> &[Vec2] {
        if end == 0 {
            &self.points[1 + self.repeats(0)..=self.degree()]
        } else {
            &self.points[..self.degree() - self.repeats(1)]
        }
    }

    /// The sides of the control polygon, without those at its ends that are exactly zero. The velocity is a sum of them
    /// with factors that are not negative, also with weights (Floater 1992).
    #[inline]
    pub(super) fn legs(&self) -> impl Iterator<Item = Vec2> + Clone {
        (self.repeats(0)..self.degree() - self.repeats(1)).map(|k| self.points[k + 1] - self.points[k])
    }

    /// A lower bound on the sum of those factors, by the parameter of the edge; zero if a leg is left out.
    ///
    /// Each factor is a sum of products of two weights over the square of the denominator, and with equal weights they
    /// add up to the degree.
    pub(super) fn least_pace(&self) -> f64 {
        let weights = self.weights[..=self.degree()].iter().copied();
        let spread = weights.clone().fold(f64::MAX, f64::min) / weights.fold(0.0, f64::max);
        if self.repeats == [0; 2] {
            self.degree() as f64 * spread * spread / (self.range[1] - self.range[0])
        } else {
            0.0
        }
    }

    /// One step of de Casteljau's scheme on the first `count` + 1 points.
    #[inline(always)]
    fn step(&self, points: &mut [Vec2; 4], weights: &mut [f64; 4], count: usize, t: f64) {
        for k in 0..count.min(3) {
            let mut share = t;
            if self.is_rational {
                weights[k] = (1.0 - t) * weights[k] + t * weights[k + 1];
                share = t * weights[k + 1] / weights[k];
            }
            points[k] += (points[k + 1] - points[k]) * share;
        }
    }

    /// The point and the velocity, at a parameter of the span's own.
    #[inline]
    pub(super) fn jet(&self, t: f64) -> (Vec2, Vec2) {
        let (mut points, mut weights) = (self.points, self.weights);
        for count in [3, 2] {
            if count <= self.degree() {
                self.step(&mut points, &mut weights, count, t);
            }
        }
        let (leg, product) = (points[1] - points[0], weights[0] * weights[1]);
        self.step(&mut points, &mut weights, 1, t);
        let pace = if self.is_rational { product / (weights[0] * weights[0]) } else { 1.0 };
        (points[0], leg * (pace * self.degree() as f64))
    }

    /// A bound on the error of each coordinate of a point from [`jet`](Self::jet) in [0, 1], on a span that is not cut.
    ///
    /// With coordinates up to E, moving the origin costs one unit of E. A step costs 5: two each for the difference and
    /// the product, which reach 2E, and one for the sum. Errors from before are only averaged. With weights, a share at
    /// level k has a relative error of 6k + 1 units, from three a level in the two weights, and it multiplies up to 2E.
    /// That is 39 units in all for a conic and 78 for a cubic, or less than 26 a level.
    pub(super) fn noise(&self) -> f64 {
        let extent = self.points.iter().map(|point| size(*point)).fold(0.0, f64::max);
        let level = if self.is_rational { 32.0 } else { 5.0 };
        (1.1 + level * self.degree() as f64) * UNIT * extent
    }

    /// The parts before and after a parameter of the span's own.
    #[inline]
    pub(super) fn split_at(&self, t: f64) -> [Self; 2] {
        let middle = self.range[0] + t * (self.range[1] - self.range[0]);
        let whole = Self { depth: self.depth + 1, ..*self };
        let mut first =
            Self { range: [self.range[0], middle], ends: [self.ends[0], NONE], repeats: [self.repeats[0], 0], ..whole };
        let mut second =
            Self { range: [middle, self.range[1]], ends: [NONE, self.ends[1]], repeats: [0, self.repeats[1]], ..whole };
        for k in 1..4 {
            self.step(&mut second.points, &mut second.weights, (self.degree() + 1).saturating_sub(k), t);
            (first.points[k], first.weights[k]) = (second.points[0], second.weights[0]);
        }
        [first, second]
    }

    #[inline]
    pub(super) fn halves(&self) -> [Self; 2] {
        self.split_at(SPLIT)
    }

    /// The least and the greatest of a linear function on the control points.
    #[inline]
    pub(super) fn extent(&self, direction: Vec2) -> [f64; 2] {
        range(self.points.map(|point| point.dot(direction)))
    }

    /// The box of the control points.
    #[inline]
    pub(super) fn bounds(&self) -> Rect {
        let ([x0, x1], [y0, y1]) = (range(self.points.map(|point| point.x)), range(self.points.map(|point| point.y)));
        Rect { x0, y0, x1, y1 }
    }

    /// Proves that the two are out of reach of each other, by a gap across or along the chord of either.
    #[inline]
    pub(super) fn is_apart_from(&self, other: &Self, reach: f64) -> bool {
        let has_gap = |direction: Vec2| {
            let (own, theirs, gap) = (self.extent(direction), other.extent(direction), reach * length(direction));
            (own[1] + gap < theirs[0]) | (theirs[1] + gap < own[0])
        };
        let (own, theirs) = (self.chord(), other.chord());
        has_gap(own.turn_90()) || has_gap(theirs.turn_90()) || has_gap(own) || has_gap(theirs)
    }

    /// Proves that it advances along its chord, and so does not meet itself.
    pub(super) fn is_monotone(&self, reach: f64) -> bool {
        self.legs().all(|leg| leg.dot(self.chord()) > reach * length(self.chord()))
    }
}
