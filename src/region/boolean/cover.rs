//! Which faces of the arrangement of the boundaries belong to the result.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_ratio::RBig;
use slotmap::SecondaryMap;

use super::Operation;
use crate::arrangement::{Arrangement, CurveId, FaceId, Half, Location};
use crate::curve::{Curve, Kind};
use crate::error::{Error, Result};
use crate::math::algebra::{Poly2, X};
use crate::math::real::Point;
use crate::region::{FillRule, Part, Region};

pub(crate) struct Cover {
    pub(crate) map: Arrangement,
    /// The boundaries, then the extra curve if there is one.
    pub(crate) curves: Vec<CurveId>,
    inside: SecondaryMap<FaceId, bool>,
}

/// One boundary, and the side of it that a part is on.
struct Condition {
    curve: Curve,
    rule: FillRule,
    /// The polynomial that is to be positive, if the boundary is implicit.
    positive: Option<Arc<Poly2>>,
    part: usize,
    region: usize,
}

/// The product of the factors of odd multiplicity: the curve across which the sign changes.
fn odd_part(polynomial: &Poly2) -> Poly2 {
    let mut layers = Vec::new();
    let mut rest = polynomial.clone();
    while rest.degree() > 0 {
        layers.push(rest.square_free());
        rest = rest.divide_exact(&layers[layers.len() - 1]).expect("the square-free part divides");
    }
    let one = Poly2::from_terms([([0, 0], 1.into())]);
    layers.iter().rev().fold(one, |inner, layer| layer.divide_exact(&inner).expect("each layer divides the one before"))
}

fn add_conditions(conditions: &mut Vec<Condition>, shape: &Part, part: usize, region: usize) {
    match shape {
        Part::Filled(curve, rule) => {
            conditions.push(Condition { curve: curve.clone(), rule: *rule, positive: None, part, region })
        }
        Part::Positive(polynomials) => conditions.extend(polynomials.iter().map(|polynomial| Condition {
            curve: Curve::new(Kind::Implicit(Arc::new(odd_part(polynomial)))),
            rule: FillRule::EvenOdd,
            positive: Some(polynomial.clone()),
            part,
            region,
        })),
        Part::Common(shapes) => shapes.iter().for_each(|shape| add_conditions(conditions, shape, part, region)),
    }
}

/// An order on curves that depends only on what they are, so that the order of the operands leaves no trace.
fn canonical_order(a: &Curve, b: &Curve) -> Ordering {
    let pieces = |curve| Curve::pieces(curve).iter().map(|piece| (&*piece.points, &piece.weights));
    match (&a.kind, &b.kind) {
        (Kind::Implicit(f), Kind::Implicit(g)) => f.terms().cmp(g.terms()),
        (Kind::Implicit(_), _) => Ordering::Greater,
        (_, Kind::Implicit(_)) => Ordering::Less,
        _ => pieces(a).cmp(pieces(b)),
    }
}

/// Who covers one face. Stepping over an edge changes only the counts of the curves along it.
struct Tally<'a> {
    conditions: &'a [Condition],
    windings: Vec<i32>,
    /// For each part, its conditions that do not hold.
    failures: Vec<usize>,
    /// For each region, its parts that cover the face.
    hits: Vec<usize>,
    regions_hit: usize,
}

impl Tally<'_> {
    fn wind(&mut self, condition: usize, turns: i32) {
        let Condition { rule, part, region, .. } = self.conditions[condition];
        let holds = |winding: i32| if rule == FillRule::NonZero { winding != 0 } else { winding % 2 != 0 };
        let flips = |count: &mut usize, up: bool| {
            *count = if up { *count + 1 } else { *count - 1 };
            *count == usize::from(up)
        };
        let before = holds(self.windings[condition]);
        self.windings[condition] += turns;
        let now = holds(self.windings[condition]);
        if now != before && flips(&mut self.failures[part], !now) && flips(&mut self.hits[region], now) {
            flips(&mut self.regions_hit, now);
        }
    }

    fn is_inside(&self, operation: Operation) -> bool {
        match operation {
            Operation::Union => self.regions_hit > 0,
            Operation::Intersection => self.regions_hit > 0 && self.regions_hit == self.hits.len(),
            Operation::Difference => self.regions_hit == 1 && self.hits[0] > 0,
            Operation::Xor => self.regions_hit % 2 == 1,
        }
    }
}

impl Cover {
    /// The `extra` curve is arranged too, but bounds nothing.
    pub(crate) fn new(operation: Operation, regions: &[Region], extra: Option<&Curve>) -> Result<Self> {
        let parts = regions
            .iter()
            .enumerate()
            .flat_map(|(region, shapes)| shapes.parts.iter().map(move |shape| (region, shape)));
        let mut conditions = Vec::new();
        parts
            .clone()
            .enumerate()
            .for_each(|(part, (region, shape))| add_conditions(&mut conditions, shape, part, region));
        conditions.sort_by(|a, b| canonical_order(&a.curve, &b.curve));
        let mut map = Arrangement::new();
        let curves = map.insert_all(conditions.iter().map(|condition| &condition.curve).chain(extra).cloned())?;
        let mut tally = Tally {
            conditions: &conditions,
            windings: vec![0; conditions.len()],
            failures: vec![0; parts.count()],
            hits: vec![0; regions.len()],
            regions_hit: 0,
        };
        conditions.iter().for_each(|condition| tally.failures[condition.part] += 1);
        let start = far_point(&conditions, extra);
        for (k, condition) in conditions.iter().enumerate() {
            tally.wind(k, condition.positive.as_ref().is_some_and(|f| f.sign_at(&start).is_gt()).into());
        }
        let Location::Face(first) = map.mesh.locate(&Point::rational(start)) else {
            return Err(Error::Invariant("a point off every curve is in a face".into()));
        };
        let places = curves.iter().copied().zip(0..conditions.len()).collect();
        let inside = flood(&map, first, &places, &mut tally, operation);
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
    operation: Operation,
) -> SecondaryMap<FaceId, bool> {
    let mesh = &map.mesh;
    let mut inside = SecondaryMap::new();
    // Each half is to be crossed from its left to its right, into a face that is new or not.
    let mut steps: Vec<(Half, bool)> = Vec::new();
    let mut entered = Some(first);
    loop {
        if let Some(face) = entered {
            inside.insert(face, tally.is_inside(operation));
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
