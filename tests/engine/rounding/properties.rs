//! What must hold of every rounded result.

use sectrix::kurbo::{BezPath, ParamCurveNearest, Shape};
use sectrix::{Operation, Page, Pieces, Region, Result, Rounded, Rounding, Scene, boolean, json};

use super::scenes::Job;
use super::valid;

pub fn through_json(rounded: &Rounded) -> Result<Region> {
    Scene::read(json::Writer::new().region(rounded, &Page::default())?.as_bytes())?.region()
}

/// The pieces of a result, whichever way they are listed.
fn sorted_pieces(rounded: &Rounded) -> Vec<String> {
    let mut all: Vec<String> = valid::pieces(rounded).map(|piece| format!("{:?}", piece.points)).collect();
    all.sort();
    all
}

/// The result is valid, is near the exact one, and does not change when it is rounded again.
pub fn check(job: &Job) -> Result<()> {
    let outline = boolean(job.operation, &job.regions()?)?;
    let rounded = outline.round(&job.rounding())?;
    valid::check(&rounded)?;

    let reach = match (job.grid, job.pieces) {
        (Some(step), _) => 2.0 * step,
        (None, Pieces::Any) => 1e-8,
        (None, _) => rounded.tolerance,
    };
    let exact: BezPath = outline.to_path(1e-9)?;
    let (path, length) = (Rounded::to_path(&rounded), exact.perimeter(1e-3));
    let error = (path.area() - outline.area()?).abs();
    assert!(
        error <= (reach + rounded.tolerance) * (length + path.perimeter(1e-3)) + 1e-9,
        "the area is off by {error}"
    );
    if let Some(step) = job.grid {
        for point in valid::samples(&rounded, 4) {
            let is_near = |piece: sectrix::kurbo::PathSeg| piece.nearest(point, 1e-4).distance_sq <= reach * reach;
            assert!(exact.segments().any(is_near), "{point} is far from the border");
        }
        let coordinates = valid::pieces(&rounded).flat_map(|piece| &piece.points).flat_map(|point| [point.x, point.y]);
        coordinates.for_each(|c| assert_eq!(c, (c / step).round() / step.recip()));
    }

    let again = boolean(Operation::Union, &[through_json(&rounded)?])?.round(&job.rounding())?;
    assert_eq!(sorted_pieces(&again), sorted_pieces(&rounded), "rounding twice has changed it");
    Ok(())
}

/// What a rounded cut leaves of its tool closes, so cutting again takes nothing more.
pub fn check_cut(job: &Job) -> Result<()> {
    let operands = job.regions()?;
    let cut = boolean(Operation::Difference, &operands[..2])?.round(&Rounding::new())?;
    let both = [through_json(&cut)?, operands[1].clone()];
    assert_eq!(boolean(Operation::Intersection, &both)?.contours(0.0)?, Vec::<Vec<_>>::new());
    let again = boolean(Operation::Difference, &both)?.round(&Rounding::new())?;
    assert!((again.area - cut.area).abs() < 1e-9);
    Ok(())
}
