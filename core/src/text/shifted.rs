//! A sum that is not yet added up, and that powers of one variable multiply in constant time. So a
//! Horner form expands in linear time.

use alloc::vec::Vec;
use core::mem;

use crate::algebra::sparse::{Sparse, Sum, exponent};
use crate::{BigIntOps, Result, Solver};

/// The number of the variable, which is above all others.
pub(super) const UNKNOWN: u32 = u32::MAX;

/// ±(latest + Σ part · x^(shift − the shift at which the part was set aside)).
pub(super) struct Shifted<B: BigIntOps> {
    latest: Sum<B>,
    earlier: Vec<(u64, Sum<B>)>,
    shift: u64,
    negated: bool,
}

impl<B: BigIntOps> From<Sparse<B>> for Shifted<B> {
    fn from(p: Sparse<B>) -> Self {
        Self { latest: p.into(), earlier: Vec::new(), shift: 0, negated: false }
    }
}

impl<B: BigIntOps> Shifted<B> {
    pub fn negated(self) -> Self {
        Self { negated: !self.negated, ..self }
    }

    /// The k where this is plainly x^k.
    pub fn as_power(&self) -> Option<u32> {
        let p = self.latest.as_total().filter(|_| self.earlier.is_empty() && !self.negated)?;
        let [(monomial, coefficient)] = &p.terms[..] else { return None };
        let is_unit = coefficient.is_one() && p.denominator.is_one() && monomial.len() == 1;
        p.top().filter(|top| is_unit && top.variable == UNKNOWN).map(|top| top.exponent)
    }

    /// Whether it has parts to add up.
    pub fn is_pending(&self) -> bool {
        self.latest.as_total().is_none() || !self.earlier.is_empty()
    }

    pub fn times_power(mut self, k: u32) -> Self {
        self.earlier.push((self.shift, mem::replace(&mut self.latest, Sparse::zero().into())));
        Self { shift: self.shift + u64::from(k), ..self }
    }

    pub fn plus(self, other: Self, solver: &Solver) -> Result<Self> {
        let (longer, shorter) =
            if self.earlier.len() >= other.earlier.len() { (self, other) } else { (other, self) };
        let added = if longer.negated { shorter.negated() } else { shorter }.flattened(solver)?;
        Ok(Self { latest: longer.latest.plus(added), ..longer })
    }

    pub fn total(self, solver: &Solver) -> Result<Sparse<B>> {
        self.flattened(solver)?.total(solver)
    }

    fn flattened(self, solver: &Solver) -> Result<Sum<B>> {
        let mut sum = self.latest;
        for (shift, part) in self.earlier {
            let power = Sparse::monomial(UNKNOWN, exponent(self.shift - shift)?);
            sum = sum.plus(part.total(solver)?.times(&power, solver)?.into());
        }
        Ok(if self.negated { sum.negated() } else { sum })
    }
}
