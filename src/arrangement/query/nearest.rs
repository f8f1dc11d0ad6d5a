//! The nearest point on any curve.

use crate::arrangement::mesh::index::{Bounds, clamp};
use crate::arrangement::{ArcId, Arrangement, CurveId, Location, Mesh};
use crate::control::guarded;
use crate::curve::{Coordinates, ExactPoint};
use crate::error::{Error, Result};
use crate::math::algebra::{X, Y};
use crate::math::number::{Ball, Enclosure, Interval};
use crate::math::real::Point;
use crate::trace::{compare_distances, distance_bounds, feet};

/// The point of the curves that is nearest to a given one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Nearest {
    /// Where it is.
    pub point: kurbo::Point,
    /// How far it is.
    pub distance: f64,
    /// A curve through it.
    pub curve: CurveId,
    /// Its vertex or edge; [`Location::Outside`] if it is where an edge leaves the box.
    pub location: Location,
}

impl Arrangement {
    /// The nearest point on any curve, or `None` if there is none. Takes what [`locate`](Self::locate) takes.
    ///
    /// Distances are compared exactly. A point that is irrational and on no curve is first rounded to 90 digits.
    pub fn nearest<P>(&self, point: P) -> Result<Option<Nearest>>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let given = point.try_into()?.point();
        guarded(|| {
            let found = match self.mesh.arc_at(&given) {
                Some(arc) => Some((arc, given.clone(), 0.0)),
                None => {
                    let target = given.near_rational();
                    self.mesh.nearest(&target).map(|(arc, foot)| (arc, foot.clone(), distance(&target, &foot)))
                }
            };
            Ok(found.map(|(arc, foot, distance)| Nearest {
                point: foot.position(),
                distance,
                curve: self.mesh.arcs[arc].curve,
                location: self.mesh.locate_on(arc, &foot),
            }))
        })
    }
}

/// The difference is taken before rounding, so that it keeps its digits far from the origin.
fn distance(target: &Coordinates, point: &Point) -> f64 {
    let [dx, dy] = [X, Y].map(|axis| {
        let bits = point.coordinate(axis).first_precision() + 64;
        point.coordinate(axis).enclose(bits).minus(&Ball::from_rational(&target[axis], bits)).approx().value
    });
    dx.hypot(dy)
}

impl Mesh {
    /// The nearest point, with its arc.
    fn nearest(&self, target: &Coordinates) -> Option<(ArcId, Point)> {
        let (mut best, mut reach) = (None::<(ArcId, Point)>, f64::INFINITY);
        // The index clamps its boxes, which brings no two points farther apart.
        let clamped = target.clone().map(|c| match crate::curve::rounded(&c) {
            near if clamp(near) == near => c,
            near => crate::curve::exact(clamp(near)).unwrap_or(c),
        });
        let gap = |bounds: &Bounds| {
            distance_bounds(&clamped, [X, Y].map(|k| Interval::new(bounds.lower()[k], bounds.upper()[k])))[0]
        };
        self.index.best_first(self.index.bounds(), gap, |id| {
            let arc = &self.arcs[id].arc;
            let ends = arc.ends.iter().filter(|end| end.is_finite()).cloned();
            for foot in ends.chain(feet(arc, target, reach)) {
                let [least, most] = distance_bounds(target, foot.bounds());
                if least <= reach && best.as_ref().is_none_or(|(_, old)| compare_distances(target, &foot, old).is_lt())
                {
                    (best, reach) = (Some((id, foot)), reach.min(most));
                }
            }
            reach
        });
        best
    }
}
