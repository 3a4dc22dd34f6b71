//! The paper's transforms R, H and `dec`, and Descartes' count V.

use crate::algebra::polynomial::Term;
use crate::number::scalar::gcd;
use crate::{BigIntOps, Polynomial, Result, Solver};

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
    pub(crate) fn reversed(&self) -> Self {
        let degree = self.degree().unwrap_or(0);
        let term = |t: &Term<B>| Term { exponent: degree - t.exponent, ..t.clone() };
        Self { terms: self.terms.iter().rev().map(term).collect() }
    }

    /// H: P(2^exponent · x), times the power of two that leaves integers, not all of them even.
    pub(crate) fn scaled(&self, exponent: i64, solver: &Solver) -> Result<Self> {
        let growth = (self.degree().unwrap_or(0) as u64).saturating_mul(exponent.unsigned_abs());
        let bytes =
            (self.height().saturating_add(growth) / 8).saturating_mul(self.terms.len() as u64);
        let _held = solver.reserve(bytes)?;
        solver.spend(bytes / 8)?;
        let gain = |term: &Term<B>| exponent * term.exponent as i64;
        let common =
            self.terms.iter().map(|t| t.coefficient.trailing_zeros() as i64 + gain(t)).min();
        let term = |t: &Term<B>| Term {
            exponent: t.exponent,
            coefficient: t.coefficient.scaled(gain(t) - common.unwrap_or(0)),
        };
        Ok(Self { terms: self.terms.iter().map(term).collect() })
    }

    /// The greatest common divisor of the exponents.
    pub(crate) fn stride(&self) -> usize {
        self.terms.iter().map(|term| term.exponent).fold(0, gcd)
    }

    /// q and the largest k with P(x) = q(x^k). A constant has k = 1.
    pub(crate) fn deflated(&self) -> (Self, usize) {
        match self.stride() {
            k @ 2.. => (self.with_exponents(|exponent| exponent / k), k),
            _ => (self.clone(), 1),
        }
    }
}
