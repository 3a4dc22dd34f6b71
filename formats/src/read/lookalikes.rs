//! Refuses inputs that would read as a batch of expressions, and are most likely something else.

use super::list::{self, needs_order};
use super::number::Number;
use super::statements::WRAPPED_COLUMNS;
use crate::error::{Line, Message, Result};
use crate::format::Format;

/// The widest line that a terminal or a printer wraps at, and the one most do.
const WIDEST_WRAP: usize = 132;
const USUAL_WRAP: usize = 80;
/// The columns by which the lines of hard-wrapped text may differ.
const RAGGED_COLUMNS: usize = 8;

/// Refuses rows or a column of numbers, which would pass for sums or for constants.
pub(super) fn refuse_list(sample: &[Line], has_semicolon: bool) -> Result<()> {
    let is_formula = |text: &str| text.contains(['^', '*', '+', '-']) && !text.contains(',');
    let is_header = |line: &&Line| {
        list::is_header(line.text) && !is_formula(line.text) || list::is_heading(line.text)
    };
    let headers = sample.iter().take(4).take_while(is_header).count();
    let [first, rest @ ..] = &sample[headers..] else { return Ok(()) };
    let refuse = |message| Err(first.error(first.text.trim_start(), message));

    let is_cell =
        |line: &Line| Number::new(line.text.trim_matches([' ', '\t', '"', ',', ';'])).is_some();
    // The leading coefficient of hard-wrapped text can fill many lines.
    let is_wrapped = has_semicolon && first.text.len() >= WRAPPED_COLUMNS;
    let has_formula = rest.iter().any(|line| line.text.contains(['^', '*']));
    if is_cell(first) && rest.first().is_some_and(is_cell) && !is_wrapped && !has_formula {
        return refuse(needs_order().hint("for a batch of constants", Format::Expr));
    }

    let has_letters = |line: &Line| line.text.contains(char::is_alphabetic);
    let may_be_exponents = first.text.starts_with(' ') && rest.first().is_some_and(has_letters);
    if !list::is_list(first.text) || may_be_exponents {
        return Ok(());
    }
    let mut words = first.text.split_whitespace();
    match words.next().and_then(|length| length.parse().ok()) == Some(words.count()) {
        true => refuse(needs_order().hint("if the first number is the length", Format::Flint)),
        false => refuse(needs_order()),
    }
}

/// Refuses one hard-wrapped polynomial that lacks its `;`. Its lines are about as wide as each
/// other but for the last, and its powers rise or fall from the first line to the last.
pub(super) fn refuse_unended_wrapping(sample: &[Line]) -> Result<()> {
    let [full @ .., last] = sample else { return Ok(()) };
    let Some(width) = full.iter().map(|line| line.text.len()).max() else { return Ok(()) };
    let widest = if full.len() == 1 { USUAL_WRAP } else { WIDEST_WRAP };
    let is_wrapped = (WRAPPED_COLUMNS..=widest).contains(&width)
        && full.iter().all(|line| line.text.len() + RAGGED_COLUMNS >= width)
        && last.text.len() <= width;
    let is_digit = |c: char| c.is_ascii_digit();
    let is_cut = |pair: &&[Line]| match pair[1].text.as_bytes() {
        [b'0'..=b'9', ..] => pair[0].text.ends_with(is_digit),
        [b'-', next, ..] => pair[0].text.ends_with(char::is_alphanumeric) && *next != b' ',
        _ => false,
    };
    let Some([_, line]) = sample.windows(2).find(is_cut).filter(|_| is_wrapped) else {
        return Ok(());
    };
    let joined: String = sample.iter().map(|line| line.text).collect();
    let exponent = |after: &str| match after.strip_prefix('^').or(after.strip_prefix("**")) {
        Some(raised) => raised.split(|c| !is_digit(c)).next()?.parse::<u64>().ok(),
        None => Some(1),
    };
    let after_variable =
        joined.split(char::is_alphabetic).skip(1).filter(|after| !after.is_empty());
    let mut exponents: Vec<u64> = after_variable.filter_map(exponent).collect();
    // The sample may end in the middle of an exponent.
    exponents.truncate(exponents.len() - usize::from(exponents.len() > 100));
    if !exponents.is_sorted_by(|a, b| a < b) && !exponents.is_sorted_by(|a, b| a > b) {
        return Ok(());
    }
    let message = "this line seems to continue the one before; end hard-wrapped text with `;`";
    let message = Message::from(message).hint("if each line is a polynomial", Format::Expr);
    Err(line.error(line.text, message))
}
