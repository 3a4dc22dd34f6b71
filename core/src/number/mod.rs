//! Numbers: the backends' integers, and the fractions and floats that are made from them.

pub(crate) mod backend;
pub mod conformance;
pub(crate) mod decimal;
pub(crate) mod double_double;
pub(crate) mod dyadic;
pub(crate) mod int;
pub(crate) mod lanes;
pub(crate) mod places;
pub(crate) mod rational;
pub(crate) mod scalar;
#[cfg_attr(not(feature = "accelerators"), allow(dead_code))]
pub(crate) mod wide;
