//! Exact affine maps as a program gives them, and the images of paths.

use dashu_ratio::RBig;

use super::affine::unit_vector;
use super::limits::Budget;
use super::rational::{number, numbers};
use super::{Affine, Curve, ExactPoint, IntoExactPoint, IntoRational, Kind, Rational, rounded};
use crate::control::{checkpoint, guarded};
use crate::error::{Error, Result};

/// An invertible affine map with exact coefficients.
///
/// ```
/// use sectrix::{Curve, Transform};
///
/// let turn = Transform::rotation(3, 4)?.then(&Transform::translation(1, 0)?);
/// let side: Curve = "segment (0, 0) (5, 0)".parse()?;
/// assert_eq!(side.transformed(&turn)?.to_string(), "segment (1, 0) (4, 4)");
/// assert_eq!(side.transformed(&turn)?.transformed(&turn.inverse())?, side);
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Transform(pub(crate) Affine);

impl Transform {
    /// The map that moves nothing.
    pub const IDENTITY: Self = Self(Affine::IDENTITY);

    /// The map (x, y) → (a·x + c·y + e, b·x + d·y + f) from `[a, b, c, d, e, f]`, as in kurbo and SVG.
    ///
    /// Fails if a number is not finite, or if the map flattens the plane.
    pub fn new(coefficients: [impl IntoRational; 6]) -> Result<Self> {
        let all = numbers(coefficients)?;
        Self::checked(Affine([0, 2, 4].map(|k| [all[k].clone(), all[k + 1].clone()])))
    }

    fn checked(map: Affine) -> Result<Self> {
        if map.is_singular() {
            return Err(Error::input("the transform flattens the plane; give one that can be undone"));
        }
        Ok(Self(map))
    }

    /// Moves by a vector.
    pub fn translation(x: impl IntoRational, y: impl IntoRational) -> Result<Self> {
        Ok(Self(Affine::translation([number(x)?, number(y)?])))
    }

    /// Stretches the two axes about the origin. A negative factor mirrors.
    pub fn scale(x: impl IntoRational, y: impl IntoRational) -> Result<Self> {
        Self::checked(Affine::scale([number(x)?, number(y)?]))
    }

    /// Turns the x axis about the origin to the direction (x, y), and keeps every length exactly.
    ///
    /// The angle is exact if the length of the direction is rational, as that of (3, 4) is. Any other is rounded as an
    /// `f64` is, since no rational rotation has it.
    pub fn rotation(x: impl IntoRational, y: impl IntoRational) -> Result<Self> {
        let direction = [number(x)?, number(y)?];
        if direction.iter().all(RBig::is_zero) {
            return Err(Error::input("the direction is zero"));
        }
        Ok(Self(Affine::rotation(unit_vector(&direction))))
    }

    /// The map that applies this one, and then `next`.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        Self(next.0.after(&self.0))
    }

    /// The map that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self(self.0.inverse())
    }

    /// The exact image of a point.
    pub fn apply(&self, point: impl IntoExactPoint) -> Result<ExactPoint> {
        let point = point.into_exact_point()?.point();
        guarded(|| Ok(ExactPoint::algebraic(self.0.image_of_point(&point))))
    }

    /// The coefficients, in the order of [`new`](Self::new).
    pub fn coefficients(&self) -> [Rational; 6] {
        std::array::from_fn(|k| Rational(self.0.numbers()[k].clone()))
    }

    /// The map with its coefficients rounded to the nearest `f64`.
    pub fn to_affine(&self) -> kurbo::Affine {
        kurbo::Affine::new(std::array::from_fn(|k| rounded(&self.0.numbers()[k])))
    }
}

impl TryFrom<kurbo::Affine> for Transform {
    type Error = Error;

    fn try_from(map: kurbo::Affine) -> Result<Self> {
        Self::new(map.as_coeffs())
    }
}

impl Affine {
    /// The image of a path.
    pub(crate) fn apply_to_path(&self, path: Curve, budget: &Budget) -> Result<Curve> {
        if *self == Self::IDENTITY {
            return Ok(path);
        }
        let mut pieces = path.pieces().to_vec();
        for piece in &mut pieces {
            checkpoint();
            for point in piece.points.iter_mut() {
                *point = self.apply(point);
                budget.admit_all(&*point)?;
            }
        }
        Ok(Curve { kind: Kind::Path(pieces.into()), ..path })
    }
}
