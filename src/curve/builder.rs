//! Drawing a path piece by piece.

use dashu_ratio::RBig;

use super::{Coordinates, Curve, Joint, Kind, Piece, contours, is_closed};

/// A pen, which starts at the origin. It numbers the pieces and sets their joints.
#[derive(Default)]
pub(crate) struct PathBuilder {
    pieces: Vec<Piece>,
    /// Where the contour that is being drawn starts.
    start: Coordinates,
    /// Whether that contour has a piece yet.
    drawing: bool,
}

impl PathBuilder {
    pub(crate) fn starting_at(start: Coordinates) -> Self {
        Self { start, ..Self::default() }
    }

    /// Has drawn these pieces, of which there is at least one, and each starts where the last ends.
    pub(crate) fn of_contour(mut pieces: Vec<Piece>) -> Self {
        pieces.iter_mut().enumerate().for_each(|(index, piece)| place(piece, index, index > 0));
        Self { start: pieces[0].start().clone(), pieces, drawing: true }
    }

    pub(crate) fn position(&self) -> &Coordinates {
        self.pieces.last().filter(|_| self.drawing).map_or(&self.start, Piece::end)
    }

    pub(crate) fn move_to(&mut self, point: Coordinates) {
        self.start = point;
        self.drawing = false;
    }

    pub(crate) fn line_to(&mut self, end: Coordinates) {
        self.curve_to([end]);
    }

    /// Draws a segment, unless it would have no length.
    pub(crate) fn reach(&mut self, end: Coordinates) {
        if *self.position() != end {
            self.line_to(end);
        }
    }

    /// Draws the Bézier curve with these control points after the pen's position.
    pub(crate) fn curve_to<const N: usize>(&mut self, rest: [Coordinates; N]) {
        let points: Box<[_]> = std::iter::once(self.position().clone()).chain(rest).collect();
        self.append(Piece::new(points, None));
    }

    /// Draws the conic with the weights 1, 1 and `last_weight`.
    ///
    /// An arc of a circle with the angle 2α has the last weight 1/cos²α. Unlike cos α, the middle weight of the
    /// symmetric form, that is rational whenever the centre and the ends are.
    pub(crate) fn conic_to(&mut self, control: Coordinates, end: Coordinates, last_weight: RBig, joint: Joint) {
        let weights = vec![RBig::ONE, RBig::ONE, last_weight];
        self.append(Piece { joint, ..Piece::new([self.position().clone(), control, end], Some(weights)) });
    }

    /// Adds a piece that starts at the pen's position. A seam stays one, unless it starts the contour.
    pub(crate) fn append(&mut self, mut piece: Piece) {
        place(&mut piece, self.pieces.len(), self.drawing);
        self.pieces.push(piece);
        self.drawing = true;
    }

    /// Ends the contour at its start, where the next one starts too unless the pen is moved.
    pub(crate) fn close(&mut self) {
        self.reach(self.start.clone());
        self.drawing = false;
    }

    pub(crate) fn finish(self) -> Curve {
        Curve::new(Kind::Path(self.pieces.into()))
    }
}

fn place(piece: &mut Piece, index: usize, is_drawing: bool) {
    piece.range = [index as f64, index as f64 + 1.0];
    piece.joint = match piece.joint {
        _ if !is_drawing => Joint::Start,
        Joint::Seam => Joint::Seam,
        Joint::Start | Joint::Corner => Joint::Corner,
    };
}

impl Curve {
    /// The same curve with a segment added to each open contour, as filling needs it. Only a path changes.
    pub(crate) fn closed(&self) -> Self {
        if contours(self.pieces()).all(is_closed) {
            return self.clone();
        }
        let mut path = PathBuilder::default();
        for contour in contours(self.pieces()) {
            path.move_to(contour[0].start().clone());
            contour.iter().for_each(|piece| path.append(piece.clone()));
            path.close();
        }
        self.with_kind(path.finish().kind)
    }
}
