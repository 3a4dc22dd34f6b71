//! Repeated factors, from greatest common divisors that are checked by division.

use alloc::vec;
use alloc::vec::Vec;

use super::model::{bytes, spread};
use super::sign::{Sparse, height};
use crate::number::int::Int;
use crate::number::scalar;
use crate::{BigIntOps, Result, Solver};

/// Polynomials whose product is a multiple of p by a constant.
pub(super) struct Factors<B: BigIntOps> {
    /// It has every root of p.
    pub first: Vec<(u64, Int<B>)>,
    /// Each is square-free, and divides the one before it.
    pub layers: Vec<Vec<(u64, Int<B>)>>,
    /// Whether `first` is known to be square-free too.
    pub is_complete: bool,
}

/// Takes out the repeated factors that are common to p's *blocks*, which end where the exponents
/// leave more than this gap. The cost follows the blocks' lengths, not the degree.
pub(super) fn factors<B: BigIntOps>(
    p: &Sparse<B>,
    gap: u64,
    solver: &Solver,
) -> Result<Factors<B>> {
    // p is a polynomial in x^stride, and that substitution repeats no root but 0.
    let stride = p.iter().fold(0, |stride, term| scalar::gcd(stride, term.0)).max(1);
    let blocks: Vec<_> = p.chunk_by(|a, b| (b.0 - a.0) / stride <= gap).collect();
    let mut factors = Factors { first: p.to_vec(), layers: vec![], is_complete: blocks.len() == 1 };
    if blocks.iter().any(|block| block.len() < 3) {
        // Such a block has no repeated root but 0.
        return Ok(factors);
    }
    let length: u64 = blocks.iter().map(|b| (b[b.len() - 1].0 - b[0].0) / stride + 1).sum();
    let _memory = solver.reserve(length.saturating_mul(8 * bytes(p)))?;
    let dense = |b: &Sparse<B>| spread(b.iter().map(|(e, c)| ((e - b[0].0) / stride, c.clone())));
    let sparse = |q: Vec<Int<B>>, start: u64| {
        (0..).zip(q).filter(|(_, c)| !c.is_zero()).map(move |(e, c)| (start + e * stride, c))
    };
    let mut common = dense(blocks[0]);
    for block in &blocks[1..] {
        [common, _, _] = gcd(&common, &dense(block), solver)?;
    }
    // Yun's method: `layer` keeps the roots of ever higher multiplicities.
    let [repeated, mut layer, mut slope] = gcd(&common, &derivative(&common), solver)?;
    while repeated.len() > 1 {
        slope.iter_mut().zip(derivative(&layer)).for_each(|(c, d)| *c -= &d);
        while slope.pop_if(|c| c.is_zero()).is_some() {}
        [_, layer, slope] = gcd(&layer, &slope, solver)?;
        if layer.len() == 1 {
            factors.first.clear();
            for block in blocks {
                let quotient = divide(&dense(block), &repeated, solver)?;
                factors.first.extend(sparse(quotient.expect("it divides the gcd"), block[0].0));
            }
            break;
        }
        factors.layers.push(sparse(layer.clone(), 0).collect());
    }
    Ok(factors)
}

fn derivative<B: BigIntOps>(p: &[Int<B>]) -> Vec<Int<B>> {
    p.iter().zip(0u64..).skip(1).map(|(c, exponent)| c * &Int::new(exponent)).collect()
}

