//! Polynomials modulo word-sized primes, and the way back to the integers.
//!
//! A remainder sequence over the integers swells; modulo a prime it does not. So gcds and
//! square-free factors are found in one [`Ring`] after another, and a [`Lift`] puts their images
//! together. A lift only guesses: the callers in `algebra` prove what it finds.
//!
//! An *image* is a polynomial's residues, constant first, in a slice that the caller owns.

mod euclid;
mod field;
mod given;
#[cfg(feature = "accelerators")]
mod lanes;
mod lift;
mod primes;
mod ring;
#[cfg(test)]
mod tests;

pub(crate) use euclid::{Parts, Shape};
pub(crate) use lift::Lift;
#[cfg(test)]
pub(crate) use primes::{SHORT, fields};
pub(crate) use ring::{Ring, with_images};
