//! The exact value of an expression that has algebraic numbers, or the variable in a denominator.
//!
//! A number that meets the variable becomes one more variable, a *slot*, so that the expansion needs
//! only rational coefficients. Powers of polynomials in the variable stay factored until they are
//! added to something, so a sum of c / (1 + r)^k has the least common denominator with no gcd.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cell::RefCell;

use super::product;
use super::shifted::{Shifted, UNKNOWN};
use super::size::check_degree;
use crate::algebra::horner::Arithmetic;
use crate::algebra::sparse::{Sparse, runs};
use crate::algebraic::Numbers;
use crate::number::int::Int;
use crate::{Algebraic, BigIntOps, Error, Expression, Polynomial, Rational, Result, Solver};

/// Before a product, an operand's coefficients become slots of their own once it has this many
/// powers of slots, beyond four for each coefficient. A product of twenty x − √k would otherwise
/// have a million terms.
const SPARE_POWERS: usize = 32;
/// A power of a polynomial in slots alone is expanded up to this exponent, and otherwise a number.
const HIGHEST_EXPANDED: u64 = 1 << 12;

/// The exponent, not zero, of each base that has one, by the base's number.
type Factors = BTreeMap<usize, i64>;

pub(super) enum Value<B: BigIntOps> {
    Number(Algebraic<B>),
    Product(Product<B>),
}

/// A sum times powers of bases.
pub(super) struct Product<B: BigIntOps> {
    sum: Shifted<B>,
    factors: Factors,
    /// Whether it was written with the variable.
    varies: bool,
}

impl<B: BigIntOps> Value<B> {
    pub fn variable() -> Self {
        Self::of(Sparse::monomial(UNKNOWN, 1), Factors::new(), true)
    }

    pub fn varies(&self) -> bool {
        matches!(self, Self::Product(product) if product.varies)
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Number(x) => Self::Number(-x),
            Self::Product(product) => {
                Self::Product(Product { sum: product.sum.negated(), ..product })
            }
        }
    }

    fn of(sum: Sparse<B>, factors: Factors, varies: bool) -> Self {
        Self::Product(Product { sum: sum.into(), factors, varies })
    }
}

/// What the values of one expression share.
pub(super) struct Quotients<'a, B: BigIntOps> {
    solver: &'a Solver<'a>,
    slots: RefCell<Vec<Algebraic<B>>>,
    /// The slot of each given name that has been met.
    named: RefCell<BTreeMap<u32, u32>>,
    /// Polynomials in the variable, each with whether anything was divided by it.
    bases: RefCell<Vec<(Sparse<B>, bool)>>,
    base_numbers: RefCell<BTreeMap<Sparse<B>, usize>>,
    /// The last long product of bases that was expanded. The next is often a multiple of it.
    expanded: RefCell<(Factors, Sparse<B>)>,
}

impl<'a, B: BigIntOps> Quotients<'a, B> {
    pub fn new(solver: &'a Solver<'a>) -> Self {
        let (slots, named, bases, base_numbers) = Default::default();
        let expanded = RefCell::new((Factors::new(), Sparse::one()));
        Self { solver, slots, named, bases, base_numbers, expanded }
    }

    /// A given name, kept as a slot so that its value is put in only when a question is asked.
    pub fn name(&self, number: u32, value: &Algebraic<B>) -> Value<B> {
        let slot =
            *self.named.borrow_mut().entry(number).or_insert_with(|| self.slot(value.clone()));
        Value::of(Sparse::monomial(slot, 1), Factors::new(), false)
    }

    fn slot(&self, x: Algebraic<B>) -> u32 {
        let mut slots = self.slots.borrow_mut();
        slots.push(x);
        slots.len() as u32 - 1
    }

    fn constant(&self, x: Algebraic<B>) -> Sparse<B> {
        match x.as_rational() {
            Some(value) => Sparse::constant(value),
            None => Sparse::monomial(self.slot(x), 1),
        }
    }

    fn product(&self, x: Value<B>) -> Product<B> {
        match x {
            Value::Number(x) => {
                Product { sum: self.constant(x).into(), factors: Factors::new(), varies: false }
            }
            Value::Product(product) => product,
        }
    }

    /// The number that x is, where it was written without the variable.
    pub fn number(&self, x: Value<B>) -> Result<Algebraic<B>> {
        match x {
            Value::Number(x) => Ok(x),
            Value::Product(product) => self.evaluated(&product.sum.total(self.solver)?),
        }
    }

    fn evaluated(&self, p: &Sparse<B>) -> Result<Algebraic<B>> {
        let numerator = Numbers(self.solver).value(p, &self.slots.borrow())?;
        Ok(numerator * Algebraic::from(Rational::reduced(Int::one(), p.denominator.clone())))
    }

