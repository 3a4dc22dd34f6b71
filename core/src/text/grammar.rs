//! The expression grammar, read by operator precedence on explicit stacks, so that no input can
//! overflow the machine's.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product {("+" | "-") product}
//! product  = factor {["*" | "/"] factor}
//! factor   = {"+" | "-"} atom ["^" factor]
//! atom     = number | variable | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}" | constructor
//! ```
//!
//! In a [`Scope`], an atom may also be a radical sign and an atom, a given name, or a call of a
//! function such as `root`, and the variable may stand in a divisor.

use alloc::format;
use alloc::string::String;

use super::dialect::{Idiom, Idioms, Notation};
use super::lexer::{Kind, Lexer, SUPERSCRIPT_DIGITS, Token};
use super::literal::{Literal, count_digits};
use super::names::Constructor;
use super::scope::{Scope, radical_called};
use super::stacks::{Algebra, Bracket, Operator, Stacks};
use crate::ParseErrorKind::{Ambiguous, CoefficientList, NotPolynomial, Syntax};
use crate::solver::parse_error::quoted;
use crate::{Error, Result, Solver};

/// An expression that runs from `start` to the end of `text`, and how to read it.
#[derive(Clone, Copy)]
pub(super) struct Part<'t, 's> {
    pub text: &'t str,
    pub start: usize,
    /// Whether quotation marks may follow it.
    pub in_quotes: bool,
    pub notation: Notation,
    /// `None` allows only a polynomial with rational coefficients.
    pub scope: Option<Scope<'s>>,
}

/// The value of `part` in `algebra`, and the name of its variable.
pub(super) fn evaluate<'t, A: Algebra>(
    part: Part<'t, '_>,
    algebra: &A,
    solver: &Solver,
) -> Result<(A::Value, Option<&'t str>)> {
    let Part { text, start, in_quotes, notation, scope } = part;
    let mut parser = Parser {
        lexer: Lexer::new(text, start, notation),
        stacks: Stacks::new(algebra, solver, scope.is_some()),
        scope,
        notation,
        in_quotes,
        has_equals: false,
        signed_number: None,
        raises_variable: false,
        idioms: Idioms::default(),
    };
    let mut token = parser.lexer.next()?;
    loop {
        let last = parser.operand(token)?;
        match parser.operator(last)? {
            Some(next) => token = next,
            None => return parser.finish(text),
        }
    }
}

struct Parser<'t, 'a, A: Algebra> {
    lexer: Lexer<'t>,
    stacks: Stacks<'t, 'a, A>,
    scope: Option<Scope<'a>>,
    notation: Notation,
    in_quotes: bool,
    has_equals: bool,
    /// Where a sign first stood apart from the number before it and touched the next: `1 -3`.
    signed_number: Option<usize>,
    /// Whether a `^` or a raised exponent follows the variable, as none does in Python.
    raises_variable: bool,
    idioms: Idioms,
}

