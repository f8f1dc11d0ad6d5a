//! Operands that are made to break rounding, from a source of choices.

use sectrix::kurbo::{Affine, Point, Vec2};
use sectrix::{Curve, Operation, Pieces, Region, Result, Rounding};

pub struct Job {
    pub operation: Operation,
    /// Lines of a scene.
    pub operands: Vec<String>,
    pub grid: Option<f64>,
    pub pieces: Pieces,
}

impl Job {
    pub fn regions(&self) -> Result<Vec<Region>> {
        self.operands.iter().map(|line| line.parse()).collect()
    }

    pub fn rounding(&self) -> Rounding {
        Rounding::new().with_grid(self.grid).with_pieces(self.pieces).with_tolerance(Some(0.01))
    }
}

impl std::fmt::Display for Job {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?}, grid {:?}, {:?}:", self.operation, self.grid, self.pieces)?;
        self.operands.iter().try_for_each(|line| write!(f, " -e '{line}'"))
    }
}

/// A closed contour. Each piece is its control points but the last, and the weight of its second.
type Shape = Vec<Side>;
type Side = (Vec<Point>, f64);

pub struct Maker<F>(pub F);

impl<F: FnMut(usize) -> usize> Maker<F> {
    fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.0(options.len())]
    }

    /// Whole points make exact contacts, and thirds and sevenths ones that rounding breaks.
    fn point(&mut self, parts: f64) -> Point {
        let mut coordinate = || self.0(9 * parts as usize + 1) as f64 / parts;
        Point::new(coordinate(), coordinate())
    }

    fn shape(&mut self, degree: usize) -> Shape {
        let parts = self.one_of(&[1.0, 1.0, 3.0, 7.0]);
        (0..3 + self.0(2))
            .map(|_| {
                let points: Vec<Point> = (0..=self.0(degree)).map(|_| self.point(parts)).collect();
                let weight = if points.len() == 2 { self.one_of(&[1.0, 1.0, 0.5, 3.0]) } else { 1.0 };
                (points, weight)
            })
            .collect()
    }

    fn tiny(&mut self) -> f64 {
        self.one_of(&[-1.0, 1.0]) * 1e-16 * 2f64.powi(self.0(18) as i32)
    }

    /// A shape that has a corner on another, follows a piece of it, or is its near copy.
    fn beside(&mut self, other: &Shape, degree: usize) -> Shape {
        let (place, mut own) = (self.0(other.len()), self.shape(degree));
        let mut controls = [&other[place].0[..], &other[(place + 1) % other.len()].0[..1]].concat();
        let t = self.one_of(&[1.0 / 3.0, 0.5, 0.7]);
        let mut first_part = Vec::new();
        while let [first, ..] = controls[..] {
            first_part.push(first);
            controls = controls.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect();
        }
        let cut = first_part[first_part.len() - 1];
        let moved =
            |map: Affine| other.iter().map(|(points, w)| (points.iter().map(|p| map * *p).collect(), *w)).collect();
        match self.0(6) {
            0 => return moved(Affine::rotate_about(self.tiny(), self.point(1.0))),
            1 => return moved(Affine::translate(Vec2::new(self.tiny(), self.tiny()))),
            2 => own[0].0[0] = cut,
            3 => (own[0], own[1].0[0]) = ((first_part[..first_part.len() - 1].into(), 1.0), cut),
            // A horn: it leaves a corner along the same tangent.
            4 => own[0] = (vec![first_part[0], first_part[1], self.point(1.0)], 1.0),
            _ => {}
        }
        own
    }

    pub fn job(&mut self) -> Job {
        let degree = self.one_of(&[1, 2, 2, 3]);
        let mut shapes = vec![self.shape(degree)];
        for _ in 0..=self.0(2) {
            let other = shapes[self.0(shapes.len())].clone();
            shapes.push(self.beside(&other, degree));
        }
        Job {
            operation: self.one_of(&[Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor]),
            operands: shapes.iter().map(line).collect(),
            grid: self.one_of(&[None, None, None, None, Some(1.0), Some(0.25), Some(0.1), Some(1.0 / 64.0)]),
            pieces: self.one_of(&[
                Pieces::Any,
                Pieces::Any,
                Pieces::Any,
                Pieces::Cubics,
                Pieces::Quadratics,
                Pieces::Lines,
            ]),
        }
    }
}

fn line(shape: &Shape) -> String {
    let piece = |((points, weight), (next, _)): (&Side, &Side)| {
        let weights: Vec<f64> = (0..=points.len()).map(|k| if k == 1 { *weight } else { 1.0 }).collect();
        Curve::rational_bezier(points.iter().chain(&next[..1]).copied(), &weights).expect("it is finite").to_string()
    };
    shape.iter().zip(shape.iter().cycle().skip(1)).map(piece).collect::<Vec<_>>().join(" then ")
}
