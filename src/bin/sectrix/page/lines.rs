//! A scene as lines of text, each read by itself so that one bad line spoils no other.

use sectrix::{Curve, Error, Scene, Window};
use serde::Serialize;

use crate::failure::{Failure, is_interruption};
use crate::input::Text;

#[derive(Clone)]
pub enum Meaning {
    Nothing,
    Curve(Curve),
    Box(Box<Window>),
    Fault(Fault),
}

/// What is wrong with a line, and at which character from 1.
#[derive(Clone, Serialize)]
pub struct Fault {
    pub message: String,
    pub column: Option<usize>,
}

impl Fault {
    pub fn new(message: &str) -> Self {
        Self { message: message.into(), column: None }
    }

    /// Passes on an interruption, which is no fault of the line.
    pub fn from_error(error: Error) -> sectrix::Result<Self> {
        match error {
            Error::Input { cause, place, .. } | Error::Limit { cause, place, .. } => {
                Ok(Self { message: cause, column: place.map(|place| place.column) })
            }
            _ if is_interruption(&error) => Err(error),
            _ => Ok(Self::new(&error.to_string())),
        }
    }
}

impl Meaning {
    pub fn of(line: &str) -> sectrix::Result<Self> {
        if line.contains(['\n', '\r']) {
            return Ok(Self::Fault(Fault::new("a line cannot hold a line break")));
        }
        Ok(match Scene::parse(line) {
            Ok(scene) => match (scene.curves().first(), scene.window()) {
                (Some(curve), _) => Self::Curve(curve.clone()),
                (_, Some(window)) => Self::Box(Box::new(window.clone())),
                _ => Self::Nothing,
            },
            Err(error) => Self::Fault(Fault::from_error(error)?),
        })
    }
}

/// One line for each curve, in the user's own words where there are any.
pub fn of_curves(text: &Text, scene: &Scene) -> Result<Vec<String>, Failure> {
    let mut lines = text.typed_lines()?.unwrap_or_default();
    lines.retain(|line| matches!(Meaning::of(line), Ok(Meaning::Curve(_))));
    Ok(if lines.len() == scene.curves().len() { lines } else { written(scene) })
}

/// The curves of a drawing as lines.
pub fn written(scene: &Scene) -> Vec<String> {
    scene.curves().iter().map(Curve::to_string).collect()
}
