//! Sizes past which a request is refused before any work is done.

use core::fmt;

use crate::{Error, Result};

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The degree of a polynomial read from text. 10,000,000 by default.
    Degree,
    /// How deep brackets and powers nest. 100,000 by default.
    Nesting,
    /// The estimated bytes of an expanded polynomial. 1 GiB by default.
    ExpandedSize,
    /// The decimal digits to which a root is refined. 10,000,000 by default.
    Precision,
}

/// The value of each [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; 4]);

impl Limits {
    /// The default limits, which are above what people really bring.
    pub const fn new() -> Self {
        Self([10_000_000, 100_000, 1 << 30, 10_000_000])
    }

    /// These limits with one of them changed.
    #[must_use]
    pub const fn with(mut self, limit: Limit, value: u64) -> Self {
        self.0[limit as usize] = value;
        self
    }

    /// The largest value that `limit` allows.
    pub const fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// Checks `value` against `limit`.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] where it is larger.
    pub fn check(&self, limit: Limit, value: u64) -> Result<()> {
        let most = self.get(limit);
        if value > most { Err(Error::LimitExceeded(limit, most)) } else { Ok(()) }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Degree => "degree",
            Self::Nesting => "nesting",
            Self::ExpandedSize => "expanded size (bytes)",
            Self::Precision => "precision (digits)",
        })
    }
}
