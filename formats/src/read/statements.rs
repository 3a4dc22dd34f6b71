//! Cuts a stream of lines into expressions, and joins the lines that belong to one.

use super::splitter::Statement;
use super::splitter::{Output, Splitter};
use crate::error::{InputError, Line, Result};

/// The columns from which a line may have been wrapped without regard to its tokens.
pub(super) const WRAPPED_COLUMNS: usize = 70;
const OPERATORS: [char; 15] =
    ['+', '*', '/', '^', '=', '·', '⋅', '×', '∗', '÷', '-', '−', '–', '—', '‐'];
const MINUS_SIGNS: [char; 5] = ['-', '−', '–', '—', '‐'];

/// How the last line of an unfinished statement ended.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Ending {
    #[default]
    Plain,
    Backslash,
    /// In a digit, after [`WRAPPED_COLUMNS`] or more.
    Wrapped,
}

#[derive(Default)]
pub(super) struct Statements {
    /// Whether only `;` separates expressions, and not a line end too.
    semicolons_only: bool,
    current: Statement,
    ending: Ending,
    /// The white space before the current statement.
    indent: usize,
    open_brackets: isize,
    /// Where digits of the current statement first joined across a line end.
    joined_at: Option<usize>,
    cuts: Cuts,
    /// What is wrong with the layout of the current statement.
    fault: Option<InputError>,
}

/// What is known of the cuts made at line ends so far.
#[derive(Default, PartialEq, Eq)]
enum Cuts {
    #[default]
    None,
    /// The text would read as one expression without them. The first came before this line.
    Doubtful(usize),
    Sure,
}

impl Statements {
    pub fn new(semicolons_only: bool) -> Self {
        Self { semicolons_only, ..Self::default() }
    }

    /// Ends the current statement before `code`, or joins them.
    fn pass_line_end(&mut self, line: &Line, code: &str, out: &mut Output) -> Result<()> {
        if self.ending == Ending::Backslash {
            return Ok(());
        }
        self.refuse_raised_exponents(line)?;
        let digits_meet = self.ending == Ending::Wrapped && line.text.starts_with(is_in_number);
        if self.semicolons_only && digits_meet {
            self.joined_at.get_or_insert(self.current.text.len());
        } else if self.semicolons_only || self.is_continued_by(line, code)? {
            self.current.text.push('\n');
        } else {
            self.cuts = match self.cuts {
                _ if !digits_meet && !code.starts_with(MINUS_SIGNS) => Cuts::Sure,
                Cuts::None => Cuts::Doubtful(line.number),
                Cuts::Doubtful(first) => Cuts::Doubtful(first),
                Cuts::Sure => Cuts::Sure,
            };
            self.emit(out);
        }
        Ok(())
    }

    fn is_continued_by(&self, line: &Line, code: &str) -> Result<bool> {
        let so_far = self.current.text.trim_end();
        if ends_in_operator(so_far) || so_far.ends_with(['(', '[', '{']) {
            return Ok(true);
        }
        // Nothing could join these lines, so an open bracket is reported as that, and at once.
        if code.starts_with(char::is_alphanumeric) {
            return Ok(self.open_brackets > 0 && so_far.ends_with(','));
        }
        let Some(after_minus) = code.strip_prefix(MINUS_SIGNS) else {
            return Ok(self.open_brackets > 0 || code.starts_with(OPERATORS));
        };
        if self.open_brackets > 0
            || after_minus.is_empty()
            || after_minus.starts_with(char::is_whitespace)
        {
            return Ok(true);
        }
        let indent = line.offset_of(code);
        if (1..=self.indent).contains(&indent) {
            let message = "this line is indented like the one before, so it may continue it or be \
                           a new polynomial; end each polynomial with `;`";
            return Err(line.error(code, message));
        }
        Ok(indent > 0)
    }

    /// Macaulay2, Maple and Maxima can print exponents on a line of their own, above the rest.
    fn refuse_raised_exponents(&self, line: &Line) -> Result<()> {
        let above = &self.current.text;
        let below = line.text.as_bytes();
        if self.indent > 0
            && self.current.is_one_line()
            && above.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
            && below.get(self.indent).is_none_or(|byte| *byte == b' ')
            && below.get(self.indent - 1).is_some_and(|b| b.is_ascii_alphabetic() || *b == b')')
        {
            let message = "these look like exponents raised above the next line; print the \
                           polynomial on one line, with `^`";
            return Err(self.current.error(0, message));
        }
        Ok(())
    }

