//! Polynomials in any number of variables, with rational coefficients.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

use smallvec::{SmallVec, smallvec};

use super::polynomial::Term;
use crate::number::int::Int;
use crate::{BigIntOps, Error, Limit, Polynomial, Rational, Result, Solver};

/// The highest exponent. The sum of two fits a `u32`.
pub(crate) const MAX_EXPONENT: u32 = (1 << 31) - 1;
/// What handling a term costs besides its coefficient's words, in operations on words.
const TERM_WORDS: u64 = 48;
/// A product with more pairs of terms is made in halves, so that like terms meet early.
const MOST_PAIRS: usize = 1 << 12;

/// A variable to a positive exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Power {
    pub variable: u32,
    pub exponent: u32,
}

/// Powers of distinct variables, the highest variable first. So slices compare lexicographically.
pub(crate) type Monomial = SmallVec<[Power; 2]>;

/// A sum of terms over a common denominator. Equal polynomials have equal fields.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sparse<B: BigIntOps> {
    /// Strictly descending, with no zero coefficient.
    pub terms: Vec<(Monomial, Int<B>)>,
    /// Positive, with no factor that all coefficients have.
    pub denominator: Int<B>,
}

impl<B: BigIntOps> Sparse<B> {
    pub fn zero() -> Self {
        Self { terms: Vec::new(), denominator: Int::one() }
    }

    pub fn one() -> Self {
        Self::integer(Int::one())
    }

    pub fn integer(value: Int<B>) -> Self {
        let terms = if value.is_zero() { Vec::new() } else { vec![(Monomial::new(), value)] };
        Self { terms, denominator: Int::one() }
    }

    pub fn constant(value: &Rational<B>) -> Self {
        Self { denominator: value.denominator.clone(), ..Self::integer(value.numerator.clone()) }
    }

    /// variable^exponent.
    pub fn monomial(variable: u32, exponent: u32) -> Self {
        Self { terms: vec![(monomial(variable, exponent), Int::one())], denominator: Int::one() }
    }

    /// The sum of these terms, in any order, over a positive denominator.
    pub fn new(mut terms: Vec<(Monomial, Int<B>)>, denominator: Int<B>) -> Self {
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        let mut sum = Self { terms, denominator };
        let common = sum.content(sum.denominator.clone());
        if !common.is_one() {
            sum.terms.iter_mut().for_each(|(_, c)| *c = &*c / &common);
            sum.denominator = sum.denominator / &common;
        }
        sum
    }

