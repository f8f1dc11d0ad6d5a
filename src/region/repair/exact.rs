//! Exact points and parts of pieces. Whatever repair joins, it joins with these.

use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};
use kurbo::Point;

use super::sketch::{Sketch, nearest};
use crate::curve::{Coordinates, Joint, Piece, dot, minus, rounded, to_point, turned};
use crate::math::algebra::Poly;

/// A point of a run of pieces.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) piece: usize,
    pub(super) parameter: RBig,
}

impl Place {
    pub(super) const START: Self = Self { piece: 0, parameter: RBig::ZERO };

    pub(super) fn end_of(pieces: &[Piece]) -> Self {
        Self { piece: pieces.len() - 1, parameter: RBig::ONE }
    }
}

/// The blossom at `from`, taken `degree - count` times, and at `to`, taken `count` times: a point and its weight.
fn blossom(piece: &Piece, [from, to]: [&RBig; 2], count: usize) -> (Coordinates, RBig) {
    let lift = |(k, [x, y]): (usize, &Coordinates)| {
        let weight = piece.weights.as_ref().map_or(Relaxed::ONE, |weights| weights[k].as_relaxed().clone());
        [x.as_relaxed() * &weight, y.as_relaxed() * &weight, weight].map(Relaxed::canonicalize)
    };
    let mut row: Vec<[RBig; 3]> = piece.points.iter().enumerate().map(lift).collect();
    for round in 1..piece.points.len() {
        let t = if round <= count { to } else { from };
        row = row.windows(2).map(|pair| [0, 1, 2].map(|k| &pair[0][k] + (&pair[1][k] - &pair[0][k]) * t)).collect();
    }
    let [x, y, weight] = row.swap_remove(0);
    // Beyond the piece the weight can vanish, and callers look at it before they use the point.
    (if weight.is_zero() { [x, y] } else { [x / &weight, y / &weight] }, weight)
}

pub(super) fn point_at(piece: &Piece, t: &RBig) -> Coordinates {
    blossom(piece, [t, t], 0).0
}

/// The same curve over another range; `None` if that reaches so far beyond the piece that a weight is not positive.
pub(super) fn over(piece: &Piece, range: [&RBig; 2]) -> Option<Piece> {
    if range == [&RBig::ZERO, &RBig::ONE] {
        return Some(piece.clone());
    }
    let (points, weights): (Vec<_>, Vec<_>) = (0..piece.points.len()).map(|k| blossom(piece, range, k)).unzip();
    let is_positive = weights.iter().all(|weight| *weight > RBig::ZERO);
    is_positive.then(|| Piece { joint: piece.joint, ..Piece::new(points, Some(weights)) })
}

/// What lies between two places, the first of which starts it with a corner.
pub(super) fn part(pieces: &[Piece], from: &Place, to: &Place) -> Vec<Piece> {
    let (zero, one) = (RBig::ZERO, RBig::ONE);
    let cut = |k: usize| {
        let range =
            [if k == from.piece { &from.parameter } else { &zero }, if k == to.piece { &to.parameter } else { &one }];
        (range[0] < range[1]).then(|| over(&pieces[k], range)).flatten()
    };
    let mut parts: Vec<Piece> = (from.piece..=to.piece).filter_map(cut).collect();
    parts.iter_mut().take(1).for_each(|piece| piece.joint = Joint::Corner);
    parts
}

/// The one parameter, in the piece or beyond it, at which it passes a point.
pub(super) fn parameter_of(piece: &Piece, point: &Coordinates) -> Option<RBig> {
    if point == piece.start() || point == piece.end() {
        return Some(RBig::from(u8::from(point != piece.start())));
    }
    if let ([start, end], None) = (&piece.points[..], &piece.weights) {
        let (chord, offset) = (minus(end, start), minus(point, start));
        let axis = usize::from(chord[0].is_zero());
        return (start != end && dot(&turned(&chord), &offset).is_zero()).then(|| &offset[axis] / &chord[axis]);
    }
    let [below, above] = passes(piece, point).coefficients().to_vec().try_into().ok()?;
    // The root is s = -below / above, and t = s / (1 + s).
    Some(RBig::from_parts_signed(below.clone(), below - above))
}

