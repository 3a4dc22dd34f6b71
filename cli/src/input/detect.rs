//! Looks at the start of an input to skip its title and to choose its reader.

use std::collections::HashSet;
use std::path::Path;

use super::cells;
use super::coefficients::Number;
use super::comments::{Code, Comments};
use super::error::{Line, Result, shortened};
use super::flint::{Flint, is_flint};
use super::list::{self, List};
use super::ms::{Msolve, is_msolve};
use super::pol::{Pol, is_pol};
use super::source::{Segment, Source};
use super::statements::{Statements, WRAPPED_COLUMNS, is_blank, is_fragment};
use super::title::is_title;
use super::{Format, Output, Splitter};

/// The bytes in which a `;` makes it the only separator.
const WINDOW_BYTES: usize = 64 << 10;
/// The most lines of titles and headers that are skipped.
const TITLE_LINES: usize = 4;
/// The widest line that a terminal or a printer wraps at.
const WIDEST_WRAP: usize = 132;

/// The format that a file's name tells.
pub(super) fn format_of_name(name: &str) -> Option<Format> {
    let name = Path::new(name).file_name()?.to_str()?.to_lowercase();
    let endings = [
        (".pol", Format::Pol),
        (".ms", Format::Ms),
        (".flint", Format::Flint),
        ("_flint", Format::Flint),
    ];
    endings.into_iter().find(|(ending, _)| name.ends_with(ending)).map(|(_, format)| format)
}

/// Skips any title, with a note, and returns the reader for the rest.
pub(super) fn start(
    source: &mut Source,
    format: Format,
    may_have_title: bool,
    out: &mut Output,
) -> Result<Box<dyn Splitter>> {
    let is_list = matches!(format, Format::HighFirst | Format::LowFirst);
    let (mut header, mut titles_left) = (None, if may_have_title { TITLE_LINES } else { 0 });
    loop {
        let window = Window::read(source)?;
        let code = first_lines(&source.ahead()[..window.end], source.line_number());
        let sample: Vec<Line> = code.iter().map(Code::line).collect();
        let format = match format {
            Format::Auto if is_pol(&sample) => Format::Pol,
            Format::Auto if is_msolve(&sample) => Format::Ms,
            Format::Auto if sample.first().is_some_and(|first| is_flint(first.text)) => {
                Format::Flint
            }
            _ => format,
        };
        let has_title = match format {
            Format::Pol => !is_pol(&sample) && is_title(&sample) && is_pol(&sample[1..]),
            Format::Ms => !is_msolve(&sample) && is_title(&sample) && is_msolve(&sample[1..]),
            _ if is_list => has_header(&sample),
            _ => is_title(&sample),
        };
        if has_title && titles_left > 0 {
            let (text, number) = (sample[0].text.trim_matches(' '), sample[0].number);
            out.note(number, &format!("skipped the title or header `{}`", shortened(text)));
            (header, titles_left) = (Some(text.to_owned()), titles_left - 1);
            source.skip_through(number)?;
            continue;
        }
        return Ok(match format {
            Format::Pol => Box::<Pol>::default(),
            Format::Ms => Box::<Msolve>::default(),
            Format::Flint => Box::<Flint>::default(),
            _ if is_list => {
                Box::new(List::new(format == Format::LowFirst, &sample, header.as_deref())?)
            }
            _ => {
                if format == Format::Auto {
                    refuse_lists(&sample)?;
                    if !window.has_semicolon {
                        refuse_unended_wrapping(&sample)?;
                    }
                }
                Box::new(Statements::new(window.has_semicolon))
            }
        });
    }
}

/// The start of the input: [`WINDOW_BYTES`], and as many more while the lines look hard-wrapped.
/// It ends at once with an expression and its `;`, so that a program on a pipe gets its answer.
struct Window {
    end: usize,
    has_semicolon: bool,
}

impl Window {
    fn read(source: &mut Source) -> Result<Self> {
        let mut comments = Comments::default();
        let mut window = Self { end: 0, has_semicolon: false };
        let (mut horizon, mut is_expression) = (WINDOW_BYTES, false);
        let (mut lines, mut wide_lines, mut has_fragment) = (0, 0, false);
        loop {
            let end = source.look_for_segment_end(window.end)?;
            let ahead = source.ahead();
            let line = Line { text: &ahead[window.end..end], number: 0, column: 1 };
            let code =
                comments.strip(Segment { line, at_semicolon: ahead[end..].starts_with(';') });
            let text = code.line().text;
            is_expression = is_expression
                || text.contains(['^', '*', '+', '-']) && text.contains(char::is_alphabetic);
            window = Self {
                end: ahead.len().min(end + 1),
                has_semicolon: window.has_semicolon || code.at_semicolon,
            };
            if end == ahead.len() || code.at_semicolon && is_expression {
                return Ok(window);
            }
            if !is_blank(text) && !window.has_semicolon {
                lines += 1;
                wide_lines += usize::from(text.len() >= WRAPPED_COLUMNS);
                has_fragment = has_fragment || is_fragment(text);
            }
            if end >= horizon {
                // A batch of long lines has no fragments, and must not be held in memory.
                let is_wrapped = has_fragment && 2 * wide_lines > lines;
                if window.has_semicolon || !is_wrapped && lines > 0 {
                    return Ok(window);
                }
                (horizon, lines, wide_lines, has_fragment) = (end + WINDOW_BYTES, 0, 0, false);
            }
        }
    }
}

