//! Doubles in, proven doubles out.

mod batch;
mod problem;

use core::ops::RangeBounds;

pub use batch::BatchError;
use problem::{End, Problem};

use crate::{BigIntOps, Error, Result, Solver};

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
        let count = problem.solve_exactly::<B>(out, self)?;
        Ok(&out[..count])
    }
}
