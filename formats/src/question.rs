//! What can be asked about an input, and the library calls that fill in an [`Answer`].

use std::time::Instant;

use logcf_core::{Algebraic, BigIntOps, Error, Expression, Polynomial, Rational, Result, Solver};

use crate::answer::Answer;

/// Which roots an [`Answer`] has, and what it tells about each. By default it has all, and tells
/// their intervals and multiplicities.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question<B: BigIntOps> {
    /// The ends of a closed range, where `None` is no bound.
    pub range: [Option<Algebraic<B>>; 2],
    /// The significant digits of each value.
    pub digits: Option<u64>,
    /// Each interval is at most 2^−this wide.
    pub bits: Option<u64>,
    /// The expressions whose signs at each root are wanted.
    pub sign_of: Vec<Expression<B>>,
    /// Whether only the number of roots is wanted, or of a number only the sign.
    pub is_brief: bool,
    /// Whether each value gets a defining polynomial.
    pub has_polynomials: bool,
    /// Whether the time and the work are told.
    pub has_stats: bool,
}

impl<B: BigIntOps> Default for Question<B> {
    fn default() -> Self {
        let (range, digits, bits, sign_of, is_brief, has_polynomials, has_stats) =
            Default::default();
        Self { range, digits, bits, sign_of, is_brief, has_polynomials, has_stats }
    }
}

impl<B: BigIntOps> Question<B> {
    /// The ends of the range, unless one is irrational.
    pub fn rational_range(&self) -> Option<[Option<&Rational<B>>; 2]> {
        let [lo, hi] = self.range.each_ref().map(|end| match end {
            Some(end) => end.as_rational().map(Some),
            None => Some(None),
        });
        Some([lo?, hi?])
    }

    /// The roots of one expression.
    ///
    /// # Errors
    /// It is zero, or the solver's budget runs out.
    pub fn answer(&self, expression: &Expression<B>, solver: &Solver) -> Result<Answer<B>> {
        let (Some(p), Some([lo, hi])) = (expression.as_polynomial(), self.rational_range()) else {
            return self.timed(solver, |answer| {
                self.solve(std::slice::from_ref(expression), answer, solver)
            });
        };
        self.timed(solver, |answer| {
            answer.degree = p.degree().unwrap_or(0);
            answer.roots = solver.isolate_in(p, lo, hi)?;
            self.add_details(answer, solver)
        })
    }

    /// One answer for all of `expressions`.
    ///
    /// # Errors
    /// As [`answer`](Self::answer), with the index of the expression at fault where one is.
    pub fn merged_answer(
        &self,
        expressions: &[Expression<B>],
        solver: &Solver,
    ) -> Result<Answer<B>, (Option<usize>, Error)> {
        let polynomials: Option<Vec<_>> =
            expressions.iter().map(Expression::as_polynomial).collect();
        let mut culprit = None;
        let answer = self.timed(solver, |answer| {
            let (Some(polynomials), Some([lo, hi])) = (polynomials, self.rational_range()) else {
                answer.degrees.push(0);
                return self.solve(expressions, answer, solver);
            };
            answer.degrees = polynomials.iter().map(|p| p.degree().unwrap_or(0)).collect();
            answer.degree = answer.degrees.iter().sum();
            let isolate = |(index, p): (usize, &Polynomial<B>)| {
                solver.isolate_in(p, lo, hi).inspect_err(|_| culprit = Some(index))
            };
            let lists = polynomials.into_iter().enumerate().map(isolate).collect::<Result<_>>()?;
            let merged = solver.merge(lists)?;
            (answer.roots, answer.multiplicities) =
                merged.iter().map(|m| (m.root().clone(), m.multiplicities().to_vec())).unzip();
            self.add_details(answer, solver)
        });
        answer.map_err(|error| {
            let is_zero =
                |e| solver.solve(std::slice::from_ref(e), None, None).err() == Some(error.clone());
            let zero = || {
                (error == Error::ZeroPolynomial).then(|| expressions.iter().position(is_zero))?
            };
            (culprit.or_else(zero), error)
        })
    }

    /// The value of an expression without a variable, as the one root of an answer with a sign.
    ///
    /// # Errors
    /// The solver's budget runs out.
    pub fn value(&self, expression: &Expression<B>, solver: &Solver) -> Result<Answer<B>> {
        self.timed(solver, |answer| {
            if self.is_brief {
                answer.sign = Some(solver.sign_of_expression(expression, None)?);
                return Ok(());
            }
            let number = solver.locate(&solver.value_of(expression)?)?;
            answer.sign = Some(number.hi().cmp(&0.into()));
            answer.solutions.push(number);
            self.add_details(answer, solver)
        })
    }

    #[inline]
    fn timed(
        &self,
        solver: &Solver,
        fill: impl FnOnce(&mut Answer<B>) -> Result<()>,
    ) -> Result<Answer<B>> {
        let mut answer = Answer::new();
        let started = self.has_stats.then(Instant::now);
        fill(&mut answer)?;
        answer.stats = started.map(|started| (started.elapsed(), solver.stats()));
        Ok(answer)
    }

    /// The way for any expressions and ends. An answer that has `degrees` is a merged one.
    fn solve(
        &self,
        expressions: &[Expression<B>],
        answer: &mut Answer<B>,
        solver: &Solver,
    ) -> Result<()> {
        let found = solver.solve(expressions, self.range[0].as_ref(), self.range[1].as_ref())?;
        answer.degree = found.degrees.iter().sum();
        if !answer.degrees.is_empty() {
            answer.degrees = found.degrees;
            answer.multiplicities =
                found.roots.iter().map(|root| root.multiplicities().to_vec()).collect();
        }
        answer.solutions = found.roots;
        self.add_details(answer, solver)
    }

    /// Digits and signs are taken on a copy of each root, so that the printed ends stay short.
    fn add_details(&self, answer: &mut Answer<B>, solver: &Solver) -> Result<()> {
        if self.is_brief {
            answer.count = Some(answer.rows().count());
            (answer.roots, answer.solutions, answer.multiplicities) = Default::default();
            return Ok(());
        }
        if let Some(digits) = self.digits {
            answer.decimals = solver.decimals(&answer.roots, digits)?;
            for solution in &answer.solutions {
                answer.decimals.push(solver.to_decimal(solution.value(), digits)?);
            }
        }
        if let Some(bits) = self.bits {
            answer.roots.iter_mut().try_for_each(|root| solver.refine_to_bits(root, bits))?;
            answer.solutions.iter_mut().try_for_each(|root| solver.narrow(root, bits))?;
        }
        if self.has_polynomials {
            answer.polynomials =
                answer.values().map(|x| solver.defining_polynomial(&x)).collect::<Result<_>>()?;
        }
        if !self.sign_of.is_empty() {
            let signs =
                |x| self.sign_of.iter().map(|q| solver.sign_of_expression(q, Some(&x))).collect();
            answer.signs = answer.values().map(signs).collect::<Result<_>>()?;
        }
        Ok(())
    }
}
