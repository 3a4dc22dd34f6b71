//! FLINT's text form of `fmpz_poly` and `fmpq_poly`: the length, then that many coefficients,
//! constant first. Each polynomial starts on a new line.

use super::coefficients::{Coefficients, Number, check_degree, natural};
use super::error::{InputError, Line, Location, Result, shortened};
use super::{Output, Splitter};

#[derive(Default)]
pub(super) struct Flint {
    /// The length of the polynomial being read, and where it is stated.
    length: Option<(u64, Location)>,
    coefficients: Coefficients,
}

/// Whether the line has FLINT's own spacing: two spaces after the length, and one between the rest.
pub(super) fn is_flint(text: &str) -> bool {
    text.trim().split_once("  ").is_some_and(|(head, rest)| {
        head.split(' ').all(|word| natural(word).is_some())
            && head.split(' ').count() <= 2
            && rest.split(' ').all(|word| Number::new(word).is_some() && !word.contains(['.', ',']))
            && head.split(' ').next().and_then(natural) == Some(rest.split(' ').count() as u64)
    })
}

impl Splitter for Flint {
    fn line(&mut self, line: &Line, _: bool, out: &mut Output) -> Result<()> {
        let mut words = line.text.split_whitespace();
        let length = match &self.length {
            Some((length, _)) => *length,
            None => {
                let Some(word) = words.next() else { return Ok(()) };
                let length = natural(word).ok_or_else(|| {
                    line.error(
                        word,
                        format!("expected the length, but found `{}`", shortened(word)),
                    )
                })?;
                check_degree(length.saturating_sub(1), out.limits(), line, word)?;
                self.length = Some((length, line.locate(word)));
                length
            }
        };
        for word in words {
            if self.coefficients.count() == length {
                let message = format!(
                    "more coefficients than the length {length}; if a modulus follows the length, \
                     this is an nmod_poly, which has no real roots"
                );
                return Err(line.error(word, message));
            }
            self.coefficients.push(Number::expect(line, word)?, line, word);
        }
        if self.coefficients.count() == length {
            self.length = None;
            out.push(self.coefficients.take(true));
        }
        Ok(())
    }

    fn finish(&mut self, _: &mut Output) -> Result<()> {
        let Some((length, place)) = self.length.take() else { return Ok(()) };
        let found = self.coefficients.count();
        Err(InputError::new(format!("the length is {length}, but {found} coefficients follow"))
            .at(place))
    }
}
