//! The exact image of a curve under an affine map.

use std::collections::HashMap;
use std::sync::Arc;

use super::split::cut_parts;
use super::{Frame, trimmed_steps};
use crate::control::stoppable;
use crate::curve::limits::{Budget, check_digits};
use crate::curve::{Affine, Carrier, Curve, Joint, Kind, Transform, Trimmed, Way, dot};
use crate::error::Result;
use crate::math::algebra::Poly2;
use crate::math::real::Point;

impl Curve {
    /// Exactly the image of the curve. It keeps its name, and its kind.
    ///
    /// Fails if a number grows beyond the limits, and may for an edge whose ends are not on one branch.
    ///
    /// ```
    /// let circle: sectrix::Curve = "x^2 + y^2 = 1".parse()?;
    /// let ellipse = circle.transformed(&sectrix::Transform::scale(2, 1)?)?;
    /// assert_eq!(ellipse.to_string(), "x^2 + 4*y^2 - 4 = 0");
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let map = transform.0.clone();
        stoppable(self, move |curve| {
            Ok(curve.with_kind(match &curve.kind {
                Kind::Implicit(polynomial) => Kind::Implicit(image_of(polynomial, &map)?),
                Kind::Path(_) => map.apply_to_path(curve.clone(), &Budget::unlimited())?.kind,
                Kind::Patch(patch) => Kind::Patch(Arc::new(patch.mapped(&map)?)),
                // Only a map that keeps angles keeps the nearest point and the closest sense.
                Kind::Trimmed(parts) if map.is_similarity() => Kind::Trimmed(mapped(parts, &map)?),
                Kind::Trimmed(parts) => Kind::Trimmed(match smooth_lone_edge(parts, &map)? {
                    Some(edge) => mapped(&[edge], &map)?,
                    None => mapped(&cut_parts(parts, &[])?, &map)?,
                }),
            }))
        })
    }
}

fn image_of(polynomial: &Poly2, map: &Affine) -> Result<Arc<Poly2>> {
    let image = map.image_of_polynomial(polynomial);
    image.terms().try_for_each(|(_, c)| check_digits(c))?;
    Ok(Arc::new(image))
}

/// An edge that stands alone and starts at a smooth point, with exact ends and a `toward` whose image keeps its sense.
///
/// The sense is the sign of d·t for the tangent t, which is that of (M⁻ᵀd)·(Mt). So d becomes M⁻¹M⁻ᵀd before the map.
fn smooth_lone_edge(parts: &[Trimmed], map: &Affine) -> Result<Option<Trimmed>> {
    let [Trimmed { carrier: Carrier::Zeros { polynomial, way: Way::Toward(toward) }, .. }] = parts else {
        return Ok(None);
    };
    let steps = trimmed_steps(parts, &Frame::new(None))?;
    let (first, inverse) = (&steps[0], map.inverse());
    let way = Way::Toward(inverse.apply_to_vector(&[0, 1].map(|axis| dot(&inverse.0[axis], toward))));
    Ok(first.singular[usize::from(first.is_reversed)].is_none().then(|| Trimmed {
        carrier: Carrier::Zeros { polynomial: polynomial.clone(), way },
        ends: [first.tail(), steps[steps.len() - 1].head()].map(Point::clone),
        joint: Joint::Start,
    }))
}

fn mapped(parts: &[Trimmed], map: &Affine) -> Result<Arc<[Trimmed]>> {
    // Parts that follow each other keep one object for their point.
    let mut images = HashMap::new();
    let mut point = |point: &Point| images.entry(point.address()).or_insert_with(|| map.image_of_point(point)).clone();
    let part = |part: &Trimmed| {
        let carrier = match &part.carrier {
            Carrier::Piece { path, range } => {
                let image = map.apply_to_path(Curve::new(Kind::Path(path.clone())), &Budget::unlimited())?;
                Carrier::piece(image.pieces()[0].clone(), range.clone())
            }
            Carrier::Zeros { polynomial, way } => Carrier::Zeros {
                polynomial: image_of(polynomial, map)?,
                way: match way {
                    Way::Toward(toward) => Way::Toward(map.apply_to_vector(toward)),
                    Way::Via(via) => Way::Via(point(via)),
                },
            },
        };
        Ok(Trimmed { carrier, ends: part.ends.each_ref().map(&mut point), joint: part.joint })
    };
    parts.iter().map(part).collect()
}
