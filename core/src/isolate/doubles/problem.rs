//! A checked polynomial and range in doubles, and the way to its roots that cannot fail.

use core::ops::{Bound, RangeBounds};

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
