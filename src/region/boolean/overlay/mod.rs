//! Booleans of filled paths, on flat lists and in `f64` wherever that is proven to give the exact topology.
//!
//! | step | files |
//! |---|---|
//! | Equal ends become one vertex and equal pieces one edge. Buried contours are dropped. | `load`, `weights`, `table`, `copies`, `buried`, `raster` |
//! | Pairs of edges that may meet are listed. | `index`, `tree`, `partition` |
//! | Each pair is settled, or left in doubt. | `contacts`, `slopes`, `segments`, `bows`, `circles` |
//! | One contour that meets nothing is done. | `lone` |
//! | The edges that doubts tie together go to the general arrangement, one tangle at a time. | `tangles` |
//! | Points are ordered along edges, and edges around points. That may raise new doubts. | `cuts`, `sorter`, `graph`, `stars`, `heading` |
//! | Each side of each subedge is decided, from one probe for each connected part. | `flood`, `probe` |
//! | The border is followed, and rounded. | `border`, `walker`, `runs`, `contours`, `proof`, `output` |
//!
//! Every test in `f64` has the same margin, the *reach*, which is far above its error. So what passes all tests has the
//! same topology after rounding, too. Whatever is not suited to this method is declined with `None`, and is then
//! arranged whole.

mod border;
mod bows;
mod buried;
mod circles;
mod contacts;
mod contours;
mod copies;
mod cuts;
mod figure;
mod flood;
mod graph;
mod heading;
mod index;
mod load;
mod lone;
mod meetings;
mod output;
mod partition;
mod points;
mod probe;
mod proof;
mod raster;
mod runs;
mod segments;
mod slopes;
mod sorter;
mod span;
mod stars;
mod table;
mod tangles;
#[cfg(test)]
mod tests;
mod tree;
mod walker;
mod weights;

use std::borrow::Cow;

use border::Border;
use contours::Contours;
use cuts::Cuts;
use figure::Figure;
use flood::Chains;
use graph::Graph;
use index::Index;
use kurbo::BezPath;
use load::Loader;
use meetings::{Marked, Meetings, mark};
use tangles::Tangles;

use super::Operation;
use super::operands::Operands;
use super::tally::{Formula, Role};
use crate::control::shares::share_count;
use crate::control::{Phase, join, timed};
use crate::curve::{Kind, contours};
use crate::error::Result;
use crate::region::controls::{Controls, InlineBezier};
use crate::region::draft::Draft;
use crate::region::{FillRule, Source};

/// The boundaries of one operation, ready to be combined.
pub(super) struct Overlay<'a> {
    figure: Figure<'a>,
    formula: Cow<'a, Formula>,
}

impl<'a> Overlay<'a> {
    fn load(
        formula: Cow<'a, Formula>,
        count: usize,
        add: impl FnOnce(&mut Loader<'a>, &Formula) -> Option<()>,
    ) -> Option<Self> {
        let figure = timed(Phase::Trace, || {
            let mut loader = Loader::new(count)?;
            add(&mut loader, &formula)?;
            loader.finish(&formula)
        })?;
        Some(Self { figure, formula })
    }

    /// For operands that are bounded by paths alone.
    pub(super) fn of_operands(operands: &'a Operands) -> Option<Self> {
        let curves = || operands.conditions.iter().map(|condition| &condition.curve);
        curves().all(|curve| matches!(curve.kind, Kind::Path(_)) && curve.is_closed_path()).then_some(())?;
        let count = curves().map(|curve| curve.pieces().len() + contours(curve.pieces()).count()).sum();
        Self::load(Cow::Borrowed(&operands.formula), count, |loader, _| {
            curves().try_for_each(|curve| loader.add_pieces(curve.pieces()))
        })
    }

    /// For paths, each of which is one operand.
    pub(super) fn of_paths(operation: Operation, paths: &[&BezPath], rule: FillRule) -> Option<Self> {
        fn points(path: &BezPath) -> impl Iterator<Item = (f64, f64)> {
            path.elements().iter().filter_map(kurbo::PathEl::end_point).map(|point| (point.x, point.y))
        }
        let mut formula = Formula::new(operation, paths.len());
        formula.roles.extend((0..paths.len()).map(|gate| Role { rule, gate }));
        // The order of the operands is to leave no trace.
        let keys = |role: &Role| points(paths[role.gate]).map(|(x, y)| [x, y].map(rank));
        formula.roles.sort_by(|a, b| keys(a).cmp(keys(b)));
        let count = paths.iter().map(|path| path.elements().len()).sum();
        Self::load(Cow::Owned(formula), count, |loader, formula| {
            formula.roles.iter().try_for_each(|role| loader.add_path(paths[role.gate]))
        })
    }

    /// For what closed contours in `f64` wind around counter-clockwise. There are so many pieces and contours together.
    pub(super) fn of_contours(
        contours: impl Iterator<Item = impl Iterator<Item = impl Controls>>,
        count: usize,
    ) -> Option<Self> {
        let mut formula = Formula::new(Operation::Union, 1);
        formula.roles.push(Role { rule: FillRule::NonZero, gate: 0 });
        formula.least_winding = 0;
        Self::load(Cow::Owned(formula), count, |loader, _| loader.add_contours(contours))
    }

    /// The rounded pieces of the result. `source` names a piece of a boundary.
    pub(super) fn draft(&self, source: impl Fn(usize, usize) -> Source + Sync) -> Result<Option<Draft<InlineBezier>>> {
        let Some((found, chains)) = self.search() else { return Ok(None) };
        match lone::draft(&self.figure, &found, &self.formula, &source) {
            Some(draft) => Ok(Some(draft)),
            None => self.solve(found, &chains, |contours| contours.draft(source)),
        }
    }

    /// Gives the result to `read`.
    pub(super) fn read<T>(&self, read: impl FnOnce(&Contours) -> T) -> Result<Option<T>> {
        self.search().map_or(Ok(None), |(found, chains)| self.solve(found, &chains, read))
    }

    /// The chains are ordered meanwhile, since the index keeps one thread busy at first.
    fn search(&self) -> Option<((Index, Meetings), Chains)> {
        let figure = &self.figure;
        let (found, chains) =
            join(share_count(figure.edges.len()) > 1, || Index::search(figure), || flood::chains(figure));
        Some((found?, chains))
    }

    fn solve<T>(
        &self,
        (index, meetings): (Index, Meetings),
        chains: &Chains,
        read: impl FnOnce(&Contours) -> T,
    ) -> Result<Option<T>> {
        let (mut tangles, mut marks) = (Tangles::default(), Vec::new());
        let Some(graph) = link(&self.figure, &meetings, &mut tangles, &mut marks)? else { return Ok(None) };
        let Some(sides) = timed(Phase::Faces, || flood::sides(&graph, &index, chains, &self.formula)) else {
            return Ok(None);
        };
        drop(index);
        let border = timed(Phase::Faces, || Border::new(&graph, sides));
        Ok(Some(read(&Contours::new(&border, &meetings, &tangles, &marks)?)))
    }
}

/// An integer in the order of the numbers.
fn rank(number: f64) -> i64 {
    let bits = (number + 0.0).to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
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
