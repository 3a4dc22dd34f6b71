//! The first Taylor coefficients at a point, each to its own absolute accuracy.
//!
//! Pass j evaluates the j-th derivative by Horner's rule in fixed point. A partial sum that will
//! still be multiplied by x^k keeps only the words that are then worth more than the error, so the
//! cost follows the accuracy and the terms that matter. Gaps are crossed by rounded powers.
//!
//! # Error bound
//! Let p have T terms and degree n, and let 2^s be the *tolerance* of pass j: at most
//! j! · 2^accuracy\[j\] / (8 · (T + 1)). The computed derivative errs in three ways.
//! 1. Each coefficient is cut once, so that its term moves by under a tolerance in any pass.
//! 2. The rounded [`Powers`](super::powers::Powers) move each term by under a tolerance.
//! 3. Each term's step, and the last product, cut the partial sum by under two tolerances divided
//!    by the power of |x| that follows: half of one before an unrolled run, one in the product, and
//!    2^−9 in the coefficient. Rounded powers are never too large.
//!
//! That is under 4 (T + 1) tolerances, or half the allowance. Dividing by j! takes the other half.

use alloc::vec::Vec;

use super::derivative::Derivative;
use super::horner::Horner;
use super::powers::Logarithm;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::bit_length;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Accuracies are clamped to 2^±this. No number is as large, and no memory holds one as fine.
const EXTREME_ACCURACY: i64 = 1 << 60;

/// p^(j)(centre) / j! for each j < accuracy.len(), with an error below 2^accuracy\[j\].
pub(crate) fn taylor<B: BigIntOps>(
    p: &Polynomial<B>,
    centre: &Dyadic<B>,
    accuracy: &[i64],
    solver: &Solver,
) -> Result<Vec<Dyadic<B>>> {
    let mut result: Vec<_> = accuracy.iter().map(|_| Dyadic::zero()).collect();
    let Some(degree) = p.degree().filter(|_| !accuracy.is_empty()) else { return Ok(result) };
    if centre.mantissa.is_zero() {
        for term in p.terms.iter().take_while(|term| term.exponent < accuracy.len()) {
            result[term.exponent].mantissa = term.coefficient.clone();
        }
        return Ok(result);
    }
    let log = Logarithm::new(centre, degree)?;
    let accuracy = accuracy.iter().take(degree.saturating_add(1));
    let accuracy = accuracy.map(|a| *a.clamp(&-EXTREME_ACCURACY, &EXTREME_ACCURACY));
    let mut factorial_bits = 0;
    let tolerances = accuracy.clone().enumerate().map(|(j, accuracy)| {
        factorial_bits += bit_length(j / 2);
        accuracy + factorial_bits - 3 - bit_length(p.terms.len())
    });
    let tolerances: Vec<i64> = tolerances.collect();

    let mut derivative = Derivative::new(p, log, &tolerances, solver)?;
    let mut horner = Horner::new(&derivative, centre, log, solver)?;
    let mut factorial = Int::one();
    for (j, accuracy) in accuracy.enumerate() {
        if j > 0 {
            derivative.differentiate();
            factorial *= &Int::new(j as u64);
        }
        let value = horner.evaluate::<B>(&derivative, tolerances[j])?;
        if !value.words.is_empty() {
            let exponent = accuracy - 1;
            let scaled = Int::from_words(value.words).scaled(64 * value.low - exponent);
            let magnitude = if j > 1 { scaled / &factorial } else { scaled };
            result[j] = Dyadic { mantissa: magnitude.negated_if(value.negative), exponent };
        }
    }
    Ok(result)
}
