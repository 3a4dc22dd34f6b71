//! Fractions and polynomials as text that this library, and most other systems, read back.

use alloc::string::String;
use core::fmt;

use super::polynomial::Term;
use crate::{BigIntOps, Polynomial, Rational};

/// As `-4/3`, or `5` where the denominator is 1.
impl<B: BigIntOps> fmt::Display for Rational<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |f: &mut dyn fmt::Write| match self.denominator.is_one() {
            true => write!(f, "{}", self.numerator),
            false => write!(f, "{}/{}", self.numerator, self.denominator),
        };
        if f.width().is_none() && !f.sign_plus() {
            return digits(f);
        }
        let mut text = String::new();
        digits(&mut text)?;
        f.pad_integral(self.sign().is_ge(), "", text.trim_start_matches('-'))
    }
}

/// Expanded in `x`, highest power first, as `2*x^3 - x + 1`.
impl<B: BigIntOps> fmt::Display for Polynomial<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.terms.is_empty() {
            return f.write_str("0");
        }
        for (index, Term { exponent, coefficient }) in self.terms.iter().rev().enumerate() {
            f.write_str(match (index, coefficient.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            match (coefficient.abs(), exponent) {
                (magnitude, 0) => write!(f, "{magnitude}")?,
                (magnitude, _) if magnitude.is_one() => f.write_str("x")?,
                (magnitude, _) => write!(f, "{magnitude}*x")?,
            }
            if *exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}
