//! Which accelerator gets a node, and in what order.

use alloc::vec::Vec;

use super::floats::{self, Scope, Span, Survey, Terms, Wide};
use super::node::Node;
use super::signs::sign_changes;
use super::zoom::{Doubt, Zoom};
use super::{Found, Verdict};
use crate::reduce::{Halt, SquareFree};
use crate::stats::Event;
use crate::{BigIntOps, Solver};

/// Doubts are zoomed where their spreads, each times the terms that matter, add up to at most this
/// many times the degree. Set by the race's clusters suite against its field suite.
const ZOOM_LOAD: f64 = 0.25;
/// The same for a range, where the alternative starts with two shifts.
const ZOOM_LOAD_IN_RANGE: f64 = 8.0;

/// Settles a node with two or more variations, or declines.
pub(super) fn accelerate<B: BigIntOps>(
    node: &mut Node<B>,
    square_free: &SquareFree<B>,
    solver: &Solver,
) -> Result<Verdict<B>, Halt<B>> {
    let (p, window) = (&node.polynomial, node.window.as_ref());
    let terms = Terms::of(p);
    let scope = Scope {
        lo: window.map_or(Wide::ZERO, |window| Wide::around(&window.lo).0),
        hi: window.and_then(|window| Some(Wide::around(window.hi.as_ref()?).1)),
    };
    let Some(Survey { roots, doubts }) = floats::survey(&terms, scope, solver)? else {
        return Ok(Verdict::Declined { pivot: None });
    };
    let in_x = |found: Found<B>| found.mapped(|t| node.map.at(t));
    let isolated = |span: &Span| {
        Some(in_x(Found::between(span.lo.x.to_rational(), span.hi.x.to_rational(), span.lo.sign?)))
    };
    let asked_for = |span: &Span| {
        let doubt = Doubt { lo: span.lo.x.to_rational(), hi: span.hi.x.to_rational() };
        match window {
            Some(window) => doubt.within(&window.lo, window.hi.as_ref()),
            None => Some(doubt),
        }
    };
    let open: Vec<_> = doubts.iter().filter_map(asked_for).collect();
    if open.is_empty() && solver.uses(Event::SettledByFloats) {
        solver.count(Event::SettledByFloats, 1);
        return Ok(Verdict::Settled(roots.iter().filter_map(isolated).collect()));
    }
    let (Some(first), Some(last)) = (doubts.first(), doubts.last()) else {
        return Ok(Verdict::Declined { pivot: None });
    };
    let hull = Span { lo: first.lo, hi: last.hi };
    // On a dense polynomial, a gcd modulo one prime costs less than anything that follows.
    if !p.is_sparse() {
        square_free.require(solver)?;
    }

    let load = |doubt: &Doubt<B>| {
        let (spread, terms) = doubt.spread(&terms);
        spread * terms as f64
    };
    let allowed = terms.degree() * if window.is_some() { ZOOM_LOAD_IN_RANGE } else { ZOOM_LOAD };
    if open.iter().map(load).sum::<f64>() <= allowed && solver.uses(Event::SettledByZoom) {
        solver.count(Event::SettledByZoom, 1);
        let zoomed =
            solver.map(open, &|doubt| Zoom::roots((p, &terms), doubt, square_free, solver))?;
        let zoomed = zoomed.into_iter().flatten().map(in_x);
        return Ok(Verdict::Settled(roots.iter().filter_map(isolated).chain(zoomed).collect()));
    }

    if worth_sampling(node, &terms) && solver.uses(Event::SettledBySigns) {
        let outside = |span: &&Span| span.hi.x <= hull.lo.x || hull.hi.x <= span.lo.x;
        let (below, above): (Vec<_>, Vec<_>) =
            roots.iter().filter(outside).partition(|span| span.lo.x < hull.lo.x);
        let wanted = node.variations - below.len() - above.len();
        let inside = sign_changes(p, &terms, hull, wanted, solver)?;
        let seen: Vec<_> =
            below.into_iter().chain(&inside).chain(above).filter_map(isolated).collect();
        if seen.len() == node.variations {
            solver.count(Event::SettledBySigns, 1);
            return Ok(Verdict::Settled(seen));
        }
        if seen.len() > node.seen.len() {
            node.seen = seen;
        }
    }

    // A pivot is taken only after the variations have fallen. That happens finitely often, so the
    // paper's steps, for which Vincent's theorem holds, have the last word.
    let progressing = node.parent_variations.is_none_or(|before| node.variations < before);
    let middle = hull.lo.x.log2().midpoint(hull.hi.x.log2());
    let pivot = num_traits::Float::round(middle) as i64;
    Ok(Verdict::Declined { pivot: (progressing && solver.uses(Event::Pivot)).then_some(pivot) })
}

/// A node inherits its parent's sign changes. It is sampled anew only where those are few, and
/// its coefficients are log-concave, as they are when all roots are real.
fn worth_sampling<B: BigIntOps>(node: &Node<B>, terms: &Terms) -> bool {
    let log_concave = || terms.logs.windows(3).all(|logs| logs[0] + logs[2] <= 2.0 * logs[1] + 0.2);
    let promising = || 2 * node.seen.len() < node.variations && log_concave();
    node.window.is_none()
        && !node.polynomial.is_sparse()
        && (node.parent_variations.is_none() || promising())
}
