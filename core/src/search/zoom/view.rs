//! The loop of the zoom: choose a view of a doubt, survey it, and go on with what is still in doubt.

use alloc::vec;
use alloc::vec::Vec;

use super::expansion::Expansion;
use super::panorama::Panorama;
use super::site::Site;
use super::{Interval, SURVEY_BITS, Subject};
use crate::algebra::gcd::work_at;
use crate::algebra::lazy::Halt;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::wide::Wide;
use crate::search::cluster::{TERMS, approach};
use crate::search::floats::{self, Probe, Scope, Span, Terms};
use crate::sign::{sign_at, taylor};
use crate::{BigIntOps, Error, Rational, RealRoot, Result};

/// An expansion is used up to this spread. It needs more terms, and its survey loses more bits, as
/// the spread grows.
const MAX_SPREAD: f64 = 16.0;
/// Up to this spread, Schröder's method has a fair chance with a cluster.
const CLUSTER_SPREAD: f64 = 1.0;
/// A doubt this many bits narrower than its parent counts as a cluster.
const CLUSTER_BITS: i64 = 6;
/// Past this many bits of cancellation, a multiple root is suspected.
const SUSPICIOUS_BITS: f64 = 512.0;

/// An interval still to look at.
struct Pending<B: BigIntOps> {
    doubt: Interval<B>,
    /// The bits of cancellation that are known to lie in it.
    depth: f64,
    /// Whether it may be a cluster, which a doubt nearly as wide as its parent is less likely to be.
    is_cluster: bool,
}

/// The zoom on one doubt.
pub(super) struct Zoom<'a, B: BigIntOps> {
    subject: Subject<'a, B>,
    roots: Vec<RealRoot<B>>,
    pending: Vec<Pending<B>>,
    /// What panoramas have cost, less what expansions have cost where a panorama was cheaper.
    credit: f64,
}

impl<'a, B: BigIntOps> Zoom<'a, B> {
    pub fn run(subject: Subject<'a, B>, doubt: Interval<B>) -> Result<Vec<RealRoot<B>>, Halt<B>> {
        let pending = vec![Pending { doubt, depth: 32.0, is_cluster: true }];
        let mut zoom = Self { subject, roots: Vec::new(), pending, credit: 0.0 };
        while let Some(next) = zoom.pending.pop() {
            zoom.look(next)?;
        }
        Ok(zoom.roots)
    }

    /// Takes the cheaper view. Only an expansion can jump into a cluster, so it also gets a turn
    /// whenever the panoramas have cost as much.
    fn look(&mut self, Pending { doubt, depth, is_cluster }: Pending<B>) -> Result<(), Halt<B>> {
        let terms = self.subject.terms;
        let (probe, width) = (doubt.probe(terms), doubt.half_log_width());
        let spread = width * terms.powers[probe.largest].max(8.0);
        if width > 0.5 || spread > MAX_SPREAD && self.subject.p.is_sparse() {
            return Ok(self.halve(doubt, depth)?);
        }
        let level = self.level(&doubt, 1, probe.level, depth)?;
        let depth = (probe.level - level).max(0.0);
        let site = Site::new(self.subject, doubt.middle(), &doubt, (level, depth))?;

        let (per_term, panorama) = costs(terms, &probe, depth);
        let order = site.as_ref().map_or(depth + SURVEY_BITS, |site| site.order as f64);
        let expansion = per_term * order * (1.0 + order / 256.0) * (spread / MAX_SPREAD).max(1.0);
        let its_turn = spread <= CLUSTER_SPREAD && (is_cluster || self.credit >= 0.0);
        let inner = match site {
            Some(site) if its_turn || spread <= MAX_SPREAD && expansion <= panorama => {
                self.credit -= (expansion - panorama).max(0.0);
                self.expand(site, &doubt, (level, depth))?
            }
            _ if expansion <= panorama => return Ok(self.halve(doubt, depth)?),
            _ => {
                self.credit += panorama;
                let lowest = level.min(self.level(&doubt, -1, probe.level, depth)?);
                let view = Panorama::new(self.subject, &doubt, lowest - SURVEY_BITS - 16.0)?;
                self.survey(&view.terms, Panorama::<B>::SCOPE, |t| view.at(t), &doubt)?
            }
        };
        Ok(self.queue(inner, &doubt, depth)?)
    }

