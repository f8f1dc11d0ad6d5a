//! The choice of layers.

use super::cursor::quoted;
use crate::error::{Error, Result};

const ALL: &str = "*";

/// The names that the user gave. As in CAD programs, their case does not matter.
#[derive(Clone, Debug, Default)]
pub(super) struct Layers(Vec<String>);

fn is_same(a: &str, b: &str) -> bool {
    a.chars().flat_map(char::to_lowercase).eq(b.chars().flat_map(char::to_lowercase))
}

impl Layers {
    pub(super) fn new(names: Vec<String>) -> Self {
        Self(names)
    }

    /// Whether only named layers are read.
    pub(super) fn is_selective(&self) -> bool {
        !self.0.is_empty()
    }

    /// Whether even hidden layers are read without being named.
    pub(super) fn has_all(&self) -> bool {
        self.0.iter().any(|name| name == ALL)
    }

    pub(super) fn has(&self, layer: &str) -> bool {
        self.0.iter().any(|name| name == ALL || is_same(name, layer))
    }

    /// Fails if layers are chosen and a drawing has none of them.
    pub(super) fn check_any(&self, present: &[String]) -> Result<()> {
        if self.has_all() || present.iter().any(|layer| self.has(layer)) { Ok(()) } else { self.check_all(present) }
    }

    pub(super) fn check_all(&self, present: &[String]) -> Result<()> {
        let is_known = |name: &&String| *name == ALL || present.iter().any(|layer| is_same(name, layer));
        let Some(unknown) = self.0.iter().find(|name| !is_known(name)) else { return Ok(()) };
        let cure = match present {
            [] => "there are no layers, so leave --layer out".into(),
            _ => format!("choose from {}", listed(present, 200)),
        };
        Err(Error::input(format!("there is no layer {}; {cure}", quoted(unknown))))
    }
}

/// Names for a message, each once.
pub(super) fn listed(names: &[String], most: usize) -> String {
    let mut seen = std::collections::HashSet::new();
    let names: Vec<&String> = names.iter().filter(|name| seen.insert(*name)).collect();
    let shown: Vec<String> = names.iter().take(most).map(|name| quoted(name)).collect();
    let more = if names.len() > most { format!(" and {} more", names.len() - most) } else { String::new() };
    shown.join(", ") + &more
}

/// The note on the layers that were left out because the drawing does not show them.
pub(super) fn hidden_note(names: &[String]) -> Option<String> {
    let note =
        || format!("hidden or frozen layers are skipped: {}; name them with --layer to read them", listed(names, 8));
    (!names.is_empty()).then(note)
}
