//! An answer as an aligned table, for people.

use std::cmp::Ordering;
use std::fmt::Write;
use std::io::{IsTerminal, stdout};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use logcf::{BigIntOps, Solver, Stats};

use super::value::{Value, count_in_words, looks_alike};
use crate::answer::Answer;
use crate::args::Solve;
use crate::failure::echo;
use crate::source::Item;

/// On a terminal, an end of more characters than this is shortened, so that a row fits 80 columns.
const LONGEST_END: usize = 21;
/// The digits that a shortened integer keeps at each end.
const KEPT_DIGITS: usize = 4;

/// What suits the stream that a table is written to.
#[derive(Clone, Copy)]
pub struct Look {
    shorten: bool,
    heading: Style,
}

impl Look {
    pub fn of_stdout() -> Self {
        let plain = AutoStream::choice(&stdout()) == ColorChoice::Never;
        // This makes a Windows console ready for escape codes, and does nothing elsewhere.
        let _ = anstream::stdout();
        let heading = if plain { Style::new() } else { Style::new().bold() };
        Self { shorten: stdout().is_terminal(), heading }
    }
}

pub struct Table {
    /// Whether an earlier table stands above this one.
    follows: bool,
    /// The lines that name the polynomials and sum the answer up.
    titles: Vec<String>,
    count: Option<usize>,
    values: Vec<Value>,
    /// The heading and the cells of each column between the value and the interval.
    columns: Vec<(String, Vec<String>)>,
    /// Both ends, or one for an exact root.
    intervals: Vec<(String, Option<String>)>,
    stats: Option<(Duration, Stats)>,
}

impl Table {
    pub fn new<B: BigIntOps>(
        answer: &Answer<B>,
        items: &[Item],
        args: &Solve,
        solver: &Solver,
    ) -> logcf::Result<Self> {
        let roots = &answer.roots;
        let values = match args.digits {
            Some(_) => answer
                .decimals
                .iter()
                .map(|d| Value { decimal: d.clone(), fraction: None })
                .collect(),
            None => roots.iter().map(|root| Value::of(root, solver)).collect::<Result<_, _>>()?,
        };
        let mut columns = Vec::new();
        if !args.merge {
            let cells = roots.iter().map(|root| root.multiplicity().to_string());
            columns.push(("multiplicity".into(), cells.collect()));
        }
        for input in 0..answer.degrees.len() {
            let cells = answer.multiplicities.iter().map(|each| each[input].to_string());
            columns.push((format!("P{}", input + 1), cells.collect()));
        }
        for (index, text) in args.sign_of.iter().enumerate() {
            let cells = answer.signs.iter().map(|signs| sign_symbol(signs[index]).into());
            columns.push((format!("sign({})", echo(text.trim())), cells.collect()));
        }
        let ends = |root: &logcf::RealRoot<B>| {
            (root.lo().to_string(), (!root.is_exact()).then(|| root.hi().to_string()))
        };
        Ok(Self {
            follows: items.first().is_some_and(|item| item.number > 1),
            titles: titles(items, args, answer.degree, roots.len()),
            count: answer.count,
            values,
            columns,
            intervals: roots.iter().map(ends).collect(),
            stats: answer.stats.clone(),
        })
    }

    pub fn write(&self, look: Look, out: &mut String) {
        if let Some(count) = self.count {
            let _ = writeln!(out, "{count}");
        } else {
            out.extend(self.follows.then_some('\n'));
            out.extend(self.titles.iter().flat_map(|title| [title, "\n"]));
            if !self.values.is_empty() {
                self.write_rows(look, out);
            }
        }
        if let Some((time, stats)) = &self.stats {
            let _ = write!(out, "stats: {:.9} seconds, work {}", time.as_secs_f64(), stats.work());
            for (name, count) in stats.counts().filter(|(_, count)| *count > 0) {
                let _ = write!(out, ", {} {count}", name.replace('_', " "));
            }
            out.push('\n');
        }
    }

