//! The plane graph: subedges between neighbouring nodes, and their order around each node.
//!
//! The subedges are numbered edge by edge. Subedge s has the halves 2s, which runs as its edge does, and 2s + 1.

use std::cmp::Ordering;

use super::NONE;
use super::cuts::{Cause, Cut, Cuts, grouped};
use super::figure::Figure;
use super::meetings::Meetings;
use super::tangles::Tangles;
use crate::control::checkpoint;
use crate::math::algebra::{X, Y};

pub(super) struct Graph<'a> {
    pub(super) figure: &'a Figure<'a>,
    pub(super) cuts: Cuts,
    pub(super) nodes: usize,
    /// The node that each half leaves.
    tails: Vec<u32>,
    /// The edge of each subedge.
    edges: Vec<u32>,
    /// For each half, the next one clockwise around its tail. Of halves that overlap only the first is in that ring,
    /// and the others have `NONE`.
    clockwise: Vec<u32>,
    /// For each subedge, the next that overlaps it, as the half that runs as the first of them does; or `NONE`. Empty
    /// if nothing overlaps.
    mates: Vec<u32>,
}

/// How a half leaves its node: along a vector between two points, and then bending to one side.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    vector: [u32; 2],
    /// Whether its angle, counted from the direction of -x, is at least half a turn.
    is_upper: bool,
    half: u32,
}

impl<'a> Graph<'a> {
    /// Adds the doubts that the order around the nodes leaves. The graph is of no use if there are any.
    pub(super) fn new(
        figure: &'a Figure<'a>,
        meetings: &Meetings,
        tangles: &Tangles,
        cuts: Cuts,
        marks: &[u8],
        doubts: &mut Vec<[u32; 2]>,
    ) -> Self {
        let count = figure.edges.len() + cuts.all.len();
        let (mut tails, mut edges) = (Vec::with_capacity(2 * count), Vec::with_capacity(count));
        for (index, edge) in (0..).zip(&figure.edges) {
            tails.push(edge.ends[0]);
            for cut in cuts.of(index) {
                tails.extend([cut.node; 2]);
                edges.push(index);
            }
            tails.push(edge.ends[1]);
            edges.push(index);
        }
        let first_crossing = figure.points.all().len();
        let nodes = first_crossing + meetings.crossings.len() + tangles.points.len();
        let (mut stars, starts) =
            grouped(nodes, 0, |buckets| (0..).zip(&tails).for_each(|(half, tail)| buckets.add(*tail, half)));
        let mut graph = Self { figure, cuts, nodes, tails, edges, clockwise: vec![NONE; 2 * count], mates: Vec::new() };
        let is_marked = marks.iter().any(|bits| *bits != 0);
        for (node, range) in starts.windows(2).enumerate() {
            let star = &mut stars[range[0] as usize..range[1] as usize];
            match (&*star, meetings.crossings.get(node.wrapping_sub(first_crossing))) {
                ([], _) => {}
                (&[a, b], _) if !is_marked || marks[graph.edge(a) as usize] == 0 => graph.link(&[a, b]),
                (&[back, ahead, other_back, other_ahead], Some(crossing)) => {
                    let turns_left = crossing.turns_left == (crossing.edges[0] < crossing.edges[1]);
                    let [left, right] = if turns_left { [other_ahead, other_back] } else { [other_back, other_ahead] };
                    graph.link(&[ahead, left, back, right]);
                }
                _ => {
                    if graph.sort(star, tangles).is_none() {
                        doubts.extend(star.iter().map(|half| [graph.edge(star[0]), graph.edge(*half)]));
                    }
                }
            }
        }
        graph
    }

    /// Makes a ring of halves that are in counter-clockwise order.
    #[inline(always)]
    fn link(&mut self, star: &[u32]) {
        let mut last = star[star.len() - 1];
        for half in star {
            self.clockwise[*half as usize] = std::mem::replace(&mut last, *half);
        }
    }

    /// Links the halves around a node; `None` if their order is in doubt.
    fn sort(&mut self, star: &mut [u32], tangles: &Tangles) -> Option<()> {
        checkpoint();
        let first = self.edge(star[0]);
        let mut ranked = smallvec::SmallVec::<[(u32, u32); 8]>::new();
        if star.iter().all(|half| tangles.ties([first, self.edge(*half)])) {
            ranked = star.iter().map(|half| Some((self.rank(*half, tangles)?, *half))).collect::<Option<_>>()?;
            ranked.sort_unstable();
        } else {
            let mut headings: smallvec::SmallVec<[Heading; 8]> =
                star.iter().map(|half| self.heading(*half)).collect::<Option<_>>()?;
            headings.sort_unstable_by(|a, b| self.compare(a, b).then(a.half.cmp(&b.half)));
            for (rank, same) in (0..).zip(headings.chunk_by(|a, b| self.compare(a, b).is_eq())) {
                (same.len() == 1 || same.iter().all(|heading| self.figure.is_segment(self.edge(heading.half))))
                    .then_some(())?;
                ranked.extend(same.iter().map(|heading| (rank, heading.half)));
            }
        }
        let mut count = 0;
        for same in ranked.chunk_by(|a, b| a.0 == b.0) {
            (star[count], count) = (same[0].1, count + 1);
            if same.len() > 1 && same[0].1 & 1 == 0 {
                self.mates.resize(self.edges.len(), NONE);
                same.windows(2).for_each(|pair| self.mates[pair[0].1 as usize / 2] = pair[1].1);
            }
        }
        self.link(&star[..count]);
        Some(())
    }

