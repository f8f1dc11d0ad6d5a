//! Boolean operations against their algebra, and against winding numbers of the input.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sectrix::Operation::{Difference, Intersection, Union, Xor};
use sectrix::kurbo::{BezPath, Rect, Shape as _};
use sectrix::{FillRule, Operation, Outline, RationalBezier, Region, boolean, boolean_paths, clip};

use crate::measure::{AREA_ERROR, Samples};
use crate::scene::{Net, Pair, Probes, Shape, ratio, rounded, watched};
use crate::strategies::{closed_path, equation, open_path, probes, seeded};

pub const OPERATIONS: &[Operation] = &[Union, Intersection, Difference, Xor];

/// A filled path, or where a polynomial is positive in the square of side 4 about the origin.
#[derive(Clone, Debug)]
struct Operand(Shape, FillRule);

fn operand() -> impl Strategy<Value = Operand> {
    (prop_oneof![4 => closed_path(), 1 => equation()], select(&[FillRule::NonZero, FillRule::EvenOdd][..]))
        .prop_map(|(shape, rule)| Operand(shape, rule))
}

impl Operand {
    fn region(&self) -> Region {
        match &self.0 {
            Shape::Equation(_) => {
                format!("{} and x^2 < 4 and y^2 < 4", self.0.curve().to_string().replace('=', ">")).parse()
            }
            _ => Region::filled(self.0.curve(), self.1),
        }
        .unwrap()
    }

    /// Whether it holds each point; `None` where samples cannot tell.
    fn holds(&self, points: &[Pair]) -> Vec<Option<bool>> {
        if let Some(signs) = self.0.signs(points) {
            let size = |point: &Pair| rounded(point).x.abs().max(rounded(point).y.abs());
            let verdict = |(sign, point): (std::cmp::Ordering, &Pair)| {
                (sign.is_ne() && (size(point) - 2.0).abs() > 1e-9).then(|| sign.is_gt() && size(point) < 2.0)
            };
            return signs.into_iter().zip(points).map(verdict).collect();
        }
        let outline = Samples::of_nets(self.0.pieces());
        let fills = |winding: i32| if self.1 == FillRule::NonZero { winding != 0 } else { winding % 2 != 0 };
        points
            .iter()
            .map(rounded)
            .map(|point| (outline.distance(point) > 0.05).then(|| fills(outline.winding(point))))
            .collect()
    }
}

fn combine<'a>(operation: Operation, operands: impl IntoIterator<Item = &'a Operand>) -> Outline {
    watched(|| boolean(operation, &operands.into_iter().map(Operand::region).collect::<Vec<_>>()))
}

pub fn is_kept(operation: Operation, inside: &[bool]) -> bool {
    let count = inside.iter().filter(|inside| **inside).count();
    match operation {
        Union => count > 0,
        Intersection => count == inside.len(),
        Difference => count == 1 && inside[0],
        _ => count % 2 == 1,
    }
}

fn are_joined(a: &RationalBezier, b: &RationalBezier) -> bool {
    a.points.last() == b.points.first()
}

fn joints(contour: &[RationalBezier]) -> impl Iterator<Item = (&RationalBezier, &RationalBezier)> {
    contour.iter().zip(contour.iter().cycle().skip(1))
}

