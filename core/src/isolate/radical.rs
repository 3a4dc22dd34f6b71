//! k-th roots of positive fractions. Floats and Newton's method guess, and bounded powers decide.
//!
//! The guesses become interval ends, so they come from `libm`, which rounds alike everywhere.

use num_traits::Float;

use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::scalar::{bit_length, two_to};
use crate::{BigIntOps, Rational, Result, Solver};

/// Bits carried beyond those that a step needs.
const GUARD_BITS: u64 = 8;
/// Floats serve for numbers between 2^−this and 2^this, far from underflow and overflow.
const FLOAT_EXPONENT: i64 = 900;
/// Floats serve up to this k, where k roundings still add up to far less than 1.
const FLOAT_POWER: u64 = 1 << 30;
/// The bits of a root that floats are trusted to guess: 53, less a few roundings and logarithms.
const FLOAT_BITS: u64 = 46;

/// A short binary fraction x > 0 with a < x^k < b, for 0 < a < b. x^k lies in about the first
/// 2^−closeness of that interval.
pub(super) fn between<B: BigIntOps>(
    a: &Rational<B>,
    b: &Rational<B>,
    k: u64,
    closeness: u64,
    solver: &Solver,
) -> Result<Rational<B>> {
    if let Some(x) = quickly_between(a, b, k, closeness) {
        return Ok(x);
    }
    let mut bits = narrowness(a, b) + closeness + 3;
    loop {
        // One to two units in this last place raise x^k by 2^−(bits + 1) to 2^(2 − bits) of itself.
        let length = bits + bit_length(k) as u64;
        let mut x = rounded(&root(a, k, bits + 3, solver)?, length, false);
        x.mantissa += &Int::new(2);
        let below = power(&x, k, length + GUARD_BITS, false, solver)?;
        let above = power(&x, k, length + GUARD_BITS, true, solver)?;
        // An integer above ⌊t⌋ is above t, and one below ⌊t⌋ is below t.
        if below.mantissa > a.floor_scaled(-below.exponent)
            && above.mantissa < b.floor_scaled(-above.exponent)
        {
            return Ok(x.to_rational());
        }
        bits *= 2;
    }
}

/// [`between`] in floats, where they can prove it. Here a may equal b, which gives `None`.
///
/// With u = 2^−53, the floats for a and b are each off by under 4u of their value, and a product
/// with 1 ± slack adds u. The float for x^k is off by (k − 1)u, to first order: each partial power
/// lies between 1 and x^k, so where one underflows or overflows the test fails. The slack,
/// 2(k + 8)u, is over twice the sum, which covers the higher orders.
pub(super) fn quickly_between<B: BigIntOps>(
    a: &Rational<B>,
    b: &Rational<B>,
    k: u64,
    closeness: u64,
) -> Option<Rational<B>> {
    if !cfg!(feature = "accelerators") || k > FLOAT_POWER || closeness > FLOAT_BITS {
        return None;
    }
    let float = |y: &Rational<B>| {
        (y.log2().abs() < FLOAT_EXPONENT).then(|| y.significand() * two_to(y.log2()))
    };
    let slack = (k + 8) as f64 * f64::EPSILON;
    let (a, b) = (float(a)? * (1.0 + slack), float(b)? * (1.0 - slack));
    if a >= b {
        return None;
    }
    let root = |share: f64| {
        let y = a + (b - a) * share * two_to(-(closeness as i64));
        (if k == 2 { Float::sqrt(y) } else { libm::pow(y, 1.0 / k as f64) }).to_bits()
    };
    // Of the floats between two, the one with the most zeros at the end.
    let (from, to) = (root(1.0 / 64.0), root(63.0 / 64.0));
    let x = f64::from_bits(to & u64::MAX << (from ^ to).checked_ilog2()?);
    let step = |y: f64, bit| if k >> bit & 1 == 1 { y * y * x } else { y * y };
    let y = (0..k.ilog2()).rev().fold(x, step);
    (a < y && y < b).then(|| Dyadic::from_f64(x).to_rational())
}

