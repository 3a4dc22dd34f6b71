//! Closing a node by signs: V sign changes among sample points account for all of its roots.
//!
//! A sample costs n multiplications by a word, and a shift n²/2 additions, so this wins where most
//! roots are real. Samples are added in rounds, in the gaps where roots seem to hide. Only their
//! signs are proven; where they go is guesswork, and a bad guess costs only time.

mod digits;
mod gaps;
mod lanes;
mod plan;
mod sampler;
#[cfg(test)]
mod tests;

use alloc::vec;
use alloc::vec::Vec;

pub(crate) use gaps::open_gaps;
use sampler::{Sample, Sampler, batches, in_range};

use super::floats::{Mark, Span, Terms};
use crate::number::wide::Wide;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Sampling ends after this many rounds in a row that find no new sign change.
const PATIENCE: usize = 4;

/// Disjoint intervals in `span` across which p changes sign, ascending. It looks for `wanted`.
pub(super) fn sign_changes<B: BigIntOps>(
    p: &Polynomial<B>,
    terms: &Terms,
    span: Span,
    wanted: usize,
    solver: &Solver,
) -> Result<Vec<Span>> {
    let end = |mark: Mark| Some(Sample { x: in_range(mark.x)?, sign: mark.sign?, log: f64::NAN });
    let (Some(lo), Some(hi)) = (end(span.lo), end(span.hi)) else {
        return Ok(Vec::new());
    };
    let sampler = Sampler::new(p, terms, (lo.x, hi.x), solver)?;
    // Without neighbours to go by, expect about a bit of cancellation for each root.
    let depth = wanted as f64;

    let mut samples = vec![lo, hi];
    let mut planner = plan::Planner::new(wanted);
    let mut points = plan::first_points(lo.x, hi.x, wanted);
    let (mut found, mut fruitless) = (0, 0);
    while !points.is_empty() {
        samples.extend(
            solver.map(batches(&points), &|batch| sampler.sample(batch, &mut { depth }))?.concat(),
        );
        samples.sort_by(|a, b| a.x.total_cmp(&b.x));
        let before = core::mem::replace(&mut found, changes(&samples).count());
        fruitless = if found > before { 0 } else { fruitless + 1 };
        if found >= wanted || fruitless == PATIENCE {
            break;
        }
        points = planner.next_points(&samples);
    }
    let mark = |sample: Sample| Mark { x: Wide::new(sample.x, 0), sign: Some(sample.sign) };
    Ok(changes(&samples).map(|pair| Span { lo: mark(pair[0]), hi: mark(pair[1]) }).collect())
}

fn changes(samples: &[Sample]) -> impl Iterator<Item = &[Sample]> {
    samples.windows(2).filter(|pair| pair[0].sign != pair[1].sign)
}
