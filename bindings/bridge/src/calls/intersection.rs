//! What curves have in common.

use sectrix::{
    Curve, ExactPoint, Intersection, Intersections, Overlap, Window, intersect, intersects, self_intersections,
};

use super::scene::Curves;
use crate::value::{answers, items_of, record};

calls! {
    Long "intersect" (curves: Curves, r#box: Option<Window>) => {
        let curves = curves.within(r#box)?;
        intersect(&curves.list, curves.window.as_ref())?
    };
    Long "self_intersections" (curve: Curve, r#box: Option<Window>) => self_intersections(&curve, r#box.as_ref())?;
    Long "intersects" (first: Curve, second: Curve) => intersects(&first, &second)?;
}

answers! {
    found: Intersections => record!(Intersections { points: items_of(found.points), overlaps: found.overlaps });
    overlap: Overlap => record!(Overlap { curves: overlap.curves, ranges: overlap.ranges });
    common: Intersection => record!(Intersection {
        x: common.position.x,
        y: common.position.y,
        point: ExactPoint::from(&common),
        curves: common.curves,
        multiplicity: common.multiplicity,
        crosses: common.crosses,
        parameters: common.parameters,
    });
}
