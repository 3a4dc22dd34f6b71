//! Numbers known to lie within a radius of a binary fraction of any length.
//!
//! Centres and radii are integers in one unit, so sums and products are exact. The only rounding is
//! in [`Ball::in_unit`] and [`Balls::inverse`], which prove their own bounds.

use core::cmp::Ordering;

use super::estimate::Estimate;
use crate::algebra::horner::Arithmetic;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::{BigIntOps, Error, Rational, Result, Solver};

/// The bits that a radius keeps. The centre's bits below them say nothing.
const RADIUS_BITS: u64 = 30;
/// No memory holds a number beyond 2^±this in full, and sums of such exponents cannot overflow.
const MAX_UNIT: u64 = 1 << 48;

/// The numbers from (centre − radius) · 2^unit to (centre + radius) · 2^unit.
#[derive(Clone, Debug)]
pub(super) struct Ball<B: BigIntOps> {
    centre: Int<B>,
    radius: Int<B>,
    unit: i64,
}

impl<B: BigIntOps> Ball<B> {
    pub fn exact(x: Dyadic<B>) -> Self {
        Self { centre: x.mantissa, radius: Int::zero(), unit: x.exponent }
    }

    /// A ball around the range from `lo` to `hi`, with ends that are multiples of 2^unit.
    pub fn around(lo: &Rational<B>, hi: &Rational<B>, unit: i64) -> Self {
        let (lo, hi) = (lo.floor_scaled(-unit), hi.ceil_scaled(-unit));
        Self { centre: &lo + &hi, radius: hi - &lo, unit: unit - 1 }
    }

    /// The same numbers as a finite estimate, and a few more.
    pub fn of_estimate(x: Estimate) -> Self {
        let centre = Self::exact(Dyadic::from_f64(x.centre));
        if x.radius == 0.0 {
            return centre;
        }
        let Dyadic { mantissa, exponent } = Dyadic::from_f64(x.radius);
        let spread = Self { centre: Int::zero(), radius: mantissa, unit: exponent };
        let unit = exponent + 53 - RADIUS_BITS as i64;
        centre.added(spread, unit)
    }

    pub fn estimate(&self) -> Estimate {
        Estimate::scaled(&self.centre, self.unit).widened(Estimate::scaled(&self.radius, self.unit))
    }

    pub fn centre(&self) -> Dyadic<B> {
        Dyadic { mantissa: self.centre.clone(), exponent: self.unit }
    }

    /// The least and the largest of its numbers, in units of 2^`unit()`.
    pub fn ends(&self) -> [Int<B>; 2] {
        [&self.centre - &self.radius, &self.centre + &self.radius]
    }

    pub fn unit(&self) -> i64 {
        self.unit
    }

    /// The least and the largest of its numbers.
    pub fn bounds(&self, solver: &Solver) -> Result<[Rational<B>; 2]> {
        solver.reserve(self.unit.unsigned_abs() / 4)?;
        Ok(self.ends().map(|end| Rational::dyadic(end, self.unit)))
    }

    /// The sign of all its numbers, where that is not zero.
    pub fn sign(&self) -> Option<Ordering> {
        (self.has_bits(0) || self.centre.abs() > self.radius).then(|| self.centre.sign())
    }

    /// Whether the radius is surely below 2^−bits times the centre.
    pub fn has_bits(&self, bits: u64) -> bool {
        !self.centre.is_zero()
            && (self.radius.is_zero() || self.centre.bits() > self.radius.bits() + bits)
    }

    /// An e such that the radius is below 2^e.
    pub fn width(&self) -> i64 {
        if self.radius.is_zero() { i64::MIN / 2 } else { self.unit + self.radius.bits() as i64 }
    }

    /// An e such that all its numbers are below 2^(e + 1) in size.
    pub fn size(&self) -> i64 {
        self.unit + self.centre.bits().max(self.radius.bits()) as i64
    }

    pub fn negated(self) -> Self {
        Self { centre: -self.centre, ..self }
    }

