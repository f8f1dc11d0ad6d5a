//! A triangle of the projective plane, with a system's Bernstein forms on it.

use super::{Domain, System};
use crate::math::algebra::{X, Y};
use crate::math::bernstein::Triangle;
use crate::math::number::{Approx, Ball, Dyadic, Enclosure, bit_length};

/// Homogeneous coordinates (x·w, y·w, w), with w ≥ 0.
pub(super) type Corner = [Dyadic; 3];
const W: usize = 2;

pub(super) fn cross(a: &Corner, b: &Corner) -> Corner {
    [[1, 2], [2, 0], [0, 1]].map(|[i, j]| &(&a[i] * &b[j]) - &(&a[j] * &b[i]))
}

pub(super) fn dot(a: &Corner, b: &Corner) -> Dyadic {
    a.iter().zip(b).fold(Dyadic::default(), |sum, (a, b)| &sum + &(a * b))
}

/// The exact shape of a cell.
#[derive(Clone)]
pub(super) struct Outline {
    pub(super) corners: [Corner; 3],
    /// The corner opposite the side to cut next. Cutting there keeps the triangles similar.
    apex: usize,
}

#[derive(Clone)]
pub(super) struct Cell {
    pub(super) outline: Outline,
    pub(super) forms: Triangle,
}

/// A cell that a search has left. Its forms may have been dropped to save memory.
#[derive(Clone)]
pub(super) struct Waiting {
    pub(super) outline: Outline,
    pub(super) forms: Option<Triangle>,
}

impl Waiting {
    pub(super) fn into_cell(self, system: &System) -> Cell {
        match self.forms {
            Some(forms) => Cell { outline: self.outline, forms },
            None => Cell::new(system, self.outline),
        }
    }
}

/// The powers of two for x and y that best even out the sizes of the coefficients, by least squares.
pub(super) fn natural_scale(system: &System) -> [isize; 2] {
    let (mut gram, mut right) = ([0.01, 0.0, 0.01], [0.0; 2]);
    for equation in &system.equations {
        let terms = equation.polynomial().terms().map(|([i, j], c)| [i as f64, j as f64, bit_length(c) as f64]);
        let count = terms.clone().count() as f64;
        let mean = terms.clone().fold([0.0; 3], |sum, term| [0, 1, 2].map(|k| sum[k] + term[k] / count));
        for [i, j, size] in terms.map(|term| [0, 1, 2].map(|k| term[k] - mean[k])) {
            gram = [gram[0] + i * i, gram[1] + i * j, gram[2] + j * j];
            right = [right[0] - i * size, right[1] - j * size];
        }
    }
    let determinant = gram[0] * gram[2] - gram[1] * gram[1];
    [right[0] * gram[2] - right[1] * gram[1], right[1] * gram[0] - right[0] * gram[1]]
        .map(|top| (top / determinant).round() as isize)
}

impl Cell {
    /// Cells that cover the domain: two for a bounded one, and otherwise the four quadrants, which reach infinity.
    pub(super) fn covering(system: &System, domain: &Domain) -> Vec<Self> {
        let whole = |value: i8| Dyadic::new(value, 0);
        if let [[Some(left), Some(right)], [Some(bottom), Some(top)]] = domain {
            let [xs, ys] = [(left, right), (bottom, top)].map(|(low, high)| {
                let width = high - low;
                let bits = 5 + bit_length(width.denominator().as_ibig()) - bit_length(width.numerator());
                [Dyadic::below(low, bits).0, &Dyadic::below(high, bits).0 + &Dyadic::new(1, -bits)]
            });
            let corner = |i: usize, j: usize| [xs[i].clone(), ys[j].clone(), whole(1)];
            let half = |k| Outline { corners: [corner(k, k), corner(1, 0), corner(0, 1)], apex: 0 };
            return (0..2).map(|k| Self::new(system, half(k))).collect();
        }
        let scale = natural_scale(system);
        let quadrant = |signs: [i8; 2]| {
            let toward =
                |axis: usize| [X, Y, W].map(|k| if k == axis { Dyadic::new(signs[k], scale[k]) } else { whole(0) });
            // Here the homogeneous coefficients are those of the polynomial.
            let forms = Triangle::new(system.degrees(), |form, i, j| {
                let sign = signs[X].pow(i as u32) * signs[Y].pow(j as u32);
                let c = system.equations[form].polynomial().coefficient([i, j]) * sign;
                Dyadic::new(c, i as isize * scale[X] + j as isize * scale[Y])
            });
            Self { outline: Outline { corners: [[0, 0, 1].map(whole), toward(X), toward(Y)], apex: 0 }, forms }
        };
        [[1, 1], [-1, 1], [-1, -1], [1, -1]].map(quadrant).into()
    }

