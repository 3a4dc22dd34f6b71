//! Lists of coefficients. A line goes to one of three readers: `brackets`, `display` for what a
//! console prints, or `rows` for what a spreadsheet or a data frame saves.

mod brackets;
mod cells;
mod display;
mod frame;
mod head;
mod rows;

use super::number::Number;
use super::splitter::{Output, Splitter};
use crate::error::{Line, Message, Result};
use brackets::Brackets;
use cells::Style;
use display::{Display, Heading};
pub(super) use frame::{has_header, is_header};
use rows::Rows;

pub(super) struct List {
    style: Style,
    brackets: Brackets,
    display: Option<Display>,
    rows: Rows,
}

impl List {
    /// `sample` is the first lines, and `header` the line skipped before them.
    pub fn new(
        constant_first: bool,
        sample: &[Line],
        header: Option<&str>,
        out: &mut Output,
    ) -> Result<Self> {
        let (rows, style) = Rows::new(constant_first, sample, header, out)?;
        Ok(Self { style, brackets: Brackets::default(), display: None, rows })
    }

    fn end_display(&mut self, out: &mut Output) {
        if let Some(display) = self.display.take() {
            out.extend(display.finish(self.style));
        }
    }
}

impl Splitter for List {
    fn line(&mut self, line: &Line, _: bool, out: &mut Output) -> Result<()> {
        if self.rows.has_index && frame::is_footer(line.text.trim()) {
            return Ok(());
        } else if !self.brackets.is_continued_by(line.text) {
            self.brackets.finish(self.style, out);
            let heading = Heading::of(line.text);
            let is_list = heading.is_none() && head::opening(line.text).is_some();
            if is_list || heading.is_some_and(|heading| heading.starts_anew(&self.display)) {
                self.rows.interrupt(line)?;
                self.end_display(out);
                self.display = (!is_list).then(Display::default);
            }
            if let Some(display) = &mut self.display {
                display.line(line, heading, self.style, out);
                return Ok(());
            } else if !is_list {
                return self.rows.line(line, self.style, out);
            }
        }
        self.brackets.push(line, out)
    }

    fn finish(&mut self, out: &mut Output) -> Result<()> {
        self.brackets.finish(self.style, out);
        self.end_display(out);
        self.rows.finish(self.style, out);
        Ok(())
    }
}

pub(super) fn needs_order() -> Message {
    Message::from("this is a list of coefficients, which does not reveal its order").hint_orders()
}

/// Whether the line stands above the numbers that a console prints, as `p =` does.
pub(super) fn is_heading(text: &str) -> bool {
    Heading::of(text).is_some_and(|heading| !matches!(heading, Heading::Resumed(..)))
}

/// Whether a bracket and a number follow the label, as in `cash flows = [-100] + [60]*2`.
pub(super) fn is_assigned(text: &str) -> bool {
    let first = head::opening(text).and_then(|call| cells::pieces(call.bracket).nth(1));
    text.contains("= [") && first.and_then(Number::new).is_some()
}

/// Whether the text is two or more numbers, in brackets or not, and perhaps with a label.
pub(super) fn is_list(text: &str) -> bool {
    let text = head::unlabelled(text);
    let bracketed = cells::pieces(text).filter(|_| head::call(text).is_some());
    let is_row = |row: &str| {
        let cells = row.lines().flat_map(cells::split).filter(|cell| !cell.is_empty());
        let mut numbers = cells.map(|cell| Number::new(cells::untyped(cell, true)));
        row.trim().contains([' ', '\t', ',', ';', '|', '\n'])
            && numbers.try_fold(0, |count, number| number.map(|_| count + 1)) >= Some(2)
    };
    // `(1 -3)*x` is an expression, and `(1 -3)` a list.
    let is_whole = text.trim_end().ends_with([')', ']', '}', ';', '~', '\'', '"']);
    is_row(text)
        || matches!(Heading::of(text), Some(Heading::Resumed(..)))
        || is_whole
            && bracketed.skip(1).find(|row| row.contains(char::is_numeric)).is_some_and(is_row)
            && !text.contains(['^', '*'])
}
