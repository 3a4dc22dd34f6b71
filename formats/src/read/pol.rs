//! MPSolve's `.pol` files, in the legacy form and the one with keywords.

use std::collections::HashSet;

use super::coefficients::{Coefficients, check_degree};
use super::number::{Number, natural};
use super::splitter::{Output, Splitter};
use crate::error::{InputError, Line, Location, Message, Result, shortened};
use crate::format::Format;

const KEYWORDS: &str = "degree precision monomial secular chebyshev real complex integer rational \
    floatingpoint dense sparse";

/// What the next word is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Next {
    #[default]
    Type,
    Keyword,
    Precision,
    Degree,
    TermCount,
    Exponent,
    Real,
    RealDenominator,
    Imaginary,
    ImaginaryDenominator,
    Surplus,
    Ignored,
}

#[derive(Default)]
pub(super) struct Pol {
    next: Next,
    is_sparse: bool,
    is_real: bool,
    /// Whether a fraction is two words, as in the legacy form.
    has_split_fractions: bool,
    /// The degree, and where it is stated.
    degree: Option<(u64, Location)>,
    /// How many terms the header announces. A sparse file with keywords does not.
    terms: Option<u64>,
    exponent: u64,
    exponents: HashSet<u64>,
    /// The words of the surplus after its first.
    ignored: u64,
    numerator: String,
    coefficients: Coefficients,
}

/// Whether the first lines are the header of either form.
pub(super) fn is_pol(sample: &[Line]) -> bool {
    let mut words = sample.iter().flat_map(|line| uncommented(line).split_whitespace());
    let is_legacy = words.next().is_some_and(is_type)
        && words.take(2).filter(|word| natural(word).is_some()).count() == 2;
    let first_option = sample.first().and_then(|line| uncommented(line).split_once(';'));
    let key = |option: &str| option.split('=').next().unwrap_or(option).trim().to_lowercase();
    is_legacy
        || first_option.is_some_and(|(option, _)| KEYWORDS.split(' ').any(|k| k == key(option)))
}

fn is_type(word: &str) -> bool {
    matches!(word.as_bytes(), [b'd' | b's' | b'u', b'r' | b'c', b'i' | b'q' | b'f'])
}

fn uncommented<'a>(line: &Line<'a>) -> &'a str {
    line.text.split('!').next().unwrap_or(line.text)
}

fn expect_natural(line: &Line, word: &str, what: &str) -> Result<u64> {
    natural(word).ok_or_else(|| line.expected(what, word))
}

impl Pol {
    fn option(&mut self, line: &Line, option: &str, out: &Output) -> Result<()> {
        let (key, value) =
            option.split_once('=').map_or((option, None), |(k, v)| (k, Some(v.trim())));
        match (key.trim().to_lowercase().as_str(), value) {
            ("degree", Some(value)) => self.set_degree(line, value, out)?,
            ("precision", Some(value)) => drop(expect_natural(line, value, "the precision")?),
            (kind @ ("real" | "complex"), None) => self.is_real = kind == "real",
            (layout @ ("dense" | "sparse"), None) => self.is_sparse = layout == "sparse",
            ("" | "monomial" | "integer" | "rational" | "floatingpoint", None) => {}
            ("secular", None) => return Err(line.error(option, "secular equations are not read")),
            ("chebyshev", None) => {
                return Err(line.error(option, "the Chebyshev basis is not read"));
            }
            _ => return Err(line.error(option, format!("unknown option `{}`", shortened(option)))),
        }
        Ok(())
    }

    fn set_degree(&mut self, line: &Line, word: &str, out: &Output) -> Result<()> {
        let degree = expect_natural(line, word, "the degree")?;
        check_degree(degree, &out.limits, line, word)?;
        self.degree = Some((degree, line.locate(word)));
        Ok(())
    }

    fn degree(&self) -> u64 {
        self.degree.as_ref().map_or(0, |(degree, _)| *degree)
    }

    /// What follows the header, or a whole term.
    fn next_term(&mut self) -> Next {
        if !self.is_sparse {
            (self.terms, self.exponent) =
                (Some(self.degree().saturating_add(1)), self.coefficients.count());
        }
        match self.terms {
            Some(terms) if terms <= self.coefficients.count() => Next::Surplus,
            _ if self.is_sparse => Next::Exponent,
            _ => Next::Real,
        }
    }

    fn header_word(&mut self, line: &Line, word: &str, out: &Output) -> Result<Next> {
        let refuse = |message: &str| Err(line.error(word, message));
        Ok(match (self.next, word.as_bytes()) {
            (Next::Type, [b'u', ..]) if is_type(word) => {
                return refuse("a user-defined polynomial has no coefficients in its file");
            }
            (Next::Type, [layout, kind, numbers]) if is_type(word) => {
                (self.is_sparse, self.is_real) = (*layout == b's', *kind == b'r');
                self.has_split_fractions = *numbers == b'q';
                Next::Precision
            }
            (Next::Type, _) => {
                let message = format!(
                    "a .pol file starts with a type such as `dri` or an option such as `Degree=3;`, \
                     not with `{}`",
                    shortened(word)
                );
                let message = Message::from(message).hint("for an expression", Format::Expr);
                return Err(line.error(word, message));
            }
            (Next::Precision, _) => {
                expect_natural(line, word, "the precision").map(|_| Next::Degree)?
            }
            (Next::Degree, _) => {
                self.set_degree(line, word, out)?;
                if self.is_sparse { Next::TermCount } else { self.next_term() }
            }
            _ => {
                self.terms = Some(expect_natural(line, word, "the number of terms")?);
                self.next_term()
            }
        })
    }

