//! `sectrix._native`, which runs the bridge's calls. The classes that users see are written in Python.

mod convert;
mod worker;

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;
use sectrix_bridge::{Call, Fault, Items, Object, Pace};

/// The command's, since large scenes make millions of small allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A value of the library.
#[pyclass(frozen, module = "sectrix._native")]
struct Handle(Object);

/// Makes the items of a long answer.
#[pyclass(frozen, module = "sectrix._native")]
struct Reader(Items);

#[pymethods]
impl Reader {
    fn read<'py>(&self, owner: Bound<'py, PyAny>, start: usize, stop: usize) -> PyResult<Bound<'py, PyAny>> {
        convert::Builder::new(owner).build(self.0.read(start..stop))
    }
}

/// Runs a call of the library by its name.
#[pyfunction]
#[pyo3(signature = (name, /, *arguments))]
fn call<'py>(name: &str, arguments: &Bound<'py, PyTuple>) -> PyResult<Bound<'py, PyAny>> {
    let py = arguments.py();
    let call = Call::named(name).map_err(|fault| raised(py, fault))?;
    let values = arguments.iter().map(|argument| convert::to_value(&argument, 0)).collect::<PyResult<_>>()?;
    let outcome = match call.pace {
        Pace::Brief => worker::caught(|| call.run(values)),
        Pace::Long => {
            let watch: Option<(Py<Handle>, usize)> = host(py)?.call_method0("watching")?.extract()?;
            let (control, threads) = watch.map_or((None, 0), |(handle, threads)| (handle.get().0.get(), threads));
            worker::run(py, control.as_deref(), threads, || call.run(values))?
        }
    };
    let owner = arguments.iter().next().unwrap_or_else(|| py.None().into_bound(py));
    convert::Builder::new(owner).build(outcome.map_err(|fault| raised(py, fault))?)
}

/// The name of every call.
#[pyfunction]
fn names() -> Vec<&'static str> {
    Call::names().collect()
}

/// The Python half of this module.
fn host(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static HOST: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    Ok(HOST.get_or_try_init(py, || py.import("sectrix._host").map(Bound::unbind))?.bind(py))
}

fn raised(py: Python<'_>, Fault { kind, message, place }: Fault) -> PyErr {
    let details = (kind.class(), message, place.map(|place| place.line), place.map(|place| place.column));
    host(py).and_then(|host| host.call_method1("exception", details)).map_or_else(|error| error, PyErr::from_value)
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Handle, Reader, call, names};
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
