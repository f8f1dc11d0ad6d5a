//! The answers to the page's questions.
//!
//! Every question holds the whole scene, so an answer never depends on what was asked before; only its cost does.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use sectrix::kurbo::Rect;
use sectrix::{Arrangement, Control, FaceId, Location, Window};
use serde::{Deserialize, Serialize};

use super::mirror::{Mirror, Snapshot, Wanted};
use crate::failure::Failure;
use crate::numbering::Numbering;
use crate::page::drawing::{Drawing, Overview, Sheet};
use crate::page::layers::{Layer, Mark};
use crate::page::lines::{Fault, Meaning};
use crate::write::json::document;
use crate::write::{default_tolerance, dxf, svg};

/// How far a drawn curve may stray, as a share of the window.
const TOLERANCE: f64 = 2e-5;
/// Up to this magnification, drawing everything is cheaper than arranging the window anew.
const SHALLOW_ZOOM: f64 = 4.0;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Question {
    lines: Vec<String>,
    window: Option<[f64; 4]>,
    /// A point in each picked face. Unlike a face, a point outlasts any edit.
    #[serde(default)]
    picks: Vec<(f64, f64)>,
    #[serde(default)]
    is_y_down: bool,
}

#[derive(Clone, Copy)]
pub enum Export {
    Svg,
    Dxf,
}

#[derive(Serialize)]
struct Picture {
    notes: Vec<Note>,
    overview: Overview,
    drawing: Drawing,
    picks: Vec<Option<usize>>,
}

/// What the page shows beside a line.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Note {
    is_curve: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    fault: Option<Fault>,
    /// Path data spelled with absolute control points, which the page can move.
    #[serde(skip_serializing_if = "Option::is_none")]
    spelled: Option<String>,
}

#[derive(Serialize)]
struct Marks {
    marks: Vec<Mark>,
}

pub struct Engine {
    memory: Mutex<Memory>,
    /// Also for exports.
    pictures: Lane,
    layers: Lane,
    timeout: Option<Duration>,
}

/// Computations that are stopped together.
#[derive(Default)]
struct Lane(Mutex<Control>);

impl Lane {
    fn control(&self) -> MutexGuard<'_, Control> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn stop(&self) {
        std::mem::take(&mut *self.control()).cancel();
    }
}

#[derive(Default)]
struct Memory {
    meanings: HashMap<String, Meaning>,
    whole: Mirror,
    part: Mirror,
}

/// The arrangements that a question is about.
struct Stage {
    meanings: Vec<Meaning>,
    whole: Snapshot,
    part: Option<Snapshot>,
    tolerance: f64,
}

impl Engine {
    pub fn new(timeout: Option<Duration>) -> Self {
        Self { memory: Mutex::default(), pictures: Lane::default(), layers: Lane::default(), timeout }
    }

    /// Stops what is being computed now.
    pub fn cancel(&self) {
        self.pictures.stop();
        self.layers.stop();
    }

    pub fn draw(&self, question: &Question) -> Result<String, Failure> {
        // The layers of the last picture are of no use now, and would hold this one up.
        self.layers.stop();
        self.answer(&self.pictures, question, |stage| {
            let (map, numbers) = (&stage.whole.map, Numbering::new(&stage.whole.map));
            document(&Picture {
                notes: question.lines.iter().zip(&stage.meanings).map(|(text, meaning)| note(text, meaning)).collect(),
                overview: Overview::new(map),
                drawing: Drawing::new(&stage.shown()?, &stage.sheet(&stage.whole)?)?,
                picks: picked(map, question)?.into_iter().map(|face| Some(numbers.faces[face?])).collect(),
            })
        })
    }

    pub fn layer(&self, layer: Layer, question: &Question) -> Result<String, Failure> {
        self.answer(&self.layers, question, |stage| document(&Marks { marks: layer.marks(&stage.shown()?)? }))
    }

    pub fn export(&self, format: Export, question: &Question) -> Result<String, Failure> {
        self.answer(&self.pictures, question, |stage| {
            let outline = stage.whole.map.outline(picked(&stage.whole.map, question)?.into_iter().flatten())?;
            let bounds = outline.bounding_box().ok_or_else(|| Failure::usage("no face is picked; click on one"))?;
            Ok(match format {
                Export::Svg => svg::filled(&outline.to_path(default_tolerance(bounds))?, bounds, question.is_y_down),
                Export::Dxf => dxf::contours(&outline.contours(default_tolerance(bounds))?),
            })
        })
    }

