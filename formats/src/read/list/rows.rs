//! Lists of coefficients in rows or in one column, as spreadsheets write them.

use std::ops::Range;

use super::cells::{self, EMPTY_CELL, PARTED_COLUMN, Style};
use super::frame::has_index;
use crate::error::{InputError, Line, Result, shortened};
use crate::read::coefficients::{Coefficients, check_degree};
use crate::read::number::Number;
use crate::read::splitter::Output;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Rows,
    Column,
}

#[derive(Default)]
pub(super) struct Rows {
    /// Known from the first line of numbers on.
    shape: Option<Shape>,
    /// Whether `0,5` is one cell of a column, not a row of two.
    commas_are_decimal: bool,
    pub has_index: bool,
    coefficients: Coefficients,
    /// The most cells that a row has filled.
    widest: usize,
    /// The cells of the last row, where a comma ended it.
    open_row: Option<usize>,
    /// The last line of the column, and the lines from one of its numbers to the next.
    last_line: usize,
    step: Option<usize>,
    /// Which columns have a heading.
    headed: Vec<bool>,
    /// The error for an empty cell of the column, which is due if a number follows it.
    empty_cell: Option<InputError>,
}

impl Rows {
    pub fn new(
        constant_first: bool,
        sample: &[Line],
        header: Option<&str>,
        out: &mut Output,
    ) -> Result<(Self, Style)> {
        let headings: Vec<_> = header.into_iter().flat_map(cells::split).collect();
        let commas_are_decimal = has_decimal_commas(sample, headings.len())?;
        let has_index = !commas_are_decimal && has_index(sample, header, out)?;
        let mut style = Style::new(constant_first, sample);
        for line in sample {
            match commas_are_decimal {
                true => style.observe(line.text.trim()),
                false => {
                    cells::pieces(line.text).flat_map(cells::split).for_each(|c| style.observe(c))
                }
            }
        }
        // The index may have a heading, or none.
        let width = sample.first().map_or(0, |first| cells::split(first.text).count());
        let unheaded = usize::from(has_index && headings.len() >= width);
        let headed = headings.iter().skip(unheaded).map(|heading| !heading.is_empty()).collect();
        Ok((Self { commas_are_decimal, has_index, headed, ..Self::default() }, style))
    }

    /// A fault in a row is that row's alone. One in a column ends the input.
    pub fn line(&mut self, line: &Line, style: Style, out: &mut Output) -> Result<()> {
        let read = match self.commas_are_decimal && is_pair(line.text) {
            true => self.cells(line, std::iter::once(line.text.trim()), style, out),
            false => {
                self.cells(line, cells::split(line.text).skip(self.has_index.into()), style, out)
            }
        };
        match read {
            Err(error) if self.shape == Some(Shape::Rows) => {
                (self.coefficients, self.open_row) = Default::default();
                out.extend(Err(error));
                Ok(())
            }
            other => other,
        }
    }

    /// Passes a line that starts another layout.
    pub fn interrupt(&mut self, line: &Line) -> Result<()> {
        if *self.shape.get_or_insert(Shape::Rows) == Shape::Column {
            let message = "a bracket or a label stands in a column of numbers";
            return Err(line.error(line.text.trim_start(), message));
        }
        Ok(())
    }

    pub fn finish(&mut self, style: Style, out: &mut Output) {
        if self.coefficients.count() > 0 {
            out.push(self.coefficients.take(style.constant_first));
        }
    }

    /// Reads a line that holds these cells.
    fn cells<'a>(
        &mut self,
        line: &Line,
        all: impl Iterator<Item = &'a str> + Clone,
        style: Style,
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
            let has_key = self.has_index && line.text.contains(char::is_alphanumeric);
            if has_key {
                return Err(line.error(line.text, EMPTY_CELL));
            } else if is_in_column && line.text.trim() == "\"\"" {
                self.empty_cell = Some(line.error(line.text, EMPTY_CELL));
            }
            return Ok(());
        }
        self.empty_cell.take().map_or(Ok(()), Err)?;
        let (start, degree) = (line.text.trim_start(), filled.len() as u64 - 1);
        let shape = if degree == 0 { Shape::Column } else { Shape::Rows };
        let is_mixed = *self.shape.get_or_insert(shape) != shape;
        check_degree(degree, &out.limits, line, start)?;
        let cells = all.take(filled.end).skip(filled.start);
        style.read(cells, line.text, line, &mut self.coefficients, &out.limits)?;
        if is_mixed {
            let message = "rows of coefficients are mixed with lines of one number; give one \
                           column, or a row for each polynomial, with a constant as `[5]`";
            return Err(line.error(start, message));
        }
        match shape {
            Shape::Column => self.extend_column(line),
            Shape::Rows => self.end_row(line, count, filled, style.constant_first, out),
        }
    }

    /// A column may be double-spaced, but its numbers stand evenly.
    fn extend_column(&mut self, line: &Line) -> Result<()> {
        let step = line.number - std::mem::replace(&mut self.last_line, line.number);
        match self.coefficients.count() > 1 && *self.step.get_or_insert(step) != step {
            true => Err(line.error(line.text.trim_start(), PARTED_COLUMN)),
            false => Ok(()),
        }
    }

    /// Ends a row of `count` cells, of which those outside `filled` are empty.
    fn end_row(
        &mut self,
        line: &Line,
        count: usize,
        filled: Range<usize>,
        constant_first: bool,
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
        let padding = if constant_first { 0..filled.start } else { filled.end..count };
        if self.headed.len() == count && self.headed[padding.clone()].contains(&true) {
            let at = if constant_first { 0 } else { line.text.trim_end().len() };
            return Err(line.error(&line.text[at..], EMPTY_CELL));
        }
        if !padding.is_empty() && filled.len() != self.widest {
            out.note(line.number, "the empty cells at the constant's end are not read as 0");
        }
        self.widest = self.widest.max(filled.len());
        out.push(self.coefficients.take(constant_first));
        Ok(())
    }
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
