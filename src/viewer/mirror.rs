//! An arrangement that follows the lines of a scene as they are edited, by insertion and removal.

use std::collections::HashMap;
use std::sync::Arc;

use slotmap::SecondaryMap;

use super::drawing::Lines;
use super::lines::Fault;
use crate::arrangement::{Arrangement, CurveId};
use crate::curve::{Curve, Window};
use crate::error::Result;

/// A line that holds a curve.
pub struct Wanted<'a> {
    pub line: usize,
    pub text: &'a str,
    pub curve: Curve,
}

#[derive(Default)]
pub struct Mirror {
    /// Shared with the requests that are still reading it.
    map: Arc<Arrangement>,
    texts: SecondaryMap<CurveId, String>,
}

/// A mirror at one moment.
pub struct Snapshot {
    pub map: Arc<Arrangement>,
    pub lines: Lines,
    /// The lines whose curves the arrangement refused.
    pub faults: Vec<(usize, Fault)>,
}

impl Mirror {
    /// Changes only the curves whose text has changed. If it is interrupted, the next call goes on from there.
    pub fn follow(&mut self, window: Option<&Window>, wanted: &[Wanted]) -> Result<Snapshot> {
        if self.map.window() != window {
            let map = window.cloned().map_or_else(Arrangement::new, Arrangement::within);
            *self = Self { map: Arc::new(map), texts: SecondaryMap::new() };
        }
        let mut held: HashMap<&str, Vec<CurveId>> = HashMap::new();
        self.texts.iter().for_each(|(id, text)| held.entry(text).or_default().push(id));
        let (mut lines, mut missing) = (Lines::new(), Vec::new());
        for entry in wanted {
            match held.get_mut(entry.text).and_then(Vec::pop) {
                Some(id) => _ = lines.insert(id, entry.line),
                None => missing.push(entry),
            }
        }
        for id in self.texts.keys().filter(|id| !lines.contains_key(*id)).collect::<Vec<_>>() {
            Arc::make_mut(&mut self.map).remove(id)?;
            self.texts.remove(id);
        }
        let mut faults = Vec::new();
        self.insert(&missing, &mut lines, &mut faults)?;
        Ok(Snapshot { map: self.map.clone(), lines, faults })
    }

    /// Inserts all at once, which is fastest, and finds a curve that is refused by halving.
    fn insert(&mut self, batch: &[&Wanted], lines: &mut Lines, faults: &mut Vec<(usize, Fault)>) -> Result<()> {
        if batch.is_empty() {
            return Ok(());
        }
        match Arc::make_mut(&mut self.map).insert_all(batch.iter().map(|entry| entry.curve.clone())) {
            Ok(ids) => {
                for (id, entry) in ids.into_iter().zip(batch) {
                    self.texts.insert(id, entry.text.into());
                    lines.insert(id, entry.line);
                }
            }
            Err(error) => match (Fault::from_error(error)?, batch) {
                (fault, [entry]) => faults.push((entry.line, fault)),
                _ => batch.chunks(batch.len().div_ceil(2)).try_for_each(|half| self.insert(half, lines, faults))?,
            },
        }
        Ok(())
    }
}
