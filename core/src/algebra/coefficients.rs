//! Polynomials from fractions and floats, exactly.

use alloc::vec::Vec;

use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Rational, Result};

impl<B: BigIntOps> Polynomial<B> {
    /// The polynomial with these coefficients, constant first, times their least common
    /// denominator. That factor is positive, so roots and signs are unchanged.
    pub fn from_rationals(coefficients: &[Rational<B>]) -> Self {
        let common = coefficients
            .iter()
            .fold(Int::one(), |common, c| &c.denominator / &common.gcd(&c.denominator) * &common);
        Self::from_dense(coefficients.iter().map(|c| &common / &c.denominator * &c.numerator))
    }

    /// As [`from_rationals`](Self::from_rationals), for the exact values of floats. So `0.1` stands
    /// for the binary fraction nearest to 1/10; parse text for the decimal one.
    ///
    /// ```
    /// # use logcf_core::Polynomial;
    /// # use logcf_dashu::Dashu;
    /// let p = Polynomial::<Dashu>::from_f64s(&[-0.75, 0.0, 0.5])?;
    /// assert_eq!(p, Polynomial::from_primitives(&[-3, 0, 2]));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotFinite`](crate::Error::NotFinite) for NaN or an infinity.
    pub fn from_f64s(coefficients: &[f64]) -> Result<Self> {
        let exact: Result<Vec<_>> = coefficients.iter().map(|c| Rational::try_from(*c)).collect();
        Ok(Self::from_rationals(&exact?))
    }
}
