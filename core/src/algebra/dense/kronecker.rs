//! Kronecker substitution: a product of polynomials as one product of integers, their values at a
//! power of 2^64 so large that the coefficients do not overlap.

use alloc::vec;
use alloc::vec::Vec;

use super::Size;
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Result, Solver};

/// What one call of the backend costs besides its arithmetic, in products of words. Set by the
/// `multiply` benchmark.
const CALL: u64 = 40;

/// Whether the substitution should beat the schoolbook. It does not on few terms, nor where a few
/// coefficients are far longer than the rest, since each gets a slot as wide as the longest.
pub(super) fn pays<B: BigIntOps>(a: &[Int<B>], b: &[Int<B>]) -> bool {
    let (x, y) = (Size::of(a), Size::of(b));
    if x.terms.min(y.terms) < 3 {
        return false;
    }
    let pair = product_cost(x.words / x.terms, y.words / y.terms) + CALL;
    let (slot, m, n) = (slot_words(&x, &y), a.len() as u64, b.len() as u64);
    let whole = product_cost(slot.saturating_mul(m), slot.saturating_mul(n));
    whole.saturating_add(2 * CALL * (m + n)) < pair.saturating_mul(x.terms.saturating_mul(y.terms))
}

/// Roughly the products of words in a product of integers of these lengths: the schoolbook, then
/// Karatsuba and Toom, then a transform.
fn product_cost(m: u64, n: u64) -> u64 {
    let short = m.min(n);
    m.max(n).saturating_mul(short.min(6 * short.isqrt()).min(1000))
}

/// The words that hold a coefficient of the product with its sign. It is a sum of at most
/// min(terms) products.
fn slot_words(x: &Size, y: &Size) -> u64 {
    let sum_bits = bit_length(x.terms.min(y.terms)) as u64;
    (x.height + y.height + sum_bits + 1).div_ceil(64)
}

/// The product of two polynomials that are not empty.
pub(crate) fn multiply<B: BigIntOps>(
    a: &[Int<B>],
    b: &[Int<B>],
    solver: &Solver,
) -> Result<Vec<Int<B>>> {
    let slot = slot_words(&Size::of(a), &Size::of(b));
    let (m, n) = (slot.saturating_mul(a.len() as u64), slot.saturating_mul(b.len() as u64));
    // The factors, the product, and some four times that as the backend's scratch space.
    let _memory = solver.reserve(m.saturating_add(n).saturating_mul(6 * 8))?;
    solver.spend(product_cost(m, n))?;

    let slot = slot as usize;
    let x = evaluate(a, slot);
    let product = if core::ptr::eq(a, b) { &x * &x } else { x * &evaluate(b, slot) };
    Ok(coefficients(&product, slot, a.len() + b.len() - 1))
}

/// p at 2^(64 · slot).
fn evaluate<B: BigIntOps>(p: &[Int<B>], slot: usize) -> Int<B> {
    let part = |negative: bool| {
        let mut words = vec![0; p.len() * slot];
        for (place, c) in words.chunks_mut(slot).zip(p).filter(|(_, c)| c.is_negative() == negative)
        {
            let magnitude = c.words();
            place[..magnitude.len()].copy_from_slice(&magnitude);
        }
        Int::from_words(&words)
    };
    part(false) - &part(true)
}

/// The digits of `value` in base 2^(64 · slot), each less than half the base in magnitude.
fn coefficients<B: BigIntOps>(value: &Int<B>, slot: usize, length: usize) -> Vec<Int<B>> {
    let (words, base) = (value.words(), Int::one() << (64 * slot as u64));
    let mut slots = words.chunks(slot);
    let mut borrowed = false;
    let next = |_| {
        let mut digit = Int::from_words(slots.next().unwrap_or(&[]));
        if borrowed {
            digit += &Int::one();
        }
        borrowed = digit.bits() >= 64 * slot as u64;
        if borrowed {
            digit -= &base;
        }
        digit.negated_if(value.is_negative())
    };
    (0..length).map(next).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::dense::schoolbook;
    use crate::testing::{Rng, Test, random_int};

    fn agrees(a: &[Int<Test>], b: &[Int<Test>]) {
        let solver = Solver::new();
        assert_eq!(multiply(a, b, &solver), schoolbook(a, b, &solver), "{a:?} {b:?}");
    }

    #[test]
    fn agrees_with_the_schoolbook() {
        let mut rng = Rng::with_seed(1);
        let mut random = || -> Vec<_> {
            let bits = [1, 2, 30, 64, 200][rng.usize(..5)];
            (0..rng.usize(1..20)).map(|_| random_int(&mut rng, bits)).collect()
        };
        for _ in 0..500 {
            let a = random();
            agrees(&a, &random());
            agrees(&a, &a);
        }
    }

    #[test]
    fn the_largest_sums_fit_their_slots() {
        for bits in 24..70 {
            let full = |bits| (Int::one() << bits) - &Int::one();
            for length in [1, 3, 4, 7] {
                agrees(&vec![full(bits); length], &vec![full(32); length]);
                agrees(&vec![full(bits); length], &vec![-full(32); length]);
            }
        }
    }

    #[test]
    fn only_long_and_even_factors_are_packed() {
        let mut p = vec![Int::<Test>::new(1000); 200];
        assert!(pays(&p, &p) && !pays(&p, &p[..2]));
        p[0] = Int::one() << 1_000_000;
        assert!(!pays(&p, &p[1..]));
    }
}
