//! From values to the types that the library takes.

use std::sync::Arc;

use crate::fault::{Fault, FaultKind, Result};
use crate::value::{Class, Value};

/// What a call may take.
pub trait Argument: Sized {
    fn from_value(value: Value) -> Result<Self>;
}

impl Value {
    pub(crate) fn to<T: Argument>(self) -> Result<T> {
        T::from_value(self)
    }

    /// Names the argument in a fault.
    pub(crate) fn named<T: Argument>(self, name: &str) -> Result<T> {
        self.to().map_err(|fault| fault.in_argument(name.trim_start_matches("r#")))
    }

    pub(crate) fn is_not<T>(&self, expected: &str) -> Result<T> {
        let found = match self {
            Self::Nothing => "nothing".into(),
            Self::Bool(_) => "a truth value".into(),
            Self::Number(number) => format!("the number {number}"),
            Self::Text(text) => format!("the text {:?}", text.chars().take(40).collect::<String>()),
            Self::Bytes(_) => "bytes".into(),
            Self::Object(object) => format!("an object of class {}", object.class),
            Self::List(items) => format!("a list of {}", items.len()),
            _ => "an array".into(),
        };
        Err(Fault::new(FaultKind::Type, format_args!("expected {expected}, but found {found}")))
    }
}

/// Each is the name of a type in a message, and the values that give one.
macro_rules! arguments {
    ($($type:ty, $expected:literal { $($pattern:pat $(if $guard:expr)? => $result:expr),* $(,)? })*) => {$(
        impl $crate::argument::Argument for $type {
            fn from_value(value: $crate::value::Value) -> $crate::fault::Result<Self> {
                Ok(match value {
                    $($pattern $(if $guard)? => $result,)*
                    other => other.is_not($expected)?,
                })
            }
        }
    )*};
}

/// Types that are given by one of a few words.
macro_rules! choices {
    ($($type:ty { $($word:literal => $choice:expr),* $(,)? })*) => {$(
        impl $crate::argument::Argument for $type {
            fn from_value(value: $crate::value::Value) -> $crate::fault::Result<Self> {
                match value.to::<String>()?.as_str() {
                    $($word => Ok($choice),)*
                    other => Err($crate::fault::Fault::input(format!("{other:?} is not one of {:?}", [$($word),*]))),
                }
            }
        }
    )*};
}

pub(crate) use {arguments, choices};

pub struct Bytes(pub Vec<u8>);

arguments! {
    bool, "true or false" { Value::Bool(is) => is }
    String, "a text" { Value::Text(text) => text }
    Bytes, "a text or bytes" { Value::Text(text) => Bytes(text.into()), Value::Bytes(bytes) => Bytes(bytes) }
    usize, "a whole number that is not negative" {
        Value::Number(number) if number >= 0.0 && number.fract() == 0.0 => number as usize,
    }
}

impl Argument for Value {
    fn from_value(value: Value) -> Result<Self> {
        Ok(value)
    }
}

impl<T: Class> Argument for Arc<T> {
    fn from_value(value: Value) -> Result<Self> {
        let found = if let Value::Object(object) = &value { object.get() } else { None };
        found.map_or_else(|| value.is_not(&format!("an object of class {}", T::NAME)), Ok)
    }
}

impl<T: Argument> Argument for Option<T> {
    fn from_value(value: Value) -> Result<Self> {
        if matches!(value, Value::Nothing) { Ok(None) } else { value.to().map(Some) }
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn from_value(value: Value) -> Result<Self> {
        let items = match value {
            Value::List(items) => items,
            Value::Array(numbers, None) => numbers.into_iter().map(Value::Number).collect(),
            Value::Array(numbers, Some(width)) => {
                numbers.chunks(width.max(1)).map(|row| Value::Array(row.into(), None)).collect()
            }
            other => other.is_not("a list")?,
        };
        let mut converted = Vec::with_capacity(items.len());
        for (index, item) in items.into_iter().enumerate() {
            converted.push(item.to().map_err(|fault| fault.in_item(index))?);
        }
        Ok(converted)
    }
}

impl<T: Argument, const N: usize> Argument for [T; N] {
    fn from_value(value: Value) -> Result<Self> {
        let wrong = |items: Vec<T>| Fault::input(format_args!("expected {N} items, but found {}", items.len()));
        value.to::<Vec<T>>()?.try_into().map_err(wrong)
    }
}
