//! Which way a walk sets out.
//!
//! Tangents in `f64` decide where they are far apart. Otherwise each way is placed exactly among rational rays that lie
//! between the tangents.

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use kurbo::Vec2;

use super::MonotoneArc;
use crate::curve::{Coordinates, plus, times, to_point, turned};
use crate::error::{Error, Result};
use crate::math::algebra::{Poly2, X, Y};
use crate::math::real::{Point, Real};
use crate::solve::germ::{Fan, Germs};
use crate::solve::{Equation, SignTest};

/// A sine or a difference of cosines above this is trusted to `f64`, whose tangents are right to about 1e-14. It only
/// chooses the method.
const CLEAR: f64 = 1e-7;

/// A way out of a point. Two ways out of one point coincide, or do not meet before one of them ends.
#[derive(Clone, Copy)]
pub(crate) struct Departure<'a> {
    pub(crate) arc: &'a MonotoneArc,
    pub(crate) is_reversed: bool,
    /// From left to right, or upward.
    pub(crate) span: [&'a Point; 2],
    pub(crate) tangent: Vec2,
}

impl Departure<'_> {
    /// `Greater` if it runs on the left of the other, which leaves in the same direction or with the same heading.
    pub(crate) fn side(&self, other: &Self) -> Ordering {
        let [own, theirs] = [self, other].map(|way| way.arc.heading(way.is_reversed));
        if own != theirs || self.arc.flat_axis().is_some() {
            return theirs.cross(own).partial_cmp(&0.0).unwrap_or(Ordering::Equal);
        }
        let upward = self.arc.vertical_order(other.arc, [0, 1].map(|end| [self.span[end], other.span[end]]));
        if self.is_reversed { upward.reverse() } else { upward }
    }

    /// The signs of the changes in x and y.
    fn heading(&self) -> Coordinates {
        let Vec2 { x, y } = self.arc.heading(self.is_reversed);
        [x, y].map(|sign| RBig::from(sign as i8))
    }
}

/// The ways out of a point that are exactly closest to `toward`. Of ways with one tangent, that is the one on the side
/// of `toward`; there are several only if it points along that tangent.
pub(crate) fn closest<T: Copy>(ways: &[(T, Departure)], point: &Point, toward: &Coordinates) -> Result<Vec<T>> {
    let Some(size) = toward.iter().map(|c| c.clone().abs()).max().filter(|size| !size.is_zero()) else {
        return Err(Error::input("`toward` must be a finite direction that is not zero"));
    };
    let toward = times(toward, &(RBig::ONE / size));
    let rough = to_point(&toward).to_vec2().normalize();
    let Some(best) = ways.iter().map(|(_, way)| way.tangent).max_by(|a, b| a.dot(rough).total_cmp(&b.dot(rough)))
    else {
        return Ok(Vec::new());
    };
    let mut rivals: Vec<_> = ways.iter().filter(|(_, way)| way.tangent.dot(rough) >= best.dot(rough) - CLEAR).collect();
    // Close ways that are all on one side of `toward` are told apart by their own order.
    let is_on = |side: f64| rivals.iter().all(|(_, way)| side * rough.cross(way.tangent) > CLEAR);
    let side = match rivals.len() {
        1 => Ordering::Equal,
        _ if is_on(1.0) => Ordering::Greater,
        _ if is_on(-1.0) => Ordering::Less,
        _ => {
            let star = Star::new(rivals.iter().map(|(_, way)| way), point);
            let angles = star.angles(rivals.iter().map(|(_, way)| way), &toward);
            let least = angles.iter().min().copied().expect("there are rivals");
            if angles.iter().any(|angle| angle.size == least.size && angle.side != least.side) {
                return Err(Error::input(
                    "`toward` is equally close to two directions of the curve; turn it towards one",
                ));
            }
            rivals = rivals.into_iter().zip(angles).filter(|(_, angle)| *angle == least).map(|(way, _)| way).collect();
            least.side
        }
    };
    let (rivals, leftward) = (rivals.into_iter(), |a: &&(T, Departure), b: &&(T, Departure)| a.1.side(&b.1));
    Ok(match side {
        Ordering::Less => rivals.max_by(leftward).map(|way| way.0).into_iter().collect(),
        Ordering::Greater => rivals.min_by(leftward).map(|way| way.0).into_iter().collect(),
        Ordering::Equal => rivals.map(|way| way.0).collect(),
    })
}

/// Whether two ways out of a point have exactly one tangent line.
pub(crate) fn are_parallel(ways: [Departure; 2], point: &Point) -> bool {
    ways[0].tangent.cross(ways[1].tangent).abs() <= CLEAR
        && match Star::new(ways.iter(), point) {
            Star::Smooth(..) => true,
            Star::Singular(fan, _) => {
                let rays = wedges(&fan, &[RBig::ONE, RBig::ZERO]).concat();
                let agrees = |ray| side_of_ray(&fan, point, &ways[0], ray) == side_of_ray(&fan, point, &ways[1], ray);
                let agreeing = rays.iter().filter(|ray| agrees(ray)).count();
                agreeing == 0 || agreeing == rays.len()
            }
        }
}

