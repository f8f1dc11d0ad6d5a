//! Splines for the intersection of two surfaces: turn space until two shadows are each covered once, lift their arcs
//! exactly, and fit conics to the result in space.

mod apart;
mod arc;
mod branch;
mod lift;
mod shadow;
mod surface;
mod view;

use std::array::from_fn;
use std::collections::{BTreeSet, HashMap};

use dashu_ratio::RBig;

use self::apart::{Item, Joint, doubtful_pairs};
use self::lift::{Lift, Node};
use self::shadow::Shadow;
use self::view::{Rotation, View};
use super::{Approximation, Spline, check_resolution, check_tolerance, rounded_outward, thinned, too_coarse};
use crate::control::{guarded, join, par_map};
use crate::curve::{SpaceCurve, exact, rounded};
use crate::error::{Error, Result};
use crate::fit::vector::magnitude;
use crate::fit::{Care, Conic, Fitted, Track};
use crate::number::{Approx, Dyadic};

/// The greatest product of the degrees of the two surfaces.
const MOST_DEGREE: usize = 64;
/// What turning a point back can move it by, and more, relative to the largest coordinate.
const TURNING_NOISE: f64 = 32.0 * f64::EPSILON;
const ROUNDS: usize = 8;

impl SpaceCurve {
    /// Conic splines for the part of the curve that is in its box. Without a box, one is chosen that holds all the
    /// topology.
    ///
    /// The distance between the curve and the splines is proven to be at most `tolerance`, both ways. The splines are
    /// proven to meet just where the curve's branches do, unless the result lists
    /// [`unresolved`](Approximation::unresolved) places.
    ///
    /// Fails if the surfaces have a common factor, if the product of their degrees is above 64, or if the tolerance is
    /// below 1e-12 of the largest coordinate.
    ///
    /// ```
    /// let viviani: sectrix::SpaceCurve = "x^2 + y^2 + z^2 = 4 \n (x - 1)^2 + y^2 = 1".parse()?;
    /// let result = viviani.approximate(1e-3)?;
    ///
    /// let [figure_eight] = &result.splines[..] else { panic!("the curve has one branch") };
    /// let [x, y, z] = figure_eight.pieces[0].eval(0.5);
    /// assert!(figure_eight.closed && (x.hypot(y).hypot(z) - 2.0).abs() <= 1e-3);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn approximate(&self, tolerance: f64) -> Result<Approximation<3>> {
        check_tolerance(tolerance)?;
        if self.surfaces.iter().map(|terms| surface::total_degree(terms)).product::<usize>() > MOST_DEGREE {
            return Err(Error::limit("the product of the surfaces' degrees is above 64, the limit for a space curve"));
        }
        guarded(|| {
            for rotation in Rotation::candidates() {
                let Some(view) = View::new(self, rotation)? else { continue };
                let shadows = join(true, || Shadow::new(&view.shadows[0]), || Shadow::new(&view.shadows[1])).into();
                let automatic = || automatic_window(&Lift::new(&view, &shadows, None)?, tolerance);
                let Some(window) = self.window.clone().map(Ok).or_else(automatic).transpose()? else { continue };
                let Some(lift) = Lift::new(&view, &shadows, Some(&window)) else { continue };
                let Some(isolated) = lift.isolated() else { continue };
                return splines(&lift, &isolated, window.map(|corner| corner.each_ref().map(rounded)), tolerance);
            }
            Err(Error::limit(
                "no direction was found in which the curve covers its shadow once; turn the scene a little",
            ))
        })
    }
}

/// A box that holds the node. It does not depend on how far other threads have refined the node's coordinates.
fn place(lift: &Lift, node: Node, tolerance: f64) -> [Approx; 3] {
    let size = |balls: &[crate::number::Ball; 3]| magnitude(balls.each_ref().map(|c| c.approx().value));
    let least = Dyadic::from_f64(tolerance).unwrap_or_default().magnitude().min(0);
    let balls = lift.enclose(node, 128 - least);
    let noise = f64::EPSILON * size(&balls).max(1e-3 * tolerance.min(1.0));
    balls.map(|c| c.approx()).map(|c| match c.value.abs() < noise / 4.0 {
        true => Approx { value: 0.0, error: noise },
        false => Approx { error: noise, ..c },
    })
}

/// A box around all the nodes, and a point of each link. Links are monotone, so it holds those that are bounded.
fn automatic_window(lift: &Lift, tolerance: f64) -> Option<Result<[[RBig; 3]; 2]>> {
    let nodes = lift.degrees.keys().copied().chain(lift.isolated()?);
    let links = lift.links.iter().flat_map(HashMap::values);
    let points = nodes.map(|node| place(lift, node, tolerance).map(|c| c.value)).chain(links.map(|link| link.sample));
    let turned = span(points).unwrap_or([[0.0; 3]; 2]);
    let corners = (0..8).map(|bits: usize| lift.view.rotation.back(from_fn(|k| turned[bits >> k & 1][k])));
    let [low, high] = span(corners)?;
    let (size, far) = (magnitude(from_fn::<_, 3, _>(|k| high[k] - low[k])), magnitude(low).max(magnitude(high)));
    let margin = if size > 1e-9 * far { size / 8.0 } else { (1e-6 * far).max(4.0) };
    let corner = |[x, y, z]: [f64; 3]| Ok::<_, Error>([exact(x)?, exact(y)?, exact(z)?]);
    let [low, high] = rounded_outward([low.map(|c| c - margin), high.map(|c| c + margin)]);
    Some(check_resolution(f64::MAX, magnitude(turned.map(magnitude))).and_then(|()| Ok([corner(low)?, corner(high)?])))
}