    pub fn plus(&self, x: Value<B>, y: Value<B>) -> Result<Value<B>> {
        if let (Value::Number(x), Value::Number(y)) = (&x, &y) {
            return Numbers(self.solver).plus(x.clone(), y.clone()).map(Value::Number);
        }
        let (x, y) = (self.product(x), self.product(y));
        self.solver.spend(16 * (x.factors.len() + y.factors.len()) as u64)?;
        let exponent = |factors: &Factors, base: &usize| factors.get(base).copied().unwrap_or(0);
        let lowest =
            |base: &usize| (*base, exponent(&x.factors, base).min(exponent(&y.factors, base)));
        let bases = || x.factors.keys().chain(y.factors.keys());
        let common: Factors = bases().map(lowest).filter(|(_, e)| *e != 0).collect();
        let rests = [&x.factors, &y.factors].map(|own| {
            let rest = |base: &usize| (*base, exponent(own, base) - exponent(&common, base));
            bases().map(rest).filter(|(_, e)| *e != 0).collect()
        });
        let sum = self
            .multiplied(x.sum, &rests[0])?
            .plus(self.multiplied(y.sum, &rests[1])?, self.solver)?;
        Ok(Value::Product(Product { sum, factors: common, varies: x.varies || y.varies }))
    }

    /// `sum` times powers of bases with positive exponents.
    fn multiplied(&self, sum: Shifted<B>, factors: &Factors) -> Result<Shifted<B>> {
        if factors.is_empty() {
            return Ok(sum);
        }
        let mut last = self.expanded.borrow_mut();
        let is_multiple = last.0.iter().all(|(base, e)| factors.get(base) >= Some(e));
        let mut product = if is_multiple { last.1.clone() } else { Sparse::one() };
        for (base, exponent) in factors {
            let done = last.0.get(base).filter(|_| is_multiple).unwrap_or(&0);
            if exponent > done {
                let base = self.bases.borrow()[*base].0.clone();
                product = self.expand(product, self.raised(base, exponent.abs_diff(*done))?)?;
            }
        }
        if factors.values().sum::<i64>() > 1 {
            *last = (factors.clone(), product.clone());
        }
        Ok(self.expand(sum.total(self.solver)?, product)?.into())
    }

    pub fn times(&self, x: Value<B>, y: Value<B>) -> Result<Value<B>> {
        if let (Value::Number(x), Value::Number(y)) = (&x, &y) {
            return Numbers(self.solver).times(x.clone(), y).map(Value::Number);
        }
        let (x, y) = (self.product(x), self.product(y));
        let mut factors = x.factors;
        for (base, exponent) in y.factors {
            *factors.entry(base).or_default() += exponent;
        }
        let (first, second) = if x.sum.is_pending() { (x.sum, y.sum) } else { (y.sum, x.sum) };
        let sum = match second.as_power().filter(|_| first.is_pending()) {
            Some(k) => first.times_power(k),
            None => self.expand(first.total(self.solver)?, second.total(self.solver)?)?.into(),
        };
        let (factors, varies) = (self.checked(factors)?, x.varies || y.varies);
        Ok(Value::Product(Product { sum, factors, varies }))
    }

    fn checked(&self, mut factors: Factors) -> Result<Factors> {
        self.solver.spend(16 * factors.len() as u64)?;
        factors.retain(|_, exponent| *exponent != 0);
        let highest = factors.values().map(|exponent| exponent.unsigned_abs()).max();
        check_degree(highest.unwrap_or(0), self.solver.limits()).map(|()| factors)
    }

    fn expand(&self, x: Sparse<B>, y: Sparse<B>) -> Result<Sparse<B>> {
        let product = if x.terms.len().min(y.terms.len()) > 1 && is_rational(&x) && is_rational(&y)
        {
            let terms =
                product::multiply(&x.to_polynomial().terms, &y.to_polynomial().terms, self.solver)?;
            over(&Polynomial::from_ascending(terms), x.denominator * &y.denominator)?
        } else {
            self.compact(x)?.times(&self.compact(y)?, self.solver)?
        };
        check_degree(degree(&product).into(), self.solver.limits()).map(|()| product)
    }

    fn compact(&self, p: Sparse<B>) -> Result<Sparse<B>> {
        let powers = p.powers().filter(|power| power.variable != UNKNOWN).count();
        if powers <= SPARE_POWERS || powers <= SPARE_POWERS + 4 * runs(&p.terms, UNKNOWN).count() {
            return Ok(p);
        }
        let coefficients =
            p.coefficients(UNKNOWN).map(|(e, c)| Ok((e, self.constant(self.evaluated(&c)?))));
        Sparse::from_coefficients(coefficients.collect::<Result<Vec<_>>>()?, UNKNOWN, self.solver)
    }

