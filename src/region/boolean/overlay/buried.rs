//! Drops the contours that are buried in a union, before their crossings are computed.
//!
//! The shapes of a union are taken in random order, and each marks the cells of a grid that it is proven to cover. One
//! that reaches no other cell changes nothing, and is dropped. While those that stay lie deep, that is repeated on a
//! finer grid.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;

use kurbo::{Rect, Vec2};

use super::figure::Figure;
use super::points::{length, widened};
use super::raster::{Covered, Grid};
use crate::control::checkpoint;
use crate::region::FillRule;
use crate::region::boolean::tally::Formula;

/// Fewer shapes are not worth a grid.
const MANY: usize = 48;
/// Nor are shapes that lie less deep than this.
const DEEP: f64 = 5.0;
/// The cells across a shape of the median size, pass by pass. Each costs a shape about as much as crossing as many
/// others as the one before has cells.
const CELLS: [f64; 4] = [24.0, 80.0, 300.0, 1200.0];
/// A shape whose box has more cells than this is kept, and covers nothing.
const MOST_CELLS: f64 = 1e7;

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
    if depth(&contours, size) < DEEP {
        return;
    }
    let mut shapes = shapes(figure, formula, &contours);
    if shapes.len() < MANY {
        return;
    }
    let mut least_depth = 0.0;
    shapes.sort_by_key(|shape| scrambled(shape.edges.start));
    for cells in CELLS {
        let Some(grid) = Grid::new(figure, size / cells).filter(|_| depth(&shapes, size) >= least_depth) else { break };
        // Large shapes cover most, so they come first, by the exponent of their size.
        shapes.sort_by_key(|shape| Reverse(shape.bounds.size().max_side().to_bits() >> 52));
        let mut unions = HashMap::<usize, Covered>::new();
        shapes.retain(|shape| {
            checkpoint();
            let role = formula.roles[shape.boundary];
            let Some(union) = formula.union_of(role).filter(|_| grid.cell_count(shape.bounds) <= MOST_CELLS) else {
                return true;
            };
            let covered = unions.entry(union).or_default();
            if !covered.holds(&grid.of_box(shape.bounds)) {
                let [inside, reached] =
                    grid.of_contours(figure, shape.edges.clone(), shape.bounds, |winding| formula.fills(role, winding));
                if !covered.holds(&reached) {
                    covered.add(&inside);
                    return true;
                }
            }
            figure.edges[shape.edges.clone()].iter_mut().for_each(|edge| edge.pass.turns = 0);
            false
        });
        // Those that stayed although they came late are the most needed.
        shapes.reverse();
        least_depth = cells / 2.0;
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
            let Rect { x0, y0, x1, y1 } = figure.hull(end as u32);
            bounds = widened(widened(bounds, (x0, y0).into()), (x1, y1).into());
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
