//! The cells of small scenes, with and without an epsilon, against their arrangement.
#![no_main]

use sectrix::kurbo::{Point, Rect};
use sectrix::{Arrangement, Cell, CellKind, Scene, cells};
use sectrix_fuzz::{briefly, scene};

const EPSILON: f64 = 0.05;

/// The centre of a star, and the number of its points that are joined to it.
fn star(cell: &Cell) -> Option<(Point, usize)> {
    let CellKind::Star(centre) = cell.kind else { return None };
    Some((centre, cell.points.len() - 2 * cell.links.len()))
}

fn check_cell(cell: &Cell, epsilon: Option<f64>, slack: f64) {
    let (outer, inner) = (cell.bounds.inflate(slack, slack), cell.bounds.inflate(-slack, -slack));
    assert!(cell.points.iter().all(|point| outer.contains(*point) && !inner.contains(*point)), "{cell:?}");
    assert!(cell.links.iter().flatten().all(|end| *end < cell.points.len()), "{cell:?}");
    let holds = match cell.kind {
        CellKind::Empty => cell.links.is_empty(),
        CellKind::Regular => cell.points.len() == 2 * cell.links.len(),
        CellKind::Star(centre) => outer.contains(centre),
        _ => epsilon.is_some_and(|epsilon| cell.bounds.size().max_side() <= epsilon + slack),
    };
    assert!(holds, "{cell:?}");
}

fn check(scene: &Scene) -> sectrix::Result<()> {
    let mut map = scene.window().cloned().map_or_else(Arrangement::new, Arrangement::within);
    map.insert_all(scene.curves().iter().cloned())?;
    let vertices: Vec<_> = map.vertices().map(|vertex| (vertex.position(), vertex.half_edges().count())).collect();
    for epsilon in [None, Some(EPSILON)] {
        let cells = cells(scene.curves(), scene.window(), epsilon)?;
        let whole = cells.iter().map(|cell| cell.bounds).reduce(|a, b| a.union(b)).expect("there is a cell");
        let area: f64 = cells.iter().map(|cell| cell.bounds.area()).sum();
        assert!((area / whole.area() - 1.0).abs() < 1e-9);
        let slack = 1e-11 * whole.union_pt(Point::ZERO).size().max_side();
        cells.iter().for_each(|cell| check_cell(cell, epsilon, slack));

        // A vertex between two edges may be a mere anchor, which the cells need not know.
        let stars: Vec<_> = cells.iter().filter_map(star).collect();
        let open: Vec<Rect> = cells.iter().filter(|cell| cell.kind == CellKind::Open).map(|cell| cell.bounds).collect();
        let is_among = |(place, degree): (Point, usize), others: &[(Point, usize)]| {
            degree == 2 || others.iter().any(|other| other.1 == degree && other.0.distance(place) <= slack)
        };
        for star in &stars {
            assert!(is_among(*star, &vertices), "{star:?} is no vertex");
        }
        // Without algebra or a window, the box may miss a vertex far out on an unbounded curve.
        for vertex in vertices.iter().filter(|vertex| epsilon.is_none() || whole.contains(vertex.0)) {
            let is_open = open.iter().any(|cell| cell.inflate(slack, slack).contains(vertex.0));
            assert!(is_open || is_among(*vertex, &stars), "{vertex:?} is in no star, with epsilon {epsilon:?}");
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    briefly(|| check(&Scene::parse(&scene(bytes))?));
});
