//! The exact value of an expression.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::fraction::Fraction;
use super::literal::Literal;
use super::product;
use super::size::{Size, TERM_BYTES, check_degree};
use super::stacks::Algebra;
use crate::ParseErrorKind::{DivisionByZero, NotPolynomial};
use crate::algebra::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Limit, Result, Solver};

/// A polynomial with rational coefficients. One written without the variable is a `Monomial`.
pub(super) enum Value<B: BigIntOps> {
    /// The exponent and the coefficient, which may be zero.
    Monomial(usize, Fraction<B>),
    Sum(Box<Sum<B>>),
}

/// ±x^shift · Σ coefficient · x^key. Adding a term, negating and multiplying by x each take
/// constant time, so a Horner form expands in linear time.
pub(super) struct Sum<B: BigIntOps> {
    terms: HashMap<isize, Fraction<B>>,
    shift: isize,
    negated: bool,
    /// No exponent is larger.
    degree: usize,
}

impl<B: BigIntOps> Sum<B> {
    fn new() -> Box<Self> {
        Box::new(Self { terms: HashMap::new(), shift: 0, negated: false, degree: 0 })
    }

    fn add(&mut self, exponent: usize, coefficient: Fraction<B>, solver: &Solver) -> Result<()> {
        self.degree = self.degree.max(exponent);
        let coefficient = coefficient.negated_if(self.negated);
        match self.terms.entry(exponent as isize - self.shift) {
            Entry::Occupied(mut like) => like.get_mut().add(&coefficient, solver)?,
            Entry::Vacant(place) => drop(place.insert(coefficient)),
        }
        Ok(())
    }

    /// The terms, in no fixed order.
    fn into_terms(self) -> impl Iterator<Item = (usize, Fraction<B>)> {
        let Self { terms, shift, negated, .. } = self;
        terms.into_iter().map(move |(key, c)| ((key + shift) as usize, c.negated_if(negated)))
    }
}

impl<B: BigIntOps> Value<B> {
    fn len(&self) -> usize {
        match self {
            Self::Monomial(..) => 0,
            Self::Sum(sum) => sum.terms.len(),
        }
    }

    /// The value of an expression without the variable.
    pub fn into_constant(self) -> Fraction<B> {
        match self {
            Self::Monomial(0, constant) => constant,
            _ => unreachable!("the operations keep a constant a monomial"),
        }
    }

    /// The ascending non-zero terms times the least common multiple of their denominators, and
    /// that multiple, which is positive.
    pub fn cleared(self, solver: &Solver) -> Result<(Vec<Term<B>>, Int<B>)> {
        let mut terms: Vec<_> = match self {
            Self::Monomial(exponent, coefficient) => [(exponent, coefficient)].into(),
            Self::Sum(sum) => sum.into_terms().collect(),
        };
        terms.retain(|(_, coefficient)| !coefficient.numerator.is_zero());
        terms.sort_unstable_by_key(|(exponent, _)| *exponent);
        let bytes = |multiple: &Int<B>| terms.len() as u64 * (TERM_BYTES + multiple.bits() / 8);
        let mut multiple = Int::one();
        for (_, Fraction { denominator, .. }) in &terms {
            if !denominator.is_one() && *denominator != multiple {
                solver.spend_on_product(multiple.bits(), denominator.bits())?;
                multiple = denominator / &multiple.gcd(denominator) * &multiple;
                solver.limits().check(Limit::ExpandedSize, bytes(&multiple))?;
            }
        }
        let _memory = solver.reserve(bytes(&multiple))?;
        let scaled = terms.into_iter().map(|(exponent, Fraction { numerator, denominator })| {
            if denominator == multiple {
                return Ok(Term { exponent, coefficient: numerator });
            }
            solver.spend_on_product(multiple.bits(), denominator.bits())?;
            Ok(Term { exponent, coefficient: &multiple / &denominator * &numerator })
        });
        Ok((scaled.collect::<Result<_>>()?, multiple))
    }
}

/// The algebra of exact values. It checks the limits again, since an estimate can miss an
/// exponent that is itself a long calculation.
pub(super) struct Expander<'a, B>(&'a Solver<'a>, PhantomData<B>);

impl<'a, B: BigIntOps> Expander<'a, B> {
    pub fn new(solver: &'a Solver<'a>) -> Self {
        Self(solver, PhantomData)
    }

    fn quotient(&self, terms: Vec<Term<B>>, denominator: &Int<B>) -> Result<Value<B>> {
        let mut sum = Sum::new();
        sum.terms.reserve(terms.len());
        for Term { exponent, coefficient } in terms {
            self.0.spend_on_product(coefficient.bits(), denominator.bits())?;
            sum.add(exponent, Fraction::new(coefficient, denominator.clone()), self.0)?;
        }
        Ok(Value::Sum(sum))
    }

