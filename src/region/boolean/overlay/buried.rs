//! Drops the contours that are buried in a union, before their crossings are computed.
//!
//! The shapes of a union are taken in random order, and each marks the cells of a grid that it is proven to cover. One
//! whose box is covered already changes nothing, and is dropped. Those that stay lie only some ten deep.

use std::collections::HashMap;
use std::ops::Range;

use kurbo::{Point, Rect, Vec2};

use super::figure::Figure;
use super::points::{length, widened};
use super::span::{DEPTH, Span};
use crate::control::checkpoint;
use crate::region::FillRule;
use crate::region::boolean::tally::Formula;

/// Fewer shapes are not worth a grid.
const MANY: usize = 48;
/// Nor are shapes that lie less deep than this.
const DEEP: f64 = 5.0;
/// The least number of cells across a shape of the median size.
const CELLS: f64 = 16.0;
/// A shape whose box has more cells than this is kept, and covers nothing.
const MOST_CELLS: f64 = 1e6;

/// Closed contours that follow each other in one boundary.
#[derive(Clone)]
struct Shape {
    edges: Range<usize>,
    bounds: Rect,
    /// That of the polygon of its vertices. It only chooses a method.
    area: f64,
    boundary: usize,
}

/// The edges are as they were loaded, contour by contour.
pub(super) fn drop_buried(figure: &mut Figure, formula: &Formula, contours: usize) {
    if contours < MANY {
        return;
    }
    let contours = self::contours(figure);
    let mut sizes: Vec<f64> = contours.iter().map(|contour| contour.bounds.size().max_side()).collect();
    if sizes.is_empty() {
        return;
    }
    let size = *sizes.select_nth_unstable_by(contours.len() / 2, f64::total_cmp).1;
    if size < 1e5 * figure.reach || depth(&contours, size) < DEEP {
        return;
    }
    let mut shapes = shapes(figure, formula, &contours);
    if shapes.len() < MANY {
        return;
    }
    // Large shapes come first, as they cover most.
    let class = |size: f64| (size.to_bits() >> 52) as i32;
    shapes.sort_by_key(|shape| (-class(shape.bounds.size().max_side()), scrambled(shape.edges.start)));
    let mut grid = Grid { scale: 2f64.powi(1023 - class(size / CELLS)), reach: figure.reach, covered: HashMap::new() };
    for shape in &shapes {
        checkpoint();
        let role = formula.roles[shape.boundary];
        let Some(union) = formula.union_of(role).filter(|_| grid.cell_count(shape.bounds) <= MOST_CELLS) else {
            continue;
        };
        if grid.covers(union, shape.bounds) {
            figure.edges[shape.edges.clone()].iter_mut().for_each(|edge| edge.pass.turns = 0);
        } else {
            grid.add(union, figure, shape, |winding| formula.fills(role, winding));
        }
    }
    figure.edges.retain(|edge| edge.pass.turns != 0);
}

/// A fixed order with no pattern that a drawing would have.
pub(super) fn scrambled(index: usize) -> u32 {
    let mix = |bits: u64| (bits ^ bits >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mix(mix(index as u64 + 1)) >> 32) as u32
}

fn contours(figure: &Figure) -> Vec<Shape> {
    let (mut contours, mut start) = (Vec::new(), 0);
    while let Some(first) = figure.edges.get(start) {
        let origin = figure.points[first.ends[0]];
        let (mut end, mut bounds, mut area) = (start, Rect::from_points(origin, origin), 0.0);
        for edge in &figure.edges[start..] {
            bounds =
                figure.controls(end as u32)[1..].iter().fold(bounds, |all, point| widened(all, figure.points[*point]));
            area += (figure.points[edge.ends[0]] - origin).cross(figure.points[edge.ends[1]] - origin) / 2.0;
            end += 1;
            if edge.ends[1] == first.ends[0] {
                break;
            }
        }
        contours.push(Shape { edges: start..end, bounds, area, boundary: first.pass.boundary as usize });
        start = end;
    }
    contours
}

/// About how many contours lie over a typical one.
fn depth(contours: &[Shape], size: f64) -> f64 {
    let mut loads = vec![(0.0, 0.0); 2 * contours.len()];
    for contour in contours {
        let (middle, slots) = (contour.bounds.center().to_vec2() / size, loads.len());
        let (count, load) =
            &mut loads[scrambled((middle.x as i64 * 40_503 + middle.y as i64) as u32 as usize) as usize % slots];
        (*count, *load) = (*count + 1.0, *load + (contour.area.abs() / (size * size)).min(1.0));
    }
    loads.iter().map(|(count, load)| count * load).sum::<f64>() / contours.len() as f64
}

/// Each boundary as one shape, or as its contours where it is proven to be their union.
fn shapes(figure: &Figure, formula: &Formula, contours: &[Shape]) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for all in contours.chunk_by(|a, b| a.boundary == b.boundary) {
        let (first, last) = (&all[0], &all[all.len() - 1]);
        let agrees = |contour| winds_one_way(figure, contour, first.area.signum());
        if all.len() == 1 || formula.roles[first.boundary].rule == FillRule::NonZero && all.iter().all(agrees) {
            shapes.extend_from_slice(all);
        } else {
            let bounds = all.iter().fold(first.bounds, |bounds, contour| bounds.union(contour.bounds));
            shapes.push(Shape { edges: first.edges.start..last.edges.end, bounds, ..*first });
        }
    }
    shapes
}

