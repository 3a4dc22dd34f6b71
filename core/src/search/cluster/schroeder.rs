//! Schröder's method for the centre of a cluster. It only guesses, and proves nothing.
//!
//! Seen from a distance d, a cluster of k roots looks like (y − d)ᵏ. So the first three Taylor
//! coefficients give k = t₁² / (t₁² − 2 t₀ t₂) and d = −(k − 1) t₁ / (2 t₂), and the steps converge
//! quadratically until they are among the roots. A centre gets no more bits than it has earned, so
//! one that is truly short is hit exactly.

use super::point::{Accuracy, Point};
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::wide::Wide;
use crate::search::pairs::Pair;
use crate::{BigIntOps, Error, Polynomial, Result, Solver};

/// The coefficients that a step needs.
pub(in crate::search) const TERMS: usize = 3;
/// Floats can tell that a step gains this many bits. Past that, each is taken to double the gain.
const FLOAT_GAIN: i64 = 40;
/// Bits to spare in each prediction.
const MARGIN: i64 = 16;
/// A centre is placed to this many bits less than the radius of its cluster.
const SPARE_BITS: i64 = 3;

/// A step toward a cluster.
#[derive(Clone, Copy)]
pub(in crate::search) struct Step {
    /// The k of the formula, and the same as a whole number where it is close to one.
    pub estimate: f64,
    size: f64,
    pub length: Wide,
    /// It should miss by this many bits less than its length. How far k is from a whole number
    /// tells that.
    gain: i64,
    /// log₂ |t₀| at its start.
    level: i64,
}

impl Step {
    /// The step from a point with these coefficients, if two to `most` roots seem to lie together.
    #[inline]
    pub fn new([t0, t1, t2]: [Wide; TERMS], most: usize) -> Option<Self> {
        if t1.mantissa == 0.0 {
            return None;
        }
        let bend = Wide::new(
            t0.mantissa * t2.mantissa / (t1.mantissa * t1.mantissa),
            t0.exponent - t1.exponent + (t2.exponent - t1.exponent),
        );
        let size = Some(1.0 / (1.0 - 2.0 * bend.over_two_to(0)))
            .filter(|k| (1.5..1.25 * most as f64).contains(k))?;
        let whole = (size + 0.5).min(most as f64) as i64 as f64;
        let gain = (-Wide::new((size - whole) / size, 0).exponent - 3).clamp(2, FLOAT_GAIN);
        let (estimate, size) = (size, if gain > 3 { whole } else { size });
        let length =
            Wide::new((1.0 - size) * t1.mantissa / (2.0 * t2.mantissa), t1.exponent - t2.exponent);
        Some(Self { estimate, size, length, gain, level: t0.exponent })
    }

    /// Whether this goes on from the `last`, toward the same roots.
    fn continues(&self, last: Option<Self>) -> bool {
        last.is_none_or(|last| {
            (self.size - last.size).abs() < last.size / 4.0
                && self.length.exponent < last.length.exponent
        })
    }

    /// About log₂ of the distance to the roots, where this led to a t₀ of 2^level.
    fn radius_at(&self, level: i64) -> i64 {
        self.length.exponent + ((level - self.level).min(0) as f64 / self.size) as i64
    }

    /// Where this leads, given the coefficients at its start in full if it needs them.
    fn target<B: BigIntOps>(&self, start: &Dyadic<B>, long: &[Dyadic<B>]) -> Dyadic<B> {
        let unit = self.length.exponent - self.gain;
        let step = match long {
            [_, t1, t2, ..] if self.gain > FLOAT_GAIN => {
                let (dividend, exponent) =
                    (&t1.mantissa * &Int::new(1 - self.size as i64), unit - 2);
                Dyadic {
                    mantissa: dividend.scaled(t1.exponent - t2.exponent - 1 - exponent)
                        / &t2.mantissa,
                    exponent,
                }
            }
            _ => self.length.to_dyadic(),
        };
        start.plus(&step).rounded(unit)
    }
}

