//! Makes a figure of paths. Equal ends become one vertex and equal pieces one edge, and an edge that bounds nothing, as
//! the border between two counties of one map, is dropped before anything is intersected.

use kurbo::{BezPath, PathEl, Point, Rect, Vec2};

use super::buried::drop_buried;
use super::copies::merge_copies;
use super::figure::{Bow, Edge, Figure, NONE, Pass};
use super::points::{Origin, Points, length, most, size, widened};
use super::table::Table;
use super::weights::Weights;
use crate::control::checkpoint;
use crate::curve::{Joint, Piece, Polygon};
use crate::math::number::TINY;
use crate::region::boolean::tally::Formula;
use crate::region::controls::Controls;

/// The reach as a share of the largest coordinate: 32,768 units of roundoff, and 36 times the error of a position.
const REACH: f64 = 1.0 / (1u64 << 38) as f64;
/// Within this factor of 1, no product of three coordinates or of two reaches leaves the range of `f64`.
const RANGE: f64 = 1e90;

pub(super) struct Loader<'a> {
    figure: Figure<'a>,
    vertices: Table,
    /// How many edges end at each point, up to 255.
    degrees: Vec<u8>,
    boundary: u32,
    /// The number of the next piece in its boundary.
    piece: u32,
    contours: usize,
}

impl<'a> Loader<'a> {
    /// There is room for so many pieces and contours together; `None` if indices of 32 bits might not do for them.
    pub(super) fn new(count: usize) -> Option<Self> {
        (count < 1 << 27).then(|| Self {
            figure: Figure {
                points: Points::with_capacity(count),
                edges: Vec::with_capacity(count),
                bows: Vec::new(),
                passes: Vec::new(),
                bounds: Rect::ZERO,
                reach: 0.0,
                degree: 0,
            },
            vertices: Table::new(count),
            degrees: Vec::with_capacity(count),
            boundary: 0,
            piece: 0,
            contours: 0,
        })
    }

    /// Adds the next boundary, and closes its contours. `None` if it does not start with a move, or is not finite.
    pub(super) fn add_path(&mut self, path: &BezPath) -> Option<()> {
        let (mut start, mut pen) = (NONE, NONE);
        for element in path.elements() {
            element.is_finite().then_some(())?;
            pen = match *element {
                PathEl::MoveTo(to) => {
                    self.add_segment([pen, start]);
                    (start, self.contours) = (self.vertex(to, None), self.contours + 1);
                    start
                }
                _ if start == NONE => return None,
                PathEl::LineTo(to) => {
                    let end = self.vertex(to, None);
                    self.add_segment([pen, end]);
                    end
                }
                PathEl::QuadTo(control, to) => {
                    let (control, end) = (self.control(control, None), self.vertex(to, None));
                    self.add_bow([pen, control, end, end], 2, Weights::EVEN);
                    end
                }
                PathEl::CurveTo(first, second, to) => {
                    let controls = [pen, self.control(first, None), self.control(second, None), self.vertex(to, None)];
                    self.add_bow(controls, 3, Weights::EVEN);
                    controls[3]
                }
                PathEl::ClosePath => {
                    self.add_segment([pen, start]);
                    start
                }
            };
        }
        self.add_segment([pen, start]);
        self.boundary += 1;
        Some(())
    }

    /// Adds the next boundary, whose contours are closed. `None` if
    /// a piece is of a degree above three or has very uneven weights.
    pub(super) fn add_pieces(&mut self, pieces: &'a [Piece]) -> Option<()> {
        let mut pen = NONE;
        self.piece = 0;
        for piece in pieces {
            let (points, degree) = (&piece.points, piece.points.len() - 1);
            let weights = match &piece.weights {
                Some(weights) if (2..=3).contains(&degree) => Weights::of_rationals(weights)?,
                _ => Weights::EVEN,
            };
            let start = (piece.joint != Joint::Start).then_some(pen);
            pen = self.add_piece(start, degree, weights, |k| Some(given(points, k)))?;
        }
        self.boundary += 1;
        Some(())
    }

    /// As [`add_pieces`](Self::add_pieces), for contours in `f64`. Also `None` if a number is not finite.
    pub(super) fn add_contours(
        &mut self,
        contours: impl Iterator<Item = impl Iterator<Item = impl Controls>>,
    ) -> Option<()> {
        self.piece = 0;
        for contour in contours {
            let mut pen = None;
            for piece in contour {
                let (points, degree) = (piece.points(), piece.points().len() - 1);
                let weights = if degree == 1 { Weights::EVEN } else { Weights::of_floats(piece.weights())? };
                pen =
                    Some(self.add_piece(pen, degree, weights, |k| points[k].is_finite().then_some((points[k], None)))?);
            }
        }
        self.boundary += 1;
        Some(())
    }

