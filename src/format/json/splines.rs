//! The answer of `approximate`.

use serde::Serialize;

use super::{Piece, Writer};
use crate::error::Result;
use crate::spline::{self, Approximation};
use crate::trace::fit::Conic;

#[derive(Serialize)]
#[serde(bound = "[f64; N]: Serialize")]
struct Answer<'a, const N: usize>
where
    [f64; N]: Serialize,
{
    splines: Vec<Spline<N>>,
    points: &'a [[f64; N]],
    #[serde(rename = "box")]
    window: [[f64; N]; 2],
    unresolved: &'a [[f64; N]],
}

#[derive(Serialize)]
struct Spline<const N: usize>
where
    [f64; N]: Serialize,
{
    curve: usize,
    closed: bool,
    pieces: Vec<Piece<N>>,
    bspline: BSpline<N>,
}

#[derive(Serialize)]
struct BSpline<const N: usize>
where
    [f64; N]: Serialize,
{
    degree: usize,
    knots: Vec<f64>,
    #[serde(flatten)]
    controls: Piece<N>,
}

impl Writer {
    /// The `splines` and the isolated `points`.
    pub fn splines<const N: usize>(&self, result: &Approximation<N>) -> Result<String>
    where
        [f64; N]: Serialize,
    {
        let splines = result.splines.iter().map(spline).collect();
        self.document(&Answer {
            splines,
            points: &result.points,
            window: result.window,
            unresolved: &result.unresolved,
        })
    }
}

fn spline<const N: usize>(spline: &spline::Spline<N>) -> Spline<N>
where
    [f64; N]: Serialize,
{
    let piece = |conic: &Conic<N>| Piece { points: conic.points.into(), weights: vec![1.0, conic.weight, 1.0] };
    let form = spline.to_bspline();
    let bspline =
        BSpline { degree: 2, knots: form.knots, controls: Piece { points: form.points, weights: form.weights } };
    Spline { curve: spline.curve, closed: spline.closed, pieces: spline.pieces.iter().map(piece).collect(), bspline }
}
