//! The outline of faces that a caller has chosen.

use super::Outline;
use crate::arrangement::{Arrangement, FaceId};
use crate::control::guarded;
use crate::error::{Error, Result};

impl Arrangement {
    /// The outline of some faces together, without the edges between them. It holds a copy of the arrangement.
    ///
    /// A face that reaches the border of the box is closed along it. One that reaches infinity is an error.
    ///
    /// ```
    /// let mut map = sectrix::Arrangement::new();
    /// map.insert("polygon (0, 0) (2, 0) (2, 2) (0, 2)".parse()?)?;
    /// map.insert("y = x".parse()?)?;
    /// let halves = map.faces().filter(|face| face.is_bounded()).map(|face| face.id());
    /// let square = map.outline(halves)?;
    /// assert_eq!((square.area()?, square.contours(1e-6)?[0].len()), (4.0, 4));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn outline(&self, faces: impl IntoIterator<Item = FaceId>) -> Result<Outline> {
        let mut halves = Vec::new();
        for id in faces {
            let face = self.face(id).ok_or_else(|| Error::input("no such face in this arrangement"))?;
            if self.window().is_none() && !face.is_bounded() {
                return Err(Error::input("a face that is not bounded has no outline; leave it out, or give a box"));
            }
            halves.extend(self.mesh.cycle_starts(id).flat_map(|start| self.mesh.walk(start)));
        }
        guarded(|| Ok(Outline::around(self, &halves)))
    }
}
