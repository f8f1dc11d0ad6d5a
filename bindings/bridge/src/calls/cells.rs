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
        let (kind, centre) = (cell.kind.name(), if let CellKind::Star(centre) = cell.kind { Some(centre) } else { None });
        record!(Cell { bounds: cell.bounds, kind: kind, points: cell.points, links: cell.links, centre: centre })
    };
}
