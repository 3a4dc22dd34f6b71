//! Doubles in, proven doubles out, mostly without the backend or the heap.
//!
//! 1. [`search`] halves each half-line until Descartes' rule leaves a root, or none, in each
//!    [`node`]. Two roots that stay together are told apart by their [`bend`], and where `f64` runs
//!    out, the [`bernstein`] coefficients are made afresh in double-doubles. That gives the count,
//!    and a *candidate* for each root: an interval and a guess.
//! 2. [`polish`] takes candidates in vector lanes, of one polynomial or of a [`batch`], and proves
//!    each one's nearest double.
//! 3. The [`problem`] keeps those in its range.
//!
//! Any step may give up, as on a multiple root other than 0. Then the general path solves it all.

mod batch;
mod bend;
mod bernstein;
#[cfg(feature = "accelerators")]
pub(super) mod intervals;
mod node;
mod polish;
mod problem;
mod search;
#[cfg(test)]
mod tests;

use alloc::vec;
use core::ops::RangeBounds;

pub use batch::BatchError;

use polish::{Candidate, OfOne};
use problem::{End, Problem};

use crate::search::pairs::Pair;
use crate::{BigIntOps, Error, Result, Solver, Strategy};

/// The highest degree that is tried in doubles, whose search is quadratic in it.
const MAX_DEGREE: usize = 128;

impl Solver<'_> {
    /// The real roots in `range`, each rounded to the nearest `f64`, ascending, and repeated by
    /// multiplicity. They are written to the start of `out`, which needs room for the degree.
    ///
    /// The coefficients count at their exact values, constant first, and zeros on top are dropped.
    /// The range is tested against the true root, not the rounded one, and its ends may be infinite.
    /// Rounding is that of [`to_f64`](Self::to_f64), so two roots may give one double, and a root
    /// that is too large gives an infinity.
    ///
    /// ```
    /// use logcf_core::Solver;
    /// use logcf_dashu::Dashu;
    ///
    /// // (x − 1)² (x² − 2)
    /// let (p, mut out) = ([-2.0, 4.0, -1.0, -2.0, 1.0], [0.0; 4]);
    /// let roots = Solver::new().roots_f64::<Dashu>(&p, 0.0.., &mut out)?;
    /// assert_eq!(roots, [1.0, 1.0, std::f64::consts::SQRT_2]);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotFinite`] for a coefficient that is not finite or an end that is NaN,
    /// [`Error::ReversedRange`], [`Error::ShortOutput`], and as [`isolate`](Self::isolate).
    pub fn roots_f64<'out, B: BigIntOps>(
        &self,
        coefficients: &[f64],
        range: impl RangeBounds<f64>,
        out: &'out mut [f64],
    ) -> Result<&'out [f64]> {
        let problem = Problem::new(coefficients, End::both(&range))?;
        if out.len() < problem.degree() {
            return Err(Error::ShortOutput(problem.degree()));
        }
        let count = match self.in_doubles(&problem, out)? {
            Some(count) => count,
            None => problem.solve_exactly::<B>(out, self)?,
        };
        Ok(&out[..count])
    }

    /// Writes the roots and returns their number, unless that takes the backend.
    fn in_doubles(&self, problem: &Problem, out: &mut [f64]) -> Result<Option<usize>> {
        let degree = problem.degree();
        if !self.tries_doubles(degree, 1)? {
            return Ok(None);
        }
        // The memory is cleared, which must cost little beside the search.
        Ok(match degree {
            0..=4 => self.on_stack::<4, { search::room(4) }>(problem, out),
            5..=10 => self.on_stack::<10, { search::room(10) }>(problem, out),
            _ => {
                let _memory = self.reserve((size_of::<Pair>() * search::room(degree)) as u64)?;
                let mut stack = vec![Pair::default(); search::room(degree)];
                self.in_memory(problem, &mut stack, &mut vec![Candidate::default(); degree], out)
            }
        })
    }

    /// Whether doubles are tried on this many rows of a degree. If so, their work is accounted for.
    #[inline]
    fn tries_doubles(&self, degree: usize, rows: usize) -> Result<bool> {
        if !self.kernel.is_available() {
            return Err(Error::KernelUnavailable(self.kernel));
        }
        if self.strategy != Strategy::Auto || degree > MAX_DEGREE {
            return Ok(false);
        }
        self.spend((16 * (degree + 1) * (degree + 1) * rows) as u64).map(|()| true)
    }

    #[inline(never)]
    fn on_stack<const DEGREE: usize, const ROOM: usize>(
        &self,
        problem: &Problem,
        out: &mut [f64],
    ) -> Option<usize> {
        self.in_memory(
            problem,
            &mut [Pair::default(); ROOM],
            &mut [Candidate::default(); DEGREE],
            out,
        )
    }

    #[inline]
    fn in_memory(
        &self,
        problem: &Problem,
        stack: &mut [Pair],
        found: &mut [Candidate],
        out: &mut [f64],
    ) -> Option<usize> {
        let count = search::candidates(problem, 0, stack, found)?;
        self.kernel.on_lanes(OfOne(problem.coefficients, &mut found[..count]));
        problem.collect(&found[..count], out)
    }
}
