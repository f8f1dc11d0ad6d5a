//! Curves in space.

use dashu_int::IBig;
use dashu_ratio::RBig;

/// The intersection of two algebraic surfaces, parsed from two equations and an optional box.
///
/// ```
/// let viviani: sectrix::SpaceCurve = "
///     x^2 + y^2 + z^2 = 4
///     (x - 1)^2 + y^2 = 1
///     box (-3, -3, -3) (3, 3, 3)"
///     .parse()?;
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpaceCurve {
    /// The non-zero terms c·xⁱ·yʲ·zᵏ of each surface as `([i, j, k], c)`, in ascending order; neither is constant.
    pub(crate) surfaces: [Vec<([usize; 3], IBig)>; 2],
    /// The lowest and the highest corner.
    pub(crate) window: Option<[[RBig; 3]; 2]>,
}
