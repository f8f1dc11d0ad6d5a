//! The parts of monotone arcs in a cell.

use std::collections::HashMap;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::sides::Sides;
use super::{Cell, CellKind};
use crate::arrangement::{Mesh, Role, Slot};
use crate::math::algebra::{X, Y};
use crate::math::real::{Point, Real};
use crate::trace::{Frame, MonotoneArc, Shape, Traced};

#[derive(Default)]
pub(super) struct Pieces {
    pieces: Vec<(Arc<MonotoneArc>, [End; 2])>,
    vertices: Vec<End>,
}

#[derive(Clone)]
struct End {
    point: Point,
    /// Pieces that join have the same one. There is none on the border of the cell.
    name: Option<usize>,
}

/// The point of an arc where a coordinate has a value between those at its ends. A Bézier is cut by its parameter,
/// since its equation would take a resultant.
fn crossing(arc: &MonotoneArc, axis: usize, value: &RBig) -> Option<Point> {
    let Shape::Bezier(part) = &arc.shape else { return arc.at_level(axis, value) };
    let path = part.bezier.path();
    let excess = &path[axis].scaled(value.denominator().as_ibig()) - &path[2].scaled(value.numerator());
    let (parameter, _) = part.roots(&excess).pop()?;
    let (level, other) = (Real::from(value.clone()), part.bezier.point_at(&parameter).coordinate(1 - axis));
    Some(Point::new(if axis == X { [level, other] } else { [other, level] }))
}

impl Pieces {
    pub(super) fn of_mesh(mesh: &Mesh) -> Self {
        let end = |id| {
            let node = &mesh.nodes[id];
            End { point: node.point.clone(), name: (node.role != Role::Frame).then(|| Slot::position(id)) }
        };
        let inner = mesh.subedges.iter().filter(|(id, _)| mesh.side_of(*id).is_none());
        Self {
            pieces: inner.map(|(id, subedge)| (Arc::new(mesh.arc_of(id).clone()), subedge.nodes.map(end))).collect(),
            vertices: mesh.nodes.iter().filter(|(_, node)| node.role == Role::Vertex).map(|(id, _)| end(id)).collect(),
        }
    }

    /// The arcs of curves that were not met with each other, nor with themselves.
    pub(super) fn of_traced(Traced { points, arcs }: Traced, frame: &Frame) -> Self {
        let end = |k: usize| End { point: points[k].clone(), name: frame.locate(&points[k]).is_lt().then_some(k) };
        let (mut degrees, mut is_corner) = (vec![0; points.len()], vec![false; points.len()]);
        for (arc, ends) in &arcs {
            for k in 0..2 {
                degrees[ends[k]] += 1;
                is_corner[ends[k]] |= arc.corners[k] || arc.is_dot() && !arc.is_trimmed();
            }
        }
        let vertices = (0..points.len()).filter(|k| is_corner[*k] || ![0, 2].contains(&degrees[*k])).map(end);
        let pieces =
            arcs.into_iter().filter(|(arc, _)| !arc.is_dot()).map(|(arc, ends)| (Arc::new(arc), ends.map(end)));
        Self { pieces: pieces.collect(), vertices: vertices.filter(|vertex| vertex.name.is_some()).collect() }
    }

    /// What is in a box, on whose sides no piece ends unless it ends on the frame.
    pub(super) fn inside(self, sides: &Sides) -> Self {
        [[X, 0], [X, 1], [Y, 0], [Y, 1]].into_iter().fold(self, |pieces, [axis, end]| {
            let [before, after] = pieces.split(axis, &sides[axis][end]);
            if end == 0 { after } else { before }
        })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.pieces.is_empty() && self.vertices.is_empty()
    }

    fn ends(&self) -> impl Iterator<Item = &End> {
        self.pieces.iter().flat_map(|(_, ends)| ends).chain(&self.vertices)
    }

    /// Whether a piece ends, or a vertex is, where a coordinate has this value.
    pub(super) fn end_at(&self, axis: usize, value: &RBig) -> bool {
        let value = Real::from(value.clone());
        self.ends().any(|end| end.point.compare_to(&value, axis).is_eq())
    }

