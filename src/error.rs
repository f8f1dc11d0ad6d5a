//! The one error type of the library.

use std::fmt;

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input has no meaning, or does not fit the call.
    #[error("{}{cause}", Prefix(place))]
    #[non_exhaustive]
    Input {
        /// What is wrong and, where there is one, the cure.
        cause: String,
        /// Where it is, if the input was text.
        place: Option<Place>,
    },
    /// The input passes one of the documented limits.
    #[error("{}{cause}", Prefix(place))]
    #[non_exhaustive]
    Limit {
        /// Which limit is passed.
        cause: String,
        /// Where it is, if the input was text.
        place: Option<Place>,
    },
    /// The identifier names nothing in this arrangement.
    #[error("no such curve in this arrangement")]
    UnknownCurve,
    /// [`Control::cancel`](crate::Control::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// The time given to [`Control::with_timeout`](crate::Control::with_timeout) ran out.
    #[error("timed out")]
    TimedOut,
    /// An invariant does not hold. This is a bug in Sectrix.
    #[error("broken invariant: {0}")]
    Invariant(String),
}

impl Error {
    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::Input { cause: cause.into(), place: None }
    }

    pub(crate) fn limit(cause: impl Into<String>) -> Self {
        Self::Limit { cause: cause.into(), place: None }
    }

    /// Names the place, unless a more precise one is already known.
    pub(crate) fn at(mut self, here: Place) -> Self {
        if let Self::Input { place, .. } | Self::Limit { place, .. } = &mut self {
            place.get_or_insert(here);
        }
        self
    }

    /// Where in the text the fault is, if the input was text.
    pub fn place(&self) -> Option<Place> {
        match self {
            Self::Input { place, .. } | Self::Limit { place, .. } => *place,
            _ => None,
        }
    }
}

/// A position in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
}

/// Lets a call that converts its argument take one that needs no conversion.
impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Self {
        match never {}
    }
}

struct Prefix<'a>(&'a Option<Place>);

impl fmt::Display for Prefix<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |place| write!(f, "{}:{}: ", place.line, place.column))
    }
}
