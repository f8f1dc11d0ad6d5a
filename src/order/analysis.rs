//! The special points and the components of a prepared curve.

use kurbo::Rect;

use super::PreparedCurve;
use crate::analysis::{Chain, CurvePoint, SingularPoint, Transition, singular_points, sort_by_point};
use crate::control::guarded;
use crate::error::Result;
use crate::math::real::Point;

/// What [`PreparedCurve::analyze`] finds. Points are sorted by x, then by y.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The singular points.
    pub singular: Vec<SingularPoint>,
    /// The smooth points where the curve crosses its tangent.
    pub flexes: Vec<CurvePoint>,
    /// The smooth points where x or y turns back.
    pub extremes: Vec<Extreme>,
}

/// A smooth point where one coordinate has a strict local extreme.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extreme {
    /// Where it is.
    pub point: CurvePoint,
    /// The unit vector along an axis that points away from the curve: (0, 1) at a highest point.
    pub outward: kurbo::Vec2,
}

/// A cycle or a chain of convex segments, or an isolated point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Component {
    /// Whether it has no end. An isolated point is closed.
    pub is_closed: bool,
    /// The ends of its segments in order, with the first again at the end of a cycle. Between two of them it is convex
    /// and monotone in x and y. An end at infinity has an infinite coordinate.
    pub joints: Vec<kurbo::Point>,
    /// Its tight box, which may reach to infinity.
    pub bounding_box: Rect,
}

impl Component {
    fn new(is_closed: bool, joints: Vec<kurbo::Point>) -> Self {
        let bounding_box =
            joints.iter().fold(Rect::from_points(joints[0], joints[0]), |all, transition| all.union_pt(*transition));
        Self { is_closed, joints, bounding_box }
    }
}

impl PreparedCurve {
    /// The singular points, the flexes and the extreme points.
    ///
    /// For the singular points alone, [`Curve::singular_points`](crate::Curve::singular_points) costs far less than
    /// preparing the curve.
    ///
    /// ```
    /// use sectrix::{PreparedCurve, SingularKind};
    ///
    /// let analysis = PreparedCurve::new(&"y^2 = x^2(x - 1)".parse()?, None)?.analyze()?;
    /// assert_eq!(analysis.singular[0].kind, SingularKind::Isolated);
    /// assert_eq!(analysis.flexes[1].digits(5)?, ["1.3333", "0.7698"]);
    /// assert_eq!(analysis.extremes[0].point.position(), (1.0, 0.0).into());
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn analyze(&self) -> Result<Analysis> {
        guarded(|| {
            let (mut flexes, mut extremes) = (Vec::new(), Vec::new());
            for [before, after] in self.decomposition.chains.iter().flat_map(Chain::pairs) {
                let point = || CurvePoint(before.ends[1].clone());
                flexes.extend((before.transition == Transition::Flex).then(point));
                if before.transition == Transition::Extreme {
                    extremes.push(Extreme { point: point(), outward: (before.heading() - after.heading()) / 2.0 });
                }
            }
            sort_by_point(&mut flexes, |flex| flex);
            sort_by_point(&mut extremes, |extreme| &extreme.point);
            Ok(Analysis { singular: singular_points(&self.curve, &self.decomposition), flexes, extremes })
        })
    }

    /// The cycles and chains, and then the isolated points.
    ///
    /// ```
    /// let cubic = sectrix::PreparedCurve::new(&"y^2 = x^3 - x".parse()?, None)?;
    /// let [branch, oval] = &cubic.components()[..] else { panic!("the cubic has two") };
    /// assert!(oval.is_closed && !branch.is_closed);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn components(&self) -> Vec<Component> {
        let chains = self.decomposition.chains.iter().map(|chain| {
            let ends = [chain.ends()[0]].into_iter().chain(chain.segments.iter().map(|segment| &segment.ends[1]));
            Component::new(chain.is_closed, ends.map(Point::position).collect())
        });
        chains
            .chain(self.decomposition.isolated_points().map(|dot| Component::new(true, vec![dot.position()])))
            .collect()
    }
}
