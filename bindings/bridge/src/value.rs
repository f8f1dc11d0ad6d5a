//! What crosses between the library and a package.

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

use sectrix::kurbo::{Point, Rect, Vec2};

#[derive(Clone)]
pub enum Value {
    Nothing,
    Bool(bool),
    Number(f64),
    /// Also an exact number that no `f64` holds, such as `1/3`.
    Text(String),
    List(Vec<Value>),
    Object(Object),

    // Only arguments are these.
    Bytes(Vec<u8>),
    /// An array of numbers, with the length of its rows if it has two dimensions.
    Array(Vec<f64>, Option<usize>),

    // Only answers are these.
    Count(usize),
    Point([f64; 2]),
    Tuple(Vec<Value>),
    Items(Items),
    /// The name of a class, and its fields in order.
    Record(&'static str, Vec<(&'static str, Value)>),
    /// The name of a class, and a key in the arrangement that is the call's first argument.
    Part(&'static str, u64),
}

/// A value of the library, which a package holds on to and hands back.
#[derive(Clone)]
pub struct Object {
    pub class: &'static str,
    inner: Arc<dyn Any + Send + Sync>,
}

/// A list whose items are made as they are read, since to make them all can cost more than the call did.
#[derive(Clone)]
pub struct Items {
    pub count: usize,
    item: Arc<dyn Fn(usize) -> Value + Send + Sync>,
}

impl Items {
    /// Those of the range that there are.
    pub fn read(&self, range: Range<usize>) -> Value {
        list((range.start..range.end.min(self.count)).map(&*self.item))
    }
}

pub trait Class: Any + Send + Sync {
    const NAME: &'static str;
}

impl Object {
    pub fn get<T: Class>(&self) -> Option<Arc<T>> {
        self.inner.clone().downcast().ok()
    }
}

/// What a call may give.
pub trait Answer {
    fn into_value(self) -> Value;
}

macro_rules! classes {
    ($($type:ty => $name:literal),* $(,)?) => {$(
        impl $crate::value::Class for $type {
            const NAME: &'static str = $name;
        }
    )*};
}

macro_rules! answers {
    ($($name:tt: $type:ty => $value:expr;)*) => {$(
        impl $crate::value::Answer for $type {
            fn into_value(self) -> $crate::value::Value {
                let $name = self;
                $crate::value::Answer::into_value($value)
            }
        }
    )*};
}

macro_rules! record {
    ($class:ident { $($field:ident: $value:expr),* $(,)? }) => {
        $crate::value::Value::Record(
            stringify!($class),
            vec![$((stringify!($field), $crate::value::Answer::into_value($value))),*],
        )
    };
}

pub(crate) use {answers, classes, record};

impl Answer for Value {
    fn into_value(self) -> Value {
        self
    }
}

impl<T: Class> Answer for T {
    fn into_value(self) -> Value {
        Value::Object(Object { class: T::NAME, inner: Arc::new(self) })
    }
}

impl<T: Answer> Answer for Option<T> {
    fn into_value(self) -> Value {
        self.map_or(Value::Nothing, T::into_value)
    }
}

impl<T: Answer> Answer for Vec<T> {
    fn into_value(self) -> Value {
        list(self)
    }
}

impl<T: Answer, const N: usize> Answer for [T; N] {
    fn into_value(self) -> Value {
        Value::Tuple(self.map(T::into_value).into())
    }
}

answers! {
    (): () => Value::Nothing;
    is: bool => Value::Bool(is);
    number: f64 => Value::Number(number);
    count: usize => Value::Count(count);
    count: u64 => Value::Count(count.try_into().unwrap_or(usize::MAX));
    text: String => Value::Text(text);
    text: &str => text.to_owned();
    point: Point => Value::Point([point.x, point.y]);
    vector: Vec2 => vector.to_point();
    rect: Rect => [rect.x0, rect.y0, rect.x1, rect.y1];
}

pub fn list<T: Answer>(items: impl IntoIterator<Item = T>) -> Value {
    Value::List(items.into_iter().map(T::into_value).collect())
}

pub fn items(count: usize, item: impl Fn(usize) -> Value + Send + Sync + 'static) -> Value {
    Value::Items(Items { count, item: Arc::new(item) })
}

pub fn items_of<T: Answer + Clone + Send + Sync + 'static>(all: Vec<T>) -> Value {
    items(all.len(), move |index| all[index].clone().into_value())
}
