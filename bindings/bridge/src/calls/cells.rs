//! The quadtree.

use sectrix::{Cell, CellKind, Window, cells};

use super::scene::Curves;
use crate::value::{answers, record};

calls! {
    Long "cells" (curves: Curves, r#box: Option<Window>, epsilon: Option<f64>) => {
        let curves = curves.within(r#box)?;
        cells(&curves.list, curves.window.as_ref(), epsilon)?
    };
}

answers! {
    cell: Cell => {
        let (kind, centre) = match cell.kind {
            CellKind::Empty => ("empty", None),
            CellKind::Regular => ("regular", None),
            CellKind::Star(centre) => ("star", Some(centre)),
            _ => ("open", None),
        };
        record!(Cell { bounds: cell.bounds, kind: kind, points: cell.points, links: cell.links, centre: centre })
    };
}
