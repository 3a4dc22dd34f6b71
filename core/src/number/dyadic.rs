//! Binary fractions: the points at which polynomials are evaluated to a chosen accuracy.

use num_traits::float::FloatCore;

use crate::number::int::Int;
use crate::{BigIntOps, Error, Rational, Result};

/// The number mantissa · 2^exponent. The mantissa may be even.
#[derive(Clone, Debug)]
pub(crate) struct Dyadic<B: BigIntOps> {
    pub mantissa: Int<B>,
    pub exponent: i64,
}

impl<B: BigIntOps> Dyadic<B> {
    pub fn zero() -> Self {
        Self { mantissa: Int::zero(), exponent: 0 }
    }

    /// 2^exponent.
    #[cfg(feature = "accelerators")]
    pub fn two_to(exponent: i64) -> Self {
        Self { mantissa: Int::one(), exponent }
    }

    /// The value of a finite float.
    pub fn from_f64(x: f64) -> Self {
        let (mantissa, exponent, sign) = FloatCore::integer_decode(x);
        Self { mantissa: Int::new(mantissa).negated_if(sign < 0), exponent: exponent.into() }
    }

    /// The largest multiple of 2^exponent that is at most x.
    pub fn floor(x: &Rational<B>, exponent: i64) -> Self {
        Self { mantissa: x.floor_scaled(-exponent), exponent }
    }

    pub fn to_rational(&self) -> Rational<B> {
        Rational::dyadic(self.mantissa.clone(), self.exponent)
    }

    /// The e with 2^(e − 1) ≤ |self| < 2^e, for a non-zero number.
    pub fn bits(&self) -> i64 {
        self.mantissa.bits() as i64 + self.exponent
    }

    /// Whether |self| ≥ 2^exponent.
    pub fn exceeds(&self, exponent: i64) -> bool {
        !self.mantissa.is_zero() && self.bits() > exponent
    }

    /// The exact product.
    pub fn times(&self, other: &Self) -> Self {
        let mantissa = &self.mantissa * &other.mantissa;
        Self { mantissa, exponent: self.exponent + other.exponent }
    }

    /// The quotient by a non-zero divisor, rounded toward zero to a multiple of 2^unit ≥ 1.
    pub fn quotient(&self, divisor: &Self, unit: i64) -> Int<B> {
        if self.mantissa.is_zero() || !self.exceeds(divisor.bits() + unit - 1) {
            return Int::zero();
        }
        let shift = self.exponent - divisor.exponent - unit;
        (self.mantissa.scaled(shift.max(0)) / &divisor.mantissa.scaled((-shift).max(0)))
            .scaled(unit)
    }

    /// The nearest multiple of 2^unit, with a mantissa that is odd or zero.
    #[cfg(feature = "accelerators")]
    pub fn rounded(&self, unit: i64) -> Self {
        let unit = unit.max(self.exponent);
        let mantissa = (self.mantissa.scaled(self.exponent - unit + 1) + &Int::one()) >> 1;
        let twos = if mantissa.is_zero() { 0 } else { mantissa.trailing_zeros() };
        Self { mantissa: mantissa >> twos, exponent: unit + twos as i64 }
    }

    /// The exact difference.
    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { mantissa: -other.mantissa.clone(), exponent: other.exponent })
    }

    /// The exact sum.
    pub fn plus(&self, other: &Self) -> Self {
        if self.mantissa.is_zero() || other.mantissa.is_zero() {
            return if self.mantissa.is_zero() { other.clone() } else { self.clone() };
        }
        let exponent = self.exponent.min(other.exponent);
        let aligned = |x: &Self| x.mantissa.scaled(x.exponent - exponent);
        Self { mantissa: aligned(self) + &aligned(other), exponent }
    }
}

/// The exact value of a float. NaN and the infinities give [`Error::NotFinite`].
impl<B: BigIntOps> TryFrom<f64> for Rational<B> {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        if value.is_finite() {
            Ok(Dyadic::from_f64(value).to_rational())
        } else {
            Err(Error::NotFinite)
        }
    }
}
