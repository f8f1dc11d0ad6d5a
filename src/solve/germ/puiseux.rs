//! Real Newton–Puiseux expansions, taken just far enough to tell all real branches apart.
//!
//! A real branch is x = ±tᵉ, y = a real series in t, and its two halves are t > 0 and t < 0. Every coefficient is a
//! [`Number`], so every zero test is exact.

use kurbo::Vec2;

use super::field::{Number, product, trimmed};
use super::univariate::{bisector, isolate, repeated_part, shift, sign_at};
use super::{Germ, along_slope};
use crate::math::algebra::{Poly, Poly2, X, Y};
use crate::math::number::Dyadic;
use crate::math::real::Point;

/// `rows[j][i]` is the coefficient of xⁱ·yʲ.
pub(super) type Rows = Vec<Vec<Number>>;

/// For x just below zero and just above it, the branch of each real root y near zero, from the bottom up.
type Sides = [Vec<usize>; 2];

/// An edge of the Newton polygon, on which y is of the order x^(`rise`/`run`), in lowest terms.
struct PolygonSide {
    rise: usize,
    run: usize,
    /// The powers `[i, j]` of its term with the least j, and the greatest j.
    first: [usize; 2],
    top: usize,
}

/// The germ, and how many of its halves leave to the right.
pub(super) fn expand(curve: &Poly2, point: &Point) -> (Germ, usize) {
    let mut rows = centred(curve, point);
    let term = |[i, j]: [usize; 2]| rows.get(j).and_then(|row| row.get(i)).cloned().unwrap_or(Number::ZERO);
    let mut cones =
        (0..=curve.degree()).map(|order| (order, trimmed((0..=order).map(|j| term([order - j, j])).collect())));
    let (multiplicity, cone) = cones.find(|(_, cone)| !cone.is_empty()).expect("the polynomial is not zero");
    let is_ordinary = Some(cone.len() >= multiplicity && repeated_part(&cone).len() == 1);

    let mut tangents = Vec::new();
    let vertical = (0..rows.len()).all(|j| term([0, j]).sign().is_eq()).then_some(0);
    if vertical.is_some() {
        tangents.push(Vec2::new(0.0, 1.0));
        rows.iter_mut().filter(|row| !row.is_empty()).for_each(|row| drop(row.remove(0)));
    }
    let [left, right] = roots(&rows, 3, None, &mut tangents);
    let around = right.iter().chain(&vertical).chain(left.iter().rev()).chain(&vertical).copied().collect();
    (Germ { multiplicity, is_ordinary, tangents, around }, right.len())
}

/// The polynomial with the point as its origin.
pub(super) fn centred(curve: &Poly2, point: &Point) -> Rows {
    let [x, y] = [X, Y].map(|axis| point.coordinate(axis));
    let numbers = |row: &Poly| row.coefficients().iter().cloned().map(Number::from).collect();
    let mut rows: Rows = curve.rows().iter().map(numbers).collect();
    let across = Number::from_real(&x);
    rows.iter_mut().for_each(|row| shift(row, &across));
    let up = y.rational().map(Number::from).unwrap_or_else(|| {
        // At a singular point y is a repeated root of the fibre, unless that is zero; then it is a root of the next.
        let column = |i: usize| trimmed(rows.iter().map(|row| row.get(i).cloned().unwrap_or(Number::ZERO)).collect());
        let fibre = Some(column(0)).filter(|fibre| !fibre.is_empty());
        let fibre = fibre.unwrap_or_else(|| product(&column(1), &column(1)));
        Number::root(&repeated_part(&fibre), 2, move |bits| y.enclose(bits))
    });
    shifted_up(rows, &up)
}

/// Puts `by` + y for y.
fn shifted_up(mut rows: Rows, by: &Number) -> Rows {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    rows.iter_mut().for_each(|row| row.resize(width, Number::ZERO));
    for i in 0..width {
        let mut column: Vec<Number> = rows.iter_mut().map(|row| std::mem::replace(&mut row[i], Number::ZERO)).collect();
        shift(&mut column, by);
        rows.iter_mut().zip(column).for_each(|(row, c)| row[i] = c);
    }
    rows
}

/// The edges by increasing order of y, and whether y = 0 is a root. x is not a factor.
fn polygon(rows: &Rows) -> (Vec<PolygonSide>, bool) {
    let height = rows.iter().position(|row| row.first().is_some_and(|c| c.sign().is_ne())).expect("x is not a factor");
    let order = |j: usize| Some([rows[j].iter().position(|c| c.sign().is_ne())?, j]);
    let terms: Vec<[usize; 2]> = (0..height).filter_map(order).collect();
    let (mut edges, mut corner) = (Vec::new(), [0, height]);
    loop {
        let step = |term: &[usize; 2]| [term[0] - corner[0], corner[1] - term[1]];
        let lower = terms.iter().filter(|term| term[1] < corner[1]);
        // Of terms in a line, `min_by` takes the first, which is the farthest.
        let Some(&first) = lower.min_by(|a, b| (step(a)[0] * step(b)[1]).cmp(&(step(b)[0] * step(a)[1]))) else {
            return (edges, corner[1] > 0);
        };
        let [rise, run] = step(&first);
        let common = dashu_base::Gcd::gcd(rise, run);
        edges.push(PolygonSide { rise: rise / common, run: run / common, first, top: corner[1] });
        corner = first;
    }
}

