//! From any polynomial to the ones that the search takes.

pub(crate) mod gcd;
pub(crate) mod square_free;
