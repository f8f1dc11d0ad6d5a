//! The answers to the page's questions.
//!
//! Every question holds the whole scene, so an answer never depends on what was asked before; only its cost does.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::de::value::{Error as NameError, StrDeserializer};
use serde::{Deserialize, Serialize};

use super::files::Opening;
use super::layers::{Layer, Mark};
use super::region::{Action, Format, RegionQuestion};
use super::stage::{Memory, Question, Stage};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::format::json::Writer;

/// A kind of question.
#[derive(Clone, Copy)]
pub struct Route(Kind);

#[derive(Clone, Copy)]
enum Kind {
    Draw,
    Layer(Layer),
    Filled,
    Open,
    Operate(Action),
    Save(Format),
    Cancel,
}

impl Route {
    /// From the name that the page uses, such as `draw` or `layer/flexes`.
    pub fn named(name: &str) -> Option<Self> {
        fn variant<'a, T: Deserialize<'a>>(name: &'a str) -> Option<T> {
            T::deserialize(StrDeserializer::<NameError>::new(name)).ok()
        }
        Some(Self(match name.split_once('/').unwrap_or((name, "")) {
            ("draw", "") => Kind::Draw,
            ("open", "") => Kind::Open,
            ("cancel", "") => Kind::Cancel,
            ("layer", "filled") => Kind::Filled,
            ("layer", layer) => Kind::Layer(variant(layer)?),
            ("operate", action) => Kind::Operate(variant(action)?),
            (file, "") => Kind::Save(variant(file.strip_prefix("region.")?)?),
            _ => return None,
        }))
    }

    /// The media type of the answer.
    pub fn media_type(self) -> &'static str {
        match self.0 {
            Kind::Save(Format::Svg) => "image/svg+xml",
            Kind::Save(Format::Dxf) => "image/vnd.dxf",
            _ => "application/json",
        }
    }
}

/// Answers questions from any number of threads.
#[derive(Default)]
pub struct Engine {
    memory: Mutex<Memory>,
    /// Also for files and regions.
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

#[derive(Serialize)]
struct Marks {
    marks: Vec<Mark>,
}

impl Engine {
    /// An engine that gives each question so long.
    pub fn new(timeout: Option<Duration>) -> Self {
        Self { timeout, ..Self::default() }
    }

    /// The answer to a question in JSON.
    pub fn answer(&self, Route(kind): Route, question: &[u8]) -> Result<String> {
        let lane = if matches!(kind, Kind::Layer(_) | Kind::Filled) { &self.layers } else { &self.pictures };
        let control = lane.control().clone().with_machine_memory();
        self.timeout.into_iter().fold(control, Control::with_timeout).run(|| self.compute(kind, question))
    }

    fn compute(&self, kind: Kind, question: &[u8]) -> Result<String> {
        let (json, stage) = (Writer::new(), |question: &Question| self.stage(question));
        match kind {
            Kind::Draw => {
                // The layers of the last picture are of no use now, and would hold this one up.
                self.layers.stop();
                let question = read(question)?;
                json.document(&stage(&question)?.picture(&question)?)
            }
            Kind::Layer(layer) => json.document(&Marks { marks: layer.marks(&stage(&read(question)?)?.shown()?)? }),
            Kind::Filled => json.document(&Marks { marks: read::<RegionQuestion>(question)?.filled(stage)? }),
            Kind::Open => json.document(&read::<Opening>(question)?.open()?),
            Kind::Operate(action) => json.document(&read::<RegionQuestion>(question)?.operate(action, stage)?),
            Kind::Save(format) => read::<RegionQuestion>(question)?.save(format, stage),
            Kind::Cancel => {
                self.pictures.stop();
                self.layers.stop();
                Ok("{}".into())
            }
        }
    }

    fn stage(&self, question: &Question) -> Result<Stage> {
        let mut memory = self.memory.lock().unwrap_or_else(|poisoned| {
            // A panic may have left an arrangement half changed.
            let mut memory = poisoned.into_inner();
            *memory = Memory::default();
            self.memory.clear_poison();
            memory
        });
        memory.stage(question)
    }
}

fn read<T: DeserializeOwned>(question: &[u8]) -> Result<T> {
    serde_json::from_slice(question).map_err(|error| Error::input(format!("this is no question of the page: {error}")))
}
