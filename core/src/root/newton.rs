//! Newton's method, at the precision that each step needs, with a proof of the last one.
//!
//! Distances are binary logarithms of numbers of cells. A step from distance d is expected to land
//! at 2d − r, where r is the *radius* of quadratic convergence.

use super::grid::{Grid, round};
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Result};

/// Bits to spare in each prediction.
const MARGIN: i64 = 8;
/// The goal of a last step: well within a cell.
const FINAL_GOAL: i64 = -4;

/// A step T₀ / T₁, to within a cell, from a computed value and slope. The variable counts cells.
pub(super) struct LastStep {
    pub degree: usize,
    /// The bits in the point, in the step and in T₁: the least e with |·| < 2^e.
    pub point: i64,
    pub step: i64,
    pub slope: i64,
    /// T₀ and T₁ err by less than 2^these.
    pub errors: [i64; 2],
    /// The absolute values of the polynomial's terms sum to less than 2^this at the point.
    pub magnitude: i64,
}

impl LastStep {
    /// Whether p has the sign of ±T₁ at point − step ± 2.
    ///
    /// At h = −step ± 2 the line T₀ + T₁h has that sign and exceeds |T₁|. It differs from p in three
    /// ways, each checked to be at most |T₁| / 4: the error of T₀, that of T₁h, and h² p″(ξ) / 2.
    /// Where |h| ≤ |point| / 2n, powers up to the n-th are less than twice as large at ξ as at the
    /// point, so |p″(ξ)| / 2 < n² · 2^magnitude / point².
    pub fn is_proven(&self) -> bool {
        let (h, n, point) = (self.step + 2, bit_length(self.degree), self.point - 1);
        let errors = [self.errors[0], self.errors[1] + h, 2 * (h + n - point) + self.magnitude];
        h + n < point && errors.iter().all(|error| *error <= self.slope - 3)
    }
}

impl<B: BigIntOps> Grid<'_, B> {
    /// Runs from a point inside, about this far from the root, until the interval is finished or
    /// convergence proves slow.
    pub fn newton(&mut self, mut point: Int<B>, mut distance: i64) -> Result<()> {
        let width = self.width();
        let mut longest = width;
        loop {
            let proven = point.bits() as i64 - self.loss - 2 * self.degree_bits() - 6;
            let radius = width.max(proven);
            let goal = plan(distance, radius, if proven > 4 * MARGIN { proven } else { radius });
            let jet = self.jet(&point, 2, distance, distance - goal)?;
            let (value, slope) = (&jet.t[0], &jet.t[1]);
            if self.lo == self.hi
                || !slope.exceeds(jet.error - distance + 2)
                || value.exceeds(slope.bits() + longest)
            {
                return Ok(());
            }
            let unit = goal.max(0);
            self.solver.spend_on_product(value.mantissa.bits(), slope.mantissa.bits())?;
            let step = value.quotient(slope, (unit - 2).max(0));
            let (length, next) = ((step.bits() as i64).max(unit), &point - &step);

            let last = LastStep {
                degree: self.polynomial.degree().unwrap_or(0),
                point: point.bits() as i64,
                step: step.bits() as i64,
                slope: slope.bits(),
                errors: [jet.error, jet.error - distance],
                magnitude: jet.magnitude,
            };
            if unit == 0 && last.is_proven() {
                let sign = slope.mantissa.sign();
                self.record(&next - &Int::new(2), sign.reverse());
                self.record(next + &Int::new(2), sign);
                return Ok(());
            }
            distance = (2 * length - radius).max(goal + (length - distance).max(0)).min(length);
            if distance < 0 {
                self.probe_within(&next - &Int::new(2), slope.bits() - 3)?;
                return self.probe_within(next + &Int::new(2), slope.bits() - 3);
            }
            // Each step is shorter than the last, so the run ends.
            match self.inside(next, unit, length - 2) {
                Some(next) if length <= longest && length > 2 => point = next,
                _ => return Ok(()),
            }
            longest = (length - 2).max(unit + 2).min(longest - 1);
        }
    }

    /// A multiple of 2^unit inside the interval and near `point`, unless that lies more than about
    /// 2^tolerance outside.
    fn inside(&self, point: Int<B>, unit: i64, tolerance: i64) -> Option<Int<B>> {
        let mut near = round(point.clone(), unit);
        if near <= self.lo {
            near = (self.lo.scaled(-unit) + &Int::one()).scaled(unit);
        } else if near >= self.hi {
            near = (&self.hi - &Int::one()).scaled(-unit).scaled(unit);
        }
        let moved = (point - &near).bits() as i64;
        (self.contains(&near) && moved <= tolerance.max(unit + 1)).then_some(near)
    }

    fn degree_bits(&self) -> i64 {
        bit_length(self.polynomial.degree().unwrap_or(0))
    }
}

/// The distance to aim for from `distance`. The last step must start within last / 2, and long
/// steps are planned back from there, so that none is more precise than the next one needs.
fn plan(distance: i64, radius: i64, last: i64) -> i64 {
    if 2 * distance <= last + FINAL_GOAL {
        return FINAL_GOAL;
    }
    let attainable = 2 * distance - radius - MARGIN;
    let mut goal = last / 2 - MARGIN;
    while goal < attainable {
        goal = if radius - goal < 8 * MARGIN { attainable } else { (goal + radius) / 2 - MARGIN };
    }
    goal.min(distance - MARGIN)
}
