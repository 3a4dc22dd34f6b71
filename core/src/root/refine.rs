//! Narrowing a root's interval.

use core::cmp::Ordering;

use super::{Place, RealRoot, grid};
use crate::number::int::Int;
use crate::sign::sign_at;
use crate::{BigIntOps, Error, Limit, Polynomial, Rational, Result, Solver};

impl Solver<'_> {
    /// Narrows the interval to a width of at most 2^−bits. Convergence is quadratic, and each step
    /// works at the precision that it needs.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Rational, Solver};
    /// # use logcf_dashu::Dashu;
    /// let mut roots = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]).real_roots()?;
    /// Solver::new().refine_to_bits(&mut roots[1], 20)?;
    /// assert!(*roots[1].lo() > Rational::try_from(1.41421)?);
    /// assert!(*roots[1].hi() < Rational::try_from(1.41422)?);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit::Precision`], or the end of the budget. After an error the root is still valid.
    pub fn refine_to_bits<B: BigIntOps>(&self, root: &mut RealRoot<B>, bits: u64) -> Result<()> {
        // The factor is just below log₁₀ 2.
        self.check_precision((u128::from(bits) * 301_029_995).div_ceil(1_000_000_000) as u64)?;
        root.narrow(-(bits as i64), self)
    }

    /// Narrows the interval to at most this width.
    ///
    /// # Errors
    /// [`Error::ZeroPrecision`] unless the width is positive, and otherwise as
    /// [`refine_to_bits`](Self::refine_to_bits).
    pub fn refine_to_width<B: BigIntOps>(
        &self,
        root: &mut RealRoot<B>,
        width: &Rational<B>,
    ) -> Result<()> {
        if width.sign().is_le() {
            return Err(Error::ZeroPrecision);
        }
        self.check_precision((-width.log2()).max(0) as u64 * 30_102 / 100_000)?;
        root.narrow(width.log2() - 1, self)
    }

    /// Narrows the interval until its width is at most 10^−digits times the size of either end.
    /// The root 0 becomes exact.
    ///
    /// # Errors
    /// [`Error::ZeroPrecision`] for no digits, and otherwise as
    /// [`refine_to_bits`](Self::refine_to_bits).
    pub fn refine_to_digits<B: BigIntOps>(
        &self,
        root: &mut RealRoot<B>,
        digits: u64,
    ) -> Result<()> {
        root.narrow_relative(self.bits_in_digits(digits)?, self)
    }

    /// A b with 2^b ≥ 10^digits, for a number of significant digits that the limits allow.
    pub(crate) fn bits_in_digits(&self, digits: u64) -> Result<i64> {
        if digits == 0 {
            return Err(Error::ZeroPrecision);
        }
        self.check_precision(digits)?;
        Ok((u128::from(digits) * 3_321_928_095).div_ceil(1_000_000_000) as i64)
    }

    fn check_precision(&self, digits: u64) -> Result<()> {
        self.limits().check(Limit::Precision, digits)?;
        // Whatever the limit, exponents must stay far from overflow.
        if digits >> 44 == 0 { Ok(()) } else { Err(Error::OutOfMemory) }
    }
}

impl<B: BigIntOps> RealRoot<B> {
    /// How the root compares with x. Afterwards x is not inside the interval.
    pub(crate) fn cut(&mut self, x: &Rational<B>, solver: &Solver) -> Result<Ordering> {
        self.cut_by(x, |p| sign_at(p, x, solver))
    }

    /// As [`cut`](Self::cut), with the caller's way to the sign at x.
    pub(crate) fn cut_by<E>(
        &mut self,
        x: &Rational<B>,
        sign: impl FnOnce(&Polynomial<B>) -> Result<Ordering, E>,
    ) -> Result<Ordering, E> {
        let bracket = match &mut self.place {
            Place::Exact(value) => return Ok((*value).cmp(x)),
            Place::Between(bracket) if *x <= bracket.lo => return Ok(Ordering::Greater),
            Place::Between(bracket) if bracket.hi <= *x => return Ok(Ordering::Less),
            Place::Between(bracket) => bracket,
        };
        let sign = sign(&bracket.polynomial)?;
        Ok(if sign.is_eq() {
            self.place = Place::Exact(x.clone());
            Ordering::Equal
        } else if sign == bracket.sign_at_lo {
            bracket.lo = x.clone();
            Ordering::Greater
        } else {
            bracket.hi = x.clone();
            Ordering::Less
        })
    }

    /// A w such that the interval is at most 2^w wide, and more than 2^(w − 2); `None` if exact.
    pub(crate) fn width(&self) -> Option<i64> {
        (!self.is_exact()).then(|| self.lo().log2_distance(self.hi()))
    }

    /// Narrows the interval to a width of at most 2^width.
    pub(crate) fn narrow(&mut self, width: i64, solver: &Solver) -> Result<()> {
        if self.width() <= Some(width) {
            return Ok(());
        }
        let (Some(size), Place::Between(bracket)) = (self.size(solver)?, &self.place) else {
            return Ok(());
        };
        let guess = bracket.guess(size - width, solver)?;
        #[cfg(feature = "accelerators")]
        if let Some(guess) = &guess
            && let Some(place) = super::polish::narrowed(bracket, guess, width, solver)?
        {
            self.place = place;
            return Ok(());
        }
        if let Some(place) = grid::narrowed(bracket, guess, width, solver)? {
            self.place = place;
        }
        Ok(())
    }

    /// Narrows the interval to 2^−bits times the size of either end.
    pub(crate) fn narrow_relative(&mut self, bits: i64, solver: &Solver) -> Result<()> {
        match self.size(solver)? {
            Some(size) => self.narrow(size - bits, solver),
            None => Ok(()),
        }
    }

    /// Moves an end that is 0.
    pub(crate) fn leave_zero(&mut self, solver: &Solver) -> Result<()> {
        if self.lo().sign() != self.hi().sign() {
            self.size(solver)?;
        }
        Ok(())
    }

    /// An e such that 2^e < |x| < 2^(e + 4) all over the interval; `None` for the root 0. A wider
    /// interval is first narrowed by a search on exponents.
    pub(super) fn size(&mut self, solver: &Solver) -> Result<Option<i64>> {
        let negative = match self.cut(&0.into(), solver)? {
            Ordering::Equal => return Ok(None),
            order => order.is_lt(),
        };
        let mut stride = 1;
        loop {
            let (near, far) =
                if negative { (self.hi(), self.lo()) } else { (self.lo(), self.hi()) };
            // Either choice of exponent gives a point strictly inside.
            let exponent = if near.sign().is_eq() {
                stride *= 2;
                far.log2() - stride / 2
            } else if far.log2() - near.log2() > 2 {
                near.log2().midpoint(far.log2())
            } else {
                return Ok(Some(near.log2() - 1));
            };
            solver.spend(exponent.unsigned_abs() / 64)?;
            self.cut(&Rational::dyadic(Int::one().negated_if(negative), exponent), solver)?;
        }
    }
}
