//! What a file holds, in any of the formats.

use std::sync::Arc;

use super::layers::Layers;
use super::page::Page;
use super::paint::{Paint, painted};
use super::warnings::{Warnings, stray_lines};
use crate::arrangement::Arrangement;
use crate::control::stoppable;
use crate::curve::{Curve, SpaceCurve, Window};
use crate::error::{Error, Result};
use crate::math::algebra::Poly2;
use crate::region::linework::{Enclosure, enclosure};
use crate::region::{FillRule, Part, Region, Repair};

/// The curves of a scene file, an SVG picture or a DXF drawing, with their numbers exactly as written but for
/// the [repairs](Self::repairs).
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
    /// The tolerance is for strokes, if they were [asked for](super::Reader::with_strokes).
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
