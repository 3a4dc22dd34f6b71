//! Quadratic convergence toward a cluster, where Newton's method gains only a bit a step.
//!
//! This is Abbott's quadratic interval refinement: test a small interval around a guess, and square
//! the ratio of the widths after a success. The guess is Newton's step for p / p′, due to Schröder,
//! which converges quadratically at a root of any multiplicity, and so at a cluster seen from afar.

use super::grid::{Grid, round};
use crate::number::int::Int;
use crate::{BigIntOps, Result};

impl<B: BigIntOps> Grid<'_, B> {
    /// Bisects, tries for `gain` bits more, and adjusts `gain`. Returns whether the root now looks
    /// alone, so that Newton's method is worth another run.
    pub fn abbott(&mut self, gain: &mut i64) -> Result<bool> {
        let (width, middle) = (self.width(), self.middle());
        let t = self.jet(&middle, 3, width, 2 * *gain + 16)?.t;
        self.probe(middle.clone())?;
        self.solver.spend_on_product(4 * t[0].mantissa.bits(), t[1].mantissa.bits())?;
        let (square, bend) = (t[1].times(&t[1]), t[0].times(&t[2]));
        let (numerator, denominator) = (t[0].times(&t[1]), square.minus(&bend).minus(&bend));

        let radius = (width - *gain - 1).max(1);
        if !denominator.mantissa.is_zero() && !numerator.exceeds(denominator.bits() + width + 2) {
            let guess = middle - &numerator.quotient(&denominator, (radius - 3).max(0));
            let guess = round(guess.clamp(self.lo.clone(), self.hi.clone()), radius - 1);
            self.probe(&guess - &Int::one().scaled(radius))?;
            self.probe(guess + &Int::one().scaled(radius))?;
        }
        *gain =
            if self.width() <= radius + 1 { (2 * *gain).min(width) } else { (*gain / 2).max(2) };
        Ok(!square.mantissa.is_zero() && !bend.exceeds(square.bits() - 5))
    }
}
