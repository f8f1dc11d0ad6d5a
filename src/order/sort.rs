//! Sorts points by where they are on a prepared curve.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::ordered::{Entry, OrderedPoints, within};
use super::place::Spot;
use super::{PreparedCurve, QueryPoint};
use crate::control::guarded;
use crate::curve::{Coordinates, ExactPoint, coordinates};
use crate::error::{Error, Result};
use crate::trace::closest;

/// Points in their order on each component of a curve. They are given by their indices.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sorted {
    /// The points on each of the curve's [`components`](PreparedCurve::components).
    pub components: Vec<Vec<usize>>,
    /// The points that are beyond the reach of the curve.
    pub far: Vec<usize>,
    /// The reach that was used.
    pub reach: f64,
}

/// Where a walk along a curve starts, which way it goes, and where it stops.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Walk<P = Point> {
    /// It starts at the point of the curve that is nearest to this.
    pub from: P,
    /// It sets out in the sense closest to this.
    pub toward: Vec2,
    /// It stops when it first comes to the point of the curve that is nearest to this.
    pub to: Option<P>,
    /// What `toward` was rounded from.
    exact_toward: Option<ExactPoint>,
}

/// The points that a walk passes. They are given by their indices.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Walked {
    /// The points in the order in which they are passed, with those at the start and at the stop.
    pub order: Vec<usize>,
    /// Whether the walk came to [`Walk::to`].
    pub arrived: bool,
    /// The points that are beyond the reach of the curve.
    pub far: Vec<usize>,
    /// The reach that was used.
    pub reach: f64,
}

impl<P> Walk<P> {
    /// A walk that goes on until it is back at its start, or its branch ends.
    pub fn new(from: P, toward: impl Into<Vec2>) -> Self {
        Self { from, toward: toward.into(), to: None, exact_toward: None }
    }

    /// As [`new`](Self::new), with a direction that no `f64` holds, such as (1, 1/3).
    pub fn exactly(from: P, toward: ExactPoint) -> Self {
        Self { from, toward: toward.to_point().to_vec2(), to: None, exact_toward: Some(toward) }
    }

    fn direction(&self) -> Result<Coordinates> {
        match self.exact_toward.as_ref().filter(|exact| exact.to_point().to_vec2() == self.toward) {
            Some(exact) => Ok(exact.near_rational()),
            None => coordinates(self.toward.to_point())
                .map_err(|_| Error::input("`toward` must be a finite direction that is not zero")),
        }
    }

    /// The same walk, with a stop.
    #[must_use]
    pub fn to(self, stop: P) -> Self {
        Self { to: Some(stop), ..self }
    }
}

