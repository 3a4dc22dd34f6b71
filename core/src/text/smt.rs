//! Algebraic numbers in the models of SMT solvers: z3's `(root-obj P K)`, and SMT-LIB's
//! `(root-of-with-interval (coeffs C₀ … Cₙ) LO HI)`.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::choose;
use super::dialect::Notation;
use super::fraction::Fraction;
use super::literal::Literal;
use super::quotients::{Quotients, Value};
use crate::ParseErrorKind::{DivisionByZero, Syntax};
use crate::solver::parse_error::quoted;
use crate::{Algebraic, BigIntOps, Error, Limit, Rational, Result, Solver};

/// An open bracket: its place, its operator, and its arguments so far.
struct List<'t, B: BigIntOps> {
    at: usize,
    head: &'t str,
    arguments: Vec<Value<B>>,
}

/// The number that the term at this place names.
pub(super) fn read<B: BigIntOps>(
    text: &str,
    place: Range<usize>,
    solver: &Solver,
) -> Result<Algebraic<B>> {
    let (quotients, mut open, mut variable) = (Quotients::new(solver), Vec::<List<B>>::new(), None);
    let mut tokens = tokens(&text[..place.end], place.start);
    while let Some((at, token)) = tokens.next() {
        let value = match token {
            "(" => {
                solver.limits().check(Limit::Nesting, open.len() as u64)?;
                let head = tokens.next().map_or("", |(_, head)| head);
                open.push(List { at, head, arguments: Vec::new() });
                continue;
            }
            ")" => match open.pop() {
                Some(list) if open.is_empty() => return root(list, quotients, solver),
                Some(list) => apply(list, &quotients, solver)?,
                None => break,
            },
            _ if token.starts_with(char::is_alphabetic)
                && *variable.get_or_insert(token) == token =>
            {
                Value::variable()
            }
            _ => Value::Number(number(token, at, solver)?),
        };
        open.last_mut().expect("the term starts with a bracket").arguments.push(value);
    }
    Err(Syntax.at(place.start, "this bracket is never closed"))
}

/// Brackets and words, each with its place.
fn tokens(text: &str, mut at: usize) -> impl Iterator<Item = (usize, &str)> {
    core::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let word = rest.find(|c: char| c.is_whitespace() || c == '(' || c == ')');
        let (start, length) = (text.len() - rest.len(), word.map_or(rest.len(), |end| end.max(1)));
        at = start + length;
        (length > 0).then(|| (start, &rest[..length]))
    })
}

fn number<B: BigIntOps>(token: &str, at: usize, solver: &Solver) -> Result<Algebraic<B>> {
    let digits = token.strip_prefix('-').unwrap_or(token);
    let is_decimal = digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    let Some((literal, "")) = is_decimal.then(|| Literal::scan(digits, Notation::Standard)) else {
        return Err(Syntax
            .at(at, format!("expected a number or the variable, but found {}", quoted(token))));
    };
    let Fraction { numerator, denominator } = Fraction::of_literal(&literal, solver)?;
    Ok(Rational::reduced(numerator.negated_if(digits != token), denominator).into())
}

fn apply<B: BigIntOps>(
    list: List<B>,
    quotients: &Quotients<B>,
    solver: &Solver,
) -> Result<Value<B>> {
    let List { at, head, arguments } = list;
    let malformed =
        || Syntax.at(at, format!("{} is not read here, or not with these arguments", quoted(head)));
    let (count, mut rest) = (arguments.len(), arguments.into_iter());
    let first = rest.next().ok_or_else(malformed)?;
    let value = match (head, count) {
        ("+", _) => rest.try_fold(first, |x, y| quotients.plus(x, y)),
        ("-", 1) => Ok(first.negated()),
        ("-", _) => rest.try_fold(first, |x, y| quotients.plus(x, y.negated())),
        ("*", _) => rest.try_fold(first, |x, y| quotients.times(x, y)),
        ("/", 2..) => rest.try_fold(first, |x, y| quotients.times(x, quotients.power(y, -1)?)),
        ("^", 2) => quotients.power(first, rest.next().and_then(whole).ok_or_else(malformed)?),
        ("coeffs", _) => rest.zip(1..).try_fold(first, |sum, (c, k)| {
            solver.spend(1)?;
            quotients.plus(sum, quotients.times(c, quotients.power(Value::variable(), k)?)?)
        }),
        _ => Err(malformed()),
    };
    value.map_err(|error| match error {
        Error::DivisionByZero => DivisionByZero.at(at, "division by zero"),
        error => error,
    })
}

/// The value of a whole number below 2^62.
fn whole<B: BigIntOps>(x: Value<B>) -> Option<i64> {
    let Value::Number(x) = x else { return None };
    let x = x
        .as_rational()
        .filter(|x| x.denominator.is_one() && x.sign().is_ge() && x.length() < 62)?;
    Some(x.numerator.words().first().map_or(0, |word| *word as i64))
}

fn root<B: BigIntOps>(
    list: List<B>,
    quotients: Quotients<B>,
    solver: &Solver,
) -> Result<Algebraic<B>> {
    let (at, mut arguments) = (list.at, list.arguments.into_iter());
    let malformed =
        || Syntax.at(at, "write `(root-obj P K)` or `(root-of-with-interval (coeffs …) LO HI)`");
    let p = quotients.finish(arguments.next().ok_or_else(malformed)?)?;
    match (list.head, arguments.next(), arguments.next(), arguments.next()) {
        ("root-obj", Some(index), None, _) => {
            choose::by_index(p, whole(index).ok_or_else(malformed)?, at, solver)
        }
        ("root-of-with-interval", Some(Value::Number(lo)), Some(Value::Number(hi)), None) => {
            choose::by_range(p, [lo, hi], at, solver)
        }
        _ => Err(malformed()),
    }
}
