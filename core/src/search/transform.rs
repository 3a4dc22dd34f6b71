//! The paper's transforms R, H, T and `dec`, and Descartes' count V.

use alloc::vec::Vec;

use crate::int::Int;
use crate::polynomial::Term;
use crate::shift::taylor_shift;
use crate::{BigIntOps, Polynomial, Rational, Result, Solver};

impl<B: BigIntOps> Polynomial<B> {
    /// V: the sign variations among the coefficients. It exceeds the number of positive roots,
    /// counted with multiplicity, by an even number or zero.
    pub(crate) fn variations(&self) -> usize {
        let differ = |pair: &&[Term<B>]| pair[0].coefficient.sign() != pair[1].coefficient.sign();
        self.terms.windows(2).filter(differ).count()
    }

    /// The multiplicity of the root 0.
    pub(crate) fn lowest_exponent(&self) -> usize {
        self.terms.first().map_or(0, |term| term.exponent)
    }

    /// `dec`, as often as it applies: P(x) over the highest power of x that divides it.
    pub(crate) fn without_root_at_zero(&self) -> Self {
        match self.lowest_exponent() {
            0 => self.clone(),
            lowest => self.with_exponents(|exponent| exponent - lowest),
        }
    }

    /// The same coefficients, with their exponents moved by an increasing function.
    pub(crate) fn with_exponents(&self, moved: impl Fn(usize) -> usize) -> Self {
        let term = |t: &Term<B>| Term { exponent: moved(t.exponent), ..t.clone() };
        Self { terms: self.terms.iter().map(term).collect() }
    }

    /// P(−x).
    pub(crate) fn mirrored(&self) -> Self {
        let term = |t: &Term<B>| Term {
            exponent: t.exponent,
            coefficient: t.coefficient.clone().negated_if(t.exponent % 2 == 1),
        };
        Self { terms: self.terms.iter().map(term).collect() }
    }

    /// R: xⁿ P(1/x).
    pub(super) fn reversed(&self) -> Self {
        let degree = self.degree().unwrap_or(0);
        let term = |t: &Term<B>| Term { exponent: degree - t.exponent, ..t.clone() };
        Self { terms: self.terms.iter().rev().map(term).collect() }
    }

    /// H: P(λx) for λ > 0, times a positive constant that leaves integers with no common factor 2.
    pub(super) fn scaled(&self, factor: &Rational<B>, solver: &Solver) -> Result<Self> {
        let (up, down) = (&factor.numerator, &factor.denominator);
        let growth = (self.degree().unwrap_or(0) as u64).saturating_mul(up.bits().max(down.bits()));
        let bytes =
            (self.height().saturating_add(growth) / 8).saturating_mul(self.terms.len() as u64);
        let _held = solver.reserve(bytes)?;
        solver.spend(bytes / 8)?;

        let mut terms = self.terms.to_vec();
        let odd_part = |x: &Int<B>| x >> x.trailing_zeros();
        multiply_by_powers(terms.iter_mut(), &odd_part(up), solver)?;
        multiply_by_powers(terms.iter_mut().rev(), &odd_part(down), solver)?;
        let twos = up.trailing_zeros() as i64 - down.trailing_zeros() as i64;
        let gain = |term: &Term<B>| twos * term.exponent as i64;
        let common = terms.iter().map(|t| t.coefficient.trailing_zeros() as i64 + gain(t)).min();
        for term in &mut terms {
            term.coefficient = term.coefficient.scaled(gain(term) - common.unwrap_or(0));
        }
        Ok(Self { terms: terms.into() })
    }

    /// T: P(x + 1).
    pub(super) fn shifted(&self, solver: &Solver) -> Result<Self> {
        let length = self.degree().unwrap_or(0) as u64 + 1;
        let _held =
            solver.reserve((self.height().saturating_add(length) / 8).saturating_mul(length))?;
        let mut dense: Vec<_> = self.to_dense(solver)?;
        taylor_shift(&mut dense, solver)?;
        Ok(Self::from_dense(dense))
    }
}

/// Multiplies each term by `base` to the power of its distance from the first.
fn multiply_by_powers<'a, B: BigIntOps>(
    terms: impl Iterator<Item = &'a mut Term<B>>,
    base: &Int<B>,
    solver: &Solver,
) -> Result<()> {
    if base.is_one() {
        return Ok(());
    }
    let (mut power, mut reached) = (Int::one(), None);
    for term in terms {
        let gap = reached.replace(term.exponent).map_or(0, |last| term.exponent.abs_diff(last));
        solver.spend((power.bits() / 64 + 1) * (term.coefficient.bits() / 64 + 1))?;
        power *= &base.pow(gap as u64);
        term.coefficient *= &power;
    }
    Ok(())
}
