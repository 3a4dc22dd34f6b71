//! The change of variable that leads from a node back to the input.

use crate::number::int::Int;
use crate::{BigIntOps, Rational};

/// x = (at + b) / (ct + d), with a, b, c ≥ 0 and d > 0 or c > 0. It maps the positive t onto the
/// interval between b/d and a/c, which may come in either order.
#[derive(Clone, Debug)]
pub(super) struct Mobius<B: BigIntOps> {
    a: Int<B>,
    b: Int<B>,
    c: Int<B>,
    d: Int<B>,
}

impl<B: BigIntOps> Mobius<B> {
    pub fn identity() -> Self {
        Self { a: Int::one(), b: Int::zero(), c: Int::zero(), d: Int::one() }
    }

    /// After t ← t + 1.
    pub fn shifted(self) -> Self {
        Self { b: self.b + &self.a, d: self.d + &self.c, ..self }
    }

    /// After t ← 1/t.
    pub fn reversed(self) -> Self {
        Self { a: self.b, b: self.a, c: self.d, d: self.c }
    }

    /// After t ← 2^exponent · t.
    pub fn scaled(&self, exponent: i64) -> Self {
        let (up, down) = (exponent.max(0), -exponent.min(0));
        let Self { a, b, c, d } = self;
        Self { a: a.scaled(up), b: b.scaled(down), c: c.scaled(up), d: d.scaled(down) }
    }

    /// The x at t, which must be finite.
    pub fn at(&self, t: Rational<B>) -> Rational<B> {
        if self.b.is_zero() && self.c.is_zero() && self.a == self.d {
            return t;
        }
        let combine = |x: &Int<B>, y: &Int<B>| x * &t.numerator + &(y * &t.denominator);
        Rational::reduced(combine(&self.a, &self.b), combine(&self.c, &self.d))
    }

    /// The x at t = ∞, which must be finite.
    pub fn at_infinity(&self) -> Rational<B> {
        Rational::reduced(self.a.clone(), self.c.clone())
    }

    /// Whether x grows with t.
    pub fn is_increasing(&self) -> bool {
        &self.a * &self.d > &self.b * &self.c
    }
}
