//! The start of an input, from which its format and its separator are told.

use super::comments::{Code, Comments};
use super::source::{Segment, Source};
use super::statements::{WRAPPED_COLUMNS, is_blank, is_fragment};
use crate::error::{Line, Result};

/// The bytes in which a `;` makes it the only separator.
const PREVIEW_BYTES: usize = 64 << 10;
/// The fewest lines that show whether text is hard-wrapped, however long they are.
const PREVIEW_LINES: usize = 4;

/// [`PREVIEW_BYTES`], and as many more while the lines look hard-wrapped. It ends at once with an
/// expression and its `;`, so that a program on a pipe gets its answer.
pub(super) struct Preview {
    end: usize,
    /// Whether there is a `;` outside comments.
    pub has_semicolon: bool,
}

/// What the lines of one stretch of the preview look like.
#[derive(Default)]
struct Survey {
    lines: usize,
    wide_lines: usize,
    has_fragment: bool,
}

impl Survey {
    fn add(&mut self, line: &str) {
        if !is_blank(line) {
            self.lines += 1;
            self.wide_lines += usize::from(line.len() >= WRAPPED_COLUMNS);
            self.has_fragment = self.has_fragment || is_fragment(line);
        }
    }

    /// A batch of long lines has no fragments, and must not be held in memory.
    fn is_wrapped(&self) -> bool {
        self.has_fragment && 2 * self.wide_lines > self.lines
    }
}

impl Preview {
    /// In a list, `;` only parts cells, and the preview does not end at one.
    pub fn read(source: &mut Source, is_list: bool) -> Result<Self> {
        let (mut comments, mut survey) = (Comments::default(), Survey::default());
        let mut preview = Self { end: 0, has_semicolon: false };
        let (mut horizon, mut is_expression) = (PREVIEW_BYTES, false);
        loop {
            let end = source.look_for_segment_end(preview.end)?;
            let ahead = source.ahead();
            let line = Line { text: &ahead[preview.end..end], number: 0, column: 1 };
            let code =
                comments.strip(Segment { line, at_semicolon: ahead[end..].starts_with(';') });
            let text = code.line().text;
            preview.end = ahead.len().min(end + 1);
            preview.has_semicolon |= code.at_semicolon;
            is_expression = is_expression || !is_list && has_terms(text);
            if end == ahead.len() || preview.has_semicolon && (is_expression || end >= horizon) {
                return Ok(preview);
            }
            survey.add(text);
            if end >= horizon && survey.lines >= PREVIEW_LINES {
                if !std::mem::take(&mut survey).is_wrapped() {
                    return Ok(preview);
                }
                horizon = end + PREVIEW_BYTES;
            }
        }
    }

    /// About [`PREVIEW_BYTES`] of the first lines that are not blank, without their comments.
    pub fn sample<'a>(&self, source: &'a Source) -> Vec<Code<'a>> {
        let (mut comments, mut bytes, mut sample) = (Comments::default(), 0, Vec::new());
        for (text, number) in source.ahead()[..self.end].lines().zip(source.line_number()..) {
            let line = Line { text: start_of(text), number, column: 1 };
            let code = comments.strip(Segment { line, at_semicolon: false });
            if !code.line().text.split(';').all(is_blank) {
                bytes += code.line().text.len();
                sample.push(code);
            }
            if bytes >= PREVIEW_BYTES && sample.len() >= PREVIEW_LINES {
                break;
            }
        }
        sample
    }
}

/// Whether there is an operator, and a letter that cannot mark a number's exponent.
pub(super) fn has_terms(text: &str) -> bool {
    text.contains(['^', '*', '+', '-'])
        && text.contains(|c: char| c.is_alphabetic() && !"eEdD".contains(c))
}

/// A very long line cut short, after a digit if it has one, so that a list stays a list.
fn start_of(line: &str) -> &str {
    let Some((cut, _)) = line.char_indices().nth(PREVIEW_BYTES) else { return line };
    let to_digit = line[..cut].trim_end_matches(|c: char| !c.is_ascii_digit());
    if to_digit.is_empty() { &line[..cut] } else { to_digit }
}
