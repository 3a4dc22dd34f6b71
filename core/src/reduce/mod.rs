//! From any polynomial to the ones that the search takes.

mod divide;
pub(crate) mod gcd;
pub(crate) mod power;
mod radical;
pub(crate) mod square_free;
