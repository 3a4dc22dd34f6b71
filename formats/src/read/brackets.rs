//! Lists of coefficients in brackets, as NumPy, MATLAB, NTL, PARI/GP and Mathematica write them.
//!
//! A list may take several lines. Inner lists, and MATLAB's rows that end in `;`, are each a
//! polynomial, unless they hold one number each and so make a column.

use super::cells::{self, Marks, read_cells};
use super::coefficients::Coefficients;
use super::splitter::Output;
use crate::error::{InputError, Line, Location, Message, Result, shortened};
use crate::format::Format;

const OPENERS: [char; 3] = ['[', '{', '('];
const BRACKETS: [char; 6] = ['[', '{', '(', ']', '}', ')'];
/// NumPy wraps no line that is shorter than this.
const SHORT_LINE_COLUMNS: usize = 40;
/// Functions that only hold a list.
const CONTAINERS: [&str; 9] =
    ["", "array", "asarray", "vector", "list", "c", "tensor", "Matrix", "Vector"];
const HIGH_FIRST: [&str; 5] = ["Pol", "Vec", "Poly", "poly1d", "roots"];
const LOW_FIRST: [&str; 4] = ["Polrev", "Vecrev", "Polynomial", "polyroots"];

/// The function before the bracket that opens a list, and the text after that bracket.
pub(super) fn opening(text: &str) -> Option<(&str, &str)> {
    let (head, inner) = text.split_once(OPENERS)?;
    let (label, call) = head.rsplit_once(['=', ':']).unwrap_or(("", head));
    let call = call.trim().trim_start_matches('"');
    let function = call.rsplit('.').next().unwrap_or(call);
    let is_known =
        [&CONTAINERS[..], &HIGH_FIRST, &LOW_FIRST].iter().any(|names| names.contains(&function));
    let is_plain = !call.starts_with(|c: char| c.is_ascii_digit()) && !label.contains([',', ';']);
    (is_known && is_plain && !call.contains([',', ';', ' ', '\t'])).then_some((function, inner))
}

/// The pieces of a line between its brackets.
pub(super) fn rows(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest?;
        let end = next_bracket(text, false);
        rest = text.get(end + 1..);
        Some(&text[..end])
    })
}

/// The offset of the next bracket or, if asked, `;`. Those of `np.float64(…)` belong to a cell.
fn next_bracket(text: &str, or_semicolon: bool) -> usize {
    let mut in_scalar = false;
    let is_stop = |c| BRACKETS.contains(&c) || or_semicolon && c == ';';
    for (at, found) in text.match_indices(is_stop) {
        let name = text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        let opens_scalar = found == "(" && (name.ends_with("np.float") || name.ends_with("np.int"));
        if !std::mem::replace(&mut in_scalar, opens_scalar) && !opens_scalar {
            return at;
        }
    }
    text.len()
}

pub(super) struct Brackets {
    constant_first: bool,
    marks: Marks,
    depth: usize,
    start: Option<Location>,
    coefficients: Coefficients,
    /// How many of the coefficients are from rows of one number.
    column: u64,
    has_rows: bool,
    /// Whether the last numbers ended a short line, as a row does in MATLAB.
    may_end_row: bool,
}

impl Brackets {
    pub fn new(constant_first: bool, marks: Marks) -> Self {
        let coefficients = Coefficients::default();
        Self {
            constant_first,
            marks,
            depth: 0,
            start: None,
            coefficients,
            column: 0,
            has_rows: false,
            may_end_row: false,
        }
    }

    pub fn is_open(&self) -> bool {
        self.depth > 0
    }

    pub fn line(&mut self, line: &Line, out: &mut Output) -> Result<()> {
        let mut rest = line.text;
        let mut line = *line;
        loop {
            line = line.onward(rest);
            let line = &line;
            if !self.is_open() {
                // What may follow a list: a separator, a closing quote, or the mark of a transpose.
                rest = rest.trim_start_matches([' ', '\t', ',', ';', '"', '\'', '~']);
                if rest.is_empty() {
                    return Ok(());
                }
                rest = self.open(line, rest)?;
            }
            let (row, after) = rest.split_at(next_bracket(rest, true));
            self.cells(line, row, out)?;
            let Some(mark) = after.chars().next() else { return Ok(()) };
            self.end_row(line, after, out)?;
            match mark {
                ';' => {}
                '[' | '{' | '(' => self.depth += 1,
                _ => self.depth -= 1,
            }
            if !self.is_open() && self.coefficients.count() > 0 {
                out.push(self.coefficients.take(self.constant_first));
            } else if !self.is_open() && !self.has_rows {
                return Err(line.error(after, "this list is empty"));
            }
            rest = &after[1..];
        }
    }

    pub fn finish(&mut self) -> Result<()> {
        match self.start.take().filter(|_| self.is_open()) {
            Some(start) => Err(InputError::new("this bracket is never closed").at(start)),
            None => Ok(()),
        }
    }

    /// Opens the list that `text`, a slice of `line`, starts with. Returns what follows the bracket.
    fn open<'a>(&mut self, line: &Line, text: &'a str) -> Result<&'a str> {
        let Some((function, inner)) = opening(text) else {
            return Err(line.error(text, format!("`{}` stands outside the list", shortened(text))));
        };
        let (contrary, format) = match self.constant_first {
            true => (&HIGH_FIRST[..], Format::HighFirst),
            false => (&LOW_FIRST[..], Format::LowFirst),
        };
        if contrary.contains(&function) {
            let message = Message::new(format!("`{function}` has the other order"));
            return Err(line.error(function, message.hint("for that", format)));
        }
        let bracket = &text[text.len() - inner.len() - 1..];
        self.start = Some(line.locate(bracket));
        (self.depth, self.column, self.has_rows) = (1, 0, false);
        Ok(inner)
    }

    fn cells(&mut self, line: &Line, text: &str, out: &mut Output) -> Result<()> {
        let text = text.trim();
        let row = text.strip_suffix('\\').or(text.strip_suffix(" ...")).unwrap_or(text).trim();
        let row = row.strip_prefix(',').unwrap_or(row);
        let row = row.strip_suffix(',').unwrap_or(row).trim();
        if row.is_empty() || row.starts_with("dtype=") || row.starts_with("shape=") {
            return Ok(());
        }
        if let Some(dots) = row.find("...") {
            let message = "dots stand for coefficients left out; print all of them";
            return Err(line.error(&row[dots..], message));
        }
        let before = self.coefficients.count();
        if self.may_end_row && before > self.column {
            out.note(
                line.number,
                "this line is read as more of the same list; `;` starts a new one",
            );
        }
        read_cells(cells::split(row), row, line, self.marks, &mut self.coefficients, out)?;
        let is_short = line.column + line.text.len() < SHORT_LINE_COLUMNS;
        self.may_end_row =
            is_short && text.ends_with(row) && self.coefficients.count() > before + 1;
        Ok(())
    }

    /// Passes the bracket or `;` that `mark` starts with.
    fn end_row(&mut self, line: &Line, mark: &str, out: &mut Output) -> Result<()> {
        let length = self.coefficients.count() - self.column;
        if length > 0 && mark.starts_with(OPENERS) {
            return Err(line.error(mark, "a bracket stands among the numbers of a list"));
        }
        match length {
            0 => {}
            1 if !self.has_rows => self.column += 1,
            _ if self.column > 0 => {
                return Err(
                    line.error(mark, "this row follows rows of one number, which make a column")
                );
            }
            _ => {
                self.has_rows = true;
                out.push(self.coefficients.take(self.constant_first));
            }
        }
        Ok(())
    }
}
