//! What the pen follows: lines, circular arcs and bends, each smooth and with a direction at both ends.

use kurbo::{Cap, Point, Vec2};

use super::bend::{Bend, ranges, unit};
use super::precision::Precision;
use crate::region::controls::Controls;

/// The cosine of the largest turn that one arc makes, a little over 120°. Beyond that its chord says little of its angle.
pub(super) const WIDEST_TURN: f64 = -0.51;

/// Elements in a row; at least one.
pub(super) struct Contour {
    pub(super) elements: Vec<Element>,
    pub(super) is_closed: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Element {
    pub(super) ends: [Point; 2],
    /// Of length 1.
    pub(super) tangents: [Vec2; 2],
    pub(super) shape: Shape,
    /// How it follows the one before.
    pub(super) link: Link,
    /// The number of the curve that it comes from.
    pub(super) curve: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// It has no length if the pen only touches down.
    Line,
    /// The radius is positive for a turn to the left.
    Arc(f64),
    /// It turns by at most a right angle.
    Bend(Box<Bend>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Link {
    /// At a joint of the input, which gets the join that was asked for.
    Corner,
    /// Inside a piece of the input. If the direction jumps there, as at a cusp, the pen turns on the spot.
    Inner,
    /// At the end of an open curve, where the way back starts.
    Cap(Cap),
}

/// A quarter turn to the right, taking the y axis to point up. Parallels are drawn on that side.
pub(super) fn right_of(tangent: Vec2) -> Vec2 {
    Vec2::new(tangent.y, -tangent.x)
}

impl Element {
    /// The pen set down at a point.
    pub(super) fn dot(point: Point, tangent: Vec2, curve: usize) -> Self {
        Self { ends: [point; 2], tangents: [tangent; 2], shape: Shape::Line, link: Link::Corner, curve }
    }

    fn line(ends: [Point; 2], curve: usize, precision: &Precision) -> Option<Self> {
        let is_long = !precision.coincide(ends[0], ends[1]);
        is_long.then(|| Self { ends, ..Self::dot(ends[0], unit(ends[1] - ends[0]), curve) })
    }

    /// The element of a gentle bend; a line if only rounding bends it, and `None` if only rounding moves it.
    fn bend(mut bend: Bend, ends: [Point; 2], curve: usize, precision: &Precision) -> Option<Self> {
        let line = Self::line(ends, curve, precision)?;
        bend.settle_ends(precision.noise);
        let is_straight = bend.headings().all(|heading| heading.cross(line.tangents[0]).abs() <= precision.noise);
        Some(match bend.end_tangents() {
            Some(tangents) if !is_straight => Self { tangents, shape: Shape::Bend(Box::new(bend)), ..line },
            _ => line,
        })
    }

    /// The element of a conic that is a circular arc.
    fn arc([start, control, end]: [Point; 3], curve: usize, precision: &Precision) -> Option<Self> {
        let line = Self::line([start, end], curve, precision)?;
        let height = (control - start).cross(line.tangents[0]);
        if height.abs() <= precision.noise {
            return Some(line);
        }
        let tangents = [unit(control - start), unit(end - control)];
        let radius = ((end - start).hypot2() / (tangents[1] - tangents[0]).hypot2()).sqrt();
        Some(Self { tangents, shape: Shape::Arc(radius.copysign(height)), ..line })
    }

    /// Adds the elements of a piece, which are none if it is a point.
    pub(super) fn extend(elements: &mut Vec<Self>, piece: &impl Controls, curve: usize, precision: &Precision) {
        let first = elements.len();
        match *piece.points() {
            [] | [_] => {}
            [start, end] => elements.extend(Self::line([start, end], curve, precision)),
            [start, control, end] if is_circular(piece, precision) => {
                match Self::arc([start, control, end], curve, precision) {
                    Some(arc) if arc.tangents[0].dot(arc.tangents[1]) < WIDEST_TURN => {
                        elements.extend(ranges(&[0.5]).filter_map(|half| arc.part(half, precision)));
                    }
                    arc => elements.extend(arc),
                }
            }
            _ if !piece.has_weights() => Self::extend_by_bends(elements, piece, curve, precision),
            _ => piece
                .to_bezier()
                .even_parts(12)
                .iter()
                .for_each(|part| Self::extend_by_bends(elements, part, curve, precision)),
        }
        elements[first..].iter_mut().skip(1).for_each(|element| element.link = Link::Inner);
    }

    fn extend_by_bends(elements: &mut Vec<Self>, piece: &impl Controls, curve: usize, precision: &Precision) {
        let (bend, ends) = (Bend::new(piece), piece.ends());
        let cuts = bend.gentle_cuts();
        if cuts.is_empty() {
            return elements.extend(Self::bend(bend, ends, curve, precision));
        }
        let part = |range: [f64; 2]| Self::bend(bend.part(range), range.map(|t| on(&bend, ends, t)), curve, precision);
        elements.extend(ranges(&cuts).filter_map(part));
    }

    /// The angle of an arc, positive to the left.
    fn turn(&self) -> f64 {
        self.tangents[0].cross(self.tangents[1]).atan2(self.tangents[0].dot(self.tangents[1]))
    }

    /// The point and the unit tangent at a parameter from 0 to 1.
    pub(super) fn at(&self, t: f64) -> (Point, Vec2) {
        match &self.shape {
            _ if t == 0.0 || t == 1.0 => (self.ends[t as usize], self.tangents[t as usize]),
            Shape::Line => (self.ends[0].lerp(self.ends[1], t), self.tangents[0]),
            Shape::Arc(radius) => {
                let half = Vec2::from_angle(t * self.turn() / 2.0);
                let chord = self.tangents[0].rotate_scale(half);
                (self.ends[0] + chord * (2.0 * radius * half.y), chord.rotate_scale(half))
            }
            Shape::Bend(bend) => (bend.point(t), bend.tangent(t)),
        }
    }

    /// The part between two parameters; `None` if only rounding moves it.
    pub(super) fn part(&self, range: [f64; 2], precision: &Precision) -> Option<Self> {
        let [(start, leaving), (end, arriving)] = range.map(|t| self.at(t));
        let part = match &self.shape {
            Shape::Bend(bend) => Self::bend(bend.part(range), [start, end], self.curve, precision)?,
            shape => {
                let line = Self::line([start, end], self.curve, precision)?;
                Self { tangents: [leaving, arriving], shape: shape.clone(), ..line }
            }
        };
        Some(Self { link: if range[0] == 0.0 { self.link } else { Link::Inner }, ..part })
    }

    pub(super) fn length(&self) -> f64 {
        match &self.shape {
            Shape::Line => self.ends[0].distance(self.ends[1]),
            Shape::Arc(radius) => (radius * self.turn()).abs(),
            Shape::Bend(bend) => bend.length_to(1.0),
        }
    }

    /// The parameter at a length from the start, given the `whole` length.
    pub(super) fn parameter_at(&self, length: f64, whole: f64) -> f64 {
        match &self.shape {
            Shape::Bend(bend) if 0.0 < length && length < whole => bend.parameter_at(length, whole),
            _ => (length / whole).clamp(0.0, 1.0),
        }
    }

    fn reversed(&self, link: Link) -> Self {
        let shape = match &self.shape {
            Shape::Line => Shape::Line,
            Shape::Arc(radius) => Shape::Arc(-radius),
            Shape::Bend(bend) => Shape::Bend(Box::new(bend.reversed())),
        };
        let ([start, end], [leaving, arriving]) = (self.ends, self.tangents);
        Self { ends: [end, start], tangents: [-arriving, -leaving], shape, link, curve: self.curve }
    }
}

/// The point of a bend, whose `ends` are known without rounding.
fn on(bend: &Bend, ends: [Point; 2], t: f64) -> Point {
    if t == 0.0 || t == 1.0 { ends[t as usize] } else { bend.point(t) }
}

/// Whether a conic is so near to a circular arc that the difference is lost in the tolerance.
fn is_circular(piece: &impl Controls, precision: &Precision) -> bool {
    let (&[a, b, c], &[u, v, w]) = (piece.points(), piece.weights()) else { return false };
    let (first, second) = (a.distance(b), b.distance(c));
    let miss = (first - second).abs() + (v / (u * w).sqrt() * (first + second) - a.distance(c)).abs();
    piece.has_weights() && miss <= (1e-9 * first).min(precision.tolerance / 64.0).max(precision.noise)
}

/// The way back along some elements. Its first link is that of the first element.
pub(super) fn way_back(elements: &[Element]) -> Vec<Element> {
    let link_after = |k: usize| elements.get(k + 1).unwrap_or(&elements[0]).link;
    elements.iter().enumerate().rev().map(|(k, element)| element.reversed(link_after(k))).collect()
}
