//! Lists in brackets, as NumPy, R, MATLAB, Julia, Mathematica, PARI/GP, NTL and Rust write them.
//!
//! A statement may take several lines, and is read only when it is whole. Inner lists, and MATLAB's
//! rows that end in `;`, are each a polynomial, unless they hold one number each and so make a column.

use logcf_core::Limits;

use super::cells::{self, Style};
use super::head::{self, CLOSERS, Call, OPENERS};
use crate::error::{Line, Message, Result, shortened};
use crate::format::Format;
use crate::read::coefficients::Coefficients;
use crate::read::number::Number;
use crate::read::splitter::{Output, Statement};
use crate::read::statements::bracket_balance;

/// No program nests a list deeper, and the reader recurses.
const DEEPEST: usize = 16;
/// NumPy ends a line within these columns, counting the number that did not fit.
const NUMPY_WRAP: std::ops::Range<usize> = 60..105;
/// Keyword arguments that leave the coefficients' meaning as it is.
const HARMLESS: &str = "dtype shape symbol variable device requires_grad maxsteps extraprec";

/// The lines of one statement.
#[derive(Default)]
pub(super) struct Brackets {
    text: String,
    /// The line and the column where it starts.
    start: (usize, usize),
    depth: isize,
}

impl Brackets {
    pub fn is_continued_by(&self, line: &str) -> bool {
        let (so_far, code) = (self.text.trim_end(), line.trim());
        let after_sign = code.strip_prefix(['+', '-', '.']);
        let is_operation = code.starts_with(['*', '/'])
            || after_sign
                .is_some_and(|rest| !rest.starts_with(|c: char| c.is_numeric() || c == '.'));
        match self.depth {
            // A list that lacks its bracket must not swallow the rest of a batch.
            1.. => !(so_far.ends_with(char::is_numeric) && line.starts_with(OPENERS)),
            _ => !so_far.is_empty() && (is_operation || so_far.ends_with(['+', '-', '*', '\\'])),
        }
    }

    pub fn push(&mut self, line: &Line, out: &Output) -> Result<()> {
        if self.text.is_empty() {
            self.start = (line.number, line.column);
        }
        self.depth += bracket_balance(line.text);
        // Mathematica breaks a long number with a backslash.
        if let Some(joined) = self.text.trim_end().strip_suffix('\\') {
            self.text.truncate(joined.len());
            self.text.extend([line.text.trim_start(), "\n"]);
        } else {
            self.text.extend([line.text, "\n"]);
        }
        out.check_length(&self.text)
    }

    /// Reads the statement, if there is one.
    pub fn finish(&mut self, style: Style, out: &mut Output) {
        if self.text.is_empty() {
            return;
        }
        let Self { text, start: (number, column), .. } = std::mem::take(self);
        let rest = Line { text: &text, number, column };
        let (row, lists, limits) = (Coefficients::default(), Vec::new(), out.limits);
        let parser = Parser { rest, style, limits, row, column: 0, lists, first: 0 };
        out.extend(parser.statement());
    }
}

struct Parser<'a> {
    rest: Line<'a>,
    style: Style,
    limits: Limits,
    row: Coefficients,
    /// How many coefficients of `row` are from rows of one number.
    column: u64,
    lists: Vec<Statement>,
    /// How many of `lists` came before the outermost open bracket.
    first: usize,
}

impl<'a> Parser<'a> {
    fn statement(mut self) -> Result<Vec<Statement>> {
        let whole = self.rest;
        loop {
            // What may follow a list: a separator, a closing quote, or the mark of a transpose.
            self.skip(&[',', ';', ':', '$', '"', '\'', '~']);
            if self.rest.text.is_empty() {
                return Ok(self.lists);
            }
            let Some(call) = head::call(head::unlabelled(self.rest.text)) else {
                let shown = shortened(self.rest.text.trim_end());
                return self.refuse(format!(
                    "`{shown}` stands outside the list; arithmetic on lists is not read"
                ));
            };
            let head = &whole.text[whole.offset_of(self.rest.text)..whole.offset_of(call.bracket)];
            let is_rust = ["&", "!", "let ", "const ", "static "].iter().any(|m| head.contains(m));
            self.first = self.lists.len();
            self.list(call, is_rust, 0)?;
            self.end_column();
            if self.lists.len() == self.first {
                return Err(whole.error(call.bracket, "this list is empty"));
            }
            let next = self.rest.text.strip_prefix(OPENERS).and_then(|r| cells::pieces(r).next());
            if next.and_then(Number::new).is_some() {
                return self.refuse("this indexes or calls the list, which is not read");
            }
        }
    }

