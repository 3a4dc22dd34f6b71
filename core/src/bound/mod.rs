//! Bounds on the positive roots: the paper's `lessOne`, `logup` and `loglb`.
//!
//! The bound theorem: let P have a positive leading coefficient. Where every partial sum of
//! Horner's rule at u ≥ 0 is at least zero, no root of P is above u. A root may equal u. The test
//! is monotone in u, so the least power of two that passes is found by galloping and bisecting.

mod partial_sums;
#[cfg(test)]
mod tests;

use partial_sums::{Descending, all_non_negative};

use crate::number::int::Int;
use crate::{BigIntOps, Error, Polynomial, Rational, Result, Solver};

impl<B: BigIntOps> Polynomial<B> {
    /// Whether the bound theorem of Dai and Xia shows that no root is above 1. This is the
    /// paper's `lessOne`. `false` proves nothing.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    ///
    /// # Examples
    /// ```
    /// # use logcf_core::Polynomial;
    /// # use logcf_dashu::Dashu;
    /// // x² + x − 2 has the roots −2 and 1.
    /// assert!(Polynomial::<Dashu>::from_primitives(&[-2, 1, 1]).is_bounded_by_one()?);
    /// assert!(!Polynomial::<Dashu>::from_primitives(&[-3, 1, 1]).is_bounded_by_one()?);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    #[doc(alias = "lessOne")]
    pub fn is_bounded_by_one(&self) -> Result<bool> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        all_non_negative(self.descending(), 0, &Solver::new())
    }

    /// A power of two that no root exceeds, or `None` where all coefficients have one sign, so
    /// that there is no positive root. This is the paper's `logup`, extended to bounds above 1.
    ///
    /// It is the least power of two at which no partial sum of Horner's rule differs in sign from
    /// the leading coefficient, so it is under twice the best bound of that kind. A root may equal
    /// it.
    ///
    /// # Complexity
    /// O(t log b) operations on words for t terms of at most b bits, whatever the degree. A
    /// partial sum that nearly cancels adds O(t b) for that pass.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    ///
    /// # Examples
    /// ```
    /// # use logcf_core::{Polynomial, Rational};
    /// # use logcf_dashu::Dashu;
    /// let p = Polynomial::<Dashu>::from_primitives(&[-100, 1]);
    /// assert_eq!(p.positive_root_upper_bound()?, Some(Rational::from(128)));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    #[doc(alias = "logup")]
    pub fn positive_root_upper_bound(&self) -> Result<Option<Rational<B>>> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        Ok(self.upper_exponent(&Solver::new())?.map(Rational::two_to))
    }

    /// A power of two that no positive root is below, or `None` where all coefficients have one
    /// sign. This is the paper's `loglb`: the reciprocal of the
    /// [upper bound](Self::positive_root_upper_bound) of the reversed polynomial, at the same cost.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    ///
    /// # Examples
    /// ```
    /// # use logcf_core::{Polynomial, Rational};
    /// # use logcf_dashu::Dashu;
    /// let p = Polynomial::<Dashu>::from_primitives(&[-100, 1]);
    /// assert_eq!(p.positive_root_lower_bound()?, Some(Rational::from(64)));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    #[doc(alias = "loglb")]
    pub fn positive_root_lower_bound(&self) -> Result<Option<Rational<B>>> {
        self.degree().ok_or(Error::ZeroPolynomial)?;
        Ok(self.lower_exponent(&Solver::new())?.map(Rational::two_to))
    }

    /// The least e at which 2^e passes the theorem's test, so that every positive root is ≤ 2^e.
    /// `None` where there is no sign variation.
    pub(crate) fn upper_exponent(&self, solver: &Solver) -> Result<Option<i64>> {
        least_exponent(self.descending(), solver)
    }

    /// An e such that every positive root is ≥ 2^e. `None` where there is no sign variation.
    pub(crate) fn lower_exponent(&self, solver: &Solver) -> Result<Option<i64>> {
        let reversed = self.terms.iter().map(|term| (term.exponent, &term.coefficient));
        Ok(least_exponent(reversed, solver)?.map(|e| -e))
    }

    fn descending(&self) -> impl Descending<'_, B> {
        self.terms.iter().rev().map(|term| (term.exponent, &term.coefficient))
    }
}

/// The least e at which 2^e passes. With coefficients of b bits, 2^(b+1) passes, and the first
/// opposing term fails at 2^−(b+1), so both gallops end.
fn least_exponent<'a, B: BigIntOps>(
    terms: impl Descending<'a, B>,
    solver: &Solver,
) -> Result<Option<i64>> {
    let Some(guess) = first_guess(terms.clone()) else { return Ok(None) };
    let passes = |e| all_non_negative(terms.clone(), e, solver);

    let guess_passes = passes(guess)?;
    let (mut last, mut step) = (guess, if guess_passes { -1 } else { 1 });
    while passes(last + step)? == guess_passes {
        last += step;
        step *= 2;
    }

    let (mut failing, mut passing) = (last.min(last + step), last.max(last + step));
    while passing - failing > 1 {
        let middle = failing.midpoint(passing);
        if passes(middle)? { passing = middle } else { failing = middle }
    }
    Ok(Some(passing))
}

/// About the least e at which some earlier term outweighs the first term of opposite sign.
/// `None` where there is no such term.
fn first_guess<'a, B: BigIntOps>(terms: impl Descending<'a, B>) -> Option<i64> {
    let (_, leading) = terms.clone().next()?;
    let (place, opposing) = terms.clone().find(|(_, c)| c.sign() != leading.sign())?;
    let balance = |(i, c): (usize, &Int<B>)| {
        let gap = i64::try_from(i.abs_diff(place)).unwrap_or(i64::MAX);
        (opposing.bits() as i64 - c.bits() as i64).div_euclid(gap)
    };
    terms.take_while(|(i, _)| *i != place).map(balance).min()
}
