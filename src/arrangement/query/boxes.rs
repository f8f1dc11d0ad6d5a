//! The boxes of the R-tree, to draw.

use kurbo::Rect;

use crate::arrangement::Arrangement;

impl Arrangement {
    /// The boxes of the R-tree, cut off at [`view`](Self::view), and whether each is that of one monotone arc rather
    /// than of a group. They are for pictures: they depend on the order of insertion, and may change in any release.
    ///
    /// ```
    /// let mut map = sectrix::Arrangement::new();
    /// map.insert("segment (0, 0) (2, 1)".parse()?)?;
    /// assert!(map.boxes().iter().any(|(bounds, is_arc)| *is_arc && (bounds.area() - 2.0).abs() < 1e-9));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn boxes(&self) -> Vec<(Rect, bool)> {
        let (view, mut boxes) = (self.view(), Vec::new());
        self.mesh.index.for_each_box(|bounds, is_arc| {
            let [[x0, y0], [x1, y1]] = [bounds.lower(), bounds.upper()];
            let bounds = Rect::new(x0, y0, x1, y1);
            boxes.extend(bounds.overlaps(view).then(|| (bounds.intersect(view), is_arc)));
            bounds.overlaps(view)
        });
        boxes
    }
}
