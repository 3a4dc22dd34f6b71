//! The paper's x^k trick: solve q, where p(x) = q(x^k), and take k-th roots of its roots.
//!
//! The k-th roots of interval ends are irrational, so the way back picks new ends: one short
//! binary fraction between each root of p and the next.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::radical::{between, exact_root, narrowness, quickly_between};
use crate::root::{Bracket, Place};
use crate::search::Interval;
use crate::sign::sign_at;
use crate::{BigIntOps, Polynomial, Rational, RealRoot, Result, Solver};

/// A point tried by its sign first lies within 2^−this of the next interval's width from its
/// start, so that it seldom overshoots the root.
const FIRST_CLOSENESS: u64 = 6;
/// An end with more bits than this, beyond those that its interval takes, is taken to be long.
const SHORT_END: u64 = 16;
/// Bits that an end may grow by to fit in a gap, which spares an evaluation.
const SPARE_BITS: u64 = 64;

/// The positive roots of p(x) = q(x^k), given all those of q, ascending, or the same for a
/// `window` of x and its k-th power. The roots must be simple, and p must not be zero at 0 or at
/// the window's ends. A root is exact where that of q is exact and a k-th power; the others have
/// positive binary fractions for ends.
pub(crate) fn inflate<B: BigIntOps>(
    p: &Polynomial<B>,
    k: usize,
    roots: Vec<RealRoot<B>>,
    window: Option<&Interval<B>>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>> {
    let Some(first) = roots.first() else { return Ok(roots) };
    let k = k as u64;
    // Every root is simple, so the sign changes at each and nowhere else.
    let start = window.map_or_else(|| 0.into(), |window| window.lo.clone());
    let mut sign_at_lo = sign_at(p, &start, solver)?;
    let mut lo = match first.lo().sign() {
        _ if start.sign().is_gt() => start,
        Ordering::Greater => between(&scaled(first.lo(), -3), first.lo(), k, 0, solver)?,
        _ => below_all_roots(p),
    };
    let mut inflated = Vec::with_capacity(roots.len());
    for (index, root) in roots.iter().enumerate() {
        debug_assert_eq!(root.multiplicity, 1);
        let hi = match (roots.get(index + 1), window) {
            (Some(next), _) => separator(p, k, root.hi(), next, sign_at_lo.reverse(), solver)?,
            (None, Some(window)) => window.hi.clone(),
            (None, None) => between(root.hi(), &scaled(root.hi(), 3), k, 0, solver)?,
        };
        let exact = if root.is_exact() { exact_root(root.lo(), k, solver)? } else { None };
        let place = match exact {
            Some(value) => Place::Exact(value),
            None => {
                Place::Between(Bracket { lo, hi: hi.clone(), polynomial: p.clone(), sign_at_lo })
            }
        };
        inflated.push(RealRoot { place, multiplicity: root.multiplicity });
        (lo, sign_at_lo) = (hi, sign_at_lo.reverse());
    }
    Ok(inflated)
}

/// An x whose k-th power lies above `end` and below the root `next`. `sign` is that of q there.
fn separator<B: BigIntOps>(
    p: &Polynomial<B>,
    k: u64,
    end: &Rational<B>,
    next: &RealRoot<B>,
    sign: Ordering,
    solver: &Solver,
) -> Result<Rational<B>> {
    if let Some(x) = quickly_between(end, next.lo(), k, 0) {
        return Ok(x);
    }
    // The bits that the gap takes beyond those that the next interval takes.
    let extra = (end < next.lo())
        .then(|| narrowness(end, next.lo()).saturating_sub(narrowness(end, next.hi())));
    // An end is seldom longer than the next interval needs, unless the root is that close to it.
    let excess = end.length().saturating_sub(narrowness(end, next.hi()));
    let mut closeness = FIRST_CLOSENESS + if excess > SHORT_END { excess } else { 0 };
    while extra.is_none_or(|extra| extra > closeness + SPARE_BITS) {
        // `next` is the only root of q from `end` to its upper end, so the sign tells the side.
        let x = between(end, next.hi(), k, closeness, solver)?;
        if sign_at(p, &x, solver)? == sign {
            return Ok(x);
        }
        closeness *= 2;
    }
    between(end, next.lo(), k, 0, solver)
}

/// A power of two below every positive root. There |a_i| x^i < |a_0| / 2^i for each i > 0, so the
/// constant outweighs the rest.
fn below_all_roots<B: BigIntOps>(p: &Polynomial<B>) -> Rational<B> {
    let constant_bits = p.terms[0].coefficient.bits();
    let halvings = p.terms[1..].iter().map(|term| {
        (term.coefficient.bits() + 1).saturating_sub(constant_bits).div_ceil(term.exponent as u64)
    });
    Rational::two_to(-1 - halvings.max().unwrap_or(0) as i64)
}

/// A power of two within a factor of 2 of x · 2^exponent.
fn scaled<B: BigIntOps>(x: &Rational<B>, exponent: i64) -> Rational<B> {
    Rational::two_to(x.log2() + exponent)
}

#[cfg(test)]
mod tests;
