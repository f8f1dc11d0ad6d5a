//! Checks every invariant of the structure.

use super::mesh::arena::Slot;
use super::mesh::index::envelope;
use super::mesh::sets::Sets;
use super::mesh::{SIDES, Start};
use super::{Arrangement, Half, Mesh, NodeId, Role};
use crate::control::{checkpoint, guarded};
use crate::error::{Error, Result};
use crate::trace::Shape;
use crate::trace::meet::{boxes_meet, meet};

fn ensure(holds: bool, invariant: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Invariant(invariant.into())) }
}

impl Arrangement {
    /// Checks the links between all records, the exact order of points along curves and of edges around vertices,
    /// the face of every hole, and Euler's formula. It solves every pair of arcs whose boxes meet, so it takes as
    /// long as building the arrangement, and much longer where thousands of boxes overlap.
    pub fn validate(&self) -> Result<()> {
        let mesh = &self.mesh;
        guarded(|| {
            let listed = self.curves.iter().flat_map(|(id, entry)| entry.arcs.iter().map(move |arc| (id, *arc)));
            ensure(
                listed.clone().all(|(id, arc)| mesh.arcs.get(arc).is_some_and(|arc| arc.curve == id)),
                "curves own their arcs",
            )?;
            ensure(
                listed.count() + SIDES == mesh.arcs.len() && mesh.index.len() + SIDES == mesh.arcs.len(),
                "every arc has a curve and an index entry",
            )?;
            mesh.check_nodes()?;
            mesh.check_arcs()?;
            mesh.check_edges()?;
            mesh.check_faces()?;
            mesh.check_euler()
        })
    }
}

impl Mesh {
    fn check_nodes(&self) -> Result<()> {
        let halves: usize = self.nodes.values().map(|node| node.star.len()).sum();
        ensure(halves == 2 * self.subedges.len(), "every half is in one star")?;
        for (id, node) in self.nodes.iter() {
            let leaves = |half: &Half| self.subedges.contains_key(half.subedge()) && self.tail(*half) == id;
            ensure(node.star.iter().all(leaves), "a star holds the halves that leave its node")?;
        }
        for (id, node) in self.nodes.iter() {
            ensure(
                node.star.windows(2).all(|pair| self.order_around(pair[0], pair[1]).is_lt()),
                "a star is in strict order",
            )?;
            let mut turns = (0..node.star.len()).map(|place| Self::turn_at(&node.star, place));
            ensure(turns.all(|(half, turn)| self.half_turn(half) == turn), "halves are linked as their stars say")?;
            ensure(
                node.star.len() > 2 || self.arcs_at(id).any(|arc| self.end_of(arc, id).is_some()),
                "every node has a cause",
            )?;
            ensure(
                (node.role == Role::Frame) == self.frame.locate(&node.point).is_eq(),
                "the nodes on the frame are known as such",
            )?;
            ensure(
                node.role == Role::Frame || (node.role == Role::Vertex) == self.is_significant(id),
                "the vertices are the nodes that matter",
            )?;
        }
        Ok(())
    }

    fn check_arcs(&self) -> Result<()> {
        let mut uses = 0;
        for (id, record) in self.arcs.iter() {
            checkpoint();
            let (arc, stops) = (&record.arc, &record.stops);
            let ends = [stops[0], stops[stops.len() - 1]];
            ensure(
                ends.iter().zip(&arc.ends).all(|(node, end)| self.point(*node).equals(end)),
                "an arc runs from end to end",
            )?;
            for pair in stops.windows(2) {
                ensure(
                    arc.order(self.point(pair[0]), self.point(pair[1])).is_lt(),
                    "the stops of an arc are in strict order",
                )?;
                let is_link = |half: &Half| {
                    self.subedges[half.subedge()].nodes == pair && self.subedges[half.subedge()].arcs.contains(&id)
                };
                ensure(self.nodes[pair[0]].star.iter().any(is_link), "neighbouring stops have a subedge")?;
            }
            uses += stops.len() - 1;
            if id.position() < SIDES {
                continue;
            }
            let near: Vec<_> = self.index.meeting(envelope(arc.bounds())).collect();
            ensure(near.contains(&id), "the index finds every arc")?;
            for (other_id, other) in
                near.into_iter().filter(|other| *other < id).map(|other| (other, &self.arcs[other]))
            {
                let is_bezier = |shape: &Shape| matches!(shape, Shape::Bezier(_));
                if (is_bezier(&arc.shape) || is_bezier(&other.arc.shape)) && boxes_meet(arc, &other.arc) {
                    let (fewer, through) =
                        if stops.len() < other.stops.len() { (stops, other_id) } else { (&other.stops, id) };
                    let is_shared = |stop: NodeId| self.arcs_at(stop).any(|arc| arc == through);
                    let is_node = |point| fewer.iter().any(|stop| is_shared(*stop) && self.point(*stop).equals(point));
                    ensure(meet(&other.arc, arc).iter().all(is_node), "arcs meet only at nodes")?;
                }
            }
        }
        ensure(
            uses == self.subedges.values().map(|subedge| subedge.arcs.len()).sum::<usize>(),
            "a subedge lists only its arcs",
        )
    }

