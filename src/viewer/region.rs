//! The page's region: the picked faces, or else what the shapes fill. It can be combined, offset and saved.

use kurbo::Rect;
use serde::{Deserialize, Serialize};

use super::files::{Upload, page_of};
use super::layers::Mark;
use super::lines::Meaning;
use super::stage::{Question, Stage};
use crate::curve::Curve;
use crate::error::{Error, Result};
use crate::format::{Page, Scene, dxf, svg};
use crate::region::{FillRule, Join, Operation, Outline, Pieces, Region, Rounding, boolean, offset};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Action {
    Union,
    Intersection,
    Difference,
    Xor,
    Offset,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Svg,
    Dxf,
}

#[derive(Deserialize)]
pub struct RegionQuestion {
    scene: Question,
    #[serde(default)]
    shapes: Vec<Shape>,
    /// The drawing whose page and units the scene is in.
    frame: Option<Upload>,
    #[serde(default)]
    distance: f64,
    #[serde(default)]
    join: Corner,
}

/// Lines that are one operand together.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Shape {
    lines: Vec<usize>,
    is_drawing: bool,
    /// The drawing, while its lines are as they were read. It knows their fill rules.
    file: Option<Upload>,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Corner {
    #[default]
    Round,
    Miter,
    Bevel,
}

impl From<Corner> for Join {
    fn from(corner: Corner) -> Self {
        match corner {
            Corner::Round => Self::Round,
            // SVG's limit.
            Corner::Miter => Self::Miter(4.0),
            Corner::Bevel => Self::Bevel,
        }
    }
}

#[derive(Serialize)]
pub struct Outcome {
    lines: Vec<String>,
    area: f64,
}

impl RegionQuestion {
    /// The part of the shapes that is in the picture.
    pub fn filled(&self, stage: impl Fn(&Question) -> Result<Stage>) -> Result<Vec<Mark>> {
        let stage = stage(&self.scene)?;
        let sheet = stage.shown()?;
        let Rect { x0, y0, x1, y1 } = sheet.map.view();
        let view = Region::filled(Curve::polygon([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])?, FillRule::NonZero)?;
        let shown = boolean(Operation::Intersection, &[self.shapes()?.into_iter().collect(), view])?;
        Ok(vec![Mark::path("filled", &shown.to_path(sheet.tolerance)?, &sheet)])
    }

    pub fn operate(&self, action: Action, stage: impl Fn(&Question) -> Result<Stage>) -> Result<Outcome> {
        let outline = match action {
            Action::Union => self.combine(Operation::Union)?,
            Action::Intersection => self.combine(Operation::Intersection)?,
            Action::Difference => self.combine(Operation::Difference)?,
            Action::Xor => self.combine(Operation::Xor)?,
            Action::Offset => offset(&self.outline(stage)?.to_region()?, self.distance, self.join.into(), None)?,
        };
        let line = outline.bounding_box().map(|_| outline.to_curve()).transpose()?;
        Ok(Outcome { lines: line.iter().map(Curve::to_string).collect(), area: outline.area()? })
    }

    pub fn save(&self, format: Format, stage: impl Fn(&Question) -> Result<Stage>) -> Result<String> {
        let outline = self.outline(stage)?;
        outline.bounding_box().ok_or_else(|| Error::input("the region is empty"))?;
        let page = page_of(self.frame.as_ref())?.unwrap_or_else(|| Page::plain(self.scene.is_y_down));
        let round = |pieces| outline.round(&Rounding::new().with_pieces(pieces));
        match format {
            Format::Svg => round(Pieces::ArcsAndCubics).and_then(|it| svg::region(&it.contours, &page, it.tolerance)),
            Format::Dxf => dxf::contours(&round(Pieces::Any)?.contours, &page),
        }
    }

    fn outline(&self, stage: impl Fn(&Question) -> Result<Stage>) -> Result<Outline> {
        if self.scene.picks.is_empty() {
            return self.combine(Operation::Union);
        }
        let stage = stage(&self.scene)?;
        stage.whole().outline(stage.picked(&self.scene)?.into_iter().flatten())
    }

    fn combine(&self, operation: Operation) -> Result<Outline> {
        match self.shapes()? {
            shapes if shapes.is_empty() => Err(Error::input(
                "nothing is filled; write a closed path or an inequality, or click faces to pick them",
            )),
            shapes => boolean(operation, &shapes),
        }
    }

    /// The shapes that fill something, each within the scene's box.
    fn shapes(&self) -> Result<Vec<Region>> {
        let lines = &self.scene.lines;
        let is_box =
            |line: &&String| line.to_lowercase().contains("box") && matches!(Meaning::of(line), Ok(Meaning::Box(_)));
        let window = lines.iter().find(is_box);
        let mut regions = Vec::new();
        for shape in &self.shapes {
            let own = shape.lines.iter().filter_map(|line| lines.get(*line));
            let text = own.chain(window).map(String::as_str).collect::<Vec<_>>().join("\n");
            match (&shape.file, shape.is_drawing) {
                (Some(file), _) => regions.push(file.scene(self.frame.as_ref())?.region()?),
                (None, true) => regions.push(Region::enclosed(Scene::parse(&text)?.curves())?),
                (None, false) => regions.extend(filled_by(&text)?),
            }
        }
        Ok(regions)
    }
}

/// `None` for a comment, an equation, an open path, or a line that has an error beside it.
fn filled_by(text: &str) -> Result<Option<Region>> {
    match Scene::parse(text).and_then(|scene| (!scene.curves().is_empty()).then(|| scene.region()).transpose()) {
        Err(Error::Input { .. }) => Ok(None),
        outcome => outcome,
    }
}
