//! Where curves meet, without edges or faces.

mod contact;
mod graph;
mod overlap;
mod passes;
mod point;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use graph::Graph;
pub use overlap::Overlap;
use passes::Passes;
pub use point::Intersection;

use crate::arrangement::{Mesh, Role};
use crate::control::{checkpoint, par_map, stoppable};
use crate::curve::{Curve, Kind, Window};
use crate::error::Result;

/// The points and the stretches that some curves have in common.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Intersections {
    /// Each point once for each pair of curves through it, in the order of the pairs. A point inside an overlap of
    /// the pair, or at its end, is left out.
    pub points: Vec<Intersection>,
    /// One for each pair of curves that run together somewhere.
    pub overlaps: Vec<Overlap>,
}

/// Intersects every pair of the curves, in the whole plane or inside a box.
///
/// ```
/// let curves = ["y = x^3".parse()?, "segment (-1, 0) (1, 0)".parse()?];
/// let found = sectrix::intersect(&curves, None)?;
/// let [flex] = &found.points[..] else { panic!() };
/// assert_eq!((flex.multiplicity, flex.crosses, &flex.parameters[1][..]), (Some(3), true, &[0.5][..]));
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn intersect(curves: &[Curve], window: Option<&Window>) -> Result<Intersections> {
    let window = window.cloned();
    stoppable(curves, move |curves| Ok(Graph::new(curves, window.as_ref())?.report(|a, b| a < b)))
}

/// Where a curve meets itself, in the whole plane or inside a box. The joints of a path do not count.
///
/// ```
/// let found = sectrix::self_intersections(&"y^2 = x^2 (x + 1)".parse()?, None)?;
/// assert_eq!(found.points[0].position, sectrix::kurbo::Point::ORIGIN);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn self_intersections(curve: &Curve, window: Option<&Window>) -> Result<Intersections> {
    let window = window.cloned();
    stoppable(std::slice::from_ref(curve), move |curves| Ok(Graph::new(curves, window.as_ref())?.report(|a, b| a == b)))
}

/// Whether two curves have a point in common. It stops at the first one.
///
/// ```
/// let circle = "x^2 + y^2 = 1".parse()?;
/// assert!(sectrix::intersects(&circle, &"y = 1".parse()?)?);
/// assert!(!sectrix::intersects(&circle, &"y = 1 + 1e-50".parse()?)?);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn intersects(a: &Curve, b: &Curve) -> Result<bool> {
    stoppable(&[a.clone(), b.clone()], |curves @ [a, b]| {
        // Implicit curves can overlap from infinity to infinity, with no point that stands out.
        let may_overlap = matches!((&a.kind, &b.kind), (Kind::Implicit(f), Kind::Implicit(g)) if f.gcd(g).degree() > 0);
        Ok(Mesh::any_meeting(curves)? || may_overlap && !intersect(curves, None)?.overlaps.is_empty())
    })
}

impl Graph {
    fn report(&self, is_wanted: impl Fn(usize, usize) -> bool + Sync) -> Intersections {
        let mut meetings: BTreeMap<[usize; 2], Vec<[Passes; 2]>> = BTreeMap::new();
        for node in self.mesh.nodes.iter().filter(|(_, node)| node.role != Role::Frame).map(|(id, _)| id) {
            let all = self.passes(node);
            for (k, a) in all.iter().enumerate() {
                checkpoint();
                for b in all[k..].iter().filter(|b| is_wanted(a.curve, b.curve)) {
                    let pair = if a.curve == b.curve { a.against_itself(&self.mesh) } else { a.against(b) };
                    pair.into_iter().for_each(|pair| meetings.entry([a.curve, b.curve]).or_default().push(pair));
                }
            }
        }
        let meetings: Vec<_> = meetings.into_values().collect();
        let points = par_map(&meetings, 4, |meetings| contact::describe(&self.mesh, meetings));
        Intersections { points: points.into_iter().flatten().collect(), overlaps: self.overlaps(is_wanted) }
    }
}
