//! Curves from kurbo's shapes.

use std::f64::consts::FRAC_PI_2;

use kurbo::{BezPath, Circle, CubicBez, Ellipse, Line, PathEl, PathSeg, Point, QuadBez, Rect, Shape};

use super::point::coordinates;
use super::{Affine, Curve, PathBuilder};
use crate::error::{Error, Result};

macro_rules! conversions {
    ($($(#[$doc:meta])* |$shape:ident: $type:ty| $curve:expr;)*) => {$(
        $(#[$doc])*
        impl TryFrom<$type> for Curve {
            type Error = Error;

            fn try_from($shape: $type) -> Result<Self> {
                $curve
            }
        }
    )*};
}

conversions! {
    |point: Point| Self::point(point);
    |line: Line| Self::bezier([line.p0, line.p1]);
    |quad: QuadBez| Self::bezier([quad.p0, quad.p1, quad.p2]);
    |cubic: CubicBez| Self::bezier([cubic.p0, cubic.p1, cubic.p2, cubic.p3]);
    |segment: PathSeg| from_elements(segment.path_elements(0.0));
    |path: BezPath| Self::try_from(&path);
    |path: &BezPath| from_elements(path.iter());
    |rect: Rect| from_elements(rect.path_elements(0.0));
    /// Exactly the circle.
    |circle: Circle| ellipse(circle.center, [(circle.radius, 0.0), (0.0, circle.radius)]);
    /// Exactly the ellipse if its axes are along x and y; otherwise the exact ellipse of its rounded half axes.
    |shape: Ellipse| ellipse(shape.center(), half_axes(shape));
}

fn from_elements(elements: impl Iterator<Item = PathEl>) -> Result<Curve> {
    let mut path = PathBuilder::default();
    for (index, element) in elements.enumerate() {
        match element {
            PathEl::MoveTo(to) => path.move_to(coordinates(to)?),
            _ if index == 0 => return Err(Error::input("a path must start with a move")),
            PathEl::LineTo(to) => path.line_to(coordinates(to)?),
            PathEl::QuadTo(a, to) => path.curve_to([coordinates(a)?, coordinates(to)?]),
            PathEl::CurveTo(a, b, to) => path.curve_to([coordinates(a)?, coordinates(b)?, coordinates(to)?]),
            PathEl::ClosePath => path.close(),
        }
    }
    Ok(path.finish())
}

fn ellipse(centre: Point, [first, second]: [(f64, f64); 2]) -> Result<Curve> {
    if first == (0.0, 0.0) && second == (0.0, 0.0) {
        return Curve::point(centre);
    }
    Ok(Curve::ellipse(&Affine([coordinates(first)?, coordinates(second)?, coordinates(centre)?])))
}

fn half_axes(ellipse: Ellipse) -> [(f64, f64); 2] {
    let (radii, angle) = ellipse.radii_and_rotation();
    if angle % FRAC_PI_2 == 0.0 {
        // kurbo finds the radii by a decomposition that rounds; the box of an upright ellipse holds them as given.
        let bounds = ellipse.with_center(Point::ZERO).bounding_box();
        return [(bounds.x1, 0.0), (0.0, bounds.y1)];
    }
    let (sin, cos) = angle.sin_cos();
    [(radii.x * cos, radii.x * sin), (-radii.y * sin, radii.y * cos)]
}
