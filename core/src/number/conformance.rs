//! A test suite that any [`BigIntOps`] can run.
//!
//! It needs no second library. Sums and products are checked modulo a prime, from their words,
//! and every other method by the law that defines it.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

use crate::BigIntOps;
use crate::number::int::Int;

/// The largest prime below 2^64.
const PRIME: u128 = (1 << 64) - 59;
/// Lengths in words, on both sides of where libraries change their representation or algorithm.
const LENGTHS: [usize; 8] = [1, 2, 3, 4, 7, 33, 110, 420];
const SHIFTS: [usize; 12] = [0, 1, 31, 32, 33, 63, 64, 65, 127, 128, 129, 1000];

/// A method that broke its contract, and the operands on which it did.
#[derive(Clone, Debug)]
pub struct Failure {
    method: &'static str,
    operands: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` breaks its contract on {}", self.method, self.operands)
    }
}

impl core::error::Error for Failure {}

/// Checks every method of a backend, on both signs, at the edges of words, and on numbers of up
/// to some 27,000 bits. The operands are the same on every run.
///
/// # Errors
/// The first [`Failure`].
///
/// # Examples
/// ```
/// assert!(logcf_core::conformance::check::<logcf_dashu::Dashu>().is_ok());
/// ```
pub fn check<B: BigIntOps>() -> Result<(), Failure> {
    let mut numbers = Vec::new();
    for words in magnitudes() {
        numbers.extend(check_words::<B>(&words)?);
    }
    for x in &numbers {
        check_bits(x)?;
        numbers.iter().try_for_each(|y| check_arithmetic(x, y))?;
    }
    check_small::<B>()?;
    // Euclid's algorithm is slow, so take every third of the shorter numbers: both signs come up.
    let short: Vec<_> =
        numbers.iter().filter(|x| (1..2500).contains(&x.bits())).step_by(3).collect();
    for (x, factor) in short.iter().zip(short.iter().rev()) {
        for y in &short {
            check_gcd(x, y)?;
            check_gcd(&(*x * factor), &(*y * factor))?;
        }
    }
    Ok(())
}

fn require(holds: bool, method: &'static str, operands: impl fmt::Debug) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(Failure { method, operands: format!("{operands:?}") }) }
}

/// Zero, and for each length: all ones, powers of two, their neighbours, and scrambled words.
fn magnitudes() -> Vec<Vec<u64>> {
    let mut state = 1u64;
    let mut scrambled = || {
        state = state.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_add(1);
        state
    };
    let mut all = vec![vec![]];
    for length in LENGTHS {
        for (rest, top) in [(u64::MAX, u64::MAX), (0, 1), (0, 1 << 63), (u64::MAX, 1 << 31)] {
            all.push([vec![rest; length - 1], vec![top]].concat());
        }
        all.push((0..length).map(|_| scrambled()).collect());
        all.push((0..length).map(|_| scrambled() >> 27).collect());
    }
    all
}

/// x modulo the prime, from its sign and words alone.
fn residue<B: BigIntOps>(x: &Int<B>) -> u128 {
    let magnitude = x.words().iter().rev().fold(0, |r, &word| (r << 64 | u128::from(word)) % PRIME);
    if x.is_negative() { (PRIME - magnitude) % PRIME } else { magnitude }
}

/// Whether x has this residue, and equals the same number made afresh, so that it has neither
/// zero words on top nor a negative zero.
fn has_residue<B: BigIntOps>(x: &Int<B>, expected: u128) -> bool {
    let words = x.words();
    let afresh = Int::from_words(&words).negated_if(x.is_negative());
    let canonical = words.last() != Some(&0) && words.is_empty() == x.is_zero() && afresh == *x;
    canonical && residue(x) == expected % PRIME
}

/// The two integers with this magnitude.
fn check_words<B: BigIntOps>(words: &[u64]) -> Result<[Int<B>; 2], Failure> {
    let x = Int::<B>::from_words(words);
    require(*x.words() == *words, "from_words or words", words)?;
    for zeros in [&[0][..], &[0; 3]] {
        require(Int::from_words(&[words, zeros].concat()) == x, "from_words", words)?;
    }
    let sign = words.len().cmp(&0);
    require(x.sign() == sign, "sign", &x)?;
    let negated = -x.clone();
    require(negated.sign() == sign.reverse() && *negated.words() == *words, "neg", &x)?;
    Ok([x, negated])
}

fn check_small<B: BigIntOps>() -> Result<(), Failure> {
    let powers = (0..128).map(|bit| 1i128 << bit);
    for value in powers.flat_map(|p| [p, p.wrapping_sub(1), p.wrapping_neg(), !p]) {
        let expected = value.rem_euclid(PRIME as i128) as u128;
        require(has_residue(&Int::<B>::new(value), expected), "from_i128", value)?;
    }
    Ok(())
}

fn check_bits<B: BigIntOps>(x: &Int<B>) -> Result<(), Failure> {
    let words = x.words();
    let bits = words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize);
    require(x.bits() == bits as u64, "bit_length", x)?;

    let bit = |i: usize| words[i / 64] >> (i % 64) & 1;
    let leading = (1..=64).fold(0, |top, i| top << 1 | bits.checked_sub(i).map_or(0, bit));
    require(x.leading_bits() == leading, "leading_bits", x)?;
    if let Some(lowest) = (0..bits).find(|&i| bit(i) == 1) {
        require(x.trailing_zeros() == lowest as u64, "trailing_zeros", x)?;
    }

    for shift in SHIFTS.into_iter().chain([bits.saturating_sub(1), bits]) {
        let expected = (0..shift).fold(residue(x), |r, _| 2 * r % PRIME);
        require(has_residue(&(x << shift as u64), expected), "shl", (x, shift))?;
        let quotient = Int::<B>(B::shr(&x.0, shift));
        let dropped = x - &(&quotient << shift as u64);
        let floors = !dropped.is_negative() && dropped.bits() <= shift as u64;
        require(floors && has_residue(&quotient, residue(&quotient)), "shr", (x, shift))?;
    }
    Ok(())
}

fn check_arithmetic<B: BigIntOps>(x: &Int<B>, y: &Int<B>) -> Result<(), Failure> {
    let (r, s) = (residue(x), residue(y));
    require(has_residue(&(x + y), r + s), "add_assign", (x, y))?;
    require(has_residue(&(x - y), r + PRIME - s), "sub_assign", (x, y))?;
    require(has_residue(&(x * y), r * s), "mul", (x, y))?;
    let order = (x - y).sign();
    require(x.cmp(y) == order && (x == y) == (order == Ordering::Equal), "Ord", (x, y))?;
    if y.is_zero() {
        return Ok(());
    }
    let (quotient, remainder) = x.div_rem(y);
    let truncates =
        remainder.abs() < y.abs() && (remainder.is_zero() || remainder.sign() == x.sign());
    let canonical = [&quotient, &remainder].iter().all(|n| has_residue(n, residue(n)));
    require(truncates && canonical && &quotient * y + &remainder == *x, "div_rem", (x, y))
}

fn check_gcd<B: BigIntOps>(x: &Int<B>, y: &Int<B>) -> Result<(), Failure> {
    let (mut a, mut b) = (x.abs(), y.abs());
    while !b.is_zero() {
        let remainder = a.div_rem(&b).1;
        (a, b) = (b, remainder);
    }
    require(x.gcd(y) == a, "gcd", (x, y))
}
