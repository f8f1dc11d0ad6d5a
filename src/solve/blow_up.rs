//! A proof that polynomials in s and t have no common zero near the origin but the origin itself.
//!
//! The square |s|, |t| ≤ 1 is the image of two, under (s, s·t) and (s·t, t). In each the origin has become a line, along
//! which a power of one variable divides out. This is repeated while the origin is still a common zero, and so follows
//! the slopes of the Newton polygons. Another common zero on such a line is blown up in its turn, if it is rational.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::sparse::Sparse;
use crate::control::checkpoint;
use crate::math::algebra::{LineMap, Poly, Poly2};
use crate::math::number::{Approx, Enclosure, Interval, scale_f64};
use crate::math::real::real_roots;

const SQUARES: usize = 256;
/// The boxes that a test may try in one square. On average it may try half as many.
const TRIALS: usize = 400;
/// The most coefficients that a polynomial may have to be shifted.
const SHIFTED: usize = 1 << 14;
/// A box that is so narrow beside its distance from zero most likely holds a common zero.
const NARROW: f64 = 1e-4;

/// The terms of three polynomials. Blowing up changes only their powers.
type Terms = [Vec<([usize; 2], Arc<IBig>)>; 3];
/// The first s and t, as monomials in a square's own coordinates.
type Map = [[usize; 2]; 2];

/// A square on which the origin is no common zero.
struct Square {
    polynomials: [Sparse; 3],
    map: Map,
    deeper: Vec<Deeper>,
}

/// A common zero on a line that the map takes to the origin.
struct Deeper {
    /// The axis that is the line, and the place on it.
    axis: usize,
    place: Interval,
    blow_up: BlowUp,
}

/// The points with these signs whose coordinates are less than 2 to these powers in size, with those on the axes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Quadrant {
    pub(super) is_negative: [bool; 2],
    pub(super) log_sizes: [isize; 2],
}

/// Squares whose images cover the first one.
pub(super) struct BlowUp {
    squares: Vec<Square>,
    /// With those of the deeper zeros.
    count: usize,
}

impl BlowUp {
    /// `None` if the polynomials touch too closely, or along an irrational direction.
    pub(super) fn new(polynomials: &[Poly2; 3]) -> Option<Self> {
        Self::within(polynomials, SQUARES)
    }

    fn within(polynomials: &[Poly2; 3], most: usize) -> Option<Self> {
        let terms: Terms =
            polynomials.each_ref().map(|p| p.terms().map(|(powers, c)| (powers, Arc::new(c.clone()))).collect());
        let (mut waiting, mut whole) = (vec![(terms, [[1, 0], [0, 1]])], Self { squares: Vec::new(), count: 0 });
        while let Some((terms, map)) = waiting.pop() {
            checkpoint();
            let left = most.checked_sub(whole.count + waiting.len() + 1)?;
            if terms.iter().flatten().all(|(powers, _)| *powers != [0, 0]) {
                waiting.extend([0, 1].map(|axis| blown_up(terms.clone(), map, axis)));
                continue;
            }
            let mut deeper = Vec::new();
            for axis in (0..2).filter(|axis| map.iter().all(|powers| powers[1 - axis] > 0)) {
                for place in common_roots(&terms, axis)? {
                    let blow_up = Self::within(&shifted(&terms, axis, &place)?, left / 2)?;
                    whole.count += blow_up.count;
                    deeper.push(Deeper { axis, place: Approx::from_rational(&place).bounds(), blow_up });
                }
            }
            let polynomials =
                terms.each_ref().map(|terms| Sparse::new(terms.iter().map(|(powers, c)| (*powers, &**c))));
            whole.squares.push(Square { polynomials, map, deeper });
            whole.count += 1;
        }
        Some(whole)
    }

    pub(super) fn is_shallow(&self) -> bool {
        self.count == self.squares.len()
    }

    /// Whether the quadrant is proven to hold no common zero other than the origin.
    pub(super) fn clears(&self, quadrant: Quadrant) -> bool {
        self.clears_within(quadrant, &mut (TRIALS + TRIALS / 2 * self.count))
    }

    fn clears_within(&self, quadrant: Quadrant, trials_left: &mut usize) -> bool {
        checkpoint();
        let is_inside = quadrant.log_sizes.iter().all(|size| *size <= 0);
        is_inside && self.squares.iter().all(|square| square.clears(quadrant, trials_left))
    }
}

/// The half in which the coordinate `axis` is the larger, with that coordinate divided out.
fn blown_up(mut terms: Terms, map: Map, axis: usize) -> (Terms, Map) {
    for terms in &mut terms {
        let order = terms.iter().map(|([i, j], _)| i + j).min().unwrap_or(0);
        terms.iter_mut().for_each(|(powers, _)| powers[axis] = powers[0] + powers[1] - order);
    }
    (terms, map.map(|[i, j]| if axis == 0 { [i + j, j] } else { [i, i + j] }))
}

