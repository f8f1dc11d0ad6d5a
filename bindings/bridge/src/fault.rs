//! Why a call gave no answer.

use std::fmt::Display;

use sectrix::{Error, Place};

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug)]
pub struct Fault {
    pub kind: FaultKind,
    pub message: String,
    pub place: Option<Place>,
}

/// Each is a class of exception in the packages.
#[derive(Clone, Copy, Debug)]
pub enum FaultKind {
    Type,
    Input,
    Limit,
    TimedOut,
    Cancelled,
    Internal,
}

impl FaultKind {
    pub fn class(self) -> &'static str {
        match self {
            Self::Type => "TypeError",
            Self::Input => "InputError",
            Self::Limit => "LimitError",
            Self::TimedOut => "TimedOutError",
            Self::Cancelled => "CancelledError",
            Self::Internal => "InternalError",
        }
    }
}

impl Fault {
    pub fn new(kind: FaultKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string(), place: None }
    }

    pub fn bug(cause: impl Display) -> Self {
        Self::new(FaultKind::Internal, format_args!("this input has met a bug in Sectrix; please report it ({cause})"))
    }

    pub(crate) fn input(message: impl Display) -> Self {
        Self::new(FaultKind::Input, message)
    }

    /// Says which argument is at fault, unless the place in a text says enough.
    pub(crate) fn in_argument(self, name: &str) -> Self {
        match self.message.starts_with('[') {
            true => Self { message: format!("{name}{}", self.message), ..self },
            false if self.place.is_some() => self,
            false => self.prefixed(format_args!("{name}: ")),
        }
    }

    pub(crate) fn in_item(self, index: usize) -> Self {
        let separator = if self.message.starts_with('[') { "" } else { ": " };
        self.prefixed(format_args!("[{index}]{separator}"))
    }

    fn prefixed(self, prefix: impl Display) -> Self {
        match self.kind {
            FaultKind::Type | FaultKind::Input | FaultKind::Limit => {
                Self { message: format!("{prefix}{}", self.message), ..self }
            }
            _ => self,
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::Limit { .. } => FaultKind::Limit,
            Error::TimedOut => FaultKind::TimedOut,
            Error::Cancelled => FaultKind::Cancelled,
            Error::Invariant(_) => return Self::bug(error),
            _ => FaultKind::Input,
        };
        Self { place: error.place(), ..Self::new(kind, error) }
    }
}
