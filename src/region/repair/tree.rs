//! A k-d tree of points, whose shape does not depend on the order in which they are given.

use std::ops::Range;

use kurbo::{Point, Rect, Vec2};

use super::sketch::Sketch;
use crate::control::checkpoint;

/// A leaf has more points than this only if they are all at one position.
const LEAF: usize = 16;
/// A curved piece is halved at most so often to leave out the points in its hollow.
const HALVINGS: u32 = 12;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) position: Point,
    pub(super) id: usize,
}

#[derive(Default)]
pub(super) struct PointTree {
    /// Each is followed by all that are within it.
    cells: Vec<Cell>,
    entries: Vec<Entry>,
}

struct Cell {
    bounds: Rect,
    /// Empty unless it is a leaf.
    entries: Range<u32>,
    /// The first later cell that is not within it.
    next: usize,
}

impl PointTree {
    /// `settle` sees the leaves in order. It may change their entries' ids and order, and tells how many to keep.
    pub(super) fn new(mut entries: Vec<Entry>, mut settle: impl FnMut(&mut [Entry]) -> usize) -> Self {
        let mut cells = Vec::with_capacity(4 * entries.len() / LEAF);
        if !entries.is_empty() {
            add_cell(&mut cells, &mut entries, 0, &mut settle);
        }
        Self { cells, entries }
    }

    /// Adds the entries within `reach` of a piece, among others. Unless it is a line, some may come twice.
    pub(super) fn add_near(&self, sketch: &Sketch, reach: f64, found: &mut Vec<Entry>) {
        let halvings = if sketch.is_line() { 0 } else { HALVINGS };
        self.search(&Band::new(sketch, reach), 0..self.cells.len(), halvings, found);
    }

    fn search(
        &self,
        band: &Band,
        Range { start: mut place, end }: Range<usize>,
        halvings: u32,
        found: &mut Vec<Entry>,
    ) {
        while place < end {
            let Cell { bounds, entries, next } = &self.cells[place];
            if !band.meets(*bounds) {
                place = *next;
            } else if !entries.is_empty() {
                let entries = &self.entries[entries.start as usize..entries.end as usize];
                found.extend(entries.iter().filter(|entry| band.holds(entry.position)));
                place = *next;
            } else if halvings > 0 && band.is_thicker_than(*bounds) {
                for half in &band.sketch.halves() {
                    self.search(&Band::new(half, band.reach), place..*next, halvings - 1, found);
                }
                place = *next;
            } else {
                place += 1;
            }
        }
    }
}

/// Each cut halves the longer side of the box, so the range of `f64` bounds the depth.
fn add_cell(
    cells: &mut Vec<Cell>,
    entries: &mut [Entry],
    first: usize,
    settle: &mut impl FnMut(&mut [Entry]) -> usize,
) {
    // No coordinate is NaN, so these quicker comparisons will do.
    let (least, most) = (|a, b| if b < a { b } else { a }, |a, b| if b > a { b } else { a });
    let start = Rect::from_points(entries[0].position, entries[0].position);
    let bounds = entries.iter().fold(start, |all, &Entry { position: Point { x, y }, .. }| {
        Rect::new(least(all.x0, x), least(all.y0, y), most(all.x1, x), most(all.y1, y))
    });
    let place = cells.len();
    cells.push(Cell { bounds, entries: 0..0, next: place + 1 });
    if entries.len() <= LEAF || bounds == start {
        cells[place].entries = first as u32..(first + settle(entries)) as u32;
        return;
    } else if entries.len() > 4096 {
        checkpoint();
    }
    let middle = |low: f64, high: f64| low.midpoint(high).min(high.next_down());
    let (x, y) = (middle(bounds.x0, bounds.x1), middle(bounds.y0, bounds.y1));
    let count = match bounds.width() >= bounds.height() {
        true => partition(entries, |point| point.x <= x),
        false => partition(entries, |point| point.y <= y),
    };
    let (lower, upper) = entries.split_at_mut(count);
    add_cell(cells, lower, first, settle);
    add_cell(cells, upper, first + count, settle);
    cells[place].next = cells.len();
}

/// Moves those that pass a test to the front, without a branch, and counts them.
fn partition(entries: &mut [Entry], test: impl Fn(Point) -> bool) -> usize {
    let mut count = 0;
    for place in 0..entries.len() {
        let passes = test(entries[place].position);
        entries.swap(count, place);
        count += usize::from(passes);
    }
    count
}

/// The part of a box between two parallel lines, which holds all that is within reach of a piece.
struct Band<'a> {
    sketch: &'a Sketch,
    reach: f64,
    bounds: Rect,
    start: Point,
    /// A unit vector across the chord.
    normal: Vec2,
    /// How far the hull goes each way along that.
    heights: [f64; 2],
}

impl<'a> Band<'a> {
    fn new(sketch: &'a Sketch, reach: f64) -> Self {
        let mut hull = sketch.hull();
        let start = hull.next().unwrap_or_default();
        let across = (hull.clone().next_back().unwrap_or(start) - start).turn_90();
        let normal = Some(across / across.hypot2().sqrt()).filter(|unit| unit.is_finite()).unwrap_or_default();
        let (mut bounds, mut heights) = (Rect::from_points(start, start), [0.0f64; 2]);
        for point in hull {
            let height = (point - start).dot(normal);
            (bounds, heights) = (bounds.union_pt(point), [heights[0].min(height), heights[1].max(height)]);
        }
        Self { sketch, reach, bounds: bounds.inflate(reach, reach), start, normal, heights }
    }

    #[inline]
    fn meets(&self, area: Rect) -> bool {
        let Rect { x0, y0, x1, y1 } = self.bounds;
        // One branch is far cheaper than four that cannot be predicted.
        ((x0 <= area.x1) & (area.x0 <= x1) & (y0 <= area.y1) & (area.y0 <= y1)) && {
            let height = (area.center() - self.start).dot(self.normal);
            let slack = self.reach + (self.normal.x.abs() * area.width() + self.normal.y.abs() * area.height()) / 2.0;
            self.heights[0] - slack <= height && height <= self.heights[1] + slack
        }
    }

    #[inline]
    fn holds(&self, point: Point) -> bool {
        let (Rect { x0, y0, x1, y1 }, height) = (self.bounds, (point - self.start).dot(self.normal));
        let is_between = (self.heights[0] - self.reach <= height) & (height <= self.heights[1] + self.reach);
        is_between & (x0 <= point.x) & (point.x <= x1) & (y0 <= point.y) & (point.y <= y1)
    }

    #[inline]
    fn is_thicker_than(&self, area: Rect) -> bool {
        let thickness = self.heights[1] - self.heights[0];
        thickness > self.reach && thickness > area.width() && thickness > area.height()
    }
}
