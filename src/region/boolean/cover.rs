//! Which faces of the arrangement of the boundaries belong to the result.

use std::slice::from_ref;
use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;
use slotmap::SecondaryMap;

use super::Operation;
use super::operands::{Condition, Operands};
use super::tally::Tally;
use crate::arrangement::{Arrangement, CurveId, Face, FaceId, Half, Location, Mesh};
use crate::control::stoppable;
use crate::curve::{Curve, IntoExactPoint};
use crate::error::{Error, Result};
use crate::math::algebra::X;
use crate::math::real::Point;
use crate::region::Region;
use crate::region::loops::Loops;

pub(super) struct Cover {
    pub(super) map: Arrangement,
    /// The boundaries, then the extra curve if there is one.
    pub(super) curves: Vec<CurveId>,
    inside: SecondaryMap<FaceId, bool>,
}

impl Cover {
    /// The `extra` curve is arranged too, but bounds nothing.
    pub(super) fn new(operands: &Operands, extra: Option<&Curve>) -> Result<Self> {
        let conditions = &operands.conditions;
        let mut map = Arrangement::new();
        let curves = map.insert_all(conditions.iter().map(|condition| &condition.curve).chain(extra).cloned())?;
        let mut tally = Tally::new(&operands.formula);
        let start = far_point(conditions, &map.mesh);
        for (k, condition) in conditions.iter().enumerate() {
            tally.wind(k, condition.positive.as_ref().is_some_and(|f| f.sign_at(&start).is_gt()).into());
        }
        let Location::Face(first) = map.mesh.locate(&Point::rational(start)) else {
            return Err(Error::Invariant("a point off every curve is in a face".into()));
        };
        let places = curves.iter().copied().zip(0..conditions.len()).collect();
        let inside = flood(&map, first, &places, &mut tally);
        Ok(Self { map, curves, inside })
    }

    /// Whether the result is on the left of the half.
    pub(super) fn is_left_of(&self, half: Half) -> bool {
        self.inside[self.map.mesh.face_of(half)]
    }

    /// The border of the result. Fails if that is not bounded.
    pub(super) fn into_loops(self, operands: &Operands) -> Result<Loops> {
        let Self { map, curves, inside } = self;
        if map.faces().any(|face| inside[face.id()] && !face.is_bounded()) {
            return Err(Error::input("the result is not bounded; intersect it with a bounded region, or give a box"));
        }
        let names = operands.conditions.iter().map(|condition| (condition.operand, condition.label.clone()));
        let (map, labels) = (Arc::new(map), Arc::new(curves.iter().copied().zip(names).collect()));
        let route = curves.iter().flat_map(|curve| map.route_of(*curve)).map(|(_, half)| half);
        Loops::along(map.clone(), labels, route, |half| inside[map.mesh.face_of(half)])
    }
}

impl Region {
    /// Whether a point is in the region or on its border, exactly.
    ///
    /// This arranges all its curves. For many points, [locate](Arrangement::locate) them in an arrangement instead.
    ///
    /// ```
    /// let half_plane: sectrix::Region = "y > 0.5".parse()?;
    /// assert!(half_plane.contains((7.0, 0.5))? && !half_plane.contains((7.0, 0.4))?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn contains(&self, point: impl IntoExactPoint) -> Result<bool> {
        let point = point.into_exact_point()?.point();
        stoppable(self, move |region| {
            let Cover { map, inside, .. } = Cover::new(&Operands::new(Operation::Union, from_ref(region)), None)?;
            let faces: Vec<Face> = match map.mesh.locate(&point) {
                Location::Face(face) => return Ok(inside[face]),
                Location::Edge(edge) => map.edge(edge).into_iter().flat_map(|edge| edge.faces()).collect(),
                Location::Vertex(vertex) => {
                    map.vertex(vertex).into_iter().flat_map(|vertex| vertex.half_edges()).map(|h| h.face()).collect()
                }
                Location::Outside => return Ok(false),
            };
            // An isolated point has no edges, and is in the face around it.
            Ok(if faces.is_empty() { inside[map.mesh.face_at(&point)] } else { faces.iter().any(|f| inside[f.id()]) })
        })
    }
}

/// A point to the right of every bounded curve, at which no polynomial is zero.
fn far_point(conditions: &[Condition], mesh: &Mesh) -> [RBig; 2] {
    // Arcs are monotone, so none reaches past the nodes.
    let (mut plain, mut right) = (0.0, IBig::ZERO);
    for point in mesh.nodes.values().map(|node| &node.point) {
        match point.bounds()[X].high() {
            high if high < f64::INFINITY => plain = high.max(plain),
            _ if point.is_finite() => right = right.max(point.coordinate(X).enclose(0).high().to_rational().floor()),
            _ => {}
        }
    }
    let right = right.max(RBig::try_from(plain).unwrap_or_default().floor());
    let is_clear = |point: &[RBig; 2]| {
        conditions.iter().flat_map(|condition| &condition.positive).all(|f| f.sign_at(point).is_ne())
    };
    let mut grid = (1usize..).flat_map(|size| (0..size).map(move |y| (size - y, y)));
    grid.find_map(|(x, y)| Some([(&right + x).into(), y.into()]).filter(is_clear)).expect("no curve holds a whole grid")
}

/// Visits the faces depth first, keeping one tally and undoing each step on the way back.
fn flood(
    map: &Arrangement,
    first: FaceId,
    places: &SecondaryMap<CurveId, usize>,
    tally: &mut Tally,
) -> SecondaryMap<FaceId, bool> {
    let mesh = &map.mesh;
    let mut inside = SecondaryMap::new();
    // Each half is to be crossed from its left to its right, into a face that is new or not.
    let mut steps: Vec<(Half, bool)> = Vec::new();
    let mut entered = Some(first);
    loop {
        if let Some(face) = entered {
            inside.insert(face, tally.is_inside());
            for half in mesh
                .cycle_starts(face)
                .flat_map(|start| mesh.walk(start))
                .filter(|half| mesh.side_of(half.subedge()).is_none())
            {
                if !inside.contains_key(mesh.face_of(half.twin())) {
                    inside.insert(mesh.face_of(half.twin()), false);
                    steps.extend([(half.twin(), false), (half, true)]);
                }
            }
        }
        let Some((half, is_new)) = steps.pop() else { return inside };
        for arc in &mesh.subedges[half.subedge()].arcs {
            let runs_along = mesh.arcs[*arc].arc.is_reversed() == half.is_backward();
            if let Some(condition) = places.get(mesh.arcs[*arc].curve) {
                tally.wind(*condition, if runs_along { -1 } else { 1 });
            }
        }
        entered = is_new.then(|| mesh.face_of(half.twin()));
    }
}
