//! Newton's method, at the precision that each step needs, with a proof of the last one.
//!
//! Distances are binary logarithms of numbers of cells. A step from distance d is expected to land
//! at 2d − r, where r is the *reach* of quadratic convergence.

use super::grid::{Expansion, Grid, round};
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Result};

/// Bits to spare in each prediction.
const MARGIN: i64 = 8;
/// The goal of a last step: well within a cell.
const FINAL_GOAL: i64 = -4;

impl<B: BigIntOps> Grid<'_, B> {
    /// Runs from a point inside, about this far from the root, until the interval is finished or
    /// convergence proves slow.
    pub fn newton(&mut self, mut point: Int<B>, mut distance: i64) -> Result<()> {
        let width = self.width();
        let mut longest = width;
        loop {
            let proven = point.bits() as i64 - self.loss - 2 * self.degree_bits() - 6;
            let reach = width.max(proven);
            let goal = plan(distance, reach, if proven > 4 * MARGIN { proven } else { reach });
            let expansion = self.expand(&point, 2, distance, distance - goal)?;
            let (value, slope) = (&expansion.t[0], &expansion.t[1]);
            if self.lo == self.hi
                || !slope.exceeds(expansion.error - distance + 2)
                || value.exceeds(slope.bits() + longest)
            {
                return Ok(());
            }
            let unit = goal.max(0);
            self.solver.spend_on_product(value.mantissa.bits(), slope.mantissa.bits())?;
            let step = value.quotient(slope, (unit - 2).max(0));
            let (length, next) = ((step.bits() as i64).max(unit), &point - &step);

            if unit == 0 && self.is_proven(&expansion, distance, &point, &step) {
                let sign = slope.mantissa.sign();
                self.record(&next - &Int::new(2), sign.reverse());
                self.record(next + &Int::new(2), sign);
                return Ok(());
            }
            distance = (2 * length - reach).max(goal + (length - distance).max(0)).min(length);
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

    /// Whether p has the sign of ±T₁ at point − step ± 2, for the computed coefficients T₀ and T₁.
    ///
    /// The step is T₀ / T₁ to within a cell, so at h = −step ± 2 the line T₀ + T₁h has that sign
    /// and exceeds |T₁|. It differs from p in three ways, each checked to be at most |T₁| / 4: the
    /// error of T₀, that of T₁h, and h² p″(ξ) / 2. Where |h| ≤ |point| / 2n, powers up to the n-th
    /// are less than twice as large at ξ as at the point, so |p″(ξ)| / 2 < n² · 2^magnitude / point².
    fn is_proven(&self, at: &Expansion<B>, scale: i64, point: &Int<B>, step: &Int<B>) -> bool {
        let (h, n, point) = (step.bits() as i64 + 2, self.degree_bits(), point.bits() as i64 - 1);
        let errors = [at.error, at.error - scale + h, 2 * (h + n - point) + at.magnitude];
        h + n < point && errors.iter().all(|error| *error <= at.t[1].bits() - 3)
    }

    fn degree_bits(&self) -> i64 {
        bit_length(self.polynomial.degree().unwrap_or(0))
    }
}

/// The distance to aim for from `distance`. The last step must start within last / 2, and long
/// steps are planned back from there, so that none is more precise than the next one needs.
fn plan(distance: i64, reach: i64, last: i64) -> i64 {
    if 2 * distance <= last + FINAL_GOAL {
        return FINAL_GOAL;
    }
    let attainable = 2 * distance - reach - MARGIN;
    let mut goal = last / 2 - MARGIN;
    while goal < attainable {
        goal = if reach - goal < 8 * MARGIN { attainable } else { (goal + reach) / 2 - MARGIN };
    }
    goal.min(distance - MARGIN)
}
