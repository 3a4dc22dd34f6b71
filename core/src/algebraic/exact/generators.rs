//! From numbers to elements. A number that is met twice, in any of the usual guises, gives one
//! generator, so most identities hold term by term.

use alloc::vec;
use alloc::vec::Vec;

use super::tower::{Dense, Generator, Siblings, Tower};
use crate::algebra::horner::Arithmetic;
use crate::algebra::sparse::{Sparse, Sum};
use crate::algebraic::approximate::{Point, without_zero_root};
use crate::algebraic::number::{Algebraic, Kind, Operands, fold};
use crate::number::int::Int;
use crate::root::Place;
use crate::{BigIntOps, Rational, RealRoot, Result};

/// A radicand is searched for prime factors below this. A relation that larger ones hide is found
/// by a gcd, if it ever matters.
const TRIAL_DIVISORS: u64 = 1 << 9;

impl<B: BigIntOps> Tower<'_, B> {
    /// The element for each coordinate.
    pub fn point(&mut self, point: &Point<B>) -> Result<Operands<Sum<B>>> {
        // A root of high degree is most often the one that the others determine, and the gcd that
        // shows it is short if that root is the higher generator.
        let degree = |x: &Algebraic<B>| match x.kind() {
            Kind::Root(root) => root.polynomial().degree(),
            _ => None,
        };
        let mut order: Operands<usize> = (0..point.len()).collect();
        order.sort_by_key(|index| degree(point[*index]));
        let sorted: Operands<_> = order.iter().map(|index| point[*index]).collect();
        let solver = self.solver;
        let elements = fold(
            &sorted,
            solver,
            |_| None,
            |x, operands, shared| {
                let element = self.step(x, operands)?;
                Ok(if shared { element.total(solver)?.into() } else { element })
            },
        )?;
        let mut placed: Operands<_> = order.into_iter().zip(elements).collect();
        placed.sort_unstable_by_key(|(index, _)| *index);
        placed.into_iter().map(|(_, x)| Ok(x.total(solver)?.into())).collect()
    }

    pub fn element(&mut self, x: &Algebraic<B>) -> Result<Sparse<B>> {
        let element = self.point(&[x])?.remove(0).total(self.solver)?;
        self.reduced(element)
    }

    /// The coefficients of p at a point, in the variable after it, without the root 0.
    pub fn lifted(&self, p: &Sparse<B>, point: &[Sum<B>]) -> Result<Sparse<B>> {
        let mut coefficients = self.coefficients(p, point)?;
        without_zero_root(&mut coefficients);
        let totals = coefficients.into_iter().map(|(e, c)| Ok((e, c.total(self.solver)?)));
        let totals: Vec<_> = totals.collect::<Result<_>>()?;
        Sparse::from_coefficients(totals, self.free_variable(), self.solver)
    }

    fn step(&mut self, x: &Algebraic<B>, mut operands: Operands<Sum<B>>) -> Result<Sum<B>> {
        let solver = self.solver;
        let element = match x.kind() {
            Kind::Sum => return Ok(operands.remove(1).plus(operands.remove(0))),
            Kind::Negation => return Ok(operands.remove(0).negated()),
            Kind::Product => return self.times(operands.remove(1), &operands[0]),
            Kind::Power(n) => return self.power(&operands.remove(0).total(solver)?.into(), *n),
            Kind::Rational(value) => Sparse::constant(value),
            Kind::Inverse => self.inverse(operands.remove(0).total(solver)?)?,
            Kind::Root(root) => self.root(x, root)?,
            Kind::Radical(k, _) => {
                let radicand = self.reduced(operands.remove(0).total(solver)?)?;
                match radicand.as_constant() {
                    Some(value) => self.rational_radical(&value, *k)?,
                    None => self.radical(radicand, *k, || Ok(x.clone()))?,
                }
            }
            Kind::Lifted(p, _) => {
                let totals = operands.into_iter().map(|x| Ok(x.total(solver)?.into()));
                let p = self.lifted(p, &totals.collect::<Result<Vec<_>>>()?)?;
                let monic = self.monic(&p, self.free_variable())?;
                self.adjoin(x, monic)?
            }
        };
        Ok(element.into())
    }

    /// p, in its highest variable, over a leading coefficient whose value is not zero.
    fn monic(&mut self, p: &Sparse<B>, variable: u32) -> Result<Dense<B>> {
        let mut dense = self.dense(p, variable, p.top().map_or(0, |top| top.exponent))?;
        self.make_monic(&mut dense)?;
        Ok(dense)
    }

    /// A further root of one polynomial is a root of its quotient by the earlier ones. With those
    /// relations, due to Cauchy, a symmetric function of all roots reduces to its value.
    fn root(&mut self, x: &Algebraic<B>, root: &RealRoot<B>) -> Result<Sparse<B>> {
        let p = root.polynomial();
        if let (Some(2), Place::Between(bracket)) = (p.degree(), &root.place) {
            return self.quadratic(&p.to_dense(self.solver)?, bracket.sign_at_lo.is_lt());
        }
        let p = Sparse::from_polynomial(&p.primitive(self.solver)?, 0)?;
        let mut siblings = match self.siblings.remove(&p) {
            Some(siblings) => siblings,
            None => Siblings { roots: Vec::new(), rest: self.monic(&p, 0)? },
        };
        let mut same = None;
        for (other, element) in &siblings.roots {
            if let Kind::Root(other) = other.kind()
                && self.solver.compare(&mut root.clone(), &mut other.clone())?.is_eq()
            {
                same = Some(element.clone());
                break;
            }
        }
        let element = match same {
            Some(element) => element,
            None => {
                if let Some((_, last)) = siblings.roots.last() {
                    let factor = vec![last.clone().negated(), Sparse::one()];
                    siblings.rest = self.quotient(siblings.rest, &factor)?;
                }
                let element = self.adjoin(x, siblings.rest.clone())?;
                siblings.roots.push((x.clone(), element.clone()));
                element
            }
        };
        self.siblings.insert(p, siblings);
        Ok(element)
    }

    /// The root (−b ± √(b² − 4ac)) / 2a, at which the slope is ±√(b² − 4ac).
    fn quadratic(&mut self, p: &[Int<B>], rising: bool) -> Result<Sparse<B>> {
        let (c, b, a) = (&p[0], &p[1], &p[2]);
        let discriminant = b * b - &((a * c) << 2);
        let slope = self.rational_radical(&Rational::from_integer(discriminant.0), 2)?;
        let slope = if rising { slope } else { slope.negated() };
        let scale = Sparse::constant(&Rational::reduced(Int::one(), a << 1));
        slope.minus(Sparse::integer(b.clone()), self.solver)?.times(&scale, self.solver)
    }

    /// The k-th root of a positive fraction, as a product of powers of those of its factors.
    fn rational_radical(&mut self, x: &Rational<B>, k: u32) -> Result<Sparse<B>> {
        let solver = self.solver;
        let (mut outside, mut inside) = ([Int::one(), Int::one()], Vec::new());
        for (n, sign) in [(&x.numerator, 1), (&x.denominator, -1)] {
            solver.spend(n.bits() * 8)?;
            for (factor, times) in small_factors(n) {
                let exponent = sign * times as i64;
                let whole = exponent.div_euclid(k.into());
                outside[usize::from(whole < 0)] *= &factor.pow(whole.unsigned_abs());
                inside.push((factor, exponent.rem_euclid(k.into()) as u64));
            }
        }
        inside.retain(|(_, exponent)| *exponent > 0);
        if !self.splits_radicals && inside.len() > 1 {
            let mut product = Int::one();
            for (factor, exponent) in &inside {
                product *= &factor.pow_within(*exponent, solver)?;
            }
            inside = vec![(product, 1)];
        }
        let [numerator, denominator] = outside;
        let mut product = Sum::from(Sparse::constant(&Rational { numerator, denominator }));
        for (factor, exponent) in inside {
            let value =
                || solver.positive_radical(&Rational::from_integer(factor.0.clone()).into(), k);
            let generator = self.radical(Sparse::integer(factor.clone()), k, value)?;
            product = self.times_power(product, &generator.into(), exponent)?;
        }
        product.total(solver)
    }

    /// The positive k-th root of a reduced element, which is the number that `value` gives.
    fn radical(
        &mut self,
        radicand: Sparse<B>,
        k: u32,
        value: impl FnOnce() -> Result<Algebraic<B>>,
    ) -> Result<Sparse<B>> {
        let key = (k, radicand);
        if let Some(element) = self.radicals.get(&key) {
            return Ok(element.clone());
        }
        let value = value()?;
        let element = match value.as_rational() {
            Some(value) => Sparse::constant(value),
            None => {
                self.generators.push(Generator { value, degree: k, tail: key.1.clone() });
                Sparse::monomial(self.free_variable() - 1, 1)
            }
        };
        self.radicals.insert(key, element.clone());
        Ok(element)
    }
}

/// The small prime factors of a positive integer, and what is left of it, with their exponents.
fn small_factors<B: BigIntOps>(n: &Int<B>) -> Vec<(Int<B>, u64)> {
    let twos = n.trailing_zeros();
    let (mut rest, mut factors) = (n >> twos, Vec::new());
    factors.extend((twos > 0).then(|| (Int::new(2), twos)));
    for divisor in (3..TRIAL_DIVISORS).step_by(2) {
        let divides = |n: &Int<B>| match *n.words() {
            [word] => word % divisor == 0,
            _ => n.div_rem(&Int::new(divisor)).1.is_zero(),
        };
        if rest < Int::new(divisor * divisor) {
            break;
        }
        let mut times = 0;
        while divides(&rest) {
            (rest, times) = (rest / &Int::new(divisor), times + 1);
        }
        factors.extend((times > 0).then(|| (Int::new(divisor), times)));
    }
    factors.extend((!rest.is_one()).then_some((rest, 1)));
    factors
}
