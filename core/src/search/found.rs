//! What the search is asked for, and what it finds.

use core::cmp::Ordering;

use crate::root::{Bracket, Place};
use crate::{BigIntOps, Polynomial, Rational, RealRoot};

/// The open interval from `lo` ≥ 0 to `hi`, or to infinity.
#[derive(Clone, Debug)]
pub(crate) struct Window<B: BigIntOps> {
    pub lo: Rational<B>,
    pub hi: Option<Rational<B>>,
}

impl<B: BigIntOps> Window<B> {
    /// The window, or `None` where it holds all positive numbers.
    pub fn unless_all(self) -> Option<Self> {
        (self.lo.sign().is_gt() || self.hi.is_some()).then_some(self)
    }

    /// After t ← 2^exponent · t.
    pub(super) fn scaled(self, exponent: i64) -> Self {
        let scaled = |Rational { numerator, denominator }: Rational<B>| {
            Rational::reduced(
                numerator.scaled(-exponent.min(0)),
                denominator.scaled(exponent.max(0)),
            )
        };
        Self { lo: scaled(self.lo), hi: self.hi.map(scaled) }
    }

    /// After t ← 1/t.
    pub(super) fn reversed(self) -> Self {
        let hi = self.lo.sign().is_gt().then(|| reciprocal(self.lo));
        Self { lo: self.hi.map_or_else(|| 0.into(), reciprocal), hi }
    }

    /// After t ← t + 1, or `None` where that leaves all positive numbers in the window.
    pub(super) fn shifted(self) -> Option<Self> {
        let one = Rational::from(1);
        Self { lo: self.lo.minus(&one).max(0.into()), hi: self.hi.map(|hi| hi.minus(&one)) }
            .unless_all()
    }
}

/// 1/x, for x > 0.
pub(super) fn reciprocal<B: BigIntOps>(x: Rational<B>) -> Rational<B> {
    Rational { numerator: x.denominator, denominator: x.numerator }
}

/// An isolated root, not yet tied to its polynomial.
#[derive(Clone, Debug)]
pub(crate) enum Found<B: BigIntOps> {
    Point {
        at: Rational<B>,
        multiplicity: usize,
    },
    /// An open interval with one root, a simple one. Neither end is a root.
    Interval {
        lo: Rational<B>,
        hi: Rational<B>,
        sign_at_lo: Ordering,
    },
}

impl<B: BigIntOps> Found<B> {
    /// The interval between two points in either order, where the sign at `from` is `sign`.
    pub fn between(from: Rational<B>, to: Rational<B>, sign: Ordering) -> Self {
        if from < to {
            Self::Interval { lo: from, hi: to, sign_at_lo: sign }
        } else {
            Self::Interval { lo: to, hi: from, sign_at_lo: sign.reverse() }
        }
    }

    fn lo(&self) -> &Rational<B> {
        let (Self::Point { at: lo, .. } | Self::Interval { lo, .. }) = self;
        lo
    }

    /// The order of two roots of one search.
    pub fn order(&self, other: &Self) -> Ordering {
        self.lo().cmp(other.lo())
    }

    /// The image under a strictly monotone change of variable that keeps the polynomial's signs.
    #[cfg(feature = "accelerators")]
    pub fn mapped(self, map: impl Fn(Rational<B>) -> Rational<B>) -> Self {
        match self {
            Self::Point { at, multiplicity } => Self::Point { at: map(at), multiplicity },
            Self::Interval { lo, hi, sign_at_lo } => Self::between(map(lo), map(hi), sign_at_lo),
        }
    }

    /// The root of p(−x) that matches this root of p(x).
    pub fn negated(self) -> Self {
        match self {
            Self::Point { at, multiplicity } => Self::Point { at: -at, multiplicity },
            Self::Interval { lo, hi, sign_at_lo } => {
                Self::Interval { lo: -hi, hi: -lo, sign_at_lo: sign_at_lo.reverse() }
            }
        }
    }

    /// The root, if it lies on that `side` of `point`, with its interval cut back to the point.
    /// `sign` gives the polynomial's sign at the point, and is called only where that matters.
    pub fn cut<E>(
        self,
        side: Ordering,
        point: &Rational<B>,
        sign: impl FnOnce() -> Result<Ordering, E>,
    ) -> Result<Option<Self>, E> {
        let Self::Interval { lo, hi, sign_at_lo } = &self else {
            return Ok((self.lo().cmp(point) == side).then_some(self));
        };
        if point <= lo || hi <= point {
            return Ok(((point <= lo) == side.is_gt()).then_some(self));
        }
        let (lo, hi, sign_at_lo) = (lo.clone(), hi.clone(), *sign_at_lo);
        Ok(match (side, sign()?) {
            (Ordering::Greater, sign) if sign == sign_at_lo => {
                Some(Self::Interval { lo: point.clone(), hi, sign_at_lo })
            }
            (Ordering::Less, sign) if sign == sign_at_lo.reverse() => {
                Some(Self::Interval { lo, hi: point.clone(), sign_at_lo })
            }
            _ => None,
        })
    }

    #[inline]
    pub fn of(self, polynomial: &Polynomial<B>) -> RealRoot<B> {
        match self {
            Self::Point { at, multiplicity } => RealRoot { place: Place::Exact(at), multiplicity },
            Self::Interval { lo, hi, sign_at_lo } => {
                let bracket = Bracket { lo, hi, polynomial: polynomial.clone(), sign_at_lo };
                RealRoot { place: Place::Between(bracket), multiplicity: 1 }
            }
        }
    }
}

impl<B: BigIntOps> From<RealRoot<B>> for Found<B> {
    fn from(root: RealRoot<B>) -> Self {
        match root.place {
            Place::Exact(at) => Self::Point { at, multiplicity: root.multiplicity },
            Place::Between(Bracket { lo, hi, sign_at_lo, .. }) => {
                Self::Interval { lo, hi, sign_at_lo }
            }
        }
    }
}
