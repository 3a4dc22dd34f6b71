//! The text of one polynomial, cut from the input and not yet parsed.

use std::sync::Arc;

use logcf_core::{BigIntOps, Error, Expression, Notation, ParseErrorKind, Polynomial, Solver};

use super::list;
use super::splitter::Statement;
use super::title::words;
use crate::error::{InputError, Location, Message, Result, shortened};
use crate::format::Format;

/// Names that other systems give to constants, and that are only a variable here.
const CONSTANTS: [&str; 13] =
    ["e", "E", "i", "I", "j", "im", "pi", "Pi", "PI", "π", "\\pi", "oo", "zoo"];

/// What all entries of one input have in common.
pub(super) struct Origin {
    pub name: String,
    pub notation: Notation,
}

/// One polynomial of the input. Parsing it is the costly part, and any thread may do that.
pub struct Entry {
    pub(super) statement: Statement,
    pub(super) notes: Vec<Message>,
    pub(super) origin: Arc<Origin>,
}

/// A polynomial, and what its reader should know about how it was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parsed<P> {
    /// The expression, or the polynomial times a positive number that clears its denominators.
    pub polynomial: P,
    /// What was skipped, or may have been meant otherwise.
    pub notes: Vec<Message>,
}

#[expect(clippy::len_without_is_empty, reason = "an entry is never empty")]
impl Entry {
    /// The bytes of its text.
    pub fn len(&self) -> usize {
        self.statement.text.len()
    }

    /// The start of its text or, where that is only part of a long coefficient, its place.
    pub fn title(&self) -> String {
        let excerpt = shortened(self.statement.text.trim());
        if excerpt.ends_with('…') && !excerpt.contains(char::is_alphabetic) {
            let at = self.location();
            return format!("{}, line {}", at.name, at.line);
        }
        excerpt
    }

    /// The place where it starts.
    pub fn location(&self) -> Location {
        Location { name: self.origin.name.clone(), ..self.statement.locate(0) }
    }

    /// Reads and expands the polynomial, within the solver's limits and budget.
    ///
    /// # Errors
    /// The text is no polynomial in one variable, or is past a limit.
    pub fn parse<B: BigIntOps>(&self, solver: &Solver) -> Result<Parsed<Polynomial<B>>> {
        self.checked(solver.parse_in(&self.statement.text, self.origin.notation), |p| Some(p))
    }

    /// As [`parse`](Self::parse), with algebraic numbers and the variable in denominators.
    ///
    /// # Errors
    /// As [`Solver::parse_expression`].
    pub fn parse_expression<B: BigIntOps>(&self, solver: &Solver) -> Result<Parsed<Expression<B>>> {
        let parsed = solver.parse_expression(&self.statement.text, self.origin.notation);
        self.checked(parsed, Expression::as_polynomial)
    }

    /// As [`parse_expression`](Self::parse_expression), for a number.
    ///
    /// # Errors
    /// As [`Solver::parse_constant`].
    pub fn parse_constant<B: BigIntOps>(&self, solver: &Solver) -> Result<Parsed<Expression<B>>> {
        let parsed = solver.parse_constant(&self.statement.text);
        self.checked(parsed.map(|number| (number, None)), Expression::as_polynomial)
    }

    /// Compares the variable with what the file declares, and adds the notes.
    fn checked<B: BigIntOps, P>(
        &self,
        parsed: logcf_core::Result<(P, Option<String>)>,
        as_polynomial: fn(&P) -> Option<&Polynomial<B>>,
    ) -> Result<Parsed<P>> {
        let (polynomial, variable) =
            parsed.map_err(|e| self.explain(e).named(&self.origin.name))?;
        // `p = 1 -3 -2` is no equation in p.
        if as_polynomial(&polynomial).is_some_and(|p| p.degree() == Some(1))
            && self.statement.text.contains('=')
            && list::is_list(&self.statement.text)
        {
            return Err(self.statement.error(0, list::needs_order()).named(&self.origin.name));
        }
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
                let is_alone = as_polynomial(&polynomial)
                    .is_some_and(|p| p.degree() == Some(1) && p.terms().len() == 1);
                notes.extend(note_on(name, is_alone));
            }
            _ => {}
        }
        Ok(Parsed { polynomial, notes })
    }

    /// Adds the place, and the format that settles the matter.
    fn explain(&self, error: Error) -> InputError {
        let Error::Parse(error) = error else {
            return InputError::from(error).at(self.statement.locate(0));
        };
        let is_assigned = error.kind() == ParseErrorKind::SecondVariable
            && list::is_assigned(&self.statement.text);
        if error.kind() == ParseErrorKind::CoefficientList
            || is_assigned
            || list::is_list(&self.statement.text)
        {
            return self.statement.error(0, list::needs_order());
        }
        let is_prose =
            words(&self.statement.text).take(8).filter(|word| word.len() > 2).count() > 1;
        let mut message = Message::from(error.message());
        match error.kind() {
            ParseErrorKind::ShortForm => message = message.hint("for that", Format::Singular),
            ParseErrorKind::SecondVariable if is_prose => {
                message.text += "; if this is a remark, start it with `#`";
            }
            _ => {}
        }
        self.statement.error(error.offset(), message)
    }
}

/// A warning where the writer may not have meant `name` as the variable.
fn note_on(name: &str, is_alone: bool) -> Option<Message> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let shown = shortened(name);
    if stem.chars().count() == 1 && stem != name {
        let note = Message::from(format!("`{shown}` is read as the name of the variable"));
        return Some(note.hint("if its digits are an exponent", Format::Singular));
    }
    let is_garbled = !name.is_ascii() && name.chars().filter(|c| c.is_alphabetic()).count() > 1;
    let is_word = name.len() > 1 && name.starts_with(|c: char| c.is_ascii_uppercase());
    (CONSTANTS.contains(&name) || is_alone || is_garbled || is_word)
        .then(|| format!("`{shown}` is read as the variable").into())
}
