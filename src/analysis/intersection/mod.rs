//! Where curves meet, without edges or faces.

mod contact;
mod overlap;
mod passes;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub use overlap::Overlap;
use passes::Passes;

use crate::arrangement::{CurveId, Mesh, NodeId, Role};
use crate::control::{checkpoint, par_map, stoppable};
use crate::curve::{Curve, ExactPoint, Kind, Window, exact_points};
use crate::error::Result;
use crate::math::real::Point;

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

/// A common point of two curves, or a point through which one curve passes twice.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Intersection {
    /// The positions of the two curves in the input.
    pub curves: [usize; 2],
    /// Where it is, with an error below 1e-13 of the larger coordinate.
    pub position: kurbo::Point,
    /// The intersection multiplicity of the square-free curves, or of the branches of the curves under parametric
    /// ones. `None` at a corner of a path, at a lone point, and where two parts of one supporting curve meet.
    pub multiplicity: Option<usize>,
    /// Whether one curve passes to the other side of the other. If not, they touch, or one ends there.
    pub crosses: bool,
    /// For each curve, its parameters at the point; none for an implicit curve.
    pub parameters: [Vec<f64>; 2],
    exact: Point,
}

impl Intersection {
    /// The coordinates in decimal, each correctly rounded to so many significant digits.
    pub fn digits(&self, digits: usize) -> Result<[String; 2]> {
        self.exact.decimals(digits)
    }
}

impl From<&Intersection> for ExactPoint {
    fn from(intersection: &Intersection) -> Self {
        Self::algebraic(intersection.exact.clone())
    }
}

exact_points!(&Intersection);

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

/// The nodes and subedges of some curves.
struct Graph {
    mesh: Mesh,
    numbers: slotmap::SecondaryMap<CurveId, usize>,
}

impl Graph {
    fn new(curves: &[Curve], window: Option<&Window>) -> Result<Self> {
        let (mesh, ids) = Mesh::without_faces(curves, window)?;
        Ok(Self { mesh, numbers: ids.into_iter().zip(0..).collect() })
    }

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

    /// How each curve goes through a node, in the order of the input.
    fn passes(&self, node: NodeId) -> Vec<Passes> {
        let mut arcs: Vec<_> =
            self.mesh.arcs_at(node).map(|arc| (self.numbers[self.mesh.arcs[arc].curve], arc)).collect();
        arcs.sort_unstable();
        arcs.dedup();
        arcs.chunk_by(|a, b| a.0 == b.0)
            .map(|arcs| Passes::new(&self.mesh, node, arcs[0].0, arcs.iter().map(|arc| arc.1).collect()))
            .collect()
    }
}
