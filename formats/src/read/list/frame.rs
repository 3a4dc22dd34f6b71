//! The header and the index column of a table, as pandas and R save or print them.

use super::cells::{self, LEFT_OUT};
use super::display::Heading;
use super::head;
use crate::error::{Line, Result};
use crate::read::number::{Number, natural};
use crate::read::splitter::Output;
use crate::read::title::is_title;

/// Headings of a column that names or counts the rows.
const INDEX_HEADINGS: [&str; 10] =
    ["", "id", "idx", "index", "no", "nr", "row", "name", "unnamed: 0", "...1"];
/// Headings of a column that makes each row one term.
const TERM_HEADINGS: [&str; 3] = ["degree", "power", "exponent"];
/// What programs write for a missing value.
const MISSING: [&str; 8] = ["nan", "inf", "infinity", "na", "n/a", "null", "none", "missing"];

fn is_name(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic)
        && !MISSING.contains(&cell.to_lowercase().as_str())
        && Number::new(cell).is_none()
}

/// `(a, b)` and `mass (kg)` may head a table.
fn opens_list(text: &str) -> bool {
    head::opening(text).is_some_and(|call| !is_name(&call.bracket[1..]))
}

/// Whether the line names columns, as `a,b,c` and `x^2,x,1` do, and is no row with a slip in it.
pub(crate) fn is_header(text: &str) -> bool {
    let cells: Vec<_> = cells::split(text).filter(|cell| !cell.is_empty()).collect();
    let names = cells.iter().filter(|cell| is_name(cell)).count();
    let is_powers = text.contains(['^', '²']) && names + 1 == cells.len() && cells.contains(&"1");
    names > 0 && (names == cells.len() || is_powers) && !opens_list(text)
}

/// Whether the line is pandas' `Name: p, dtype: float64` or `[2 rows x 3 columns]`.
pub(super) fn is_footer(text: &str) -> bool {
    text.ends_with(" columns]")
        || text.rsplit(", ").next().is_some_and(|t| t.starts_with("dtype: "))
}

/// Whether a title or a header stands above a list, and not a first row with a slip in it.
/// `above` is the line skipped before it.
pub(crate) fn has_header(sample: &[Line], above: Option<&str>) -> bool {
    let [first, second, ..] = sample else { return false };
    let text = first.text.trim();
    if let Some(heading) = Heading::of(text) {
        return matches!(heading, Heading::Label) && head::after_prompt(text).is_some();
    }
    let width = |text| cells::split(text).filter(|cell| !cell.is_empty()).count();
    // A table has one header.
    if above.is_some_and(|above| !above.contains(' ') && width(above) == width(text))
        || opens_list(text)
    {
        return false;
    }
    let numbers =
        text.split([' ', '\t', ',', ';', '"']).filter(|word| Number::new(word).is_some()).count();
    let is_no_row = numbers == 0 || numbers + 1 < width(second.text) || is_header(second.text);
    let is_headed = above
        .map(trimmed_cells)
        .is_some_and(|names| is_series(names.get(1..).unwrap_or_default()) || is_series(&names));
    is_header(text)
        || text.contains(' ') && is_title(sample) && is_no_row
        || !is_headed && Table::of(&sample[1..]).is_numbered_by(first.text)
        || first.text.starts_with(' ') && text.ends_with(" \\")
}

/// The cells up to the last that is filled.
fn trimmed_cells(row: &str) -> Vec<&str> {
    let mut cells: Vec<_> = cells::split(row).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

/// The first of whole numbers that each exceed the one before by `step`.
fn run(cells: &[&str], step: i64) -> Option<u64> {
    let numbers = cells.iter().map(|cell| natural(cell)).collect::<Option<Vec<_>>>()?;
    let is_run = numbers.windows(2).all(|pair| pair[0].checked_add_signed(step) == Some(pair[1]));
    numbers.first().copied().filter(|_| is_run)
}

fn is_run(cells: &[&str]) -> bool {
    run(cells, 1).or(run(cells, -1)).is_some()
}

/// Whether the headings belong together, as `a b c`, `V1 V2 V3` and `0 1 2` do.
fn is_series(names: &[&str]) -> bool {
    let stem = |index: usize| names[index].trim_end_matches(char::is_numeric);
    let follows = |index: usize| match (names[index - 1].as_bytes(), names[index].as_bytes()) {
        ([], _) => false,
        ([a], [b]) if a.abs_diff(*b) == 1 => true,
        _ => stem(index - 1) == stem(index),
    };
    names.len() > 1 && (1..names.len()).all(follows)
}

/// What the first rows show.
struct Table<'a> {
    /// The first cell of each.
    keys: Vec<&'a str>,
    /// The most cells in one, and whether all have as many.
    width: usize,
    is_even: bool,
    /// Whether the keys are words, and whether they alone are quoted, as R has it.
    has_names: bool,
    has_quoted_keys: bool,
}

/// What the first column of a table is.
enum First {
    Coefficients,
    Index,
    Doubtful,
}

