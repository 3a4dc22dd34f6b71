//! The sign of a polynomial at a fraction, at a cost by its terms.
//!
//! Horner's rule runs on integers that count *units*, and its error is a few units for each term.

use alloc::vec::Vec;
use core::cell::Cell;
use core::cmp::Ordering;

use crate::number::int::Int;
use crate::{BigIntOps, Rational, Result, Solver};

/// An exponent and its coefficient.
pub(super) type Term<B> = (u64, Int<B>);
/// The non-zero terms of a polynomial, ascending from a constant.
pub(super) type Sparse<B> = [Term<B>];

/// The bits in the longest of these.
pub(super) fn height<'a, B: BigIntOps>(numbers: impl IntoIterator<Item = &'a Int<B>>) -> u64 {
    numbers.into_iter().map(Int::bits).max().unwrap_or(0)
}

/// Signs, each sought first at the precision that the last one needed.
pub(super) struct Signs<'a> {
    pub solver: &'a Solver<'a>,
    precision: Cell<u64>,
}

impl<'a> Signs<'a> {
    pub fn new(solver: &'a Solver<'a>) -> Self {
        Self { solver, precision: Cell::new(64) }
    }

    pub fn at<B: BigIntOps>(&self, p: &Sparse<B>, x: &Rational<B>) -> Result<Ordering> {
        if x.sign().is_eq() {
            return Ok(p[0].1.sign());
        }
        if is_root(p, x, self.solver)? {
            return Ok(Ordering::Equal);
        }
        let (error, mut precision) = (Int::<B>::new(4 * p.len() as u64), self.precision.get());
        loop {
            let value = value(p, x, precision, self.solver)?;
            if value.bits() > error.bits() {
                self.precision.set(precision.saturating_sub(value.bits()) + 64);
                return Ok(value.sign());
            }
            precision *= 2;
        }
    }
}

/// Whether p(x) = 0 exactly, for a non-zero x.
///
/// At a root a/b each partial sum of Horner's rule is an integer: its denominator divides a power
/// of b, and also a power of a, since the other terms cancel it. Where |x| > 1, the rule runs from
/// the constant up with 1/x, so that the sums stay short.
fn is_root<B: BigIntOps>(p: &Sparse<B>, x: &Rational<B>, solver: &Solver) -> Result<bool> {
    let (a, b) = (&x.numerator, &x.denominator);
    let upward = a.abs() > *b;
    let (a, b) = if upward { (b, a) } else { (a, b) };
    let (mut sum, mut before) = (Int::<B>::zero(), 0);
    for (e, c) in (0..p.len()).map(|i| &p[if upward { i } else { p.len() - 1 - i }]) {
        if !sum.is_zero() {
            let gap = e.abs_diff(before);
            let least = gap.saturating_mul(b.bits() - 1);
            if least >= sum.bits() {
                return Ok(false);
            }
            solver.spend_on_product(2 * sum.bits(), least)?;
            let (quotient, remainder) = sum.div_rem(&b.pow(gap));
            if !remainder.is_zero() {
                return Ok(false);
            }
            sum = if a.is_one() { quotient } else { quotient * &a.pow(gap) };
        }
        (sum, before) = (sum + c, *e);
    }
    Ok(sum.is_zero())
}

/// p(x) for a non-zero x, to within 4 units a term. The unit is that of [`significant`].
///
/// The partial sum at the exponent e is kept in units that are 2^decay(e) times as large. It will
/// be multiplied by xᵉ, so an error of one such unit ends as one unit at most. A term that
/// is left out costs one. A term that is kept costs one each for its own rounding, the power's,
/// the shift and the division.
pub(super) fn value<B: BigIntOps>(
    p: &Sparse<B>,
    x: &Rational<B>,
    precision: u64,
    solver: &Solver,
) -> Result<Int<B>> {
    let _memory = solver.reserve(2 * precision + x.length())?;
    let decay = decay(x);
    let (kept, unit) = significant(p, &decay, precision, solver)?;
    let (mut sum, mut above) = (Int::zero(), kept[kept.len() - 1].0);
    let (mut step, mut step_gap, mut step_bits) = (Scaled::one(), 0, 0);
    for (e, c) in kept.into_iter().rev() {
        // The shift grows the sum by twice |x|^−gap at most, so one bit to spare is enough.
        if step_gap != above - e || step_bits <= sum.bits() {
            (step_gap, step_bits) = (above - e, sum.bits() * 9 / 8 + 64);
            step = Scaled::power(x, step_gap, step_bits, solver)?;
        }
        solver.spend_on_product(2 * sum.bits(), step.up.bits())?;
        sum = shifted(&(sum * &step.up), step.twos + decay(above) - decay(*e));
        if !step.down.is_one() {
            sum = sum / &step.down;
        }
        (sum, above) = (sum + &shifted(c, -unit - decay(*e)), *e);
    }
    Ok(sum)
}