/// The angle from a direction to a tangent, as far as it takes to compare it with the others at one point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Angle {
    /// It grows with the size of the angle, and is equal for equal ones.
    size: usize,
    /// `Greater` if the tangent is on the left; `Equal` if it is along the direction or against it.
    side: Ordering,
}

/// The union of the curves under some ways, at their common point.
enum Star<'a> {
    Smooth(Arc<Equation>, &'a Point),
    Singular(Fan, &'a Point),
}

impl<'a> Star<'a> {
    fn new<'b>(ways: impl Iterator<Item = &'b Departure<'b>>, point: &'a Point) -> Self {
        let mut supports: Vec<Poly2> = Vec::new();
        for support in ways.filter_map(|way| Some(way.arc.graph()?.support().polynomial().primitive())) {
            supports.extend((!supports.contains(&support)).then_some(support));
        }
        let product = supports.into_iter().reduce(|a, b| &a * &b).expect("a way runs along a curve");
        let curve = Equation::new(product.square_free());
        match Germs::new(curve.clone()).is_singular(point) {
            true => Self::Singular(Fan::new(curve.polynomial(), point), point),
            false => Self::Smooth(curve, point),
        }
    }

    fn angles<'b>(&self, ways: impl Iterator<Item = &'b Departure<'b>>, from: &Coordinates) -> Vec<Angle> {
        match self {
            Self::Smooth(curve, point) => ways.map(|way| smooth_angle(curve, point, way, from)).collect(),
            Self::Singular(fan, point) => {
                let wedges = wedges(fan, from);
                ways.map(|way| angle_among(&wedges, |ray| side_of_ray(fan, point, way, ray))).collect()
            }
        }
    }
}

/// At a smooth point every way leaves along the gradient turned left, or against that.
fn smooth_angle(curve: &Arc<Equation>, point: &Point, way: &Departure, from: &Coordinates) -> Angle {
    let along_tangent = |[x, y]: &Coordinates| {
        let [x, y]: [IBig; 2] = [x.numerator() * y.denominator(), y.numerator() * x.denominator()];
        let product = &curve.polynomial().derivative(X).scaled(&y) - &curve.polynomial().derivative(Y).scaled(&x);
        if product.is_zero() { 0 } else { SignTest::new(Equation::new(product), curve.clone()).sign(point) as i8 }
    };
    let sense = along_tangent(&way.heading());
    Angle { size: (1 - sense * along_tangent(from)) as usize, side: (sense * along_tangent(&turned(from))).cmp(&0) }
}

/// Pairs of rays on the right and on the left of a direction, from the narrowest pair to the widest.
fn wedges(fan: &Fan, direction: &Coordinates) -> Vec<[Coordinates; 2]> {
    let ray = |slope: RBig| plus(direction, &times(&turned(direction), &slope));
    fan.separating_slopes(direction).into_iter().map(|slope| [ray(-&slope), ray(slope)]).collect()
}

/// Counts the wedges that a tangent has left behind, and those whose opposite it has entered.
fn angle_among(wedges: &[[Coordinates; 2]], side_of: impl Fn(&Coordinates) -> Ordering) -> Angle {
    let sides: Vec<[Ordering; 2]> = wedges.iter().map(|rays| rays.each_ref().map(&side_of)).collect();
    let size = |sides: &[Ordering; 2]| match sides {
        [Ordering::Greater, Ordering::Less] => 0,
        [Ordering::Less, Ordering::Greater] => 2,
        _ => 1,
    };
    let [right, left] = sides[0];
    Angle { size: sides.iter().map(size).sum(), side: if right == left { left } else { Ordering::Equal } }
}

/// `Greater` if the tangent of the way is on the left of the line along a ray, which is no tangent of the fan.
fn side_of_ray(fan: &Fan, point: &Point, way: &Departure, ray: &Coordinates) -> Ordering {
    let heading = way.heading();
    let agreement = [X, Y].map(|axis| (&heading[axis] * &ray[axis]).cmp(&RBig::ZERO));
    match agreement {
        [Ordering::Less, Ordering::Less] => side_of_ray(fan, point, way, &ray.each_ref().map(|c| -c)).reverse(),
        [Ordering::Greater, Ordering::Greater] => {
            // Up to this probe the ray does not meet the arc, so the arc is still on the side on which it left.
            let [start, end] = [point, &way.arc.ends[usize::from(!way.is_reversed)]].map(|end| end.coordinate(X));
            let [low, high] = if way.is_reversed { [&end, &start] } else { [&start, &end] };
            let inner = Real::between(&[low], &[high]);
            let room = &Real::between(&[&Real::from(&inner)], &[high]) - &inner;
            let length = fan.clear_length(ray).min(room.to_rational() / (&ray[X] * &heading[X]));
            let probe = [X, Y].map(|axis| point.exact()[axis].times_plus(&RBig::ONE, &(&ray[axis] * &length)));
            let is_probe_above = way.arc.side(&Point::new(probe)).is_gt();
            if is_probe_above == way.is_reversed { Ordering::Greater } else { Ordering::Less }
        }
        // The line misses the inside of the heading's quadrant, which holds the tangent.
        _ => (&ray[X] * &heading[Y]).cmp(&(&ray[Y] * &heading[X])),
    }
}
