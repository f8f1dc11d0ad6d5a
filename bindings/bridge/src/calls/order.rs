//! The special points of one curve, and the order of points along it.

use std::sync::Arc;

use sectrix::{
    Component, Curve, ExactPoint, Extreme, PreparedCurve, SingularBranch, SingularPoint, Walk, Walked, Window, encloses,
};

use super::point::{Points, with_points};
use crate::value::{answers, classes, record};

classes!(PreparedCurve => "PreparedCurve");

type Prepared = Arc<PreparedCurve>;

calls! {
    Long "Curve.singular_points" (curve: Curve, r#box: Option<Window>) => curve.singular_points(r#box.as_ref())?;
    Long "Curve.silhouette" (curve: Curve, eye: ExactPoint, r#box: Option<Window>) => curve.silhouette(eye, r#box.as_ref())?;
    Long "Curve.points_with_tangent" (curve: Curve, direction: ExactPoint, r#box: Option<Window>) =>
        curve.points_with_tangent(direction, r#box.as_ref())?;
    Long "Curve.polar" (curve: Curve, pole: ExactPoint) => curve.polar(pole)?;
    Long "Curve.polar_toward" (curve: Curve, direction: ExactPoint) => curve.polar_toward(direction)?;
    Long "Curve.hessian" (curve: Curve) => curve.hessian()?;

    Long "PreparedCurve.new" (curve: Curve, r#box: Option<Window>) => PreparedCurve::new(&curve, r#box.as_ref())?;
    Brief "PreparedCurve.components" (curve: Prepared) => curve.components();
    Brief "PreparedCurve.bounds" (curve: Prepared) => curve.bounding_box();
    Long "PreparedCurve.analyze" (curve: Prepared) => {
        let found = curve.analyze()?;
        record!(Analysis { singular: found.singular, flexes: found.flexes, extremes: found.extremes })
    };
    Long "PreparedCurve.sort" (curve: Prepared, points: Points, reach: Option<f64>) => {
        let sorted = with_points!(points => curve.sort(&points, reach))?;
        record!(Sorted { components: sorted.components, far: sorted.far, reach: sorted.reach })
    };
    Long "PreparedCurve.sort_along" (
        curve: Prepared, points: Points, start: ExactPoint, toward: ExactPoint, stop: Option<ExactPoint>, reach: Option<f64>
    ) => sort_along(&curve, points, (start, toward, stop), reach)?;
    Long "PreparedCurve.connects" (curve: Prepared, first: ExactPoint, second: ExactPoint, reach: Option<f64>) =>
        curve.connects(first, second, reach)?;
    Long "PreparedCurve.contains" (curve: Prepared, point: ExactPoint) => curve.contains(point)?;
    Long "encloses" (outline: Vec<Prepared>, point: ExactPoint) => encloses(outline.iter().map(Arc::as_ref), point)?;
}

answers! {
    branch: SingularBranch => record!(Branch { tangent: branch.tangent, is_cusp: branch.is_cusp });
    singular: SingularPoint => record!(SingularPoint {
        x: singular.point.position().x,
        y: singular.point.position().y,
        point: singular.point,
        kind: singular.kind.to_string(),
        multiplicity: singular.multiplicity,
        branches: singular.branches,
    });
    extreme: Extreme => record!(Extreme {
        x: extreme.point.position().x,
        y: extreme.point.position().y,
        point: extreme.point,
        outward: extreme.outward,
    });
    component: Component =>
        record!(Component { is_closed: component.is_closed, joints: component.joints, bounds: component.bounding_box });
    walked: Walked => record!(Walked { order: walked.order, arrived: walked.arrived, far: walked.far, reach: walked.reach });
}

/// The library takes the ends of a walk in the same type as its points.
fn sort_along(
    curve: &PreparedCurve,
    points: Points,
    (start, toward, stop): (ExactPoint, ExactPoint, Option<ExactPoint>),
    reach: Option<f64>,
) -> sectrix::Result<Walked> {
    let is_float = |point: &ExactPoint| ExactPoint::try_from(point.to_point()).is_ok_and(|float| float == *point);
    let points = match points {
        Points::Floats(points) if is_float(&start) && stop.iter().all(is_float) => {
            let walk = stop.iter().map(ExactPoint::to_point).fold(Walk::exactly(start.to_point(), toward), Walk::to);
            return curve.sort_along(&walk, &points, reach);
        }
        Points::Floats(points) => points.into_iter().map(ExactPoint::try_from).collect::<sectrix::Result<_>>()?,
        Points::Exact(points) => points,
    };
    curve.sort_along(&stop.into_iter().fold(Walk::exactly(start, toward), Walk::to), &points, reach)
}
