//! What is known about the roots of a polynomial, ready to be shown.

use std::cmp::Ordering;
use std::time::Duration;

use logcf_core::{
    Algebraic, BigIntOps, Polynomial, Rational, RealRoot, Result, Solution, Solver, Stats,
};

use crate::label::{DIGITS, Label};

/// The answer for one polynomial, or for several that are merged. A
/// [`Question`](crate::Question) makes it.
#[derive(Clone, Debug)]
pub struct Answer<B: BigIntOps> {
    /// Of the polynomial, or of the product of the merged ones.
    pub(crate) degree: usize,
    /// Of each merged polynomial.
    pub(crate) degrees: Vec<usize>,
    /// The number of distinct real roots, given in place of them.
    pub(crate) count: Option<usize>,
    /// The distinct real roots, ascending.
    pub(crate) roots: Vec<RealRoot<B>>,
    /// In place of `roots`, where a coefficient or an end is irrational or the variable divides.
    pub(crate) solutions: Vec<Solution<B>>,
    /// In each merged polynomial. This list and the next three are empty, or have an entry a root.
    pub(crate) multiplicities: Vec<Vec<usize>>,
    /// The roots, correctly rounded.
    pub(crate) decimals: Vec<String>,
    /// Of other polynomials at the roots.
    pub(crate) signs: Vec<Vec<Ordering>>,
    /// A defining polynomial of each root, and which of its real roots that is, from 1.
    pub(crate) polynomials: Vec<(Polynomial<B>, usize)>,
    /// Where the input was a number, its sign. Unless that is all, the number is the one solution.
    pub(crate) sign: Option<Ordering>,
    /// The time taken, and the work done.
    pub(crate) stats: Option<(Duration, Stats)>,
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
    /// In each merged polynomial. It is empty where none were merged.
    pub multiplicities: &'a [usize],
    /// The root, correctly rounded, where digits were asked for.
    pub decimal: Option<&'a str>,
    /// Of each expression whose sign was asked for.
    pub signs: &'a [Ordering],
    /// A defining polynomial, where asked for, and which of its real roots this is, from 1.
    pub polynomial: Option<(&'a Polynomial<B>, usize)>,
}

impl<B: BigIntOps> Answer<B> {
    /// An answer with no roots so far.
    pub(crate) fn new() -> Self {
        let (degrees, count, roots, solutions, multiplicities) = Default::default();
        let (decimals, signs, polynomials, sign, stats) = Default::default();
        Self {
            degree: 0,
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

    /// The degree of the polynomial, or of the product of the merged ones.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The degree of each merged polynomial. It is empty where none were merged.
    pub fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    /// The number of distinct real roots, where that was asked for in place of them.
    pub fn count(&self) -> Option<usize> {
        self.count
    }

    /// Where the input was a number, its sign. Unless that is all, the number is the one row.
    pub fn sign(&self) -> Option<Ordering> {
        self.sign
    }

    /// The time taken and the work done, where they were asked for.
    pub fn stats(&self) -> Option<(Duration, &Stats)> {
        self.stats.as_ref().map(|(time, stats)| (*time, stats))
    }

    /// The distinct real roots, ascending.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_, B>> {
        let roots = self.roots.iter().map(|root| (root.lo(), root.hi(), root.multiplicity()));
        let solutions =
            self.solutions.iter().map(|x| (x.lo(), x.hi(), x.multiplicities().iter().sum()));
        roots.chain(solutions).enumerate().map(|(index, (lo, hi, multiplicity))| Row {
            lo,
            hi,
            multiplicity,
            multiplicities: self.multiplicities.get(index).map_or(&[], Vec::as_slice),
            decimal: self.decimals.get(index).map(String::as_str),
            signs: self.signs.get(index).map_or(&[], Vec::as_slice),
            polynomial: self.polynomials.get(index).map(|(p, place)| (p, *place)),
        })
    }

    /// Each root as a number.
    pub fn values(&self) -> impl Iterator<Item = Algebraic<B>> {
        let solutions = self.solutions.iter().map(|solution| solution.value().clone());
        self.roots.iter().cloned().map(Algebraic::from).chain(solutions)
    }

    /// Each root for people: the digits that were asked for, or else a short fraction or ten digits.
    ///
    /// # Errors
    /// The solver's budget runs out.
    pub fn labels(&self, solver: &Solver) -> Result<Vec<Label>> {
        Label::of_roots(self.values(), &self.decimals, solver)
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
