//! The continued-fraction search for positive roots: the paper's `cf`.
//!
//! A [`Node`] stands for an interval, and Descartes' rule of signs bounds the number of roots in
//! it. The search splits nodes until that bound is 0 or 1. [`Strategy::Auto`](crate::Strategy)
//! first offers each node to the accelerators, which either prove where its roots are or decline.

#[cfg(feature = "accelerators")]
mod accelerate;
#[cfg(feature = "accelerators")]
mod ball;
#[cfg(feature = "accelerators")]
mod bisect;
#[cfg(feature = "accelerators")]
pub(crate) mod cluster;
#[cfg(feature = "accelerators")]
mod floats;
mod interval;
pub(crate) mod machine;
mod mobius;
mod node;
#[cfg_attr(not(feature = "accelerators"), allow(dead_code, reason = "doubles need only a part"))]
pub(crate) mod pairs;
#[cfg(feature = "accelerators")]
mod sampling;
#[cfg(test)]
pub(crate) mod tests;
#[cfg(feature = "accelerators")]
mod zoom;

use alloc::vec;
use alloc::vec::Vec;

pub(crate) use interval::Interval;
use node::{Node, Side};
#[cfg(feature = "accelerators")]
pub(crate) use sampling::open_gaps;

use crate::algebra::lazy::{Halt, SquareFree};
use crate::solver::stats::Event;
use crate::{BigIntOps, Polynomial, RealRoot, Solver};

/// How many nodes are visited at once where there are threads.
const NODES_AT_ONCE: usize = 16;

/// The search on one polynomial.
pub(crate) struct Search<'a, B: BigIntOps> {
    /// It is not zero at 0.
    pub input: &'a Polynomial<B>,
    pub square_free: &'a SquareFree<'a, B>,
    pub solver: &'a Solver<'a>,
}

/// The roots that a visit isolated, and the nodes that hold the rest.
type Visit<B> = (Vec<RealRoot<B>>, Vec<Node<B>>);

/// What the accelerators made of a node.
#[cfg_attr(not(feature = "accelerators"), allow(dead_code))]
enum Verdict<B: BigIntOps> {
    /// These are all of its roots.
    Settled(Vec<RealRoot<B>>),
    /// It must be split, best at t = 2^pivot.
    Declined { pivot: Option<i64> },
}

impl<B: BigIntOps> Search<'_, B> {
    /// The positive roots, ascending. Those outside `window` may be left out.
    pub fn positive_roots(&self, window: Option<Interval<B>>) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let at_once = if self.solver.has_threads() { NODES_AT_ONCE } else { 1 };
        let mut roots = Vec::new();
        let mut stack = vec![Node::first(self.input, window)];
        while !stack.is_empty() {
            let _held = self.solver.reserve(stack.iter().map(Node::bytes).sum())?;
            let nodes = stack.split_off(stack.len().saturating_sub(at_once));
            for (found, children) in self.solver.map(nodes, &|node| self.visit(node))? {
                roots.extend(found);
                stack.extend(children);
            }
        }
        roots.sort_unstable_by(|a, b| a.lo().cmp(b.lo()));
        Ok(roots)
    }

    /// One turn of the paper's loop.
    fn visit(&self, mut node: Node<B>) -> Result<Visit<B>, Halt<B>> {
        let solver = self.solver;
        solver.count(Event::Node, 1);
        if let Some(roots) = node.conclude(solver)? {
            return Ok((roots, vec![]));
        }
        let verdict = match solver.strategy {
            #[cfg(feature = "accelerators")]
            crate::Strategy::Auto => self.accelerate(&mut node)?,
            _ => Verdict::Declined { pivot: None },
        };
        let pivot = match verdict {
            Verdict::Settled(roots) => return Ok((roots, vec![])),
            Verdict::Declined { pivot } => pivot,
        };
        // Vincent's theorem, which ends the search, needs simple roots.
        self.square_free.require(solver)?;

        let mut roots = Vec::new();
        if let Some(exponent) = pivot {
            solver.count(Event::Pivot, 1);
            node.scale(exponent, solver)?;
        } else if let Some(exponent @ 0..) = node.polynomial.lower_exponent(solver)? {
            // No root lies below α = 2^exponent, so move on by t ← α(t + 1).
            node.scale(exponent, solver)?;
            roots.extend(node.root_at_one());
            if !node.wants(Side::Above) {
                return Ok((roots, vec![]));
            }
            node = node.child(Side::Above, solver)?;
            if let Some(rest) = node.conclude(solver)? {
                roots.extend(rest);
                return Ok((roots, vec![]));
            }
        }

        // The incomplete termination check: two variations, and P(1) unlike both ends in sign.
        let at_one = node.sign_at_one();
        if node.variations == 2 && at_one == node.sign_at_zero().reverse() {
            solver.count(Event::SettledBySignAtOne, 1);
            roots.push(node.only_root(Side::Below, solver)?);
            roots.push(node.only_root(Side::Above, solver)?);
            return Ok((roots, vec![]));
        }

        // Split at t = 1. The variations of the two parts and a root at 1 add up to at most the whole.
        roots.extend(node.root_at_one());
        let mut children = Vec::new();
        if node.wants(Side::Above) {
            children.push(node.child(Side::Above, solver)?);
        }
        let above = children.first().map(|child| child.variations + usize::from(at_one.is_eq()));
        let seen = node.seen_on(Side::Below);
        match above.map(|above| node.variations - above) {
            _ if !node.wants(Side::Below) => {}
            Some(below) if below == seen.len() => roots.extend(seen),
            Some(1) if at_one.is_ne() => roots.push(node.only_root(Side::Below, solver)?),
            _ => children.push(node.child(Side::Below, solver)?),
        }
        Ok((roots, children))
    }
}
