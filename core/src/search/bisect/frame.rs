//! Making a frame: where its centre goes, and which coefficients floats can give.

use alloc::vec;
use alloc::vec::Vec;

use crate::number::dyadic::Dyadic;
use crate::number::wide::Wide;
use crate::search::Search;
use crate::search::ball::{Ball, shifted, terms_at};
use crate::search::cluster::{Accuracy, Point};
use crate::search::cluster::{Step, TERMS, approach, approach_in_floats};
use crate::search::pairs::Pair;
use crate::solver::stats::Event;
use crate::{BigIntOps, Error, Polynomial, Result};

/// The bits to which a coefficient from floats must be good, beside those around it. Set by the
/// `ordinary` suite.
const GOOD_BITS: i64 = 12;
/// From this many roots on, a frame costs so much more than a step toward them does that a shorter
/// centre repays computing the first coefficients again.
const LARGE_CLUSTER: f64 = 3.5;
/// A centre sheds the last bits of its parent's where they are this many more than it needs.
const SURPLUS_BITS: i64 = 32;
/// A cluster is approached only if the doubt needs at most twice as many new coefficients as the
/// cluster has roots, and this many more. Others would all be paid for at the length of its centre.
const SPARE_TERMS: f64 = 8.0;

pub(super) struct Frame<B: BigIntOps> {
    pub centre: Dyadic<B>,
    /// The coefficients of P(centre + y). The first is good to `GOOD_BITS`, or else it is exactly zero
    /// and the second is that good.
    pub terms: Vec<Ball>,
    /// The width of the doubt that it was made for.
    width: Option<Wide>,
}

/// An interval that a frame could not decide. Neither end is a root.
pub(super) struct Doubt<B: BigIntOps> {
    /// Ascending.
    pub ends: [Dyadic<B>; 2],
    /// The same, less the frame's centre. The outer one may be truncated.
    pub inner: Wide,
    pub outer: Wide,
}

impl<B: BigIntOps> Doubt<B> {
    /// The distances of its inner and outer end, in units of the outer one's octave.
    fn distances(&self) -> [f64; 2] {
        [self.inner, self.outer].map(|end| end.abs().over_two_to(self.outer.exponent))
    }

    fn contains(&self, x: &Dyadic<B>) -> bool {
        self.ends[0].minus(x).mantissa.is_negative()
            && x.minus(&self.ends[1]).mantissa.is_negative()
    }
}

impl<B: BigIntOps> Frame<B> {
    pub fn first(p: &Polynomial<B>) -> Self {
        let mut terms = vec![Ball::ZERO; p.degree().unwrap_or(0) + 1];
        for term in p.terms.iter() {
            terms[term.exponent] = Ball::of(&term.coefficient, 0);
        }
        Self { centre: Dyadic::zero(), terms, width: None }
    }

    /// The frame for one of this frame's doubts, with its centre strictly inside. The input is
    /// square-free.
    pub fn child(
        &self,
        doubt: &Doubt<B>,
        search: &Search<B>,
        pairs: &mut Vec<Pair>,
    ) -> Result<Self> {
        let Search { input, solver, .. } = *search;
        solver.count(Event::Frame, 1);
        solver.spend((self.terms.len() * self.terms.len()) as u64)?;
        let [inner, outer] = doubt.distances();
        let width = Wide::new(outer - inner, doubt.outer.exponent);
        let may_jump = self.width.is_none_or(|before| width <= before * Wide::new(0.875, 0));
        let (offset, mut centre) = self.guess(doubt, may_jump, pairs);
        let mut terms = shifted(&self.terms, offset, pairs);

        let mut accuracy =
            Accuracy { bits: 64, radius: width.exponent + 1, expected: terms[0].exponent - 40 };
        if !terms[0].is_good_to(GOOD_BITS) {
            let point = Point::new(input, centre.clone(), TERMS, accuracy, solver)?;
            let (first, mut balls) = (point.first(), point.balls);
            terms[..balls.len()].copy_from_slice(&balls);
            let fills_doubt = |step: Step| {
                inaccurate(&terms, width.log2_above()) as f64 <= 2.0 * step.estimate + SPARE_TERMS
            };
            let may_jump = may_jump && Step::new(first, terms.len() - 1).is_some_and(fills_doubt);
            let allowed = |x: &Dyadic<B>, _| Ok::<_, Error>(may_jump && doubt.contains(x));
            if let Some(cluster) = approach(input, (&centre, first), allowed, solver)? {
                let may_shorten = cluster.size > LARGE_CLUSTER && cluster.level().is_some();
                let short =
                    Some(cluster.short_centre()).filter(|x| may_shorten && doubt.contains(x));
                Point { centre, balls, .. } = cluster.point;
                if let Some(short) = short {
                    // The value there is about as large, which is all that is asked of it below.
                    (centre, balls) = (short, vec![Ball { value: 0.0, error: 1.0, ..balls[0] }]);
                }
                terms = shifted(&self.terms, Wide::of(&centre.minus(&self.centre)), pairs);
            }
            terms[..balls.len()].copy_from_slice(&balls);
        }
        accuracy.expected = terms[0].exponent.max(i64::MIN / 16) - 8;
        if let count @ 1.. = inaccurate(&terms, width.log2_above()) {
            let point = Point::new(input, centre, count.max(2), accuracy, solver)?;
            terms[..point.balls.len()].copy_from_slice(&point.balls);
            centre = point.centre;
        }
        Ok(Self { centre, terms, width: Some(width) })
    }

