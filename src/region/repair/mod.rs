//! Closing the gaps of a drawing, before the exact computation.
//!
//! Distances in `f64` choose what is joined, and exact arithmetic joins it. The steps are:
//!
//! 1. survey: find the spans that are copies of others, and the ends that are loose;
//! 2. join: gather the loose ends at other ends, and put the rest on the curves that they miss;
//! 3. lay each copy exactly along its original;
//! 4. cut back the ends that now cross a tangent a hair before they stop.

mod bend;
mod cluster;
mod contact;
mod copies;
mod exact;
mod graze;
mod horn;
mod join;
mod net;
mod report;
mod sketch;
mod survey;
mod tree;

use self::join::{Joined, join_ends};
use self::net::{Net, ordered};
pub use self::report::Repair;
use self::survey::Survey;
use crate::control::{par_sort_by_key, stoppable};
use crate::curve::Curve;
use crate::error::{Error, Result};

/// A gap narrower than this share of the diagonal is probably not meant.
const SUSPECT_GAP: f64 = 1e-3;

/// The answer of [`repair`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repaired {
    /// One for each curve that was given, in the same order.
    pub curves: Vec<Curve>,
    /// The gaps that were closed, from left to right.
    pub repairs: Vec<Repair>,
    /// The widest gap that a loose end still has, of those below 1e-3 of the drawing's diagonal.
    pub widest_gap: Option<Repair>,
}

/// How far repair may move a curve.
#[derive(Clone, Copy)]
pub(crate) enum Snap {
    Distance(f64),
    OfDiagonal(f64),
}

/// Joins each loose end to an end within `snap`, or else to a path within `snap`, and lays a piece that is wholly
/// within `snap` of another path exactly on it.
///
/// Nothing moves further than `snap`. Lines stay lines and arcs stay arcs, implicit curves stay as they are, and the
/// order of the curves makes no difference. With a `snap` of 0 this only looks for gaps.
///
/// ```
/// let ajar = ["polyline (0, 0) (4, 0) (4, 3) (0, 0.001)".parse()?];
/// assert_eq!(sectrix::repair(&ajar, 0.0)?.widest_gap.map(|open| open.gap > 0.0), Some(true));
///
/// let closed = sectrix::repair(&ajar, 0.01)?;
/// assert_eq!(closed.curves, ["polygon (0, 0) (4, 0) (4, 3)".parse()?]);
/// assert_eq!(closed.repairs.len(), 1);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn repair(curves: &[Curve], snap: f64) -> Result<Repaired> {
    stoppable(curves, move |curves| repair_by(curves, Snap::Distance(snap)))
}

pub(crate) fn repair_by(curves: &[Curve], snap: Snap) -> Result<Repaired> {
    let unchanged = |widest_gap| Repaired { curves: curves.to_vec(), repairs: Vec::new(), widest_gap };
    match snap {
        Snap::Distance(0.0) if curves.iter().all(Curve::is_closed_path) => return Ok(unchanged(None)),
        Snap::Distance(snap) if !(0.0..f64::INFINITY).contains(&snap) => {
            return Err(Error::input(format!("the snap distance is {snap}; give 0 or a positive number")));
        }
        _ => {}
    }
    let net = Net::new(curves);
    let diagonal = Net::diagonal(&net.sketches);
    let widest_gap = |survey: &Survey| survey.widest_gap(SUSPECT_GAP * diagonal);
    let reach = match snap {
        Snap::Distance(distance) => distance,
        Snap::OfDiagonal(share) => share * diagonal,
    };
    if reach == 0.0 {
        return Ok(unchanged(Survey::new(&net, 0.0).as_ref().and_then(widest_gap)));
    }
    let survey = Survey::new(&net, reach).ok_or_else(|| too_crowded(reach))?;
    let Joined { spans, mut repairs, left } = join_ends(&survey);
    if repairs.is_empty() {
        return Ok(unchanged(widest_gap(&survey)));
    }
    par_sort_by_key(&mut repairs, |it| (ordered(it.position.x), ordered(it.position.y), it.gap.to_bits()));
    let curves = net.rebuilt(spans);
    Ok(Repaired { widest_gap: survey.widest_gap_left(&curves, &left, SUSPECT_GAP * diagonal), curves, repairs })
}

fn too_crowded(snap: f64) -> Error {
    Error::limit(format!(
        "the snap distance {snap:.1e} is larger than the details of the drawing, so that each end is near a great many \
         curves; give a smaller one with --snap"
    ))
}
