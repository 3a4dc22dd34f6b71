//! Binary fractions: the points at which polynomials are evaluated to a chosen accuracy.

use crate::int::Int;
use crate::{BigIntOps, Rational};

/// The number mantissa · 2^exponent. The mantissa may be even.
#[derive(Clone, Debug)]
pub(crate) struct Dyadic<B: BigIntOps> {
    pub mantissa: Int<B>,
    pub exponent: i64,
}

impl<B: BigIntOps> Dyadic<B> {
    /// The largest multiple of 2^exponent that is at most x.
    pub fn floor(x: &Rational<B>, exponent: i64) -> Self {
        Self { mantissa: x.floor_scaled(-exponent), exponent }
    }

    pub fn to_rational(&self) -> Rational<B> {
        Rational::dyadic(self.mantissa.clone(), self.exponent)
    }

    /// The exact sum.
    pub fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |x: &Self| x.mantissa.scaled(x.exponent - exponent);
        Self { mantissa: aligned(self) + &aligned(other), exponent }
    }
}
