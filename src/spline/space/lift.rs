//! The exact topology of the curve, from its two shadows.
//!
//! In a slab each arc of a shadow is smooth, so just one real arc of the curve is above it. Solving the two surfaces in
//! one plane of the slab shows which arcs of the two shadows belong together.

use std::collections::HashMap;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::arc::height_over;
use super::shadow::{Shadow, Walls};
use super::surface::Surface;
use super::view::View;
use crate::control::par_map;
use crate::curve::rounded;
use crate::math::algebra::{Poly2, Y, without_common_factor};
use crate::math::number::{Ball, Enclosure, refine_until};
use crate::math::real::{Point, Real};
use crate::solve::{Equation, SignTest, System};

/// A point of a shadow on a wall.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spot {
    Event(usize),
    /// Strictly inside this arc.
    Arc(usize),
}

/// A point of the curve on a wall. Two are the same point just if they are equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) wall: usize,
    pub(super) spots: [Spot; 2],
}

/// The curve in one slab, above an arc of each shadow.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) arcs: [usize; 2],
    /// From left to right; `None` at infinity.
    pub(super) ends: [Option<Node>; 2],
    pub(super) is_inside: bool,
    /// One of its points, rounded.
    pub(super) sample: [f64; 3],
}

pub(super) struct Lift<'a> {
    pub(super) view: &'a View,
    pub(super) shadows: &'a [Shadow; 2],
    /// Linear forms that are positive inside the box.
    faces: Vec<[IBig; 4]>,
    /// The first shadows of the points where the curve meets the planes of the faces.
    exits: Vec<Point>,
    pub(super) walls: Walls,
    /// For each slab, by the arc of the first shadow.
    pub(super) links: Vec<HashMap<usize, Link>>,
    /// How many links end at each node.
    pub(super) degrees: HashMap<Node, usize>,
}

