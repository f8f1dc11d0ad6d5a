//! The region of interest.

use super::Coordinates;

/// An open axis-parallel box with exact corners: what lies on its border is outside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    /// Below `high` in both coordinates.
    pub(crate) low: Coordinates,
    pub(crate) high: Coordinates,
}
