//! Reading the values of attributes as a browser does: a faulty one is ignored. Here it also draws a warning.

use std::cell::{Cell, RefCell};

use crate::error::{Error, Result};
use crate::format::cursor::{Cursor, Mark, Source, quoted};
use crate::format::warnings::Warnings;

/// Finding the line of a fault takes a pass over the file, so only the first few are named.
const NAMED_FAULTS: usize = 5;

pub(super) struct Values<'a> {
    source: Source<'a>,
    warnings: RefCell<Warnings>,
    faults: Cell<usize>,
}

impl<'a> Values<'a> {
    pub(super) fn new(source: Source<'a>) -> Self {
        Self { source, warnings: RefCell::default(), faults: Cell::new(0) }
    }

    pub(super) fn source(&self) -> Source<'a> {
        if self.faults.get() < NAMED_FAULTS { self.source } else { Source { text: "", ..self.source } }
    }

    pub(super) fn warn(&self, message: &str) {
        self.warnings.borrow_mut().add(message);
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        self.warnings.take().0
    }

    /// Turns a fault into a warning that says what is done about it. A limit stays an error.
    pub(super) fn forgive<T>(&self, outcome: Result<T>, consequence: &str) -> Result<Option<T>> {
        match outcome {
            Err(fault @ Error::Input { .. }) => {
                match self.faults.replace(self.faults.get() + 1) {
                    ..NAMED_FAULTS => self.warn(&format!("{fault}; as in a browser, {consequence}")),
                    _ => self.warn("more values are faulty, and are ignored too"),
                }
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    /// Reads a value to its end, if it is there and not blank.
    pub(super) fn read<T>(
        &self,
        value: Option<&'a str>,
        read: impl FnOnce(&mut Cursor<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(value) = value.filter(|value| !matches!(value.trim(), "" | "none" | "auto")) else { return Ok(None) };
        let mut cursor = self.source().cursor(value);
        let outcome = read(&mut cursor).and_then(|result| cursor.expect_end("the end of the value").map(|()| result));
        self.forgive(self.source().at(Mark::of(value), outcome), "the value is ignored")
    }

    /// For a value that another crate reads.
    pub(super) fn parse<T>(&self, value: Option<&'a str>, parse: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let value = value?;
        let fault = || self.source().error(Mark::of(value), format!("{} is not understood", quoted(value)));
        self.forgive(parse(value).ok_or_else(fault), "the value is ignored").ok()?
    }
}
