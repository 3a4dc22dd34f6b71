//! A short cut for what programs print: integer terms such as `-45*x^2`, added up.
//!
//! It declines all other text, and never reports a fault of syntax: that is the grammar's job.

use alloc::vec::Vec;

use super::literal::{count_digits, saturating_value};
use super::size::{TERM_BYTES, check_degree};
use crate::number::decimal;
use crate::number::int::Int;
use crate::{BigIntOps, Limit, Polynomial, Result, Solver};

/// Threads convert a long text in pieces of about this many bytes, which take a millisecond.
const PIECE_BYTES: usize = 1 << 17;

/// The polynomial and its variable, if the text is plain.
pub(super) fn parse<B: BigIntOps>(
    text: &str,
    solver: &Solver,
) -> Result<Option<(Polynomial<B>, char)>> {
    let text = text.trim_ascii();
    let start = Scanner { rest: text.strip_suffix(';').unwrap_or(text).as_bytes(), variable: None };
    let (mut scanner, mut count, mut degree, mut digits) = (start, 0, 0, 0);
    // Each piece but the last: where it starts, and where the next one does.
    let (mut pieces, mut piece) = (Vec::new(), start);
    while !scanner.rest.is_empty() {
        if piece.rest.len() - scanner.rest.len() > PIECE_BYTES {
            pieces.push((core::mem::replace(&mut piece, scanner), scanner.rest.len()));
        }
        let Some(term) = scanner.term(count == 0) else { return Ok(None) };
        (count, degree) = (count + 1, term.exponent.max(degree));
        digits += term.digits.len() as u64;
    }
    let Some(variable) = scanner.variable else { return Ok(None) };
    check_degree(degree, solver.limits())?;
    // A byte holds 2.4 decimal digits.
    let bytes = (count as u64).min(degree + 1) * TERM_BYTES + digits * 5 / 12;
    solver.limits().check(Limit::ExpandedSize, bytes)?;
    let _memory = solver.reserve(bytes + count as u64 * TERM_BYTES)?;

    let terms = if pieces.is_empty() || !solver.has_threads() {
        read_terms::<B>((start, 0), count, solver)?
    } else {
        pieces.push((piece, 0));
        let read = solver.map(pieces, &|piece| read_terms::<B>(piece, 0, solver))?;
        read.into_iter().flatten().collect()
    };
    Ok(Some((Polynomial::from_terms(terms), char::from(variable))))
}

/// The terms of text that is known to be plain, until `left` bytes remain.
fn read_terms<B: BigIntOps>(
    (mut scanner, left): (Scanner, usize),
    capacity: usize,
    solver: &Solver,
) -> Result<Vec<(usize, B::Int)>> {
    let mut terms = Vec::with_capacity(capacity);
    while scanner.rest.len() > left
        && let Some(term) = scanner.term(true)
    {
        if terms.len() % 16 == 0 {
            solver.spend(256)?;
        }
        let magnitude = match term.digits {
            [] => Int::<B>::one(),
            digits => decimal::read(digits, solver)?,
        };
        terms.push((term.exponent as usize, magnitude.negated_if(term.negative).0));
    }
    Ok(terms)
}

struct PlainTerm<'t> {
    negative: bool,
    /// None for a coefficient of 1.
    digits: &'t [u8],
    exponent: u64,
}

#[derive(Clone, Copy)]
struct Scanner<'t> {
    rest: &'t [u8],
    variable: Option<u8>,
}

impl<'t> Scanner<'t> {
    #[inline]
    fn term(&mut self, is_first: bool) -> Option<PlainTerm<'t>> {
        let negative = self.eat(b'-');
        if !(negative || self.eat(b'+') || is_first) {
            return None;
        }
        let digits = self.digits();
        if !digits.is_empty() && !self.eat(b'*') {
            return Some(PlainTerm { negative, digits, exponent: 0 });
        }
        let letter = *self.rest.first().filter(|letter| letter.is_ascii_alphabetic())?;
        let variable = *self.variable.get_or_insert(letter);
        self.eat(variable).then_some(())?;
        let exponent = match self.eat(b'^') {
            true => saturating_value(Some(self.digits()).filter(|digits| !digits.is_empty())?),
            false => 1,
        };
        Some(PlainTerm { negative, digits, exponent })
    }

    /// Skips `byte`, if it is next, and the white space after it.
    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.rest.first() == Some(&byte);
        if found {
            self.rest = self.rest[1..].trim_ascii_start();
        }
        found
    }

    #[inline]
    fn digits(&mut self) -> &'t [u8] {
        let (digits, rest) = self.rest.split_at(count_digits(self.rest));
        self.rest = rest.trim_ascii_start();
        digits
    }
}
