//! Real roots as numbers.

use core::cmp::Ordering;

use crate::{BigIntOps, Polynomial, Rational};

/// One real root of a polynomial: an exact rational, or an open interval that holds no other.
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
}
