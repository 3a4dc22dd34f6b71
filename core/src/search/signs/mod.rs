//! Closing a node by signs: V sign changes among sample points account for all of its roots.
//!
//! A sample costs n multiplications by a word, and a shift n²/2 additions, so this wins where most
//! roots are real. Samples are added in rounds, in the gaps where roots seem to hide. Only their
//! signs are proven; where they go is guesswork, and a bad guess costs only time.

mod lanes;
mod plan;
#[cfg(test)]
mod tests;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use lanes::{Evaluator, LANES, MAX_RATIO};

use super::floats::{Mark, Span, Terms, Wide};
use crate::stats::Event;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Points lie between 2 to the power of plus and minus this.
const MAX_EXPONENT: i64 = 900;
/// Sampling ends after this many rounds in a row that find no new sign change.
const PATIENCE: usize = 4;
/// The bits kept below the value that a sample is expected to have.
const GUARD_BITS: f64 = 40.0;
/// How often the precision of a batch is raised before its undecided points are dropped.
const RETRIES: u32 = 6;

/// A point with a proven sign.
#[derive(Clone, Copy, Debug)]
struct Sample {
    x: f64,
    sign: Ordering,
    /// About log₂ of the magnitude of the value, or NaN where that is not known.
    log: f64,
}

/// Disjoint intervals in `span` across which p changes sign, ascending. It looks for `wanted`.
pub(super) fn sign_changes<B: BigIntOps>(
    p: &Polynomial<B>,
    terms: &Terms,
    span: Span,
    wanted: usize,
    solver: &Solver,
) -> Result<Vec<Span>> {
    let end = |mark: Mark| {
        let sign = mark.sign.filter(|_| mark.x.exponent.abs() < MAX_EXPONENT)?;
        Some(Sample { x: mark.x.over_two_to(0), sign, log: f64::NAN })
    };
    let (Some(lo), Some(hi)) = (end(span.lo), end(span.hi)) else {
        return Ok(Vec::new());
    };
    let _held = solver.reserve(Evaluator::bytes(p))?;
    let sampler = Sampler { evaluator: Evaluator::new(p, lo.x, hi.x), terms, wanted, solver };

    let mut samples = vec![lo, hi];
    let mut planner = plan::Planner::new(wanted);
    let mut points = plan::first_points(lo.x, hi.x, wanted);
    let (mut found, mut fruitless) = (0, 0);
    while !points.is_empty() {
        solver.count(Event::Sample, points.len());
        samples.extend(solver.map(batches(&points), &|batch| sampler.sample(batch))?.concat());
        samples.sort_by(|a, b| a.x.total_cmp(&b.x));
        let before = core::mem::replace(&mut found, changes(&samples).count());
        fruitless = if found > before { 0 } else { fruitless + 1 };
        if found >= wanted || fruitless == PATIENCE {
            break;
        }
        points = planner.next_points(&samples, found);
    }
    let mark = |sample: Sample| Mark { x: Wide::new(sample.x, 0), sign: Some(sample.sign) };
    Ok(changes(&samples).map(|pair| Span { lo: mark(pair[0]), hi: mark(pair[1]) }).collect())
}

fn changes(samples: &[Sample]) -> impl Iterator<Item = &[Sample]> {
    samples.windows(2).filter(|pair| pair[0].sign != pair[1].sign)
}

/// Ascending points, in runs that fit the lanes.
fn batches(mut points: &[plan::Point]) -> Vec<&[plan::Point]> {
    let mut batches = Vec::new();
    while let Some(first) = points.first() {
        let close = points.iter().take(LANES).take_while(|point| point.x <= MAX_RATIO * first.x);
        let (batch, rest) = points.split_at(close.count());
        batches.push(batch);
        points = rest;
    }
    batches
}

struct Sampler<'a> {
    evaluator: Evaluator,
    terms: &'a Terms,
    wanted: usize,
    solver: &'a Solver<'a>,
}

impl Sampler<'_> {
    /// The samples at a batch of points. One that stays undecided, as a root does, is left out.
    fn sample(&self, batch: &[plan::Point]) -> Result<Vec<Sample>> {
        let points = core::array::from_fn(|lane| batch[lane.min(batch.len() - 1)].x);
        let level = self.terms.level(Wide::new(points[0], 0).log2(), 0..self.terms.len());
        // Without neighbours to go by, expect about a bit of cancellation for each root.
        let expected = batch.iter().map(|point| point.expected_log).fold(f64::NAN, f64::min);
        let depth =
            if expected.is_nan() { self.wanted as f64 } else { (level - expected).max(0.0) };
        let mut samples = Vec::new();
        for retry in 0..=RETRIES {
            let noise = level - (depth + GUARD_BITS) * (1.0 + f64::from((1 << retry) - 1) / 2.0);
            let values =
                self.evaluator.values(&points, (noise as i64, level as i64), self.solver)?;
            let sample = |(point, value): (&plan::Point, Option<Wide>)| {
                let (sign, log) = (value?.mantissa.partial_cmp(&0.0)?, value?.log2_above());
                Some(Sample { x: point.x, sign, log })
            };
            samples = batch.iter().zip(values).filter_map(sample).collect();
            if 4 * samples.len() >= 3 * batch.len() {
                break;
            }
        }
        Ok(samples)
    }
}
