//! Where to expand, and how many terms that takes.

use alloc::vec::Vec;

use super::{Interval, Subject};
use crate::number::dyadic::Dyadic;
use crate::number::scalar::two_to;
use crate::number::wide::Wide;
use crate::search::floats::Terms;
use crate::{BigIntOps, Rational, Result};

/// An expansion ends where the rest is this many bits below the values on the interval.
const TAIL_BITS: f64 = 44.0;

/// A centre for the expansion P(centre + y) = Σ tⱼ yʲ + tail(y), with j below the order.
pub(super) struct Site<B: BigIntOps> {
    pub centre: Dyadic<B>,
    /// At least the distance from the centre to either end of the interval.
    pub reach: Wide,
    pub order: usize,
    /// A T such that |tail(y)| ≤ 2^T |y|^order and |tail′(y)| ≤ order · 2^T |y|^(order − 1), for
    /// |y| ≤ 2 · reach. `None` where there is no tail.
    pub tail: Option<f64>,
}

impl<B: BigIntOps> Site<B> {
    /// A site at a positive `centre` for use on `doubt`, where the subject is about 2^level and
    /// `depth` bits cancel. `None` where the interval is too wide: its terms gain under a bit each.
    pub fn new(
        Subject { terms, solver, .. }: Subject<B>,
        centre: Dyadic<B>,
        doubt: &Interval<B>,
        (level, depth): (f64, f64),
    ) -> Result<Option<Self>> {
        let point = centre.to_rational();
        let reach = Wide::around(&point.minus(&doubt.lo).max(doubt.hi.minus(&point))).1;
        let twice = Wide { exponent: reach.exponent + 1, ..reach }.to_rational();
        let bound = TailBound::new(terms, Wide::around(&point.plus(&twice)).1.log2());
        let (log_reach, mut order) = (reach.log2(), 2);
        while order as f64 <= depth + 2.0 * TAIL_BITS {
            solver.spend(terms.len() as u64)?;
            let tail = bound.at(order);
            if tail.is_none_or(|tail| tail + order as f64 * log_reach <= level - TAIL_BITS) {
                return Ok(Some(Self { centre, reach, order, tail }));
            }
            order = (order + 1 + order / 8).min(terms.degree() as usize + 1);
        }
        Ok(None)
    }

    /// The x at y, or at −y.
    pub fn at(&self, y: Wide, mirrored: bool) -> Rational<B> {
        let Dyadic { mantissa, exponent } = y.to_dyadic::<B>();
        self.centre
            .plus(&Dyadic { mantissa: mantissa.negated_if(mirrored), exponent })
            .to_rational()
    }
}

/// Bounds the tail by Lagrange's form: for |x| ≤ X, |P⁽ᴷ⁾(x)| / K! ≤ Σ |aₑ| C(e, K) X^(e − K), and
/// C(e, K) ≤ (e · 2^1.443 / K)^K. The logarithms err by less than 2^−42 times an exponent
/// below 2^31, and their sums by a few roundings, which the margin covers.
struct TailBound<'a> {
    terms: &'a Terms,
    /// log₂ X.
    farthest: f64,
    /// At least log₂ e, for each term.
    log_powers: Vec<f64>,
}

impl<'a> TailBound<'a> {
    fn new(terms: &'a Terms, farthest: f64) -> Self {
        let log_powers =
            terms.powers.iter().map(|power| Wide::new(*power, 0).log2_above()).collect();
        Self { terms, farthest, log_powers }
    }

    /// log₂ of the bound for K = `order`, or `None` past the degree.
    fn at(&self, order: usize) -> Option<f64> {
        let (Terms { logs, powers, .. }, order) = (self.terms, order as f64);
        let first = powers.partition_point(|power| *power < order);
        let level =
            |i: usize| logs[i] + (powers[i] - order) * self.farthest + order * self.log_powers[i];
        let largest = (first..powers.len()).map(level).reduce(f64::max)?;
        let count = Wide::new(powers.len() as f64, 0).log2_above();
        let margin =
            1.0 + (largest.abs() + self.terms.degree() * self.farthest.abs()) * two_to(-48);
        Some(largest + order * (1.443 - Wide::new(order, 0).log2()) + count + margin)
    }
}
