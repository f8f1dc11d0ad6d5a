//! The multiplicity, the branches and the name of each singular point.

use std::sync::OnceLock;

use kurbo::Vec2;

use super::point::sort_by_point;
use super::{CurvePoint, Decomposition, Transition};
use crate::control::{checkpoint, par_map, stoppable};
use crate::curve::{Curve, ExactPoint, Window, exact_points};
use crate::error::Result;
use crate::math::algebra::Poly2;
use crate::math::real::{Point, cached};
use crate::solve::Equation;
use crate::solve::germ::{Germ, Germs};
use crate::trace::{Departure, Frame, Shape};

/// A point where a curve is not one smooth branch.
///
/// On a path these are its cusps, the points where it meets itself, and its single points; a corner is not one. An edge
/// has those of its implicit curve, with only the branches that the edge runs along.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SingularPoint {
    /// Where it is.
    pub point: CurvePoint,
    /// The lowest order of a derivative of the square-free equation that is not zero there. Where pieces of a path end
    /// or turn a corner, it is the number of branches.
    pub multiplicity: usize,
    /// The real branches through it.
    pub branches: Vec<SingularBranch>,
    /// Its name.
    pub kind: SingularKind,
}

impl From<&SingularPoint> for ExactPoint {
    fn from(singular: &SingularPoint) -> Self {
        (&singular.point).into()
    }
}

exact_points!(&SingularPoint);

/// A real branch through a singular point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SingularBranch {
    /// The unit tangent with which one half of it leaves the point.
    pub tangent: Vec2,
    /// Whether the other half leaves the same way.
    pub is_cusp: bool,
}

/// The name of a singular point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SingularKind {
    /// A double point where two real branches cross with distinct tangents.
    Node,
    /// A point with one real branch, which turns back.
    Cusp,
    /// A double point where two real branches have one tangent.
    Tacnode,
    /// A point with no real branch.
    Isolated,
    /// A point of multiplicity three or more whose tangents, real or not, are all distinct.
    Ordinary,
    /// Any other.
    Other,
}

impl std::fmt::Display for SingularKind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Node => "node",
            Self::Cusp => "cusp",
            Self::Tacnode => "tacnode",
            Self::Isolated => "isolated",
            Self::Ordinary => "ordinary",
            Self::Other => "other",
        })
    }
}

impl Curve {
    /// The singular points in the whole plane or inside a box, sorted by x and then y.
    ///
    /// They are those of [`PreparedCurve::analyze`](crate::PreparedCurve::analyze), without the cost of the flexes.
    ///
    /// ```
    /// let astroid: sectrix::Curve = "(x^2 + y^2 - 1)^3 + 27x^2y^2".parse()?;
    /// let singular = astroid.singular_points(None)?;
    /// assert_eq!((singular.len(), singular[0].kind), (4, sectrix::SingularKind::Cusp));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn singular_points(&self, window: Option<&Window>) -> Result<Vec<SingularPoint>> {
        let frame = Frame::new(window);
        stoppable(self, move |curve| Ok(singular_points(curve, &Decomposition::monotone(curve, &frame)?)))
    }
}

/// How the chains pass one singular point. What a path draws twice counts once.
#[derive(Clone, Default)]
struct Star<'a> {
    halves: Vec<Departure<'a>>,
    branches: Vec<SingularBranch>,
}

