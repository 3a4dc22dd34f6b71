//! The exact shift by a binary fraction.
//!
//! With the centre ±m · 2^e, the substitution x = ±2^e z and a power of two give a polynomial with
//! integer coefficients bᵢ, which is to be shifted by m. A few coefficients of the result come from
//! [`words`]. For many, z = m w turns that into a shift by 1, which the vector lanes do.

use alloc::vec;
use alloc::vec::Vec;

use super::{taylor_shift, words};
use crate::algebra::polynomial::Term;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// The whole shift costs about as much as this many passes on words, and one more for each
/// `DEGREES_PER_PASS` of the degree. Set by the `ordinary` suite.
const PASSES: usize = 36;
const DEGREES_PER_PASS: usize = 16;

/// At least the first `count` coefficients of p(centre + y), for a non-zero p and a centre with an
/// odd mantissa. With a `precision` of 64 bits or more, each may be off by 2^−precision of itself.
pub(crate) fn shift_to<B: BigIntOps>(
    p: &Polynomial<B>,
    centre: &Dyadic<B>,
    count: usize,
    precision: Option<u64>,
    solver: &Solver,
) -> Result<Vec<Dyadic<B>>> {
    let (m, e) = (&centre.mantissa, centre.exponent);
    let twos = |term: &Term<B>| term.coefficient.trailing_zeros() as i64 + e * term.exponent as i64;
    let common = p.terms.iter().map(twos).min().unwrap_or(0);
    let gain = |i: usize| e * i as i64 - common;
    let mut coefficients = if count <= PASSES + p.degree().unwrap_or(0) / DEGREES_PER_PASS {
        let kept = precision.map_or(usize::MAX, |bits| bits.div_ceil(64) as usize + 1);
        words::shift(p, gain, m, count, kept, solver)?
    } else {
        by_scaling(p, gain, m, precision, solver)?
    };
    coefficients.iter_mut().enumerate().for_each(|(j, t)| t.exponent -= gain(j));
    Ok(coefficients)
}

fn by_scaling<B: BigIntOps>(
    p: &Polynomial<B>,
    gain: impl Fn(usize) -> i64,
    m: &Int<B>,
    precision: Option<u64>,
    solver: &Solver,
) -> Result<Vec<Dyadic<B>>> {
    let length = p.degree().unwrap_or(0) + 1;
    let bits = |term: &Term<B>| {
        (term.coefficient.bits() as i64 + gain(term.exponent)) as u64
            + m.bits() * term.exponent as u64
    };
    let longest = p.terms.iter().map(bits).max().unwrap_or(0);
    let _memory = solver.reserve(((longest + length as u64) / 4).saturating_mul(length as u64))?;
    let mut powers = vec![Int::one()];
    for i in 1..length {
        solver.spend_on_product(powers[i - 1].bits(), m.bits())?;
        powers.push(&powers[i - 1] * m);
    }
    let mut scaled = vec![Int::zero(); length];
    for Term { exponent: i, coefficient } in p.terms.iter() {
        solver.spend_on_product(coefficient.bits(), powers[*i].bits())?;
        let twos = coefficient.trailing_zeros();
        scaled[*i] = ((coefficient >> twos) * &powers[*i]).scaled(gain(*i) + twos as i64);
    }
    taylor_shift(&mut scaled, solver)?;

    // Each of the two cuts and the quotient's rounding is below a quarter of the error allowed.
    let unscaled = |(multiple, power): (Int<B>, Int<B>)| {
        let [up, down] = precision.map_or([0; 2], |bits| {
            [2 * (bits as i64 + 3) - multiple.bits() as i64, bits as i64 + 3 - power.bits() as i64]
        });
        let (multiple, power) = (multiple.scaled(up), power.scaled(down));
        solver.spend_on_product(multiple.bits().saturating_sub(power.bits()), power.bits())?;
        Ok(Dyadic { mantissa: multiple / &power, exponent: down - up })
    };
    scaled.into_iter().zip(powers).map(unscaled).collect()
}
