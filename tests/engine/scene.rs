//! Scenes in a form that the tests can transform and evaluate exactly, without the engine.

use std::fmt::{self, Debug, Display, Formatter};
use std::time::Duration;

use dashu_int::IBig;
use dashu_ratio::RBig;
use sectrix::kurbo::{Point, Rect};
use sectrix::{Arrangement, Control, Curve, CurveId, ExactPoint, Rational, Transform, Window};

pub type Pair = [RBig; 2];

pub fn ratio(top: i32, bottom: i32) -> RBig {
    RBig::from(top) / RBig::from(bottom)
}

pub fn exact([x, y]: &Pair) -> ExactPoint {
    format!("{x} {y}").parse().unwrap()
}

pub fn rounded(pair: &Pair) -> Point {
    exact(pair).to_point()
}

/// Turns a loop that never ends into a failure that shows its input.
pub fn watched<T>(work: impl FnOnce() -> sectrix::Result<T>) -> T {
    Control::new().with_timeout(Duration::from_secs(120)).run(work).unwrap()
}

/// Points to ask about.
#[derive(Clone)]
pub struct Probes(pub Vec<Pair>);

impl Debug for Probes {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|[x, y]| write!(f, "({x}, {y}) "))
    }
}

/// The map (x, y) → (a·x + b·y + e, c·x + d·y + f), as a to f.
#[derive(Clone)]
pub struct Affine(pub [RBig; 6]);

impl Affine {
    pub fn apply_to_vector(&self, [x, y]: &Pair) -> Pair {
        [0, 2].map(|row| &self.0[row] * x + &self.0[row + 1] * y)
    }

    pub fn apply(&self, point: &Pair) -> Pair {
        let [x, y] = self.apply_to_vector(point);
        [x + &self.0[4], y + &self.0[5]]
    }
}

impl Debug for Affine {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|entry| write!(f, "{entry} "))
    }
}

/// The control points (x·w, y·w, w) of a rational Bézier.
#[derive(Clone, Debug)]
pub struct Net(pub Vec<[RBig; 3]>);

fn mix(a: &[RBig; 3], b: &[RBig; 3], t: &RBig) -> [RBig; 3] {
    std::array::from_fn(|k| &a[k] + (&b[k] - &a[k]) * t)
}

impl Net {
    pub fn through(points: &[Pair]) -> Self {
        Self(points.iter().map(|[x, y]| [x.clone(), y.clone(), RBig::ONE]).collect())
    }

    pub fn split(&self, t: &RBig) -> [Self; 2] {
        let (mut row, mut first, mut second) = (self.0.clone(), Vec::new(), Vec::new());
        while let Some(last) = row.last() {
            first.push(row[0].clone());
            second.insert(0, last.clone());
            row = row.windows(2).map(|pair| mix(&pair[0], &pair[1], t)).collect();
        }
        [Self(first), Self(second)]
    }

    pub fn at(&self, t: &RBig) -> Pair {
        let [x, y, w] = &self.split(t)[1].0[0];
        [x / w, y / w]
    }

    /// The same curve with one more control point.
    pub fn raised(&self) -> Self {
        let n = self.0.len();
        let point = |k: usize| mix(&self.0[k.min(n - 1)], &self.0[k.saturating_sub(1)], &ratio(k as i32, n as i32));
        Self((0..=n).map(point).collect())
    }
}

impl Display for Net {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let is_weighted = self.0.len() > 1 && self.0.iter().any(|point| !point[2].is_one());
        f.write_str(if self.0.len() == 1 { "point" } else { "bezier" })?;
        self.0.iter().try_for_each(|[x, y, w]| match is_weighted {
            true => write!(f, " ({}, {}, {w})", x / w, y / w),
            false => write!(f, " ({}, {})", x / w, y / w),
        })
    }
}

#[derive(Clone)]
pub enum Shape {
    /// A polynomial in `x` and `y`.
    Equation(String),
    /// Each piece starts where the one before ends.
    Path(Vec<Net>),
    /// Any other line of a scene.
    Line(String),
}

