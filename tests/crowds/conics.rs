//! Lines and conics have predicates of their own. As cubics, the same curves go the general way.

use sectrix::{Arrangement, Curve, intersect};

use crate::random::Random;
use crate::scenes::{build, counted, listed, parse, seeds};
use crate::topology::Topology;

/// Control points as (x·w, y·w, w).
type Controls = Vec<[i64; 3]>;

fn curve(controls: &Controls, [shift, scale]: [i64; 2]) -> Curve {
    let point = |[x, y, w]: &[i64; 3]| format!(" ({}/{2}, {}/{2}, {w})", x + shift * w, y, w * scale);
    parse(&format!("bezier{}", controls.iter().map(point).collect::<String>()))
}

/// The same curve with one more control point.
fn raised(controls: &Controls) -> Controls {
    let n = controls.len();
    let share = |k: usize, times: usize| controls.get(k).map_or([0; 3], |c| c.map(|c| c * times as i64));
    let control = |k: usize| [0, 1, 2].map(|lane| share(k.wrapping_sub(1), k)[lane] + share(k, n - k)[lane]);
    (0..=n).map(control).collect()
}

/// A segment, a quarter of a circle, or any conic.
fn low_degree(random: &mut Random) -> Controls {
    let weighted = |[x, y]: [i64; 2], w: i64| [x * w, y * w, w];
    match random.below(4) {
        0 => vec![weighted(random.grid_point(), 1), weighted(random.grid_point(), 1)],
        1 => (0..3).map(|_| weighted(random.grid_point(), 1 + random.below(2))).collect(),
        _ => {
            let ([x, y], [u, v]) = (random.grid_point(), [random.below(5) - 2, random.below(5) - 2]);
            vec![weighted([x + u, y + v], 1), weighted([x + u - v, y + v + u], 1), weighted([x - v, y + u], 2)]
        }
    }
}

#[test]
fn conics_meet_as_they_do_when_written_as_cubics() {
    for mut random in seeds(60) {
        let place = [[0, 1], [0, 10], [1 << 40, 1], [1_000_000_007, 3]][random.below(4) as usize];
        let low: Vec<Controls> = (0..6).map(|_| low_degree(&mut random)).collect();
        let cubic =
            |controls: &Controls| if controls.len() == 2 { raised(&raised(controls)) } else { raised(controls) };
        let fast: Vec<Curve> = low.iter().map(|controls| curve(controls, place)).collect();
        let general: Vec<Curve> = low.iter().map(|controls| curve(&cubic(controls), place)).collect();
        let [fast_map, general_map] = [&fast, &general].map(|curves| build(Arrangement::new(), curves));
        assert_eq!(Topology::of(&fast_map), Topology::of(&general_map), "{}", listed(&fast));
        let digits =
            |map: &Arrangement| crate::topology::sorted(map.vertices().map(|vertex| vertex.digits(30).unwrap()));
        assert_eq!(digits(&fast_map.0), digits(&general_map.0), "{}", listed(&fast));
    }
}

#[test]
fn polygons_and_circles_need_no_resultant() {
    for mut random in seeds(10) {
        let mut curves: Vec<Curve> = (0..4).map(|_| random.points("polygon", 4)).collect();
        curves.extend((0..4).map(|_| random.circle()));
        let (_, stats) =
            counted(&curves, || Arrangement::new().insert_all(curves.clone()).and(intersect(&curves[..4], None)));
        assert_eq!(stats.resultants, 0, "{}", listed(&curves));
    }
}
