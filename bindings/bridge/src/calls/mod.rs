//! The table of calls, with one file for each part of the library.

/// Each entry is a [`Pace`], a name, the arguments and the answer. An argument that is left out is nothing.
macro_rules! calls {
    ($($pace:ident $name:literal ($($argument:ident: $type:ty),*) => $answer:expr;)*) => {
        pub const CALLS: &[super::Call] = &[$(super::Call {
            name: $name,
            pace: super::Pace::$pace,
            body: |arguments| {
                $(let $argument: $type = arguments.next().unwrap_or(super::Value::Nothing).named(stringify!($argument))?;)*
                Ok($crate::value::Answer::into_value($answer))
            },
        }),*];
    };
}

mod arrangement;
mod cells;
mod control;
mod curve;
mod intersection;
mod order;
mod parts;
mod point;
mod region;
mod rounded;
mod scene;
mod spline;

use std::collections::HashMap;
use std::sync::LazyLock;
use std::vec::IntoIter;

use crate::fault::{Fault, Result};
use crate::value::Value;

pub struct Call {
    name: &'static str,
    pub pace: Pace,
    body: fn(&mut IntoIter<Value>) -> Result<Value>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// It only reads what is known, so there is no need to be able to stop it.
    Brief,
    Long,
}

static TABLE: LazyLock<HashMap<&str, &Call>> = LazyLock::new(|| {
    let files = [
        arrangement::CALLS,
        cells::CALLS,
        control::CALLS,
        curve::CALLS,
        intersection::CALLS,
        order::CALLS,
        parts::CALLS,
        point::CALLS,
        region::CALLS,
        rounded::CALLS,
        scene::CALLS,
        spline::CALLS,
    ];
    files.into_iter().flatten().map(|call| (call.name, call)).collect()
});

impl Call {
    pub fn named(name: &str) -> Result<&'static Self> {
        TABLE.get(name).copied().ok_or_else(|| Fault::bug(format_args!("there is no call {name}")))
    }

    /// The tests of each package check that it offers them all.
    pub fn names() -> impl Iterator<Item = &'static str> {
        TABLE.keys().copied()
    }

    pub fn run(&self, arguments: Vec<Value>) -> Result<Value> {
        (self.body)(&mut arguments.into_iter())
    }
}
