//! Intersections against the laws of multiplicity, and against the arrangement.

use proptest::prelude::*;
use sectrix::kurbo::Rect;
use sectrix::{Intersections, Window, intersect, intersects};

use crate::scene::{Shape, Sketch, watched};
use crate::strategies::{any_map, curved, equation, implicitised, line, plane_sketch, seeded, shape, sketch, window};
use crate::topology::{curves_along, distinct, sorted};

fn meet(shapes: &[Shape], rect: Option<Rect>) -> Intersections {
    let curves: Vec<_> = shapes.iter().map(Shape::curve).collect();
    watched(|| intersect(&curves, rect.map(Window::new).transpose()?.as_ref()))
}

/// The sum of the multiplicities; `None` if the equations have a common factor that shows.
fn total(texts: [&str; 2]) -> Option<usize> {
    let found = meet(&texts.map(|text| Shape::Equation(text.into())), None);
    found.points.iter().map(|point| point.multiplicity).sum::<Option<usize>>().filter(|_| found.overlaps.is_empty())
}

/// The total degree, read off the first term of the expanded equation.
fn degree(shape: &Shape) -> usize {
    let line = shape.curve().to_string();
    let factors = line.split(' ').next().unwrap().split('*').filter(|factor| factor.contains(['x', 'y']));
    factors.map(|factor| factor.split_once('^').map_or(1, |(_, power)| power.parse().unwrap())).sum()
}

fn contacts(found: &Intersections) -> Vec<([usize; 2], Option<usize>, bool)> {
    sorted(found.points.iter().map(|point| (point.curves, point.multiplicity, point.crosses)))
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn bezouts_bound_holds(f in equation(), g in equation()) {
        let bound = degree(&f) * degree(&g);
        let found = meet(&[f, g], None);
        prop_assert!(found.points.iter().map(|point| point.multiplicity.unwrap_or(0)).sum::<usize>() <= bound);
        prop_assert!(found.points.iter().all(|point| point.multiplicity != Some(0)));
    }

    /// The curve has even degree and no real point at infinity, and points that are not real come in pairs.
    #[test]
    fn a_bounded_curve_is_met_an_even_number_of_times(lower in curved(), other in equation()) {
        let half = degree(&Shape::Equation(lower.clone())) / 2 + 1;
        let bounded = format!("(x^2 + y^2)^{half} - 1009*{lower}");
        let sum = total([&bounded, &format!("{other:?}")]);
        prop_assert!(sum.is_none_or(|sum| sum % 2 == 0), "{sum:?}");
    }

    #[test]
    fn a_contact_of_order_n_counts_n_times(f in curved(), line in line(), order in 1..=6usize) {
        let simple = total([&f, &line]).unwrap();
        prop_assert_eq!(total([&f, &format!("{f} + 1009*{line}^{order}")]), Some(order * simple));
    }

    #[test]
    fn multiplicities_add_over_factors(f in curved(), g in curved(), line in line()) {
        if let Some(first) = total([&f, &g]) {
            prop_assert_eq!(total([&format!("{g}*{line}"), &f]), total([&f, &line]).map(|second| first + second));
        }
    }

    #[test]
    fn a_bezier_and_its_implicit_form_meet_others_alike(forms in implicitised(), other in shape(), rect in window()) {
        let [bezier, implicit] = forms.map(|form| meet(&[form, other.clone()], Some(rect)));
        prop_assert_eq!((contacts(&bezier), bezier.overlaps.len()), (contacts(&implicit), implicit.overlaps.len()));
    }

    #[test]
    fn contacts_survive_an_affine_map_and_a_swap(sketch in plane_sketch(), map in any_map()) {
        let image: Vec<Shape> = sketch.shapes.iter().rev().map(|shape| shape.mapped(&map)).collect();
        let renamed = contacts(&meet(&image, None)).into_iter().map(|([a, b], multiplicity, crosses)| {
            ([b, a].map(|k| image.len() - 1 - k), multiplicity, crosses)
        });
        prop_assert_eq!(sorted(renamed), contacts(&meet(&sketch.shapes, None)));
    }

    #[test]
    fn points_and_overlaps_are_those_of_the_arrangement(sketch in sketch()) {
        let (found, (map, ids)) = (meet(&sketch.shapes, sketch.window), sketch.build());
        for pair in (0..ids.len()).flat_map(|b| (0..b).map(move |a| [a, b])) {
            let has_both = |curves: Vec<_>| pair.iter().all(|k| curves.contains(&ids[*k]));
            let shared = distinct(map.edges().filter(|edge| has_both(curves_along(*edge))).map(|edge| edge.id()));
            let common = map.vertices().filter(|vertex| has_both(vertex.curves()));
            let alone = common.filter(|vertex| vertex.half_edges().all(|half| !shared.contains(&half.edge().id())));
            let points = found.points.iter().filter(|point| point.curves == pair).count();
            prop_assert_eq!(points, alone.count(), "{:?}", pair);
            prop_assert_eq!(found.overlaps.iter().any(|overlap| overlap.curves == pair), !shared.is_empty());
            if let Sketch { window: None, shapes } = &sketch {
                let any = watched(|| intersects(&shapes[pair[0]].curve(), &shapes[pair[1]].curve()));
                prop_assert_eq!(any, points > 0 || !shared.is_empty(), "{:?}", pair);
            }
        }
    }
}
