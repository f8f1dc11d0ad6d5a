//! Finds where arcs meet by Bentley and Ottmann's sweep, in a time that does not depend on how their boxes overlap.
//!
//! The sweep visits points by x and then by y, so a vertical arc is only the steepest of those that leave a point.
//! The *status* lists from below the arcs that have begun and not ended. Only neighbours in it are solved.
//!
//! Every arc through a point is found there. Those arcs are next to each other in the status, and two neighbours among
//! them either coincide, which is noted when they become neighbours, or have the point among their common ones.
//! Two arcs that coincide do so until one ends, since each is analytic between its ends.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap};

use smallvec::SmallVec;

use crate::arrangement::mesh::Mesh;
use crate::arrangement::mesh::arena::ArcId;
use crate::arrangement::mesh::sequence::Sequence;
use crate::control::checkpoint;
use crate::math::algebra::{X, Y};
use crate::math::real::Point;
use crate::trace::MonotoneArc;
use crate::trace::meet::Points;

/// The position of an arc in the list of those that are swept.
type Member = u32;
type Members = SmallVec<[Member; 4]>;

/// A point, in the order of the sweep.
struct Place(Point);

impl Ord for Place {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.order(&other.0)
    }
}

impl PartialOrd for Place {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&other.0)
    }
}

impl Eq for Place {}

/// A point, with the arcs that are known to be there.
struct Event {
    point: Point,
    /// Dots too.
    starting: Members,
    /// Arcs of the status, some perhaps twice.
    arriving: Members,
}

#[derive(Clone, Copy, Default)]
struct Marks {
    /// Whether it has reached the point of the sweep, and has not left it yet.
    is_here: bool,
    has_ended: bool,
    /// Whether it coincides with the next arc of the status.
    is_doubled: bool,
}

struct Sweep<'a> {
    mesh: &'a Mesh,
    ids: &'a [ArcId],
    marks: Vec<Marks>,
    status: Sequence,
    /// The ends that are still to come, the next one last, and whether each is a start.
    ends: Vec<(&'a Point, Member, bool)>,
    crossings: BTreeMap<Place, Members>,
    /// The common points of pairs. Solving a pair again would give new points, which only algebra shows to be the same.
    solved: HashMap<[Member; 2], Solved>,
}

struct Solved {
    points: Points,
    is_scheduled: bool,
}

impl Mesh {
    /// The points at which a new arc among these ends or meets another of them, each with all the arcs through it.
    pub(super) fn sweep<'a>(&'a self, ids: &'a [ArcId]) -> impl Iterator<Item = (Point, SmallVec<[ArcId; 4]>)> {
        let mut sweep = Sweep::new(self, ids);
        let events = std::iter::from_fn(move || {
            checkpoint();
            let event = sweep.next_event()?;
            let arcs: SmallVec<[ArcId; 4]> = sweep.pass(&event).into_iter().map(|k| ids[k as usize]).collect();
            Some((event.point, arcs))
        });
        let is_new = |id: &ArcId| self.arcs[*id].stops.is_empty();
        events.filter(move |(_, arcs)| arcs.iter().any(is_new))
    }
}

impl<'a> Sweep<'a> {
    fn new(mesh: &'a Mesh, ids: &'a [ArcId]) -> Self {
        let mut ends = Vec::with_capacity(2 * ids.len());
        for (id, member) in ids.iter().zip(0..) {
            let arc = &mesh.arcs[*id].arc;
            ends.push((&arc.ends[0], member, true));
            ends.extend((!arc.is_dot()).then_some((&arc.ends[1], member, false)));
        }
        ends.sort_by(|a, b| b.0.order(a.0));
        let (marks, status) = (vec![Marks::default(); ids.len()], Sequence::new(ids.len()));
        Self { mesh, ids, marks, status, ends, crossings: BTreeMap::new(), solved: HashMap::new() }
    }

