//! The index rounds boxes to `f32`, and groups them in ways that depend on how they came.

use sectrix::{Arrangement, Curve};

use crate::scenes::{build, counted, parse, seeds};
use crate::topology::Topology;

#[test]
fn the_place_and_the_batches_change_nothing() {
    for mut random in seeds(4) {
        let mut ends = || {
            let [x, y] = [random.below(20), random.below(20)];
            [[x, y], [x + random.below(7) - 3, y + random.below(7) - 3]]
        };
        let ends: Vec<_> = (0..120).map(|_| ends()).collect();
        let placed = |shift: i64, power: i32| -> Vec<Curve> {
            let point = |[x, y]: [i64; 2]| format!("({}e{power}, {}e{power})", x + shift, y - shift);
            ends.iter().map(|[from, to]| parse(&format!("segment {} {}", point(*from), point(*to)))).collect()
        };
        let expected = Topology::of(&build(Arrangement::new(), &placed(0, 0)[20..]));
        for curves in [placed(1 << 40, 0), placed(0, -60), placed(0, 60), placed(0, 200)] {
            let (mut map, mut ids) = build(Arrangement::new(), &curves[..60]);
            for batch in curves[60..].chunks(1 + random.below(30) as usize) {
                ids.extend(counted(&curves, || map.insert_all(batch.to_vec())).0);
            }
            counted(&curves, || ids.drain(..20).try_for_each(|id| map.remove(id).map(drop)));
            counted(&curves, || map.validate());
            assert_eq!(Topology::of(&(map, ids)), expected);
        }
    }
}
