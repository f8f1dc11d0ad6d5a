//! Insertions and removals beside long boundaries, of which only the touched part is traced again.

use sectrix::{Arrangement, Curve, CurveId, Face};

use crate::random::Random;
use crate::scenes::{build, counted, listed, parse, seeds};
use crate::topology::Topology;

/// A walk along the axes with many corners, closed or not.
fn winding(random: &mut Random) -> Curve {
    let (y, mut points) = (4 * random.below(4), String::new());
    let is_upright = random.below(2) == 0;
    for x in 0..14 {
        let [a, b] = [(); 2].map(|()| y + random.below(2));
        for (along, across) in [(2 * x, 2 * a), (2 * x + 1, 2 * b), (2 * x + 1, 2 * b + 1)] {
            let (x, y) = if is_upright { (across, along) } else { (along, across) };
            points += &format!(" ({x}, {y})");
        }
    }
    parse(&if random.below(2) == 0 { format!("polyline{points}") } else { format!("polygon{points} (40, 40)") })
}

fn small(random: &mut Random) -> Curve {
    let [x, y] = [random.below(30), random.below(30)];
    let [u, v] = [x + random.below(13) - 6, y + random.below(13) - 6];
    parse(&match random.below(6) {
        0 => format!("point ({x}, {y})"),
        1 => format!("polygon ({x}, {y}) ({u}, {y}) ({u}, {v}) ({x}, {v})"),
        _ => format!("segment ({x}, {y}) ({u}, {v})"),
    })
}

#[test]
fn every_step_beside_long_boundaries_is_valid() {
    for mut random in seeds(12) {
        let mut curves: Vec<Curve> = (0..3).map(|_| winding(&mut random)).collect();
        let (mut map, mut ids): (_, Vec<CurveId>) = build(Arrangement::new(), &curves);
        for _ in 0..24 {
            let faces: Vec<_> = map.faces().map(Face::id).collect();
            if random.below(3) == 0 && !ids.is_empty() {
                let k = random.below(ids.len() as i64) as usize;
                counted(&curves, || map.remove(ids.remove(k)));
                curves.remove(k);
            } else {
                curves.push(if random.below(12) == 0 { winding(&mut random) } else { small(&mut random) });
                ids.push(counted(&curves, || map.insert(curves[ids.len()].clone())).0);
                assert!(faces.iter().all(|face| map.face(*face).is_some()), "an insertion destroys no face");
            }
            counted(&curves, || map.validate());
        }
        assert_eq!(Topology::of(&(map, ids)), Topology::of(&build(Arrangement::new(), &curves)), "{}", listed(&curves));
    }
}
