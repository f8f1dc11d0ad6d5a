//! The arguments that name a command's input, and reading it into one frame.

use std::path::PathBuf;

use clap::Args;
use sectrix::{Page, Reader, Region, Repair, Scene};

use crate::failure::Failure;
use crate::input::Text;

/// How drawings are read.
#[derive(Args)]
pub struct Reading {
    /// Close gaps and merge near copies within this distance [default: 1e-6 of the diagonal for DXF, otherwise 0]
    #[arg(long, value_name = "D", value_parser = distance, allow_hyphen_values = true)]
    pub snap: Option<f64>,
    /// Read only this layer of a drawing, even if it is hidden; may be repeated, and '*' is all
    #[arg(long = "layer", value_name = "NAME")]
    pub layers: Vec<String>,
}

fn distance(text: &str) -> Result<f64, &'static str> {
    let value = text.parse().ok().filter(|value| (0.0..f64::INFINITY).contains(value));
    value.ok_or("give 0 or a positive number, such as 0.01")
}

impl Reading {
    fn reader(&self) -> Reader {
        Reader::new().with_snap(self.snap).with_layers(&self.layers)
    }
}

/// The input of a command that takes one scene.
#[derive(Args)]
#[group(skip)]
#[command(group(clap::ArgGroup::new("source").args(["file", "equations"]).required(true).multiple(true)))]
pub struct Source {
    /// A scene (.curves), an SVG or a DXF file; - for standard input
    file: Option<PathBuf>,
    /// A line of a scene, alone or after those of the file; may be repeated
    #[arg(short, long = "equation", value_name = "CURVE", allow_hyphen_values = true)]
    equations: Vec<String>,
    #[command(flatten)]
    pub reading: Reading,
}

impl Source {
    /// The file, or else the lines.
    pub fn text(&self) -> Result<Text, Failure> {
        self.file.as_deref().map_or_else(|| Ok(Text::from_lines(&self.equations)), Text::read)
    }

    /// The lines that come after those of [`text`](Self::text).
    pub fn added_lines(&self) -> &[String] {
        if self.file.is_some() { &self.equations } else { &[] }
    }

    pub fn scene_of(&self, text: &Text) -> Result<Scene, Failure> {
        let mut reader = self.reading.reader();
        let scene = read(&mut reader, text)?;
        text.blame(reader.check_layers())?;
        if self.added_lines().is_empty() {
            return Ok(scene);
        }
        let lines = Text::from_lines(self.added_lines());
        lines.blame(scene.with_lines(read(&mut reader, &lines)?))
    }

    /// The scene, which must not be a space curve.
    pub fn plane_scene_of(&self, text: &Text) -> Result<Scene, Failure> {
        let scene = self.scene_of(text)?;
        if scene.space_curve().is_some() {
            let cause = "this is a space curve, which only `approximate` takes";
            return Err(Failure::usage(format!("{}: {cause}", text.name())));
        }
        Ok(scene)
    }

    pub fn plane_scene(&self) -> Result<Scene, Failure> {
        self.plane_scene_of(&self.text()?)
    }
}

/// The input of a command that takes each file and each `-e` as a region.
#[derive(Args)]
pub struct Operands {
    /// The operands: what an SVG file fills, what a DXF file encloses, or a scene's closed curves and inequalities
    #[arg(required_unless_present = "equations")]
    files: Vec<PathBuf>,
    /// One more operand, after the files: an inequality or a closed curve; may be repeated
    #[arg(short, long = "equation", value_name = "REGION", allow_hyphen_values = true)]
    equations: Vec<String>,
    #[command(flatten)]
    filling: Filling,
}

impl Operands {
    /// The tolerance is for the strokes that count as paint.
    pub fn regions(&self, tolerance: Option<f64>) -> Result<Inputs, Failure> {
        let lines = self.equations.chunks(1).map(|line| Ok(Text::from_lines(line)));
        self.filling.read(self.files.iter().map(|path| Text::read(path)).chain(lines), tolerance)
    }
}

/// The input of a command that takes one scene as a region.
#[derive(Args)]
#[group(skip)]
#[command(group(clap::ArgGroup::new("area").args(["file", "equations"]).required(true).multiple(true)))]
pub struct Area {
    /// What an SVG file fills, what a DXF file encloses, or a scene's closed curves and inequalities
    file: Option<PathBuf>,
    /// An inequality or a closed curve, alone or added to the file's region; may be repeated
    #[arg(short, long = "equation", value_name = "REGION", allow_hyphen_values = true)]
    equations: Vec<String>,
    #[command(flatten)]
    filling: Filling,
}

impl Area {
    /// There is one item. The tolerance is for the strokes that count as paint.
    pub fn region(&self, tolerance: Option<f64>) -> Result<Inputs, Failure> {
        let lines = (!self.equations.is_empty()).then(|| Ok(Text::from_lines(&self.equations)));
        let inputs = self.filling.read(self.file.as_deref().map(Text::read).into_iter().chain(lines), tolerance)?;
        Ok(Inputs { items: vec![inputs.items.into_iter().collect()], ..inputs })
    }
}

/// How files are taken as regions.
#[derive(Args)]
struct Filling {
    #[command(flatten)]
    reading: Reading,
    /// Take an SVG file as what its fills and its strokes paint together
    #[arg(long)]
    strokes: bool,
}

/// One region an operand, in the frame of the first drawing.
pub struct Inputs {
    pub items: Vec<Region>,
    pub page: Page,
    pub repairs: Vec<Repair>,
}

impl Filling {
    fn read(
        &self,
        texts: impl Iterator<Item = Result<Text, Failure>>,
        tolerance: Option<f64>,
    ) -> Result<Inputs, Failure> {
        let mut reader = self.reading.reader().with_strokes(self.strokes);
        let (mut items, mut repairs) = (Vec::new(), Vec::new());
        for text in texts {
            let text = text?;
            let scene = read(&mut reader, &text)?;
            let (region, warnings) = text.blame(scene.region_and_warnings(tolerance))?;
            warnings.iter().for_each(|warning| text.warn(warning));
            repairs.extend(scene.repairs());
            items.push(region);
        }
        reader.check_layers()?;
        Ok(Inputs { items, page: reader.page().clone(), repairs })
    }
}

fn read(reader: &mut Reader, text: &Text) -> Result<Scene, Failure> {
    let scene = text.parse(|bytes| reader.read_among_others(bytes))?;
    scene.warnings().iter().for_each(|warning| text.warn(warning));
    Ok(scene)
}