    fn write_rows(&self, look: Look, out: &mut String) {
        let rows = self.values.len();
        let mut lines = vec![String::new(); rows + 1];
        add_column(&mut lines, "#", (1..=rows).map(|n| n.to_string()).collect(), Side::Right);
        add_column(&mut lines, "value", value_cells(&self.values), Side::Left);
        for (heading, cells) in &self.columns {
            add_column(&mut lines, heading, cells.clone(), Side::Right);
        }
        let (heading, mut shortened) = (look.heading, false);
        let _ = writeln!(out, "{heading}{}  interval{heading:#}", lines[0]);
        let mut end = |text: &str| {
            let short = (look.shorten && text.len() > LONGEST_END).then(|| shorten(text));
            shortened |= short.is_some();
            short.unwrap_or_else(|| text.into())
        };
        for (line, (lo, hi)) in lines[1..].iter().zip(&self.intervals) {
            let _ = match hi {
                Some(hi) => writeln!(out, "{line}  ({}, {})", end(lo), end(hi)),
                None => writeln!(out, "{line}  exactly {}", end(lo)),
            };
        }
        if (0..rows).any(|index| looks_alike(&self.values, index)) {
            out.push_str(
                "* These roots are distinct, but look alike here. More --digits tell them apart.\n",
            );
        }
        if shortened {
            out.push_str(
                "… Long ends are shortened. Piped output and --format json give them whole.\n",
            );
        }
    }
}

fn titles(items: &[Item], args: &Solve, degree: usize, roots: usize) -> Vec<String> {
    let range = args.range.as_ref().map(|range| format!(" in the range {}", echo(range)));
    let found = count_in_words(roots) + &range.unwrap_or_default();
    if !args.merge {
        return items
            .iter()
            .map(|item| format!("{}: degree {degree}, {found}", item.title()))
            .collect();
    }
    let named = items.iter().map(|item| format!("P{} = {}", item.number, item.title()));
    let key = if roots > 0 { ", with the multiplicity in each polynomial" } else { "" };
    named.chain([found + key]).collect()
}

fn sign_symbol(sign: Ordering) -> &'static str {
    match sign {
        Ordering::Less => "-",
        Ordering::Equal => "0",
        Ordering::Greater => "+",
    }
}

/// The values, lined up on their units digit, with a star on those that look alike.
fn value_cells(values: &[Value]) -> Vec<String> {
    let whole_part =
        |value: &Value| value.shown().find(['.', '/', 'e']).unwrap_or(value.shown().len());
    let widest = values.iter().map(whole_part).max().unwrap_or(0);
    let cell = |(index, value): (usize, &Value)| {
        let star = if looks_alike(values, index) { " *" } else { "" };
        " ".repeat(widest - whole_part(value)) + value.shown() + star
    };
    values.iter().enumerate().map(cell).collect()
}

enum Side {
    Left,
    Right,
}

/// Pads by hand, since a width in a format string ends at 65,535 and `--digits` does not.
fn add_column(lines: &mut [String], heading: &str, mut cells: Vec<String>, side: Side) {
    cells.insert(0, heading.into());
    let width = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
    for (line, cell) in lines.iter_mut().zip(&cells) {
        let padding = " ".repeat(width - cell.chars().count());
        line.extend::<[&str; 3]>(match side {
            Side::Left => ["  ", cell, &padding],
            Side::Right => ["  ", &padding, cell],
        });
    }
}

/// Cuts the middle out of a long numerator and a long denominator.
fn shorten(end: &str) -> String {
    let cut = |integer: &str| {
        let head = KEPT_DIGITS + usize::from(integer.starts_with('-'));
        match integer.len().checked_sub(KEPT_DIGITS).filter(|tail| *tail > head + 1) {
            Some(tail) => format!("{}…{}", &integer[..head], &integer[tail..]),
            None => integer.into(),
        }
    };
    end.split('/').map(cut).collect::<Vec<_>>().join("/")
}
