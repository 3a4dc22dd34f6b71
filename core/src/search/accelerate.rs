//! Which accelerator gets a node, and in what order.

use alloc::vec::Vec;

use num_traits::Float;

use super::floats::{self, Scope, Span, Survey, Terms};
use super::node::Node;
use super::pairs::MAX_DEGREE;
use super::sampling::sign_changes;
use super::zoom::Subject;
use super::{Interval, Search, Verdict};
use crate::algebra::lazy::Halt;
use crate::number::wide::Wide;
use crate::solver::stats::Event;
use crate::{BigIntOps, RealRoot, Result};

/// The most [`Subject::load`] that is preferred to a split. In the race, the clusters lie below it
/// and the real-rooted families above.
const ZOOM_LOAD: f64 = 0.25;
/// The same where splits do badly: in a range, which may be a small part of the node, and where the last
/// split left the variations as they were.
const ZOOM_LOAD_AT_NEED: f64 = 6.0;
/// Steps without progress after which a node is taken for a cluster: a pivot, and then the two
/// steps that the paper takes.
const CLUSTER_STALLS: usize = 3;
/// The same for bisection, which needs no second sign of a cluster.
const BISECTION_STALLS: usize = 2;
/// Doubts in one survey that tell of clusters all along the axis. Set by the `ordinary` suite.
const MANY_DOUBTS: usize = 3;

