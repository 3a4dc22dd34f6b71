//! What is known about the roots of a polynomial, ready to be shown.

use std::cmp::Ordering;
use std::time::Duration;

use logcf_core::{
    Algebraic, BigIntOps, Polynomial, Rational, RealRoot, Result, Solution, Solver, Stats,
};

use crate::label::DIGITS;

/// The answer for one polynomial, or for several that are merged. Each list after `solutions` is
/// empty, or has an entry for each root.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer<B: BigIntOps> {
    /// Of the polynomial, or of the product of the merged ones.
    pub degree: usize,
    /// Of each merged polynomial.
    pub degrees: Vec<usize>,
    /// The number of distinct real roots, given in place of them.
    pub count: Option<usize>,
    /// The distinct real roots, ascending.
    pub roots: Vec<RealRoot<B>>,
    /// In place of `roots`, where a coefficient or an end is irrational or the variable divides.
    pub solutions: Vec<Solution<B>>,
    /// In each merged polynomial.
    pub multiplicities: Vec<Vec<usize>>,
    /// The roots, correctly rounded.
    pub decimals: Vec<String>,
    /// Of other polynomials at the roots.
    pub signs: Vec<Vec<Ordering>>,
    /// A defining polynomial of each root, and which of its real roots that is, from 1.
    pub polynomials: Vec<(Polynomial<B>, usize)>,
    /// Where the input was a number, its sign. Unless that is all, the number is the one solution.
    pub sign: Option<Ordering>,
    /// The time taken, and the work done.
    pub stats: Option<(Duration, Stats)>,
}

/// One root of an [`Answer`]: an open interval, or an exact rational where the ends are equal.
#[derive(Debug)]
#[non_exhaustive]
pub struct Row<'a, B: BigIntOps> {
    /// The lower end.
    pub lo: &'a Rational<B>,
    /// The upper end.
    pub hi: &'a Rational<B>,
    /// In the polynomial, or in the product of the merged ones.
    pub multiplicity: usize,
}

impl<B: BigIntOps> Answer<B> {
    /// An answer with no roots so far.
    pub fn new(degree: usize) -> Self {
        let (degrees, count, roots, solutions, multiplicities) = Default::default();
        let (decimals, signs, polynomials, sign, stats) = Default::default();
        Self {
            degree,
            degrees,
            count,
            roots,
            solutions,
            multiplicities,
            decimals,
            signs,
            polynomials,
            sign,
            stats,
        }
    }

    /// Where each root lies.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_, B>> {
        let roots = self.roots.iter().map(|root| (root.lo(), root.hi(), root.multiplicity()));
        let solutions =
            self.solutions.iter().map(|x| (x.lo(), x.hi(), x.multiplicities().iter().sum()));
        roots.chain(solutions).map(|(lo, hi, multiplicity)| Row { lo, hi, multiplicity })
    }

    /// Each root as a number.
    pub fn values(&self) -> impl Iterator<Item = Algebraic<B>> {
        let solutions = self.solutions.iter().map(|solution| solution.value().clone());
        self.roots.iter().cloned().map(Algebraic::from).chain(solutions)
    }

    /// A number's answer for people: its sign alone, or its fraction or digits.
    ///
    /// # Errors
    /// The solver's budget runs out.
    pub fn number_in_words(&self, solver: &Solver) -> Result<String> {
        Ok(match (self.solutions.first(), self.decimals.first()) {
            (None, _) => self.sign.map_or(0, |sign| sign as i8).to_string(),
            (_, Some(decimal)) => decimal.clone(),
            (Some(number), _) if number.is_exact() => number.lo().to_string(),
            (Some(number), _) => solver.to_decimal(number.value(), DIGITS)?,
        })
    }

    /// Such as `no real roots` or `1 real root`.
    pub fn summary(&self) -> String {
        match self.count.unwrap_or(self.rows().count()) {
            0 => "no real roots".into(),
            1 => "1 real root".into(),
            count => format!("{count} distinct real roots"),
        }
    }
}
