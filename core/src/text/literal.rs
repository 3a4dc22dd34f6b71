//! Decimal numbers as people and other systems spell them.

use alloc::vec::Vec;

use super::dialect::Notation;
use crate::number::decimal;
use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// The hyphen, the minus sign, and the dashes that word processors put in their place.
pub(super) const MINUS_SIGNS: [char; 8] = ['-', '−', '–', '—', '‐', '‑', '‒', '－'];

/// The unsigned number `whole`.`fraction` · 10^`exponent`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Literal<'t> {
    whole: &'t str,
    fraction: &'t str,
    /// Saturated, far past any limit.
    exponent: i64,
    /// The `e` or `E` that led the exponent, and that a variable of that name would put in doubt.
    pub exponent_letter: Option<u8>,
}

impl<'t> Literal<'t> {
    /// The integer with these ASCII digits.
    pub fn integer(digits: &'t str) -> Self {
        Self { whole: digits, fraction: "", exponent: 0, exponent_letter: None }
    }

    /// Splits the number off a text that starts with a digit, or with a dot and a digit.
    pub fn scan(text: &'t str, notation: Notation) -> (Self, &'t str) {
        let (whole, mut rest) = split_grouped_digits(text);
        let mut literal = Self::integer(whole);
        let dotted = rest.starts_with('.');
        if dotted {
            let fraction;
            (fraction, rest) = split_grouped_digits(&rest[1..]);
            literal.fraction = fraction.trim_end_matches('0');
        }
        // Mathematica marks precision with one backtick and accuracy with two.
        if let Some(mark) = rest.strip_prefix("``").or_else(|| rest.strip_prefix('`')) {
            rest = mark.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        }
        let marker = match rest.as_bytes() {
            [b'*', b'^', ..] => 2,
            // PARI/GP prints `1.5 E-7`.
            [b' ', b'E', ..] if dotted => 2,
            [b'e' | b'E', ..] if dotted || notation == Notation::Standard => 1,
            _ => return (literal, rest),
        };
        if let Some((exponent, after)) = split_exponent(&rest[marker..]) {
            literal.exponent = exponent;
            literal.exponent_letter = Some(rest.as_bytes()[marker - 1]).filter(|c| *c != b'^');
            rest = after;
        }
        (literal, rest)
    }

    /// The digits without the dot, separators and leading zeros.
    pub fn digits(&self) -> impl Iterator<Item = u8> {
        let all = self.whole.bytes().chain(self.fraction.bytes());
        all.filter(u8::is_ascii_digit).skip_while(|digit| *digit == b'0')
    }

    /// The power of ten that multiplies the [`digits`](Self::digits).
    pub fn scale(&self) -> i64 {
        let places = self.fraction.bytes().filter(u8::is_ascii_digit).count();
        self.exponent.saturating_sub(places as i64)
    }

    /// The [`digits`](Self::digits) as an integer.
    pub fn mantissa<B: BigIntOps>(&self, solver: &Solver) -> Result<Int<B>> {
        if self.fraction.is_empty() && count_digits(self.whole.as_bytes()) == self.whole.len() {
            return decimal::read(self.whole.as_bytes(), solver);
        }
        decimal::read(&self.digits().collect::<Vec<_>>(), solver)
    }
}

/// The number of ASCII digits that `bytes` starts with.
pub(super) fn count_digits(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let (words, rest) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        // A byte is a digit where it differs from `0` by under 10. Only one that is none carries.
        let offsets = u64::from_le_bytes(*word) ^ (ONES * u64::from(b'0'));
        let others = (offsets | offsets.wrapping_add(ONES * (128 - 10))) & (ONES * 128);
        if others != 0 {
            return 8 * index + others.trailing_zeros() as usize / 8;
        }
    }
    8 * words.len() + rest.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The value of ASCII digits, or `u64::MAX` where it is larger.
pub(super) fn saturating_value(digits: &[u8]) -> u64 {
    let append =
        |value: u64, digit: &u8| value.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
    digits.iter().fold(0, append)
}

/// Splits off digits, which Python's `_` or Maple's `\` may group. A group has three digits or
/// more, since `7\2` is a quotient in PARI/GP.
fn split_grouped_digits(text: &str) -> (&str, &str) {
    let bytes = text.as_bytes();
    let mut end = count_digits(bytes);
    while let (1.., [b'_' | b'\\', rest @ ..]) = (end, &bytes[end..])
        && let group @ 3.. = count_digits(rest)
    {
        end += 1 + group;
    }
    text.split_at(end)
}

fn split_exponent(text: &str) -> Option<(i64, &str)> {
    let negative = text.strip_prefix(MINUS_SIGNS);
    let unsigned = negative.or_else(|| text.strip_prefix('+')).unwrap_or(text);
    let (digits, rest) = unsigned.split_at(count_digits(unsigned.as_bytes()));
    let magnitude = i64::try_from(saturating_value(digits.as_bytes())).unwrap_or(i64::MAX);
    (!digits.is_empty()).then_some((if negative.is_some() { -magnitude } else { magnitude }, rest))
}
