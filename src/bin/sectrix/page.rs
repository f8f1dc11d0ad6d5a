//! The viewer's page as a file to keep.

use sectrix::{Arrangement, Scene, viewer};

use crate::failure::Failure;
use crate::input::Text;

pub fn finished(text: &Text, scene: &Scene, map: &Arrangement) -> Result<String, Failure> {
    Ok(viewer::finished_page(&text.title(), text.typed_lines()?.unwrap_or_default(), map, scene.page())?)
}
