//! Polynomials and fractions to and from text.
//!
//! The [`grammar`] is run twice over a text: to [`estimate`] its size, so that a fault of syntax or
//! a limit is met before any large number is made, and then with exact values, to [`expand`] it.

mod dialect;
mod estimate;
mod expand;
mod fraction;
mod grammar;
mod labels;
mod lexer;
mod literal;
mod names;
mod plain;
mod print;
mod product;
mod size;
mod stacks;
#[cfg(test)]
mod tests;

use alloc::string::String;
use core::str::FromStr;

pub use dialect::Notation;
use estimate::Estimator;
use expand::{Expander, Value};

use crate::{BigIntOps, Error, ParseErrorKind, Polynomial, Rational, Result, Solver};

impl Solver<'_> {
    /// Reads an expression or an equation in one variable, and expands it.
    ///
    /// It may have `+ - * / ^ **`, brackets, implied products, and integers, fractions and
    /// decimals, which are all exact. It may be spelled as by PARI/GP, SymPy, Sage, Mathematica,
    /// Maple, Magma, Julia or LaTeX, or typeset, and may follow a label such as `p :=`. An
    /// equation is its left side less its right. Denominators are cleared by a positive factor,
    /// so the roots and the signs are those of the text.
    ///
    /// ```
    /// # use logcf_core::Solver;
    /// # use logcf_dashu::Dashu;
    /// let p = Solver::new().parse::<Dashu>("f(t) = (t - 0.5)(t + 1/3)")?;
    /// assert_eq!(p.to_string(), "6*x^2 - x - 1");
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`] with the cause and the place; [`Error::LimitExceeded`] where the degree,
    /// the nesting or the estimated size is past the solver's limits; or the budget runs out.
    pub fn parse<B: BigIntOps>(&self, text: &str) -> Result<Polynomial<B>> {
        Ok(self.parse_in(text, Notation::Standard)?.0)
    }

    /// [`parse`](Self::parse) in the given notation. It also returns the name of the variable, if
    /// the text has one.
    ///
    /// # Errors
    /// As [`parse`](Self::parse).
    pub fn parse_in<B: BigIntOps>(
        &self,
        text: &str,
        notation: Notation,
    ) -> Result<(Polynomial<B>, Option<String>)> {
        if let Some((polynomial, variable)) = plain::parse(text, self)? {
            return Ok((polynomial, Some(variable.into())));
        }
        let (value, variable) = expand(text, notation, self)?;
        Ok((Polynomial::from_ascending(value.cleared(self)?.0), variable.map(String::from)))
    }
}

fn expand<'t, B: BigIntOps>(
    text: &'t str,
    notation: Notation,
    solver: &Solver,
) -> Result<(Value<B>, Option<&'t str>)> {
    let located = |error| crate::solver::parse_error::locate(error, text);
    let estimator = Estimator(solver.limits());
    let (estimate, _) = grammar::evaluate(text, notation, &estimator, solver).map_err(located)?;
    let _memory = solver.reserve(estimate.peak)?;
    grammar::evaluate(text, notation, &Expander::new(solver), solver).map_err(located)
}

/// [`Solver::parse`] with the default limits and budget.
impl<B: BigIntOps> FromStr for Polynomial<B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Solver::new().parse(text)
    }
}

/// Reads `-1/3`, `2.5e-13`, or any other expression without a variable, exactly.
impl<B: BigIntOps> FromStr for Rational<B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let foreign = |c: char| matches!(c, '=' | ':' | ';' | ',');
        let (value, variable) = expand::<B>(text, Notation::Standard, &Solver::new())?;
        if let Some(at) = variable.map_or_else(|| text.find(foreign), |name| text.find(name)) {
            return Err(crate::solver::parse_error::locate(
                ParseErrorKind::Syntax.at(at, "expected a number"),
                text,
            ));
        }
        let constant = value.into_constant();
        Ok(Self::reduced(constant.numerator, constant.denominator))
    }
}
