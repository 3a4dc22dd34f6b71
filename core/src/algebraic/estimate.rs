//! Numbers known to lie within a radius of an `f64`.
//!
//! # Error bound
//! Each operation works out its centre c with one rounding, which errs by at most u·|c| for
//! u = 2^−53, or by 2^−1075 in an underflow. It also works out how far the exact result can be from
//! the unrounded centre, from non-negative terms with at most six roundings, so too small by a
//! relative 6u and a few 2^−1075 at most. [`Estimate::rounded`] covers all of that: it adds 2u·|c|
//! and 2^−500, and takes 1 + 32u times the sum, of which its own three roundings use 3u. An overflow
//! makes the radius infinite or NaN, which every later operation keeps, and which proves nothing.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Neg, Sub};

use crate::algebra::horner::Arithmetic;
use crate::number::int::Int;
use crate::number::scalar::two_to;
use crate::{BigIntOps, Rational, Result};

/// 2^−500. Its square is still normal, and subnormal arithmetic is slow.
const TINY: f64 = f64::from_bits((1023 - 500) << 52);

/// The numbers within `radius` of `centre`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    pub centre: f64,
    pub radius: f64,
}

impl Estimate {
    pub const UNKNOWN: Self = Self { centre: 0.0, radius: f64::INFINITY };

    pub const fn exact(centre: f64) -> Self {
        Self { centre, radius: 0.0 }
    }

    #[inline]
    fn rounded(centre: f64, distance: f64) -> Self {
        let radius = (distance + centre.abs() * f64::EPSILON + TINY) * (1.0 + 16.0 * f64::EPSILON);
        Self { centre, radius }
    }

    /// x · 2^exponent. Keeping 53 bits errs by less than 2u times what is kept.
    #[inline]
    pub fn scaled<B: BigIntOps>(x: &Int<B>, exponent: i64) -> Self {
        match x.bits() as i64 + exponent {
            _ if x.is_zero() => Self::exact(0.0),
            1000.. => Self::UNKNOWN,
            ..-500 => Self::rounded(0.0, 0.0),
            bits => {
                let size = (x.leading_bits() >> 11) as i64 as f64 * two_to(bits - 53);
                let radius = if x.bits() > 53 { size * f64::EPSILON } else { 0.0 };
                Self { centre: if x.is_negative() { -size } else { size }, radius }
            }
        }
    }

    pub fn of_rational<B: BigIntOps>(x: &Rational<B>) -> Self {
        let shift = 1 - x.denominator.bits() as i64;
        let numerator = Self::scaled(&x.numerator, shift);
        if x.denominator.trailing_zeros() == shift.unsigned_abs() {
            return numerator;
        }
        numerator * Self::scaled(&x.denominator, shift).inverse()
    }

    /// All of both, and what lies between: the ends are half their difference from their mean.
    pub fn hull(self, other: Self) -> Self {
        let half = Self::exact(0.5);
        ((self + other) * half).widened((other - self) * half)
    }

    /// With the largest size in `by` added to the radius.
    pub fn widened(self, by: Self) -> Self {
        Self::rounded(self.centre, self.radius + by.centre.abs() + by.radius)
    }

    /// The sign of all its numbers, where that is not zero.
    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        let sign = if self.centre < 0.0 { Ordering::Less } else { Ordering::Greater };
        (self.centre.abs() > self.radius).then_some(sign)
    }

    /// Whether the radius is below 2^−bits times the centre.
    #[inline]
    pub fn has_bits(self, bits: i64) -> bool {
        self.centre.abs() * two_to(-bits) > self.radius
    }

    pub fn is_finite(self) -> bool {
        self.radius.is_finite()
    }

    /// |1/x − 1/c| ≤ r / (|c| − r) / |c|. The first quotient is at most 1. If it underflows, c is
    /// above 2^−52 or r is 0, so the second does not lift the loss to 2^−500.
    pub fn inverse(self) -> Self {
        if !self.has_bits(1) {
            return Self::UNKNOWN;
        }
        let size = self.centre.abs();
        Self::rounded(1.0 / self.centre, self.radius / (size - self.radius) / size)
    }

    /// The k-th root of a number that is known to be positive: a guess y, which need not be good,
    /// times the root of self / y^k.
    pub fn radical(self, k: u32) -> Self {
        if !self.has_bits(2) || self.centre < 0.0 {
            return Self::UNKNOWN;
        }
        let guess = Self::exact(match k {
            2 => libm::sqrt(self.centre),
            _ => libm::pow(self.centre, 1.0 / f64::from(k)),
        });
        guess * (self * guess.power(k.into()).inverse()).radical_near_one(k)
    }

    /// The k-th root of a t within d < 1 of 1. Between t and 1 the root's slope is at most
    /// 1 / (k · (1 − d)).
    pub fn radical_near_one(self, k: u32) -> Self {
        let one = Self::exact(1.0);
        let offset = self - one;
        one.widened(offset * (one.widened(offset) * Self::exact(k.into())).inverse())
    }

    pub fn power(self, exponent: u64) -> Self {
        match exponent {
            0 => Self::exact(1.0),
            1 => self,
            _ => {
                let half = self.power(exponent / 2);
                if exponent % 2 == 1 { half * half * self } else { half * half }
            }
        }
    }
}

impl Neg for Estimate {
    type Output = Self;

    fn neg(self) -> Self {
        Self { centre: -self.centre, ..self }
    }
}

impl Add for Estimate {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.centre + other.centre, self.radius + other.radius)
    }
}

impl Sub for Estimate {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Estimate {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let distance =
            self.centre.abs() * other.radius + self.radius * (other.centre.abs() + other.radius);
        Self::rounded(self.centre * other.centre, distance)
    }
}

/// The arithmetic of estimates, which never fails.
pub(super) struct Estimates;

impl<B: BigIntOps> Arithmetic<B> for Estimates {
    type Value = Estimate;

    #[inline]
    fn integer(&self, value: &Int<B>) -> Estimate {
        Estimate::scaled(value, 0)
    }

    #[inline]
    fn plus(&self, x: Estimate, y: Estimate) -> Result<Estimate> {
        Ok(x + y)
    }

    #[inline]
    fn times(&self, x: Estimate, y: &Estimate) -> Result<Estimate> {
        Ok(x * *y)
    }
}
