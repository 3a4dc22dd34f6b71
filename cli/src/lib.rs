//! The `logcf` command: flags, files, printing and the choice of backend. The mathematics is in
//! the `logcf` crate.
//!
//! This library exists so that the fuzz targets can reach the readers. It is not a stable API.
#![doc(hidden)]

pub mod input;
