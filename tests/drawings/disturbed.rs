//! A drawing whose entities are shuffled, reversed, split, doubled, or jittered by less than the snap has the same faces.

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRng};
use sectrix::kurbo::{CubicBez, ParamCurve, Point, Vec2};
use sectrix::{Reader, Scene};

use crate::{area, dxf, read};

const SNAP: f64 = 1e-3;

#[derive(Clone, Copy, Debug)]
enum Entity {
    /// Its ends and its bulge, which is zero for a line.
    Arc(Point, Point, f64),
    Cubic(CubicBez),
}

impl Entity {
    fn reversed(self) -> Self {
        match self {
            Self::Arc(from, to, bulge) => Self::Arc(to, from, -bulge),
            Self::Cubic(c) => Self::Cubic(CubicBez::new(c.p3, c.p2, c.p1, c.p0)),
        }
    }

    fn halves(self) -> [Self; 2] {
        match self {
            Self::Arc(from, to, bulge) => {
                let (middle, half) =
                    (from.midpoint(to) - (to - from).turn_90() * (bulge / 2.0), (bulge.atan() / 2.0).tan());
                [Self::Arc(from, middle, half), Self::Arc(middle, to, half)]
            }
            Self::Cubic(cubic) => <[_; 2]>::from(cubic.subdivide()).map(Self::Cubic),
        }
    }

    fn moved(self, mut shift: impl FnMut(Point) -> Point) -> Self {
        match self {
            Self::Arc(from, to, bulge) => Self::Arc(shift(from), shift(to), bulge),
            Self::Cubic(c) => Self::Cubic(CubicBez::new(shift(c.p0), shift(c.p1), shift(c.p2), shift(c.p3))),
        }
    }

    fn groups(&self) -> String {
        let point = |point: &Point| format!("10 {} 20 {} ", point.x, point.y);
        match self {
            Self::Arc(from, to, bulge) => format!("0 LWPOLYLINE {} 42 {bulge} {}", point(from), point(to)),
            Self::Cubic(c) => {
                format!("0 SPLINE 71 3 {}", [c.p0, c.p1, c.p2, c.p3].iter().map(point).collect::<String>())
            }
        }
    }

    fn element(&self) -> String {
        let point = |point: &Point| format!("{} {} ", point.x, point.y);
        let data = match self {
            Self::Arc(from, to, 0.0) => format!("{}L{}", point(from), point(to)),
            Self::Arc(from, to, bulge) => {
                let radius = from.distance(*to) * (1.0 + bulge * bulge) / (4.0 * bulge.abs());
                format!("{}A{radius} {radius} 0 0 {} {}", point(from), u8::from(*bulge > 0.0), point(to))
            }
            Self::Cubic(c) => format!("{}C{}{}{}", point(&c.p0), point(&c.p1), point(&c.p2), point(&c.p3)),
        };
        format!("<path d='M{data}'/>")
    }
}

/// Shelves with walls of every kind between them and lenses in some of the rooms, turned by an angle.
fn drawing(rng: &mut TestRng) -> Vec<Entity> {
    let (columns, rows) = (rng.random_range(1..4), rng.random_range(1..3));
    let corner = |x: i32, y: i32| Point::new(10.0 * f64::from(x), 10.0 * f64::from(y));
    let mut entities: Vec<_> = (0..=rows).map(|y| Entity::Arc(corner(0, y), corner(columns, y), 0.0)).collect();
    for (x, y) in (0..rows).flat_map(|y| (0..=columns).map(move |x| (x, y))) {
        let (from, to) = (corner(x, y), corner(x, y + 1));
        entities.push(match rng.random_range(0..4) {
            0 => Entity::Arc(from, to, rng.random_range(-0.3..0.3)),
            1 => Entity::Cubic(CubicBez::new(from, from + Vec2::new(3.0, 4.0), to - Vec2::new(2.0, 3.0), to)),
            _ => Entity::Arc(from, to, 0.0),
        });
        if x < columns && rng.random() {
            let (left, right) = (from + Vec2::new(3.0, 5.0), from + Vec2::new(7.0, 5.0));
            entities.extend([Entity::Arc(left, right, 0.7), Entity::Arc(right, left, 0.4)]);
        }
    }
    let turn = sectrix::kurbo::Affine::rotate(if rng.random() { 0.0 } else { rng.random_range(0.0..6.0) });
    entities.into_iter().map(|entity| entity.moved(|point| turn * point)).collect()
}

fn disturbed(entities: &[Entity], rng: &mut TestRng) -> Vec<Entity> {
    let jitter = SNAP * [0.0, 1e-12, 1e-4, 0.2][rng.random_range(0..4)];
    let mut result = Vec::new();
    for &entity in entities {
        for _ in 0..if rng.random_range(0..6) == 0 { 2 } else { 1 } {
            for part in if rng.random_range(0..3) == 0 { entity.halves().to_vec() } else { vec![entity] } {
                let part = if rng.random() { part.reversed() } else { part };
                result.push(
                    part.moved(|at| at + Vec2::from_angle(rng.random_range(0.0..7.0)) * jitter * rng.random::<f64>()),
                );
            }
        }
    }
    (1..result.len()).for_each(|k| result.swap(k, rng.random_range(0..=k)));
    result
}

fn scenes(entities: &[Entity]) -> [Scene; 2] {
    let picture =
        format!("<svg fill='none' stroke='red'>{}</svg>", entities.iter().map(Entity::element).collect::<String>());
    let drawing = dxf("", &entities.iter().map(Entity::groups).collect::<Vec<_>>().join(" "));
    [drawing, picture].map(|file| read(Reader::new().with_snap(Some(SNAP)), &file))
}

/// That of the region, and then those of the faces.
fn areas(scene: &Scene) -> Vec<f64> {
    let map = scene.arrange().unwrap();
    let mut areas: Vec<f64> = map.faces().filter(|face| face.is_bounded()).map(|face| face.area().unwrap()).collect();
    areas.sort_by(f64::total_cmp);
    areas.insert(0, area(scene));
    areas
}

fn both() -> impl Strategy<Value = [Vec<Entity>; 2]> {
    Just(()).prop_perturb(|(), mut rng| {
        let clean = drawing(&mut rng);
        [disturbed(&clean, &mut rng), clean]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(13), cases: ProptestConfig::default().cases.div_ceil(4), max_shrink_iters: 0, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_faces_are_the_same([dirty, clean] in both()) {
        let wanted = areas(&scenes(&clean)[0]);
        for scene in scenes(&dirty) {
            let found = areas(&scene);
            prop_assert_eq!(found.len(), wanted.len(), "{:?}, not {:?}", found, wanted);
            prop_assert!(found.iter().zip(&wanted).all(|(a, b)| (a - b).abs() < 200.0 * SNAP), "{found:?}, not {wanted:?}");
            prop_assert!(scene.repairs().iter().all(|repair| repair.gap <= SNAP));
            prop_assert!(!scene.warnings().iter().any(|warning| warning.contains("--snap")), "{:?}", scene.warnings());
        }
    }

    #[test]
    fn the_order_leaves_no_trace([mut dirty, _] in both()) {
        let [forward, _] = scenes(&dirty);
        dirty.reverse();
        let [backward, _] = scenes(&dirty);
        prop_assert!(forward.curves().iter().eq(backward.curves().iter().rev()));
        prop_assert_eq!(forward.repairs(), backward.repairs());
    }
}
