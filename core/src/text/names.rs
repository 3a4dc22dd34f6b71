//! What a name stands for: the variable, a constructor, or a function to refuse.

use alloc::format;

use super::dialect::Notation;
use super::lexer::{Kind, Lexer};
use crate::ParseErrorKind::{Ambiguous, NotPolynomial, SecondVariable, ShortForm};
use crate::solver::parse_error::quoted;
use crate::{Error, Result};

/// Names that are never a variable or a label: `sin(x) = 1` defines nothing.
const FUNCTIONS: &str = "sqrt cbrt exp log ln lg log2 log10 abs sign sgn floor ceil ceiling round \
    erf sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan mod nan inf \
    infinity";

/// A function of SymPy or Julia that builds part of a polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Constructor {
    Poly,
    Rational,
    Equation,
}

impl Constructor {
    /// The constructor that `name` calls, where `after` is the text that follows it.
    pub fn called(name: &str, after: &str) -> Option<Self> {
        let constructor = match name {
            "Poly" | "PurePoly" | "Polynomial" => Self::Poly,
            "Rational" => Self::Rational,
            "Eq" => Self::Equation,
            _ => return None,
        };
        after.starts_with('(').then_some(constructor)
    }
}

/// The one variable of an expression.
#[derive(Default)]
pub(super) struct Variable<'t> {
    first: Option<Use<'t>>,
    /// Where it was last used.
    last: Option<usize>,
    /// Where the first number such as `2e3` stands, and the first such as `2E3`.
    exponent_letters: [Option<usize>; 2],
}

#[derive(Clone, Copy)]
struct Use<'t> {
    name: &'t str,
    at: usize,
    /// Whether a bracket follows, as it does a function.
    called: bool,
}

impl<'t> Variable<'t> {
    pub fn name(&self) -> Option<&'t str> {
        self.first.map(|first| first.name)
    }

    /// Whether it has been used at this offset or later.
    pub fn is_used_since(&self, offset: usize) -> bool {
        self.last.is_some_and(|last| last >= offset)
    }

    /// Notes a use of `name` at an offset, followed by the text `after`.
    pub fn meet(&mut self, name: &'t str, at: usize, after: &str) -> Result<()> {
        self.last = Some(at);
        if self.name() == Some(name) {
            return Ok(());
        }
        let this = Use { name, at, called: after.starts_with(['(', '[']) };
        match self.first.replace(this) {
            _ if is_function(name) => Err(function_error(name, at)),
            None => Ok(()),
            Some(first) => Err(clash(first, this)),
        }
    }

    /// Notes a number at an offset whose exponent follows the letter `e` or `E`.
    pub fn meet_exponent_letter(&mut self, letter: u8, at: usize) {
        self.exponent_letters[usize::from(letter == b'E')].get_or_insert(at);
    }

    /// Refuses `2e-1` where the variable is `e`.
    pub fn check_exponent_letters(&self) -> Result<()> {
        match (self.name(), self.exponent_letters) {
            (Some(name @ "e"), [Some(at), _]) | (Some(name @ "E"), [_, Some(at)]) => {
                let message = format!(
                    "the `{name}` in this number may be the variable or a power of ten; write \
                     `*{name}` or `*10^`"
                );
                Err(Ambiguous.at(at, message))
            }
            _ => Ok(()),
        }
    }

    /// Checks what follows the expression in `Poly(x**2 - 2, x, domain='ZZ')`, and skips it.
    pub fn skip_poly_arguments(&mut self, lexer: &mut Lexer<'t>) -> Result<()> {
        let rest = lexer.rest();
        let arguments = &rest[..rest.find(')').unwrap_or(rest.len())];
        let mut at = lexer.offset();
        for argument in arguments.split(',') {
            let start = at + argument.len() - argument.trim_start().len();
            let word = argument.trim();
            let is_name = Lexer::new(word, 0, Notation::Standard)
                .next()
                .is_ok_and(|token| token.kind == Kind::Name && token.text == word);
            let is_real_domain = word.split_once('=').is_some_and(|(key, value)| {
                let domain = value.trim().trim_matches(['\'', '"']);
                key.trim() == "domain" && matches!(domain, "ZZ" | "QQ" | "RR" | "Z" | "Q" | "R")
            });
            if is_name {
                self.meet(word, start, "")?;
            } else if !is_real_domain {
                let message = format!(
                    "{} is not read: the domain must be ZZ, QQ or RR, with no modulus",
                    quoted(word)
                );
                return Err(NotPolynomial.at(start, message));
            }
            at += argument.len() + 1;
        }
        lexer.skip(arguments.len());
        Ok(())
    }
}

pub(super) fn is_function(name: &str) -> bool {
    name.len() > 1 && FUNCTIONS.split(' ').any(|function| function.eq_ignore_ascii_case(name))
}

pub(super) fn function_error(name: &str, at: usize) -> Error {
    let message = match name {
        "O" => "`O(…)` marks a power series, which is no polynomial".into(),
        _ => format!(
            "{} is not read: the only functions are radicals and roots, of numbers",
            quoted(name)
        ),
    };
    NotPolynomial.at(at, message)
}

/// `x2` without its digits, where that leaves one letter.
pub(super) fn short_form_stem(name: &str) -> Option<&str> {
    Some(name.trim_end_matches(|c: char| c.is_ascii_digit())).filter(|s| s.chars().count() == 1)
}

/// The error for two different names.
fn clash(first: Use, second: Use) -> Error {
    let (one, other) = (quoted(first.name), quoted(second.name));
    let is_constant = |name: &str| {
        matches!(name, "pi" | "Pi" | "PI" | "π" | "\\pi" | "e" | "E" | "i" | "I" | "im" | "j")
    };
    if second.called {
        function_error(second.name, second.at)
    } else if first.called && first.name.len() > 1 {
        function_error(first.name, first.at)
    } else if short_form_stem(first.name).is_some_and(|s| Some(s) == short_form_stem(second.name)) {
        let message = format!(
            "{one} and {other} are two variables, unless the digits are exponents as in Singular"
        );
        ShortForm.at(second.at, message)
    } else {
        let hint = match is_constant(first.name) || is_constant(second.name) {
            true => ", and its coefficients must be real and algebraic",
            false => "",
        };
        let message =
            format!("second variable {other} after {one}: a polynomial has only one here{hint}");
        SecondVariable.at(second.at, message)
    }
}
