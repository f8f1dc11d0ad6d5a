//! From the lines of a question to their arrangements, and to the picture of those.

use std::collections::HashMap;

use kurbo::Rect;
use serde::{Deserialize, Serialize};

use super::drawing::{Drawing, Overview, Sheet};
use super::lines::{Fault, Meaning};
use super::mirror::{Mirror, Snapshot, Wanted};
use crate::arrangement::{Arrangement, FaceId, Location};
use crate::curve::Window;
use crate::error::Result;
use crate::format::Numbering;

/// How far a drawn curve may stray, as a share of the window.
const TOLERANCE: f64 = 2e-5;
/// Up to this magnification, drawing everything is cheaper than arranging the window anew.
const SHALLOW_ZOOM: f64 = 4.0;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Question {
    pub lines: Vec<String>,
    window: Option<[f64; 4]>,
    /// A point in each picked face. Unlike a face, a point outlasts any edit.
    #[serde(default)]
    pub picks: Vec<(f64, f64)>,
    #[serde(default)]
    pub is_y_down: bool,
}

#[derive(Serialize)]
pub struct Picture {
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

#[derive(Default)]
pub struct Memory {
    meanings: HashMap<String, Meaning>,
    whole: Mirror,
    part: Mirror,
}

/// The arrangements that a question is about.
pub struct Stage {
    meanings: Vec<Meaning>,
    whole: Snapshot,
    part: Option<Snapshot>,
    tolerance: f64,
}

impl Memory {
    pub fn stage(&mut self, question: &Question) -> Result<Stage> {
        let asked = question.window.map(|[x0, y0, x1, y1]| Window::new(Rect::new(x0, y0, x1, y1))).transpose()?;
        let meaning = |line: &String| self.meanings.get(line).cloned().map_or_else(|| Meaning::of(line), Ok);
        let mut meanings: Vec<Meaning> = question.lines.iter().map(meaning).collect::<Result<_>>()?;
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
    pub fn whole(&self) -> &Arrangement {
        &self.whole.map
    }

    pub fn picture(&self, question: &Question) -> Result<Picture> {
        let numbers = Numbering::new(self.whole());
        Ok(Picture {
            notes: question.lines.iter().zip(&self.meanings).map(|(text, meaning)| note(text, meaning)).collect(),
            overview: Overview::new(self.whole()),
            drawing: Drawing::new(&self.shown()?, &self.sheet(&self.whole)?)?,
            picks: self.picked(question)?.into_iter().map(|face| Some(numbers.faces[face?])).collect(),
        })
    }

    /// The face at each pick; `None` if a curve now runs through it.
    pub fn picked(&self, question: &Question) -> Result<Vec<Option<FaceId>>> {
        let face = |location| if let Location::Face(id) = location { Some(id) } else { None };
        question.picks.iter().map(|point| self.whole().locate(*point).map(face)).collect()
    }

    fn sheet<'a>(&self, snapshot: &'a Snapshot) -> Result<Sheet<'a>> {
        Sheet::new(&snapshot.map, &snapshot.lines, self.tolerance)
    }

    pub fn shown(&self) -> Result<Sheet<'_>> {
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