    fn list(&mut self, call: Call<'a>, is_rust: bool, depth: usize) -> Result<()> {
        self.check(call, depth)?;
        self.advance(call.bracket);
        let opened = self.rest;
        self.advance(&call.bracket[1..]);
        loop {
            self.skip(&[',']);
            if let Some(inner) = head::call(self.rest.text) {
                self.list(inner, is_rust, depth + 1)?;
                if call.bracket.starts_with('(') && !matches!(call.function, "" | "list") {
                    self.arguments(call.function)?;
                }
                continue;
            }
            let row = cells::pieces(self.rest.text).next().unwrap_or_default();
            let row = row.split(';').next().unwrap_or(row);
            let after = &self.rest.text[row.len()..];
            if after.is_empty() {
                return Err(opened.error(opened.text, "this bracket is never closed"));
            }
            self.cells(row)?;
            self.advance(after);
            if after.starts_with(OPENERS) {
                return self.refuse("a bracket stands among the numbers of a list");
            } else if after.starts_with(';') && (is_rust || cells::untyped(row, true) != row) {
                return self.refuse("Rust's `[value; count]` is not read; write the list out");
            }
            self.end_row()?;
            self.advance(&after[1..]);
            if after.starts_with(CLOSERS) {
                return Ok(());
            }
        }
    }

    fn check(&self, call: Call, depth: usize) -> Result<()> {
        let (name, constant_first) = (shortened(call.function), self.style.constant_first);
        let message = if depth > DEEPEST {
            Message::from("lists are nested too deeply")
        } else if !call.is_known() {
            Message::from(format!("`{name}` is not known to list the coefficients of plain powers"))
        } else if call.insists_on(!constant_first) {
            let other = if constant_first { Format::HighFirst } else { Format::LowFirst };
            Message::from(format!("`{name}` has the other order")).hint("for that", other)
        } else {
            return Ok(());
        };
        Err(self.rest.error(call.function, message))
    }

    /// Reads what follows the list in a call, up to the closing bracket.
    fn arguments(&mut self, function: &str) -> Result<()> {
        let unit = || ["-1".to_owned(), "+1".to_owned()];
        let (mut domain, mut window) = (unit(), unit());
        while let Some(rest) = self.rest.text.trim_start().strip_prefix(',') {
            let mut ends = head::outside_brackets(rest).map(|(at, _)| at);
            let end = ends.find(|at| rest[*at..].starts_with([',', ')'])).unwrap_or(rest.len());
            let argument = rest[..end].trim();
            let (key, value) = argument.split_once('=').unwrap_or(("", argument));
            let name = value.trim_matches([' ', '\'', '"', ':']);
            self.advance(&rest[self.rest.offset_of(argument) - self.rest.offset_of(rest)..]);
            match (function, key.trim(), interval(value)) {
                ("Polynomial", "domain", Some(ends)) => domain = ends,
                ("Polynomial", "window", Some(ends)) => window = ends,
                ("Poly", "domain", _) if matches!(name, "ZZ" | "QQ" | "RR") => {}
                (_, "", _) if name.len() < 3 && name.chars().all(char::is_alphabetic) => {}
                (_, key, _) if HARMLESS.split(' ').any(|harmless| harmless == key) => {}
                _ => {
                    let shown = shortened(argument);
                    return self
                        .refuse(format!("the argument `{shown}` may change what the list means"));
                }
            }
            self.advance(&rest[end..]);
        }
        if domain != window {
            // NumPy's variable runs through the window as x runs through the domain.
            let ([a, b], [c, d]) = (domain, window);
            let mapped = format!("({c}+(x-({a}))*({d}-({c}))/({b}-({a})))");
            self.end_column();
            for list in &mut self.lists[self.first..] {
                list.text = list.text.replace('x', &mapped);
            }
        }
        match self.rest.text.trim_start().starts_with(')') || self.rest.text.trim().is_empty() {
            true => Ok(()),
            false => self.refuse("expected `)`; arithmetic on lists is not read"),
        }
    }