/// The common zeros on one axis within the square; `None` if one does not seem rational.
fn common_roots(terms: &Terms, axis: usize) -> Option<Vec<RBig>> {
    let mut common = Poly::default();
    for terms in terms {
        let on_axis = terms.iter().filter(|(powers, _)| powers[1 - axis] == 0);
        let row = Poly2::from_terms(on_axis.map(|(powers, c)| ([powers[axis], 0], IBig::clone(c))));
        common = row.rows().first().map_or(common.clone(), |row| common.gcd(row));
        if !common.is_zero() && common.degree() == 0 {
            break;
        }
    }
    real_roots(&common, &[Some(RBig::NEG_ONE), Some(RBig::ONE)]).iter().map(|root| root.rational()).collect()
}

/// The polynomials about a place on an axis, unless they are too large.
fn shifted(terms: &Terms, axis: usize, place: &RBig) -> Option<[Poly2; 3]> {
    let degrees = terms.iter().flatten().fold([0; 2], |most, (powers, _)| [0, 1].map(|k| most[k].max(powers[k])));
    let maps = [0, 1].map(|k| LineMap::new(&if k == axis { place.clone() } else { RBig::ZERO }, &RBig::ONE));
    let moved = |terms: &Vec<_>| {
        Poly2::from_terms(terms.iter().map(|(powers, c): &(_, Arc<IBig>)| (*powers, IBig::clone(c)))).mapped(&maps)
    };
    ((degrees[0] + 1).saturating_mul(degrees[1] + 1) <= SHIFTED).then(|| terms.each_ref().map(moved))
}

impl Deeper {
    /// Two quadrants about this zero that hold the box; `None` unless the box is small and at the zero.
    /// The box has these signs, and its coordinates have these sizes.
    fn around(&self, sides: [[f64; 2]; 2], is_negative: [bool; 2]) -> Option<[Quadrant; 2]> {
        let (along, [bottom, top]) = (Interval::new(sides[self.axis][0], sides[self.axis][1]), sides[1 - self.axis]);
        let steps = if is_negative[self.axis] { along + self.place } else { along - self.place };
        let mut quadrants = [Quadrant { is_negative, log_sizes: [Approx::exact(top).upper_magnitude(); 2] }; 2];
        for (quadrant, is_before) in quadrants.iter_mut().zip([false, true]) {
            (quadrant.is_negative[self.axis], quadrant.log_sizes[self.axis]) = (is_before, steps.upper_magnitude());
        }
        let is_small = quadrants[0].log_sizes.iter().all(|size| *size <= -3);
        (bottom == 0.0 && steps.sign().is_none() && is_small).then_some(quadrants)
    }
}

impl Square {
    /// Bisects the sizes of the coordinates until a polynomial has one sign on each box.
    fn clears(&self, quadrant: Quadrant, trials_left: &mut usize) -> bool {
        // The determinant of the map is 1, so this is its inverse as far as signs go.
        let ([[a, b], [c, d]], [s, t]) = (self.map.map(|powers| powers.map(|k| k % 2 == 1)), quadrant.is_negative);
        let is_negative = [(d && s) != (b && t), (c && s) != (a && t)];
        let (mut boxes, mut trials) = (vec![[[0.0, 1.0]; 2]], 0);
        'boxes: while let Some(sides) = boxes.pop() {
            let Some(sides) = self.within(sides, quadrant) else { continue };
            (trials, *trials_left) = (trials + 1, trials_left.saturating_sub(1));
            let (mut best, mut axis) = (f64::NEG_INFINITY, 0);
            for polynomial in &self.polynomials {
                match polynomial.margin_on(sides, is_negative) {
                    (margin, _) if margin > 1.0 => continue 'boxes,
                    (margin, loosest) if margin > best => (best, axis) = (margin, loosest),
                    _ => {}
                }
            }
            for zero in &self.deeper {
                let clears = |quadrant| zero.blow_up.clears_within(quadrant, trials_left);
                if zero.around(sides, is_negative).is_some_and(|quadrants| quadrants.into_iter().all(clears)) {
                    continue 'boxes;
                }
            }
            let [low, high] = sides[axis];
            if trials > TRIALS || *trials_left == 0 || high - low < NARROW * low || high < 1e-90 {
                return false;
            }
            let mut halves = [sides; 2];
            (halves[0][axis][0], halves[1][axis][1]) = ((low + high) / 2.0, (low + high) / 2.0);
            boxes.extend(halves);
        }
        true
    }

    /// The box, less some of what the map takes beyond the quadrant.
    ///
    /// A side starts at zero or lies between two neighbouring powers of two, so cutting it at a power keeps that so.
    fn within(&self, mut sides: [[f64; 2]; 2], quadrant: Quadrant) -> Option<[[f64; 2]; 2]> {
        for (powers, size) in self.map.into_iter().zip(quadrant.log_sizes) {
            for axis in (0..2).filter(|axis| powers[*axis] > 0) {
                let [own, other] = [axis, 1 - axis].map(|k| powers[k] as isize);
                // The other coordinate is at least 2 to this power, which leaves only so much for this one.
                if let Some(least) = Approx::exact(sides[1 - axis][0]).lower_magnitude().or((other == 0).then_some(0)) {
                    let most = -(other * least - size).div_euclid(own);
                    sides[axis][1] = sides[axis][1].min(scale_f64(1.0, most.clamp(-300, 0)));
                }
            }
        }
        sides.iter().all(|[low, high]| low < high).then_some(sides)
    }
}
