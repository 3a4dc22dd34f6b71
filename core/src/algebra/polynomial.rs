//! Polynomials in one variable with integer coefficients.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// Up to this degree a dense form is always cheap. An estimate, as is the next.
const SPARSE_DEGREE: usize = 64;
/// Terms are sparse where their exponents are more than this far apart, on average.
const SPARSE_GAP: usize = 8;

/// coefficient · x^exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term<B: BigIntOps> {
    pub exponent: usize,
    pub coefficient: Int<B>,
}

/// A polynomial with integer coefficients.
///
/// It stores only its non-zero terms, and a clone shares them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial<B: BigIntOps> {
    /// Ascending in exponent, with no zero coefficient.
    pub(crate) terms: Arc<[Term<B>]>,
}

impl<B: BigIntOps> Polynomial<B> {
    /// The polynomial with these coefficients, constant first, in the backend's own integers.
    pub fn new(coefficients: impl IntoIterator<Item = B::Int>) -> Self {
        Self::from_dense(coefficients.into_iter().map(Int))
    }

    /// The polynomial with these coefficients, constant first, in any primitive integer type.
    pub fn from_primitives<T: PrimInt>(coefficients: &[T]) -> Self {
        Self::from_dense(coefficients.iter().map(|c| match c.to_i128() {
            Some(value) => Int::new(value),
            None => {
                let value = c.to_u128().unwrap_or_default();
                Int::from_words(&[value as u64, (value >> 64) as u64])
            }
        }))
    }

    /// The sum of `coefficient · x^exponent` over `(exponent, coefficient)` pairs in any order.
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, B::Int)>) -> Self {
        let mut terms: Vec<_> =
            terms.into_iter().map(|(exponent, c)| Term { exponent, coefficient: Int(c) }).collect();
        terms.sort_unstable_by_key(|term| term.exponent);
        terms.dedup_by(|later, kept| {
            let alike = later.exponent == kept.exponent;
            if alike {
                kept.coefficient += &later.coefficient;
            }
            alike
        });
        Self::from_ascending(terms)
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.terms.last().map(|term| term.exponent)
    }

    /// The non-zero terms as `(exponent, coefficient)`, lowest exponent first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &B::Int)> + ExactSizeIterator {
        self.terms.iter().map(|term| (term.exponent, &term.coefficient.0))
    }

    /// From terms with strictly ascending exponents. Zero terms are dropped.
    pub(crate) fn from_ascending(terms: impl IntoIterator<Item = Term<B>>) -> Self {
        Self { terms: terms.into_iter().filter(|term| !term.coefficient.is_zero()).collect() }
    }

    /// From all coefficients, constant first.
    pub(crate) fn from_dense(coefficients: impl IntoIterator<Item = Int<B>>) -> Self {
        let terms = coefficients.into_iter().enumerate();
        Self::from_ascending(terms.map(|(exponent, coefficient)| Term { exponent, coefficient }))
    }

    /// All coefficients, constant first.
    pub(crate) fn to_dense(&self, solver: &Solver) -> Result<Vec<Int<B>>> {
        solver.reserve(self.dense_bytes())?;
        let mut dense = vec![Int::zero(); self.degree().map_or(0, |degree| degree + 1)];
        for term in self.terms.iter() {
            dense[term.exponent] = term.coefficient.clone();
        }
        Ok(dense)
    }

    /// About the memory that a copy of the terms takes.
    pub(crate) fn bytes(&self) -> u64 {
        self.terms.iter().map(|term| size_of_val(term) as u64 + term.coefficient.bits() / 8).sum()
    }

    /// The same for the dense form.
    pub(crate) fn dense_bytes(&self) -> u64 {
        let zeros = self.degree().map_or(0, |degree| degree - (self.terms.len() - 1));
        (zeros as u64).saturating_mul(size_of::<Int<B>>() as u64).saturating_add(self.bytes())
    }

    /// The leading coefficient; 0 for the zero polynomial.
    pub(crate) fn lead(&self) -> Int<B> {
        self.terms.last().map_or_else(Int::zero, |term| term.coefficient.clone())
    }

    /// The bits in the longest coefficient.
    pub(crate) fn height(&self) -> u64 {
        self.terms.iter().map(|term| term.coefficient.bits()).max().unwrap_or(0)
    }

    /// Whether so few terms are non-zero that a dense form would be far more work.
    pub(crate) fn is_sparse(&self) -> bool {
        self.degree()
            .is_some_and(|degree| degree > SPARSE_DEGREE && degree / SPARSE_GAP > self.terms.len())
    }

    #[cfg(any(test, feature = "accelerators"))]
    pub(crate) fn derivative(&self) -> Self {
        Self::from_ascending(self.terms.iter().filter(|term| term.exponent > 0).map(|term| Term {
            exponent: term.exponent - 1,
            coefficient: &term.coefficient * &Int::new(term.exponent as u64),
        }))
    }
}
