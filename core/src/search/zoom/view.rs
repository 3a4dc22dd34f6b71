//! The loop of the zoom: expand, move the centre, survey, and go on with what is still in doubt.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::expansion::Expansion;
use super::newton::Newton;
use super::{Doubt, SURVEY_BITS, Subject, Zoomed};
use crate::dyadic::Dyadic;
use crate::int::Int;
use crate::reduce::Halt;
use crate::search::Found;
use crate::search::floats::{self, Probe, Scope, Span, Wide};
use crate::sign::{sign_at, taylor};
use crate::{BigIntOps, Limit, Rational, Result};

/// An interval is halved until the spread of its largest term is at most this. An expansion needs
/// more terms, and its survey loses more bits, as the spread grows.
const MAX_SPREAD: f64 = 16.0;
/// A doubt this many bits narrower than its parent counts as a cluster.
const CLUSTER_BITS: i64 = 6;
/// The bits that a packed shift adds in the time of one product of words in an expansion.
const BITS_ADDED_PER_PRODUCT: f64 = 400.0;
/// Past this many bits of cancellation, a multiple root is suspected.
const SUSPICIOUS_BITS: f64 = 512.0;

/// An interval still to look at.
struct Pending<B: BigIntOps> {
    doubt: Doubt<B>,
    /// The bits of cancellation that are known to lie in it.
    depth: f64,
    /// Whether it is far narrower than the interval that it came from, as a cluster is.
    is_cluster: bool,
}

/// The zoom on one doubt.
pub(super) struct Zoom<'a, B: BigIntOps> {
    subject: Subject<'a, B>,
    roots: Vec<Found<B>>,
    pending: Vec<Pending<B>>,
    /// About the products of words that the views have taken, Newton's steps apart.
    spent: f64,
}

impl<'a, B: BigIntOps> Zoom<'a, B> {
    pub fn run(subject: Subject<'a, B>, doubt: Doubt<B>) -> Result<Zoomed<B>, Halt<B>> {
        let pending = vec![Pending { doubt, depth: 32.0, is_cluster: true }];
        let mut zoom = Self { subject, roots: Vec::new(), pending, spent: 0.0 };
        let mut crowded = Vec::new();
        while let Some(Pending { doubt, depth, is_cluster }) = zoom.pending.pop() {
            let probe = doubt.probe(subject.terms);
            let exponent = subject.terms.powers[probe.largest].max(MAX_SPREAD);
            if !is_cluster && !subject.to_the_end && zoom.spent > zoom.cost_of_node(&doubt) {
                crowded.push(doubt);
            } else if exponent * doubt.half_log_width() > MAX_SPREAD {
                zoom.halve(doubt, depth)?;
            } else {
                zoom.view(&doubt, &probe, depth)?;
            }
        }
        Ok(Zoomed { roots: zoom.roots, crowded })
    }

    /// About what a node for `doubt` and its first split cost, in products of words. Views go on
    /// until they have cost as much, so neither way loses more than a small factor.
    fn cost_of_node(&self, doubt: &Doubt<B>) -> f64 {
        let degree = self.subject.terms.degree();
        let bits = self.subject.p.height() as f64 + degree * doubt.hi.length() as f64;
        degree * degree * bits / BITS_ADDED_PER_PRODUCT
    }

    fn halve(&mut self, doubt: Doubt<B>, depth: f64) -> Result<()> {
        let middle = doubt.middle().to_rational();
        self.exact_root(&middle)?;
        let halves =
            [Doubt { lo: doubt.lo, hi: middle.clone() }, Doubt { lo: middle, hi: doubt.hi }];
        self.pending.extend(halves.map(|doubt| Pending { doubt, depth, is_cluster: false }));
        Ok(())
    }

    /// Records x if it is a root, and returns its multiplicity.
    fn exact_root(&mut self, x: &Rational<B>) -> Result<usize> {
        // The denominator of a root, here a power of two, divides the leading coefficient.
        let leading = &self.subject.p.terms[self.subject.p.terms.len() - 1].coefficient;
        if x.denominator.trailing_zeros() > leading.trailing_zeros() {
            return Ok(0);
        }
        let (mut derivative, mut multiplicity) = (self.subject.p.clone(), 0);
        while sign_at(&derivative, x, self.subject.solver)?.is_eq() {
            (derivative, multiplicity) = (derivative.derivative(), multiplicity + 1);
        }
        self.roots.extend((multiplicity > 0).then(|| Found::Point { at: x.clone(), multiplicity }));
        Ok(multiplicity)
    }

