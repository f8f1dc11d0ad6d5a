//! A curve that is ready for questions about order.

use std::ops::Range;

use kurbo::Rect;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::patch::Patch;
use super::{Decomposition, Segment};
use crate::algebra::X;
use crate::control::guarded;
use crate::curve::{Curve, ExactPoint, Window};
use crate::error::{Error, Result};
use crate::real::Point;
use crate::trace::Frame;

/// A curve cut into convex segments, which are linked along its branches and indexed by their boxes.
///
/// A *component* is one cycle or chain of segments, or an isolated point. On an implicit curve it keeps to its analytic
/// branch through every singular point, so two circles that touch are two components. On a path it is a contour.
///
/// ```
/// use sectrix::{PreparedCurve, SingularKind};
///
/// let folium = PreparedCurve::new(&"x^3 + y^3 = 3xy".parse()?, None)?;
/// assert_eq!(folium.analyze()?.singular[0].kind, SingularKind::Node);
/// assert!(folium.contains((1.5, 1.5))?);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub struct PreparedCurve {
    pub(super) curve: Curve,
    frame: Frame,
    pub(super) decomposition: Decomposition,
    pub(super) links: Vec<Link>,
    pub(super) stations: Vec<Station>,
    /// The stations of each component, in order.
    pub(super) components: Vec<Range<usize>>,
    /// The stations at each singular point.
    pub(super) visits: Vec<Vec<usize>>,
    /// The boxes of the links, and after them in number those of the isolated points.
    pub(super) index: RTree<Entry>,
}

pub(super) type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// A segment with its place in the order.
pub(super) struct Link {
    chain: usize,
    place: usize,
    pub(super) patch: Patch,
    /// The station of its interior.
    pub(super) station: usize,
    /// The stations of its ends. At a singular point it is the first of all that are there.
    pub(super) vertices: [usize; 2],
}

/// One step of the order: a vertex as it is passed once, or the interior of a link.
#[derive(Clone, Copy)]
pub(super) struct Station {
    /// The links that lead away from it, backward and forward.
    pub(super) links: [Option<usize>; 2],
    pub(super) singular: Option<usize>,
}

/// Boxes are clamped, so that the tree's areas do not overflow.
pub(super) fn envelope(bounds: Rect) -> AABB<[f64; 2]> {
    let [low, high] = [[bounds.x0, bounds.y0], [bounds.x1, bounds.y1]].map(|p| p.map(|c| c.clamp(-1e150, 1e150)));
    AABB::from_corners(low, high)
}

impl PreparedCurve {
    /// Prepares the whole curve, or its part inside a box.
    ///
    /// Fails for an [edge](Curve::edge) whose ends are not on one branch of its curve.
    pub fn new(curve: &Curve, window: Option<&Window>) -> Result<Self> {
        let frame = Frame::new(window);
        guarded(|| Ok(Self::linked(curve, Decomposition::new(curve, &frame)?, frame.clone())))
    }

    fn linked(curve: &Curve, decomposition: Decomposition, frame: Frame) -> Self {
        let mut links = Vec::with_capacity(decomposition.segments().count());
        let (mut stations, mut components) = (Vec::new(), Vec::new());
        let mut visits = vec![Vec::new(); decomposition.singular.len()];
        let mut add = |stations: &mut Vec<Station>, links, singular: Option<usize>| {
            singular.iter().for_each(|place| visits[*place].push(stations.len()));
            stations.push(Station { links, singular });
            singular.map_or(stations.len() - 1, |place| visits[place][0])
        };
        for (number, chain) in decomposition.chains.iter().enumerate() {
            let (start, first, count) = (stations.len(), links.len(), chain.segments.len());
            let wrapped = chain.is_closed.then_some(first + count - 1);
            let origin = add(&mut stations, [wrapped, Some(first)], chain.segments[0].singular[0]);
            let mut tail = origin;
            for (place, segment) in chain.segments.iter().enumerate() {
                let station = add(&mut stations, [Some(first + place); 2], None);
                let next = (place + 1 < count).then_some(first + place + 1);
                let head = match next {
                    None if chain.is_closed => origin,
                    _ => add(&mut stations, [Some(first + place), next], segment.singular[1]),
                };
                links.push(Link {
                    chain: number,
                    place,
                    patch: Patch::whole(segment),
                    station,
                    vertices: [tail, head],
                });
                tail = head;
            }
            components.push(start..stations.len());
        }
        for place in &decomposition.isolated {
            let station = add(&mut stations, [None; 2], Some(*place));
            components.push(station..station + 1);
        }
        let dots = decomposition.isolated_points().map(|dot| {
            let [x, y] = dot.bounds();
            Rect::new(x.low(), y.low(), x.high(), y.high())
        });
        let boxes = links.iter().map(|link| link.patch.bounds).chain(dots).map(envelope);
        let index = RTree::bulk_load(boxes.zip(0..).map(|(bounds, k)| Entry::new(bounds.into(), k)).collect());
        Self { curve: curve.clone(), frame, decomposition, links, stations, components, visits, index }
    }

