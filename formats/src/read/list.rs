//! Lists of coefficients in rows or in one column, as spreadsheets write them.

use std::ops::Range;

use super::brackets::{self, Brackets};
use super::cells::{self, EMPTY_CELL, Marks, read_cells};
use super::coefficients::{Coefficients, Number, check_degree};
use super::splitter::{Output, Splitter};
use crate::error::{InputError, Line, Message, Result, shortened};

/// Headings of a first column that counts or describes the rows.
const KEY_HEADINGS: [&str; 9] =
    ["", "id", "index", "no", "nr", "row", "degree", "power", "exponent"];
/// What programs write for a missing value.
const MISSING: [&str; 8] = ["nan", "inf", "infinity", "na", "n/a", "null", "none", "missing"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Rows,
    Column,
}

pub(super) struct List {
    constant_first: bool,
    marks: Marks,
    /// Known from the first line of numbers on.
    shape: Option<Shape>,
    /// Whether `0,5` is one cell of a column, not a row of two.
    commas_are_decimal: bool,
    coefficients: Coefficients,
    brackets: Brackets,
    /// The most cells that a row has filled.
    widest: usize,
    /// The cells of the last row, where a comma ended it.
    open_row: Option<usize>,
    /// The last line of the column, and whether a blank one came before it.
    last_line: usize,
    has_gap: bool,
    /// Which columns have a heading.
    headed: Vec<bool>,
    /// The error for an empty cell of the column, which is due if a number follows it.
    empty_cell: Option<InputError>,
}

impl List {
    /// `sample` is the first lines, and `header` the line skipped before them.
    pub fn new(constant_first: bool, sample: &[Line], header: Option<&str>) -> Result<Self> {
        let headings: Vec<_> = header.into_iter().flat_map(cells::split).collect();
        let mut marks = Marks::default();
        let commas_are_decimal = has_decimal_commas(sample, headings.len())?;
        for line in sample {
            match commas_are_decimal {
                true => marks.observe(line.text.trim()),
                false => {
                    brackets::rows(line.text).flat_map(cells::split).for_each(|c| marks.observe(c))
                }
            }
        }
        if let ([key, _, ..], [first, ..]) = (&headings[..], sample)
            && let Some(cell) = cells::split(first.text).next()
            && KEY_HEADINGS.contains(&key.to_lowercase().as_str())
            && cells::split(first.text).count() == headings.len()
            && !cell.is_empty()
        {
            let message = "by its heading, this column holds no coefficients; leave it out";
            return Err(first.error(cell, message));
        }
        let (coefficients, brackets) =
            (Coefficients::default(), Brackets::new(constant_first, marks));
        Ok(Self {
            constant_first,
            marks,
            shape: None,
            commas_are_decimal,
            coefficients,
            brackets,
            widest: 0,
            open_row: None,
            last_line: 0,
            has_gap: false,
            headed: headings.iter().map(|heading| !heading.is_empty()).collect(),
            empty_cell: None,
        })
    }

    /// Reads a line outside brackets, which holds these cells.
    fn cells<'a>(
        &mut self,
        line: &Line,
        all: impl Iterator<Item = &'a str> + Clone,
        out: &mut Output,
    ) -> Result<()> {
        let (mut count, mut filled) = (0, 0..0);
        for cell in all.clone() {
            count += 1;
            if !cell.is_empty() {
                filled = if filled.is_empty() { count - 1 } else { filled.start }..count;
            }
        }
        if filled.is_empty() {
            let is_in_column =
                self.shape.map_or(self.headed.len() == 1, |shape| shape == Shape::Column);
            if is_in_column && line.text.trim() == "\"\"" {
                self.empty_cell = Some(line.error(line.text, EMPTY_CELL));
            }
            return Ok(());
        }
        self.empty_cell.take().map_or(Ok(()), Err)?;
        let (start, degree) = (line.text.trim_start(), filled.len() as u64 - 1);
        check_degree(degree, &out.limits, line, start)?;
        let cells = all.take(filled.end).skip(filled.start);
        read_cells(cells, line.text, line, self.marks, &mut self.coefficients, out)?;
        let shape = if degree == 0 { Shape::Column } else { Shape::Rows };
        if *self.shape.get_or_insert(shape) != shape {
            let message = "rows of coefficients are mixed with lines of one number; give one \
                           column, or a row for each polynomial, with a constant as `[5]`";
            return Err(line.error(start, message));
        }
        match shape {
            Shape::Column => self.extend_column(line.number, out),
            Shape::Rows => self.end_row(line, count, filled, out)?,
        }
        Ok(())
    }

    fn extend_column(&mut self, number: usize, out: &mut Output) {
        if self.last_line > 0 && number > self.last_line + 1 && !self.has_gap {
            self.has_gap = true;
            out.note(number, "the column goes on after an empty line, which is not read as 0");
        }
        self.last_line = number;
    }

    /// Ends a row of `count` cells, of which those outside `filled` are empty.
    fn end_row(
        &mut self,
        line: &Line,
        count: usize,
        filled: Range<usize>,
        out: &mut Output,
    ) -> Result<()> {
        let is_open = line.text.trim_end().ends_with(',');
        if self.open_row.is_some_and(|before| !is_open && before != count) {
            let message = "the row before ends in a comma, so this line may continue it; put \
                           brackets around a list that takes several lines";
            return Err(line.error(line.text.trim_start(), message));
        }
        self.open_row = is_open.then_some(count);
        // Empty cells at the constant's end would shift every exponent if they stood for zeros.
        let padding = if self.constant_first { 0..filled.start } else { filled.end..count };
        if self.headed.len() == count && self.headed[padding.clone()].contains(&true) {
            let at = if self.constant_first { 0 } else { line.text.trim_end().len() };
            return Err(line.error(&line.text[at..], EMPTY_CELL));
        }
        if !padding.is_empty() && filled.len() != self.widest {
            out.note(line.number, "the empty cells at the constant's end are not read as 0");
        }
        self.widest = self.widest.max(filled.len());
        out.push(self.coefficients.take(self.constant_first));
        Ok(())
    }
}

