//! A patch that turns so little, and so evenly, that the foot of a point on it is found by iteration.

use std::array::from_fn;
use std::sync::Arc;

use kurbo::{Point, Vec2};

use super::Segment;
use super::local_graph::LocalGraph;
use super::patch::Patch;
use crate::math::number::{Approx, Interval};
use crate::trace::fit::controls_between;
use crate::trace::{Bezier, Shape};

pub(super) struct Flat {
    form: Form,
    /// An upper bound for the size of the curvature; infinite or NaN if there is none.
    pub(super) curvature: f64,
}

enum Form {
    Line,
    LocalGraph(Box<LocalGraph>),
    Bezier(Arc<Bezier>),
}

impl Flat {
    /// `None` if another branch may be in the patch's box.
    pub(super) fn new(patch: &Patch, segment: &Segment) -> Option<Self> {
        Some(match &segment.arc.shape {
            _ if segment.bend.is_eq() => Self { form: Form::Line, curvature: 0.0 },
            Shape::Bezier(part) => {
                Self { curvature: greatest_curvature(&part.bezier, patch), form: Form::Bezier(part.bezier.clone()) }
            }
            _ => {
                let centre = patch.ends[0].midpoint(patch.ends[1]) + patch.outward * (0.4 * patch.height);
                let (along, across) = (patch.chord() * 0.51, patch.outward * (1.4 * patch.height));
                let graph = LocalGraph::new(segment.arc.graph()?.support().polynomial(), centre, along, across)?;
                Self { curvature: graph.greatest_curvature(), form: Form::LocalGraph(Box::new(graph)) }
            }
        })
    }

    /// `true` proves that the point has at most one foot on the patch, and that the foot is well conditioned: any foot
    /// has the point within about half its radius of curvature, so it is a minimum of the distance.
    #[inline]
    pub(super) fn has_one_foot(&self, patch: &Patch, point: Point) -> bool {
        (patch.depth_of(point) + patch.height) * self.curvature <= 0.5
    }

    /// The one foot of a point that is between the normals at the ends, and the unit tangent there. `None` if `f64`
    /// does not find it to within the slack.
    #[inline]
    pub(super) fn foot(&self, patch: &Patch, point: Point, slack: f64) -> Option<(Point, Vec2)> {
        let (chord, offset, tolerance) = (patch.chord(), point - patch.ends[0], slack / 64.0);
        let share = || (offset.dot(chord) / chord.hypot2()).clamp(0.0, 1.0);
        match &self.form {
            Form::Line => Some((patch.ends[0] + share() * chord, patch.tangents[0])),
            Form::LocalGraph(graph) => {
                // A sample that is off the curve has a wrong tangent, which moves the foot of a far point the more.
                let size = |vector: Vec2| vector.x.abs() + vector.y.abs();
                let sideways = tolerance * (size(chord) / size(offset)).min(1.0);
                let [u, mut v] = graph.coordinates(point);
                descend(point, u, [-1.0, 1.0], tolerance, |u| graph.sample(u, &mut v, sideways))
            }
            Form::Bezier(bezier) => {
                let [first, last] = patch.parameters;
                descend(point, first + share() * (last - first), patch.parameters, tolerance, |t| {
                    let [x, y] = bezier.jet(Approx::exact(t));
                    Some((Point::new(x[0].value, y[0].value), Vec2::new(x[1].value, y[1].value)))
                })
            }
        }
    }
}

/// Bounds the curvature W³·det(H, H′, H″)/|V|³ of the homogeneous curve H = (X, Y, W) by the hulls of its control
/// points and of their differences. With X along the chord, |V| is at least |X′W − XW′|. The degree is two or more.
fn greatest_curvature(bezier: &Bezier, patch: &Patch) -> f64 {
    let (centre, chord) = (patch.ends[0].midpoint(patch.ends[1]), patch.chord());
    let controls = controls_between(bezier, patch.parameters, [centre.x, centre.y]);
    // The chord and the first weight become units, so that nothing overflows.
    let [cos, sin] = [chord.x, chord.y].map(|c| Approx::exact(c / chord.hypot2()));
    let weight = Approx::exact(controls[0][2].value);
    let local = |[x, y, w]: [Approx; 3]| [x * cos + y * sin, y * cos - x * sin, w].map(|c| c / weight);
    let mut rows: Vec<[Approx; 3]> = controls.into_iter().map(local).collect();
    let [[x, y, w], [dx, dy, dw], [ddx, ddy, ddw]] = from_fn(|_| {
        let hull = |k: usize| rows.iter().map(|row| row[k].bounds()).reduce(Interval::hull);
        let hulls: [Approx; 3] = from_fn(|k| hull(k).map_or(Approx::ZERO, Approx::from));
        rows = rows.windows(2).map(|pair| from_fn(|k| pair[1][k] - pair[0][k])).collect();
        hulls
    });
    let determinant = w * (dx * ddy - ddx * dy) - dw * (x * ddy - ddx * y) + ddw * (x * dy - dx * y);
    let slowness = (w / (dx * w - x * dw)).bounds().size();
    // Differences fall short of derivatives by the factors n and n(n − 1).
    let degree = bezier.degree() as f64;
    determinant.bounds().size() * slowness.powi(3) * (degree - 1.0) / degree / chord.length()
}

/// Finds where the tangent is at right angles to the way to `point`, by the secant method inside a bracket. `sample`
/// gives the curve's point and velocity.
#[inline]
fn descend(
    point: Point,
    mut t: f64,
    [mut low, mut high]: [f64; 2],
    tolerance: f64,
    mut sample: impl FnMut(f64) -> Option<(Point, Vec2)>,
) -> Option<(Point, Vec2)> {
    let mut last: Option<(f64, f64)> = None;
    for _ in 0..60 {
        let (here, velocity) = sample(t)?;
        let speed = velocity.length();
        let tangent = velocity / speed;
        let ahead = (here - point).dot(tangent);
        if ahead.abs() <= tolerance {
            return Some((here - ahead * tangent, tangent));
        }
        *(if ahead < 0.0 { &mut low } else { &mut high }) = t;
        let next = t - ahead / last.map_or(speed, |(before, was)| (ahead - was) / (t - before));
        last = Some((t, ahead));
        t = if low < next && next < high { next } else { low.midpoint(high) };
    }
    None
}
