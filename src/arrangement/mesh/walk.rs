//! How halves follow each other around a face.

use super::arena::{CycleId, NodeId};
use super::{FaceId, Half, Mesh, Role, Start};

impl Mesh {
    /// The half that follows on the same face, and by how many half turns to the left the step turns.
    ///
    /// That needs no geometry: each reversal between forward and backward is a half turn, to the right if it passes
    /// straight down, where a star begins. An outer boundary makes two in all, and a hole two to the right.
    #[inline(always)]
    pub(in crate::arrangement) fn half_turn(&self, half: Half) -> (Half, i32) {
        let (subedge, side) = (&self.subedges[half.subedge()], usize::from(half.is_backward()));
        (subedge.next[side], subedge.turns[side].into())
    }

    /// What a star says of the half that arrives at a place in it: that half, and its [`half_turn`](Self::half_turn).
    #[inline(always)]
    pub(in crate::arrangement) fn turn_at(star: &[Half], place: usize) -> (Half, (Half, i32)) {
        let (next, sense) = if place == 0 { (star[star.len() - 1], -1) } else { (star[place - 1], 1) };
        (star[place].twin(), (next, sense * i32::from(next.is_backward() == star[place].is_backward())))
    }

    /// Links the halves that arrive at a node to those that follow them, after its star has changed.
    #[inline]
    pub(in crate::arrangement) fn link_star(&mut self, node: NodeId) {
        (0..self.nodes[node].star.len()).for_each(|place| self.link_at(node, place));
    }

    #[inline(always)]
    fn link_at(&mut self, node: NodeId, place: usize) {
        let (half, (next, turn)) = Self::turn_at(&self.nodes[node].star, place);
        let (subedge, side) = (&mut self.subedges[half.subedge()], usize::from(half.is_backward()));
        (subedge.next[side], subedge.turns[side]) = (next, turn as i8);
    }

    /// Makes `new` leave the node that `old` leaves, in its place.
    pub(in crate::arrangement) fn replace_in_star(&mut self, old: Half, new: Half) {
        let (node, place) = (self.tail(old), self.place_in_star(old));
        self.nodes[node].star[place] = new;
        self.subedges[new.subedge()].nodes[usize::from(new.is_backward())] = node;
        self.link_at(node, place);
        self.link_at(node, (place + 1) % self.nodes[node].star.len());
    }

    fn place_in_star(&self, half: Half) -> usize {
        self.nodes[self.tail(half)].star.iter().position(|other| *other == half).expect("a half is in its tail's star")
    }

    #[inline]
    pub(crate) fn next(&self, half: Half) -> Half {
        self.half_turn(half).0
    }

    pub(in crate::arrangement) fn previous(&self, half: Half) -> Half {
        let star = &self.nodes[self.tail(half)].star;
        star[(self.place_in_star(half) + 1) % star.len()].twin()
    }

    /// The halves of a cycle, from `start`.
    pub(crate) fn walk(&self, start: Half) -> impl Iterator<Item = Half> + Clone {
        std::iter::successors(Some(start), move |half| Some(self.next(*half)).filter(|next| *next != start))
    }

    /// The halves from `first` to the end of its edge.
    pub(crate) fn chain(&self, first: Half) -> impl Iterator<Item = Half> + Clone {
        std::iter::successors(Some(first), |half| {
            (self.nodes[self.head(*half)].role == Role::Hidden).then(|| self.next(*half))
        })
    }

    #[inline]
    pub(in crate::arrangement) fn cycle_of(&self, half: Half) -> CycleId {
        self.subedges[half.subedge()].cycles[usize::from(half.is_backward())]
    }

    /// Returns the cycle that the half had.
    #[inline]
    pub(in crate::arrangement) fn set_cycle(&mut self, half: Half, cycle: CycleId) -> CycleId {
        std::mem::replace(&mut self.subedges[half.subedge()].cycles[usize::from(half.is_backward())], cycle)
    }

    /// The nodes of a cycle, some perhaps more than once.
    pub(in crate::arrangement) fn nodes_of(&self, cycle: CycleId) -> impl Iterator<Item = NodeId> + Clone {
        let (start, alone) = match self.cycles[cycle].start {
            Start::Half(half) => (Some(half), None),
            Start::Isolated(node) => (None, Some(node)),
        };
        start.into_iter().flat_map(|start| self.walk(start)).map(|half| self.tail(half)).chain(alone)
    }

    /// The face on the left of a half that is not outside the frame.
    pub(crate) fn face_of(&self, half: Half) -> FaceId {
        self.cycles[self.cycle_of(half)].face
    }

    /// The outer boundary of a face, then its holes that are more than a point, each by one half.
    pub(crate) fn cycle_starts(&self, face: FaceId) -> impl Iterator<Item = Half> {
        let face = &self.faces[face];
        [face.outer].into_iter().chain(face.holes.iter().copied()).filter_map(|cycle| match self.cycles[cycle].start {
            Start::Half(half) => Some(half),
            Start::Isolated(_) => None,
        })
    }
}
