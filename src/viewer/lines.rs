//! A scene as lines of text, each read by itself so that one bad line spoils no other.

use serde::Serialize;

use crate::curve::{Curve, Window};
use crate::error::{Error, Result};
use crate::format::Scene;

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
    pub fn from_error(error: Error) -> Result<Self> {
        match error {
            Error::Input { cause, place, .. } | Error::Limit { cause, place, .. } => {
                Ok(Self { message: cause, column: place.map(|place| place.column) })
            }
            Error::TimedOut | Error::Cancelled => Err(error),
            _ => Ok(Self::new(&error.to_string())),
        }
    }
}

impl Meaning {
    pub fn of(line: &str) -> Result<Self> {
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
