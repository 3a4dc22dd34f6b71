//! The operands and the operators that wait for the rest of an expression.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use super::literal::Literal;
use super::names::{Constructor, Variable, function_error};
use super::scope::Atom;
use crate::ParseErrorKind::{Ambiguous, NotPolynomial, Syntax};
use crate::solver::parse_error::quoted;
use crate::{Limit, Result, Solver};

/// What the operations of an expression mean. `at` is the offset that an error points to.
pub(super) trait Algebra {
    type Value;

    fn number(&self, literal: &Literal) -> Result<Self::Value>;
    fn variable(&self) -> Result<Self::Value>;
    /// A number that only a scope has.
    fn atom(&self, _: Atom) -> Result<Self::Value> {
        unreachable!("this algebra is given no scope")
    }
    fn negate(&self, x: Self::Value) -> Self::Value;
    fn add(&self, x: Self::Value, y: Self::Value) -> Result<Self::Value>;
    fn multiply(&self, x: Self::Value, y: Self::Value) -> Result<Self::Value>;
    /// 1/x. Outside a scope, x was written without the variable.
    fn invert(&self, x: Self::Value, at: usize) -> Result<Self::Value>;
    /// x^n, where n was written without the variable.
    fn power(&self, x: Self::Value, n: Self::Value, at: usize) -> Result<Self::Value>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Plain,
    Numerator,
    Denominator,
    Call(Constructor),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator<'t> {
    /// An open bracket, and the character that closes it.
    Open(Bracket, char),
    Equate,
    Add,
    Subtract,
    /// The left operand is a product of 2^rank factors.
    Multiply {
        rank: u8,
    },
    Negate,
    Invert,
    /// This and the next two precede the right factor of an implied product, and refuse it unless
    /// it holds the variable: `f(2)`, `6/2(3)` and `1.25(3)` may all mean something else.
    AfterName(&'t str),
    AfterDivisor,
    AfterNumber,
    Power,
    /// A radical sign, with its index.
    Radical(u64),
}

impl Operator<'_> {
    pub const UNCLEAR_DIVISOR: &'static str =
        "this factor may or may not belong to the divisor; add brackets or `*`";
    const PREFIX: u8 = 4;

    fn precedence(self) -> u8 {
        match self {
            Self::Open(..) => 0,
            Self::Equate => 1,
            Self::Add | Self::Subtract => 2,
            Self::Multiply { .. } => 3,
            Self::Power => 5,
            Self::Radical(_) => 6,
            _ => Self::PREFIX,
        }
    }
}

pub(super) struct Stacks<'t, 'a, A: Algebra> {
    algebra: &'a A,
    solver: &'a Solver<'a>,
    values: Vec<A::Value>,
    /// Each with its offset in the text.
    operators: Vec<(Operator<'t>, usize)>,
    open_brackets: u64,
    open_powers: u64,
    pub variable: Variable<'t>,
    /// Where square brackets first held no variable.
    pub list: Option<usize>,
    in_scope: bool,
    /// Where the last radical or [`Atom`] stands.
    last_symbol: Option<usize>,
}

impl<'t, 'a, A: Algebra> Stacks<'t, 'a, A> {
    pub fn new(algebra: &'a A, solver: &'a Solver<'a>, in_scope: bool) -> Self {
        let (values, operators, open_brackets, open_powers, variable, list) = Default::default();
        Self {
            algebra,
            solver,
            values,
            operators,
            open_brackets,
            open_powers,
            variable,
            list,
            in_scope,
            last_symbol: None,
        }
    }

    pub fn atom(&mut self, atom: Atom, at: usize) -> Result<()> {
        self.last_symbol = Some(at);
        self.values.push(self.algebra.atom(atom)?);
        Ok(())
    }

    pub fn radical(&mut self, index: u64, at: usize) -> Result<()> {
        (self.last_symbol, self.open_powers) = (Some(at), self.open_powers + 1);
        self.operators.push((Operator::Radical(index), at));
        self.check_nesting(self.open_powers)
    }

