//! Exact division over the integers: by the content, and by a polynomial.

use alloc::vec;
use alloc::vec::Vec;

use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Polynomial, Result, Solver};

impl<B: BigIntOps> Polynomial<B> {
    /// The multiple with coprime coefficients of which the leading one is positive.
    pub(crate) fn primitive(&self, solver: &Solver) -> Result<Self> {
        let coefficients = || self.terms.iter().map(|term| &term.coefficient);
        let Some(shortest) = coefficients().min_by_key(|c| c.bits()) else {
            return Ok(self.clone());
        };
        let mut content = shortest.abs();
        for coefficient in coefficients() {
            if content.is_one() {
                break;
            }
            solver.spend(product_cost(&content, coefficient))?;
            content = content.gcd(coefficient);
        }
        let content = content.negated_if(self.lead().is_negative());
        if content.is_one() {
            return Ok(self.clone());
        }
        let divided = self.terms.iter().map(|term| {
            solver.spend(product_cost(&content, &term.coefficient))?;
            Ok(Term { exponent: term.exponent, coefficient: &term.coefficient / &content })
        });
        Ok(Self { terms: divided.collect::<Result<_>>()? })
    }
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

fn product_cost<B: BigIntOps>(x: &Int<B>, y: &Int<B>) -> u64 {
    (1 + x.bits() / 64) * (1 + y.bits() / 64)
}
