//! The curves that a pen follows, rounded to `f64` and cut to a window.

use kurbo::{Affine, Point, Rect, Vec2};

use super::element::{Contour, Element, Link};
use super::precision::Precision;
use crate::curve::{Curve, Kind, Piece, RationalBezier, Window, contours};
use crate::error::{Error, Result};
use crate::region::{FillRule, Region, clip};
use crate::spline::approximate;

/// Pieces in a row; at least one.
pub(super) struct Guide {
    pieces: Vec<RationalBezier>,
    /// Whether the pieces are those of a path. Between those that follow an implicit curve, there are no joins.
    has_corners: bool,
}

impl Guide {
    /// The guides of a curve. The tolerance is for an implicit one.
    pub(super) fn all_of(curve: &Curve, window: Option<&Window>, tolerance: f64) -> Result<Vec<Self>> {
        let Kind::Path(pieces) = &curve.kind else { return Self::of_implicit(curve, window, tolerance) };
        let mut guides = Vec::new();
        for contour in contours(pieces) {
            let whole = Self { pieces: contour.iter().map(RationalBezier::from_piece).collect(), has_corners: true };
            match window {
                Some(window) if !whole.points().all(|point| is_inside(point, window.rect())) => {
                    guides.extend(Self::clipped(contour, window)?);
                }
                _ => guides.push(whole),
            }
        }
        if guides.iter().flat_map(|guide| &guide.pieces).flat_map(|piece| &piece.weights).all(|w| w.is_normal()) {
            return Ok(guides);
        }
        Err(Error::limit("a weight is beyond the range of f64, so the curve cannot be stroked; split the curve"))
    }

    fn clipped(contour: &[Piece], window: &Window) -> Result<impl Iterator<Item = Self>> {
        let inside = Region::filled(Curve::try_from(window.rect())?, FillRule::NonZero)?;
        let mut stretches = clip(&Curve::new(Kind::Path(contour.into())), &inside)?;
        // A closed contour goes on through its start.
        if let [first, .., last] = &mut stretches[..]
            && last.last().map(RationalBezier::end) == first.first().map(RationalBezier::start)
        {
            last.append(first);
        }
        Ok(stretches.into_iter().filter(|pieces| !pieces.is_empty()).map(|pieces| Self { pieces, has_corners: true }))
    }

    fn of_implicit(curve: &Curve, window: Option<&Window>, tolerance: f64) -> Result<Vec<Self>> {
        let fit = approximate(std::slice::from_ref(curve), window, tolerance)?;
        let splines = fit.splines.iter().map(|spline| spline.pieces.iter().map(|conic| (*conic).into()).collect());
        let dots = fit.points.iter().map(|[x, y]| vec![RationalBezier::polynomial(vec![Point::new(*x, *y)])]);
        let guides: Vec<Self> = splines.chain(dots).map(|pieces| Self { pieces, has_corners: false }).collect();
        let [[x0, y0], [x1, y1]] = fit.window;
        if window.is_none() && guides.iter().flat_map(Self::ends).any(|end| !is_inside(end, Rect::new(x0, y0, x1, y1)))
        {
            return Err(Error::input("a curve is not bounded, so neither is its stroke; give a box"));
        }
        Ok(guides)
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        self.pieces.iter().flat_map(|piece| &piece.points).copied()
    }

    fn ends(&self) -> [Point; 2] {
        [self.pieces[0].start(), self.pieces[self.pieces.len() - 1].end()]
    }

    pub(super) fn apply(&mut self, map: Affine) {
        self.pieces.iter_mut().flat_map(|piece| &mut piece.points).for_each(|point| *point = map * *point);
    }

    /// A guide without length is a dot that faces along the x axis, as in SVG.
    pub(super) fn to_contour(&self, precision: &Precision) -> Contour {
        let ([start, end], mut elements) = (self.ends(), Vec::with_capacity(self.pieces.len()));
        self.pieces.iter().for_each(|piece| Element::extend(&mut elements, piece, 0, precision));
        if !self.has_corners {
            elements.iter_mut().for_each(|element| element.link = Link::Inner);
        }
        let is_closed = start == end && elements.len() > 1;
        if elements.is_empty() {
            elements.push(Element::dot(start, Vec2::new(1.0, 0.0), 0));
        }
        Contour { elements, is_closed }
    }
}

fn is_inside(point: Point, rect: Rect) -> bool {
    rect.x0 < point.x && point.x < rect.x1 && rect.y0 < point.y && point.y < rect.y1
}

/// The box of the control points; `None` if there are no guides.
pub(super) fn bounds<'a>(guides: impl Iterator<Item = &'a Guide>) -> Option<Rect> {
    let mut points = guides.flat_map(Guide::points);
    points.next().map(|first| points.fold(Rect::from_points(first, first), |bounds, point| bounds.union_pt(point)))
}
