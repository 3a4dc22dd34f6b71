//! Counting the roots of a square-free polynomial by Descartes' rule and bisection.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::number::int::Int;
use crate::{BigIntOps, Rational, Result, Solver};

/// A power of two above 2 · max |aᵢ / aₙ|^(1 / (n − i)), and so above the size of every root.
pub(super) fn root_bound<B: BigIntOps>(p: &[Int<B>]) -> Rational<B> {
    let leading = p[p.len() - 1].bits();
    let gaps = p.iter().rev().zip(0..).skip(1);
    let exponent = gaps.map(|(c, gap)| (c.bits() + 1).saturating_sub(leading).div_ceil(gap)).max();
    Rational::two_to(exponent.unwrap_or(0) as i64 + 1)
}

/// p(x) times the denominator of x to the power p.len() − 1.
fn value<B: BigIntOps>(p: &[Int<B>], x: &Rational<B>, solver: &Solver) -> Result<Int<B>> {
    let _memory = solver.reserve((p.len() as u64).saturating_mul(x.length()) / 2)?;
    let (mut sum, mut scale) = (Int::zero(), Int::one());
    for c in p.iter().rev() {
        solver.spend_on_product(sum.bits(), c.bits() + 2 * x.length())?;
        sum = sum * &x.numerator + &(c * &scale);
        scale *= &x.denominator;
    }
    Ok(sum)
}

pub(super) fn sign<B: BigIntOps>(
    p: &[Int<B>],
    x: &Rational<B>,
    solver: &Solver,
) -> Result<Ordering> {
    Ok(value(p, x, solver)?.sign())
}

/// Descartes' bound on the number of roots in the open interval. It is exact where it is 0 or 1.
pub(super) fn variations<B: BigIntOps>(
    p: &[Int<B>],
    lo: &Rational<B>,
    hi: &Rational<B>,
    solver: &Solver,
) -> Result<usize> {
    let (from, to) = if lo.numerator.abs() < hi.numerator.abs() { (lo, hi) } else { (hi, lo) };
    let (n, height) = (p.len() as u64, p.iter().map(Int::bits).max().unwrap_or(0));
    let bits = n.saturating_mul(3 * from.length() + to.length() + 3).saturating_add(height);
    let _memory = solver.reserve(n.saturating_mul(bits / 8 + 32))?;
    // Map 0 to `from` and 1 to `to`, and then the positive numbers to the unit interval.
    let mut q = p.to_vec();
    if from.sign().is_eq() {
        scale(&mut q, to, solver)?;
    } else {
        scale(&mut q, from, solver)?;
        shift(&mut q, solver)?;
        let base = &from.numerator * &to.denominator;
        let ratio = Rational::reduced(&to.numerator * &from.denominator - &base, base);
        scale(&mut q, &ratio, solver)?;
    }
    q.reverse();
    shift(&mut q, solver)?;
    let signs: Vec<_> = q.iter().map(Int::sign).filter(|sign| sign.is_ne()).collect();
    Ok(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
}

/// Replaces p(x) by a positive multiple of p(factor · x).
fn scale<B: BigIntOps>(p: &mut [Int<B>], factor: &Rational<B>, solver: &Solver) -> Result<()> {
    let mut power = factor.denominator.pow(p.len() as u64 - 1);
    for c in p {
        solver.spend_on_product(power.bits(), c.bits() + 2 * factor.length())?;
        *c *= &power;
        power = power / &factor.denominator * &factor.numerator;
    }
    Ok(())
}

/// Replaces p(x) by p(x + 1).
fn shift<B: BigIntOps>(p: &mut [Int<B>], solver: &Solver) -> Result<()> {
    for done in 1..p.len() {
        solver.spend(p[done..].iter().map(|c| c.bits() / 64 + 1).sum())?;
        for i in (done..p.len()).rev() {
            let (low, high) = p.split_at_mut(i);
            low[i - 1] += &high[0];
        }
    }
    Ok(())
}

/// The number of roots in the open interval.
///
/// Any cuts give the right count. To get past two complex roots very near the axis, an interval
/// that keeps its bound is also cut 2^−gain of its width on either side of a Newton step.
pub(super) fn count<B: BigIntOps>(
    p: &[Int<B>],
    lo: &Rational<B>,
    hi: &Rational<B>,
    solver: &Solver,
) -> Result<usize> {
    let mut roots = 0;
    let mut pending = vec![(lo.clone(), hi.clone(), usize::MAX, 2)];
    while let Some((lo, hi, bound_before, gain)) = pending.pop() {
        let _waiting = solver.reserve(pending.len() as u64 * (lo.length() + hi.length()) / 4)?;
        let bound = variations(p, &lo, &hi, solver)?;
        if bound < 2 {
            roots += bound;
            continue;
        }
        let width = hi.minus(&lo).log2();
        let middle = Rational::dyadic(lo.plus(&hi).floor_scaled(2 - width), width - 3);
        let mut cuts = vec![middle.clone()];
        if bound == bound_before {
            let guess = newton(p, &middle, bound, gain - width, solver)?;
            let guess = guess.clamp(lo.floor_scaled(gain - width), hi.floor_scaled(gain - width));
            cuts.extend(
                [-1, 2].map(|side| Rational::dyadic(&guess + &Int::new(side), width - gain)),
            );
        }
        cuts.retain(|cut| lo < *cut && *cut < hi);
        cuts.sort();
        cuts.dedup();
        for cut in &cuts {
            roots += usize::from(sign(p, cut, solver)?.is_eq());
        }
        let ends = [vec![lo], cuts, vec![hi]].concat();
        pending.extend(ends.windows(2).map(|ends| {
            let hit = bound == bound_before && ends[1].minus(&ends[0]).log2() <= width - gain + 1;
            (ends[0].clone(), ends[1].clone(), bound, if hit { 2 * gain - 1 } else { gain / 2 + 1 })
        }));
    }
    Ok(roots)
}

/// About 2^scale times Newton's step from x toward a root of this multiplicity.
fn newton<B: BigIntOps>(
    p: &[Int<B>],
    x: &Rational<B>,
    multiplicity: usize,
    scale: i64,
    solver: &Solver,
) -> Result<Int<B>> {
    let slope = value(&super::factor::derivative(p), x, solver)? * &x.denominator;
    let drop = value(p, x, solver)? * &Int::new(multiplicity as u64);
    let step = if slope.is_zero() { slope } else { drop.scaled(scale) / &slope };
    Ok(x.floor_scaled(scale) - &step)
}
