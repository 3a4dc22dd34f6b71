//! Real roots as numbers.

mod abbott;
mod fraction;
mod grid;
mod merge;
mod newton;
mod order;
mod refine;
mod round;
mod sign;
#[cfg(test)]
mod tests;

use core::cmp::Ordering;

pub use merge::MergedRoot;
pub(crate) use order::separate;

use crate::{BigIntOps, Polynomial, Rational};

/// One real root of a polynomial: an exact rational, or an open interval that holds no other.
///
/// A root shares the [polynomial](Self::polynomial) that defines it, so it stands alone. The methods
/// of [`Solver`](crate::Solver) that refine, round and compare take it by `&mut`: they may narrow its
/// interval, which spares later calls the work, but the number never changes.
#[derive(Clone, Debug)]
pub struct RealRoot<B: BigIntOps> {
    pub(crate) place: Place<B>,
    pub(crate) multiplicity: usize,
}

/// Where a root is.
#[derive(Clone, Debug)]
pub(crate) enum Place<B: BigIntOps> {
    Exact(Rational<B>),
    Between(Bracket<B>),
}

/// An open interval in which `polynomial` has one root, a simple one. Neither end is a root.
#[derive(Clone, Debug)]
pub(crate) struct Bracket<B: BigIntOps> {
    pub lo: Rational<B>,
    pub hi: Rational<B>,
    pub polynomial: Polynomial<B>,
    /// The sign of the polynomial at `lo`. At `hi` it has the other.
    pub sign_at_lo: Ordering,
}

impl<B: BigIntOps> RealRoot<B> {
    /// The lower end of the interval, or the root itself where it is exact.
    pub fn lo(&self) -> &Rational<B> {
        match &self.place {
            Place::Exact(value) => value,
            Place::Between(bracket) => &bracket.lo,
        }
    }

    /// The upper end of the interval, or the root itself where it is exact.
    pub fn hi(&self) -> &Rational<B> {
        match &self.place {
            Place::Exact(value) => value,
            Place::Between(bracket) => &bracket.hi,
        }
    }

    /// Whether both ends are the root itself. A rational root may also come as an interval.
    pub fn is_exact(&self) -> bool {
        matches!(self.place, Place::Exact(_))
    }

    /// The root's multiplicity in the polynomial that was solved.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// A polynomial of which this is a simple root, and the only one from [`lo`](Self::lo) to
    /// [`hi`](Self::hi). It need not be irreducible. For an exact root it is linear, and otherwise
    /// its terms are shared, not copied.
    pub fn polynomial(&self) -> Polynomial<B> {
        match &self.place {
            Place::Exact(x) => {
                Polynomial::from_dense([-x.numerator.clone(), x.denominator.clone()])
            }
            Place::Between(bracket) => bracket.polynomial.clone(),
        }
    }
}
