//! SVG files.

use super::cursor::Source;
use super::scene::Scene;
use crate::error::{Error, Result};

pub(super) fn read_svg(_: Source) -> Result<Scene> {
    Err(Error::input("SVG is not read yet"))
}