    /// Whether more than numerals and operators has been read from this offset on.
    pub fn has_symbol_since(&self, offset: usize) -> bool {
        self.variable.is_used_since(offset) || self.last_symbol >= Some(offset)
    }

    pub fn number(&mut self, literal: &Literal, at: usize) -> Result<()> {
        if let Some(letter) = literal.exponent_letter {
            self.variable.meet_exponent_letter(letter, at);
        }
        self.values.push(self.algebra.number(literal)?);
        Ok(())
    }

    pub fn variable(&mut self, name: &'t str, at: usize, after: &str) -> Result<()> {
        self.variable.meet(name, at, after)?;
        self.values.push(self.algebra.variable()?);
        Ok(())
    }

    pub fn prefix(&mut self, operator: Operator<'t>, at: usize) {
        self.operators.push((operator, at));
    }

    /// Two signs cancel, so that a run of them takes no memory.
    pub fn negate(&mut self, at: usize) {
        if self.operators.pop_if(|(top, _)| *top == Operator::Negate).is_none() {
            self.prefix(Operator::Negate, at);
        }
    }

    /// An operator that groups to the left.
    pub fn infix(&mut self, operator: Operator<'t>, at: usize) -> Result<()> {
        self.reduce(operator.precedence())?;
        self.operators.push((operator, at));
        Ok(())
    }

    /// Only products of equally many factors are joined before the end. So a long product is a
    /// balanced tree, and costs little more than its last multiplication.
    pub fn multiply(&mut self, at: usize) -> Result<()> {
        self.reduce(Operator::PREFIX)?;
        let mut rank = 0;
        while let Some((operator, at)) =
            self.operators.pop_if(|(top, _)| *top == Operator::Multiply { rank })
        {
            self.apply(operator, at)?;
            rank += 1;
        }
        self.operators.push((Operator::Multiply { rank }, at));
        Ok(())
    }

    /// Powers group to the right, so only radicals are reduced.
    pub fn power(&mut self, at: usize) -> Result<()> {
        self.reduce(Operator::Radical(2).precedence())?;
        self.open_powers += 1;
        self.operators.push((Operator::Power, at));
        self.check_nesting(self.open_powers)
    }

    pub fn open(&mut self, bracket: Bracket, closer: char, at: usize) -> Result<()> {
        self.open_brackets += 1;
        self.operators.push((Operator::Open(bracket, closer), at));
        self.check_nesting(self.open_brackets)
    }

    /// Only nesting makes the stacks long, so this is also where their next doubling is checked.
    fn check_nesting(&self, depth: u64) -> Result<()> {
        self.solver.limits().check(Limit::Nesting, depth)?;
        let bytes = size_of_val(&self.values[..]) + size_of_val(&self.operators[..]);
        self.solver.reserve(2 * bytes as u64).map(drop)
    }

    pub fn close(&mut self, closer: char, at: usize) -> Result<Bracket> {
        self.reduce(1)?;
        let is_list = self.is_in_list();
        let Some((Operator::Open(bracket, expected), opened_at)) = self.operators.pop() else {
            return Err(Syntax.at(at, format!("the bracket `{closer}` closes nothing")));
        };
        if closer != expected {
            let message = format!("the open bracket needs `{expected}`, not `{closer}`");
            return Err(Syntax.at(at, message));
        }
        self.open_brackets -= 1;
        self.list = self.list.or(is_list.then_some(opened_at));
        if bracket == Bracket::Denominator {
            self.apply(Operator::Invert, opened_at)?;
            self.apply(Operator::Multiply { rank: 0 }, opened_at)?;
        }
        Ok(bracket)
    }

    /// Finishes all that stands in the innermost open bracket, and tells which that is.
    pub fn innermost_bracket(&mut self) -> Result<Option<Bracket>> {
        self.reduce(1)?;
        Ok(match self.operators.last() {
            Some((Operator::Open(bracket, _), _)) => Some(*bracket),
            _ => None,
        })
    }

