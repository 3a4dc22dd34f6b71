//! Taylor coefficients as floats of any size, each with an error bound.

use alloc::vec::Vec;

use super::pairs::{self, FLOOR, Pair, TOP};
use crate::BigIntOps;
use crate::number::int::Int;
use crate::number::scalar::two_to;
use crate::number::wide::Wide;

/// A number within error · 2^exponent of value · 2^exponent. Unless it is exactly zero,
/// |value| + error is from 1 to 2, but for a rounding.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ball {
    pub value: f64,
    pub error: f64,
    pub exponent: i64,
}

impl Ball {
    pub const ZERO: Self = Self { value: 0.0, error: 0.0, exponent: Wide::ZERO.exponent };

    /// x · 2^exponent, where x may have been cut by less than 2^−63 of itself.
    #[inline]
    pub fn of<B: BigIntOps>(x: &Int<B>, exponent: i64) -> Self {
        if x.is_zero() {
            return Self::ZERO;
        }
        let exponent = exponent + x.bits() as i64 - 1;
        Self { value: x.significand(), error: 1.01 * f64::EPSILON, exponent }
    }

    /// With 2^noise more of error. The margin covers the rounding of the sum, and any underflow.
    pub fn blurred(self, noise: i64) -> Self {
        let exponent = self.exponent.max(noise);
        let [own, added] = [self.exponent, noise].map(|e| two_to((e - exponent).max(-900)));
        Self::new([self.value * own, (self.error * own + added) * 1.01], exponent)
    }

    /// pair · 2^exponent, for an error that is a normal number. The margin covers underflow.
    #[inline]
    fn new([value, error]: Pair, exponent: i64) -> Self {
        let size = Wide::new(value.abs() + error, 0).exponent;
        let scale = two_to(-size);
        Self {
            value: value * scale,
            error: error * scale + two_to(-100),
            exponent: exponent + size,
        }
    }

    /// The value, for guesses.
    #[inline]
    pub fn wide(self) -> Wide {
        Wide::new(self.value, self.exponent)
    }

    pub fn is_zero(self) -> bool {
        self.error == 0.0
    }

    /// Whether the error is at most 2^−bits of the value.
    #[inline]
    pub fn is_good_to(self, bits: i64) -> bool {
        self.error * two_to(bits) <= self.value.abs()
    }

    /// An upper bound on log₂ of the size, less than 0.09 too high: the tangent of slope 1.
    #[inline]
    pub fn log(self) -> f64 {
        self.exponent as f64 + (self.value.abs() + self.error - 0.9139)
    }
}

/// The powers of x in turn. The j-th takes j roundings. None is normalised on the way to the next,
/// which a degree of at most `MAX_DEGREE` allows.
struct Powers {
    x: Wide,
    next: Wide,
}

impl Powers {
    fn of(x: Wide) -> Self {
        Self { x, next: Wide::two_to(0) }
    }

    #[inline(always)]
    fn next(&mut self) -> Wide {
        let Wide { mantissa, exponent } = self.next;
        self.next =
            Wide { mantissa: mantissa * self.x.mantissa, exponent: exponent + self.x.exponent };
        Wide::new(mantissa, exponent)
    }
}

/// Fills `pairs` with the terms tⱼ yʲ, over a power of two, whose exponent it returns.
///
/// For each unit of degree, their errors allow for one rounding here, for `later` more, and for y
/// being off by two. So they also hold for the y that was truncated to this one.
pub(super) fn terms_at(terms: &[Ball], y: Wide, later: usize, pairs: &mut Vec<Pair>) -> i64 {
    let mut powers = Powers::of(y);
    let unit =
        terms.iter().fold(i64::MIN, |top, t| top.max(t.exponent + powers.next().exponent)) - TOP;
    pairs.clear();
    pairs.resize(terms.len(), [0.0, two_to(FLOOR + 56)]);
    powers = Powers::of(y);
    for (pair, t) in pairs.iter_mut().zip(terms) {
        let power = powers.next();
        let exponent = t.exponent + power.exponent - unit;
        // The error is over 2^−53 of the size, so it stays above the floor.
        if exponent > FLOOR + 53 {
            let factor = power.mantissa * two_to(exponent);
            *pair =
                pairs::widen([t.value * factor, t.error * factor.abs()], (3 + later) * terms.len());
        }
    }
    unit
}

/// The Taylor coefficients at a non-zero y, which may have been truncated.
///
/// They are those of P(y (1 + s)), over the powers of y. For each unit of degree, that takes one
/// rounding in the shift and two in the power of 1/y, where the truncation counts for two more.
pub(super) fn shifted(terms: &[Ball], y: Wide, pairs: &mut Vec<Pair>) -> Vec<Ball> {
    let unit = terms_at(terms, y, 5, pairs);
    pairs::shift(pairs);
    let mut powers = Powers::of(Wide::new(1.0 / y.mantissa, -y.exponent));
    let ball = |[value, error]: &Pair| {
        let power = powers.next();
        Ball::new([value * power.mantissa, error * power.mantissa.abs()], unit + power.exponent)
    };
    pairs.iter().map(ball).collect()
}
