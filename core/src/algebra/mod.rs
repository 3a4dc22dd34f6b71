//! Polynomials: products, quotients, gcds and square-free parts.

#[cfg(feature = "accelerators")]
mod blocks;
mod coefficients;
pub(crate) mod dense;
pub(crate) mod divide;
pub(crate) mod gcd;
pub(crate) mod horner;
pub(crate) mod lazy;
pub(crate) mod modular;
pub(crate) mod multivariate;
pub(crate) mod polynomial;
mod print;
mod remainder;
pub(crate) mod sparse;
pub(crate) mod square_free;
mod transform;
