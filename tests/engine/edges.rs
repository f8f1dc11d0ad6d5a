//! Edges of implicit curves, against the same sets written without them, and where a tolerance would go wrong.

use proptest::collection::vec;
use proptest::prelude::*;
use sectrix::{Arrangement, Curve, Error, ExactPoint, PreparedCurve, Scene, Walk, intersect};

use crate::kinds::{edge_and_part, similarity};
use crate::scene::{Pair, Shape, Sketch, ratio};
use crate::strategies::{seeded, shape, window};
use crate::topology::Topology;

/// The numbers of vertices, edges and faces.
pub fn counts(text: &str) -> Result<[usize; 3], Error> {
    let scene = Scene::parse(text)?;
    let mut map = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
    map.insert_all(scene.into_curves())?;
    map.validate()?;
    Ok([map.vertices().count(), map.edges().len(), map.faces().len()])
}

#[test]
fn a_closed_edge_on_its_own_curve_is_one_circle() {
    assert_eq!(counts("edge x^2+y^2=25 from (3,4) toward (1,0) to (3,4) \n x^2+y^2=25"), Ok([1, 1, 2]));
}

#[test]
fn an_edge_overlaps_its_factor_across_the_other_factors() {
    let along_line = "edge x(y+1)(x^2+y^2+2y) from (-2,-1) toward (1,0) to (1,-1) \n y=-1";
    assert_eq!(counts(along_line), Ok([4, 5, 2]));
    let along_parabola = "edge (2x-1)(y-x^2) from (-1,1) toward (1,-2) to (1,1) \n y=x^2";
    assert_eq!(counts(along_parabola), Ok([3, 4, 2]));
}

#[test]
fn an_edge_that_starts_beside_a_node_misses_it() {
    for (gap, expected) in [("1e-14", [2, 2, 2]), ("1e-60", [2, 2, 2]), ("0", [2, 3, 2])] {
        let edge = format!("edge (y-x+1)(y+x-1) from (1+{gap}, {gap}) toward (1,1) to (2,1)");
        assert_eq!(counts(&format!("{edge} \n x=1")), Ok(expected), "{gap}");
    }
}

#[test]
fn the_closest_branch_of_a_narrow_fan_is_taken() {
    for unit in ["1e-9", "1e-30"] {
        // The fans open along an axis, along a slanted line, and against it.
        for (slope, x) in [("0", 1), ("4/3", 1), ("4/3", -1)] {
            let y = |k: &str| format!("({x})*({slope} + {k}*{unit})");
            let fan = ["1", "2", "3"].map(|k| format!("(y - ({slope} + {k}*{unit})x)")).concat();
            for (toward, taken) in [("0", "1"), ("1.49", "1"), ("1.51", "2"), ("2", "2"), ("2.51", "3"), ("9", "3")] {
                let reaches =
                    |k| counts(&format!("edge {fan} from (0, 0) toward ({x}, {}) to ({x}, {})", y(toward), y(k)));
                assert_eq!(
                    ["1", "2", "3"].map(|k| reaches(k).is_ok()),
                    ["1", "2", "3"].map(|k| k == taken),
                    "{fan} {toward}"
                );
            }
        }
    }
}

#[test]
fn a_direction_between_two_branches_is_refused() {
    for text in ["x y from (0, 0) toward (1, 1) to (1, 0)", "x^2 + y^2 = 25 from (3, 4) toward (3, 4) to (5, 0)"] {
        assert!(counts(&format!("edge {text}")).unwrap_err().to_string().contains("equally close"), "{text}");
    }
    assert!(counts("edge x^2 + y^2 = 25 from (3, 4) toward (3 + 1e-40, 4) to (5, 0)").is_ok());
}

