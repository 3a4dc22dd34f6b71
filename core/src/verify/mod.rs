//! An independent check of claimed roots: see [`Solver::verify`].
//!
//! It shares only the integers, fractions and polynomial type with the isolator, and never rounds.
//! A change of sign shows that a claim holds a root, Descartes' rule shows that there are no more,
//! and repeated gcds give the multiplicities.

mod count;
mod factor;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use crate::number::int::Int;
use crate::{BigIntOps, Error, Polynomial, Rational, RealRoot, Result, Solver};
use count::{count, root_bound, sign, variations};

/// A claim that a polynomial has a root of some multiplicity: at `lo` where the ends are equal,
/// and otherwise alone in the open interval between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim<B: BigIntOps> {
    lo: Rational<B>,
    hi: Rational<B>,
    multiplicity: usize,
}

impl<B: BigIntOps> Claim<B> {
    /// The claim with these ends and this multiplicity, right or wrong.
    pub fn new(lo: Rational<B>, hi: Rational<B>, multiplicity: usize) -> Self {
        Self { lo, hi, multiplicity }
    }
}

impl<B: BigIntOps> From<&RealRoot<B>> for Claim<B> {
    fn from(root: &RealRoot<B>) -> Self {
        Self::new(root.lo().clone(), root.hi().clone(), root.multiplicity())
    }
}

/// What is wrong with an answer. The first field is the index of a claim; messages count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The lower end lies above the upper end.
    Reversed(usize),
    /// The claim overlaps the one before it, or lies below it.
    OutOfOrder(usize),
    /// An end of the open interval is a root.
    EndIsRoot(usize),
    /// The point is no root, or the interval holds none.
    NoRoot(usize),
    /// The interval holds more than one root.
    SeveralRoots(usize),
    /// The root lies outside the range.
    OutOfRange(usize),
    /// The root has another multiplicity, which follows.
    WrongMultiplicity(usize, usize),
    /// A root is missing just before this claim, or after the last if this is their number.
    Missing(usize),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (index, problem) = match *self {
            Self::Reversed(index) => (index, "its lower end lies above its upper end"),
            Self::OutOfOrder(index) => (index, "it does not lie above the root before it"),
            Self::EndIsRoot(index) => (index, "an end of its interval is a root"),
            Self::NoRoot(index) => (index, "the polynomial has no root there"),
            Self::SeveralRoots(index) => (index, "its interval holds more than one root"),
            Self::OutOfRange(index) => (index, "it lies outside the range"),
            Self::WrongMultiplicity(index, right) => {
                return write!(f, "root {}: its multiplicity should be {right}", index + 1);
            }
            Self::Missing(0) => return f.write_str("a root is missing at the start of the list"),
            Self::Missing(index) => return write!(f, "a root is missing after root {index}"),
        };
        write!(f, "root {}: {problem}", index + 1)
    }
}

impl core::error::Error for Fault {}

