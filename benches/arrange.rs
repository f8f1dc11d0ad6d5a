//! Building arrangements and Booleans, for following a change. `tools/performance` compares with the peers.

mod scenes;

use criterion::{Criterion, criterion_group, criterion_main};
use scenes::Random;
use sectrix::{Arrangement, Curve, FillRule, Operation, Region, Scene};

fn build(criterion: &mut Criterion, name: &str, curves: &[Curve]) {
    criterion.bench_function(name, |bencher| bencher.iter(|| Arrangement::new().insert_all(curves.iter().cloned())));
}

fn implicit(criterion: &mut Criterion) {
    let names = [
        "generic/degree-10",
        "generic/degree-20",
        "generic/120-ellipses",
        "singular/surface-outline",
        "contact/pencil",
    ];
    for name in names {
        let bytes =
            std::fs::read(format!("{}/data/{name}.curves", env!("CARGO_MANIFEST_DIR"))).expect("the scene exists");
        build(criterion, name, Scene::read(&bytes).expect("the scene reads").curves());
    }
}

fn parametric(criterion: &mut Criterion) {
    build(criterion, "2,000 cubics", &Random(1).cubics(2000, 500.0));
    let filled =
        |seed| Random(seed).cubics(500, 500.0).into_iter().map(|curve| Region::filled(curve, FillRule::NonZero));
    let regions = [1, 2].map(|seed| filled(seed).collect::<Result<Region, _>>().expect("paths can be filled"));
    criterion.bench_function("union of 1,000 shapes", |bencher| {
        bencher.iter(|| sectrix::boolean(Operation::Union, &regions))
    });
}

criterion_group!(benches, implicit, parametric);
criterion_main!(benches);