/// An n, within 2 of the least, with b − a ≥ a / 2^n, for 0 < a < b.
pub(super) fn narrowness<B: BigIntOps>(a: &Rational<B>, b: &Rational<B>) -> u64 {
    let scaled = &a.numerator * &b.denominator;
    (scaled.bits() + 1).saturating_sub((&b.numerator * &a.denominator - &scaled).bits())
}

/// The k-th root of y, where it is rational.
pub(super) fn exact_root<B: BigIntOps>(
    y: &Rational<B>,
    k: u64,
    solver: &Solver,
) -> Result<Option<Rational<B>>> {
    let integer_root = |n: &Int<B>| -> Result<Option<Int<B>>> {
        if n.bits() <= k || !n.trailing_zeros().is_multiple_of(k) {
            return Ok(n.is_one().then(Int::one));
        }
        let x = root(&Rational::from_integer(n.0.clone()), k, n.bits() / k + GUARD_BITS, solver)?;
        let nearest = (x.mantissa.scaled(x.exponent + 1) + &Int::one()) >> 1;
        Ok((nearest.pow_within(k, solver)? == *n).then_some(nearest))
    };
    let Some(denominator) = integer_root(&y.denominator)? else { return Ok(None) };
    Ok(integer_root(&y.numerator)?.map(|numerator| Rational { numerator, denominator }))
}

/// An x whose k-th power agrees with y to about `bits` bits.
fn root<B: BigIntOps>(y: &Rational<B>, k: u64, bits: u64, solver: &Solver) -> Result<Dyadic<B>> {
    // x = 2^whole · (1 + excess). For a huge k the excess is tiny, and keeps its own 53 bits.
    let (whole, left) = i64::try_from(k).map_or((0, y.log2()), |k| (y.log2() / k, y.log2() % k));
    if bits + bit_length(left.unsigned_abs()) as u64 <= FLOAT_BITS || bits <= GUARD_BITS {
        let logarithm = left as f64 * core::f64::consts::LN_2 + libm::log(y.significand());
        let places = 56 + bit_length(k);
        let excess = libm::expm1(logarithm / k as f64) * two_to(places);
        return Ok(Dyadic {
            mantissa: Int::new((1 << places) + excess as i128),
            exponent: whole - places,
        });
    }
    // Newton's step x · ((k − 1) x^k + y) / (k x^k) doubles the bits that agree.
    let length = bits + bit_length(k) as u64 + GUARD_BITS;
    let x = rounded(&root(y, k, bits / 2 + 2, solver)?, length, false);
    let power = power(&x, k, length, false, solver)?;
    let mean = &power.mantissa * &Int::new(k - 1) + &y.floor_scaled(-power.exponent);
    Ok(Dyadic { mantissa: x.mantissa * &mean / &(power.mantissa * &Int::new(k)), ..x })
}

/// A lower or an upper bound on x^k, for x > 0: every product is rounded the same way.
fn power<B: BigIntOps>(
    x: &Dyadic<B>,
    k: u64,
    bits: u64,
    up: bool,
    solver: &Solver,
) -> Result<Dyadic<B>> {
    let times = |y: &Dyadic<B>, z: &Dyadic<B>| rounded(&y.times(z), bits, up);
    let mut power = rounded(x, bits, up);
    for bit in (0..k.ilog2()).rev() {
        solver.spend_on_product(bits, bits)?;
        power = times(&power, &power);
        if k >> bit & 1 == 1 {
            power = times(&power, x);
        }
    }
    Ok(power)
}

/// x with its mantissa cut or padded to `bits` bits.
fn rounded<B: BigIntOps>(x: &Dyadic<B>, bits: u64, up: bool) -> Dyadic<B> {
    let shift = bits as i64 - x.mantissa.bits() as i64;
    let floor = x.mantissa.scaled(shift);
    let mantissa = if up && shift < 0 { floor + &Int::one() } else { floor };
    Dyadic { mantissa, exponent: x.exponent - shift }
}