    /// Computes the forms from the exact polynomials.
    pub(super) fn new(system: &System, outline: Outline) -> Self {
        let lowest_bit = |c: &Dyadic| Some(c.exponent + c.mantissa.trailing_zeros()? as isize);
        let bits = -outline.corners.iter().flatten().filter_map(lowest_bit).min().unwrap_or(0);
        let matrix = [X, Y, W].map(|k| [1, 2, 0].map(|corner| outline.corners[corner][k].floor(bits).mantissa));
        let local = system.equations.each_ref().map(|equation| equation.polynomial().substitute(&matrix));
        let forms = Triangle::new(system.degrees(), |form, i, j| Dyadic::new(local[form].coefficient([i, j]), 0));
        Self { outline, forms }
    }

    pub(super) fn into_waiting(self) -> Waiting {
        Waiting { outline: self.outline, forms: Some(self.forms) }
    }

    /// Chooses the next cut by one of the forms. Such cuts make triangles thin across close branches, where similar ones
    /// would have to be as small as the gap. The forms must take turns, since one alone may only ever thin a cell.
    pub(super) fn aimed(mut self, turn: u32) -> Self {
        self.outline.apex = self.forms.steepest_side(turn as usize % 2);
        self
    }

    pub(super) fn bisect(mut self) -> [Self; 2] {
        let [a, b] = [1, 2].map(|step| (self.outline.apex + step) % 3);
        let middle = [X, Y, W].map(|k| (&self.outline.corners[a][k] + &self.outline.corners[b][k]).scaled(-1));
        let mut other = self.clone();
        self.forms.cut([a, b], [0.5, 0.5], Some(&mut other.forms));
        (self.outline.corners[a], self.outline.apex) = (middle.clone(), a);
        (other.outline.corners[b], other.outline.apex) = (middle, b);
        [self, other]
    }
}

impl Outline {
    /// The part where the barycentric coordinates are at least `margins`.
    pub(super) fn shrunk(&self, margins: [f64; 3]) -> Self {
        let exact = |value: f64| Dyadic::from_f64(value).unwrap_or_default();
        let size = exact(1.0 - margins[0] - margins[1] - margins[2]);
        let margins = margins.map(exact);
        let base =
            [X, Y, W].map(|k| (0..3).fold(Dyadic::default(), |sum, c| &sum + &(&margins[c] * &self.corners[c][k])));
        let corners = self.corners.each_ref().map(|corner| [X, Y, W].map(|k| &base[k] + &(&size * &corner[k])));
        Self { corners, apex: self.apex }
    }

