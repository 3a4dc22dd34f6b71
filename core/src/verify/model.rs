//! A polynomial on a short interval, as a Taylor polynomial with a bound on its error.
//!
//! The *norm* of a polynomial in t is the sum of the sizes of its coefficients. It bounds the
//! values for t in [0, 1]. Putting a + wt for t does not raise it where a, w ≥ 0 and a + w ≤ 1, so
//! a model passes to a part of its interval with no error but the new roundings.

use alloc::vec;
use alloc::vec::Vec;

use super::sign::{Scaled, Sparse, decay, height, shifted, significant};
use crate::number::int::Int;
use crate::{BigIntOps, Rational, Result, Solver};

/// Coefficients that differ from a positive multiple of p(a + wt) by a norm of `error` at most.
#[derive(Clone)]
pub(super) struct Model<B: BigIntOps> {
    pub coefficients: Vec<Int<B>>,
    pub error: u64,
}

impl<B: BigIntOps> Model<B> {
    /// The model of p on [index, index + 1] / 2^level, within [0, 1], unless it would be too long.
    ///
    /// With that interval as [a, b], a term c xᵉ becomes c aᵉ (1 + t / index)ᵉ, whose norm is |c| bᵉ.
    /// It costs one unit if it is left out. Otherwise it costs one each for the error of aᵉ, the
    /// rounding of c aᵉ and the powers of t that are cut off. Each coefficient costs two more.
    pub fn new(
        p: &Sparse<B>,
        index: &Int<B>,
        level: u64,
        precision: u64,
        solver: &Solver,
    ) -> Result<Option<Self>> {
        let b = Rational::dyadic(index + &Int::one(), -(level as i64));
        let (kept, unit) = significant(p, &decay(&b), precision, solver)?;
        let (n, most) = (kept[kept.len() - 1].0, 256 + (2 * precision).min(4 * p.len() as u64));
        // The powers from tᵏ on hold no more than C(e, k) / (index + 1)ᵏ of a term's norm: that is
        // the union bound for k successes in e trials. `tail` is at least 2^precision times that.
        let (mut length, mut tail) = (0, Int::one() << precision);
        while length <= n && tail.bits() > 1 {
            solver.spend_on_product(tail.bits(), index.bits())?;
            let divisor = (index + &Int::one()) * &Int::new(length + 1);
            (tail, length) = (tail * &Int::new(n - length) / &divisor + &Int::one(), length + 1);
            if length > most {
                return Ok(None);
            }
        }
        // The rounding of c aᵉ is multiplied by (1 + 1 / index)ᵉ, which is below 2^guard.
        let guard = index.bits().checked_sub(1).map_or(0, |log| n.min((n >> log.min(63)) * 2 + 2));
        let bits = precision + guard + length * u64::from(u64::BITS - n.leading_zeros());
        let _memory = solver.reserve((kept.len() as u64 + 2 * length + 16) * (bits / 8 + 64))?;

        let a = if index.is_zero() { b } else { Rational::dyadic(index.clone(), -(level as i64)) };
        let (mut power, mut below, mut scaled) = (Scaled::one(), 0, Vec::new());
        for (e, c) in kept {
            // Fewer than 2^63 steps, each with two roundings, lose under one part in 2^precision.
            let step = Scaled::power(&a, e - below, precision + 64, solver)?;
            (power, below) = (power.times(&step, precision + 64, solver)?, *e);
            solver.spend_on_product(c.bits(), power.up.bits())?;
            scaled.push((*e, shifted(&(c * &power.up), power.twos + i128::from(guard) - unit)));
        }
        let mut coefficients = if index.is_zero() {
            spread(scaled)
        } else {
            first_of_shift(scaled, length as usize, solver)?
        };
        let mut divisor = Int::one();
        for c in coefficients.iter_mut().filter(|_| !index.is_zero()) {
            solver.spend_on_product(c.bits(), divisor.bits())?;
            (*c, divisor) = ((&*c >> guard) / &divisor, divisor * index);
        }
        Ok(Some(Self { coefficients, error: 3 * p.len() as u64 + 2 * length }.rounded(0)))
    }

