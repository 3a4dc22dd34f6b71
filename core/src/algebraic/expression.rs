//! Quotients of polynomials in one variable with algebraic coefficients, as text gives them.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::lift::{Ends, Roots};
use super::number::{Algebraic, Kind};
use super::sign::coordinates;
use crate::algebra::horner::Arithmetic;
use crate::algebra::sparse::Sparse;
use crate::number::int::Int;
use crate::{BigIntOps, Error, Multivariate, Polynomial, Rational, Result, Solver};

/// What [`Solver::parse_expression`] reads: a number, a polynomial in one variable with algebraic
/// coefficients, or a quotient of two.
#[derive(Clone, Debug)]
pub struct Expression<B: BigIntOps> {
    form: Form<B>,
    /// A positive integer that divides the whole.
    divisor: Int<B>,
}

#[derive(Clone, Debug)]
enum Form<B: BigIntOps> {
    Integer(Polynomial<B>),
    /// Polynomials in the coordinates of `point`, and then the variable.
    General {
        numerator: Multivariate<B>,
        denominators: Vec<Denominator<B>>,
        point: Vec<Algebraic<B>>,
    },
}

/// Something that the text divides by. Where it vanishes, the expression has no value.
#[derive(Clone, Debug)]
pub(crate) struct Denominator<B: BigIntOps> {
    pub polynomial: Multivariate<B>,
    /// Whether the numerator is divided by an odd power of it in the end.
    pub is_odd: bool,
}

impl<B: BigIntOps> From<Polynomial<B>> for Expression<B> {
    fn from(polynomial: Polynomial<B>) -> Self {
        Self::integer(polynomial, Int::one())
    }
}

impl<B: BigIntOps> Expression<B> {
    pub(crate) fn integer(polynomial: Polynomial<B>, divisor: Int<B>) -> Self {
        Self { form: Form::Integer(polynomial), divisor }
    }

    /// In the polynomials, any variable past the point's stands for the one variable.
    pub(crate) fn new(
        numerator: Sparse<B>,
        denominators: Vec<(Sparse<B>, bool)>,
        point: Vec<Algebraic<B>>,
    ) -> Self {
        let (divisor, unknown) = (numerator.denominator.clone(), point.len() as u32);
        if denominators.is_empty() && numerator.powers().all(|power| power.variable >= unknown) {
            return Self::integer(numerator.to_polynomial(), divisor);
        }
        let numbered = |p| {
            let p = Multivariate::numerator_of(p);
            Multivariate { variables: p.variables().map(|v| v.min(unknown)).collect(), ..p }
        };
        let denominator = |(p, is_odd)| Denominator { polynomial: numbered(p), is_odd };
        let denominators = denominators.into_iter().map(denominator).collect();
        Self {
            form: Form::General { numerator: numbered(numerator), denominators, point },
            divisor,
        }
    }

    /// The integer polynomial with the same roots and signs, where the text plainly has rational
    /// coefficients and does not divide by the variable.
    pub fn as_polynomial(&self) -> Option<&Polynomial<B>> {
        match &self.form {
            Form::Integer(polynomial) => Some(polynomial),
            Form::General { .. } => None,
        }
    }

    /// The polynomials in the variable that the text divides by, each up to a positive factor.
    pub fn denominators(&self) -> Vec<Self> {
        let Form::General { denominators, point, .. } = &self.form else { return Vec::new() };
        let alone = |d: &Denominator<B>| {
            let (numerator, point) = (d.polynomial.clone(), point.clone());
            let form = Form::General { numerator, denominators: Vec::new(), point };
            Self { form, divisor: Int::one() }
        };
        denominators.iter().map(alone).collect()
    }

    /// The numerator's degree, and the roots in a closed range.
    pub(crate) fn roots_in(&self, ends: Ends<B>, solver: &Solver) -> Result<(usize, Roots<B>)> {
        solver.check_range(ends)?;
        let (degree, mut roots) = self.roots(ends, solver)?;
        roots.retain(|root| root.multiplicity > 0);
        Ok((degree, solver.clipped(roots, ends)?))
    }

    /// The numerator's degree, and its roots as [`Solver::lift`] gives them. One at which a
    /// denominator vanishes has the multiplicity 0.
    pub(super) fn roots(&self, ends: Ends<B>, solver: &Solver) -> Result<(usize, Roots<B>)> {
        match &self.form {
            Form::Integer(p) => solver.integer_roots(p, ends),
            Form::General { numerator, denominators, point } => {
                let (degree, mut roots) = solver.lift(numerator, point, ends)?;
                for root in &mut roots {
                    for Denominator { polynomial, .. } in denominators {
                        if sign(polynomial, point, Some(&root.value), solver)?.is_eq() {
                            root.multiplicity = 0;
                            break;
                        }
                    }
                }
                Ok((degree, roots))
            }
        }
    }
}