#[test]
fn how_far_an_end_may_be_off_does_not_depend_on_the_origin() {
    for shift in ["0", "1000", "1e30"] {
        let edge =
            |x: &str| counts(&format!("edge (x-{shift})^2+y^2=1 from ({shift}+{x},0) toward (0,1) to ({shift},1)"));
        assert!(edge("9").is_err() && edge("1.2").is_err(), "{shift}");
        assert_eq!(edge("1.01"), Ok([2, 1, 1]), "{shift}");
        let short =
            format!("edge (x-{shift})^2+y^2=1 from ({shift}+0.707, 0.707) toward (1, 0) to ({shift}+0.708, 0.706)");
        assert_eq!(counts(&short), Ok([2, 1, 1]), "{shift}");
    }
}

#[test]
fn overlaps_are_joined_before_they_are_rounded() {
    let ranges = |second: &str| {
        let curves: [Curve; 2] = ["segment (0,0) (1,0)", second].map(|text| text.parse().unwrap());
        intersect(&curves, None).unwrap().overlaps.remove(0).ranges
    };
    let apart = [vec![[0.0, 0.5], [0.5, 1.0]], vec![[0.0, 1.0], [1.0, 2.0]]];
    assert_eq!(ranges("segment (0,0) (0.5,0) and segment (0.5+1e-17,0) (1,0)"), apart);
    assert_eq!(ranges("polyline (1,0) (0.5+1e-17,0) (0.5,0) (0,0)"), [[[0.0, 1.0]], [[0.0, 3.0]]]);
}

#[test]
fn a_walk_sets_out_in_an_exact_direction() {
    let fan = PreparedCurve::new(&"(3y - x - 1e-20x)(3y - x + 2e-20x)".parse().unwrap(), None).unwrap();
    let point = |text: &str| text.parse::<ExactPoint>().unwrap();
    let points = ["3, 1.00000000000000000001", "3, 0.99999999999999999998"].map(point);
    let order = |walk: Walk<ExactPoint>| fan.sort_along(&walk, &points, None).unwrap().order;
    assert_eq!(order(Walk::exactly(point("0, 0"), point("1, 1/3"))), [0]);
    // The nearest f64 is below a third.
    assert_eq!(order(Walk::new(point("0, 0"), (1.0, 1.0 / 3.0))), [1]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: seeded().cases / 4, ..seeded() })]

    #[test]
    fn an_edge_is_the_part_of_a_bezier(
        pairs in vec(edge_and_part(), 1..=3),
        with_curve in any::<bool>(),
        mut others in vec(shape(), 0..=1),
        window in proptest::option::weighted(0.3, window()),
    ) {
        others.extend(with_curve.then(|| pairs[0][2].clone()));
        let [edges, parts] = [0, 1].map(|form| {
            let shapes = pairs.iter().map(|forms| &forms[form]).chain(&others).cloned().collect();
            Sketch { shapes, window }
        });
        prop_assert_eq!(Topology::of(&edges.build()).without_joints(), Topology::of(&parts.build()).without_joints());
    }

    /// Also with ends that are off the curve, and directions that are not tangents.
    #[test]
    fn a_similar_edge_gets_the_same_verdict(
        [_, part, curve] in edge_and_part(),
        offsets in [-3..=3, -3..=3, -3..=3, -3..=3],
        toward in [-2..=2, -2..=2],
        map in similarity(),
    ) {
        let [from, to] = [0, 1].map(|end| {
            let point = part.pieces()[0].at(&end.into());
            [0, 1].map(|axis| &point[axis] + ratio(offsets[2 * end + axis], 64))
        });
        let toward = toward.map(Into::into);
        let verdict = |curve: &Shape, [[a, b], [c, d], [e, f]]: [Pair; 3]| {
            counts(&format!("edge {curve:?} from ({a}, {b}) toward ({c}, {d}) to ({e}, {f})"))
                .map_err(|error| error.to_string().split_once(": ").unwrap().1.to_owned())
        };
        let moved = [map.apply(&from), map.apply_to_vector(&toward), map.apply(&to)];
        prop_assert_eq!(verdict(&curve.mapped(&map), moved), verdict(&curve, [from, toward, to]));
    }
}
