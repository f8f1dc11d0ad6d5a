//! Random lines of the kinds that are neither equations nor plain paths.

use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::scene::{Affine, Net, Pair, Shape, ratio};
use crate::strategies::{grid_map, implicitised};

/// Moves, rational rotations, mirrors and scalings, also very large and very small ones.
pub fn similarity() -> impl Strategy<Value = Affine> {
    let turn = select(&[[1, 0, 1], [0, 1, 1], [3, 4, 5], [-5, 12, 13], [-20, -21, 29]][..]);
    let powers = [select(&[0, 0, -30, -6, 6, 30][..]), select(&[0, 0, 3, 20][..])];
    (turn, select(&[1, -1][..]), powers, [-3..=3, -3..=3]).prop_map(|([c, s, length], mirror, powers, shift)| {
        let [scale, distance] = powers.map(|power| RBig::from(10).pow(power));
        let [a, b, c, d] = [c, -s * mirror, s, c * mirror].map(|entry| ratio(entry, length) * &scale);
        let [e, f] = shift.map(|k: i32| RBig::from(k) * &scale * &distance);
        Affine([a, b, c, d, e, f])
    })
}

/// A part of a curve as an edge and as a Bézier, and the whole curve's equation.
pub fn edge_and_part() -> impl Strategy<Value = [Shape; 3]> {
    let circle = Net([[3, -4, 5], [6, 2, 2], [0, 8, 8]].map(|point| point.map(RBig::from)).into());
    let circle = Just([Shape::Path(vec![circle]), Shape::Equation("x^2 + y^2 - 1".into())]);
    let forms = prop_oneof![3 => implicitised(), 1 => circle];
    (forms, 0..8i32, 0..8i32, any::<bool>(), grid_map()).prop_filter_map(
        "reaches its end once",
        |(forms, a, b, back, map)| {
            let [bezier, equation] = forms.map(|form| form.mapped(&map));
            let (whole, first, last) = (&bezier.pieces()[0], a.min(b), a.max(b) + 1);
            let mut stops: Vec<Pair> = (first..=last).map(|k| whole.at(&ratio(k, 8))).collect();
            let [_, mut part] = whole.split(&ratio(last, 8))[0].split(&ratio(first, last));
            if back {
                stops.reverse();
                part.0.reverse();
            }
            let ([x0, y0], [x1, y1]) = (&stops[0], &stops[stops.len() - 1]);
            let mut legs = part.0.iter().map(|[x, y, w]| [x / w - x0, y / w - y0]);
            let [dx, dy] = legs.find(|leg| leg.iter().any(|c| !c.is_zero()))?;
            let edge = Shape::Line(format!("edge {equation:?} from ({x0}, {y0}) toward ({dx}, {dy}) to ({x1}, {y1})"));
            let ends_early = stops[1..stops.len() - 1].contains(&stops[stops.len() - 1]);
            (!ends_early).then_some([edge, Shape::Path(vec![part]), equation])
        },
    )
}

/// A Bernstein form on a box, with two corners, or on a triangle.
#[derive(Clone, Debug)]
pub struct Form {
    pub corners: Vec<Pair>,
    pub rows: Vec<Vec<RBig>>,
}

impl Form {
    pub fn shape(&self) -> Shape {
        let corners: String = self.corners.iter().map(|[x, y]| format!(" ({x}, {y})")).collect();
        let rows: Vec<String> =
            self.rows.iter().map(|row| row.iter().map(RBig::to_string).collect::<Vec<_>>().join(", ")).collect();
        let domain = if self.corners.len() == 2 { "box" } else { "triangle" };
        Shape::Line(format!("bernstein {domain}{corners} [{}]", rows.join("; ")))
    }
}

/// With so many zero coefficients, the curve often passes corners, runs along sides and is singular on them.
pub fn form() -> impl Strategy<Value = Form> {
    let lengths = prop_oneof![
        (1..=4usize, 1..=3usize).prop_map(|(width, height)| (2, vec![width; height])),
        (1..=4usize).prop_map(|size| (3, (1..=size).rev().collect())),
    ];
    (lengths, vec([-2..=2, -2..=2], 3), vec(select(&[-2, -1, -1, 0, 0, 0, 1, 1, 2][..]), 12)).prop_filter_map(
        "has an area and is not zero",
        |((count, lengths), corners, mut entries)| {
            let [[x0, y0], [x1, y1], [x2, y2]]: [[i32; 2]; 3] = corners.clone().try_into().unwrap();
            let area = if count == 2 { (x1 - x0) * (y1 - y0) } else { (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0) };
            let rows: Vec<Vec<RBig>> = lengths.iter().map(|n| entries.drain(..n).map(RBig::from).collect()).collect();
            let corners = corners[..count].iter().map(|corner| corner.map(RBig::from)).collect();
            (area != 0 && rows.iter().flatten().any(|c| !c.is_zero())).then_some(Form { corners, rows })
        },
    )
}

const LINES: &[&str] = &[
    "circle (0, 0) 1",
    "ellipse (0, 0) 2 1",
    "arc (1, 0) (0, 1) (0, -1)",
    "arc (0, 0) 2 from 30 to -90",
    "y = 1/x",
    "y = 2x/(1 + x^2)",
    "polygon (0, 0) (2, 0) (0, 1)",
    "parametric ((1 - t^2)/(1 + t^2), 2t/(1 + t^2)) from -2 to 3",
    "path M 0 0 Q 1 2 2 0 T 0 1 Z",
    "bezier (-1, 1) (0, -1) (1, 1) from root(2t^2 - 1, 0, 1) to 1",
    "edge x^2 + y^2 = 2 from (1, 1) toward (1, 0) to (1, 1)",
    "edge x^2 + y^2 = 1 from (0.7, 0.7) toward (0, 1) to (0, -1)",
    "edge x y (x^2 + y^2 - 1) from (-2, 0) toward (1, 0) to (1, 0)",
    "edge (x^2 + y^2)^2 = x^2 - y^2 from (0, 0) toward (1, 1) to (0, 0)",
    "edge y = x^2 from (root(t^2 - 2, 1, 2), 2) via (0, 0) to (-1, 1) then segment (-1, 1) (0, 2)",
];

pub fn other_line() -> impl Strategy<Value = Shape> {
    prop_oneof![
        edge_and_part().prop_map(|[edge, ..]| edge),
        form().prop_map(|form| form.shape()),
        (select(LINES), grid_map()).prop_map(|(line, map)| Shape::Line(line.into()).mapped(&map)),
    ]
}
