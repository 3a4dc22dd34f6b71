//! Comparing roots, and putting them in order.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem::take;

use super::{Place, RealRoot};
use crate::algebra::gcd::gcd_if_cheap;
use crate::number::int::Int;
use crate::sign::sign_at;
use crate::{BigIntOps, Rational, Result, Solver};

/// Single cuts before Newton's method takes over. Starting it costs about this many signs.
const MOST_CUTS: u32 = 10;
/// The bits that the first round of narrowing gains.
const FIRST_GAIN: i64 = 16;
/// The round of narrowing after which two roots that still overlap are tested for equality. By
/// then they agree in about 50 bits more than at the start.
const ROUNDS_BEFORE_GCD: u32 = 2;
/// Bits in two ends from which comparing them is worth a call of [`Solver::spend`].
const LONG_BITS: u64 = 1 << 10;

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
            disentangle(a, b, self)
        }
    }
}

/// Sorts roots, and narrows them until no two intervals overlap and none ends at one of the roots.
/// Equal ones become one, with the sum of their multiplicities. They should come in a few
/// ascending runs.
pub(crate) fn separate<B: BigIntOps>(
    mut roots: Vec<RealRoot<B>>,
    solver: &Solver,
) -> Result<Vec<RealRoot<B>>> {
    let mut sorted = Vec::new();
    while !roots.is_empty() {
        let last = roots.windows(2).rposition(|pair| !precedes(&pair[0], &pair[1]));
        let run = last.map(|i| roots.split_off(i + 1)).unwrap_or_else(|| take(&mut roots));
        sorted = merge(run, sorted, &mut |a, b| disentangle(a, b, solver), |a, b| RealRoot {
            multiplicity: a.multiplicity + b.multiplicity,
            ..a
        })?;
    }
    Ok(sorted)
}

/// A merge sort whose comparison may fail and may change the items, and which joins equal ones.
/// Every two neighbours in the result have been compared, themselves or as parts of a join.
pub(crate) fn sort<T>(
    mut items: Vec<T>,
    compare: &mut impl FnMut(&mut T, &mut T) -> Result<Ordering>,
    join: fn(T, T) -> T,
) -> Result<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let right = sort(items.split_off(items.len() / 2), compare, join)?;
    merge(sort(items, compare, join)?, right, compare, join)
}

fn merge<T>(
    left: Vec<T>,
    right: Vec<T>,
    compare: &mut impl FnMut(&mut T, &mut T) -> Result<Ordering>,
    join: fn(T, T) -> T,
) -> Result<Vec<T>> {
    if right.is_empty() {
        return Ok(left);
    }
    let mut sorted = Vec::with_capacity(left.len() + right.len());
    let (mut left, mut right) = (left.into_iter(), right.into_iter());
    while let ([a, ..], [b, ..]) = (left.as_mut_slice(), right.as_mut_slice()) {
        match compare(a, b)? {
            Ordering::Less => sorted.extend(left.next()),
            Ordering::Greater => sorted.extend(right.next()),
            Ordering::Equal => {
                sorted.extend(left.next().zip(right.next()).map(|(a, b)| join(a, b)))
            }
        }
    }
    sorted.extend(left.chain(right));
    Ok(sorted)
}

/// Whether a lies before b, and they share no end that is one of them.
fn precedes<B: BigIntOps>(a: &RealRoot<B>, b: &RealRoot<B>) -> bool {
    if a.is_exact() || b.is_exact() { a.hi() < b.lo() } else { a.hi() <= b.lo() }
}

/// Compares two roots. Equal ones end with the same interval. Different ones end apart: they can
/// share an end only where it is neither of them.
pub(super) fn disentangle<B: BigIntOps>(
    a: &mut RealRoot<B>,
    b: &mut RealRoot<B>,
    solver: &Solver,
) -> Result<Ordering> {
    let (mut cuts, mut round, mut may_be_equal) = (0, 0, true);
    loop {
        if let length @ LONG_BITS.. = a.lo().length() + b.lo().length() {
            solver.spend(length / 16)?;
        }
        if precedes(a, b) {
            return Ok(Ordering::Less);
        } else if precedes(b, a) {
            return Ok(Ordering::Greater);
        } else if a.is_exact() && b.cut(a.lo(), solver)?.is_eq()
            || b.is_exact() && a.cut(b.lo(), solver)?.is_eq()
        {
            return Ok(Ordering::Equal);
        } else if may_be_equal && let Some(equal) = coincide(a, b, round, solver)? {
            if equal {
                return Ok(Ordering::Equal);
            }
            may_be_equal = false;
        }
        if cuts < MOST_CUTS {
            cut_apart(a, b, solver)?;
            cuts += 1;
        } else {
            // Doubling the gain makes the rounds as few as the steps of Newton's method.
            let width = a.width().max(b.width()).unwrap_or(0) - (FIRST_GAIN << round);
            a.narrow(width, solver)?;
            b.narrow(width, solver)?;
            round += 1;
        }
    }
}

/// Cuts the intervals of two roots that are not yet apart, at a point likely to lie between them.
fn cut_apart<B: BigIntOps>(
    a: &mut RealRoot<B>,
    b: &mut RealRoot<B>,
    solver: &Solver,
) -> Result<()> {
    let (a, b) = if a.is_exact() { (b, a) } else { (a, b) };
    if b.is_exact() {
        // It is an end of the other interval, which loses a sixteenth or less.
        let unit = a.width().unwrap_or(0) - 6;
        let beside = if b.lo() == a.lo() {
            b.lo().floor_scaled(-unit) + &Int::one()
        } else {
            b.lo().ceil_scaled(-unit) - &Int::one()
        };
        return a.cut(&Rational::dyadic(beside, unit), solver).map(drop);
    }
    match (a.lo().cmp(b.lo()), a.hi().cmp(b.hi())) {
        (Ordering::Less, _) => a.cut(b.lo(), solver),
        (Ordering::Greater, _) => b.cut(a.lo(), solver),
        (_, Ordering::Greater) => a.cut(b.hi(), solver),
        (_, Ordering::Less) => b.cut(a.hi(), solver),
        _ => {
            // The interval is more than two units wide.
            let unit = a.width().unwrap_or(0) - 3;
            let sum = a.lo().floor_scaled(-unit) + &a.hi().floor_scaled(-unit) + &Int::one();
            let middle = Rational::dyadic(sum >> 1, unit);
            a.cut(&middle, solver).and_then(|_| b.cut(&middle, solver))
        }
    }
    .map(drop)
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
    let Some(common) =
        gcd_if_cheap(&a.polynomial, &b.polynomial, (FIRST_GAIN as u64) << round, solver)?
    else {
        return Ok(None);
    };
    let (lo, hi) = ((&a.lo).max(&b.lo).clone(), (&a.hi).min(&b.hi).clone());
    let equal = sign_at(&common, &lo, solver)? != sign_at(&common, &hi, solver)?;
    if equal {
        (a.lo, a.hi, b.lo, b.hi) = (lo.clone(), hi.clone(), lo, hi);
    }
    Ok(Some(equal))
}