/// As far toward a cluster between `lo` and `hi` as floats go, from the middle, for the polynomial
/// with these coefficients. It gives a point, and log₂ of the unit to round it to.
pub(in crate::search) fn approach_in_floats(
    pairs: &[Pair],
    [lo, hi]: [f64; 2],
) -> Option<(f64, i64)> {
    let (mut y, mut last) = (lo.midpoint(hi), None::<Step>);
    loop {
        let ([mut t0, mut t1, mut t2], [mut e0, mut e1]) = ([0.0; TERMS], [0.0; 2]);
        for [value, error] in pairs.iter().rev() {
            (t0, t1, t2, e0, e1) =
                (t0 * y + value, t1 * y + t0, t2 * y + t1, e0 * y + error, e1 * y + e0);
        }
        let exponent = |x: f64| Wide::new(x, 0).exponent;
        let step = if t0.abs() > e0 {
            let step = Step::new([t0, t1, t2].map(|t| Wide::new(t, 0)), pairs.len() - 1);
            let Some(step) = step.filter(|step| step.continues(last)) else {
                return last.map(|last| (y, last.radius_at(exponent(t0)) - SPARE_BITS));
            };
            step
        } else if let Some(last) = last {
            // t₀ is lost in the noise, but the size is known and t₁ may still show the way.
            let length = Wide::new((1.0 - last.size) * t1 / (2.0 * t2), 0);
            let noise = exponent(last.size * (e1 / 64.0 + t1.abs()) / t2);
            if 64.0 * t1.abs() < e1 || length.exponent >= last.length.exponent {
                return Some((y, noise.min(last.length.exponent)));
            }
            Step { length, ..last }
        } else {
            return None;
        };
        y += step.length.over_two_to(0);
        if !(lo < y && y < hi) || step.length.exponent < exponent(y) - 52 {
            return (lo < y && y < hi).then(|| (y, exponent(y) - 50));
        }
        last = Some(step);
    }
}

/// Where the steps ended.
pub(in crate::search) struct Cluster<B: BigIntOps> {
    pub point: Point<B>,
    /// About the number of roots, and log₂ of their distance from the point.
    pub size: f64,
    radius: i64,
}

impl<B: BigIntOps> Cluster<B> {
    /// About log₂ of the value among the roots, unless the point is a root.
    pub fn level(&self) -> Option<i64> {
        Some(self.point.balls[0]).filter(|t0| !t0.is_zero()).map(|t0| t0.exponent)
    }

    /// A point among the roots with no more bits than that takes. The last step may have had twice as many.
    pub fn short_centre(&self) -> Dyadic<B> {
        self.point.centre.rounded(self.radius - SPARE_BITS)
    }
}

/// Goes toward the cluster that p's `first` Taylor coefficients at `start` show, if they show one.
/// It asks before each step whether the next centre is `allowed`, with log₂ of the value expected there.
pub(in crate::search) fn approach<B: BigIntOps, E: From<Error>>(
    p: &Polynomial<B>,
    (start, first): (&Dyadic<B>, [Wide; TERMS]),
    mut allowed: impl FnMut(&Dyadic<B>, i64) -> Result<bool, E>,
    solver: &Solver,
) -> Result<Option<Cluster<B>>, E> {
    let degree = p.degree().unwrap_or(0);
    let (mut next, mut cluster) = (Step::new(first, degree), None::<Cluster<B>>);
    while let Some(step) = next {
        let centre = match &cluster {
            Some(Cluster { point, .. }) => step.target(&point.centre, &point.long),
            None => step.target(start, &[]),
        };
        let expected = step.level - (step.size * (step.gain + 3) as f64) as i64 - MARGIN;
        if centre.mantissa.is_zero() || !allowed(&centre, expected)? {
            break;
        }
        let miss = step.length.exponent - step.gain;
        let accuracy = Accuracy { bits: (2 * step.gain + MARGIN).max(64), radius: miss, expected };
        let point = Point::new(p, centre, TERMS, accuracy, solver)?;
        next = Step::new(point.first(), degree).filter(|next| next.continues(Some(step)));
        if let Some(next) = next.as_mut().filter(|next| next.gain == FLOAT_GAIN) {
            next.gain = next.gain.max(2 * step.gain);
        }
        let radius = if point.balls[0].is_zero() {
            miss.min(point.centre.exponent)
        } else {
            step.radius_at(point.balls[0].exponent)
        };
        cluster = Some(Cluster { point, size: step.size, radius });
    }
    Ok(cluster)
}