    fn answer(
        &self,
        lane: &Lane,
        question: &Question,
        finish: impl FnOnce(&Stage) -> Result<String, Failure>,
    ) -> Result<String, Failure> {
        let control = lane.control().clone();
        self.timeout.into_iter().fold(control, Control::with_timeout).run(|| {
            let mut memory = self.memory.lock().unwrap_or_else(|poisoned| {
                // A panic may have left an arrangement half changed.
                let mut memory = poisoned.into_inner();
                *memory = Memory::default();
                self.memory.clear_poison();
                memory
            });
            let stage = memory.stage(question)?;
            drop(memory);
            finish(&stage)
        })
    }
}

impl Memory {
    fn stage(&mut self, question: &Question) -> sectrix::Result<Stage> {
        let asked = question.window.map(|[x0, y0, x1, y1]| Window::new(Rect::new(x0, y0, x1, y1))).transpose()?;
        let meaning = |line: &String| self.meanings.get(line).cloned().map_or_else(|| Meaning::of(line), Ok);
        let mut meanings: Vec<Meaning> = question.lines.iter().map(meaning).collect::<sectrix::Result<_>>()?;
        self.meanings = question.lines.iter().cloned().zip(meanings.iter().cloned()).collect();

        let (mut domain, mut wanted) = (None, Vec::new());
        for (line, (text, meaning)) in question.lines.iter().zip(&mut meanings).enumerate() {
            match meaning {
                Meaning::Curve(curve) => wanted.push(Wanted { line, text, curve: curve.clone() }),
                Meaning::Box(window) if domain.is_none() => domain = Some((**window).clone()),
                Meaning::Box(_) => *meaning = Meaning::Fault(Fault::new("a scene has only one box")),
                _ => {}
            }
        }
        let whole = self.whole.follow(domain.as_ref(), &wanted)?;
        whole.faults.iter().for_each(|(line, fault)| meanings[*line] = Meaning::Fault(fault.clone()));
        let asked = asked.map(|window| window.rect());
        let window = asked.and_then(|asked| window_to_arrange(&whole.map, asked));
        let part = window.map(|window| self.part.follow(Some(&window), &wanted)).transpose()?;
        let shown = asked.filter(|asked| part.is_some() || asked.overlaps(whole.map.view()));
        let tolerance = TOLERANCE * shown.unwrap_or(whole.map.view()).size().max_side();
        Ok(Stage { meanings, whole, part, tolerance })
    }
}

impl Stage {
    fn sheet<'a>(&self, snapshot: &'a Snapshot) -> Result<Sheet<'a>, Failure> {
        Sheet::new(&snapshot.map, &snapshot.lines, self.tolerance)
    }

    fn shown(&self) -> Result<Sheet<'_>, Failure> {
        self.sheet(self.part.as_ref().unwrap_or(&self.whole))
    }
}

/// `None` if the drawing of the whole arrangement serves as well.
fn window_to_arrange(whole: &Arrangement, asked: Rect) -> Option<Window> {
    let is_shallow = SHALLOW_ZOOM * asked.size().max_side() > whole.view().size().max_side();
    let is_cut = || whole.edges().any(|edge| edge.ends().iter().any(Option::is_none));
    match whole.window() {
        Some(domain) if !is_shallow => Window::new(asked.intersect(domain.rect())).ok(),
        None if !is_shallow || is_cut() => Window::new(asked).ok(),
        _ => None,
    }
}

fn picked(map: &Arrangement, question: &Question) -> sectrix::Result<Vec<Option<FaceId>>> {
    let face = |point: &(f64, f64)| Ok(if let Location::Face(id) = map.locate(*point)? { Some(id) } else { None });
    question.picks.iter().map(face).collect()
}

fn note(text: &str, meaning: &Meaning) -> Note {
    match meaning {
        Meaning::Curve(curve) => {
            let is_path_data = text.to_lowercase().split([':', '#']).any(|part| part.trim_start().starts_with("path"));
            Note { is_curve: true, fault: None, spelled: is_path_data.then(|| curve.to_string()) }
        }
        Meaning::Fault(fault) => Note { is_curve: false, fault: Some(fault.clone()), spelled: None },
        _ => Note { is_curve: false, fault: None, spelled: None },
    }
}
