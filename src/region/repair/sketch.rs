//! Pieces in `f64`, for measuring what is near what. These measures choose the repairs, and prove nothing.

use kurbo::{Point, Rect, Vec2};
use smallvec::SmallVec;

use crate::curve::{Piece, rounded};

/// A control point as (x·w, y·w, w), relative to the start of the piece.
type Control = [f64; 3];

/// A piece, rounded.
#[derive(Clone)]
pub(super) struct Sketch {
    /// The nearest `f64` to the ends of the whole piece, also in a half of it.
    pub(super) ends: [Point; 2],
    controls: SmallVec<[Control; 3]>,
    noise: f64,
}

/// The point of a piece that is nearest to another point.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub(super) distance: f64,
    pub(super) parameter: f64,
}

fn blend(a: Control, b: Control, t: f64) -> Control {
    std::array::from_fn(|k| a[k] * (1.0 - t) + b[k] * t)
}

/// Unlike `hypot`, this is quick. Coordinates are small enough to be squared.
#[inline]
pub(super) fn distance(a: Point, b: Point) -> f64 {
    a.distance_squared(b).sqrt()
}

impl Sketch {
    pub(super) fn new(piece: &Piece) -> Self {
        let point = |k| Point::from(<(f64, f64)>::from(piece.points.nearest(k)));
        let mut sketch = Self { ends: [point(0); 2], controls: SmallVec::new(), noise: 0.0 };
        for k in 0..piece.points.len() {
            let weight = piece.weights.as_ref().filter(|_| piece.points.len() > 2).map_or(1.0, |all| rounded(&all[k]));
            sketch.ends[1] = if k == 0 { sketch.ends[0] } else { point(k) };
            let offset = (sketch.ends[1] - sketch.ends[0]) * weight;
            sketch.noise = sketch.noise.max(256.0 * f64::EPSILON * sketch.ends[1].x.abs().max(sketch.ends[1].y.abs()));
            sketch.controls.push([offset.x, offset.y, weight]);
        }
        sketch
    }

    pub(super) fn is_point(&self) -> bool {
        self.controls.iter().all(|[x, y, _]| *x == 0.0 && *y == 0.0)
    }

    pub(super) fn is_line(&self) -> bool {
        self.controls.len() == 2
    }

    /// The control points, whose hull holds the piece.
    pub(super) fn hull(&self) -> impl DoubleEndedIterator<Item = Point> + Clone {
        self.controls.iter().map(|[x, y, w]| self.ends[0] + Vec2::new(x / w, y / w))
    }

    /// Whether all is well within the range in which distances can be squared.
    pub(super) fn is_measurable(&self) -> bool {
        let is_moderate = |[x, y, w]: &Control| x.abs() + y.abs() < 1e100 && (1e-30..1e30).contains(w);
        self.ends[0].x.abs() + self.ends[0].y.abs() < 1e100 && self.controls.iter().all(is_moderate)
    }

    /// Below this, a distance from the piece may be zero. It only chooses what is tested exactly.
    pub(super) fn noise(&self) -> f64 {
        self.noise
    }

    pub(super) fn at(&self, t: f64) -> Point {
        self.jet(t).0
    }

    /// The point and the velocity.
    pub(super) fn jet(&self, t: f64) -> (Point, Vec2) {
        let [before, after] = match self.controls[..] {
            [only] => [only, only],
            [a, b] => [a, b],
            [a, b, c] => [blend(a, b, t), blend(b, c, t)],
            _ => {
                let mut row = SmallVec::<[Control; 8]>::from_slice(&self.controls);
                for live in (2..row.len()).rev() {
                    (0..live).for_each(|k| row[k] = blend(row[k], row[k + 1], t));
                }
                [row[0], row[1]]
            }
        };
        let [x, y, w] = blend(before, after, t);
        let (offset, step) = (Vec2::new(x, y) / w, Vec2::new(after[0] - before[0], after[1] - before[1]));
        (self.ends[0] + offset, (step - offset * (after[2] - before[2])) * ((self.controls.len() - 1) as f64 / w))
    }

    pub(super) fn halves(&self) -> [Self; 2] {
        let (mut first, mut second) = (self.clone(), self.clone());
        for live in (1..self.controls.len()).rev() {
            (0..live).for_each(|k| second.controls[k] = blend(second.controls[k], second.controls[k + 1], 0.5));
            first.controls[self.controls.len() - live] = second.controls[0];
        }
        [first, second]
    }

    /// Points at even steps from one parameter to another, with both ends.
    pub(super) fn samples(&self, [from, to]: [f64; 2], steps: u32) -> impl Iterator<Item = Point> {
        (0..=steps).map(move |k| self.at(from + (to - from) * f64::from(k) / f64::from(steps)))
    }

    /// Enough steps to follow the shape.
    pub(super) fn steps(&self) -> u32 {
        if self.is_line() { 1 } else { 4 * self.controls.len() as u32 - 4 }.max(1)
    }

    /// Roughly the tight box.
    pub(super) fn bounds(&self) -> Rect {
        let inner = [0.25, 0.5, 0.75].into_iter().filter(|_| !self.is_line());
        inner.fold(Rect::from_points(self.ends[0], self.ends[1]), |bounds, t| bounds.union_pt(self.at(t)))
    }

    #[inline]
    pub(super) fn foot(&self, point: Point) -> Foot {
        if let [_, [x, y, _]] = self.controls[..] {
            let share = (point - self.ends[0]).dot(Vec2::new(x, y)) / (x * x + y * y);
            let parameter = if share > 0.0 { share.min(1.0) } else { 0.0 };
            return Foot { distance: distance(self.ends[0] + Vec2::new(x, y) * parameter, point), parameter };
        }
        self.foot_on_curve(point)
    }

    fn foot_on_curve(&self, point: Point) -> Foot {
        let foot = |parameter| Foot { distance: distance(self.at(parameter), point), parameter };
        let nearer = |a: Foot, b: Foot| if b.distance < a.distance { b } else { a };
        let slope = |t| {
            let (here, velocity) = self.jet(t);
            (here - point).dot(velocity)
        };
        let (mut best, mut last) = (nearer(foot(0.0), foot(1.0)), (0.0, slope(0.0)));
        for t in (1..=self.steps()).map(|k| f64::from(k) / f64::from(self.steps())) {
            let next = (t, slope(t));
            if last.1 <= 0.0 && next.1 >= 0.0 {
                best = nearer(best, foot(self.descend(point, [last.0, t])));
            }
            last = next;
        }
        best
    }

    /// Where the distance is least, in a range that it falls into and rises out of.
    fn descend(&self, point: Point, [mut low, mut high]: [f64; 2]) -> f64 {
        let mut t = low.midpoint(high);
        for _ in 0..60 {
            let (here, velocity) = self.jet(t);
            let step = (point - here).dot(velocity) / velocity.hypot2();
            if step.abs() <= f64::EPSILON {
                break;
            }
            (low, high) = if step > 0.0 { (t, high) } else { (low, t) };
            t = if (low..=high).contains(&(t + step)) { t + step } else { low.midpoint(high) };
        }
        t
    }
}

/// The nearest of several pieces, and the foot on it.
#[inline]
pub(super) fn nearest(sketches: &[Sketch], point: Point) -> (usize, Foot) {
    if let [only] = sketches {
        return (0, only.foot(point));
    }
    let feet = sketches.iter().map(|sketch| sketch.foot(point)).enumerate();
    feet.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance)).expect("a span has a piece")
}
