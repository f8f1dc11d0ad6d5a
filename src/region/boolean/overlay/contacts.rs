//! Where edges meet other than at a shared end, and where they come close.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::figure::Figure;
use super::meetings::{Crossing, Meetings};
use super::partition::Partition;
use super::points::length;
use super::slopes::Slopes;
use super::tree::Tree;
use super::{bows, segments};
use crate::control::shares::gathered;
use crate::control::{Event, checkpoint, count, par_map, par_sort_by_key};

/// A partition takes about as long for an edge as this many pairs do, and the general arrangement, which sweeps, as long
/// as the second number.
const PAIRS_AN_EDGE: [usize; 2] = [150, 1500];
/// The pairs that one crossing makes worth testing.
const PAIRS_A_CROSSING: usize = 50;
/// Likewise the pairs of spans of curves, and how many pairs of segments take as long as one of those.
const STEPS_A_CROSSING: usize = 200;
const PAIRS_A_STEP: usize = 4;
/// The pairs between two looks at the budget.
const BATCH: usize = 1024;
/// The edges that make a task worth its cost.
const TASK: usize = 200;

/// `None` if far more pairs have to be tried than cross, or very many edges cross in one point.
pub(super) fn by_boxes(figure: &Figure, tree: &Tree) -> Option<Meetings> {
    let (budget, slopes) = (Budget::new(figure, PAIRS_AN_EDGE[0]), Slopes::new(figure));
    let run = |task| {
        let mut search = Search::new(figure, &slopes, &budget);
        let flow = tree.join(task, &mut |pair| search.visit(pair));
        search.finish(flow)
    };
    if figure.edges.len() < 2 * TASK {
        return completed(figure, &slopes, run(tree.whole())?);
    }
    let tasks = tree.tasks((figure.edges.len() / TASK).min(400));
    completed(figure, &slopes, gathered(tasks.len(), |task| run(tasks[task]), Meetings::default(), Meetings::append)?)
}

/// As [`by_boxes`], with more patience.
pub(super) fn by_cells(figure: &Figure, partition: &Partition) -> Option<Meetings> {
    let (budget, slopes, cells) = (Budget::new(figure, PAIRS_AN_EDGE[1]), Slopes::new(figure), partition.cells());
    let run = |task: usize| {
        let mut search = Search::new(figure, &slopes, &budget);
        let flow =
            cells[task * TASK..].iter().take(TASK).try_for_each(|cell| cell.pairs(&mut |pair| search.visit(pair)));
        search.finish(flow)
    };
    let mut found = gathered(cells.len().div_ceil(TASK), run, Meetings::default(), Meetings::append)?;
    // A pair that comes again gives the very same crossings.
    let key = |crossing: &Crossing| (crossing.edges, crossing.at.map(f64::to_bits));
    par_sort_by_key(&mut found.crossings, key);
    found.crossings.dedup_by_key(|crossing| key(crossing));
    completed(figure, &slopes, found)
}

/// Adds the edges that may meet themselves. `None` if indices of 32 bits might not do for the graph.
fn completed(figure: &Figure, slopes: &Slopes, mut found: Meetings) -> Option<Meetings> {
    let bows: Vec<u32> = slopes.winding_edges().filter(|edge| !figure.is_segment(*edge)).collect();
    found.doubts.extend(
        par_map(&bows, 1024, |edge| (!bows::is_simple(figure, *edge)).then_some([*edge; 2])).into_iter().flatten(),
    );
    (found.crossings.len() + found.touches.len() < 1 << 29).then_some(found)
}

/// The pairs that may be tried in vain. What each task wastes only grows, so whether the sum passes the limit does not
/// depend on the threads.
struct Budget {
    wasted: AtomicUsize,
    limit: usize,
}

impl Budget {
    fn new(figure: &Figure, pairs_an_edge: usize) -> Self {
        Self { wasted: AtomicUsize::new(0), limit: pairs_an_edge * figure.edges.len() + 16 * BATCH }
    }
}

struct Search<'a> {
    figure: &'a Figure<'a>,
    slopes: &'a Slopes,
    budget: &'a Budget,
    found: Meetings,
    pairs: usize,
    /// The crossings at the last look at the budget.
    counted: usize,
}

impl<'a> Search<'a> {
    fn new(figure: &'a Figure<'a>, slopes: &'a Slopes, budget: &'a Budget) -> Self {
        Self { figure, slopes, budget, found: Meetings::default(), pairs: 0, counted: 0 }
    }

    #[inline(always)]
    fn visit(&mut self, [a, b]: [u32; 2]) -> ControlFlow<()> {
        if self.figure.is_segment(a) && self.figure.is_segment(b) {
            segments::meet(self.figure, [a, b], &mut self.found);
        } else if !self.slopes.part([a, b]) {
            bows::meet(self.figure, [a, b], &mut self.found);
        }
        self.pairs += 1;
        if self.pairs.is_multiple_of(BATCH) { self.account() } else { ControlFlow::Continue(()) }
    }

    #[cold]
    fn account(&mut self) -> ControlFlow<()> {
        checkpoint();
        let new = self.found.crossings.len() - std::mem::replace(&mut self.counted, self.found.crossings.len());
        let steps = std::mem::take(&mut self.found.steps).saturating_sub(STEPS_A_CROSSING * new);
        let work = BATCH + PAIRS_A_STEP * steps;
        let is_pencil = new > 8 && is_pencil(self.figure, &self.found);
        let wasted = if is_pencil { 50 * BATCH } else { work.saturating_sub(PAIRS_A_CROSSING * new) };
        let is_spent = self.budget.wasted.fetch_add(wasted, Relaxed) + wasted > self.budget.limit;
        if is_spent { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn finish(self, flow: ControlFlow<()>) -> Option<Meetings> {
        count(Event::Filtered, self.pairs);
        flow.is_continue().then_some(self.found)
    }
}

/// Whether the last few crossings seem to be one point. It only chooses a method.
fn is_pencil(figure: &Figure, found: &Meetings) -> bool {
    let mut places = found.crossings.iter().rev().take(8).map(|crossing| crossing.position(figure));
    places.next().is_some_and(|last| places.all(|place| length(place - last) <= figure.reach))
}