impl<'t, A: Algebra> Parser<'t, '_, A> {
    /// Reads signs and opening brackets from `token` on, up to and with a number or the variable,
    /// whose token it returns.
    fn operand(&mut self, mut token: Token<'t>) -> Result<Token<'t>> {
        loop {
            if let Some(scope) = self.scope {
                if let Some(atom) = scope.atom(&token, &mut self.lexer)? {
                    self.stacks.atom(atom, token.at)?;
                    return Ok(Token { kind: Kind::Close(')'), ..token });
                } else if let Some(index) = radical_called(token.text, self.lexer.rest()) {
                    token.kind = Kind::Radical(index);
                }
            }
            match token.kind {
                Kind::Plus => {}
                Kind::Radical(index) if self.scope.is_some() => {
                    self.stacks.radical(index, token.at)?
                }
                Kind::Radical(_) => {
                    let message = format!("{} has no place in a polynomial", quoted(token.text));
                    return Err(NotPolynomial.at(token.at, message));
                }
                Kind::Minus => self.stacks.negate(token.at),
                Kind::Open(closer) => self.stacks.open(Bracket::Plain, closer, token.at)?,
                Kind::Fraction if count_digits(self.lexer.rest().as_bytes()) == 2 => {
                    return self.short_fraction(token);
                }
                Kind::Fraction => self.open_brace(Bracket::Numerator)?,
                Kind::Number(literal) => {
                    self.stacks.number(&literal, token.at)?;
                    return Ok(token);
                }
                Kind::Name => match Constructor::called(token.text, self.lexer.rest()) {
                    Some(constructor) => {
                        let at = self.lexer.next()?.at;
                        self.stacks.open(Bracket::Call(constructor), ')', at)?;
                    }
                    None => {
                        self.stacks.variable(token.text, token.at, self.lexer.rest())?;
                        return Ok(token);
                    }
                },
                _ => return Err(unexpected(&token, "a number, the variable or a bracket")),
            }
            token = self.lexer.next()?;
        }
    }

    /// Reads closing brackets and raised exponents after the token `last`, then an operator.
    /// Returns the first token of the next operand, or `None` at the end.
    fn operator(&mut self, mut last: Token<'t>) -> Result<Option<Token<'t>>> {
        loop {
            let token = self.lexer.next()?;
            match token.kind {
                Kind::Plus | Kind::Minus => return self.sum(&token).map(Some),
                Kind::Times => self.stacks.multiply(token.at)?,
                Kind::Divide | Kind::Ratio => self.divide(&token)?,
                Kind::Power => self.power(&last, &token)?,
                Kind::Equals => self.equals(&token)?,
                Kind::Exponent => {
                    self.raised_exponent(&last, &token)?;
                    last = token;
                    continue;
                }
                Kind::Close(closer) => {
                    if self.stacks.close(closer, token.at)? != Bracket::Numerator {
                        last = token;
                        continue;
                    }
                    self.open_brace(Bracket::Denominator)?;
                }
                Kind::Comma => match self.stacks.innermost_bracket()? {
                    Some(Bracket::Call(Constructor::Poly)) => {
                        self.stacks.variable.skip_poly_arguments(&mut self.lexer)?;
                        continue;
                    }
                    Some(Bracket::Call(constructor)) => {
                        self.stacks.next_argument(constructor, token.at)
                    }
                    _ if self.stacks.is_in_list() => {
                        return Err(CoefficientList.at(token.at, "this is a list, not a sum"));
                    }
                    _ => return self.end(token).map(|()| None),
                },
                Kind::Number(_)
                | Kind::Name
                | Kind::Open(_)
                | Kind::Fraction
                | Kind::Radical(_) => {
                    self.implied_product(&last, &token)?;
                    return Ok(Some(token));
                }
                Kind::Quote | Kind::Stop | Kind::End => return self.end(token).map(|()| None),
            }
            return self.lexer.next().map(Some);
        }
    }

    fn sum(&mut self, sign: &Token) -> Result<Token<'t>> {
        let operator = if sign.kind == Kind::Plus { Operator::Add } else { Operator::Subtract };
        self.stacks.infix(operator, sign.at)?;
        let next = self.lexer.next()?;
        if !sign.gap.is_empty() && next.gap.is_empty() {
            self.signed_number.get_or_insert(sign.at);
        }
        Ok(next)
    }

    fn divide(&mut self, token: &Token) -> Result<()> {
        if token.kind == Kind::Ratio {
            if self.stacks.factor_follows(Operator::Invert) {
                return Err(Ambiguous.at(token.at, "`//` in a divisor needs brackets"));
            }
            self.idioms.meet(Idiom::Ratio, token.at);
        }
        self.stacks.multiply(token.at)?;
        self.stacks.prefix(Operator::Invert, token.at);
        Ok(())
    }

    fn power(&mut self, last: &Token, token: &Token) -> Result<()> {
        if last.kind == Kind::Exponent {
            return Err(Ambiguous.at(token.at, "a power of a power needs brackets"));
        }
        let before = self.lexer.text_before(last.at);
        let lead = match last.kind {
            Kind::Name => Some(before),
            Kind::Number(_) => before.strip_suffix('/'),
            _ => None,
        };
        if self.notation == Notation::Singular
            && token.kind == Kind::Power
            && lead.is_some_and(|lead| lead.ends_with(|c: char| c.is_ascii_digit()))
        {
            let message = "Singular takes `2x` or `3/2` before a `^` as one base; add brackets";
            return Err(Ambiguous.at(token.at, message));
        }
        if self.stacks.factor_follows(Operator::Power) {
            self.idioms.meet(Idiom::Tower, token.at);
        }
        self.raises_variable |= last.kind == Kind::Name && token.text != "**";
        self.stacks.power(token.at)
    }

    fn raised_exponent(&mut self, last: &Token, token: &Token) -> Result<()> {
        self.power(last, token)?;
        if token.text.starts_with('⁻') {
            self.stacks.negate(token.at);
        }
        let lowered = |c| match SUPERSCRIPT_DIGITS.iter().position(|raised| *raised == c) {
            Some(value) => char::from(b'0' + value as u8),
            None => c,
        };
        let digits: String = token.text.chars().map(lowered).filter(char::is_ascii_digit).collect();
        self.stacks.number(&Literal::integer(&digits), token.at)
    }

    fn equals(&mut self, token: &Token) -> Result<()> {
        if self.stacks.innermost_bracket()?.is_some() {
            return Err(Syntax.at(token.at, "`=` inside a bracket"));
        }
        if core::mem::replace(&mut self.has_equals, true) {
            return Err(Syntax.at(token.at, "a second `=`: an equation has only two sides"));
        }
        self.stacks.infix(Operator::Equate, token.at)
    }

    /// Multiplies where `next` follows `last` with no operator, if that has only one meaning.
    fn implied_product(&mut self, last: &Token<'t>, next: &Token) -> Result<()> {
        if next.gap.contains(['\n', '\r']) {
            let message = "no operator joins this line to the one before, and a product is never \
                           implied across a line end";
            return Err(Syntax.at(next.at, message));
        }
        let after_number = matches!(last.kind, Kind::Number(_));
        if matches!(next.kind, Kind::Number(_)) {
            let message = match after_number {
                true => "two numbers with no operator between them",
                false => "an operator is missing before this number: `^` for a power, or `*`",
            };
            return Err(Syntax.at(next.at, message));
        }
        // `1/2x` is x/2, since 1/(2x) is no polynomial. `x^2/2x` and `6/2(1 + 2)` are either way.
        let in_divisor = self.stacks.factor_follows(Operator::Invert);
        if in_divisor {
            if self.stacks.product_varies() {
                return Err(Ambiguous.at(next.at, Operator::UNCLEAR_DIVISOR));
            }
            self.idioms.meet(Idiom::FactorAfterDivisor, next.at);
        }
        self.stacks.multiply(next.at)?;
        if last.kind == Kind::Name && matches!(next.kind, Kind::Open(_)) {
            self.stacks.prefix(Operator::AfterName(last.text), last.at);
        } else if in_divisor {
            self.stacks.prefix(Operator::AfterDivisor, next.at);
        } else if after_number && !matches!(next.kind, Kind::Name | Kind::Radical(_)) {
            self.stacks.prefix(Operator::AfterNumber, next.at);
        }
        Ok(())
    }

    /// Reads the two digits of `\frac12`, and returns `command` as their closing bracket.
    fn short_fraction(&mut self, command: Token<'t>) -> Result<Token<'t>> {
        for bracket in [Bracket::Numerator, Bracket::Denominator] {
            let (digit, at) = (&self.lexer.rest()[..1], self.lexer.offset());
            self.lexer.skip(1);
            self.stacks.open(bracket, '}', at)?;
            self.stacks.number(&Literal::integer(digit), at)?;
            self.stacks.close('}', at)?;
        }
        Ok(Token { kind: Kind::Close('}'), ..command })
    }

    fn open_brace(&mut self, bracket: Bracket) -> Result<()> {
        match self.lexer.next()? {
            Token { kind: Kind::Open('}'), at, .. } => self.stacks.open(bracket, '}', at),
            token => Err(unexpected(&token, "the `{` of `\\frac{…}{…}`")),
        }
    }

    /// Checks that only punctuation is left, from `first` on.
    fn end(&mut self, first: Token<'t>) -> Result<()> {
        let mut token = first;
        loop {
            match token.kind {
                Kind::End => return Ok(()),
                // Maxima ends a statement with `$`. A lone `'` would be a derivative.
                Kind::Quote if self.in_quotes || token.text == "$" => {}
                Kind::Comma | Kind::Stop => {}
                _ if first.kind == Kind::Comma => {
                    let message = "unexpected comma: write decimals with a dot, numbers without \
                                   separators, and one polynomial at a time";
                    return Err(Syntax.at(first.at, message));
                }
                _ => return Err(unexpected(&first, "an operator")),
            }
            token = self.lexer.next()?;
        }
    }

    fn finish(self, text: &str) -> Result<(A::Value, Option<&'t str>)> {
        let name = self.stacks.variable.name();
        if let (false, Some(at)) = (self.stacks.has_symbol_since(0), self.signed_number) {
            let message = "signed numbers in a row are a list of coefficients, not a sum";
            return Err(CoefficientList.at(at, message));
        }
        if let Some(at) = self.stacks.list.filter(|_| !self.raises_variable) {
            let message = "square brackets round a number make a list, and arithmetic on lists is \
                           not read; write the whole list out, or group with round brackets";
            return Err(Ambiguous.at(at, message));
        }
        self.idioms.check(text, self.notation)?;
        self.stacks.variable.check_exponent_letters()?;
        Ok((self.stacks.finish()?, name))
    }
}

fn unexpected(token: &Token, expected: &str) -> Error {
    let found = if token.kind == Kind::End { "the end".into() } else { quoted(token.text) };
    Syntax.at(token.at, format!("expected {expected}, but found {found}"))
}
