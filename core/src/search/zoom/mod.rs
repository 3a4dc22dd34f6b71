//! Clusters: a closer look at a short interval on which `f64` was not enough.
//!
//! Cancellation vanishes near the point about which a polynomial is expanded. So the zoom expands
//! about the middle of the interval, with long numbers but few terms, moves that centre into any
//! cluster by Schröder's method, and surveys the expansion in `f64` on both sides. The survey
//! works at all scales at once, so it proves the jump too: between the cluster and the ends of the
//! interval, one term outweighs the others. Its doubts, which are inner clusters, are zoomed in turn.
//!
//! An interval with many roots and no cluster would need too many terms. It gets a panorama: a
//! node's polynomial, computed from leading digits only.

mod doubt;
mod expansion;
mod panorama;
mod site;
#[cfg(test)]
mod tests;
mod view;

use alloc::vec::Vec;

use super::Interval;
use view::Zoom;

use super::floats::Terms;
use crate::algebra::lazy::{Halt, SquareFree};
use crate::{BigIntOps, Polynomial, Rational, RealRoot, Solver};

/// The bits by which an expansion's noise stays below its values.
const SURVEY_BITS: f64 = 56.0;

/// A polynomial to zoom on.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a, B: BigIntOps> {
    pub p: &'a Polynomial<B>,
    /// Its rounded terms.
    pub terms: &'a Terms,
    pub square_free: &'a SquareFree<'a, B>,
    pub solver: &'a Solver<'a>,
}

impl<B: BigIntOps> Subject<'_, B> {
    /// Whether the terms that matter have lower exponents in the reversed polynomial.
    fn is_better_reversed(&self, doubt: &Interval<B>) -> bool {
        let (probe, terms) = (doubt.probe(self.terms), self.terms);
        terms.degree() - terms.powers[probe.start] < terms.powers[probe.end - 1] / 2.0
    }

    /// A measure of what it costs to zoom on `doubts`, beside splitting a node: for each, its
    /// spread, times the square of the fraction of the degree that matters there.
    pub fn load(&self, doubts: &[Interval<B>]) -> f64 {
        let load = |doubt: &Interval<B>| {
            let (probe, degree) = (doubt.probe(self.terms), self.terms.degree());
            let fraction = (probe.end - probe.start) as f64 / degree;
            let largest = self.terms.powers[probe.largest];
            let exponent = if self.is_better_reversed(doubt) { degree - largest } else { largest };
            doubt.half_log_width() * exponent.max(8.0) * fraction * fraction
        };
        doubts.iter().map(load).sum()
    }

    /// All roots in the doubts, in no order.
    pub fn zoom(self, doubts: Vec<Interval<B>>) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let needed = doubts.iter().any(|doubt| self.is_better_reversed(doubt));
        let reversed = needed.then(|| self.p.reversed()).map(|p| (Terms::of(&p), p));
        let zoom = |doubt: Interval<B>| match &reversed {
            Some((terms, p)) if self.is_better_reversed(&doubt) => {
                let roots = Zoom::run(Subject { p, terms, ..self }, doubt.inverted())?;
                Ok(roots
                    .into_iter()
                    .map(|root| root.mapped(self.p, Rational::reciprocal))
                    .collect())
            }
            _ => Zoom::run(self, doubt),
        };
        Ok(self.solver.map(doubts, &zoom)?.into_iter().flatten().collect())
    }
}
