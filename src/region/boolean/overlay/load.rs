//! Makes a figure of paths. Equal ends become one vertex and equal pieces one edge, and an edge that bounds nothing, as
//! the border between two counties of one map, is dropped before anything is intersected.

use kurbo::{BezPath, PathEl, Point, Rect};
use smallvec::SmallVec;

use super::buried::drop_buried;
use super::figure::{Bow, Edge, Figure, NONE, Pass};
use super::points::{Origin, Points, size, widened};
use crate::control::checkpoint;
use crate::curve::{Joint, Piece, Polygon};
use crate::math::number::Approx;
use crate::region::FillRule;
use crate::region::boolean::tally::{Formula, Role};

/// The reach as a share of the largest coordinate: 32,768 units of roundoff, and 36 times the error of a position.
const REACH: f64 = 1.0 / (1u64 << 38) as f64;
/// Within this factor of 1, no product of three coordinates or of two reaches leaves the range of `f64`.
const RANGE: f64 = 1e90;
/// The bounds on the speed of a piece hold for any weights, but are of no use if they differ by more than this factor.
const UNEVEN: f64 = 8.0;

/// So many edges at one vertex are not worth trying in pairs.
const HUB: u8 = 200;

/// An open hash table of indices.
struct Table {
    slots: Vec<u32>,
    shift: u32,
}

impl Table {
    fn new(count: usize) -> Self {
        let slots = (2 * count).next_power_of_two().max(64);
        Self { slots: vec![0; slots], shift: 64 - slots.trailing_zeros() }
    }

