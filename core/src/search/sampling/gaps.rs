//! Gaps between intervals that share an end, which the way back from x^k would otherwise have to
//! open one evaluation at a time.

use alloc::vec::Vec;

use super::digits::LANES;
use super::plan::point_in;
use super::sampler::{Point, Sampler, batches, in_range};
use crate::number::wide::Wide;
use crate::root::{Bracket, Place};
use crate::search::floats::Terms;
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, RealRoot, Result, Solver, Strategy};

/// The share of an interval in which a new lower end is tried.
const NUDGE: f64 = 1.0 / 512.0;

/// Moves most lower ends that are shared with a neighbour up a little. `roots` are p's, ascending.
pub(crate) fn open_gaps<B: BigIntOps>(
    p: &Polynomial<B>,
    roots: &mut [RealRoot<B>],
    solver: &Solver,
) -> Result<()> {
    if solver.strategy != Strategy::Auto || !solver.uses(Event::SettledBySigns) {
        return Ok(());
    }
    let nudged = |pair: &[RealRoot<B>]| match pair {
        [before, root] if before.hi() == root.lo() => {
            let (lo, hi) =
                (in_range(Wide::around(root.lo()).1)?, in_range(Wide::around(root.hi()).0)?);
            let x = point_in(lo, lo + NUDGE * (hi - lo), 0)?;
            Some(Point { x, expected_log: f64::NAN })
        }
        _ => None,
    };
    let (indices, points): (Vec<_>, Vec<_>) =
        (1..).zip(roots.windows(2)).filter_map(|(i, pair)| Some((i, nudged(pair)?))).unzip();
    if points.len() < LANES / 2 {
        return Ok(());
    }
    let terms = Terms::of(p);
    let sampler = Sampler::new(p, &terms, (points[0].x, points[points.len() - 1].x), solver)?;
    let mut depth = 0.0;
    for batch in batches(&points) {
        // Cancellation changes slowly along the axis.
        depth *= 1.125;
        for sample in sampler.sample(batch, &mut depth)? {
            let index = indices[points.partition_point(|point| point.x < sample.x)];
            if let Place::Between(Bracket { lo, sign_at_lo, .. }) = &mut roots[index].place
                && *sign_at_lo == sample.sign
            {
                *lo = Wide::new(sample.x, 0).to_rational();
            }
        }
    }
    Ok(())
}
