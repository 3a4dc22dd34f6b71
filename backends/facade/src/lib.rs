//! Exact isolation of the real roots of integer polynomials.
#![cfg_attr(not(feature = "std"), no_std)]

pub use logcf_core::*;
#[cfg(feature = "dashu")]
pub use logcf_dashu::{Dashu, IBig as DashuInt};
#[cfg(feature = "ibig")]
pub use logcf_ibig::{IBig as IbigInt, Ibig};
#[cfg(feature = "malachite")]
pub use logcf_malachite::{Integer as MalachiteInt, Malachite};

/// Runs a [`Solver`]'s jobs on the current rayon thread pool.
#[cfg(feature = "rayon")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Rayon;

#[cfg(feature = "rayon")]
impl Executor for Rayon {
    fn join(&self, first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
        rayon::join(first, second);
    }
}

/// Runs the examples of the manual as tests.
#[cfg(all(doctest, feature = "dashu"))]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
