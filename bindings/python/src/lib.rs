//! `logcf._logcf`, the compiled half of the Python package. It converts and calls.
//!
//! This half reads text, lists, `int`, `float` and `Fraction`. The Python half, in `../logcf`,
//! brings every other type to those.
#![cfg(feature = "python")]
// The comments on what Python sees are its docstrings, where `>>>` starts an example.
#![allow(clippy::doc_lazy_continuation)]

mod call;
mod classes;
mod convert;
mod methods;
mod roots;
mod rows;
mod scalar;

use pyo3::prelude::*;

#[pymodule]
mod _logcf {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        classes::{Algebraic, Root},
        roots::{count_roots, real_roots},
        rows::solve_rows,
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `logcf` command, which ends the process.
    #[pyfunction]
    fn run_command(arguments: Vec<OsString>) {
        logcf_cli::main(arguments)
    }
}