impl<B: BigIntOps> Search<'_, B> {
    /// Settles a node with two or more variations, or declines.
    pub(super) fn accelerate(&self, node: &mut Node<B>) -> Result<Verdict<B>, Halt<B>> {
        let _held = self.solver.reserve(Terms::bytes(&node.polynomial))?;
        let (terms, window) = (Terms::of(&node.polynomial), node.window.as_ref());
        let scope = Scope {
            lo: window.map_or(Wide::ZERO, |window| Wide::around(&window.lo).0),
            hi: window.map(|window| Wide::around(&window.hi).1),
        };
        let Some(survey) = floats::survey(&terms, scope, self.solver)? else {
            self.square_free.split(self.solver)?;
            return Ok(Verdict::Declined { pivot: None });
        };
        let asked_for = |span: &Span| {
            let doubt = Interval { lo: span.lo.x.to_rational(), hi: span.hi.x.to_rational() };
            match window {
                Some(window) => doubt.within(window),
                None => Some(doubt),
            }
        };
        let doubts: Vec<_> = survey.doubts.iter().filter_map(asked_for).collect();
        if doubts.is_empty() {
            return Ok(self.settled(Event::SettledByFloats, node.found(&survey.roots).collect()));
        }
        self.square_free.split(self.solver)?;
        // On a dense polynomial, a gcd modulo one prime costs less than anything that follows.
        if !node.polynomial.is_sparse() {
            self.square_free.require(self.solver)?;
        }

        if let Some(roots) = self.bisect_node(node, &doubts)? {
            return Ok(Verdict::Settled(roots));
        }

        let hull = Span { lo: survey.doubts[0].lo, hi: survey.doubts[survey.doubts.len() - 1].hi };
        let [lo, hi] =
            [&doubts[0].lo, &doubts[doubts.len() - 1].hi].map(|t| Wide::around(t).0.log2());
        if let Some(mut roots) = self.zoom(node, &terms, doubts)? {
            roots.extend(node.found(&survey.roots));
            return Ok(self.settled(Event::SettledByZoom, roots));
        }

        // Signs close only a whole node, but all of it then costs less than a few splits.
        if looks_real_rooted(&terms) && node.window.take().is_some() {
            return self.accelerate(node);
        }
        self.sample(node, &terms, &survey, hull)?;
        if node.seen.len() == node.variations {
            return Ok(self.settled(Event::SettledBySigns, core::mem::take(&mut node.seen)));
        }

        // A pivot is taken only after the variations have fallen. That happens finitely often, so
        // the paper's steps, for which Vincent's theorem holds, have the last word.
        let middle = Float::round(lo.midpoint(hi)) as i64;
        let pivot = (node.stalls == 0 && self.solver.uses(Event::Pivot)).then_some(middle);
        Ok(Verdict::Declined { pivot })
    }

    /// The roots of a node with these doubts, where bisection is likely to beat both zooms and splits:
    /// on many clusters, or on one that holds most of the roots.
    fn bisect_node(
        &self,
        node: &Node<B>,
        doubts: &[Interval<B>],
    ) -> Result<Option<Vec<RealRoot<B>>>, Halt<B>> {
        let fits = self.input.degree() <= Some(MAX_DEGREE) && !self.input.is_sparse();
        let suits = doubts.len() >= MANY_DOUBTS || node.stalls >= BISECTION_STALLS;
        if !(fits && suits && self.solver.uses(Event::SettledByBisection)) {
            return Ok(None);
        }
        let whole = node.interval(self.solver)?;
        Ok(Some(whole.clip(self.bisect([Some(&whole.lo), Some(&whole.hi)])?, self.solver)?))
    }

    fn settled(&self, by: Event, roots: Vec<RealRoot<B>>) -> Verdict<B> {
        if !self.solver.uses(by) {
            return Verdict::Declined { pivot: None };
        }
        self.solver.count(by, 1);
        Verdict::Settled(roots)
    }

    /// The roots in a node's doubts, unless a split is likely to be cheaper.
    fn zoom(
        &self,
        node: &Node<B>,
        terms: &Terms,
        doubts: Vec<Interval<B>>,
    ) -> Result<Option<Vec<RealRoot<B>>>, Halt<B>> {
        let Self { input, square_free, solver } = *self;
        if !solver.uses(Event::SettledByZoom) {
            return Ok(None);
        }
        let subject = Subject { p: &node.polynomial, terms, square_free, solver };
        let most = if node.window.is_some() { ZOOM_LOAD_AT_NEED } else { ZOOM_LOAD };
        if subject.load(&doubts) <= most {
            let roots = subject.zoom(doubts)?.into_iter();
            return Ok(Some(roots.map(|root| root.mapped(input, |t| node.map.at(t))).collect()));
        }
        if node.stalls < CLUSTER_STALLS {
            return Ok(None);
        }
        // A large cluster stays as wide in t however far the search goes, but narrows in x.
        let in_x =
            |doubt: Interval<B>| Interval::between(node.map.at(doubt.lo), node.map.at(doubt.hi));
        let doubts: Vec<_> = doubts.into_iter().map(in_x).collect();
        let subject = Subject { p: input, terms: &Terms::of(input), ..subject };
        (subject.load(&doubts) <= ZOOM_LOAD_AT_NEED).then(|| subject.zoom(doubts)).transpose()
    }

    /// Looks for sign changes in the `hull` of the survey's doubts, and leaves them in the node.
    ///
    /// A node inherits its parent's. It is sampled anew only where those are few and its roots
    /// look real.
    fn sample(&self, node: &mut Node<B>, terms: &Terms, survey: &Survey, hull: Span) -> Result<()> {
        let promising =
            node.is_first || 2 * node.seen.len() < node.variations && looks_real_rooted(terms);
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

/// Whether the coefficients are log-concave, as they are when all roots are real and of one sign.
fn looks_real_rooted(terms: &Terms) -> bool {
    let concave = |logs: &[f64]| logs[0] + logs[2] <= 2.0 * logs[1] + 0.2;
    terms.len() as f64 > terms.degree() && terms.logs.windows(3).all(concave)
}

impl<B: BigIntOps> Node<B> {
    /// Intervals of t with certain signs at their ends, as intervals of x.
    fn found<'a>(&'a self, spans: &'a [Span]) -> impl Iterator<Item = RealRoot<B>> + 'a {
        let x = |t: Wide| self.map.at(t.to_rational());
        spans.iter().filter_map(move |span| {
            Some(RealRoot::between(&self.input, [span.lo.x, span.hi.x].map(x), span.lo.sign?))
        })
    }
}
