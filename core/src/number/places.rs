//! The decimal places of a binary fraction, by multiplication alone.
//!
//! Times 10^19, a fraction yields nineteen places as its whole part, and then needs one word less.
//! Long fractions are halved first, as in Bernstein's scaled remainder tree.

use alloc::vec::Vec;

use crate::number::int::Int;
use crate::{BigIntOps, Result, Solver};

/// The places in a group, which fits a word.
const GROUP: usize = 19;
const BASE: u64 = 10u64.pow(GROUP as u32);
/// Groups taken in one pass over the words.
const PASS: usize = 4;
/// The most groups that are taken without halving. Set by the `refine/digits` benchmark.
const LEAF_GROUPS: usize = if cfg!(test) { 8 } else { 600 };

/// The bits of a fraction that [`write`] reads for at least this many places.
pub(crate) fn bits_for(places: usize) -> u64 {
    64 * (places.div_ceil(GROUP) as u64 + 1)
}

/// Appends at least so many places of f = (x mod 2^b) / 2^b, where x ≥ 0 and b is [`bits_for`] them.
/// They fall short of f by less than 1 + 2^−50 in the last place.
pub(crate) fn write<B: BigIntOps>(
    x: &Int<B>,
    places: usize,
    out: &mut Vec<u8>,
    solver: &Solver,
) -> Result<()> {
    let groups = places.div_ceil(GROUP);
    out.reserve(GROUP * groups);
    halves::<B>(&mut low_words(x, groups + 1), out, solver)
}

fn low_words<B: BigIntOps>(x: &Int<B>, count: usize) -> Vec<u64> {
    let mut words = Vec::with_capacity(count);
    words.extend(x.words().iter().take(count));
    words.resize(count, 0);
    words
}

/// Appends g groups for a fraction f of g + 1 words: ⌊f · 10^19g − ε⌋, for some ε from 0 to 2^−50.
///
/// With r groups to go, cutting a fraction to r + 1 words adds less than 2^−64 to ε. That happens
/// once in each halving, and once in each pass of the last leaf.
fn halves<B: BigIntOps>(f: &mut [u64], out: &mut Vec<u8>, solver: &Solver) -> Result<()> {
    let groups = f.len() - 1;
    if groups <= LEAF_GROUPS {
        solver.spend((groups * groups) as u64 / 2)?;
        leaf(f, out);
        return Ok(());
    }
    let (high, low) = (groups / 2, groups - groups / 2);
    let places = GROUP * high;
    let fives = Int::<B>::new(5).pow_within(places as u64, solver)?;
    solver.spend_on_product(64 * groups as u64, fives.bits())?;
    // The twos of 10^places make the top words whole, so they need not be multiplied.
    let product = Int::from_words(&f[..f.len() - places / 64]) * &fives;
    let mut rest = low_words(&product.scaled(places as i64 - 64 * high as i64), low + 1);
    drop(product);

    // The first half must come out as exactly ⌊f · 10^places⌋, whatever its own ε. Where the rest is
    // under 1/2, a quarter to a half of the last place is added.
    let first = &mut f[low..];
    if rest[low] >> 63 == 0 {
        let bit = 64 * first.len() - places - fives.bits() as usize - 1;
        let mut carry = 1 << (bit % 64);
        for word in &mut first[bit / 64..] {
            let overflowed;
            (*word, overflowed) = word.overflowing_add(carry);
            carry = overflowed.into();
        }
    }
    halves::<B>(first, out, solver)?;
    halves::<B>(&mut rest, out, solver)
}

fn leaf(mut f: &mut [u64], out: &mut Vec<u8>) {
    let mut groups = f.len() - 1;
    while groups > 0 {
        // Zeros at the bottom stay so, which makes a short fraction cheap.
        let zeros = f.iter().take_while(|word| **word == 0).count();
        let unwanted = f.len().saturating_sub(groups + 1);
        f = &mut f[zeros.max(unwanted)..];
        if f.is_empty() {
            return out.resize(out.len() + GROUP * groups, b'0');
        }
        let mut wholes = [0; PASS];
        for word in f.iter_mut() {
            for whole in &mut wholes {
                let product = u128::from(*word) * u128::from(BASE) + u128::from(*whole);
                (*word, *whole) = (product as u64, (product >> 64) as u64);
            }
        }
        wholes.iter().take(groups).for_each(|whole| out.extend_from_slice(&group(*whole)));
        groups = groups.saturating_sub(PASS);
    }
}

/// The nineteen ASCII digits of a number below 10^19.
#[inline]
pub(super) fn group(n: u64) -> [u8; GROUP] {
    const EIGHT: u64 = 100_000_000;
    let mut digits = [0; GROUP];
    digits[..3].copy_from_slice(&eight(n / (EIGHT * EIGHT))[5..]);
    digits[3..11].copy_from_slice(&eight(n / EIGHT % EIGHT));
    digits[11..].copy_from_slice(&eight(n % EIGHT));
    digits
}

/// The eight ASCII digits of a number below 10^8. It is split in two, four and eight lanes of one
/// word. The factors divide by 100 below 10^4, and by 10 below 100.
#[inline]
fn eight(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | ((n % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let pairs = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    (tens | ((pairs - 10 * tens) << 8) | 0x3030_3030_3030_3030).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;
    use crate::testing::{Rng, Test, random_int};

    #[test]
    fn every_lane_of_a_group_is_right() {
        for n in (0..10_000).map(|n| n * 1_0001_0001_0001 + n % 1000 * 10u64.pow(16)) {
            assert_eq!(group(n), format!("{n:019}").as_bytes());
        }
    }

    #[test]
    fn places_fall_short_by_less_than_the_bound() {
        let (mut rng, solver) = (Rng::with_seed(1), Solver::new());
        for _ in 0..2000 {
            let places = GROUP * rng.usize(1..50);
            let (bits, ten) = (bits_for(places), |k: usize| Int::<Test>::new(10).pow(k as u64));
            // A short decimal, give or take a little, puts zeros or nines after every later split.
            let short = ten([rng.usize(1..=places), places, GROUP][rng.usize(..3)]);
            let numerator = random_int(&mut rng, bits).abs().div_rem(&short).1;
            let nudge = rng.choice([0, 1, 3, 20, 70]).unwrap();
            let x = ((numerator + &short) << bits) / &short + &random_int(&mut rng, nudge);
            let mut text = Vec::new();
            write(&x, places, &mut text, &solver).unwrap();
            let written = crate::number::decimal::read::<Test>(&text, &solver).unwrap();
            let f = x.div_rem(&(Int::one() << bits)).1;
            let shortfall = f * &ten(places) - &(written << bits);
            assert!(text.len() == places && !shortfall.is_negative());
            assert!(shortfall < Int::new((1u64 << 50) + 1) << (bits - 50));
        }
    }
}