    /// Queues the doubts left inside `outer`. Each that is looked at is narrower by a fixed share.
    fn queue(&mut self, inner: Vec<Interval<B>>, outer: &Interval<B>, depth: f64) -> Result<()> {
        for doubt in inner.into_iter().filter_map(|doubt| doubt.within(outer)) {
            let width = doubt.width();
            if width.plus(&width) > outer.width() {
                self.halve(doubt, depth)?;
            } else {
                let is_cluster = width.log2() + CLUSTER_BITS < outer.width().log2();
                self.pending.push(Pending { doubt, depth: depth + 32.0, is_cluster });
            }
        }
        Ok(())
    }

    fn halve(&mut self, doubt: Interval<B>, depth: f64) -> Result<()> {
        let middle = doubt.middle().to_rational();
        self.record(middle.clone(), self.multiplicity(&middle)?);
        let halves =
            [Interval { lo: doubt.lo, hi: middle.clone() }, Interval { lo: middle, hi: doubt.hi }];
        self.pending.extend(halves.map(|doubt| Pending { doubt, depth, is_cluster: false }));
        Ok(())
    }

    fn record(&mut self, at: Rational<B>, multiplicity: usize) {
        self.roots.extend((multiplicity > 0).then(|| RealRoot::exact(at, multiplicity)));
    }

    /// The multiplicity of a binary fraction as a root.
    fn multiplicity(&self, x: &Rational<B>) -> Result<usize> {
        let Subject { p, solver, .. } = self.subject;
        // The denominator of a root divides the leading coefficient.
        if x.denominator.trailing_zeros() > p.lead().trailing_zeros() {
            return Ok(0);
        }
        let (mut derivative, mut multiplicity) = (p.clone(), 0);
        while sign_at(&derivative, x, solver)?.is_eq() {
            (derivative, multiplicity) = (derivative.derivative(), multiplicity + 1);
        }
        Ok(multiplicity)
    }

    /// About log₂ |p| near the upper end (side 1) or the lower (−1), where its largest term is
    /// about 2^top.
    fn level(&self, doubt: &Interval<B>, side: i64, top: f64, mut depth: f64) -> Result<f64> {
        let unit = doubt.width().log2() - 10;
        let mut step = Dyadic { mantissa: Int::new(-37 * side), exponent: unit };
        let mut point = Dyadic::floor(if side > 0 { &doubt.hi } else { &doubt.lo }, unit);
        loop {
            // Each try takes a finer point, in case the last was a root.
            point = point.plus(&step);
            step.exponent -= 1;
            let noise = (top - depth - 64.0) as i64;
            let value = &taylor(self.subject.p, &point, &[noise], self.subject.solver)?[0];
            let value = Wide::truncated(&value.mantissa, value.exponent);
            if value.exponent > noise + 2 {
                return Ok(value.log2_above());
            }
            if depth < 8.0 * SUSPICIOUS_BITS || self.multiplicity(&point.to_rational())? == 0 {
                depth = 2.0 * depth + 64.0;
            }
        }
    }

