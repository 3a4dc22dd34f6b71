//! Reading text with algebraic numbers: radicals, named roots, and `where`.

use alloc::collections::btree_map::{BTreeMap, Entry};
use alloc::format;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

use hashbrown::HashMap;

use super::dialect::Notation;
use super::estimate::Estimator;
use super::fraction::Fraction;
use super::grammar::{self, Part};
use super::labels::{names, skip_labels};
use super::lexer::Lexer;
use super::literal::Literal;
use super::names::is_function;
use super::quotients::{Quotients, Value};
use super::scope::{Atom, Binding, Function, Scope, bindings};
use super::stacks::Algebra;
use super::{choose, smt};
use crate::ParseErrorKind::{DivisionByZero, NotPolynomial, NotReal, Syntax};
use crate::number::int::Int;
use crate::solver::parse_error::quoted;
use crate::{Algebraic, BigIntOps, Error, Expression, Limit, Rational, Result, Solver};

/// How deep functions with arguments of their own may nest. They are read by recursion.
const MOST_CALLS: u32 = 16;

/// The expression, and the name of its variable.
pub(super) fn read<'t, B: BigIntOps>(
    text: &'t str,
    notation: Notation,
    solver: &Solver,
) -> Result<(Expression<B>, Option<&'t str>)> {
    let (mut given, mut values) = (HashMap::new(), Vec::new());
    // A label may hold any character, and must not swallow the `where`.
    let (start, _) = skip_labels(&text[..text.find("where").unwrap_or(0)], None);
    let (end, bindings) = bindings(Lexer::new(text, start, notation))?;
    for Binding { name, at, value } in bindings {
        let scope = Scope { given: &given, hidden: None };
        values.push(
            Context { text, notation, solver, scope, values: &values, calls: 0 }.number(value)?,
        );
        if is_function(name) || given.insert(name, values.len() as u32 - 1).is_some() {
            return Err(Syntax.at(at, format!("{} has a meaning already", quoted(name))));
        }
    }
    let scope = Scope { given: &given, hidden: None };
    let (start, in_quotes) = skip_labels(&text[..end], Some(scope));
    let context = Context { text, notation, solver, scope, values: &values, calls: 0 };
    context.expression(start..end, in_quotes, true)
}

/// What a part of a text is read with.
struct Context<'t, 'a, B: BigIntOps> {
    text: &'t str,
    notation: Notation,
    solver: &'a Solver<'a>,
    scope: Scope<'a>,
    /// Of the given names.
    values: &'a [Algebraic<B>],
    /// The functions that this part is inside.
    calls: u32,
}

