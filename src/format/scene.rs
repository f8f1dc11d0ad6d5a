//! What a file holds, in any of the formats.

use std::str::FromStr;
use std::sync::Arc;

use super::cursor::{Source, is_space, lines};
use super::decode::{START, check_size, decode};
use super::dxf::{is_dxf, read_dxf};
use super::page::Page;
use super::svg::read_svg;
use super::text::read_text;
use crate::arrangement::Arrangement;
use crate::control::guarded;
use crate::curve::limits::Budget;
use crate::curve::{Curve, SpaceCurve, Window};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::region::{FillRule, Part, Region, Repair};

/// The curves of a scene file, an SVG picture or a DXF drawing, with their numbers exactly as written.
///
/// ```
/// let scene = sectrix::Scene::parse(
///     "disc: x^2 + y^2 < 1
///      polygon (0, 0) (2, 0) (2, 1/3)
///      box (-2, -2) (2, 2)",
/// )?;
/// assert_eq!(scene.curves().len(), 2);
/// assert_eq!(scene.curves()[0].name(), Some("disc"));
/// assert!(scene.window().is_some() && scene.region().is_ok());
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scene {
    pub(super) curves: Vec<Curve>,
    pub(super) filling: Filling,
    pub(super) window: Option<Window>,
    pub(super) space_curve: Option<SpaceCurve>,
    pub(super) warnings: Vec<String>,
    pub(super) page: Page,
    pub(super) repairs: Vec<Repair>,
}

/// How the curves make a region.
#[derive(Clone, Debug)]
pub(super) enum Filling {
    /// One for each curve.
    Each(Vec<Fill>),
    /// Together they are its outline.
    Outline,
    Refused(Error),
}

#[derive(Clone, Debug)]
pub(super) enum Fill {
    Nothing,
    Rule(FillRule),
    Positive(Vec<Arc<Poly2>>),
    /// An area that the curve bounds in some other way.
    #[allow(dead_code)]
    Part(Part),
}

impl Scene {
    pub(super) fn new(curves: Vec<Curve>, filling: Filling) -> Self {
        Self {
            curves,
            filling,
            window: None,
            space_curve: None,
            warnings: Vec::new(),
            page: Page::default(),
            repairs: Vec::new(),
        }
    }

    /// Reads the contents of a file, and finds its encoding and its format from them.
    ///
    /// ```
    /// let scene = sectrix::Scene::read(b"<svg><circle id='dot' r='2'/></svg>")?;
    /// assert_eq!(scene.curves()[0].name(), Some("dot"));
    /// assert!(scene.is_y_down());
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let decoded = decode(bytes)?;
        let text = &*decoded.text;
        if let Some(read) = drawing_reader(text) {
            return Self::from_text(text, read);
        }
        let mut scene = Self::from_text(text, read_text)?;
        if decoded.guessed && lines(text).any(|line| !line.chars().take_while(|&c| c != '#').all(|c| c.is_ascii())) {
            scene.warnings.push("the file is not UTF-8 and was read as Windows-1252; save it as UTF-8".into());
        }
        Ok(scene)
    }

    /// The lines of a scene file as they were typed, right or wrong, for an editor; `None` for SVG and DXF.
    ///
    /// ```
    /// let lines = sectrix::Scene::read_lines(b"# caf\xe9\r\ny = x +\r\n")?;
    /// assert_eq!(lines.unwrap(), ["# café", "y = x +"]);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn read_lines(bytes: &[u8]) -> Result<Option<Vec<String>>> {
        let text = decode(bytes)?.text;
        Ok(drawing_reader(&text).is_none().then(|| lines(&text).map(String::from).collect()))
    }

    /// Reads the text of a scene file: one curve a line.
    pub fn parse(text: &str) -> Result<Self> {
        check_size(text.as_bytes())?;
        Self::from_text(text, read_text)
    }

    /// Reads an SVG picture: one curve a shape, named by its `id`.
    ///
    /// Transforms are applied, but the root's `viewBox` is not, so coordinates stay as they are written.
    pub fn from_svg(text: &str) -> Result<Self> {
        check_size(text.as_bytes())?;
        Self::from_text(text, read_svg)
    }

    /// Reads the model space of an ASCII DXF drawing: one curve an entity, with blocks inserted.
    pub fn from_dxf(bytes: &[u8]) -> Result<Self> {
        Self::from_text(&decode(bytes)?.text, read_dxf)
    }

    fn from_text(text: &str, read: fn(Source) -> Result<Self>) -> Result<Self> {
        let mut scene =
            guarded(|| read(Source { text: text.trim_start_matches('\u{feff}'), budget: &Budget::full() }))?;
        if scene.curves.is_empty() && scene.space_curve.is_none() {
            scene.warnings.push("there are no curves".into());
        }
        Ok(scene)
    }

    /// The plane curves, in the order of the file.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// The plane curves, in the order of the file.
    pub fn into_curves(self) -> Vec<Curve> {
        self.curves
    }

    /// The `box` of a plane scene.
    pub fn window(&self) -> Option<&Window> {
        self.window.as_ref()
    }

    /// The curve of a scene of two equations in x, y and z. Such a scene has no plane curves.
    pub fn space_curve(&self) -> Option<&SpaceCurve> {
        self.space_curve.as_ref()
    }

    /// What was skipped or assumed, once for each kind.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether the y axis points down, as it does in SVG.
    pub fn is_y_down(&self) -> bool {
        self.page.is_y_down()
    }

    /// What repair has changed.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// The page, the units and the direction of y that the coordinates are in.
    pub fn page(&self) -> &Page {
        &self.page
    }

    /// The arrangement of the curves, within the box if there is one.
    pub fn arrange(&self) -> Result<Arrangement> {
        let mut map = Arrangement::over(self.window.clone());
        map.insert_all(self.curves.iter().cloned())?;
        Ok(map)
    }

    /// The area that the file stands for. Only what is inside its box counts, if it has one.
    ///
    /// - For a scene, the union of its inequalities and closed paths. An equation or an open path is an error.
    /// - For SVG, what the shapes fill, each by its own rule.
    /// - For DXF, what the entities enclose together, by the even-odd rule. A loose end is an error.
    pub fn region(&self) -> Result<Region> {
        let part = |(curve, fill): (&Curve, &Fill)| match fill {
            Fill::Nothing => None,
            Fill::Part(part) => Some(part.clone()),
            Fill::Rule(rule) => Some(Part::Filled(curve.closed(), *rule)),
            Fill::Positive(polynomials) => Some(Part::Positive(polynomials.clone())),
        };
        let whole = guarded(|| match &self.filling {
            Filling::Each(fills) => Ok(Region { parts: self.curves.iter().zip(fills).filter_map(part).collect() }),
            Filling::Outline => Region::outlined_by(&self.curves),
            Filling::Refused(error) => Err(error.clone()),
        })?;
        Ok(if let Some(window) = &self.window { whole.within(window) } else { whole })
    }
}

/// `None` for the text of a scene.
fn drawing_reader(text: &str) -> Option<fn(Source) -> Result<Scene>> {
    if text.trim_start_matches(is_space).starts_with('<') { Some(read_svg) } else { is_dxf(text).then_some(read_dxf) }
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
