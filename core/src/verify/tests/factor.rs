//! Multiplicities, from greatest common divisors that are checked by division.

use alloc::vec;
use alloc::vec::Vec;

use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// Any prime would do whose square fits a word.
const PRIME: u64 = 4_294_967_291;

/// Square-free polynomials, of which the k-th has the roots of p with a multiplicity above k.
pub(super) fn layers<B: BigIntOps>(p: Vec<Int<B>>, solver: &Solver) -> Result<Vec<Vec<Int<B>>>> {
    let slope = derivative(&p);
    if p.len() <= 2 || coprime_residues(&p, &slope, solver)? {
        return Ok(vec![p]);
    }
    // Each root of `rest` has the multiplicity that the layers so far leave of it.
    let [mut rest, first] = gcd_and_quotient(&p, &slope, solver)?;
    let mut layers = vec![first];
    while rest.len() > 1 {
        let [layer, quotient] = gcd_and_quotient(&rest, &layers[layers.len() - 1], solver)?;
        layers.push(layer);
        rest = quotient;
    }
    Ok(layers)
}

pub(super) fn derivative<B: BigIntOps>(p: &[Int<B>]) -> Vec<Int<B>> {
    p.iter().zip(0u64..).skip(1).map(|(c, exponent)| c * &Int::new(exponent)).collect()
}

/// Whether Euclid's algorithm modulo the prime shows that a and b have no common factor. Such a
/// factor would keep its degree there, as long as a keeps its own.
fn coprime_residues<B: BigIntOps>(a: &[Int<B>], b: &[Int<B>], solver: &Solver) -> Result<bool> {
    let prime = Int::new(PRIME);
    let residue = |c: &Int<B>| (c - &(c.div_floor(&prime) * &prime)).words().iter().sum();
    let [mut a, mut b] = [a, b].map(|p| p.iter().map(residue).collect::<Vec<u64>>());
    if a.last() == Some(&0) {
        return Ok(false);
    }
    while let Some(top) = b.pop() {
        if top != 0 {
            // a ← top · a − (a's top) · x^k · b, until a is the shorter.
            while a.len() > b.len() {
                solver.spend(4 * a.len() as u64)?;
                let factor = PRIME - a.pop().unwrap_or(0);
                a.iter_mut().for_each(|c| *c = *c * top % PRIME);
                for (c, d) in a.iter_mut().rev().zip(b.iter().rev()) {
                    *c = (*c + factor * d) % PRIME;
                }
            }
            b.push(top);
            (a, b) = (b, a);
        }
    }
    Ok(a.len() == 1)
}

/// g = gcd(a, b) and a / g, by the method of Char, Geddes and Gonnet.
///
/// Write the gcd of the values at ξ in base ξ with signed digits, and take the primitive part. If
/// that divides a and b, and ξ is more than 2 + twice the height of either, it is their gcd. For
/// every large enough ξ it does divide them.
fn gcd_and_quotient<B: BigIntOps>(
    a: &[Int<B>],
    b: &[Int<B>],
    solver: &Solver,
) -> Result<[Vec<Int<B>>; 2]> {
    let height = |p: &[Int<B>]| p.iter().map(Int::bits).max().unwrap_or(0);
    let mut bits = height(a).min(height(b)) + 8;
    loop {
        let length = (a.len().max(b.len()) as u64).saturating_mul(bits);
        let _memory = solver.reserve(length)?;
        let value = |p: &[Int<B>]| {
            let step = |sum: Int<B>, c| solver.spend(sum.bits() / 64).map(|()| (sum << bits) + c);
            p.iter().rev().try_fold(Int::zero(), step)
        };
        let (x, y) = (value(a)?, value(b)?);
        solver.spend((length / 64).saturating_pow(2))?;
        let (mut common, mut digits) = (x.gcd(&y), Vec::new());
        while !common.is_zero() {
            solver.spend(common.bits() / 16)?;
            let higher = ((&common >> (bits - 1)) + &Int::one()) >> 1;
            digits.push(common - &(&higher << bits));
            common = higher;
        }
        let content = digits.iter().fold(Int::zero(), |content, digit| content.gcd(digit));
        let gcd: Vec<_> = digits.iter().map(|digit| digit / &content).collect();
        if let (Some(quotient), Some(_)) = (divide(a, &gcd, solver)?, divide(b, &gcd, solver)?) {
            return Ok([gcd, quotient]);
        }
        bits *= 2;
    }
}

/// a / b, where nothing remains.
fn divide<B: BigIntOps>(
    a: &[Int<B>],
    b: &[Int<B>],
    solver: &Solver,
) -> Result<Option<Vec<Int<B>>>> {
    let (mut rest, mut quotient) = (a.to_vec(), Vec::new());
    for start in (0..(a.len() + 1).saturating_sub(b.len())).rev() {
        let (digit, remainder) = rest[start + b.len() - 1].div_rem(&b[b.len() - 1]);
        if !remainder.is_zero() {
            return Ok(None);
        }
        for (c, d) in rest[start..].iter_mut().zip(b) {
            solver.spend_on_product(digit.bits(), d.bits())?;
            *c -= &(&digit * d);
        }
        quotient.push(digit);
    }
    quotient.reverse();
    Ok(rest.iter().all(Int::is_zero).then_some(quotient))
}
