//! Which accelerator gets a node, and in what order.

use alloc::vec::Vec;

use num_traits::Float;

use super::floats::{self, Scope, Span, Survey, Terms, Wide};
use super::node::Node;
use super::signs::sign_changes;
use super::zoom::{Doubt, Subject, Zoomed};
use super::{Found, Search, Verdict, Visit, Window};
use crate::reduce::Halt;
use crate::stats::Event;
use crate::{BigIntOps, Error, Result};

/// The most [`Subject::load`] that is preferred to a split. Set by the race's three suites.
const ZOOM_LOAD: f64 = 0.25;
/// The same where splits do badly: in a range, which first costs two shifts, and where the last
/// split left the variations as they were.
const ZOOM_LOAD_AT_NEED: f64 = 8.0;

impl<B: BigIntOps> Search<'_, B> {
    /// Settles a node with two or more variations, or declines.
    pub(super) fn accelerate(&self, node: &mut Node<B>) -> Result<Verdict<B>, Halt<B>> {
        let (terms, window) = (Terms::of(&node.polynomial), node.window.as_ref());
        let scope = Scope {
            lo: window.map_or(Wide::ZERO, |window| Wide::around(&window.lo).0),
            hi: window.and_then(|window| Some(Wide::around(window.hi.as_ref()?).1)),
        };
        let Some(survey) = floats::survey(&terms, scope, self.solver)? else {
            return Ok(Verdict::Declined { pivot: None });
        };
        let asked_for = |span: &Span| {
            let doubt = Doubt { lo: span.lo.x.to_rational(), hi: span.hi.x.to_rational() };
            match window {
                Some(window) => doubt.within(&window.lo, window.hi.as_ref()),
                None => Some(doubt),
            }
        };
        let doubts: Vec<_> = survey.doubts.iter().filter_map(asked_for).collect();
        if doubts.is_empty() {
            return Ok(self.settled(Event::SettledByFloats, node.found(&survey.roots).collect()));
        }
        // On a dense polynomial, a gcd modulo one prime costs less than anything that follows.
        if !node.polynomial.is_sparse() {
            self.square_free.require(self.solver)?;
        }

        if let Some((mut roots, children)) = self.zoom(node, &terms, doubts)? {
            roots.extend(node.found(&survey.roots));
            self.solver.count(Event::SettledByZoom, 1);
            return Ok(Verdict::Settled((roots, children)));
        }

        let hull = Span { lo: survey.doubts[0].lo, hi: survey.doubts[survey.doubts.len() - 1].hi };
        self.sample(node, &terms, &survey, hull)?;
        if node.seen.len() == node.variations {
            return Ok(self.settled(Event::SettledBySigns, core::mem::take(&mut node.seen)));
        }

        // A pivot is taken only after the variations have fallen. That happens finitely often, so
        // the paper's steps, for which Vincent's theorem holds, have the last word.
        let middle = Float::round(hull.lo.x.log2().midpoint(hull.hi.x.log2())) as i64;
        let pivot = (!node.is_stalled() && self.solver.uses(Event::Pivot)).then_some(middle);
        Ok(Verdict::Declined { pivot })
    }

    fn settled(&self, by: Event, roots: Vec<Found<B>>) -> Verdict<B> {
        if !self.solver.uses(by) {
            return Verdict::Declined { pivot: None };
        }
        self.solver.count(by, 1);
        Verdict::Settled((roots, Vec::new()))
    }

    /// The roots in a node's doubts, and nodes for any that are left, unless a split is likely to
    /// be cheaper.
    ///
    /// Where the variations have not fallen, a zoom in t must finish, and one in x leaves only
    /// narrower intervals. So nodes cannot follow one another for ever without closing in.
    fn zoom(
        &self,
        node: &Node<B>,
        terms: &Terms,
        doubts: Vec<Doubt<B>>,
    ) -> Result<Option<Visit<B>>, Halt<B>> {
        let Self { square_free, solver, .. } = *self;
        let within = |load: f64, frame: &Node<B>, terms, to_the_end, doubts: Vec<Doubt<B>>| {
            let subject = Subject { p: &frame.polynomial, terms, to_the_end, square_free, solver };
            let total: f64 = doubts.iter().map(|doubt| subject.load(doubt)).sum();
            if total > load || !solver.uses(Event::SettledByZoom) {
                return Ok(None);
            }
            let Zoomed { roots, crowded } = subject.zoom(doubts)?;
            let child = |Doubt { lo, hi }| {
                let mut child = frame.restricted(&Window { lo, hi: Some(hi) }, solver)?;
                child.parent_variations = Some(node.variations);
                Ok::<_, Error>(child)
            };
            let roots = roots.into_iter().map(|root| root.mapped(|t| frame.map.at(t)));
            Ok(Some((roots.collect(), solver.map(crowded, &child)?)))
        };
        let load = if node.window.is_some() { ZOOM_LOAD_AT_NEED } else { ZOOM_LOAD };
        let zoomed = within(load, node, terms, node.is_stalled(), doubts.clone())?;
        if zoomed.is_some() || !node.is_stalled() {
            return Ok(zoomed);
        }
        // A large cluster stays as wide in t however far the search goes, but narrows in x.
        let in_x = |doubt: Doubt<B>| {
            let (a, b) = (node.map.at(doubt.lo), node.map.at(doubt.hi));
            if a < b { Doubt { lo: a, hi: b } } else { Doubt { lo: b, hi: a } }
        };
        let (first, terms) = (Node::first(self.input, None), Terms::of(self.input));
        within(ZOOM_LOAD_AT_NEED, &first, &terms, false, doubts.into_iter().map(in_x).collect())
    }

    /// Looks for sign changes in the `hull` of the survey's doubts, and leaves them in the node.
    ///
    /// A node inherits its parent's. It is sampled anew only where those are few, and its
    /// coefficients are log-concave, as they are when all roots are real.
    fn sample(&self, node: &mut Node<B>, terms: &Terms, survey: &Survey, hull: Span) -> Result<()> {
        let concave = |logs: &[f64]| logs[0] + logs[2] <= 2.0 * logs[1] + 0.2;
        let promising = node.parent_variations.is_none()
            || 2 * node.seen.len() < node.variations && terms.logs.windows(3).all(concave);
        let possible = node.window.is_none() && !node.polynomial.is_sparse();
        if promising && possible && self.solver.uses(Event::SettledBySigns) {
            let roots = &survey.roots;
            let below = &roots[..roots.partition_point(|span| span.lo.x < hull.lo.x)];
            let above = &roots[roots.partition_point(|span| span.lo.x < hull.hi.x)..];
            let wanted = node.variations - below.len() - above.len();
            let inside = sign_changes(&node.polynomial, terms, hull, wanted, self.solver)?;
            if below.len() + inside.len() + above.len() > node.seen.len() {
                node.seen = node.found(&[below, &inside, above].concat()).collect();
            }
        }
        Ok(())
    }
}

impl<B: BigIntOps> Node<B> {
    /// Intervals of t with certain signs at their ends, as intervals of x.
    fn found<'a>(&'a self, spans: &'a [Span]) -> impl Iterator<Item = Found<B>> + 'a {
        let x = |t: Wide| self.map.at(t.to_rational());
        spans
            .iter()
            .filter_map(move |span| Some(Found::between(x(span.lo.x), x(span.hi.x), span.lo.sign?)))
    }

    /// Whether the node has as many variations as its parent.
    fn is_stalled(&self) -> bool {
        self.parent_variations == Some(self.variations)
    }
}
