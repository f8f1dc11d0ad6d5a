//! The parts of a path that lie in a region.

use super::Operation;
use super::cover::Cover;
use super::operands::Operands;
use crate::arrangement::{ArcId, Half};
use crate::control::stoppable;
use crate::curve::{Curve, Joint, Kind, RationalBezier};
use crate::error::{Error, Result};
use crate::region::Region;

/// The stretches of a path that lie in a region or on its border, in the order and direction of the path.
///
/// ```
/// use sectrix::kurbo::Point;
///
/// let parts = sectrix::clip(&"segment (-2, 0) (2, 0)".parse()?, &"x^2 + y^2 < 1".parse()?)?;
/// assert_eq!(parts[0][0].points, [Point::new(-1.0, 0.0), Point::new(1.0, 0.0)]);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn clip(path: &Curve, region: &Region) -> Result<Vec<Vec<RationalBezier>>> {
    if !matches!(path.kind, Kind::Path(_)) {
        return Err(Error::input("only a path can be clipped; give segments, Béziers or a parametric curve"));
    }
    let path = path.clone();
    stoppable(region, move |region| {
        let cover = Cover::new(&Operands::new(Operation::Union, std::slice::from_ref(region)), Some(&path))?;
        let mesh = &cover.map.mesh;
        let route: Vec<(ArcId, Half)> = cover.map.route_of(cover.curves[cover.curves.len() - 1]).collect();
        let is_kept = |(_, half): &(ArcId, Half)| cover.is_left_of(*half) || cover.is_left_of(half.twin());
        let piece = |(arc, _): &(ArcId, Half)| mesh.bezier_arc(*arc).map_or(0, |part| part.bezier.index());
        let is_joined = |a: &(ArcId, Half), b: &(ArcId, Half)| {
            is_kept(a)
                && is_kept(b)
                && path.pieces()[piece(a) + 1..=piece(b)].iter().all(|piece| piece.joint != Joint::Start)
        };
        let part = |steps: &[(ArcId, Half)]| {
            let ((first, from), (last, to)) = (steps[0], steps[steps.len() - 1]);
            mesh.part_between([first, last], [mesh.tail(from), mesh.head(to)])
        };
        let stretches = route.chunk_by(is_joined).filter(|steps| is_kept(&steps[0]));
        Ok(stretches.map(|steps| steps.chunk_by(|a, b| piece(a) == piece(b)).map(part).collect()).collect())
    })
}