/// The polynomial whose roots are t / (1 - t) for each t at which the piece's curve passes the point.
fn passes(piece: &Piece, point: &Coordinates) -> Poly {
    let degree = piece.points.len() - 1;
    let [across, up] = [0, 1].map(|axis| {
        let mut binomial = UBig::ONE;
        let term = |(k, control): (usize, &Coordinates)| {
            let offset = (control[axis].as_relaxed() - point[axis].as_relaxed()) * &binomial;
            binomial = &binomial * (degree - k) / (k + 1);
            piece.weights.as_ref().map_or(offset.clone(), |weights| offset * weights[k].as_relaxed()).canonicalize()
        };
        let terms: Vec<RBig> = piece.points.iter().enumerate().map(term).collect();
        let scale = terms.iter().fold(UBig::ONE, |scale, term| (term * &scale).denominator() * scale);
        Poly::new(terms.iter().map(|term| term.numerator() * (&scale / term.denominator())).collect())
    });
    // A piece whose degree was raised has the factor 1 + s, which stands for no finite t.
    let (mut common, at_infinity) = (across.gcd(&up), Poly::new(vec![IBig::ONE, IBig::ONE]));
    while let Some(rest) = common.divide_exact(&at_infinity).filter(|_| !common.is_zero()) {
        common = rest;
    }
    common
}

/// Whether a point that cannot be told from the piece in `f64` is on its curve.
pub(super) fn is_on(piece: &Piece, point: &Coordinates) -> bool {
    match &piece.points[..] {
        [start, end] => match flat_axis(start, end) {
            Some(axis) => point[axis] == start[axis],
            None => {
                let ([x, y], [dx, dy]) = (step(start, point), step(start, end));
                x * dy == y * dx
            }
        },
        _ => parameter_of(piece, point).is_some() || passes(piece, point).degree() > 0,
    }
}

/// The coordinate that two points share.
fn flat_axis(a: &Coordinates, b: &Coordinates) -> Option<usize> {
    (0..2).find(|axis| a[*axis] == b[*axis])
}

/// A vector that is not in lowest terms, which saves a gcd at each operation.
fn step(from: &Coordinates, to: &Coordinates) -> [Relaxed; 2] {
    [0, 1].map(|axis| to[axis].as_relaxed() - from[axis].as_relaxed())
}

/// Each piece that passes the point, and where.
pub(super) fn locate(pieces: &[Piece], point: &Coordinates) -> impl Iterator<Item = Place> {
    let position = to_point(point);
    pieces.iter().enumerate().filter_map(move |(index, piece)| {
        let sketch = Sketch::new(piece);
        let parameter = (sketch.foot(position).distance <= sketch.noise()).then(|| parameter_of(piece, point))??;
        (RBig::ZERO..=RBig::ONE).contains(&parameter).then_some(Place { piece: index, parameter })
    })
}

/// The same points, passed the other way.
pub(super) fn reversed(pieces: &[Piece]) -> Vec<Piece> {
    let mut joint = Joint::Corner;
    let turn = |piece: &Piece| Piece { joint: std::mem::replace(&mut joint, piece.joint), ..piece.clone().reversed() };
    pieces.iter().rev().map(turn).collect()
}

/// A point exactly on the pieces, as near to another as `f64` can tell.
pub(super) fn foot(pieces: &[Piece], point: &Coordinates) -> Coordinates {
    if let [line] = pieces
        && let [start, end] = &line.points[..]
        && start != end
    {
        // The true foot keeps a line that runs along an axis on that axis.
        if let Some(flat) = flat_axis(start, end) {
            let [a, b, own] = [start, end, point].map(|it| rounded(&it[1 - flat]));
            // Rounding keeps an order, so this shows that the foot is between the ends.
            if a.min(b) < own && own < a.max(b) {
                return [0, 1].map(|axis| if axis == flat { start } else { point }[axis].clone());
            }
        }
        let ([x, y], chord) = (step(start, point), step(start, end));
        let share =
            ((x * &chord[0] + y * &chord[1]) / (chord[0].sqr() + chord[1].sqr())).clamp(Relaxed::ZERO, Relaxed::ONE);
        return [0, 1].map(|axis| (start[axis].as_relaxed() + &chord[axis] * &share).canonicalize());
    }
    point_near(pieces, to_point(point))
}

/// As [`foot`], at a parameter with few digits.
pub(super) fn point_near(pieces: &[Piece], point: Point) -> Coordinates {
    let (piece, foot) = nearest(&pieces.iter().map(Sketch::new).collect::<Vec<_>>(), point);
    point_at(&pieces[piece], &RBig::simplest_from_f64(foot.parameter).unwrap_or_default())
}

/// The distance between two points, which may be too close for `f64` to tell apart.
pub(super) fn gap(a: &Coordinates, b: &Coordinates) -> f64 {
    let short = |it: &RBig| Some((i64::try_from(it.numerator()).ok()?, i64::try_from(it.denominator()).ok()?));
    let apart = |a: &RBig, b: &RBig| match short(a).zip(short(b)) {
        Some(((p, q), (r, s))) => {
            (i128::from(p) * i128::from(s) - i128::from(r) * i128::from(q)) as f64 / (q as f64 * s as f64)
        }
        None => (a.as_relaxed() - b.as_relaxed()).to_f64_fast(),
    };
    apart(&a[0], &b[0]).hypot(apart(&a[1], &b[1]))
}
