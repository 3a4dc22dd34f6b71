//! Exact isolation of the real roots of integer polynomials, by the continued-fraction method of
//! Dai and Xia. This crate holds the mathematics, generic over [`BigIntOps`], and needs only
//! `core` and `alloc`. Most programs use it through the `logcf` crate, which adds the backends.
//!
//! The modules are floors, and each uses only those below it:
//!
//! ```text
//! text, families, internals   what a caller brings
//! algebraic                   numbers built from roots, and polynomials over them
//! isolate                     the paper's main: reductions, ranges, batches, doubles
//! search                      the paper's cf, and the accelerators
//! root                        one root: refine, round, compare
//! bound, shift, sign          what a step of the search costs
//! algebra                     polynomials: products, gcds, square-free parts
//! number                      backends, integers, fractions, floats, decimals
//! solver                      settings, budgets, limits, counts, kernels, errors
//! ```
//!
//! [`verify`] stands apart: it shares the types and the two lowest floors, and no mathematics.
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod algebra;
mod algebraic;
mod bound;
mod families;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod isolate;
mod number;
mod root;
mod search;
mod shift;
mod sign;
mod solver;
#[cfg(test)]
mod testing;
mod text;
pub mod verify;

pub use algebra::multivariate::Multivariate;
pub use algebra::polynomial::Polynomial;
pub use algebraic::{Algebraic, AlgebraicRoot, Expression, Solution, Solutions};
pub use families::Family;
pub use isolate::doubles::BatchError;
pub use number::backend::{BigIntOps, Limb};
pub use number::conformance;
pub use number::rational::Rational;
pub use root::{MergedRoot, RealRoot};
pub use solver::budget::{Budget, Progress};
pub use solver::error::{Error, Result};
pub use solver::kernel::Kernel;
pub use solver::limits::{Limit, Limits};
pub use solver::parse_error::{ParseError, ParseErrorKind};
pub use solver::stats::Stats;
pub use solver::{Executor, Solver, Strategy};
pub use text::Notation;
