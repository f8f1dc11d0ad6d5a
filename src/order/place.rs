//! Puts a point on the nearest point of a prepared curve.
//!
//! A search in `f64` lists everything that may be nearest. If one find is nearer than the others by more than its
//! error, it is the answer; otherwise the feet on those few segments are solved for exactly. Every error is a proven
//! bound, so the answer is the exact one either way.

use std::cmp::Ordering;

use kurbo::{Rect, Vec2};
use rstar::{ParentNode, RTreeNode, RTreeObject};
use smallvec::SmallVec;

use super::PreparedCurve;
use super::hull::{are_apart, box_around, disc_around};
use super::point::sealed::Coordinates;
use super::prepared::{Indexed, clamped};
use super::subsegment::{Inside, Subsegment};
use crate::control::{Event, count};
use crate::curve::ExactPoint;
use crate::error::Result;
use crate::math::number::{Approx, Direction, Disc, Enclosure, Interval, SLACK, UNIT, taxicab};
use crate::math::real;
use crate::trace::{feet, nearest_of};

/// The subsegments that one search may open. Where many are about equally near, solving exactly is the shorter way.
const MOST_OPENED: u32 = 1000;

/// A place in the order of a curve.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) station: usize,
    /// Inside a link, bounds for a number that grows along it.
    pub(super) progress: Option<Interval>,
}

impl Spot {
    fn vertex(station: usize) -> Self {
        Self { station, progress: None }
    }
}

/// Something that may be the nearest point.
#[derive(Clone, Copy)]
struct Find {
    /// A lower bound for its distance.
    least: f64,
    /// Its number in the index.
    entry: usize,
    /// `None` if `f64` cannot tell where it is.
    spot: Option<Spot>,
}

struct Search<'a> {
    curve: &'a PreparedCurve,
    target: Disc,
    /// Nothing farther than this is looked at.
    radius: f64,
    /// A box around that, for quick tests.
    window: Rect,
    /// An upper bound for the distance to the curve.
    most: f64,
    finds: SmallVec<[Find; 4]>,
    /// The flat subsegments that were dealt with at a smaller radius.
    solved: SmallVec<[*const Subsegment; 4]>,
    opened: u32,
}

impl PreparedCurve {
    /// The nearest point, unless it is beyond `reach`. The search starts within `near`, and widens.
    #[inline]
    pub(super) fn place(&self, target: &impl Coordinates, near: f64, reach: f64) -> Result<Option<Spot>> {
        let point = target.rounded();
        if !point.is_finite() {
            return target.exact().map(|_| None);
        }
        // Its coordinates are rounded to nearest.
        let disc = Disc::new(point, UNIT * taxicab(point.to_vec2()));
        let (finds, solved) = (SmallVec::new(), SmallVec::new());
        let mut search = Search {
            curve: self,
            target: disc,
            radius: 0.0,
            window: Rect::ZERO,
            most: f64::INFINITY,
            finds,
            solved,
            opened: 0,
        };
        let mut radius = near.max(disc.error);
        loop {
            search.look_within(radius.min(reach).min(search.most));
            search.visit_node(self.index.root());
            if radius >= search.most.min(reach) {
                break;
            }
            radius *= 64.0;
        }
        let most = search.most.min(reach);
        let rivals = || search.finds.iter().filter(|find| find.least <= most);
        let Some(first) = rivals().next() else { return Ok(None) };
        let is_same_vertex = |a: Spot, b: Spot| a.station == b.station && a.progress.is_none();
        let agrees = |other: &Find| first.spot.zip(other.spot).is_some_and(|(a, b)| is_same_vertex(a, b));
        if first.spot.is_some() && search.most <= reach && rivals().skip(1).all(agrees) {
            return Ok(first.spot);
        }
        let mut entries: Vec<usize> = rivals().map(|find| find.entry).collect();
        entries.sort_unstable();
        entries.dedup();
        let target = target.exact()?;
        let nearest = self.place_exactly(&target, &entries, most);
        Ok(nearest.filter(|(_, foot)| search.most <= reach || is_within(&target, foot, reach)).map(|(spot, _)| spot))
    }

