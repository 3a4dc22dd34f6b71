//! The generators, and the ring operations on elements.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::algebra::horner::Arithmetic;
use crate::algebra::sparse::{Power, Sparse, Sum};
use crate::algebraic::approximate::{FIRST_PRECISION, estimates};
use crate::algebraic::estimate::Estimates;
use crate::algebraic::number::Algebraic;
use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// A polynomial in one more variable: all its coefficients, which are elements, constant first.
pub(super) type Dense<B> = Vec<Sparse<B>>;

pub(in crate::algebraic) struct Tower<'a, B: BigIntOps> {
    pub(super) solver: &'a Solver<'a>,
    pub(super) generators: Vec<Generator<B>>,
    /// The k-th root of each radicand that has been met.
    pub(super) radicals: BTreeMap<(u32, Sparse<B>), Sparse<B>>,
    /// The roots that have been met of each integer polynomial.
    pub(super) siblings: BTreeMap<Sparse<B>, Siblings<B>>,
    /// Whether the radical of a fraction is written by the radicals of its small prime factors.
    pub(super) splits_radicals: bool,
    /// How many gcds wait for one in a lower generator.
    pub(super) depth: u32,
}

pub(super) struct Generator<B: BigIntOps> {
    pub value: Algebraic<B>,
    /// The relation is g^degree = tail.
    pub degree: u32,
    pub tail: Sparse<B>,
}

/// Distinct roots of one polynomial.
pub(super) struct Siblings<B: BigIntOps> {
    pub roots: Vec<(Algebraic<B>, Sparse<B>)>,
    /// The polynomial, monic, and divided by x − r for all these roots r but the last.
    pub rest: Dense<B>,
}

impl<'a, B: BigIntOps> Tower<'a, B> {
    pub fn new(solver: &'a Solver<'a>) -> Self {
        let (generators, radicals, siblings) = Default::default();
        Self { solver, generators, radicals, siblings, splits_radicals: true, depth: 0 }
    }

    /// A number above those of all generators, for the variable of a polynomial over them.
    pub fn free_variable(&self) -> u32 {
        self.generators.len() as u32
    }

    /// The element for `value`, which is a simple root of a monic polynomial.
    pub(super) fn adjoin(&mut self, value: &Algebraic<B>, monic: Dense<B>) -> Result<Sparse<B>> {
        let variable = self.free_variable();
        self.generators.push(Generator { value: value.clone(), degree: 0, tail: Sparse::zero() });
        self.relate(variable, monic)?;
        self.reduced(Sparse::monomial(variable, 1))
    }

    /// Gives a generator a new relation, of which it is a simple root.
    pub(super) fn relate(&mut self, variable: u32, mut monic: Dense<B>) -> Result<()> {
        monic.pop();
        let degree = monic.len() as u32;
        let tail = self.joined(monic, variable)?.negated();
        let generator = &mut self.generators[variable as usize];
        (generator.degree, generator.tail) = (degree, tail);
        Ok(())
    }

    pub(super) fn relation(&self, variable: u32) -> Result<Dense<B>> {
        let Generator { degree, tail, .. } = &self.generators[variable as usize];
        let mut relation = self.dense(&tail.clone().negated(), variable, *degree)?;
        relation[*degree as usize] = Sparse::one();
        Ok(relation)
    }

    /// The coefficients up to that degree in a variable that none in p exceeds.
    pub(super) fn dense(&self, p: &Sparse<B>, variable: u32, degree: u32) -> Result<Dense<B>> {
        let length = u64::from(degree) + 1;
        self.solver.spend(8 * length)?;
        self.solver.reserve(4 * length * size_of::<Sparse<B>>() as u64)?;
        let mut dense = vec![Sparse::zero(); length as usize];
        p.coefficients(variable).for_each(|(exponent, c)| dense[exponent as usize] = c);
        Ok(dense)
    }

    pub(super) fn joined(&self, dense: Dense<B>, variable: u32) -> Result<Sparse<B>> {
        Sparse::from_coefficients((0..).zip(dense), variable, self.solver)
    }

    /// The reduced element with the same value. Each round lowers the highest power that is too high.
    pub fn reduced(&self, mut x: Sparse<B>) -> Result<Sparse<B>> {
        let generator = |power: &Power| &self.generators[power.variable as usize];
        while let Some(top) = x.powers().filter(|p| p.exponent >= generator(p).degree).max() {
            let Generator { degree, tail, .. } = generator(&top);
            let mut high: Vec<_> = x.terms.extract_if(.., |term| term.0.contains(&top)).collect();
            for (monomial, _) in &mut high {
                monomial.retain(|power| {
                    power.exponent -= if *power == top { *degree } else { 0 };
                    power.exponent > 0
                });
            }
            let high = Sparse { terms: high, denominator: x.denominator.clone() };
            x = x.plus(high.times(tail, self.solver)?, self.solver)?;
        }
        Ok(x)
    }

    pub fn product(&self, x: &Sparse<B>, y: &Sparse<B>) -> Result<Sparse<B>> {
        if x.is_zero() || y.is_zero() {
            return Ok(Sparse::zero());
        }
        self.reduced(x.times(y, self.solver)?)
    }

    /// The same polynomial in only the generators that occur, and their values. A variable above
    /// the generators comes after them.
    pub fn detached(&self, x: Sparse<B>) -> (Sparse<B>, Vec<Algebraic<B>>) {
        let (x, used) = x.compacted();
        let generators = used.iter().filter_map(|g| self.generators.get(*g as usize));
        (x, generators.map(|generator| generator.value.clone()).collect())
    }

    /// The sign of x, where approximations at this precision show it; 0 stands for `f64`.
    pub(super) fn visible_sign(&self, x: &Sparse<B>, precision: u64) -> Result<Option<Ordering>> {
        let (x, values) = self.detached(x.clone());
        let point: Vec<_> = values.iter().collect();
        if precision == 0 {
            return Ok(Estimates.value(&x, &estimates(&point))?.sign());
        }
        let balls = self.solver.balls(precision)?;
        let Some(point) = balls.point(&point)? else { return Ok(None) };
        Ok(balls.value(&x, &point)?.sign())
    }

    /// The index and the sign of one of `elements` that is not zero. There must be one.
    pub fn first_visible(&self, elements: &[&Sparse<B>]) -> Result<(usize, Ordering)> {
        let mut precision = 0;
        loop {
            for (index, x) in elements.iter().enumerate() {
                if let Some(sign) = self.visible_sign(x, precision)? {
                    return Ok((index, sign));
                }
            }
            precision = (2 * precision).max(FIRST_PRECISION);
        }
    }
}

impl<B: BigIntOps> Arithmetic<B> for Tower<'_, B> {
    type Value = Sum<B>;

    fn integer(&self, value: &Int<B>) -> Sum<B> {
        Sparse::integer(value.clone()).into()
    }

    fn plus(&self, x: Sum<B>, y: Sum<B>) -> Result<Sum<B>> {
        Ok(x.plus(y))
    }

    fn times(&self, x: Sum<B>, y: &Sum<B>) -> Result<Sum<B>> {
        let x = x.total(self.solver)?;
        Ok(match y.as_total() {
            Some(y) => self.product(&x, y)?,
            None => self.product(&x, &y.clone().total(self.solver)?)?,
        }
        .into())
    }
}
