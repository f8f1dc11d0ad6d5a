//! Edges that are tied together by doubts, and what the general arrangement of just those says about them.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use kurbo::Point;

use super::figure::{Figure, NONE};
use super::span::Span;
use crate::arrangement::{Arrangement, Half, NodeId};
use crate::control::par_map;
use crate::curve::{Curve, Joint, Kind, Piece};
use crate::error::{Error, Result};
use crate::math::real;

/// Twice the error of a parameter from the arrangement.
pub(super) const SLACK: f32 = 2e-11;

/// Disjoint sets of indices, each named by its least. An index that was never joined is alone.
#[derive(Default)]
pub(super) struct Sets(Vec<u32>);

impl Sets {
    #[inline]
    pub(super) fn find(&mut self, mut item: u32) -> u32 {
        while let Some(&parent) = self.0.get(item as usize).filter(|parent| **parent != item) {
            self.0[item as usize] = self.0[parent as usize];
            item = parent;
        }
        item
    }

    /// The name of the set of each index, up to the last that was joined; `None` if none was.
    pub(super) fn into_names(self) -> Option<Vec<u32>> {
        let Self(mut names) = self;
        // A parent is less than its child.
        (0..names.len()).for_each(|item| names[item] = names[names[item] as usize]);
        (!names.is_empty()).then_some(names)
    }

    pub(super) fn join(&mut self, a: u32, b: u32) {
        self.0.extend(self.0.len() as u32..=a.max(b));
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b) as usize] = a.min(b);
    }
}

/// A point of an edge at which it ends, turns back, or meets an edge of its tangle.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub(super) at: f64,
    pub(super) place: Place,
    /// The places, counter-clockwise around the point, of the way on along the edge and of the way back. Edges that
    /// overlap there have the same.
    pub(super) ranks: [u32; 2],
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Vertex(u32),
    /// An index into the points of the tangle.
    Inner(u32),
}

/// The stops of each edge of one tangle, in order and with its ends, and the points that are no vertices.
struct Tangle {
    stops: Vec<Vec<Stop>>,
    points: Vec<real::Point>,
}

#[derive(Default)]
pub(super) struct Tangles {
    /// For each edge, the least edge of its tangle or `NONE`; empty if there are no tangles.
    names: Vec<u32>,
    /// The stops of the tangled edges, whose inner places are indices into `points`.
    pub(super) stops: BTreeMap<u32, Vec<Stop>>,
    pub(super) points: Vec<real::Point>,
    /// The tangles by their edges, so that one that has not grown is not arranged again.
    settled: HashMap<Vec<u32>, Tangle>,
}

impl Tangles {
    /// Whether the two are in one tangle.
    #[inline]
    pub(super) fn ties(&self, [a, b]: [u32; 2]) -> bool {
        self.names.get(a as usize).is_some_and(|name| *name != NONE && *name == self.names[b as usize])
    }

    /// The least edge of the tangle that an edge is in.
    pub(super) fn name(&self, edge: u32) -> u32 {
        self.names[edge as usize]
    }

    /// Arranges the tangles of all the doubts so far. Says `false`, and does nothing, if they hold most of a large
    /// figure, which is then quicker to arrange whole.
    pub(super) fn settle(&mut self, figure: &Figure, doubts: &[[u32; 2]]) -> Result<bool> {
        let (mut sets, mut members) = (Sets::default(), doubts.concat());
        doubts.iter().for_each(|[a, b]| sets.join(*a, *b));
        members.sort_by_cached_key(|edge| (sets.find(*edge), *edge));
        members.dedup();
        if members.len() > 100 && members.len() > figure.edges.len() * 3 / 4 {
            return Ok(false);
        }
        self.names = vec![NONE; figure.edges.len()];
        members.iter().for_each(|edge| self.names[*edge as usize] = sets.find(*edge));
        let groups: Vec<&[u32]> = members.chunk_by(|a, b| self.names[*a as usize] == self.names[*b as usize]).collect();
        let new: Vec<&[u32]> = groups.iter().copied().filter(|edges| !self.settled.contains_key(*edges)).collect();
        for (edges, tangle) in new.iter().zip(par_map(&new, 4, |edges| Tangle::new(figure, edges))) {
            self.settled.insert(edges.to_vec(), tangle?);
        }
        (self.stops, self.points) = Default::default();
        for edges in groups {
            let (tangle, first) = (&self.settled[edges], self.points.len() as u32);
            let shift = |stop: &Stop| match stop.place {
                Place::Inner(point) => Stop { place: Place::Inner(first + point), ..*stop },
                Place::Vertex(_) => *stop,
            };
            self.stops.extend(
                edges.iter().zip(&tangle.stops).map(|(edge, stops)| (*edge, stops.iter().map(shift).collect())),
            );
            self.points.extend(tangle.points.iter().cloned());
        }
        Ok(true)
    }
}

