//! Between Python's objects and the bridge's values.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyInt, PyList, PyMemoryView, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};
use sectrix_bridge::Value;

use crate::{Handle, Reader, host};

/// No call takes lists deeper than this, and a list that holds itself must not use up the stack.
const DEEPEST: usize = 12;
/// An `f64` holds every integer up to this.
const EXACT_INTEGERS: u64 = 1 << f64::MANTISSA_DIGITS;

/// The common types are read here, for speed. `_host.plain` turns all others into those.
pub fn to_value(object: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
    let inner = |item: Bound<'_, PyAny>| to_value(&item, depth + 1);
    Ok(if depth > DEEPEST {
        return Err(PyTypeError::new_err("an argument is nested too deeply"));
    } else if let Ok(number) = object.cast_exact::<PyFloat>() {
        Value::Number(number.value())
    } else if let Some(integer) = small_integer(object) {
        Value::Number(integer as f64)
    } else if let Ok(items) = object.cast::<PyTuple>() {
        Value::List(items.iter().map(inner).collect::<PyResult<_>>()?)
    } else if let Ok(items) = object.cast::<PyList>() {
        Value::List(items.iter().map(inner).collect::<PyResult<_>>()?)
    } else if let Ok(text) = object.cast::<PyString>() {
        Value::Text(text.to_string_lossy().into_owned())
    } else if object.is_none() {
        Value::Nothing
    } else if let Ok(is) = object.cast::<PyBool>() {
        Value::Bool(is.is_true())
    } else if let Ok(bytes) = object.cast::<PyBytes>() {
        Value::Bytes(bytes.as_bytes().into())
    } else if let Some(handle) = object.getattr_opt(intern!(object.py(), "_handle"))?
        && let Ok(handle) = handle.cast::<Handle>()
    {
        Value::Object(handle.get().0.clone())
    } else if let Some(array) = array(object)? {
        array
    } else {
        inner(host(object.py())?.call_method1(intern!(object.py(), "plain"), (object,))?)?
    })
}

fn small_integer(object: &Bound<'_, PyAny>) -> Option<i64> {
    let integer: i64 = object.cast_exact::<PyInt>().ok()?.extract().ok()?;
    (integer.unsigned_abs() <= EXACT_INTEGERS).then_some(integer)
}

/// A view of doubles in one or two dimensions.
fn array(object: &Bound<'_, PyAny>) -> PyResult<Option<Value>> {
    if !object.is_instance_of::<PyMemoryView>() || object.getattr("format")?.ne("d")? {
        return Ok(None);
    }
    let width = match object.getattr("shape")?.extract::<Vec<usize>>()?[..] {
        [_] => None,
        [_, width] if width > 0 => Some(width),
        _ => return Ok(None),
    };
    let bytes = object.call_method0("tobytes")?.cast_into::<PyBytes>()?;
    Ok(Some(Value::Array(bytes.as_bytes().as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect(), width)))
}

/// Makes the objects of one answer.
pub struct Builder<'py> {
    /// The arrangement whose parts are in it.
    owner: Bound<'py, PyAny>,
    /// Each class that has come up, with the `__new__` that skips its own.
    classes: Vec<(&'static str, Bound<'py, PyAny>, Bound<'py, PyAny>)>,
}

impl<'py> Builder<'py> {
    pub fn new(owner: Bound<'py, PyAny>) -> Self {
        Self { owner, classes: Vec::new() }
    }

    pub fn build(&mut self, value: Value) -> PyResult<Bound<'py, PyAny>> {
        let py = self.owner.py();
        match value {
            Value::Nothing => Ok(py.None().into_bound(py)),
            Value::Bool(is) => is.into_bound_py_any(py),
            Value::Number(number) => number.into_bound_py_any(py),
            Value::Count(count) => count.into_bound_py_any(py),
            Value::Text(text) => text.into_bound_py_any(py),
            Value::Bytes(bytes) => bytes.into_bound_py_any(py),
            Value::Array(numbers, _) => numbers.into_bound_py_any(py),
            Value::Point([x, y]) => (x, y).into_bound_py_any(py),
            Value::List(items) => self.all(items)?.into_bound_py_any(py),
            Value::Tuple(items) => PyTuple::new(py, self.all(items)?).map(Bound::into_any),
            Value::Items(items) => self.class("Items", [])?.0.call1((items.count, Reader(items), &self.owner)),
            Value::Record(name, fields) => {
                let names = fields.iter().map(|(name, _)| *name);
                let (class, new) = self.class(name, names)?;
                new.call1((class, PyTuple::new(py, self.all(fields.into_iter().map(|(_, value)| value))?)?))
            }
            Value::Part(name, key) => self.class(name, [])?.0.call1((&self.owner, key)),
            Value::Object(object) => {
                let (class, new) = self.class(object.class, [])?;
                let made = new.call1((class,))?;
                made.setattr(intern!(py, "_handle"), Handle(object))?;
                Ok(made)
            }
        }
    }

    fn all(&mut self, values: impl IntoIterator<Item = Value>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        values.into_iter().map(|value| self.build(value)).collect()
    }

    fn class(
        &mut self,
        name: &'static str,
        fields: impl IntoIterator<Item = &'static str>,
    ) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        if let Some((_, class, new)) = self.classes.iter().find(|known| known.0 == name) {
            return Ok((class.clone(), new.clone()));
        }
        let (py, fields) = (self.owner.py(), fields.into_iter().collect::<Vec<_>>());
        let (class, new): (Bound<_>, Bound<_>) =
            host(py)?.call_method1(intern!(py, "maker"), (name, fields))?.extract()?;
        self.classes.push((name, class.clone(), new.clone()));
        Ok((class, new))
    }
}
