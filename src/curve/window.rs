//! The region of interest.

use super::exact_point::rational_point;
use super::{Coordinates, IntoExactPoint, to_point};
use crate::error::{Error, Result};

/// An open axis-parallel box with exact corners: what lies on its border is outside.
///
/// ```
/// use sectrix::{Window, kurbo::Rect};
///
/// let rect = Rect::new(-2.0, -1.0, 2.0, 1.0);
/// assert_eq!(Window::new(rect)?.rect(), rect);
/// assert_eq!(Window::new(rect)?.to_string(), "box (-2, -1) (2, 1)");
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    /// Below `high` in both coordinates.
    pub(crate) low: Coordinates,
    pub(crate) high: Coordinates,
}

impl Window {
    /// The inside of a rectangle, which must be finite and have an area.
    pub fn new(rect: kurbo::Rect) -> Result<Self> {
        Self::from_corners((rect.x0, rect.y0), (rect.x1, rect.y1))
    }

    /// The box with two opposite corners, which are rational and differ in both coordinates.
    pub fn from_corners(first: impl IntoExactPoint, second: impl IntoExactPoint) -> Result<Self> {
        let [low, high] = ordered_corners([rational_point(first)?, rational_point(second)?])?;
        Ok(Self { low, high })
    }

    /// The box, with its corners rounded to the nearest `f64`.
    pub fn rect(&self) -> kurbo::Rect {
        kurbo::Rect::from_points(to_point(&self.low), to_point(&self.high))
    }

    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        let low: Coordinates = std::array::from_fn(|k| (&self.low[k]).max(&other.low[k]).clone());
        let high: Coordinates = std::array::from_fn(|k| (&self.high[k]).min(&other.high[k]).clone());
        low.iter().zip(&high).all(|(low, high)| low < high).then_some(Self { low, high })
    }
}

/// The lowest and the highest corner of a box, from any two opposite ones.
pub(crate) fn ordered_corners<T: Ord, const N: usize>([mut low, mut high]: [[T; N]; 2]) -> Result<[[T; N]; 2]> {
    for (low, high) in low.iter_mut().zip(&mut high) {
        if low == high {
            return Err(Error::input("the box is empty; give two opposite corners that differ in every coordinate"));
        } else if low > high {
            std::mem::swap(low, high);
        }
    }
    Ok([low, high])
}
