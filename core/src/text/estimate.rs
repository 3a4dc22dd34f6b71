//! How large an expression becomes when it is expanded, found without expanding it.
//!
//! Cancellation is not foreseen. Nor is the growth of a common denominator past the largest
//! single one, which the expansion checks itself.

use core::f64::consts::LOG2_10;

use num_traits::Float;

use super::literal::Literal;
use super::scope::Atom;
use super::size::Size;
use super::stacks::Algebra;
use crate::{Limit, Limits, Result};

#[derive(Clone, Copy)]
pub(super) struct Estimate {
    size: Size,
    /// The bits of the largest denominator.
    denominator: f64,
    /// Roughly the value, which matters where it is an exponent. NaN if it is unknown.
    value: f64,
    /// The most bytes that the operands hold at one time on the way.
    pub peak: u64,
}

/// The algebra of estimates, which fails at the first subexpression that is past a limit.
pub(super) struct Estimator<'a>(pub &'a Limits);

impl Estimator<'_> {
    fn checked(&self, size: Size, denominator: f64, value: f64) -> Result<Estimate> {
        let peak = size.checked(self.0)?.bytes();
        // Clearing the denominator lengthens every term.
        self.0.check(Limit::ExpandedSize, (size.terms * denominator / 8.0) as u64)?;
        Ok(Estimate { size, denominator, value, peak })
    }
}

impl Estimate {
    /// Counts the operands in the peak: x waits while y is expanded.
    fn after(self, x: &Self, y: &Self) -> Self {
        Self { peak: self.peak.max(x.peak).max(x.size.bytes().saturating_add(y.peak)), ..self }
    }
}

fn bits(value: f64) -> f64 {
    if Float::abs(value) > 1.0 { Float::log2(Float::abs(value)) } else { 0.0 }
}

impl Algebra for Estimator<'_> {
    type Value = Estimate;

    fn number(&self, literal: &Literal) -> Result<Estimate> {
        let mut digits = literal.digits();
        let leading = digits.by_ref().take(f64::DIGITS as usize);
        let leading = leading.fold(0.0, |x, digit| 10.0 * x + f64::from(digit - b'0'));
        let (dropped, scale) = (digits.count() as f64, literal.scale() as f64);
        if leading == 0.0 || dropped == 0.0 && scale == 0.0 {
            return self.checked(Size::monomial(0, bits(leading)), 0.0, leading);
        }
        let mantissa = bits(leading) + dropped * LOG2_10;
        let size = Size::monomial(0, mantissa + Float::abs(scale) * LOG2_10);
        let denominator = (-scale * LOG2_10 - mantissa).max(0.0);
        self.checked(size, denominator, leading * Float::powf(10.0, dropped + scale))
    }

    fn variable(&self) -> Result<Estimate> {
        self.checked(Size::monomial(1, 0.0), 0.0, f64::NAN)
    }

    fn atom(&self, _: Atom) -> Result<Estimate> {
        self.checked(Size::monomial(0, 0.0), 0.0, f64::NAN)
    }

    fn negate(&self, x: Estimate) -> Estimate {
        Estimate { value: -x.value, ..x }
    }

    fn add(&self, x: Estimate, y: Estimate) -> Result<Estimate> {
        let (mut size, value) = (x.size.plus(y.size), x.value + y.value);
        if value.is_finite() {
            size = Size::monomial(0, size.height.max(bits(value)));
        }
        Ok(self.checked(size, x.denominator.max(y.denominator), value)?.after(&x, &y))
    }

    fn multiply(&self, x: Estimate, y: Estimate) -> Result<Estimate> {
        let (size, denominator) = (x.size.times(y.size), x.denominator + y.denominator);
        Ok(self.checked(size, denominator, x.value * y.value)?.after(&x, &y))
    }

    fn invert(&self, x: Estimate, _: usize) -> Result<Estimate> {
        let value = if x.value == 0.0 { f64::NAN } else { 1.0 / x.value };
        Ok(Estimate { value, denominator: (x.size.height - x.denominator).max(0.0), ..x })
    }

    fn power(&self, mut x: Estimate, mut n: Estimate, at: usize) -> Result<Estimate> {
        if n.value < 0.0 && x.size.high == 0 {
            (x, n) = (self.invert(x, at)?, self.negate(n));
        }
        // An exponent that is unknown or negative counts as 0 here, and the expansion meets it.
        let times = n.value as u64;
        let value = if x.size.high > 0 { f64::NAN } else { Float::powf(x.value, n.value) };
        Ok(self.checked(x.size.power(times), x.denominator * times as f64, value)?.after(&x, &n))
    }
}
