//! Products and powers of integer polynomials, given as their non-zero terms in ascending order.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::size::Size;
use crate::algebra::dense;
use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Result, Solver};

/// A product is dense when its pairs of terms outnumber its possible exponents this many times.
/// Below that, the pairs are too few for a subquadratic method to save any. The two squares of
/// the `text` benchmark lie on either side.
const DENSE_PAIRS_PER_SLOT: u64 = 4;
/// Miller's recurrence takes a product for each term of the base and of the power. With a base of
/// more terms than this times the exponent, squaring takes fewer. The high power and the dense
/// square of the `text` benchmark lie on either side.
const RECURRENCE_TERMS_PER_EXPONENT: u64 = 8;

/// The size of a polynomial. That of zero is that of a constant.
pub(super) fn size_of<B: BigIntOps>(terms: &[Term<B>]) -> Size {
    let sizes = terms.iter().map(|term| {
        Size::monomial(term.exponent as u64, term.coefficient.bits().saturating_sub(1) as f64)
    });
    sizes.reduce(Size::plus).unwrap_or(Size::monomial(0, 0.0))
}

pub(super) fn multiply<B: BigIntOps>(
    a: &[Term<B>],
    b: &[Term<B>],
    solver: &Solver,
) -> Result<Vec<Term<B>>> {
    let size = size_of(a).times(size_of(b)).checked(solver.limits())?;
    let _memory = solver.reserve(size.bytes())?;
    if a.len() as u64 * b.len() as u64 / DENSE_PAIRS_PER_SLOT >= size.slots() {
        let stride = size.stride.max(1) as usize;
        let product = dense::multiply(&to_slots(a, stride), &to_slots(b, stride), solver)?;
        return Ok(from_slots(product, &size));
    }
    let mut sums: HashMap<usize, Int<B>> = HashMap::new();
    for x in a {
        for y in b {
            solver.spend_on_product(x.coefficient.bits(), y.coefficient.bits())?;
            let sum = sums.entry(x.exponent + y.exponent).or_insert_with(Int::zero);
            *sum += &(&x.coefficient * &y.coefficient);
        }
    }
    let terms = sums.into_iter().map(|(exponent, coefficient)| Term { exponent, coefficient });
    let mut terms: Vec<_> = terms.filter(|term| !term.coefficient.is_zero()).collect();
    terms.sort_unstable_by_key(|term| term.exponent);
    Ok(terms)
}

pub(super) fn power<B: BigIntOps>(
    base: &[Term<B>],
    n: u64,
    solver: &Solver,
) -> Result<Vec<Term<B>>> {
    let size = size_of(base).power(n).checked(solver.limits())?;
    let _memory = solver.reserve(size.bytes())?;
    let is_dense = size.terms * 2.0 >= size.slots() as f64;
    if is_dense
        && (2..=n.saturating_mul(RECURRENCE_TERMS_PER_EXPONENT)).contains(&(base.len() as u64))
    {
        return Ok(from_slots(power_by_recurrence(base, n, &size, solver)?, &size));
    }
    let mut power = vec![Term { exponent: 0, coefficient: Int::one() }];
    for bit in (0..bit_length(n)).rev() {
        power = multiply(&power, &power, solver)?;
        if n >> bit & 1 == 1 {
            power = multiply(&power, base, solver)?;
        }
    }
    Ok(power)
}

/// J. C. P. Miller's recurrence. For A = Pⁿ, the coefficients of x^(k−1) in P·A′ = n·P′·A give
/// k·p₀·a_k = Σ_{i ≥ 1} ((n + 1)·i − k)·p_i·a_(k−i), so the division is exact.
fn power_by_recurrence<B: BigIntOps>(
    base: &[Term<B>],
    n: u64,
    size: &Size,
    solver: &Solver,
) -> Result<Vec<Int<B>>> {
    let (lowest, higher) = (&base[0], &base[1..]);
    let mut slots = vec![lowest.coefficient.pow_within(n, solver)?];
    for k in 1..size.slots() as usize {
        let mut sum = Int::zero();
        for term in higher {
            let i = (term.exponent - lowest.exponent) / size.stride as usize;
            let Some(earlier) = k.checked_sub(i).map(|index| &slots[index]) else { break };
            solver.spend_on_product(earlier.bits(), term.coefficient.bits())?;
            let weight = Int::new((i128::from(n) + 1) * i as i128 - k as i128);
            sum += &(weight * &term.coefficient * earlier);
        }
        slots.push(sum / &(Int::new(k as u64) * &lowest.coefficient));
    }
    Ok(slots)
}

/// The coefficients at every `stride`-th exponent from the lowest. There is at least one term.
fn to_slots<B: BigIntOps>(terms: &[Term<B>], stride: usize) -> Vec<Int<B>> {
    let mut slots = Vec::new();
    for term in terms {
        slots.resize((term.exponent - terms[0].exponent) / stride, Int::zero());
        slots.push(term.coefficient.clone());
    }
    slots
}

fn from_slots<B: BigIntOps>(slots: Vec<Int<B>>, size: &Size) -> Vec<Term<B>> {
    let exponent = |slot| (size.low + size.stride * slot as u64) as usize;
    let filled = slots.into_iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero());
    filled.map(|(slot, coefficient)| Term { exponent: exponent(slot), coefficient }).collect()
}
