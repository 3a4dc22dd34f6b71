//! Why a run ends early: the message and the exit status.

use std::fmt;

use anstyle::AnsiColor;
use logcf_formats::{Location, Message, printable};

/// The most characters of a flag's value or a file's name that a message repeats.
const ECHO_CHARACTERS: usize = 72;

/// An error as the user sees it. It is boxed so that the results on the hot path stay small.
#[derive(Clone, Debug)]
pub struct Failure(Box<Parts>);

#[derive(Clone, Debug, Default)]
struct Parts {
    status: i32,
    cause: String,
    polynomial: Option<usize>,
    place: Option<String>,
    /// A line of the input, and the columns of it that come before the fault.
    excerpt: Option<(String, usize)>,
    hint: Option<String>,
}

impl Failure {
    /// `verify` found a fault.
    pub fn wrong(cause: String) -> Self {
        Self::new(1, cause)
    }

    /// Bad input or usage.
    pub fn input(cause: impl Into<String>) -> Self {
        Self::new(2, cause.into())
    }

    /// A limit or a budget is reached.
    pub fn limit(cause: String) -> Self {
        Self::new(3, cause)
    }

    fn new(status: i32, cause: String) -> Self {
        Self(Box::new(Parts { status, cause, ..Parts::default() }))
    }

    pub fn status(&self) -> i32 {
        self.0.status
    }

    /// Names the polynomial by its place among all the inputs, counted from 1.
    pub fn in_polynomial(mut self, number: Option<usize>) -> Self {
        self.0.polynomial = number;
        self
    }

    /// Names the flag, the file or the root that is at fault.
    pub fn within(mut self, place: String) -> Self {
        self.0.place = Some(place);
        self
    }

    /// Points at a place in the input.
    pub fn at(mut self, at: Location) -> Self {
        self.0.excerpt = Some((at.excerpt, at.caret));
        self.within(format!("{}, line {}, column {}", at.name, at.line, at.column))
    }

    /// The cause and the place, on one line.
    pub fn brief(&self) -> String {
        let place = self.0.place.as_ref().map(|place| format!(" ({place})"));
        self.0.cause.clone() + &place.unwrap_or_default()
    }

    pub fn with_hint(mut self, hint: String) -> Self {
        self.0.hint = Some(hint);
        self
    }
}

/// Holds colour codes, which `anstream` strips where they are not wanted.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Parts { cause, polynomial, place, excerpt, hint, .. } = &*self.0;
        writeln!(f, "{} {cause}", painted(AnsiColor::Red, "error:"))?;
        match (polynomial, place) {
            (Some(number), Some(place)) => writeln!(f, "  in polynomial {number} ({place})")?,
            (Some(number), None) => writeln!(f, "  in polynomial {number}")?,
            (None, Some(place)) => writeln!(f, "  in {place}")?,
            (None, None) => {}
        }
        if let Some((excerpt, caret)) = excerpt {
            writeln!(f, "    {excerpt}\n    {:caret$}{}", "", painted(AnsiColor::Red, "^"))?;
        }
        hint.iter().try_for_each(|hint| writeln!(f, "  hint: {hint}"))
    }
}

/// A reader's message, with the flag for each format that it hints at.
pub fn worded(message: &Message) -> String {
    let hints = message.hints.iter();
    let flags =
        hints.map(|hint| format!("; {}, use --input-format {}", hint.case, hint.format.name()));
    message.text.clone() + &flags.collect::<String>()
}

/// The user's text made fit for a message: shortened, with control characters escaped.
pub fn echo(text: impl fmt::Display) -> String {
    printable(&text.to_string(), ECHO_CHARACTERS)
}

pub fn painted(colour: AnsiColor, text: &str) -> String {
    let style = colour.on_default().bold();
    format!("{style}{text}{style:#}")
}
