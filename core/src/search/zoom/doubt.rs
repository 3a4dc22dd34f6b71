//! Intervals that wait for a closer look.

use num_traits::Float;

use crate::number::dyadic::Dyadic;
use crate::number::wide::Wide;
use crate::search::floats::{Probe, Terms};
use crate::search::found::reciprocal;
use crate::{BigIntOps, Rational};

/// An open interval of positive numbers whose roots are not yet known.
#[derive(Clone, Debug)]
pub(in crate::search) struct Doubt<B: BigIntOps> {
    pub lo: Rational<B>,
    pub hi: Rational<B>,
}

impl<B: BigIntOps> Doubt<B> {
    /// The interval between two points in either order.
    pub fn between(a: Rational<B>, b: Rational<B>) -> Self {
        if a < b { Self { lo: a, hi: b } } else { Self { lo: b, hi: a } }
    }

    pub fn contains(&self, x: &Rational<B>) -> bool {
        self.lo < *x && *x < self.hi
    }

    pub fn width(&self) -> Rational<B> {
        self.hi.minus(&self.lo)
    }

    /// The part that lies between `lo` and `hi`, if any does.
    pub fn within(self, lo: &Rational<B>, hi: Option<&Rational<B>>) -> Option<Self> {
        let hi = hi.filter(|hi| **hi < self.hi).cloned().unwrap_or(self.hi);
        Some(Self { lo: self.lo.max(lo.clone()), hi }).filter(|part| part.lo < part.hi)
    }

    /// The shortest binary fraction in the middle half.
    pub fn middle(&self) -> Dyadic<B> {
        let width = self.width();
        let quarter = Rational::reduced(width.numerator.clone(), &width.denominator << 2);
        let (from, to) = (self.lo.plus(&quarter), self.hi.minus(&quarter));
        let mut unit = width.log2() + 1;
        while Dyadic::floor(&to, unit).to_rational() < from {
            unit -= 1;
        }
        Dyadic::floor(&to, unit)
    }

    /// The interval of the reciprocals.
    pub fn inverted(&self) -> Self {
        Self { lo: reciprocal(self.hi.clone()), hi: reciprocal(self.lo.clone()) }
    }

    /// Half of ln(hi/lo), or a little more. A term of exponent e changes by e times this many nats
    /// between the middle and an end: its *spread*.
    pub fn half_log_width(&self) -> f64 {
        let (width, lo) = (Wide::around(&self.width()).1, Wide::around(&self.lo).0);
        let ratio = width.over_two_to(lo.exponent) / lo.mantissa;
        if ratio < 1.0 { ratio / 2.0 } else { (1.0 + width.log2() - lo.log2()) / 2.0 }
    }

    /// Which terms matter near the geometric mean of the ends.
    pub fn probe(&self, terms: &Terms) -> Probe {
        let product = Wide::around(&self.lo).0 * Wide::around(&self.hi).1;
        let half = product.exponent >> 1;
        terms.probe(Wide::new(Float::sqrt(product.over_two_to(2 * half)), half), 0..terms.len())
    }
}