    /// A slightly larger triangle whose corners are short and have the weight 1, which makes forms of a high degree
    /// cheaper; or this one, if it reaches far.
    pub(super) fn shortened(self) -> Self {
        let [a, b, c] = &self.corners;
        let (weights, area) = (self.corners.each_ref().map(|corner| corner[W].magnitude()), dot(&cross(a, b), c));
        let (least, most) =
            (weights.into_iter().fold(isize::MAX, isize::min), weights.into_iter().fold(isize::MIN, isize::max));
        if !self.is_finite() || most - least > 2 {
            return self;
        }
        // The area over the longest side is about the least height, and the new corners are on a far finer grid.
        let sides = [cross(a, b), cross(b, c), cross(c, a)];
        let longest = sides.iter().flat_map(|side| &side[..W]).map(Dyadic::magnitude).fold(isize::MIN, isize::max);
        let bits = 12 + longest + most - area.magnitude();
        let points = self.corners.each_ref().map(|corner| {
            [X, Y].map(|axis| Dyadic::below(&(corner[axis].to_rational() / corner[W].to_rational()), bits).0)
        });
        let corners = [[0, 1, 2], [1, 2, 0], [2, 0, 1]].map(|[own, next, last]| {
            let away =
                |axis: usize| &(&points[own][axis] - &points[next][axis]) + &(&points[own][axis] - &points[last][axis]);
            let [x, y] = [X, Y].map(|axis| (&points[own][axis] + &away(axis).scaled(-7)).floor(bits));
            [x, y, Dyadic::new(1, 0)]
        });
        let wider = Self { corners, apex: self.apex };
        if self.corners.iter().all(|corner| wider.surrounds(corner)) { wider } else { self }
    }

    /// Whether the point is a combination of the corners with positive weights.
    fn surrounds(&self, point: &Corner) -> bool {
        let [a, b, c] = &self.corners;
        let turn = dot(&cross(a, b), c).sign();
        turn.is_ne()
            && [[a, b], [b, c], [c, a]].into_iter().all(|[from, to]| dot(&cross(from, to), point).sign() == turn)
    }

    pub(super) fn approx(&self) -> [[Approx; 3]; 3] {
        self.corners.each_ref().map(|corner| corner.each_ref().map(Dyadic::approx))
    }

    /// The range of one coordinate over the corners that are finite.
    fn finite_range(&self, axis: usize) -> Option<Ball> {
        let finite = self.corners.iter().filter(|corner| corner[W].sign().is_gt());
        let quotient = |corner: &Corner| match &corner[W] {
            w if *w == Dyadic::new(1, 0) => Some(Ball::from_dyadic(&corner[axis])),
            w => Ball::from_dyadic(&corner[axis]).over(&Ball::from_dyadic(w)),
        };
        finite.filter_map(quotient).reduce(|a, b| a.hull(&b))
    }

    /// [`surrounding`](Self::surrounding) in `f64`. It is some ulps wide at least.
    pub(super) fn rough_surrounding(&self) -> Option<[Approx; 2]> {
        let corners = self.approx();
        let range = |axis: usize| {
            let [a, b, c] = corners.map(|corner| (corner[axis] / corner[W]).bounds());
            let Approx { value, error } = a.hull(b).hull(c).into();
            Some(Approx { value, error: 2.0 * error + 16.0 * f64::EPSILON * value.abs() })
                .filter(|range| range.error.is_finite())
        };
        Some([range(X)?, range(Y)?])
    }

    pub(super) fn is_finite(&self) -> bool {
        self.corners.iter().all(|corner| corner[W].sign().is_gt())
    }

    /// A box with the cell well inside it, unless the cell reaches infinity.
    pub(super) fn surrounding(&self) -> Option<[Ball; 2]> {
        let widened = |range: Ball| Ball::around(range.middle(), range.precision() - 1);
        self.is_finite().then(|| Some([widened(self.finite_range(X)?), widened(self.finite_range(Y)?)]))?
    }

    /// A box that holds the finite points of the cell.
    pub(super) fn domain(&self) -> Domain {
        [X, Y].map(|axis| {
            let range = self.finite_range(axis);
            let escapes =
                |sign| self.corners.iter().any(|corner| corner[W].sign().is_eq() && corner[axis].sign() == sign);
            let bits = range.as_ref().map_or(0, |range| range.precision().min(128) + 2);
            let low =
                range.as_ref().filter(|_| !escapes(std::cmp::Ordering::Less)).map(|range| range.low().floor(bits));
            let high = range.filter(|_| !escapes(std::cmp::Ordering::Greater)).map(|range| range.high().ceil(bits));
            [low, high].map(|end| end.map(|end| end.to_rational()))
        })
    }
}