    #[inline]
    pub(super) fn segment(&self, link: usize) -> &Segment {
        &self.decomposition.chains[self.links[link].chain].segments[self.links[link].place]
    }

    /// The isolated point with this number in the index, and its station.
    pub(super) fn dot(&self, number: usize) -> (&Point, usize) {
        let place = self.decomposition.isolated[number - self.links.len()];
        (&self.decomposition.singular[place].0, self.visits[place][0])
    }

    /// The tight box around the curve, which may reach to infinity; `None` if the curve has no point.
    ///
    /// ```
    /// use sectrix::{Curve, PreparedCurve, kurbo::Rect};
    ///
    /// let arch = "x^2 + y^2 = 25".parse::<Curve>()?.edge((4.0, 3.0), (0.0, 1.0), (-3.0, 4.0))?;
    /// assert_eq!(PreparedCurve::new(&arch, None)?.bounding_box(), Some(Rect::new(-3.0, 3.0, 4.0, 5.0)));
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn bounding_box(&self) -> Option<Rect> {
        self.components().iter().map(|component| component.bounding_box).reduce(|a, b| a.union(b))
    }

    /// Whether the point is exactly on the curve. Takes a pair of `f64`, a kurbo point or an [`ExactPoint`].
    pub fn contains<P>(&self, point: P) -> Result<bool>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let point = Point::rational(point.try_into()?.0);
        guarded(|| Ok(self.holds(&point)))
    }

    fn holds(&self, point: &Point) -> bool {
        let [x, y] = point.bounds();
        let mut near =
            self.index.locate_in_envelope_intersecting(envelope(Rect::new(x.low(), y.low(), x.high(), y.high())));
        self.frame.locate(point).is_lt()
            && near.any(|entry| match entry.data < self.links.len() {
                true => self.segment(entry.data).arc.holds(point, None),
                false => self.dot(entry.data).0.equals(point),
            })
    }

    /// How many segments cross the ray that goes up from just right of a point off the curve.
    fn crossings_above(&self, point: &Point) -> usize {
        let [x, y] = point.bounds();
        let ray = envelope(Rect::new(x.low(), y.low(), x.high(), f64::INFINITY));
        let links = self.index.locate_in_envelope_intersecting(ray).filter(|entry| entry.data < self.links.len());
        let crosses = |segment: &&Segment| {
            let [first, last] = segment.ends.each_ref().map(|end| end.compare(point, X).is_le());
            first != last && segment.arc.side(point).is_lt()
        };
        links.map(|entry| self.segment(entry.data)).filter(crosses).count()
    }
}

/// Whether a point is inside an outline, by the parity of its crossings with a ray; `None` if the point is on it.
///
/// The outline is any closed curves, and edges or paths that join exactly at their ends. Fails if it has a loose end.
///
/// ```
/// use sectrix::{PreparedCurve, encloses};
///
/// let bowl = PreparedCurve::new(&"edge y = x^2 from (-1, 1) toward (1, 0) to (1, 1)".parse()?, None)?;
/// let lid = PreparedCurve::new(&"segment (-1, 1) (1, 1)".parse()?, None)?;
/// assert_eq!(encloses([&bowl, &lid], (0.0, 0.5))?, Some(true));
/// assert_eq!(encloses([&bowl, &lid], (0.5, 0.25))?, None);
/// # Ok::<(), sectrix::Error>(())
/// ```
pub fn encloses<'a, P>(outline: impl IntoIterator<Item = &'a PreparedCurve>, point: P) -> Result<Option<bool>>
where
    P: TryInto<ExactPoint>,
    Error: From<P::Error>,
{
    let point = Point::rational(point.try_into()?.0);
    let outline: Vec<&PreparedCurve> = outline.into_iter().collect();
    guarded(|| {
        let open = outline.iter().flat_map(|curve| &curve.decomposition.chains).filter(|chain| !chain.is_closed);
        let ends =
            open.flat_map(|chain| [&chain.segments[0].ends[0], &chain.segments[chain.segments.len() - 1].ends[1]]);
        let mut ends: Vec<&Point> = ends.collect();
        ends.sort_by(|a, b| a.order(b));
        if let Some(pair) = ends.chunks(2).find(|pair| !pair[0].is_finite() || !pair[0].equals(pair[1])) {
            let kurbo::Point { x, y } = pair[0].position();
            return Err(Error::input(format!("the outline has a loose end at ({x}, {y}), so it has no inside")));
        }
        let is_off = !outline.iter().any(|curve| curve.holds(&point));
        Ok(is_off.then(|| outline.iter().map(|curve| curve.crossings_above(&point)).sum::<usize>() % 2 == 1))
    })
}

impl std::fmt::Debug for PreparedCurve {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PreparedCurve")
            .field("components", &self.components.len())
            .field("segments", &self.links.len())
            .finish()
    }
}
