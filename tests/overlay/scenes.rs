//! Random Booleans that aim at degeneracy: everything is on one small grid, and pieces are used again.

use sectrix::kurbo::{
    Affine, BezPath, Circle, CubicBez, Line, ParamCurve, PathEl, PathSeg, Point, QuadBez, Rect, Shape,
};
use sectrix::{Curve, FillRule, Operation, Region};

#[derive(Debug)]
pub struct Job {
    pub operation: Operation,
    pub rule: FillRule,
    /// The filled curves of each operand.
    pub operands: Vec<Vec<Curve>>,
    /// The same as paths, if they can be.
    pub paths: Option<Vec<BezPath>>,
    /// Whether it is all polygons on the grid.
    pub is_coarse: bool,
}

/// Makes scenes from a source of choices, which gives a number below its argument.
pub struct Maker<F> {
    below: F,
    side: usize,
    degree: usize,
    drawn: Vec<PathSeg>,
}

impl Job {
    pub fn regions(&self) -> Vec<Region> {
        let filled = |curve: &Curve| Region::filled(curve.clone(), self.rule).unwrap();
        self.operands.iter().map(|curves| curves.iter().map(filled).collect()).collect()
    }
}

impl<F: FnMut(usize) -> usize> Maker<F> {
    pub fn new(mut below: F) -> Self {
        Self { side: [3, 5, 9, 200][below(4)], degree: 1 + below(3), drawn: Vec::new(), below }
    }

    fn below(&mut self, count: usize) -> usize {
        (self.below)(count)
    }

    fn point(&mut self) -> Point {
        Point::new(self.below(self.side) as f64, self.below(self.side) as f64)
    }

    /// A new piece from the pen, or a part of an old one from anywhere.
    fn piece(&mut self, pen: Point) -> PathSeg {
        if !self.drawn.is_empty() && self.below(5) == 0 {
            let (index, range) =
                (self.below(self.drawn.len()), [0.0..1.0, 1.0..0.0, 0.5..0.0, 0.25..0.75][self.below(4)].clone());
            return self.drawn[index].subsegment(range);
        }
        match self.below(self.degree) {
            0 => Line::new(pen, self.point()).into(),
            1 => QuadBez::new(pen, self.point(), self.point()).into(),
            _ => CubicBez::new(pen, self.point(), self.point(), self.point()).into(),
        }
    }

    fn contour(&mut self) -> BezPath {
        let cell = Rect::from_points(self.point(), self.point());
        match self.below(8) {
            0 | 1 => return cell.to_path(0.0),
            2 if self.degree > 1 => return pillow(cell),
            _ => {}
        }
        let (mut path, mut pen) = (BezPath::new(), cell.origin());
        path.move_to(pen);
        for _ in 0..2 + self.below(4) {
            let piece = self.piece(pen);
            if piece.start() != pen {
                path.line_to(piece.start());
            }
            path.push(piece.as_path_el());
            self.drawn.push(piece);
            pen = piece.end();
        }
        path.close_path();
        path
    }

    fn circle(&mut self) -> Circle {
        Circle::new(self.point(), (1 + self.below(self.side)) as f64 / 2.0)
    }

    pub fn job(mut self) -> Job {
        let operation =
            [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor][self.below(4)];
        let rule = [FillRule::NonZero, FillRule::EvenOdd][self.below(2)];
        let paths: Vec<BezPath> =
            (0..1 + self.below(3)).map(|_| (0..1 + self.below(2)).flat_map(|_| self.contour()).collect()).collect();
        let curve = |path: &BezPath| Curve::try_from(path).unwrap();
        // Rounding turns a coincidence into a near miss.
        let map = match self.below(10) {
            0 => Affine::scale(0.1),
            1 => Affine::rotate(0.3),
            2 => Affine::translate((1e9, -3e8)),
            3 => Affine::new([1.0, 0.0, 1.0, 1e-7, -2.0, 0.0]),
            4 | 5 => {
                return Job {
                    operation,
                    rule,
                    operands: paths.iter().map(|path| vec![in_tenths(path)]).collect(),
                    paths: None,
                    is_coarse: false,
                };
            }
            6 => {
                let mut with_circles = |path| {
                    let circles: Vec<Curve> =
                        (0..1 + self.below(3)).map(|_| self.circle().try_into().unwrap()).collect();
                    circles.into_iter().chain((self.below(2) == 0).then(|| curve(path))).collect()
                };
                return Job {
                    operation,
                    rule,
                    operands: paths.iter().map(&mut with_circles).collect(),
                    paths: None,
                    is_coarse: false,
                };
            }
            _ => Affine::IDENTITY,
        };
        let paths: Vec<BezPath> = paths.iter().map(|path| map * path).collect();
        Job {
            operation,
            rule,
            operands: paths.iter().map(|path| vec![curve(path)]).collect(),
            paths: Some(paths),
            is_coarse: self.degree == 1 && map == Affine::IDENTITY,
        }
    }
}

/// Four parabolas, which touch the sides of a box at their middles.
fn pillow(Rect { x0, y0, x1, y1 }: Rect) -> BezPath {
    let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from);
    let middle = |k: usize| corners[k % 4].midpoint(corners[(k + 1) % 4]);
    let quads = (1..=4).map(|k| PathEl::QuadTo(corners[k % 4], middle(k)));
    [PathEl::MoveTo(middle(0))].into_iter().chain(quads).chain([PathEl::ClosePath]).collect()
}

/// Exactly a tenth of the path, which keeps its coincidences in numbers that `f64` does not hold.
fn in_tenths(path: &BezPath) -> Curve {
    let command = |letter: char, points: &[Point]| {
        points.iter().fold(letter.to_string(), |text, Point { x, y }| format!("{text} {x}e-1 {y}e-1 "))
    };
    let commands = path.iter().map(|element| match element {
        PathEl::MoveTo(to) => command('M', &[to]),
        PathEl::LineTo(to) => command('L', &[to]),
        PathEl::QuadTo(a, to) => command('Q', &[a, to]),
        PathEl::CurveTo(a, b, to) => command('C', &[a, b, to]),
        PathEl::ClosePath => command('Z', &[]),
    });
    format!("path {}", commands.collect::<String>()).parse().unwrap()
}
