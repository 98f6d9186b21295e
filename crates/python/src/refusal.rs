//! Every error of the libraries, as a `ValueError` with the command's message.

use std::fmt::Display;

use gf::Symbol;
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pub(crate) struct Refusal(pub(crate) String);

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

impl<E: Display> From<E> for Refusal {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl From<Refusal> for PyErr {
    fn from(Refusal(message): Refusal) -> Self {
        PyValueError::new_err(message)
    }
}

/// Puts the place before an error's message.
pub(crate) fn at<E: Display>(place: impl Display) -> impl Fn(E) -> Refusal {
    move |error| Refusal(format!("{place}: {error}"))
}

/// Adds what the code knows of the cause.
pub(crate) fn explained<S: Symbol>(code: &permdec::Code<S>) -> impl Fn(permdec::Error) -> Refusal {
    |error| Refusal(code.explain(&error))
}