    fn append(&mut self, line: &Line, code: &str) {
        let (code, ending) = match code.trim_end().strip_suffix('\\') {
            Some(code) => (code, Ending::Backslash),
            None if code.ends_with(is_in_number) && is_wide(line) => (code, Ending::Wrapped),
            None => (code, Ending::Plain),
        };
        if self.current.text.is_empty() {
            self.indent = line.offset_of(code);
        }
        if !self.semicolons_only {
            self.open_brackets += bracket_balance(code);
        }
        self.current.push(line, code);
        self.ending = ending;
    }

    fn emit(&mut self, out: &mut Output) {
        let statement = std::mem::take(&mut self.current);
        (self.open_brackets, self.joined_at) = (0, None);
        if let Some(fault) = self.fault.take() {
            out.extend(Err(fault));
        } else if !is_blank(&statement.text) {
            out.push(statement);
        }
    }
}

impl Splitter for Statements {
    fn semicolons_count(&self) -> bool {
        true
    }

    fn line(&mut self, line: &Line, at_semicolon: bool, out: &mut Output) -> Result<()> {
        let code = line.text.trim_start();
        if !is_blank(code) {
            if !self.current.text.is_empty() {
                let fault = self.pass_line_end(line, code, out).err();
                self.fault = self.fault.take().or(fault);
            }
            self.append(line, code);
            out.check_length(&self.current.text)?;
        } else if self.ending == Ending::Wrapped {
            self.ending = Ending::Plain;
        }
        if at_semicolon {
            if let Cuts::Doubtful(first) = self.cuts {
                let message = format!(
                    "this `;` comes too late to join the lines before it, which were read as \
                     separate polynomials from line {first} on; if they are one, put a `;` at the \
                     top of the input"
                );
                return Err(line.error(&code[code.len()..], message));
            }
            self.cuts = Cuts::Sure;
            self.emit(out);
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Output) -> Result<()> {
        if let Some(at) = self.joined_at {
            return Err(self
                .current
                .error(at, "digits join across a line end only in text that a `;` ends"));
        }
        if self.ending == Ending::Backslash && !self.current.text.is_empty() {
            let at = self.current.text.len();
            return Err(self
                .current
                .error(at, "the input ends after a `\\` that continues the line"));
        }
        self.emit(out);
        Ok(())
    }
}

/// One expression on each line.
pub(super) struct Lines;

impl Splitter for Lines {
    fn line(&mut self, line: &Line, _: bool, out: &mut Output) -> Result<()> {
        if !is_blank(line.text) {
            let mut statement = Statement::default();
            statement.push(line, line.text.trim());
            out.push(statement);
        }
        Ok(())
    }

    fn finish(&mut self, _: &mut Output) -> Result<()> {
        Ok(())
    }
}

/// Whether there is nothing but the punctuation of empty cells.
pub(super) fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || matches!(c, '"' | ',' | '\u{200b}'))
}

pub(super) fn ends_in_operator(text: &str) -> bool {
    text.ends_with(OPERATORS) || text.ends_with("\\cdot") || text.ends_with("\\times")
}

/// Whether the line by itself cannot be a polynomial in a list of them.
pub(super) fn is_fragment(text: &str) -> bool {
    let text = text.trim();
    text.starts_with(OPERATORS) && !text.starts_with(MINUS_SIGNS)
        || ends_in_operator(text)
        || !text.contains(char::is_alphabetic)
        || bracket_balance(text) != 0
}

fn is_wide(line: &Line) -> bool {
    line.column + line.text.len() > WRAPPED_COLUMNS
        && line.column + line.text.chars().count() > WRAPPED_COLUMNS
}

fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

pub(super) fn bracket_balance(text: &str) -> isize {
    let step = |byte| {
        isize::from(matches!(byte, b'(' | b'[' | b'{'))
            - isize::from(matches!(byte, b')' | b']' | b'}'))
    };
    text.bytes().map(step).sum()
}
