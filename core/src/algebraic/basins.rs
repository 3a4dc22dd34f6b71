//! Proving the simple real roots of a polynomial from approximate coefficients.
//!
//! Both ways take a polynomial whose constant term is there, and return a
//! [basin](super::number::Basin) for each real root, ascending, or `None` where the coefficients are
//! too rough, as they always are for a multiple root.

use alloc::vec::Vec;

use smallvec::{SmallVec, smallvec};

use super::ball::{Ball, Balls};
use super::estimate::Estimate;
use crate::algebra::horner::Arithmetic;
use crate::algebra::polynomial::Term;
use crate::{BigIntOps, Polynomial, Result};

/// The bits to which the slope must be known over a basin. Newton's method gains as many at least.
const SLOPE_BITS: u64 = 5;

/// The roots up to degree 2, from the school formulas in `f64`.
pub(super) fn by_formula(p: &[(u32, Estimate)]) -> Option<SmallVec<[Estimate; 2]>> {
    let is_good = |x: Estimate| x.has_bits(SLOPE_BITS as i64);
    let (a, b, c) = match *p {
        [(0, c)] => return c.sign().map(|_| smallvec![]),
        [(1, b), (0, c)] => {
            let root = -c * b.inverse();
            return is_good(root).then(|| smallvec![root]);
        }
        [(2, a), (0, c)] => (a, Estimate::exact(0.0), c),
        [(2, a), (1, b), (0, c)] => (a, b, c),
        _ => return None,
    };
    let discriminant = b * b - Estimate::exact(4.0) * a * c;
    if discriminant.sign()?.is_lt() {
        return Some(smallvec![]);
    }
    // Either sign of the square root gives the same two roots, and this one cancels nothing.
    let root = discriminant.radical(2);
    let q = (if b.centre < 0.0 { root - b } else { -root - b }) * Estimate::exact(0.5);
    let (x, y) = (q * a.inverse(), c * q.inverse());
    let (x, y) = if (x - y).sign()?.is_lt() { (x, y) } else { (y, x) };
    let is_basin = |x| is_good(x) && is_good(Estimate::exact(2.0) * a * x + b);
    (is_basin(x) && is_basin(y)).then(|| smallvec![x, y])
}

/// The roots at any degree, from those of two integer polynomials that enclose p like a sleeve.
///
/// For x > 0, p lies between the polynomials of its coefficients' lower and upper ends. Both start
/// with the sign of p(0). Let them have equally many positive roots, all simple, and let the balls
/// around the first two, the second two, and so on, be disjoint. Outside the balls the two then agree
/// in sign, so p has that sign too. Across each ball it changes, and where the slope is not zero
/// there, that is by one simple root.
pub(super) fn by_sleeve<B: BigIntOps>(
    p: &[(u32, Ball<B>)],
    balls: Balls,
) -> Result<Option<Vec<Ball<B>>>> {
    if [p.first(), p.last()].iter().flatten().any(|(_, c)| c.sign().is_none()) {
        return Ok(None);
    }
    let mirrored =
        |(e, c): &(u32, Ball<B>)| (*e, if e % 2 == 1 { c.clone().negated() } else { c.clone() });
    let mirror: Vec<_> = p.iter().map(mirrored).collect();
    let Some(positive) = positive_roots(p, balls)? else { return Ok(None) };
    let is_even = p.iter().all(|(exponent, _)| exponent % 2 == 0);
    let negative = if is_even { Some(positive.clone()) } else { positive_roots(&mirror, balls)? };
    Ok(negative.map(|roots| roots.into_iter().rev().map(Ball::negated).chain(positive).collect()))
}

fn positive_roots<B: BigIntOps>(
    p: &[(u32, Ball<B>)],
    balls: Balls,
) -> Result<Option<Vec<Ball<B>>>> {
    let solver = balls.solver;
    if p.iter().all(|(_, c)| c.sign() == p[0].1.sign()) {
        return Ok(Some(Vec::new()));
    }
    let unit = p.iter().map(|(_, c)| c.unit()).min().unwrap_or(0);
    let bytes = p.iter().map(|(_, c)| (c.size() - unit) as u64 / 4);
    let _memory = solver.reserve(bytes.fold(0, u64::saturating_add))?;
    let [lower, upper] = [0, 1].map(|side| {
        Polynomial::from_ascending(p.iter().rev().map(|(exponent, c)| Term {
            exponent: *exponent as usize,
            coefficient: c.ends()[side].scaled(c.unit() - unit),
        }))
    });
    let isolate = |p| solver.isolate_in(p, Some(&0.into()), None);
    let (lower, upper) = (isolate(&lower)?, isolate(&upper)?);
    if lower.len() != upper.len() || lower.iter().chain(&upper).any(|r| r.multiplicity() > 1) {
        return Ok(None);
    }
    let (derivative, mut basins) = (balls.derivative(p)?, Vec::<Ball<B>>::new());
    // A root that loses more than half the bits to cancellation cannot show its slope anyway.
    let bits = balls.precision as i64 / 2 + 8;
    for (mut a, mut b) in lower.into_iter().zip(upper) {
        a.narrow_relative(bits, solver)?;
        b.narrow_relative(bits, solver)?;
        let (lo, hi) = (a.lo().min(b.lo()), a.hi().max(b.hi()));
        let basin = Ball::around(lo, hi, lo.log2() - bits - 4);
        let gap = match basins.last() {
            Some(last) => balls.plus(basin.clone(), last.clone().negated())?,
            None => basin.clone(),
        };
        let is_apart = gap.sign().is_some_and(|sign| sign.is_gt());
        if !is_apart || !balls.at(&derivative, &basin)?.has_bits(SLOPE_BITS) {
            return Ok(None);
        }
        basins.push(basin);
    }
    Ok(Some(basins))
}
