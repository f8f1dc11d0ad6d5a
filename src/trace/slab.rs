//! Thin vertical slabs around the events, each event with a cell of its own in one.
//!
//! Events whose abscissae cannot be told apart share a slab, so their equality is never needed. In a slab every branch
//! either ends at the event whose cell it is in, or passes from side to side between the cells.

use std::cmp::Ordering;

use super::Frame;
use super::column::{count_below, count_beyond};
use super::events::{Event, Fibre};
use super::quadtree::Quadtree;
use crate::control::{checkpoint, par_map};
use crate::math::algebra::{X, Y};
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, Interval, OVERFLOW, horner};
use crate::math::real::Real;
use crate::solve::{Equation, Rung};

/// The levels that `f64` tries. They differ little, since a slab that is too thin blurs the branches on its sides.
const ROUGH_LEVELS: u32 = 4;

pub(super) struct Slab {
    pub(super) sides: [Dyadic; 2],
    /// From the bottom up: an event, and on each side the ranks of the branches that end at it.
    pub(super) cells: Vec<(usize, [std::ops::Range<usize>; 2])>,
    /// How many branches cross each side.
    pub(super) widths: [usize; 2],
}

struct Cutter<'a> {
    curve: &'a Equation,
    frame: &'a Frame,
    events: &'a [Event],
    tree: Option<&'a Quadtree>,
    first_bits: isize,
}

/// Disjoint slabs from left to right, with every event in one.
pub(super) fn cut(curve: &Equation, frame: &Frame, events: &[Event], tree: Option<&Quadtree>) -> Vec<Slab> {
    let mut abscissae: Vec<Interval> = events.iter().map(|event| event.point.bounds()[X]).collect();
    abscissae.sort_by(|a, b| a.middle().total_cmp(&b.middle()));
    // The spread of the middle half sets the scale, so that one far event does not. On one vertical line there is none,
    // however the bounds differ.
    let quarter = abscissae.len() / 4;
    let spread = abscissae.get(quarter).map_or(0.0, |low| abscissae[abscissae.len() - 1 - quarter].low() - low.high());
    let spread = Some(spread).filter(|spread| *spread >= f64::MIN_POSITIVE).and_then(Dyadic::from_f64);
    let first_bits = 22 - spread.map_or(0, |spread| spread.magnitude());
    Cutter { curve, frame, events, tree, first_bits }.cut(&(0..events.len()).collect::<Vec<_>>(), 0)
}

impl Cutter<'_> {
    /// The slabs of each level lie within those of the one before, so groups stay apart when one is refined.
    fn cut(&self, members: &[usize], level: u32) -> Vec<Slab> {
        checkpoint();
        let bits = self.first_bits
            + 4 * level.min(ROUGH_LEVELS) as isize
            + 32 * ((1 << level.saturating_sub(ROUGH_LEVELS - 1)) - 1);
        let step = Dyadic::new(1, -bits);
        let sides = |event: &usize| {
            let x = self.events[*event].point.coordinate(X).enclose(bits);
            ([&x.low().floor(bits) - &step, &x.high().ceil(bits) + &step], *event)
        };
        let mut ranges: Vec<_> = members.iter().map(sides).collect();
        ranges.sort_by(|a, b| a.0[0].cmp(&b.0[0]));
        let mut groups: Vec<([Dyadic; 2], Vec<usize>)> = Vec::new();
        for ([low, high], event) in ranges {
            match groups.last_mut() {
                Some(([_, end], members)) if low <= *end => {
                    *end = high.max(end.clone());
                    members.push(event);
                }
                _ => groups.push(([low, high], vec![event])),
            }
        }
        let resolve = |(sides, members): &([Dyadic; 2], Vec<usize>)| {
            let slab = self.slab_of_leaves(sides, members).or_else(|| self.slab(sides, members, bits, level));
            slab.map_or_else(|| self.cut(members, level + 1), |slab| vec![slab])
        };
        par_map(&groups, if self.curve.degree() > 8 { 2 } else { usize::MAX }, resolve).into_iter().flatten().collect()
    }

    /// The slab as the leaves of the quadtree show it.
    fn slab_of_leaves(&self, sides: &[Dyadic; 2], members: &[usize]) -> Option<Slab> {
        let points: Vec<_> = members.iter().map(|k| &self.events[*k].point).collect();
        let inner = Interval::new(sides[0].approx().high(), sides[1].approx().low());
        let column = self.tree?.column(&points, inner, self.frame)?;
        let [below, above] =
            if self.frame.is_bounded() { [0; 2] } else { count_beyond(self.curve, column.x, column.heights)? };
        let raised = |(index, ranks): (usize, [std::ops::Range<usize>; 2])| {
            (members[index], ranks.map(|range| range.start + below..range.end + below))
        };
        let (cells, widths) =
            (column.ends.into_iter().map(raised).collect(), column.widths.map(|width| below + width + above));
        Some(Slab { sides: sides.clone(), cells, widths })
    }

    fn slab(&self, sides: &[Dyadic; 2], members: &[usize], bits: isize, level: u32) -> Option<Slab> {
        // A slab may stick out of the frame only if all its events are on that side of it.
        let is_out = [0, 1].map(|end| {
            Real::from(&sides[end]).compare(&self.frame.limits[X][end]) != [Ordering::Greater, Ordering::Less][end]
        });
        let is_on_side =
            |end: usize| members.iter().all(|k| self.frame.side_at(&self.events[*k].point, X) == Some(end));
        if (0..2).any(|end| is_out[end] && !is_on_side(end)) {
            return None;
        }
        let across = Ball::spanning(&sides[0], &sides[1]);
        let mut cells = match level {
            ..ROUGH_LEVELS => self.cells::<Approx>(&across, members, bits),
            _ => self.cells::<Ball>(&across, members, bits),
        }?;
        cells.sort_by(|a, b| a.1[0].compare(&b.1[0]));
        if cells.windows(2).any(|pair| pair[0].1[1].compare(&pair[1].1[0]).is_ge()) {
            return None;
        }
        let levels: Vec<Real> = cells.iter().flat_map(|(_, range)| range.clone()).collect();
        let counts = [0, 1].map(|end| match is_out[end] {
            true => smallvec::smallvec![0; levels.len() + 1],
            false => count_below(self.curve, self.frame, &sides[end], &levels),
        });
        let ranks = |k: usize| counts.each_ref().map(|count| count[2 * k]..count[2 * k + 1]);
        let cells = cells.iter().enumerate().map(|(k, cell)| (cell.0, ranks(k))).collect();
        Some(Slab { sides: sides.clone(), cells, widths: counts.map(|count| count[levels.len()]) })
    }

    /// For each event, a range of heights whose ends the curve does not cross in the slab, and in which the event is
    /// the only point of the curve on its own vertical line.
    fn cells<T: Rung>(&self, across: &Ball, members: &[usize], bits: isize) -> Option<Vec<(usize, [Real; 2])>> {
        let fibre = self.curve.fibre(&T::from_ball(across));
        let cell = |event: &Event| match &event.fibre {
            Fibre::Root(order) => {
                let y = event.point.coordinate(Y);
                let rough = Ball::from_bounds(y.bounds()).filter(|y| y.precision() > bits + 8);
                let y = rough.unwrap_or_else(|| y.enclose(bits + 8));
                let centre = y.middle().floor(y.precision().min(2 * bits.abs() + 64));
                let least = 3 - y.precision().min(2 * bits.abs() + 64);
                let radius = Dyadic::new(1, disc_with_roots(&fibre, &centre, *order, least)?);
                Some([&centre - &radius, &centre + &radius].each_ref().map(Real::from))
            }
            Fibre::Beyond(level) => {
                horner(&fibre, &T::from_dyadic(level)).sign()?;
                let (near, far) = (Real::from(level), Real::infinite(level.sign()));
                Some(if level.sign().is_lt() { [far, near] } else { [near, far] })
            }
        };
        members.iter().map(|k| Some((*k, cell(&self.events[*k])?))).collect()
    }
}