/// The sign of p at `point`, followed by x.
fn sign<B: BigIntOps>(
    p: &Multivariate<B>,
    point: &[Algebraic<B>],
    x: Option<&Algebraic<B>>,
    solver: &Solver,
) -> Result<Ordering> {
    match (&p.variables[..], x) {
        ([given @ .., last], Some(x)) if *last as usize == point.len() => {
            let mut coordinates = coordinates(given, point)?;
            coordinates.push(x);
            solver.sign_of(&p.compact, &coordinates)
        }
        _ => solver.sign_at_point(p, point),
    }
}

impl Solver<'_> {
    /// The polynomial with these coefficients, constant first. With it, [`solve`](Self::solve) finds
    /// the roots that [`roots_over`](Self::roots_over) does, each in an isolating interval.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn expression_over<B: BigIntOps>(
        &self,
        coefficients: &[Algebraic<B>],
    ) -> Result<Expression<B>> {
        let numerator = self.generic_polynomial(coefficients)?;
        Ok(Expression::new(numerator, Vec::new(), coefficients.to_vec()))
    }

    /// The exact sign of `expression` where its variable is x. One without a variable needs no x.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] where a denominator vanishes; [`Error::MissingCoordinate`] where x
    /// is needed and missing; or the end of the budget.
    pub fn sign_of_expression<B: BigIntOps>(
        &self,
        expression: &Expression<B>,
        x: Option<&Algebraic<B>>,
    ) -> Result<Ordering> {
        match (&expression.form, x) {
            (Form::Integer(p), Some(x)) => match x.kind() {
                Kind::Rational(x) => self.sign_at(p, x),
                Kind::Root(root) => self.sign_at_root(p, &mut root.clone()),
                _ => self.sign_of(&Sparse::from_polynomial(p, 0)?, &[x]),
            },
            (Form::Integer(_), None) => self.sign(&self.value_of(expression)?),
            (Form::General { numerator, denominators, point }, _) => {
                let mut is_reversed = false;
                for Denominator { polynomial, is_odd } in denominators {
                    match sign(polynomial, point, x, self)? {
                        Ordering::Equal => return Err(Error::DivisionByZero),
                        sign => is_reversed ^= *is_odd && sign.is_lt(),
                    }
                }
                let sign = sign(numerator, point, x, self)?;
                Ok(if is_reversed { sign.reverse() } else { sign })
            }
        }
    }

    /// The value of an expression without a variable.
    ///
    /// # Errors
    /// [`Error::MissingCoordinate`] where it has one, or the end of the budget.
    pub fn value_of<B: BigIntOps>(&self, expression: &Expression<B>) -> Result<Algebraic<B>> {
        let divisor = expression.divisor.clone();
        match &expression.form {
            Form::Integer(p) if p.degree() <= Some(0) => {
                Ok(Rational::reduced(p.lead(), divisor).into())
            }
            Form::General { numerator, denominators, point } if denominators.is_empty() => {
                let point = coordinates(&numerator.variables, point)?.into_iter().cloned();
                let value = Numbers(self).value(&numerator.compact, &point.collect::<Vec<_>>())?;
                Ok(value * Algebraic::from(Rational::reduced(Int::one(), divisor)))
            }
            _ => Err(Error::MissingCoordinate(0)),
        }
    }
}

/// The arithmetic of algebraic numbers, under a budget.
pub(crate) struct Numbers<'a>(pub &'a Solver<'a>);

impl Numbers<'_> {
    fn spend<B: BigIntOps>(&self, x: &Algebraic<B>, y: &Algebraic<B>) -> Result<()> {
        let [x, y] = [x, y].map(|x| x.as_rational().map_or(0, Rational::length));
        self.0.reserve(x + y)?;
        self.0.spend_on_product(x, y)
    }
}

impl<B: BigIntOps> Arithmetic<B> for Numbers<'_> {
    type Value = Algebraic<B>;

    fn integer(&self, value: &Int<B>) -> Algebraic<B> {
        Rational::from_integer(value.0.clone()).into()
    }

    fn plus(&self, x: Algebraic<B>, y: Algebraic<B>) -> Result<Algebraic<B>> {
        self.spend(&x, &y).map(|()| x + y)
    }

    fn times(&self, x: Algebraic<B>, y: &Algebraic<B>) -> Result<Algebraic<B>> {
        self.spend(&x, y).map(|()| x * y)
    }

    fn power(&self, x: &Algebraic<B>, exponent: u64) -> Result<Algebraic<B>> {
        self.0.power(x, exponent as i64)
    }
}
