//! What the reader of each format is, and what it yields.

use std::collections::VecDeque;

use logcf_core::{Limit, Limits};

use crate::error::{InputError, Line, Location, Message, Result};

/// Cuts the lines of one format into polynomials.
pub(super) trait Splitter: Send {
    /// Whether a `;` ends what [`line`](Self::line) is given, as a line end does.
    fn semicolons_count(&self) -> bool {
        false
    }

    /// Takes the next line, without its comments.
    fn line(&mut self, line: &Line, at_semicolon: bool, out: &mut Output) -> Result<()>;

    /// Takes the end of the input.
    fn finish(&mut self, out: &mut Output) -> Result<()>;
}

/// The statements that have been cut and not yet handed out, each with its notes.
#[derive(Default)]
pub(super) struct Output {
    pub statements: VecDeque<Result<(Statement, Vec<Message>)>>,
    /// For the next statement.
    pub notes: Vec<Message>,
    pub has_any: bool,
    pub limits: Limits,
}

impl Output {
    pub fn push(&mut self, statement: Statement) {
        self.statements.push_back(Ok((statement, std::mem::take(&mut self.notes))));
        self.has_any = true;
    }

    /// Adds all that one statement holds, or in its place a fault that spoils no other.
    pub fn extend(&mut self, read: Result<Vec<Statement>>) {
        match read {
            Ok(statements) => statements.into_iter().for_each(|statement| self.push(statement)),
            Err(error) => {
                self.statements.push_back(Err(error));
                self.has_any = true;
            }
        }
    }

    pub fn note(&mut self, line: usize, note: &str) {
        self.notes.push(format!("line {line}: {note}").into());
    }

    /// Keeps a statement that never ends from filling the memory.
    pub fn check_length(&self, text: &str) -> Result<()> {
        Ok(self.limits.check(Limit::ExpandedSize, text.len() as u64)?)
    }
}

/// Where the text from `offset` on stood in the input.
#[derive(Clone, Copy, Debug, Default)]
struct Piece {
    offset: usize,
    number: usize,
    column: usize,
}

/// An expression gathered from the pieces of one or more lines.
#[derive(Debug, Default)]
pub(super) struct Statement {
    pub text: String,
    first: Piece,
    later: Vec<Piece>,
    /// The name that the file declares for the variable.
    pub declared: Option<Box<str>>,
}

impl Statement {
    /// An expression that stands for input from this line and column on.
    pub fn generated(text: String, (number, column): (usize, usize)) -> Self {
        Self { text, first: Piece { offset: 0, number, column }, ..Self::default() }
    }

    /// Appends `part`, a slice of `line`.
    pub fn push(&mut self, line: &Line, part: &str) {
        let piece =
            Piece { offset: self.text.len(), number: line.number, column: line.column_of(part) };
        if self.text.is_empty() {
            self.first = piece;
        } else {
            self.later.push(piece);
        }
        self.text.push_str(part);
    }

    pub fn is_one_line(&self) -> bool {
        self.later.is_empty()
    }

    /// The place in the input of a byte of the text.
    pub fn locate(&self, offset: usize) -> Location {
        let index = self.later.partition_point(|piece| piece.offset <= offset);
        let piece = index.checked_sub(1).map_or(self.first, |index| self.later[index]);
        let end = self.later.get(index).map_or(self.text.len(), |next| next.offset);
        let line = Line {
            text: &self.text[piece.offset..end],
            number: piece.number,
            column: piece.column,
        };
        line.locate(&self.text[offset..end])
    }

    pub fn error(&self, offset: usize, message: impl Into<Message>) -> InputError {
        InputError::new(message).at(self.locate(offset))
    }
}
