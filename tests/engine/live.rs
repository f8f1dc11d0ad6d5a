//! An arrangement that curves enter and leave.

use std::time::Duration;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use sectrix::{Arrangement, Control, CurveId, Error, FaceChange, FaceId, Location};

use crate::invariance::printed;
use crate::scene::{Pair, Probes, Shape, exact, watched};
use crate::strategies::{probes, seeded, shape, sketch};
use crate::topology::{Topology, curves_along, may_be_anchor, sorted};

/// Checks the step between an arrangement `without` a curve and one `with` it, whichever way it was taken.
fn check_step(without: &Arrangement, with: &Arrangement, curve: CurveId, changes: &[FaceChange], probes: &[Pair]) {
    let families: Vec<(FaceId, &[FaceId])> = changes
        .iter()
        .map(|change| match change {
            FaceChange::Split { face, made: parts } | FaceChange::Merged { face, destroyed: parts } => {
                (*face, &**parts)
            }
            _ => panic!("{change:?}"),
        })
        .collect();
    let parts = families.iter().flat_map(|family| family.1).copied();
    let faces = |map: &Arrangement| sorted(map.faces().map(|face| face.id()));
    assert_eq!(sorted(faces(without).into_iter().chain(parts)), faces(with), "the changes name all other faces");
    for probe in probes.iter().map(exact) {
        if let Location::Face(part) = watched(|| with.locate(probe.clone())) {
            let whole = families.iter().find(|family| family.1.contains(&part)).map_or(part, |family| family.0);
            assert_eq!(watched(|| without.locate(probe)), Location::Face(whole));
        }
    }
    for vertex in without.vertices().filter(|vertex| !may_be_anchor(*vertex)) {
        let same = with.vertex(vertex.id()).expect("a vertex keeps its identifier");
        assert!(same.position().distance(vertex.position()) <= 1e-12 * vertex.position().to_vec2().hypot());
    }
    for edge in with.edges() {
        let is_touched = edge.ends().into_iter().flatten().any(|end| end.curves().contains(&curve));
        if !is_touched && !curves_along(edge).contains(&curve) {
            let same = without.edge(edge.id()).expect("an edge that the curve does not meet keeps its identifier");
            assert_eq!(curves_along(same), curves_along(edge));
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_step_equals_a_fresh_build(
        sketch in sketch(),
        more in vec(shape(), 0..=2),
        steps in vec(any::<Index>(), 4..=12),
        Probes(probes) in probes(),
    ) {
        let shapes: Vec<Shape> = [sketch.shapes.clone(), more].concat();
        prop_assume!(!shapes.is_empty());
        let (mut map, mut present) = (sketch.empty_map(), vec![None; shapes.len()]);
        for k in steps.iter().map(|step| step.index(shapes.len())) {
            let before = map.clone();
            if let Some(id) = present[k].take() {
                prop_assert_eq!(watched(|| map.remove(id)), shapes[k].curve());
                prop_assert_eq!(map.remove(id), Err(Error::UnknownCurve));
                prop_assert!(map.changes().iter().all(|change| matches!(change, FaceChange::Merged { .. })), "a split");
                check_step(&map, &before, id, map.changes(), &probes);
            } else {
                let id = *present[k].insert(watched(|| map.insert(shapes[k].curve())));
                prop_assert!(map.changes().iter().all(|change| matches!(change, FaceChange::Split { .. })), "a merger");
                check_step(&before, &map, id, map.changes(), &probes);
            }
            watched(|| map.validate());
            let kept = shapes.iter().zip(&present).filter(|(_, id)| id.is_some());
            let fresh = sketch.with_shapes(kept.map(|(shape, _)| shape.clone()));
            let live = (map.clone(), present.iter().flatten().copied().collect());
            prop_assert_eq!(Topology::of(&live), Topology::of(&fresh.build()), "{:?}", fresh);
        }
    }

    /// Where the time runs out differs from run to run, but what must hold does not.
    #[test]
    fn a_stopped_insertion_leaves_no_trace(sketch in sketch(), more in vec(shape(), 1..=2)) {
        let (mut map, mut ids) = sketch.build();
        let curves: Vec<_> = more.iter().map(Shape::curve).collect();
        let before = printed(&map);
        for limit in (0..40).map(|k| Duration::from_nanos(1.8f64.powi(k) as u64 * 1000 - 1000)) {
            match Control::new().with_timeout(limit).run(|| map.insert_all(curves.clone())) {
                Ok(new) => {
                    ids.extend(new);
                    break;
                }
                Err(error) => prop_assert_eq!(error, Error::TimedOut),
            }
            prop_assert_eq!(&printed(&map), &before);
            prop_assert_eq!(map.curves().count(), ids.len());
        }
        watched(|| map.validate());
        let whole = sketch.with_shapes([sketch.shapes.clone(), more].concat());
        prop_assert_eq!(Topology::of(&(map, ids)), Topology::of(&whole.build()));
    }
}

#[test]
fn a_cancelled_handle_stops_every_call() {
    let mut map = Arrangement::new();
    let circle = map.insert("x^2 + y^2 = 1".parse().unwrap()).unwrap();
    let (before, control, line) = (printed(&map), Control::new(), "x = y".parse().unwrap());
    control.cancel();
    control.run(|| {
        assert_eq!(map.insert(line), Err(Error::Cancelled));
        assert_eq!(map.remove(circle), Err(Error::Cancelled));
        assert_eq!(map.locate((0.0, 0.0)), Err(Error::Cancelled));
        assert_eq!(map.nearest((0.0, 0.0)), Err(Error::Cancelled));
        let (edge, disc) = (map.edges().next().unwrap(), map.faces().find(|face| face.is_bounded()).unwrap());
        assert_eq!([edge.to_path(1e-6), disc.to_path(1e-6)], [Err(Error::Cancelled), Err(Error::Cancelled)]);
        assert_eq!(disc.area(), Err(Error::Cancelled));
    });
    assert_eq!(printed(&map), before);
}