impl PolygonSide {
    /// The terms after x = ±t^run and y = t^rise·z, divided by the power of t that they share.
    fn blow_up(&self, rows: &Rows, is_mirrored: bool) -> Rows {
        let least = self.run * self.first[0] + self.rise * self.first[1];
        let row = |(j, row): (usize, &Vec<Number>)| {
            let mut terms = Vec::new();
            for (i, c) in row.iter().enumerate().filter(|(_, c)| !c.is_plainly_zero()) {
                // What is below the edge was proven zero when the polygon was made.
                if let Some(power) = (self.run * i + self.rise * j).checked_sub(least) {
                    terms.resize(power, Number::ZERO);
                    terms.push(if is_mirrored && i % 2 == 1 { -c } else { c.clone() });
                }
            }
            terms
        };
        rows.iter().enumerate().map(row).collect()
    }

    /// The direction of the branches whose first coefficient is the root of `leading` in the range.
    fn tangent(&self, leading: &[Number], repeated: &[Number], range: &[Dyadic; 2]) -> Vec2 {
        match self.rise.cmp(&self.run) {
            std::cmp::Ordering::Less => Vec2::new(0.0, 1.0),
            std::cmp::Ordering::Greater => Vec2::new(1.0, 0.0),
            std::cmp::Ordering::Equal => {
                let simple = if changes_sign(repeated, range) { repeated } else { leading };
                along_slope(bisector(simple.to_vec(), range.clone())(64).approx().value)
            }
        }
    }
}

fn changes_sign(polynomial: &[Number], [low, high]: &[Dyadic; 2]) -> bool {
    sign_at(polynomial, low) != sign_at(polynomial, high)
}

/// The real roots y(x) that tend to zero. Each new branch adds its tangent, which `known` is after the first step.
/// Storeys of the tower from `depth` on are free.
fn roots(rows: &Rows, depth: usize, known: Option<Vec2>, tangents: &mut Vec<Vec2>) -> Sides {
    let smooth = |tangent: Vec2, tangents: &mut Vec<Vec2>| {
        tangents.push(tangent);
        [vec![tangents.len() - 1], vec![tangents.len() - 1]]
    };
    // Roots with one leading term form a block. Its key is the sign of y, then the order, then the coefficient.
    let mut blocks: [Vec<([isize; 3], Vec<usize>)>; 2] = Default::default();
    let (edges, has_axis) = polygon(rows);
    if has_axis {
        let axis = smooth(known.unwrap_or(Vec2::new(1.0, 0.0)), tangents);
        blocks.iter_mut().zip(axis).for_each(|(side, block)| side.push(([0; 3], block)));
    }
    for (order, edge) in (1..).zip(&edges) {
        let is_folded = edge.run % 2 == 0;
        for is_mirrored in [false, true].into_iter().take(1 + usize::from(is_folded)) {
            let blown_up = edge.blow_up(rows, is_mirrored);
            let on_edge = blown_up[edge.first[1]..=edge.top].iter();
            let leading: Vec<Number> = on_edge.map(|row| row.first().cloned().unwrap_or(Number::ZERO)).collect();
            let repeated = repeated_part(&leading);
            for (rank, range) in (0..).zip(isolate(&leading)) {
                let sign = if range[0].sign().is_lt() { -1 } else { 1 };
                // With an even run, a coefficient and its negative are the two halves of the same branches.
                if is_folded && sign < 0 {
                    continue;
                }
                let tangent = known.unwrap_or_else(|| edge.tangent(&leading, &repeated, &range));
                let [mut before, after] = if changes_sign(&repeated, &range) {
                    let coefficient = Number::root(&repeated, depth, bisector(repeated.clone(), range));
                    roots(&shifted_up(blown_up.clone(), &coefficient), depth + 1, Some(tangent), tangents)
                } else {
                    smooth(tangent, tangents)
                };
                let key = [sign, -sign * order, rank];
                let flip = if edge.rise % 2 == 1 { -1 } else { 1 };
                if flip < 0 {
                    before.reverse();
                }
                let forward = usize::from(!is_mirrored);
                blocks[forward].push((key, after));
                blocks[if is_folded { forward } else { 0 }].push((key.map(|part| part * flip), before));
            }
        }
    }
    blocks.map(|mut side| {
        side.sort_by_key(|block| block.0);
        side.into_iter().flat_map(|block| block.1).collect()
    })
}
