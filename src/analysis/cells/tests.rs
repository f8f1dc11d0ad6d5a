//! The cells of scenes whose pictures are known.

use super::{Cell, CellKind, cells};
use crate::{Control, Scene};

/// The cells, checked to tile a box and to agree on the points of the borders that they share.
fn cells_of(text: &str, epsilon: Option<f64>) -> Vec<Cell> {
    let scene = Scene::parse(text).unwrap();
    let cells = cells(scene.curves(), scene.window(), epsilon).unwrap();
    let whole = cells.iter().map(|cell| cell.bounds).reduce(|a, b| a.union(b)).unwrap();
    assert!((cells.iter().map(|cell| cell.bounds.area()).sum::<f64>() / whole.area() - 1.0).abs() < 1e-12);
    let points = || cells.iter().flat_map(|cell| &cell.points);
    for point in points().filter(|point| whole.inflate(-1e-9, -1e-9).contains(**point)) {
        let is_open = |cell: &Cell| cell.kind == CellKind::Open && cell.bounds.inflate(1e-9, 1e-9).contains(*point);
        assert!(points().filter(|other| other.distance(*point) < 1e-11).count() == 2 || cells.iter().any(is_open));
    }
    cells
}

fn spokes(cells: &[Cell]) -> Vec<usize> {
    let stars = cells.iter().filter(|cell| matches!(cell.kind, CellKind::Star(_)));
    let mut spokes: Vec<usize> = stars.map(|cell| cell.points.len() - 2 * cell.links.len()).collect();
    spokes.sort_unstable();
    spokes
}

#[test]
fn every_vertex_is_the_centre_of_a_star() {
    let cells = cells_of("y^2 = x^3 + x^2 \n (x - 3)^2 + y^2 \n segment (-2, 0) (-1, 0)", None);
    assert_eq!(spokes(&cells), [0, 1, 3, 4]);
}

#[test]
fn an_oval_that_no_float_shows_is_cut() {
    let cells = cells_of("(x - 1)^2 + (y - 1)^2 = 1e-600 \n box (0, 0) (3, 3)", Some(0.1));
    assert!(cells.iter().any(|cell| cell.kind == CellKind::Open));
    let scene = Scene::parse("(x - 1)^2 + (y - 1)^2 = 1e-600 \n box (0, 0) (3, 3)").unwrap();
    let proven = super::cells(scene.curves(), scene.window(), None).unwrap();
    assert!(proven.len() < 200 && proven.iter().filter(|cell| cell.kind == CellKind::Regular).count() >= 2);
}

#[test]
fn subdivision_alone_leaves_only_the_singular_point_open() {
    let control = Control::new();
    let cells = control.run(|| cells_of("y^2 = x^3 \n bezier (2, 0) (4, 1) (2, 2)", Some(1e-3)));
    let open: Vec<&Cell> = cells.iter().filter(|cell| cell.kind == CellKind::Open).collect();
    assert!(!open.is_empty() && open.iter().all(|cell| cell.bounds.center().to_vec2().length() < 0.05));
    assert_eq!((spokes(&cells), control.stats().resultants), (vec![1, 1], 0));
}

#[test]
fn a_patch_has_no_curve_beyond_its_border() {
    let cells = cells_of("bernstein box (0, 0) (1, 1) [-1, 2; -1, 2] \n box (-1, -1) (2, 2)", Some(0.01));
    let points: Vec<_> = cells.iter().flat_map(|cell| &cell.points).collect();
    assert!(!points.is_empty() && points.iter().all(|point| (0.0..=1.0).contains(&point.y)));
}

#[test]
fn epsilon_must_be_positive() {
    assert!([0.0, -1.0, f64::NAN].iter().all(|epsilon| cells(&[], None, Some(*epsilon)).is_err()));
}
