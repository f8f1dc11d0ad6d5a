//! Finding the circle or the ellipse under a rounded conic. This chooses how a piece is written or offset, and decides
//! no topology.

use kurbo::{Affine, Point, Vec2};

use crate::curve::RationalBezier;

/// How far rounding may have moved a piece, as a share of its largest coordinate.
pub(crate) const ROUNDING: f64 = 1e-13;

/// The points `centre + rotate(rotation) · (radii.x cos t, radii.y sin t)` over a range of t.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EllipticArc {
    pub(crate) centre: Point,
    /// The greater one is first.
    pub(crate) radii: Vec2,
    /// In radians; zero for a circle.
    pub(crate) rotation: f64,
    /// The length of the range of t, positive from the x axis towards the y axis.
    pub(crate) sweep: f64,
}

impl EllipticArc {
    pub(crate) fn is_circular(&self) -> bool {
        self.radii.x == self.radii.y
    }

    /// Where a point lies in the frame in which the ellipse is the unit circle.
    pub(crate) fn normalised(&self, point: Point) -> Vec2 {
        let (offset, axis) = (point - self.centre, Vec2::from_angle(self.rotation));
        Vec2::new(axis.dot(offset) / self.radii.x, axis.cross(offset) / self.radii.y)
    }

    /// The distance of a near point from the whole ellipse, to the first order.
    pub(crate) fn distance(&self, point: Point) -> f64 {
        let unit = self.normalised(point);
        let slope = Vec2::new(unit.x / self.radii.x, unit.y / self.radii.y).hypot() / unit.hypot();
        (unit.hypot() - 1.0).abs() / slope
    }
}

impl RationalBezier {
    /// The arc that a quadratic piece is; `None` for other degrees, parabolas, hyperbolas and straight pieces.
    ///
    /// It is circular if a circle is within [`ROUNDING`] of the piece.
    pub(crate) fn elliptic_arc(&self) -> Option<EllipticArc> {
        let size = self.points.iter().map(|point| point.x.abs().max(point.y.abs())).fold(0.0, f64::max);
        self.elliptic_arc_within(ROUNDING * size)
    }

    /// The same, for a piece that has been moved by up to `noise`.
    pub(crate) fn elliptic_arc_within(&self, noise: f64) -> Option<EllipticArc> {
        let (&[start, control, end], &[w0, w1, w2]) = (&self.points[..], &self.weights[..]) else { return None };
        // On an ellipse, the middle weight of the symmetric form is the cosine of half the sweep.
        let cos = w1 / (w0.sqrt() * w2.sqrt());
        let (middle, half) = (start.midpoint(end), (end - start) / 2.0);
        let (rise, length) = (control - middle, half.hypot());
        let (along, height) = (rise.dot(half) / length, rise.cross(half) / length);

        // The circle through the ends and the shoulder. Its angle comes from the shape, which a short arc holds far
        // better than its weight does.
        let bulge = height / length * cos / (1.0 + cos);
        let circle_height = 2.0 * length * bulge / (1.0 - bulge * bulge);
        let is_round = bulge.abs() < 1.0 && along.hypot(height - circle_height) * bulge.abs() <= noise;
        let is_even = along.abs() < length / 2.0;
        let arc = if is_round && is_even {
            let radius = length * (1.0 + bulge * bulge) / (2.0 * bulge.abs());
            let centre = middle + half.turn_90() * ((1.0 - bulge * bulge) / (2.0 * bulge));
            EllipticArc { centre, radii: Vec2::new(radius, radius), rotation: 0.0, sweep: 4.0 * bulge.atan() }
        } else {
            let sin_squared = (1.0 - cos) * (1.0 + cos);
            let (first, second) = (rise * (cos / sin_squared), half / sin_squared.sqrt());
            let (radii, rotation) = axes(Affine::new([first.x, first.y, second.x, second.y, 0.0, 0.0]));
            EllipticArc { centre: middle - first * cos, radii, rotation, sweep: 2.0 * cos.acos().copysign(height) }
        };
        // Far from its centre, an arc would be lost in the rounding of that.
        let is_held = arc.is_circular() || arc.radii.x * f64::EPSILON <= noise;
        (arc.centre.is_finite() && arc.radii.is_finite() && arc.radii.y > 0.0 && is_held).then_some(arc)
    }
}

/// The half axes of the image of the unit circle, and the direction of the greater.
fn axes(map: Affine) -> (Vec2, f64) {
    let [a, b, c, d, ..] = map.as_coeffs();
    // The map is the sum of a turn and a reflection, each with a scale.
    let (turn, reflection) = (Vec2::new(a + d, b - c) / 2.0, Vec2::new(a - d, b + c) / 2.0);
    let major = turn.hypot() + reflection.hypot();
    let minor = (map.determinant().abs() / major).min(major);
    (Vec2::new(major, minor), (turn.atan2() + reflection.atan2()) / 2.0)
}