    /// Adds a piece from the pen, or as the start of a contour. Gives its end.
    #[inline(always)]
    fn add_piece(
        &mut self,
        pen: Option<u32>,
        degree: usize,
        weights: Weights<'a>,
        point: impl Fn(usize) -> Option<(Point, Origin<'a>)>,
    ) -> Option<u32> {
        (degree <= 3).then_some(())?;
        let mut controls = [pen.unwrap_or(NONE); 4];
        for (k, control) in controls[..=degree].iter_mut().enumerate().skip(pen.is_some().into()) {
            let (nearest, origin) = point(k)?;
            *control = if k == 0 || k == degree { self.vertex(nearest, origin) } else { self.control(nearest, origin) };
        }
        controls[3] = controls[degree];
        if degree < 2 {
            self.add_segment([controls[0], controls[3]]);
        } else {
            self.add_bow(controls, degree, weights);
        }
        (self.piece, self.contours) = (self.piece + 1, self.contours + usize::from(pen.is_none()));
        Some(controls[3])
    }

    #[inline(always)]
    fn vertex(&mut self, nearest: Point, origin: Origin<'a>) -> u32 {
        // The sum gives zero one sign.
        let (nearest, points) = (Point::new(nearest.x + 0.0, nearest.y + 0.0), &self.figure.points);
        let keys = [nearest.x.to_bits(), nearest.y.to_bits()];
        let new = points.all().len() as u32;
        let known = self.vertices.find_or_enter(keys, new, |point| points.is_at(point, nearest, origin));
        known.unwrap_or_else(|| self.control(nearest, origin))
    }

    #[inline(always)]
    fn control(&mut self, nearest: Point, origin: Origin<'a>) -> u32 {
        if self.degrees.len() % 4096 == 4095 {
            checkpoint();
        }
        self.degrees.push(0);
        self.figure.points.push(nearest, origin)
    }

    #[inline]
    fn add_segment(&mut self, ends: [u32; 2]) {
        if ends[0] != ends[1] {
            self.add_edge(ends, NONE);
        }
    }

    #[inline(always)]
    fn add_bow(&mut self, controls: [u32; 4], degree: usize, weights: Weights<'a>) {
        let (points, [start, first, second, end]) = (&self.figure.points, controls);
        let ([a, b, c, d], mut repeats) = (points.of(controls), [0; 2]);
        if a == b || d == if degree == 2 { b } else { c } {
            let repeats_of = |end: u32| move |control: &&u32| points.are_equal(**control, end);
            repeats[0] = controls[1..=degree].iter().take_while(repeats_of(start)).count();
            repeats[1] = controls[..degree].iter().rev().take_while(repeats_of(end)).count();
            if repeats[0] == degree {
                return;
            }
        }
        let is_exact = weights.given.is_none()
            && points.is_exact(start) & points.is_exact(first) & points.is_exact(second) & points.is_exact(end);
        let magnitude = most(most(size(a.to_vec2()), size(b.to_vec2())), most(size(c.to_vec2()), size(d.to_vec2())));
        // This is the margin of two segments, with the reach of this edge alone.
        let (reach, chord) = (REACH * magnitude, d - a);
        let is_aside = |leg: Vec2| chord.cross(leg).abs() > reach * (length(chord) + length(leg) + reach) + TINY;
        let is_bent = is_aside(b - a) || is_aside(c - a);
        self.add_edge([start, end], self.figure.bows.len() as u32);
        if self.figure.bows.is_empty() {
            self.figure.bows.reserve(self.figure.edges.capacity() + 1 - self.figure.edges.len());
        }
        self.figure.bows.push(Bow { degree, controls, weights, repeats, is_exact, is_bent, magnitude });
    }

    #[inline(always)]
    fn add_edge(&mut self, ends: [u32; 2], bow: u32) {
        for end in ends {
            self.degrees[end as usize] = self.degrees[end as usize].saturating_add(1);
        }
        let pass = Pass { boundary: self.boundary, turns: 1, next: NONE };
        self.figure.edges.push(Edge { ends, bow, piece: self.piece, pass });
    }

    /// `None` if the figure is too large or too small for the error bounds.
    pub(super) fn finish(self, formula: &Formula) -> Option<Figure<'a>> {
        let Self { mut figure, degrees, vertices, contours, .. } = self;
        drop(vertices);
        let first = Rect::from_origin_size(*figure.points.all().first()?, (0.0, 0.0));
        let bounds = figure.points.all().iter().copied().fold(first, widened);
        let largest = size((bounds.x0, bounds.y0).into()).max(size((bounds.x1, bounds.y1).into()));
        if !(1.0 / RANGE..RANGE).contains(&largest) {
            return None;
        }
        (figure.bounds, figure.reach) = (bounds, REACH * largest);
        drop_buried(&mut figure, formula, contours);
        figure.degree = degrees.iter().fold(0, |most, degree| most.max(*degree));
        merge_copies(&mut figure, &degrees, &formula.roles);
        Some(figure)
    }
}

#[inline(always)]
fn given(polygon: &Polygon, index: usize) -> (Point, Origin<'_>) {
    let [x, y] = polygon.approx(index);
    (Point::new(x.value, y.value), (x.error != 0.0 || y.error != 0.0).then_some((polygon, index)))
}
