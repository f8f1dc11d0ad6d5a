//! The nearest point on any curve.

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::arrangement::mesh::index::{Bounds, clamp};
use crate::arrangement::{ArcId, Arrangement, CurveId, Location};
use crate::control::guarded;
use crate::curve::ExactPoint;
use crate::error::{Error, Result};
use crate::math::algebra::{Poly, Poly2, X, Y, without_common_factor};
use crate::math::number::Dyadic;
use crate::math::real::Point;
use crate::solve::{Equation, System};
use crate::trace::{MonotoneArc, Shape};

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
    /// The candidates are found exactly, and their distances are compared in `f64`.
    pub fn nearest<P>(&self, point: P) -> Result<Option<Nearest>>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let target = point.try_into()?;
        guarded(|| {
            Ok(self.mesh.nearest(&target, f64::INFINITY).map(|(arc, foot)| Nearest {
                point: foot.position(),
                distance: (foot.position() - target.to_point()).hypot(),
                curve: self.mesh.arcs[arc].curve,
                location: self.mesh.locate_on(arc, &foot),
            }))
        })
    }
}

impl crate::arrangement::Mesh {
    /// The nearest point that is no farther than `reach`, with its arc.
    pub(crate) fn nearest(&self, target: &ExactPoint, reach: f64) -> Option<(ArcId, Point)> {
        let (here, mut best, mut least) = (target.to_point(), None, reach);
        let gap = |bounds: &Bounds| {
            let [dx, dy] = [(X, clamp(here.x)), (Y, clamp(here.y))]
                .map(|(k, c)| (bounds.lower()[k] - c).max(c - bounds.upper()[k]).max(0.0));
            dx.hypot(dy)
        };
        self.index.best_first(gap, |id| {
            let arc = &self.arcs[id].arc;
            let ends = arc.ends.iter().filter(|end| end.is_finite()).cloned();
            for foot in ends.chain(feet(arc, &target.near_rational(), least)) {
                let distance = (foot.position() - here).hypot();
                if distance < least || best.is_none() && distance <= least {
                    (best, least) = (Some((id, foot)), distance);
                }
            }
            least
        });
        best
    }
}

/// The points of the arc whose normal passes through the target; those farther than `reach` may be left out.
pub(crate) fn feet(arc: &MonotoneArc, target: &[RBig; 2], reach: f64) -> Vec<Point> {
    // Each offset is scaled by the product of both denominators.
    let scale = target[X].denominator() * target[Y].denominator();
    let centre: [IBig; 2] = target.each_ref().map(|c| c.numerator() * (&scale / c.denominator()));
    match &arc.shape {
        Shape::Dot(_) | Shape::Border => Vec::new(),
        Shape::Bezier(part) => {
            let path = part.bezier.path();
            let [along_x, along_y] = [X, Y].map(|axis| {
                &(&path[axis].scaled(scale.as_ibig()) - &path[2].scaled(&centre[axis]))
                    * &part.bezier.exact_velocity(axis)
            });
            part.roots(&(&along_x + &along_y)).into_iter().map(|(t, _)| part.bezier.point_at(&t)).collect()
        }
        Shape::Implicit(branch) => {
            let curve = branch.curve.equation.polynomial();
            let offset = |axis: usize| Poly2::univariate(&Poly::new(vec![-&centre[axis], scale.clone().into()]), axis);
            let normal = &(&offset(X) * &curve.derivative(Y)) - &(&offset(Y) * &curve.derivative(X));
            // A common factor is a circle about the target, and there the ends of the arcs will do.
            let (_, [rest, _]) = without_common_factor([curve, &normal]);
            let domain = [X, Y].map(|axis| {
                let (bounds, near) =
                    (arc.bounds()[axis], crate::math::number::Approx::from_rational(&target[axis]).bounds());
                let (low, high) =
                    (bounds.low().max(near.low() - 2.0 * reach), bounds.high().min(near.high() + 2.0 * reach));
                [low.next_down(), high.max(low).next_up()].map(|end| Dyadic::from_f64(end).map(|end| end.to_rational()))
            });
            let system = System::new([rest, normal].map(Equation::new));
            system.solve(&domain).into_iter().filter(|foot| arc.claims(foot)).collect()
        }
    }
}
