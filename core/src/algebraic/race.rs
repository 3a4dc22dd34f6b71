//! Sharing the work between approximations and exact algebra.
//!
//! More digits settle any question but a coincidence, and algebra settles all, but neither's cost is
//! known beforehand. So they take turns with growing allowances, and the whole costs a small multiple
//! of the cheaper.

use super::approximate::FIRST_PRECISION;
use super::ball::Balls;
use crate::solver::budget::WORDS_PER_UNIT;
use crate::{Error, Limit, Result, Solver};

/// The first allowance of the algebra, in operations on words: a few milliseconds, in which it
/// answers nearly all of a solver's calls.
const FIRST_ALLOWANCE: u64 = 1 << 22;
/// The algebra may take this many times the work of the last approximation.
const SHARE: u64 = 16;

impl Solver<'_> {
    /// The answer of whichever way ends first. With `looks_first`, an approximation begins.
    pub(super) fn race<T>(
        &self,
        looks_first: bool,
        mut approximate: impl FnMut(Balls) -> Result<Option<T>>,
        exact: impl Fn(&Solver) -> Result<T>,
    ) -> Result<T> {
        let (mut allowance, mut failed) = (FIRST_ALLOWANCE, 0);
        let mut precision = FIRST_PRECISION;
        loop {
            // Each attempt starts afresh, so it waits until it can go much further.
            if (precision > FIRST_PRECISION || !looks_first) && allowance / 4 >= failed {
                if let Some(answer) = self.attempt(allowance, &exact)? {
                    return Ok(answer);
                }
                failed = allowance;
            }
            let before = self.stats().work();
            match self.balls(precision).and_then(&mut approximate) {
                Ok(Some(answer)) => return Ok(answer),
                Ok(None) => {}
                Err(Error::LimitExceeded(Limit::Precision, _)) => return exact(self),
                Err(error) => return Err(error),
            }
            let work = self.stats().work().wrapping_sub(before) as u64;
            allowance = allowance.max(work.saturating_mul(SHARE * WORDS_PER_UNIT));
            precision *= 2;
        }
    }
}
