//! A root's value as a person reads it.

use logcf_core::{Algebraic, BigIntOps, Result, Solver};

/// The significant digits shown where none are given.
pub(crate) const DIGITS: u64 = 10;
/// The most characters in a fraction that is shown in place of its digits.
const SHORT_FRACTION: usize = 16;
/// The bits that so many digits can take.
const SHORT_BITS: u64 = 54;

/// A root's value in a table or a picture.
#[derive(Clone, Debug)]
pub struct Label {
    /// The root itself, where it is rational and short, and otherwise its digits.
    pub text: String,
    /// Whether a neighbour has the same digits.
    pub looks_alike: bool,
    pub(crate) decimal: String,
}

impl Label {
    /// Labels ascending roots with their `decimals` or, where that list is empty, with ten digits.
    pub(crate) fn of_roots<B: BigIntOps>(
        roots: impl Iterator<Item = Algebraic<B>>,
        decimals: &[String],
        solver: &Solver,
    ) -> Result<Vec<Self>> {
        let mut labels: Vec<Self> = Vec::new();
        for (index, root) in roots.enumerate() {
            let (decimal, fraction) = match decimals.get(index) {
                Some(decimal) => (decimal.clone(), None),
                None => (
                    solver.to_decimal(&root, DIGITS)?,
                    solver.to_short_rational(&root, SHORT_BITS)?,
                ),
            };
            let fraction = fraction.map(|q| q.to_string()).filter(|q| q.len() <= SHORT_FRACTION);
            let twin = labels.last_mut().filter(|last| last.decimal == decimal);
            let looks_alike = twin.map(|twin| twin.looks_alike = true).is_some();
            labels.push(Self { text: fraction.unwrap_or(decimal.clone()), looks_alike, decimal });
        }
        Ok(labels)
    }
}