impl Solver<'_> {
    /// Checks that `claims` are all the distinct real roots of `polynomial` in the closed range
    /// from `lo` to `hi` (`None` is no bound), ascending, isolated, and with the right
    /// multiplicities. The inner result is the verdict.
    ///
    /// The check is dense and exact, so it is much slower than isolation: practical at a degree
    /// of several hundred.
    ///
    /// ```
    /// # use logcf_core::{Polynomial, Solver, verify::{Claim, Fault}};
    /// # use logcf_dashu::Dashu;
    /// let p = Polynomial::<Dashu>::from_primitives(&[-2, 0, 1]);
    /// let claims = [Claim::new((-2).into(), 0.into(), 1), Claim::new(1.into(), 2.into(), 1)];
    /// assert_eq!(Solver::new().verify(&p, &claims, None, None)?, Ok(()));
    /// assert_eq!(Solver::new().verify(&p, &claims[..1], None, None)?, Err(Fault::Missing(1)));
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::ReversedRange`], or the end of the budget.
    pub fn verify<B: BigIntOps>(
        &self,
        polynomial: &Polynomial<B>,
        claims: &[Claim<B>],
        lo: Option<&Rational<B>>,
        hi: Option<&Rational<B>>,
    ) -> Result<Result<(), Fault>> {
        polynomial.degree().ok_or(Error::ZeroPolynomial)?;
        if lo.zip(hi).is_some_and(|(lo, hi)| lo > hi) {
            return Err(Error::ReversedRange);
        }
        // The polynomial, its derivative, and their residues or their first layer.
        let _memory = self.reserve(polynomial.dense_bytes().saturating_mul(3))?;
        let p = polynomial.to_dense(self)?;
        let bound = root_bound(&p);
        let (lo, hi) = (lo.cloned().unwrap_or(-bound.clone()), hi.cloned().unwrap_or(bound));
        let check = Check { layers: factor::layers(p, self)?, claims, lo, hi, solver: self };
        for index in 0..claims.len() {
            if let Some(fault) = check.claim(index)? {
                return Ok(Err(fault));
            }
        }
        Ok(check.completeness()?.map_or(Ok(()), Err))
    }
}

struct Check<'a, B: BigIntOps> {
    /// Layer k has a simple root at each root whose multiplicity is above k, and no other.
    layers: Vec<Vec<Int<B>>>,
    claims: &'a [Claim<B>],
    lo: Rational<B>,
    hi: Rational<B>,
    solver: &'a Solver<'a>,
}

impl<B: BigIntOps> Check<'_, B> {
    /// Checks that a claim has a root, in order and in range, and its multiplicity if it is alone.
    fn claim(&self, index: usize) -> Result<Option<Fault>> {
        let Claim { lo, hi, multiplicity } = &self.claims[index];
        let (p, earlier) = (&self.layers[0], self.claims[..index].last());
        if lo > hi {
            return Ok(Some(Fault::Reversed(index)));
        } else if earlier.is_some_and(|earlier| earlier.hi > *lo || earlier.lo == *hi) {
            return Ok(Some(Fault::OutOfOrder(index)));
        }
        let signs = self.signs(p, lo, hi)?;
        if lo < hi && signs.contains(&Ordering::Equal) {
            return Ok(Some(Fault::EndIsRoot(index)));
        }
        let mut found = usize::from(shows_root(&signs));
        while found < self.layers.len() && shows_root(&self.signs(&self.layers[found], lo, hi)?) {
            found += 1;
        }
        let (from, to) = (lo.max(&self.lo), hi.min(&self.hi));
        let in_range =
            (from, to) == (lo, hi) || from <= to && shows_root(&self.signs(p, from, to)?);
        if found > 0 && found == *multiplicity && in_range {
            return Ok(None);
        }
        Ok(Some(match if lo < hi { count(p, lo, hi, self.solver)? } else { found.min(1) } {
            0 => Fault::NoRoot(index),
            1 if in_range => Fault::WrongMultiplicity(index, found),
            1 => Fault::OutOfRange(index),
            _ => Fault::SeveralRoots(index),
        }))
    }

    /// Checks that the range and the claims hold one root for each claim, and no more.
    fn completeness(&self) -> Result<Option<Fault>> {
        let lo = self.claims.first().map_or(&self.lo, |claim| (&claim.lo).min(&self.lo));
        let hi = self.claims.last().map_or(&self.hi, |claim| (&claim.hi).max(&self.hi));
        let claimed = |x| self.claims.iter().any(|claim| claim.lo == claim.hi && &claim.lo == x);
        for (end, index) in [(lo, 0), (hi, self.claims.len())] {
            if lo <= hi && !claimed(end) && sign(&self.layers[0], end, self.solver)?.is_eq() {
                return Ok(Some(Fault::Missing(index)));
            }
        }
        self.no_more(lo, hi, 0, self.claims)
    }

    /// The same for an open interval and the claims in its closure, which start at index `first`.
    fn no_more(
        &self,
        lo: &Rational<B>,
        hi: &Rational<B>,
        first: usize,
        claims: &[Claim<B>],
    ) -> Result<Option<Fault>> {
        let (p, middle) = (&self.layers[0], claims.len() / 2);
        let Some(claim) = claims.get(middle) else {
            return Ok(
                (lo < hi && count(p, lo, hi, self.solver)? > 0).then_some(Fault::Missing(first))
            );
        };
        let inside = claims.iter().filter(|claim| *lo < claim.hi && claim.lo < *hi).count();
        if lo == hi || variations(p, lo, hi, self.solver)? <= inside {
            return Ok(None);
        } else if claim.lo < claim.hi && count(p, &claim.lo, &claim.hi, self.solver)? > 1 {
            return Ok(Some(Fault::SeveralRoots(first + middle)));
        }
        match self.no_more(lo, &claim.lo, first, &claims[..middle])? {
            None => self.no_more(&claim.hi, hi, first + middle + 1, &claims[middle + 1..]),
            fault => Ok(fault),
        }
    }

    fn signs(&self, p: &[Int<B>], lo: &Rational<B>, hi: &Rational<B>) -> Result<[Ordering; 2]> {
        Ok([sign(p, lo, self.solver)?, sign(p, hi, self.solver)?])
    }
}

/// Whether these signs at the ends of a closed interval prove a root in it.
fn shows_root([at_lo, at_hi]: &[Ordering; 2]) -> bool {
    at_lo != at_hi || at_lo.is_eq()
}
