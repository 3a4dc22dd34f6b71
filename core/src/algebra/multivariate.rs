//! Integer polynomials in several variables, as callers bring them.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::sparse::{Monomial, Power, Sparse, exponent};
use crate::number::int::Int;
use crate::{BigIntOps, Result};

/// A polynomial with integer coefficients in the variables numbered 0, 1, 2, …
///
/// It stores only its non-zero terms, and a clone shares them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multivariate<B: BigIntOps> {
    /// In only the variables that occur, numbered from 0.
    pub(crate) compact: Arc<Sparse<B>>,
    /// The caller's number of each, ascending.
    pub(crate) variables: Arc<[u32]>,
}

impl<B: BigIntOps> Multivariate<B> {
    /// The sum of these terms, in any order. Each is a coefficient and its `(variable, exponent)`
    /// pairs.
    ///
    /// ```
    /// # use logcf_core::Multivariate;
    /// # use logcf_dashu::Dashu;
    /// // 3·x₀²·x₅ − 1
    /// let terms = [(3.into(), vec![(0, 2), (5, 1)]), ((-1).into(), vec![])];
    /// assert!(Multivariate::<Dashu>::from_terms(terms)?.variables().eq([0, 5]));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LimitExceeded`](crate::Error::LimitExceeded) for an exponent of 2³¹ or more.
    pub fn from_terms(
        terms: impl IntoIterator<Item = (B::Int, impl IntoIterator<Item = (u32, u32)>)>,
    ) -> Result<Self> {
        let terms = terms.into_iter().map(|(coefficient, powers)| {
            let mut powers: Vec<_> = powers.into_iter().filter(|(_, e)| *e > 0).collect();
            powers.sort_unstable_by_key(|(variable, _)| Reverse(*variable));
            let joined = powers.chunk_by(|a, b| a.0 == b.0).map(|alike| {
                let exponent = exponent(alike.iter().map(|(_, e)| u64::from(*e)).sum())?;
                Ok(Power { variable: alike[0].0, exponent })
            });
            Ok((joined.collect::<Result<Monomial>>()?, Int(coefficient)))
        });
        Ok(Self::numerator_of(Sparse::new(terms.collect::<Result<_>>()?, Int::one())))
    }

    /// The non-zero terms, as [`from_terms`](Self::from_terms) takes them. To solve for another
    /// variable, renumber them and build the polynomial again.
    pub fn terms(&self) -> impl Iterator<Item = (&B::Int, impl Iterator<Item = (u32, u32)>)> {
        let pair = |power: &Power| (self.variables[power.variable as usize], power.exponent);
        self.compact.terms.iter().map(move |(monomial, c)| (&c.0, monomial.iter().rev().map(pair)))
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        self.variables.iter().copied()
    }

    pub(crate) fn numerator_of(sparse: Sparse<B>) -> Self {
        let (compact, variables) = Sparse { denominator: Int::one(), ..sparse }.compacted();
        Self { compact: Arc::new(compact), variables: variables.into() }
    }
}