    fn raised(&self, base: Sparse<B>, n: u64) -> Result<Sparse<B>> {
        check_degree(n.saturating_mul(degree(&base).into()), self.solver.limits())?;
        if n > 1 && is_rational(&base) && base.terms.len() > 1 {
            let terms = product::power(&base.to_polynomial().terms, n, self.solver)?;
            return over(
                &Polynomial::from_ascending(terms),
                base.denominator.pow_within(n, self.solver)?,
            );
        }
        let mut power = if n == 0 { Sparse::one() } else { base.clone() };
        for bit in (0..n.checked_ilog2().unwrap_or(0)).rev() {
            power = self.compact(power)?;
            power = self.expand(power.clone(), power)?;
            if n >> bit & 1 == 1 {
                power = self.expand(power, base.clone())?;
            }
        }
        Ok(power)
    }

    /// x^n, where a negative n divides by x.
    pub fn power(&self, x: Value<B>, n: i64) -> Result<Value<B>> {
        let is_expanded = u64::try_from(n).is_ok_and(|n| n <= HIGHEST_EXPANDED);
        let Product { sum, mut factors, varies } = match x {
            Value::Product(product) if product.varies || is_expanded => product,
            x => return self.solver.power(&self.number(x)?, n).map(Value::Number),
        };
        let mut sum = sum.total(self.solver)?;
        if n < 0 && self.vanishes(&sum)? {
            return Err(Error::DivisionByZero);
        }
        if sum.terms.len() > 1 && degree(&sum) > 0 {
            *factors.entry(self.base(core::mem::replace(&mut sum, Sparse::one()))).or_default() +=
                1;
        } else if let (..0, exponent @ 1..) = (n, degree(&sum)) {
            *factors.entry(self.base(Sparse::monomial(UNKNOWN, 1))).or_default() +=
                i64::from(exponent);
            let coefficient = sum.coefficients(UNKNOWN).next();
            sum = coefficient.expect("it has one term").1;
        }
        for (base, exponent) in &mut factors {
            // A base that is divided by must not vanish, whatever becomes of its exponent.
            if n < 0 && !core::mem::replace(&mut self.bases.borrow_mut()[*base].1, true) {
                let base = self.bases.borrow()[*base].0.clone();
                if self.vanishes(&base)? {
                    return Err(Error::DivisionByZero);
                }
            }
            *exponent = exponent.saturating_mul(n);
        }
        let sum = match is_expanded || degree(&sum) > 0 {
            true => self.raised(sum, n.unsigned_abs())?,
            false => self.constant(self.solver.power(&self.evaluated(&sum)?, n)?),
        };
        Ok(Value::of(sum, self.checked(factors)?, varies))
    }

    fn base(&self, p: Sparse<B>) -> usize {
        *self.base_numbers.borrow_mut().entry(p).or_insert_with_key(|p| {
            let mut bases = self.bases.borrow_mut();
            bases.push((p.clone(), false));
            bases.len() - 1
        })
    }

    fn vanishes(&self, p: &Sparse<B>) -> Result<bool> {
        for (_, coefficient) in p.coefficients(UNKNOWN) {
            if self.solver.sign(&self.evaluated(&coefficient)?)?.is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn finish(self, x: Value<B>) -> Result<Expression<B>> {
        let Product { sum, factors, .. } = self.product(x);
        let above = factors.iter().map(|(base, e)| (*base, *e)).filter(|(_, e)| *e > 0).collect();
        let numerator = self.multiplied(sum, &above)?.total(self.solver)?;
        check_degree(degree(&numerator).into(), self.solver.limits())?;
        let is_odd = |base| factors.get(&base).is_some_and(|e| *e < 0 && e % 2 != 0);
        let bases = self.bases.into_inner().into_iter().enumerate();
        let denominators =
            bases.filter_map(|(base, (p, divides))| divides.then(|| (p, is_odd(base))));
        Ok(Expression::new(numerator, denominators.collect(), self.slots.into_inner()))
    }
}

fn degree<B: BigIntOps>(p: &Sparse<B>) -> u32 {
    p.top().filter(|top| top.variable == UNKNOWN).map_or(0, |top| top.exponent)
}

fn is_rational<B: BigIntOps>(p: &Sparse<B>) -> bool {
    p.powers().all(|power| power.variable == UNKNOWN)
}

fn over<B: BigIntOps>(p: &Polynomial<B>, denominator: Int<B>) -> Result<Sparse<B>> {
    Ok(Sparse::new(Sparse::from_polynomial(p, UNKNOWN)?.terms, denominator))
}
