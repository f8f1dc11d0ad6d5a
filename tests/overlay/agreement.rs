//! The overlay against the general arrangement.

use sectrix::kurbo::{Affine, BezPath, ParamCurve, PathEl, Point, Shape};
use sectrix::{Curve, FillRule, Operation, Outline, Region, Result, boolean, boolean_paths};

use crate::scenes::Job;

const CONIC_ERROR: f64 = 1e-5;

/// The same Boolean by the general arrangement, which an empty implicit part calls for.
pub fn arranged(operation: Operation, regions: &[Region]) -> Result<BezPath> {
    let mut regions = regions.to_vec();
    regions[0] = [regions[0].clone(), "x^2 + 1 < 0".parse()?].into_iter().collect();
    rounded(&boolean(operation, &regions)?)
}

fn rounded(outline: &Outline) -> Result<BezPath> {
    outline.to_path(CONIC_ERROR)
}

fn contours(path: &BezPath) -> Vec<BezPath> {
    path.elements()
        .split_inclusive(|element| *element == PathEl::ClosePath)
        .map(|all| all.iter().copied().collect())
        .collect()
}

/// The areas of the contours in order, and how far moving them by `blur` may change one.
fn areas(path: &BezPath, blur: f64) -> (Vec<f64>, f64) {
    let centred = |contour: &BezPath| {
        let start = contour.elements()[0].end_point().unwrap();
        (Affine::translate(-start.to_vec2()) * contour).area()
    };
    let mut areas: Vec<f64> = contours(path).iter().map(centred).collect();
    areas.sort_by(f64::total_cmp);
    (areas, 2.0 * blur * path.perimeter(1e-2))
}

fn assert_same_area(found: &BezPath, expected: &BezPath, blur: f64) {
    let [(own, first), (theirs, second)] = [found, expected].map(|path| areas(path, blur));
    let gap = own.iter().sum::<f64>() - theirs.iter().sum::<f64>();
    assert!(gap.abs() <= first.max(second), "areas {own:?} and {theirs:?}\n{}\n{}", found.to_svg(), expected.to_svg());
}

/// Asserts that the contours pair off by area.
pub fn assert_same_region(found: &BezPath, expected: &BezPath, blur: f64) {
    let [(own, error), (theirs, _)] = [found, expected].map(|path| areas(path, blur));
    let are_paired = own.len() == theirs.len() && own.iter().zip(&theirs).all(|(a, b)| (a - b).abs() <= error);
    assert!(are_paired, "contours {own:?} and {theirs:?}\n{}\n{}", found.to_svg(), expected.to_svg());
}

/// Asserts that the path, read as exact numbers, is a valid region: uniting it cuts and drops nothing.
pub fn assert_valid(path: &BezPath) -> Result<()> {
    let again = arranged(Operation::Union, &[Region::filled(Curve::try_from(path)?, FillRule::NonZero)?])?;
    let ends = |path: &BezPath| {
        let bits = |Point { x, y }| [x + 0.0, y + 0.0].map(f64::to_bits);
        let mut ends: Vec<_> = path.segments().map(|piece| [piece.start(), piece.end()].map(bits)).collect();
        ends.sort_unstable();
        (contours(path).len(), ends)
    };
    assert!(ends(path) == ends(&again), "not valid:\n{}\n{}", path.to_svg(), again.to_svg());
    Ok(())
}

pub fn check(job: &Job) -> Result<()> {
    let regions = job.regions();
    let expected = arranged(job.operation, &regions)?;
    let bounds = expected.control_box();
    let blur =
        if job.paths.is_some() { 1e-12 * bounds.size().max_side() + 2e-13 * bounds.x1.abs() } else { CONIC_ERROR };
    // Rounding may or may not close what is about as thin as its own error, which polygons on the grid never have.
    let assert_same = if job.is_coarse { assert_same_region } else { assert_same_area };
    let outline = boolean(job.operation, &regions)?;
    assert_same(&rounded(&outline)?, &expected, blur);
    let again = boolean(Operation::Union, &[outline.to_region()?])?;
    assert_same(&rounded(&again)?, &expected, blur);
    if let Some(paths) = &job.paths {
        let path = boolean_paths(job.operation, paths, job.rule)?;
        assert_same(&path, &expected, blur);
        assert_valid(&path)?;
    }
    Ok(())
}
