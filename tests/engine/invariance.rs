//! Ways to say the same scene, which must not change its topology.

use proptest::collection::vec;
use proptest::prelude::*;
use sectrix::kurbo::Point;
use sectrix::{Arrangement, Window};

use crate::kinds::similarity;
use crate::scene::{Net, Shape, Sketch, ratio, watched};
use crate::strategies::{any_map, grid_map, implicitised, plane_sketch, seeded, shape, sketch, window};
use crate::topology::{Topology, count_parts, may_be_anchor, numbered_ends, sorted};

/// Everything that a caller can print, in the order in which it comes.
pub fn printed(map: &Arrangement) -> String {
    let vertices = map.vertices().map(|vertex| format!("{:?}", (vertex.id(), vertex.position(), vertex.curves())));
    let edges = map.edges().map(|edge| {
        let ends = edge.ends().map(|end| end.map(|vertex| vertex.id()));
        format!("{:?}", (edge.id(), ends, edge.faces().map(|face| face.id()), edge.curves()))
    });
    let faces = map.faces().map(|face| format!("{:?}", (face.id(), face.neighbours())));
    vertices.chain(edges).chain(faces).collect::<Vec<_>>().join("\n")
}

fn with_pieces(sketch: &Sketch, change: impl Fn(&Net) -> Vec<Net>) -> Sketch {
    sketch.with_shapes(sketch.shapes.iter().map(|shape| match shape {
        Shape::Path(pieces) if pieces[0].0.len() > 1 => Shape::Path(pieces.iter().flat_map(&change).collect()),
        _ => shape.clone(),
    }))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn eulers_formula_holds(sketch in sketch()) {
        let (map, _) = sketch.build();
        let vertices = map.vertices().count();
        let parts = count_parts(vertices + 1, numbered_ends(&map).into_iter());
        prop_assert_eq!(vertices + map.faces().len(), map.edges().len() + parts);
    }

    #[test]
    fn an_affine_map_keeps_the_topology(sketch in plane_sketch(), map in any_map()) {
        let image = sketch.with_shapes(sketch.shapes.iter().map(|shape| shape.mapped(&map)));
        prop_assert_eq!(Topology::of(&image.build()), Topology::of(&sketch.build()), "{:?}", image);
    }

    #[test]
    fn a_scene_that_is_moved_turned_or_scaled_gives_the_same_answers(sketch in plane_sketch(), map in similarity()) {
        let image = sketch.with_shapes(sketch.shapes.iter().map(|shape| shape.mapped(&map)));
        prop_assert_eq!(Topology::of(&image.build()), Topology::of(&sketch.build()), "{:?}", image);
        let singular = |shape: &Shape| {
            let points = watched(|| shape.curve().singular_points(None));
            sorted(points.iter().map(|point| (point.multiplicity, point.branches.len(), point.kind.to_string())))
        };
        for (before, after) in sketch.shapes.iter().zip(&image.shapes) {
            prop_assert_eq!(singular(after), singular(before), "{:?}", after);
        }
    }

    #[test]
    fn the_thread_count_leaves_no_trace(sketch in sketch()) {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| printed(&sketch.build().0))
        });
        prop_assert_eq!(one, three);
    }

    #[test]
    fn splitting_beziers_only_adds_joints(sketch in sketch(), sixths in 1..6) {
        let split = with_pieces(&sketch, |net| net.split(&ratio(sixths, 6)).into());
        let [before, after] = [sketch, split].map(|sketch| Topology::of(&sketch.build()).without_joints());
        prop_assert_eq!(before, after);
    }

    #[test]
    fn raising_degrees_and_powers_changes_nothing(sketch in sketch()) {
        let mut raised = with_pieces(&sketch, |net| vec![net.raised()]);
        if let Some(Shape::Equation(text)) = raised.shapes.first_mut() {
            *text = format!("-3*({text})^2");
        }
        prop_assert_eq!(Topology::of(&raised.build()), Topology::of(&sketch.build()));
    }

    #[test]
    fn a_bezier_and_its_implicit_form_agree(
        forms in implicitised(),
        others in vec(shape(), 0..=2),
        window in window(),
    ) {
        let with = |forms: &[Shape]| Sketch { shapes: [forms, &others].concat(), window: Some(window) }.build();
        let [bezier, implicit, both] = [&forms[..1], &forms[1..], &forms].map(|forms| Topology::of(&with(forms)));
        prop_assert_eq!(&bezier, &implicit);
        prop_assert_eq!(both.faces, implicit.faces);
        prop_assert!(both.edges.iter().all(|edge| edge.1.contains(&0) == edge.1.contains(&1)));
    }

    #[test]
    fn a_box_holds_what_its_border_would_enclose(sketch in plane_sketch(), rect in window()) {
        let (boxed, _) = Sketch { window: Some(rect), ..sketch.clone() }.build();
        let (mut plane, _) = sketch.build();
        watched(|| plane.insert(rect.try_into()?));
        let inside = watched(|| plane.contents(&Window::new(rect)?));
        prop_assert_eq!(
            [inside.vertices.len(), inside.edges.len(), inside.faces.len()],
            [boxed.vertices().count(), boxed.edges().len(), boxed.faces().len()]
        );
    }

    #[test]
    fn vertices_move_with_the_scene(sketch in plane_sketch(), map in grid_map()) {
        let image = sketch.with_shapes(sketch.shapes.iter().map(|shape| shape.mapped(&map)));
        let [a, b, c, d, e, f] = map.0.each_ref().map(|entry| entry.to_f64().value());
        let (before, after) = (sketch.build().0, image.build().0);
        for vertex in before.vertices().filter(|vertex| !may_be_anchor(*vertex)) {
            let Point { x, y } = vertex.position();
            let moved = Point::new(a * x + b * y + e, c * x + d * y + f);
            let reach = 1e-12 * x.abs().max(y.abs()).max(1.0);
            prop_assert!(after.vertices().any(|other| other.position().distance(moved) <= reach), "{moved:?}");
        }
    }
}
