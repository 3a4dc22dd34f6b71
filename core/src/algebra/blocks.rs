//! A short factor of a sparse polynomial, found without a gcd of the full degree.
//!
//! A short factor times a sparse cofactor is a row of blocks with wide gaps between them, and each
//! block is a multiple of that factor. So it divides the gcd of the blocks.

use alloc::vec::Vec;
use core::iter::successors;

use super::divide::exact_quotient;
use super::gcd::gcd;
use super::square_free::{Factors, decompose};
use crate::algebra::polynomial::Term;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// A gap in the exponents ends a block where it is wider than this, or than some power of `WIDER`
/// times as much.
const GAP: usize = 32;
const WIDER: usize = 4;

/// Factors with their multiplicities, if the blocks show more than one. The last is what is left of
/// the sparse p. It may have repeated factors, and share some with the others.
pub(super) fn split<B: BigIntOps>(
    p: &Polynomial<B>,
    solver: &Solver,
) -> Result<Option<Factors<B>>> {
    let widest = p.terms.windows(2).map(|pair| pair[1].exponent - pair[0].exponent).max();
    let gaps = successors(Some(GAP), |gap| gap.checked_mul(WIDER));
    let mut gaps = gaps.take_while(|gap| Some(*gap) < widest);
    gaps.find_map(|gap| split_at(p, gap, solver).transpose()).transpose()
}

fn split_at<B: BigIntOps>(
    p: &Polynomial<B>,
    gap: usize,
    solver: &Solver,
) -> Result<Option<Factors<B>>> {
    let blocks = p.terms.chunk_by(|a, b| b.exponent - a.exponent <= gap);
    if blocks.clone().any(|block| block.len() == 1) {
        return Ok(None);
    }
    let shortened = |block: &[Term<B>]| Polynomial { terms: block.into() }.without_root_at_zero();
    // Starting from the shortest coefficients spares a search for the content of long ones.
    let mut common = Polynomial::from_dense([]);
    let first = blocks.clone().min_by_key(|block| block[0].coefficient.bits());
    for block in first.into_iter().chain(blocks.clone()) {
        common = gcd(&shortened(block), &common, solver)?;
        if common.degree() == Some(0) {
            return Ok(None);
        }
    }
    let mut rest = Vec::new();
    for block in blocks {
        let quotient = exact_quotient(&shortened(block), &common, u64::MAX, solver)?;
        let Some(quotient) = quotient else { return Ok(None) };
        rest.extend_from_slice(&quotient.with_exponents(|e| e + block[0].exponent).terms);
    }
    let mut factors = decompose(&common, solver)?;
    factors.push((Polynomial::from_ascending(rest), 1));
    Ok(Some(factors))
}
