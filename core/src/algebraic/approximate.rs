//! Balls around numbers, at a chosen precision.

use smallvec::{SmallVec, smallvec};

use super::ball::{Ball, Balls};
use super::estimate::Estimate;
use super::number::{Algebraic, Basin, Kind, Operands, fold};
use crate::algebra::horner::{Arithmetic, Coefficients};
use crate::number::int::Int;
use crate::{BigIntOps, Limit, RealRoot, Result, Solver};

/// The precision after `f64`. The product of two centres then fits two words.
pub(super) const FIRST_PRECISION: u64 = 62;
/// An estimate with fewer bits is worth improving before it is used again.
const SHARP_BITS: i64 = 44;

/// The values of a polynomial's variables.
pub(super) type Point<'a, B> = [&'a Algebraic<B>];

impl Solver<'_> {
    /// The arithmetic at this precision, if the limits allow it.
    pub(super) fn balls(&self, precision: u64) -> Result<Balls<'_>> {
        // The ladder may overshoot what is needed, which is what the limit is about, by a half.
        self.limits().check(Limit::Precision, precision / 8)?;
        self.reserve(4 * precision)?;
        Ok(Balls { precision, solver: self })
    }

    /// The first answer that `job` gives, at precisions that double from `precision` on.
    pub(super) fn climb<T>(
        &self,
        mut precision: u64,
        mut job: impl FnMut(Balls) -> Result<Option<T>>,
    ) -> Result<T> {
        loop {
            if let Some(answer) = job(self.balls(precision)?)? {
                return Ok(answer);
            }
            precision *= 2;
        }
    }

    /// A ball around x that is `enough`, as all narrow ones must be.
    pub(super) fn enclose<B: BigIntOps>(
        &self,
        x: &Algebraic<B>,
        precision: u64,
        enough: impl Fn(&Ball<B>) -> bool,
    ) -> Result<Ball<B>> {
        self.climb(precision.max(FIRST_PRECISION), |balls| {
            Ok(balls.point(&[x])?.and_then(|mut balls| balls.pop()).filter(&enough))
        })
    }
}

impl<B: BigIntOps> Algebraic<B> {
    /// Whether this is a root whose estimate is no better than its interval made it.
    pub(super) fn is_blunt(&self) -> bool {
        let refinable = matches!(self.kind(), Kind::Root(_) | Kind::Lifted(..));
        refinable && !self.estimate().has_bits(SHARP_BITS)
    }

    /// The estimate, after a blunt one has been improved.
    pub(super) fn sharp_estimate(&self, solver: &Solver) -> Result<Estimate> {
        if self.is_blunt() {
            solver.balls(FIRST_PRECISION)?.point(&[self])?;
        }
        Ok(self.estimate())
    }
}

/// The estimates at hand for a point.
pub(super) fn estimates<B: BigIntOps>(point: &Point<B>) -> SmallVec<[Estimate; 8]> {
    point.iter().map(|x| x.estimate()).collect()
}

impl Balls<'_> {
    /// A ball around each coordinate, or `None` where a divisor cannot yet be told from zero.
    pub fn point<B: BigIntOps>(&self, point: &Point<B>) -> Result<Option<Operands<Ball<B>>>> {
        let known = |x: &Algebraic<B>| x.recall(self.precision).map(|b| Some(self.trimmed(b)));
        let balls = fold(point, self.solver, known, |x, operands, _| {
            let Some(operands) = operands.into_iter().collect() else { return Ok(None) };
            let ball = self.step(x, operands)?;
            if let (Some(ball), Kind::Root(_) | Kind::Radical(..) | Kind::Lifted(..)) =
                (&ball, x.kind())
            {
                x.remember(ball, self.precision);
            }
            Ok(ball)
        })?;
        // The next question is often about a number made from these.
        for (x, ball) in point.iter().zip(&balls).filter(|(x, _)| !x.operands().is_empty()) {
            ball.iter().for_each(|ball| x.remember(ball, self.precision));
        }
        Ok(balls.into_iter().collect())
    }

    fn step<B: BigIntOps>(
        &self,
        x: &Algebraic<B>,
        mut operands: Operands<Ball<B>>,
    ) -> Result<Option<Ball<B>>> {
        Ok(Some(match x.kind() {
            Kind::Rational(value) => self.rational(value)?,
            Kind::Root(root) => self.root(root.clone())?,
            Kind::Sum => self.plus(operands.remove(1), operands.remove(0))?,
            Kind::Product => self.times(operands.remove(1), &operands[0])?,
            Kind::Negation => operands.remove(0).negated(),
            Kind::Inverse => return self.inverse(&operands[0]),
            Kind::Power(exponent) => self.power(&operands[0], *exponent)?,
            Kind::Radical(k, basin) => {
                let (one, radicand) = (self.integer(&Int::one()), operands.remove(0));
                self.newton(smallvec![(*k, one), (0, radicand.negated())], x, basin)?
            }
            Kind::Lifted(p, basin) => self.newton(self.coefficients(p, &operands)?, x, basin)?,
        }))
    }

    pub fn root<B: BigIntOps>(&self, mut root: RealRoot<B>) -> Result<Ball<B>> {
        let bits = self.precision as i64 - 8;
        root.narrow_short(bits, self.solver)?;
        root.narrow_relative(bits, self.solver)?;
        let unit = root.lo().log2() - self.precision as i64;
        Ok(self.trimmed(Ball::around(root.lo(), root.hi(), unit)))
    }

    /// Narrows the ball around x, a root of this polynomial, as far as the coefficients allow.
    ///
    /// By the mean value theorem the root is c − p(c) / p′(ξ), for the centre c and some ξ in the
    /// ball. So each step gives a ball around the root, whether or not it is narrower.
    fn newton<B: BigIntOps>(
        &self,
        mut p: Coefficients<Ball<B>>,
        x: &Algebraic<B>,
        basin: &Basin<B>,
    ) -> Result<Ball<B>> {
        without_zero_root(&mut p);
        let derivative = self.derivative(&p)?;
        let (mut ball, mut last_gain) = (x.recall(0).unwrap_or_else(|| basin.0.clone()), 1);
        while !ball.has_bits(self.precision - 8) {
            let Some(scale) = self.inverse(&self.at(&derivative, &ball)?)? else { break };
            let centre = Ball::exact(ball.centre());
            let step = self.times(self.at(&p, &centre)?, &scale)?;
            let next = self.plus(centre, step.negated())?;
            let gain = ball.width() - next.width();
            if gain > 0 {
                ball = next;
            }
            // The gains double until the coefficients' errors take over.
            if gain < last_gain {
                break;
            }
            last_gain = gain;
        }
        Ok(ball)
    }
}

/// Divides by the highest power of x that divides the polynomial, and returns its exponent.
pub(super) fn without_zero_root<T>(p: &mut [(u32, T)]) -> u32 {
    let lowest = p.last().map_or(0, |(exponent, _)| *exponent);
    p.iter_mut().for_each(|(exponent, _)| *exponent -= lowest);
    lowest
}
