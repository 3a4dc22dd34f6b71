//! How large an expression becomes when it is expanded, found without expanding it.
//!
//! The floats here decide only whether to refuse, never a coefficient. Cancellation is not
//! foreseen, and neither is the growth of a common denominator, which the expansion checks itself.

use core::f64::consts::LOG2_10;

use num_traits::Float;

use super::literal::Literal;
use super::stacks::Algebra;
use crate::{Limit, Limits, Result};

/// The bytes that a term takes besides the digits of its coefficient.
pub(super) const TERM_BYTES: u64 = 32;

/// Bounds on the shape of a polynomial with rational coefficients.
#[derive(Clone, Copy, Debug)]
pub(super) struct Size {
    /// Each exponent is `low` plus a multiple of `stride`, and at most `high`.
    pub low: u64,
    pub high: u64,
    pub stride: u64,
    pub terms: f64,
    /// The bits of the longest coefficient, with its denominator.
    pub height: f64,
    /// The bits of all coefficients.
    pub bits: f64,
}

impl Size {
    pub fn monomial(exponent: u64, bits: f64) -> Self {
        Self { low: exponent, high: exponent, stride: 0, terms: 1.0, height: bits, bits }
    }

    /// Of a literal's digits times its power of ten.
    pub fn of_literal(literal: &Literal) -> Self {
        let is_zero = literal.digits().next().is_none();
        let digits = literal.length() as f64 + literal.scale().unsigned_abs() as f64;
        Self::monomial(0, if is_zero { 0.0 } else { digits * LOG2_10 })
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            stride: gcd(gcd(self.stride, other.stride), self.low.abs_diff(other.low)),
            terms: self.terms + other.terms,
            height: self.height.max(other.height),
            bits: self.bits + other.bits,
        }
        .tightened()
    }

    pub fn times(self, other: Self) -> Self {
        let overlap = self.terms.min(other.terms);
        let carry = if overlap > 1.0 { Float::log2(overlap) } else { 0.0 };
        Self {
            low: self.low.saturating_add(other.low),
            high: self.high.saturating_add(other.high),
            stride: gcd(self.stride, other.stride),
            terms: self.terms * other.terms,
            height: self.height + other.height + carry,
            bits: self.bits * other.terms + other.bits * self.terms,
        }
        .tightened()
    }

    pub fn power(self, n: u64) -> Self {
        // A power of t terms has at most C(n + t − 1, t − 1), each below (t · 2^height)^n.
        let mut terms = 1.0;
        let (more, fewer) = (self.terms - 1.0, n as f64);
        let (more, fewer) = (more.max(fewer), more.min(fewer));
        // After 64 factors, which are all at least 2, the range of exponents is the better bound.
        for k in 1..=(fewer as u64).min(64) {
            terms *= (more + k as f64) / k as f64;
        }
        let carry = if self.terms > 1.0 { Float::log2(self.terms) } else { 0.0 };
        let (low, high) = (self.low.saturating_mul(n), self.high.saturating_mul(n));
        let height = n as f64 * (self.height + carry);
        Self { low, high, stride: self.stride, terms, height, bits: f64::INFINITY }.tightened()
    }

    /// The number of exponents from `low` to `high` at this stride.
    pub fn slots(&self) -> u64 {
        ((self.high - self.low) / self.stride.max(1)).saturating_add(1)
    }

    pub fn bytes(&self) -> u64 {
        (self.terms * TERM_BYTES as f64 + self.bits / 8.0) as u64
    }

    pub fn checked(self, limits: &Limits) -> Result<Self> {
        check_degree(self.high, limits)?;
        limits.check(Limit::ExpandedSize, self.bytes()).map(|()| self)
    }

    fn tightened(self) -> Self {
        let terms = self.terms.min(self.slots() as f64);
        Self { terms, bits: self.bits.min(terms * self.height), ..self }
    }
}

/// Checks the limit, and that the degree leaves room for arithmetic in a `usize`.
pub(super) fn check_degree(degree: u64, limits: &Limits) -> Result<()> {
    let most = limits.get(Limit::Degree).min(usize::MAX as u64 / 4);
    limits.with(Limit::Degree, most).check(Limit::Degree, degree)
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 && a != 1 {
        (a, b) = (b, a % b);
    }
    a
}

/// A size, and roughly the value, which matters where it is an exponent. It is NaN if unknown.
pub(super) struct Estimate {
    pub size: Size,
    value: f64,
}

/// The algebra of estimates, which fails at the first subexpression that is past a limit.
pub(super) struct Estimator<'a>(pub &'a Limits);

impl Estimator<'_> {
    fn estimate(&self, size: Size, value: f64) -> Result<Estimate> {
        Ok(Estimate { size: size.checked(self.0)?, value })
    }
}

impl Algebra for Estimator<'_> {
    type Value = Estimate;

    fn number(&self, literal: &Literal) -> Result<Estimate> {
        let mut size = Size::of_literal(literal);
        if literal.length() > f64::MAX_10_EXP as usize {
            return self.estimate(size, f64::NAN);
        }
        let mantissa = literal.digits().fold(0.0, |x, digit| 10.0 * x + f64::from(digit - b'0'));
        if literal.scale() == 0 {
            size = Size::monomial(0, if mantissa > 1.0 { Float::log2(mantissa) } else { 0.0 });
            return self.estimate(size, mantissa);
        }
        self.estimate(size, mantissa * Float::powf(10.0, literal.scale() as f64))
    }

    fn variable(&self) -> Result<Estimate> {
        self.estimate(Size::monomial(1, 0.0), f64::NAN)
    }

    fn negate(&self, x: Estimate) -> Estimate {
        Estimate { value: -x.value, ..x }
    }

    fn add(&self, x: Estimate, y: Estimate) -> Result<Estimate> {
        let (mut size, value) = (x.size.plus(y.size), x.value + y.value);
        if value.is_finite() && Float::abs(value) > 1.0 {
            size = Size::monomial(0, size.height.max(Float::log2(Float::abs(value))));
        }
        self.estimate(size, value)
    }

    fn multiply(&self, x: Estimate, y: Estimate) -> Result<Estimate> {
        self.estimate(x.size.times(y.size), x.value * y.value)
    }

    fn invert(&self, x: Estimate, _: usize) -> Result<Estimate> {
        Ok(Estimate { value: if x.value == 0.0 { f64::NAN } else { 1.0 / x.value }, ..x })
    }

    fn power(&self, x: Estimate, n: Estimate, _: usize) -> Result<Estimate> {
        // An exponent that is unknown or no polynomial's counts as 0 here. The expansion meets it.
        let times = if x.size.high > 0 { n.value } else { Float::abs(n.value) };
        let value = if x.size.high > 0 { f64::NAN } else { Float::powf(x.value, n.value) };
        self.estimate(x.size.power(times as u64), value)
    }
}
