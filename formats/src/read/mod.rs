//! Reads polynomials from files, pipes and arguments, as a stream.
//!
//! ```text
//! bytes → encoding → source → comments → a splitter → entries → the library's grammar
//!                       └ detect chooses: statements, list, pol, flint or ms
//! ```
//!
//! A [`Reader`] only cuts the text into [`Entry`]s, so that many threads can parse them.

mod coefficients;
mod comments;
mod detect;
mod encoding;
mod entry;
mod flint;
mod list;
mod lookalikes;
mod ms;
mod number;
mod pol;
mod preview;
mod reader;
mod source;
mod splitter;
mod statements;
#[cfg(test)]
mod tests;
mod title;

pub use entry::{Entry, Parsed};
pub use reader::Reader;
