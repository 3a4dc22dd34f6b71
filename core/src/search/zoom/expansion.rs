//! The first terms of the Taylor expansion about a point, to as many digits as it takes.

use alloc::vec::Vec;

use super::{Doubt, Subject};
use crate::dyadic::Dyadic;
use crate::search::floats::{Terms, Wide, two_to};
use crate::sign::taylor;
use crate::stats::Event;
use crate::{BigIntOps, Rational, Result, Solver};

/// The expansion ends where the rest is this many bits below the values on the interval.
const TAIL_BITS: f64 = 44.0;

/// P(centre + y) = Σ tⱼ yʲ + tail(y), for j below the order.
pub(super) struct Expansion<B: BigIntOps> {
    pub centre: Dyadic<B>,
    /// Each tⱼ, within 2^noise[j].
    pub coefficients: Vec<Dyadic<B>>,
    pub noise: Vec<i64>,
    /// At least the distance from the centre to either end of the interval.
    pub reach: Wide,
    /// A T such that |tail(y)| ≤ 2^T |y|^order and |tail′(y)| ≤ order · 2^T |y|^(order − 1), for
    /// |y| ≤ 2 · reach. `None` where there is no tail.
    tail: Option<f64>,
}

impl<B: BigIntOps> Expansion<B> {
    /// Expands the subject for use on `doubt`, where it reaches 2^level.
    /// `noise` gives the error allowed in tⱼ, from j and log₂ of the reach.
    pub fn new(
        Subject { p, terms, solver, .. }: Subject<B>,
        centre: Dyadic<B>,
        (doubt, level): (&Doubt<B>, f64),
        noise: impl Fn(usize, f64) -> f64,
    ) -> Result<Self> {
        solver.count(Event::Expansion, 1);
        let point = centre.to_rational();
        let reach = point.minus(&doubt.lo).max(doubt.hi.minus(&point));
        let farthest = Wide::around(&point.plus(&reach).plus(&reach)).1.log2();
        let reach = Wide::around(&reach).1;

        let (order, tail) = TailBound::new(terms, farthest).order(reach, level, solver)?;
        let log_reach = reach.log2();
        let noise: Vec<_> = (0..order).map(|j| noise(j, log_reach) as i64).collect();
        let coefficients = taylor(p, &centre, &noise, solver)?;
        Ok(Self { centre, coefficients, noise, reach, tail })
    }

    /// The x at y, or at −y.
    pub fn at(&self, y: Wide, mirrored: bool) -> Rational<B> {
        let Dyadic { mantissa, exponent } = y.to_dyadic::<B>();
        self.centre
            .plus(&Dyadic { mantissa: mantissa.negated_if(mirrored), exponent })
            .to_rational()
    }

    fn rounded(&self, j: usize) -> Wide {
        Wide::truncated(&self.coefficients[j].mantissa, self.coefficients[j].exponent)
    }

    /// About log₂ |tⱼ|, if tⱼ stands clear of its noise.
    pub fn log(&self, j: usize) -> Option<f64> {
        let value = self.rounded(j);
        (value.exponent > self.noise[j] + 12).then(|| value.log2_above())
    }

    /// About log₂ of the most that |tⱼ| can be.
    pub fn log_bound(&self, j: usize) -> f64 {
        match self.noise.get(j) {
            Some(noise) => self.rounded(j).log2_above().max(*noise as f64),
            None => self.tail.unwrap_or(f64::MIN),
        }
    }

    /// The terms of P(centre + y) or P(centre − y), where the first `zeros` are known to vanish.
    ///
    /// The tail becomes a term of unknown sign, 8 · order times its bound. A survey takes that
    /// for a term of the size given with an error of three times as much: one part cancels the
    /// term, and two cover the tail. Over y^m, the tail's slope is at most 2 · order times its
    /// bound over y, which the factor covers wherever a survey bounds a slope.
    pub fn terms(&self, mirrored: bool, zeros: usize) -> Terms {
        let order = self.coefficients.len();
        let mut terms = Terms::default();
        for j in zeros..order {
            let value = self.rounded(j);
            let mantissa = if mirrored && j % 2 == 1 { -value.mantissa } else { value.mantissa };
            terms.push(j, Wide { mantissa, ..value }, self.noise[j]);
        }
        if let Some(tail) = self.tail {
            terms.push(order, Wide::ZERO, tail as i64 + 5 + i64::from(order.ilog2()));
        }
        terms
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

    /// An order at which the tail is negligible beside 2^level up to `reach`, and the bound there.
    fn order(&self, reach: Wide, level: f64, solver: &Solver) -> Result<(usize, Option<f64>)> {
        let (reach, mut order) = (reach.log2(), 2);
        loop {
            solver.spend(self.terms.len() as u64)?;
            match self.at(order) {
                Some(tail) if tail + order as f64 * reach > level - TAIL_BITS => {
                    order = (order + 1 + order / 8).min(self.terms.degree() as usize + 1);
                }
                tail => return Ok((order, tail)),
            }
        }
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
