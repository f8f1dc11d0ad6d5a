//! A region in `f64`, and the files that are written from that.

use std::sync::Arc;

use sectrix::json::Writer;
use sectrix::{Pieces, Rounded, Rounding, dxf, svg};

use super::curve::piece;
use super::region::Area;
use crate::argument::{Argument, choices};
use crate::fault::Result;
use crate::value::{Value, items, list, record};

calls! {
    Long "Region.contours" (area: Arc<Area>, rounding: Asked) => {
        let rounded = Arc::new(area.outline()?.round(&rounding.or(Pieces::Any))?);
        items(rounded.contours.len(), move |index| contour(&rounded, index))
    };
    Long "Region.shapes" (area: Arc<Area>, rounding: Asked) => {
        let rounded = Arc::new(area.outline()?.round(&rounding.or(Pieces::Any))?);
        items(rounded.shapes.len(), move |index| {
            let (shape, nth) = (&rounded.shapes[index], |k: &usize| contour(&rounded, *k));
            record!(Shape { outer: nth(&shape.outer), holes: list(shape.holes.iter().map(nth)), area: shape.area })
        })
    };
    Long "Region.to_polygons" (area: Arc<Area>, rounding: Asked) => {
        let rounded = area.outline()?.round(&rounding.others.with_pieces(Pieces::Lines))?;
        let ring = |k: &usize| list(rounded.contours[*k].iter().chain(rounded.contours[*k].first()).map(|line| line.points[0]));
        list(rounded.shapes.iter().map(|shape| list([&shape.outer].into_iter().chain(&shape.holes).map(ring))))
    };
    Long "Region.to_path_data" (area: Arc<Area>, rounding: Asked) => {
        let rounded = area.outline()?.round(&rounding.or(Pieces::ArcsAndCubics))?;
        svg::contour_data(&rounded.contours, rounded.tolerance)
    };
    Long "Region.to_svg" (area: Arc<Area>, rounding: Asked) => {
        let rounded = area.outline()?.round(&rounding.or(Pieces::ArcsAndCubics))?;
        svg::region(&rounded.contours, &area.origin.page, rounded.tolerance)?
    };
    Long "Region.to_dxf" (area: Arc<Area>, rounding: Asked) =>
        dxf::contours(&area.outline()?.round(&rounding.or(Pieces::Any))?.contours, &area.origin.page)?;
    Long "Region.to_json" (area: Arc<Area>, rounding: Asked) =>
        Writer::new().with_repairs(&area.origin.repairs).region(&area.outline()?.round(&rounding.or(Pieces::Any))?, &area.origin.page)?;
}

choices! {
    Pieces {
        "any" => Pieces::Any,
        "arcs-and-cubics" => Pieces::ArcsAndCubics,
        "cubics" => Pieces::Cubics,
        "quadratics" => Pieces::Quadratics,
        "lines" => Pieces::Lines,
    }
}

/// The options of a call. Which pieces it gives by default depends on its format.
struct Asked {
    pieces: Option<Pieces>,
    others: Rounding,
}

impl Asked {
    fn or(self, pieces: Pieces) -> Rounding {
        self.others.with_pieces(self.pieces.unwrap_or(pieces))
    }
}

impl Argument for Asked {
    fn from_value(value: Value) -> Result<Self> {
        let [tolerance, grid, clockwise, pieces] = value.to::<[Value; 4]>()?;
        let others = Rounding::new()
            .with_tolerance(tolerance.named("tolerance")?)
            .with_grid(grid.named("grid")?)
            .with_clockwise(clockwise.named::<Option<_>>("clockwise")?.unwrap_or(false));
        Ok(Self { pieces: pieces.named("pieces")?, others })
    }
}

fn contour(rounded: &Arc<Rounded>, index: usize) -> Value {
    let rounded = rounded.clone();
    items(rounded.contours[index].len(), move |k| {
        let (bezier, source) = (rounded.contours[index][k].clone(), &rounded.sources[index][k]);
        piece(bezier.points, bezier.weights, record!(Source { operand: source.operand, curve: source.curve }))
    })
}
