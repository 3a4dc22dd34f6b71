//! FLINT's text form of `fmpz_poly` and `fmpq_poly`: the length, then that many coefficients,
//! constant first. Each polynomial starts on a new line.

use super::coefficients::{Coefficients, check_degree};
use super::number::{Number, natural};
use super::splitter::{Output, Splitter};
use crate::error::{InputError, Line, Location, Message, Result};

#[derive(Default)]
pub(super) struct Flint {
    /// The length of the polynomial being read, and where it is stated.
    length: Option<(u64, Location)>,
    coefficients: Coefficients,
}

/// Whether the line has FLINT's own spacing: two spaces after the length, and one between the rest.
/// That of an `nmod_poly` counts too, so that it is refused by name.
pub(super) fn is_flint(text: &str) -> bool {
    let Some((head, rest)) = text.trim().split_once("  ") else { return false };
    let is_exact = |word| Number::new(word).is_some() && !word.contains(['.', ',']);
    let has_head = match head.split_once(' ') {
        Some((length, modulus)) => {
            natural(length) == Some(rest.split(' ').count() as u64) && natural(modulus).is_some()
        }
        None => natural(head).is_some(),
    };
    has_head && rest.split(' ').all(is_exact)
}

impl Flint {
    fn words(&mut self, line: &Line, out: &mut Output) -> Result<()> {
        let mut words = line.text.split_whitespace();
        let length = match &self.length {
            Some((length, _)) => *length,
            None => {
                let Some(word) = words.next() else { return Ok(()) };
                let length = natural(word).ok_or_else(|| line.expected("the length", word))?;
                check_degree(length.saturating_sub(1), &out.limits, line, word)?;
                self.length = Some((length, line.locate(word)));
                length
            }
        };
        for word in words {
            if self.coefficients.count() == length {
                let message = format!(
                    "more coefficients than FLINT's length of {length}: an nmod_poly, with a \
                     modulus after the length, is not read"
                );
                return Err(line.error(word, Message::from(message).hint_orders()));
            }
            self.coefficients.push(Number::expect(line, word)?, line, word);
        }
        if self.coefficients.count() == length {
            self.length = None;
            out.push(self.coefficients.take(true));
        }
        Ok(())
    }
}

impl Splitter for Flint {
    fn line(&mut self, line: &Line, _: bool, out: &mut Output) -> Result<()> {
        let starts = self.length.is_none();
        let Err(error) = self.words(line, out) else { return Ok(()) };
        // The next line surely starts a polynomial only if this one holds a whole one.
        let length = std::mem::take(self).length.map_or(0, |(length, _)| length);
        if !starts || line.text.split_whitespace().count() as u64 <= length {
            return Err(error);
        }
        out.extend(Err(error));
        Ok(())
    }

    fn finish(&mut self, _: &mut Output) -> Result<()> {
        let Some((length, place)) = self.length.take() else { return Ok(()) };
        let found = self.coefficients.count();
        let message = format!("FLINT's length is {length}, but {found} coefficients follow");
        Err(InputError::new(Message::from(message).hint_orders()).at(place))
    }
}
