//! `permdec._native`: the calls that the Python package makes into the libraries.
//!
//! Words cross as numpy arrays, and reports as JSON. The package converts other objects, waits for
//! each [`job::Job`], and holds the documentation. `_native.pyi` lists what is here.

mod code;
mod decoder;
mod inputs;
mod job;
mod rates;
mod refusal;
mod table;
mod width;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::code::{Code, build, load};
    #[pymodule_export]
    use crate::decoder::Decoder;
    #[pymodule_export]
    use crate::inputs::first_field;
    #[pymodule_export]
    use crate::job::Job;
    #[pymodule_export]
    use crate::rates::{merge, plot};
    #[pymodule_export]
    use crate::table::table;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
