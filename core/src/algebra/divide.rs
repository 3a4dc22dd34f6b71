//! Exact division over the integers: by the content, and by a polynomial.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

/// Products of words from which an operation is worth a call of [`Solver::spend`].
const LONG_PRODUCT: u64 = 256;

impl<B: BigIntOps> Polynomial<B> {
    /// The multiple with coprime coefficients of which the leading one is positive.
    pub(crate) fn primitive(&self, solver: &Solver) -> Result<Self> {
        Ok(primitive_part(&self.terms, solver)?.unwrap_or_else(|| self.clone()))
    }
}

/// [`Polynomial::primitive`] of these terms, or `None` where they are that already.
pub(super) fn primitive_part<B: BigIntOps>(
    terms: &[Term<B>],
    solver: &Solver,
) -> Result<Option<Polynomial<B>>> {
    let coefficients = || terms.iter().map(|term| &term.coefficient);
    let Some(shortest) = coefficients().min_by_key(|c| c.bits()) else { return Ok(None) };
    let negative = terms[terms.len() - 1].coefficient.is_negative();
    let mut content = shortest.abs().negated_if(negative);
    // A few gcds find the content, and the divisions confirm it. Quotients before `stale` are by a
    // multiple of it.
    let (mut quotients, mut stale) = (Vec::new(), 0);
    let divide = |term: &Term<B>, content: &Int<B>| -> Result<_> {
        let quotient_words = 1 + (term.coefficient.bits() - content.bits()) / 64;
        if let cost @ LONG_PRODUCT.. = quotient_words * (1 + content.bits() / 64) {
            solver.spend(cost)?;
        }
        let (coefficient, remainder) = term.coefficient.div_rem(content);
        Ok((Term { exponent: term.exponent, coefficient }, remainder))
    };
    for (i, term) in terms.iter().enumerate() {
        if content.is_one() {
            return Ok(None);
        }
        let (quotient, remainder) = divide(term, &content)?;
        if !remainder.is_zero() {
            solver.spend((1 + content.bits() / 64) * (1 + remainder.bits() / 64))?;
            (content, stale) = (content.gcd(&remainder).negated_if(negative), i + 1);
        }
        quotients.reserve(terms.len() - i);
        quotients.push(quotient);
    }
    if content.is_one() {
        return Ok(None);
    }
    for (quotient, term) in quotients[..stale].iter_mut().zip(terms) {
        *quotient = divide(term, &content)?.0;
    }
    Ok(Some(Polynomial { terms: quotients.into() }))
}

/// p / Π f^m for non-zero f and p, as [`exact_quotient`] would find it.
pub(super) fn cofactor<B: BigIntOps>(
    p: &Polynomial<B>,
    powers: &[(Polynomial<B>, usize)],
    most_bits: u64,
    solver: &Solver,
) -> Result<Option<Polynomial<B>>> {
    let mut divisors = powers.iter().flat_map(|(f, m)| core::iter::repeat_n(f, *m));
    if p.is_sparse() {
        return divisors.try_fold(Some(p.clone()), |rest, f| {
            rest.map_or(Ok(None), |rest| exact_quotient(&rest, f, most_bits, solver))
        });
    }
    // Each quotient takes the top places of its dividend.
    let (mut dense, mut start) = (p.to_dense(solver)?, 0);
    for divisor in divisors {
        let Some((top, lower)) = divisor.terms.split_last() else { return Ok(None) };
        let (rest, words) = (&mut dense[start..], 1 + divisor.height() / 64);
        let mut owed = 0;
        for i in (top.exponent..rest.len()).rev() {
            let (below, [quotient, ..]) = rest.split_at_mut(i) else { break };
            if quotient.is_zero() {
                continue;
            } else if !top.coefficient.is_one() {
                let remainder;
                (*quotient, remainder) = quotient.div_rem(&top.coefficient);
                if !remainder.is_zero() {
                    return Ok(None);
                }
            }
            if quotient.bits() > most_bits {
                return Ok(None);
            }
            owed += divisor.terms.len() as u64 * (8 + words * (quotient.bits() / 64));
            if owed >= LONG_PRODUCT {
                solver.spend(core::mem::take(&mut owed))?;
            }
            for term in lower {
                below[i - top.exponent + term.exponent] -= &(&term.coefficient * quotient);
            }
        }
        if rest.len() <= top.exponent || !rest[..top.exponent].iter().all(Int::is_zero) {
            return Ok(None);
        }
        start += top.exponent;
    }
    Ok(Some(Polynomial::from_dense(dense.drain(start..))))
}

/// p / divisor, where that is a polynomial whose coefficients are integers of at most `most_bits`
/// bits. The cap ends a hopeless division before its numbers swell.
///
/// It costs a multiplication for each pair of a term of the divisor and a term of the quotient.
pub(crate) fn exact_quotient<B: BigIntOps>(
    p: &Polynomial<B>,
    divisor: &Polynomial<B>,
    most_bits: u64,
    solver: &Solver,
) -> Result<Option<Polynomial<B>>> {
    let Some((top, lower)) = divisor.terms.split_last() else { return Ok(None) };
    let mut dividend = p.terms.iter().rev().peekable();
    let mut quotient: Vec<Term<B>> = Vec::new();
    // For each lower term of the divisor, the next term of the quotient that it must multiply.
    let mut cursors = vec![0; lower.len()];
    let (words, mut bytes) = (1 + divisor.height() / 64, 0);
    loop {
        let pending = lower.iter().zip(&cursors);
        let pending = pending.filter_map(|(d, &i)| Some(d.exponent + quotient.get(i)?.exponent));
        let Some(exponent) = pending.max().max(dividend.peek().map(|term| term.exponent)) else {
            return Ok(Some(Polynomial::from_ascending(quotient.into_iter().rev())));
        };
        let term = dividend.next_if(|term| term.exponent == exponent);
        let mut sum = term.map_or_else(Int::zero, |term| term.coefficient.clone());
        for (d, i) in lower.iter().zip(&mut cursors) {
            if let Some(q) = quotient.get(*i).filter(|q| d.exponent + q.exponent == exponent) {
                sum -= &(&d.coefficient * &q.coefficient);
                *i += 1;
            }
        }
        solver.spend(divisor.terms.len() as u64 * (8 + words * (sum.bits() / 64)))?;
        if sum.is_zero() {
            continue;
        }
        let (coefficient, remainder) = sum.div_rem(&top.coefficient);
        if exponent < top.exponent || !remainder.is_zero() || coefficient.bits() > most_bits {
            return Ok(None);
        }
        bytes += 2 * size_of::<Term<B>>() as u64 + coefficient.bits() / 8;
        solver.reserve(bytes)?;
        quotient.push(Term { exponent: exponent - top.exponent, coefficient });
    }
}
