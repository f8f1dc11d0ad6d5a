//! A frame as text, so that it can be kept beside coordinates.

use std::fmt;
use std::str::FromStr;

use super::cursor::quoted;
use super::page::Page;
use super::scene::Scene;
use crate::error::{Error, Result};

/// `y-up` or `y-down`, `dxf-` and the code of the units, or an empty SVG file with the same page.
///
/// ```
/// let page = sectrix::Scene::from_svg("<svg width='2in' viewBox='0 0 4 3'/>")?.page().clone();
/// assert_eq!(page.to_string(), r#"<svg width="2in" viewBox="0 0 4 3"/>"#);
/// assert_eq!(page, page.to_string().parse()?);
/// # Ok::<(), sectrix::Error>(())
/// ```
impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.paper() {
            Some(paper) => write!(f, "<svg{}/>", paper.attribute_text()),
            None => f.write_str(&self.name()),
        }
    }
}

impl FromStr for Page {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.starts_with('<') {
            return Ok(Scene::from_svg(text)?.page);
        }
        let unknown =
            || Error::input(format!("{} is no page; give `y-up`, `y-down` or an `svg` element", quoted(text)));
        Self::named(text).ok_or_else(unknown)
    }
}

#[cfg(any(feature = "json", feature = "serde"))]
impl serde::Serialize for Page {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(any(feature = "json", feature = "serde"))]
impl<'de> serde::Deserialize<'de> for Page {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
