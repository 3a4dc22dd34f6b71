//! Open intervals of numbers ≥ 0. A *window* is one whose roots are asked for, and a *doubt* one
//! whose roots rounded arithmetic could not tell.

#[cfg(feature = "accelerators")]
use alloc::vec::Vec;

#[cfg(feature = "accelerators")]
use crate::number::dyadic::Dyadic;
use crate::{BigIntOps, Rational};
#[cfg(feature = "accelerators")]
use crate::{RealRoot, Result, Solver};

#[derive(Clone, Debug)]
pub(crate) struct Interval<B: BigIntOps> {
    pub lo: Rational<B>,
    pub hi: Rational<B>,
}

impl<B: BigIntOps> Interval<B> {
    /// The image under an increasing function.
    pub fn map(self, f: impl Fn(Rational<B>) -> Rational<B>) -> Self {
        Self { lo: f(self.lo), hi: f(self.hi) }
    }

    /// The interval of the reciprocals, where `lo` is not 0.
    pub fn inverted(self) -> Self {
        Self { lo: self.hi.reciprocal(), hi: self.lo.reciprocal() }
    }
}

#[cfg(feature = "accelerators")]
impl<B: BigIntOps> Interval<B> {
    /// The interval between two points in either order.
    pub fn between(a: Rational<B>, b: Rational<B>) -> Self {
        if a < b { Self { lo: a, hi: b } } else { Self { lo: b, hi: a } }
    }

    pub fn contains(&self, x: &Rational<B>) -> bool {
        self.lo < *x && *x < self.hi
    }

    pub fn width(&self) -> Rational<B> {
        self.hi.minus(&self.lo)
    }

    /// The part that lies in `other`, if any does.
    pub fn within(self, other: &Self) -> Option<Self> {
        let part = Self { lo: self.lo.max(other.lo.clone()), hi: self.hi.min(other.hi.clone()) };
        (part.lo < part.hi).then_some(part)
    }

    /// The shortest binary fraction in the middle half.
    pub fn middle(&self) -> Dyadic<B> {
        let width = self.width();
        let quarter = Rational::reduced(width.numerator.clone(), &width.denominator << 2);
        let (from, to) = (self.lo.plus(&quarter), self.hi.minus(&quarter));
        let mut unit = width.log2() + 1;
        while Dyadic::floor(&to, unit).to_rational() < from {
            unit -= 1;
        }
        Dyadic::floor(&to, unit)
    }

    /// Those of the roots that lie inside, with their intervals cut back to this one.
    pub fn clip(
        &self,
        roots: impl IntoIterator<Item = RealRoot<B>>,
        solver: &Solver,
    ) -> Result<Vec<RealRoot<B>>> {
        let mut kept = Vec::new();
        for mut root in roots {
            if root.cut(&self.lo, solver)?.is_gt() && root.cut(&self.hi, solver)?.is_lt() {
                kept.push(root);
            }
        }
        Ok(kept)
    }
}