impl Splitter for List {
    fn line(&mut self, line: &Line, _: bool, out: &mut Output) -> Result<()> {
        if !self.brackets.is_open() && brackets::opening(line.text).is_none() {
            return match self.commas_are_decimal && is_pair(line.text) {
                true => self.cells(line, std::iter::once(line.text.trim()), out),
                false => self.cells(line, cells::split(line.text), out),
            };
        }
        if *self.shape.get_or_insert(Shape::Rows) == Shape::Column {
            return Err(
                line.error(line.text.trim_start(), "a bracket stands in a column of numbers")
            );
        }
        self.brackets.line(line, out)
    }

    fn finish(&mut self, out: &mut Output) -> Result<()> {
        if self.coefficients.count() > 0 {
            out.push(self.coefficients.take(self.constant_first));
        }
        self.brackets.finish()
    }
}

pub(super) fn needs_order() -> Message {
    Message::new("this is a list of coefficients, which does not reveal its order").hint_orders()
}

/// Whether the line is both one number with a decimal comma and a row of two.
fn is_pair(text: &str) -> bool {
    let has_two_sides = |(left, right): (&str, &str)| !left.is_empty() && !right.is_empty();
    text.trim().split_once(',').is_some_and(has_two_sides) && Number::new(text.trim()).is_some()
}

/// Whether the sample is a column in which some numbers have decimal commas.
fn has_decimal_commas(sample: &[Line], headings: usize) -> Result<bool> {
    let pairs = sample.iter().filter(|line| is_pair(line.text)).count();
    let has_rows =
        sample.iter().any(|line| !is_pair(line.text) && cells::split(line.text).count() > 1);
    if has_rows || pairs == 0 || sample.len() == 1 {
        return Ok(false);
    }
    if pairs < sample.len() || headings > 0 {
        return Ok(pairs < sample.len() || headings != 2);
    }
    let (first, shown) = (sample[0], shortened(sample[0].text.trim()));
    let message = format!(
        "`{shown}` may be a row of two coefficients, or one with a decimal comma; put a space \
         after each separating comma, or write decimals with a dot"
    );
    Err(first.error(first.text.trim_start(), message))
}

/// Whether the text is two or more numbers and nothing else, in brackets or not.
pub(super) fn is_list(text: &str) -> bool {
    let inner = brackets::opening(text).map_or(text, |(_, inner)| inner);
    let inner = inner.split_once("dtype").map_or(inner, |(numbers, _)| numbers);
    let rows = inner.lines().flat_map(brackets::rows);
    let mut cells = rows.flat_map(cells::split).filter(|cell| !cell.is_empty());
    let has_separator = inner.trim().contains([' ', '\t', ',', ';', '|', '\n']);
    has_separator
        && cells.try_fold(0, |count, cell| Number::new(cell).map(|_| count + 1)) >= Some(2)
}

/// Whether the line names columns, as `a,b,c` and `x^2,x,1` do, and is no row with a slip in it.
pub(super) fn is_header(text: &str) -> bool {
    let cells: Vec<_> = cells::split(text).filter(|cell| !cell.is_empty()).collect();
    let is_heading = |cell: &&str| {
        cell.starts_with(char::is_alphabetic) && !MISSING.contains(&cell.to_lowercase().as_str())
    };
    let headings = cells.iter().copied().filter(is_heading).count();
    let is_powers =
        text.contains(['^', '²']) && headings + 1 == cells.len() && cells.contains(&"1");
    let is_list =
        brackets::opening(text).is_some_and(|(_, inner)| !inner.starts_with(char::is_alphabetic));
    headings > 0 && (headings == cells.len() || is_powers) && !is_list
}
