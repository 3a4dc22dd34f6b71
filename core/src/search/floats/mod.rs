//! Fewer digits and fewer terms: a survey of the positive axis in `f64`.
//!
//! The axis is halved, first by exponent and then by value, until on each piece either one term
//! outweighs the others, or the few terms that matter fit a [`Model`] of low degree. The cost
//! follows the number of terms, not the degree. Where cancellation is too deep for 53 bits, the
//! survey reports a doubt.

mod bernstein;
mod model;
mod terms;
#[cfg(test)]
mod tests;
mod trace;

use alloc::vec::Vec;
use core::ops::Range;

use model::{Cell, Model};
use pulp::{Simd, WithSimd};
pub(super) use terms::{Probe, Terms};
pub(super) use trace::{Mark, Span, Survey};
use trace::{Shape, Trace};

use crate::number::wide::Wide;
use crate::{Result, Solver};

/// The least radius of a cell in an octave [1, 2]. Its centre and ends are then exact.
const MIN_RADIUS: f64 = 1.0 / (1u64 << 48) as f64;
/// A model is used once its remainder is this small beside its values.
const USEFUL_REMAINDER: f64 = 1.0 / 64.0;
/// Values within this many error bounds of zero are not worth a closer look.
const LOST_IN_NOISE: f64 = 4.0;

/// The part of the positive axis to survey. The rest may be reported as doubts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scope {
    pub lo: Wide,
    /// With an upper end, the survey stops at or before the next power of two.
    pub hi: Option<Wide>,
}

impl Scope {
    /// Whether the closed interval from `lo` to `hi` lies outside.
    pub fn misses(&self, lo: Wide, hi: Wide) -> bool {
        hi < self.lo || self.hi.is_some_and(|end| end < lo)
    }
}

/// Where the positive roots of a polynomial with these terms are. `None` where its numbers are so
/// vast that not even their logarithms are accurate.
pub(super) fn survey(terms: &Terms, scope: Scope, solver: &Solver) -> Result<Option<Survey>> {
    let (lower, upper) = terms.outer_bounds();
    let upper = match scope.hi.map(|hi| hi.exponent + 1) {
        Some(limit) if limit < upper || terms.sign(terms.len() - 1).is_none() => limit,
        _ => upper,
    };
    let lower = lower.min(upper - 1);
    if !terms.has_levels_between(lower, upper) {
        return Ok(None);
    }
    let mark = |x| Mark { x, sign: terms.sign(0) };
    let mut trace = Trace::new(mark(Wide::ZERO));
    let shape = if terms.sign(0).is_some() { Shape::Clear } else { Shape::Unknown };
    trace.add(mark(Wide::ZERO), shape, mark(Wide::two_to(lower)));
    let ends = [lower, upper].map(Wide::two_to);
    solver.kernel.run(Surveyor { terms, scope, ends, trace, solver }).map(Some)
}

struct Surveyor<'a> {
    terms: &'a Terms,
    scope: Scope,
    ends: [Wide; 2],
    trace: Trace,
    solver: &'a Solver<'a>,
}

/// A piece of the axis that waits for its turn.
enum Task {
    Between(Probe, Probe),
    /// A part of a model's cell, with the model on that part and the terms that it was made from.
    Part(Cell, Model, Range<usize>),
}

impl WithSimd for Surveyor<'_> {
    type Output = Result<Survey>;

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, _: S) -> Result<Survey> {
        let all = 0..self.terms.len();
        let [lo, hi] = self.ends;
        let (mut pending, mut buffer) = (Vec::with_capacity(16), Vec::new());
        pending.push(Task::Between(self.terms.probe(lo, all.clone()), self.terms.probe(hi, all)));
        // The leftmost piece is always on top.
        while let Some(task) = pending.pop() {
            match task {
                Task::Between(lo, hi) => self.between(lo, hi, &mut pending, &mut buffer)?,
                Task::Part(cell, model, range) => self.part(cell, model, range, &mut pending),
            }
        }
        Ok(self.trace.finish(hi))
    }
}

impl Surveyor<'_> {
    /// Settles a piece by its largest term, or models it, or halves it.
    #[inline(always)]
    fn between(
        &mut self,
        lo: Probe,
        hi: Probe,
        pending: &mut Vec<Task>,
        buffer: &mut Vec<f64>,
    ) -> Result<()> {
        let range = lo.start..hi.end;
        self.solver.spend(8 * range.len() as u64)?;
        let sign = self.terms.sign_of_dominant_term(&lo, &hi);
        let cell = Cell::between(lo.x, hi.x);
        let outside = hi.x <= self.scope.lo || self.scope.hi.is_some_and(|end| end <= lo.x);
        if sign.is_some() || outside || cell.is_some_and(|cell| cell.radius < MIN_RADIUS) {
            let shape = if sign.is_some() { Shape::Clear } else { Shape::Unknown };
            self.trace.add(Mark { x: lo.x, sign }, shape, Mark { x: hi.x, sign });
            return Ok(());
        }
        if let Some(cell) = cell
            && let Some(model) = Model::new(self.terms, range.clone(), cell, buffer)
            && model.remainder <= model.noise.max(USEFUL_REMAINDER * model.polynomial.size())
        {
            pending.push(Task::Part(cell, model, range));
            return Ok(());
        }
        let middle = match cell {
            Some(cell) => Wide::new(cell.centre, cell.exponent),
            None => Wide::two_to(lo.x.exponent.midpoint(hi.x.exponent)),
        };
        let middle = self.terms.probe(middle, range);
        pending.extend([Task::Between(middle, hi), Task::Between(lo, middle)]);
        Ok(())
    }

    /// Settles a part of a model by its values or its slope, or halves it.
    #[inline(always)]
    fn part(&mut self, cell: Cell, model: Model, range: Range<usize>, pending: &mut Vec<Task>) {
        let error = model.noise + model.remainder + model.polynomial.error;
        let (least, most) = model.polynomial.range();
        let (least_slope, most_slope) = model.polynomial.slope_range();
        let [lo, hi] = cell.ends();
        let shape = if least > error || most < -error {
            Shape::Clear
        } else if least_slope > model.slope_error {
            Shape::Rising
        } else if most_slope < -model.slope_error {
            Shape::Falling
        } else if most.max(-least) > LOST_IN_NOISE * error && cell.radius > MIN_RADIUS {
            let ([lower, upper], [below, above]) = (cell.halves(), model.halves());
            pending
                .extend([Task::Part(upper, above, range.clone()), Task::Part(lower, below, range)]);
            return;
        } else if model.remainder > model.noise && cell.radius > MIN_RADIUS {
            // A model of this part alone has a far smaller remainder. The part is less than the
            // model's cell, which was accepted only with values well above the remainder.
            let (lo, hi) = (self.terms.probe(lo, range.clone()), self.terms.probe(hi, range));
            return pending.push(Task::Between(lo, hi));
        } else {
            Shape::Unknown
        };
        let mark = |x, value: f64| Mark {
            x,
            sign: value.partial_cmp(&0.0).filter(|_| value.abs() > error),
        };
        let (at_lo, at_hi) = model.polynomial.ends();
        self.trace.add(mark(lo, at_lo), shape, mark(hi, at_hi));
    }
}