/// The primitive g = gcd(a, b), a / g and b / g, for a non-zero a.
///
/// Modulo a prime that spares a's lead, the gcd has at least g's degree. So a common divisor with
/// the degree of such an image is g, however it was guessed. The guess is by Chinese remainders.
fn gcd<B: BigIntOps>(a: &[Int<B>], b: &[Int<B>], solver: &Solver) -> Result<[Vec<Int<B>>; 3]> {
    let lead = a[a.len() - 1].gcd(b.last().unwrap_or(&Int::zero()));
    let (mut guess, mut product, mut m) = (Vec::new(), Int::one(), u64::from(u32::MAX) - 2);
    loop {
        m -= 2;
        let modulus = Int::new(m);
        let residue = |c: &Int<B>| (c.div_rem(&modulus).1 + &modulus).words()[0] % m;
        let Some(weight) = inverse(2, m).and_then(|_| inverse(residue(&product), m)) else {
            continue;
        };
        solver.spend((a.len() + b.len()) as u64 * ((height(a) + height(b)) / 16 + 16))?;
        let [x, y] = [a, b].map(|p| p.iter().map(residue).collect());
        let Some(image) = euclid(x, y, m, solver)? else { continue };
        if image.len() == 1 {
            return Ok([vec![Int::one()], a.to_vec(), b.to_vec()]);
        } else if image.len() < guess.len() {
            (guess, product) = (Vec::new(), Int::one());
            continue;
        } else if guess.is_empty() {
            guess = vec![Int::zero(); image.len()];
        } else if image.len() > guess.len() {
            continue;
        }
        let (scale, mut is_stable) = (residue(&lead), true);
        for (c, r) in guess.iter_mut().zip(image) {
            let digit = (r * scale % m + m - residue(c)) % m * weight % m;
            *c += &(&product * &Int::new(digit as i64 - if digit > m / 2 { m as i64 } else { 0 }));
            is_stable &= digit == 0;
        }
        product *= &modulus;
        if is_stable {
            solver.spend_on_product(product.bits() * 8, product.bits())?;
            let content = guess.iter().fold(Int::zero(), |content, c| content.gcd(c));
            let g: Vec<_> = guess.iter().map(|c| c / &content).collect();
            if let (Some(x), Some(y)) = (divide(a, &g, solver)?, divide(b, &g, solver)?) {
                return Ok([g, x, y]);
            }
        }
    }
}

/// 1/x modulo m, if Fermat's theorem gives it. It is checked, so m need not be a prime.
fn inverse(x: u64, m: u64) -> Option<u64> {
    let step =
        |y: u64, bit: u32| if (m - 2) >> bit & 1 == 1 { y * y % m * x % m } else { y * y % m };
    Some((0..32).rev().fold(1, step)).filter(|y| x * y % m == 1)
}

/// The monic gcd modulo m, and so modulo each of m's primes, unless a lead has no inverse.
fn euclid(mut a: Vec<u64>, mut b: Vec<u64>, m: u64, solver: &Solver) -> Result<Option<Vec<u64>>> {
    loop {
        let Some(scale) = inverse(a[a.len() - 1], m) else { return Ok(None) };
        a.iter_mut().for_each(|c| *c = *c * scale % m);
        let terms: Vec<_> = a.iter().copied().enumerate().filter(|term| term.1 != 0).collect();
        solver.spend(b.len() as u64)?;
        while let Some(top) = b.last().copied().filter(|top| *top == 0 || b.len() >= a.len()) {
            if top != 0 {
                solver.spend(8 * terms.len() as u64)?;
                let start = b.len() - a.len();
                terms.iter().for_each(|(e, c)| b[start + e] = (b[start + e] + (m - top) * c) % m);
            }
            b.pop();
        }
        if b.is_empty() {
            return Ok(Some(a));
        }
        (a, b) = (b, a);
    }
}

/// a / b, where nothing remains.
fn divide<B: BigIntOps>(
    a: &[Int<B>],
    b: &[Int<B>],
    solver: &Solver,
) -> Result<Option<Vec<Int<B>>>> {
    let (mut rest, mut quotient) = (a.to_vec(), Vec::new());
    let terms: Vec<_> = b.iter().enumerate().filter(|term| !term.1.is_zero()).collect();
    for start in (0..(a.len() + 1).saturating_sub(b.len())).rev() {
        let (digit, remainder) = rest[start + b.len() - 1].div_rem(&b[b.len() - 1]);
        if !remainder.is_zero() {
            return Ok(None);
        }
        for (e, c) in terms.iter().take_while(|_| !digit.is_zero()) {
            solver.spend_on_product(digit.bits(), c.bits())?;
            rest[start + e] -= &(&digit * c);
        }
        quotient.push(digit);
    }
    quotient.reverse();
    Ok(rest.iter().all(Int::is_zero).then_some(quotient))
}
