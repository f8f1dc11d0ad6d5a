//! The records of the structure, and how to move between them.

pub(super) mod arena;
mod bearers;
pub(super) mod extreme;
pub(super) mod gradient;
pub(super) mod index;
mod order;
pub(super) mod search;
pub(super) mod sequence;
pub(super) mod sets;
mod walk;

use std::collections::HashMap;

use slotmap::{Key, KeyData, SlotMap, new_key_type};
use smallvec::SmallVec;

use crate::math::real::Point;
use crate::trace::{Frame, MonotoneArc, Slope};
use arena::{ArcId, Arena, CycleId, NodeId, Slot, SubedgeId};
use bearers::Bearers;
use gradient::Gradient;
use index::Index;

new_key_type! {
    /// Names a curve while it is in its arrangement.
    pub struct CurveId;
    /// Names a vertex while it exists.
    pub struct VertexId;
    /// Names an edge while it exists.
    pub struct EdgeId;
    /// Names a face while it exists.
    pub struct FaceId;
}

/// The first arcs are the left, right, bottom and top of the frame. They belong to no curve, and are not in the index.
pub(super) const SIDES: usize = 4;

#[derive(Clone)]
pub(crate) struct Mesh {
    pub(crate) frame: Frame,
    pub(crate) arcs: Arena<ArcId, ArcRecord>,
    pub(crate) nodes: Arena<NodeId, Node>,
    /// How often a node was removed from each slot, as far as any was.
    versions: Vec<u32>,
    pub(crate) subedges: Arena<SubedgeId, Subedge>,
    pub(super) cycles: Arena<CycleId, Cycle>,
    pub(crate) edges: SlotMap<EdgeId, EdgeRecord>,
    pub(crate) faces: SlotMap<FaceId, FaceRecord>,
    /// The few nodes at which a curve is a single point.
    pub(super) dots: HashMap<NodeId, Dots>,
    pub(super) index: Index,
}

#[derive(Clone)]
pub(crate) struct ArcRecord {
    pub(crate) arc: MonotoneArc,
    pub(crate) curve: CurveId,
    /// Every node on the arc, in order.
    pub(crate) stops: SmallVec<[NodeId; 4]>,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) point: Point,
    /// The halves that leave, counter-clockwise from just after straight down: the forward ones come first.
    pub(crate) star: SmallVec<[Half; 4]>,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Inside an edge.
    Hidden,
    Vertex,
    /// The vertex of a loop that has no other.
    Anchor,
    Frame,
}

/// The part of one or more arcs between two neighbouring nodes.
#[derive(Clone)]
pub(crate) struct Subedge {
    /// From left to right, or upward.
    pub(crate) nodes: [NodeId; 2],
    /// In the order of their curves.
    pub(crate) arcs: Bearers,
    pub(crate) slope: Slope,
    pub(super) gradient: Gradient,
    /// What the stars say of the forward and of the backward half, as [`Mesh::half_turn`] gives it.
    next: [Half; 2],
    turns: [i8; 2],
    /// On the left of the forward and of the backward half; null outside the frame.
    pub(super) cycles: [CycleId; 2],
    /// Null on the frame.
    pub(crate) edge: EdgeId,
}

/// A subedge with a direction. Its face is on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Half(u32);

/// One connected part of the boundary of a face.
#[derive(Clone, Copy)]
pub(crate) struct Cycle {
    pub(super) start: Start,
    pub(super) face: FaceId,
    /// The place among the face's holes, or `None` for an outer boundary.
    pub(super) slot: Option<u32>,
    /// The number of its halves.
    pub(super) length: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Start {
    Half(Half),
    Isolated(NodeId),
}

#[derive(Clone, Default)]
pub(super) struct Dots {
    pub(super) arcs: SmallVec<[ArcId; 2]>,
    /// Null unless the node is isolated.
    pub(super) cycle: CycleId,
}

#[derive(Clone, Copy)]
pub(crate) struct EdgeRecord {
    /// The first and the last half of the chain.
    pub(crate) halves: [Half; 2],
    pub(crate) nodes: [NodeId; 2],
}

#[derive(Clone)]
pub(crate) struct FaceRecord {
    pub(super) outer: CycleId,
    pub(super) holes: Vec<CycleId>,
}

impl Half {
    #[inline]
    pub(crate) fn new(subedge: SubedgeId, is_backward: bool) -> Self {
        Self((subedge.position() as u32) << 1 | u32::from(is_backward))
    }

    #[inline]
    pub(crate) fn forward(subedge: SubedgeId) -> Self {
        Self::new(subedge, false)
    }

    #[inline]
    pub(crate) fn subedge(self) -> SubedgeId {
        SubedgeId::at(self.0 as usize >> 1)
    }

