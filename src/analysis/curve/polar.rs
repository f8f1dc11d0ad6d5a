//! Polar and Hessian curves.

use std::sync::Arc;

use dashu_int::IBig;

use crate::control::stoppable;
use crate::curve::limits::{IMPLICIT_DEGREE, check_degree};
use crate::curve::{Curve, ExactPoint, Kind, homogeneous};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;

/// A point of the projective plane.
pub(super) type Pole = [IBig; 3];

pub(super) fn pole_at(point: &ExactPoint) -> Result<Pole> {
    Ok(homogeneous(&point.coordinates()?).try_into().expect("a point has two coordinates"))
}

pub(super) fn pole_toward(direction: &ExactPoint) -> Result<Pole> {
    let [x, y, _] = pole_at(direction)?;
    if x.is_zero() && y.is_zero() { Err(Error::input("the direction is zero")) } else { Ok([x, y, IBig::ZERO]) }
}

impl Curve {
    /// The first polar of an implicit curve with respect to a point. It passes through the singular points, and through
    /// the points whose tangents pass through the pole.
    ///
    /// It is `None` if its polynomial is a constant. Fails for a curve that is not an equation.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 1".parse()?;
    /// assert_eq!(circle.polar((2.0, 0.0))?, Some("2x - 1".parse()?));
    /// assert_eq!(circle.polar((0.0, 0.0))?, None);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn polar<P>(&self, pole: P) -> Result<Option<Self>>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let pole = pole_at(&pole.try_into()?)?;
        self.derived(move |curve| curve.polar(&pole))
    }

    /// The [`polar`](Self::polar) with respect to the point at infinity in a direction.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 1".parse()?;
    /// assert_eq!(circle.polar_toward((1.0, 2.0))?, Some("x + 2y".parse()?));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn polar_toward<P>(&self, direction: P) -> Result<Option<Self>>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let pole = pole_toward(&direction.try_into()?)?;
        self.derived(move |curve| curve.polar(&pole))
    }

    /// The Hessian of an implicit curve. It passes through the singular points and the flexes, and holds every line of
    /// the curve.
    ///
    /// It is `None` if its polynomial is a constant, as for a conic. Fails for a curve that is not an equation, and if
    /// the degree of the Hessian is above 200.
    ///
    /// ```
    /// let fermat: sectrix::Curve = "x^3 + y^3 = 1".parse()?;
    /// assert_eq!(fermat.hessian()?, Some("x y".parse()?));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn hessian(&self) -> Result<Option<Self>> {
        self.derived(Poly2::hessian)
    }

    fn derived(&self, operation: impl FnOnce(&Poly2) -> Poly2 + Send + 'static) -> Result<Option<Self>> {
        let Kind::Implicit(polynomial) = &self.kind else {
            return Err(Error::input("only an implicit curve has polars and a Hessian; give an equation"));
        };
        stoppable(polynomial, move |polynomial| {
            let derived = operation(&polynomial.square_free()).primitive();
            check_degree(derived.degree(), IMPLICIT_DEGREE)?;
            Ok((derived.degree() > 0).then(|| Self::new(Kind::Implicit(Arc::new(derived)))))
        })
    }
}
