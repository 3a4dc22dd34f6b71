//! The arguments, files and standard input of one run, as one stream of numbered polynomials.

use std::fs::File;
use std::io::stdin;
use std::path::{Path, PathBuf};

use logcf::{BigIntOps, Limits};

use crate::args::Inputs;
use crate::failure::{Failure, echo};
use crate::input::{Entry, Format, Parsed, Reader};
use crate::run::Engine;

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

    fn open(&self, format: Format) -> Result<Reader, Failure> {
        let (name, limits) = (self.name(), Limits::new());
        Ok(match self {
            Self::Argument(_, text) if names_a_file(text) => {
                let text = echo(text);
                let failure = Failure::input(format!("'{text}' is a file, not a polynomial"));
                return Err(failure.with_hint(format!("to read it, write -f {text}")));
            }
            Self::Argument(_, text) => Reader::from_argument(text, &name, format, limits),
            Self::File(path) => Reader::new(open(path)?, &name, format, limits),
            Self::Stdin => Reader::new(stdin(), &name, format, limits),
        })
    }
}

/// Whether an argument was surely meant for `-f`: `roots` would pass as a variable's name. Short
/// names such as `x` or `x-1` stay polynomials, whatever files there are.
fn names_a_file(text: &str) -> bool {
    let has_word = text.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_alphabetic));
    has_word && Path::new(text).is_file()
}

pub fn open(path: &Path) -> Result<File, Failure> {
    File::open(path).map_err(|e| Failure::input(format!("cannot read {}: {e}", path_name(path))))
}

/// A path for messages. Readers tell formats by its ending, so a long one keeps that end.
pub fn path_name(path: &Path) -> String {
    let whole = path.display().to_string();
    let shown = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    let skipped = whole.chars().count().saturating_sub(250);
    let tail: String = whole.chars().skip(skipped).map(shown).collect();
    if skipped > 0 { format!("…{tail}") } else { tail }
}

/// One polynomial, not yet parsed.
pub struct Item {
    entry: Entry,
    /// Its place among all the inputs, counted from 1.
    pub number: usize,
}

impl Item {
    pub fn bytes(&self) -> usize {
        self.entry.len()
    }

    /// The start of its text or, where that is only part of a long coefficient, its place.
    pub fn title(&self) -> String {
        let excerpt = self.entry.excerpt();
        if excerpt.ends_with('…') && !excerpt.contains(char::is_alphabetic) {
            let at = self.entry.location();
            return format!("{}, line {}", at.name, at.line);
        }
        excerpt
    }

    pub fn parse<B: BigIntOps>(&self, engine: &Engine) -> Result<Parsed<B>, Failure> {
        let parsed = self.entry.parse(&engine.solver());
        parsed.map_err(|error| engine.explain_input(&error).in_polynomial(Some(self.number)))
    }

    /// Says that `failure` is about this polynomial as a whole.
    pub fn blame(&self, failure: Failure) -> Failure {
        failure.in_polynomial(Some(self.number)).at(self.entry.location())
    }
}

/// Yields the items of each origin in turn. A file is opened when its turn comes.
pub struct Source<'a> {
    engine: &'a Engine,
    origins: std::vec::IntoIter<Origin>,
    format: Format,
    current: Option<Reader>,
    count: usize,
}

impl<'a> Source<'a> {
    pub fn new(inputs: &Inputs, engine: &'a Engine) -> Self {
        let origins = inputs.origins.clone().into_iter();
        Self { engine, origins, format: inputs.input_format, current: None, count: 0 }
    }

    /// False where `next` may have to wait for a writer.
    pub fn is_ready(&self) -> bool {
        self.current.as_ref().is_some_and(Reader::is_ready)
    }
}

impl Iterator for Source<'_> {
    type Item = Result<Item, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.current.as_mut().and_then(Reader::next) {
                self.count += 1;
                return Some(match entry {
                    Ok(entry) => Ok(Item { entry, number: self.count }),
                    Err(e) => Err(self
                        .engine
                        .explain_input(&e)
                        .in_polynomial((self.count > 1).then_some(self.count))),
                });
            }
            match self.origins.next()?.open(self.format) {
                Ok(reader) => self.current = Some(reader),
                Err(failure) => return Some(Err(failure)),
            }
        }
    }
}

/// The one polynomial in the value of `flag`.
pub fn flag_polynomial<B: BigIntOps>(
    flag: &str,
    text: &str,
    engine: &Engine,
) -> Result<Parsed<B>, Failure> {
    let explain = |error| engine.explain_input(&error);
    let mut entries = Reader::from_argument(text, flag, Format::Auto, Limits::new());
    match (
        entries.next().transpose().map_err(explain)?,
        entries.next().transpose().map_err(explain)?,
    ) {
        (Some(entry), None) => entry.parse(&engine.solver()).map_err(explain),
        _ => Err(Failure::input(format!("{flag} takes one polynomial, not '{}'", echo(text)))),
    }
}
