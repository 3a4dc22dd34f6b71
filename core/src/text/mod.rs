//! Polynomials and numbers from text.
//!
//! The [`grammar`] is run twice over a text: to [`estimate`] its size, so that a fault of syntax or
//! a limit is met before any large number is made, and then with exact values, to [`expand`] it.
//! A text that is no polynomial with rational coefficients is then tried as an [`algebraic`] one.

mod algebraic;
mod choose;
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
mod product;
mod quotients;
mod scope;
mod shifted;
mod size;
mod smt;
mod stacks;
#[cfg(test)]
mod tests;

use alloc::string::String;
use core::str::FromStr;

pub use dialect::Notation;
use estimate::Estimator;
use expand::{Expander, Value};
use grammar::Part;

use crate::solver::parse_error::locate;
use crate::{
    Algebraic, BigIntOps, Error, Expression, ParseErrorKind, Polynomial, Rational, Result, Solver,
};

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

    /// As [`parse_in`](Self::parse_in), and reads the same texts in the same way. It also reads
    /// radicals of numbers, `root(P, K)`, `root(P, LO, HI)`, `E where a = …, b = …`, and the variable
    /// in denominators.
    ///
    /// # Errors
    /// As [`parse`](Self::parse).
    pub fn parse_expression<B: BigIntOps>(
        &self,
        text: &str,
        notation: Notation,
    ) -> Result<(Expression<B>, Option<String>)> {
        if let Some((polynomial, variable)) = plain::parse(text, self)? {
            return Ok((polynomial.into(), Some(variable.into())));
        }
        let (expression, variable) = self.expression(text, notation)?;
        Ok((expression, variable.map(String::from)))
    }

    /// As [`parse_expression`](Self::parse_expression), for a text that must have no variable.
    /// [`value_of`](Self::value_of) gives the number.
    ///
    /// # Errors
    /// As [`parse`](Self::parse).
    pub fn parse_constant<B: BigIntOps>(&self, text: &str) -> Result<Expression<B>> {
        match self.expression(text, Notation::Standard)? {
            (expression, None) => Ok(expression),
            (_, Some(name)) => Err(locate(algebraic::no_value(text, name), text)),
        }
    }

    fn expression<'t, B: BigIntOps>(
        &self,
        text: &'t str,
        notation: Notation,
    ) -> Result<(Expression<B>, Option<&'t str>)> {
        match expand(text, notation, self) {
            Ok((value, variable)) => {
                let (terms, divisor) = value.cleared(self)?;
                Ok((Expression::integer(Polynomial::from_ascending(terms), divisor), variable))
            }
            Err(Error::Parse(_)) => {
                algebraic::read(text, notation, self).map_err(|e| locate(e, text))
            }
            Err(error) => Err(error),
        }
    }
}

fn expand<'t, B: BigIntOps>(
    text: &'t str,
    notation: Notation,
    solver: &Solver,
) -> Result<(Value<B>, Option<&'t str>)> {
    let located = |error| locate(error, text);
    let estimator = Estimator(solver.limits());
    let (start, in_quotes) = labels::skip_labels(text, None);
    let part = Part { text, start, in_quotes, notation, scope: None };
    let (estimate, _) = grammar::evaluate(part, &estimator, solver).map_err(located)?;
    let _memory = solver.reserve(estimate.peak)?;
    grammar::evaluate(part, &Expander::new(solver), solver).map_err(located)
}

/// [`Solver::parse`] with the default limits and budget.
impl<B: BigIntOps> FromStr for Polynomial<B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Solver::new().parse(text)
    }
}

/// [`Solver::parse_constant`] and its value, with the default limits and budget.
impl<B: BigIntOps> FromStr for Algebraic<B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let solver = Solver::new();
        solver.value_of(&solver.parse_constant(text)?)
    }
}

/// Reads `-1/3`, `2.5e-13`, or any other expression without a variable, exactly.
impl<B: BigIntOps> FromStr for Rational<B> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let foreign = |c: char| matches!(c, '=' | ':' | ';' | ',');
        let (value, variable) = expand::<B>(text, Notation::Standard, &Solver::new())?;
        if let Some(at) = variable.map_or_else(|| text.find(foreign), |name| text.find(name)) {
            return Err(locate(ParseErrorKind::Syntax.at(at, "expected a number"), text));
        }
        let constant = value.into_constant();
        Ok(Self::reduced(constant.numerator, constant.denominator))
    }
}