    /// The place of a half around its tail in the arrangement of its tangle.
    fn rank(&self, half: u32, tangles: &Tangles) -> Option<u32> {
        let (stops, way) = (&tangles.stops[&self.edge(half)], half as usize & 1);
        let stop = match self.cut(half).map(|cut| cut.cause) {
            None => way * (stops.len() - 1),
            Some(Cause::Stop(stop)) => stop as usize,
            Some(_) => return None,
        };
        Some(stops[stop].ranks[way])
    }

    /// `None` inside a curved edge.
    pub(super) fn heading(&self, half: u32) -> Option<Heading> {
        let (edge, way, points) = (self.edge(half), half as usize & 1, &self.figure.points);
        let ends = self.figure.edge(edge).ends;
        let towards = match self.figure.bow(edge) {
            Some(bow) => bow.beyond(way).next().filter(|_| self.cut(half).is_none())?,
            None => ends[1 - way],
        };
        let is_upper =
            points.compare(towards, ends[way], Y).then_with(|| points.compare(towards, ends[way], X)).is_gt();
        Some(Heading { vector: [ends[way], towards], is_upper, half })
    }

    /// The order counter-clockwise from the direction of -x. Halves with one tangent are told apart only if they leave
    /// it on different sides, which the first control point that is off it shows.
    pub(super) fn compare(&self, a: &Heading, b: &Heading) -> Ordering {
        let points = &self.figure.points;
        let bend = |heading: &Heading| {
            let controls = self
                .figure
                .bow(self.edge(heading.half))
                .into_iter()
                .flat_map(|bow| bow.beyond(heading.half as usize & 1));
            controls
                .map(|control| points.side(heading.vector, control))
                .find(|side| side.is_ne())
                .unwrap_or(Ordering::Equal)
        };
        a.is_upper.cmp(&b.is_upper).then_with(|| points.turn(b.vector, a.vector)).then_with(|| bend(a).cmp(&bend(b)))
    }

    pub(super) fn halves(&self) -> u32 {
        self.tails.len() as u32
    }

    #[inline]
    pub(super) fn tail(&self, half: u32) -> u32 {
        self.tails[half as usize]
    }

    #[inline]
    pub(super) fn edge(&self, half: u32) -> u32 {
        self.edges[half as usize / 2]
    }

    #[inline]
    pub(super) fn clockwise(&self, half: u32) -> u32 {
        self.clockwise[half as usize]
    }

    /// The halves that leave the start and the end of an edge, along it.
    #[inline]
    pub(super) fn ends(&self, edge: u32) -> [u32; 2] {
        let first = |edge: u32| 2 * (edge + self.cuts.starts[edge as usize]);
        [first(edge), first(edge + 1) - 1]
    }

    /// The cut that a half leaves; `None` if it leaves an end of its edge.
    #[inline]
    pub(super) fn cut(&self, half: u32) -> Option<&Cut> {
        let edge = self.edge(half);
        (!self.ends(edge).contains(&half)).then(|| &self.cuts.all[(half.div_ceil(2) - edge - 1) as usize])
    }

    /// The half that goes on along the same edge.
    #[inline]
    pub(super) fn onward(&self, half: u32) -> Option<u32> {
        let next = if half & 1 == 0 { half + 2 } else { half.wrapping_sub(2) };
        (self.edges.get(next as usize / 2) == Some(&self.edge(half))).then_some(next)
    }

    /// A half that is in a ring, and those that overlap it, all running one way.
    #[inline]
    pub(super) fn bundle(&self, half: u32) -> impl Iterator<Item = u32> + Clone {
        let next = move |last: &u32| {
            self.mates.get(*last as usize / 2).filter(|mate| **mate != NONE).map(|mate| mate ^ half & 1)
        };
        std::iter::successors(Some(half), next)
    }

    #[inline]
    pub(super) fn is_alone(&self, half: u32) -> bool {
        self.mates.get(half as usize / 2).is_none_or(|mate| *mate == NONE)
    }
}
