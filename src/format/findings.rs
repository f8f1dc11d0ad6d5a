//! All that `analyze` tells of a curve.

use crate::analysis::CurvePoint;
use crate::curve::{Curve, ExactPoint, Window};
use crate::error::Result;
use crate::order::{Analysis, Component, Extreme, PreparedCurve};

/// The notable points and the components of one curve, gathered for JSON or a picture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// Its singular points, flexes and extreme points.
    pub analysis: Analysis,
    /// Its components.
    pub components: Vec<Component>,
    /// The points whose tangents pass through the given eye.
    pub silhouette: Option<Vec<CurvePoint>>,
    /// The points whose tangents have the given direction.
    pub with_tangent: Option<Vec<CurvePoint>>,
}

impl Findings {
    /// Studies a curve, and also how it is seen from a point and from a direction, if those are given.
    pub fn new(
        curve: &Curve,
        window: Option<&Window>,
        eye: Option<&ExactPoint>,
        tangent: Option<&ExactPoint>,
    ) -> Result<Self> {
        let prepared = PreparedCurve::new(curve, window)?;
        Ok(Self {
            analysis: prepared.analyze()?,
            components: prepared.components(),
            silhouette: eye.map(|eye| curve.silhouette(eye.clone(), window)).transpose()?,
            with_tangent: tangent.map(|way| curve.points_with_tangent(way.clone(), window)).transpose()?,
        })
    }

    /// Where an extreme point is on its curve: at the `left`, `right`, `bottom` or `top`.
    pub fn side(extreme: &Extreme) -> &'static str {
        let sides = if extreme.outward.x == 0.0 { ["bottom", "top"] } else { ["left", "right"] };
        sides[usize::from(extreme.outward.x + extreme.outward.y > 0.0)]
    }
}
