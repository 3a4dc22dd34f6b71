//! An answer as one line of JSON. The format is frozen: docs/cli.md describes it.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Lines, Read};
use std::time::Duration;

use encoding_rs_io::DecodeReaderBytes;
use logcf_core::{BigIntOps, Rational, Stats};
use serde::de::IgnoredAny;
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::value::RawValue;

use crate::answer::Answer;
use crate::error::{InputError, Line, Result, printable};

/// Fields that this release does not know. A later one may have written them.
type Unknown = BTreeMap<String, IgnoredAny>;

/// One line of JSON as it was read: a stored [`Answer`], for a [`Check`](crate::Check).
#[derive(Debug)]
pub struct Record {
    pub(crate) fields: Fields,
    error: Option<String>,
}

/// The line for a polynomial. What is read has the default parameters.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(expecting = "an answer, which is a JSON object")]
pub(crate) struct Fields<N = String, S = IgnoredAny> {
    /// As [`Answer::degree`].
    pub degree: usize,
    /// As [`Answer::degrees`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degrees: Option<Vec<usize>>,
    /// As [`Answer::count`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<usize>,
    /// As [`Answer::roots`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub roots: Option<Vec<RootRecord<N>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<S>,
    #[serde(flatten, skip_serializing)]
    unknown: Unknown,
}

/// One root of a [`Record`].
#[derive(Debug, Serialize, Deserialize)]
#[serde(expecting = "a root, which is a JSON object")]
pub(crate) struct RootRecord<N = String> {
    /// The lower end, as an integer or a fraction.
    pub lo: N,
    /// The upper end.
    pub hi: N,
    /// Whether both ends are the root.
    pub exact: bool,
    /// In the polynomial, or in the product of the merged ones.
    pub multiplicity: usize,
    /// In each merged polynomial.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplicities: Option<Vec<usize>>,
    /// The root, correctly rounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<String>,
    /// The signs of other polynomials at the root.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub signs: Option<Vec<i8>>,
    /// A defining polynomial in `x`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polynomial: Option<String>,
    /// Which of that polynomial's real roots this is, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<usize>,
    #[serde(flatten, skip_serializing)]
    unknown: Unknown,
}

/// The line for a polynomial that has no answer.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Refusal {
    error: String,
}

impl Record {
    /// The line of JSON, with its line end, that stands in for an answer.
    pub fn refusal(error: String) -> String {
        serde_json::to_string(&Refusal { error }).expect("any string is JSON") + "\n"
    }

    /// Why there is no answer, where the line is a [refusal](Self::refusal).
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    /// How many polynomials it answers: one, or as many as were merged.
    pub fn inputs(&self) -> usize {
        self.fields.degrees.as_ref().map_or(1, |degrees| degrees.len().max(1))
    }

    /// Whether a root has the signs of other polynomials.
    pub fn has_signs(&self) -> bool {
        self.roots().any(|root| root.signs.is_some())
    }

    /// Whether a root has a defining polynomial.
    pub fn has_polynomials(&self) -> bool {
        self.roots().any(|root| root.polynomial.is_some())
    }

    /// The names of the fields, its own and its roots', that this release does not know.
    pub fn unknown_fields(&self) -> impl Iterator<Item = &str> {
        let in_roots = self.roots().flat_map(|root| root.unknown.keys());
        self.fields.unknown.keys().chain(in_roots).map(String::as_str)
    }

    fn roots(&self) -> impl Iterator<Item = &RootRecord> {
        self.fields.roots.iter().flatten()
    }
}

/// The line for a number.
#[derive(Serialize)]
struct NumberRecord<'a, N> {
    sign: i8,
    #[serde(flatten)]
    root: Option<Place<N>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Figures<'a>>,
}

/// The fields of a [`RootRecord`] that a number has.
#[derive(Serialize)]
struct Place<N> {
    lo: N,
    hi: N,
    exact: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    decimal: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
}

/// An end that is printed straight into the JSON, since a batch has millions.
struct End<'a, B: BigIntOps>(&'a Rational<B>);

impl<B: BigIntOps> Serialize for End<'_, B> {
    fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        out.collect_str(self.0)
    }
}

