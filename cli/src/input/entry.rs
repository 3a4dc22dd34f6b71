//! The text of one polynomial, cut from the input and not yet parsed.

use std::sync::Arc;

use logcf::{BigIntOps, Error, Notation, ParseErrorKind, Polynomial, Solver};

use super::error::{InputError, Line, Location, Result, shortened};
use super::{list, words};

/// Names that other systems give to constants, and that are only a variable here.
const CONSTANTS: [&str; 13] =
    ["e", "E", "i", "I", "j", "im", "pi", "Pi", "PI", "π", "\\pi", "oo", "zoo"];

/// What all entries of one input share.
pub(super) struct Origin {
    pub name: String,
    pub notation: Notation,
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

    pub fn error(&self, offset: usize, message: impl Into<String>) -> InputError {
        InputError::new(message).at(self.locate(offset))
    }
}

/// One polynomial of the input. Parsing it is the costly part, and any thread may do that.
pub struct Entry {
    pub(super) statement: Statement,
    pub(super) notes: Vec<String>,
    pub(super) origin: Arc<Origin>,
}

/// A polynomial, and what its reader should know about how it was read.
#[derive(Debug)]
pub struct Parsed<B: BigIntOps> {
    /// The polynomial, times a positive number that clears its denominators.
    pub polynomial: Polynomial<B>,
    /// Sentences for standard error.
    pub notes: Vec<String>,
}

#[expect(clippy::len_without_is_empty, reason = "an entry is never empty")]
impl Entry {
    /// The bytes of its text.
    pub fn len(&self) -> usize {
        self.statement.text.len()
    }

    /// The line where it starts.
    pub fn line(&self) -> usize {
        self.statement.first.number
    }

    /// The start of its text, with control characters escaped.
    pub fn excerpt(&self) -> String {
        shortened(self.statement.text.trim())
    }

    /// The place where it starts.
    pub fn location(&self) -> Location {
        Location { name: self.origin.name.clone(), ..self.statement.locate(0) }
    }

    /// Reads and expands the polynomial, within the solver's limits and budget.
    ///
    /// # Errors
    /// The text is no polynomial in one variable, or is past a limit.
    pub fn parse<B: BigIntOps>(&self, solver: &Solver) -> Result<Parsed<B>> {
        let parsed = solver.parse_in(&self.statement.text, self.origin.notation);
        let (polynomial, variable) =
            parsed.map_err(|e| self.explain(e).named(&self.origin.name))?;
        let mut notes = self.notes.clone();
        match (variable.as_deref(), self.statement.declared.as_deref()) {
            (Some(name), Some(declared)) if name != declared => {
                let (used, declared) = (shortened(name), shortened(declared));
                let message =
                    format!("the variable is `{used}`, but the file declares `{declared}`");
                let at = self.statement.text.find(name).unwrap_or(0);
                return Err(self.statement.error(at, message).named(&self.origin.name));
            }
            (Some(name), None) if name != "x" => {
                let is_alone = polynomial.degree() == Some(1) && polynomial.terms().len() == 1;
                notes.extend(note_on(name, is_alone));
            }
            _ => {}
        }
        Ok(Parsed { polynomial, notes })
    }

    /// Adds the place, and the flag that settles the matter.
    fn explain(&self, error: Error) -> InputError {
        let Error::Parse(error) = error else {
            return InputError::from(error).at(self.statement.locate(0));
        };
        if error.kind() == ParseErrorKind::CoefficientList || list::is_list(&self.statement.text) {
            return self.statement.error(0, list::NEEDS_ORDER);
        }
        let is_prose =
            words(&self.statement.text).take(8).filter(|word| word.len() > 2).count() > 1;
        let hint = match error.kind() {
            ParseErrorKind::ShortForm => "; for that, use --input-format singular",
            ParseErrorKind::SecondVariable if is_prose => {
                "; if this is a remark, start it with `#`"
            }
            _ => "",
        };
        self.statement.error(error.offset(), format!("{}{hint}", error.message()))
    }
}

/// A warning where the writer may not have meant `name` as the variable.
fn note_on(name: &str, is_alone: bool) -> Option<String> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let (shown, digits) = (shortened(name), shortened(&name[stem.len()..]));
    if stem.chars().count() == 1 && stem != name {
        return Some(format!(
            "`{shown}` is read as the name of the variable; if it means {stem}^{digits}, use \
             --input-format singular"
        ));
    }
    let is_garbled = !name.is_ascii() && name.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let is_word = name.len() > 1 && name.starts_with(|c: char| c.is_ascii_uppercase());
    (CONSTANTS.contains(&name) || is_alone || is_garbled || is_word)
        .then(|| format!("`{shown}` is read as the variable"))
}
