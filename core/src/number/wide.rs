//! `f64` with a separate exponent, so that nothing overflows or underflows.

use core::cmp::Ordering;
use core::f64::consts::LOG2_E;
use core::ops::Mul;

use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::two_to;
use crate::{BigIntOps, Rational};

const FRACTION: u64 = (1 << 52) - 1;

/// mantissa · 2^exponent, where 1 ≤ |mantissa| < 2, or zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wide {
    pub mantissa: f64,
    pub exponent: i64,
}

impl Wide {
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: i64::MIN / 4 };

    /// x · 2^exponent, exactly, for a normal or zero x.
    #[inline(always)]
    pub fn new(x: f64, exponent: i64) -> Self {
        if x == 0.0 {
            return Self::ZERO;
        }
        let bits = x.to_bits();
        let mantissa = f64::from_bits(bits & (1 << 63 | FRACTION) | 1023 << 52);
        Self { mantissa, exponent: exponent + (bits >> 52 & 0x7ff) as i64 - 1023 }
    }

    pub const fn two_to(exponent: i64) -> Self {
        Self { mantissa: 1.0, exponent }
    }

    /// x · 2^exponent, cut toward zero by less than 2^−52 of the result.
    pub fn truncated<B: BigIntOps>(x: &Int<B>, exponent: i64) -> Self {
        Self::new(x.significand(), exponent + x.bits() as i64 - 1)
    }

    /// x, [`truncated`](Self::truncated).
    pub fn of<B: BigIntOps>(x: &Dyadic<B>) -> Self {
        Self::truncated(&x.mantissa, x.exponent)
    }

    pub fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    /// Numbers at most and at least x ≥ 0, within 2^−48 of it.
    pub fn around<B: BigIntOps>(x: &Rational<B>) -> (Self, Self) {
        if x.sign().is_eq() {
            return (Self::ZERO, Self::ZERO);
        }
        // The significand and the product err by at most 2 · 2^−52, and the margin is 8 · 2^−52.
        let moved = |by: f64| Self::new(x.significand() * by, x.log2());
        (moved(1.0 - 8.0 * f64::EPSILON), moved(1.0 + 8.0 * f64::EPSILON))
    }

    pub fn to_dyadic<B: BigIntOps>(self) -> Dyadic<B> {
        let integer = (self.mantissa * two_to(52)) as i64;
        let twos = integer.trailing_zeros();
        if integer == 0 {
            return Dyadic::zero();
        }
        Dyadic {
            mantissa: Int::new(integer >> twos),
            exponent: self.exponent - 52 + i64::from(twos),
        }
    }

    pub fn to_rational<B: BigIntOps>(self) -> Rational<B> {
        self.to_dyadic().to_rational()
    }

    /// self / 2^exponent. It is exact within 2^±1000, and clamped to that.
    #[inline(always)]
    pub fn over_two_to(self, exponent: i64) -> f64 {
        self.mantissa * two_to((self.exponent - exponent).clamp(-1000, 1000))
    }

    /// log₂ |self|, within 2^−42 plus the rounding of the result.
    pub fn log2(self) -> f64 {
        // ln m = 2 (z + z³/3 + …) for z = (m − 1)/(m + 1) ≤ 1/3. The terms from z²⁷/27 on add up to
        // less than 2^−47, and the thirty roundings of numbers below 2 to less than 2^−46.
        let m = self.mantissa.abs().max(1.0);
        let z = (m - 1.0) / (m + 1.0);
        let series = (0..13).rev().fold(0.0, |sum, i| sum * (z * z) + 1.0 / f64::from(2 * i + 1));
        self.exponent as f64 + 2.0 * LOG2_E * z * series
    }

    /// An upper bound on log₂ |self| that is less than 0.09 too high: the tangent of slope 1.
    #[inline(always)]
    pub fn log2_above(self) -> f64 {
        self.exponent as f64 + (self.mantissa.abs() - 0.9139)
    }

    /// log₂ |self| to within 0.01, for guesses.
    pub fn log2_rough(self) -> f64 {
        let fraction = self.mantissa.abs() - 1.0;
        self.exponent as f64 + fraction * (1.3466 - 0.3466 * fraction)
    }

    /// self^exponent for exponent ≥ 1, with an error of exponent − 1 roundings.
    pub fn pow(self, exponent: u64) -> Self {
        (0..exponent.ilog2()).rev().fold(self, |power, bit| {
            if exponent >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

/// The order of non-negative numbers.
impl PartialOrd for Wide {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.exponent, self.mantissa).partial_cmp(&(other.exponent, other.mantissa))
    }
}

/// An upper bound on 2^y, less than 7% too high, for |y| ≤ 1000: the chord between whole y.
#[inline(always)]
pub(crate) fn two_to_above(y: f64) -> f64 {
    // Adding 2^32 leaves y + 1023, rounded up to 20 binary places, in the low bits. Shifted up,
    // its whole part is an exponent field and the rest a fraction field.
    const OFFSET: f64 = 1023.0 + (1u64 << 32) as f64 + 1.0 / (1 << 20) as f64;
    f64::from_bits((y + OFFSET).to_bits() << 32)
}
