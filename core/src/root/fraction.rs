//! Rational roots, and simple fractions between roots.

use core::cmp::Ordering;
use core::mem;

use super::order::disentangle;
use super::{Place, RealRoot};
use crate::number::int::Int;
use crate::sign::is_root;
use crate::{BigIntOps, Rational, Result, Solver};

/// Denominators of up to this many bits are tried before the full test of rationality.
const SHORT_BITS: u64 = 32;

impl Solver<'_> {
    /// The root as a fraction, where it is one; it then becomes [exact](RealRoot::is_exact).
    /// Showing that it is none takes as many bits of it as the leading coefficient has.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Rational, Solver};
    /// # use logcf_dashu::Dashu;
    /// // (7x − 3)(x² − 2)
    /// let mut roots = Polynomial::<Dashu>::from_primitives(&[6, -14, -3, 7]).real_roots()?;
    /// let solver = Solver::new();
    /// assert_eq!(solver.rational_value(&mut roots[1])?, Some(Rational::new(3.into(), 7.into())?));
    /// assert_eq!(solver.rational_value(&mut roots[2])?, None);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// The end of the budget.
    pub fn rational_value<B: BigIntOps>(
        &self,
        root: &mut RealRoot<B>,
    ) -> Result<Option<Rational<B>>> {
        root.recognise(SHORT_BITS, self)?;
        root.recognise(u64::MAX, self)?;
        Ok(root.is_exact().then(|| root.lo().clone()))
    }

    /// As [`rational_value`](Self::rational_value), but only where the numerator and the
    /// denominator have at most `bits` bits each. That takes at most 3 · `bits` bits of the root.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn short_rational_value<B: BigIntOps>(
        &self,
        root: &mut RealRoot<B>,
        bits: u64,
    ) -> Result<Option<Rational<B>>> {
        if root.size(self)?.is_some_and(|size| size < 0 || size.unsigned_abs() < bits) {
            root.recognise(bits, self)?;
        }
        Ok((root.is_exact() && root.lo().length() <= bits).then(|| root.lo().clone()))
    }

    /// The simplest fraction strictly between two roots, in either order: the one with the least
    /// denominator, and of those the nearest to zero. `None` where the roots are equal.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Rational, Solver};
    /// # use logcf_dashu::Dashu;
    /// let mut a = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]).real_roots()?;
    /// let mut b = Polynomial::<Dashu>::from_primitives(&[-3, 0, 1]).real_roots()?;
    /// let between = Solver::new().rational_between(&mut a[1], &mut b[1])?;
    /// assert_eq!(between, Some(Rational::new(3.into(), 2.into())?));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// The end of the budget.
    pub fn rational_between<B: BigIntOps>(
        &self,
        a: &mut RealRoot<B>,
        b: &mut RealRoot<B>,
    ) -> Result<Option<Rational<B>>> {
        let (a, b) = match disentangle(a, b, self)? {
            Ordering::Less => (a, b),
            Ordering::Equal => return Ok(None),
            Ordering::Greater => (b, a),
        };
        // The simplest fraction of a wider interval is the answer once it lies between the roots.
        let mut gain = 2;
        loop {
            let x = simplest(a.lo(), b.hi(), self)?;
            let missed = if a.cut(&x, self)?.is_ge() {
                &mut *a
            } else if b.cut(&x, self)?.is_le() {
                &mut *b
            } else {
                return Ok(Some(x));
            };
            if let Some(width) = missed.width() {
                missed.narrow(width - gain, self)?;
                gain *= 2;
            }
        }
    }
}

impl<B: BigIntOps> RealRoot<B> {
    /// Makes the root exact if it is a fraction whose denominator has at most `bits` bits.
    fn recognise(&mut self, bits: u64, solver: &Solver) -> Result<()> {
        let Place::Between(bracket) = &self.place else { return Ok(()) };
        let p = bracket.polynomial.clone();
        let leading = p.lead().abs();
        // A rational root is a multiple of 1 / leading, and two fractions with denominators below
        // 2^bits are more than 2^(−2 · bits) apart. Either way the interval holds one candidate.
        let needed = leading.bits().min(bits.saturating_mul(2));
        self.size(solver)?;
        self.narrow(-(needed as i64), solver)?;
        if self.is_exact() {
            return Ok(());
        }
        let candidate = if needed == leading.bits() {
            solver.spend_on_product(self.lo().length(), 2 * needed)?;
            let (below, _) = self.lo().floor_times(&leading, &Int::one());
            Rational::reduced(below + &Int::one(), leading)
        } else {
            simplest(self.lo(), self.hi(), solver)?
        };
        if candidate < *self.hi() && is_root(&p, &candidate, solver)? {
            self.place = Place::Exact(candidate);
        }
        Ok(())
    }
}

/// The simplest fraction in an open interval: the terms that the continued fractions of the ends
/// share, and then the least integer between what is left of them.
pub(crate) fn simplest<B: BigIntOps>(
    lo: &Rational<B>,
    hi: &Rational<B>,
    solver: &Solver,
) -> Result<Rational<B>> {
    if hi.sign().is_le() {
        return Ok(-simplest(&-hi.clone(), &-lo.clone(), solver)?);
    } else if lo.sign().is_lt() {
        return Ok(0.into());
    }
    // What is left lies between a / b and c / d, where d = 0 stands for infinity.
    let (mut a, mut b) = (lo.numerator.clone(), lo.denominator.clone());
    let (mut c, mut d) = (hi.numerator.clone(), hi.denominator.clone());
    let mut numerators = [Int::zero(), Int::one()];
    let mut denominators = [Int::one(), Int::zero()];
    loop {
        let (whole, rest) = a.div_rem(&b);
        solver.spend_on_product(4 * (lo.length() + hi.length()), whole.bits())?;
        let upper_rest = c - &(&whole * &d);
        let last = upper_rest > d;
        let term = if last { whole + &Int::one() } else { whole };
        for [earlier, later] in [&mut numerators, &mut denominators] {
            *earlier += &(&term * later);
            mem::swap(earlier, later);
        }
        if last {
            let ([_, numerator], [_, denominator]) = (numerators, denominators);
            return Ok(Rational { numerator, denominator });
        }
        (a, b, c, d) = (d, upper_rest, b, rest);
    }
}
