//! A packed tree of the edges' boxes, eight to a node, which is built once and joined with itself.
//!
//! Edges that follow each other in the input are near each other, so runs of them make the leaves, with no sorting.

use std::ops::ControlFlow;

use kurbo::{Point, Rect};

use super::figure::Figure;
use crate::control::{checkpoint, join};
use crate::math::number::WHOLE;

const WIDTH: usize = 8;
/// Marks a child that is a node; any other is an edge.
const NODE: u32 = 1 << 31;
/// The number of steps of the grid across the figure.
const STEPS: f64 = (1u32 << 30) as f64;

/// A closed box on the grid, as the least x and y and the negatives of the greatest.
#[derive(Clone, Copy)]
struct Bounds([i32; 4]);

impl Bounds {
    const EMPTY: Self = Self([i32::MAX; 4]);

    #[inline]
    fn hull(self, other: Self) -> Self {
        let (Self([a, b, c, d]), Self([e, f, g, h])) = (self, other);
        Self([a.min(e), b.min(f), c.min(g), d.min(h)])
    }

    #[inline]
    fn middle(self, axis: usize) -> i32 {
        (self.0[axis] >> 1) - (self.0[axis + 2] >> 1)
    }

    fn area(self) -> f64 {
        f64::from(self.0[0] + self.0[2]) * f64::from(self.0[1] + self.0[3])
    }
}

/// An edge or a node, with its box.
#[derive(Clone, Copy)]
pub(super) struct Child {
    bounds: Bounds,
    index: u32,
}

/// The boxes lie side by side, so that one comparison of vectors tests them all.
struct Node {
    sides: [[i32; WIDTH]; 4],
    children: [u32; WIDTH],
    count: u32,
}

impl Node {
    #[inline]
    fn child(&self, place: usize) -> Child {
        let place = place % WIDTH;
        Child { bounds: Bounds(std::array::from_fn(|k| self.sides[k][place])), index: self.children[place] }
    }

    /// A bit for each child whose box meets this one.
    #[inline]
    fn meeting(&self, Bounds([left, bottom, right, top]): Bounds) -> u32 {
        let [lefts, bottoms, rights, tops] = &self.sides;
        let misses: [bool; WIDTH] = std::array::from_fn(|k| {
            (lefts[k] > -right) | (bottoms[k] > -top) | (rights[k] > -left) | (tops[k] > -bottom)
        });
        (0..WIDTH).fold(0, |bits, k| bits | u32::from(!misses[k]) << k)
    }
}

