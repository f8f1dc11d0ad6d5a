//! The image of a region under an affine map.

use std::sync::Arc;

use super::{Part, Region};
use crate::control::{checkpoint, stoppable};
use crate::curve::Transform;
use crate::error::Result;

impl Region {
    /// The exact image of the region.
    ///
    /// ```
    /// use sectrix::{Operation, Region, Transform, boolean};
    ///
    /// let ellipse = "x^2 + y^2 < 1".parse::<Region>()?.transformed(&Transform::scale(3, -1)?)?;
    /// assert_eq!(boolean(Operation::Union, &[ellipse])?.bounding_box().unwrap().width(), 6.0);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn transformed(&self, transform: &Transform) -> Result<Self> {
        let transform = transform.clone();
        stoppable(self, move |region| Ok(Self { parts: images(&region.parts, &transform)? }))
    }
}

fn images(parts: &[Part], transform: &Transform) -> Result<Vec<Part>> {
    parts.iter().map(|part| image(part, transform)).collect()
}

fn image(part: &Part, transform: &Transform) -> Result<Part> {
    checkpoint();
    Ok(match part {
        Part::Filled(curve, rule) => Part::Filled(curve.transformed(transform)?, *rule),
        Part::Positive(all) => {
            Part::Positive(all.iter().map(|f| Arc::new(transform.0.image_of_polynomial(f))).collect())
        }
        Part::Common(parts) => Part::Common(images(parts, transform)?),
        Part::Any(parts) => Part::Any(images(parts, transform)?),
        Part::Labelled(part, label) => image(part, transform)?.labelled(label.clone()),
    })
}
