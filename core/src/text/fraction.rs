//! The coefficients of an expression while it is expanded.

use super::literal::Literal;
use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// A fraction whose parts both have more bits than this is not brought to lowest terms, since the
/// backends' gcd is quadratic and reading must not be. That is why this is no [`crate::Rational`]:
/// as one, `7^400000/3^800000` takes twenty times as long to read.
const REDUCED_BITS: u64 = 1 << 14;

/// A fraction with a positive denominator.
#[derive(Clone, Debug)]
pub(super) struct Fraction<B: BigIntOps> {
    pub numerator: Int<B>,
    pub denominator: Int<B>,
}

impl<B: BigIntOps> Fraction<B> {
    pub fn integer(numerator: Int<B>) -> Self {
        Self { numerator, denominator: Int::one() }
    }

    pub fn new(numerator: Int<B>, denominator: Int<B>) -> Self {
        if denominator.is_one() || numerator.bits().min(denominator.bits()) > REDUCED_BITS {
            return Self { numerator, denominator };
        }
        let common = numerator.gcd(&denominator);
        Self { numerator: numerator / &common, denominator: denominator / &common }
    }

    pub fn of_literal(literal: &Literal, solver: &Solver) -> Result<Self> {
        let (mantissa, scale) = (literal.mantissa(solver)?, literal.scale());
        if scale == 0 || mantissa.is_zero() {
            return Ok(Self::integer(mantissa));
        }
        let places = scale.unsigned_abs();
        let ten = Int::new(5).pow_within(places, solver)? << places;
        Ok(if scale > 0 { Self::integer(mantissa * &ten) } else { Self::new(mantissa, ten) })
    }

    /// Whether this is 1 or −1.
    pub fn is_unit(&self) -> bool {
        self.numerator.bits() == 1 && self.denominator.is_one()
    }

    /// About log₂ of the numerator times the denominator, and 0 for 0 and ±1.
    pub fn bits(&self) -> u64 {
        self.numerator.bits().saturating_sub(1) + self.denominator.bits() - 1
    }

    pub fn negated_if(self, negate: bool) -> Self {
        Self { numerator: self.numerator.negated_if(negate), ..self }
    }

    pub fn add(&mut self, other: &Self, solver: &Solver) -> Result<()> {
        if self.denominator.is_one() && other.denominator.is_one() {
            self.numerator += &other.numerator;
            return solver.spend(other.bits() / 64);
        }
        solver.spend_on_product(self.bits(), other.bits())?;
        let common = self.denominator.gcd(&other.denominator);
        let (mine, theirs) = (&self.denominator / &common, &other.denominator / &common);
        let numerator = &self.numerator * &theirs + &(&other.numerator * &mine);
        *self = Self::new(numerator, mine * &other.denominator);
        Ok(())
    }

    pub fn times(&self, other: &Self, solver: &Solver) -> Result<Self> {
        solver.spend_on_product(self.bits(), other.bits())?;
        Ok(Self::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator))
    }

    pub fn power(&self, n: u64, solver: &Solver) -> Result<Self> {
        if self.numerator.is_one() && self.denominator.is_one() {
            return Ok(self.clone());
        }
        let numerator = self.numerator.pow_within(n, solver)?;
        Ok(Self { numerator, denominator: self.denominator.pow_within(n, solver)? })
    }

    /// 1/self, unless it is zero.
    pub fn inverse(self) -> Option<Self> {
        let negative = self.numerator.is_negative();
        (!self.numerator.is_zero()).then(|| Self {
            numerator: self.denominator.negated_if(negative),
            denominator: self.numerator.negated_if(negative),
        })
    }
}
