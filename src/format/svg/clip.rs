//! Boxes: those of shapes, which clip paths may be measured in, and those that clip.

use kurbo::{BezPath, Shape};

use crate::curve::{Affine, Coordinates, Curve, Piece, RationalBezier, contours, coordinates, minus, to_point};
use crate::error::Result;
use crate::format::paint::Paint;

/// A lower and an upper corner.
type Corners = [Coordinates; 2];

fn around<'a>(points: impl Iterator<Item = &'a Coordinates> + Clone) -> Option<Corners> {
    let values = |axis: usize| points.clone().map(move |point| &point[axis]);
    Some(
        [[values(0).min()?, values(1).min()?], [values(0).max()?, values(1).max()?]]
            .map(|corner| corner.map(Clone::clone)),
    )
}

/// The map from the unit square to the tight box of some areas. A side is exact if the end of a piece lies on it.
pub(super) fn bounding_box(areas: &[Paint]) -> Result<Option<Affine>> {
    let paths = areas.iter().filter_map(|paint| if let Paint::Area(path, _) = paint { Some(path) } else { None });
    let pieces = paths.flat_map(Curve::pieces);
    let Some([mut low, mut high]) = around(pieces.clone().flat_map(|piece| [piece.start(), piece.end()])) else {
        return Ok(None);
    };
    let mut extend = |point: Coordinates| {
        for (axis, value) in point.into_iter().enumerate() {
            low[axis] = value.clone().min(low[axis].clone());
            high[axis] = value.max(high[axis].clone());
        }
    };
    for piece in pieces.filter(|piece| around(piece.points.iter()) != around([piece.start(), piece.end()].into_iter()))
    {
        let (rounded, mut path) = (RationalBezier::from_piece(piece), BezPath::new());
        let size = rounded.points.iter().fold(0.0, |size, point| point.distance(to_point(piece.start())).max(size));
        path.move_to(rounded.start());
        rounded.append_to(&mut path, 1e-9 * size);
        let bounds = path.bounding_box();
        extend(coordinates((bounds.x0, bounds.y0))?);
        extend(coordinates((bounds.x1, bounds.y1))?);
    }
    let size = Affine::scale(minus(&high, &low));
    Ok(Some(Affine::translation(low).after(&size)))
}

/// The image of the unit square.
pub(super) fn parallelogram(map: &Affine) -> Result<Curve> {
    let corners = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(|corner: [u8; 2]| map.apply(&corner.map(Into::into)));
    Curve::exact_polyline(corners.into())
}

/// Whether the clip is an upright rectangle that holds all of these curves, as that of a page does.
pub(super) fn holds(clip: &[Paint], curves: &[Curve]) -> bool {
    let [Paint::Area(border, _)] = clip else { return false };
    let border = border.closed();
    let sides = border.pieces();
    let Some([low, high]) = around(sides.iter().map(|side| side.start())) else { return false };
    // Sides that run along x and y by turns and close after four make a rectangle.
    let keeps = |first: usize| {
        let is_level = |(k, side): (usize, &Piece)| side.start()[(k + first) % 2] == side.end()[(k + first) % 2];
        sides.iter().enumerate().all(is_level)
    };
    let is_inside = |point: &Coordinates| (0..2).all(|axis| (&low[axis]..=&high[axis]).contains(&&point[axis]));
    sides.len() == 4
        && sides.iter().all(|side| side.points.len() == 2)
        && contours(sides).count() == 1
        && (keeps(0) || keeps(1))
        && curves.iter().flat_map(Curve::pieces).all(|piece| piece.points.iter().all(is_inside))
}
