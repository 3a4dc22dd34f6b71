//! From an element back to the integers: a polynomial that has it as a root, and its denominator.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::tower::Tower;
use crate::algebra::sparse::{Sparse, Sum};
use crate::algebraic::number::{Algebraic, Kind};
use crate::number::int::Int;
use crate::{BigIntOps, Limit, Polynomial, Rational, Result, Solver};

impl<'a, B: BigIntOps> Tower<'a, B> {
    /// A non-zero integer polynomial of which x is a root, perhaps a multiple one.
    pub fn annihilator(x: &Algebraic<B>, solver: &'a Solver<'a>) -> Result<Polynomial<B>> {
        // √6 has the degree 2 as it is, and 4 as √2 · √3, but √2 + √3 + √6 is better off split.
        let mut towers = [Self::new(solver), Self { splits_radicals: false, ..Self::new(solver) }];
        let elements = [towers[0].element(x)?, towers[1].element(x)?];
        let degrees = [0, 1].map(|index| towers[index].degree(&elements[index]));
        let best = usize::from(degrees[1] < degrees[0]);
        solver.limits().check(Limit::Degree, degrees[best])?;
        towers[best].characteristic(&elements[best], degrees[best])
    }

    /// The generators in x and in their relations, descending.
    fn support(&self, x: &Sparse<B>) -> Vec<u32> {
        let (mut waiting, mut found): (BTreeSet<_>, _) =
            (x.powers().map(|power| power.variable).collect(), Vec::new());
        while let Some(variable) = waiting.pop_last() {
            let used = self.generators[variable as usize].tail.powers().map(|p| p.variable);
            waiting.extend(used.filter(|lower| *lower < variable));
            found.push(variable);
        }
        found
    }

    /// The dimension, over the rationals, of the ring that the support of x generates.
    fn degree(&self, x: &Sparse<B>) -> u64 {
        let degrees =
            self.support(x).into_iter().map(|g| self.generators[g as usize].degree.into());
        degrees.fold(1, u64::saturating_mul)
    }

    /// The characteristic polynomial of multiplication by x in that ring, from the traces of the
    /// powers of x, by Newton's identities.
    fn characteristic(&self, x: &Sparse<B>, degree: u64) -> Result<Polynomial<B>> {
        let solver = self.solver;
        let _memory = solver.reserve(degree.saturating_mul(4 * size_of::<Rational<B>>() as u64))?;
        let sums = self.support(x).into_iter().map(|g| Ok((g, self.power_sums(g)?)));
        let sums: Vec<_> = sums.collect::<Result<_>>()?;
        // The coefficients from the top, and the traces that are not zero, with their exponents.
        let (mut coefficients, mut traces) = (vec![Rational::from(1)], Vec::new());
        let mut power = Sparse::one();
        for k in 1..=degree as usize {
            power = self.product(&power, x)?;
            let mut trace = power.clone();
            for (variable, sums) in &sums {
                let mut total = Sum::from(Sparse::zero());
                for (exponent, c) in trace.coefficients(*variable) {
                    total = total.plus(self.product(&c, &sums[exponent as usize])?.into());
                }
                trace = total.total(solver)?;
            }
            traces.extend(trace.as_constant().filter(|_| !trace.is_zero()).map(|t| (k, t)));
            let mut sum = Rational::from(0);
            for (j, trace) in &traces {
                solver.spend_on_product(8 * trace.length(), coefficients[k - j].length())?;
                sum = sum.plus(&trace.times(&coefficients[k - j]));
            }
            coefficients.push(sum.times(&Rational::reduced(Int::new(-1), Int::new(k as u64))));
        }
        coefficients.reverse();
        Ok(Polynomial::from_rationals(&coefficients))
    }

    /// The sums of the powers of a relation's roots, for the exponents below its degree.
    fn power_sums(&self, variable: u32) -> Result<Vec<Sparse<B>>> {
        let generator = &self.generators[variable as usize];
        let degree = generator.degree as usize;
        // With g^n = Σ t_j · g^(n − j), Newton's identities read s_k = k · t_k + Σ t_j · s_(k − j).
        let tail = generator.tail.coefficients(variable).map(|(e, t)| (degree - e as usize, t));
        let tail: Vec<_> = tail.collect();
        self.solver.reserve(degree as u64 * size_of::<Sparse<B>>() as u64)?;
        let mut sums = vec![Sparse::integer(Int::new(generator.degree))];
        for k in 1..degree {
            let mut parts = Vec::new();
            for (j, t) in tail.iter().take_while(|(j, _)| *j <= k) {
                let k_itself = Sparse::integer(Int::new(k as u64));
                parts.push(self.product(t, if *j == k { &k_itself } else { &sums[k - j] })?);
            }
            sums.push(Sparse::sum(&mut parts, self.solver)?);
        }
        Ok(sums)
    }

    /// A positive n such that n · x is an algebraic integer, and so an integer if it is rational.
    ///
    /// A root times its polynomial's leading coefficient is one. So is a root of a monic polynomial
    /// times an n that makes all the coefficients algebraic integers.
    pub fn denominator(&self, x: &Sparse<B>) -> Result<Int<B>> {
        let mut scales = vec![Int::one(); self.generators.len()];
        let scale_of = |x: &Sparse<B>, scales: &[Int<B>]| {
            let mut powers: Vec<_> = x.powers().collect();
            powers.sort_unstable_by(|a, b| b.cmp(a));
            powers.dedup_by_key(|power| power.variable);
            powers.iter().try_fold(x.denominator.clone(), |scale, power| {
                let base = &scales[power.variable as usize];
                Ok(scale * &base.pow_within(power.exponent.into(), self.solver)?)
            })
        };
        for variable in self.support(x).into_iter().rev() {
            let generator = &self.generators[variable as usize];
            scales[variable as usize] = match generator.value.kind() {
                Kind::Root(root) => root.polynomial().lead().abs(),
                _ => scale_of(&generator.tail, &scales)?,
            };
        }
        scale_of(x, &scales)
    }
}
