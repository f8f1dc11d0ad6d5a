//! Puts a point on the nearest point of a prepared curve.
//!
//! A search in `f64` lists everything that may be nearest. If one find is nearer than the others by more than its
//! error, it is the answer; otherwise the feet on those few segments are solved for exactly.

use kurbo::{Point, Rect, Vec2};
use rstar::{ParentNode, RTreeNode, RTreeObject};
use smallvec::SmallVec;

use super::PreparedCurve;
use super::patch::{Inside, Patch, SLACK, slack_at, squared_gap};
use super::point::sealed::Coordinates;
use super::prepared::{Indexed, clamped};
use crate::arrangement::feet;
use crate::control::{Event, count};
use crate::curve::ExactPoint;
use crate::error::Result;
use crate::math::real;
use crate::trace::{length, names, nearest_of};

/// The patches that one search may open. Where many are about equally near, solving exactly is the shorter way.
const MOST_OPENED: u32 = 1000;

/// A place in the order of a curve.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) station: usize,
    /// Inside a link: a number that grows along it, a bound on its error, and the unit tangent. Zero at a vertex.
    pub(super) progress: f64,
    pub(super) slack: f64,
    pub(super) tangent: Vec2,
}

impl Spot {
    fn vertex(station: usize) -> Self {
        Self { station, progress: 0.0, slack: 0.0, tangent: Vec2::ZERO }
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
    point: Point,
    slack: f64,
    /// Nothing farther than this is looked at.
    radius: f64,
    /// An upper bound for the distance to the curve.
    most: f64,
    finds: SmallVec<[Find; 4]>,
    /// The flat patches that were dealt with at a smaller radius.
    solved: SmallVec<[*const Patch; 4]>,
    named: Option<usize>,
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
        let (finds, solved, slack) = (SmallVec::new(), SmallVec::new(), slack_at(point));
        let mut search = Search {
            curve: self,
            point,
            slack,
            radius: 0.0,
            most: f64::INFINITY,
            finds,
            solved,
            named: None,
            opened: 0,
        };
        let mut radius = near.max(slack);
        loop {
            search.radius = radius.min(reach + slack).min(search.most);
            search.visit_node(self.index.root());
            if let Some(station) = search.named {
                return Ok(Some(Spot::vertex(station)));
            } else if radius >= search.most.min(reach + slack) {
                break;
            }
            radius *= 64.0;
        }
        let most = search.most.min(reach + slack);
        let rivals = || search.finds.iter().filter(|find| find.least <= most);
        let Some(first) = rivals().next() else { return Ok(None) };
        let is_same_vertex = |a: Spot, b: Spot| a.station == b.station && a.slack == 0.0;
        let agrees = |other: &Find| first.spot.zip(other.spot).is_some_and(|(a, b)| is_same_vertex(a, b));
        if first.spot.is_some() && rivals().skip(1).all(agrees) {
            return Ok(first.spot);
        }
        let mut entries: Vec<usize> = rivals().map(|find| find.entry).collect();
        entries.sort_unstable();
        entries.dedup();
        let nearest = self.place_exactly(&target.exact()?, &entries, most);
        let allowed = reach + SLACK * length(point.to_vec2());
        let is_near = |(_, foot): &(Spot, real::Point)| length(foot.position() - point) <= allowed;
        Ok(nearest.filter(is_near).map(|(spot, _)| spot))
    }

    /// The exact nearest point of a target that was placed inside this link.
    pub(super) fn exact_foot(&self, target: &ExactPoint, link: usize, reach: f64) -> real::Point {
        let point = target.to_point();
        let most = reach + 2.0 * (slack_at(point) + self.links[link].patch.slack);
        self.place_exactly(target, &[link], most).expect("the point was placed within the reach").1
    }

    /// The nearest point on some entries of the index. It is right if it is no farther than `most`.
    #[cold]
    fn place_exactly(&self, target: &ExactPoint, entries: &[usize], most: f64) -> Option<(Spot, real::Point)> {
        count(Event::Exact, 1);
        let given = real::Point::rational(target.0.clone());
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
                if segment.arc.holds(&given, None) { vec![given.clone()] } else { feet(&segment.arc, &target.0, most) };
            inner.extend(feet.into_iter().filter(is_inner).map(|foot| (Ok(entry), foot)));
        }
        let (place, foot) = nearest_of(&target.0, candidates.into_iter().chain(inner))?;
        let position = foot.position();
        let spot = place.map_or_else(Spot::vertex, |link| {
            self.spot(link, (position, self.segment(link).locate(&foot).1), slack_at(position))
        });
        Some((spot, foot))
    }

    #[inline]
    fn spot(&self, link: usize, (foot, tangent): (Point, Vec2), slack: f64) -> Spot {
        // The mean of ±x and ±y, since their sum could overflow.
        let progress = foot.to_vec2().dot(0.5 * self.segment(link).heading());
        Spot { station: self.links[link].station, progress, slack, tangent }
    }
}

