//! Which faces of the arrangement of the boundaries belong to the result.

use dashu_ratio::RBig;
use slotmap::SecondaryMap;

use super::operands::{Condition, Operands};
use super::tally::Tally;
use crate::arrangement::{Arrangement, CurveId, FaceId, Half, Location};
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::math::algebra::X;
use crate::math::real::Point;

pub(crate) struct Cover {
    pub(crate) map: Arrangement,
    /// The boundaries, then the extra curve if there is one.
    pub(crate) curves: Vec<CurveId>,
    inside: SecondaryMap<FaceId, bool>,
}

impl Cover {
    /// The `extra` curve is arranged too, but bounds nothing.
    pub(super) fn new(operands: &Operands, extra: Option<&Curve>) -> Result<Self> {
        let conditions = &operands.conditions;
        let mut map = Arrangement::new();
        let curves = map.insert_all(conditions.iter().map(|condition| &condition.curve).chain(extra).cloned())?;
        let mut tally = Tally::new(&operands.formula);
        let start = far_point(conditions, extra);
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
    pub(crate) fn is_left_of(&self, half: Half) -> bool {
        self.inside[self.map.mesh.face_of(half)]
    }

    pub(crate) fn is_bounded(&self) -> bool {
        self.map.faces().all(|face| !self.inside[face.id()] || face.is_bounded())
    }
}

/// A point to the right of every path, at which no polynomial is zero.
fn far_point(conditions: &[Condition], extra: Option<&Curve>) -> [RBig; 2] {
    let pieces = conditions.iter().map(|condition| &condition.curve).chain(extra).flat_map(Curve::pieces);
    let right = pieces.flat_map(|piece| &*piece.points).map(|point| &point[X]).max().map_or(0.into(), RBig::floor);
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
            let runs_along = mesh.bezier_arc(*arc).is_some_and(|part| part.is_reversed) == half.is_backward();
            if let Some(condition) = places.get(mesh.arcs[*arc].curve) {
                tally.wind(*condition, if runs_along { -1 } else { 1 });
            }
        }
        entered = is_new.then(|| mesh.face_of(half.twin()));
    }
}
