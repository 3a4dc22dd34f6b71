//! Exact isolation of the real roots of integer polynomials.
//!
//! Make a [`Polynomial`] on a backend's integers, and ask for its roots. Each [`RealRoot`] is an
//! exact fraction, or an interval that holds no other root. A [`Solver`] carries settings and a
//! [`Budget`], and refines and compares roots.
//!
//! ```
//! # #[cfg(feature = "dashu")] {
//! use logcf::{Dashu, Polynomial, Solver};
//!
//! let p: Polynomial<Dashu> = "(x - 1)^2 (x^2 - 2)".parse()?;
//! let mut roots = p.real_roots()?;
//! assert_eq!(roots[1].multiplicity(), 2);
//! assert_eq!(Solver::new().decimal(&mut roots[2], 10)?, "1.414213562");
//! # }
//! # Ok::<(), logcf::Error>(())
//! ```
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `dashu`, `malachite`, `ibig` | `dashu` | That backend. malachite is LGPL-3.0-only. |
//! | `accelerators` | yes | Vector kernels, and the methods that speed up all but the smallest inputs. |
//! | `std` | yes | Without it, the crate is `no_std`. |
//! | `rayon` | no | `Rayon`, an [`Executor`] for a batch or one large polynomial. |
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
#[cfg(all(doctest, feature = "dashu", feature = "malachite"))]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/algebraic.md")]
#[doc = include_str!("../../../docs/backends.md")]
#[doc = include_str!("../../../docs/doubles.md")]
#[doc = include_str!("../../../docs/embedding.md")]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