    fn arc(&self, member: Member) -> &'a MonotoneArc {
        &self.mesh.arcs[self.ids[member as usize]].arc
    }

    fn next_event(&mut self) -> Option<Event> {
        // No arc has a crossing after its end.
        let (end, ..) = *self.ends.last()?;
        let mut event = Event { point: end.clone(), starting: Members::new(), arriving: Members::new() };
        if let Some(crossing) = self.crossings.first_entry() {
            match crossing.key().0.order(end) {
                Ordering::Less => {
                    let (Place(point), arriving) = crossing.remove_entry();
                    return Some(Event { point, arriving, ..event });
                }
                Ordering::Equal => event.arriving = crossing.remove(),
                Ordering::Greater => {}
            }
        }
        while let Some((_, member, is_start)) = self.ends.pop_if(|(other, ..)| other.equals(end)) {
            if is_start { &mut event.starting } else { &mut event.arriving }.push(member);
            self.marks[member as usize].has_ended = !is_start || self.arc(member).is_dot();
        }
        Some(event)
    }

    /// Moves the sweep past a point, and returns all the arcs that are there.
    fn pass(&mut self, event: &Event) -> Members {
        let (mut here, above) = self.take_arriving(event);
        here.extend_from_slice(&event.starting);
        let below = self.status.before(above);
        let mut leaving: Members = here.iter().copied().filter(|k| !self.marks[*k as usize].has_ended).collect();
        leaving.sort_by(|a, b| self.order_after(&event.point, [*a, *b]));
        for (place, member) in leaving.iter().enumerate() {
            let is_doubled =
                leaving.get(place + 1).is_some_and(|next| self.order_after(&event.point, [*member, *next]).is_eq());
            self.marks[*member as usize] = Marks { is_doubled, ..Marks::default() };
            self.status.insert(*member, above);
        }
        let column: Members = below.into_iter().chain(leaving).chain(above).collect();
        column.windows(2).for_each(|pair| self.schedule(&event.point, [pair[0], pair[1]]));
        here
    }

    /// Takes the arcs through the event's point out of the status. Returns them, and the arc above them.
    fn take_arriving(&mut self, event: &Event) -> (Members, Option<Member>) {
        let mut lowest = match event.arriving.first() {
            Some(member) => *member,
            None => match self.find(event) {
                Ok(member) => member,
                Err(above) => return (Members::new(), above),
            },
        };
        event.arriving.iter().for_each(|member| self.marks[*member as usize].is_here = true);
        let joins_next = |marks: Marks| marks.is_here || marks.is_doubled;
        while let Some(lower) = self.status.before(Some(lowest)).filter(|k| joins_next(self.marks[*k as usize])) {
            lowest = lower;
        }
        let (mut here, mut member) = (Members::new(), lowest);
        loop {
            let above = self.status.after(member);
            self.status.remove(member);
            here.push(member);
            match above {
                Some(next) if self.marks[member as usize].is_doubled || self.marks[next as usize].is_here => {
                    member = next;
                }
                _ => return (here, above),
            }
        }
    }

    /// An arc of the status through a point at which arcs only start, or else the one above the point.
    fn find(&self, event: &Event) -> Result<Member, Option<Member>> {
        let mut through = None;
        let above = self.status.search(|member| {
            let side = self.side(&event.point, event.starting[0], member);
            through = through.or(side.is_eq().then_some(member));
            side.is_gt()
        });
        through.ok_or(above)
    }

    /// Whether the point, at which `probe` starts, is above, on or below an arc of the status that does not end there.
    fn side(&self, point: &Point, probe: Member, member: Member) -> Ordering {
        let (arc, [x, y], frame) = (self.arc(member), point.bounds(), &self.mesh.frame);
        if arc.flat_axis() == Some(X) {
            return Ordering::Equal;
        }
        if let Some(side) = y.compare(arc.bounds()[Y]).or_else(|| y.compare(arc.rough_height(x))) {
            return side;
        }
        if let Some(end) = arc.ends.iter().find(|end| point.compare(end, X).is_eq()) {
            return point.compare(end, Y);
        }
        if frame.side_at(point, Y).is_some() {
            return point.compare_to(&frame.limits[Y][0], Y).then(Ordering::Less);
        }
        // Solving the two arcs is the cheapest proof that an irrational point is on both.
        let common = || self.mesh.common_points([probe, member].map(|k| self.ids[k as usize]));
        let is_on = point.given().is_none() && (common().iter().any(|other| other.equals(point)) || arc.has(point));
        if is_on { Ordering::Equal } else { arc.side(point) }
    }

    /// Which of two arcs that leave a point is the higher just after it.
    fn order_after(&mut self, point: &Point, pair: [Member; 2]) -> Ordering {
        let [a, b] = pair.map(|member| self.arc(member));
        if a.slope != b.slope || a.flat_axis().is_some() {
            return a.slope.cmp(&b.slope);
        }
        a.order_by_tangents(b, point).unwrap_or_else(|| {
            let later = self.solve(pair).points.iter().filter(|other| a.order(other, point).is_gt());
            let next = later.min_by(|p, q| a.order(p, q)).unwrap_or(&a.ends[1]);
            a.vertical_order(b, [[point; 2], [next, &b.ends[1]]])
        })
    }

    fn solve(&mut self, [a, b]: [Member; 2]) -> &mut Solved {
        let ids = [a, b].map(|member| self.ids[member as usize]);
        let solve = || Solved { points: self.mesh.common_points(ids), is_scheduled: false };
        self.solved.entry([a.min(b), a.max(b)]).or_insert_with(solve)
    }

    /// Makes events of the points after `point` at which two neighbours meet.
    fn schedule(&mut self, point: &Point, pair: [Member; 2]) {
        let [a, b] = pair.map(|member| self.arc(member));
        if !a.bounds()[Y].meets(b.bounds()[Y]) {
            return;
        }
        let solved = self.solve(pair);
        if !std::mem::replace(&mut solved.is_scheduled, true) {
            let later: Points = solved.points.iter().filter(|other| other.order(point).is_gt()).cloned().collect();
            later.into_iter().for_each(|other| self.crossings.entry(Place(other)).or_default().extend(pair));
        }
    }
}
