//! Vectors and matrices as the consoles of MATLAB, Octave, Julia and R print them: bare numbers
//! under headings, in blocks of columns where they are wide.

use super::cells::{self, Style};
use super::head;
use crate::error::{InputError, Line, Location, Result};
use crate::read::coefficients::Coefficients;
use crate::read::number::{Number, natural};
use crate::read::splitter::{Output, Statement};

/// A line of a display that is more than numbers.
#[derive(Clone, Copy)]
pub(super) enum Heading<'a> {
    /// `p =`, or the command that a prompt shows.
    Label,
    /// `3-element Vector{Int64}:` or `2×3 int32 matrix`, with the count of numbers.
    Size(u64),
    /// `1.0e+03 *`. A positive factor changes no root and no sign.
    Scale,
    /// `Columns 8 through 9` or `[,8] [,9]`.
    Columns(u64, u64),
    /// Numbers from this place on: `[8] 1 0` in a vector of R, or `p = 1 0`.
    Resumed(u64, &'a str),
    /// The numbers after `[2,]`.
    Row(&'a str),
}

impl<'a> Heading<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let text = text.trim();
        if text.bytes().all(|byte| byte.is_ascii_digit() || b" \t,;.+-".contains(&byte)) {
            return None;
        }
        let rest = head::unlabelled(text);
        let is_labelled = rest.len() < text.len();
        let (word, after) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
        let is_number = |word| Number::new(word).is_some();
        let starts_with_number = |text| cells::split(text).next().is_some_and(is_number);
        let is_row = |text| cells::split(text).take(2).filter(|cell| is_number(cell)).count() == 2;
        let within =
            |word: &str, open, close| natural(word.strip_prefix(open)?.strip_suffix(close)?);
        let count =
            |size: &str| size.split(['×', 'x']).try_fold(1, |n: u64, k| n.checked_mul(natural(k)?));
        let last = rest.trim_end_matches(':').rsplit(' ').next()?;
        Some(if matches!(word, "Column" | "Columns") {
            Self::Columns(natural(after.split([' ', ':']).next()?)?, natural(last)?)
        } else if let Some(first) = within(word, "[,", "]") {
            Self::Columns(first, within(last, "[,", "]")?)
        } else if within(word, "[", ",]").is_some() && starts_with_number(after) {
            Self::Row(after)
        } else if let Some(place) = within(word, "[", "]").filter(|_| starts_with_number(after)) {
            Self::Resumed(place, after)
        } else if word.ends_with("-element") || word.contains('×') && count(word).is_some() {
            Self::Size(count(word.trim_end_matches("-element"))?)
        } else if after.trim() == "*" && word.starts_with('1') && is_number(word) {
            Self::Scale
        } else if is_labelled && is_row(rest) && !text.starts_with("Unnamed:") {
            Self::Resumed(1, rest)
        } else {
            // Words and a colon are a title.
            let is_assigned = text.ends_with('=') || text.starts_with("Out[");
            let is_command = head::after_prompt(text).is_some() || text.starts_with("In[");
            let is_command = is_command && rest.starts_with(char::is_alphabetic);
            (is_assigned && rest.is_empty() || is_command && head::call(rest).is_none())
                .then_some(Self::Label)?
        })
    }

    /// Whether it ends the `current` display, and starts another.
    pub fn starts_anew(self, current: &Option<Display>) -> bool {
        let is_first =
            !matches!(self, Self::Columns(2.., _) | Self::Resumed(2.., _) | Self::Row(_));
        current.as_ref().is_none_or(|display| is_first && display.has_begun())
    }
}

#[derive(Default)]
pub(super) struct Display {
    rows: Vec<Coefficients>,
    /// The row that the next line of numbers adds to.
    next: usize,
    has_gap: bool,
    is_scaled: bool,
    /// What the headings announce: the numbers in all, and in each row.
    size: Option<u64>,
    width: Option<u64>,
    start: Option<Location>,
    fault: Option<InputError>,
}

impl Display {
    fn has_begun(&self) -> bool {
        !self.rows.is_empty() || self.fault.is_some()
    }

    /// Takes a line. A fault is kept until the display ends, since the rest is of no use either.
    pub fn line(&mut self, line: &Line, heading: Option<Heading>, style: Style, out: &mut Output) {
        if self.fault.is_none() {
            self.fault = self.read(line, heading, style, out).err();
        }
    }

    fn read(
        &mut self,
        line: &Line,
        heading: Option<Heading>,
        style: Style,
        out: &mut Output,
    ) -> Result<()> {
        let mut numbers = line.text.trim();
        self.start.get_or_insert_with(|| line.locate(numbers));
        if let Some(Heading::Columns(first, _) | Heading::Resumed(first, _)) = heading {
            let before = self.rows.first().map_or(0, Coefficients::count);
            if first != before + 1 {
                let message = format!("this goes on at column {first}, but {before} came before");
                return Err(line.error(numbers, message));
            }
            (self.next, self.has_gap) = (0, false);
        }
        match heading {
            Some(Heading::Resumed(_, rest) | Heading::Row(rest)) => numbers = rest,
            Some(Heading::Columns(_, last)) => (self.width, numbers) = (Some(last), ""),
            Some(Heading::Size(size)) => (self.size, numbers) = (Some(size), ""),
            Some(Heading::Scale) => {
                out.note(line.number, "under a common factor, small coefficients show few digits");
                (self.is_scaled, numbers) = (true, "");
            }
            Some(Heading::Label) => numbers = "",
            None => self.has_gap |= numbers.is_empty() && self.next > 0,
        }
        if numbers.is_empty() {
            return Ok(());
        }
        // An exact zero is shown as `0`. At an end, a rounded one changes the degree or adds a root.
        let is_rounded =
            |cell: &&str| cell.contains('.') && Number::new(cell).is_some_and(|n| n.is_zero());
        let ends = [numbers.split_whitespace().next(), numbers.split_whitespace().next_back()];
        if let Some(zero) = ends.into_iter().flatten().find(is_rounded).filter(|_| self.is_scaled) {
            let message = "the common factor has rounded this coefficient away; print more digits, \
                           as with `format long e`";
            return Err(line.error(zero, message));
        }
        self.rows.resize_with(self.rows.len().max(self.next + 1), Coefficients::default);
        let row = &mut self.rows[self.next];
        self.next += 1;
        style.read(cells::split(numbers), numbers, line, row, &out.limits)?;
        match self.has_gap && row.count() == 1 {
            true => Err(line.error(numbers, cells::PARTED_COLUMN)),
            false => Ok(()),
        }
    }

    pub fn finish(mut self, style: Style) -> Result<Vec<Statement>> {
        self.fault.map_or(Ok(()), Err)?;
        let widths = || self.rows.iter().map(Coefficients::count);
        let (count, widest) = (widths().sum::<u64>(), widths().max().unwrap_or(0));
        let width = self.width.unwrap_or(widest);
        let message = match self.size {
            Some(size) if size != count => {
                format!("{size} numbers are announced, but {count} follow")
            }
            _ if widths().any(|own| own != width) => {
                format!("not every row here has {width} numbers")
            }
            _ => {
                if width == 1 {
                    self.rows =
                        self.rows.into_iter().reduce(Coefficients::append).into_iter().collect();
                }
                return Ok(self
                    .rows
                    .iter_mut()
                    .map(|row| row.take(style.constant_first))
                    .collect());
            }
        };
        Err(self.start.into_iter().fold(InputError::new(message), InputError::at))
    }
}
