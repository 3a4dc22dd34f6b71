//! The forms in which an answer is shown.

pub mod json;
pub mod plot;
pub mod table;

mod value;
