//! Exact isolation of the real roots of integer polynomials, by the continued-fraction method of
//! Dai and Xia. This crate holds the mathematics, generic over [`BigIntOps`], and needs only
//! `core` and `alloc`. Most programs use it through the `logcf` crate, which adds the backends.
//!
//! A polynomial flows one way, and the modules are named after the stages:
//!
//! ```text
//! text → polynomial → reduce → search → root → text
//!                                ├ bound   where the positive roots can lie
//!                                ├ shift   P(x + 1)
//!                                └ sign    evaluation at a point
//! ```
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod backend;
mod bound;
mod budget;
mod coefficients;
pub mod conformance;
mod dense;
mod dyadic;
mod error;
mod families;
mod int;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod kernel;
mod limits;
mod modular;
mod polynomial;
mod rational;
mod reduce;
mod root;
mod scalar;
mod search;
mod shift;
mod sign;
mod solver;
mod stats;
#[cfg(test)]
mod testing;
mod text;
pub mod verify;

pub use backend::{BigIntOps, Limb};
pub use budget::{Budget, Progress};
pub use error::{Error, Result};
pub use families::Family;
pub use kernel::Kernel;
pub use limits::{Limit, Limits};
pub use polynomial::Polynomial;
pub use rational::Rational;
pub use root::{MergedRoot, RealRoot};
pub use solver::{Executor, Solver, Strategy};
pub use stats::Stats;
pub use text::{Notation, ParseError, ParseErrorKind};
