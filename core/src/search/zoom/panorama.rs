//! The polynomial of a node for a whole interval, from the leading digits of the coefficients.
//!
//! With x = start · (1 + s), s = ratio · v and v = 1/(1 + t), it takes two scalings and two shifts.
//! The scalings round, so the shifts work on only as many digits as cancel, where an exact node
//! would have the degree times the length of an end.
//!
//! # Error bound
//!
//! In units of 2^(unit − growth), the first scaling moves each of the n + 1 coefficients by at most
//! 2. After the shift and the exact second scaling, the errors add up to at most
//! 2 (n + 1) (1 + ratio)ⁿ, which `growth` brings down to 2 (n + 1) units of 2^unit. Rounding the
//! second scaling adds as much. The last step takes vʲ to (1 + t)^(n − j), whose coefficient of tⁱ
//! is at most C(n, i). So that coefficient of the result is off by at most 4 (n + 1) C(n, i) units.

use super::{Interval, Subject};
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::wide::Wide;
use crate::search::floats::{Scope, Terms};
use crate::shift::taylor_shift;
use crate::solver::stats::Event;
use crate::{BigIntOps, Rational, Result, Solver};

/// A view of the interval from `start` to start · (1 + ratio), with t = 0 at its upper end.
pub(super) struct Panorama<B: BigIntOps> {
    start: Dyadic<B>,
    ratio: Dyadic<B>,
    pub terms: Terms,
}

impl<B: BigIntOps> Panorama<B> {
    /// The doubt ends more than 1/64 of its width before the view does, so it has t < 256.
    pub const SCOPE: Scope = Scope { lo: Wide::ZERO, hi: Some(Wide::two_to(8)) };

    /// A view a little wider than `doubt`, which is at most twice as wide as its lower end. The
    /// errors in the subject's values are below 2^noise.
    pub fn new(
        Subject { p, solver, .. }: Subject<B>,
        doubt: &Interval<B>,
        noise: f64,
    ) -> Result<Self> {
        solver.count(Event::Panorama, 1);
        let margin = Dyadic::two_to(doubt.width().log2() - 5);
        let start = Dyadic::floor(&doubt.lo, margin.exponent).minus(&margin);
        let from = start.to_rational();
        let width = doubt.hi.plus(&margin.to_rational()).minus(&from);
        let ratio = Rational::reduced(
            width.numerator * &from.denominator,
            width.denominator * &from.numerator,
        );
        let mut ratio = Dyadic::floor(&ratio, ratio.log2() - 5);
        ratio.mantissa += &Int::one();

        let mut coefficients = p.to_dense(solver)?;
        let length = coefficients.len();
        let slack = 3 + i64::from(length.ilog2());
        let unit = noise as i64 - slack;
        // log₂(1 + ratio) ≤ 1.443 · ratio.
        let growth = (1.443 * length as f64 * Wide::around(&ratio.to_rational()).1.over_two_to(0))
            as i64
            + 1;
        scale(&mut coefficients, &start, unit - growth, solver)?;
        taylor_shift(&mut coefficients, solver)?;
        scale(&mut coefficients, &ratio, growth, solver)?;
        coefficients.reverse();
        taylor_shift(&mut coefficients, solver)?;

        let (mut terms, mut binomial) = (Terms::default(), Wide::two_to(0));
        for (i, coefficient) in coefficients.iter().enumerate() {
            // The running binomial is within 2^−20 of C(n, i), so less than 2^(exponent + 2).
            terms.push(i, Wide::truncated(coefficient, 0), slack + binomial.exponent + 2);
            binomial = binomial * Wide::new((length - 1 - i) as f64 / (i + 1) as f64, 0);
        }
        Ok(Self { start, ratio, terms })
    }

    /// The x at t.
    pub fn at(&self, t: Wide) -> Rational<B> {
        let one_more = t.to_dyadic().plus(&Dyadic::two_to(0));
        let (x, over) =
            (self.start.times(&one_more.plus(&self.ratio)).to_rational(), one_more.to_rational());
        Rational::reduced(x.numerator * &over.denominator, x.denominator * &over.numerator)
    }
}

/// Replaces each aᵢ by aᵢ · factorⁱ / 2^unit, with an error below 2, for a positive factor.
///
/// The factors of a result below 2^b are cut at most n + 2 times, each time to at least b + `guard`
/// bits. That moves it by less than 2 (n + 2) / 2^guard < 1, and the floor moves it by less than 1.
fn scale<B: BigIntOps>(
    coefficients: &mut [Int<B>],
    factor: &Dyadic<B>,
    unit: i64,
    solver: &Solver,
) -> Result<()> {
    let log = Wide::around(&factor.to_rational()).1.log2();
    let bits_of_result =
        |i: usize, a: &Int<B>| a.bits() as i64 + (log * i as f64) as i64 + 3 - unit;
    let largest = coefficients.iter().enumerate().map(|(i, a)| bits_of_result(i, a)).max();
    let guard = 4 + i64::from(coefficients.len().ilog2());
    let precision = largest.unwrap_or(0).max(0) + guard;
    let _held = solver.reserve((precision as u64 / 8).saturating_mul(coefficients.len() as u64))?;
    let leading = |x: &Int<B>, exponent: i64, bits: i64| {
        let dropped = (x.bits() as i64 - bits).max(0);
        Dyadic { mantissa: x.scaled(-dropped), exponent: exponent + dropped }
    };

    let mut power = Dyadic::two_to(0);
    for (i, a) in coefficients.iter_mut().enumerate() {
        // A smaller result needs fewer bits of both.
        let bits = bits_of_result(i, a).max(0) + guard;
        solver.spend_on_product(bits as u64, bits as u64)?;
        let product = leading(a, 0, bits).times(&leading(&power.mantissa, power.exponent, bits));
        *a = product.mantissa.scaled(product.exponent - unit);
        power = power.times(factor);
        power = leading(&power.mantissa, power.exponent, precision);
    }
    Ok(())
}
