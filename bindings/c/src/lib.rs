//! The C interface of logcf, on dashu. It converts and calls, and holds no mathematics.
//!
//! `include/logcf.h` documents each function, and its rules are what the `unsafe` blocks rely on.
//! A pointer to one thing arrives as an `Option` of a reference or a `Box`, which has the same
//! layout, so only arrays and texts take `unsafe`.
#![allow(unsafe_code)]
#![deny(clippy::undocumented_unsafe_blocks)]

#[cfg(panic = "abort")]
compile_error!("the C interface returns panics as errors, so it needs `panic = \"unwind\"`");

mod arguments;
mod arithmetic;
mod doubles;
mod integer;
mod number;
mod point;
mod polynomial;
mod roots;
mod solver;
mod status;

use std::ffi::c_char;

type Number = logcf::Algebraic<logcf::Dashu>;

#[unsafe(no_mangle)]
extern "C" fn logcf_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
