//! Reads the JSON that `--format json` writes, one answer a line.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs::Encoding;
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::failure::{Failure, echo};
use crate::source::{self, Origin};

/// Fields that this release does not know. A later one may have written them.
type Unknown = BTreeMap<String, IgnoredAny>;

#[derive(Deserialize)]
#[serde(expecting = "an answer, which is a JSON object")]
pub struct Claimed {
    pub degree: usize,
    pub degrees: Option<Vec<usize>>,
    pub count: Option<usize>,
    pub roots: Option<Vec<ClaimedRoot>>,
    /// No claim about the polynomial, so nothing to check.
    #[serde(rename = "stats")]
    _stats: Option<IgnoredAny>,
    #[serde(flatten)]
    unknown: Unknown,
}

#[derive(Deserialize)]
#[serde(expecting = "a root, which is a JSON object")]
pub struct ClaimedRoot {
    pub lo: String,
    pub hi: String,
    pub exact: bool,
    pub multiplicity: usize,
    pub multiplicities: Option<Vec<usize>>,
    pub decimal: Option<String>,
    pub signs: Option<Vec<i8>>,
    #[serde(flatten)]
    unknown: Unknown,
}

impl Claimed {
    pub fn unknown_fields(&self) -> impl Iterator<Item = &String> {
        let in_roots = self.roots.iter().flatten().flat_map(|root| root.unknown.keys());
        self.unknown.keys().chain(in_roots)
    }
}

pub struct Answers {
    lines: io::Lines<Box<dyn BufRead>>,
    name: String,
    line: usize,
}

impl Answers {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let origin = Origin::from_path(path.into());
        let bytes: Box<dyn Read> = match origin {
            Origin::Stdin => Box::new(io::stdin()),
            _ => Box::new(source::open(path)?),
        };
        let name = origin.name();
        let text = as_utf8(BufReader::new(bytes))
            .map_err(|error| Failure::input(format!("cannot read {name}: {error}")))?;
        Ok(Self { lines: text.lines(), name, line: 0 })
    }

    /// Where the last answer stood.
    pub fn place(&self) -> String {
        format!("{}, line {}", self.name, self.line)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn read(&mut self) -> Result<Option<Claimed>, Failure> {
        while let Some(line) = self.lines.next() {
            self.line += 1;
            let line = line.map_err(|error| broken(error).within(self.place()))?;
            if line.trim().is_empty() {
                continue;
            }
            let claimed: Claimed = serde_json::from_str(&line).map_err(|error| {
                let text = error.to_string();
                let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
                broken(echo(cause)).within(format!("{}, column {}", self.place(), error.column()))
            })?;
            if claimed.roots.is_none() && claimed.count.is_none() {
                return Err(broken("missing field `roots` or `count`").within(self.place()));
            }
            return Ok(Some(claimed));
        }
        Ok(None)
    }
}

pub fn broken(cause: impl std::fmt::Display) -> Failure {
    Failure::input(format!("the answers are broken: {cause}"))
}

/// PowerShell's `>` saves what logcf printed with a byte-order mark, and often as UTF-16.
fn as_utf8(mut reader: impl BufRead + 'static) -> io::Result<Box<dyn BufRead>> {
    let Some((encoding, _)) = Encoding::for_bom(reader.fill_buf()?) else {
        return Ok(Box::new(reader));
    };
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    Ok(Box::new(Cursor::new(encoding.decode(&bytes).0.into_owned())))
}
