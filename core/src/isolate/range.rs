//! Closed ranges: the search runs on a slightly wider open window, and its answer is clipped.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::number::int::Int;
use crate::search::Interval;
use crate::{BigIntOps, Error, Polynomial, Rational, RealRoot, Result, Solver};

/// A window's ends are multiples of a power of two this many bits below the range's width.
const MARGIN_BITS: i64 = 6;
/// A window is never narrower than this many bits below the size of its ends.
const NARROWEST_BITS: i64 = 40;

/// A closed range, unbounded where an end is `None`.
pub(super) struct Range<'a, B: BigIntOps> {
    lo: Option<&'a Rational<B>>,
    hi: Option<&'a Rational<B>>,
}

impl<'a, B: BigIntOps> Range<'a, B> {
    pub const ALL: Self = Self { lo: None, hi: None };

    pub fn new(lo: Option<&'a Rational<B>>, hi: Option<&'a Rational<B>>) -> Result<Self> {
        match (lo, hi) {
            (Some(lo), Some(hi)) if lo > hi => Err(Error::ReversedRange),
            _ => Ok(Self { lo, hi }),
        }
    }

    #[cfg(feature = "accelerators")]
    pub fn ends(&self) -> [Option<&'a Rational<B>>; 2] {
        [self.lo, self.hi]
    }

    pub fn is_all(&self) -> bool {
        self.lo.is_none() && self.hi.is_none()
    }

    /// Whether the range has any negative, or any positive, numbers.
    pub fn has_side(&self, negative: bool) -> bool {
        if negative {
            self.lo.is_none_or(|lo| lo.sign().is_lt())
        } else {
            self.hi.is_none_or(|hi| hi.sign().is_gt())
        }
    }

    /// A window around the magnitudes on such a side, unless that is all of them. They are the
    /// positive roots of p. Its ends are short, since a node multiplies their length by the degree.
    pub fn window(
        &self,
        negative: bool,
        p: &Polynomial<B>,
        solver: &Solver,
    ) -> Result<Option<Interval<B>>> {
        let (lo, hi) = if negative {
            (self.hi.map(|x| -x.clone()), self.lo.map(|x| -x.clone()))
        } else {
            (self.lo.cloned(), self.hi.cloned())
        };
        let lo = lo.filter(|lo| lo.sign().is_gt());
        let width = lo.as_ref().zip(hi.as_ref()).map(|(lo, hi)| hi.minus(lo));
        let outward = |end: Rational<B>, steps: i64| {
            let scale = match &width {
                Some(width) if width.sign().is_eq() => end.log2() - NARROWEST_BITS,
                Some(width) => width.log2().clamp(end.log2() - NARROWEST_BITS, end.log2()),
                None => end.log2(),
            };
            let unit = scale - MARGIN_BITS;
            Rational::dyadic(end.floor_scaled(-unit) + &Int::new(steps), unit)
        };
        let lo = lo.map_or_else(|| 0.into(), |lo| outward(lo, -1));
        let hi = match hi {
            Some(hi) => outward(hi, 1),
            None if lo.sign().is_eq() => return Ok(None),
            None => Rational::two_to(p.upper_exponent(solver)?.unwrap_or(0).max(lo.log2()) + 1),
        };
        Ok(Some(Interval { lo, hi }))
    }

    /// The roots that lie in the range, with their intervals cut back to it.
    pub fn clip(&self, mut roots: Vec<RealRoot<B>>, solver: &Solver) -> Result<Vec<RealRoot<B>>> {
        for (end, outside) in [(self.lo, Ordering::Less), (self.hi, Ordering::Greater)] {
            let Some(end) = end else { continue };
            let mut kept = Vec::with_capacity(roots.len());
            for mut root in roots {
                if root.cut(end, solver)? != outside {
                    kept.push(root);
                }
            }
            roots = kept;
        }
        Ok(roots)
    }
}