    /// The entry under these keys that `is_it` accepts. Without one, `new` is entered.
    #[inline]
    fn find_or_enter(&mut self, keys: [u64; 2], new: u32, is_it: impl Fn(u32) -> bool) -> Option<u32> {
        // Short numbers differ only in their high bits, so those are folded down before each product.
        let mix = |hash: u64, key: u64| (hash ^ key ^ (hash ^ key) >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut slot = (keys.into_iter().fold(0, mix) >> self.shift) as usize;
        while let Some(entry) = self.slots[slot].checked_sub(1) {
            if is_it(entry) {
                return Some(entry);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.slots[slot] = new + 1;
        None
    }
}

pub(super) struct Loader<'a> {
    figure: Figure<'a>,
    vertices: Table,
    /// How many edges end at each point, up to 255.
    degrees: Vec<u8>,
    boundary: u32,
    /// The number of the next piece in its boundary.
    piece: u32,
    contours: usize,
}

impl<'a> Loader<'a> {
    /// There is room for so many pieces and contours together; `None` if indices of 32 bits might not do for them.
    pub(super) fn new(count: usize) -> Option<Self> {
        (count < 1 << 27).then(|| Self {
            figure: Figure {
                points: Points::with_capacity(count),
                edges: Vec::with_capacity(count),
                bows: Vec::new(),
                passes: Vec::new(),
                bounds: Rect::ZERO,
                reach: 0.0,
                has_hub: false,
            },
            vertices: Table::new(count),
            degrees: Vec::with_capacity(count),
            boundary: 0,
            piece: 0,
            contours: 0,
        })
    }

    /// Adds the next boundary, and closes its contours. `None` if it does not start with a move, or is not finite.
    pub(super) fn add_path(&mut self, path: &BezPath) -> Option<()> {
        let (mut start, mut pen) = (NONE, NONE);
        for element in path.elements() {
            element.is_finite().then_some(())?;
            let mut bow = |controls: &[Point], end: Point| {
                let end = self.vertex(end, None);
                let inner = controls.iter().map(|control| self.control(*control, None));
                let controls: SmallVec<[u32; 4]> = std::iter::once(pen).chain(inner).chain([end]).collect();
                self.add_bow(&controls, None).map(|()| end)
            };
            pen = match *element {
                PathEl::MoveTo(to) => {
                    self.add_segment([pen, start]);
                    (start, self.contours) = (self.vertex(to, None), self.contours + 1);
                    start
                }
                _ if start == NONE => return None,
                PathEl::LineTo(to) => {
                    let end = self.vertex(to, None);
                    self.add_segment([pen, end]);
                    end
                }
                PathEl::QuadTo(control, to) => bow(&[control], to)?,
                PathEl::CurveTo(first, second, to) => bow(&[first, second], to)?,
                PathEl::ClosePath => {
                    self.add_segment([pen, start]);
                    start
                }
            };
        }
        self.add_segment([pen, start]);
        self.boundary += 1;
        Some(())
    }

    /// Adds the next boundary, whose contours are closed. `None` if
    /// a piece is of a degree above three or has very uneven weights.
    pub(super) fn add_pieces(&mut self, pieces: &'a [Piece]) -> Option<()> {
        let mut pen = NONE;
        for (index, piece) in pieces.iter().enumerate() {
            let (points, degree) = (&piece.points, piece.points.len() - 1);
            let mut enter = |k: usize| {
                let (nearest, origin) = given(points, k);
                if k == 0 || k == degree { self.vertex(nearest, origin) } else { self.control(nearest, origin) }
            };
            let start = if piece.joint == Joint::Start { enter(0) } else { pen };
            let controls: SmallVec<[u32; 4]> = std::iter::once(start).chain((1..=degree).map(enter)).collect();
            self.contours += usize::from(piece.joint == Joint::Start);
            (pen, self.piece) = (controls[degree], index as u32);
            match degree {
                0 | 1 => self.add_segment([start, pen]),
                2 | 3 => self.add_bow(&controls, Some(piece).filter(|piece| piece.weights.is_some()))?,
                _ => return None,
            }
        }
        self.boundary += 1;
        Some(())
    }

    #[inline]
    fn vertex(&mut self, nearest: Point, origin: Origin<'a>) -> u32 {
        // The sum gives zero one sign.
        let (nearest, points) = (Point::new(nearest.x + 0.0, nearest.y + 0.0), &self.figure.points);
        let keys = [nearest.x.to_bits(), nearest.y.to_bits()];
        let new = points.all().len() as u32;
        let known = self.vertices.find_or_enter(keys, new, |point| points.is_at(point, nearest, origin));
        known.unwrap_or_else(|| self.control(nearest, origin))
    }

    #[inline]
    fn control(&mut self, nearest: Point, origin: Origin<'a>) -> u32 {
        if self.degrees.len() % 4096 == 4095 {
            checkpoint();
        }
        self.degrees.push(0);
        self.figure.points.push(nearest, origin)
    }

    #[inline]
    fn add_segment(&mut self, ends: [u32; 2]) {
        if ends[0] != ends[1] {
            self.add_edge(ends, NONE);
        }
    }

    fn add_bow(&mut self, given: &[u32], rational: Option<&'a Piece>) -> Option<()> {
        let (degree, points) = (given.len() - 1, &self.figure.points);
        let repeats = [
            given[1..].iter().take_while(|control| points.are_equal(**control, given[0])).count(),
            given[..degree].iter().rev().take_while(|control| points.are_equal(**control, given[degree])).count(),
        ];
        if repeats[0] == degree {
            return Some(());
        }
        let is_exact = given.iter().all(|control| points.is_exact(*control));
        let mut bow = Bow { degree, controls: [NONE; 4], weights: [1.0; 4], rational, repeats, is_exact };
        bow.controls[..=degree].copy_from_slice(given);
        if let Some(weights) = rational.and_then(|piece| piece.weights.as_ref()) {
            for k in 1..=degree {
                let is_relative = weights[0].is_one();
                let weight = if is_relative {
                    Approx::from_rational(&weights[k])
                } else {
                    Approx::from_rational(&(&weights[k] / &weights[0]))
                };
                bow.weights[k] = Some(weight.value).filter(|weight| (1.0 / UNEVEN..=UNEVEN).contains(weight))?;
                bow.is_exact &= weight.error == 0.0;
            }
        }
        self.add_edge([given[0], given[degree]], self.figure.bows.len() as u32);
        self.figure.bows.push(bow);
        Some(())
    }

    #[inline]
    fn add_edge(&mut self, ends: [u32; 2], bow: u32) {
        for end in ends {
            self.degrees[end as usize] = self.degrees[end as usize].saturating_add(1);
        }
        let pass = Pass { boundary: self.boundary, turns: 1, next: NONE };
        self.figure.edges.push(Edge { ends, bow, piece: self.piece, pass });
    }

    /// `None` if the figure is too large or too small for the error bounds.
    pub(super) fn finish(self, formula: &Formula) -> Option<Figure<'a>> {
        let Self { mut figure, degrees, vertices, contours, .. } = self;
        drop(vertices);
        let first = Rect::from_origin_size(*figure.points.all().first()?, (0.0, 0.0));
        let bounds = figure.points.all().iter().copied().fold(first, widened);
        let largest = size((bounds.x0, bounds.y0).into()).max(size((bounds.x1, bounds.y1).into()));
        if !(1.0 / RANGE..RANGE).contains(&largest) {
            return None;
        }
        (figure.bounds, figure.reach) = (bounds, REACH * largest);
        drop_buried(&mut figure, formula, contours);
        figure.has_hub = degrees.iter().any(|degree| *degree >= HUB);
        merge_copies(&mut figure, &degrees, &formula.roles);
        Some(figure)
    }
}

fn given(polygon: &Polygon, index: usize) -> (Point, Origin<'_>) {
    let [x, y] = polygon.approx(index);
    (Point::new(x.value, y.value), (x.error != 0.0 || y.error != 0.0).then_some((polygon, index)))
}

/// Gives the pass of each edge to the first one that is the same, and drops the edges along which nothing changes.
fn merge_copies(figure: &mut Figure, degrees: &[u8], roles: &[Role]) {
    // Unless three edges meet at one of its ends, a copy is the other half of a contour of two pieces. Those are left
    // to be found as overlaps.
    let is_shared = |edge: &Edge| edge.ends.iter().any(|end| degrees[*end as usize] > 2);
    let count = figure.edges.iter().filter(|edge| is_shared(edge)).count();
    if count == 0 {
        return;
    }
    let mut known = Table::new(count);
    for edge in 0..figure.edges.len() as u32 {
        let Edge { ends: [from, to], pass, .. } = *figure.edge(edge);
        if !is_shared(figure.edge(edge)) {
            continue;
        }
        let middle = |bow: &Bow| figure.points[bow.controls[1]].midpoint(figure.points[bow.controls[bow.degree - 1]]);
        let shape = figure.bow(edge).map(middle).map_or(0, |at| (at.x + 0.0).to_bits() ^ (at.y + 0.0).to_bits() >> 7);
        let keys = [u64::from(from.min(to)) << 32 | u64::from(from.max(to)), shape];
        let Some(first) = known.find_or_enter(keys, edge, |other| is_copy(figure, other, edge)) else { continue };
        let turns = if runs_as(figure, first, edge, false) { 1 } else { -1 };
        figure.edges[edge as usize].pass.turns = 0;
        // Boundaries come in order, and the latest pass is kept next to the first.
        let head = &mut figure.edges[first as usize].pass;
        let (next, new) = (head.next, figure.passes.len() as u32);
        match figure.passes.get_mut(next as usize) {
            None if head.boundary == pass.boundary => head.turns += turns,
            Some(latest) if latest.boundary == pass.boundary => latest.turns += turns,
            _ => {
                head.next = new;
                figure.passes.push(Pass { turns, next, ..pass });
            }
        }
    }
    let matters = |pass: &Pass| match roles[pass.boundary as usize].rule {
        FillRule::EvenOdd => pass.turns % 2 != 0,
        FillRule::NonZero => pass.turns != 0,
    };
    let later = |pass: &&Pass| figure.passes.get(pass.next as usize);
    figure.edges.retain(|edge| matters(&edge.pass) || std::iter::successors(later(&&edge.pass), later).any(matters));
}

#[inline]
fn is_copy(figure: &Figure, a: u32, b: u32) -> bool {
    runs_as(figure, a, b, false) || runs_as(figure, a, b, true)
}

/// Whether two edges are the same curve by their control points and weights, with the second perhaps reversed.
#[inline]
fn runs_as(figure: &Figure, a: u32, b: u32, is_reversed: bool) -> bool {
    let [from, to] = figure.edge(b).ends;
    if figure.edge(a).ends != if is_reversed { [to, from] } else { [from, to] } {
        return false;
    }
    let (Some(own), Some(other)) = (figure.bow(a), figure.bow(b)) else {
        return figure.is_segment(a) && figure.is_segment(b);
    };
    let theirs = |k: usize| if is_reversed { other.degree - k } else { k };
    let is_same = |k: usize| figure.points.are_equal(own.controls[k], other.controls[theirs(k)]);
    own.degree == other.degree
        && (1..own.degree).all(is_same)
        && match [own, other].map(|bow| bow.rational.and_then(|piece| piece.weights.as_deref())) {
            // Multiplying weight k by c·rᵏ changes only the speed, and leaves these ratios.
            [Some(v), Some(w)] => (1..own.degree).all(|k| {
                &v[k - 1] * &v[k + 1] * w[theirs(k)].sqr() == &w[theirs(k - 1)] * &w[theirs(k + 1)] * v[k].sqr()
            }),
            [v, w] => v.is_none() && w.is_none(),
        }
}