    /// Whether the curve runs with a direction or against it at a spot inside a link, if `f64` proves either.
    pub(super) fn agreement_at(&self, link: usize, progress: Interval, toward: Vec2) -> Option<Ordering> {
        let mut subsegment = &self.links[link].subsegment;
        while let Some(halves) = subsegment.known_halves() {
            let middle = self.spot(link, halves[1].hull.tips[0].point).progress?;
            let Some(side) = progress.compare(middle) else { break };
            subsegment = &halves[usize::from(side.is_gt())];
        }
        // The direction may be the position of an exact point, which is right to 1e-13.
        subsegment.hull.agreement_with(Direction::new(toward, 1e-12 * taxicab(toward)))
    }

    /// The exact nearest point of a target that was placed inside this link.
    pub(super) fn exact_foot(&self, target: &ExactPoint, link: usize, reach: f64) -> real::Point {
        self.place_exactly(target, &[link], reach).expect("the point was placed within the reach").1
    }

    /// The nearest point on some entries of the index. It is right if it is no farther than `most`.
    #[cold]
    fn place_exactly(&self, target: &ExactPoint, entries: &[usize], most: f64) -> Option<(Spot, real::Point)> {
        count(Event::Exact, 1);
        let (given, coordinates) = (target.point(), target.near_rational());
        let (mut candidates, mut inner) = (Vec::new(), Vec::new());
        for &entry in entries {
            let Some(link) = self.links.get(entry) else {
                let (dot, station) = self.dot(entry);
                candidates.push((Err(station), dot.clone()));
                continue;
            };
            let segment = self.segment(entry);
            let ends = segment.ends.iter().zip(link.vertices).filter(|(end, _)| end.is_finite());
            candidates.extend(ends.map(|(end, station)| (Err(station), end.clone())));
            let is_inner = |foot: &real::Point| {
                segment.order(&segment.ends[0], foot).is_lt() && segment.order(foot, &segment.ends[1]).is_lt()
            };
            let feet =
                if segment.arc.has(&given) { vec![given.clone()] } else { feet(&segment.arc, &coordinates, most) };
            inner.extend(feet.into_iter().filter(is_inner).map(|foot| (Ok(entry), foot)));
        }
        let (place, foot) = nearest_of(&coordinates, candidates.into_iter().chain(inner))?;
        Some((place.map_or_else(Spot::vertex, |link| self.spot(link, disc_around(&foot))), foot))
    }

    #[inline]
    fn spot(&self, link: usize, foot: Disc) -> Spot {
        // The mean of ±x and ±y, since their sum could overflow. It moves less than the foot does, and is rounded once.
        let value = foot.position.to_vec2().dot(0.5 * self.segment(link).heading());
        let progress = Approx { value, error: (foot.error + UNIT * value.abs()) * SLACK };
        Spot { station: self.links[link].station, progress: Some(progress.bounds()) }
    }
}

/// Whether the point is exactly within the reach of the target: no farther than a point that is just that far.
fn is_within(target: &ExactPoint, point: &real::Point, reach: f64) -> bool {
    let Ok(reach) = dashu_ratio::RBig::try_from(reach) else { return true };
    let [x, y] = target.near_rational();
    let rim = real::Point::rational([&x + reach, y.clone()]);
    point.equals(&target.point()) || nearest_of(&[x, y], [(true, point.clone()), (false, rim)]).is_some_and(|won| won.0)
}

