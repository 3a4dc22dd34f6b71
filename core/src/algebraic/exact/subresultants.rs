//! Keeping the remainders of Euclid's algorithm short, after Collins and Brown.
//!
//! A pseudo-remainder is a *subresultant*, whose length grows by that of the inputs in each step,
//! times a factor that the earlier leading coefficients give. A monic remainder would be longer by
//! the degree of the field, and the next step would have to invert one of its coefficients.
//!
//! The factor's value is not zero, and nothing else about it matters to the answer.

use super::tower::{Dense, Tower};
use crate::algebra::horner::Arithmetic;
use crate::algebra::sparse::Sparse;
use crate::{BigIntOps, Result};

/// The leading coefficients of the last divisor and of the subresultant of its degree.
pub(super) struct Subresultants<B: BigIntOps> {
    lead: Sparse<B>,
    principal: Sparse<B>,
}

impl<B: BigIntOps> Subresultants<B> {
    pub fn new() -> Self {
        Self { lead: Sparse::one(), principal: Sparse::one() }
    }

    /// Shortens the pseudo-remainder by a trimmed divisor whose degree is `gap` below the dividend's,
    /// and returns what it was multiplied by.
    pub fn shorten(
        &mut self,
        remainder: &mut Dense<B>,
        divisor: &Dense<B>,
        gap: usize,
        tower: &mut Tower<B>,
    ) -> Result<Sparse<B>> {
        let over_lead = tower.inverse(self.lead.clone())?;
        let over_principal = match self.principal == self.lead {
            true => over_lead.clone(),
            false => tower.inverse(self.principal.clone())?,
        };
        let times_power = |x: Sparse<B>, y: &Sparse<B>, exponent: usize| {
            tower.times_power(x.into(), &y.clone().into(), exponent as u64)?.total(tower.solver)
        };
        self.lead = divisor[divisor.len() - 1].clone();
        if gap > 0 {
            let power = times_power(self.lead.clone(), &self.lead, gap - 1)?;
            self.principal = times_power(power, &over_principal, gap - 1)?;
        }
        let scale = times_power(over_lead, &over_principal, gap)?;
        tower.scale(remainder, &scale)?;
        Ok(scale)
    }
}
