//! Splits a row of a list into cells, and tells separating commas from decimal ones.

use logcf_core::Limits;

use super::head::{CLOSERS, OPENERS};
use crate::error::{Line, Result, shortened};
use crate::read::coefficients::{Coefficients, check_degree};
use crate::read::number::{Number, is_scalar};

pub(super) const EMPTY_CELL: &str = "this cell is empty; write 0 for a missing term";
pub(super) const LEFT_OUT: &str = "part of this list is left out; print all of its coefficients";
pub(super) const PARTED_COLUMN: &str = "an empty line in this column may stand for 0, or part two \
    polynomials; remove it, or give each polynomial a row";
/// The types that Rust, C and R write after a number.
const SUFFIXES: &str = "f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f L";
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

pub(super) fn separator(row: &str) -> u8 {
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

/// The bytes outside double quotes and round brackets, with their offsets.
fn unquoted(row: &str) -> impl Iterator<Item = (usize, u8)> + Clone {
    let (mut in_quotes, mut in_brackets) = (false, false);
    row.bytes().enumerate().filter(move |(_, byte)| {
        in_quotes ^= *byte == b'"';
        in_brackets = *byte == b'(' || in_brackets && *byte != b')';
        !in_quotes && !in_brackets
    })
}

/// A cell without its quotes.
fn unwrapped(cell: &str) -> &str {
    if let [b'0'..=b'9'] | [b'-' | b'0'..=b'9', .., b'0'..=b'9'] = cell.as_bytes() {
        return cell;
    }
    let cell = cell.trim();
    let cell = cell.strip_prefix('=').filter(|formula| formula.starts_with('"')).unwrap_or(cell);
    cell.trim_matches(QUOTES).trim()
}

/// A cell without the type after its number. `1.0f32` is 10³² in Julia, where `f` is no suffix.
pub(super) fn untyped(cell: &str, f_is_suffix: bool) -> &str {
    if cell.bytes().all(|byte| byte < b'A') {
        return cell;
    }
    let mut suffixes = SUFFIXES.split(' ').filter(|suffix| f_is_suffix || !suffix.starts_with('f'));
    let number = suffixes.find_map(|suffix| cell.strip_suffix(suffix));
    number.map_or(cell, |number| number.trim_end_matches('_'))
}

/// The pieces of a text between its brackets. Those of `np.float64(…)` belong to a cell.
pub(super) fn pieces(text: &str) -> impl Iterator<Item = &str> {
    let (mut from, mut in_scalar) = (0, false);
    let brackets = text.match_indices(|c| OPENERS.contains(&c) || CLOSERS.contains(&c));
    let ends = brackets.filter_map(move |(at, bracket)| {
        let name = text[..at].rsplit(|c: char| !c.is_alphanumeric()).next()?;
        let opens_scalar = bracket == "(" && is_scalar(name);
        (!std::mem::replace(&mut in_scalar, opens_scalar) && !opens_scalar).then_some(at)
    });
    ends.chain([text.len()]).map(move |end| &text[std::mem::replace(&mut from, end + 1)..end])
}

/// Whether there is one of the marks with which programs shorten a long list.
pub(super) fn has_dots(text: &str) -> bool {
    ["..", "…", "⋮", "⋯", "<<", "omitted", "+++"].iter().any(|mark| text.contains(mark))
}

/// The order of an input's lists, and what its cells show about their spelling.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub constant_first: bool,
    /// Some line shows Julia's `Float32`, whose exponent follows an `f`.
    has_singles: bool,
    /// Some cell has a comma that cannot separate thousands.
    comma: bool,
    /// Some cell has a dot that cannot separate thousands.
    dot: bool,
}

impl Style {
    pub fn new(constant_first: bool, sample: &[Line]) -> Self {
        let has_singles = sample.iter().any(|line| line.text.contains("Float32"));
        Self { constant_first, has_singles, ..Self::default() }
    }

    /// Adds the `cells` of `row`, which are all slices of `line`.
    pub fn read<'a>(
        self,
        cells: impl Iterator<Item = &'a str>,
        row: &str,
        line: &Line,
        coefficients: &mut Coefficients,
        limits: &Limits,
    ) -> Result<()> {
        if let Some(comma) = odd_comma(row) {
            let message = "unlike the others, this comma has no space after it, so it may be part \
                           of a number; space the commas alike, and write decimals with a dot";
            return Err(line.error(comma, message));
        }
        for cell in cells {
            check_degree(coefficients.count(), limits, line, cell)?;
            coefficients.push(self.number(line, cell)?, line, cell);
        }
        Ok(())
    }

    pub fn observe(&mut self, cell: &str) {
        if !may_be_grouped(cell) && !cell.ends_with(')') && Number::new(cell).is_some() {
            self.has_singles |= untyped(cell, true).contains('f');
            self.comma |= cell.contains(',');
            self.dot |= cell.contains('.');
        }
    }

    /// Reads `cell`, a slice of `line`.
    fn number<'a>(&self, line: &Line, cell: &'a str) -> Result<Number<'a>> {
        let refuse = |why: &str| Err(line.error(cell, format!("`{}` {why}", shortened(cell))));
        let Some(number) = Number::new(untyped(cell, !self.has_singles)) else {
            let is_grouped = cell.ends_with(|c: char| c.is_ascii_digit())
                && cell
                    .chars()
                    .all(|c| c.is_ascii_digit() || c.is_whitespace() || "+-.,'’".contains(c));
            return match cell {
                "" => Err(line.error(cell, EMPTY_CELL)),
                _ if has_dots(cell) => Err(line.error(cell, LEFT_OUT)),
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

/// A comma between two digits, in a row whose other commas have a space after them: `1, 0,5, 3`.
fn odd_comma(row: &str) -> Option<&str> {
    let row = row.trim_end();
    let commas = unquoted(row).filter(|(_, byte)| *byte == b',').map(|(at, _)| at);
    let is_spaced = row.contains(", ") && commas.clone().any(|at| row[at..].starts_with(", "));
    let tight = commas.filter(|_| is_spaced).find(|at| is_between_digits(row, *at))?;
    (separator(row) == b',').then(|| &row[tight..])
}
