//! A polynomial with rounded coefficients, and which of its terms matter where.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use num_traits::Float;

use crate::number::scalar::two_to;
use crate::number::wide::{Wide, two_to_above};
use crate::{BigIntOps, Polynomial};

/// A term this many bits below the largest is left out. After the slack in `logs` and `levels`,
/// it is still below `NEGLIGIBLE` times a term that stays.
const CUT_BITS: f64 = 64.0;
pub(super) const NEGLIGIBLE: f64 = 1.0 / (1u64 << 63) as f64;
/// The largest relative error at which a coefficient can decide a sign alone.
const SURE: f64 = 1.0 / 1024.0;
/// The largest log₂ of a term. Below it, and at degrees below 2^31, a level errs by less than 0.01.
const MAX_LEVEL: f64 = (1u64 << 44) as f64;

/// The non-zero terms of a polynomial, ascending, each known to a relative error.
#[derive(Debug, Default)]
pub(in crate::search) struct Terms {
    pub(super) values: Vec<Wide>,
    /// |true coefficient − value| ≤ error · |value|.
    pub(super) errors: Vec<f64>,
    /// The exponents, which are exact.
    pub(in crate::search) powers: Vec<f64>,
    /// Upper bounds on log₂ of the sizes (1 + error) · |value|, less than 0.1 too high.
    pub(in crate::search) logs: Vec<f64>,
}

/// Which terms matter at a point.
#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Probe {
    pub x: Wide,
    /// The index of the largest term, and its level: log₂ of its size.
    pub largest: usize,
    pub level: f64,
    /// Terms before this index are negligible here, and so at every larger x.
    pub start: usize,
    /// Terms from this index on are negligible here, and so at every smaller x.
    pub end: usize,
    log: f64,
}

impl Terms {
    /// The memory that the rounded terms of p take, with a model's weight for each.
    pub fn bytes<B: BigIntOps>(p: &Polynomial<B>) -> u64 {
        p.terms.len() as u64 * (size_of::<Wide>() + 4 * size_of::<f64>()) as u64
    }

    pub fn of<B: BigIntOps>(p: &Polynomial<B>) -> Self {
        let values: Vec<_> = p.terms.iter().map(|t| Wide::truncated(&t.coefficient, 0)).collect();
        Self {
            errors: alloc::vec![f64::EPSILON; values.len()],
            powers: p.terms.iter().map(|term| term.exponent as f64).collect(),
            logs: values.iter().map(|value| value.log2_above()).collect(),
            values,
        }
    }

    /// Appends a term whose coefficient is within 2^noise of a number that `value` truncates.
    pub fn push(&mut self, power: usize, value: Wide, noise: i64) {
        // A value below the noise is raised to it, which moves it by at most twice the noise.
        let (value, error) = match noise - value.exponent {
            1.. => (Wide::two_to(noise), 3.0),
            gap => (value, two_to(gap.max(-60)) + 2.0 * f64::EPSILON),
        };
        self.logs.push((value * Wide::new(1.0 + error, 0)).log2_above());
        self.values.push(value);
        self.errors.push(error);
        self.powers.push(power as f64);
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn degree(&self) -> f64 {
        self.powers[self.len() - 1]
    }

    /// The sign of a coefficient, where its error is small.
    pub(super) fn sign(&self, index: usize) -> Option<Ordering> {
        self.values[index].mantissa.partial_cmp(&0.0).filter(|_| self.errors[index] <= SURE)
    }

    /// Exponents l < u such that the first term is more than twice all the others together on
    /// (0, 2^l], and the last is on [2^u, ∞): there a term d places away is below 1.1 · 4^−d of it.
    pub(super) fn outer_bounds(&self) -> (i64, i64) {
        let last = self.len() - 1;
        let crossing =
            |i: usize, j: usize| (self.logs[i] - self.logs[j]) / (self.powers[j] - self.powers[i]);
        let lower = (1..=last).map(|j| crossing(0, j)).reduce(f64::min).unwrap_or(0.0);
        let upper = (0..last).map(|i| crossing(i, last)).reduce(f64::max).unwrap_or(0.0);
        (Float::floor(lower) as i64 - 2, Float::ceil(upper) as i64 + 2)
    }

    /// Whether levels are accurate from x = 2^lower to 2^upper. Below 1, a term whose level is too
    /// low to be accurate is far below the first.
    pub(super) fn has_levels_between(&self, lower: i64, upper: i64) -> bool {
        let largest = self.logs.iter().fold(0.0, |largest: f64, log| largest.max(log.abs()));
        let lowest = self.powers[0] * lower.min(0) as f64;
        2.0 * largest - lowest + self.degree() * upper.max(0) as f64 <= MAX_LEVEL
    }

    /// The level of the largest term in `range` at x = 2^log.
    #[inline(always)]
    pub fn level(&self, log: f64, range: Range<usize>) -> f64 {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let (logs, other_logs) = self.logs[range.clone()].as_chunks::<8>();
        let (powers, other_powers) = self.powers[range].as_chunks::<8>();
        let mut lanes = [f64::MIN; 8];
        for (logs, powers) in logs.iter().zip(powers) {
            for lane in 0..8 {
                lanes[lane] = larger(lanes[lane], logs[lane] + powers[lane] * log);
            }
        }
        let others = other_logs.iter().zip(other_powers).map(|(size, power)| size + power * log);
        others.chain(lanes).fold(f64::MIN, larger)
    }

    /// Which of the terms in `range` matter at x > 0.
    #[inline(always)]
    pub fn probe(&self, x: Wide, range: Range<usize>) -> Probe {
        let log = x.log2();
        let level = self.level(log, range.clone());
        let reaches = |least: f64| move |i: &usize| self.logs[*i] + self.powers[*i] * log >= least;
        let start = range.clone().find(reaches(level - CUT_BITS)).unwrap_or(range.start);
        let end = range.clone().rfind(reaches(level - CUT_BITS)).map_or(range.end, |last| last + 1);
        let largest = (start..end).find(reaches(level)).unwrap_or(start);
        Probe { x, largest, level, start, end, log }
    }

    /// The sign between two probes, where one term outweighs all the others at both.
    ///
    /// Over that term, the sum of the others' sizes is convex in log x, so it is largest at an
    /// end. The sum below is an upper bound but for the slack in one log, two levels, the term's
    /// own error and the negligible terms, which together are less than a factor 1.1.
    pub(super) fn sign_of_dominant_term(&self, lo: &Probe, hi: &Probe) -> Option<Ordering> {
        let dominates = |probe: &Probe| {
            let mut others = 0.0;
            (probe.start..probe.end).filter(|i| *i != probe.largest).all(|i| {
                others += two_to_above(
                    (self.logs[i] + self.powers[i] * probe.log - probe.level).max(-99.0),
                );
                others < 0.9
            })
        };
        self.sign(lo.largest).filter(|_| lo.largest == hi.largest && dominates(lo) && dominates(hi))
    }
}
