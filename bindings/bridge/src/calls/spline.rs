//! Conic splines, in the plane and in space.

use std::sync::Arc;

use sectrix::json::Writer;
use sectrix::{Approximation, Spline, Window, approximate, dxf, svg};

use super::curve::piece;
use super::scene::{Curves, Origin};
use crate::fault::{Fault, Result};
use crate::value::{Answer, Value, classes, list, record};

classes!(Fitted => "Approximation");

pub struct Fitted {
    result: Dimension,
    origin: Origin,
}

enum Dimension {
    Plane(Approximation<2>),
    Space(Approximation<3>),
}

macro_rules! in_either {
    ($fitted:ident, $result:ident => $body:expr) => {
        match &$fitted.result {
            Dimension::Plane($result) => $body.into_value(),
            Dimension::Space($result) => $body.into_value(),
        }
    };
}

calls! {
    Long "approximate" (curves: Curves, tolerance: f64, r#box: Option<Window>) => fit(curves, tolerance, r#box)?;
    Brief "Approximation.splines" (it: Arc<Fitted>) => in_either!(it, result => list(result.splines.iter().map(spline)));
    Brief "Approximation.points" (it: Arc<Fitted>) => in_either!(it, result => result.points.clone());
    Brief "Approximation.box" (it: Arc<Fitted>) => in_either!(it, result => result.window);
    Brief "Approximation.unresolved" (it: Arc<Fitted>) => in_either!(it, result => result.unresolved.clone());
    Long "Approximation.to_svg" (it: Arc<Fitted>) => in_either!(it, result => svg::splines(result, &it.origin.page)?);
    Long "Approximation.to_dxf" (it: Arc<Fitted>) => in_either!(it, result => dxf::splines(result, &it.origin.page)?);
    Long "Approximation.to_json" (it: Arc<Fitted>) =>
        in_either!(it, result => Writer::new().with_repairs(&it.origin.repairs).splines(result)?);
}

fn fit(curves: Curves, tolerance: f64, window: Option<Window>) -> Result<Fitted> {
    let result = match &curves.space_curve {
        None => Dimension::Plane(approximate(&curves.list, window.or(curves.window).as_ref(), tolerance)?),
        Some(curve) if window.is_none() && curves.list.is_empty() => Dimension::Space(curve.approximate(tolerance)?),
        Some(_) => return Err(Fault::input("a space curve is one text, with both its equations and its `box` line")),
    };
    Ok(Fitted { result, origin: curves.origin })
}

fn spline<const N: usize>(spline: &Spline<N>) -> Value {
    let form = spline.to_bspline();
    let pieces =
        spline.pieces.iter().map(|conic| piece(conic.points.to_vec(), vec![1.0, conic.weight, 1.0], Value::Nothing));
    record!(Spline {
        curve: spline.curve,
        closed: spline.closed,
        pieces: list(pieces),
        bspline: record!(BSpline { knots: form.knots, points: form.points, weights: form.weights }),
    })
}