    /// Reads the numbers of one row, on any number of lines.
    fn cells(&mut self, row: &'a str) -> Result<()> {
        if let Some((line, why)) = doubtful_break(row) {
            return Err(self.rest.error(line, why));
        }
        for text in row.lines() {
            let text = text.trim();
            let text =
                text.strip_suffix("...").filter(|_| row.trim().contains('\n')).unwrap_or(text);
            let text = text.strip_prefix(',').unwrap_or(text).trim();
            let text = text.strip_suffix(',').unwrap_or(text).trim();
            if !text.is_empty() {
                self.advance(&self.rest.text[self.rest.offset_of(text)..]);
                self.style.read(
                    cells::split(text),
                    text,
                    &self.rest,
                    &mut self.row,
                    &self.limits,
                )?;
            }
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        match self.row.count() - self.column {
            0 => {}
            1 if self.lists.len() == self.first => self.column += 1,
            _ if self.column > 0 => {
                return self.refuse("this row follows rows of one number, which make a column");
            }
            _ => self.lists.push(self.row.take(self.style.constant_first)),
        }
        Ok(())
    }

    fn end_column(&mut self) {
        if std::mem::take(&mut self.column) > 0 {
            self.lists.push(self.row.take(self.style.constant_first));
        }
    }

    fn skip(&mut self, marks: &[char]) {
        self.advance(
            self.rest.text.trim_start_matches(|c: char| c.is_whitespace() || marks.contains(&c)),
        );
    }

    fn advance(&mut self, rest: &'a str) {
        self.rest = self.rest.onward(rest);
    }

    fn refuse<T>(&self, message: impl Into<Message>) -> Result<T> {
        Err(self.rest.error(self.rest.text, message))
    }
}

/// The two numbers of `[0., 10.]`, as the grammar reads them.
fn interval(text: &str) -> Option<[String; 2]> {
    let mut pieces = cells::pieces(text.trim()).skip(1).filter(|piece| !piece.trim().is_empty());
    let ends = pieces.next()?.split(',').map(|end| {
        let mut text = String::new();
        Number::new(end.trim()).map(|number| number.write(&mut text)).map(|()| text)
    });
    let ends: [String; 2] = ends.collect::<Option<Vec<_>>>()?.try_into().ok()?;
    (pieces.next().is_none() && text.trim().ends_with(CLOSERS)).then_some(ends)
}

/// The line after a line end that may do more than wrap the row, and what it may do.
fn doubtful_break(row: &str) -> Option<(&str, &'static str)> {
    let lines: Vec<_> = row.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let [first, second, ..] = lines[..] else { return None };
    let width = |line: &str| line.split_whitespace().count();
    let is_wrapped = NUMPY_WRAP.contains(&(first.len() + second.split(' ').next()?.len()));
    let is_bare = |pair: &&[&str]| {
        !pair[0].ends_with(',') && !pair[0].ends_with("...") && !pair[1].starts_with(',')
    };
    if is_wrapped && row.split("...").map(width).eq([3, 3]) || row.trim_end().ends_with("...") {
        return Some((second, cells::LEFT_OUT));
    }
    let is_matrix = width(first) > 1 && lines.iter().all(|line| width(line) == width(first));
    let has_commas = lines.iter().any(|line| cells::separator(line) == b',');
    let why = "this line may go on with the list or be a new row, as in MATLAB; end the line before \
               with `,` or `;`";
    let bare = lines.windows(2).find(is_bare)?;
    (has_commas || is_matrix && !is_wrapped).then_some((bare[1], why))
}
