//! Exact arithmetic on the numbers of one question.
//!
//! A *tower* is a list of *generators*, each a root of its *relation*: a monic polynomial over the
//! generators before it. An *element* is a polynomial in the generators with rational coefficients,
//! and is *reduced* where its degree in each is below the relation's.
//!
//! Nothing is factored, so a relation may be reducible, and an element that is not 0 may still have
//! the value 0. Where that is suspected, a gcd splits the relation, and approximations tell which
//! factor the generator belongs to. This is the dynamic evaluation of Della Dora, Dicrescenzo and
//! Duval, following one branch only. Every identity here is one between values.

mod defining;
mod euclid;
mod generators;
mod quadratic;
mod subresultants;
mod tower;

pub(super) use quadratic::quadratic_sign;
pub(super) use tower::Tower;
