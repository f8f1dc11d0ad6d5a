//! Judges rounded contours with the general arrangement, which has no part in the overlay's proofs.

use std::collections::{HashMap, HashSet};

use sectrix::kurbo::Point;
use sectrix::{Arrangement, Curve, CurveId, FaceId, HalfEdge, RationalBezier, Result, Rounded};

pub fn pieces(rounded: &Rounded) -> impl Iterator<Item = &RationalBezier> {
    rounded.contours.iter().flatten()
}

/// Asserts all that [`Rounded`] promises, of contours with the result on their left.
pub fn check(rounded: &Rounded) -> Result<()> {
    for (contour, sources) in rounded.contours.iter().zip(&rounded.sources) {
        assert!(!contour.is_empty() && contour.len() == sources.len());
        for (piece, next) in contour.iter().zip(contour.iter().cycle().skip(1)) {
            assert_eq!(piece.points.last(), next.points.first(), "a contour is open");
            assert!(piece.points.iter().any(|point| *point != piece.points[0]), "a piece is a point");
        }
    }
    let curves = pieces(rounded).map(|piece| Curve::rational_bezier(piece.points.iter().copied(), &piece.weights));
    let mut map = Arrangement::new();
    let ids = map.insert_all(curves.collect::<Result<Vec<_>>>()?)?;
    let numbers = rounded.contours.iter().enumerate().flat_map(|(k, contour)| contour.iter().map(move |_| k));
    let contour_of: HashMap<CurveId, usize> = ids.into_iter().zip(numbers).collect();
    for edge in map.edges() {
        assert_eq!(edge.curves().len(), 1, "a stretch is shared, within {:?}", edge.bounding_box());
    }
    for vertex in map.vertices() {
        let mut counts: HashMap<usize, usize> = HashMap::new();
        vertex
            .half_edges()
            .for_each(|half| *counts.entry(contour_of[&half.edge().curves()[0].curve]).or_default() += 1);
        assert!(counts.values().all(|count| *count == 2), "a contour touches itself at {}", vertex.position());
    }
    check_faces(rounded, &map, &contour_of);
    Ok(())
}

/// Whether a half-edge runs as its piece does; `None` if it is too short for its rounded parameters to tell.
fn runs_along(half: HalfEdge) -> Option<bool> {
    let [from, to] = half.edge().curves()[0].range?;
    (from != to).then(|| (from < to) != half.is_reversed())
}

/// No face is both on the left and on the right of a contour, and those on the left are the shapes.
fn check_faces(rounded: &Rounded, map: &Arrangement, contour_of: &HashMap<CurveId, usize>) {
    let (mut inside, mut outside) = (HashMap::<FaceId, HashSet<usize>>::new(), HashSet::new());
    outside.extend(map.faces().filter(|face| !face.is_bounded()).map(|face| face.id()));
    for half in map.edges().flat_map(|edge| [edge.forward(), edge.forward().twin()]) {
        let contour = contour_of[&half.edge().curves()[0].curve];
        match runs_along(half) {
            Some(true) => _ = inside.entry(half.face().id()).or_default().insert(contour),
            Some(false) => _ = outside.insert(half.face().id()),
            None => {}
        }
    }
    assert!(inside.keys().all(|face| !outside.contains(face)), "a winding number is neither 0 nor 1");
    assert_eq!(inside.len(), rounded.shapes.len());
    for shape in &rounded.shapes {
        let contours: HashSet<usize> = shape.holes.iter().copied().chain([shape.outer]).collect();
        assert!(inside.values().any(|around| *around == contours), "{shape:?} is no face");
    }
}

/// Points along the contours.
pub fn samples(rounded: &Rounded, count: u32) -> impl Iterator<Item = Point> {
    pieces(rounded).flat_map(move |piece| (0..count).map(move |k| piece.eval(f64::from(k) / f64::from(count))))
}
