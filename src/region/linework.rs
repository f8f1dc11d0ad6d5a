//! What line work encloses.
//!
//! Each edge of the arrangement gets a weight: how many contours run along it, once the copies are left out. A face is
//! inside if the lightest way to it from outside is odd. Where the weights around each vertex add up to an even number,
//! all ways have one parity, so this is the even-odd rule.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::sync::Arc;

use kurbo::Point;
use slotmap::SecondaryMap;

use super::{Label, Outline, Region};
use crate::arrangement::{Arrangement, FaceId, Half, Slot};
use crate::control::{checkpoint, stoppable};
use crate::curve::{Curve, Kind, contours};
use crate::error::{Error, Result};

pub(crate) struct Enclosure {
    /// `None` if no face is inside.
    pub(crate) region: Option<Region>,
    /// Where the lines do not close up, from left to right.
    pub(crate) stray_ends: Vec<Point>,
}

impl Region {
    /// What paths enclose together, as the entities of a CAD drawing do. Their ends must meet exactly: see
    /// [`repair`](crate::repair).
    ///
    /// A whole copy of a path or of a loop counts once. A point is inside if the fewest curves that must be crossed to
    /// reach it is odd, which is the even-odd rule where all closes up.
    ///
    /// ```
    /// let lines = "polyline (0, 0) (4, 0) (4, 3) \n segment (0, 0) (4, 3) \n segment (2, -1) (2, 5)";
    /// let triangle = sectrix::Region::enclosed(sectrix::Scene::parse(lines)?.curves())?;
    /// assert_eq!(sectrix::boolean(sectrix::Operation::Union, &[triangle])?.area()?, 6.0);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn enclosed(paths: &[Curve]) -> Result<Self> {
        stoppable(paths, |paths| Ok(enclosure(paths, &[])?.region.unwrap_or_default()))
    }
}

/// One contour, as the edges that it passes.
struct Line {
    halves: Vec<Half>,
    is_hatch: bool,
}

impl Line {
    fn edges(&self) -> impl Iterator<Item = usize> + Clone {
        self.halves.iter().map(|half| half.subedge().position())
    }
}

/// `hatches` lists, in order, the paths that only go over others where there are such.
pub(crate) fn enclosure(paths: &[Curve], hatches: &[usize]) -> Result<Enclosure> {
    let (mut sources, mut parts) = (Vec::new(), Vec::new());
    for (index, path) in paths.iter().enumerate() {
        if !matches!(path.kind, Kind::Path(_)) {
            return Err(Error::input("line work is made of paths; write an implicit curve as an inequality"));
        }
        for contour in contours(path.pieces()) {
            let is_whole = contour.len() == path.pieces().len();
            parts.push(if is_whole { path.clone() } else { Curve::new(Kind::Path(contour.into())) });
            sources.push(index);
        }
    }
    let mut map = Arrangement::new();
    let ids = map.insert_all(parts)?;
    let line = |(id, source): (&_, &usize)| Line {
        halves: map.route_of(*id).map(|(_, half)| half).collect(),
        is_hatch: hatches.binary_search(source).is_ok(),
    };
    let lines: Vec<Line> = ids.iter().zip(&sources).map(line).collect();
    let weights = Weights::without_copies(&lines, map.mesh.subedges.extent());
    let mut edges: Vec<(Half, u32)> = Vec::new();
    let mut is_listed = vec![false; weights.len()];
    for half in lines.iter().flat_map(|line| &line.halves) {
        let edge = half.subedge().position();
        edges.extend((!std::mem::replace(&mut is_listed[edge], true)).then_some((*half, weights[edge])));
    }
    let inside: Vec<FaceId> = depths(&map, &edges).iter().filter(|(_, depth)| *depth % 2 == 1).map(|it| it.0).collect();
    let stray_ends = stray_ends(&map, &edges);
    let labels = Arc::new(ids.into_iter().zip(sources).map(|(id, source)| (id, (0, Label::Curve(source)))).collect());
    let region =
        (!inside.is_empty()).then(|| Outline::of_faces(&Arc::new(map), inside, &labels)?.to_region()).transpose()?;
    Ok(Enclosure { region, stray_ends })
}

/// How often each edge is drawn.
struct Weights<'a> {
    lines: &'a [Line],
    of_edge: Vec<u32>,
    /// The lines along each edge that was drawn more than once.
    along: HashMap<usize, Vec<usize>>,
    is_dropped: Vec<bool>,
}

