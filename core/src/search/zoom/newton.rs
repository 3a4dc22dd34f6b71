//! Newton's method for the centre of a cluster. It only guesses, and proves nothing.
//!
//! The centre of k close roots is near a simple root of the (k − 1)-th derivative, so the step
//! −tₖ₋₁ / (k tₖ) converges to it quadratically.

use super::SURVEY_BITS;
use super::expansion::Expansion;
use crate::BigIntOps;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::wide::Wide;

/// The search for the centre of one cluster.
pub(super) struct Newton {
    /// The number of roots in the cluster: k.
    pub size: usize,
    /// log₂ of the latest step.
    step: f64,
}

/// A better centre, and what an expansion there must resolve. All are logarithms.
pub(super) struct Aim<B: BigIntOps> {
    pub centre: Dyadic<B>,
    size: usize,
    /// Of |tₖ|.
    leading: f64,
    /// Of the distance expected from this centre to the true one.
    miss: f64,
    /// Of the factor by which the next step should cut that distance.
    gain: f64,
}

impl Newton {
    /// Takes for a cluster as many roots as the term that is largest just beyond the interval.
    pub fn new<B: BigIntOps>(expansion: &Expansion<B>) -> Self {
        let radius = expansion.site.reach.log2() + 1.0;
        let level = |j| Some((j, expansion.log(j)? + j as f64 * radius));
        let largest =
            (0..expansion.coefficients.len()).filter_map(level).max_by(|a, b| a.1.total_cmp(&b.1));
        Self { size: largest.map_or(0, |(j, _)| j), step: radius }
    }

    /// The next centre, or `None` once this one is among the roots or the steps stop shrinking.
    pub fn next<B: BigIntOps>(&mut self, expansion: &Expansion<B>) -> Option<Aim<B>> {
        let k = Some(self.size).filter(|k| (2..expansion.site.order).contains(k))?;
        let (leading, log_k) = (expansion.log(k)?, Wide::new(k as f64, 0).log2());
        let step = expansion.log_bound(k - 1) - leading - log_k;
        // Seen from outside, at distance δ, no |tⱼ / tₖ|^(1/(k − j)) exceeds kδ.
        let radius = |j| Some((expansion.log(j)? - leading) / (k - j) as f64);
        let inside = (0..k - 1).filter_map(radius).any(|radius| radius > step + log_k + 1.0);
        if inside || step > core::mem::replace(&mut self.step, step) - 1.0 {
            return None;
        }

        // A step misses by about its square over the distance to the other roots, and by its noise.
        let farthest = -expansion.site.reach.log2() - SURVEY_BITS;
        let bend = (expansion.log_bound(k + 1) - leading + log_k).max(farthest);
        let noise = (expansion.noise[k - 1] as f64).max(expansion.noise[k] as f64 + step) - leading;
        let miss = (2.0 * step + bend).max(noise).min(step);

        let mut centre = expansion.site.centre.clone();
        if expansion.log(k - 1).is_some() {
            let [above, below] = [k - 1, k].map(|j| &expansion.coefficients[j]);
            centre = centre.plus(&quotient(above, below, k, miss as i64 - 4));
        }
        Some(Aim { centre, size: k, leading, miss, gain: (miss + bend).min(0.0) })
    }
}

/// −above / (k · below), to about a multiple of 2^unit.
fn quotient<B: BigIntOps>(above: &Dyadic<B>, below: &Dyadic<B>, k: usize, unit: i64) -> Dyadic<B> {
    // The divisor needs no more bits than the quotient has.
    let kept = (above.bits() - below.bits() - unit).max(0) + 32;
    let dropped = (below.mantissa.bits() as i64 - kept).max(0);
    let divisor = below.mantissa.scaled(-dropped) * &Int::new(-(k as i64));
    let dividend = above.mantissa.scaled(above.exponent - below.exponent - dropped - unit);
    Dyadic { mantissa: dividend / &divisor, exponent: unit }
}

impl<B: BigIntOps> Aim<B> {
    /// log₂ of the error allowed in tⱼ: far below tₖ yᵏ for all y from the miss to the reach, and
    /// in tₖ₋₁ and tₖ small enough for the next step.
    pub fn noise(&self, j: usize, reach: f64) -> f64 {
        let distance = self.size as f64 - j as f64;
        let scale = if j <= self.size { self.miss } else { reach };
        let for_step = if (0.0..=1.0).contains(&distance) { self.gain - 8.0 } else { 0.0 };
        self.leading + distance * scale + for_step.min(-SURVEY_BITS)
    }
}
