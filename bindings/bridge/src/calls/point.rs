//! Exact numbers, points, boxes and transforms.

use std::sync::Arc;

use sectrix::kurbo::{Point, Vec2};
use sectrix::{CurvePoint, ExactPoint, Rational, Transform, Window, read_points};

use crate::argument::{Argument, Bytes, arguments};
use crate::fault::Result;
use crate::value::{Value, answers, classes};

classes!(ExactPoint => "ExactPoint", Transform => "Transform");

calls! {
    Long "ExactPoint.new" (point: ExactPoint) => point;
    Brief "ExactPoint.position" (point: Arc<ExactPoint>) => point.to_point();
    Long "ExactPoint.digits" (point: Arc<ExactPoint>, count: usize) => point.digits(count)?;
    Long "ExactPoint.to_rationals" (point: Arc<ExactPoint>) => point.to_rationals();
    Long "ExactPoint.equals" (point: Arc<ExactPoint>, other: ExactPoint) => *point == other;
    Long "ExactPoint.text" (point: Arc<ExactPoint>) => point.to_string();
    Long "read_points" (contents: Bytes) => read_points(&contents.0)?;

    Brief "Transform.new" (matrix: Transform) => matrix;
    Brief "Transform.translation" (x: Rational, y: Rational) => Transform::translation(x, y)?;
    Brief "Transform.scale" (x: Rational, y: Rational) => Transform::scale(x, y)?;
    Brief "Transform.rotation" (x: Rational, y: Rational) => Transform::rotation(x, y)?;
    Brief "Transform.then" (first: Transform, next: Transform) => first.then(&next);
    Brief "Transform.inverse" (map: Transform) => map.inverse();
    Brief "Transform.coefficients" (map: Transform) => map.coefficients();
    Long "Transform.apply" (map: Transform, point: ExactPoint) => map.apply(point)?;
}

answers! {
    number: Rational => number.to_string();
    point: CurvePoint => ExactPoint::from(&point);
}

arguments! {
    Rational, "a number" { Value::Number(number) => number.try_into()?, Value::Text(text) => text.parse()? }
    f64, "a number" { Value::Number(number) => number, Value::Text(text) => text.parse::<Rational>()?.to_f64() }
    ExactPoint, "a point" {
        Value::Text(text) => text.parse()?,
        value @ Value::Object(_) => Arc::unwrap_or_clone(value.to()?),
        value @ (Value::List(_) | Value::Array(..)) => {
            let [x, y]: [Rational; 2] = value.to()?;
            ExactPoint::new(x, y)?
        }
    }
    Transform, "a transform, or its six numbers" {
        value @ Value::Object(_) => Arc::unwrap_or_clone(value.to()?),
        value @ (Value::List(_) | Value::Array(..)) => Transform::new(value.to::<[Rational; 6]>()?)?,
    }
    Window, "a box, as x0, y0, x1, y1 or as two corners" {
        value @ (Value::List(_) | Value::Array(..)) => {
            let [low, high] = match value.to::<Vec<Value>>()? {
                numbers if numbers.len() == 4 => [0, 2].map(|k| Value::List(numbers[k..k + 2].into())),
                corners => Value::List(corners).to()?,
            };
            Window::from_corners(low.to::<ExactPoint>()?, high.to::<ExactPoint>()?)?
        }
    }
}

impl Argument for Point {
    fn from_value(value: Value) -> Result<Self> {
        match value {
            Value::List(_) | Value::Array(..) => value.to().map(|[x, y]: [f64; 2]| Self::new(x, y)),
            _ => Ok(value.to::<ExactPoint>()?.to_point()),
        }
    }
}

impl Argument for Vec2 {
    fn from_value(value: Value) -> Result<Self> {
        value.to().map(Point::to_vec2)
    }
}

/// Points stay in `f64` where they can, which is much faster.
pub enum Points {
    Floats(Vec<Point>),
    Exact(Vec<ExactPoint>),
}

impl Argument for Points {
    fn from_value(value: Value) -> Result<Self> {
        let float = |item: &Value| match item {
            Value::List(pair) => match pair[..] {
                [Value::Number(x), Value::Number(y)] => Some(Point::new(x, y)),
                _ => None,
            },
            _ => None,
        };
        let floats = match &value {
            Value::Array(numbers, Some(2)) => {
                Some(numbers.chunks(2).map(|pair| Point::new(pair[0], pair[1])).collect())
            }
            Value::List(items) => items.iter().map(float).collect(),
            _ => None,
        };
        floats.map_or_else(|| value.to().map(Self::Exact), |floats| Ok(Self::Floats(floats)))
    }
}

/// Evaluates the body with either kind of points.
macro_rules! with_points {
    ($points:ident => $body:expr) => {
        match $points {
            Points::Floats($points) => $body,
            Points::Exact($points) => $body,
        }
    };
}

pub(super) use with_points;
