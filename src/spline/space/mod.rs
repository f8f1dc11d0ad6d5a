//! Splines for the intersection of two surfaces: turn space until two shadows are each covered once, lift their arcs
//! exactly, and fit conics to the result in space.

mod apart;
mod arc;
mod branch;
mod lift;
mod separate;
mod shadow;
mod surface;
mod view;
mod window;

use std::collections::HashMap;

use self::lift::{Lift, Node};
use self::separate::{FittedTrack, separate};
use self::shadow::Shadow;
use self::view::{Rotation, View};
use self::window::{automatic_window, place};
use super::{Approximation, Spline, check_range, check_resolution, check_tolerance, thinned, too_coarse};
use crate::control::{join, par_map, stoppable};
use crate::curve::{SpaceCurve, rounded};
use crate::error::{Error, Result};
use crate::trace::fit::vector::magnitude;
use crate::trace::fit::{Care, Conic, Fitted};

/// The greatest product of the degrees of the two surfaces.
const MOST_DEGREE: usize = 64;
/// What turning a point back can move it by, and more, relative to the largest coordinate.
const TURNING_NOISE: f64 = 32.0 * f64::EPSILON;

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
        check_range(self.window.iter().flatten().flatten())?;
        if self.surfaces.iter().map(|terms| surface::total_degree(terms)).product::<usize>() > MOST_DEGREE {
            return Err(Error::limit("the product of the surfaces' degrees is above 64, the limit for a space curve"));
        }
        stoppable(self, move |curve| {
            for rotation in Rotation::candidates() {
                let Some(view) = View::new(curve, rotation)? else { continue };
                let shadows = join(true, || Shadow::new(&view.shadows[0]), || Shadow::new(&view.shadows[1])).into();
                let automatic = || automatic_window(&Lift::new(&view, &shadows, None)?, tolerance);
                let Some(window) = curve.window.clone().map(Ok).or_else(automatic).transpose()? else { continue };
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
        |((branch, (track, nodes)), pieces): (_, Result<_>)| Ok(FittedTrack { branch, track, nodes, pieces: pieces? });
    let mut stretches: Vec<FittedTrack> = tracks.into_iter().zip(fits).map(stretch).collect::<Result<_>>()?;
    let points: Vec<(Node, [f64; 3])> =
        isolated.iter().map(|node| (*node, back(places[node].map(|c| c.value)))).collect();

    let conic = |piece: &Fitted<3>| Conic { points: piece.conic.points.map(back), ..piece.conic };
    let unresolved = separate(&mut stretches, &points, &conic)?;
    let spline = |own: &[FittedTrack]| {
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
