//! The field operations, powers and radicals. Fractions are worked out, and the rest recorded.

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};

use smallvec::smallvec;

use super::estimate::Estimate;
use super::number::{Algebraic, Kind};
use crate::algebra::sparse::exponent;
use crate::{BigIntOps, Budget, Error, Limit, Rational, Result, Solver};

/// The units of work that an operator spends at most on improving an operand's estimate.
const OPERAND_WORK: usize = 1 << 10;

impl<B: BigIntOps> Algebraic<B> {
    /// The square root: [`Solver::radical`] with the default settings.
    ///
    /// # Errors
    /// As [`Solver::radical`].
    pub fn sqrt(&self) -> Result<Self> {
        Solver::new().radical(self, 2)
    }

    /// The estimate to build on. A root's interval is often wide, and would spoil all that follows.
    fn operand_estimate(&self) -> Estimate {
        if !self.is_blunt() {
            return self.estimate();
        }
        let solver = Solver::new().with_budget(Budget::new().max_work(OPERAND_WORK));
        self.sharp_estimate(&solver).unwrap_or_else(|_| self.estimate())
    }

    fn is(&self, value: i64) -> bool {
        self.as_rational().is_some_and(|own| *own == value.into())
    }

    fn plus(&self, other: &Self) -> Self {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => a.plus(b).into(),
            _ if self.is(0) => other.clone(),
            _ if other.is(0) => self.clone(),
            _ => {
                let estimate = self.operand_estimate() + other.operand_estimate();
                Self::new(Kind::Sum, smallvec![self.clone(), other.clone()], estimate)
            }
        }
    }

    fn times(&self, other: &Self) -> Self {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => a.times(b).into(),
            _ if self.is(1) || other.is(0) => other.clone(),
            _ if self.is(0) || other.is(1) => self.clone(),
            _ => {
                let estimate = self.operand_estimate() * other.operand_estimate();
                Self::new(Kind::Product, smallvec![self.clone(), other.clone()], estimate)
            }
        }
    }
}

impl Solver<'_> {
    /// a / b.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] where b is exactly zero, or the end of the budget.
    pub fn quotient<B: BigIntOps>(
        &self,
        a: &Algebraic<B>,
        b: &Algebraic<B>,
    ) -> Result<Algebraic<B>> {
        Ok(a * self.inverse(b)?)
    }

    fn inverse<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<Algebraic<B>> {
        let (estimate, sign) = (x.sharp_estimate(self)?, self.sign(x)?);
        Ok(match x.as_rational() {
            _ if sign.is_eq() => return Err(Error::DivisionByZero),
            Some(Rational { numerator, denominator }) => {
                let signed = denominator.clone().negated_if(sign.is_lt());
                Rational { numerator: signed, denominator: numerator.abs() }.into()
            }
            None => {
                let estimate = if estimate.has_bits(1) { estimate } else { x.estimate() };
                Algebraic::new(Kind::Inverse, smallvec![x.clone()], estimate.inverse())
            }
        })
    }

    /// x^n, where 0^0 is 1.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of zero; [`Limit::ExpandedSize`] where a
    /// fraction would grow past it; or the end of the budget.
    pub fn power<B: BigIntOps>(&self, x: &Algebraic<B>, n: i64) -> Result<Algebraic<B>> {
        let (x, n) = (if n < 0 { self.inverse(x)? } else { x.clone() }, n.unsigned_abs());
        Ok(match (n, x.as_rational()) {
            (0, _) => 1.into(),
            (1, _) => x,
            (_, Some(value)) => {
                let bits = (value.length() - 1).saturating_mul(n);
                self.limits().check(Limit::ExpandedSize, bits / 8)?;
                let numerator = value.numerator.pow_within(n, self)?;
                Rational { numerator, denominator: value.denominator.pow_within(n, self)? }.into()
            }
            (_, None) => {
                let estimate = x.sharp_estimate(self)?.power(n);
                Algebraic::new(Kind::Power(n), smallvec![x], estimate)
            }
        })
    }

    /// The real k-th root of x, which has the sign of x.
    ///
    /// # Errors
    /// [`Error::NegativeRadicand`] where k is even and x negative; [`Error::DivisionByZero`] where k
    /// is 0; [`Limit::Degree`] where k is past it; or the end of the budget.
    pub fn radical<B: BigIntOps>(&self, x: &Algebraic<B>, k: u64) -> Result<Algebraic<B>> {
        self.limits().check(Limit::Degree, k)?;
        let k = match exponent(k)? {
            0 => return Err(Error::DivisionByZero),
            1 => return Ok(x.clone()),
            k => k,
        };
        match self.sign(x)? {
            Ordering::Greater => self.positive_radical(x, k),
            Ordering::Equal => Ok(0.into()),
            Ordering::Less if k % 2 == 1 => Ok(-self.positive_radical(&-x, k)?),
            Ordering::Less => Err(Error::NegativeRadicand),
        }
    }
}

impl<B: BigIntOps> Neg for &Algebraic<B> {
    type Output = Algebraic<B>;

    fn neg(self) -> Algebraic<B> {
        match self.kind() {
            Kind::Rational(value) => (-value.clone()).into(),
            Kind::Negation => self.operands()[0].clone(),
            _ => Algebraic::new(Kind::Negation, smallvec![self.clone()], -self.operand_estimate()),
        }
    }
}

impl<B: BigIntOps> Neg for Algebraic<B> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Defines an operator for each pairing of owned and borrowed numbers.
macro_rules! operator {
    ($trait:ident, $method:ident, |$x:ident, $y:ident| $body:expr) => {
        operator!($trait, $method, $x, $y, $body, Algebraic<B>, Algebraic<B>);
        operator!($trait, $method, $x, $y, $body, Algebraic<B>, &Algebraic<B>);
        operator!($trait, $method, $x, $y, $body, &Algebraic<B>, Algebraic<B>);
        operator!($trait, $method, $x, $y, $body, &Algebraic<B>, &Algebraic<B>);
    };
    ($trait:ident, $method:ident, $x:ident, $y:ident, $body:expr, $left:ty, $right:ty) => {
        impl<B: BigIntOps> $trait<$right> for $left {
            type Output = Algebraic<B>;

            fn $method(self, other: $right) -> Algebraic<B> {
                let ($x, $y): (&Algebraic<B>, &Algebraic<B>) = (&self, &other);
                $body
            }
        }
    };
}

operator!(Add, add, |x, y| x.plus(y));
operator!(Sub, sub, |x, y| x.plus(&y.neg()));
operator!(Mul, mul, |x, y| x.times(y));
operator!(Div, div, |x, y| or_panic(Solver::new().quotient(x, y)));

/// For the traits that cannot return an error.
pub(super) fn or_panic<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| panic!("{error}"))
}

impl<B: BigIntOps> Ord for Algebraic<B> {
    fn cmp(&self, other: &Self) -> Ordering {
        or_panic(Solver::new().order(self, other))
    }
}

impl<B: BigIntOps> PartialOrd for Algebraic<B> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<B: BigIntOps> PartialEq for Algebraic<B> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<B: BigIntOps> Eq for Algebraic<B> {}
