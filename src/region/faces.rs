//! The outline of faces that a caller has chosen.

use std::sync::Arc;

use super::loops::{Labels, Loops};
use super::{Label, Outline};
use crate::arrangement::{Arrangement, FaceId};
use crate::control::{checkpoint, guarded};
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
        guarded(|| Outline::of_faces(&Arc::new(self.clone()), faces, &self.numbered_curves()))
    }

    /// The outline of each bounded face, without the edges that have it on both sides. They share one copy of the
    /// arrangement, and their sources number the curves as [`curves`](Self::curves) lists them.
    ///
    /// ```
    /// let map = sectrix::Scene::parse("polygon (0, 0) (2, 0) (2, 2) (0, 2) \n segment (0, 0) (2, 2)")?.arrange()?;
    /// let areas: Vec<f64> = map.face_outlines()?.iter().map(|face| face.area()).collect::<Result<_, _>>()?;
    /// assert_eq!(areas, [2.0, 2.0]);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn face_outlines(&self) -> Result<Vec<Outline>> {
        let (map, labels) = (Arc::new(self.clone()), self.numbered_curves());
        let bounded = self.faces().filter(|face| face.is_bounded());
        guarded(|| bounded.map(|face| Outline::of_faces(&map, [face.id()], &labels)).collect())
    }

    fn numbered_curves(&self) -> Labels {
        Arc::new(self.curves().enumerate().map(|(number, (id, _))| (id, (0, Label::Curve(number)))).collect())
    }
}

impl Outline {
    pub(crate) fn of_faces(
        map: &Arc<Arrangement>,
        faces: impl IntoIterator<Item = FaceId>,
        labels: &Labels,
    ) -> Result<Self> {
        let mut halves = Vec::new();
        for id in faces {
            checkpoint();
            let face = map.face(id).ok_or_else(|| Error::input("no such face in this arrangement"))?;
            if map.window().is_none() && !face.is_bounded() {
                return Err(Error::input("a face that is not bounded has no outline; leave it out, or give a box"));
            }
            halves.extend(map.mesh.cycle_starts(id).flat_map(|start| map.mesh.walk(start)));
        }
        Ok(Loops::around(map.clone(), labels.clone(), &halves)?.into())
    }
}