/// A polygon with whole corners, so that the crossings of several are far from collinear unless they are.
fn polygon() -> impl Strategy<Value = Operand> {
    vec([-2..=2, -2..=2], 3..=7).prop_map(|corners| {
        let corners: Vec<Pair> =
            corners.iter().chain(&corners[..1]).map(|corner| corner.map(|c| ratio(c, 1))).collect();
        Operand(Shape::Path(corners.windows(2).map(Net::through).collect()), FillRule::NonZero)
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn areas_add_up(a in operand(), b in operand()) {
        let [alone, other] = [&a, &b].map(|operand| combine(Union, [operand]).area().unwrap());
        let [union, common, rest, xor] = [Union, Intersection, Difference, Xor].map(|op| combine(op, [&a, &b]).area().unwrap());
        for error in [union + common - alone - other, rest + common - alone, xor + common - union] {
            prop_assert!(error.abs() < AREA_ERROR, "{error}");
        }
    }

    #[test]
    fn contours_close_and_wind_once_around_the_result(
        operands in vec(operand(), 1..=3),
        operation in select(OPERATIONS),
        Probes(probes) in probes(),
    ) {
        let outline = combine(operation, &operands);
        let contours = outline.contours(1e-3).unwrap();
        prop_assert!(contours.iter().flat_map(|contour| joints(contour)).all(|(a, b)| are_joined(a, b)));
        let samples = Samples::of_contours(&contours);
        prop_assert!((samples.area() - outline.area().unwrap()).abs() <= 1e-3 * samples.length() + 1e-12);
        let verdicts: Vec<_> = operands.iter().map(|operand| operand.holds(&probes)).collect();
        for (k, point) in probes.iter().map(rounded).enumerate().filter(|(_, point)| samples.distance(*point) > 0.01) {
            if let Some(inside) = verdicts.iter().map(|holds| holds[k]).collect::<Option<Vec<bool>>>() {
                prop_assert_eq!(samples.winding(point), i32::from(is_kept(operation, &inside)), "{:?}", point);
            }
        }
    }

    #[test]
    fn the_order_of_symmetric_operands_leaves_no_trace(
        operands in vec(operand(), 2..=3),
        operation in select(&[Union, Intersection, Xor][..]),
    ) {
        let backward = combine(operation, operands.iter().rev());
        prop_assert_eq!(combine(operation, &operands).contours(1e-2).unwrap(), backward.contours(1e-2).unwrap());
    }

    #[test]
    fn a_region_with_itself_is_itself_or_nothing(a in operand()) {
        let alone = combine(Union, [&a]);
        let lengths = |outline: &Outline| outline.contours(f64::MAX).unwrap().iter().map(Vec::len).collect::<Vec<_>>();
        for twice in [Union, Intersection].map(|operation| combine(operation, [&a, &a])) {
            prop_assert!((twice.area().unwrap() - alone.area().unwrap()).abs() < 1e-10);
            prop_assert_eq!(lengths(&twice), lengths(&alone));
        }
        prop_assert!([Difference, Xor].iter().all(|operation| combine(*operation, [&a, &a]).bounding_box().is_none()));
    }

    #[test]
    fn what_is_hidden_leaves_no_joints(a in closed_path(), b in operand()) {
        let (a, b) = (Operand(a, FillRule::NonZero).region(), b.region());
        let both: Region = [a.clone(), b].into_iter().collect();
        let [alone, absorbed] = [vec![a.clone()], vec![a, both]].map(|regions| {
            let contours = watched(|| boolean(Intersection, &regions)).contours(1e-2).unwrap();
            let is_visible = |piece: &&RationalBezier| piece.eval(0.5).distance(piece.points[0]) > 1e-6;
            contours.iter().flatten().filter(is_visible).count()
        });
        prop_assert!(absorbed <= alone, "{absorbed} pieces for {alone}");
    }

    #[test]
    fn polygons_come_out_with_corners_and_given_joints_only(
        operands in vec(polygon(), 1..=3),
        operation in select(OPERATIONS),
    ) {
        let pieces = operands.iter().flat_map(|operand| operand.0.pieces());
        let given: Vec<_> = pieces.map(|net| rounded(&net.at(&ratio(0, 1)))).collect();
        for contour in combine(operation, &operands).contours(1e-3).unwrap() {
            for (a, b) in joints(&contour) {
                prop_assert_eq!(a.points.len(), 2);
                let [u, v] = [a, b].map(|side| (side.points[1] - side.points[0]).normalize());
                prop_assert!(u.cross(v).abs() > 1e-6 || given.contains(&b.points[0]), "no corner at {:?}", b.points[0]);
            }
        }
    }

    #[test]
    fn clipping_keeps_the_inside_and_only_that(path in open_path(), operand in operand()) {
        let parts = watched(|| clip(&path.curve(), &operand.region()));
        prop_assert!(parts.iter().flat_map(|part| part.windows(2)).all(|pair| are_joined(&pair[0], &pair[1])));
        let (kept, whole) = (Samples::of_contours(&parts), Samples::of_nets(path.pieces()));
        prop_assert!(kept.points().step_by(16).all(|point| whole.distance(point) < 0.05));
        let border = Samples::of_contours(&combine(Union, [&operand]).contours(1e-3).unwrap());
        let moving = path.pieces().iter().filter(|net| net.at(&ratio(1, 7)) != net.at(&ratio(1, 11)));
        let points: Vec<Pair> = moving.flat_map(|net| (1..7).map(|k| net.at(&ratio(k, 7)))).collect();
        for (point, holds) in points.iter().map(rounded).zip(operand.holds(&points)) {
            if let Some(holds) = holds.filter(|_| border.distance(point) > 0.02) {
                prop_assert_eq!(kept.distance(point) < 5e-3, holds, "{:?}", point);
            }
        }
    }
}

#[test]
fn an_untouched_contour_keeps_its_pieces_and_its_start() {
    let drop = BezPath::from_svg("M 3 1 C 4 3 1 4 0.5 2 Q 0 0 1 0.25 Z").unwrap();
    let far = Rect::new(8.0, 8.0, 9.0, 9.0).to_path(0.0);
    assert_eq!(boolean_paths(Difference, [&drop, &far], FillRule::NonZero), Ok(drop));
}