    /// Passes the comma of `Rational(a, b)` or `Eq(a, b)`, whose bracket is the top operator.
    pub fn next_argument(&mut self, constructor: Constructor, at: usize) {
        self.operators.pop();
        if constructor == Constructor::Rational {
            self.operators.push((Operator::Open(Bracket::Denominator, ')'), at));
        } else {
            self.operators
                .extend([(Operator::Open(Bracket::Plain, ')'), at), (Operator::Equate, at)]);
        }
    }

    /// Whether the top operator is a square bracket that holds no variable so far.
    pub fn is_in_list(&self) -> bool {
        match self.operators[..] {
            [.., (Operator::Radical(_), _), _] => false,
            [.., (Operator::Open(_, ']'), at)] => !self.has_symbol_since(at),
            _ => false,
        }
    }

    /// Whether the factor just read follows `wanted`: it is then in a divisor or in an exponent.
    pub fn factor_follows(&self, wanted: Operator) -> bool {
        let operators = self.operators.iter().rev().map(|(operator, _)| *operator);
        let mut of_factor = operators.take_while(|op| op.precedence() >= Operator::PREFIX);
        of_factor.any(|operator| operator == wanted)
    }

    /// Whether the variable occurs in the product being read.
    pub fn product_varies(&self) -> bool {
        let multiply = Operator::Multiply { rank: 0 }.precedence();
        let start = self.operators.iter().rfind(|(operator, _)| operator.precedence() < multiply);
        self.variable.is_used_since(start.map_or(0, |(_, at)| *at))
    }

    pub fn finish(mut self) -> Result<A::Value> {
        self.reduce(1)?;
        match self.operators.pop() {
            Some((_, at)) => Err(Syntax.at(at, "this bracket is never closed")),
            None => Ok(self.pop()),
        }
    }

    /// Applies the waiting operators that have at least this precedence.
    fn reduce(&mut self, precedence: u8) -> Result<()> {
        while let Some((operator, at)) =
            self.operators.pop_if(|top| top.0.precedence() >= precedence)
        {
            self.apply(operator, at)?;
        }
        Ok(())
    }

    fn apply(&mut self, operator: Operator, at: usize) -> Result<()> {
        self.solver.spend(1)?;
        let (algebra, right) = (self.algebra, self.pop());
        // The right operand is all the text read since the operator.
        let varies = self.variable.is_used_since(at);
        let value = match operator {
            Operator::Add => algebra.add(self.pop(), right)?,
            Operator::Subtract | Operator::Equate => {
                algebra.add(self.pop(), algebra.negate(right))?
            }
            Operator::Multiply { .. } => algebra.multiply(self.pop(), right)?,
            Operator::Negate => algebra.negate(right),
            Operator::Invert if varies && !self.in_scope => {
                let message = "division by the variable: a denominator must be a number";
                return Err(NotPolynomial.at(at, message));
            }
            Operator::Invert => algebra.invert(right, at)?,
            Operator::Power if varies => {
                return Err(NotPolynomial.at(at, "the variable stands in an exponent"));
            }
            Operator::Power => {
                self.open_powers -= 1;
                algebra.power(self.pop(), right, at)?
            }
            Operator::Radical(_) if varies => {
                let name = quoted(self.variable.name().unwrap_or_default());
                let message =
                    format!("a radical of the variable {name} is not read, only one of a number");
                return Err(NotPolynomial.at(at, message));
            }
            Operator::Radical(index) => {
                self.open_powers -= 1;
                let index = algebra.number(&Literal::integer(&index.to_string()))?;
                algebra.power(right, algebra.invert(index, at)?, at)?
            }
            Operator::AfterName(name) if !self.variable.is_used_since(at + name.len()) => {
                return Err(function_error(name, at));
            }
            Operator::AfterDivisor if !varies => {
                return Err(Ambiguous.at(at, Operator::UNCLEAR_DIVISOR));
            }
            Operator::AfterNumber if !self.has_symbol_since(at) => {
                return Err(
                    Ambiguous.at(at, "a product of two numbers is never implied; write `*`")
                );
            }
            _ => right,
        };
        self.values.push(value);
        Ok(())
    }

    fn pop(&mut self) -> A::Value {
        self.values.pop().expect("the grammar reads an operand for each operator, and one more")
    }
}
