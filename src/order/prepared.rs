//! A curve that is ready for questions about order.

use std::ops::Range;

use kurbo::Rect;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::subsegment::Subsegment;
use crate::analysis::{Decomposition, Segment};
use crate::control::stoppable;
use crate::curve::{Curve, Window};
use crate::error::Result;
use crate::math::real::Point;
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
    pub(super) frame: Frame,
    pub(super) decomposition: Decomposition,
    pub(super) links: Vec<Link>,
    pub(super) stations: Vec<Station>,
    /// The stations of each component, in order.
    pub(super) components: Vec<Range<usize>>,
    /// The stations at each singular point.
    pub(super) visits: Vec<Vec<usize>>,
    /// The boxes of the links, and after them in number those of the isolated points.
    pub(super) index: RTree<Indexed>,
}

pub(super) type Indexed = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// A segment with its place in the order.
pub(super) struct Link {
    chain: usize,
    place: usize,
    pub(super) subsegment: Subsegment,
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

/// The index sees coordinates only up to 1e150, so that its areas do not overflow.
#[inline]
pub(super) fn clamped(coordinate: f64) -> f64 {
    coordinate.clamp(-1e150, 1e150)
}

/// A box that holds the point.
pub(super) fn box_of(point: &Point) -> Rect {
    let [x, y] = point.bounds();
    Rect::new(x.low(), y.low(), x.high(), y.high())
}

pub(super) fn envelope(bounds: Rect) -> AABB<[f64; 2]> {
    let [low, high] = [[bounds.x0, bounds.y0], [bounds.x1, bounds.y1]].map(|p| p.map(clamped));
    AABB::from_corners(low, high)
}

impl PreparedCurve {
    /// Prepares the whole curve, or its part inside a box.
    ///
    /// Fails for an [edge](Curve::edge) whose ends are not on one branch of its curve.
    pub fn new(curve: &Curve, window: Option<&Window>) -> Result<Self> {
        let frame = Frame::new(window);
        stoppable(curve, move |curve| Ok(Self::linked(curve, Decomposition::convex(curve, &frame)?, frame)))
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
                    subsegment: Subsegment::whole(segment),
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
        let dots = decomposition.isolated_points().map(box_of);
        let boxes = links.iter().map(|link| link.subsegment.hull.bounds).chain(dots).map(envelope);
        let index = RTree::bulk_load(boxes.zip(0..).map(|(bounds, k)| Indexed::new(bounds.into(), k)).collect());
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
}

impl std::fmt::Debug for PreparedCurve {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PreparedCurve")
            .field("components", &self.components.len())
            .field("segments", &self.links.len())
            .finish()
    }
}
