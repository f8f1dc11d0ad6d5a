//! The exact test that the rounded conics make the same plane map as the curves.
//!
//! Two maps are the same if their edges correspond, if the edges leave each vertex in the same cyclic order, and if
//! each connected part lies in the corresponding face. Distances only suggest the correspondence.

use std::collections::{HashMap, HashSet};

use slotmap::SecondaryMap;

use super::knot_span::KnotSpan;
use super::walk::position;
use crate::arrangement::{Arrangement, CurveId, FaceId, Half, Mesh, NodeId};
use crate::control::checkpoint;
use crate::curve::Curve;
use crate::error::Result;
use crate::trace::fit::Conic;
use crate::trace::fit::vector::distance;

/// A span, and one of its conics.
pub(super) type PieceId = (usize, usize);

/// A place where the two maps differ.
pub(super) struct Fault {
    pub(super) place: [f64; 2],
    /// The conics that pass it. There are none if a whole part is in the wrong face.
    pub(super) pieces: Vec<PieceId>,
}

/// The arrangement of the conics, and how it corresponds to that of the curves.
struct Replica<'a> {
    original: &'a Arrangement,
    map: Arrangement,
    owners: SecondaryMap<CurveId, PieceId>,
    /// For each half that leaves a knot or a crossing, its counterpart.
    images: HashMap<Half, Half>,
    faults: Vec<Fault>,
}

/// An empty list proves that the conics of the spans, with the isolated points, have the topology of the original.
pub(super) fn faults(original: &Arrangement, spans: &[KnotSpan], conics: &[Vec<Conic>]) -> Result<Vec<Fault>> {
    let mesh = &original.mesh;
    let isolated: Vec<NodeId> = mesh.nodes.keys().filter(|node| mesh.nodes[*node].star.is_empty()).collect();
    let points = isolated.iter().map(|node| Curve::point(mesh.point(*node).position()));
    let mut map = Arrangement::new();
    let ids = map
        .insert_all(conics.iter().flatten().map(|conic| conic.to_curve()).chain(points).collect::<Result<Vec<_>>>()?)?;
    let owners = conics.iter().enumerate().flat_map(|(k, conics)| (0..conics.len()).map(move |piece| (k, piece)));
    let owners = ids.iter().copied().zip(owners).collect();
    let mut replica = Replica { original, map, owners, images: HashMap::new(), faults: Vec::new() };

    let mut rest = &ids[..];
    for (k, span) in spans.iter().enumerate() {
        checkpoint();
        let (own, others) = rest.split_at(conics[k].len());
        replica.match_stretch(span.halves, own, &conics[k]);
        rest = others;
    }
    replica.compare_stars();
    if replica.faults.is_empty() {
        replica.compare_faces(&isolated.into_iter().zip(rest.iter().copied()).collect());
    }
    Ok(replica.faults)
}

impl Replica<'_> {
    fn blame(&mut self, node: NodeId) {
        let mesh = &self.map.mesh;
        let mut pieces: Vec<_> =
            mesh.arcs_at(node).filter_map(|arc| self.owners.get(mesh.arcs[arc].curve)).copied().collect();
        pieces.sort_unstable();
        pieces.dedup();
        self.faults.push(Fault { place: position(mesh, node), pieces });
    }

    /// The conics of a span must meet something just where the span does, and overlap nothing.
    fn match_stretch(&mut self, halves: &[Half], curves: &[CurveId], conics: &[Conic]) {
        let (old, new) = (&self.original.mesh, &self.map.mesh);
        let route: Vec<Half> = curves.iter().flat_map(|curve| self.map.route_of(*curve)).map(|step| step.1).collect();
        if route.is_empty() {
            self.faults.push(Fault { place: conics[0].points[0], pieces: Vec::new() });
            return;
        }
        let meetings = |mesh: &Mesh, halves: &[Half], is_plain: &dyn Fn(NodeId) -> bool| -> Vec<[Half; 2]> {
            halves
                .windows(2)
                .map(|pair| [pair[0].twin(), pair[1]])
                .filter(|pair| !is_plain(mesh.tail(pair[1])))
                .collect()
        };
        let wanted = meetings(old, halves, &|node| old.nodes[node].star.len() == 2);
        let found = meetings(new, &route, &|node| new.arcs_at(node).count() == 2);
        let mut blamed: Vec<NodeId> = route
            .iter()
            .filter(|half| new.subedges[half.subedge()].arcs.len() > 1)
            .map(|half| new.tail(*half))
            .collect();
        let mut rest = &found[..];
        for (k, pair) in wanted.iter().enumerate() {
            let place = position(old, old.tail(pair[0]));
            let gap = |at: &usize| distance(position(new, new.tail(rest[*at][0])), place);
            let spare = rest.len().saturating_sub(wanted.len() - k);
            let Some(nearest) = (0..rest.len().min(spare + 1)).min_by(|a, b| gap(a).total_cmp(&gap(b))) else {
                self.faults.push(Fault { place, pieces: Vec::new() });
                continue;
            };
            blamed.extend(rest[..nearest].iter().map(|pair| new.tail(pair[0])));
            self.images.extend([0, 1].map(|side| (pair[side], rest[nearest][side])));
            rest = &rest[nearest + 1..];
        }
        blamed.extend(rest.iter().map(|pair| new.tail(pair[0])));
        self.images.extend([(halves[0], route[0]), (halves[halves.len() - 1].twin(), route[route.len() - 1].twin())]);
        blamed.into_iter().for_each(|node| self.blame(node));
    }

    fn compare_stars(&mut self) {
        for node in self.original.mesh.nodes.values() {
            let images: Vec<Half> = node.star.iter().filter_map(|half| self.images.get(half)).copied().collect();
            let Some(first) = images.first() else { continue };
            let (mesh, tail) = (&self.map.mesh, self.map.mesh.tail(*first));
            let star = &mesh.nodes[tail].star;
            let turned = star.iter().cycle().skip_while(|half| *half != first).take(star.len());
            if !turned.eq(&images) || mesh.arcs_at(tail).count() != node.star.len() {
                self.blame(tail);
            }
        }
    }

    /// Assumes that all else corresponds. Each hole and isolated point must be in the face of its outer boundary.
    fn compare_faces(&mut self, points: &HashMap<NodeId, CurveId>) {
        let (old, new) = (&self.original.mesh, &self.map.mesh);
        let image =
            |start: Half| old.walk(start).find_map(|half| self.images.get(&half)).map(|half| new.face_of(*half));
        let outside = self.map.faces().find(|face| !face.is_bounded()).map(|face| face.id());
        let mut homes: HashSet<(CurveId, Option<FaceId>)> = HashSet::new();
        for face in self.map.faces() {
            let alone = face.isolated_vertices().map(|vertex| vertex.curves()).filter(|curves| curves.len() == 1);
            homes.extend(alone.map(|curves| (curves[0], Some(face.id()))));
        }
        for face in self.original.faces() {
            let mut starts = old.cycle_starts(face.id());
            let home = starts.next().and_then(image).or(outside);
            let holes = starts.filter(|start| image(*start) != home).map(|start| old.tail(start));
            let vertices = face.isolated_vertices().map(|vertex| vertex.node);
            let strays = holes.chain(vertices.filter(|node| !homes.contains(&(points[node], home))));
            self.faults.extend(strays.map(|node| Fault { place: position(old, node), pieces: Vec::new() }));
        }
    }
}