impl<'a> Table<'a> {
    fn of(sample: &[Line<'a>]) -> Self {
        let lines = sample.iter().map(|line| line.text).filter(|text| !is_footer(text.trim()));
        // The name of a printed index has a line of its own.
        let rows: Vec<_> = lines.skip_while(|text| is_header(text)).collect();
        let widths: Vec<_> = rows.iter().map(|row| trimmed_cells(row).len()).collect();
        let width = widths.iter().copied().max().unwrap_or(0);
        let keys: Vec<_> = rows.iter().filter_map(|row| cells::split(row).next()).collect();
        let is_quoted = |row: &&str| row.starts_with('"') && row.matches('"').count() == 2;
        Self {
            width,
            is_even: widths.iter().all(|own| *own == width),
            has_names: keys.iter().all(|key| is_name(key)),
            has_quoted_keys: rows.iter().all(is_quoted)
                && keys.iter().all(|key| !key.contains(',')),
            keys,
        }
    }

    /// Whether there are at least so many keys, and they count up from 0 or from 1.
    fn counts(&self, rows: usize) -> bool {
        self.keys.len() >= rows && matches!(run(&self.keys, 1), Some(0 | 1))
    }

    /// Whether the line above these rows only numbers their columns.
    fn is_numbered_by(&self, text: &str) -> bool {
        let cells = trimmed_cells(text);
        let [corner, rest @ ..] = &cells[..] else { return false };
        let has_keys = self.counts(2) || self.has_names;
        if cells.len() + 1 == self.width && self.is_even && is_run(&cells) {
            let is_printed = text.starts_with("  ") && (*corner == "0" || has_keys);
            return is_printed || self.has_quoted_keys || *corner == "0" && has_keys;
        }
        // `0,1` may be a tenth, in a column with decimal commas.
        let is_tenth = text.trim() == "0,1" && !self.keys.iter().any(|key| key.contains('.'));
        let is_frame = self.has_names || self.counts(2) && self.keys[0] == "0";
        match *corner {
            _ if cells.len() < self.width => false,
            "" => is_frame || is_run(rest) && !self.keys.contains(&""),
            _ if is_name(corner) => run(rest, 1) == Some(0) || is_run(rest) && has_keys,
            _ => {
                let is_full = self.is_even && cells.len() == self.width && self.width > 1;
                is_full && run(&cells, 1) == Some(0) && !is_tenth
            }
        }
    }

    /// Judges by a header that has a name for each column.
    fn under_full_header(&self, names: &[&str]) -> First {
        let (key, rest) = (names[0].to_lowercase(), &names[1..]);
        let is_term = ["const", "intercept", "lead"].iter().any(|term| key.starts_with(term))
            || rest[0].to_lowercase().strip_prefix(&key).is_some_and(|after| !is_name(after));
        let is_keyed =
            INDEX_HEADINGS.contains(&key.as_str()) || self.has_names || self.has_quoted_keys;
        if is_series(names) {
            First::Coefficients
        } else if is_keyed || is_run(rest) && rest != ["1"] {
            First::Index
        } else if is_term || !is_series(rest) {
            self.by_keys_alone()
        } else if self.counts(2) {
            First::Index
        } else {
            First::Doubtful
        }
    }

    /// Judges by a header that is one name short, unless it is a title of so many words.
    fn under_short_header(&self, header: &str) -> First {
        let is_series = is_series(&trimmed_cells(header));
        let is_title = !is_series && header.trim().contains(' ');
        let has_keys = self.counts(if is_series { 1 } else { 2 }) || self.has_names;
        match (header.starts_with(' '), is_title) {
            _ if self.has_quoted_keys => First::Index,
            (true, false) => First::Index,
            (true, true) | (false, false) if has_keys => First::Index,
            (true, true) | (false, false) => First::Doubtful,
            (false, true) => self.by_keys_alone(),
        }
    }

    fn by_keys_alone(&self) -> First {
        match self.is_even && self.counts(3) && self.keys[0] == "0" {
            _ if self.has_quoted_keys && self.counts(1) => First::Index,
            true => First::Doubtful,
            false => First::Coefficients,
        }
    }
}

/// Whether the first column is an index, and holds no coefficients.
pub(super) fn has_index(sample: &[Line], header: Option<&str>, out: &mut Output) -> Result<bool> {
    let (Some(first), Some(last)) = (sample.first(), sample.last()) else { return Ok(false) };
    let (table, header) = (Table::of(sample), header.unwrap_or_default());
    let is_other_layout = Heading::of(first.text).is_some() || opens_list(first.text);
    if is_other_layout || table.width < 2 || table.keys.iter().all(|key| key.is_empty()) {
        return Ok(false);
    }
    let refuse = |why: &str| Err(first.error(first.text.trim_start(), why));
    let (names, is_printed) = (trimmed_cells(header), header.starts_with(' '));
    let is_repeated = |line: &Line| is_header(line.text) && !is_footer(line.text);
    // A printed frame is cut or wrapped as a whole, so none of its rows is answered.
    if let Some(line) = sample.iter().find(|line| is_printed && cells::has_dots(line.text)) {
        return Err(line.error(line.text, LEFT_OUT));
    } else if is_printed && (sample.iter().any(is_repeated) || header.ends_with('\\')) {
        return refuse("this table goes on in a second block of columns; save it as CSV");
    } else if names.len() == table.width && TERM_HEADINGS.contains(&&*names[0].to_lowercase()) {
        return refuse("by its heading, this column holds no coefficients; leave it out");
    }
    let column = match table.width.checked_sub(names.len()) {
        _ if is_footer(last.text.trim()) => First::Index,
        // The last columns may be empty in every row.
        None if cells::split(first.text).count() == names.len() => table.under_full_header(&names),
        Some(0) => table.under_full_header(&names),
        Some(1) if table.is_even => table.under_short_header(header),
        _ => table.by_keys_alone(),
    };
    match column {
        First::Doubtful => refuse(
            "the first column may be an index; head it `index` if so, and otherwise head all \
             columns alike, as `a,b,c`",
        ),
        First::Index if table.width == 2 && !table.has_names && !is_run(&table.keys) => {
            refuse("the index of this column skips numbers, so terms may be missing")
        }
        First::Index => {
            out.note(first.number, "skipped the first column, which is an index");
            Ok(true)
        }
        First::Coefficients => {
            if table.is_even && table.counts(2) && !is_series(&names) {
                out.note(first.number, "the first column counts up, and is read as coefficients");
            }
            Ok(false)
        }
    }
}
