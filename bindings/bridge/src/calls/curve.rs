//! Making curves, and reading them back.

use std::sync::Arc;

use sectrix::kurbo::{BezPath, Point, Rect, Vec2};
use sectrix::{Curve, ExactPoint, Rational, RationalBezier, Transform};

use super::point::{Points, with_points};
use crate::argument::arguments;
use crate::fault::{Fault, Result};
use crate::value::{Answer, Value, answers, classes, list, record};

classes!(Curve => "Curve");

calls! {
    Long "Curve.new" (curve: Curve) => curve;
    Brief "Curve.point" (point: ExactPoint) => Curve::point(point)?;
    Brief "Curve.polyline" (points: Points) => with_points!(points => Curve::polyline(points))?;
    Brief "Curve.polygon" (points: Points) => with_points!(points => Curve::polygon(points))?;
    Brief "Curve.bezier" (points: Points, weights: Option<Vec<Rational>>) => with_points!(points => match &weights {
        Some(weights) => Curve::rational_bezier(points, weights),
        None => Curve::bezier(points),
    })?;
    Long "Curve.nurbs" (degree: usize, knots: Vec<Rational>, points: Points, weights: Option<Vec<Rational>>) =>
        with_points!(points => Curve::nurbs(degree, &knots, points, weights.as_deref()))?;
    Brief "Curve.path" (verbs: String, points: Vec<Point>) => Curve::try_from(&path(&verbs, points)?)?;
    Brief "Curve.circle" (centre: ExactPoint, radius: Rational) => Curve::circle(centre, radius)?;
    Brief "Curve.arc" (start: ExactPoint, through: ExactPoint, end: ExactPoint) => Curve::arc([start, through, end])?;
    Long "Curve.implicit" (coefficients: Vec<Vec<Rational>>) => Curve::implicit(terms(coefficients))?;
    Long "Curve.bernstein_box" (corners: [ExactPoint; 2], rows: Vec<Vec<Rational>>) => Curve::bernstein_box(corners, rows)?;
    Long "Curve.bernstein_triangle" (corners: [ExactPoint; 3], rows: Vec<Vec<Rational>>) =>
        Curve::bernstein_triangle(corners, rows)?;

    Brief "Curve.name" (curve: Arc<Curve>) => curve.name();
    Brief "Curve.named" (curve: Curve, name: String) => curve.named(&name);
    Brief "Curve.degree" (curve: Arc<Curve>) => curve.degree();
    Brief "Curve.kind" (curve: Arc<Curve>) => format!("{:?}", curve.kind()).to_lowercase();
    Long "Curve.terms" (curve: Arc<Curve>) => curve.coefficients().map(|terms| {
        list(terms.into_iter().map(|([i, j], coefficient)| record!(Term { i: i, j: j, coefficient: coefficient })))
    });
    Long "Curve.bernstein_coefficients" (curve: Arc<Curve>) => curve.bernstein_coefficients();
    Brief "Curve.patch_corners" (curve: Arc<Curve>) => curve.patch_corners();
    Long "Curve.control_points" (curve: Arc<Curve>) => list(curve.control_points().into_iter().map(|piece| {
        record!(ControlPolygon { points: piece.points, weights: piece.weights, starts_contour: piece.starts_contour })
    }));
    Brief "Curve.pieces" (curve: Arc<Curve>) => curve.to_beziers();
    Long "Curve.equals" (curve: Arc<Curve>, other: Arc<Curve>) => curve == other;
    Long "Curve.text" (curve: Arc<Curve>) => curve.to_string();
    Long "Curve.transformed" (curve: Arc<Curve>, matrix: Transform) => curve.transformed(&matrix)?;
    Long "Curve.edge" (curve: Arc<Curve>, start: ExactPoint, toward: Vec2, end: ExactPoint) =>
        curve.edge(start, toward, end)?;
    Long "Curve.split" (curve: Arc<Curve>, points: Vec<ExactPoint>) => curve.split(points)?;

    Brief "Piece.at" (points: Vec<Point>, weights: Vec<f64>, t: f64) => bezier(points, weights)?.eval(t);
}

arguments! {
    Curve, "a curve" { Value::Text(line) => line.parse()?, value @ Value::Object(_) => Arc::unwrap_or_clone(value.to()?) }
}

answers! {
    bezier: RationalBezier => piece(bezier.points, bezier.weights, Value::Nothing);
}

pub fn piece(points: impl Answer, weights: Vec<f64>, source: Value) -> Value {
    record!(Piece { points: points, weights: weights, source: source })
}

fn bezier(points: Vec<Point>, weights: Vec<f64>) -> Result<RationalBezier> {
    let mut pieces = Curve::rational_bezier(points, &weights)?.to_beziers();
    pieces.pop().ok_or_else(|| Fault::input("a piece needs two different points"))
}

/// The command's, for what is drawn in this box.
pub fn default_tolerance(bounds: Rect) -> f64 {
    1e-6 * bounds.size().max_side()
}

/// Entry j of row i is the coefficient of xⁱyʲ.
fn terms(rows: Vec<Vec<Rational>>) -> impl Iterator<Item = ([usize; 2], Rational)> {
    let rows = rows.into_iter().enumerate();
    let terms = rows.flat_map(|(i, row)| row.into_iter().enumerate().map(move |(j, number)| ([i, j], number)));
    terms.filter(|(_, number)| *number != Rational::from(0))
}

/// From SVG's letters `M`, `L`, `Q`, `C` and `Z`, and all their points in a row.
fn path(verbs: &str, points: Vec<Point>) -> Result<BezPath> {
    let (mut path, mut points) = (BezPath::new(), points.into_iter());
    let mut next = || points.next().ok_or_else(|| Fault::input("the path has too few points for its letters"));
    for (index, verb) in verbs.chars().enumerate() {
        match verb {
            'M' => path.move_to(next()?),
            'L' if index > 0 => path.line_to(next()?),
            'Q' if index > 0 => path.quad_to(next()?, next()?),
            'C' if index > 0 => path.curve_to(next()?, next()?, next()?),
            'Z' if index > 0 => path.close_path(),
            _ => return Err(Fault::input("a path starts with M, and goes on with M, L, Q, C or Z")),
        }
    }
    if next().is_ok() { Err(Fault::input("the path has too many points for its letters")) } else { Ok(path) }
}