impl PreparedCurve {
    /// Puts each point on the nearest point of the curve, and sorts those of each component, in O(m log m).
    ///
    /// A point farther than `reach` from the curve is only reported. The default is a twentieth of the diagonal of the
    /// box around the curve's special points and the bulk of the given ones. A point at a singular point is listed each
    /// time the curve passes it.
    ///
    /// ```
    /// let parabola = sectrix::PreparedCurve::new(&"y = x^2".parse()?, None)?;
    /// let sorted = parabola.sort(&[(1.0, 1.01), (-2.0, 4.0), (0.0, 9.0), (0.5, 0.25)], Some(0.1))?;
    /// assert_eq!((sorted.components, sorted.far), (vec![vec![1, 3, 0]], vec![2]));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn sort<P: QueryPoint>(&self, points: &[P], reach: Option<f64>) -> Result<Sorted> {
        guarded(|| {
            let OrderedPoints { entries, far, reach, .. } = OrderedPoints::new(self, points, &[], reach)?;
            let on = |stations: &Range<usize>| within(&entries, stations).iter().map(|entry| entry.index()).collect();
            Ok(Sorted { components: self.components.iter().map(on).collect(), far, reach })
        })
    }

    /// Sorts the points that a walk passes. It stays on its branch through nodes, cusps and tacnodes.
    ///
    /// Points and `reach` are as in [`sort`](Self::sort). Fails if the start or the stop is beyond the reach, or if
    /// [`Walk::toward`] does not choose a sense.
    ///
    /// ```
    /// use sectrix::{PreparedCurve, Walk};
    ///
    /// let loop_ = PreparedCurve::new(&"y^2 = x^2(x + 1)".parse()?, None)?;
    /// let walk = Walk::new((3.0, 6.0), (-1.0, -1.0));
    /// let points = [(-1.0, 0.0), (3.0, -6.0), (0.0, 0.0), (-0.75, 0.375)];
    /// assert_eq!(loop_.sort_along(&walk, &points, None)?.order, [2, 0, 3, 2, 1]);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn sort_along<P: QueryPoint>(&self, walk: &Walk<P>, points: &[P], reach: Option<f64>) -> Result<Walked> {
        guarded(|| {
            let marks: Vec<&P> = [&walk.from].into_iter().chain(&walk.to).collect();
            let OrderedPoints { entries, far, reach, marks } = OrderedPoints::new(self, points, &marks, reach)?;
            let mut spots = marks.iter().zip(["from", "to"]);
            if let Some((_, name)) = spots.find(|(spot, _)| spot.is_none()) {
                let cause =
                    format!("`{name}` is farther than {reach:.3e} from the curve; move it, or give a larger reach");
                return Err(Error::input(cause));
            }
            let start = marks[0].expect("the marks are on the curve");
            let mut ways = self.ways_out(start, walk, reach)?;
            // An isolated point has no way out.
            ways.extend(ways.is_empty().then_some((start.station, true)));
            let walks: Vec<_> = ways.into_iter().map(|way| self.follow(&entries, way, points.len())).collect();
            let best = walks.iter().position(|(_, arrived)| *arrived).unwrap_or(0);
            let (order, arrived) = walks.into_iter().nth(best).unwrap_or_default();
            Ok(Walked { order, arrived, far, reach })
        })
    }

    /// Whether one component is nearest to both points. Fails if one is beyond the reach, which is as in
    /// [`sort`](Self::sort).
    ///
    /// ```
    /// let hyperbola = sectrix::PreparedCurve::new(&"x y = 1".parse()?, None)?;
    /// assert!(hyperbola.connects((1.0, 1.0), (4.0, 0.25), None)?);
    /// assert!(!hyperbola.connects((1.0, 1.0), (-1.0, -1.0), None)?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn connects<P: QueryPoint>(&self, first: P, second: P, reach: Option<f64>) -> Result<bool> {
        let Sorted { components, far, reach } = self.sort(&[first, second], reach)?;
        if !far.is_empty() {
            return Err(Error::input(format!(
                "a point is farther than {reach:.3e} from the curve; give a larger reach"
            )));
        }
        Ok(components.iter().any(|order| order.contains(&0) && order.contains(&1)))
    }

    /// Each time the curve passes a station's point.
    #[inline]
    pub(super) fn visits_of<'a>(&'a self, station: &'a usize) -> &'a [usize] {
        self.stations[*station].singular.map_or(std::slice::from_ref(station), |place| &self.visits[place])
    }

    /// The ways that a walk may take from the station of its start, each a station and whether it goes forward.
    fn ways_out<P: QueryPoint>(&self, spot: Spot, walk: &Walk<P>, reach: f64) -> Result<Vec<(usize, bool)>> {
        let (start, link) = (spot.station, self.stations[spot.station].links[0]);
        if let Some(sense) = link.zip(spot.progress).and_then(|(link, at)| self.agreement_at(link, at, walk.toward)) {
            return Ok(vec![(start, sense.is_gt())]);
        }
        let way = |station: usize, is_forward: bool| {
            let link = self.stations[station].links[usize::from(is_forward)]?;
            Some(((station, is_forward), self.segment(link).departure(usize::from(!is_forward))))
        };
        let stations = self.visits_of(&start).iter();
        let mut ways: Vec<_> = stations.flat_map(|station| [true, false].map(|k| way(*station, k))).flatten().collect();
        let point = match self.stations[start].links {
            [Some(link), _] if self.links[link].station == start => {
                let foot = self.exact_foot(&walk.from.exact()?, link, reach);
                let (_, tangent) = self.segment(link).locate(&foot);
                ways.iter_mut()
                    .for_each(|((_, is_forward), way)| way.tangent = if *is_forward { tangent } else { -tangent });
                foot
            }
            [_, Some(link)] => self.segment(link).ends[0].clone(),
            [Some(link), None] => self.segment(link).ends[1].clone(),
            [None, None] => return walk.direction().map(|_| Vec::new()),
        };
        closest(&ways, &point, &walk.direction()?)
    }

    /// The points from the start on, and whether the stop was among them. Those two have the indices after the `count`
    /// points.
    fn follow(&self, entries: &[Entry], (station, is_forward): (usize, bool), count: usize) -> (Vec<usize>, bool) {
        let number = self.components.partition_point(|stations| stations.end <= station);
        let is_closed = self.decomposition.chains.get(number).is_some_and(|chain| chain.is_closed);
        let entries = within(entries, &self.components[number]);
        let start = entries.iter().find(|entry| entry.station() == station && entry.index() == count);
        let place = start.expect("the start was sorted with the points").place();
        let (before, rest) = entries.split_at(entries.partition_point(|entry| entry.place() < place));
        let (first, after) = rest.split_at(rest.partition_point(|entry| entry.place() == place));
        let (ahead, behind) = if is_forward { (after, before) } else { (before, after) };
        let mut order = Vec::with_capacity(entries.len());
        let mut pass = |group: &[Entry]| {
            order.extend(group.iter().map(|entry| entry.index()).filter(|index| *index < count));
            group.iter().any(|entry| entry.index() == count + 1)
        };
        // On a cycle, a stop at the start is a full turn away.
        let stops_at_start = pass(first);
        let mut pass_all = |part: &[Entry]| {
            let mut groups = part.chunk_by(|a, b| a.place() == b.place());
            if is_forward { groups.any(&mut pass) } else { groups.rev().any(&mut pass) }
        };
        let is_loop_ahead = is_closed || ahead.iter().any(|entry| entry.index() == count + 1);
        let arrived = (!stops_at_start || is_loop_ahead) && (pass_all(ahead) || is_closed && pass_all(behind));
        (order, arrived || stops_at_start)
    }
}
