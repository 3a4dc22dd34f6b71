//! Why and where a text could not be read.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt;

use crate::Error;

/// The characters of the input that a message repeats at most.
const QUOTED_CHARACTERS: usize = 32;

/// The class of a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// The text is no well-formed expression.
    Syntax,
    /// The text has more than one plausible meaning, as `x/2(1 + 2)` has.
    Ambiguous,
    /// There is a function, a division by the variable, or a power that no polynomial has.
    NotPolynomial,
    /// A divisor is zero.
    DivisionByZero,
    /// There is more than one variable.
    SecondVariable,
    /// Names such as `x2` and `x` suggest [`Notation::Singular`](crate::Notation::Singular).
    ShortForm,
    /// The text is a list of numbers, such as `1 -3 -2`, whose order it does not reveal.
    CoefficientList,
    /// There is an even root of a negative number.
    NotReal,
    /// A `root(…)` names no real root, or several.
    NoSuchRoot,
}

/// The cause and the place of a fault in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ParseErrorKind,
    message: String,
    offset: usize,
    line: usize,
    column: usize,
}

impl ParseError {
    /// The class of the fault.
    pub fn kind(&self) -> ParseErrorKind {
        self.0.kind
    }

    /// The cause in words, without the place. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The bytes of the text that come before the fault.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The line of the fault, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column of the fault in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line(), self.column(), self.message())
    }
}

impl core::error::Error for ParseError {}

impl ParseErrorKind {
    /// An error of this kind at a byte offset. [`locate`] adds the line and the column.
    #[cold]
    pub(crate) fn at(self, offset: usize, message: impl Into<String>) -> Error {
        let details = Details { kind: self, message: message.into(), offset, line: 0, column: 0 };
        Error::Parse(ParseError(Box::new(details)))
    }
}

/// Gives a parse error its line and column in `text`.
pub(crate) fn locate(mut error: Error, text: &str) -> Error {
    if let Error::Parse(ParseError(details)) = &mut error {
        let before = &text[..details.offset];
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        details.line = line_ends + 1;
        details.column = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count() + 1;
    }
    error
}

/// A piece of the input for a message: in backticks, shortened, with unprintable characters escaped.
pub(crate) fn quoted(piece: &str) -> String {
    let mut shown = String::new();
    let mut characters = piece.chars();
    for c in characters.by_ref().take(QUOTED_CHARACTERS) {
        if c.is_control() || c.escape_debug().len() > 2 {
            shown.extend(c.escape_unicode());
        } else {
            shown.push(c);
        }
    }
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}
