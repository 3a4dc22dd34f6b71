//! Where input comes from: an argument, a file or standard input.

use std::fs::File;
use std::io::{Read, stdin};
use std::path::{Path, PathBuf};

use logcf::Limits;
use logcf_formats::{Format, Reader, printable};

use crate::failure::{Failure, echo};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Its place among the positional arguments, counted from 1, and its text.
    Argument(usize, String),
    File(PathBuf),
    Stdin,
}

impl Origin {
    pub fn from_argument((index, text): (usize, String)) -> Self {
        if text == "-" { Self::Stdin } else { Self::Argument(index + 1, text) }
    }

    pub fn from_path(path: PathBuf) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path) }
    }

    pub fn name(&self) -> String {
        match self {
            Self::Argument(number, _) => format!("argument {number}"),
            Self::File(path) => path_name(path),
            Self::Stdin => "standard input".into(),
        }
    }

    pub fn open(&self, format: Format) -> Result<Reader, Failure> {
        match self {
            Self::Argument(_, text) if names_a_file(text) => {
                let text = echo(text);
                let failure = Failure::input(format!("'{text}' is a file, not a polynomial"));
                Err(failure.with_hint(format!("to read it, write -f {text}")))
            }
            Self::Argument(_, text) => {
                Ok(Reader::from_text(text, &self.name(), format, Limits::new()))
            }
            _ => Ok(Reader::new(self.bytes()?, &self.name(), format, Limits::new())),
        }
    }

    /// The bytes of the file, or else of standard input.
    pub fn bytes(&self) -> Result<Box<dyn Read + Send>, Failure> {
        let Self::File(path) = self else { return Ok(Box::new(stdin())) };
        let unreadable = |error| Failure::input(format!("cannot read {}: {error}", self.name()));
        Ok(Box::new(File::open(path).map_err(unreadable)?))
    }
}

/// Whether an argument was surely meant for `-f`: `roots` would pass as a variable's name. Short
/// names such as `x` or `x-1` stay polynomials, whatever files there are.
fn names_a_file(text: &str) -> bool {
    let has_word = text.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_alphabetic));
    has_word && Path::new(text).is_file()
}

/// A path for messages. Readers tell formats by its ending, so a long one keeps that end.
pub fn path_name(path: &Path) -> String {
    let whole = path.display().to_string();
    let skipped = whole.chars().count().saturating_sub(250);
    let tail = printable(&whole.chars().skip(skipped).collect::<String>(), 250);
    if skipped > 0 { format!("…{tail}") } else { tail }
}
