//! Exact fractions: the ends of intervals.

use core::cmp::Ordering;
use core::ops::Neg;

use crate::number::int::Int;
use crate::{BigIntOps, Error, Result};

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rational<B: BigIntOps> {
    pub(crate) numerator: Int<B>,
    pub(crate) denominator: Int<B>,
}

impl<B: BigIntOps> Rational<B> {
    /// The fraction `numerator / denominator`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] where the denominator is zero.
    pub fn new(numerator: B::Int, denominator: B::Int) -> Result<Self> {
        if B::sign(&denominator).is_eq() {
            return Err(Error::DivisionByZero);
        }
        Ok(Self::reduced(Int(numerator), Int(denominator)))
    }

    /// The integer `value` as a fraction.
    pub fn from_integer(value: B::Int) -> Self {
        Self { numerator: Int(value), denominator: Int::one() }
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &B::Int {
        &self.numerator.0
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &B::Int {
        &self.denominator.0
    }

    /// Brings a fraction with a non-zero denominator to lowest terms.
    pub(crate) fn reduced(numerator: Int<B>, denominator: Int<B>) -> Self {
        let twos = denominator.trailing_zeros();
        if twos + 1 == denominator.bits() {
            return Self::dyadic(numerator.negated_if(denominator.is_negative()), -(twos as i64));
        }
        let common = numerator.gcd(&denominator).negated_if(denominator.is_negative());
        if common.is_one() {
            return Self { numerator, denominator };
        }
        Self { numerator: numerator / &common, denominator: denominator / &common }
    }

    /// mantissa · 2^exponent.
    pub(crate) fn dyadic(mantissa: Int<B>, exponent: i64) -> Self {
        if mantissa.is_zero() {
            return Self::from_integer(mantissa.0);
        }
        let shift = exponent.max(-(mantissa.trailing_zeros() as i64));
        Self { numerator: mantissa.scaled(shift), denominator: Int::one().scaled(shift - exponent) }
    }

    /// 2^exponent.
    pub(crate) fn two_to(exponent: i64) -> Self {
        Self::dyadic(Int::one(), exponent)
    }

    pub(crate) fn sign(&self) -> Ordering {
        self.numerator.sign()
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let (b, d) = (&self.denominator, &other.denominator);
        if self.twos().is_some() && other.twos().is_some() {
            return Self::reduced(&self.numerator * d + &(&other.numerator * b), b * d);
        }
        // Henrici's way: only what the denominators share can cancel, so the gcds stay short.
        let shared = b.gcd(d);
        let b_only = b / &shared;
        let sum = &self.numerator * &(d / &shared) + &(&other.numerator * &b_only);
        let common = sum.gcd(&shared);
        Self { numerator: sum / &common, denominator: b_only * &(d / &common) }
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let first = Self::reduced(self.numerator.clone(), other.denominator.clone());
        let second = Self::reduced(other.numerator.clone(), self.denominator.clone());
        let denominator = first.denominator * &second.denominator;
        Self { numerator: first.numerator * &second.numerator, denominator }
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&-other.clone())
    }

    /// ⌊self · 2^exponent⌋.
    pub(crate) fn floor_scaled(&self, exponent: i64) -> Int<B> {
        match self.twos() {
            Some(twos) => self.numerator.scaled(exponent - twos),
            None => self.numerator.scaled(exponent).div_floor(&self.denominator),
        }
    }

    /// ⌈self · 2^exponent⌉.
    pub(crate) fn ceil_scaled(&self, exponent: i64) -> Int<B> {
        -(-self.clone()).floor_scaled(exponent)
    }

    /// ⌊self · up / down⌋ for a positive `down`, and whether that is exact.
    pub(crate) fn floor_times(&self, up: &Int<B>, down: &Int<B>) -> (Int<B>, bool) {
        let (mut dividend, mut exact) = (&self.numerator * up, true);
        // ⌊⌊a / b⌋ / c⌋ = ⌊a / bc⌋, and dividing by a power of two is cheap.
        for divisor in [&self.denominator, down] {
            let twos = divisor.trailing_zeros();
            exact &= dividend.is_zero() || dividend.trailing_zeros() >= twos;
            dividend = dividend >> twos;
            if twos + 1 < divisor.bits() {
                let (quotient, remainder) = dividend.div_rem(&(divisor >> twos));
                exact &= remainder.is_zero();
                dividend = if remainder.is_negative() { quotient - &Int::one() } else { quotient };
            }
        }
        (dividend, exact)
    }

    /// A w with 2^(w − 2) < hi − self ≤ 2^w, for a larger `hi`.
    pub(crate) fn log2_distance(&self, hi: &Self) -> i64 {
        let (lo_part, hi_part, least_denominator) = self.aligned(hi);
        (hi_part - &lo_part - &Int::one()).bits() as i64 - least_denominator
    }

    /// The numerators over a common denominator d, and ⌊log₂ d⌋.
    fn aligned(&self, other: &Self) -> (Int<B>, Int<B>, i64) {
        if let (Some(own), Some(others)) = (self.twos(), other.twos()) {
            let twos = own.max(others);
            return (
                self.numerator.scaled(twos - own),
                other.numerator.scaled(twos - others),
                twos,
            );
        }
        let common = (&self.denominator * &other.denominator).bits() as i64 - 1;
        (&self.numerator * &other.denominator, &other.numerator * &self.denominator, common)
    }

    /// The exponent of the denominator, where that is a power of two.
    fn twos(&self) -> Option<i64> {
        let twos = self.denominator.trailing_zeros();
        (twos + 1 == self.denominator.bits()).then_some(twos as i64)
    }

    /// The bits in the longer of the numerator and the denominator.
    pub(crate) fn length(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    /// self / 2^log2, which is between 1/2 and 2 in magnitude. The two truncations pull opposite
    /// ways, so with the quotient's rounding it errs by a relative 3 · 2^−53 at most.
    pub(crate) fn significand(&self) -> f64 {
        self.numerator.significand() / self.denominator.significand()
    }

    /// numerator / (denominator · 2^twos), where the first two have no odd common divisor and the
    /// denominator is positive. It takes no gcd.
    pub(crate) fn over_two_to(numerator: Int<B>, denominator: &Int<B>, twos: i64) -> Self {
        let own = denominator.trailing_zeros();
        let x = Self::dyadic(numerator, -twos - own as i64);
        if x.sign().is_eq() || own + 1 == denominator.bits() {
            return x;
        }
        Self { denominator: (denominator >> own) << x.denominator.trailing_zeros(), ..x }
    }

    /// self · 2^exponent.
    pub(crate) fn scaled(&self, exponent: i64) -> Self {
        Self::over_two_to(self.numerator.clone(), &self.denominator, -exponent)
    }

    /// 1 / self, for a positive fraction.
    pub(crate) fn reciprocal(self) -> Self {
        Self { numerator: self.denominator, denominator: self.numerator }
    }

    /// An e with 2^(e − 1) < |self| < 2^(e + 1), for a non-zero fraction.
    pub(crate) fn log2(&self) -> i64 {
        self.numerator.bits() as i64 - self.denominator.bits() as i64
    }
}

impl<B: BigIntOps> From<i64> for Rational<B> {
    fn from(value: i64) -> Self {
        Self::from_integer(B::from_i128(value.into()))
    }
}

impl<B: BigIntOps> Neg for Rational<B> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -self.numerator, denominator: self.denominator }
    }
}

impl<B: BigIntOps> Ord for Rational<B> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sign().cmp(&other.sign()).then_with(|| {
            let ends = [&self.numerator, &self.denominator, &other.numerator, &other.denominator];
            if let [[a], [b], [c], [d]] = ends.map(Int::words).each_ref().map(|words| &**words) {
                let order =
                    (u128::from(*a) * u128::from(*d)).cmp(&(u128::from(*c) * u128::from(*b)));
                return if self.numerator.is_negative() { order.reverse() } else { order };
            }
            if self.denominator == other.denominator {
                return self.numerator.cmp(&other.numerator);
            }
            if let (Some(own), Some(others)) = (self.twos(), other.twos()) {
                let scaled = |x: &Self, bits: i64| x.numerator.scaled(bits.max(0));
                return scaled(self, others - own).cmp(&scaled(other, own - others));
            }
            (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
        })
    }
}

impl<B: BigIntOps> PartialOrd for Rational<B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