impl Search<'_> {
    fn visit_node(&mut self, node: &ParentNode<Indexed>) {
        let point = Point::new(clamped(self.point.x), clamped(self.point.y));
        for child in node.children() {
            let envelope = child.envelope();
            let ([x0, y0], [x1, y1]) = (envelope.lower(), envelope.upper());
            if squared_gap(Rect::new(x0, y0, x1, y1), point) <= self.radius * self.radius {
                match child {
                    RTreeNode::Parent(parent) => self.visit_node(parent),
                    RTreeNode::Leaf(entry) => self.visit_entry(entry.data),
                }
            }
        }
    }

    #[inline]
    fn visit_entry(&mut self, entry: usize) {
        let Some(link) = self.curve.links.get(entry) else {
            let (dot, station) = self.curve.dot(entry);
            return self.found(entry, dot.position(), slack_at(dot.position()), Some(Spot::vertex(station)));
        };
        let patch = &link.patch;
        for (end, sense) in [(0, 1.0), (1, -1.0)] {
            let (offset, station) = (patch.ends[end] - self.point, link.vertices[end]);
            if offset.hypot2() <= (self.radius + patch.slack).powi(2) && offset.is_finite() {
                if self.curve.stations[station].singular.is_some() && names(self.point, patch.ends[end]) {
                    self.named = Some(station);
                    return;
                }
                // An end is a nearest point of its segment only if the segment leads away from it.
                let (receding, slack) =
                    (sense * offset.dot(patch.tangents[end]), self.slack + slack_at(patch.ends[end]));
                if receding >= -slack {
                    self.found(entry, patch.ends[end], slack, (receding > slack).then(|| Spot::vertex(station)));
                }
            }
        }
        self.visit_patch(entry, patch);
    }

    fn visit_patch(&mut self, link: usize, patch: &Patch) {
        let (gap, slack) = (patch.squared_gap(self.point), self.slack + patch.slack);
        if gap > self.radius * self.radius || patch.recedes_from(self.point, slack) {
            return;
        }
        self.opened += 1;
        // The parts of a patch that is smaller than the error of the point are all equally near.
        let may_help = self.opened <= MOST_OPENED
            && patch.bounds.size().max_side() > self.slack
            && !patch.is_focused_on(self.point);
        let flat = match may_help.then(|| patch.inside(self.curve.segment(link))) {
            Some(Inside::Halves(halves)) => {
                let is_ahead = (self.point - halves[1].ends[0]).dot(halves[1].tangents[0]) > 0.0;
                self.visit_patch(link, &halves[usize::from(is_ahead)]);
                return self.visit_patch(link, &halves[usize::from(!is_ahead)]);
            }
            _ if self.solved.contains(&std::ptr::from_ref(patch)) => return,
            Some(Inside::Flat(flat)) if flat.has_one_foot(patch, self.point) => Some(flat),
            _ => None,
        };
        self.solved.push(patch);
        let [before, after] = [0, 1].map(|end| (self.point - patch.ends[end]).dot(patch.tangents[end]));
        if flat.is_some() && (before < 0.0 || after > 0.0) {
            return;
        }
        match flat.and_then(|flat| flat.foot(patch, self.point, slack)) {
            Some(foot) => self.found(link, foot.0, slack, Some(self.curve.spot(link, foot, slack))),
            None => {
                // A square that overflowed still bounds the distance only by what `f64` holds.
                self.finds.push(Find { least: gap.min(f64::MAX).sqrt() - slack, entry: link, spot: None });
                patch.ends.iter().for_each(|end| self.bound(length(*end - self.point) + slack));
            }
        }
    }

    #[inline]
    fn found(&mut self, entry: usize, at: Point, slack: f64, spot: Option<Spot>) {
        let distance = (at - self.point).length();
        let is_sound = distance.is_finite();
        self.finds.push(Find {
            least: if is_sound { distance - slack } else { 0.0 },
            entry,
            spot: spot.filter(|_| is_sound),
        });
        self.bound(distance + slack);
    }

    #[inline]
    fn bound(&mut self, distance: f64) {
        self.most = self.most.min(distance);
        self.radius = self.radius.min(distance);
    }
}
