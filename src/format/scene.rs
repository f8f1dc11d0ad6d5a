//! What a file holds, in any of the formats.

use std::str::FromStr;
use std::sync::Arc;

use super::cursor::{Source, is_space, lines};
use super::decode::{START, decode};
use super::dxf::{binary, is_dxf, read_dxf};
use super::layers::Layers;
use super::page::Page;
use super::paint::{Paint, painted};
use super::reader::Reader;
use super::svg::read_svg;
use super::text::read_text;
use super::warnings::{Warnings, stray_lines};
use crate::arrangement::Arrangement;
use crate::control::stoppable;
use crate::curve::limits::Budget;
use crate::curve::{Curve, SpaceCurve, Window};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::region::linework::{Enclosure, enclosure};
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
    pub(super) layers: Vec<String>,
}

/// How the curves make a region.
#[derive(Clone, Debug)]
pub(super) enum Filling {
    /// One for each curve.
    Each(Vec<Fill>),
    /// What an SVG file paints.
    Painted(Vec<Paint>),
    /// It is what they enclose together.
    LineWork {
        /// The curves that are the boundaries of hatches.
        hatches: Vec<usize>,
        may_be_empty: bool,
    },
    Refused(Error),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Text,
    Svg,
    Dxf,
}

/// What is asked of the reader of a drawing.
#[derive(Clone, Debug, Default)]
pub(super) struct Request {
    /// The frame that the coordinates are to be in, unless it is plain.
    pub(super) frame: Page,
    pub(super) layers: Layers,
    pub(super) strokes: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Fill {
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
            layers: Vec::new(),
        }
    }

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

    /// The file as it is written, in the requested frame.
    pub(super) fn from_bytes(bytes: &[u8], format: Option<Format>, request: &Request) -> Result<(Self, Format)> {
        if let Some(text) = binary::to_text(bytes)? {
            return Self::from_bytes(&text, Some(Format::Dxf), request).map_err(binary::relocate);
        }
        let decoded = decode(bytes)?;
        let (text, budget) = (decoded.text.trim_start_matches('\u{feff}'), &Budget::full());
        let (source, format) = (Source { text, budget }, format.unwrap_or_else(|| Format::of(text)));
        let mut scene = match format {
            Format::Text => read_text(source),
            Format::Svg => read_svg(source, request),
            Format::Dxf => read_dxf(source, request),
        }?;
        let is_ascii = |line: &str| line.chars().take_while(|&c| c != '#').all(|c| c.is_ascii());
        if format == Format::Text && decoded.guessed && !lines(text).all(is_ascii) {
            scene.warnings.push("the file is not UTF-8 and was read as Windows-1252; save it as UTF-8".into());
        }
        Ok((scene, format))
    }

    /// The lines of a scene file as they were typed, right or wrong, for an editor; `None` for SVG and DXF.
    ///
    /// ```
    /// let lines = sectrix::Scene::read_lines(b"# caf\xe9\r\ny = x +\r\n")?;
    /// assert_eq!(lines.unwrap(), ["# café", "y = x +"]);
    /// # Ok::<(), sectrix::Error>(())
    /// ```
    pub fn read_lines(bytes: &[u8]) -> Result<Option<Vec<String>>> {
        if binary::is_binary(bytes) {
            return Ok(None);
        }
        let text = decode(bytes)?.text;
        Ok((Format::of(&text) == Format::Text).then(|| lines(&text).map(String::from).collect()))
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

    /// The names of the drawing's layers, be they read or not.
    pub fn layers(&self) -> &[String] {
        &self.layers
    }

    /// Adds the plane curves of a scene file's lines, which take this scene's frame as it is.
    ///
    /// The result has the curves and the box of both. It is no region; combine two of those with a Boolean operation.
    pub fn with_lines(mut self, lines: Self) -> Result<Self> {
        if self.space_curve.is_some() || lines.space_curve.is_some() {
            return Err(Error::input("a space curve takes no further lines; put both equations in one place"));
        } else if self.window.is_some() && lines.window.is_some() {
            return Err(Error::input("a scene has only one box; remove one of them"));
        }
        self.curves.extend(lines.curves);
        let filling = Filling::Refused(Error::input("a file with added lines has no inside; make them two operands"));
        Ok(Self { window: self.window.or(lines.window), filling, ..self })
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
    /// - For SVG, what the shapes fill, each by its own rule and within its clip paths.
    /// - For DXF, and for SVG that fills nothing, what the curves enclose: see [`Region::enclosed`].
    pub fn region(&self) -> Result<Region> {
        Ok(self.region_and_warnings(None)?.0)
    }

    /// As [`region`](Self::region), with what is doubtful about it, such as stray lines.
    ///
    /// The tolerance is for strokes, if they were [asked for](Reader::with_strokes).
    pub fn region_and_warnings(&self, tolerance: Option<f64>) -> Result<(Region, Vec<String>)> {
        stoppable(self, move |scene| {
            let mut warnings = Warnings::default();
            let part = |(curve, fill): (&Curve, &Fill)| match fill {
                Fill::Part(part) => part.clone(),
                Fill::Rule(rule) => Part::Filled(curve.closed(), *rule),
                Fill::Positive(polynomials) => Part::Positive(polynomials.clone()),
            };
            let whole = match &scene.filling {
                Filling::Each(fills) => Region { parts: scene.curves.iter().zip(fills).map(part).collect() },
                Filling::Painted(paints) => painted(paints, &scene.curves, tolerance, &mut warnings)?,
                Filling::LineWork { hatches, may_be_empty } => scene.enclosed(hatches, *may_be_empty, &mut warnings)?,
                Filling::Refused(error) => return Err(error.clone()),
            };
            Ok((if let Some(window) = &scene.window { whole.within(window) } else { whole }, warnings.0))
        })
    }

    fn enclosed(&self, hatches: &[usize], may_be_empty: bool, warnings: &mut Warnings) -> Result<Region> {
        let Enclosure { region, stray_ends } = enclosure(&self.curves, hatches)?;
        let strays = (!stray_ends.is_empty()).then(|| stray_lines(&stray_ends));
        if let Some(region) = region {
            let doubt = "the inside is what lies behind an odd number of lines; check it, or choose with --layer";
            warnings.0.extend(strays.map(|strays| format!("{strays}, so {doubt}")));
            return Ok(region);
        }
        let cause = format!("the lines enclose nothing{}", strays.map(|it| format!(": {it}")).unwrap_or_default());
        if !may_be_empty {
            return Err(Error::input(format!("{cause}; close the outline, or its gaps with --snap")));
        }
        warnings.add(&format!("nothing is filled and {cause}; for what the strokes paint, use --strokes"));
        Ok(Region::default())
    }
}

impl Format {
    fn of(text: &str) -> Self {
        match text.trim_start_matches(is_space).chars().next() {
            Some('<') => Self::Svg,
            _ if is_dxf(text) => Self::Dxf,
            _ => Self::Text,
        }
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
