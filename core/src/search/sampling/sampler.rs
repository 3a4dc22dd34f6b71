//! Proven signs at batches of points, at the precision that each batch turns out to need.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::digits::LANES;
use super::lanes::{Evaluator, MAX_RATIO};
use crate::number::wide::Wide;
use crate::search::floats::Terms;
use crate::solver::budget::Reservation;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Points lie between 2 to the power of plus and minus this.
const MAX_EXPONENT: i64 = 900;
/// The bits kept below the value that a sample is expected to have.
const GUARD_BITS: f64 = 40.0;
/// How often the precision of a batch is raised before its undecided points are dropped.
const RETRIES: u32 = 6;

/// A point to sample.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub x: f64,
    /// A low guess at log₂ of the value, or NaN.
    pub expected_log: f64,
}

/// A point with a proven sign.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub x: f64,
    pub sign: Ordering,
    /// About log₂ of the magnitude of the value, or NaN where that is not known.
    pub log: f64,
}

/// A positive x as an `f64`, if it is in the range of the points.
pub(super) fn in_range(x: Wide) -> Option<f64> {
    (x.exponent.abs() < MAX_EXPONENT).then(|| x.over_two_to(0))
}

/// Ascending points, in runs that fit the lanes.
pub(super) fn batches(mut points: &[Point]) -> Vec<&[Point]> {
    let mut batches = Vec::new();
    while let Some(first) = points.first() {
        let close = points.iter().take(LANES).take_while(|point| point.x <= MAX_RATIO * first.x);
        let (batch, rest) = points.split_at(close.count());
        batches.push(batch);
        points = rest;
    }
    batches
}

pub(super) struct Sampler<'a> {
    evaluator: Evaluator,
    terms: &'a Terms,
    solver: &'a Solver<'a>,
    _held: Reservation<'a>,
}

impl<'a> Sampler<'a> {
    /// For points from lo to hi. `terms` are p's.
    pub fn new<B: BigIntOps>(
        p: &Polynomial<B>,
        terms: &'a Terms,
        (lo, hi): (f64, f64),
        solver: &'a Solver<'a>,
    ) -> Result<Self> {
        let _held = solver.reserve(Evaluator::bytes(p))?;
        Ok(Self { evaluator: Evaluator::new(p, lo, hi, solver)?, terms, solver, _held })
    }

    /// The samples at a batch of points. One that stays undecided, as a root does, is left out.
    ///
    /// `depth` guesses the bits of cancellation where the points have no expected values, and is
    /// set to what they turn out to be.
    pub fn sample(&self, batch: &[Point], depth: &mut f64) -> Result<Vec<Sample>> {
        self.solver.count(Event::Sample, batch.len());
        let points = core::array::from_fn(|lane| batch[lane.min(batch.len() - 1)].x);
        let level = self.terms.level(Wide::new(points[0], 0).log2(), 0..self.terms.len());
        let expected = batch.iter().map(|point| point.expected_log).fold(f64::NAN, f64::min);
        let bits = GUARD_BITS + if expected.is_nan() { *depth } else { level - expected }.max(0.0);
        let mut samples = Vec::new();
        for retry in 0..=RETRIES {
            let noise = level - bits * f64::from((1 << retry) + 1) / 2.0;
            let values =
                self.evaluator.values(&points, (noise as i64, level as i64), self.solver)?;
            let sample = |(point, value): (&Point, Option<Wide>)| {
                let (sign, log) = (value?.mantissa.partial_cmp(&0.0)?, value?.log2_rough());
                Some(Sample { x: point.x, sign, log })
            };
            samples = batch.iter().zip(values).filter_map(sample).collect();
            if 4 * samples.len() >= 3 * batch.len() {
                break;
            }
        }
        *depth = samples.iter().map(|sample| level - sample.log).fold(0.0, f64::max);
        Ok(samples)
    }
}
