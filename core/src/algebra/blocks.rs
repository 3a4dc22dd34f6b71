//! A short repeated factor of a sparse polynomial, found without a gcd of the full degree.
//!
//! A short factor times a sparse cofactor is a row of blocks with wide gaps between them, and each
//! block is a multiple of that factor. So it divides the gcd of the blocks.

use alloc::vec::Vec;

use super::divide::exact_quotient;
use super::gcd::gcd;
use super::square_free::{Factors, decompose};
use crate::algebra::polynomial::Term;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// A gap in the exponents ends a block where it is wider than this.
const GAP: usize = 64;

/// Pairwise coprime factors with their multiplicities, one of them repeated, if the blocks show
/// such. All are square-free but perhaps the last, which is what is left of the sparse p.
pub(super) fn split<B: BigIntOps>(
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<Option<Factors<B>>> {
    let blocks = p.terms.chunk_by(|a, b| b.exponent - a.exponent <= GAP);
    let shortened = |block: &[Term<B>]| Polynomial { terms: block.into() }.without_root_at_zero();
    let mut common = Polynomial::from_dense([]);
    for block in blocks.clone() {
        common = gcd(&common, &shortened(block), solver)?;
        if common.degree() < Some(2) {
            return Ok(None);
        }
    }
    let mut factors = decompose(&common, solver)?;
    if factors.iter().all(|(_, multiplicity)| *multiplicity == 1) {
        return Ok(None);
    }
    let mut rest = Vec::new();
    for block in blocks {
        let quotient = exact_quotient(&shortened(block), &common, u64::MAX, solver)?;
        let Some(quotient) = quotient else { return Ok(None) };
        rest.extend_from_slice(&quotient.with_exponents(|e| e + block[0].exponent).terms);
    }
    let rest = Polynomial::from_ascending(rest);
    if gcd(&common, &rest, solver)?.degree() != Some(0) {
        return Ok(None);
    }
    factors.push((rest, 1));
    Ok(Some(factors))
}