impl Search<'_> {
    fn visit_node(&mut self, node: &ParentNode<Indexed>) {
        // Pressing two boxes into the range of the index does not part them.
        let Rect { x0, y0, x1, y1 } = self.window;
        let window = Rect::new(clamped(x0), clamped(y0), clamped(x1), clamped(y1));
        for children in node.children().chunks(32) {
            let mut near = children.iter().rev().fold(0u32, |bits, child| {
                let ([x0, y0], [x1, y1]) = (child.envelope().lower(), child.envelope().upper());
                bits << 1 | u32::from(!are_apart(Rect::new(x0, y0, x1, y1), window))
            });
            while near != 0 {
                match &children[near.trailing_zeros() as usize] {
                    RTreeNode::Parent(parent) => self.visit_node(parent),
                    RTreeNode::Leaf(entry) => self.visit_entry(entry.data),
                }
                near &= near - 1;
            }
        }
    }

    #[inline]
    fn visit_entry(&mut self, entry: usize) {
        let Some(link) = self.curve.links.get(entry) else {
            let (dot, station) = self.curve.dot(entry);
            return self.found(entry, disc_around(dot), Some(Spot::vertex(station)));
        };
        for (end, tip) in link.subsegment.hull.tips.iter().enumerate() {
            if are_apart(tip.bounds(), self.window) {
                continue;
            }
            let distance = tip.point.distance(self.target);
            if distance.value > (self.radius + distance.error) * SLACK || !tip.point.position.is_finite() {
                continue;
            }
            // An end is a nearest point of its segment only if the segment leads away from the target there.
            let lead = tip.lead_of(self.target);
            match if end == 0 { -lead } else { lead }.sign() {
                Some(sign) if sign.is_lt() => {}
                sign => self.found(entry, tip.point, sign.map(|_| Spot::vertex(link.vertices[end]))),
            }
        }
        self.visit_subsegment(entry, &link.subsegment);
    }

    #[inline]
    fn visit_subsegment(&mut self, link: usize, mut subsegment: &Subsegment) {
        // Most searches are so narrow that boxes alone lead the way down.
        while let Some(halves) = subsegment.known_halves() {
            let [first, second] = [&halves[0], &halves[1]].map(|half| are_apart(half.hull.bounds, self.window));
            if first & second {
                return;
            } else if first == second {
                break;
            }
            subsegment = &halves[usize::from(first)];
        }
        self.open(link, subsegment);
    }

    fn open(&mut self, link: usize, subsegment: &Subsegment) {
        let (hull, target) = (&subsegment.hull, self.target);
        let least = hull.least_distance(target);
        if least > self.radius || hull.recedes_from(target) {
            return;
        }
        self.opened += 1;
        // The parts of a subsegment that is not much larger than the error of the target are all about equally near.
        let may_help = self.opened <= MOST_OPENED
            && hull.bounds.size().max_side() > 1e3 * target.error
            && !subsegment.is_focused_on(target);
        let flat = match may_help.then(|| subsegment.inside(self.curve.segment(link))) {
            Some(Inside::Halves(halves)) => {
                let is_ahead = halves[1].hull.tips[0].lead_of(target).value > 0.0;
                self.visit_subsegment(link, &halves[usize::from(is_ahead)]);
                return self.visit_subsegment(link, &halves[usize::from(!is_ahead)]);
            }
            _ if self.solved.contains(&std::ptr::from_ref(subsegment)) => return,
            Some(Inside::Flat(flat)) => flat.least_growth(hull, target).map(|growth| (flat, growth)),
            _ => None,
        };
        self.solved.push(subsegment);
        // A flat subsegment has no foot inside if the target is beyond the normal at an end.
        let [first, last] = hull.tips.each_ref().map(|tip| tip.lead_of(target));
        if flat.is_some() && (first.value < -first.error || last.value > last.error) {
            return;
        }
        match flat.and_then(|(flat, growth)| flat.foot(hull, target, growth)) {
            Some(foot) => self.found(link, foot, Some(self.curve.spot(link, foot))),
            None => {
                self.finds.push(Find { least, entry: link, spot: None });
                hull.tips.iter().for_each(|tip| self.bound(tip.point.distance(target).high()));
            }
        }
    }

    /// Notes a point of the curve. Where its distance overflows, that has no bounds.
    #[inline]
    fn found(&mut self, entry: usize, at: Disc, spot: Option<Spot>) {
        let distance = at.distance(self.target).bounds();
        self.finds.push(Find { least: distance.low(), entry, spot });
        self.bound(distance.high());
    }

    #[inline]
    fn bound(&mut self, distance: f64) {
        self.most = self.most.min(distance);
        self.look_within(self.radius.min(distance));
    }

    #[inline]
    fn look_within(&mut self, radius: f64) {
        (self.radius, self.window) = (radius, box_around(self.target, radius));
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Point;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::math::algebra::strategies::seeded;
    use crate::math::algebra::{X, Y};
    use crate::math::number::{Ball, Dyadic};

    const CURVES: [(&str, [f64; 2], f64); 9] = [
        ("x^2 + 4y^2 = 1", [0.0, 0.0], 1.0),
        ("x^3 + y^3 = 3xy", [0.5, 0.5], 1.5),
        ("y^2 = x^3", [0.0, 0.0], 1.0),
        ("(y - x^2)(y - x^2 - 1e-9)", [0.0, 0.5], 1.0),
        ("(x - 1e6)^2 + 2(y + 1e5)^2 = 1", [1e6, -1e5], 1.0),
        ("x^2 + 3y^2 = 1e-60", [0.0, 0.0], 1e-30),
        ("bezier (0, 0) (3, 2) (-2, 2) (1, 0)", [0.5, 0.7], 1.0),
        ("bezier (1000, 0, 1) (1001, 1, 50) (1000.1, 1.1, 1/7) (999, 0.3, 2)", [1000.0, 0.5], 1.0),
        ("polygon (-1e9, -1e9) (1e9, 1e9 + 1/3) (0.1, 1)", [0.0, 0.5], 1.0),
    ];

    /// Compares the placement with the exact one over the whole curve, and returns the exact foot.
    fn check(curve: &PreparedCurve, target: Point) -> Result<Point, TestCaseError> {
        let entries: Vec<usize> = (0..curve.links.len()).collect();
        let (exact, foot) = curve.place_exactly(&target.try_into().unwrap(), &entries, f64::INFINITY).unwrap();
        let spot = curve.place(&target, 0.0, f64::INFINITY).unwrap().unwrap();
        prop_assert_eq!(spot.station, exact.station);
        if let Some(progress) = spot.progress {
            let heading = curve.segment(curve.stations[spot.station].links[0].unwrap()).heading();
            let number = |value: f64| Ball::from_dyadic(&Dyadic::from_f64(value).unwrap());
            let here = foot.enclose(400);
            let truth = here[X].times(&number(heading.x / 2.0)).plus(&here[Y].times(&number(heading.y / 2.0)));
            let signs = [progress.low(), progress.high()].map(|end| truth.minus(&number(end)).sign().map(|s| s as i8));
            prop_assert_eq!(signs, [Some(1), Some(-1)]);
            let link = curve.stations[spot.station].links[0].unwrap();
            let tangent = curve.segment(link).locate(&foot).1;
            for lean in [1.0, 0.1, 1e-9, -1e-9, -0.1, -1.0] {
                let agreement = curve.agreement_at(link, progress, tangent.turn_90() + lean * tangent);
                prop_assert!(agreement.is_none_or(|sign| sign == lean.total_cmp(&0.0)));
            }
        }
        Ok(foot.position())
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: seeded().cases / 8, ..seeded() })]

        /// From a point anywhere, the targets close in on the curve until they are on it as far as `f64` can tell.
        #[test]
        fn the_bounds_hold_the_exact_foot((text, centre, size) in select(&CURVES[..]), x in -1.0..1.0, y in -1.0..1.0) {
            let curve = PreparedCurve::new(&text.parse().unwrap(), None).unwrap();
            let start = Point::new(centre[0], centre[1]) + size * Vec2::new(x, y);
            let foot = check(&curve, start)?;
            for share in [0.1, 1e-4, 0.0] {
                check(&curve, foot.lerp(start, share))?;
            }
        }
    }
}
