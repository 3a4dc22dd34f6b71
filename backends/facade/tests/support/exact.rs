//! Schoolbook arithmetic on integer polynomials, straight on dashu.

use std::cmp::Ordering;
use std::fmt;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_ratio::RBig;

/// All coefficients, constant first, with no zero on top.
#[derive(Clone, PartialEq, Eq)]
pub struct Poly(Vec<IBig>);

impl Poly {
    pub fn new<T: Into<IBig>>(coefficients: impl IntoIterator<Item = T>) -> Self {
        let mut all: Vec<IBig> = coefficients.into_iter().map(Into::into).collect();
        all.truncate(all.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Self(all)
    }

    pub fn monomial(coefficient: impl Into<IBig>, exponent: usize) -> Self {
        Self::new(std::iter::repeat_n(IBig::ZERO, exponent).chain([coefficient.into()]))
    }

    pub fn with_root(root: &RBig) -> Self {
        Self::new([-root.numerator(), root.denominator().clone().into()])
    }

    pub fn coefficients(&self) -> &[IBig] {
        &self.0
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &IBig)> {
        self.0.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for any constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn height(&self) -> usize {
        self.0.iter().map(BitTest::bit_len).max().unwrap_or(0)
    }

    pub fn lead(&self) -> IBig {
        self.0.last().cloned().unwrap_or_default()
    }

    pub fn plus(&self, other: &Self) -> Self {
        let at = |p: &Self, i: usize| p.0.get(i).cloned().unwrap_or_default();
        Self::new((0..self.0.len().max(other.0.len())).map(|i| at(self, i) + at(other, i)))
    }

    pub fn scaled(&self, factor: impl Into<IBig>) -> Self {
        let factor = factor.into();
        Self::new(self.0.iter().map(|c| c * &factor))
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![IBig::ZERO; self.0.len() + other.0.len()];
        for (i, x) in self.terms() {
            other.terms().for_each(|(j, y)| product[i + j] += x * y);
        }
        Self::new(product)
    }

    pub fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::new([1]), |power, _| power.times(self))
    }

    pub fn derivative(&self) -> Self {
        Self::new(self.0.iter().enumerate().skip(1).map(|(i, c)| c * i))
    }

    /// dⁿ · p(inner / d).
    pub fn compose(&self, inner: &Self, d: &IBig) -> Self {
        let step =
            |sum: Self, (i, c): (usize, &IBig)| sum.times(inner).plus(&Self::new([c * d.pow(i)]));
        self.0.iter().rev().enumerate().fold(Self(vec![]), step)
    }

    /// Divided by the positive gcd of the coefficients.
    pub fn primitive(&self) -> Self {
        let magnitudes = self.terms().map(|(_, c)| c.unsigned_abs());
        let content = IBig::from(magnitudes.reduce(|a, b| a.gcd(b)).unwrap_or_default());
        Self::new(self.0.iter().map(|c| c / &content))
    }

    /// Positive multiples of the quotient and of the remainder.
    pub fn divide(&self, divisor: &Self) -> (Self, Self) {
        let (mut rest, mut quotient) = (self.0.clone(), vec![IBig::ZERO; self.0.len()]);
        let (lead, degree) = (divisor.lead(), divisor.degree());
        for top in (degree..rest.len()).rev() {
            if rest[top].is_zero() {
                continue;
            }
            if !(&rest[top] % &lead).is_zero() {
                let scale = IBig::from((&lead).unsigned_abs());
                rest.iter_mut()
                    .chain(&mut quotient)
                    .filter(|c| !c.is_zero())
                    .for_each(|c| *c *= &scale);
            }
            let term = &rest[top] / &lead;
            divisor.terms().for_each(|(i, c)| rest[top - degree + i] -= c * &term);
            quotient[top - degree] = term;
        }
        (Self::new(quotient), Self::new(rest))
    }

    pub fn sign_at(&self, x: &RBig) -> Ordering {
        let (mut sum, mut scale, mut above) = (IBig::ZERO, IBig::ONE, self.degree());
        for (i, c) in self.terms().rev() {
            scale *= x.denominator().pow(above - i);
            sum = sum * x.numerator().pow(above - i) + c * &scale;
            above = i;
        }
        (sum * x.numerator().pow(above)).cmp(&IBig::ZERO)
    }
}

/// An expression that the command line reads, so that a failure can be run again at once.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms: Vec<_> = self.terms().rev().map(|(i, c)| format!("{c}*x^{i}")).collect();
        f.write_str(&terms.join(" + ").replace("+ -", "- ").replace("*x^0", ""))
    }
}