    fn scale(
        &self,
        mut sum: Box<Sum<B>>,
        exponent: usize,
        factor: &Fraction<B>,
    ) -> Result<Value<B>> {
        sum.degree += exponent;
        check_degree(sum.degree as u64, self.0.limits())?;
        sum.shift += exponent as isize;
        if factor.is_unit() {
            sum.negated ^= factor.numerator.is_negative();
            return Ok(Value::Sum(sum));
        }
        let growth = sum.terms.len() as u64 * (factor.bits() / 8);
        self.0.limits().check(Limit::ExpandedSize, growth)?;
        let _memory = self.0.reserve(growth)?;
        for coefficient in sum.terms.values_mut() {
            *coefficient = coefficient.times(factor, self.0)?;
        }
        Ok(Value::Sum(sum))
    }
}

impl<B: BigIntOps> Algebra for Expander<'_, B> {
    type Value = Value<B>;

    fn number(&self, literal: &Literal) -> Result<Value<B>> {
        Ok(Value::Monomial(0, Fraction::of_literal(literal, self.0)?))
    }

    fn variable(&self) -> Result<Value<B>> {
        Ok(Value::Monomial(1, Fraction::integer(Int::one())))
    }

    fn negate(&self, x: Value<B>) -> Value<B> {
        match x {
            Value::Monomial(exponent, c) => Value::Monomial(exponent, c.negated_if(true)),
            Value::Sum(mut sum) => {
                sum.negated ^= true;
                Value::Sum(sum)
            }
        }
    }

    fn add(&self, x: Value<B>, y: Value<B>) -> Result<Value<B>> {
        // The shorter moves into the longer, so that no term moves more than log₂ n times.
        let (longer, shorter) = if x.len() >= y.len() { (x, y) } else { (y, x) };
        let mut sum = match (longer, &shorter) {
            (Value::Monomial(i, mut a), Value::Monomial(j, b)) if i == *j => {
                return a.add(b, self.0).map(|()| Value::Monomial(i, a));
            }
            (Value::Monomial(exponent, coefficient), _) => {
                let mut sum = Sum::new();
                sum.add(exponent, coefficient, self.0)?;
                sum
            }
            (Value::Sum(sum), _) => sum,
        };
        match shorter {
            Value::Monomial(exponent, coefficient) => sum.add(exponent, coefficient, self.0)?,
            Value::Sum(other) => other.into_terms().try_for_each(|(e, c)| sum.add(e, c, self.0))?,
        }
        Ok(Value::Sum(sum))
    }

    fn multiply(&self, x: Value<B>, y: Value<B>) -> Result<Value<B>> {
        match (x, y) {
            (Value::Monomial(i, a), Value::Monomial(j, b)) => {
                check_degree((i + j) as u64, self.0.limits())?;
                let product = match b.is_unit() {
                    true => a.negated_if(b.numerator.is_negative()),
                    false => a.times(&b, self.0)?,
                };
                Ok(Value::Monomial(i + j, product))
            }
            (Value::Monomial(exponent, factor), Value::Sum(sum))
            | (Value::Sum(sum), Value::Monomial(exponent, factor)) => {
                self.scale(sum, exponent, &factor)
            }
            (x, y) => {
                let ((a, p), (b, q)) = (x.cleared(self.0)?, y.cleared(self.0)?);
                self.quotient(product::multiply(&a, &b, self.0)?, &(p * &q))
            }
        }
    }

    fn invert(&self, x: Value<B>, at: usize) -> Result<Value<B>> {
        let inverse = x.into_constant().inverse();
        Ok(Value::Monomial(0, inverse.ok_or_else(|| DivisionByZero.at(at, "division by zero"))?))
    }

    fn power(&self, mut x: Value<B>, n: Value<B>, at: usize) -> Result<Value<B>> {
        let Fraction { numerator, denominator } = n.into_constant();
        let (n, remainder) = numerator.div_rem(&denominator);
        if !remainder.is_zero() {
            return Err(NotPolynomial.at(at, "the exponent is not a whole number"));
        }
        if n.is_negative() {
            if !matches!(x, Value::Monomial(0, _)) {
                return Err(NotPolynomial.at(at, "a negative exponent divides by the variable"));
            }
            x = self.invert(x, at)?;
        }
        // Only 0 and ±1 have powers this high within the limits, and for them parity is all.
        let n = match *n.words() {
            [] => 0,
            [word] => word,
            [low, ..] => u64::MAX - 1 + low % 2,
        };
        let limits = self.0.limits();
        if let Value::Monomial(exponent, coefficient) = &x {
            let size = Size::monomial(*exponent as u64, coefficient.bits() as f64).power(n);
            let _memory = self.0.reserve(size.checked(limits)?.bytes())?;
            return Ok(Value::Monomial(size.high as usize, coefficient.power(n, self.0)?));
        }
        let (base, denominator) = x.cleared(self.0)?;
        let size = Size::monomial(0, (denominator.bits() - 1) as f64).power(n).checked(limits)?;
        let _memory = self.0.reserve(size.bytes())?;
        self.quotient(product::power(&base, n, self.0)?, &denominator.pow_within(n, self.0)?)
    }
}