/// The edge as a curve of its own.
pub(super) fn curve_of(figure: &Figure, edge: u32) -> Curve {
    let controls = figure.controls(edge).iter().map(|control| figure.points.exact(*control).into_owned());
    let piece = Piece::new(
        controls.collect::<Vec<_>>(),
        figure.bow(edge).and_then(|bow| bow.weights.exact(bow.degree)).map(Into::into),
    );
    Curve::new(Kind::Path(Arc::new([Piece { joint: Joint::Start, ..piece }])))
}

impl Tangle {
    fn new(figure: &Figure, edges: &[u32]) -> Result<Self> {
        let mut map = Arrangement::new();
        let curves = map.insert_all(edges.iter().map(|edge| curve_of(figure, *edge)))?;
        let routes: Vec<Vec<_>> = curves.iter().map(|curve| map.route_of(*curve).collect()).collect();
        let mesh = &map.mesh;
        let (mut places, mut points) = (HashMap::<NodeId, Place>::new(), Vec::new());
        for (edge, route) in edges.iter().zip(&routes) {
            let nodes = [mesh.tail(route[0].1), mesh.head(route[route.len() - 1].1)];
            places.extend(nodes.into_iter().zip(figure.edge(*edge).ends.map(Place::Vertex)));
        }
        for pair in routes.iter().flat_map(|route| route.windows(2)) {
            let node = mesh.head(pair[0].1);
            if mesh.nodes[node].star.len() != 2 || pair[0].1 == pair[1].1.twin() {
                places.entry(node).or_insert_with(|| {
                    points.push(mesh.point(node).clone());
                    Place::Inner(points.len() as u32 - 1)
                });
            }
        }
        let ranks: HashMap<Half, u32> =
            places.keys().flat_map(|node| mesh.nodes[*node].star.iter().copied().zip(0..)).collect();
        let stops = edges.iter().zip(&routes).map(|(edge, route)| {
            let stop = |k: usize| {
                let (before, after) = (k.checked_sub(1).map(|k| route[k]), route.get(k).copied());
                let ways = [after.map(|(_, half)| half), before.map(|(_, half)| half.twin())];
                let node = mesh.tail(ways[0].or(ways[1])?);
                let place = *places.get(&node)?;
                let at = match before.zip(after) {
                    Some((_, (arc, _))) => {
                        polished(figure, *edge, mesh.parameter(arc, node), mesh.point(node).position())
                    }
                    None => f64::from(u8::from(after.is_none())),
                };
                Some(Stop { at, place, ranks: ways.map(|way| way.map_or(NONE, |half| ranks[&half])) })
            };
            (0..=route.len()).filter_map(stop).collect()
        });
        Ok(Self { stops: stops.collect(), points })
    }
}

/// The common point of two pieces that is nearest to these parameters, and its own.
pub(super) fn exact_crossing(pieces: [Curve; 2], near: [f64; 2]) -> Result<(real::Point, [f64; 2])> {
    let mut map = Arrangement::new();
    let (curves, mesh) = (map.insert_all(pieces)?, &map.mesh);
    let stops = |k: usize| {
        map.route_of(curves[k])
            .map(|(arc, half)| (arc, mesh.head(half)))
            .filter(|(_, node)| mesh.nodes[*node].star.len() >= 4)
    };
    let passes = stops(0).flat_map(|(own, node)| {
        stops(1)
            .filter(move |(_, other)| *other == node)
            .map(move |(other, _)| (node, [own, other].map(|arc| mesh.parameter(arc, node))))
    });
    let distance = |at: &[f64; 2]| (at[0] - near[0]).abs() + (at[1] - near[1]).abs();
    let nearest = passes.min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)));
    let (node, at) =
        nearest.ok_or_else(|| Error::Invariant("a proven crossing is a node of the arrangement".into()))?;
    Ok((mesh.point(node).clone(), at))
}

/// A parameter after one step of Newton's method towards its point, so that the part that is cut there fits its end.
pub(super) fn polished(figure: &Figure, edge: u32, at: f64, position: Point) -> f64 {
    let (miss, velocity) = Span::new(figure, edge, position).jet(at);
    let step = miss.dot(velocity) / velocity.hypot2();
    if step.abs() < f64::from(SLACK) / 2.0 { at - step } else { at }
}