    /// Expands about a good centre, surveys both sides of it, and returns the doubts.
    fn expand(
        &mut self,
        site: Site<B>,
        doubt: &Interval<B>,
        (level, depth): (f64, f64),
    ) -> Result<Vec<Interval<B>>, Halt<B>> {
        let noise = |j: usize, reach: f64| level - SURVEY_BITS - j as f64 * reach;
        let mut expansion = Expansion::new(self.subject, site, TERMS, noise)?;
        // A cluster just beyond an end is the best centre too.
        let width = doubt.width();
        let near = Interval { lo: doubt.lo.minus(&width).max(0.into()), hi: doubt.hi.plus(&width) };
        let allowed = |centre: &Dyadic<B>, expected: i64| {
            self.suspect(level + depth - expected as f64)
                .map(|()| near.contains(&centre.to_rational()))
        };
        self.suspect(depth + SURVEY_BITS)?;
        let start = (&expansion.site.centre, expansion.first(self.subject)?);
        let mut value = None;
        if let Some(cluster) = approach(self.subject.p, start, allowed, self.subject.solver)?
            && near.contains(&cluster.short_centre().to_rational())
            && let Some(site) =
                Site::new(self.subject, cluster.short_centre(), doubt, (level, depth))?
        {
            value = cluster.level();
            expansion = Expansion::new(self.subject, site, 0, noise)?;
        }
        expansion.extend(self.subject, usize::MAX)?;
        let centre = expansion.site.centre.to_rational();
        let zeros = if expansion.is_clear(0) { 0 } else { self.multiplicity(&centre)? };
        expansion.sharpen(self.subject, zeros, value.filter(|_| zeros == 0))?;
        if doubt.contains(&centre) {
            self.record(centre, zeros);
        }

        let site = &expansion.site;
        let scope = Scope { lo: Wide::ZERO, hi: Some(site.reach) };
        let mut side = |mirrored| {
            self.survey(&expansion.terms(mirrored, zeros), scope, |y| site.at(y, mirrored), doubt)
        };
        let (mut below, mut above) = (side(true)?, side(false)?);
        // Doubts on both sides of an undecided centre are one.
        if let (0, Some(left), Some(right)) = (zeros, below.first_mut(), above.first())
            && left.hi == right.lo
        {
            left.hi = above.remove(0).hi;
        }
        below.append(&mut above);
        Ok(below)
    }

    /// A multiple root looks like a cluster at every precision. Past `SUSPICIOUS_BITS`, a gcd gets
    /// as much work as the last expansion took, so that whichever can end the matter does.
    fn suspect(&self, depth: f64) -> Result<(), Halt<B>> {
        if depth > SUSPICIOUS_BITS {
            let work = work_at(depth as u64, self.subject.terms.len());
            self.subject.square_free.attempt(work, self.subject.solver)?;
        }
        Ok(())
    }

    /// Surveys a view whose variable `x` maps to the subject's. Keeps the roots that lie in
    /// `doubt`, and returns the view's doubts in the order of its variable.
    fn survey(
        &mut self,
        terms: &Terms,
        scope: Scope,
        x: impl Fn(Wide) -> Rational<B>,
        doubt: &Interval<B>,
    ) -> Result<Vec<Interval<B>>> {
        let Subject { p, solver, .. } = self.subject;
        // A survey refuses only numbers of terabytes.
        let survey = floats::survey(terms, scope, solver)?.ok_or(Error::OutOfMemory)?;
        let root = |Span { lo, hi }| Some(RealRoot::between(p, [x(lo.x), x(hi.x)], lo.sign?));
        self.roots.extend(doubt.clip(survey.roots.into_iter().filter_map(root), solver)?);
        Ok(survey.doubts.iter().map(|span| Interval::between(x(span.lo.x), x(span.hi.x))).collect())
    }
}

/// About the nanoseconds that one coefficient of an expansion takes, and a panorama, where `depth`
/// bits cancel. The factors are rough; the `ranges` benchmark has cases on either side.
fn costs(terms: &Terms, probe: &Probe, depth: f64) -> (f64, f64) {
    let (n, words) = (terms.degree(), 8.0 + depth / 64.0);
    let that_matter = (probe.end - probe.start) as f64 * (1.0 + depth / 64.0);
    let shifts = n * n * (depth + 2.0 * n) / 1500.0;
    (2.5 * that_matter.min(terms.len() as f64) * words, shifts + n * (words * words + 500.0))
}
