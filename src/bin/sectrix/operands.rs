//! The arguments that name a command's input, and reading it into one frame.
#![allow(dead_code)]

use std::path::PathBuf;

use clap::Args;
use sectrix::{Page, Reader, Region, Repair, Scene};

use crate::failure::Failure;
use crate::input::Text;

/// The input of a command that takes one scene.
#[derive(Args)]
#[group(id = "source", required = true, multiple = false)]
pub struct Source {
    /// A scene (.curves), an SVG or a DXF file; - for standard input
    file: Option<PathBuf>,
    /// A line of a scene, in place of a file; may be repeated
    #[arg(short, long = "equation", value_name = "CURVE", allow_hyphen_values = true)]
    equations: Vec<String>,
}

impl Source {
    pub fn text(&self) -> Result<Text, Failure> {
        self.file.as_deref().map_or_else(|| Ok(Text::from_lines(&self.equations)), Text::read)
    }

    pub fn scene_of(&self, text: &Text) -> Result<Scene, Failure> {
        read(&mut Reader::new(), text)
    }

    /// The scene, which must not be a space curve.
    pub fn plane_scene_of(&self, text: &Text) -> Result<Scene, Failure> {
        in_plane(self.scene_of(text)?, text)
    }

    pub fn plane_scene(&self) -> Result<Scene, Failure> {
        self.plane_scene_of(&self.text()?)
    }
}

/// The input of a command that takes each file and each `-e` as an operand.
#[derive(Args)]
pub struct Operands {
    /// The operands: what an SVG file fills, what a DXF file encloses, or a scene's closed curves and inequalities
    #[arg(required_unless_present = "equations")]
    files: Vec<PathBuf>,
    /// One more operand, after the files: a line of a scene; may be repeated
    #[arg(short, long = "equation", value_name = "CURVE", allow_hyphen_values = true)]
    equations: Vec<String>,
}

/// One item an operand, in the frame of the first drawing.
pub struct Inputs<T> {
    pub items: Vec<T>,
    pub page: Page,
    pub repairs: Vec<Repair>,
}

impl Operands {
    /// The tolerance is for the strokes that count as paint.
    pub fn regions(&self, _tolerance: Option<f64>) -> Result<Inputs<Region>, Failure> {
        self.read(|scene, text| text.blame(scene.region()))
    }

    pub fn scenes(&self) -> Result<Inputs<Scene>, Failure> {
        self.read(in_plane)
    }

    fn read<T>(&self, finish: impl Fn(Scene, &Text) -> Result<T, Failure>) -> Result<Inputs<T>, Failure> {
        let lines = self.equations.chunks(1).map(|line| Ok(Text::from_lines(line)));
        let (mut reader, mut items, mut repairs) = (Reader::new(), Vec::new(), Vec::new());
        for text in self.files.iter().map(|path| Text::read(path)).chain(lines) {
            let text = text?;
            let scene = read(&mut reader, &text)?;
            repairs.extend(scene.repairs());
            items.push(finish(scene, &text)?);
        }
        Ok(Inputs { items, page: reader.page().clone(), repairs })
    }
}

pub fn read(reader: &mut Reader, text: &Text) -> Result<Scene, Failure> {
    let scene = text.parse(|bytes| reader.read(bytes))?;
    scene.warnings().iter().for_each(|warning| text.warn(warning));
    Ok(scene)
}

pub fn in_plane(scene: Scene, text: &Text) -> Result<Scene, Failure> {
    if scene.space_curve().is_some() {
        return Err(Failure::usage(format!("{}: this is a space curve, which only `approximate` takes", text.name())));
    }
    Ok(scene)
}