    /// The gcd of `start` and the coefficients.
    pub fn content(&self, mut start: Int<B>) -> Int<B> {
        for (_, coefficient) in &self.terms {
            if start.is_one() {
                break;
            }
            start = start.gcd(coefficient);
        }
        start
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The highest variable, with its degree; `None` for a constant.
    pub fn top(&self) -> Option<Power> {
        self.terms.first()?.0.first().copied()
    }

    /// The value of a constant.
    pub fn as_constant(&self) -> Option<Rational<B>> {
        self.top().is_none().then(|| Rational {
            numerator: self.terms.first().map_or_else(Int::zero, |(_, c)| c.clone()),
            denominator: self.denominator.clone(),
        })
    }

    /// Each power in each term.
    pub fn powers(&self) -> impl Iterator<Item = Power> {
        self.terms.iter().flat_map(|(monomial, _)| monomial.iter().copied())
    }

    /// The bits in the longest coefficient or the denominator.
    pub fn height(&self) -> u64 {
        self.terms.iter().map(|(_, c)| c.bits()).fold(self.denominator.bits(), u64::max)
    }

    /// The same polynomial in its variables 0, 1, …, and the old number of each.
    pub fn compacted(mut self) -> (Self, Vec<u32>) {
        let mut used: Vec<u32> = self.powers().map(|power| power.variable).collect();
        used.sort_unstable();
        used.dedup();
        for power in self.terms.iter_mut().flat_map(|(monomial, _)| monomial) {
            power.variable = used.partition_point(|other| *other < power.variable) as u32;
        }
        (self, used)
    }

    pub fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|(_, c)| *c = -mem::replace(c, Int::zero()));
        self
    }

    pub fn plus(self, other: Self, solver: &Solver) -> Result<Self> {
        Self::sum(&mut [self, other], solver)
    }

    pub fn minus(self, other: Self, solver: &Solver) -> Result<Self> {
        self.plus(other.negated(), solver)
    }

    /// The sum of `parts`, which it empties.
    pub fn sum(parts: &mut [Self], solver: &Solver) -> Result<Self> {
        let (mut common, mut count, mut height) = (Int::one(), 0, 0);
        for part in &*parts {
            if !part.denominator.is_one() && part.denominator != common {
                solver.spend_on_product(common.bits(), part.denominator.bits())?;
                common = &part.denominator / &common.gcd(&part.denominator) * &common;
            }
            (count, height) = (count + part.terms.len(), height.max(part.height()));
        }
        account(count as u64, height, common.bits(), solver)?;
        let mut terms = Vec::with_capacity(count);
        for part in parts {
            if part.denominator != common {
                let factor = &common / &part.denominator;
                part.terms.iter_mut().for_each(|(_, c)| *c *= &factor);
            }
            terms.append(&mut part.terms);
        }
        Ok(Self::new(terms, common))
    }

    pub fn times(&self, other: &Self, solver: &Solver) -> Result<Self> {
        let terms = product(&self.terms, &other.terms, self.height(), other.height(), solver)?;
        Ok(Self::new(terms, &self.denominator * &other.denominator))
    }

    /// The non-zero coefficients with their exponents, descending, in a variable that none exceeds.
    pub fn coefficients(&self, variable: u32) -> impl Iterator<Item = (u32, Self)> {
        runs(&self.terms, variable).map(|(exponent, terms)| {
            let lowered = |(monomial, c): &(Monomial, Int<B>)| {
                (Monomial::from_slice(&monomial[usize::from(exponent > 0)..]), c.clone())
            };
            (exponent, Self::new(terms.iter().map(lowered).collect(), self.denominator.clone()))
        })
    }

    /// Σ coefficient · variable^exponent, for a variable above all in the coefficients.
    pub fn from_coefficients(
        coefficients: impl IntoIterator<Item = (u32, Self)>,
        variable: u32,
        solver: &Solver,
    ) -> Result<Self> {
        let raised = coefficients.into_iter().map(|(exponent, mut part)| {
            for (monomial, _) in part.terms.iter_mut().filter(|_| exponent > 0) {
                monomial.insert(0, Power { variable, exponent });
            }
            part
        });
        Self::sum(&mut raised.collect::<Vec<_>>(), solver)
    }

    /// The numerator of a polynomial in at most one variable.
    pub fn to_polynomial(&self) -> Polynomial<B> {
        Polynomial::from_ascending(self.terms.iter().rev().map(|(monomial, c)| Term {
            exponent: monomial.first().map_or(0, |power| power.exponent as usize),
            coefficient: c.clone(),
        }))
    }

    pub fn from_polynomial(p: &Polynomial<B>, variable: u32) -> Result<Self> {
        exponent(p.degree().unwrap_or(0) as u64)?;
        let term = |t: &Term<B>| (monomial(variable, t.exponent as u32), t.coefficient.clone());
        Ok(Self { terms: p.terms.iter().rev().map(term).collect(), denominator: Int::one() })
    }
}

/// Checks that a degree is at most [`MAX_EXPONENT`].
pub(crate) fn exponent(degree: u64) -> Result<u32> {
    let fitting = u32::try_from(degree).ok().filter(|degree| *degree <= MAX_EXPONENT);
    fitting.ok_or(Error::LimitExceeded(Limit::Degree, MAX_EXPONENT.into()))
}

fn monomial(variable: u32, exponent: u32) -> Monomial {
    if exponent == 0 { Monomial::new() } else { smallvec![Power { variable, exponent }] }
}

/// The runs of terms with one exponent, descending, of a variable that none exceeds.
pub(crate) fn runs<T>(
    terms: &[(Monomial, T)],
    variable: u32,
) -> impl Iterator<Item = (u32, &[(Monomial, T)])> {
    let degree = move |(monomial, _): &(Monomial, T)| match monomial.first() {
        Some(power) if power.variable == variable => power.exponent,
        _ => 0,
    };
    terms.chunk_by(move |a, b| degree(a) == degree(b)).map(move |run| (degree(&run[0]), run))
}

