//! Paths near a coarse grid, repaired: nothing moves too far, their order does not matter, and they can be arranged.
#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use sectrix::{Curve, Region, Scene, repair};
use sectrix_fuzz::{briefly, shown};

fn point(bytes: &mut Unstructured) -> Result<String> {
    let mut coordinate = || Ok(format!("{} + ({})/1000", bytes.int_in_range(0..=3u8)?, bytes.int_in_range(-4..=4i8)?));
    Ok(format!("{}, {}", coordinate()?, coordinate()?))
}

fn line(bytes: &mut Unstructured) -> Result<String> {
    let [a, b, c, d] = [point(bytes)?, point(bytes)?, point(bytes)?, point(bytes)?];
    Ok(match bytes.int_in_range(0..=5)? {
        0 => format!("segment ({a}) ({b})"),
        1 => format!("polyline ({a}) ({b}) ({c})"),
        2 => format!("polygon ({a}) ({b}) ({c})"),
        3 => format!("arc ({a}) ({b}) ({c})"),
        4 => format!("bezier ({a}) ({b}, 2) ({c})"),
        _ => format!("bezier ({a}) ({b}) ({c}) ({d})"),
    })
}

fn check(mut bytes: Unstructured) -> Result<()> {
    let snap = *bytes.choose(&[0.001, 0.005, 0.02, 1.5])?;
    let lines: Vec<String> = (0..bytes.int_in_range(1..=8)?).map(|_| line(&mut bytes)).collect::<Result<_>>()?;
    shown(lines.join("\n"));
    let mut curves: Vec<Curve> =
        lines.iter().flat_map(|line| Scene::parse(line)).flat_map(Scene::into_curves).collect();
    let Some(forward) = briefly(|| repair(&curves, snap)) else { return Ok(()) };
    assert!(forward.repairs.iter().all(|repair| repair.gap <= 1.001 * snap), "{lines:?}");
    for curve in &forward.curves {
        assert!(curve.to_string().parse::<Curve>().is_ok(), "{lines:?}");
    }
    briefly(|| Region::enclosed(&forward.curves));
    curves.reverse();
    if let Some(backward) = briefly(|| repair(&curves, snap)) {
        assert_eq!(forward.repairs, backward.repairs, "{lines:?}");
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = check(Unstructured::new(bytes));
});
