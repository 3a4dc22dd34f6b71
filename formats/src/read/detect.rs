//! Looks at the start of an input to skip its title and to choose its reader.

use std::path::Path;

use super::comments::Code;
use super::flint::{Flint, is_flint};
use super::list::{self, List};
use super::lookalikes;
use super::ms::{Msolve, is_msolve};
use super::pol::{Pol, is_pol};
use super::preview::{Preview, has_terms};
use super::source::Source;
use super::splitter::{Output, Splitter};
use super::statements::{Lines, Statements};
use super::title::is_title;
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
    keeps_going: bool,
    out: &mut Output,
) -> Result<Box<dyn Splitter>> {
    if format == Format::Lines {
        return Ok(Box::new(Lines));
    }
    let is_list = matches!(format, Format::HighFirst | Format::LowFirst);
    let (mut header, mut titles_left) =
        (None::<String>, if may_have_title { TITLE_LINES } else { 0 });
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
            _ if is_list => list::has_header(&sample, header.as_deref()),
            // Each line of a batch is owed an answer or an error.
            _ => !keeps_going && is_title(&sample),
        };
        if has_title && titles_left > 0 {
            let (text, number) = (sample[0].text.trim_matches(' '), sample[0].number);
            out.note(number, &format!("skipped the title or header `{}`", shortened(text)));
            // Excel's `sep=;` names the separator, and heads no column.
            header = match header {
                _ if text.starts_with("sep=") => None,
                // A printed frame names its index on a line below the header.
                Some(above) if above.starts_with(' ') && !text.contains(' ') => Some(above),
                _ => Some(sample[0].text.trim_end_matches(' ').to_owned()),
            };
            titles_left -= 1;
            source.skip_through(number)?;
            continue;
        }
        return Ok(match format {
            Format::Pol => Box::<Pol>::default(),
            Format::Ms => Box::<Msolve>::default(),
            Format::Flint => Box::<Flint>::default(),
            _ if is_list => {
                Box::new(List::new(format == Format::LowFirst, &sample, header.as_deref(), out)?)
            }
            _ => {
                if format == Format::Auto {
                    if !(keeps_going && sample.iter().any(|line| has_terms(line.text))) {
                        lookalikes::refuse_list(&sample, preview.has_semicolon)?;
                    }
                    if !preview.has_semicolon {
                        lookalikes::refuse_unended_wrapping(&sample)?;
                    }
                }
                Box::new(Statements::new(preview.has_semicolon))
            }
        });
    }
}
