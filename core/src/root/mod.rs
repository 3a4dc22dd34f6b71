//! Real roots as numbers.

mod abbott;
mod display;
mod fraction;
mod grid;
mod merge;
mod newton;
mod order;
#[cfg(feature = "accelerators")]
mod polish;
mod refine;
mod round;
mod short;
mod sign;
#[cfg(test)]
mod tests;

use core::cmp::Ordering;

pub(crate) use fraction::simplest;
pub use merge::MergedRoot;
pub(crate) use order::{separate, sort};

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

impl<B: BigIntOps> RealRoot<B> {
    #[inline]
    pub(crate) fn exact(value: Rational<B>, multiplicity: usize) -> Self {
        Self { place: Place::Exact(value), multiplicity }
    }

    /// The simple root of p between two points in either order, where p has this sign at `from`.
    pub(crate) fn between(p: &Polynomial<B>, [from, to]: [Rational<B>; 2], sign: Ordering) -> Self {
        if from < to {
            Self::ordered(p, [from, to], sign)
        } else {
            Self::ordered(p, [to, from], sign.reverse())
        }
    }

    /// The same for ascending points.
    #[inline]
    pub(crate) fn ordered(
        p: &Polynomial<B>,
        [lo, hi]: [Rational<B>; 2],
        sign_at_lo: Ordering,
    ) -> Self {
        let bracket = Bracket { lo, hi, polynomial: p.clone(), sign_at_lo };
        Self { place: Place::Between(bracket), multiplicity: 1 }
    }

    /// The matching root of p, under a strictly monotone change of variable that keeps the signs.
    pub(crate) fn mapped(
        self,
        p: &Polynomial<B>,
        map: impl Fn(Rational<B>) -> Rational<B>,
    ) -> Self {
        let place = match self.place {
            Place::Exact(value) => Place::Exact(map(value)),
            Place::Between(old) => {
                Self::between(p, [old.lo, old.hi].map(map), old.sign_at_lo).place
            }
        };
        Self { place, ..self }
    }
}