/// Charges for `count` products of integers with these numbers of bits, and checks their memory.
fn account(count: u64, bits: u64, other_bits: u64, solver: &Solver) -> Result<()> {
    let (long, short) = (bits.max(other_bits) / 64 + 1, bits.min(other_bits) / 64 + 1);
    let bytes = count.saturating_mul(64 + 8 * (long + short));
    if bytes >> 12 > 0 {
        solver.limits().check(Limit::ExpandedSize, bytes)?;
        solver.reserve(bytes.saturating_mul(2))?;
    }
    solver.spend(count.saturating_mul(TERM_WORDS + long * short.min(256)))
}

/// The terms of a product, not yet in order, for coefficients of at most these numbers of bits.
fn product<B: BigIntOps>(
    a: &[(Monomial, Int<B>)],
    b: &[(Monomial, Int<B>)],
    a_bits: u64,
    b_bits: u64,
    solver: &Solver,
) -> Result<Vec<(Monomial, Int<B>)>> {
    let pairs = a.len().saturating_mul(b.len());
    if a.len() > b.len() {
        return product(b, a, b_bits, a_bits, solver);
    } else if pairs > MOST_PAIRS && a.len() > 1 {
        let (first, second) = a.split_at(a.len() / 2);
        let mut terms = product(first, b, a_bits, b_bits, solver)?;
        terms.append(&mut product(second, b, a_bits, b_bits, solver)?);
        account(terms.len() as u64, a_bits + b_bits, 0, solver)?;
        return Ok(Sparse::new(terms, Int::one()).terms);
    }
    account(pairs as u64, a_bits, b_bits, solver)?;
    let mut terms = Vec::with_capacity(pairs);
    for (left, x) in a {
        for (right, y) in b {
            terms.push((merged(left, right)?, x * y));
        }
    }
    Ok(terms)
}

/// The product of two monomials.
fn merged(mut a: &[Power], mut b: &[Power]) -> Result<Monomial> {
    let mut product = Monomial::new();
    while let (Some(x), Some(y)) = (a.first(), b.first()) {
        let order = x.variable.cmp(&y.variable);
        product.push(match order {
            Ordering::Greater => *x,
            Ordering::Less => *y,
            Ordering::Equal => {
                Power { exponent: exponent((x.exponent + y.exponent).into())?, ..*x }
            }
        });
        (a, b) = (&a[usize::from(order.is_ge())..], &b[usize::from(order.is_le())..]);
    }
    product.extend_from_slice(if a.is_empty() { b } else { a });
    Ok(product)
}

/// A sum that is not yet added up, so that one of n parts takes time n log n in any bracketing.
#[derive(Clone, Debug)]
pub(crate) struct Sum<B: BigIntOps> {
    parts: SmallVec<[Sparse<B>; 1]>,
    negated: bool,
}

impl<B: BigIntOps> From<Sparse<B>> for Sum<B> {
    fn from(part: Sparse<B>) -> Self {
        Self { parts: SmallVec::from_buf([part]), negated: false }
    }
}

impl<B: BigIntOps> Sum<B> {
    pub fn negated(self) -> Self {
        Self { negated: !self.negated, ..self }
    }

    pub fn plus(self, other: Self) -> Self {
        let (mut longer, shorter) =
            if self.parts.len() >= other.parts.len() { (self, other) } else { (other, self) };
        let flip = longer.negated != shorter.negated;
        let moved = shorter.parts.into_iter().map(|part| if flip { part.negated() } else { part });
        longer.parts.extend(moved);
        longer
    }

    /// The total, where there is nothing to add up.
    pub fn as_total(&self) -> Option<&Sparse<B>> {
        self.parts.first().filter(|_| self.parts.len() == 1 && !self.negated)
    }

    pub fn total(mut self, solver: &Solver) -> Result<Sparse<B>> {
        let total = match self.parts.len() {
            1 => self.parts.swap_remove(0),
            _ => Sparse::sum(&mut self.parts, solver)?,
        };
        Ok(if self.negated { total.negated() } else { total })
    }
}
