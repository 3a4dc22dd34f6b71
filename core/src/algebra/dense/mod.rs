//! Arithmetic on polynomials stored as all their coefficients, constant first.

#[cfg(feature = "accelerators")]
pub(crate) mod kronecker;

use alloc::vec;
use alloc::vec::Vec;

use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// The product a · b.
pub(crate) fn multiply<B: BigIntOps>(
    a: &[Int<B>],
    b: &[Int<B>],
    solver: &Solver,
) -> Result<Vec<Int<B>>> {
    #[cfg(feature = "accelerators")]
    if kronecker::pays(a, b) {
        return kronecker::multiply(a, b, solver);
    }
    schoolbook(a, b, solver)
}

/// The product a · b, term by term.
pub(crate) fn schoolbook<B: BigIntOps>(
    a: &[Int<B>],
    b: &[Int<B>],
    solver: &Solver,
) -> Result<Vec<Int<B>>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let (size_a, size_b, length) = (Size::of(a), Size::of(b), a.len() + b.len() - 1);
    // A coefficient is about as long as its longest term, and each pair of terms adds to one.
    let by_pairs = size_a.words.saturating_mul(size_b.terms);
    let by_pairs = by_pairs.saturating_add(size_b.words.saturating_mul(size_a.terms));
    let by_height = (length as u64).saturating_mul((size_a.height + size_b.height) / 64 + 1);
    let slots = length as u64 * size_of::<Int<B>>() as u64;
    let _memory =
        solver.reserve(by_pairs.min(by_height).saturating_mul(8).saturating_add(slots))?;

    let mut product = vec![Int::zero(); length];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        solver.spend(b.len() as u64 + size_b.words.saturating_mul(x.bits().div_ceil(64)))?;
        for (sum, y) in product[i..].iter_mut().zip(b).filter(|(_, y)| !y.is_zero()) {
            *sum += &(x * y);
        }
    }
    Ok(product)
}

/// How large a polynomial is.
#[derive(Default)]
struct Size {
    /// The non-zero coefficients.
    terms: u64,
    /// The words in all coefficients.
    words: u64,
    /// The bits in the longest coefficient.
    height: u64,
}

impl Size {
    fn of<B: BigIntOps>(p: &[Int<B>]) -> Self {
        p.iter().map(Int::bits).fold(Self::default(), |size, bits| Self {
            terms: size.terms + u64::from(bits > 0),
            words: size.words + bits.div_ceil(64),
            height: size.height.max(bits),
        })
    }
}
