//! Comments, in the styles of the systems that polynomials come from.
//!
//! `//`, `\\` and `%` are operators elsewhere, so after code they start a comment only if prose
//! follows. Otherwise they stay, and the grammar reads or refuses them.

use std::borrow::Cow;

use memchr::{memchr2, memchr3};

use super::source::Segment;
use super::title::words;
use crate::error::{InputError, Line, Location, Result};

/// What a spreadsheet leaves in a cell that it could not calculate.
const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"];
/// Lines that only open or close a display in LaTeX or Markdown.
const FENCES: [&str; 5] =
    ["```", "\\begin{equation", "\\end{equation", "\\begin{math", "\\end{math"];

/// Which comment is open at the end of a segment.
#[derive(Default)]
pub(super) enum Comments {
    #[default]
    None,
    ToLineEnd,
    Block {
        closer: &'static str,
        start: Location,
    },
    /// No comment, but a term of SMT-LIB with so many open brackets. There `(*` starts a product.
    Term(usize),
}

/// A segment without its comments. The rest of it keeps its columns.
pub(super) struct Code<'a> {
    text: Cow<'a, str>,
    number: usize,
    column: usize,
    /// Whether a `;` outside comments ends it.
    pub at_semicolon: bool,
}

impl Code<'_> {
    pub fn line(&self) -> Line<'_> {
        Line { text: &self.text, number: self.number, column: self.column }
    }
}

impl Comments {
    pub fn strip<'a>(&mut self, Segment { mut line, at_semicolon }: Segment<'a>) -> Code<'a> {
        let (mut text, mut column, mut rest) = (Cow::Borrowed(""), line.column, line.text);
        while !rest.is_empty() {
            let length = match self {
                Self::ToLineEnd => break,
                Self::Block { closer, .. } => {
                    let Some(end) = rest.find(*closer) else { break };
                    *self = Self::None;
                    let length = rest.len() - rest[end + 2..].trim_start().len();
                    let width = rest[..length].chars().count();
                    // A comment that leads a line must not pass for indentation.
                    match text.is_empty() {
                        true => column += width,
                        false => text.to_mut().extend(std::iter::repeat_n(' ', width)),
                    }
                    length
                }
                Self::Term(depth) => {
                    let closes = |byte| {
                        *depth = *depth + usize::from(byte == b'(') - usize::from(byte == b')');
                        *depth == 0
                    };
                    let last = rest.bytes().position(closes);
                    let length = last.map_or(rest.len(), |last| last + 1);
                    text += &rest[..length];
                    if last.is_some() {
                        *self = Self::None;
                    }
                    length
                }
                Self::None => {
                    line = line.onward(rest);
                    let length = self.open(&line, text.is_empty());
                    text += &rest[..length];
                    if let Self::Block { .. } = self {
                        match text.is_empty() {
                            true => column += 2,
                            false => text += "  ",
                        }
                        length + 2
                    } else {
                        length
                    }
                }
            };
            rest = &rest[length..];
        }
        let is_code = matches!(self, Self::None | Self::Term(_));
        if matches!((&*self, at_semicolon), (Self::ToLineEnd, false) | (Self::Term(_), true)) {
            *self = Self::None;
        }
        Code { text, number: line.number, column, at_semicolon: at_semicolon && is_code }
    }

    /// Refuses a comment that would hide the rest of the input.
    pub fn finish(&self) -> Result<()> {
        match self {
            Self::Block { closer, start } => {
                Err(InputError::new(format!("no `{closer}` ends this comment")).at(start.clone()))
            }
            _ => Ok(()),
        }
    }

    /// Opens the first comment in `line`. Returns the length before it.
    fn open(&mut self, line: &Line, is_first: bool) -> usize {
        let text = line.text;
        if is_first && is_comment_line(text.trim_start()) {
            *self = Self::ToLineEnd;
            return 0;
        }
        let bytes = text.as_bytes();
        // Most lines have no mark, and this part of reading runs on one thread.
        if memchr3(b'#', b'%', b'/', bytes).or_else(|| memchr2(b'\\', b'(', bytes)).is_none() {
            return text.len();
        }
        // Only the first doubtful mark is looked into, which keeps a long line linear.
        let mut may_be_prose = true;
        for at in (0..bytes.len())
            .filter(|at| matches!(bytes[*at], b'#' | b'%' | b'/' | b'\\' | b'(' | b'!'))
        {
            let (code, comment) = text.split_at(at);
            let is_comment = match bytes[at..] {
                [opener @ (b'/' | b'('), b'*', ..] => {
                    let closer = if opener == b'/' { "*/" } else { "*)" };
                    *self = Self::Block { closer, start: line.locate(comment) };
                    return at;
                }
                // The rest is a comment of MPSolve's or an error, and opens no other comment.
                [b'!', ..] if !code.ends_with("vec") => break,
                [b'/', b'/', ..] if code.ends_with(']') && code.contains("Out[") => false,
                [b'(', ..] if comment.starts_with("(root-o") => {
                    *self = Self::Term(0);
                    return at;
                }
                [b'#', ..] => is_hash_comment(comment),
                [b'/', b'/', b'0'..=b'9', ..] => false,
                [b'/', b'/', ..] | [b'\\', b'\\', ..] | [b'%', ..] => {
                    let is_percentage = bytes[at] == b'%' && !code.ends_with([' ', '\t']);
                    std::mem::take(&mut may_be_prose) && !is_percentage && is_prose(comment, code)
                }
                _ => false,
            };
            if is_comment {
                *self = Self::ToLineEnd;
                return at;
            }
        }
        text.len()
    }
}

fn is_comment_line(text: &str) -> bool {
    match text.as_bytes() {
        [b'/', b'/', ..] | [b'\\', b'\\', ..] | [b'!', ..] => true,
        [b'-', b'-', b' ' | b'-', ..] => true,
        // `%7` is a result of PARI/GP, and `%pi` a constant of Maxima.
        [b'%', b'0'..=b'9', ..] => false,
        [b'%', ..] => {
            !matches!(text[1..].split(|c: char| !c.is_alphabetic()).next(), Some("pi" | "e" | "i"))
        }
        [b'`' | b'\\' | b'$', ..] => {
            matches!(text.trim_end(), "$" | "$$" | "\\[" | "\\]")
                || FENCES.iter().any(|fence| text.starts_with(fence))
                    && !text.contains(['^', '+', '-'])
        }
        _ => false,
    }
}

/// `#` is also the variable of Mathematica's pure functions, which end in `&`.
fn is_hash_comment(text: &str) -> bool {
    !text.trim_end().ends_with('&') && !SPREADSHEET_ERRORS.iter().any(|cell| text.starts_with(cell))
}

/// Whether words follow the mark that `comment` starts with, and not an operand of `code`.
fn is_prose(comment: &str, code: &str) -> bool {
    let after = comment.trim_start_matches(['/', '\\', '%']).trim();
    let mut prose = words(after);
    let Some(first) = prose.next().filter(|first| after.starts_with(first)) else {
        return after.is_empty();
    };
    (first.chars().count() > 1 || prose.next().is_some()) && words(code).all(|name| name != first)
}