/// An exponent `d`, at least `least`, such that the polynomial has exactly `count` complex roots within 2^d of the
/// centre and none on that circle. By Rouché's theorem it is enough that this term of the Taylor series outweighs the
/// others there.
fn disc_with_roots<T: Enclosure>(coefficients: &[T], centre: &Dyadic, count: usize, least: isize) -> Option<isize> {
    let (mut taylor, centre) = (coefficients.to_vec(), T::from_dyadic(centre));
    for done in 0..taylor.len() {
        for i in (done..taylor.len() - 1).rev() {
            taylor[i] = taylor[i].plus(&taylor[i + 1].times(&centre));
        }
    }
    let main = taylor[count].lower_magnitude().filter(|_| taylor.iter().all(|c| c.upper_magnitude() < OVERFLOW))?;
    // A term that is `gap` places away gets a share of 2^-gap/4, and these add up to less than 1 over both sides. With
    // e = upper - main + 2, that asks for gap·|d| ≥ e + gap, and ⌊e/gap⌋ + 2 is at least e/gap + 1.
    let limit = |j: usize| (taylor[j].upper_magnitude() - main + 2).div_euclid(j.abs_diff(count) as isize) + 2;
    let exponent = (0..count).map(limit).fold(least, isize::max);
    (count + 1..taylor.len()).all(|j| exponent <= -limit(j)).then_some(exponent)
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::math::algebra::Poly;
    use crate::math::algebra::strategies::seeded;

    proptest! {
        #![proptest_config(seeded())]

        /// Roots of one sign make the terms beside the main one as large as they can be.
        #[test]
        fn the_disc_holds_as_many_roots_as_it_says(sizes in vec((0..24usize, 4..8u8), 1..8)) {
            let roots: Vec<IBig> = sizes.iter().map(|(shift, top)| IBig::from(*top) << *shift).collect();
            let product = roots.iter().fold(Poly::constant(IBig::ONE), |all, root| &all * &Poly::new(vec![-root, IBig::ONE]));
            let terms: Vec<Ball> = product.coefficients().iter().map(Ball::from_integer).collect();
            prop_assert!(disc_with_roots(&terms, &Dyadic::default(), roots.len(), 0).is_some());
            for count in 1..=roots.len() {
                if let Some(exponent) = disc_with_roots(&terms, &Dyadic::default(), count, 0) {
                    prop_assert_eq!(roots.iter().filter(|root| **root < IBig::ONE << exponent as usize).count(), count);
                    prop_assert!(!roots.contains(&(IBig::ONE << exponent as usize)));
                }
            }
        }
    }
}