impl<'a> Lift<'a> {
    /// `None` if the view is too special.
    pub(super) fn new(view: &'a View, shadows: &'a [Shadow; 2], window: Option<&[[RBig; 3]; 2]>) -> Option<Self> {
        let sides = |[low, high]: &'_ [[RBig; 3]; 2]| {
            [0, 1, 2]
                .map(|axis| [view.rotation.above(axis, &low[axis]), view.rotation.above(axis, &high[axis]).map(|c| -c)])
        };
        let faces: Vec<[IBig; 4]> = window.into_iter().flat_map(sides).flatten().collect();
        let exits: Vec<Point> = par_map(&faces, 1, |face| exits(view, &shadows[0], face)).concat();
        // An exit at a crossing of the shadow would not say which branch it is on.
        let is_clear = |exit: &Point| {
            shadows[0].events[..shadows[0].singular].iter().all(|event| !event.equals(exit))
                || view.has_one_point_above(exit)
        };
        exits.iter().all(is_clear).then_some(())?;
        let walls = Walls::new([&shadows[0].events, &shadows[1].events, &exits]);
        let mut lift = Self { view, shadows, faces, exits, walls, links: Vec::new(), degrees: HashMap::new() };
        let slabs: Vec<usize> = (0..=lift.walls.values.len()).collect();
        lift.links = par_map(&slabs, 1, |slab| lift.links_in(*slab)).into_iter().collect::<Option<_>>()?;
        for node in lift.links.iter().flat_map(HashMap::values).flat_map(|link| link.ends).flatten() {
            *lift.degrees.entry(node).or_default() += 1;
        }
        Some(lift)
    }

    fn links_in(&self, slab: usize) -> Option<HashMap<usize, Link>> {
        let walls = [slab.wrapping_sub(1), slab];
        let [left, right] = walls.map(|wall| Vec::from_iter(self.walls.values.get(wall)));
        let x = Real::between(&left, &right).to_rational();
        let stacks = [0, 1].map(|k| {
            let arcs =
                self.shadows[k].arcs.iter().enumerate().filter(|(_, arc)| self.walls.slabs(k, arc.1).contains(&slab));
            let mut stack: Vec<(usize, Real)> = arcs.map(|(index, arc)| (index, arc.0.height(&x))).collect();
            stack.sort_by(|a, b| a.1.compare(&b.1));
            stack
        });
        if stacks.iter().all(Vec::is_empty) {
            return Some(HashMap::new());
        }
        let slices = self.view.surfaces.each_ref().map(|surface| Equation::new(surface.slice(&x).square_free()));
        let points = System::new(slices.clone()).solve(&Default::default());
        stacks.iter().all(|stack| stack.len() == points.len()).then_some(())?;
        let side = |[a, b, c, d]: &[IBig; 4]| {
            let (p, q) = (x.numerator(), x.denominator().as_ibig());
            SignTest::new(
                Equation::new(Poly2::from_terms([([1, 0], b * q), ([0, 1], c * q), ([0, 0], a * p + d * q)])),
                slices[0].clone(),
            )
        };
        let sides: Vec<SignTest> = self.faces.iter().map(side).collect();
        let link = |point: &Point| {
            let rank = |k: usize| points.iter().filter(|other| other.compare(point, k).is_lt()).count();
            let arcs = [0, 1].map(|k| stacks[k][rank(k)].0);
            let node = |end: usize| {
                let spot = |k: usize| {
                    let event =
                        self.shadows[k].arcs[arcs[k]].1[end].filter(|event| self.walls.of[k][*event] == walls[end]);
                    event.map_or(Spot::Arc(arcs[k]), Spot::Event)
                };
                (walls[end] < self.walls.values.len()).then(|| Node { wall: walls[end], spots: [spot(0), spot(1)] })
            };
            let sample = [rounded(&x), point.position().x, point.position().y];
            let is_inside = sides.iter().all(|side| side.sign(point).is_gt());
            (arcs[0], Link { arcs, ends: [node(0), node(1)], is_inside, sample })
        };
        Some(points.iter().map(link).collect())
    }

    /// Whether the node is in the plane of a face.
    pub(super) fn is_exit(&self, node: Node) -> bool {
        let mut exits = self.exits.iter().zip(&self.walls.of[2]).filter(|(_, wall)| **wall == node.wall);
        exits.any(|(exit, _)| match node.spots[0] {
            Spot::Event(event) => self.shadows[0].events[event].equals(exit),
            Spot::Arc(arc) => self.shadows[0].arcs[arc].0.holds(exit, Some(&self.view.shadows[0])),
        })
    }

    pub(super) fn enclose(&self, node: Node, bits: isize) -> [Ball; 3] {
        let x = &self.walls.values[node.wall];
        let [y, z] = [0, 1].map(|k| match node.spots[k] {
            Spot::Event(event) => self.shadows[k].events[event].coordinate(Y).enclose(bits),
            Spot::Arc(arc) => height_over(&self.shadows[k].arcs[arc].0, x, bits),
        });
        [x.enclose(bits), y, z]
    }

    /// The points of the curve inside the box that no link reaches; `None` if the view is too special.
    ///
    /// Such a point is singular in both shadows. A pair of those is ruled out by a value that is not zero, and ruled in
    /// as the only one left where the curve is proven to have a single point above the first.
    pub(super) fn isolated(&self) -> Option<Vec<Node>> {
        let mut found = Vec::new();
        for first in 0..self.shadows[0].singular {
            let wall = self.walls.of[0][first];
            let partners = (0..self.shadows[1].singular).filter(|second| self.walls.of[1][*second] == wall);
            let may_be_on_curve = |node: &Node| {
                let is_near =
                    |bits| self.view.evaluators.iter().all(|f| f.jet(&self.enclose(*node, bits)).0.sign().is_none());
                !self.degrees.contains_key(node) && [64, 256, 1024].into_iter().all(is_near)
            };
            let nodes = partners.map(|second| Node { wall, spots: [Spot::Event(first), Spot::Event(second)] });
            let candidates: Vec<Node> = nodes.filter(may_be_on_curve).collect();
            if candidates.is_empty() {
                continue;
            }
            let is_reached = self.degrees.keys().any(|node| node.spots[0] == Spot::Event(first));
            (candidates.len() == 1 && self.view.has_one_point_above(&self.shadows[0].events[first])).then_some(())?;
            found.extend(candidates.into_iter().filter(|node| !is_reached && self.is_inside(*node)));
        }
        Some(found)
    }

    fn is_inside(&self, node: Node) -> bool {
        let is_within = |face: &[IBig; 4]| {
            refine_until(64, |bits| {
                let terms = self
                    .enclose(node, bits)
                    .into_iter()
                    .zip(face)
                    .map(|(c, factor)| c.times(&Ball::from_integer(factor)));
                terms.fold(Ball::from_integer(&face[3]), |sum, term| sum.plus(&term)).sign()
            })
            .is_gt()
        };
        !self.is_exit(node) && self.faces.iter().all(is_within)
    }
}

/// The first shadows of the points where the curve meets a plane. Of a part that lies in the plane, only the singular
/// points count, since that is where other parts can reach it.
fn exits(view: &View, shadow: &Shadow, face: &[IBig; 4]) -> Vec<Point> {
    let plane = Surface::plane(face.clone());
    let sections = view.surfaces.each_ref().map(|surface| {
        let first = surface.subresultants(&plane).swap_remove(0);
        if first.degree() == 0 { first.leading().square_free() } else { Poly2::default() }
    });
    let (common, rests) = without_common_factor(sections.each_ref());
    let is_finite = rests.iter().all(|rest| rest.degree() > 0);
    let mut points =
        if is_finite { System::new(rests.map(Equation::new)).solve(&Default::default()) } else { Vec::new() };
    let singular = shadow.events[..shadow.singular].iter();
    points.extend(singular.filter(|point| common.degree() > 0 && view.vanishes(common.clone(), point)).cloned());
    points
}
