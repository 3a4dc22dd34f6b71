//! The roots of expressions, merged, each in an interval with short rational ends.

use alloc::vec::Vec;

use smallvec::{SmallVec, smallvec};

use super::approximate::FIRST_PRECISION;
use super::ball::{Ball, Balls};
use super::expression::Expression;
use super::number::Algebraic;
use crate::algebra::horner::Arithmetic;
use crate::number::int::Int;
use crate::root::sort;
use crate::{BigIntOps, Rational, Result, Solver};

/// The operations on words that [`Solver::locate`] spends at most on finding that a number is
/// rational: some milliseconds.
const RECOGNITION_WORDS: u64 = 1 << 23;
/// An interval's ends are multiples of a power of two this many bits below the number, at least.
const END_BITS: i64 = 3;

/// A number in an open interval, or an exact rational, with its multiplicities as a root.
#[derive(Clone, Debug)]
pub struct Solution<B: BigIntOps> {
    value: Algebraic<B>,
    ends: [Rational<B>; 2],
    multiplicities: SmallVec<[usize; 2]>,
}

impl<B: BigIntOps> Solution<B> {
    /// The number.
    pub fn value(&self) -> &Algebraic<B> {
        &self.value
    }

    /// The lower end of the interval, or the number itself where it is exact.
    pub fn lo(&self) -> &Rational<B> {
        &self.ends[0]
    }

    /// The upper end of the interval, or the number itself where it is exact.
    pub fn hi(&self) -> &Rational<B> {
        &self.ends[1]
    }

    /// Whether both ends are the number. A rational number may also come as an interval.
    pub fn is_exact(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    /// Its multiplicity in each expression that was solved; 0 where it is no root.
    pub fn multiplicities(&self) -> &[usize] {
        &self.multiplicities
    }
}

/// What [`Solver::solve`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions<B: BigIntOps> {
    /// The degree of each expression's numerator, once vanishing coefficients are dropped.
    pub degrees: Vec<usize>,
    /// The distinct roots, ascending. No interval holds another root, or ends at one.
    pub roots: Vec<Solution<B>>,
}

/// A root, or a number that the intervals keep clear of.
struct Mark<B: BigIntOps> {
    value: Algebraic<B>,
    multiplicities: SmallVec<[usize; 2]>,
    /// Whether it is the lower end of the range, and whether the upper.
    is_end: [bool; 2],
}

impl<B: BigIntOps> Mark<B> {
    fn joined(mut self, other: Self) -> Self {
        if other.value.as_rational().is_some() {
            self.value = other.value;
        }
        self.multiplicities.iter_mut().zip(other.multiplicities).for_each(|(own, m)| *own += m);
        self.is_end = [0, 1].map(|side| self.is_end[side] || other.is_end[side]);
        self
    }
}