    /// A ball in that unit around this one. Rounding the centre down, and the radius, each loses
    /// less than one unit.
    fn in_unit(self, unit: i64) -> Self {
        let shift = self.unit - unit;
        if shift == 0 {
            return self;
        }
        let radius = self.radius.scaled(shift);
        let radius = if shift < 0 { radius + &Int::new(2) } else { radius };
        Self { centre: self.centre.scaled(shift), radius, unit }
    }

    fn added(self, other: Self, unit: i64) -> Self {
        let (x, y) = (self.in_unit(unit), other.in_unit(unit));
        Self { centre: x.centre + &y.centre, radius: x.radius + &y.radius, unit }
    }

    fn is_zero(&self) -> bool {
        self.centre.is_zero() && self.radius.is_zero()
    }
}

/// The arithmetic of balls whose centres keep `precision` bits.
#[derive(Clone, Copy)]
pub(super) struct Balls<'a> {
    pub precision: u64,
    pub solver: &'a Solver<'a>,
}

impl Balls<'_> {
    pub fn trimmed<B: BigIntOps>(&self, x: Ball<B>) -> Ball<B> {
        let excess = x.centre.bits().saturating_sub(self.precision);
        let unit = x.unit + excess.max(x.radius.bits().saturating_sub(RADIUS_BITS)) as i64;
        x.in_unit(unit)
    }

    pub fn rational<B: BigIntOps>(&self, x: &Rational<B>) -> Result<Ball<B>> {
        if x.denominator.is_one() {
            return Ok(self.integer(&x.numerator));
        }
        self.solver.spend_on_product(x.length() + self.precision, x.denominator.bits())?;
        let unit = x.log2() - self.precision as i64;
        Ok(Ball { centre: x.floor_scaled(-unit), radius: Int::one(), unit })
    }

    /// 1/x, unless x is too near zero.
    ///
    /// For a centre c and a radius r ≤ |c| / 2, every inverse is within r / (|c| · (|c| − r)) of
    /// 1/c. The quotient q is within 1 of 2^s / c, so in the new unit that is at most
    /// (|q| + 1) · r / (|c| − r). Rounding this down, and q itself, each lose less than 1.
    pub fn inverse<B: BigIntOps>(&self, x: &Ball<B>) -> Result<Option<Ball<B>>> {
        if !x.has_bits(1) {
            return Ok(None);
        }
        let bits = x.centre.bits();
        let kept = if x.radius.is_zero() { self.precision } else { bits + RADIUS_BITS };
        self.solver.spend_on_product(2 * kept, bits)?;
        let centre = (Int::one() << (bits + kept)) / &x.centre;
        let distance = (centre.abs() + &Int::one()) * &x.radius / &(x.centre.abs() - &x.radius);
        let unit = -x.unit - (bits + kept) as i64;
        Ok(Some(self.trimmed(Ball { centre, radius: distance + &Int::new(2), unit })))
    }
}

impl<B: BigIntOps> Arithmetic<B> for Balls<'_> {
    type Value = Ball<B>;

    fn integer(&self, value: &Int<B>) -> Ball<B> {
        self.trimmed(Ball { centre: value.clone(), radius: Int::zero(), unit: 0 })
    }

    fn plus(&self, x: Ball<B>, y: Ball<B>) -> Result<Ball<B>> {
        if x.is_zero() || y.is_zero() {
            return Ok(if x.is_zero() { y } else { x });
        }
        let finest = x.size().max(y.size()) - self.precision as i64;
        let unit = x.unit.min(y.unit).max(finest);
        Ok(self.trimmed(x.added(y, unit)))
    }

    fn times(&self, x: Ball<B>, y: &Ball<B>) -> Result<Ball<B>> {
        self.solver.spend_on_product(x.centre.bits(), y.centre.bits())?;
        let unit = x.unit + y.unit;
        if unit.unsigned_abs() > MAX_UNIT {
            return Err(Error::OutOfMemory);
        }
        let radius = (&x.centre * &y.radius).abs() + &(x.radius * &(y.centre.abs() + &y.radius));
        Ok(self.trimmed(Ball { centre: x.centre * &y.centre, radius, unit }))
    }
}