impl<'t, B: BigIntOps> Context<'t, '_, B> {
    fn expression(
        &self,
        place: Range<usize>,
        in_quotes: bool,
        keeps_names: bool,
    ) -> Result<(Expression<B>, Option<&'t str>)> {
        let (text, notation, scope) = (&self.text[..place.end], self.notation, Some(self.scope));
        let part = Part { text, start: place.start, in_quotes, notation, scope };
        let (estimate, _) = grammar::evaluate(part, &Estimator(self.solver.limits()), self.solver)?;
        let _memory = self.solver.reserve(estimate.peak)?;
        let (quotients, (calls, radicals)) = (Quotients::new(self.solver), Default::default());
        let reader = Reader { context: self, quotients, keeps_names, calls, radicals };
        let (value, variable) = grammar::evaluate(part, &reader, self.solver)?;
        Ok((reader.quotients.finish(value)?, variable))
    }

    fn number(&self, place: Range<usize>) -> Result<Algebraic<B>> {
        match self.expression(place.clone(), self.calls == 0, false)? {
            (expression, None) => self.solver.value_of(&expression),
            (_, Some(name)) => Err(no_value(self.text, name)),
        }
    }

    fn whole_number(&self, place: Range<usize>) -> Result<i64> {
        let value = self.solver.to_rational(&self.number(place.clone())?)?;
        let value = value.filter(|value| value.denominator.is_one());
        let fault = || Syntax.at(place.start, "the index of a root must be a whole number");
        value.map(|value| saturated(&value.numerator)).ok_or_else(fault)
    }

    fn call(
        &self,
        function: Function,
        at: usize,
        arguments: &[Range<usize>],
    ) -> Result<Algebraic<B>> {
        if self.calls == MOST_CALLS {
            return Err(Error::LimitExceeded(Limit::Nesting, MOST_CALLS.into()));
        }
        let (solver, first) = (self.solver, arguments[0].clone());
        let inner =
            Context { calls: self.calls + 1, scope: Scope { hidden: None, ..self.scope }, ..*self };
        let radical =
            |x: &Algebraic<B>, index: &Range<usize>| match inner.whole_number(index.clone())? {
                k @ 1.. => solver.radical(x, k as u64).map_err(|error| placed(error, at)),
                _ => Err(Syntax.at(index.start, "the index of a radical must be positive")),
            };
        match (function, &arguments[1..]) {
            (Function::Smt, _) => return smt::read(self.text, first, solver),
            (Function::Surd, [index]) => return radical(&inner.number(first)?, index),
            _ => {}
        }
        // A polynomial with one name has that as its variable, even if the name has a value outside.
        let no_names = HashMap::new();
        let lexer = Lexer::new(&self.text[..first.end], first.start, self.notation);
        let mut names = names(lexer, Some(Scope { given: &no_names, hidden: None }));
        let hidden = names.next().filter(|first| names.all(|name| name == *first));
        let own = Context { scope: Scope { hidden, ..self.scope }, ..inner };
        let (p, variable) = own.expression(first, false, false)?;
        match (function, &arguments[1..]) {
            (Function::Root, [index]) if variable.is_none() => {
                radical(&solver.value_of(&p)?, index)
            }
            (Function::Root, [index]) => {
                choose::by_index(p, inner.whole_number(index.clone())?, at, solver)
            }
            (Function::Root, [lo, hi]) => choose::by_range(
                p,
                [inner.number(lo.clone())?, inner.number(hi.clone())?],
                at,
                solver,
            ),
            (Function::Counted(first), [index]) => {
                choose::by_count(p, inner.whole_number(index.clone())?, first, at, solver)
            }
            (Function::Root, _) => Err(Syntax.at(at, "write `root(P, K)` or `root(P, LO, HI)`")),
            _ => Err(Syntax.at(at, "this function takes two arguments")),
        }
    }
}

/// The error for a name, a slice of `text`, that stands where a number must.
pub(super) fn no_value(text: &str, name: &str) -> Error {
    let shown = quoted(name);
    let message = match name {
        "pi" | "Pi" | "PI" | "π" | "\\pi" | "e" | "E" => {
            format!("{shown} is not an algebraic number")
        }
        "i" | "I" | "im" => format!("{shown} is not a real number"),
        _ => format!("expected a number, but the variable {shown} has no value"),
    };
    Syntax.at(name.as_ptr().addr() - text.as_ptr().addr(), message)
}

/// Gives a fault of arithmetic its place in the text.
fn placed(error: Error, at: usize) -> Error {
    match error {
        Error::DivisionByZero => DivisionByZero.at(at, "division by zero"),
        Error::NegativeRadicand => NotReal.at(at, format!("{error}")),
        error => error,
    }
}

/// n, or past 2^62 a number of that size with the same sign and parity.
fn saturated<B: BigIntOps>(n: &Int<B>) -> i64 {
    let low = n.words().first().copied().unwrap_or(0);
    let size = if n.bits() > 62 { 1 << 62 | (low % 2) } else { low } as i64;
    if n.is_negative() { -size } else { size }
}