    /// A short point strictly inside a doubt, from floats alone: in a cluster if it `may_jump` and
    /// they show one, or else near the middle. It comes after its truncated offset from this centre.
    fn guess(&self, doubt: &Doubt<B>, may_jump: bool, pairs: &mut Vec<Pair>) -> (Wide, Dyadic<B>) {
        let ends @ [inner, outer] = doubt.distances();
        let unit = Wide { mantissa: doubt.outer.mantissa.signum(), ..doubt.outer };
        terms_at(&self.terms, unit, 0, pairs);
        let is_inside = |y: f64| inner < y && y < outer;
        let jump = may_jump.then(|| approach_in_floats(pairs, ends)).flatten();
        // The middle moves by an eighth of the width at most.
        let middle = (inner.midpoint(outer), Wide::new(outer - inner, 0).exponent - 2);
        let (y, last) = jump.filter(|(y, last)| is_inside(rounded(*y, *last))).unwrap_or(middle);
        let at = |y: f64| self.centre.plus(&(Wide::new(y, 0) * unit).to_dyadic());

        let place = last.max(Wide::new(y, 0).exponent - 51) + unit.exponent;
        if self.centre.exponent < place - SURPLUS_BITS
            && let Some(short) = Some(at(y).rounded(place)).filter(|x| doubt.contains(x))
        {
            return (Wide::of(&short.minus(&self.centre)), short);
        }
        let y = rounded(y, last);
        (Wide::new(y, 0) * unit, at(y).rounded(i64::MIN))
    }
}

/// The nearest multiple of 2^unit, for a y > 0.
fn rounded(y: f64, unit: i64) -> f64 {
    let dropped = (unit - Wide::new(y, 0).exponent + 52).clamp(1, 52);
    f64::from_bits((y.to_bits() + (1 << (dropped - 1))) >> dropped << dropped)
}

/// How many of the first coefficients are not good enough for distances up to 2^radius.
///
/// At that distance some sure term is the largest. Higher terms need only be good beside it there,
/// and lower ones beside the line from the first term to it.
fn inaccurate(terms: &[Ball], radius: f64) -> usize {
    let first = usize::from(terms[0].is_zero());
    let level = |j: usize| terms[j].log() + j as f64 * radius;
    let sure = (first..terms.len()).filter(|j| terms[*j].is_good_to(1));
    let largest = sure.max_by(|i, j| level(*i).total_cmp(&level(*j))).unwrap_or(first);
    let inner_slope = (terms[first].log() - terms[largest].log()) / (largest - first).max(1) as f64;
    let too_rough = |j: &usize| {
        let slope = if *j < largest { inner_slope } else { radius };
        let allowed =
            terms[largest].log() + (largest as f64 - *j as f64) * slope - GOOD_BITS as f64;
        Wide::new(terms[*j].error, terms[*j].exponent).exponent as f64 > allowed
    };
    (first..terms.len())
        .rfind(|j| too_rough(j) || *j == first && !terms[first].is_good_to(GOOD_BITS))
        .map_or(0, |j| j + 1)
}