/// ⌊x · 2^twos⌋.
pub(super) fn shifted<B: BigIntOps>(x: &Int<B>, twos: i128) -> Int<B> {
    x.scaled(twos.max(i64::MIN.into()) as i64)
}

/// The function e ↦ ⌊λe⌋, for a λ with 0 < |x| ≤ 2^−λ.
pub(super) fn decay<B: BigIntOps>(x: &Rational<B>) -> impl Fn(u64) -> i128 + use<B> {
    const ONE: u128 = 1 << 61;
    // |x| ≤ 2^whole · y, with y in [1, 4]. Each halving and squaring of y gives a bit of its
    // logarithm and keeps it there. All of it rounds up, and the last y adds one last bit at most.
    let (whole, mut log) = (x.log2() - 1, 0);
    let mut y = u128::from(x.floor_scaled(61 - whole).words()[0] + 1).min(4 * ONE);
    for bit in (0..62).rev() {
        if y > 2 * ONE {
            (y, log) = (y.div_ceil(2), log + (1 << bit));
        }
        y = (y * y).div_ceil(ONE);
    }
    move |e| -i128::from(whole) * i128::from(e) + ((-(log + 1) * i128::from(e)) >> 61)
}

/// The constant and the terms that may exceed a unit, and that unit's exponent. No term exceeds
/// 2^precision units.
pub(super) fn significant<'a, B: BigIntOps>(
    p: &'a Sparse<B>,
    decay: &impl Fn(u64) -> i128,
    precision: u64,
    solver: &Solver,
) -> Result<(Vec<&'a Term<B>>, i128)> {
    solver.spend(8 * p.len() as u64)?;
    let size = |(e, c): &Term<B>| i128::from(c.bits()) - decay(*e);
    let unit = p.iter().map(size).max().unwrap_or(0) - i128::from(precision);
    Ok((p.iter().filter(|term| term.0 == 0 || size(term) > unit).collect(), unit))
}

/// The number 2^twos · up / down. For a power of a binary fraction, `down` is 1.
pub(super) struct Scaled<B: BigIntOps> {
    pub up: Int<B>,
    down: Int<B>,
    pub twos: i128,
}

impl<B: BigIntOps> Scaled<B> {
    pub fn one() -> Self {
        Self { up: Int::one(), down: Int::one(), twos: 0 }
    }

    /// xᵉ for a non-zero x: exact where that is short, and otherwise too small in size by less
    /// than one part in 2^bits.
    ///
    /// Each rounding loses less than one part in 2^(bits + 66). That of x counts e times, and all
    /// the others count fewer than 3e times together.
    pub fn power(x: &Rational<B>, e: u64, bits: u64, solver: &Solver) -> Result<Self> {
        solver.spend_on_product(bits, x.length())?;
        let twos = x.denominator.trailing_zeros();
        if e.saturating_mul(x.length()) <= 64 + bits / 3 {
            let down = (&x.denominator >> twos).pow(e);
            return Ok(Self { up: x.numerator.pow(e), down, twos: -i128::from(twos * e) });
        }
        let size = if x.sign().is_lt() { -x.clone() } else { x.clone() };
        let places = bits as i64 + 67 - x.log2();
        let up = size.floor_scaled(places);
        let zeros = up.trailing_zeros();
        let base = Self { up: up >> zeros, twos: (zeros as i64 - places).into(), ..Self::one() };
        let mut power = Self::one();
        for bit in (0..u64::BITS - e.leading_zeros()).rev() {
            power = power.times(&power, bits + 66, solver)?;
            if e >> bit & 1 == 1 {
                power = power.times(&base, bits + 66, solver)?;
            }
        }
        Ok(Self { up: power.up.negated_if(x.sign().is_lt() && e % 2 == 1), ..power })
    }

    /// The product of two positive binary fractions, too small by less than one part in 2^bits.
    pub fn times(&self, other: &Self, bits: u64, solver: &Solver) -> Result<Self> {
        solver.spend_on_product(self.up.bits(), other.up.bits())?;
        let up = &self.up * &other.up;
        let cut = up.bits().saturating_sub(bits + 1);
        Ok(Self { up: up >> cut, twos: self.twos + other.twos + i128::from(cut), ..Self::one() })
    }
}
