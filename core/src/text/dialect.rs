//! Spellings whose meaning depends on the system that a text comes from.

use crate::ParseErrorKind::Ambiguous;
use crate::Result;

/// How to read digits that follow a letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// They are part of its name: `x2 - 2` is linear in `x2`.
    #[default]
    Standard,
    /// They are its exponent, as in Singular's short form: `3x2-1/2x` is 3x² − x/2.
    Singular,
}

/// A spelling that is read in one way, unless the text shows a system that reads it in another.
#[derive(Clone, Copy)]
pub(super) enum Idiom {
    /// `7//2`, a fraction in Julia.
    Ratio,
    /// `2^3^2`, which most systems group to the right.
    Tower,
    /// `1/2x`, which most systems read as x/2.
    FactorAfterDivisor,
}

impl Idiom {
    /// Whether the text has a prompt, a label or an operator of a system that differs.
    fn is_foreign(self, text: &str, notation: Notation) -> bool {
        let starts = |marks: &[&str]| marks.iter().any(|mark| text.trim_start().starts_with(mark));
        let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
        let singular = notation == Notation::Singular;
        match self {
            Self::Ratio => {
                // Macaulay2 numbers its lines `i1 :` and `o1 =`.
                let line = text.trim_start().strip_prefix(['i', 'o']).unwrap_or_default();
                singular
                    || line.starts_with(|c: char| c.is_ascii_digit())
                    || starts(&[">>", "sage:", "In[", "In [", "Out[", "poly "])
                    || has(&["**", "Poly(", "Eq(", "Rational(", ":="])
            }
            Self::Tower => {
                singular
                    || starts(&[">>", "poly "]) && !starts(&[">>>"])
                    || has(&[".^", ".*"]) && !starts(&["julia>"])
            }
            Self::FactorAfterDivisor => starts(&["julia>"]),
        }
    }

    fn message(self) -> &'static str {
        match self {
            Self::Ratio => {
                "`//` drops the remainder in Python and Macaulay2, and starts a comment in Magma and \
                 Singular; write `/` to divide"
            }
            Self::Tower => "Singular and MATLAB read `a^b^c` as (a^b)^c; add brackets",
            Self::FactorAfterDivisor => "Julia reads `1/2x` as 1/(2x); add brackets or `*`",
        }
    }
}

/// Where each idiom was first met.
#[derive(Default)]
pub(super) struct Idioms([Option<(Idiom, usize)>; 3]);

impl Idioms {
    pub fn meet(&mut self, idiom: Idiom, at: usize) {
        self.0[idiom as usize].get_or_insert((idiom, at));
    }

    /// Refuses an idiom that means something else where `text` comes from.
    pub fn check(&self, text: &str, notation: Notation) -> Result<()> {
        let foreign = self.0.iter().flatten().find(|(idiom, _)| idiom.is_foreign(text, notation));
        foreign.map_or(Ok(()), |(idiom, at)| Err(Ambiguous.at(*at, idiom.message())))
    }
}