impl<'a> Weights<'a> {
    fn without_copies(lines: &'a [Line], edges: usize) -> Vec<u32> {
        let (mut of_edge, mut is_drawn) = (vec![0; edges], vec![false; edges]);
        lines.iter().flat_map(Line::edges).for_each(|edge| of_edge[edge] += 1);
        lines.iter().filter(|line| !line.is_hatch).flat_map(Line::edges).for_each(|edge| is_drawn[edge] = true);
        let mut along: HashMap<usize, Vec<usize>> = HashMap::new();
        for (index, line) in lines.iter().enumerate() {
            line.edges().filter(|edge| of_edge[*edge] > 1).for_each(|edge| along.entry(edge).or_default().push(index));
        }
        let is_doubled = |line: &usize| lines[*line].edges().all(|edge| of_edge[edge] > 1);
        let mut doubled: Vec<usize> = (0..lines.len()).filter(is_doubled).collect();
        doubled.sort_by_key(|line| Reverse(lines[*line].halves.len()));
        let mut weights = Self { lines, of_edge, along, is_dropped: vec![false; lines.len()] };
        let hatches =
            doubled.iter().filter(|line| lines[**line].is_hatch && lines[**line].edges().all(|it| is_drawn[it]));
        hatches.for_each(|line| weights.drop_line(*line));
        doubled.iter().for_each(|line| weights.drop_copies_of(*line));
        weights.count_repeats_once(&doubled);
        weights.of_edge
    }

    fn drop_line(&mut self, line: usize) {
        self.is_dropped[line] = true;
        self.lines[line].edges().for_each(|edge| self.of_edge[edge] -= 1);
    }

    /// The lines that share an edge with one, each as often as it passes such an edge.
    fn beside(&self, edges: &HashSet<usize>) -> impl Iterator<Item = usize> {
        edges.iter().filter_map(|edge| self.along.get(edge)).flatten().copied().filter(|line| !self.is_dropped[*line])
    }

    /// Drops each set of lines that lie wholly on one, and together cover it once.
    fn drop_copies_of(&mut self, original: usize) {
        checkpoint();
        if self.is_dropped[original] {
            return;
        }
        let edges: HashSet<usize> = self.lines[original].edges().collect();
        let mut others: Vec<usize> = self.beside(&edges).filter(|line| *line != original).collect();
        others.sort_unstable_by_key(|line| (Reverse(self.lines[*line].halves.len()), *line));
        let within = others.chunk_by(usize::eq).filter(|same| same.len() == self.lines[same[0]].halves.len());
        // Each line goes into the first cover that has room for it.
        let mut covers: Vec<(HashSet<usize>, Vec<usize>)> = Vec::new();
        for line in within.map(|same| same[0]) {
            checkpoint();
            let own = self.lines[line].edges();
            let room = covers.iter().position(|(covered, _)| own.clone().all(|edge| !covered.contains(&edge)));
            let place = room.unwrap_or(covers.len());
            covers.resize_with(covers.len().max(place + 1), Default::default);
            covers[place].0.extend(own);
            covers[place].1.push(line);
            if covers[place].0.len() == edges.len() {
                covers.remove(place).1.into_iter().for_each(|line| self.drop_line(line));
            }
        }
    }

    /// A loop and its copy may both be in parts that do not match. Then all that overlaps is drawn equally often.
    fn count_repeats_once(&mut self, doubled: &[usize]) {
        for &first in doubled {
            let (mut pending, mut edges) = (vec![first], Vec::new());
            while let Some(line) = pending.pop() {
                checkpoint();
                if !std::mem::replace(&mut self.is_dropped[line], true) {
                    edges.extend(self.lines[line].edges());
                    pending.extend(self.lines[line].edges().filter_map(|edge| self.along.remove(&edge)).flatten());
                }
            }
            if edges.iter().all(|edge| self.of_edge[*edge] == self.of_edge[edges[0]]) {
                edges.iter().for_each(|edge| self.of_edge[*edge] = 1);
            }
        }
    }
}

/// For each face, the least weight that is crossed on a way to it from outside.
fn depths(map: &Arrangement, edges: &[(Half, u32)]) -> SecondaryMap<FaceId, u32> {
    let crossing = |half: Half, weight| (map.mesh.face_of(half), map.mesh.face_of(half.twin()), weight);
    let both = edges.iter().flat_map(|&(half, weight)| [crossing(half, weight), crossing(half.twin(), weight)]);
    let mut crossings: Vec<_> = both.collect();
    crossings.sort_unstable();
    crossings.dedup_by_key(|(from, to, _)| (*from, *to));
    let outside = map.faces().find(|face| !face.is_bounded());
    let mut pending: BinaryHeap<_> = outside.map(|face| Reverse((0, face.id()))).into_iter().collect();
    let mut depths = SecondaryMap::new();
    while let Some(Reverse((depth, face))) = pending.pop() {
        checkpoint();
        if !depths.contains_key(face) {
            depths.insert(face, depth);
            let own = crossings[crossings.partition_point(|it| it.0 < face)..].iter().take_while(|it| it.0 == face);
            pending.extend(own.map(|(_, beyond, weight)| Reverse((depth + weight, *beyond))));
        }
    }
    depths
}

fn stray_ends(map: &Arrangement, edges: &[(Half, u32)]) -> Vec<Point> {
    let odd = edges.iter().filter(|(_, weight)| weight % 2 == 1);
    let mut nodes: Vec<_> = odd.flat_map(|(half, _)| [map.mesh.tail(*half), map.mesh.head(*half)]).collect();
    nodes.sort_unstable_by_key(|node| node.position());
    let unpaired = nodes.chunk_by(|a, b| a == b).filter(|same| same.len() % 2 == 1);
    let mut ends: Vec<Point> = unpaired.map(|same| map.mesh.point(same[0]).position()).collect();
    ends.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    ends
}
