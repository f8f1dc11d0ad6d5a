//! Whether a point is on a curve, or inside an outline.

use kurbo::Rect;

use super::PreparedCurve;
use super::prepared::{box_of, envelope};
use crate::analysis::{Chain, Segment};
use crate::control::guarded;
use crate::curve::ExactPoint;
use crate::error::{Error, Result};
use crate::math::algebra::X;
use crate::math::real::Point;

impl PreparedCurve {
    /// Whether the point is exactly on the curve. Takes a pair of `f64`, a kurbo point or an [`ExactPoint`].
    ///
    /// ```
    /// use sectrix::{ExactPoint, PreparedCurve};
    ///
    /// let circle = PreparedCurve::new(&"x^2 + y^2 = 1".parse()?, None)?;
    /// assert!(circle.contains("0.6, 0.8".parse::<ExactPoint>()?)?);
    /// // No f64 is three fifths.
    /// assert!(!circle.contains((0.6, 0.8))?);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn contains<P>(&self, point: P) -> Result<bool>
    where
        P: TryInto<ExactPoint>,
        Error: From<P::Error>,
    {
        let point = point.try_into()?.point();
        guarded(|| Ok(self.holds(&point)))
    }

    fn holds(&self, point: &Point) -> bool {
        let mut near = self.index.locate_in_envelope_intersecting(envelope(box_of(point)));
        self.frame.locate(point).is_lt()
            && near.any(|entry| match entry.data < self.links.len() {
                true => self.segment(entry.data).arc.has(point),
                false => self.dot(entry.data).0.equals(point),
            })
    }

    /// How many segments cross the ray that goes up from just right of a point off the curve.
    fn crossings_above(&self, point: &Point) -> usize {
        let ray = envelope(Rect { y1: f64::INFINITY, ..box_of(point) });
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
    let point = point.try_into()?.point();
    let outline: Vec<&PreparedCurve> = outline.into_iter().collect();
    guarded(|| {
        let open = outline.iter().flat_map(|curve| &curve.decomposition.chains).filter(|chain| !chain.is_closed);
        let mut ends: Vec<&Point> = open.flat_map(Chain::ends).collect();
        ends.sort_by(|a, b| a.order(b));
        if let Some(pair) = ends.chunks(2).find(|pair| !pair[0].is_finite() || !pair[0].equals(pair[1])) {
            let kurbo::Point { x, y } = pair[0].position();
            return Err(Error::input(format!("the outline has a loose end at ({x}, {y}), so it has no inside")));
        }
        let is_off = !outline.iter().any(|curve| curve.holds(&point));
        Ok(is_off.then(|| outline.iter().map(|curve| curve.crossings_above(&point)).sum::<usize>() % 2 == 1))
    })
}
