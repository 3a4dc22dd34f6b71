//! From a number to integers, fractions, digits and doubles.

use alloc::string::String;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::arithmetic::or_panic;
use super::number::{Algebraic, Kind};
use crate::number::int::Int;
use crate::root::Place;
use crate::{BigIntOps, Limit, Rational, RealRoot, Result, Solver};

/// The bits beyond those asked for, so that a boundary seldom lies in the ball.
const GUARD_BITS: u64 = 32;

impl Solver<'_> {
    /// The largest integer that is not above x.
    ///
    /// # Errors
    /// [`Limit::Precision`], or the end of the budget.
    pub fn floor<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<B::Int> {
        Ok(self.whole_part(x)?.0.0)
    }

    /// The least integer that is not below x.
    ///
    /// # Errors
    /// As [`floor`](Self::floor).
    pub fn ceiling<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<B::Int> {
        Ok(B::neg(self.floor(&-x)?))
    }

    /// The nearest multiples of 2^−bits below and above x, or x twice where it is one.
    ///
    /// # Errors
    /// As [`floor`](Self::floor).
    pub fn bounds<B: BigIntOps>(&self, x: &Algebraic<B>, bits: u64) -> Result<[Rational<B>; 2]> {
        self.limits().check(Limit::Precision, bits / 10 * 3)?;
        self.reserve(bits)?;
        let (below, exact) =
            self.whole_part(&(x * Algebraic::from(Rational::two_to(bits as i64))))?;
        let above = &below + &Int::new(!exact);
        Ok([below, above].map(|end| Rational::dyadic(end, -(bits as i64))))
    }

    /// x to this many significant digits, correctly rounded, as [`decimal`](Self::decimal) writes it.
    ///
    /// # Errors
    /// As [`decimal`](Self::decimal).
    pub fn to_decimal<B: BigIntOps>(&self, x: &Algebraic<B>, digits: u64) -> Result<String> {
        let bits = self.bits_in_digits(digits)? as u64;
        // A boundary b has digits + 1 digits, so digits − ⌊log₁₀ |b|⌋ places. In the ball, that floor
        // is above size · log₁₀ 2 − 2, and the quotient below errs by less than 1.
        let scale = |size: i64| {
            let places =
                digits as i64 + 3 - (i128::from(size) * 301_029_995_664 / 10i128.pow(12)) as i64;
            self.power(&10.into(), places)
        };
        self.rounded(x, bits, scale, |root| self.decimal(root, digits))
    }

    /// The nearest `f64`, as [`to_f64`](Self::to_f64) gives it.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn nearest_f64<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<f64> {
        let scale = |size: i64| Ok(Rational::two_to(58 - size).into());
        self.rounded(x, 53, scale, |root| self.to_f64(root))
    }

    /// Applies a monotone rounding to about `bits` bits. Its boundaries near a number of the size
    /// 2^s are multiples of 1 / `scale(s)`.
    fn rounded<B: BigIntOps, T: PartialEq>(
        &self,
        x: &Algebraic<B>,
        bits: u64,
        scale: impl Fn(i64) -> Result<Algebraic<B>>,
        round: impl Fn(&mut RealRoot<B>) -> Result<T>,
    ) -> Result<T> {
        let round_exact = |x| round(&mut RealRoot { place: Place::Exact(x), multiplicity: 1 });
        match x.kind() {
            Kind::Rational(value) => return round_exact(value.clone()),
            Kind::Root(root) => return round(&mut root.clone()),
            _ if self.sign(x)?.is_eq() => return round_exact(0.into()),
            _ => {}
        }
        let ball =
            self.enclose(x, bits + 2 * GUARD_BITS, |ball| ball.has_bits(bits + GUARD_BITS))?;
        let [lo, hi] = ball.bounds(self)?;
        let below = round_exact(lo)?;
        if below == round_exact(hi)? {
            return Ok(below);
        }
        // All that lies strictly between two neighbouring multiples rounds alike.
        let scale = scale(ball.size())?;
        let (whole, exact) = self.whole_part(&(x * &scale))?;
        let stand_in = Rational::dyadic((whole << 1) + &Int::new(!exact), -1).into();
        let stand_in = self.quotient(&stand_in, &scale)?;
        round_exact(stand_in.as_rational().expect("a quotient of fractions").clone())
    }

    /// ⌊x⌋, and whether that is x.
    pub(super) fn whole_part<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<(Int<B>, bool)> {
        if let Some(value) = x.as_rational() {
            return Ok((value.floor_scaled(0), value.denominator.is_one()));
        }
        let ball = self.enclose(x, 0, |ball| ball.width() < -(GUARD_BITS as i64))?;
        self.reserve(ball.unit().max(0) as u64)?;
        let [lo, hi] = ball.ends().map(|end| end.scaled(ball.unit()));
        // The lower end itself is an integer only if none of its bits was dropped.
        let on_integer = (-ball.ends()[0].clone()).scaled(ball.unit()) == -lo.clone();
        if lo == hi && !on_integer {
            return Ok((hi, false));
        }
        Ok(match self.order(x, &Rational::from_integer(hi.0.clone()).into())? {
            Ordering::Less => (hi - &Int::one(), false),
            order => (hi, order.is_eq()),
        })
    }
}

/// Equal numbers have the same nearest `f64`, so that is what is hashed.
impl<B: BigIntOps> Hash for Algebraic<B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        or_panic(Solver::new().nearest_f64(self)).to_bits().hash(state);
    }
}
