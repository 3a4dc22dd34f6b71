//! A root's value as a person reads it.

use logcf::{BigIntOps, RealRoot, Solver};

/// The significant digits shown where `--digits` is not given.
const DIGITS: u64 = 10;
/// The most characters in a fraction that is shown in place of its digits.
const SHORT_FRACTION: usize = 16;
/// The bits that so many digits can take.
const SHORT_BITS: u64 = 54;

pub struct Value {
    pub decimal: String,
    /// The root itself, where it is rational and short.
    pub fraction: Option<String>,
}

impl Value {
    pub fn of<B: BigIntOps>(root: &RealRoot<B>, solver: &Solver) -> logcf::Result<Self> {
        let mut root = root.clone();
        let decimal = solver.decimal(&mut root, DIGITS)?;
        let fraction =
            solver.short_rational_value(&mut root, SHORT_BITS)?.map(|value| value.to_string());
        Ok(Self { decimal, fraction: fraction.filter(|text| text.len() <= SHORT_FRACTION) })
    }

    pub fn shown(&self) -> &str {
        self.fraction.as_ref().unwrap_or(&self.decimal)
    }
}

/// Whether the value at `index` has the digits of a neighbour.
pub fn looks_alike(values: &[Value], index: usize) -> bool {
    let same = |other: usize| values.get(other).is_some_and(|v| v.decimal == values[index].decimal);
    same(index.wrapping_sub(1)) || same(index + 1)
}

/// Such as `no real roots` or `1 real root`.
pub fn count_in_words(count: usize) -> String {
    match count {
        0 => "no real roots".into(),
        1 => "1 real root".into(),
        _ => format!("{count} distinct real roots"),
    }
}
