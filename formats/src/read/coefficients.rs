//! Turns the numbers of a list or a solver's file into an expression, so that the library's one
//! grammar reads them, under its limits.

use logcf_core::{Limit, Limits};

use super::number::Number;
use super::splitter::Statement;
use crate::error::{InputError, Line, Result};

/// Checks a degree that `word`, a slice of `line`, states or implies.
pub(super) fn check_degree(degree: u64, limits: &Limits, line: &Line, word: &str) -> Result<()> {
    limits
        .check(Limit::Degree, degree)
        .map_err(|error| InputError::from(error).at(line.locate(word)))
}

/// The coefficients of one polynomial, as they are read.
#[derive(Default)]
pub(super) struct Coefficients {
    /// Whole terms, or else signed numbers that each end in a space and are left out where zero.
    text: String,
    count: u64,
    /// The line and the column of the first.
    start: Option<(usize, usize)>,
}

impl Coefficients {
    /// How many were added, zeros included.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Adds the next coefficient of a list, which `word`, a slice of `line`, spells.
    pub fn push(&mut self, number: Number, line: &Line, word: &str) {
        self.add(number, line, word);
        self.text.push(' ');
    }

    /// Adds a coefficient with its exponent. This does not mix with [`push`](Self::push).
    pub fn insert(&mut self, exponent: u64, number: Number, line: &Line, word: &str) {
        self.add(number, line, word);
        if !number.is_zero() {
            write_power(exponent, &mut self.text);
        }
    }

    /// This list, and then `other`.
    pub fn append(mut self, other: Self) -> Self {
        self.text += &other.text;
        Self { count: self.count + other.count, ..self }
    }

    /// The expression of a list that starts with the constant, or else ends with it.
    pub fn take(&mut self, constant_first: bool) -> Statement {
        let list = std::mem::take(&mut self.text);
        self.text.reserve(list.len() + 16);
        for (number, place) in list.split(' ').zip(0..).filter(|(number, _)| !number.is_empty()) {
            self.text.push_str(number);
            write_power(
                if constant_first { place } else { self.count - 1 - place },
                &mut self.text,
            );
        }
        self.take_terms()
    }

    /// The expression of the terms [inserted](Self::insert).
    pub fn take_terms(&mut self) -> Statement {
        let Self { mut text, start, .. } = std::mem::take(self);
        match text.as_bytes() {
            [] => text.push('0'),
            [b'+', ..] => drop(text.remove(0)),
            _ => {}
        }
        Statement::generated(text, start.unwrap_or((1, 1)))
    }

    fn add(&mut self, number: Number, line: &Line, word: &str) {
        self.start.get_or_insert_with(|| (line.number, line.column_of(word)));
        self.count += 1;
        if !number.is_zero() {
            number.write(&mut self.text);
        }
    }
}

fn write_power(exponent: u64, out: &mut String) {
    match exponent {
        0 => {}
        1 => out.push_str("*x"),
        _ => out.extend(["*x^", itoa::Buffer::new().format(exponent)]),
    }
}