    #[inline]
    pub(crate) fn is_backward(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    pub(crate) fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl Mesh {
    /// Without even the sides of the frame.
    pub(super) fn empty(frame: Frame) -> Self {
        Self {
            frame,
            arcs: Arena::default(),
            nodes: Arena::default(),
            versions: Vec::new(),
            subedges: Arena::default(),
            cycles: Arena::default(),
            edges: SlotMap::with_key(),
            faces: SlotMap::with_key(),
            dots: HashMap::new(),
            index: Index::default(),
        }
    }

    pub(super) fn add_node(&mut self, point: Point, role: Role) -> NodeId {
        self.nodes.insert(Node { point, star: SmallVec::new(), role })
    }

    pub(super) fn remove_node(&mut self, node: NodeId) -> Option<Node> {
        self.versions.resize(self.versions.len().max(node.position() + 1), 0);
        self.versions[node.position()] = self.versions[node.position()].wrapping_add(1);
        self.nodes.remove(node)
    }

    /// The name that a user has for the node: what a slot map would have given it.
    pub(crate) fn vertex_id(&self, node: NodeId) -> VertexId {
        let version = self.versions.get(node.position()).copied().unwrap_or(0);
        KeyData::from_ffi(u64::from(version) << 33 | (node.position() as u64 + 1)).into()
    }

    pub(super) fn node_named(&self, id: VertexId) -> Option<NodeId> {
        let node = NodeId::at((id.data().as_ffi() as u32).wrapping_sub(1) as usize);
        (self.nodes.contains_key(node) && self.vertex_id(node) == id).then_some(node)
    }

    /// Ends a change.
    pub(super) fn recycle(&mut self) {
        self.arcs.recycle();
        self.nodes.recycle();
        self.subedges.recycle();
        self.cycles.recycle();
    }

    /// Adds a subedge of one arc. It goes last in both stars, which are to be sorted.
    #[inline]
    pub(super) fn add_subedge(&mut self, arc: ArcId, nodes: [NodeId; 2], gradient: Gradient) -> SubedgeId {
        let (arcs, slope, cycles) = (Bearers::One(arc), self.arcs[arc].arc.slope, Default::default());
        let (next, turns, edge) = ([Half(0); 2], [0; 2], EdgeId::null());
        let subedge = self.subedges.insert(Subedge { nodes, arcs, slope, gradient, next, turns, cycles, edge });
        self.nodes[nodes[0]].star.push(Half::forward(subedge));
        self.nodes[nodes[1]].star.push(Half::forward(subedge).twin());
        subedge
    }

    #[inline]
    pub(crate) fn tail(&self, half: Half) -> NodeId {
        self.subedges[half.subedge()].nodes[usize::from(half.is_backward())]
    }

    #[inline]
    pub(crate) fn head(&self, half: Half) -> NodeId {
        self.tail(half.twin())
    }

    #[inline]
    pub(crate) fn point(&self, node: NodeId) -> &Point {
        &self.nodes[node].point
    }

    /// One of the arcs along the subedge, which all have the same geometry there.
    #[inline]
    pub(crate) fn arc_of(&self, subedge: SubedgeId) -> &MonotoneArc {
        &self.arcs[self.subedges[subedge].arcs[0]].arc
    }

    /// Which side of the frame the subedge is on, if any.
    #[inline]
    pub(crate) fn side_of(&self, subedge: SubedgeId) -> Option<usize> {
        Some(self.subedges[subedge].arcs[0].position()).filter(|arc| *arc < SIDES)
    }

    pub(super) fn is_outside(&self, half: Half) -> bool {
        self.side_of(half.subedge()).is_some_and(|side| half.is_backward() == matches!(side, 1 | 2))
    }

    /// The subedge of an arc between one of its stops, by its place, and the next.
    pub(super) fn subedge_after(&self, arc: ArcId, place: usize) -> SubedgeId {
        let stars = [place, place + 1].map(|place| &self.nodes[self.arcs[arc].stops[place]].star);
        let is_backward = stars[1].len() < stars[0].len();
        self.subedge_along(arc, is_backward, stars[usize::from(is_backward)])
    }

    /// The subedge of an arc whose forward or backward half is in a star.
    fn subedge_along(&self, arc: ArcId, is_backward: bool, star: &[Half]) -> SubedgeId {
        let mut subedges = star.iter().filter(|half| half.is_backward() == is_backward).map(|half| half.subedge());
        subedges.find(|id| self.subedges[*id].arcs.contains(&arc)).expect("an arc has a subedge at each of its stops")
    }

    /// The forward half of an arc that leaves one of its stops, other than the last.
    pub(crate) fn leaving(&self, arc: ArcId, stop: NodeId) -> Half {
        Half::forward(self.subedge_along(arc, false, &self.nodes[stop].star))
    }

    /// The forward halves of an arc, in order.
    pub(crate) fn halves_of(&self, arc: ArcId) -> impl DoubleEndedIterator<Item = Half> {
        (1..self.arcs[arc].stops.len()).map(move |next| Half::forward(self.subedge_after(arc, next - 1)))
    }

    pub(super) fn halves_at(&self, nodes: &[NodeId]) -> impl Iterator<Item = Half> {
        nodes.iter().flat_map(|node| &self.nodes[*node].star).copied()
    }

    /// Every arc through a node; one that passes through comes twice.
    pub(crate) fn arcs_at(&self, node: NodeId) -> impl Iterator<Item = ArcId> {
        let along = self.nodes[node].star.iter().flat_map(|half| &self.subedges[half.subedge()].arcs);
        along.chain(self.dots_at(node).into_iter().flat_map(|dots| &dots.arcs)).copied()
    }

    #[inline]
    pub(super) fn dots_at(&self, node: NodeId) -> Option<&Dots> {
        if self.dots.is_empty() { None } else { self.dots.get(&node) }
    }

    /// Which end of the arc the node is, if it is one.
    pub(crate) fn end_of(&self, arc: ArcId, node: NodeId) -> Option<usize> {
        let stops = &self.arcs[arc].stops;
        [stops[0], stops[stops.len() - 1]].iter().position(|end| *end == node)
    }
}
