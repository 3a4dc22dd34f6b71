//! A backend's integer with operators, so that the mathematics reads as mathematics.

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};

use crate::number::scalar::bit_length;
use crate::{BigIntOps, Result, Solver};

/// An integer. `/` rounds toward zero and `>>` rounds down.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Int<B: BigIntOps>(pub B::Int);

impl<B: BigIntOps> Int<B> {
    pub fn new(value: impl Into<i128>) -> Self {
        Self(B::from_i128(value.into()))
    }

    pub fn zero() -> Self {
        Self::new(0)
    }

    pub fn one() -> Self {
        Self::new(1)
    }

    /// The non-negative integer with these words, least significant first.
    pub fn from_words(words: &[u64]) -> Self {
        Self(B::from_words(words))
    }

    /// The words of the magnitude, least significant first, with no zero on top.
    pub fn words(&self) -> Cow<'_, [u64]> {
        B::words(&self.0)
    }

    pub fn sign(&self) -> Ordering {
        B::sign(&self.0)
    }

    pub fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    pub fn is_one(&self) -> bool {
        self.bits() == 1 && !self.is_negative()
    }

    /// The number of bits in the magnitude.
    pub fn bits(&self) -> u64 {
        B::bit_length(&self.0)
    }

    /// The exponent of 2 in a non-zero integer.
    pub fn trailing_zeros(&self) -> u64 {
        debug_assert!(!self.is_zero());
        B::trailing_zeros(&self.0)
    }

    /// The magnitude's leading 64 bits, truncated, with the top bit set; 0 for zero.
    pub fn leading_bits(&self) -> u64 {
        B::leading_bits(&self.0)
    }

    /// self / 2^(bits − 1), cut toward zero to 53 bits: a float from 1 to under 2 in magnitude, or 0.
    /// It falls short by less than 2^−52.
    #[inline]
    pub fn significand(&self) -> f64 {
        (self.leading_bits() >> 11) as i64 as f64 * f64::EPSILON * f64::from(self.sign() as i8)
    }

    pub fn abs(&self) -> Self {
        self.clone().negated_if(self.is_negative())
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }

    /// ⌊self · 2^exponent⌋.
    pub fn scaled(&self, exponent: i64) -> Self {
        if exponent >= 0 { self << exponent as u64 } else { self >> exponent.unsigned_abs() }
    }

    /// The quotient, rounded toward zero, and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = B::div_rem(&self.0, &divisor.0);
        (Self(quotient), Self(remainder))
    }

    /// The quotient, rounded down.
    pub fn div_floor(&self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(divisor);
        let rounded_up = remainder.sign() == divisor.sign().reverse();
        if rounded_up { quotient - &Self::one() } else { quotient }
    }

    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => other.abs(),
            (_, true) => self.abs(),
            _ => Self(B::gcd(&self.0, &other.0)),
        }
    }

    pub fn pow(&self, exponent: u64) -> Self {
        let mut power = if exponent == 0 { Self::one() } else { self.clone() };
        for bit in (0..bit_length(exponent >> 1)).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        power
    }

    /// [`pow`](Self::pow) within the solver's budget.
    pub fn pow_within(&self, exponent: u64, solver: &Solver) -> Result<Self> {
        let mut power = Self::one();
        for bit in (0..bit_length(exponent)).rev() {
            solver.spend_on_product(power.bits(), power.bits())?;
            // A byte for each bit covers the square and the backend's scratch space.
            solver.reserve(power.bits())?;
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        Ok(power)
    }
}

impl<B: BigIntOps> fmt::Debug for Int<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<B: BigIntOps> AddAssign<&Self> for Int<B> {
    fn add_assign(&mut self, other: &Self) {
        B::add_assign(&mut self.0, &other.0);
    }
}

impl<B: BigIntOps> SubAssign<&Self> for Int<B> {
    fn sub_assign(&mut self, other: &Self) {
        B::sub_assign(&mut self.0, &other.0);
    }
}

impl<B: BigIntOps> MulAssign<&Self> for Int<B> {
    fn mul_assign(&mut self, other: &Self) {
        *self = &*self * other;
    }
}

impl<B: BigIntOps> Neg for Int<B> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(B::neg(self.0))
    }
}

/// Defines an operator on `Int` and on `&Int`; `$owned` and `$borrowed` are the two bodies.
macro_rules! operator {
    ($trait:ident, $method:ident, |$x:ident, $y:ident: $right:ty| $owned:expr, $borrowed:expr) => {
        impl<B: BigIntOps> $trait<$right> for Int<B> {
            type Output = Int<B>;

            fn $method(self, $y: $right) -> Int<B> {
                let $x = self;
                $owned
            }
        }

        impl<B: BigIntOps> $trait<$right> for &Int<B> {
            type Output = Int<B>;

            fn $method(self, $y: $right) -> Int<B> {
                let $x = self;
                $borrowed
            }
        }
    };
}

/// Applies an in-place operation of the backend to an owned integer.
fn updated<B: BigIntOps>(mut x: Int<B>, y: &Int<B>, step: fn(&mut B::Int, &B::Int)) -> Int<B> {
    step(&mut x.0, &y.0);
    x
}

operator!(Add, add, |x, y: &Int<B>| updated(x, y, B::add_assign), x.clone() + y);
operator!(Sub, sub, |x, y: &Int<B>| updated(x, y, B::sub_assign), x.clone() - y);
operator!(Mul, mul, |x, y: &Int<B>| &x * y, Int(B::mul(&x.0, &y.0)));
operator!(Div, div, |x, y: &Int<B>| &x / y, x.div_rem(y).0);
operator!(Shl, shl, |x, bits: u64| &x << bits, Int(B::shl(&x.0, bits as usize)));
operator!(Shr, shr, |x, bits: u64| &x >> bits, Int(B::shr(&x.0, bits.min(x.bits()) as usize)));