/// Proves that no winding number of a contour has the other sign.
///
/// They are the sums of those of the sectors from any apex to its edges. If all the control points of an edge go one way
/// around the apex, within half a turn, so does the edge, since it meets no ray more often than its polygon does.
fn winds_one_way(figure: &Figure, contour: &Shape, sign: f64) -> bool {
    let (points, edges) = (&figure.points, contour.edges.start as u32..contour.edges.end as u32);
    let corners = || edges.clone().map(|edge| figure.edge(edge).ends[0]);
    let mean = corners().fold(Vec2::ZERO, |sum, corner| sum + points[corner].to_vec2()) / edges.len() as f64;
    let mut apexes =
        std::iter::once((mean.to_point(), None)).chain(corners().take(16).map(|corner| (points[corner], Some(corner))));
    apexes.any(|(apex, corner)| {
        let is_forward = |a: u32, b: u32| {
            let (u, v) = (points[a] - apex, points[b] - apex);
            sign * u.cross(v) > figure.reach * (length(u) + length(v) + figure.reach) || points.are_equal(a, b)
        };
        edges.clone().all(|edge| match figure.controls(edge) {
            [a, b] if corner == Some(*a) || corner == Some(*b) => true,
            controls => {
                (1..controls.len()).all(|k| controls[..k].iter().all(|earlier| is_forward(*earlier, controls[k])))
            }
        })
    })
}

struct Grid {
    /// Cells to a unit of length: a power of two.
    scale: f64,
    reach: f64,
    /// For a union, a row and 64 columns, a bit for each cell that is covered.
    covered: HashMap<(usize, i32, i32), u64>,
}

impl Grid {
    fn cell_count(&self, bounds: Rect) -> f64 {
        (bounds.width() * self.scale + 2.0) * (bounds.height() * self.scale + 2.0)
    }

    fn line(&self, coordinate: f64) -> i32 {
        (coordinate * self.scale).floor() as i32
    }

    /// The columns and the rows of the cells that are within reach of a box.
    fn cells(&self, bounds: Rect) -> [Range<i32>; 2] {
        [[bounds.x0, bounds.x1], [bounds.y0, bounds.y1]]
            .map(|[low, high]| self.line(low - self.reach)..self.line(high + self.reach) + 1)
    }

    fn covers(&self, union: usize, bounds: Rect) -> bool {
        let [columns, mut rows] = self.cells(bounds);
        rows.all(|row| {
            (columns.start >> 6..=(columns.end - 1) >> 6).all(|word| {
                let (first, last) = ((columns.start - 64 * word).max(0), (columns.end - 1 - 64 * word).min(63));
                let wanted = u64::MAX << first & u64::MAX >> (63 - last);
                self.covered.get(&(union, row, word)).is_some_and(|bits| bits & wanted == wanted)
            })
        })
    }

    /// Marks the cells that are inside a shape.
    ///
    /// Its edges are cut into spans of about a cell. A cell that is out of reach of their boxes has the same winding
    /// number for them as for their chords, which is counted along the bottom of its row.
    fn add(&mut self, union: usize, figure: &Figure, shape: &Shape, fills: impl Fn(i32) -> bool) {
        let [columns, rows] = self.cells(shape.bounds.inflate(self.reach, self.reach));
        let place =
            |column: i32, row: i32| (row - rows.start) as usize * columns.len() + (column - columns.start) as usize;
        let mut cells = vec![(false, 0); rows.len() * columns.len()];
        let mut spans = Vec::new();
        for edge in shape.edges.clone() {
            spans.push(Span::new(figure, edge as u32, Point::ZERO));
            while let Some(span) = spans.pop() {
                let bounds = span.bounds();
                if bounds.size().min_side() * self.scale > 1.0 && span.depth < DEPTH {
                    spans.extend(span.halves());
                    continue;
                }
                let [across, up] = self.cells(bounds);
                up.for_each(|row| across.clone().for_each(|column| cells[place(column, row)].0 = true));
                let [from, to] = [0, 1].map(|end| self.line(span.end(end).y));
                (from.min(to) + 1..=from.max(to))
                    .for_each(|row| cells[place(across.start, row)].1 += (from - to).signum());
            }
        }
        for (row, cells) in rows.clone().zip(cells.chunks(columns.len())) {
            let (mut winding, mut word) = (0, 0);
            for (column, (is_touched, change)) in columns.clone().zip(cells) {
                winding += change;
                word |= u64::from(!is_touched && fills(winding)) << (column & 63);
                if word != 0 && (column & 63 == 63 || column + 1 == columns.end) {
                    *self.covered.entry((union, row, column >> 6)).or_default() |= std::mem::take(&mut word);
                }
            }
        }
    }
}