fn span(points: impl Iterator<Item = [f64; 3]>) -> Option<[[f64; 3]; 2]> {
    points.map(|point| [point; 2]).reduce(|a, b| [from_fn(|k| a[0][k].min(b[0][k])), from_fn(|k| a[1][k].max(b[1][k]))])
}

/// A track of a branch, with its end nodes and its pieces.
struct Stretch {
    branch: usize,
    track: Track<3>,
    nodes: [Node; 2],
    pieces: Vec<Fitted<3>>,
}

fn splines(lift: &Lift, isolated: &[Node], window: [[f64; 3]; 2], tolerance: f64) -> Result<Approximation<3>> {
    let (branches, mut places) = (lift.branches(), HashMap::new());
    for node in branches.iter().flat_map(|branch| branch.nodes()).chain(isolated.iter().copied()) {
        places.entry(node).or_insert_with(|| place(lift, node, tolerance));
    }
    let size = places.values().map(|place| magnitude(place.map(|c| c.value))).fold(0.0, f64::max);
    check_resolution(tolerance, size)?;
    // Coordinates that only turning has made differ from zero are set to it, out of a reserve of the tolerance.
    let back = |point| lift.view.rotation.back(point).map(|c| if c.abs() < TURNING_NOISE * size { 0.0 } else { c });
    let care = Care::thrifty(tolerance.min(size.max(1e-150)) - 4.0 * TURNING_NOISE * size, size);

    let tracks = par_map(&branches, 1, |branch| lift.tracks(branch, &places, care));
    let tracks: Vec<_> =
        tracks.into_iter().zip(0..).flat_map(|(own, k)| own.into_iter().map(move |track| (k, track))).collect();
    let fits = par_map(&tracks, 1, |(_, (track, _))| track.fit().ok_or_else(|| too_coarse(back(track.end(0).point()))));
    let stretch =
        |((branch, (track, nodes)), pieces): (_, Result<_>)| Ok(Stretch { branch, track, nodes, pieces: pieces? });
    let mut stretches: Vec<Stretch> = tracks.into_iter().zip(fits).map(stretch).collect::<Result<_>>()?;
    let points: Vec<(Node, [f64; 3])> =
        isolated.iter().map(|node| (*node, back(places[node].map(|c| c.value)))).collect();

    let conic = |piece: &Fitted<3>| Conic { points: piece.conic.points.map(back), ..piece.conic };
    let unresolved = separate(&mut stretches, &points, &conic)?;
    let spline = |own: &[Stretch]| {
        let pieces = own.iter().flat_map(|stretch| &stretch.pieces).map(conic).collect();
        Spline { curve: 0, closed: branches[own[0].branch].is_closed, pieces }
    };
    Ok(Approximation {
        splines: stretches.chunk_by(|a, b| a.branch == b.branch).map(spline).collect(),
        points: points.into_iter().map(|(_, point)| point).collect(),
        window,
        unresolved: thinned(unresolved, tolerance),
    })
}

/// Splits pieces until they are proven to meet only where the curve does. Returns the places where that failed.
fn separate(
    stretches: &mut [Stretch],
    points: &[(Node, [f64; 3])],
    conic: &impl Fn(&Fitted<3>) -> Conic<3>,
) -> Result<Vec<[f64; 3]>> {
    for round in 0.. {
        let ids: Vec<_> =
            (0..stretches.len()).flat_map(|k| (0..stretches[k].pieces.len()).map(move |index| (k, index))).collect();
        let item = |(k, index): &(usize, usize)| {
            let Stretch { nodes, pieces, .. } = &stretches[*k];
            let joint = |end: usize| match index + end {
                at if at == end * pieces.len() => Joint::Node(nodes[end]),
                at => Joint::Inner(*k, at),
            };
            Item { conic: conic(&pieces[*index]), joints: [joint(0), joint(1)] }
        };
        let dots = points
            .iter()
            .map(|(node, point)| Item { conic: Conic::straight(*point, *point), joints: [Joint::Node(*node); 2] });
        let items: Vec<Item> = ids.iter().map(item).chain(dots).collect();
        let pairs = doubtful_pairs(&items)?;
        let doubtful: BTreeSet<_> = pairs.iter().flatten().filter_map(|k| ids.get(*k).copied()).collect();
        let mut done = None;
        for (k, index) in
            doubtful.iter().rev().filter(|_| round < ROUNDS && doubtful.len() <= 64 + ids.len() / (1 + round))
        {
            if done.is_none_or(|done| (*k, *index) < done) {
                let Stretch { track, pieces, .. } = &mut stretches[*k];
                done = track.split(pieces, *index).map(|first| (*k, first)).or(done);
            }
        }
        if done.is_none() {
            return Ok(pairs.iter().map(|[first, second]| items[*first.max(second)].conic.eval(0.5)).collect());
        }
    }
    Ok(Vec::new())
}
