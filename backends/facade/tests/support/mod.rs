//! What the property tests and the fuzz targets share: polynomials with planted roots, an oracle
//! that uses none of logcf's mathematics, and the properties themselves.

pub mod algebraic;
pub mod change;
pub mod convert;
pub mod doubles;
pub mod draw;
pub mod exact;
pub mod isolation;
pub mod judged;
pub mod numbers;
pub mod oracle;
pub mod plant;
