//! `sectrix approximate`

use clap::Args;
use sectrix::kurbo::{BezPath, Point, Rect};
use sectrix::{Approximation, Conic, RationalBezier};
use serde::Serialize;

use crate::failure::Failure;
use crate::input::Source;
use crate::options::{Options, positive};
use crate::output::{check_format, counted, deliver, note};
use crate::write::json::{Piece, document};
use crate::write::{dxf, svg};

/// Fit conic splines to curves in the plane or in space, within a proven distance
#[derive(Args)]
#[command(after_help = "Examples:\n  sectrix approximate -e 'x^3 + y^3 = 3xy' --tolerance 1e-4 -o folium.dxf\n  \
    sectrix approximate -e 'x^2 + y^2 + z^2 = 4' -e '(x - 1)^2 + y^2 = 1' --tolerance 1e-3 --json")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The greatest distance between the curves and the splines, both ways
    #[arg(long, value_name = "T", value_parser = positive)]
    tolerance: f64,
    /// Fail, with exit status 3, if branches are too close for f64 to keep their topology
    #[arg(long)]
    strict: bool,
}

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

pub fn run(arguments: &Arguments, options: &Options) -> Result<(), Failure> {
    check_format(options, &["svg", "dxf"])?;
    let scene = arguments.source.text()?.scene()?;
    if let Some(curve) = scene.space_curve() {
        // Seen from above and from the side, with z pointing up.
        let seen = |[x, y, z]: [f64; 3]| Point::new(0.8 * y - 0.6 * x, 0.9 * z - 0.35 * x - 0.26 * y);
        return report(&curve.approximate(arguments.tolerance)?, seen, false, arguments, options);
    }
    let result = sectrix::approximate(scene.curves(), scene.window(), arguments.tolerance)?;
    report(&result, |[x, y]| Point::new(x, y), scene.is_y_down(), arguments, options)
}

fn report<const N: usize>(
    result: &Approximation<N>,
    seen: impl Fn([f64; N]) -> Point,
    is_y_down: bool,
    arguments: &Arguments,
    options: &Options,
) -> Result<(), Failure>
where
    [f64; N]: Serialize,
{
    if let Some(first) = result.unresolved.first() {
        let places = counted(result.unresolved.len(), "place", "places");
        let message =
            format!("branches are too close for f64 to keep their topology in {places}, the first at {first:?}");
        if arguments.strict {
            return Err(Failure::limit(message));
        }
        note(&format!("warning: {message}; the splines are within the tolerance, but may cross or touch there"));
    }
    let summary = || {
        let pieces = counted(result.splines.iter().map(|spline| spline.pieces.len()).sum(), "piece", "pieces");
        let points = counted(result.points.len(), "isolated point", "isolated points");
        Ok(format!("{}, {pieces}, {points}", counted(result.splines.len(), "spline", "splines")))
    };
    let json = || {
        let splines = result.splines.iter().map(spline).collect();
        document(&Answer { splines, points: &result.points, window: result.window, unresolved: &result.unresolved })
    };
    let formats: [crate::output::Format; 2] =
        [("svg", &|| Ok(picture(result, &seen, is_y_down))), ("dxf", &|| Ok(dxf::splines(result)))];
    deliver(options, summary, json, &formats)
}

fn spline<const N: usize>(spline: &sectrix::Spline<N>) -> Spline<N>
where
    [f64; N]: Serialize,
{
    let piece = |conic: &Conic<N>| Piece { points: conic.points.into(), weights: vec![1.0, conic.weight, 1.0] };
    let form = spline.to_bspline();
    let bspline =
        BSpline { degree: 2, knots: form.knots, controls: Piece { points: form.points, weights: form.weights } };
    Spline { curve: spline.curve, closed: spline.closed, pieces: spline.pieces.iter().map(piece).collect(), bspline }
}

/// The pieces in two colours by turns, with their joints and the isolated points.
fn picture<const N: usize>(result: &Approximation<N>, seen: impl Fn([f64; N]) -> Point, is_y_down: bool) -> String {
    let pieces = || result.splines.iter().flat_map(|spline| spline.pieces.iter().enumerate());
    let samples = pieces().flat_map(|(_, piece)| (0..=8).map(|k| piece.eval(f64::from(k) / 8.0)));
    let all = samples.chain(result.points.iter().copied()).map(|point| Rect::from_origin_size(seen(point), (0.0, 0.0)));
    let view = all.reduce(|a, b| a.union(b)).unwrap_or_default();
    let margin = Some(view.size().max_side() / 16.0).filter(|margin| margin.is_normal()).unwrap_or(1.0);
    let mut picture = svg::Picture::new(view.inflate(margin, margin), is_y_down);
    let tolerance = picture.tolerance;
    let path = |(k, piece): (usize, &Conic<N>)| {
        let (mut path, points) = (BezPath::new(), piece.points.map(&seen));
        path.move_to(points[0]);
        RationalBezier::from(Conic::new(points.map(|point| [point.x, point.y]), piece.weight))
            .append_to(&mut path, tolerance);
        (path, format!("stroke=\"{}\"", ["#1f3552", "#d9622b"][k % 2]))
    };
    let weight = (40.0 / (pieces().count() as f64).sqrt()).clamp(0.4, 3.0);
    picture.paths(&format!("id=\"pieces\" fill=\"none\" stroke-width=\"{weight:.2}\""), pieces().map(path));
    let joints = pieces().flat_map(|(_, piece)| [piece.points[0], piece.points[2]]).map(&seen);
    picture.dots("id=\"joints\" fill=\"#14202e\"", 1.6 * weight, joints);
    picture.dots("id=\"points\" fill=\"#a8322d\"", 5.0, result.points.iter().map(|point| seen(*point)));
    picture.finish()
}