    /// The model on the part [from, from + width] / 2^level of [0, 1].
    pub fn part(&self, from: &Int<B>, width: &Int<B>, level: u64, solver: &Solver) -> Result<Self> {
        let n = self.coefficients.len() as u64 - 1;
        let _memory = solver.reserve(2 * self.bytes() + (n + 8) * (n * level / 4))?;
        let mut coefficients: Vec<_> =
            self.coefficients.iter().zip(0..).map(|(c, j)| c << (level * (n - j))).collect();
        let mut power = Int::one();
        for j in 0..coefficients.len() {
            if !from.is_zero() {
                horner(&mut coefficients[j..], from, solver)?;
            }
            solver.spend_on_product(coefficients[j].bits(), power.bits())?;
            coefficients[j] = (&coefficients[j] * &power) >> (level * n);
            power *= width;
        }
        Ok(Self { coefficients, error: self.error + n + 1 }.rounded(0))
    }

    /// The model with this many bits fewer, and without the coefficients on top that are below 2.
    pub fn rounded(mut self, bits: u64) -> Self {
        if bits > 0 {
            self.coefficients.iter_mut().for_each(|c| *c = &*c >> bits);
            self.error = (self.error >> bits.min(63)) + 1 + self.coefficients.len() as u64;
        }
        while self.coefficients.len() > 1 && self.coefficients.pop_if(|c| c.bits() < 2).is_some() {
            self.error += 1;
        }
        self
    }

    /// Whether this proves that the derivative of this order, of a p of this degree, has no zero
    /// on the closed interval. A derivative multiplies the error's norm by the degree at most.
    pub fn keeps_sign(&self, order: u64, degree: u64, solver: &Solver) -> Result<bool> {
        let _memory = solver.reserve(2 * self.bytes() + (self.coefficients.len() as u64).pow(2))?;
        let mut q = self.coefficients.clone();
        for _ in 0..order {
            solver.spend(self.bytes() / 4)?;
            q = q.iter().zip(0u64..).skip(1).map(|(c, j)| c * &Int::new(j)).collect();
        }
        let Some(sign) = q.first().map(Int::sign) else { return Ok(false) };
        let margin = Int::new(self.error) * &Int::new(degree).pow(order);
        q[0] -= &margin.negated_if(sign.is_lt());
        if sign.is_eq() || q[0].sign() != sign {
            return Ok(false);
        }
        // q has one sign on [0, 1] if all the coefficients of (1 + t)ᵏ q(1 / (1 + t)) have it.
        q.reverse();
        for j in 0..q.len() {
            horner(&mut q[j..], &Int::one(), solver)?;
            if q[j].sign() != sign {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        self.coefficients.len() as u64 * (height(&self.coefficients) / 8 + 48)
    }
}

/// Horner's rule in place: leaves q(x) first, and then the quotient of q by t − x. Repeated on
/// each quotient, it gives the coefficients of q(x + t).
fn horner<B: BigIntOps>(q: &mut [Int<B>], x: &Int<B>, solver: &Solver) -> Result<()> {
    solver.spend_on_product(q.iter().map(|c| c.bits() + 256).sum(), x.bits())?;
    let is_one = x.is_one();
    for i in (1..q.len()).rev() {
        let (low, high) = q.split_at_mut(i);
        match is_one {
            true => low[i - 1] += &high[0],
            false => low[i - 1] += &(&high[0] * x),
        }
    }
    Ok(())
}

/// The first `length` coefficients of p(1 + t), exactly.
fn first_of_shift<B: BigIntOps>(
    mut p: Vec<(u64, Int<B>)>,
    length: usize,
    solver: &Solver,
) -> Result<Vec<Int<B>>> {
    if p[p.len() - 1].0 < 8 * p.len() as u64 {
        let _memory = solver.reserve((p[p.len() - 1].0 + 1) * (bytes(&p) + 2 * length as u64))?;
        let mut q = spread(p);
        (0..length).try_for_each(|j| horner(&mut q[j..], &Int::one(), solver))?;
        q.truncate(length);
        return Ok(q);
    }
    let mut q = vec![Int::zero(); length];
    for (e, c) in &mut p {
        for (sum, j) in q.iter_mut().zip(0..=*e) {
            solver.spend(c.bits() / 8)?;
            *sum += c;
            *c = &*c * &Int::new(*e - j) / &Int::new(j + 1);
        }
    }
    Ok(q)
}

/// About the memory that the longest coefficient takes.
pub(super) fn bytes<B: BigIntOps>(p: &[(u64, Int<B>)]) -> u64 {
    height(p.iter().map(|term| &term.1)) / 8 + 48
}

/// All the coefficients of the polynomial with these terms.
pub(super) fn spread<B: BigIntOps>(terms: impl IntoIterator<Item = (u64, Int<B>)>) -> Vec<Int<B>> {
    let mut dense = Vec::new();
    for (e, c) in terms {
        dense.resize(e as usize, Int::zero());
        dense.push(c);
    }
    dense
}