    /// Expands about a good centre, and sorts the interval into roots and narrower doubts.
    fn view(&mut self, doubt: &Doubt<B>, probe: &Probe, depth: f64) -> Result<(), Halt<B>> {
        let (subject, top) = (self.subject, probe.level);
        let level = self.level(doubt, top, depth)?;
        let noise = |j: usize, reach: f64| level - SURVEY_BITS - j as f64 * reach;
        let mut expansion = Expansion::new(subject, doubt.middle(), (doubt, level), noise)?;
        let passes = (expansion.noise.len() * (probe.end - probe.start)) as f64;
        self.spent += passes * (8.0 + (top - level) / 64.0);
        let mut newton = Newton::new(&expansion);
        let mut tested = None;
        let zeros = loop {
            self.suspect(top - expansion.noise[0] as f64)?;
            let centre = Some(expansion.centre.to_rational());
            if let Some(x) =
                centre.as_ref().filter(|_| expansion.log(0).is_none() && centre != tested)
            {
                match self.exact_root(x)? {
                    0 => tested = centre,
                    multiplicity => break multiplicity,
                }
            }
            let inside = |x: Rational<B>| doubt.lo < x && x < doubt.hi;
            let Some(aim) = newton.next(&expansion).filter(|aim| inside(aim.centre.to_rational()))
            else {
                break 0;
            };
            let noise = |j, reach| aim.noise(j, reach);
            expansion = Expansion::new(subject, aim.centre.clone(), (doubt, level), noise)?;
        };
        Ok(self.survey(&expansion, zeros, doubt, top - level)?)
    }

    /// About log₂ |p| at some point of the interval, where its largest term is about 2^top.
    fn level(&self, doubt: &Doubt<B>, top: f64, mut depth: f64) -> Result<f64> {
        let unit = doubt.width().log2() - 10;
        let hi = Dyadic::floor(&doubt.hi, unit);
        // Each try takes another point, in case the last was a root.
        for steps in 37.. {
            let point = hi.plus(&Dyadic { mantissa: Int::new(-steps), exponent: unit });
            let noise = (top - depth - 64.0) as i64;
            let value = &taylor(self.subject.p, &point, &[noise], self.subject.solver)?[0];
            let value = Wide::truncated(&value.mantissa, value.exponent);
            if value.exponent > noise + 2 {
                return Ok(value.log2_above());
            }
            depth = 2.0 * depth + 64.0;
        }
        unreachable!("a polynomial has few roots, and the budget ends before the steps do")
    }

    /// A multiple root looks like a cluster at every precision. Past `SUSPICIOUS_BITS`, a gcd gets
    /// as much work as the last expansion took, so that whichever can end the matter does.
    fn suspect(&self, depth: f64) -> Result<(), Halt<B>> {
        if depth > SUSPICIOUS_BITS {
            let words = depth as u64 / 64;
            let work = (32 * self.subject.terms.len() as u64).saturating_mul(words * words.isqrt());
            self.subject.square_free.attempt(work, self.subject.solver)?;
        }
        Ok(())
    }

    /// Surveys both sides of the centre, which is a root of multiplicity `zeros`.
    fn survey(
        &mut self,
        expansion: &Expansion<B>,
        zeros: usize,
        doubt: &Doubt<B>,
        depth: f64,
    ) -> Result<()> {
        let (centre, solver) = (&expansion.centre, self.subject.solver);
        let mut doubts: Vec<Doubt<B>> = Vec::new();
        for mirrored in [true, false] {
            let x = |y: Wide| {
                let y = y.to_dyadic::<B>();
                centre
                    .plus(&Dyadic { mantissa: y.mantissa.negated_if(mirrored), ..y })
                    .to_rational()
            };
            let scope = Scope { lo: Wide::ZERO, hi: Some(expansion.reach) };
            let survey = floats::survey(&expansion.terms(mirrored, zeros), scope, solver)?.ok_or(
                crate::Error::LimitExceeded(
                    Limit::Precision,
                    solver.limits().get(Limit::Precision),
                ),
            )?;
            for Span { lo, hi } in survey.roots {
                let root = lo.sign.map(|sign| Found::between(x(lo.x), x(hi.x), sign));
                let root = self.cut(root, Ordering::Greater, &doubt.lo)?;
                self.roots.extend(self.cut(root, Ordering::Less, &doubt.hi)?);
            }
            for Span { lo, hi } in survey.doubts {
                let [lo, hi] = if mirrored { [hi.x, lo.x] } else { [lo.x, hi.x] }.map(x);
                // Doubts on both sides of an undecided centre are one.
                match doubts.iter_mut().find(|other| zeros == 0 && other.hi == lo) {
                    Some(other) => other.hi = hi,
                    None => doubts.push(Doubt { lo, hi }),
                }
            }
        }
        // Every interval that is looked at is narrower than its parent by a fixed share.
        for inner in doubts.into_iter().filter_map(|inner| inner.within(&doubt.lo, Some(&doubt.hi)))
        {
            let width = inner.width();
            if width.plus(&width) > doubt.width() {
                self.halve(inner, depth)?;
            } else {
                let is_cluster = width.log2() + CLUSTER_BITS < doubt.width().log2();
                self.pending.push(Pending { doubt: inner, depth: depth + 32.0, is_cluster });
            }
        }
        Ok(())
    }

    fn cut(
        &self,
        root: Option<Found<B>>,
        side: Ordering,
        end: &Rational<B>,
    ) -> Result<Option<Found<B>>> {
        root.map_or(Ok(None), |root| {
            root.cut(side, end, || sign_at(self.subject.p, end, self.subject.solver))
        })
    }
}
