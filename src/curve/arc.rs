//! Arcs of circles and ellipses as rational quadratics.

use dashu_base::Abs;
use dashu_ratio::RBig;
use kurbo::Point;

use super::point::{coordinates, dot, minus, plus, times, to_point, turned};
use super::{Affine, Coordinates, Curve, Joint, PathBuilder, Piece, cos_sin, exact, rounded};
use crate::error::{Error, Result};

impl Curve {
    /// Exactly the image of the unit circle.
    pub(crate) fn ellipse(map: &Affine) -> Self {
        let Affine([first, second, centre]) = map;
        let mut path = PathBuilder::starting_at(plus(centre, first));
        let (mut from, mut to) = (first.clone(), second.clone());
        for _ in 0..4 {
            let end = plus(centre, &to);
            path.conic_to(plus(&end, &from), end, RBig::from(2u8), Joint::Seam);
            (from, to) = (to, from.map(|value| -value));
        }
        path.finish()
    }
}

impl PathBuilder {
    /// Draws exactly the arc about `centre` to `end`, which is as far from it as the pen; a full turn if it is there.
    pub(crate) fn circular_arc_to(&mut self, centre: &Coordinates, end: &Coordinates, anticlockwise: bool) {
        let (mut from, last) = (minus(self.position(), centre), minus(end, centre));
        let radius_squared = dot(&from, &from);
        let mut joint = Joint::Corner;
        loop {
            let ahead = if anticlockwise { turned(&from) } else { turned(&from).map(|value| -value) };
            // Quarter turns keep the points rational. The last piece may reach 135°, so that none is a sliver.
            let sine = dot(&ahead, &last);
            let to = if sine > RBig::ZERO && -dot(&from, &last) <= sine { last.clone() } else { ahead };
            let reach = &radius_squared / (&radius_squared + dot(&from, &to));
            let control = plus(centre, &times(&plus(&from, &to), &reach));
            self.conic_to(control, plus(centre, &to), &reach + &reach, joint);
            if to == last {
                return;
            }
            (from, joint) = (to, Joint::Seam);
        }
    }

    /// Draws exactly the arc to `end` whose bulge, the tangent of a quarter of its angle, is given.
    pub(crate) fn bulge_to(&mut self, end: Coordinates, bulge: &RBig) {
        if bulge.is_zero() || *self.position() == end {
            return self.reach(end);
        }
        let (middle, half) = middle_and_half(self.position(), &end);
        let offset = (RBig::ONE - bulge.sqr()) / (bulge + bulge);
        self.circular_arc_to(&plus(&middle, &times(&turned(&half), &offset)), &end, *bulge > RBig::ZERO);
    }
}

fn middle_and_half(from: &Coordinates, to: &Coordinates) -> (Coordinates, Coordinates) {
    let half = minus(to, from).map(|value| value / RBig::from(2u8));
    (plus(from, &half), half)
}

/// An arc of an ellipse as SVG gives it.
pub(crate) struct EndpointArc {
    pub(crate) radii: [RBig; 2],
    pub(crate) degrees: RBig,
    pub(crate) large: bool,
    pub(crate) sweep: bool,
    pub(crate) end: Coordinates,
}

impl EndpointArc {
    /// Draws pieces of at most a quarter turn, with exact ends and all else rounded to `f64`.
    pub(crate) fn draw(self, path: &mut PathBuilder) -> Result<()> {
        let start = path.position().clone();
        if start == self.end || self.radii.iter().any(RBig::is_zero) {
            path.reach(self.end);
            return Ok(());
        }
        // An arc is always rounded in its sweeping sense, so that it and its reverse are the same points.
        let (from, to) = if self.sweep { (&start, &self.end) } else { (&self.end, &start) };
        let out_of_range = |_| Error::input("the arc is too large to be rounded to f64; scale the drawing down");
        let forward = self.pieces(from, to).map_err(out_of_range)?;
        let pieces = forward.pieces().iter().cloned();
        if self.sweep {
            pieces.for_each(|piece| path.append(piece));
        } else {
            pieces.rev().map(Piece::reversed).for_each(|piece| path.append(piece));
        }
        Ok(())
    }

    fn pieces(&self, from: &Coordinates, to: &Coordinates) -> Result<Curve> {
        let [rx, ry] = self.radii.clone().map(Abs::abs);
        let axis = if rx == ry { [RBig::ONE, RBig::ZERO] } else { cos_sin(&self.degrees)? };
        let (middle, half) = middle_and_half(from, to);
        let on_circle = [dot(&half, &axis) / &rx, dot(&half, &turned(&axis)) / &ry];
        let across = Affine::rotation(axis).after(&Affine::scale([rx, ry])).apply(&turned(&on_circle));
        // In this frame the ellipse is a circle through (-1, 0) and (1, 0). Radii that are too small grow to fit.
        let frame = Affine([half, across, middle]);
        let height = rounded(&(RBig::ONE / dot(&on_circle, &on_circle) - RBig::ONE)).max(0.0).sqrt();
        let mut quarters = Vec::new();
        halve(Point::new(-1.0, 0.0), Point::new(1.0, 0.0), if self.large { -height } else { height }, &mut quarters);

        let place = |point: Point| coordinates(to_point(&frame.apply(&coordinates(point)?)));
        let mut path = PathBuilder::starting_at(from.clone());
        for (index, &(control, end, weight)) in quarters.iter().enumerate() {
            let end = if index + 1 == quarters.len() { to.clone() } else { place(end)? };
            path.conic_to(place(control)?, end, exact(weight)?, Joint::Corner);
        }
        Ok(path.finish())
    }
}

/// Lists the control point, end and last weight of each piece of an anticlockwise arc, whose centre lies `height`
/// half chords to the left of its chord. It is halved at most twice; quarter and half turns come out exactly.
fn halve(from: Point, to: Point, height: f64, pieces: &mut Vec<(Point, Point, f64)>) {
    let (middle, left) = (from.midpoint(to), (to - from).turn_90() / 2.0);
    if height >= 1.0 || !height.is_finite() {
        let control = if height > 0.0 { middle - left / height } else { Point::new(f64::NAN, f64::NAN) };
        return pieces.push((control, to, 1.0 + 1.0 / (height * height)));
    }
    let bulge = (1.0 + height * height).sqrt() - height;
    let apex = middle - left * bulge;
    let next = (1.0 / bulge).max(if height >= 0.0 { 1.0 } else { 0.0 });
    halve(from, apex, next, pieces);
    halve(apex, to, next, pieces);
}
