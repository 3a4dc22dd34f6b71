//! An answer as an aligned table, for people.

use std::fmt::Write;
use std::io::{IsTerminal, stdout};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use logcf::{BigIntOps, Solver};
use logcf_formats::{Answer, Label};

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

pub struct Table<'a, B: BigIntOps> {
    pub answer: &'a Answer<B>,
    pub items: &'a [Item],
    pub args: &'a Solve,
    pub look: Look,
}

impl<B: BigIntOps> Table<'_, B> {
    pub fn write(&self, solver: &Solver, out: &mut String) -> logcf::Result<()> {
        let answer = self.answer;
        if let Some(count) = answer.count() {
            let _ = writeln!(out, "{count}");
        } else if answer.sign().is_some() {
            out.push_str(&answer.number_in_words(solver)?);
            for row in answer.rows().filter(|row| self.args.bits.is_some() && row.lo != row.hi) {
                let _ = write!(out, "  ({}, {})", row.lo, row.hi);
            }
            out.extend(self.definitions().map(|root| format!("  {root}")).chain(["\n".into()]));
        } else {
            out.extend(self.items.first().filter(|item| item.number > 1).map(|_| '\n'));
            self.write_titles(out);
            if answer.rows().next().is_some() {
                self.write_rows(&answer.labels(solver)?, out);
            }
        }
        if let Some((time, stats)) = answer.stats() {
            let _ = write!(out, "stats: {:.9} seconds, work {}", time.as_secs_f64(), stats.work());
            for (name, count) in stats.counts().filter(|(_, count)| *count > 0) {
                let _ = write!(out, ", {} {count}", name.replace('_', " "));
            }
            out.push('\n');
        }
        Ok(())
    }

    /// Names the polynomials, and sums the answer up.
    fn write_titles(&self, out: &mut String) {
        let range = self.args.range.as_ref().map(|range| format!(" in the range {}", echo(range)));
        let found = self.answer.summary() + &range.unwrap_or_default();
        for item in self.items {
            let _ = match self.args.merge {
                true => writeln!(out, "P{} = {}", item.number, item.entry.title()),
                false => {
                    writeln!(
                        out,
                        "{}: degree {}, {found}",
                        item.entry.title(),
                        self.answer.degree()
                    )
                }
            };
        }
        if self.args.merge {
            let key = ", with the multiplicity in each polynomial";
            out.extend([&*found, self.answer.rows().next().map_or("", |_| key), "\n"]);
        }
    }

    fn definitions(&self) -> impl Iterator<Item = String> {
        self.answer.rows().filter_map(|row| row.polynomial).map(|(p, k)| format!("root({p}, {k})"))
    }

    fn write_rows(&self, labels: &[Label], out: &mut String) {
        let mut lines = vec![String::new(); labels.len() + 1];
        add_column(&mut lines, "#", 1..=labels.len(), Side::Right);
        add_column(&mut lines, "value", value_cells(labels), Side::Left);
        if !self.args.merge {
            let cells = self.answer.rows().map(|row| row.multiplicity);
            add_column(&mut lines, "multiplicity", cells, Side::Right);
        }
        for input in 0..self.answer.degrees().len() {
            let cells = self.answer.rows().map(|row| row.multiplicities[input]);
            add_column(&mut lines, &format!("P{}", input + 1), cells, Side::Right);
        }
        for (index, text) in self.args.sign_of.iter().enumerate() {
            let signs = self.answer.rows().map(|row| row.signs[index]);
            let cells = signs.map(|sign| ['-', '0', '+'][(sign as i8 + 1) as usize]);
            add_column(&mut lines, &format!("sign({})", echo(text.trim())), cells, Side::Right);
        }
        if self.args.polynomial {
            add_column(&mut lines, "definition", self.definitions(), Side::Left);
        }
        let (heading, mut shortened) = (self.look.heading, false);
        let _ = writeln!(out, "{heading}{}  interval{heading:#}", lines[0]);
        let mut end = |text: String| {
            let is_long = self.look.shorten && text.len() > LONGEST_END;
            shortened |= is_long;
            if is_long { shorten(&text) } else { text }
        };
        for (line, root) in lines[1..].iter().zip(self.answer.rows()) {
            let lo = end(root.lo.to_string());
            let _ = match root.lo == root.hi {
                true => writeln!(out, "{line}  exactly {lo}"),
                false => writeln!(out, "{line}  ({lo}, {})", end(root.hi.to_string())),
            };
        }
        if labels.iter().any(|label| label.looks_alike) {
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

/// The values, lined up on their units digit, with a star on those that look alike.
fn value_cells(labels: &[Label]) -> impl Iterator<Item = String> {
    let whole_part = |label: &Label| label.text.find(['.', '/', 'e']).unwrap_or(label.text.len());
    let widest = labels.iter().map(whole_part).max().unwrap_or(0);
    labels.iter().map(move |label| {
        let star = if label.looks_alike { " *" } else { "" };
        " ".repeat(widest - whole_part(label)) + &label.text + star
    })
}

enum Side {
    Left,
    Right,
}

/// Pads by hand, since a width in a format string ends at 65,535 and `--digits` does not.
fn add_column(
    lines: &mut [String],
    heading: &str,
    cells: impl Iterator<Item: ToString>,
    side: Side,
) {
    let cells: Vec<_> = [heading.into()].into_iter().chain(cells.map(|c| c.to_string())).collect();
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
