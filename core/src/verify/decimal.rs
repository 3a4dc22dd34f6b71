//! Whether a decimal is a root's correct rounding, from the root's place between two half-way points.

use alloc::vec::Vec;
use core::cmp::Ordering::{self, Equal, Greater, Less};

use crate::number::decimal::read;
use crate::number::int::Int;
use crate::{BigIntOps, Rational, Result, Solver};

/// Whether `text` is a root to as many significant digits as it has, with ties to even. `compare`
/// places the root against a fraction, and `height` is the length of its polynomial's coefficients.
pub(super) fn is_rounding<B: BigIntOps>(
    text: &str,
    height: u64,
    solver: &Solver,
    mut compare: impl FnMut(&Rational<B>) -> Result<Ordering>,
) -> Result<bool> {
    let Some((negative, digits, exponent)) = parts(text) else { return Ok(false) };
    if digits.is_empty() {
        return Ok(compare(&0.into())? == Equal);
    } else if (exponent + digits.len() as i128).unsigned_abs() > u128::from(height) + 2 {
        // By Cauchy's bound, no root is so large or so small.
        return Ok(false);
    }
    // In hundredths of the last place, the neighbours are 100 away. Below a power of ten, 10.
    let is_power = digits[0] == b'1' && digits[1..].iter().all(|digit| *digit == b'0');
    let is_even = digits[digits.len() - 1] % 2 == 0;
    let middle = read::<B>(&digits, solver)? * &Int::new(100);
    let power = Int::new(10).pow_within((exponent - 2).unsigned_abs() as u64, solver)?;
    let halves =
        [(if is_power { -5 } else { -50 }, Greater, is_even || is_power), (50, Less, is_even)];
    for (offset, inward, takes_tie) in halves {
        let half = (&middle + &Int::new(offset)).negated_if(negative);
        solver.spend((half.bits().min(power.bits()) / 64 + 1).saturating_mul(power.bits() / 64))?;
        let half = match exponent >= 2 {
            true => Rational::from_integer((half * &power).0),
            false => Rational::reduced(half, power.clone()),
        };
        let place = if negative { compare(&half)?.reverse() } else { compare(&half)? };
        if place != inward && !(place == Equal && takes_tie) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The sign, the digits from the first that is not 0, and the power of ten in the last place.
fn parts(text: &str) -> Option<(bool, Vec<u8>, i128)> {
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let size = number.strip_prefix(['-', '+']).unwrap_or(number);
    let (whole, fraction) = size.split_once('.').unwrap_or((size, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    digits().next().filter(|_| digits().all(|digit| digit.is_ascii_digit()))?;
    let exponent = i128::from(exponent.parse::<i64>().ok()?) - fraction.len() as i128;
    Some((number.starts_with('-'), digits().skip_while(|digit| *digit == b'0').collect(), exponent))
}