/// The lines that are not blank in about [`WINDOW_BYTES`] of code, without their comments.
fn first_lines(text: &str, first_number: usize) -> Vec<Code<'_>> {
    let (mut comments, mut bytes) = (Comments::default(), 0);
    let lines =
        text.lines().zip(first_number..).map(|(text, number)| Line { text, number, column: 1 });
    lines
        .map(|line| comments.strip(Segment { line, at_semicolon: false }))
        .filter(|code| !code.line().text.split(';').all(is_blank))
        .take_while(|code| {
            let before = bytes;
            bytes += code.line().text.len();
            before < WINDOW_BYTES
        })
        .collect()
}

/// Whether a title or a header stands above a list. MATLAB's `Columns 1 through 7` is neither,
/// for it heads only a part of a row.
fn has_header(sample: &[Line]) -> bool {
    let [first, _, ..] = sample else { return false };
    let numbers =
        cells::split(first.text).into_iter().filter(|cell| Number::new(cell).is_some()).count();
    let is_caption = is_title(sample)
        && (numbers == 0
            || first.text.trim().contains(' ') && numbers <= super::words(first.text).count());
    (list::is_header(first.text) || is_caption) && !first.text.trim_start().starts_with("Columns 1")
}

/// Refuses rows or a column of numbers, which would pass for sums or for constants.
fn refuse_lists(sample: &[Line]) -> Result<()> {
    let is_formula =
        |line: &Line| line.text.contains(['^', '*', '+', '-']) && !line.text.contains(',');
    let headers = sample
        .iter()
        .take(TITLE_LINES)
        .take_while(|line| list::is_header(line.text) && !is_formula(line));
    let [first, rest @ ..] = &sample[headers.count()..] else { return Ok(()) };
    let is_cell =
        |line: &Line| Number::new(line.text.trim_matches([' ', '\t', '"', ',', ';'])).is_some();
    // The leading coefficient of hard-wrapped text can fill many lines, all of one width.
    let is_wrapped = |second: &Line| {
        first.text.len() >= WRAPPED_COLUMNS
            && sample
                .iter()
                .skip(1)
                .all(|line| line.text.len() == second.text.len() && !line.text.starts_with('-'))
            && sample.len() > 64
    };
    let is_column = is_cell(first)
        && rest.first().is_some_and(|second| is_cell(second) && !is_wrapped(second))
        && !rest.iter().any(|line| line.text.contains(['^', '*']));
    if is_column {
        let message =
            format!("{}, or --input-format expr for a batch of constants", list::NEEDS_ORDER);
        return Err(first.error(first.text.trim_start(), message));
    }
    if list::is_list(first.text)
        && !rest.first().is_some_and(|next| {
            first.text.starts_with(' ') && next.text.contains(char::is_alphabetic)
        })
    {
        let words = first.text.split_whitespace();
        let is_counted =
            words.clone().next().and_then(|word| word.parse().ok()) == Some(words.count() - 1);
        let hint = if is_counted {
            "; if the first number is the length, use --input-format flint"
        } else {
            ""
        };
        return Err(first.error(first.text.trim_start(), format!("{}{hint}", list::NEEDS_ORDER)));
    }
    Ok(())
}

/// Refuses one hard-wrapped polynomial that lacks its `;`, whose lines would pass for a batch.
/// They are all as wide as each other but for the last, and no power occurs twice.
fn refuse_unended_wrapping(sample: &[Line]) -> Result<()> {
    let [full @ .., last] = sample else { return Ok(()) };
    let Some(width) = full.iter().map(|line| line.text.len()).max() else { return Ok(()) };
    let widest = if full.len() == 1 { 80 } else { WIDEST_WRAP };
    let is_wrapped = (WRAPPED_COLUMNS..=widest).contains(&width)
        && full.iter().all(|line| line.text.len() + 2 >= width)
        && last.text.len() <= width;
    let is_digit = |c: char| c.is_ascii_digit();
    let cut = sample
        .windows(2)
        .find(|pair| pair[0].text.ends_with(is_digit) && pair[1].text.starts_with(is_digit));
    let Some([_, line]) = cut.filter(|_| is_wrapped) else { return Ok(()) };
    let joined: String = sample.iter().map(|line| line.text).collect();
    let mut powers = HashSet::new();
    let mut after_variable =
        joined.split(char::is_alphabetic).skip(1).filter(|after| !after.is_empty());
    let is_expanded = after_variable.all(|after| {
        let exponent = after.strip_prefix('^').or_else(|| after.strip_prefix("**")).unwrap_or("1");
        powers.insert(exponent.split(|c| !is_digit(c)).next())
    });
    if !is_expanded {
        return Ok(());
    }
    let message = "this line seems to go on with a number from the one before; end hard-wrapped \
                   text with `;`, or use --input-format expr if each line is a polynomial";
    Err(line.error(line.text, message))
}
