//! The leaves of a quadtree in which every cell shows its curves by the points on its border (Wintz and Mourrain).

mod cell;
mod extent;
mod forms;
mod node;
mod pieces;
mod sides;
#[cfg(test)]
mod tests;

pub use cell::{Cell, CellKind};

use crate::arrangement::Arrangement;
use crate::control::{par_map, stoppable};
use crate::curve::{Curve, Window};
use crate::error::{Error, Result};
use node::Node;

/// Curves that overlap are never parted, so their cells would fill the memory before they are small enough.
const MOST_CELLS: usize = 2_000_000;

/// Cells that tile the window, or else a box around the features of the curves.
///
/// Without an `epsilon`, every cell is proven: each holds at most one vertex of the exact arrangement. With one, this is
/// subdivision alone. It computes no resultant for an equation, a patch or a path, and leaves a cell open once its sides
/// are at most `epsilon`. That happens around singular points, and where curves meet.
///
/// ```
/// use sectrix::{CellKind, Curve};
///
/// let cubic: Curve = "y^2 = x^3 + x^2".parse()?;
/// let proven = sectrix::cells(&[cubic.clone()], None, None)?;
/// assert!(proven.iter().any(|cell| cell.kind == CellKind::Star((0.0, 0.0).into()) && cell.points.len() == 4));
///
/// let rough = sectrix::cells(&[cubic], None, Some(1e-3))?;
/// assert!(rough.iter().all(|cell| cell.kind != CellKind::Open || cell.bounds.center().to_vec2().length() < 1e-2));
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn cells(curves: &[Curve], window: Option<&Window>, epsilon: Option<f64>) -> Result<Vec<Cell>> {
    if epsilon.is_some_and(|epsilon| !(epsilon > 0.0 && epsilon.is_finite())) {
        return Err(Error::input("epsilon is the side of the smallest cell; give a positive number"));
    }
    let window = window.cloned();
    stoppable(curves, move |curves| match epsilon {
        Some(epsilon) => {
            let window = window.map_or_else(|| extent::around_features(curves), Ok)?;
            leaves(Node::of_curves(curves, &window, epsilon)?)
        }
        None => {
            let mut map = Arrangement::over(window.clone());
            map.insert_all(curves.iter().cloned())?;
            leaves(Node::of_mesh(&map.mesh, &window.map_or_else(|| Window::new(map.view()), Ok)?))
        }
    })
}

/// One level at a time, which shares the work between the threads.
fn leaves(root: Node) -> Result<Vec<Cell>> {
    let (mut cells, mut level) = (Vec::new(), vec![root]);
    while !level.is_empty() {
        if cells.len() + level.len() > MOST_CELLS {
            return Err(Error::limit(format!(
                "there are more than {MOST_CELLS} cells; give a larger epsilon or a smaller box"
            )));
        }
        let steps = par_map(&std::mem::take(&mut level), 4, |node| node.leaf().ok_or_else(|| Vec::from(node.halves())));
        for step in steps {
            match step {
                Ok(cell) => cells.push(cell),
                Err(halves) => level.extend(halves),
            }
        }
    }
    Ok(cells)
}
