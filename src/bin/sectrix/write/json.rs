//! The parts of JSON output that the commands share.

use std::fmt::{self, Display};

use sectrix::RationalBezier;
use sectrix::kurbo::Point;
use serde::Serialize;
use serde_json::value::RawValue;

use crate::failure::Failure;
use crate::options::Options;

/// The version of the JSON keys. Keys may be added without changing it.
const FORMAT: u32 = 1;

pub fn document(answer: &impl Serialize) -> Result<String, Failure> {
    #[derive(Serialize)]
    struct Document<'a, T> {
        format: u32,
        #[serde(flatten)]
        answer: &'a T,
    }
    let text = serde_json::to_string(&Document { format: FORMAT, answer });
    Ok(text.map_err(|error| Failure::io("cannot write JSON", &error))? + "\n")
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Number {
    Rounded(f64),
    Digits(Box<RawValue>),
}

#[derive(Serialize)]
pub struct Position {
    pub x: Number,
    pub y: Number,
}

impl Position {
    /// In `f64`, unless more digits are asked for or the point is beyond its range.
    pub fn new(
        rounded: Point,
        exact: impl FnOnce(usize) -> sectrix::Result<[String; 2]>,
        options: &Options,
    ) -> Result<Self, Failure> {
        let size = rounded.x.abs().max(rounded.y.abs());
        let Some(digits) = options.digits.or((!size.is_normal()).then_some(17)) else {
            return Ok(Self { x: Number::Rounded(rounded.x), y: Number::Rounded(rounded.y) });
        };
        let number = |text| {
            RawValue::from_string(text).map(Number::Digits).map_err(|error| Failure::io("cannot write JSON", &error))
        };
        let [x, y] = exact(digits as usize)?.map(number);
        Ok(Self { x: x?, y: y? })
    }
}

/// For a summary, with the digits that JSON has.
impl Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = [&self.x, &self.y].map(|number| serde_json::to_string(number).map_err(|_| fmt::Error));
        write!(f, "({}, {})", x?, y?)
    }
}

/// A rational Bézier.
#[derive(Serialize)]
pub struct Piece<const DIMENSION: usize = 2>
where
    [f64; DIMENSION]: Serialize,
{
    pub points: Vec<[f64; DIMENSION]>,
    pub weights: Vec<f64>,
}

impl From<&RationalBezier> for Piece {
    fn from(piece: &RationalBezier) -> Self {
        Self { points: piece.points.iter().map(|point| [point.x, point.y]).collect(), weights: piece.weights.clone() }
    }
}
