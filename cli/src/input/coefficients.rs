//! Turns the numbers of a list or a solver's file into an expression, so that the library's one
//! grammar reads them, under its limits.

use std::fmt::Write;

use logcf::{Limit, Limits};

use super::entry::Statement;
use super::error::{InputError, Line, Result, shortened};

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
    let is_digits = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    is_digits.then(|| word.parse().unwrap_or(u64::MAX))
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
    /// The signed numbers that are not zero, one after the other.
    text: String,
    /// For each of them, where it ends and its place in the list.
    terms: Vec<(usize, u64)>,
    count: u64,
    /// The line and the column of the first.
    start: Option<(usize, usize)>,
}

impl Coefficients {
    /// How many were added, zeros included.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Adds the next coefficient, which `word`, a slice of `line`, spells.
    pub fn push(&mut self, number: Number, line: &Line, word: &str) {
        self.insert(self.count, number, line, word);
    }

    /// Adds the coefficient that has this place in the list.
    pub fn insert(&mut self, place: u64, number: Number, line: &Line, word: &str) {
        self.start.get_or_insert_with(|| (line.number, line.column_of(word)));
        self.count += 1;
        if !number.is_zero() {
            number.write(&mut self.text);
            self.terms.push((self.text.len(), place));
        }
    }

    /// The expression, where the list starts with the constant, or else ends with it.
    pub fn take(&mut self, constant_first: bool) -> Statement {
        let Self { text, terms, count, start } = std::mem::take(self);
        let mut expression = String::with_capacity(text.len() + 6 * terms.len());
        let mut from = usize::from(text.starts_with('+'));
        for (end, place) in terms {
            expression.push_str(&text[std::mem::replace(&mut from, end)..end]);
            match if constant_first { place } else { count - 1 - place } {
                0 => {}
                1 => expression.push_str("*x"),
                exponent => write!(expression, "*x^{exponent}").expect("a string takes any text"),
            }
        }
        if expression.is_empty() {
            expression.push('0');
        }
        Statement::generated(expression, start.unwrap_or((1, 1)))
    }
}
