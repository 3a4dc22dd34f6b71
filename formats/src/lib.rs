//! The file formats of logcf. A [`Reader`] turns bytes into polynomials. The [`Answer`] to a
//! [`Question`] is written as JSON or SVG, and [`Records`] reads that JSON back, for a [`Check`].
//!
//! ```
//! # use {logcf_core::Solver, logcf_dashu::Dashu};
//! use logcf_formats::{Answer, Format, Reader};
//!
//! let (solver, mut json) = (Solver::new(), String::new());
//! for entry in Reader::new(&b"a,b,c\n1,0,-2\n"[..], "p.csv", Format::HighFirst, *solver.limits()) {
//!     let p = entry?.parse::<Dashu>(&solver)?.polynomial;
//!     let mut answer = Answer::<Dashu>::new(2);
//!     answer.count = Some(solver.count_roots(&p, None, None)?);
//!     answer.write_json(&mut json);
//! }
//! assert_eq!(json, "{\"degree\":2,\"count\":2}\n");
//! # Ok::<(), logcf_formats::InputError>(())
//! ```

mod answer;
mod check;
mod error;
mod format;
mod json;
mod label;
mod question;
mod read;
mod svg;

pub use answer::{Answer, Row};
pub use check::{Check, Objection};
pub use error::{InputError, Location, Message, printable};
pub use format::{Format, Hint};
pub use json::{Record, Records, RootRecord};
pub use label::Label;
pub use question::Question;
pub use read::{Entry, Parsed, Reader};