/// The places of the bits that are set.
#[inline]
fn places(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

pub(super) struct Tree {
    nodes: Vec<Node>,
    root: Child,
    origin: Point,
    scale: f64,
    /// More than the reach, in steps.
    margin: i32,
}

impl Tree {
    pub(super) fn new(figure: &Figure) -> Self {
        let (count, extent) = (figure.edges.len(), figure.bounds.size());
        let scale = STEPS / extent.max_side().max(4.0 * figure.reach);
        let mut tree = Self {
            nodes: Vec::with_capacity(count / 4 + 2),
            root: Child { bounds: Bounds::EMPTY, index: NODE },
            origin: figure.bounds.origin(),
            scale,
            margin: (figure.reach * scale) as i32 + 2,
        };
        // A run whose box is far above its share of the figure, as in a nest of squares, would meet too many others.
        let share = 16.0 * (extent.width * scale + 1.0) * (extent.height * scale + 1.0) / count as f64;
        let (mut leaves, mut first) = (Vec::with_capacity(count / 4 + 2), 0);
        for run in figure.edges.chunk_by(|a, b| a.ends[1] == b.ends[0]).flat_map(|chain| chain.chunks(WIDTH)) {
            let mut edges = [tree.root; WIDTH];
            let mut whole = Bounds::EMPTY;
            for (index, child) in (first..).zip(&mut edges[..run.len()]) {
                *child = Child { bounds: tree.around(figure.hull(index)), index };
                whole = whole.hull(child.bounds);
            }
            first += run.len() as u32;
            if run.len() > 1 && whole.area() <= share * run.len() as f64 {
                leaves.push(tree.add_node(&edges[..run.len()]));
            } else {
                leaves.extend(&edges[..run.len()]);
            }
        }
        tree.root = tree.pack(&mut leaves);
        tree
    }

    /// A box that holds everything within the reach of a box in the figure. The map to the grid is monotone.
    #[inline(always)]
    fn around(&self, Rect { x0, y0, x1, y1 }: Rect) -> Bounds {
        let step = |offset: f64| (offset * self.scale + WHOLE).to_bits() as i32 - self.margin;
        let Point { x, y } = self.origin;
        Bounds([step(x0 - x), step(y0 - y), step(x - x1), step(y - y1)])
    }

    #[inline]
    fn add_node(&mut self, children: &[Child]) -> Child {
        let mut node = Node { sides: [[i32::MAX; WIDTH]; 4], children: [0; WIDTH], count: children.len() as u32 };
        let mut bounds = Bounds::EMPTY;
        for (place, child) in children.iter().enumerate().take(WIDTH) {
            (0..4).for_each(|side| node.sides[side][place] = child.bounds.0[side]);
            (node.children[place], bounds) = (child.index, bounds.hull(child.bounds));
        }
        self.nodes.push(node);
        Child { bounds, index: NODE | (self.nodes.len() as u32 - 1) }
    }

    fn pack(&mut self, items: &mut [Child]) -> Child {
        if items.len() <= WIDTH {
            return self.add_node(items);
        }
        checkpoint();
        let group = WIDTH.pow((items.len() - 1).ilog(WIDTH));
        gather(items, group, &|item, axis| item.bounds.middle(axis).into());
        let (count, mut children) = (items.len().div_ceil(group), [self.root; WIDTH]);
        for (child, items) in children.iter_mut().zip(items.chunks_mut(group)) {
            *child = if let [only] = items { *only } else { self.pack(items) };
        }
        self.add_node(&children[..count])
    }

    #[inline]
    fn node(&self, child: Child) -> Option<&Node> {
        (child.index & NODE != 0).then(|| &self.nodes[(child.index & !NODE) as usize])
    }

    /// The join of the whole tree with itself, as one task.
    pub(super) fn whole(&self) -> [Child; 2] {
        [self.root; 2]
    }

    /// The whole join as pairs of children, at least so many if the tree is deep enough.
    pub(super) fn tasks(&self, count: usize) -> Vec<[Child; 2]> {
        let mut tasks = vec![self.whole()];
        while tasks.len() < count && tasks.iter().flatten().any(|child| self.node(*child).is_some()) {
            for task in std::mem::take(&mut tasks) {
                let _ = self.expand(task, |pair| {
                    tasks.push(pair);
                    ControlFlow::Continue(())
                });
            }
        }
        tasks
    }

    /// The pairs one level below a pair whose boxes meet; or the pair itself, if it is of edges.
    #[inline(always)]
    fn expand(&self, [a, b]: [Child; 2], mut visit: impl FnMut([Child; 2]) -> ControlFlow<()>) -> ControlFlow<()> {
        match (self.node(a), self.node(b)) {
            (Some(node), _) if a.index == b.index => {
                for place in 0..node.count as usize {
                    let child = node.child(place);
                    let first = place + usize::from(child.index & NODE == 0);
                    places(node.meeting(child.bounds) >> first << first)
                        .try_for_each(|k| visit([child, node.child(k)]))?;
                }
                ControlFlow::Continue(())
            }
            (Some(own), Some(other)) => places(own.meeting(b.bounds)).try_for_each(|place| {
                let child = own.child(place);
                places(other.meeting(child.bounds)).try_for_each(|k| visit([child, other.child(k)]))
            }),
            (Some(node), None) => places(node.meeting(b.bounds)).try_for_each(|k| visit([node.child(k), b])),
            (None, Some(node)) => places(node.meeting(a.bounds)).try_for_each(|k| visit([a, node.child(k)])),
            (None, None) => visit([a, b]),
        }
    }

    /// Visits once each pair of different edges under a task that may be within reach of each other.
    pub(super) fn join(
        &self,
        task: [Child; 2],
        visit: &mut impl FnMut([u32; 2]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.expand(task, |[a, b]| {
            if (a.index | b.index) & NODE == 0 { visit([a.index, b.index]) } else { self.join([a, b], visit) }
        })
    }

    /// Visits once each edge that may be within reach of the path through three points, of which each shares a
    /// coordinate with the next.
    pub(super) fn along(&self, path: [Point; 3], visit: &mut impl FnMut(u32) -> Option<()>) -> Option<()> {
        let [start, corner, end] = path.map(|Point { x, y }| self.around(Rect::new(x, y, x, y)));
        self.descend(self.root, &|node| node.meeting(start.hull(corner)) | node.meeting(corner.hull(end)), visit)
    }

    fn descend(
        &self,
        from: Child,
        choose: &impl Fn(&Node) -> u32,
        visit: &mut impl FnMut(u32) -> Option<()>,
    ) -> Option<()> {
        let node = self.node(from)?;
        places(choose(node)).map(|place| node.child(place)).try_for_each(|child| {
            if child.index & NODE == 0 { visit(child.index) } else { self.descend(child, choose, visit) }
        })
    }
}

/// Orders the items so that each `group` of them is close together, by halving along the longer side.
pub(super) fn gather<T: Send>(items: &mut [T], group: usize, place: &(impl Fn(&T, usize) -> i64 + Sync)) {
    if items.len() <= group {
        return;
    }
    // A sample tells the longer side well enough.
    let width = |axis: usize| {
        let places = items.iter().step_by(items.len() / 32 + 1).map(|item| place(item, axis));
        let (low, high) = places.fold((i64::MAX, i64::MIN), |(low, high), place| (low.min(place), high.max(place)));
        high - low
    };
    let (axis, half) = (usize::from(width(1) > width(0)), items.len().div_ceil(group) / 2 * group);
    items.select_nth_unstable_by_key(half, |item| place(item, axis));
    let (low, high) = items.split_at_mut(half);
    join(half > 2000, || gather(low, group, place), || gather(high, group, place));
}
