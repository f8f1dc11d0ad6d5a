//! What the right half of the pen draws along one element.
//!
//! Where the element turns to the right more tightly than the pen reaches, it is *folded*: its normals cross at the
//! evolute, and its parallel runs backward. The pen then sweeps two cells, one up to the evolute and one beyond it.

use kurbo::{Point, Vec2};

use super::bend::{Bend, ranges};
use super::element::{Element, Shape, right_of};
use super::fit::{Fitter, Sample};
use super::nib::Nib;
use super::raw::{RawPiece, RawShape};

impl Nib {
    /// The elements, cut so that each is folded all along or nowhere.
    pub(super) fn cut_at_folds(&self, elements: Vec<Element>) -> Vec<Element> {
        if elements.iter().all(|element| !matches!(element.shape, Shape::Bend(_))) {
            return elements;
        }
        let mut parts: Vec<Element> = Vec::with_capacity(elements.len());
        for element in elements {
            let folds = if let Shape::Bend(bend) = &element.shape { bend.folds(self.radius) } else { Vec::new() };
            let first = parts.len();
            if !folds.is_empty() {
                parts.extend(ranges(&folds).filter_map(|range| element.part(range, &self.precision)));
            }
            match parts.get_mut(first) {
                Some(part) => part.link = element.link,
                None => parts.push(element),
            }
        }
        parts
    }

    pub(super) fn is_folded(&self, element: &Element) -> bool {
        let is_tight = |radius: f64| (0.0..=self.radius + self.precision.noise).contains(&radius);
        match &element.shape {
            Shape::Line => false,
            Shape::Arc(radius) => is_tight(-radius),
            // The middle may be just where the radius touches that of the pen.
            Shape::Bend(bend) => [0.3, 0.5, 0.7].iter().filter(|t| is_tight(bend.right_radius(**t))).count() >= 2,
        }
    }

    /// Draws the path of the tip of the pen, which runs backward if the element is folded.
    pub(super) fn parallel(&self, element: &Element, is_folded: bool, pieces: &mut Vec<RawPiece>) {
        let (ends, curve) = ([0, 1].map(|end| self.tip(element.ends[end], element.tangents[end])), element.curve);
        match &element.shape {
            Shape::Line => pieces.push(RawPiece::line(ends, curve)),
            Shape::Arc(radius) => pieces.push(RawPiece { ends, shape: RawShape::Arc(radius + self.radius), curve }),
            Shape::Bend(bend) => {
                let sample = |t: f64| {
                    let (point, tangent) = element.at(t);
                    (self.tip(point, tangent), if is_folded { -tangent } else { tangent })
                };
                let fitter = Fitter { curve: sample, tolerance: self.fit_tolerance(), is_convex: is_folded };
                for range in bend.calm_ranges() {
                    fitter.follow(range, &mut |cubic| pieces.push(RawPiece::cubic(cubic, curve)));
                }
            }
        }
    }

    /// Where the normals at the ends of a folded element cross.
    pub(super) fn focus(&self, element: &Element) -> Point {
        let ([start, end], [leaving, arriving]) = (element.ends, element.tangents);
        let reach = match element.shape {
            Shape::Arc(radius) => -radius,
            _ => (end - start).dot(arriving) / arriving.cross(leaving),
        };
        self.within_reach(start, leaving, reach)
    }

    /// Draws the centres of curvature of a folded element.
    pub(super) fn evolute(&self, element: &Element, pieces: &mut Vec<RawPiece>) {
        let Shape::Bend(bend) = &element.shape else {
            return pieces.push(RawPiece::stop(self.focus(element), element.curve));
        };
        pieces.push(RawPiece::stop(self.centre(element, bend, 0.0).0, element.curve));
        // A cusp next to an end would cut off a crumb, whose shape is all rounding.
        let (mut cusps, ends) = (bend.vertices(), [0.0, 1.0].map(|t| self.centre(element, bend, t).0));
        let is_apart = |a: Point, b: Point| a.distance(b) > self.fit_tolerance() / 64.0;
        cusps.retain(|t| ends.iter().all(|end| is_apart(*end, self.centre(element, bend, *t).0)));
        for range in ranges(&cusps) {
            let [(start, normal), (end, other)] = range.map(|t| self.centre(element, bend, t));
            let sense = (end - start).dot(normal + other).signum();
            let sample = |t: f64| {
                let (centre, normal) = self.centre(element, bend, t);
                (centre, normal * sense)
            };
            // A cubic that swung out over a normal would leave a sliver between two cells.
            let fitter = Fitter { curve: sample, tolerance: self.fit_tolerance(), is_convex: true };
            fitter.follow(range, &mut |cubic| pieces.push(RawPiece::cubic(cubic, element.curve)));
        }
        pieces.push(RawPiece::stop(self.centre(element, bend, 1.0).0, element.curve));
    }

    /// The centre of curvature and the normal.
    fn centre(&self, element: &Element, bend: &Bend, t: f64) -> Sample {
        let (point, tangent) = element.at(t);
        (self.within_reach(point, tangent, bend.right_radius(t).abs()), right_of(tangent))
    }

    /// The point so far along a normal, but on the pen. NaN, from a place where the curve halts, counts as 0.
    fn within_reach(&self, point: Point, tangent: Vec2, reach: f64) -> Point {
        point + right_of(tangent) * if reach > 0.0 { reach.min(self.radius) } else { 0.0 }
    }
}
