//! Bounds on the size of a polynomial, and how sums, products and powers change them.
//!
//! The floats here decide whether to refuse and which method to use, never a coefficient.

use num_traits::Float;

use crate::number::scalar::gcd;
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
