//! Why a command failed, as a message and an exit status.

use std::fmt::Display;
use std::process::ExitCode;

use sectrix::Error;

use crate::output::note;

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

    /// An error in the contents of a file, with the line that it is in.
    pub fn in_file(name: &str, contents: &[u8], error: Error) -> Self {
        let place = error.place();
        let Self { status, message } = error.into();
        let Some(place) = place else { return Self { status, message: format!("{name}: {message}") } };
        let line = contents.split(|byte| *byte == b'\n').nth(place.line.saturating_sub(1));
        let line = line.and_then(|line| str::from_utf8(line).ok()).filter(|line| !line.contains('\0'));
        let excerpt = line.map(|line| excerpt(line.trim_start_matches('\u{feff}').trim_end(), place.column));
        Self { status, message: format!("{name}:{message}{}", excerpt.unwrap_or_default()) }
    }

    pub fn report(self) -> ExitCode {
        note(&format!("error: {}", self.message));
        ExitCode::from(self.status)
    }

    pub fn exit(self) -> ! {
        let status = self.status;
        self.report();
        std::process::exit(status.into())
    }
}

/// The part of a line around a column, with a mark under it.
fn excerpt(line: &str, column: usize) -> String {
    let skipped = column.saturating_sub(50);
    let shown: String = line.chars().skip(skipped).take(90).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\n    {shown}\n    {:>1$}", "^", column - skipped)
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::Limit { .. } | Error::TimedOut | Error::Cancelled => 3,
            _ => 2,
        };
        Self { status, message: error.to_string() }
    }
}
