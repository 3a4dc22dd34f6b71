//! Comparing roots, and putting them in order.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{Place, RealRoot};
use crate::algebra::gcd::gcd_if_cheap;
use crate::sign::sign_at;
use crate::{BigIntOps, Rational, Result, Solver};

/// The round of narrowing after which two roots that still overlap are tested for equality. By
/// then they agree in about 2^this bits more than at the start.
const ROUNDS_BEFORE_GCD: u32 = 5;

impl Solver<'_> {
    /// How `root` compares with `x`, exactly. This takes at most one sign, which also narrows the
    /// interval.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn compare_to_rational<B: BigIntOps>(
        &self,
        root: &mut RealRoot<B>,
        x: &Rational<B>,
    ) -> Result<Ordering> {
        root.cut(x, self)
    }

    /// How `a` compares with `b`, exactly. The roots may be of different polynomials. Their
    /// intervals are narrowed as far as that takes.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver};
    /// # use logcf_dashu::Dashu;
    /// let mut a = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]).real_roots()?;
    /// let mut b = Polynomial::<Dashu>::from_primitives(&[-4, 0, 0, 0, 1]).real_roots()?;
    /// assert!(Solver::new().compare(&mut a[1], &mut b[1])?.is_eq());
    /// assert!(Solver::new().compare(&mut a[0], &mut b[1])?.is_lt());
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// The end of the budget.
    pub fn compare<B: BigIntOps>(
        &self,
        a: &mut RealRoot<B>,
        b: &mut RealRoot<B>,
    ) -> Result<Ordering> {
        if b.is_exact() {
            a.cut(b.lo(), self)
        } else if a.is_exact() {
            b.cut(a.lo(), self).map(Ordering::reverse)
        } else {
            disentangle(a, b, true, self)
        }
    }
}

/// Sorts roots that are pairwise different numbers, and narrows them until no two intervals
/// overlap and none ends at one of the roots.
pub(crate) fn separate<B: BigIntOps>(
    roots: Vec<RealRoot<B>>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>> {
    sort(roots, &mut |a, b| disentangle(a, b, false, solver), |a, _| a)
}

/// A merge sort whose comparison may fail and may change the items, and which joins equal ones.
/// Every two neighbours in the result have been compared, themselves or as parts of a join.
pub(super) fn sort<T>(
    mut items: Vec<T>,
    compare: &mut impl FnMut(&mut T, &mut T) -> Result<Ordering>,
    join: fn(T, T) -> T,
) -> Result<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut sorted = Vec::with_capacity(items.len());
    let mut right = sort(items.split_off(items.len() / 2), compare, join)?.into_iter().peekable();
    let mut left = sort(items, compare, join)?.into_iter().peekable();
    while let (Some(a), Some(b)) = (left.peek_mut(), right.peek_mut()) {
        sorted.extend(match compare(a, b)? {
            Ordering::Less => left.next(),
            Ordering::Greater => right.next(),
            Ordering::Equal => left.next().zip(right.next()).map(|(a, b)| join(a, b)),
        });
    }
    sorted.extend(left.chain(right));
    Ok(sorted)
}

/// Compares two roots. Equal ones end with the same interval. Different ones end apart: they can
/// share an end only where it is neither of them.
pub(super) fn disentangle<B: BigIntOps>(
    a: &mut RealRoot<B>,
    b: &mut RealRoot<B>,
    mut may_be_equal: bool,
    solver: &Solver,
) -> Result<Ordering> {
    let mut round = 0;
    loop {
        solver.spend((a.lo().length() + b.lo().length()) / 16)?;
        if a.is_exact() && b.cut(a.lo(), solver)?.is_eq()
            || b.is_exact() && a.cut(b.lo(), solver)?.is_eq()
        {
            return Ok(Ordering::Equal);
        }
        let open = !a.is_exact() && !b.is_exact();
        let below = |x: &Rational<B>, y: &Rational<B>| if open { x <= y } else { x < y };
        if below(a.hi(), b.lo()) {
            return Ok(Ordering::Less);
        } else if below(b.hi(), a.lo()) {
            return Ok(Ordering::Greater);
        } else if may_be_equal && let Some(equal) = coincide(a, b, round, solver)? {
            if equal {
                return Ok(Ordering::Equal);
            }
            may_be_equal = false;
        }
        // Doubling the gain makes the rounds as few as the steps of Newton's method.
        let width = a.width().max(b.width()).unwrap_or(0) - (2 << round);
        a.narrow(width, solver)?;
        b.narrow(width, solver)?;
        round += 1;
    }
}

/// Whether two roots in overlapping intervals are equal, if this round tells; then both take the
/// intersection. A common divisor of their polynomials has at most one root there, a simple one,
/// and none at an end.
fn coincide<B: BigIntOps>(
    a: &mut RealRoot<B>,
    b: &mut RealRoot<B>,
    round: u32,
    solver: &Solver,
) -> Result<Option<bool>> {
    let (Place::Between(a), Place::Between(b)) = (&mut a.place, &mut b.place) else {
        return Ok(None);
    };
    if round < ROUNDS_BEFORE_GCD && a.polynomial != b.polynomial {
        return Ok(None);
    }
    let Some(common) = gcd_if_cheap(&a.polynomial, &b.polynomial, 2 << round, solver)? else {
        return Ok(None);
    };
    let (lo, hi) = ((&a.lo).max(&b.lo).clone(), (&a.hi).min(&b.hi).clone());
    let equal = sign_at(&common, &lo, solver)? != sign_at(&common, &hi, solver)?;
    if equal {
        (a.lo, a.hi, b.lo, b.hi) = (lo.clone(), hi.clone(), lo, hi);
    }
    Ok(Some(equal))
}
