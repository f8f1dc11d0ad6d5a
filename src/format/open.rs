//! Reading one file or one line, with no options.

use std::str::FromStr;

use super::decode::START;
use super::detect::{Format, typed_lines};
use super::reader::Reader;
use super::scene::Scene;
use crate::curve::{Curve, SpaceCurve};
use crate::error::{Error, Result};
use crate::region::Region;

impl Scene {
    /// Reads the contents of a file, and finds its encoding and its format from them. A [`Reader`] has the options.
    ///
    /// ```
    /// let scene = sectrix::Scene::read(b"<svg><circle id='dot' r='2'/></svg>")?;
    /// assert_eq!(scene.curves()[0].name(), Some("dot"));
    /// assert!(scene.is_y_down());
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn read(bytes: &[u8]) -> Result<Self> {
        Reader::new().read(bytes)
    }

    /// The lines of a scene file as they were typed, right or wrong, for an editor; `None` for other formats.
    ///
    /// ```
    /// let lines = sectrix::Scene::read_lines(b"# caf\xe9\r\ny = x +\r\n")?;
    /// assert_eq!(lines.unwrap(), ["# café", "y = x +"]);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn read_lines(bytes: &[u8]) -> Result<Option<Vec<String>>> {
        typed_lines(bytes)
    }

    /// Reads the text of a scene file: one curve a line.
    pub fn parse(text: &str) -> Result<Self> {
        Reader::new().read_as(text.as_bytes(), Some(Format::Text))
    }

    /// Reads an SVG picture: one curve a shape, named by its `id`.
    ///
    /// Transforms are applied, but the root's `viewBox` is not, so coordinates stay as they are written.
    pub fn from_svg(text: &str) -> Result<Self> {
        Reader::new().read_as(text.as_bytes(), Some(Format::Svg))
    }

    /// Reads the model space of a DXF drawing: one curve an entity, with blocks inserted and rounding errors repaired.
    pub fn from_dxf(bytes: &[u8]) -> Result<Self> {
        Reader::new().read_as(bytes, Some(Format::Dxf))
    }
}

impl FromStr for Curve {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let scene = Scene::parse(line)?;
        match (&scene.curves[..], &scene.window) {
            ([curve], None) => Ok(curve.clone()),
            _ => Err(Error::input("expected exactly one plane curve; read several, or a box, as a `Scene`").at(START)),
        }
    }
}

impl FromStr for Region {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Scene::parse(text)?.region()
    }
}

impl FromStr for SpaceCurve {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let cause = "a space curve is two equations, one a line, of which at least one has z";
        Scene::parse(text)?.space_curve.ok_or_else(|| Error::input(cause).at(START))
    }
}
