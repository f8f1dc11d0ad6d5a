//! Why a command failed, as a message and an exit status.

use std::fmt::{self, Display};
use std::process::ExitCode;

use sectrix::Error;

use crate::output::note;
use crate::progress;

#[derive(Debug)]
pub struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    pub fn io(what: impl Display, error: &dyn Display) -> Self {
        Self { status: 1, message: format!("{what}: {error}") }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self { status: 2, message: message.into() }
    }

    pub fn limit(message: String) -> Self {
        Self { status: 3, message }
    }

    /// An error in the contents of a file, with the line that it is in.
    pub fn in_file(name: &str, contents: &[u8], error: Error) -> Self {
        let place = error.place();
        let Self { status, message } = error.into();
        let Some(place) = place else { return Self { status, message: format!("{name}: {message}") } };
        let lines = contents.split(|byte| *byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
        let line = lines.flat_map(|line| line.split(|byte| *byte == b'\r')).nth(place.line.saturating_sub(1));
        let line = line.and_then(|line| str::from_utf8(line).ok()).filter(|line| !line.contains('\0'));
        let excerpt = line.map(|line| excerpt(line.trim_start_matches('\u{feff}').trim_end(), place.column));
        Self { status, message: format!("{name}:{message}{}", excerpt.unwrap_or_default()) }
    }

    pub fn report(self) -> ExitCode {
        progress::stage(None);
        note(&format!("error: {self}"));
        ExitCode::from(self.status)
    }

    pub fn exit(self) -> ! {
        let status = self.status;
        self.report();
        std::process::exit(status.into())
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Whether the work was stopped from outside, rather than by its input.
pub fn is_interruption(error: &Error) -> bool {
    matches!(error, Error::TimedOut | Error::Cancelled)
}

/// The part of a line around a column, with a mark under it.
fn excerpt(line: &str, column: usize) -> String {
    let skipped = column.saturating_sub(50);
    let shown: String = line.chars().skip(skipped).take(90).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let [before, after] =
        [skipped > 0, line.chars().count() > skipped + 90].map(|is_cut| if is_cut { "..." } else { "" });
    format!("\n    {before}{shown}{after}\n    {:>1$}", "^", before.len() + column - skipped)
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = if is_interruption(&error) || matches!(error, Error::Limit { .. }) { 3 } else { 2 };
        Self { status, message: error.to_string() }
    }
}