impl Shape {
    pub fn curve(&self) -> Curve {
        format!("{self:?}").parse().unwrap()
    }

    pub fn pieces(&self) -> &[Net] {
        if let Self::Path(pieces) = self { pieces } else { &[] }
    }

    /// The exact sign of an equation at each point; `None` for a path.
    pub fn signs(&self, points: &[Pair]) -> Option<Vec<std::cmp::Ordering>> {
        let Self::Equation(_) = self else { return None };
        let expanded = self.curve().to_string().replace(" = 0", "").replace(" - ", " + -").replace('-', "-1*");
        let sign = |[x, y]: &Pair| {
            let factor = |text: &str| {
                let (base, power) = text.split_once('^').unwrap_or((text, "1"));
                let base = match base {
                    "x" => x.clone(),
                    "y" => y.clone(),
                    _ => base.parse::<IBig>().unwrap().into(),
                };
                base.pow(power.parse().unwrap())
            };
            let term = |text: &str| text.split('*').map(factor).fold(RBig::ONE, |product, next| product * next);
            expanded.split(" + ").map(term).fold(RBig::ZERO, |sum, next| sum + next).cmp(&RBig::ZERO)
        };
        Some(points.iter().map(sign).collect())
    }

    pub fn mapped(&self, Affine([a, b, c, d, e, f]): &Affine) -> Self {
        match self {
            Self::Equation(text) => {
                let det = a * d - b * c;
                let back = |p: RBig, q: RBig| format!("(({})*(x - ({e})) + ({})*(y - ({f})))", p / &det, q / &det);
                Self::Equation(substituted(text, &back(d.clone(), -b), &back(-c, a.clone())))
            }
            Self::Line(_) => {
                let map =
                    Transform::new([a, c, b, d, e, f].map(|entry| entry.to_string().parse::<Rational>().unwrap()));
                Self::Line(watched(|| self.curve().transformed(&map?)).to_string())
            }
            Self::Path(pieces) => {
                let point = |[x, y, w]: &[RBig; 3]| [a * x + b * y + e * w, c * x + d * y + f * w, w.clone()];
                Self::Path(pieces.iter().map(|net| Net(net.0.iter().map(point).collect())).collect())
            }
        }
    }
}

fn substituted(text: &str, x: &str, y: &str) -> String {
    text.split('x').map(|part| part.replace('y', y)).collect::<Vec<_>>().join(x)
}

impl Debug for Shape {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Equation(text) | Self::Line(text) => f.write_str(text),
            Self::Path(pieces) => f.write_str(&pieces.iter().map(Net::to_string).collect::<Vec<_>>().join(" then ")),
        }
    }
}

/// Its `Debug` form is a scene file.
#[derive(Clone)]
pub struct Sketch {
    pub shapes: Vec<Shape>,
    pub window: Option<Rect>,
}

impl Sketch {
    pub fn empty_map(&self) -> Arrangement {
        self.window.map_or_else(Arrangement::new, |rect| Arrangement::within(Window::new(rect).unwrap()))
    }

    /// The validated arrangement, with an identifier for each shape.
    pub fn build(&self) -> (Arrangement, Vec<CurveId>) {
        let mut map = self.empty_map();
        let ids = watched(|| map.insert_all(self.shapes.iter().map(Shape::curve)));
        watched(|| map.validate());
        (map, ids)
    }

    pub fn with_shapes(&self, shapes: impl IntoIterator<Item = Shape>) -> Self {
        Self { shapes: shapes.into_iter().collect(), window: self.window }
    }
}

impl Debug for Sketch {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.shapes.iter().try_for_each(|shape| write!(f, "\n{shape:?}"))?;
        self.window
            .iter()
            .try_for_each(|rect| write!(f, "\nbox ({}, {}) ({}, {})", rect.x0, rect.y0, rect.x1, rect.y1))?;
        writeln!(f)
    }
}
