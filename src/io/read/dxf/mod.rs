//! DXF files.

use super::cursor::Source;
use super::scene::Scene;
use crate::error::{Error, Result};

pub(super) fn read_dxf(_: Source) -> Result<Scene> {
    Err(Error::input("DXF is not read yet"))
}

pub(super) fn is_dxf(_: &str) -> bool {
    false
}
