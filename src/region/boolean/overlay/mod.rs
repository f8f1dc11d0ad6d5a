//! Booleans of filled paths, on flat lists and in `f64` wherever that is proven to give the exact topology.
//!
//! | step | files |
//! |---|---|
//! | Equal ends become one vertex and equal pieces one edge. Buried contours are dropped. | `load`, `buried`, `raster` |
//! | Pairs of edges that may meet are listed. | `index`, `tree`, `partition` |
//! | Each pair is settled, or left in doubt. | `contacts`, `segments`, `bows`, `circles` |
//! | The edges that doubts tie together go to the general arrangement, one tangle at a time. | `tangles` |
//! | Points are ordered along edges, and edges around points. That may raise new doubts. | `cuts`, `graph`, `stars` |
//! | Each side of each subedge is decided, from one probe for each connected part. | `flood`, `probe` |
//! | The border is followed, and rounded. | `border`, `runs`, `contours`, `proof`, `output` |
//!
//! Every test in `f64` has the same margin, the *reach*, which is far above its error. So what passes all tests has the
//! same topology after rounding, too. Whatever is not suited to this method is declined with `None`, and is then
//! arranged whole.

mod border;
mod bows;
mod buckets;
mod buried;
mod circles;
mod contacts;
mod contours;
mod cuts;
mod figure;
mod flood;
mod graph;
mod index;
mod load;
mod meetings;
mod output;
mod partition;
mod points;
mod probe;
mod proof;
mod raster;
mod runs;
mod segments;
mod shares;
mod span;
mod stars;
mod tangles;
#[cfg(test)]
mod tests;
mod tree;

use border::Border;
pub(super) use contours::Contours;
use cuts::Cuts;
use figure::Figure;
use graph::Graph;
use index::Index;
use kurbo::BezPath;
use load::Loader;
use meetings::{Marked, Meetings, mark};
use tangles::Tangles;

use super::Operation;
use super::operands::Operands;
use super::tally::{Formula, Role};
use crate::control::{Phase, timed};
use crate::curve::{Kind, contours};
use crate::error::Result;
use crate::region::FillRule;

/// Combines operands that are bounded by paths alone, and gives the result to `read`.
pub(super) fn of_operands<T>(operands: &Operands, read: impl FnOnce(&Contours) -> T) -> Result<Option<T>> {
    let load = || {
        let curves = || operands.conditions.iter().map(|condition| &condition.curve);
        curves().all(|curve| matches!(curve.kind, Kind::Path(_)) && curve.is_closed_path()).then_some(())?;
        let mut loader =
            Loader::new(curves().map(|curve| curve.pieces().len() + contours(curve.pieces()).count()).sum())?;
        curves().try_for_each(|curve| loader.add_pieces(curve.pieces()))?;
        loader.finish(&operands.formula)
    };
    let Some(figure) = timed(Phase::Trace, load) else { return Ok(None) };
    solve(&figure, &operands.formula, read)
}

/// Combines paths, each of which is one operand, and gives the result to `read`.
pub(super) fn of_paths<T>(
    operation: Operation,
    paths: &[&BezPath],
    rule: FillRule,
    read: impl FnOnce(&Contours) -> T,
) -> Result<Option<T>> {
    fn points(path: &BezPath) -> impl Iterator<Item = (f64, f64)> {
        path.elements().iter().filter_map(kurbo::PathEl::end_point).map(|point| (point.x, point.y))
    }
    let mut formula = Formula::new(operation, paths.len());
    formula.roles.extend((0..paths.len()).map(|gate| Role { rule, gate }));
    // The order of the operands is to leave no trace.
    let keys = |role: &Role| points(paths[role.gate]).map(|(x, y)| [x, y].map(rank));
    formula.roles.sort_by(|a, b| keys(a).cmp(keys(b)));
    let load = || {
        let mut loader = Loader::new(paths.iter().map(|path| path.elements().len()).sum())?;
        formula.roles.iter().try_for_each(|role| loader.add_path(paths[role.gate]))?;
        loader.finish(&formula)
    };
    let Some(figure) = timed(Phase::Trace, load) else { return Ok(None) };
    solve(&figure, &formula, read)
}

/// An integer in the order of the numbers.
fn rank(number: f64) -> i64 {
    let bits = (number + 0.0).to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

fn solve<T>(figure: &Figure, formula: &Formula, read: impl FnOnce(&Contours) -> T) -> Result<Option<T>> {
    let Some((index, meetings)) = Index::search(figure) else { return Ok(None) };
    let (mut tangles, mut marks) = (Tangles::default(), Vec::new());
    let Some(graph) = link(figure, &meetings, &mut tangles, &mut marks)? else { return Ok(None) };
    let Some(sides) = timed(Phase::Faces, || flood::sides(&graph, &index, formula)) else { return Ok(None) };
    drop(index);
    let border = timed(Phase::Faces, || Border::new(&graph, sides));
    Ok(Some(read(&Contours::new(&border, &meetings, &tangles, &marks)?)))
}

/// Builds the graph, with tangles that grow until nothing is in doubt.
fn link<'a>(
    figure: &'a Figure<'a>,
    meetings: &Meetings,
    tangles: &mut Tangles,
    marks: &mut Vec<Marked>,
) -> Result<Option<Graph<'a>>> {
    let (mut doubts, mut settled) = (meetings.doubts.clone(), 0);
    for _ in 0..ROUNDS {
        if doubts.len() > settled {
            if doubts[settled..].iter().all(|pair| tangles.ties(*pair)) || !tangles.settle(figure, &doubts)? {
                break;
            }
            marks.extend(doubts[settled..].iter().map(|pair| (*pair, mark::NEAR)));
            settled = doubts.len();
        }
        let graph = timed(Phase::Link, || {
            let cuts = Cuts::new(figure, meetings, tangles, marks, &mut doubts);
            Graph::new(figure, meetings, tangles, cuts, marks, &mut doubts)
        });
        if doubts.len() == settled {
            return Ok(Some(graph));
        }
    }
    Ok(None)
}

/// A round costs a small share of the general arrangement, and more than three are rare.
const ROUNDS: usize = 12;
