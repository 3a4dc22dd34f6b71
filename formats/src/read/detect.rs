//! Looks at the start of an input to skip its title and to choose its reader.

use std::path::Path;

use super::coefficients::Number;
use super::comments::Code;
use super::flint::{Flint, is_flint};
use super::list::{self, List};
use super::ms::{Msolve, is_msolve};
use super::pol::{Pol, is_pol};
use super::preview::Preview;
use super::source::Source;
use super::splitter::{Output, Splitter};
use super::statements::Statements;
use super::title::is_title;
use super::{cells, lookalikes};
use crate::error::{Line, Result, shortened};
use crate::format::Format;

/// The most lines of titles and headers that are skipped.
const TITLE_LINES: usize = 4;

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
        let preview = Preview::read(source, is_list)?;
        let code = preview.sample(source);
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
            Format::Pol => {
                let is_header = |start| is_pol(&sample[start..]);
                is_title(&sample)
                    && (0..sample.len().min(TITLE_LINES + 1)).position(is_header) > Some(0)
            }
            Format::Ms => is_title(&sample) && !is_msolve(&sample) && is_msolve(&sample[1..]),
            _ if is_list => has_header(&sample, header.as_deref()),
            _ => is_title(&sample),
        };
        if has_title && titles_left > 0 {
            let (text, number) = (sample[0].text.trim_matches(' '), sample[0].number);
            out.note(number, &format!("skipped the title or header `{}`", shortened(text)));
            // Excel's `sep=;` names the separator, and heads no column.
            header = (!text.starts_with("sep=")).then(|| text.to_owned());
            titles_left -= 1;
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
                    lookalikes::refuse_list(&sample, preview.has_semicolon)?;
                    if !preview.has_semicolon {
                        lookalikes::refuse_unended_wrapping(&sample)?;
                    }
                }
                Box::new(Statements::new(preview.has_semicolon))
            }
        });
    }
}

/// Whether a title or a header stands above a list, and not a first row with a slip in it.
/// `above` is the line skipped before it.
fn has_header(sample: &[Line], above: Option<&str>) -> bool {
    let [first, second, ..] = sample else { return false };
    let text = first.text.trim();
    let width = |text| cells::split(text).filter(|cell| !cell.is_empty()).count();
    // MATLAB's `Columns 1 through 7` heads only a part of a row, and a table has one header.
    if text.starts_with("Columns 1")
        || above.is_some_and(|above| !above.contains(' ') && width(above) == width(text))
    {
        return false;
    }
    let numbers =
        text.split([' ', '\t', ',', ';', '"']).filter(|word| Number::new(word).is_some()).count();
    let is_no_row =
        numbers == 0 || numbers + 1 < width(second.text) || list::is_header(second.text);
    list::is_header(text) || text.contains(' ') && is_title(sample) && is_no_row
}