    fn word(&mut self, line: &Line, word: &str, out: &mut Output) -> Result<Next> {
        let refuse = |message: &str| Err(line.error(word, message));
        Ok(match self.next {
            Next::Type | Next::Precision | Next::Degree | Next::TermCount => {
                self.header_word(line, word, out)?
            }
            Next::Keyword if self.degree.is_none() => {
                return refuse("the options before the coefficients lack `Degree=n;`");
            }
            Next::Keyword => {
                self.next = self.next_term();
                self.word(line, word, out)?
            }
            Next::Exponent => {
                self.exponent = expect_natural(line, word, "an exponent")?;
                if self.exponent > self.degree() {
                    return refuse(&format!("this exponent is above the degree {}", self.degree()));
                }
                if !self.exponents.insert(self.exponent) {
                    return refuse("this exponent occurs twice");
                }
                Next::Real
            }
            Next::Real if self.has_split_fractions => {
                Number::expect(line, word)?;
                word.clone_into(&mut self.numerator);
                Next::RealDenominator
            }
            Next::Real => self.real_part(Number::expect(line, word)?, line, word),
            Next::RealDenominator => {
                Number::expect(line, word)?;
                let text = format!("{}/{word}", self.numerator);
                let fraction = Number::new(&text)
                    .filter(|_| !self.numerator.contains('/') && !word.contains('/'));
                let message = "in this form a fraction is two numbers, with no `/`";
                let fraction = fraction.ok_or_else(|| line.error(word, message))?;
                self.real_part(fraction.checked(line, word)?, line, word)
            }
            Next::Imaginary if !Number::expect(line, word)?.is_zero() => {
                let message = "this imaginary part is not zero, and complex coefficients are not \
                               read (with keywords, a file is complex unless it says `Real;`)";
                return Err(line.error(word, message));
            }
            Next::Imaginary if self.has_split_fractions => Next::ImaginaryDenominator,
            Next::ImaginaryDenominator if Number::expect(line, word)?.is_zero() => {
                return refuse("division by zero");
            }
            Next::Imaginary | Next::ImaginaryDenominator => self.next_term(),
            // MPSolve ignores the count, and reads terms to the end of the file.
            Next::Surplus
                if self.is_sparse && natural(word).is_some_and(|e| e <= self.degree()) =>
            {
                if self.terms == Some(self.coefficients.count()) {
                    out.note(line.number, "read more terms than the header announces");
                }
                self.next = Next::Exponent;
                self.word(line, word, out)?
            }
            Next::Surplus => {
                let terms = self.coefficients.count();
                let note = format!(
                    "ignored the surplus after the {terms} coefficients that the header announces"
                );
                out.note(line.number, &note);
                Next::Ignored
            }
            Next::Ignored => {
                self.ignored += 1;
                let per_term =
                    1 + (1 + u64::from(self.has_split_fractions)) * (1 + u64::from(!self.is_real));
                let exponent = natural(word)
                    .filter(|_| self.is_sparse && self.ignored.is_multiple_of(per_term));
                if exponent.is_some_and(|exponent| exponent <= self.degree()) {
                    return refuse("this term is within the degree, but follows one that is not");
                }
                Next::Ignored
            }
        })
    }

    fn real_part(&mut self, number: Number, line: &Line, word: &str) -> Next {
        self.coefficients.insert(self.exponent, number, line, word);
        if self.is_real { self.next_term() } else { Next::Imaginary }
    }
}

impl Splitter for Pol {
    fn line(&mut self, line: &Line, _: bool, out: &mut Output) -> Result<()> {
        let mut code = uncommented(line);
        if let (Next::Type | Next::Keyword, Some((options, rest))) =
            (self.next, code.rsplit_once(';'))
        {
            options.split(';').try_for_each(|option| self.option(line, option.trim(), out))?;
            (self.next, code) = (Next::Keyword, rest);
        }
        for word in code.split_whitespace() {
            self.next = self.word(line, word, out)?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut Output) -> Result<()> {
        let found = self.coefficients.count();
        let message = match (self.next, self.terms) {
            (Next::Type, _) => return Ok(()),
            (Next::Exponent, None) if !self.exponents.contains(&self.degree()) => {
                "no coefficient is given for this degree".into()
            }
            (Next::Surplus | Next::Ignored, _) | (Next::Exponent, None) => {
                out.push(self.coefficients.take_terms());
                return Ok(());
            }
            (Next::Exponent | Next::Real, Some(terms)) => {
                let form = if self.is_real { "" } else { " complex" };
                format!(
                    "the header announces {terms}{form} coefficients, but the file ends after {found}"
                )
            }
            (Next::Keyword | Next::Precision | Next::Degree | Next::TermCount, _) => {
                "the file ends before its coefficients".into()
            }
            _ => "the file ends in the middle of a coefficient".into(),
        };
        let error = InputError::new(message);
        Err(self.degree.take().into_iter().fold(error, |error, (_, place)| error.at(place)))
    }
}
