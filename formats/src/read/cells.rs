//! Splits a row of a list into cells, and tells separating commas from decimal ones.

use super::coefficients::{Coefficients, Number, check_degree};
use super::splitter::Output;
use crate::error::{Line, Result, shortened};

pub(super) const EMPTY_CELL: &str = "this cell is empty; write 0 for a missing term";
const QUOTES: [char; 2] = ['"', '\''];

/// The cells of a row, trimmed and without their quotes. Empty ones are kept.
///
/// The separator is the first that occurs of `;`, `|`, tab, comma and space. But in `1 0,5 -2`,
/// where spaces part numbers and no comma has one beside it, the commas are decimal.
pub(super) fn split(row: &str) -> impl Iterator<Item = &str> + Clone {
    let row = row.trim_matches(' ');
    let separator = separator(row);
    let is_separator = move |byte| byte == separator || separator == b' ' && byte == b'\t';
    let ends = unquoted(row).filter(move |(_, byte)| is_separator(*byte)).map(|(at, _)| at);
    let mut from = 0;
    let cut = move |end| &row[std::mem::replace(&mut from, end + 1)..end];
    let cells = ends.chain([row.len()]).map(cut);
    cells.filter(move |cell| separator != b' ' || !cell.is_empty()).map(unwrapped)
}

fn separator(row: &str) -> u8 {
    let (mut tab, mut space, mut comma, mut loose_comma) = (false, false, false, false);
    for (at, byte) in unquoted(row) {
        match byte {
            b';' | b'|' => return byte,
            b'\t' => tab = true,
            b' ' => space = true,
            b',' if is_between_digits(row, at) => comma = true,
            b',' => loose_comma = true,
            _ => {}
        }
    }
    match (tab, space) {
        _ if loose_comma => b',',
        (true, _) if row.split('\t').all(|cell| !cell.trim().contains(' ')) => b'\t',
        (false, false) if comma => b',',
        _ => b' ',
    }
}

fn is_between_digits(row: &str, at: usize) -> bool {
    let is_digit = |at: usize| row.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    is_digit(at.wrapping_sub(1)) && is_digit(at + 1)
}

/// The bytes outside double quotes, with their offsets.
fn unquoted(row: &str) -> impl Iterator<Item = (usize, u8)> + Clone {
    let mut in_quotes = false;
    row.bytes().enumerate().filter(move |(_, byte)| {
        in_quotes ^= *byte == b'"';
        !in_quotes
    })
}

/// A cell without quotes, and without the type that NumPy prints around a scalar.
fn unwrapped(cell: &str) -> &str {
    if let [b'0'..=b'9'] | [b'-' | b'0'..=b'9', .., b'0'..=b'9'] = cell.as_bytes() {
        return cell;
    }
    let cell = cell.trim();
    let cell = cell.strip_prefix('=').filter(|formula| formula.starts_with('"')).unwrap_or(cell);
    let cell = cell.trim_matches(QUOTES).trim();
    let scalar = cell.strip_prefix("np.float").or_else(|| cell.strip_prefix("np.int"));
    scalar.and_then(|scalar| scalar.split_once('(')?.1.strip_suffix(')')).unwrap_or(cell)
}

/// What the cells of an input show about its decimal mark.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    /// Some cell has a comma that cannot separate thousands.
    comma: bool,
    /// Some cell has a dot that cannot separate thousands.
    dot: bool,
}

impl Marks {
    pub fn observe(&mut self, cell: &str) {
        if !may_be_grouped(cell) && Number::new(cell).is_some() {
            self.comma |= cell.contains(',');
            self.dot |= cell.contains('.');
        }
    }

    /// Reads `cell`, a slice of `line`.
    pub fn number<'a>(&self, line: &Line, cell: &'a str) -> Result<Number<'a>> {
        let refuse = |why: &str| Err(line.error(cell, format!("`{}` {why}", shortened(cell))));
        let Some(number) = Number::new(cell) else {
            let is_grouped = cell.ends_with(|c: char| c.is_ascii_digit())
                && cell
                    .chars()
                    .all(|c| c.is_ascii_digit() || c.is_whitespace() || "+-.,'’".contains(c));
            return match cell {
                "" => Err(line.error(cell, EMPTY_CELL)),
                _ if is_grouped => {
                    refuse("is not one number; write it without thousands separators")
                }
                _ => refuse("is not a real number, so it cannot be a coefficient"),
            };
        };
        let is_doubtful = if cell.contains(',') { !self.comma || self.dot } else { self.comma };
        if is_doubtful && may_be_grouped(cell) {
            return refuse(
                "may have a decimal mark or a thousands separator; write it without the \
                 separator, or with a fourth decimal",
            );
        }
        if cell.len() == 3
            && cell.starts_with('0')
            && cell.bytes().all(|byte| byte.is_ascii_digit())
        {
            return refuse("looks like the end of a number; write it without thousands separators");
        }
        number.checked(line, cell)
    }
}

/// Whether the cell has the shape of `1,234` or `12.345`.
fn may_be_grouped(cell: &str) -> bool {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    cell.trim_start_matches(['+', '-', '−', '–']).split_once(['.', ',']).is_some_and(
        |(whole, group)| {
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && group.len() == 3
                && is_digits(whole)
                && is_digits(group)
        },
    )
}

/// Adds the `cells` of `row`, which are all slices of `line`.
pub(super) fn read_cells<'a>(
    cells: impl Iterator<Item = &'a str>,
    row: &str,
    line: &Line,
    marks: Marks,
    coefficients: &mut Coefficients,
    out: &Output,
) -> Result<()> {
    if let Some(comma) = odd_comma(row) {
        let message = "unlike the others, this comma has no space after it, so it may be part of a \
                       number; space the commas alike, and write decimals with a dot";
        return Err(line.error(comma, message));
    }
    for cell in cells {
        check_degree(coefficients.count(), &out.limits, line, cell)?;
        coefficients.push(marks.number(line, cell)?, line, cell);
    }
    Ok(())
}

/// A comma between two digits, in a row whose other commas have a space after them: `1, 0,5, 3`.
fn odd_comma(row: &str) -> Option<&str> {
    let row = row.trim_end();
    let commas = unquoted(row).filter(|(_, byte)| *byte == b',').map(|(at, _)| at);
    let is_spaced = row.contains(", ") && commas.clone().any(|at| row[at..].starts_with(", "));
    let tight = commas.filter(|_| is_spaced).find(|at| is_between_digits(row, *at))?;
    (separator(row) == b',').then(|| &row[tight..])
}
