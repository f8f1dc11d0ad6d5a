//! Reading several files into one frame.

use super::page::Page;
use super::scene::Scene;
use crate::control::guarded;
use crate::curve::limits::Budget;
use crate::error::Result;

/// Reads files as the command does: the first drawing sets the frame, and the others are brought to it.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    page: Page,
}

impl Reader {
    /// A reader that has read nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The frame of the first drawing that was read.
    pub fn page(&self) -> &Page {
        &self.page
    }

    /// Reads the contents of a file, in any of the formats.
    pub fn read(&mut self, bytes: &[u8]) -> Result<Scene> {
        let mut scene = Scene::read(bytes)?;
        if self.page.is_plain() && *scene.page() != Page::default() {
            self.page = scene.page.clone();
        }
        let (map, budget) = (scene.page.map_to(&self.page), Budget::full());
        scene.curves = guarded(|| scene.curves.drain(..).map(|curve| map.apply_to_path(curve, &budget)).collect())?;
        scene.page = self.page.clone();
        Ok(scene)
    }
}