    /// A line between two of the points inside, through no end.
    pub(super) fn gap(&self) -> Option<(usize, RBig)> {
        [X, Y].into_iter().find_map(|axis| {
            let inner = || self.ends().filter(|end| end.name.is_some()).map(|end| &end.point);
            let least = inner().min_by(|a, b| a.compare(b, axis))?;
            let is_beyond = |point: &&Point| point.compare(least, axis).is_gt();
            inner().find(is_beyond)?;
            let next = self.ends().map(|end| &end.point).filter(is_beyond).min_by(|a, b| a.compare(b, axis))?;
            Some((axis, Real::between(&[&least.coordinate(axis)], &[&next.coordinate(axis)]).to_rational()))
        })
    }

    /// What is before and after the line where a coordinate has this value.
    pub(super) fn split(&self, axis: usize, value: &RBig) -> [Self; 2] {
        let (mut parts, level): ([Self; 2], _) = (Default::default(), Real::from(value.clone()));
        let order = |end: &End| end.point.compare_to(&level, axis) as i8;
        for (arc, ends) in &self.pieces {
            let orders = ends.each_ref().map(order);
            match (orders[0] * orders[1] < 0).then(|| crossing(arc, axis, value)).flatten() {
                Some(point) => {
                    for (end, order) in ends.iter().zip(orders) {
                        let ends = [end.clone(), End { point: point.clone(), name: None }];
                        parts[usize::from(order > 0)].pieces.push((arc.clone(), ends));
                    }
                }
                None => parts[usize::from(orders[0] + orders[1] > 0)].pieces.push((arc.clone(), ends.clone())),
            }
        }
        self.vertices.iter().for_each(|vertex| parts[usize::from(order(vertex) > 0)].vertices.push(vertex.clone()));
        parts
    }

    /// Whether the pieces can meet only at ends that they share: there is one, or a line through that end parts two.
    pub(super) fn is_one_way(&self) -> bool {
        let has = |ends: &[End; 2], end: &End| end.name.is_some() && ends.iter().any(|own| own.name == end.name);
        let holds_vertices =
            self.pieces.first().is_none_or(|(_, ends)| self.vertices.iter().all(|vertex| has(ends, vertex)));
        holds_vertices
            && match &self.pieces[..] {
                [] | [_] => true,
                [(_, a), (_, b)] => [[0, 0], [0, 1], [1, 0], [1, 1]].into_iter().any(|[i, j]| {
                    let orders =
                        |axis: usize| [&a[1 - i], &b[1 - j]].map(|far| far.point.compare(&a[i].point, axis) as i8);
                    let is_parted = |[first, second]: [i8; 2]| first != second;
                    a[i].name.is_some() && a[i].name == b[j].name && (is_parted(orders(X)) || is_parted(orders(Y)))
                }),
                _ => false,
            }
    }

    /// Follows each chain of pieces from the border. They are disjoint but for their ends. It fails unless there is at
    /// most one vertex, and the chains use up all pieces.
    pub(super) fn describe(&self, cell: &mut Cell) -> Option<()> {
        let centre = match &self.vertices[..] {
            [] => None,
            [vertex] => Some(vertex),
            _ => return None,
        };
        let all = || (0..self.pieces.len()).flat_map(|piece| [(piece, 0), (piece, 1)]);
        let end = |(piece, k): (usize, usize)| &self.pieces[piece].1[k];
        let mut joined: HashMap<Option<usize>, Vec<(usize, usize)>> = HashMap::new();
        all().for_each(|at| joined.entry(end(at).name).or_default().push(at));
        let (mut is_used, mut ends, mut links) = (vec![false; self.pieces.len()], Vec::new(), Vec::new());
        for mut at in all().filter(|at| end(*at).name.is_none()) {
            if is_used[at.0] {
                continue;
            }
            ends.push(end(at));
            loop {
                is_used[at.0] = true;
                let far = end((at.0, 1 - at.1));
                if far.name.is_none() {
                    links.push([ends.len() - 1, ends.len()]);
                    ends.push(far);
                    break;
                } else if centre.is_some_and(|centre| centre.name == far.name) {
                    break;
                }
                at = *joined[&far.name].iter().find(|(piece, _)| !is_used[*piece])?;
            }
        }
        is_used.iter().all(|is_used| *is_used).then(|| {
            let plain = if links.is_empty() { CellKind::Empty } else { CellKind::Regular };
            cell.kind = centre.map_or(plain, |centre| CellKind::Star(centre.point.position()));
            (cell.points, cell.links) = (ends.iter().map(|end| end.point.position()).collect(), links);
        })
    }
}
