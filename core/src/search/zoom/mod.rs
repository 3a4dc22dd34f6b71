//! Clusters: a closer look at a short interval on which `f64` was not enough.
//!
//! Cancellation vanishes near the point about which a polynomial is expanded. So the zoom expands
//! about the middle of the interval, with long numbers but few terms, moves that centre into any
//! cluster by [`Newton`]'s method, and surveys the expansion in `f64` on both sides. The survey
//! works at all scales at once, so it proves the jump too: between the cluster and the ends of the
//! interval, one term outweighs the others. Its doubts, which are inner clusters, are zoomed in turn.

mod expansion;
mod newton;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use expansion::Expansion;
use newton::Newton;

use super::Found;
use super::floats::{self, Scope, Span, Terms, Wide};
use crate::dyadic::Dyadic;
use crate::int::Int;
use crate::reduce::{Halt, SquareFree};
use crate::sign::{sign_at, taylor};
use crate::{BigIntOps, Limit, Polynomial, Rational, Result, Solver};

/// The bits by which an expansion's noise stays below its values.
const SURVEY_BITS: f64 = 56.0;
/// An interval is halved until its [`Doubt::spread`] is at most this.
const MAX_SPREAD: f64 = 16.0;
/// Past this many bits of cancellation, a multiple root is suspected.
const SUSPICIOUS_BITS: f64 = 512.0;

/// An open interval of positive numbers whose roots are not yet known.
#[derive(Clone, Debug)]
pub(super) struct Doubt<B: BigIntOps> {
    pub lo: Rational<B>,
    pub hi: Rational<B>,
}

impl<B: BigIntOps> Doubt<B> {
    fn width(&self) -> Rational<B> {
        self.hi.minus(&self.lo)
    }

    /// The part that lies between `lo` and `hi`, if any does.
    pub fn within(self, lo: &Rational<B>, hi: Option<&Rational<B>>) -> Option<Self> {
        let hi = hi.filter(|hi| **hi < self.hi).cloned().unwrap_or(self.hi);
        Some(Self { lo: self.lo.max(lo.clone()), hi }).filter(|part| part.lo < part.hi)
    }

    /// The shortest binary fraction in the middle half.
    fn middle(&self) -> Dyadic<B> {
        let width = self.width();
        let quarter = Rational::reduced(width.numerator.clone(), &width.denominator << 2);
        let (from, to) = (self.lo.plus(&quarter), self.hi.minus(&quarter));
        let mut unit = width.log2() + 1;
        while Dyadic::floor(&to, unit).to_rational() < from {
            unit -= 1;
        }
        Dyadic::floor(&to, unit)
    }

    /// About how many nats the largest term grows from the middle to the upper end, and how many
    /// terms matter there. An expansion needs more terms, and resolves less, as the first grows.
    pub fn spread(&self, terms: &Terms) -> (f64, usize) {
        let (width, hi) = (Wide::around(&self.width()).1, Wide::around(&self.hi).1);
        let probe = terms.probe(hi, 0..terms.len());
        let share = width.over_two_to(hi.exponent) / hi.mantissa / 2.0;
        (share * terms.powers[probe.largest].max(8.0), probe.end - probe.start)
    }
}

/// A polynomial under the zoom, with the roots found so far and the intervals still to look at.
pub(super) struct Zoom<'a, B: BigIntOps> {
    p: &'a Polynomial<B>,
    terms: &'a Terms,
    square_free: &'a SquareFree<'a, B>,
    solver: &'a Solver<'a>,
    roots: Vec<Found<B>>,
    /// Each with the bits of cancellation that are known to lie in it.
    pending: Vec<(Doubt<B>, f64)>,
}

impl<'a, B: BigIntOps> Zoom<'a, B> {
    /// All roots of p in `doubt`, in no order. `terms` are p's, and have been surveyed there.
    pub fn roots(
        (p, terms): (&'a Polynomial<B>, &'a Terms),
        doubt: Doubt<B>,
        square_free: &'a SquareFree<'a, B>,
        solver: &'a Solver<'a>,
    ) -> Result<Vec<Found<B>>, Halt<B>> {
        let pending = vec![(doubt, 32.0)];
        let mut zoom = Self { p, terms, square_free, solver, roots: Vec::new(), pending };
        while let Some((doubt, depth)) = zoom.pending.pop() {
            if doubt.spread(terms).0 > MAX_SPREAD {
                zoom.halve(doubt, depth)?;
            } else {
                zoom.view(&doubt, depth)?;
            }
        }
        Ok(zoom.roots)
    }

    fn halve(&mut self, doubt: Doubt<B>, depth: f64) -> Result<()> {
        let middle = doubt.middle().to_rational();
        self.exact_root(&middle)?;
        self.pending.push((Doubt { lo: doubt.lo, hi: middle.clone() }, depth));
        self.pending.push((Doubt { lo: middle, hi: doubt.hi }, depth));
        Ok(())
    }

    /// Records x if it is a root, and returns its multiplicity.
    fn exact_root(&mut self, x: &Rational<B>) -> Result<usize> {
        // The denominator of a root, here a power of two, divides the leading coefficient.
        let leading = &self.p.terms[self.p.terms.len() - 1].coefficient;
        if x.denominator.trailing_zeros() > leading.trailing_zeros() {
            return Ok(0);
        }
        let (mut derivative, mut multiplicity) = (self.p.clone(), 0);
        while sign_at(&derivative, x, self.solver)?.is_eq() {
            (derivative, multiplicity) = (derivative.derivative(), multiplicity + 1);
        }
        self.roots.extend((multiplicity > 0).then(|| Found::Point { at: x.clone(), multiplicity }));
        Ok(multiplicity)
    }

    /// Expands about a good centre, and sorts the interval into roots and narrower doubts.
    fn view(&mut self, doubt: &Doubt<B>, depth: f64) -> Result<(), Halt<B>> {
        let top = self.terms.level(Wide::around(&doubt.hi).1.log2(), 0..self.terms.len());
        let level = self.level(doubt, top, depth)?;
        let (input, solver) = ((self.p, self.terms), self.solver);
        let noise = |j: usize, reach: f64| level - SURVEY_BITS - j as f64 * reach;
        let mut expansion = Expansion::new(input, doubt.middle(), (doubt, level), noise, solver)?;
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
            expansion = Expansion::new(input, aim.centre.clone(), (doubt, level), noise, solver)?;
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
            let value = &taylor(self.p, &point, &[noise], self.solver)?[0];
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
            let work = (32 * self.terms.len() as u64).saturating_mul(words * words.isqrt());
            self.square_free.attempt(work, self.solver)?;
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
        let (centre, solver) = (&expansion.centre, self.solver);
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
                self.pending.push((inner, depth + 32.0));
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
        root.map_or(Ok(None), |root| root.cut(side, end, || sign_at(self.p, end, self.solver)))
    }
}
