//! The file formats of logcf. A [`Reader`] turns bytes into polynomials. The [`Answer`] to a
//! [`Question`] is written as JSON or SVG, and [`Records`] reads that JSON back, for a [`Check`].
//!
//! ```
//! # use {logcf_core::Solver, logcf_dashu::Dashu};
//! use logcf_formats::{Format, Question, Reader};
//!
//! let (solver, mut json) = (Solver::new(), String::new());
//! let mut question = Question::<Dashu>::default();
//! question.is_brief = true;
//! for entry in Reader::new(&b"a,b,c\n1,0,-2\n"[..], "p.csv", Format::HighFirst, *solver.limits()) {
//!     let p = entry?.parse_expression(&solver)?.polynomial;
//!     question.answer(&p, &solver)?.write_json(&mut json);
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
pub use json::{Record, Records};
pub use label::Label;
pub use question::Question;
pub use read::{Entry, Parsed, Reader};
