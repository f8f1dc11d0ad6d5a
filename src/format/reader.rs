//! Reading several files into one frame, with the chosen layers and repairs.

use super::decode::START;
use super::detect::{Format, read_file};
use super::layers::Layers;
use super::page::Page;
use super::scene::{Fill, Filling, Request, Scene};
use super::warnings::{gap_advice, repairs_note};
use crate::control::{Phase, stoppable, timed};
use crate::curve::Curve;
use crate::error::Result;
use crate::region::FillRule;
use crate::region::repair::{Snap, repair_by};

/// How far a DXF drawing is repaired unasked, as a share of its diagonal. CAD programs round the ends of arcs.
const CAD_SNAP: f64 = 1e-6;

/// Reads files as the command does: the first drawing sets the frame, and the others are brought to it.
///
/// ```
/// let file = b"<svg fill='none' stroke='red'>
///     <g id='cut'><path d='M0 0H40V30'/><path d='M0 0V30H39.999'/></g>
///     <g id='engrave'><circle cx='9' cy='9' r='5'/></g>
/// </svg>";
/// let scene = sectrix::Reader::new().with_layers(["cut"]).with_snap(Some(0.01)).read(file)?;
/// assert_eq!(scene.repairs().len(), 1);
/// assert_eq!(sectrix::boolean(sectrix::Operation::Union, &[scene.region()?])?.area()?, 1200.0);
/// # Ok::<(), sectrix::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    request: Request,
    snap: Option<f64>,
    /// Those of all the drawings so far.
    seen_layers: Vec<String>,
}

impl Reader {
    /// A reader that has read nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how far [`repair`](crate::repair) may move a curve, in the frame of the first drawing.
    ///
    /// `None` is 1e-6 of the diagonal for a DXF drawing, and 0 for other files.
    #[must_use]
    pub fn with_snap(self, snap: Option<f64>) -> Self {
        Self { snap, ..self }
    }

    /// Reads only these layers, be they hidden or not: DXF's, or SVG groups by their `id` or Inkscape label.
    ///
    /// `*` stands for all. With no name, those are read that are not hidden or frozen.
    #[must_use]
    pub fn with_layers(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.request.layers = Layers::new(names.into_iter().map(Into::into).collect());
        self
    }

    /// Sets whether the region of an SVG file is what its fills and its strokes paint together.
    #[must_use]
    pub fn with_strokes(mut self, strokes: bool) -> Self {
        self.request.strokes = strokes;
        self
    }

    /// Brings all drawings to this frame, in place of the first one's.
    #[must_use]
    pub fn with_page(mut self, page: Page) -> Self {
        self.request.frame = page;
        self
    }

    /// The frame of the first drawing that was read.
    pub fn page(&self) -> &Page {
        &self.request.frame
    }

    /// Reads the contents of a file, in any of the formats. Each chosen layer must be in this drawing or an earlier one.
    pub fn read(&mut self, bytes: &[u8]) -> Result<Scene> {
        let scene = self.read_among_others(bytes)?;
        if scene.layers.is_empty() { Ok(scene) } else { self.check_layers().map(|()| scene) }
    }

    /// As [`read`](Self::read), but a drawing needs only one of the chosen layers. Call
    /// [`check_layers`](Self::check_layers) after the last file.
    pub fn read_among_others(&mut self, bytes: &[u8]) -> Result<Scene> {
        self.read_as(bytes, None)
    }

    /// Fails if a chosen layer is in none of the drawings that were read.
    pub fn check_layers(&self) -> Result<()> {
        self.request.layers.check_all(&self.seen_layers)
    }

    pub(super) fn read_as(&mut self, bytes: &[u8], format: Option<Format>) -> Result<Scene> {
        let (request, snap) = (self.request.clone(), self.snap);
        let scene = stoppable(bytes, move |bytes| {
            let (scene, format) = read_file(bytes, format, &request)?;
            finish(scene, format, snap, &request)
        })?;
        self.seen_layers.extend(scene.layers.iter().cloned());
        self.request.frame = scene.page.clone();
        Ok(scene)
    }
}

fn finish(mut scene: Scene, format: Format, snap: Option<f64>, request: &Request) -> Result<Scene> {
    let is_drawing = matches!(format, Format::Svg | Format::Dxf);
    if is_drawing {
        request.layers.check_any(&scene.layers)?;
    }
    if scene.page.needs_units_beside(&request.frame) {
        scene
            .warnings
            .push("a DXF drawing that states no units is taken to be in millimetres; set its $INSUNITS".into());
    }
    if !request.frame.is_plain() || scene.page == Page::default() {
        scene.page = request.frame.clone();
    }
    if scene.curves.is_empty() && scene.space_curve.is_none() {
        scene.warnings.push("there are no curves".into());
    }
    let snap = match (snap, format) {
        (None, Format::Dxf) => Snap::OfDiagonal(CAD_SNAP),
        (None | Some(0.0), _) if !is_drawing => return Ok(scene),
        (snap, _) => Snap::Distance(snap.unwrap_or(0.0)),
    };
    let repaired = timed(Phase::Repair, || repair_by(&scene.curves, snap)).map_err(|error| error.at(START))?;
    // A scene that was no region only because its paths were open may be one now.
    if matches!(scene.filling, Filling::Refused(_))
        && !repaired.repairs.is_empty()
        && repaired.curves.iter().all(Curve::is_closed_path)
    {
        scene.filling = Filling::Each(vec![Fill::Rule(FillRule::NonZero); repaired.curves.len()]);
    }
    scene.warnings.extend(repairs_note(&repaired.repairs));
    scene.warnings.extend(repaired.widest_gap.filter(|_| is_drawing).map(gap_advice));
    Ok(Scene { curves: repaired.curves, repairs: repaired.repairs, ..scene })
}
