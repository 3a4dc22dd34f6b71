//! Integers to and from decimal digits.
//!
//! Both directions halve the number at a power of ten, so n digits take O(M(n) log n) time, where
//! M(n) is the time of the backend's multiplication.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use crate::number::int::Int;
use crate::number::places::group;
use crate::{BigIntOps, Result, Solver};

/// The decimal digits that always fit in a word.
const WORD_DIGITS: usize = 19;
const WORD_BASE: u64 = 10u64.pow(WORD_DIGITS as u32);
/// The words in a leaf of the halving, which is converted a word at a time. It sizes a buffer on
/// the stack, and is about where the backends leave schoolbook multiplication.
const LEAF_WORDS: usize = 32;
const LEAF_DIGITS: usize = LEAF_WORDS * WORD_DIGITS;

/// The integer that these ASCII digits spell.
pub(crate) fn read<B: BigIntOps>(digits: &[u8], solver: &Solver) -> Result<Int<B>> {
    if digits.len() <= WORD_DIGITS {
        return Ok(Int::new(read_word(digits)));
    }
    let _memory = solver.reserve(2 * digits.len() as u64)?;
    read_halves(digits, &powers_of_five(digits.len(), solver)?, solver)
}

/// The decimal digits of |x|.
pub(crate) fn write<B: BigIntOps>(x: &Int<B>, solver: &Solver) -> Result<String> {
    // 0.30103 exceeds log₁₀ 2.
    let most = x.bits() * 30_103 / 100_000 + 1;
    let _memory = solver.reserve(3 * most)?;
    let mut digits = String::with_capacity(most as usize);
    write_halves(&x.abs(), 1, &powers_of_five(most as usize, solver)?, &mut digits, solver)?;
    Ok(digits)
}

/// 5^k for each k = `LEAF_DIGITS` · 2^i below `digits`. A shift supplies the twos of 10^k.
fn powers_of_five<B: BigIntOps>(digits: usize, solver: &Solver) -> Result<Vec<Int<B>>> {
    let mut powers: Vec<Int<B>> = Vec::new();
    while (LEAF_DIGITS as u64) << powers.len() < digits as u64 {
        powers.push(match powers.last() {
            None => Int::new(5).pow(LEAF_DIGITS as u64),
            Some(last) => last.pow_within(2, solver)?,
        });
    }
    Ok(powers)
}

fn read_word(digits: &[u8]) -> u64 {
    digits.iter().fold(0, |word, digit| 10 * word + u64::from(digit - b'0'))
}

fn read_halves<B: BigIntOps>(digits: &[u8], fives: &[Int<B>], solver: &Solver) -> Result<Int<B>> {
    let Some((five, smaller)) = fives.split_last() else {
        solver.spend(digits.len() as u64)?;
        return Ok(read_leaf(digits));
    };
    let k = LEAF_DIGITS << smaller.len();
    if digits.len() <= k {
        return read_halves(digits, smaller, solver);
    }
    let (high, low) = digits.split_at(digits.len() - k);
    let (high, low) = (read_halves(high, smaller, solver)?, read_halves(low, smaller, solver)?);
    solver.spend_on_product(five.bits(), five.bits())?;
    Ok(((high * five) << k as u64) + &low)
}

fn read_leaf<B: BigIntOps>(digits: &[u8]) -> Int<B> {
    let mut words = [0; LEAF_WORDS];
    for (used, chunk) in digits.rchunks(WORD_DIGITS).rev().enumerate() {
        let mut carry = read_word(chunk);
        for word in &mut words[..used] {
            let wide = u128::from(*word) * u128::from(WORD_BASE) + u128::from(carry);
            (*word, carry) = (wide as u64, (wide >> 64) as u64);
        }
        words[used] = carry;
    }
    Int::from_words(&words[..digits.len().div_ceil(WORD_DIGITS)])
}

/// Appends x, which is below 10^(`LEAF_DIGITS` · 2^`fives.len()`), padded with zeros to `width`.
fn write_halves<B: BigIntOps>(
    x: &Int<B>,
    width: usize,
    fives: &[Int<B>],
    out: &mut String,
    solver: &Solver,
) -> Result<()> {
    let Some((five, smaller)) = fives.split_last() else {
        solver.spend_on_product(x.bits(), x.bits())?;
        write_leaf(&x.words(), width, out);
        return Ok(());
    };
    let k = LEAF_DIGITS << smaller.len();
    solver.spend_on_product(x.bits(), x.bits())?;
    let high = (x >> k as u64) / five;
    if high.is_zero() && width <= k {
        return write_halves(x, width, smaller, out, solver);
    }
    let low = x - &((&high * five) << k as u64);
    write_halves(&high, width.saturating_sub(k), smaller, out, solver)?;
    write_halves(&low, k, smaller, out, solver)
}

fn write_leaf(words: &[u64], width: usize, out: &mut String) {
    let mut rest = [0; LEAF_WORDS];
    rest[..words.len()].copy_from_slice(words);
    let mut used = words.len();
    let mut digits = [b'0'; LEAF_DIGITS];
    for chunk in digits.rchunks_mut(WORD_DIGITS) {
        if used == 0 {
            break;
        }
        let mut remainder = 0;
        for word in rest[..used].iter_mut().rev() {
            let wide = u128::from(remainder) << 64 | u128::from(*word);
            *word = (wide / u128::from(WORD_BASE)) as u64;
            remainder = (wide as u64).wrapping_sub(word.wrapping_mul(WORD_BASE));
        }
        used -= usize::from(rest[used - 1] == 0);
        chunk.copy_from_slice(&group(remainder));
    }
    let zeros = digits.iter().take_while(|digit| **digit == b'0').count();
    out.extend(digits[zeros.min(LEAF_DIGITS - width)..].iter().map(|digit| char::from(*digit)));
}

impl<B: BigIntOps> fmt::Display for Int<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_negative() {
            f.write_char('-')?;
        }
        match *self.words() {
            [] => f.write_char('0'),
            [word] => write!(f, "{word}"),
            [low, high] => write!(f, "{}", u128::from(high) << 64 | u128::from(low)),
            _ => {
                let unbounded = Solver::new().with_budget(crate::Budget::new().max_memory(!0));
                f.write_str(&write(self, &unbounded).map_err(|_| fmt::Error)?)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;
    use crate::testing::{Rng, Test, random_int};

    fn assert_agrees_with_dashu(x: &Int<Test>) {
        let text = x.0.to_string();
        assert_eq!(x.to_string(), text);
        let digits = text.trim_start_matches('-');
        assert_eq!(write(x, &Solver::new()).unwrap(), digits);
        assert_eq!(read(digits.as_bytes(), &Solver::new()), Ok(x.abs()));
    }

    #[test]
    fn random_integers_agree_with_dashu() {
        let mut rng = Rng::with_seed(1);
        for bits in (0..200).chain((200..40_000).step_by(331)) {
            assert_agrees_with_dashu(&random_int(&mut rng, bits));
        }
    }

    #[test]
    fn runs_of_zeros_and_nines_survive_every_split() {
        let splits = [WORD_DIGITS, LEAF_DIGITS, 2 * LEAF_DIGITS, 3 * LEAF_DIGITS, 8 * LEAF_DIGITS];
        for digits in splits.into_iter().flat_map(|split| split - 1..=split + 1) {
            for offset in -1..=1 {
                assert_agrees_with_dashu(&(Int::new(10).pow(digits as u64) + &Int::new(offset)));
            }
        }
    }
}