struct Figures<'a>(&'a (Duration, Stats));

impl Serialize for Figures<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        let (Self((time, stats)), mut map) = (self, out.serialize_map(None)?);
        let seconds = format!("{}.{:09}", time.as_secs(), time.subsec_nanos());
        map.serialize_entry("seconds", &RawValue::from_string(seconds).ok())?;
        map.serialize_entry("work", &stats.work())?;
        stats.counts().try_for_each(|(name, count)| map.serialize_entry(name, &count))?;
        map.end()
    }
}

impl<B: BigIntOps> Answer<B> {
    /// Appends its line of JSON, with the line end.
    pub fn write_json(&self, out: &mut String) {
        let mut roots = self.rows().map(|row| RootRecord {
            lo: End(row.lo),
            hi: End(row.hi),
            exact: row.lo == row.hi,
            multiplicity: row.multiplicity,
            polynomial: row.polynomial.map(|(p, _)| p.to_string()),
            index: row.polynomial.map(|(_, index)| index),
            multiplicities: (!row.multiplicities.is_empty()).then(|| row.multiplicities.to_vec()),
            decimal: row.decimal.map(String::from),
            signs: (!row.signs.is_empty()).then(|| row.signs.iter().map(|s| *s as i8).collect()),
            unknown: Unknown::new(),
        });
        let stats = self.stats.as_ref().map(Figures);
        if let Some(sign) = self.sign {
            let root = roots.next().map(
                |RootRecord { lo, hi, exact, decimal, polynomial, index, .. }| Place {
                    lo,
                    hi,
                    exact,
                    decimal,
                    polynomial,
                    index,
                },
            );
            return append(&NumberRecord { sign: sign as i8, root, stats }, out);
        }
        let fields = Fields {
            degree: self.degree,
            degrees: (!self.degrees.is_empty()).then(|| self.degrees.clone()),
            count: self.count,
            roots: self.count.is_none().then(|| roots.collect()),
            stats,
            unknown: Unknown::new(),
        };
        append(&fields, out);
    }
}

fn append(record: &impl Serialize, out: &mut String) {
    let mut bytes = std::mem::take(out).into_bytes();
    serde_json::to_writer(&mut bytes, record).expect("memory takes every write");
    bytes.push(b'\n');
    *out = String::from_utf8(bytes).expect("JSON is UTF-8");
}

/// The stored answers of a file or a pipe, in UTF-8 or, as PowerShell saves them, UTF-16.
pub struct Records<R> {
    lines: Lines<BufReader<DecodeReaderBytes<R, Vec<u8>>>>,
    name: String,
    line: usize,
}

impl<R: Read> Records<R> {
    /// `name` appears in messages.
    pub fn new(bytes: R, name: &str) -> Self {
        let lines = BufReader::new(DecodeReaderBytes::new(bytes)).lines();
        Self { lines, name: name.into(), line: 0 }
    }

    /// The line of the last answer.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut lines = self.lines.by_ref().inspect(|_| self.line += 1);
        let record = match lines.find(|line| !line.as_ref().is_ok_and(|l| l.trim().is_empty()))? {
            Ok(text) => parse(&Line { text: &text, number: self.line, column: 1 }),
            Err(error) => Err(InputError::new(format!("line {}: {error}", self.line))),
        };
        Some(record.map_err(|error| error.named(&self.name)))
    }
}

fn parse(line: &Line) -> Result<Record> {
    if let Ok(Refusal { error }) = serde_json::from_str(line.text) {
        return Ok(Record { fields: Fields::default(), error: Some(error) });
    }
    if line.text.contains(r#""sign":"#) && !line.text.contains(r#""degree""#) {
        return Err(line.error(line.text, "this is the value of a number, which is not checked"));
    }
    let fields: Fields = serde_json::from_str(line.text).map_err(|error| {
        let (text, column) = (error.to_string(), error.column().saturating_sub(1));
        let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
        line.error(line.text.get(column..).unwrap_or(line.text), printable(cause, 72))
    })?;
    if fields.roots.is_none() && fields.count.is_none() {
        return Err(line.error(line.text, "missing field `roots` or `count`"));
    }
    Ok(Record { fields, error: None })
}
