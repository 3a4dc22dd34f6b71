//! Real algebraic numbers, and polynomials over them.
//!
//! A [`number`] records how it was made. A question about it is put to an [`estimate`] in `f64`
//! first, which nearly always answers. After that, [`ball`]s of more and more digits [`race`] the
//! [`exact`] algebra, which alone can show that something is zero.

mod approximate;
mod arithmetic;
mod ball;
mod basins;
mod describe;
mod estimate;
mod exact;
mod expression;
mod lift;
mod number;
mod print;
mod race;
mod radical;
mod round;
mod sign;
mod solutions;
#[cfg(test)]
mod tests;

pub use expression::Expression;
pub(crate) use expression::Numbers;
pub use lift::AlgebraicRoot;
pub use number::Algebraic;
pub use solutions::{Solution, Solutions};
