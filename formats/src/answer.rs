//! What is known about the roots of a polynomial, ready to be shown.

use std::cmp::Ordering;
use std::time::Duration;

use logcf_core::{BigIntOps, RealRoot, Stats};

/// The answer for one polynomial, or for several that are merged. Each list after `roots` is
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
    /// In each merged polynomial.
    pub multiplicities: Vec<Vec<usize>>,
    /// The roots, correctly rounded.
    pub decimals: Vec<String>,
    /// Of other polynomials at the roots.
    pub signs: Vec<Vec<Ordering>>,
    /// The time taken, and the work done.
    pub stats: Option<(Duration, Stats)>,
}

impl<B: BigIntOps> Answer<B> {
    /// An answer with no roots so far.
    pub fn new(degree: usize) -> Self {
        let (degrees, count, roots, multiplicities, decimals, signs, stats) = Default::default();
        Self { degree, degrees, count, roots, multiplicities, decimals, signs, stats }
    }

    /// Such as `no real roots` or `1 real root`.
    pub fn summary(&self) -> String {
        match self.count.unwrap_or(self.roots.len()) {
            0 => "no real roots".into(),
            1 => "1 real root".into(),
            count => format!("{count} distinct real roots"),
        }
    }
}