/// The algebra of exact values.
struct Reader<'r, 't, 'a, B: BigIntOps> {
    context: &'r Context<'t, 'a, B>,
    quotients: Quotients<'a, B>,
    /// Whether given names are expanded like variables, or replaced by their values at once.
    keeps_names: bool,
    /// A call, or a radical of a fraction, that is written again is the same number, not a copy.
    calls: RefCell<HashMap<&'t str, Algebraic<B>>>,
    radicals: RefCell<Radicals<B>>,
}

/// By radicand and index.
type Radicals<B> = BTreeMap<(Rational<B>, u64), Algebraic<B>>;

impl<B: BigIntOps> Reader<'_, '_, '_, B> {
    fn radical(&self, x: &Algebraic<B>, k: u64) -> Result<Algebraic<B>> {
        let radical = || self.context.solver.radical(x, k);
        let Some(value) = x.as_rational() else { return radical() };
        Ok(match self.radicals.borrow_mut().entry((value.clone(), k)) {
            Entry::Occupied(known) => known.get().clone(),
            Entry::Vacant(place) => place.insert(radical()?).clone(),
        })
    }
}

impl<B: BigIntOps> Algebra for Reader<'_, '_, '_, B> {
    type Value = Value<B>;

    fn number(&self, literal: &Literal) -> Result<Value<B>> {
        let Fraction { numerator, denominator } =
            Fraction::of_literal(literal, self.context.solver)?;
        Ok(Value::Number(Rational::reduced(numerator, denominator).into()))
    }

    fn variable(&self) -> Result<Value<B>> {
        Ok(Value::variable())
    }

    fn atom(&self, atom: Atom) -> Result<Value<B>> {
        let values = self.context.values;
        Ok(match atom {
            Atom::Given(number) if self.keeps_names => {
                self.quotients.name(number, &values[number as usize])
            }
            Atom::Given(number) => Value::Number(values[number as usize].clone()),
            Atom::Call(function, at, arguments) => {
                let written = &self.context.text[at..arguments[arguments.len() - 1].end];
                let known = self.calls.borrow().get(written).cloned();
                let x = known.map_or_else(|| self.context.call(function, at, &arguments), Ok)?;
                self.calls.borrow_mut().insert(written, x.clone());
                Value::Number(x)
            }
        })
    }

    fn negate(&self, x: Value<B>) -> Value<B> {
        x.negated()
    }

    fn add(&self, x: Value<B>, y: Value<B>) -> Result<Value<B>> {
        self.quotients.plus(x, y)
    }

    fn multiply(&self, x: Value<B>, y: Value<B>) -> Result<Value<B>> {
        self.quotients.times(x, y)
    }

    fn invert(&self, x: Value<B>, at: usize) -> Result<Value<B>> {
        self.quotients.power(x, -1).map_err(|error| placed(error, at))
    }

    fn power(&self, mut x: Value<B>, n: Value<B>, at: usize) -> Result<Value<B>> {
        let (solver, n) = (self.context.solver, self.quotients.number(n)?);
        let Some(Rational { numerator, denominator }) = solver.to_rational(&n)? else {
            return Err(NotPolynomial.at(at, "the exponent is not rational"));
        };
        if !denominator.is_one() {
            if x.varies() {
                let message =
                    "a radical of the variable is not read: its exponent must be a whole number";
                return Err(NotPolynomial.at(at, message));
            }
            let root = self.radical(&self.quotients.number(x)?, saturated(&denominator) as u64);
            x = Value::Number(root.map_err(|error| placed(error, at))?);
        }
        if numerator.bits() > 62 {
            // Only 0 and ±1 have powers this high, and for them the sign and the parity are all.
            let base = (!x.varies()).then(|| self.quotients.number(x)).transpose()?;
            let base = base.map(|base| solver.to_short_rational(&base, 1)).transpose()?.flatten();
            let limit =
                Error::LimitExceeded(Limit::ExpandedSize, solver.limits().get(Limit::ExpandedSize));
            x = Value::Number(base.ok_or(limit)?.into());
        }
        self.quotients.power(x, saturated(&numerator)).map_err(|error| placed(error, at))
    }
}
