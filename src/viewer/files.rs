//! Files that the page hands over, and the lines that they become.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde::{Deserialize, Serialize};

use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::format::{Page, Reader, Scene};

/// A file, and how to read it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Upload {
    name: String,
    /// In base 64.
    data: String,
    snap: Option<f64>,
    #[serde(default)]
    layers: Vec<String>,
}

impl Upload {
    /// `snap` and `layers` are those of a [`Reader`].
    pub fn new(name: &str, bytes: &[u8], snap: Option<f64>, layers: &[String]) -> Self {
        Self { name: name.into(), data: BASE64_STANDARD.encode(bytes), snap, layers: layers.into() }
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        BASE64_STANDARD.decode(&self.data).map_err(|error| Error::input(format!("the file is damaged: {error}")))
    }

    /// Reads it into the frame of another drawing, or else into its own.
    pub(super) fn scene(&self, frame: Option<&Self>) -> Result<Scene> {
        let page = page_of(frame.filter(|frame| frame.data != self.data))?.unwrap_or_default();
        Reader::new().with_page(page).with_snap(self.snap).with_layers(&self.layers).read(&self.bytes()?)
    }
}

pub fn page_of(frame: Option<&Upload>) -> Result<Option<Page>> {
    // Repair takes time, and does not change the page.
    let scene = frame.map(|frame| Reader::new().with_snap(Some(0.0)).read(&frame.bytes()?)).transpose()?;
    Ok(scene.map(|scene| scene.page().clone()))
}

#[derive(Deserialize)]
pub struct Opening {
    file: Upload,
    frame: Option<Upload>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    lines: Vec<String>,
    is_drawing: bool,
    is_y_down: bool,
    warnings: Vec<String>,
    repairs: Vec<[f64; 2]>,
}

impl Opening {
    /// A scene file is not checked here: the page shows each error beside its line, where it can be mended.
    pub fn open(&self) -> Result<Opened> {
        if let Some(lines) = Scene::read_lines(&self.file.bytes()?)? {
            return Ok(Opened { lines, ..Opened::default() });
        }
        let scene = self.file.scene(self.frame.as_ref())?;
        Ok(Opened {
            lines: scene.curves().iter().map(Curve::to_string).collect(),
            is_drawing: true,
            is_y_down: scene.is_y_down(),
            warnings: scene.warnings().into(),
            repairs: scene.repairs().iter().map(|repair| [repair.position.x, repair.position.y]).collect(),
        })
    }
}
