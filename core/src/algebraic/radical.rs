//! The k-th root of a number that is known to be positive.

use smallvec::smallvec;

use super::ball::Ball;
use super::estimate::Estimate;
use super::number::{Algebraic, Basin, Kind};
use crate::algebra::horner::Arithmetic;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::{BigIntOps, Rational, Result, Solver};

/// The bits to which the slope k · x^(k − 1) is known over a basin. That takes log₂ k more of x.
const SLOPE_BITS: u64 = 16;

impl Solver<'_> {
    /// The positive k-th root of a positive x, for 2 ≤ k < 2^31. A fraction's is a fraction if it
    /// can be.
    pub(super) fn positive_radical<B: BigIntOps>(
        &self,
        x: &Algebraic<B>,
        k: u32,
    ) -> Result<Algebraic<B>> {
        if let Some(value) = x.as_rational()
            && let Some(denominator) = self.whole_radical(&value.denominator, k)?
            && let Some(numerator) = self.whole_radical(&value.numerator, k)?
        {
            return Ok(Rational { numerator, denominator }.into());
        }
        self.radical_node(x, k)
    }

    fn radical_node<B: BigIntOps>(&self, x: &Algebraic<B>, k: u32) -> Result<Algebraic<B>> {
        let mut estimate = x.sharp_estimate(self)?.radical(k);
        // A sharp radicand is not enough: near 2^500, the check of the guess loses all its bits.
        let basin = if estimate.has_bits(SLOPE_BITS as i64 + i64::from(k.ilog2())) {
            Ball::of_estimate(estimate)
        } else {
            let basin = self.distant_basin(x, k)?;
            estimate = basin.estimate();
            basin
        };
        Ok(Algebraic::new(Kind::Radical(k, Basin(basin)), smallvec![x.clone()], estimate))
    }

    /// As [`Estimate::radical`], for an x of any size and after any cancellation.
    fn distant_basin<B: BigIntOps>(&self, x: &Algebraic<B>, k: u32) -> Result<Ball<B>> {
        let radicand = self.enclose(x, 0, |ball| ball.has_bits(3 * SLOPE_BITS))?;
        let (centre, size, index) = (radicand.centre(), radicand.size(), i64::from(k));
        let leading = Estimate::scaled(&centre.mantissa, centre.exponent - size).centre;
        let logarithm = (libm::log2(leading) + size.rem_euclid(index) as f64) / f64::from(k);
        let mut guess = Dyadic::from_f64(libm::exp2(logarithm));
        guess.exponent += size.div_euclid(index);
        let (balls, guess) = (self.balls(8 * SLOPE_BITS)?, Ball::exact(guess));
        let inverse = balls.inverse(&balls.power(&guess, k.into())?)?;
        let ratio = balls.times(radicand, &inverse.expect("a power keeps all but 32 bits"))?;
        balls.times(guess, &Ball::of_estimate(ratio.estimate().radical_near_one(k)))
    }

    /// The k-th root of a positive integer, where that is an integer.
    pub(super) fn whole_radical<B: BigIntOps>(&self, n: &Int<B>, k: u32) -> Result<Option<Int<B>>> {
        if n.bits() <= k.into() || !n.trailing_zeros().is_multiple_of(k.into()) {
            return Ok(n.is_one().then(Int::one));
        }
        let candidate = if n.bits() <= 64 {
            let root = Estimate::scaled(n, 0).radical(k).centre;
            Int::new((root + 0.5) as u64)
        } else {
            let root = self.radical_node(&Rational::from_integer(n.0.clone()).into(), k)?;
            let ball =
                self.enclose(&root, n.bits() / u64::from(k) + 16, |ball| ball.width() < -2)?;
            ball.bounds(self)?[1].floor_scaled(0)
        };
        Ok((candidate.pow_within(k.into(), self)? == *n).then_some(candidate))
    }
}
