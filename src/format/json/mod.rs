//! Answers as the JSON that the command prints.

mod analysis;
mod arrangement;
mod cells;
mod intersections;
mod order;
mod region;
mod splines;

use std::fmt::{self, Display};

use kurbo::Point;
use serde::Serialize;
use serde_json::value::RawValue;

pub(super) use self::region::read_region;
use crate::curve::RationalBezier;
use crate::error::{Error, Result};
use crate::region::Repair;

/// The version of the JSON keys. Keys may be added without changing it.
const FORMAT: u32 = 1;

/// Writes each kind of answer as one JSON object.
///
/// ```
/// let map = sectrix::Scene::parse("x^2 = 2 \n y = 0")?.arrange()?;
/// let text = sectrix::json::Writer::new().with_digits(Some(20)).arrangement(&map)?;
/// assert!(text.contains("1.4142135623730950488,"));
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Writer {
    digits: Option<usize>,
    repairs: Vec<Repair>,
}

impl Writer {
    /// A writer of coordinates in `f64`, for input that was not repaired.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives exact points so many significant digits, correctly rounded.
    #[must_use]
    pub fn with_digits(self, digits: Option<usize>) -> Self {
        Self { digits, ..self }
    }

    /// Lists these under `repairs`.
    #[must_use]
    pub fn with_repairs(self, repairs: &[Repair]) -> Self {
        Self { repairs: repairs.into(), ..self }
    }

    /// The keys of an answer, with `format` and `repairs`.
    pub fn document(&self, answer: &impl Serialize) -> Result<String> {
        #[derive(Serialize)]
        struct Document<'a, T> {
            format: u32,
            #[serde(flatten)]
            answer: &'a T,
            repairs: Vec<Gap>,
        }
        #[derive(Serialize)]
        struct Gap {
            x: f64,
            y: f64,
            gap: f64,
        }
        let gap = |repair: &Repair| Gap { x: repair.position.x, y: repair.position.y, gap: repair.gap };
        let document = Document { format: FORMAT, answer, repairs: self.repairs.iter().map(gap).collect() };
        Ok(serde_json::to_string(&document).map_err(unwritable)? + "\n")
    }

    /// A point in `f64`, unless more digits are asked for or it is beyond that range. `exact` gives so many digits.
    pub fn position(&self, rounded: Point, exact: impl FnOnce(usize) -> Result<[String; 2]>) -> Result<Position> {
        let size = rounded.x.abs().max(rounded.y.abs());
        let Some(digits) = self.digits.or((!size.is_normal()).then_some(17)) else {
            return Ok(Position { x: Number::Rounded(rounded.x), y: Number::Rounded(rounded.y) });
        };
        let [x, y] = exact(digits)?.map(|text| RawValue::from_string(text).map(Number::Digits).map_err(unwritable));
        Ok(Position { x: x?, y: y? })
    }
}

fn unwritable(error: serde_json::Error) -> Error {
    Error::input(format!("cannot write JSON: {error}"))
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
enum Number {
    Rounded(f64),
    Digits(Box<RawValue>),
}

/// The keys `x` and `y`. It is displayed as `(x, y)`, with the same digits.
#[derive(Debug, Serialize)]
pub struct Position {
    x: Number,
    y: Number,
}

impl Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = [&self.x, &self.y].map(|number| serde_json::to_string(number).map_err(|_| fmt::Error));
        write!(f, "({}, {})", x?, y?)
    }
}

/// A rational Bézier.
#[derive(Serialize)]
struct Piece<const DIMENSION: usize = 2>
where
    [f64; DIMENSION]: Serialize,
{
    points: Vec<[f64; DIMENSION]>,
    weights: Vec<f64>,
}

impl From<&RationalBezier> for Piece {
    fn from(piece: &RationalBezier) -> Self {
        Self { points: piece.points.iter().map(|point| [point.x, point.y]).collect(), weights: piece.weights.clone() }
    }
}