impl<'a> Star<'a> {
    fn add(&mut self, halves: &[Departure<'a>], is_cusp: bool) {
        let heading = |half: &Departure| half.arc.heading(half.is_reversed);
        let before = self.halves.len();
        for half in halves {
            checkpoint();
            let is_same = |known: &Departure| heading(known) == heading(half) && known.side(half).is_eq();
            let may_repeat = matches!(half.arc.shape, Shape::Bezier(_)) || half.arc.is_trimmed();
            if !(may_repeat && self.halves.iter().any(is_same)) {
                self.halves.push(*half);
            }
        }
        if let Some(half) = self.halves.get(before) {
            self.branches.push(SingularBranch { tangent: half.tangent + Vec2::ZERO, is_cusp });
        }
    }
}

/// Sorted by x and then y.
pub(crate) fn singular_points(curve: &Curve, decomposition: &Decomposition) -> Vec<SingularPoint> {
    let mut stars = vec![Star::default(); decomposition.singular.len()];
    for chain in &decomposition.chains {
        for [before, after] in chain.pairs() {
            if let Some(place) = before.singular[1] {
                stars[place].add(&[after.departure(0), before.departure(1)], before.transition == Transition::Cusp);
            }
        }
        for (end, segment) in [&chain.segments[0], &chain.segments[chain.segments.len() - 1]].into_iter().enumerate() {
            if let Some(place) = segment.singular[end].filter(|_| !chain.is_closed) {
                stars[place].add(&[segment.departure(end)], false);
            }
        }
    }
    let whole = OnceLock::new();
    let jobs: Vec<_> = decomposition.singular.iter().zip(stars).collect();
    let described = par_map(&jobs, 4, |((point, known), star)| {
        let Some(polynomial) = curve.polynomial() else { return on_path(point, star) };
        let germs = || cached(&whole, || Germs::new(Equation::new(polynomial.square_free())));
        let germ = known.clone().unwrap_or_else(|| germs().at(point, star.branches.len()));
        let is_named = germ.is_ordinary.is_some() || germ.tangents.is_empty();
        Some(describe(point, star, &if is_named { germ } else { germs().expanded(point).0 }))
    });
    // A patch has a lone point where a smooth branch touches it from outside.
    let mut singular: Vec<SingularPoint> = described.into_iter().flatten().filter(|it| it.multiplicity > 1).collect();
    sort_by_point(&mut singular, |singular| &singular.point);
    singular
}

fn describe(point: &Point, star: &Star, germ: &Germ) -> SingularPoint {
    let kind = match (germ.multiplicity, germ.tangents.len(), germ.is_ordinary) {
        (_, 0, _) => SingularKind::Isolated,
        (2, 2, Some(true)) => SingularKind::Node,
        (2, 2, _) => SingularKind::Tacnode,
        (2, _, _) => SingularKind::Cusp,
        (_, _, Some(true)) => SingularKind::Ordinary,
        (_, 1, _) if star.branches.iter().any(|branch| branch.is_cusp) => SingularKind::Cusp,
        _ => SingularKind::Other,
    };
    SingularPoint {
        point: CurvePoint(point.clone()),
        multiplicity: germ.multiplicity,
        branches: star.branches.clone(),
        kind,
    }
}

/// Where a path draws all the halves of its pieces' implicit curves, it has their singular point.
fn on_path(point: &Point, star: &Star) -> Option<SingularPoint> {
    let plain = |multiplicity, kind| {
        Some(SingularPoint { point: CurvePoint(point.clone()), multiplicity, branches: star.branches.clone(), kind })
    };
    let halves = star.halves.len();
    match halves {
        0 => return plain(2, SingularKind::Isolated),
        // The path only turns back on itself.
        1 => return None,
        _ => {}
    }
    let mut supports: Vec<Poly2> = Vec::new();
    for graph in star.halves.iter().filter_map(|half| half.arc.graph()) {
        let support = graph.support().polynomial().primitive();
        supports.extend((!supports.contains(&support)).then_some(support));
    }
    let is_whole = halves == 2 * star.branches.len() && supports.len() <= star.branches.len();
    if !is_whole {
        return plain(star.branches.len(), SingularKind::Other);
    }
    let germs = Germs::new(Equation::new(supports.into_iter().reduce(|a, b| &a * &b)?));
    if halves == 2 && !germs.is_singular(point) {
        return None;
    }
    let ordinary = germs.by_cone(point, halves / 2).filter(|germ| germ.is_ordinary == Some(true));
    match ordinary.unwrap_or_else(|| germs.expanded(point).0) {
        germ if germ.around.len() == halves => Some(describe(point, star, &germ)),
        _ => plain(star.branches.iter().map(|branch| 1 + usize::from(branch.is_cusp)).sum(), SingularKind::Other),
    }
}
