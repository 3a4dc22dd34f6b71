//! A checked polynomial and range in doubles, and the way to its roots that cannot fail.

use core::cmp::Ordering;
use core::ops::{Bound, RangeBounds};

use super::polish::Candidate;
use crate::number::double_double::DoubleDouble;
use crate::{BigIntOps, Error, Polynomial, Rational, Result, Solver};

/// One end of a range. No bound is an infinite one, which no root is equal to.
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    pub at: f64,
    pub included: bool,
}

impl End {
    #[inline]
    fn new(bound: Bound<&f64>, unbounded: f64) -> Self {
        match bound {
            Bound::Included(&at) => Self { at, included: true },
            Bound::Excluded(&at) => Self { at, included: false },
            Bound::Unbounded => Self { at: unbounded, included: false },
        }
    }

    /// Whether this end lets a root through, where `inward` is how the range compares with it. The
    /// root rounds to x, and compares with x as `side` says.
    #[inline]
    fn admits(self, inward: Ordering, x: f64, side: Option<Ordering>) -> Option<bool> {
        if x != self.at {
            return Some((x > self.at) == inward.is_gt());
        }
        side.map(|side| side == inward || side.is_eq() && self.included)
    }

    /// The lower and the upper end.
    #[inline]
    pub fn both(range: &impl RangeBounds<f64>) -> [Self; 2] {
        [
            Self::new(range.start_bound(), -f64::INFINITY),
            Self::new(range.end_bound(), f64::INFINITY),
        ]
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Problem<'a> {
    /// Finite, constant first. There is a last one, and it is not zero.
    pub coefficients: &'a [f64],
    /// Not NaN, and not above `hi`.
    pub lo: End,
    pub hi: End,
}

impl<'a> Problem<'a> {
    #[inline]
    pub fn new(coefficients: &'a [f64], [lo, hi]: [End; 2]) -> Result<Self> {
        if !coefficients.iter().all(|c| c.is_finite()) || lo.at.is_nan() || hi.at.is_nan() {
            return Err(Error::NotFinite);
        }
        let Some(degree) = coefficients.iter().rposition(|c| *c != 0.0) else {
            return Err(Error::ZeroPolynomial);
        };
        if lo.at > hi.at {
            return Err(Error::ReversedRange);
        }
        Ok(Self { coefficients: &coefficients[..=degree], lo, hi })
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The multiplicity of the root 0.
    #[inline]
    pub fn zeros(&self) -> usize {
        self.coefficients.iter().take_while(|c| **c == 0.0).count()
    }

    /// Writes the roots in the range, given the non-zero ones polished, and returns their number.
    /// Gives up where one is not proven.
    #[inline]
    pub fn collect(&self, polished: &[Candidate], out: &mut [f64]) -> Option<usize> {
        let admits = |x, side| {
            Some(
                self.lo.admits(Ordering::Greater, x, side)?
                    & self.hi.admits(Ordering::Less, x, side)?,
            )
        };
        let mut count = 0;
        for &Candidate { root, mut side, .. } in polished {
            if root.is_nan() {
                return None;
            }
            if (root == self.lo.at || root == self.hi.at) && vanishes(self.coefficients, root) {
                side = Some(Ordering::Equal);
            }
            if admits(root, side)? {
                out[count] = root;
                count += 1;
            }
        }
        if self.coefficients[0] == 0.0 && admits(0.0, Some(Ordering::Equal))? {
            let (place, zeros) = (out[..count].partition_point(|root| *root < 0.0), self.zeros());
            out.copy_within(place..count, place + zeros);
            out[place..place + zeros].fill(0.0);
            count += zeros;
        }
        Some(count)
    }

    /// Writes the roots, found on the backend's integers, and returns their number.
    #[cold]
    pub fn solve_exactly<B: BigIntOps>(&self, out: &mut [f64], solver: &Solver) -> Result<usize> {
        if self.lo.at == f64::INFINITY || self.hi.at == -f64::INFINITY {
            return Ok(0);
        }
        // A coefficient becomes an integer of at most 2098 bits, by way of a fraction.
        let nonzero = self.coefficients.iter().filter(|c| **c != 0.0).count() as u64;
        solver.reserve(300 * nonzero + 64 * self.coefficients.len() as u64)?;
        let p = Polynomial::<B>::from_f64s(self.coefficients)?;
        let [lo, hi] = [self.lo, self.hi].map(|end| Rational::try_from(end.at).ok());
        let mut count = 0;
        for mut root in solver.isolate_in(&p, lo.as_ref(), hi.as_ref())? {
            // A root on an end comes as an exact one.
            let excluded_by = |end: End, at: &Option<Rational<B>>| {
                !end.included && root.is_exact() && at.as_ref() == Some(root.lo())
            };
            if !excluded_by(self.lo, &lo) && !excluded_by(self.hi, &hi) {
                out[count..][..root.multiplicity].fill(solver.to_f64(&mut root)?);
                count += root.multiplicity;
            }
        }
        Ok(count)
    }
}

/// Whether Horner's rule gives p(x) = 0 without rounding, as it mostly does for a root on an end.
#[cold]
pub(super) fn vanishes(p: &[f64], x: f64) -> bool {
    let value = p.iter().rev().try_fold(0.0, |value: f64, c| {
        let product = DoubleDouble::product(value, x);
        let sum = DoubleDouble::sum(product.high, *c);
        // A product this large has no bits that underflow could hide.
        let seen = value == 0.0 || product.high.abs() > 1e-270;
        (seen && product.low == 0.0 && sum.low == 0.0).then_some(sum.high)
    });
    value == Some(0.0)
}
