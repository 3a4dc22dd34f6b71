//! Polynomials modulo small primes, and the way back to the integers.
//!
//! A remainder sequence over the integers swells; modulo a prime it does not. So gcds and
//! square-free factors are found in one [`Ring`] after another, and a [`Lift`] puts their images
//! together. A lift only guesses: the callers in `algebra` prove what it finds.

mod euclid;
mod field;
mod lift;
mod product;
mod ring;
#[cfg(feature = "accelerators")]
mod rows;
#[cfg(feature = "accelerators")]
mod table;
#[cfg(test)]
mod tests;

#[cfg(test)]
pub(crate) use field::primes;
pub(crate) use lift::Lift;
pub(crate) use ring::{Image, Ring};
#[cfg(feature = "accelerators")]
pub(crate) use table::Table;
