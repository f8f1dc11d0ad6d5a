//! What an arrangement says about points, and about its own parts.

use std::collections::HashMap;

use dashu_ratio::RBig;
use proptest::prelude::*;
use sectrix::kurbo::{Point, Rect};
use sectrix::{Arrangement, CurveId, HalfEdge, Location, Vertex, Window};

use crate::measure::{AREA_ERROR, Samples};
use crate::scene::{Pair, Probes, Shape, Sketch, exact, ratio, rounded, watched};
use crate::strategies::{plane_sketch, probes, seeded, sketch, window};
use crate::topology::{curves_along, distinct, sorted};

fn curves_at(map: &Arrangement, location: Location) -> Vec<CurveId> {
    match location {
        Location::Vertex(id) => map.vertex(id).unwrap().curves(),
        Location::Edge(id) => curves_along(map.edge(id).unwrap()),
        _ => Vec::new(),
    }
}

fn is_inside(window: Option<Rect>, [x, y]: &Pair) -> bool {
    let is_between = |low: f64, c: &RBig, high: f64| RBig::try_from(low).unwrap() < *c && *c < high.try_into().unwrap();
    window.is_none_or(|rect| is_between(rect.x0, x, rect.x1) && is_between(rect.y0, y, rect.y1))
}

/// Points that are exactly on the paths, each with the number of its shape.
fn points_on_paths(sketch: &Sketch) -> Vec<(usize, Pair)> {
    let pieces = sketch.shapes.iter().enumerate().flat_map(|(k, shape)| shape.pieces().iter().map(move |net| (k, net)));
    pieces.flat_map(|(k, net)| [0, 2, 3, 6].map(|sixths| (k, net.at(&ratio(sixths, 6))))).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn signs_are_constant_on_faces_and_zero_on_curves(sketch in sketch(), Probes(mut probes) in probes()) {
        let (map, ids) = sketch.build();
        let on_paths = points_on_paths(&sketch);
        probes.splice(..0, on_paths.iter().map(|(_, point)| point.clone()));
        let places: Vec<Location> = probes.iter().map(|probe| watched(|| map.locate(exact(probe)))).collect();
        for (probe, place) in probes.iter().zip(&places) {
            prop_assert_eq!(*place != Location::Outside, is_inside(sketch.window, probe));
        }
        for ((k, point), place) in on_paths.iter().zip(&places) {
            prop_assert!(*place == Location::Outside || curves_at(&map, *place).contains(&ids[*k]), "{point:?}");
        }
        for (signs, id) in sketch.shapes.iter().zip(&ids).filter_map(|(shape, id)| Some((shape.signs(&probes)?, id))) {
            let mut seen = HashMap::new();
            for (sign, place) in signs.into_iter().zip(&places).filter(|(_, place)| **place != Location::Outside) {
                prop_assert_eq!(sign.is_eq(), curves_at(&map, *place).contains(id));
                prop_assert_eq!(*seen.entry(place).or_insert(sign), sign);
            }
        }
    }

    #[test]
    fn walks_are_consistent(sketch in sketch()) {
        let (map, _) = sketch.build();
        let name = |half: HalfEdge| (half.edge().id(), half.is_reversed());
        let mut walked = Vec::new();
        for face in map.faces() {
            for boundary in face.holes().chain([face.outer()]) {
                let halves: Vec<HalfEdge> = boundary.half_edges().collect();
                for (half, next) in halves.iter().zip(halves.iter().cycle().skip(1)) {
                    prop_assert_eq!((half.face().id(), name(half.next())), (face.id(), name(*next)));
                    prop_assert_eq!(half.twin().origin().map(Vertex::id), next.origin().map(Vertex::id));
                }
                walked.extend(halves.into_iter().map(name));
            }
            prop_assert!(face.neighbours().iter().all(|id| map.face(*id).unwrap().neighbours().contains(&face.id())));
        }
        prop_assert_eq!(sorted(walked), sorted(map.edges().flat_map(|edge| [(edge.id(), false), (edge.id(), true)])));
        for vertex in map.vertices() {
            let star: Vec<HalfEdge> = vertex.half_edges().collect();
            for (half, next) in star.iter().zip(star.iter().cycle().skip(1)) {
                prop_assert_eq!(half.origin().map(Vertex::id), Some(vertex.id()));
                prop_assert_eq!(name(next.twin().next()), name(*half));
            }
        }
        prop_assert_eq!(
            sorted(map.faces().flat_map(|face| face.isolated_vertices()).map(Vertex::id)),
            sorted(map.vertices().filter(|vertex| vertex.half_edges().next().is_none()).map(Vertex::id))
        );
    }

    #[test]
    fn faces_tile_their_box(sketch in plane_sketch(), rect in window(), Probes(probes) in probes()) {
        let (map, _) = Sketch { window: Some(rect), ..sketch }.build();
        let total: f64 = map.faces().map(|face| face.area().unwrap()).sum();
        prop_assert!((total - rect.area()).abs() < AREA_ERROR, "{total}");
        for face in map.faces() {
            let outline = Samples::of_path(&face.to_path(1e-4).unwrap(), 1e-4);
            prop_assert!((outline.area() - face.area().unwrap()).abs() <= 2e-4 * outline.length() + 1e-12, "{}", face.area().unwrap());
            prop_assert!(outline.points().all(|point| face.bounding_box().inflate(3e-4, 3e-4).contains(point)));
            for probe in probes.iter().filter(|probe| outline.distance(rounded(probe)) > 1e-3) {
                if let Location::Face(id) = watched(|| map.locate(exact(probe))) {
                    prop_assert_eq!(outline.winding(rounded(probe)), i32::from(id == face.id()), "{}", rounded(probe));
                }
            }
        }
    }

    #[test]
    fn parameter_ranges_run_from_end_to_end_and_cover_the_path(sketch in plane_sketch()) {
        let (map, ids) = sketch.build();
        for (shape, id) in sketch.shapes.iter().zip(ids).filter(|(shape, _)| !matches!(shape, Shape::Line(_))) {
            let (pieces, mut covered) = (shape.pieces(), 0.0);
            let at = |t: f64| {
                let k = (t as usize).min(pieces.len() - 1);
                rounded(&pieces[k].at(&(t - k as f64).try_into().unwrap()))
            };
            for edge in map.edges() {
                for along in edge.curves().into_iter().filter(|along| along.curve == id) {
                    prop_assert_eq!(along.range.is_none(), pieces.is_empty());
                    for (t, end) in along.range.into_iter().flatten().zip(edge.ends()) {
                        prop_assert!(at(t).distance(end.unwrap().position()) < 1e-9, "{t} on {shape:?}");
                    }
                    covered += along.range.map_or(0.0, |[from, to]| (to - from).abs());
                }
            }
            let moving = pieces.iter().filter(|net| distinct((0..=6).map(|k| net.at(&ratio(k, 6)))).len() > 1).count();
            prop_assert!((covered - moving as f64).abs() < 1e-9, "{covered} of {shape:?}");
        }
    }

    #[test]
    fn nothing_is_nearer_than_the_nearest_point(sketch in sketch(), Probes(probes) in probes()) {
        let (map, _) = sketch.build();
        let near = Rect::new(-4.0, -4.0, 4.0, 4.0);
        let (drawn, _) = Sketch { window: sketch.window.or(Some(near)), ..sketch.clone() }.build();
        let edges = Samples::of_contours(&drawn.edges().map(|edge| edge.pieces(1e-3).unwrap()).collect::<Vec<_>>());
        let distance = |point: Point| {
            drawn.vertices().map(|vertex| vertex.position().distance(point)).fold(edges.distance(point), f64::min)
        };
        for probe in &probes[..4] {
            let Some(found) = watched(|| map.nearest(exact(probe))) else {
                prop_assert_eq!((map.vertices().count(), map.edges().len()), (0, 0));
                continue;
            };
            prop_assert!(found.distance <= distance(rounded(probe)) + 5e-3, "{found:?} from {probe:?}");
            let is_drawn = near.inflate(-0.1, -0.1).contains(found.point);
            prop_assert!(!is_drawn || distance(found.point) < 5e-3, "{found:?} is on no curve");
            prop_assert!(found.location == Location::Outside || curves_at(&map, found.location).contains(&found.curve));
        }
    }

    #[test]
    fn a_window_lists_what_is_in_it(sketch in plane_sketch(), rect in window(), Probes(probes) in probes()) {
        let (map, ids) = sketch.build();
        let contents = watched(|| map.contents(&Window::new(rect)?));
        let points = probes.into_iter().chain(points_on_paths(&sketch).into_iter().map(|(_, point)| point));
        for point in points {
            match (watched(|| map.locate(exact(&point))), is_inside(Some(rect), &point)) {
                (Location::Vertex(id), is_inside) => prop_assert_eq!(contents.vertices.contains(&id), is_inside),
                (Location::Edge(id), true) => prop_assert!(contents.edges.contains(&id)),
                (Location::Face(id), true) => prop_assert!(contents.faces.contains(&id)),
                _ => {}
            }
        }
        let (boxed, boxed_ids) = Sketch { window: Some(rect), ..sketch }.build();
        for (id, boxed_id) in ids.iter().zip(&boxed_ids) {
            prop_assert_eq!(
                contents.edges.iter().any(|edge| curves_at(&map, Location::Edge(*edge)).contains(id)),
                boxed.edges().any(|edge| curves_along(edge).contains(boxed_id))
            );
        }
        prop_assert!((1..=boxed.faces().len()).contains(&contents.faces.len()));
    }
}
