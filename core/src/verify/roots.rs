//! The real roots as the verifier proves them, to hold the claims against.

use alloc::vec::Vec;
use core::cmp::Ordering::{self, Equal, Greater, Less};

use super::cover::{Cover, Crossing};
use super::sign::{Signs, Sparse, height};
use crate::number::int::Int;
use crate::{BigIntOps, Rational, Result};

/// A root of p: `lo` where the ends are equal, and otherwise the only one in the closed interval.
pub(super) struct Root<B: BigIntOps> {
    lo: Rational<B>,
    hi: Rational<B>,
    /// p's sign at `lo`, which is opposite to that at `hi`.
    below: Ordering,
    pub multiplicity: u64,
}

impl<B: BigIntOps> Root<B> {
    pub fn exact(x: Rational<B>, multiplicity: u64) -> Self {
        Self { lo: x.clone(), hi: x, below: Equal, multiplicity }
    }

    fn simple([a, b]: Crossing<B>) -> Self {
        let ((lo, below), (hi, _)) = if a.0 < b.0 { (a, b) } else { (b, a) };
        Self { lo, hi, below, multiplicity: 1 }
    }

    /// How the root compares with x. The interval shrinks, so that asking again costs no sign.
    pub fn compare(&mut self, x: &Rational<B>, p: &Sparse<B>, signs: &Signs) -> Result<Ordering> {
        if self.lo < *x && *x < self.hi {
            match signs.at(p, x)? {
                Equal => *self = Self::exact(x.clone(), self.multiplicity),
                sign if sign == self.below => self.lo = x.clone(),
                _ => self.hi = x.clone(),
            }
        }
        Ok(match self.below {
            Equal => self.lo.cmp(x),
            _ if self.hi <= *x => Less,
            _ => Greater,
        })
    }

    /// Whether it is a root of this square-free divisor of p.
    pub fn is_root_of(&self, divisor: &Sparse<B>, signs: &Signs) -> Result<bool> {
        let at_lo = signs.at(divisor, &self.lo)?;
        Ok(at_lo.is_eq() || self.lo != self.hi && at_lo != signs.at(divisor, &self.hi)?)
    }
}

/// The search for the roots of a p with p(0) ≠ 0.
pub(super) struct Search<'a, B: BigIntOps> {
    pub p: &'a Sparse<B>,
    /// Ascending intervals that overlap in an end at most, where roots are said to be.
    pub hints: &'a [[&'a Rational<B>; 2]],
    /// The closed range in which no root may be missed.
    pub range: [Option<&'a Rational<B>>; 2],
    /// As in [`Cover`].
    pub patience: u64,
    pub signs: &'a Signs<'a>,
}

impl<B: BigIntOps> Search<'_, B> {
    /// The roots with this sign, ascending, unless patience ends. Some may be outside the range.
    pub fn side(&self, side: Ordering) -> Result<Option<Vec<Root<B>>>> {
        let flips = |e: u64| side.is_lt() && e % 2 == 1;
        let negative = |(e, c): &(u64, Int<B>)| c.is_negative() != flips(*e);
        let bound =
            self.p.windows(2).filter(|pair| negative(&pair[0]) != negative(&pair[1])).count();
        if let Some(roots) = self.hinted(side, bound)? {
            return Ok(Some(roots));
        }
        // x is ±y or ±1/y for y in (0, 1). Each polynomial in y has the sign of p(x).
        let inner: Vec<_> =
            self.p.iter().map(|(e, c)| (*e, c.clone().negated_if(flips(*e)))).collect();
        let outer: Vec<_> =
            inner.iter().rev().map(|(e, c)| (inner[inner.len() - 1].0 - e, c.clone())).collect();
        let at_one = multiplicity_of_one(&inner, self.signs)?;
        let mut roots =
            Vec::from_iter((at_one > 0).then(|| Root::exact((side as i64).into(), at_one)));
        // Cauchy's bound: no root is as large.
        let far = Rational::two_to(height(inner.iter().map(|term| &term.1)) as i64 + 1);
        for (p, inverted) in [(&inner, false), (&outer, true)] {
            let to_x = |y: Rational<B>| {
                let size = match (inverted, y.sign()) {
                    (false, _) => y,
                    (true, Equal) => far.clone(),
                    (true, _) => Rational { numerator: y.denominator, denominator: y.numerator },
                };
                if side.is_lt() { -size } else { size }
            };
            let wanted = &|ends: [Rational<B>; 2]| {
                let ([a, b], [lo, hi]) = (ends.map(to_x), self.range);
                lo.is_none_or(|lo| a >= *lo || b >= *lo) && hi.is_none_or(|hi| a <= *hi || b <= *hi)
            };
            let Self { patience, signs, .. } = *self;
            let cover = Cover { p, at_one, wanted, patience, signs, crossings: Vec::new() };
            let Some(crossings) = cover.run()? else { return Ok(None) };
            let unfolded = |ends: Crossing<B>| Root::simple(ends.map(|(y, sign)| (to_x(y), sign)));
            roots.extend(crossings.into_iter().map(unfolded));
        }
        roots.sort_by(|a, b| (&a.lo, &a.hi).cmp(&(&b.lo, &b.hi)));
        Ok(Some(roots))
    }

    /// The hints on this side, if their signs show as many roots as Descartes' bound allows. That
    /// counts multiplicities, so each then holds one simple root, and there is no other.
    fn hinted(&self, side: Ordering, bound: usize) -> Result<Option<Vec<Root<B>>>> {
        let (zero, mut roots) = (Rational::from(0), Vec::<Root<B>>::new());
        let hints = self.hints.iter().filter(|ends| ends.iter().any(|end| end.sign() == side));
        if hints.clone().count() < bound {
            return Ok(None);
        }
        for ends in hints {
            let [lo, hi] = ends.map(|end| if end.sign() == side { end } else { &zero });
            let at_lo = match roots.last() {
                Some(last) if last.hi == *lo => last.below.reverse(),
                _ => self.signs.at(self.p, lo)?,
            };
            let at_hi = if lo == hi { at_lo } else { self.signs.at(self.p, hi)? };
            if at_lo == at_hi.reverse() && at_lo.is_eq() == (lo == hi) {
                roots.push(Root::simple([(lo.clone(), at_lo), (hi.clone(), at_hi)]));
            }
        }
        Ok((roots.len() == bound).then_some(roots))
    }
}

/// The number of p's derivatives, from p itself on, that vanish at 1.
fn multiplicity_of_one<B: BigIntOps>(p: &Sparse<B>, signs: &Signs) -> Result<u64> {
    let (mut p, mut order) = (p.to_vec(), 0);
    while p.iter().fold(Int::zero(), |sum, term| sum + &term.1).is_zero() {
        for (e, c) in &mut p {
            signs.solver.spend(c.bits() / 32)?;
            *c *= &Int::new(e.saturating_sub(order));
        }
        order += 1;
    }
    Ok(order)
}
