//! Turns the numbers of a list or a solver's file into an expression, so that the library's one
//! grammar reads them, under its limits.

use logcf_core::{Limit, Limits};

use super::splitter::Statement;
use crate::error::{InputError, Line, Result, shortened};

/// An integer, a decimal or a fraction of them, in a spelling that the grammar reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Number<'a> {
    is_negative: bool,
    numerator: &'a str,
    denominator: Option<&'a str>,
}

impl<'a> Number<'a> {
    /// Reads all of `text`. A comma counts as a decimal point.
    pub fn new(text: &'a str) -> Option<Self> {
        let (is_negative, numerator) = split_sign(text);
        if is_digits(numerator) {
            return Some(Self { is_negative, numerator, denominator: None });
        }
        let (numerator, denominator) = match text.split_once('/') {
            Some((above, below)) => (above, Some(below.strip_prefix('/').unwrap_or(below))),
            None => (text, None),
        };
        let number = Self::decimal(numerator.trim_end())?;
        match denominator {
            Some(below) => Some(number.over(Self::decimal(below.trim_start())?)),
            None => Some(number),
        }
    }

    /// Reads `word`, a slice of `line`, where only a number with a decimal dot may stand.
    pub fn expect(line: &Line, word: &'a str) -> Result<Self> {
        let number = Self::new(word).filter(|_| !word.contains(','));
        let refusal =
            || line.error(word, format!("expected a coefficient, but found `{}`", shortened(word)));
        number.ok_or_else(refusal)?.checked(line, word)
    }

    /// Refuses a zero denominator, and points at `word`.
    pub fn checked(self, line: &Line, word: &str) -> Result<Self> {
        match self.denominator.is_some_and(is_zero) {
            true => Err(line.error(word, "division by zero")),
            false => Ok(self),
        }
    }

    pub fn is_zero(&self) -> bool {
        is_zero(self.numerator)
    }

    fn decimal(text: &'a str) -> Option<Self> {
        let (is_negative, numerator) = split_sign(text);
        let digits = |text: &'a str| text.trim_start_matches(|c: char| c.is_ascii_digit());
        let mut rest = digits(numerator);
        rest = rest.strip_prefix(['.', ',']).map_or(rest, digits);
        numerator[..numerator.len() - rest.len()]
            .contains(|c: char| c.is_ascii_digit())
            .then_some(())?;
        if rest.starts_with('`') {
            rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '`' | '.'));
        }
        if let Some(exponent) = rest.strip_prefix(['e', 'E', 'd', 'D']).or(rest.strip_prefix("*^"))
        {
            rest = digits(Some(split_sign(exponent).1).filter(|digits| !digits.is_empty())?);
        }
        rest.is_empty().then_some(Self { is_negative, numerator, denominator: None })
    }

    fn over(self, below: Self) -> Self {
        let is_negative = self.is_negative != below.is_negative;
        Self { is_negative, denominator: Some(below.numerator), ..self }
    }

    fn write(&self, out: &mut String) {
        let plain = |c| match c {
            ',' => '.',
            // Fortran's mark of an exponent.
            'd' | 'D' => 'e',
            _ => c,
        };
        out.push(if self.is_negative { '-' } else { '+' });
        out.extend(self.numerator.chars().map(plain));
        if let Some(denominator) = self.denominator {
            out.push('/');
            out.extend(denominator.chars().map(plain));
        }
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_zero(unsigned: &str) -> bool {
    !unsigned.trim_start_matches(['0', '.', ',']).starts_with(|c: char| c.is_ascii_digit())
}

/// A count or an exponent. One too large for a `u64` is past any limit, and saturates.
pub(super) fn natural(word: &str) -> Option<u64> {
    is_digits(word).then(|| word.parse().unwrap_or(u64::MAX))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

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