impl Solver<'_> {
    /// The distinct real roots of any of `expressions`, in the closed range from `lo` to `hi`, where
    /// `None` is no bound. A point where an expression divides by zero is no root of it.
    ///
    /// ```
    /// # use logcf_core::{Notation, Solver};
    /// # use logcf_dashu::Dashu;
    /// let solver = Solver::new();
    /// let (e, _) = solver.parse_expression::<Dashu>("(x^2 - 2)/(x - sqrt(2))", Notation::Standard)?;
    /// let roots = solver.solve(&[e], None, None)?.roots;
    /// assert!(roots.len() == 1 && *roots[0].value() == "-sqrt(2)".parse()?);
    /// # Ok::<(), logcf_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`isolate_in`](Self::isolate_in).
    pub fn solve<B: BigIntOps>(
        &self,
        expressions: &[Expression<B>],
        lo: Option<&Algebraic<B>>,
        hi: Option<&Algebraic<B>>,
    ) -> Result<Solutions<B>> {
        self.check_range([lo, hi])?;
        let mark =
            |value, is_end| Mark { value, multiplicities: smallvec![0; expressions.len()], is_end };
        let (mut degrees, mut marks) = (Vec::new(), Vec::new());
        for (index, expression) in expressions.iter().enumerate() {
            let (degree, roots) = expression.roots([lo, hi], self)?;
            degrees.push(degree);
            for root in roots {
                let mut mark = mark(root.value, [false; 2]);
                mark.multiplicities[index] = root.multiplicity;
                marks.push(mark);
            }
            self.reserve((marks.len() as u64).saturating_mul(8 * expressions.len() as u64))?;
        }
        marks.extend(lo.map(|end| mark(end.clone(), [true, false])));
        marks.extend(hi.map(|end| mark(end.clone(), [false, true])));
        if expressions.len() > 1 || lo.or(hi).is_some() {
            marks = sort(marks, &mut |a, b| self.order(&a.value, &b.value), Mark::joined)?;
        }
        let place = |side: usize| marks.iter().position(|mark| mark.is_end[side]);
        let range = place(0).unwrap_or(0)..place(1).map_or(marks.len(), |last| last + 1);
        let values: SmallVec<[_; 4]> = marks.iter().map(|mark| &mark.value).collect();
        let intervals = self.intervals(&values)?;
        drop(values);
        let inside = marks.into_iter().zip(intervals).take(range.end).skip(range.start);
        let roots = inside.filter(|(mark, _)| mark.multiplicities.iter().any(|m| *m > 0));
        let solution =
            |(Mark { value, multiplicities, .. }, ends)| Solution { value, ends, multiplicities };
        Ok(Solutions { degrees, roots: roots.map(solution).collect() })
    }

    /// x with an interval that shows its sign and its first bits. It is exact where x is 0, or a
    /// rational number that a little algebra reveals. It has no multiplicities.
    ///
    /// # Errors
    /// The end of the budget.
    pub fn locate<B: BigIntOps>(&self, x: &Algebraic<B>) -> Result<Solution<B>> {
        let known = match self.sign(x)?.is_eq() {
            true => Some(0.into()),
            false => self.attempt(RECOGNITION_WORDS, |solver| solver.to_rational(x))?.flatten(),
        };
        let (value, ends) = match known.or_else(|| x.as_rational().cloned()) {
            Some(value) => (value.clone().into(), [value.clone(), value]),
            None => {
                let ball = self.enclose(x, 0, |ball| ball.has_bits(4 * END_BITS as u64))?;
                (x.clone(), self.outward(&ball, i64::MAX)?)
            }
        };
        Ok(Solution { value, ends, multiplicities: SmallVec::new() })
    }

    /// Narrows the interval to a width of at most 2^−bits.
    ///
    /// # Errors
    /// As [`bounds`](Self::bounds).
    pub fn narrow<B: BigIntOps>(&self, solution: &mut Solution<B>, bits: u64) -> Result<()> {
        if !solution.is_exact() {
            let ([lo, hi], [old_lo, old_hi]) =
                (self.bounds(&solution.value, bits)?, &solution.ends);
            solution.ends = [lo.max(old_lo.clone()), hi.min(old_hi.clone())];
        }
        Ok(())
    }

    /// Disjoint intervals around strictly ascending numbers.
    fn intervals<B: BigIntOps>(
        &self,
        values: &[&Algebraic<B>],
    ) -> Result<SmallVec<[[Rational<B>; 2]; 2]>> {
        // Each number's ball, and a unit below half its distance from both neighbours' balls.
        let mut balls = SmallVec::<[(Ball<B>, i64); 2]>::new();
        for (index, x) in values.iter().enumerate() {
            let estimate = x.estimate();
            let mut ball = match estimate.has_bits(1) || estimate.radius == 0.0 {
                true => Ball::of_estimate(estimate),
                false => self.enclose(x, 0, |_| true)?,
            };
            let mut unit = i64::MAX;
            if let Some((earlier, earlier_unit)) = balls.last_mut() {
                let mut precision = FIRST_PRECISION;
                unit = loop {
                    let balls = Balls { precision, solver: self };
                    let gap = balls.plus(ball.clone(), earlier.clone().negated())?;
                    if gap.has_bits(1) {
                        // The gap is above half its centre, which is at least 2^(size − 1).
                        break gap.size() - 4;
                    }
                    // The earlier ball must not outgrow the one that its other gap was found from.
                    let [lo, hi] = earlier.bounds(self)?;
                    let finer = self.enclose(values[index - 1], precision, |_| true)?;
                    let [finer_lo, finer_hi] = finer.bounds(self)?;
                    let finest = finer.unit().min(earlier.unit());
                    *earlier = Ball::around(&lo.max(finer_lo), &hi.min(finer_hi), finest);
                    ball = self.enclose(x, precision, |_| true)?;
                    precision *= 2;
                };
                *earlier_unit = unit.min(*earlier_unit);
            }
            balls.push((ball, unit));
        }
        let interval = |(x, (ball, unit)): (&&Algebraic<B>, &(Ball<B>, i64))| match x.as_rational()
        {
            Some(value) => Ok([value.clone(), value.clone()]),
            None => self.outward(ball, *unit),
        };
        values.iter().zip(&balls).map(interval).collect()
    }

    /// The nearest multiples of 2^unit, or of a finer unit, that lie strictly outside the ball.
    fn outward<B: BigIntOps>(&self, ball: &Ball<B>, unit: i64) -> Result<[Rational<B>; 2]> {
        let unit = unit.min(ball.size() - END_BITS);
        if unit.unsigned_abs() >> 12 > 0 {
            self.reserve(unit.unsigned_abs() / 4)?;
        }
        let [lo, hi] = ball.ends();
        let above = |end: Int<B>| end.scaled(ball.unit() - unit) + &Int::one();
        Ok([-above(-lo), above(hi)].map(|end| Rational::dyadic(end, unit)))
    }
}
