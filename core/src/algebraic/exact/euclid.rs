//! Euclid's algorithm over a tower: zero tests, inverses, and square-free parts.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::subresultants::Subresultants;
use super::tower::{Dense, Tower};
use crate::algebra::gcd::gcd;
use crate::algebra::sparse::Sparse;
use crate::algebraic::approximate::FIRST_PRECISION;
use crate::number::int::Int;
use crate::{BigIntOps, Error, Rational, Result};

/// The most gcds that may wait for each other. It bounds the stack; the work of so many is out of
/// reach anyway, unless all are trivial.
const MAX_DEPTH: u32 = 48;

/// multiplier · dividend = quotient · divisor + remainder, for a multiplier that is not zero.
struct Division<B: BigIntOps> {
    multiplier: Sparse<B>,
    quotient: Dense<B>,
    remainder: Dense<B>,
}

impl<B: BigIntOps> Tower<'_, B> {
    /// Whether the value of x is zero, after a look at each of these precisions. This reduces x.
    pub fn is_zero(&mut self, x: &mut Sparse<B>, precisions: &[u64]) -> Result<bool> {
        *x = self.reduced(mem::replace(x, Sparse::zero()))?;
        let Some(top) = x.top() else { return Ok(x.is_zero()) };
        for &precision in precisions {
            if self.visible_sign(x, precision)?.is_some() {
                return Ok(false);
            }
        }
        self.deeper(|tower| {
            let p = tower.trimmed(tower.dense(x, top.variable, top.exponent)?)?;
            if p.len() < 2 {
                return Ok(p.is_empty());
            }
            let common = tower.gcd(tower.relation(top.variable)?, p)?;
            Ok(common.len() > 1 && tower.split(top.variable, common)?)
        })
    }

    /// Keeps the part of a generator's relation that has the generator as a root: this monic factor,
    /// for which it returns true, or the other. The root is simple, so only one has it.
    fn split(&mut self, variable: u32, factor: Dense<B>) -> Result<bool> {
        let cofactor = self.divide(self.relation(variable)?, &factor, true)?.quotient;
        let parts =
            [self.joined(factor.clone(), variable)?, self.joined(cofactor.clone(), variable)?];
        let in_factor = self.first_visible(&[&parts[0], &parts[1]])?.0 == 1;
        self.relate(variable, if in_factor { factor } else { cofactor })?;
        Ok(in_factor)
    }

    /// 1/x, for an x whose value is not zero.
    pub(super) fn inverse(&mut self, x: Sparse<B>) -> Result<Sparse<B>> {
        let x = self.reduced(x)?;
        let Some(top) = x.top() else {
            let value = x.as_constant().expect("it has no variable");
            return Ok(Sparse::constant(&Rational::new(value.denominator.0, value.numerator.0)?));
        };
        self.deeper(|tower| {
            // At the generator, each remainder is x times its cofactor.
            let mut earlier = (tower.relation(top.variable)?, Sparse::zero());
            let mut later =
                (tower.trimmed(tower.dense(&x, top.variable, top.exponent)?)?, Sparse::one());
            let mut subresultants = Subresultants::new();
            while later.0.len() > 1 {
                let gap = earlier.0.len().saturating_sub(later.0.len());
                let division = tower.divide(earlier.0, &later.0, true)?;
                let mut remainder = tower.trimmed(division.remainder)?;
                if remainder.is_empty() {
                    tower.make_monic(&mut later.0)?;
                    tower.split(top.variable, later.0)?;
                    return tower.inverse(x);
                }
                let taken =
                    tower.product(&tower.joined(division.quotient, top.variable)?, &later.1)?;
                let cofactor =
                    tower.product(&division.multiplier, &earlier.1)?.minus(taken, tower.solver)?;
                let scale = subresultants.shorten(&mut remainder, &later.0, gap, tower)?;
                earlier = mem::replace(&mut later, (remainder, tower.product(&cofactor, &scale)?));
            }
            let scale = tower.make_monic(&mut later.0)?;
            tower.product(&later.1, &scale)
        })
    }

    fn deeper<T>(&mut self, job: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(Error::OutOfMemory);
        }
        self.depth += 1;
        let result = job(self);
        self.depth -= 1;
        result
    }

    /// Drops the leading coefficients whose values are zero.
    pub(super) fn trimmed(&mut self, mut p: Dense<B>) -> Result<Dense<B>> {
        while let Some(lead) = p.last_mut()
            && self.is_zero(lead, &[0, 2 * FIRST_PRECISION + lead.height()])?
        {
            p.pop();
        }
        Ok(p)
    }

    /// Divides a trimmed polynomial by its leading coefficient, and returns that one's inverse.
    pub(super) fn make_monic(&mut self, p: &mut Dense<B>) -> Result<Sparse<B>> {
        let scale = self.inverse(p.pop().ok_or(Error::DivisionByZero)?)?;
        self.scale(p, &scale)?;
        p.push(Sparse::one());
        Ok(scale)
    }

    pub(super) fn scale(&self, p: &mut Dense<B>, by: &Sparse<B>) -> Result<()> {
        if *by != Sparse::one() {
            for c in p {
                *c = self.product(c, by)?;
            }
        }
        Ok(())
    }

    /// Division by a trimmed polynomial, with no inverse: the multiplier is a power of its leading
    /// coefficient. A coefficient of the dividend is multiplied only once the divisor reaches it.
    fn divide(&self, mut a: Dense<B>, b: &Dense<B>, with_quotient: bool) -> Result<Division<B>> {
        let (lead, lower) = b.split_last().ok_or(Error::DivisionByZero)?;
        let is_monic = *lead == Sparse::one();
        let scaled =
            |x: Sparse<B>, by: &Sparse<B>| if is_monic { Ok(x) } else { self.product(&x, by) };
        let (mut multiplier, mut quotient) = (Sparse::one(), Vec::new());
        for step in (0..a.len().saturating_sub(lower.len())).rev() {
            a[step] = scaled(mem::replace(&mut a[step], Sparse::zero()), &multiplier)?;
            let top = a.pop().expect("the step is below the length");
            for (c, d) in a[step..].iter_mut().zip(lower) {
                *c = scaled(mem::replace(c, Sparse::zero()), lead)?;
                if !top.is_zero() && !d.is_zero() {
                    *c = mem::replace(c, Sparse::zero())
                        .minus(self.product(&top, d)?, self.solver)?;
                }
            }
            self.solver.spend(lower.len() as u64)?;
            multiplier = scaled(multiplier, lead)?;
            quotient.extend(with_quotient.then_some(top));
        }
        quotient.reverse();
        let mut power = Sparse::one();
        for c in quotient.iter_mut().skip(1) {
            power = scaled(power, lead)?;
            *c = scaled(mem::replace(c, Sparse::zero()), &power)?;
        }
        Ok(Division { multiplier, quotient, remainder: a })
    }

    /// a / b for a monic b that divides it.
    pub(super) fn quotient(&self, a: Dense<B>, b: &Dense<B>) -> Result<Dense<B>> {
        Ok(self.divide(a, b, true)?.quotient)
    }

    /// The monic gcd of two trimmed polynomials, of which the first is not zero.
    fn gcd(&mut self, mut a: Dense<B>, mut b: Dense<B>) -> Result<Dense<B>> {
        if a.iter().chain(&b).all(|c| c.top().is_none()) {
            let (p, q) = (self.joined(a, 0)?.to_polynomial(), self.joined(b, 0)?.to_polynomial());
            let common = gcd(&p, &q, self.solver)?.to_dense(self.solver)?;
            (a, b) = (common.into_iter().map(Sparse::integer).collect(), Vec::new());
        }
        if a.len() < b.len() {
            mem::swap(&mut a, &mut b);
        }
        let mut subresultants = Subresultants::new();
        while b.len() > 1 {
            let gap = a.len() - b.len();
            let remainder = self.divide(a, &b, false)?.remainder;
            a = mem::replace(&mut b, self.trimmed(remainder)?);
            if b.len() > 1 {
                subresultants.shorten(&mut b, &a, gap, self)?;
            }
        }
        if b.len() == 1 {
            return Ok(vec![Sparse::one()]);
        }
        self.make_monic(&mut a)?;
        Ok(a)
    }

    /// Square-free, pairwise coprime factors of p in a free variable, with their multiplicities, by
    /// Musser's algorithm. The value of its leading coefficient must not be zero.
    pub fn square_free(&mut self, p: &Sparse<B>, variable: u32) -> Result<Vec<(Sparse<B>, usize)>> {
        let degree = p.top().filter(|top| top.variable == variable).map_or(0, |top| top.exponent);
        let p = self.dense(p, variable, degree)?;
        let scaled =
            |(k, c): (u32, &Sparse<B>)| c.times(&Sparse::integer(Int::new(k)), self.solver);
        let derivative = (0..).zip(&p).skip(1).map(scaled).collect::<Result<_>>()?;
        // `distinct` has once each root whose multiplicity is not yet passed, and `repeated` the rest.
        let mut repeated = self.gcd(p.clone(), derivative)?;
        let (mut distinct, mut factors) = (self.quotient(p, &repeated)?, Vec::new());
        for multiplicity in 1.. {
            if distinct.len() == 1 {
                break;
            }
            let staying = self.gcd(repeated.clone(), distinct.clone())?;
            let factor = self.quotient(distinct, &staying)?;
            if factor.len() > 1 {
                factors.push((self.joined(factor, variable)?, multiplicity));
            }
            (repeated, distinct) = (self.quotient(repeated, &staying)?, staying);
        }
        Ok(factors)
    }
}