    fn check_edges(&self) -> Result<()> {
        let mut covered = 0;
        for (id, edge) in &self.edges {
            ensure(
                edge.halves.iter().all(|half| self.subedges.contains_key(half.subedge())),
                "an edge names live subedges",
            )?;
            let chain: Vec<Half> = self.chain(edge.halves[0]).take(self.subedges.len()).collect();
            ensure(
                chain.iter().all(|half| self.subedges[half.subedge()].edge == id),
                "the subedges of an edge name it",
            )?;
            ensure(chain.last() == Some(&edge.halves[1]), "an edge ends with its last half")?;
            ensure(edge.nodes == [self.tail(edge.halves[0]), self.head(edge.halves[1])], "an edge knows its ends")?;
            let roles = edge.nodes.map(|node| self.nodes[node].role);
            ensure(!roles.contains(&Role::Hidden), "an edge ends at vertices")?;
            ensure(!roles.contains(&Role::Anchor) || edge.nodes[0] == edge.nodes[1], "only a loop has an anchor")?;
            covered += chain.len();
        }
        ensure(
            covered == self.subedges.keys().filter(|subedge| self.side_of(*subedge).is_none()).count(),
            "every subedge is in one edge",
        )
    }

    fn check_faces(&self) -> Result<()> {
        let mut covered = 0;
        for (id, cycle) in self.cycles.iter() {
            match cycle.start {
                Start::Half(start) => {
                    ensure(self.subedges.contains_key(start.subedge()), "a cycle names a live subedge")?;
                    ensure(self.walk(start).all(|half| self.cycle_of(half) == id), "the halves of a cycle name it")?;
                    ensure(self.walk(start).count() == cycle.length as usize, "a cycle knows its length")?;
                    let half_turns: i32 = self.walk(start).map(|half| self.half_turn(half).1).sum();
                    ensure(half_turns == if cycle.slot.is_none() { 2 } else { -2 }, "only a hole turns right")?;
                    covered += cycle.length as usize;
                }
                Start::Isolated(node) => {
                    let is_alone = self.nodes.get(node).is_some_and(|node| node.star.is_empty());
                    ensure(
                        is_alone && self.dots.get(&node).is_some_and(|dots| dots.cycle == id),
                        "an isolated point knows its cycle",
                    )?;
                }
            }
            let face = self.faces.get(cycle.face);
            let listed =
                face.and_then(|face| cycle.slot.map_or(Some(&face.outer), |slot| face.holes.get(slot as usize)));
            ensure(listed == Some(&id), "a face lists its cycles")?;
        }
        let outside = self.subedges.values().flat_map(|subedge| subedge.cycles).filter(|cycle| cycle.is_null()).count();
        ensure(covered + outside == 2 * self.subedges.len(), "every half is in one cycle")?;
        ensure(
            self.faces.values().map(|face| 1 + face.holes.len()).sum::<usize>() == self.cycles.len(),
            "a face lists only its cycles",
        )?;
        let is_placed = |(id, cycle): (_, &super::mesh::Cycle)| {
            cycle.slot.is_none() || self.cycles[self.above_top(self.top_of(id)).0].face == cycle.face
        };
        ensure(self.cycles.iter().all(is_placed), "a hole is in the face around it")
    }

    fn check_euler(&self) -> Result<()> {
        let mut sets = Sets::new(self.nodes.extent());
        self.subedges.values().for_each(|subedge| sets.join(subedge.nodes[0].position(), subedge.nodes[1].position()));
        let components = self.nodes.keys().filter(|node| sets.find(node.position()) == node.position()).count();
        ensure(self.nodes.len() + self.faces.len() == self.subedges.len() + components, "Euler's formula holds")?;
        ensure(self.cycles.len() + 1 == self.faces.len() + components, "every component but the frame is one hole")
    }
}
