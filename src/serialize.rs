//! Exact values go through `serde` as the text that a scene would hold, since no number type of a format is exact.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::curve::{Curve, ExactPoint, Rational, Transform, Window};
use crate::error::{Error, Result};
use crate::format::Scene;

fn parsed<'de, D: Deserializer<'de>, T>(from: D, parse: impl FnOnce(&str) -> Result<T>) -> Result<T, D::Error> {
    parse(&String::deserialize(from)?).map_err(D::Error::custom)
}

/// As the line that `Display` writes.
impl Serialize for Curve {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

/// From one line of a scene.
impl<'de> Deserialize<'de> for Curve {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        parsed(from, str::parse)
    }
}

/// As a line such as `box (0, 0) (1, 1/3)`.
impl Serialize for Window {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

/// From the `box` line of a scene.
impl<'de> Deserialize<'de> for Window {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        parsed(from, |line| {
            let scene = Scene::parse(line)?;
            let window = scene.window().filter(|_| scene.curves().is_empty()).cloned();
            window.ok_or_else(|| Error::input("expected a box such as `box (0, 0) (1, 1)`"))
        })
    }
}

/// As a text such as `1/3, 2`.
impl Serialize for ExactPoint {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

/// From a text such as `1/3, 2`.
impl<'de> Deserialize<'de> for ExactPoint {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        parsed(from, str::parse)
    }
}

/// As a text such as `1/3`.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(self)
    }
}

/// From a text such as `1/3`.
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        parsed(from, str::parse)
    }
}

/// As its six coefficients.
impl Serialize for Transform {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.coefficients().serialize(to)
    }
}

/// From its six coefficients.
impl<'de> Deserialize<'de> for Transform {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Self::new(<[Rational; 6]>::deserialize(from)?).map_err(D::Error::custom)
    }
}
